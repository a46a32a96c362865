//! Which ids are taken: by the loaded files, by the other ontologies of the workspace, and by terms
//! whose edits are on their way to the editor.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use owl_lsp_ontology::{File, FileStamp, MentionKind, Project, ontology_files_around, read_text};
use owl_lsp_syntax::{ProblemKind, Span};
use owl_lsp_terms::EntityKind;
use owl_lsp_terms::vocabulary::OBO;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::entities::assertions::Annotation;
use crate::words::{count, shorten};

const ALTERNATIVE_ID: &str = "http://www.geneontology.org/formats/oboInOwl#hasAlternativeId";
/// A workspace may hold mirrors of any size.
const MOST_BYTES_SEARCHED: u64 = 512 << 20;

/// What is known of ids beyond the loaded files.
#[derive(Default)]
pub struct IdRegistry {
    folders: Vec<PathBuf>,
    reserved: RefCell<FxHashSet<String>>,
    /// By the file and the prefix that was looked for.
    searched: RefCell<FxHashMap<(PathBuf, String), SearchedFile>>,
}

struct SearchedFile {
    stamp: FileStamp,
    /// Nothing if it cannot be read.
    endings: Option<FxHashSet<String>>,
}

impl IdRegistry {
    pub fn set_folders(&mut self, folders: Vec<PathBuf>) {
        self.folders = folders;
    }

    /// Keeps the IRI from being given again before the editor reports the edit that uses it.
    pub fn reserve(&self, iri: &str) {
        self.reserved.borrow_mut().insert(iri.to_owned());
    }

    pub fn release(&self, iri: &str) {
        self.reserved.borrow_mut().remove(iri);
    }

    /// From then on the file keeps them taken, and undoing the edit frees them.
    pub fn release_those_in(&mut self, file: &File) {
        let is_mentioned = |term| file.all_mentions(term).next().is_some();
        self.reserved.get_mut().retain(|iri| !file.terms().find_iri(iri).is_some_and(is_mentioned));
    }

    /// Says whether the file could be read.
    fn search(&self, path: &Path, prefix: &str, found: &mut FxHashSet<String>) -> bool {
        let (mut searched, stamp) = (self.searched.borrow_mut(), FileStamp::of(path));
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

/// The IRIs in use that start with one prefix.
pub(super) struct UsedIds {
    /// What follows the prefix.
    pub endings: FxHashSet<String>,
    /// A sentence for whatever could not be searched.
    pub warnings: Vec<String>,
}

impl UsedIds {
    pub fn under(prefix: &str, project: Project<'_>, registry: &IdRegistry) -> UsedIds {
        let ending = |iri: &str| iri.strip_prefix(prefix).map(str::to_owned);
        let mut endings: FxHashSet<String> =
            registry.reserved.borrow().iter().filter_map(|iri| ending(iri)).collect();
        let mut files: Vec<&File> = project.all_projects().flat_map(Project::each_file).collect();
        files.sort_by_key(|file| file.id());
        files.dedup_by_key(|file| file.id());
        for file in &files {
            endings.extend(file.mentioned().filter_map(|it| ending(file.terms().iri_of(it)?)));
            endings.extend(alternative_ids(file, prefix));
            // The index lacks what could not be read.
            let is_fault = |kind| kind != ProblemKind::NonstandardSyntax;
            if file.is_being_read() || file.problems().iter().any(|it| is_fault(it.kind)) {
                let text = file.text().slice(Span::new(0, file.text().len()));
                endings.extend(endings_in(&text, prefix));
            }
        }

        let around = |path| ontology_files_around(path, &registry.folders);
        let mut unloaded = project.root_file().path().map(around).unwrap_or_default();
        unloaded.retain(|path| files.iter().all(|file| file.path() != Some(path)));
        let mut bytes_left = MOST_BYTES_SEARCHED;
        unloaded.retain(|path| {
            let left = bytes_left.checked_sub(path.metadata().map_or(0, |it| it.len()));
            bytes_left = left.unwrap_or(bytes_left);
            left.is_none() || !registry.search(path, prefix, &mut endings)
        });
        let missing = project.imports().iter().filter(|import| import.target.is_err());
        let warnings = [
            unchecked(missing.map(|it| format!("the missing import <{}>", shorten(&it.iri, 200)))),
            unchecked(
                unloaded.iter().map(|it| it.file_name().unwrap_or_default().display().to_string()),
            ),
        ];
        UsedIds { endings, warnings: warnings.into_iter().flatten().collect() }
    }
}

fn unchecked(mut names: impl Iterator<Item = String>) -> Option<String> {
    let first = names.next()?;
    let others = match names.count() {
        0 => String::new(),
        others => format!(" and {}", count(others, "other", "others")),
    };
    Some(format!("The new id could not be checked against {first}{others}."))
}

/// The namespace, and the start of the local name: `GO_`.
fn split(prefix: &str) -> (&str, &str) {
    prefix.split_at(prefix.rfind(['/', '#', ':']).map_or(0, |at| at + 1))
}

/// The ids of terms that were merged away must not come back.
fn alternative_ids(file: &File, prefix: &str) -> Vec<String> {
    let used = MentionKind::Used(EntityKind::AnnotationProperty);
    let items =
        file.terms().find_iri(ALTERNATIVE_ID).into_iter().flat_map(|it| file.mentions(it, used));
    let ending =
        |id: &str| Some(id.replacen(':', "_", 1).strip_prefix(split(prefix).1)?.to_owned());
    items.filter_map(|item| ending(Annotation::read(file, item)?.text()?)).collect()
}

/// What follows `prefix` in the names of a text in any syntax, which need not be well-formed. It
/// rather finds too much than too little.
fn endings_in(text: &str, prefix: &str) -> FxHashSet<String> {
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
