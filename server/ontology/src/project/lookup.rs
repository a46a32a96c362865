//! Finds the entities that a user may mean by a name.

use owl_lsp_terms::vocabulary::{self, OBO, local_name};
use owl_lsp_terms::{EntityKind, Node, Term};

use super::Project;
use crate::file::File;
use crate::index::{MentionKind, NameSearch, as_shown, name_key};

const SHORTHAND: &str = "http://www.geneontology.org/formats/oboInOwl#shorthand";

/// How a text is an entity's name, from the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum NameFit {
    /// Its IRI, its prefixed name or its OBO id.
    Id,
    /// The label that the user is shown, or the local name.
    Name,
    /// Another label, an OBO shorthand, or an id whose namespace is left open.
    Alias,
    /// A label in another case.
    OtherCase,
    /// A label or local name in another case, or with other marks between its words.
    Loose,
    /// The start of a name, and `…`.
    Cut,
}

impl<'a> Project<'a> {
    /// The entity with this IRI, prefixed name or OBO id, else the only one with this local name.
    pub fn find_entity(self, text: &str) -> Option<Term> {
        let is_known =
            |&it: &Term| vocabulary::is_top_or_bottom(it) || self.kinds(it).next().is_some();
        let readings = [
            self.focus.resolve(text),
            self.terms().find_iri(text),
            self.focus.resolve(&format!(":{text}")),
        ];
        readings.into_iter().flatten().find(is_known).or_else(|| {
            let local = text.trim_start_matches(':').replace(':', "_");
            let mut found = self.with_local_name(&local).into_iter().filter(is_known);
            found.next().filter(|_| found.next().is_none())
        })
    }

    /// The IRIs that `text` names, some of them repeatedly. Not all need be entities.
    pub fn called(self, text: &str, language: &str) -> Vec<(Term, NameFit)> {
        let (terms, key) = (self.terms(), name_key(text));
        let mut found = Vec::new();
        if text.contains([':', '<']) {
            let obo = || terms.find_iri(&format!("{OBO}{}", text.replacen(':', "_", 1)));
            let is_declared = self.prefixes().expand(text).is_some();
            let ids =
                [self.focus.resolve(text), terms.find_iri(text), obo().filter(|_| !is_declared)];
            found.extend(ids.into_iter().flatten().map(|it| (it, NameFit::Id)));
            if !is_declared {
                let local = text.trim_start_matches(':').replace(':', "_");
                found.extend(
                    self.with_local_name(&local).into_iter().map(|it| (it, NameFit::Alias)),
                );
            }
        }
        for entity in self.with_keys(&key, &|it| it == key) {
            found.extend(self.fit(entity, text, &key, language).map(|fit| (entity, fit)));
        }
        if let Some(start) = text.strip_suffix('…').map(name_key).filter(|it| !it.is_empty()) {
            let cut = self.with_keys(&start, &|it| it.starts_with(&start)).into_iter();
            let is_so =
                |&it: &Term| self.names_of(it).any(|name| name_key(name).starts_with(&start));
            found.extend(cut.filter(is_so).map(|it| (it, NameFit::Cut)));
        }
        found
    }

    /// The IRIs with a name that `distance` finds near to `text`, the nearest first. It is given
    /// both in lower case, with single spaces between the words.
    pub fn called_much_like(
        self,
        text: &str,
        distance: &dyn Fn(&str, &str) -> Option<usize>,
    ) -> Vec<(usize, Term)> {
        let (key, mut found) = (name_key(text), Vec::new());
        for file in self.each_file() {
            visit_keys(file, "", &|_| true, &mut |entity, other| {
                found.extend(distance(&key, other).map(|distance| (distance, entity)));
            });
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    /// The IRIs that have this synonym, in any case.
    pub fn with_synonym(self, text: &str) -> Vec<Term> {
        let (wanted, mut found) = (text.to_lowercase(), Vec::new());
        for file in self.each_file() {
            if file.index().name_search == NameSearch::Enabled {
                file.search_synonyms(&[&wanted], |it| {
                    found.extend((it.length == wanted.len()).then_some(it.entity));
                });
                continue;
            }
            let is_wanted = |item| {
                let synonym = file.assertion(item).and_then(|[.., value]| self.text_of(value));
                synonym.is_some_and(|it| it.to_lowercase() == wanted)
            };
            let has_it = |&it: &Term| file.mentions(it, MentionKind::GivenSynonym).any(is_wanted);
            found.extend(file.mentioned().filter(has_it));
        }
        found
    }

    /// The names such as `part_of` that OBO files have for relations.
    pub fn shorthands(self) -> Vec<(&'a str, Term)> {
        let Some(shorthand) = self.terms().find_iri(SHORTHAND) else { return Vec::new() };
        let assertions = self.each_file().flat_map(|file| {
            let items = file.mentions(shorthand, MentionKind::Used(EntityKind::AnnotationProperty));
            items.filter_map(|item| file.assertion(item))
        });
        let own = assertions.filter(|&[property, ..]| property == shorthand);
        own.filter_map(|[_, subject, value]| Some((self.text_of(value)?, subject))).collect()
    }

    fn fit(self, entity: Term, text: &str, key: &str, language: &str) -> Option<NameFit> {
        let shown = |name: &'a str| name.trim().chars().map(as_shown);
        let is_text = |name: &'a str| shown(name).eq(text.trim().chars().map(as_shown));
        let is_in_other_case = |name: &'a str| {
            let lower = text.trim().chars().flat_map(char::to_lowercase);
            shown(name).flat_map(char::to_lowercase).eq(lower)
        };
        let local = local_name(self.terms().iri_of(entity)?);
        if is_text(local) || self.label(entity, language).is_some_and(is_text) {
            Some(NameFit::Name)
        } else if self.labels_of(entity).any(is_text) {
            Some(NameFit::Alias)
        } else if self.labels_of(entity).any(is_in_other_case) {
            Some(NameFit::OtherCase)
        } else {
            self.names_of(entity).any(|it| name_key(it) == key).then_some(NameFit::Loose)
        }
    }

    fn with_local_name(self, local: &str) -> Vec<Term> {
        let key = name_key(local);
        let mut found = self.with_keys(&key, &|it| it == key);
        found.retain(|&it| self.terms().iri_of(it).map(local_name) == Some(local));
        found
    }

    fn with_keys(self, first: &str, is_wanted: &dyn Fn(&str) -> bool) -> Vec<Term> {
        let mut found = Vec::new();
        for file in self.each_file() {
            visit_keys(file, first, is_wanted, &mut |entity, _| found.push(entity));
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    fn names_of(self, entity: Term) -> impl Iterator<Item = &'a str> {
        self.labels_of(entity).chain(self.terms().iri_of(entity).map(local_name))
    }

    fn labels_of(self, entity: Term) -> impl Iterator<Item = &'a str> {
        let literals = self.each_file().flat_map(move |file| file.labels(entity));
        literals.filter_map(move |literal| self.text_of(literal))
    }

    fn text_of(self, literal: Term) -> Option<&'a str> {
        match self.terms().node(literal) {
            Node::Literal { lexical, .. } => Some(lexical),
            _ => None,
        }
    }
}

fn visit_keys(
    file: &File,
    first: &str,
    is_wanted: &dyn Fn(&str) -> bool,
    visit: &mut dyn FnMut(Term, &str),
) {
    let (index, terms) = (file.index(), file.terms());
    let names_of = |entity, visit: &mut dyn FnMut(&str)| {
        terms.iri_of(entity).map(local_name).into_iter().for_each(&mut *visit);
        for literal in file.labels(entity) {
            if let Node::Literal { lexical, .. } = terms.node(literal) {
                visit(lexical);
            }
        }
    };
    index.sorted_names.visit(index.named(), &names_of, first, is_wanted, visit);
}
