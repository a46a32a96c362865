//! What one version of a project states and another does not, in whichever syntax, order or file.

mod anonymous;
mod equivalences;
mod file_pairs;
mod statement;

use owl_lsp_terms::vocabulary::is_built_in;
use owl_lsp_terms::{Keyword, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use self::equivalences::{Equivalence, split_among};
use self::file_pairs::FilePairs;
pub use self::statement::PlacedStatement;
use self::statement::{KeyMaker, StatementKey};
use crate::file::FileId;
use crate::project::Project;

#[derive(Default)]
pub struct StatedDifference {
    pub removed: StatedChanges,
    pub added: StatedChanges,
    /// The old and the new version of each file that both sides have.
    pub file_pairs: Vec<[FileId; 2]>,
}

/// What only one version states.
#[derive(Default)]
pub struct StatedChanges {
    /// In reading order, and each once.
    pub changes: Vec<StatedChange>,
    /// The index of the change for each way in which a logical axiom is written.
    logical: FxHashMap<Term, usize>,
}

pub struct StatedChange {
    pub statement: PlacedStatement,
    /// Equal for the changes of both versions that differ at most in their annotations.
    pub axiom_key: u64,
    /// The other version has the axiom too, with other annotations.
    pub is_of_annotations: bool,
}

impl StatedChanges {
    /// The index of the change that this logical axiom is, unless the other version has it too.
    pub fn of_axiom(&self, axiom: Term) -> Option<usize> {
        self.logical.get(&axiom).copied()
    }

    /// The logical axioms that the other version lacks, in no particular order.
    pub fn logical_axioms(&self) -> impl ExactSizeIterator<Item = Term> {
        self.logical.keys().copied()
    }
}

/// The statements of one version that were looked at.
#[derive(Default)]
struct Version {
    unshared: Vec<(PlacedStatement, StatementKey)>,
    equivalences: Vec<Equivalence>,
    keys: FxHashSet<StatementKey>,
    /// For each axiom, whether it comes with annotations anywhere.
    axioms: FxHashMap<u64, bool>,
}

impl Version {
    fn new(statements: Vec<PlacedStatement>, keys: KeyMaker<'_>) -> Version {
        let equivalences = statements.iter().filter_map(|it| Equivalence::of(it, keys)).collect();
        let mut version = Version { equivalences, ..Version::default() };
        for statement in statements {
            let key = keys.key(&statement);
            version.add(key);
            version.unshared.push((statement, key));
        }
        version
    }

    fn add(&mut self, key: StatementKey) {
        self.keys.insert(key);
        *self.axioms.entry(key.axiom).or_default() |= key.annotations.is_some();
    }

    fn lacking_in<'a>(
        &'a self,
        other: &'a Version,
    ) -> impl Iterator<Item = &'a (PlacedStatement, StatementKey)> {
        // In RDF an axiom without annotations merges into the same axiom with some.
        let is_restated = |key: &StatementKey| key.annotations.is_none() && self.axioms[&key.axiom];
        self.unshared.iter().filter(move |(_, key)| !other.keys.contains(key) && !is_restated(key))
    }
}

impl StatedDifference {
    /// The two projects must have the same store of terms.
    pub fn between(old: Project<'_>, new: Project<'_>) -> StatedDifference {
        let (projects, terms) = ([old, new], new.terms());
        let files = FilePairs::of(projects);
        let mut statements = [0, 1].map(|side| files.unshared(side));
        let numbers = anonymous::numbers(terms, &statements);
        let mut versions = [0, 1].map(|side| {
            let keys = KeyMaker { terms, anonymous: &|individual| numbers[side][&individual] };
            Version::new(std::mem::take(&mut statements[side]), keys)
        });

        let [old, new] = &versions;
        let candidates = old.lacking_in(new).chain(new.lacking_in(old));
        let shared = files.shared_like(candidates.map(|(statement, _)| statement.axiom));
        let mut in_both = split_among(&old.equivalences, &new.equivalences);
        in_both.extend(split_among(&new.equivalences, &old.equivalences));
        in_both.extend(shared.iter().map(|it| KeyMaker { terms, anonymous: &|_| 0 }.key(it)));
        for version in &mut versions {
            in_both.iter().for_each(|&key| version.add(key));
        }

        let [removed, added] = [0, 1].map(|side| {
            let converted = files.iter().filter(|[old, new]| old.syntax() != new.syntax());
            let converted: FxHashSet<FileId> = converted.map(|pair| pair[side].id()).collect();
            let (other, other_project) = (&versions[1 - side], projects[1 - side]);
            let lacking = versions[side].lacking_in(other).filter(|(statement, _)| {
                !(converted.contains(&statement.file) && is_implied(statement, other_project))
            });
            changes(lacking, other, projects[side])
        });
        let file_pairs = files.iter().map(|pair| pair.map(|file| file.id())).collect();
        StatedDifference { removed, added, file_pairs }
    }
}

fn changes<'a>(
    lacking: impl Iterator<Item = &'a (PlacedStatement, StatementKey)>,
    other: &Version,
    project: Project<'_>,
) -> StatedChanges {
    let (mut found, mut indices) = (StatedChanges::default(), FxHashMap::default());
    for (statement, key) in lacking {
        let is_of_annotations = other.axioms.contains_key(&key.axiom);
        let index = *indices.entry(key).or_insert_with(|| {
            let (statement, axiom_key) = (statement.clone(), key.axiom);
            found.changes.push(StatedChange { statement, axiom_key, is_of_annotations });
            found.changes.len() - 1
        });
        let keyword = project.terms().applied(statement.axiom).map(|(keyword, _)| keyword);
        if keyword.is_some_and(Keyword::is_logical_axiom) && !is_of_annotations {
            found.logical.entry(statement.axiom).or_insert(index);
        }
    }
    found
}

/// Whether it is a declaration that a writer adds for what `project` only mentions.
fn is_implied(statement: &PlacedStatement, project: Project<'_>) -> bool {
    let (terms, mut is_implied) = (project.terms(), false);
    if let Some((Keyword::Declaration, _)) = terms.applied(statement.axiom)
        && statement.annotations.is_empty()
    {
        terms.for_each_entity(statement.axiom, &mut |entity, kind| {
            let is_mentioned =
                project.each_file().any(|it| it.all_mentions(entity).next().is_some());
            is_implied = project.is_of_kind(entity, kind)
                || is_mentioned && project.kinds(entity).next().is_none()
                || terms.iri_of(entity).is_some_and(is_built_in);
        });
    }
    is_implied
}
