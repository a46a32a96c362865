//! For each term, the items of one file that mention it, and in which role.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use owl_lsp_readers::functional::{Lowering, unknown_prefix};
use owl_lsp_syntax::{ItemId, Problem, SyntaxNode};
use owl_lsp_terms::{Category, EntityKind, Keyword, Term, TermMap, vocabulary};
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use crate::names::Names;

/// How an item mentions a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MentionKind {
    Declared(EntityKind),
    /// In a place that only an entity of this kind can take.
    Used(EntityKind),
    /// This and the next four: as the subject of an annotation assertion.
    Labelled,
    GivenSynonym,
    Defined,
    Deprecated,
    Annotated,
    /// Any other place of an IRI, such as an annotation's value.
    Referenced,
    /// The term is the literal of a label.
    LabelText,
    /// The term is the item's axiom.
    Axiom,
}

impl MentionKind {
    fn number(self) -> u32 {
        match self {
            MentionKind::Declared(kind) => kind as u32,
            MentionKind::Used(kind) => 6 + kind as u32,
            MentionKind::Labelled => 12,
            MentionKind::GivenSynonym => 13,
            MentionKind::Defined => 14,
            MentionKind::Deprecated => 15,
            MentionKind::Annotated => 16,
            MentionKind::Referenced => 17,
            MentionKind::LabelText => 18,
            MentionKind::Axiom => 19,
        }
    }

    fn of_subject(property: Option<Term>, value: SyntaxNode) -> MentionKind {
        use vocabulary::*;
        if value.children().next().is_none() {
            return MentionKind::Annotated;
        }
        match property {
            Some(LABEL | PREFERRED_LABEL) => MentionKind::Labelled,
            Some(
                EXACT_SYNONYM | BROAD_SYNONYM | NARROW_SYNONYM | RELATED_SYNONYM
                | ALTERNATIVE_LABEL | ALTERNATIVE_TERM,
            ) => MentionKind::GivenSynonym,
            Some(OBO_DEFINITION | SKOS_DEFINITION) => MentionKind::Defined,
            Some(DEPRECATED) if matches!(value.lexical_form().as_deref(), Some("true" | "1")) => {
                MentionKind::Deprecated
            }
            _ => MentionKind::Annotated,
        }
    }
}

/// A role above an item's index, so that a sorted list keeps each role's items together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Mention(u32);

impl Mention {
    const ITEM_BITS: u32 = 27;

    fn new(role: MentionKind, item: ItemId) -> Mention {
        Mention(role.number() << Mention::ITEM_BITS | item.index() as u32)
    }

    fn role(self) -> u32 {
        self.0 >> Mention::ITEM_BITS
    }

    fn item(self) -> ItemId {
        ItemId::from_index((self.0 & ((1 << Mention::ITEM_BITS) - 1)) as usize)
    }
}

/// What one item adds to the index.
#[derive(Default)]
pub(crate) struct Entry {
    pub mentions: Vec<(Term, MentionKind)>,
    /// The item's axiom, or its label's literal.
    value: Option<Term>,
    /// A hash of an annotation assertion's text, which is not interned. Else 0.
    fingerprint: u32,
    /// Relative to the item's start.
    problems: Vec<Problem>,
}

impl Entry {
    pub fn axiom(&self) -> Option<Term> {
        self.mentions
            .last()
            .filter(|(_, role)| *role == MentionKind::Axiom)
            .map(|&(axiom, _)| axiom)
    }

    pub fn read(&mut self, root: SyntaxNode, lowering: &mut Lowering) {
        self.mentions.clear();
        self.problems.clear();
        (self.value, self.fingerprint) = (None, 0);
        let Some(keyword) = root.keyword() else { return };
        if keyword == Keyword::AnnotationAssertion {
            self.fingerprint = FxBuildHasher.hash_one(root.text()) as u32;
        }
        if matches!(keyword, Keyword::Prefix | Keyword::Ontology) {
            return;
        }
        let is_axiom = keyword.is_logical_axiom() || keyword == Keyword::Declaration;
        let mut property = None;
        for child in root.children() {
            let is_argument = !child.is_annotation();
            for node in child.descendants().filter(|node| node.is_iri()) {
                let Some(term) = lowering.name(node.text()) else {
                    let is_needed = is_argument && (is_axiom || keyword == Keyword::Import);
                    self.problems.push(unknown_prefix(node, is_needed).moved(root.span().start, 0));
                    continue;
                };
                if let Some(warning) = lowering.assumed_prefix(node) {
                    self.problems.push(warning.moved(root.span().start, 0));
                }
                let role = match (node.category(), node.category().entity_kind()) {
                    (_, Some(kind)) if is_argument && keyword == Keyword::Declaration => {
                        MentionKind::Declared(kind)
                    }
                    (_, Some(kind)) => MentionKind::Used(kind),
                    (Category::AnnotationSubject, _) => {
                        let value = root.children().last().unwrap_or(root);
                        let role = MentionKind::of_subject(property, value);
                        if role == MentionKind::Labelled {
                            self.value = lowering.term(value);
                            self.mentions
                                .extend(self.value.map(|text| (text, MentionKind::LabelText)));
                        }
                        role
                    }
                    _ => MentionKind::Referenced,
                };
                if is_argument {
                    property = Some(term);
                }
                self.mentions.push((term, role));
            }
        }
        if is_axiom {
            self.value = lowering.term(root);
            self.mentions.extend(self.value.map(|axiom| (axiom, MentionKind::Axiom)));
        }
    }
}

#[derive(Default)]
pub(crate) struct Index {
    mentions: TermMap<SmallVec<[Mention; 4]>>,
    values: Vec<Option<Term>>,
    fingerprints: Vec<u32>,
    pub problems: BTreeMap<ItemId, Vec<Problem>>,
    /// Whether `labels` and `synonyms` stay empty.
    skips_names: bool,
    pub labels: Names,
    pub synonyms: Names,
    /// For each kind of entity.
    pub declaration_counts: [usize; 6],
}

impl Index {
    pub fn new(expected_items: usize, skips_names: bool) -> Index {
        let (values, fingerprints) =
            (Vec::with_capacity(expected_items), Vec::with_capacity(expected_items));
        Index { values, fingerprints, skips_names, ..Index::default() }
    }

    /// For loading: the mentions stay out of order until `sort`.
    pub fn push(&mut self, item: ItemId, root: SyntaxNode, entry: &Entry) {
        for &(term, role) in &entry.mentions {
            let (list, mention) = (self.mentions.entry(term), Mention::new(role, item));
            if list.last() != Some(&mention) {
                list.push(mention);
            }
        }
        self.record(item, root, entry);
    }

    pub fn sort(&mut self) {
        for list in self.mentions.values_mut().filter(|list| list.len() > 1) {
            list.sort_unstable();
            list.dedup();
        }
    }

    /// Adds the index of a later stretch of the file, whose terms were interned elsewhere.
    pub fn append(&mut self, later: Index, first_item: usize, translation: &[Term]) {
        let moved = |item: ItemId| ItemId::from_index(first_item + item.index());
        let translated = |term: Term| translation[term.index()];
        for (term, mut list) in later.mentions.into_entries().filter(|(_, list)| !list.is_empty()) {
            list.iter_mut().for_each(|mention| mention.0 += first_item as u32);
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

    pub fn insert(&mut self, item: ItemId, root: SyntaxNode, entry: &Entry) {
        for &(term, role) in &entry.mentions {
            let (list, mention) = (self.mentions.entry(term), Mention::new(role, item));
            if let Err(place) = list.binary_search(&mention) {
                list.insert(place, mention);
            }
        }
        self.record(item, root, entry);
    }

    fn record(&mut self, item: ItemId, root: SyntaxNode, entry: &Entry) {
        if entry.value.is_some() {
            self.values.resize(self.values.len().max(item.index() + 1), None);
            self.values[item.index()] = entry.value;
        }
        self.fingerprints.resize(self.fingerprints.len().max(item.index() + 1), 0);
        self.fingerprints[item.index()] = entry.fingerprint;
        if !entry.problems.is_empty() {
            self.problems.insert(item, entry.problems.clone());
        }
        for &(term, role) in &entry.mentions {
            let names = match role {
                MentionKind::Labelled | MentionKind::GivenSynonym if self.skips_names => continue,
                MentionKind::Labelled => &mut self.labels,
                MentionKind::GivenSynonym => &mut self.synonyms,
                MentionKind::Declared(kind) => {
                    self.declaration_counts[kind as usize] += 1;
                    continue;
                }
                _ => continue,
            };
            if let Some(text) = root.children().last().and_then(SyntaxNode::lexical_form) {
                names.insert(item, term, &text);
            }
        }
    }

    pub fn remove(&mut self, item: ItemId, entry: &Entry) {
        for &(term, role) in &entry.mentions {
            match role {
                MentionKind::Labelled => self.labels.remove(item),
                MentionKind::GivenSynonym => self.synonyms.remove(item),
                MentionKind::Declared(kind) => self.declaration_counts[kind as usize] -= 1,
                _ => {}
            }
            let list = self.mentions.entry(term);
            if let Ok(place) = list.binary_search(&Mention::new(role, item)) {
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
        role: MentionKind,
    ) -> impl ExactSizeIterator<Item = ItemId> + use<'_> {
        let list = self.list(term);
        let list = &list[list.partition_point(|mention| mention.role() < role.number())..];
        let count = list.partition_point(|mention| mention.role() == role.number());
        list[..count].iter().map(|mention| mention.item())
    }

    pub fn has(&self, term: Term, role: MentionKind) -> bool {
        let (list, role) = (self.list(term), role.number());
        let first = match list.first() {
            Some(first) if first.role() < role => {
                list.get(list.partition_point(|it| it.role() < role))
            }
            first => first,
        };
        first.is_some_and(|mention| mention.role() == role)
    }

    /// An item comes once for each role in which it mentions `term`.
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
        self.terms_led_by(|role| role < MentionKind::Labelled.number())
    }

    /// The annotation assertions about `subject` that share their fingerprint with another.
    pub fn lookalike_assertions(&self, subject: Term) -> Vec<ItemId> {
        self.lookalikes(self.list(subject))
    }

    fn lookalikes(&self, list: &[Mention]) -> Vec<ItemId> {
        let list = &list[list.partition_point(|it| it.role() < MentionKind::Labelled.number())..];
        let list = &list[..list.partition_point(|it| it.role() <= MentionKind::Annotated.number())];
        let mut printed: SmallVec<[(u32, ItemId); 32]> =
            list.iter().map(|it| (self.fingerprints[it.item().index()], it.item())).collect();
        printed.sort_unstable_by_key(|&(fingerprint, _)| fingerprint);
        let runs = printed.chunk_by(|a, b| a.0 == b.0).filter(|run| run.len() > 1);
        runs.flatten().map(|&(_, item)| item).collect()
    }

    /// Leaves out the terms that this file mentions in the ordinary way: an entity that is declared
    /// as the one kind that it is used as and is not deprecated, an axiom or a label that stands once.
    pub fn irregular_terms(&self) -> impl Iterator<Item = Term> {
        let is_irregular = |list: &[Mention]| {
            if list[0].role() >= MentionKind::LabelText.number() {
                return list.len() > 1;
            }
            let roles = list.iter().fold(0u32, |roles, mention| roles | 1 << mention.role());
            let (declared, used) = (roles & 0b11_1111, roles >> 6 & 0b11_1111);
            used & !declared != 0
                || declared.count_ones() > 1
                || (used != 0 && roles & 1 << MentionKind::Deprecated.number() != 0)
                || !self.lookalikes(list).is_empty()
        };
        self.lists().filter(move |(_, list)| is_irregular(list)).map(|(term, _)| term)
    }

    pub fn label_texts(&self) -> impl Iterator<Item = Term> {
        self.terms_led_by(|role| role == MentionKind::LabelText.number())
    }

    pub fn axioms(&self) -> impl Iterator<Item = Term> {
        self.terms_led_by(|role| role == MentionKind::Axiom.number())
    }

    fn terms_led_by(&self, wanted: impl Fn(u32) -> bool) -> impl Iterator<Item = Term> {
        self.lists().filter(move |(_, list)| wanted(list[0].role())).map(|(term, _)| term)
    }
}
