//! The unary predicates of a program, each with an index of what it triggers.

use std::ops::{Index, IndexMut};
use std::sync::Arc;

use owl_lsp_datatypes::ValueSet;
use owl_lsp_matrix::{Caveat, Concept, Count, Name, Role, Signed, Slot, Sort, values};
use owl_lsp_terms::{Node, Term, Terms, vocabulary};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use thin_vec::ThinVec;

use super::ids::{ConceptId, ConceptList, DisjointnessId, JoinId, NAMED, RuleId, THING};
use crate::roles::{RoleHierarchy, RoleId};

/// A smaller program is built often, and must not pay for a table as large as the term store.
const LEAST_FOR_CLASS_TABLE: usize = 1000;

/// The cost of choosing a concept grows with what it is likely to bring about.
const COST_OF_CONSTRAINT: u8 = 0;
const COST_OF_FRESH_NAME: u8 = 1;
const COST_OF_CLASS: u8 = 2;
const COST_OF_NEIGHBOUR: u8 = 3;

/// What a concept stands for. Equal keys give the same concept.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum ConceptKey {
    Matrix(Concept),
    Nominal(Term),
    HasSelf(RoleId),
    HasValue(RoleId, Term),
    /// Has the Skolem successor of this restriction.
    Existential(Role, Signed),
    /// Is such a successor.
    Filler(Signed),
    Conjunction(ConceptList),
    Implication(ConceptList, ConceptList),
    /// Has a neighbour with this concept. It stands in bodies.
    Some(RoleId, ConceptId),
    /// Has only neighbours with this concept. It stands in heads.
    All(RoleId, ConceptId),
    /// A state of one of the role's automata, on the way to putting `end` at the end of a path.
    AutomatonState {
        role: RoleId,
        version: u32,
        state: u32,
        end: ConceptId,
    },
    /// A path of the role leads here from this individual.
    ReachedFrom(RoleId, Term),
}

/// A number of neighbours: the least for an existential or at-least restriction, the most for a
/// bound.
#[derive(Clone, Copy)]
pub(crate) struct Restriction {
    pub number: u64,
    pub role: RoleId,
    pub filler: Option<ConceptId>,
}

/// What having a concept asks of a node, beyond the rules that it triggers.
#[derive(Clone)]
pub(crate) enum ConceptKind {
    /// The compiler made it up, and its rules and propagations are all that it means.
    Helper,
    Named,
    Name(Name),
    Values(Signed, Arc<ValueSet>),
    Nominal(Term),
    HasSelf(RoleId),
    /// Has an edge to this constant, whose nominal is the filler.
    HasValue(Restriction, Term),
    Existential(Restriction, Signed),
    AtLeast(Restriction, Count),
    AtMost(Restriction, Count),
}

impl ConceptKind {
    pub fn values(terms: &Terms, signed: Signed) -> Result<ConceptKind, Caveat> {
        let set = values::set(terms, signed.expression)?;
        let set = if signed.negated { set.complement() } else { set };
        Ok(ConceptKind::Values(signed, Arc::new(set)))
    }

    /// The neighbours that it says exist.
    pub fn required_neighbours(&self) -> Option<Restriction> {
        match self {
            ConceptKind::HasValue(required, _)
            | ConceptKind::Existential(required, _)
            | ConceptKind::AtLeast(required, _) => Some(*required),
            _ => None,
        }
    }
}

/// Every neighbour by `role` has `target`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct RolePropagation {
    pub role: RoleId,
    pub target: ConceptId,
}

/// Where a concept stands in a disjointness.
#[derive(Clone, Copy)]
pub(crate) struct DisjointPosition {
    pub disjointness: DisjointnessId,
    pub position: u32,
}

/// A variable of a join that must have the concept.
#[derive(Clone, Copy)]
pub(crate) struct JoinVariable {
    pub join: JoinId,
    pub slot: Slot,
}

pub(crate) struct ConceptInfo {
    pub kind: ConceptKind,
    /// The rules with just this in their body.
    pub unary_rules: SmallVec<[RuleId; 4]>,
    /// The rules with a longer body, by another concept of it.
    pub rules_by_partner: FxHashMap<ConceptId, SmallVec<[RuleId; 4]>>,
    pub propagations: Vec<RolePropagation>,
    pub disjointness: ThinVec<DisjointPosition>,
    pub joins: ThinVec<JoinVariable>,
    /// Some bound counts the neighbours that have it.
    pub is_counted: bool,
    /// It is about the far end of a path of some composite role.
    pub spans_paths: bool,
    /// Of the alternatives in a disjunction, a search tries the cheapest first.
    pub cost: u8,
}

impl ConceptInfo {
    pub fn position_in(&self, disjointness: DisjointnessId) -> Option<usize> {
        let found = self.disjointness.iter().find(|it| it.disjointness == disjointness);
        found.map(|it| it.position as usize)
    }
}

pub(super) struct InternedConcept {
    pub id: ConceptId,
    pub is_new: bool,
}

/// The concepts of a program. It only grows, so a concept keeps its number across edits.
pub(crate) struct ConceptTable {
    infos: Vec<ConceptInfo>,
    by_key: FxHashMap<ConceptKey, ConceptId>,
    /// Named classes by their terms' indices, since they are looked up far more than the rest.
    /// `THING` marks a gap.
    by_class: Vec<ConceptId>,
    has_counting: bool,
}

impl ConceptTable {
    /// A table with `THING`, `LITERAL` and `NAMED`.
    pub(super) fn new() -> ConceptTable {
        let mut table = ConceptTable {
            infos: Vec::new(),
            by_key: FxHashMap::default(),
            by_class: Vec::new(),
            has_counting: false,
        };
        table.create(ConceptKind::Helper, COST_OF_CONSTRAINT);
        table.create(ConceptKind::Helper, COST_OF_CONSTRAINT);
        table.intern(ConceptKey::Matrix(Concept::Named), ConceptKind::Named);
        table
    }

    pub(super) fn reserve(&mut self, concepts: usize) {
        self.infos.reserve(concepts);
    }

    pub fn len(&self) -> usize {
        self.infos.len()
    }

    /// A concept that a search made up has no entry.
    #[inline]
    pub fn get(&self, concept: ConceptId) -> Option<&ConceptInfo> {
        self.infos.get(concept.index())
    }

    /// Whether some concept counts neighbours or holds data values.
    pub fn has_counting(&self) -> bool {
        self.has_counting
    }

    pub fn find(&self, concept: Concept) -> Option<ConceptId> {
        self.by_key.get(&ConceptKey::Matrix(concept)).copied()
    }

    pub fn find_nominal(&self, constant: Term) -> Option<ConceptId> {
        self.by_key.get(&ConceptKey::Nominal(constant)).copied()
    }

    pub fn find_class(&self, class: Term) -> Option<ConceptId> {
        let listed = self.by_class.get(class.index()).copied().filter(|&id| id != THING);
        listed.or_else(|| self.find(Concept::Name(Name::Class(class))))
    }

    fn create(&mut self, kind: ConceptKind, cost: u8) -> ConceptId {
        self.infos.push(ConceptInfo {
            kind,
            unary_rules: SmallVec::new(),
            rules_by_partner: FxHashMap::default(),
            propagations: Vec::new(),
            disjointness: ThinVec::new(),
            joins: ThinVec::new(),
            is_counted: false,
            spans_paths: false,
            cost,
        });
        ConceptId::new(self.infos.len() - 1)
    }

    pub(super) fn intern(&mut self, key: ConceptKey, kind: ConceptKind) -> InternedConcept {
        if let Some(&id) = self.by_key.get(&key) {
            return InternedConcept { id, is_new: false };
        }
        let cost = match kind {
            ConceptKind::Helper | ConceptKind::Values(..) | ConceptKind::AtMost(..) => {
                COST_OF_CONSTRAINT
            }
            ConceptKind::Name(_) => COST_OF_FRESH_NAME,
            _ => COST_OF_NEIGHBOUR,
        };
        self.has_counting |= matches!(kind, ConceptKind::AtMost(..) | ConceptKind::Values(..));
        let id = self.create(kind, cost);
        self.by_key.insert(key, id);
        InternedConcept { id, is_new: true }
    }

    pub(super) fn helper(&mut self, key: ConceptKey) -> InternedConcept {
        self.intern(key, ConceptKind::Helper)
    }

    pub(super) fn class(&mut self, class: Term) -> ConceptId {
        if self.by_class.len() <= class.index() && self.len() >= LEAST_FOR_CLASS_TABLE {
            self.by_class.resize(class.index() + 1, THING);
        }
        if let Some(id) = self.find_class(class) {
            return id;
        }
        let name = Name::Class(class);
        let id = self.create(ConceptKind::Name(name), COST_OF_CLASS);
        match self.by_class.get_mut(class.index()) {
            Some(slot) => *slot = id,
            None => drop(self.by_key.insert(ConceptKey::Matrix(Concept::Name(name)), id)),
        }
        id
    }

    pub(super) fn name(&mut self, terms: &Terms, name: Name) -> Result<ConceptId, Caveat> {
        let key = ConceptKey::Matrix(Concept::Name(name));
        Ok(match name {
            Name::Class(class) => self.class(class),
            Name::Values(signed) => match self.by_key.get(&key) {
                Some(&id) => id,
                None => self.intern(key, ConceptKind::values(terms, signed)?).id,
            },
            _ => self.intern(key, ConceptKind::Name(name)).id,
        })
    }

    /// The concept for a predicate of the matrix.
    pub(super) fn predicate(
        &mut self,
        terms: &Terms,
        roles: &mut RoleHierarchy,
        concept: &Concept,
    ) -> Result<ConceptId, Caveat> {
        let (count, is_bound) = match concept {
            Concept::Name(name) => return self.name(terms, *name),
            Concept::Named | Concept::Surplus(_) | Concept::Among(_) => return Ok(NAMED),
            Concept::AtLeast(count) => (*count, false),
            Concept::AtMost(count) => (*count, true),
        };
        let role = roles.id(count.of.role);
        roles.require_simple(role)?;
        let filler = count.of.filler.map(|name| self.name(terms, name)).transpose()?;
        if let (Some(filler), true) = (filler, is_bound) {
            self[filler].is_counted = true;
            if let Some(Name::Values(signed)) = count.of.filler {
                self.name(terms, Name::Values(signed.complement()))?;
            }
        }
        let restriction = Restriction { number: count.number, role, filler };
        let kind = if is_bound {
            ConceptKind::AtMost(restriction, count)
        } else {
            ConceptKind::AtLeast(restriction, count)
        };
        Ok(self.intern(ConceptKey::Matrix(concept.clone()), kind).id)
    }

    pub(super) fn nominal(&mut self, constant: Term) -> ConceptId {
        self.intern(ConceptKey::Nominal(constant), ConceptKind::Nominal(constant)).id
    }

    pub(super) fn has_value(&mut self, role: RoleId, constant: Term) -> ConceptId {
        let required = Restriction { number: 1, role, filler: Some(self.nominal(constant)) };
        let kind = ConceptKind::HasValue(required, constant);
        self.intern(ConceptKey::HasValue(role, constant), kind).id
    }

    /// What marks the successors that a Skolem function picks. A class marks its own.
    pub(super) fn filler(&mut self, terms: &Terms, filler: Signed) -> ConceptId {
        let is_class = filler.sort == Sort::Object
            && !filler.negated
            && matches!(terms.node(filler.expression), Node::Iri(_));
        match filler.expression {
            vocabulary::THING if is_class => THING,
            class if is_class && class != vocabulary::NOTHING => self.class(class),
            _ => self.helper(ConceptKey::Filler(filler)).id,
        }
    }
}

impl Index<ConceptId> for ConceptTable {
    type Output = ConceptInfo;

    #[inline]
    fn index(&self, concept: ConceptId) -> &ConceptInfo {
        &self.infos[concept.index()]
    }
}

impl IndexMut<ConceptId> for ConceptTable {
    #[inline]
    fn index_mut(&mut self, concept: ConceptId) -> &mut ConceptInfo {
        &mut self.infos[concept.index()]
    }
}
