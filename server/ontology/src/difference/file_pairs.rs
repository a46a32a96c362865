//! Which file of one version is which of the other, and the statements in which they may differ.

use owl_lsp_syntax::ItemId;
use owl_lsp_terms::vocabulary::is_top_or_bottom;
use owl_lsp_terms::{Keyword, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use super::statement::PlacedStatement;
use crate::file::File;
use crate::project::Project;

/// Whatever comes in twos has the old version first.
pub(super) struct FilePairs<'a> {
    projects: [Project<'a>; 2],
    pairs: Vec<FilePair<'a>>,
}

struct FilePair<'a> {
    files: [&'a File; 2],
    /// Sorted.
    unshared: [Vec<ItemId>; 2],
}

impl<'a> FilePairs<'a> {
    pub fn of(projects: [Project<'a>; 2]) -> FilePairs<'a> {
        let mut pairs = vec![projects.map(Project::root_file)];
        let [mut old, mut new] = projects.map(|it| Vec::from_iter(it.each_file().skip(1)));
        let tests: [fn(&File, &File) -> bool; 3] = [
            |old, new| old.source() == new.source(),
            |old, new| old.ontology_iri().is_some_and(|iri| new.ontology_iri() == Some(iri)),
            |old, new| old.name() == new.name(),
        ];
        for is_same in tests {
            old.retain(|&file| {
                let found = new.iter().position(|other| is_same(file, other));
                found.map(|at| pairs.push([file, new.remove(at)])).is_none()
            });
        }
        let compared = |files| FilePair { files, unshared: File::unshared_items(files) };
        FilePairs { projects, pairs: pairs.into_iter().map(compared).collect() }
    }

    pub fn iter(&self) -> impl Iterator<Item = [&'a File; 2]> {
        self.pairs.iter().map(|pair| pair.files)
    }

    /// All of one side's statements that the other may lack, in reading order. The header of a file
    /// that only this side has is left out, since the change of an import tells of it.
    pub fn unshared(&self, side: usize) -> Vec<PlacedStatement> {
        let terms = self.projects[side].terms();
        let mut statements = Vec::new();
        for file in self.projects[side].each_file() {
            let number = self.pairs.iter().position(|it| it.files[side].id() == file.id());
            let mut own = match number.map(|number| &self.pairs[number]) {
                Some(pair) => pair.unshared_with_header(side),
                None => placed(file, &Vec::from_iter(file.stating_items())),
            };
            own.retain_mut(|statement| {
                let keyword = terms.applied(statement.axiom).map(|(keyword, _)| keyword);
                let is_axiom = keyword.is_some_and(Keyword::is_axiom);
                statement.header_of = number.filter(|_| !is_axiom);
                is_axiom || number.is_some()
            });
            own.sort_by_key(|statement| statement.span.start);
            statements.append(&mut own);
        }
        statements
    }

    /// Statements that both versions have, among them all that could have one of these axioms.
    pub fn shared_like(&self, axioms: impl Iterator<Item = Term>) -> Vec<PlacedStatement> {
        let (new, mut counts) = (self.projects[1], FxHashMap::default());
        let mut mentions = |iri: Term| {
            let count = || self.iter().map(|[_, file]| file.all_mentions(iri).count()).sum();
            *counts.entry(iri).or_insert_with(count)
        };
        let rarest_iri = |axiom| {
            let mut iris = Vec::new();
            let is_iri = |&leaf: &Term| new.terms().iri_of(leaf).is_some();
            new.terms().for_each_leaf(axiom, &mut |leaf| iris.extend(Some(leaf).filter(is_iri)));
            // A default filler need not be written.
            iris.into_iter()
                .min_by_key::<(bool, usize), _>(|&it| (is_top_or_bottom(it), mentions(it)))
        };
        let iris: FxHashSet<Term> = axioms.filter_map(rarest_iri).collect();
        let mut statements = Vec::new();
        for (number, FilePair { files: [_, file], unshared }) in self.pairs.iter().enumerate() {
            let mut items = Vec::from_iter(iris.iter().flat_map(|&iri| file.all_mentions(iri)));
            items.sort_unstable();
            items.dedup();
            items.retain(|item| unshared[1].binary_search(item).is_err());
            for mut statement in placed(file, &items) {
                let keyword = new.terms().applied(statement.axiom).map(|(keyword, _)| keyword);
                statement.header_of = (keyword == Some(Keyword::Annotation)).then_some(number);
                if statement.anonymous_individuals(new.terms()).is_empty() {
                    statements.push(statement);
                }
            }
        }
        statements
    }
}

impl FilePair<'_> {
    fn unshared_with_header(&self, side: usize) -> Vec<PlacedStatement> {
        let (file, terms) = (self.files[side], self.files[side].terms());
        let mut statements = placed(file, &self.unshared[side]);
        // In RDF, what is asserted of the ontology's IRI is an annotation of the ontology.
        if self.files[0].syntax() != self.files[1].syntax() {
            for statement in &mut statements {
                if let Some((Keyword::AnnotationAssertion, &[property, subject, value])) =
                    terms.applied(statement.axiom)
                    && terms.iri_of(subject).is_some_and(|iri| file.ontology_iri() == Some(iri))
                {
                    statement.axiom = terms.apply(Keyword::Annotation, &[property, value]);
                }
            }
        }
        let header = file.header_statements().into_iter();
        statements
            .extend(header.map(|(it, span)| PlacedStatement::new(it, Vec::new(), file, span)));
        statements
    }
}

fn placed(file: &File, items: &[ItemId]) -> Vec<PlacedStatement> {
    (file.statements_of(items).into_iter())
        .map(|(item, it)| PlacedStatement::new(it.axiom, it.annotations, file, file.span(item)))
        .collect()
}
