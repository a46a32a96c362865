//! Finds the imports that the start of a file does not show: late ones, and those of a broken file.

use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, OnceLock};

use owl_lsp_readers::HEAD_BYTES;
use owl_lsp_readers::reading::Header;
use rustc_hash::FxHashMap;

use super::closure::MAX_IMPORTS;
use super::discovery::header_of;
use crate::disk::{self, FileStamp, MAX_FILE_BYTES};
use crate::runner::Notify;

/// In one search an editor takes this much of large files at once, and the rest on a thread.
const BYTES_SCANNED_AT_ONCE: u64 = 256 << 10;
const CHUNK_BYTES: u64 = 256 << 10;
/// Room for an import's keyword and its IRI.
const IMPORT_BYTES: usize = 512;

#[derive(Default)]
pub(super) struct ImportScan {
    /// That of the whole text, if an import may stand outside the head.
    pub header: Option<Header>,
    /// What follows each import keyword, whether or not a reader can make sense of it.
    pub apparent_imports: Vec<String>,
}

type FutureScan = Arc<OnceLock<Arc<ImportScan>>>;

struct KnownScan {
    stamp: FileStamp,
    running: Option<FutureScan>,
    /// It serves until the running one ends.
    last: Arc<ImportScan>,
}

#[derive(Default)]
pub(super) struct ImportScanner {
    scans: FxHashMap<PathBuf, KnownScan>,
    background: Option<Sender<(PathBuf, FutureScan)>>,
    allowance: u64,
}

impl ImportScanner {
    /// `notify` is called from the thread when there is something to `receive`.
    pub fn use_background_thread(&mut self, notify: Notify) {
        let (jobs, inbox) = channel::<(PathBuf, FutureScan)>();
        let work = move || {
            for (path, result) in inbox.iter().filter(|job| Arc::strong_count(&job.1) > 1) {
                _ = result.set(Arc::new(scan(&path)));
                notify();
            }
        };
        let thread = std::thread::Builder::new().name("importers".into()).spawn(work);
        self.background = thread.ok().map(|_| jobs);
    }

    pub fn renew_allowance(&mut self) {
        self.allowance = BYTES_SCANNED_AT_ONCE;
    }

    /// What is known so far of the file that has this stamp.
    pub fn scan_of(&mut self, path: &Path, stamp: FileStamp) -> Arc<ImportScan> {
        if let Some(known) = self.scans.get(path).filter(|known| known.stamp == stamp) {
            return known.last.clone();
        }
        let length = path.metadata().map_or(0, |it| it.len());
        let is_packed = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("gz"));
        let is_large = is_packed || length > HEAD_BYTES as u64;
        let (running, last) = match &self.background {
            Some(jobs) if is_large && (is_packed || length > self.allowance) => {
                let result = FutureScan::default();
                let running = jobs.send((path.to_owned(), result.clone())).ok().map(|()| result);
                (running, self.scans.remove(path).map(|it| it.last).unwrap_or_default())
            }
            _ => {
                self.allowance = self.allowance.saturating_sub(if is_large { length } else { 0 });
                (None, Arc::new(scan(path)))
            }
        };
        self.scans.insert(path.to_owned(), KnownScan { stamp, running, last: last.clone() });
        last
    }

    pub fn is_running(&self) -> bool {
        self.scans.values().any(|known| known.running.is_some())
    }

    /// Takes in the scans that have ended, and says whether an answer may have changed.
    pub fn receive(&mut self) -> bool {
        let (mut has_received, mut has_news) = (false, false);
        for known in self.scans.values_mut() {
            if let Some(scan) = known.running.as_ref().and_then(|it| it.get().cloned()) {
                has_news |= scan.header != known.last.header;
                (known.running, known.last, has_received) = (None, scan, true);
            }
        }
        has_news || has_received && !self.is_running()
    }
}

fn scan(path: &Path) -> ImportScan {
    let mut found = Vec::new();
    // What was found before a fault still counts.
    let length = find_keywords(path, &mut found).unwrap_or(usize::MAX);
    // A statement that starts well inside the head also ends there.
    let is_late = length > HEAD_BYTES / 2 && found.iter().any(|it| it.0 > HEAD_BYTES / 2);
    let whole = is_late.then(|| disk::read(path).ok()).flatten();
    ImportScan {
        header: whole.map(|whole| header_of(&whole.text, path)),
        apparent_imports: found.into_iter().filter_map(|(_, iri)| iri).collect(),
    }
}

/// Collects the offset of each import keyword with the IRI after it, and gives the text's length.
fn find_keywords(path: &Path, found: &mut Vec<(usize, Option<String>)>) -> std::io::Result<usize> {
    let mut file = BufReader::new(std::fs::File::open(path)?);
    let mut source: Box<dyn Read> = match file.fill_buf()?.starts_with(b"\x1f\x8b") {
        true => Box::new(flate2::bufread::MultiGzDecoder::new(file)),
        false => Box::new(file),
    };
    let (mut window, mut dropped, mut searched) = (Vec::new(), 0, 0);
    loop {
        let is_last = source.by_ref().take(CHUNK_BYTES).read_to_end(&mut window)? == 0;
        // This leaves the ASCII of UTF-16.
        if memchr::memchr(0, &window).is_some() {
            window.retain(|&byte| byte != 0);
        }
        let end = window.len().saturating_sub(if is_last { 0 } else { IMPORT_BYTES }).max(searched);
        for at in memchr::memmem::find_iter(&window, "mport") {
            if (searched..end).contains(&at) && found.len() <= MAX_IMPORTS {
                let before = &window[at.saturating_sub(IMPORT_BYTES)..at];
                let after = &window[at + "mport".len()..window.len().min(at + IMPORT_BYTES)];
                found
                    .extend(operand(before, after).map(|it| (dropped + at, first_iri(before, it))));
            }
        }
        let done = end.saturating_sub(IMPORT_BYTES);
        window.drain(..done);
        (dropped, searched) = (dropped + done, end - done);
        if is_last || dropped > MAX_FILE_BYTES {
            return Ok(dropped + window.len());
        }
    }
}

/// What follows the keyword, if the letters `mport` between these are part of one in any syntax.
fn operand<'a>(before: &[u8], after: &'a [u8]) -> Option<&'a [u8]> {
    match (before, after) {
        ([.., b':' | b'#' | b'"' | b'<', b'i'], [b's', rest @ ..]) => Some(rest),
        ([.., b'\n' | b'\r', b'i'] | [b'i'], [b':', rest @ ..]) => Some(rest),
        ([.., b'/', b'I'], _) => None,
        ([.., b'I'], _) => match after.trim_ascii_start() {
            [b'(' | b':' | b'>', rest @ ..] => Some(rest),
            _ => None,
        },
        _ => None,
    }
}

/// Nothing in a line that is commented out.
fn first_iri(before: &[u8], operand: &[u8]) -> Option<String> {
    let line = before.rsplit(|&byte| byte == b'\n' || byte == b'\r').next()?;
    if matches!(line.trim_ascii_start(), [b'#' | b'!', ..]) {
        return None;
    }
    let operand = String::from_utf8_lossy(operand);
    let mut words = operand.split(|it: char| it.is_whitespace() || "<>\"'()".contains(it));
    words
        .find(|word| word.len() > 1 && !word.ends_with('=') && word.contains([':', '.']))
        .map(Into::into)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scanned(text: &str) -> ImportScan {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(file.path(), text).unwrap();
        scan(file.path())
    }

    #[test]
    fn the_keyword_of_each_syntax_is_found_and_prose_is_not() {
        let text = "import: urn:a\nImport (<urn:b>) Import: <urn:c> <Import>urn:d</Import> urn:x\n\
            <owl:imports rdf:resource=\"urn:e\"/> owl:imports <urn:f> . <http://o#imports> <urn:g> .\n\
            # Import(<urn:y>)\nImportant: urn:z is imported from urn:z, and it imports urn:z";
        let expected = ["a", "b", "c", "d", "e", "f", "g"].map(|it| format!("urn:{it}"));
        assert_eq!(scanned(text).apparent_imports, expected);
    }

    #[test]
    fn an_import_is_found_once_wherever_a_chunk_ends() {
        let chunk = CHUNK_BYTES as usize;
        for padding in (chunk - 30..chunk).chain(chunk - IMPORT_BYTES - 15..chunk - IMPORT_BYTES) {
            let scan = scanned(&format!("Ontology({}Import(<urn:a>))", " ".repeat(padding)));
            assert_eq!(scan.apparent_imports, ["urn:a"], "after {padding}");
            assert_eq!(scan.header.unwrap().imports, ["urn:a"]);
        }
    }
}
