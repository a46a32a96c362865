//! Finds the files of a folder by the ontology and version IRIs in their headers.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use owl_lsp_readers::header_iris;
use rustc_hash::FxHashMap;

use crate::disk::{self, FileStamp};

/// Keeps the search short when the folder turns out to be a whole home directory.
const MOST_ENTRIES: usize = 10_000;
const EXTENSIONS: [&str; 11] =
    ["ofn", "owl", "fss", "ofs", "owx", "rdf", "xml", "ttl", "nt", "omn", "obo"];
const SKIPPED_FOLDERS: [&str; 2] = ["node_modules", "target"];

#[derive(Default)]
pub(super) struct IriSearch {
    /// The ontology files below each searched folder, the shallowest first.
    listings: FxHashMap<PathBuf, Vec<PathBuf>>,
    headers: FxHashMap<PathBuf, HeaderIris>,
    rest_until: Option<Instant>,
}

struct HeaderIris {
    stamp: FileStamp,
    iris: Vec<String>,
}

impl IriSearch {
    /// The files below `folder` that have `iri` as their ontology or version IRI, the best first.
    pub fn find(&mut self, folder: &Path, iri: &str) -> Vec<PathBuf> {
        if !self.listings.contains_key(folder) {
            self.search(folder);
        }
        let has_iri = |path: &&PathBuf| self.headers[*path].iris.iter().any(|own| own == iri);
        self.listings[folder].iter().filter(has_iri).cloned().collect()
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
                let iris = disk::read_head(path).map(|head| header_iris(&head)).unwrap_or_default();
                let old =
                    self.headers.insert(path.clone(), HeaderIris { stamp, iris: iris.clone() });
                changed |= old.is_none_or(|old| old.iris != iris);
            }
        }
        self.listings.insert(folder.to_owned(), files);
        changed
    }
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
            let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
            if name.starts_with('.') || SKIPPED_FOLDERS.contains(&&*name) {
                continue;
            } else if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folders.push_back(path);
            } else if EXTENSIONS.iter().any(|known| extension == *known) && path.is_file() {
                files.push(path);
            }
        }
    }
    files
}
