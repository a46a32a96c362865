//! Finds ids in texts that are not parsed, such as the other ontologies of the workspace.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use owl_lsp_ontology::{FileStamp, ontology_files_around, read_text};
use owl_lsp_terms::vocabulary::OBO;
use rustc_hash::{FxHashMap, FxHashSet};

/// A workspace may hold mirrors of any size.
const MOST_BYTES_SEARCHED: u64 = 512 << 20;
/// How XML and Turtle write a name in the base's own namespace.
const RELATIVE_STARTS: [&str; 3] = ["\"#", "<#", "rdf:ID=\""];

/// The files around `root` that are not loaded, and the prefix to look for in them.
pub(super) struct IdSearch {
    pub root: PathBuf,
    pub folders: Vec<PathBuf>,
    pub loaded: Vec<PathBuf>,
    pub prefix: String,
}

#[derive(Clone, Default)]
pub(super) struct FoundIds {
    pub endings: FxHashSet<String>,
    pub unsearched: Vec<PathBuf>,
}

struct SearchedFile {
    stamp: FileStamp,
    /// Nothing if it cannot be read.
    endings: Option<FxHashSet<String>>,
}

/// By the file and the prefix that was looked for.
#[derive(Clone, Default)]
pub(super) struct SearchedFiles(Arc<Mutex<FxHashMap<(PathBuf, String), SearchedFile>>>);

impl SearchedFiles {
    pub fn run(&self, search: &IdSearch) -> FoundIds {
        let (mut found, mut bytes_left) = (FoundIds::default(), MOST_BYTES_SEARCHED);
        let paths = ontology_files_around(&search.root, &search.folders).into_iter();
        for path in paths.filter(|path| !search.loaded.contains(path)) {
            let left = bytes_left.checked_sub(path.metadata().map_or(0, |it| it.len()));
            bytes_left = left.unwrap_or(bytes_left);
            if left.is_none() || !self.search_file(&path, &search.prefix, &mut found.endings) {
                found.unsearched.push(path);
            }
        }
        found
    }

    /// Says whether the file could be read.
    fn search_file(&self, path: &Path, prefix: &str, found: &mut FxHashSet<String>) -> bool {
        let mut searched = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let stamp = FileStamp::of(path);
        let read = || {
            let endings = read_text(path).ok().map(|text| endings_in(&text, prefix));
            SearchedFile { stamp, endings }
        };
        let file = searched.entry((path.to_owned(), prefix.to_owned())).or_insert_with(read);
        if file.stamp != stamp {
            *file = read();
        }
        found.extend(file.endings.iter().flatten().cloned());
        file.endings.is_some()
    }
}

/// The namespace, and the start of the local name: `GO_`.
pub(super) fn split(prefix: &str) -> (&str, &str) {
    prefix.split_at(prefix.rfind(['/', '#', ':']).map_or(0, |at| at + 1))
}

/// What follows `prefix` in the names of a text in any syntax, which need not be well-formed. It
/// rather finds too much than too little.
pub(super) fn endings_in(text: &str, prefix: &str) -> FxHashSet<String> {
    let (namespace, stem) = split(prefix);
    let mut starts: Vec<String> = match stem {
        // An OBO file writes no namespace.
        _ if namespace != OBO && !text.contains(namespace.trim_end_matches(['/', '#'])) => {
            Vec::new()
        }
        "" => {
            [namespace].into_iter().chain(prefix_names(text, namespace)).map(String::from).collect()
        }
        _ => vec![stem.to_owned()],
    };
    if !starts.is_empty() {
        starts.extend(prefix_names(text, prefix).into_iter().map(String::from));
        if stem.is_empty() && namespace.ends_with('#') {
            starts.extend(RELATIVE_STARTS.map(String::from));
        }
        starts.extend(stem.strip_suffix('_').map(|id_space| format!("{id_space}:")));
    }
    let mut endings = FxHashSet::default();
    for (at, start) in starts.iter().flat_map(|start| text.match_indices(start.as_str())) {
        if !text[..at].ends_with(is_in_name) {
            let mut words = text[at + start.len()..].split(|it| !is_in_name(it));
            endings.extend(words.next().filter(|it| !it.is_empty()).map(str::to_owned));
        }
    }
    endings
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '-')
}

/// With their colons, as in `@prefix ex: <…>` and `Prefix(ex:=<…>)`.
fn prefix_names<'a>(text: &'a str, namespace: &str) -> FxHashSet<&'a str> {
    let name_before = |at: usize| {
        let before = text[..at].trim_end_matches([' ', '\t', '=']);
        Some(&before[before.strip_suffix(':')?.trim_end_matches(is_in_name).len()..])
    };
    text.match_indices(&format!("<{namespace}>")).filter_map(|(at, _)| name_before(at)).collect()
}
