//! For each term, the items of one file that mention it, and how.

mod item;
mod local_names;
mod mention;
mod names;
mod sorted_names;

use std::borrow::Cow;
use std::collections::BTreeMap;

use owl_lsp_readers::reading::EntityKinds;
use owl_lsp_syntax::{ItemId, Problem};
use owl_lsp_terms::{EntityKind, Term, TermMap, Terms};
use smallvec::SmallVec;

pub(crate) use self::item::ItemMentions;
pub(crate) use self::local_names::LocalNames;
pub use self::mention::MentionKind;
use self::mention::{Mention, MentionKindSet};
use self::names::NameTable;
pub use self::names::{MatchPosition, NameMatch};
use self::sorted_names::SortedNames;
pub(crate) use self::sorted_names::{as_shown, name_key};

/// Whether the labels and synonyms are kept for searching, which only an editor does.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum NameSearch {
    #[default]
    Enabled,
    Disabled,
}

#[derive(Default)]
pub(crate) struct MentionIndex {
    mentions: TermMap<SmallVec<[Mention; 4]>>,
    /// For each item, its axiom or the literal of its label.
    values: Vec<Option<Term>>,
    /// For each item, a hash of its text if it is an annotation assertion.
    fingerprints: Vec<u32>,
    /// The unknown prefixes in each item, with offsets from its start.
    pub problems: BTreeMap<ItemId, Vec<Problem>>,
    pub name_search: NameSearch,
    pub labels: NameTable,
    pub synonyms: NameTable,
    pub sorted_names: SortedNames,
    /// For each kind of entity.
    pub declaration_counts: [usize; EntityKind::ALL.len()],
}

impl MentionIndex {
    pub fn new(expected_items: usize, name_search: NameSearch) -> MentionIndex {
        let (values, fingerprints) =
            (Vec::with_capacity(expected_items), Vec::with_capacity(expected_items));
        MentionIndex { values, fingerprints, name_search, ..MentionIndex::default() }
    }

    /// For loading: the mentions stay out of order until `sort`. `name` gives the text of the
    /// item's label or synonym.
    pub fn push<'a>(
        &mut self,
        item: ItemId,
        own: &ItemMentions,
        name: impl Fn() -> Option<Cow<'a, str>>,
    ) {
        for &(term, kind) in &own.mentions {
            let (list, mention) = (self.mentions.entry(term), Mention::new(kind, item));
            if list.last() != Some(&mention) {
                list.push(mention);
            }
        }
        self.record(item, own, name);
    }

    pub fn sort(&mut self) {
        const TERMS_PER_JOB: usize = 16 << 10;
        owl_lsp_threads::map(self.mentions.parts_mut(TERMS_PER_JOB), |lists| {
            for list in lists.filter(|list| list.len() > 1) {
                list.sort_unstable();
                list.dedup();
            }
        });
    }

    /// Adds the index of a later segment of the file, whose terms were interned elsewhere.
    pub fn append(&mut self, later: MentionIndex, first_item: usize, translation: &[Term]) {
        let moved = |item: ItemId| ItemId::from_index(first_item + item.index());
        let translated = |term: Term| translation[term.index()];
        for (term, mut list) in later.mentions.into_entries().filter(|(_, list)| !list.is_empty()) {
            list.iter_mut().for_each(|mention| *mention = mention.shifted(first_item));
            match self.mentions.entry(translated(term)) {
                earlier if earlier.is_empty() => *earlier = list,
                earlier => earlier.extend_from_slice(&list),
            }
        }
        self.values.resize(first_item, None);
        self.values.extend(later.values.into_iter().map(|value| value.map(translated)));
        self.problems.extend(later.problems.into_iter().map(|(item, list)| (moved(item), list)));
        self.labels.append(later.labels, moved, translated);
        self.synonyms.append(later.synonyms, moved, translated);
        self.fingerprints.resize(first_item, 0);
        self.fingerprints.extend(later.fingerprints);
        for (count, more) in self.declaration_counts.iter_mut().zip(later.declaration_counts) {
            *count += more;
        }
    }

    pub fn insert<'a>(
        &mut self,
        item: ItemId,
        own: &ItemMentions,
        name: impl Fn() -> Option<Cow<'a, str>>,
    ) {
        for &(term, kind) in &own.mentions {
            let (list, mention) = (self.mentions.entry(term), Mention::new(kind, item));
            if let Err(place) = list.binary_search(&mention) {
                list.insert(place, mention);
            }
        }
        self.record(item, own, name);
    }

    fn record<'a>(
        &mut self,
        item: ItemId,
        own: &ItemMentions,
        name: impl Fn() -> Option<Cow<'a, str>>,
    ) {
        if own.value.is_some() {
            self.values.resize(self.values.len().max(item.index() + 1), None);
            self.values[item.index()] = own.value;
        }
        self.fingerprints.resize(self.fingerprints.len().max(item.index() + 1), 0);
        self.fingerprints[item.index()] = own.fingerprint;
        if !own.problems.is_empty() {
            self.problems.insert(item, own.problems.clone());
        }
        for &(term, kind) in &own.mentions {
            if matches!(
                kind,
                MentionKind::Declared(_) | MentionKind::Used(_) | MentionKind::Labelled
            ) {
                self.sorted_names.note_change(term);
            }
            let names = match kind {
                MentionKind::Labelled | MentionKind::GivenSynonym
                    if self.name_search == NameSearch::Disabled =>
                {
                    continue;
                }
                MentionKind::Labelled => &mut self.labels,
                MentionKind::GivenSynonym => &mut self.synonyms,
                MentionKind::Declared(kind) => {
                    self.declaration_counts[kind as usize] += 1;
                    continue;
                }
                _ => continue,
            };
            if let Some(text) = name() {
                names.insert(item, term, &text);
            }
        }
    }

    pub fn remove(&mut self, item: ItemId, own: &ItemMentions) {
        for &(term, kind) in &own.mentions {
            match kind {
                MentionKind::Labelled => self.labels.remove(item),
                MentionKind::GivenSynonym => self.synonyms.remove(item),
                MentionKind::Declared(kind) => self.declaration_counts[kind as usize] -= 1,
                _ => {}
            }
            let list = self.mentions.entry(term);
            if let Ok(place) = list.binary_search(&Mention::new(kind, item)) {
                list.remove(place);
            }
            if list.is_empty() {
                self.mentions.tidy(term, SmallVec::is_empty);
            }
        }
        if let Some(value) = self.values.get_mut(item.index()) {
            *value = None;
        }
        self.problems.remove(&item);
    }

    pub fn value(&self, item: ItemId) -> Option<Term> {
        self.values.get(item.index()).copied().flatten()
    }

    fn list(&self, term: Term) -> &[Mention] {
        self.mentions.get(term).map_or(&[], |list| list)
    }

    pub fn items(
        &self,
        term: Term,
        kind: MentionKind,
    ) -> impl ExactSizeIterator<Item = ItemId> + use<'_> {
        let list = self.list(term);
        let list = &list[list.partition_point(|mention| mention.is_before(kind))..];
        let count = list.partition_point(|mention| mention.is(kind));
        list[..count].iter().map(|mention| mention.item())
    }

    pub fn has(&self, term: Term, kind: MentionKind) -> bool {
        let list = self.list(term);
        let first = match list.first() {
            Some(first) if first.is_before(kind) => {
                list.get(list.partition_point(|mention| mention.is_before(kind)))
            }
            first => first,
        };
        first.is_some_and(|mention| mention.is(kind))
    }

    /// Whether `entity` is declared or used as this kind.
    pub fn is_of_kind(&self, entity: Term, kind: EntityKind) -> bool {
        self.has(entity, MentionKind::Declared(kind)) || self.has(entity, MentionKind::Used(kind))
    }

    /// The kinds that this file shows `iri` to have. Functional syntax shows most by their use alone.
    pub fn kinds_shown(&self, iri: Term) -> EntityKinds {
        let mut kinds = EntityKinds::default();
        if self.list(iri).is_empty() {
            return kinds;
        }
        for kind in EntityKind::ALL {
            let counts_if_used =
                !matches!(kind, EntityKind::AnnotationProperty | EntityKind::Individual);
            if self.has(iri, MentionKind::Declared(kind))
                || counts_if_used && self.has(iri, MentionKind::Used(kind))
            {
                kinds.insert(kind);
            }
        }
        kinds
    }

    /// An item comes once for each way in which it mentions `term`.
    pub fn all_items(&self, term: Term) -> impl Iterator<Item = ItemId> + use<'_> {
        self.list(term).iter().map(|mention| mention.item())
    }

    fn lists(&self) -> impl Iterator<Item = (Term, &[Mention])> {
        self.mentions
            .iter()
            .map(|(term, list)| (term, &list[..]))
            .filter(|(_, list)| !list.is_empty())
    }

    pub fn terms(&self) -> impl Iterator<Item = Term> {
        self.lists().map(|(term, _)| term)
    }

    /// The IRIs that are declared or used as an entity.
    pub fn entities(&self) -> impl Iterator<Item = Term> {
        self.terms_led_by(|first| first.is_before(MentionKind::Labelled))
    }

    /// The entities, and the IRIs that only have a label here.
    pub fn named(&self) -> impl Iterator<Item = Term> {
        self.terms_led_by(|first| !first.is_after(MentionKind::Labelled))
    }

    /// The IRIs that are declared, used or annotated.
    pub fn subjects(&self) -> impl Iterator<Item = Term> {
        self.terms_led_by(|first| first.is_before(MentionKind::Referenced))
    }

    pub fn with_several(&self, kind: MentionKind) -> Vec<Term> {
        self.subjects().filter(|&term| self.items(term, kind).len() > 1).collect()
    }

    pub fn local_names(&self, terms: &Terms) -> LocalNames {
        let mut names = LocalNames::default();
        for entity in self.entities() {
            let kinds = EntityKind::ALL.into_iter().filter(|&kind| self.is_of_kind(entity, kind));
            kinds.for_each(|kind| names.add(terms, entity, kind));
        }
        names
    }

    /// The annotation assertions about `subject` that share their fingerprint with another.
    pub fn lookalike_assertions(&self, subject: Term) -> Vec<ItemId> {
        self.lookalikes(self.list(subject))
    }

    fn lookalikes(&self, list: &[Mention]) -> Vec<ItemId> {
        let list = &list[list.partition_point(|it| it.is_before(MentionKind::Labelled))..];
        let list = &list[..list.partition_point(|it| !it.is_after(MentionKind::Annotated))];
        let mut by_fingerprint: SmallVec<[(u32, ItemId); 32]> =
            list.iter().map(|it| (self.fingerprints[it.item().index()], it.item())).collect();
        by_fingerprint.sort_unstable_by_key(|&(fingerprint, _)| fingerprint);
        let runs = by_fingerprint.chunk_by(|a, b| a.0 == b.0).filter(|run| run.len() > 1);
        runs.flatten().map(|&(_, item)| item).collect()
    }

    /// Leaves out the terms that this file mentions in the ordinary way: an entity that is declared
    /// as the one kind that it is used as and is not deprecated, an axiom or a label that stands once.
    pub fn irregular_terms(&self) -> impl Iterator<Item = Term> {
        let is_irregular = |list: &[Mention]| {
            if !list[0].is_before(MentionKind::LabelText) {
                return list.len() > 1;
            }
            let kinds = MentionKindSet::of(list);
            let is_declared = |kind| kinds.contains(MentionKind::Declared(kind));
            let is_used = |kind| kinds.contains(MentionKind::Used(kind));
            let each = || EntityKind::ALL.into_iter();
            each().any(|kind| is_used(kind) && !is_declared(kind))
                || each().filter(|&kind| is_declared(kind)).count() > 1
                || (kinds.contains(MentionKind::Deprecated) && each().any(is_used))
                || !self.lookalikes(list).is_empty()
        };
        self.lists().filter(move |(_, list)| is_irregular(list)).map(|(term, _)| term)
    }

    pub fn label_texts(&self) -> impl Iterator<Item = Term> {
        self.terms_led_by(|first| first.is(MentionKind::LabelText))
    }

    pub fn axioms(&self) -> impl Iterator<Item = Term> {
        self.terms_led_by(|first| first.is(MentionKind::Axiom))
    }

    fn terms_led_by(&self, wanted: impl Fn(Mention) -> bool) -> impl Iterator<Item = Term> {
        self.lists().filter(move |(_, list)| wanted(list[0])).map(|(term, _)| term)
    }
}
