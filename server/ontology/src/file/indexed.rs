//! A finished reading with its index, and how it takes in a revision item by item.

use std::borrow::Cow;
use std::sync::OnceLock;

use owl_lsp_readers::reading::{EntityKinds, Reading, Rereader, Revision, Statement};
use owl_lsp_syntax::{ItemId, Problem};
use owl_lsp_terms::{Node, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::history::History;
use super::places::PlacedStatements;
use super::target::IndexTarget;
use crate::index::{ItemMentions, LocalNames, MentionIndex};

pub(crate) type KindTable = FxHashMap<Term, EntityKinds>;

#[derive(Default)]
pub(super) struct IndexedStatements {
    pub statements: PlacedStatements,
    pub problems: Vec<Problem>,
    pub index: MentionIndex,
    /// Made on first use, since only an editor needs it.
    pub local_names: OnceLock<LocalNames>,
    /// What the reader asked about the kinds in other files, and was told.
    pub assumed_kinds: KindTable,
    /// If an edit can be read without the rest of the text.
    pub rereader: Option<Box<dyn Rereader>>,
}

/// The axioms of the items that a revision took out and put in.
#[derive(Default)]
pub(super) struct RevisedAxioms {
    pub removed: FxHashSet<Term>,
    pub added: Vec<Term>,
}

/// The text of an annotation assertion's literal.
fn value_text<'a>(statement: Statement, terms: &'a Terms) -> Option<Cow<'a, str>> {
    match terms.node(*terms.applied(statement.axiom)?.1.last()?) {
        Node::Literal { lexical, .. } => Some(lexical.into()),
        _ => None,
    }
}

impl IndexedStatements {
    pub fn new(reading: Reading, target: &IndexTarget) -> IndexedStatements {
        let Reading { statements, problems } = reading;
        let terms = &*target.terms;
        let mut index = MentionIndex::new(statements.len(), target.name_search);
        let mut own = ItemMentions::default();
        for (position, statement) in statements.iter().enumerate() {
            own.read_statement(statement, terms);
            index.push(ItemId::from_index(position), &own, || value_text(statement, terms));
        }
        index.sort();
        let (statements, problems) = (PlacedStatements::new(statements), problems.into_vec());
        IndexedStatements { statements, problems, index, ..IndexedStatements::default() }
    }

    /// An item that the revision repeats stays as it is. With `None`, nothing was changed.
    pub fn revise(
        &mut self,
        revision: &Revision,
        terms: &Terms,
        history: &mut History,
    ) -> Option<RevisedAxioms> {
        let (mut removed, mut replaced) =
            (self.touched_within(revision)?, self.untouched(revision));
        let mut added = Vec::new();
        for statement in revision.statements.iter() {
            let alike = replaced.entry((statement.axiom, statement.span.start)).or_default();
            match alike.iter().position(|&item| self.statements.is_same(item, statement)) {
                Some(position) => _ = alike.remove(position),
                None => added.push(statement),
            }
        }
        removed.extend(replaced.into_values().flatten());

        let (mut own, mut axioms) = (ItemMentions::default(), RevisedAxioms::default());
        for item in removed {
            own.read_statement(self.statements.get(item), terms);
            self.statements.remove(item);
            self.index.remove(item, &own);
            history.record_touched(own.terms());
            axioms.removed.extend(own.axiom());
        }
        for statement in added {
            own.read_statement(statement, terms);
            self.index
                .insert(self.statements.push(statement), &own, || value_text(statement, terms));
            self.local_names.get_mut().into_iter().for_each(|names| names.add_all(terms, &own));
            history.record_touched(own.terms());
            axioms.added.extend(own.axiom());
        }
        self.rereader.take_if(|_| self.statements.is_mostly_removed());
        Some(axioms)
    }

    /// The items that the edit touched, if the revision replaces them all.
    fn touched_within(&self, revision: &Revision) -> Option<Vec<ItemId>> {
        let is_replaced = |&item: &ItemId| {
            // A deleted item may have shrunk to the very end of a region.
            let start = self.statements.span(item).start;
            let next = revision.regions.partition_point(|region| region.end < start);
            revision.regions.get(next).is_some_and(|region| region.start <= start)
        };
        let touched = self.statements.touched();
        touched.iter().all(is_replaced).then(|| touched.iter().copied().collect())
    }

    /// The other items that it replaces, by their axioms and starts.
    fn untouched(&self, revision: &Revision) -> FxHashMap<(Term, usize), SmallVec<[ItemId; 1]>> {
        let mut found = FxHashMap::<_, SmallVec<_>>::default();
        for item in self.statements.items_near(&revision.regions) {
            let start = self.statements.span(item).start;
            if revision.replaces(start) && !self.statements.touched().contains(&item) {
                found.entry((self.statements.get(item).axiom, start)).or_default().push(item);
            }
        }
        found
    }
}
