//! Finds the files of a folder by the ontology and version IRIs in their headers.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use owl_lsp_readers::leading_header;
use owl_lsp_readers::reading::Header;
use rustc_hash::FxHashMap;

use crate::disk::{self, FileStamp};
use crate::threads::on_a_large_stack;

/// Keeps the search short when the folder turns out to be a whole home directory.
const MOST_ENTRIES: usize = 10_000;
pub const ONTOLOGY_EXTENSIONS: [&str; 12] =
    ["ofn", "owl", "fss", "ofs", "owx", "rdf", "xml", "ttl", "nt", "omn", "obo", "jsonld"];
const SKIPPED_FOLDERS: [&str; 2] = ["node_modules", "target"];

#[derive(Default)]
pub(super) struct IriSearch {
    /// The ontology files below each searched folder, the shallowest first.
    listings: FxHashMap<PathBuf, Vec<PathBuf>>,
    headers: FxHashMap<PathBuf, KnownHeader>,
    rest_until: Option<Instant>,
}

struct KnownHeader {
    stamp: FileStamp,
    header: Header,
}

impl IriSearch {
    /// The files below `folder` whose path and header `fit`, the shallowest first.
    pub fn find(&mut self, folder: &Path, fit: impl Fn(&Path, &Header) -> bool) -> Vec<PathBuf> {
        if !self.listings.contains_key(folder) {
            self.search(folder);
        }
        let paths = self.listings[folder].iter();
        paths.filter(|path| fit(path, &self.headers[*path].header)).cloned().collect()
    }

    /// Searches the same folders again, and says whether any header changed.
    pub fn refresh(&mut self) -> bool {
        let start = Instant::now();
        if self.rest_until.is_some_and(|until| start < until) {
            return false;
        }
        let folders: Vec<PathBuf> = self.listings.keys().cloned().collect();
        let changed = folders.iter().filter(|folder| self.search(folder)).count() > 0;
        // A large folder is searched less often, so that polling stays a small share of the time.
        let spent = start.elapsed();
        self.rest_until = (spent > Duration::from_millis(20))
            .then(|| start + (spent * 50).min(Duration::from_secs(10)));
        changed
    }

    pub fn clear(&mut self) {
        self.listings.clear();
    }

    fn search(&mut self, folder: &Path) -> bool {
        let files = ontology_files(folder);
        let mut changed = self.listings.get(folder) != Some(&files);
        for path in &files {
            let stamp = FileStamp::of(path);
            if self.headers.get(path).is_none_or(|known| known.stamp != stamp) {
                let header = Header { imports: Vec::new(), ..read_header(path) };
                changed |= self.headers.get(path).is_none_or(|old| old.header != header);
                self.headers.insert(path.clone(), KnownHeader { stamp, header });
            }
        }
        self.listings.insert(folder.to_owned(), files);
        changed
    }
}

/// As far as the start of the file shows it.
fn read_header(path: &Path) -> Header {
    let Some(head) = disk::read_head(path) else { return Header::default() };
    let read = || std::panic::catch_unwind(|| leading_header(&head, &disk::base_iri(Some(path))));
    on_a_large_stack(read).unwrap_or_default()
}

pub(super) fn ontology_files(folder: &Path) -> Vec<PathBuf> {
    let (mut files, mut folders, mut budget) =
        (Vec::new(), VecDeque::from([folder.to_owned()]), MOST_ENTRIES);
    while let Some(folder) = folders.pop_front().filter(|_| budget > 0) {
        let mut entries: Vec<_> =
            folder.read_dir().into_iter().flatten().flatten().take(budget).collect();
        budget -= entries.len();
        entries.sort_by_cached_key(std::fs::DirEntry::file_name);
        for entry in entries {
            let (name, path) = (entry.file_name().to_string_lossy().into_owned(), entry.path());
            let lower_case = name.to_ascii_lowercase();
            let extension =
                lower_case.trim_end_matches(".gz").rsplit_once('.').map(|(_, last)| last);
            if name.starts_with('.') || SKIPPED_FOLDERS.contains(&&*name) {
                continue;
            } else if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folders.push_back(path);
            } else if extension.is_some_and(|it| ONTOLOGY_EXTENSIONS.contains(&it))
                && path.is_file()
            {
                files.push(path);
            }
        }
    }
    files
}
