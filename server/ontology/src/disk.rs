//! Reading files as people save them, and noticing that they changed.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::{Component, Path, PathBuf};
use std::time::SystemTime;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use owl_lsp_syntax::{Problem, ProblemKind, Span};

pub const MAX_FILE_BYTES: usize = 1 << 30;

/// A file that cannot be read, or is past a limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LoadError(pub(crate) String);

impl std::fmt::Display for LoadError {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for LoadError {}

/// Differs after a file was written, created or deleted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Stamp(Option<(Option<SystemTime>, u64, [i64; 3])>);

/// The time of the last change of status, and the inode. No tool can set these back.
#[cfg(unix)]
fn identity(data: &std::fs::Metadata) -> [i64; 3] {
    use std::os::unix::fs::MetadataExt;
    [data.ctime(), data.ctime_nsec(), data.ino() as i64]
}

#[cfg(not(unix))]
fn identity(_: &std::fs::Metadata) -> [i64; 3] {
    [0; 3]
}

impl Stamp {
    pub fn of(path: &Path) -> Stamp {
        Stamp(path.metadata().ok().map(|data| (data.modified().ok(), data.len(), identity(&data))))
    }

    pub fn exists(self) -> bool {
        self.0.is_some()
    }
}

/// One spelling for each file: absolute, with links and `..` resolved as far as it exists.
pub(crate) fn normalize(path: &Path) -> PathBuf {
    if let Ok(real) = dunce::canonicalize(path) {
        return real;
    }
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let mut normal = PathBuf::new();
    for component in absolute.components() {
        if component == Component::ParentDir {
            normal.pop();
        } else {
            normal.push(component);
        }
        if normal.is_absolute() {
            normal = dunce::canonicalize(&normal).unwrap_or(normal);
        }
    }
    normal
}

pub(crate) struct Decoded {
    pub text: String,
    /// Says so if the encoding had to be guessed, or some bytes are not valid in it.
    pub problem: Option<Problem>,
}

pub(crate) fn read(path: &Path) -> Result<Decoded, LoadError> {
    let refusal = |reason: &str| LoadError(format!("cannot read {}: {reason}", path.display()));
    let failure = |error: std::io::Error| match error.kind() {
        std::io::ErrorKind::NotFound => refusal("there is no such file"),
        _ => refusal(&error.to_string()),
    };
    let too_large = || refusal("it is larger than the limit of 1 GiB");
    let metadata = path.metadata().map_err(failure)?;
    if metadata.is_dir() {
        return Err(refusal("it is a folder"));
    }
    if metadata.len() > MAX_FILE_BYTES as u64 {
        return Err(too_large());
    }
    let file = File::open(path).map_err(failure)?;
    let bytes = read_bytes(&file, metadata.len() as usize).map_err(failure)?;
    if bytes.len() > MAX_FILE_BYTES {
        return Err(too_large());
    }
    if bytes.starts_with(b"\x1f\x8b") || bytes.starts_with(b"PK\x03\x04") {
        return Err(refusal("it is compressed; unpack it first"));
    }
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(refusal("it is in UTF-32; save it as UTF-8"));
    }
    let decoded = decode(bytes);
    if decoded.text.bytes().take(1024).any(|byte| byte == 0) {
        return Err(refusal("it is not a text file"));
    }
    Ok(decoded)
}

/// Reads to the end, or to just past the limit. A pipe, or a file that is being written, does not
/// have the length that was `expected`.
fn read_bytes(mut file: &File, expected: usize) -> std::io::Result<Vec<u8>> {
    let mut bytes = match read_in_parallel(file, expected) {
        Some(bytes) => file.seek(SeekFrom::Start(bytes.len() as u64)).map(|_| bytes)?,
        None => Vec::with_capacity(expected + 1),
    };
    file.take((MAX_FILE_BYTES + 1 - bytes.len()) as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Most of the time goes into mapping fresh memory, and the cores can share that.
#[cfg(unix)]
fn read_in_parallel(file: &File, length: usize) -> Option<Vec<u8>> {
    use std::os::unix::fs::FileExt;
    const LEAST_PART_BYTES: usize = 4 << 20;
    let threads = Some(crate::load::threads_for(length / LEAST_PART_BYTES)).filter(|&it| it > 1)?;
    let (mut bytes, part) = (vec![0; length + 1], length.div_ceil(threads));
    bytes.pop();
    let is_read = std::thread::scope(|scope| {
        let parts = bytes.chunks_mut(part).zip((0..).step_by(part));
        let running: Vec<_> =
            parts.map(|(part, at)| scope.spawn(move || file.read_exact_at(part, at))).collect();
        running.into_iter().all(|thread| matches!(thread.join(), Ok(Ok(()))))
    });
    is_read.then_some(bytes)
}

#[cfg(not(unix))]
fn read_in_parallel(_: &File, _: usize) -> Option<Vec<u8>> {
    None
}

/// The start of a file, enough to hold its header.
pub(crate) fn read_head(path: &Path) -> Option<String> {
    let mut bytes = Vec::new();
    File::open(path).ok()?.take(owl_lsp_readers::HEAD_BYTES as u64).read_to_end(&mut bytes).ok()?;
    Some(decode(bytes).text)
}

fn decode(mut bytes: Vec<u8>) -> Decoded {
    let marked = Encoding::for_bom(&bytes);
    bytes.drain(..marked.map_or(0, |(_, length)| length));
    let encoding = match (marked, &bytes[..]) {
        (Some((encoding, _)), _) => encoding,
        // An ontology starts with ASCII, so a zero byte shows UTF-16 without a mark.
        (None, [1..=255, 0, ..]) => UTF_16LE,
        (None, [0, 1..=255, ..]) => UTF_16BE,
        (None, _) => declared_encoding(&bytes).unwrap_or(UTF_8),
    };
    if encoding != UTF_8 {
        let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes);
        let problem = text.find('\u{fffd}').filter(|_| is_damaged).map(|offset| {
            let message = format!("these bytes are not valid {}", encoding.name());
            Problem::error(ProblemKind::Encoding, Span::new(offset, offset + 3), message)
        });
        return Decoded { text: text.into_owned(), problem };
    }
    match String::from_utf8(bytes) {
        Ok(text) => Decoded { text, problem: None },
        Err(error) => decode_legacy(error.as_bytes(), error.utf8_error().valid_up_to()),
    }
}

/// Reads what is not UTF-8 as Windows-1252. A file that was edited in both keeps both parts.
fn decode_legacy(bytes: &[u8], first_invalid: usize) -> Decoded {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    let span = Span::new(first_invalid, text.ceil_char_boundary(first_invalid + 1));
    let message = format!(
        "this file is not UTF-8, so it is read as Windows-1252, which makes this `{}`",
        owl_lsp_syntax::excerpt(&text[span.range()])
    );
    Decoded { problem: Some(Problem::warning(ProblemKind::Encoding, span, message)), text }
}

/// The encoding in an XML declaration.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let value = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = value.split(|byte| matches!(byte, b'"' | b'\'')).nth(1)?;
    // The declaration could be read as ASCII, so a claim of UTF-16 is out of date.
    Encoding::for_label_no_replacement(label).filter(|encoding| encoding.is_ascii_compatible())
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn a_large_file_is_read_whole_also_if_its_length_has_just_changed() {
        let written: Vec<u8> = (0..9_000_001u32).map(|at| (at % 251) as u8).collect();
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(&written).unwrap();
        for expected in [written.len(), written.len() - 7, written.len() + 7] {
            file.rewind().unwrap();
            assert!(read_bytes(&file, expected).unwrap() == written, "expecting {expected}");
        }
    }
}
