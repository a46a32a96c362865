//! Finds the files of a folder by their headers.

use std::collections::VecDeque;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use owl_lsp_readers::leading_header;
use owl_lsp_readers::reading::Header;
use rustc_hash::FxHashMap;

use crate::disk::{self, Disk, FileStamp};
use crate::revision::Revision;
use crate::threads::on_a_large_stack;

/// Keeps the search short when the folder turns out to be a whole home directory.
const MOST_ENTRIES: usize = 10_000;
pub const ONTOLOGY_EXTENSIONS: [&str; 12] =
    ["ofn", "owl", "fss", "ofs", "owx", "rdf", "xml", "ttl", "nt", "omn", "obo", "jsonld"];
const SKIPPED_FOLDERS: [&str; 2] = ["node_modules", "target"];

#[derive(Default)]
pub(super) struct HeaderSearch {
    /// The ontology files below each searched folder, the shallowest first.
    listings: FxHashMap<PathBuf, Vec<PathBuf>>,
    headers: FxHashMap<PathBuf, KnownHeader>,
    rest_until: Option<Instant>,
    disk: Disk,
    /// Only the files that import something matter. Otherwise, imports do not.
    wants_importers: bool,
}

struct KnownHeader {
    stamp: FileStamp,
    header: Header,
}

impl HeaderSearch {
    pub fn on(disk: Disk) -> HeaderSearch {
        HeaderSearch { disk, ..HeaderSearch::default() }
    }

    pub fn for_importers() -> HeaderSearch {
        HeaderSearch { wants_importers: true, ..HeaderSearch::default() }
    }

    /// Of a file that `find` gave.
    pub fn header(&self, path: &Path) -> &Header {
        &self.headers[path].header
    }

    /// Of a file that `find` gave, as it was then.
    pub fn stamp(&self, path: &Path) -> FileStamp {
        self.headers[path].stamp
    }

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
        let mut files = ontology_files(folder);
        if let Some(revision) = self.disk.revision() {
            files.retain(|path| !revision.has(path));
            files.splice(0..0, committed_files(revision, folder));
        }
        let mut changed = self.listings.get(folder) != Some(&files);
        for path in &files {
            let stamp = FileStamp::of(path);
            if self.headers.get(path).is_none_or(|known| known.stamp != stamp) {
                let header = self.read_header(path);
                // An import may stand past the head.
                changed |= self.wants_importers
                    || self.headers.get(path).is_none_or(|old| old.header != header);
                self.headers.insert(path.clone(), KnownHeader { stamp, header });
            }
        }
        self.listings.insert(folder.to_owned(), files);
        changed
    }

    /// As far as the start of the file shows it.
    fn read_header(&self, path: &Path) -> Header {
        // Every syntax has the word, in some case, and most XML in a workspace does not.
        let is_wanted = |head: &String| !self.wants_importers || head.contains("mport");
        let Some(head) = self.disk.read_head(path).filter(is_wanted) else {
            return Header::default();
        };
        let mut header = header_of(&head, path);
        header.imports.retain(|_| self.wants_importers);
        header
    }
}

/// As far as `head`, the start of the file, shows it.
pub(crate) fn header_of(head: &str, path: &Path) -> Header {
    let base = disk::base_iri(Some(path));
    on_a_large_stack(|| std::panic::catch_unwind(|| leading_header(head, &base)))
        .unwrap_or_default()
}

pub(crate) fn has_ontology_extension(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let extension = name.trim_end_matches(".gz").rsplit_once('.').map(|(_, last)| last);
    extension.is_some_and(|it| ONTOLOGY_EXTENSIONS.contains(&it))
}

fn is_skipped(name: &OsStr) -> bool {
    let name = name.to_string_lossy();
    name.starts_with('.') || SKIPPED_FOLDERS.contains(&&*name)
}

fn committed_files(revision: &Revision, folder: &Path) -> Vec<PathBuf> {
    let depth = folder.components().count();
    let is_listed =
        |path: &&Path| has_ontology_extension(path) && !path.iter().skip(depth).any(is_skipped);
    let mut files: Vec<PathBuf> =
        revision.files_below(folder).filter(is_listed).map(Path::to_owned).collect();
    files.sort_by_key(|path| path.components().count());
    files.truncate(MOST_ENTRIES);
    files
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
            let path = entry.path();
            if is_skipped(&entry.file_name()) {
                continue;
            } else if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folders.push_back(path);
            } else if has_ontology_extension(&path) && path.is_file() {
                files.push(path);
            }
        }
    }
    files
}
