//! The unary predicates of a program: the matrix's own, and the helpers that stand for its edges.

use std::sync::Arc;

use owl_lsp_matrix::values::{self, ValueSet};
use owl_lsp_matrix::{Caveat, Concept, Count, Function, Name, Role, Signed, Sort};
use owl_lsp_terms::{Term, Terms};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use thin_vec::ThinVec;

use super::{Concepts, Edit, Program};
use crate::roles::RoleId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ConceptId(pub(crate) u32);

pub(crate) const THING: ConceptId = ConceptId(0);
pub(crate) const LITERAL: ConceptId = ConceptId(1);
pub(crate) const NAMED: ConceptId = ConceptId(2);

impl ConceptId {
    pub const THING: ConceptId = THING;

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

pub(crate) fn everything(sort: Sort) -> ConceptId {
    if sort == Sort::Data { LITERAL } else { THING }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Key {
    Matrix(Concept),
    Nominal(Term),
    Loop(RoleId),
    Link(RoleId, Term),
    /// Has the Skolem successor of this restriction.
    Demand(Role, Signed),
    /// Is such a successor.
    Filler(Signed),
    Conjunction(Concepts),
    Implication(Concepts, Concepts),
    /// Has a neighbour with this concept. It stands in bodies.
    Some(RoleId, ConceptId),
    /// Has only neighbours with this concept. It stands in heads.
    All(RoleId, ConceptId),
    /// On the way to putting the concept at the end of a composite role.
    State(RoleId, usize, ConceptId),
    Reached(RoleId, Term),
}

/// A number of neighbours: the least for a successor, the most for a bound.
#[derive(Clone, Copy)]
pub(crate) struct Quantity {
    pub number: u64,
    pub role: RoleId,
    pub filler: Option<ConceptId>,
}

#[derive(Clone)]
pub(crate) enum Kind {
    Helper,
    Named,
    Name(Name),
    Values(Signed, Arc<ValueSet>),
    Nominal(Term),
    Loop(RoleId),
    /// Has an edge to this constant, whose nominal is the filler.
    Link(Quantity, Term),
    Some(Quantity, Signed),
    AtLeast(Quantity, Count),
    AtMost(Quantity, Count),
}

impl Kind {
    pub fn successors(&self) -> Option<Quantity> {
        match self {
            Kind::Link(quantity, _) | Kind::Some(quantity, _) | Kind::AtLeast(quantity, _) => {
                Some(*quantity)
            }
            _ => None,
        }
    }

    pub fn values(terms: &Terms, signed: Signed) -> Result<Kind, Caveat> {
        let set = values::set(terms, signed.expression)?;
        Ok(Kind::Values(signed, Arc::new(if signed.negated { set.complement() } else { set })))
    }
}

pub(crate) struct Info {
    pub kind: Kind,
    /// The rules with just this in their body.
    pub rules: SmallVec<[u32; 4]>,
    /// The rules with a longer body, by another concept of it.
    pub partners: FxHashMap<ConceptId, SmallVec<[u32; 4]>>,
    pub pushes: Vec<(RoleId, ConceptId)>,
    /// Each with this concept's position in it.
    pub groups: ThinVec<(u32, u32)>,
    /// Each with the variable that has this concept.
    pub joins: ThinVec<(u32, u32)>,
    /// Some bound counts the neighbours that have it.
    pub is_counted: bool,
    /// It is about the far end of a path of some composite role.
    pub spans_paths: bool,
    /// How much a search should dislike choosing it.
    pub cost: u8,
}

impl Program {
    pub(super) fn intern_built_ins(&mut self) {
        self.create(Kind::Helper, 0);
        self.create(Kind::Helper, 0);
        self.intern(Key::Matrix(Concept::Named), Kind::Named);
    }

    fn create(&mut self, kind: Kind, cost: u8) -> ConceptId {
        self.concepts.push(Info {
            kind,
            rules: SmallVec::new(),
            partners: FxHashMap::default(),
            pushes: Vec::new(),
            groups: ThinVec::new(),
            joins: ThinVec::new(),
            is_counted: false,
            spans_paths: false,
            cost,
        });
        ConceptId(self.concepts.len() as u32 - 1)
    }

    /// The concept, and whether it is new.
    fn intern(&mut self, key: Key, kind: Kind) -> (ConceptId, bool) {
        if let Some(&id) = self.ids.get(&key) {
            return (id, false);
        }
        let cost = match kind {
            Kind::Helper | Kind::Values(..) | Kind::AtMost(..) => 0,
            Kind::Name(_) => 1,
            _ => 3,
        };
        self.has_counting |= matches!(kind, Kind::AtMost(..) | Kind::Values(..));
        let id = self.create(kind, cost);
        self.ids.insert(key, id);
        (id, true)
    }

    pub(crate) fn find(&self, key: &Key) -> Option<ConceptId> {
        self.ids.get(key).copied()
    }

    pub fn class(&mut self, class: Term) -> ConceptId {
        if self.class_ids.len() <= class.index() && !self.is_small() {
            self.class_ids.resize(class.index() + 1, THING);
        }
        if let Some(id) = self.find_class(class) {
            return id;
        }
        let id = self.create(Kind::Name(Name::Class(class)), 2);
        match self.class_ids.get_mut(class.index()) {
            Some(slot) => *slot = id,
            None => drop(self.ids.insert(Key::Matrix(Concept::Name(Name::Class(class))), id)),
        }
        id
    }

    /// A small program is built often, and must not pay for a table as large as the term store.
    fn is_small(&self) -> bool {
        self.concepts.len() < 1000
    }

    pub fn find_class(&self, class: Term) -> Option<ConceptId> {
        let listed = self.class_ids.get(class.index()).copied().filter(|&id| id != THING);
        listed.or_else(|| self.find(&Key::Matrix(Concept::Name(Name::Class(class)))))
    }

    pub(super) fn name(&mut self, name: Name) -> Result<ConceptId, Caveat> {
        let key = Key::Matrix(Concept::Name(name));
        Ok(match name {
            Name::Class(class) => self.class(class),
            Name::Values(signed) => match self.find(&key) {
                Some(id) => id,
                None => self.intern(key, Kind::values(&self.terms, signed)?).0,
            },
            _ => self.intern(key, Kind::Name(name)).0,
        })
    }

    pub(super) fn concept(&mut self, concept: &Concept) -> Result<ConceptId, Caveat> {
        let (count, is_bound) = match concept {
            Concept::Name(name) => return self.name(*name),
            Concept::Named | Concept::Spare(_) => return Ok(NAMED),
            Concept::AtLeast(count) => (*count, false),
            Concept::AtMost(count) => (*count, true),
        };
        let role = self.roles.id(count.of.role);
        self.roles.require_simple(role)?;
        let filler = count.of.filler.map(|name| self.name(name)).transpose()?;
        let quantity = Quantity { number: count.number, role, filler };
        if let (Some(filler), true) = (filler, is_bound) {
            self.concepts[filler.index()].is_counted = true;
            if let Some(Name::Values(signed)) = count.of.filler {
                self.name(Name::Values(signed.complement()))?;
            }
        }
        let kind =
            if is_bound { Kind::AtMost(quantity, count) } else { Kind::AtLeast(quantity, count) };
        Ok(self.intern(Key::Matrix(concept.clone()), kind).0)
    }

    pub(super) fn nominal(&mut self, constant: Term) -> ConceptId {
        self.intern(Key::Nominal(constant), Kind::Nominal(constant)).0
    }

    pub(super) fn self_loop(&mut self, role: RoleId) -> ConceptId {
        let role = role.forward();
        let (id, is_new) = self.intern(Key::Loop(role), Kind::Loop(role));
        if is_new {
            self.loops.push((role, id));
            self.changes.sweeping = true;
        }
        id
    }

    pub(super) fn link(&mut self, role: RoleId, constant: Term) -> ConceptId {
        let quantity = Quantity { number: 1, role, filler: Some(self.nominal(constant)) };
        self.intern(Key::Link(role, constant), Kind::Link(quantity, constant)).0
    }

    /// What marks the successors that a Skolem function picks. A class marks its own.
    pub(super) fn filler(&mut self, filler: Signed) -> ConceptId {
        use owl_lsp_terms::{Node, vocabulary};
        let is_class = filler.sort == Sort::Object
            && !filler.negated
            && matches!(self.terms.node(filler.expression), Node::Iri(_));
        match filler.expression {
            vocabulary::THING if is_class => THING,
            class if is_class && class != vocabulary::NOTHING => self.class(class),
            _ => self.intern(Key::Filler(filler), Kind::Helper).0,
        }
    }

    pub(super) fn demand(&mut self, function: &Function) -> Option<ConceptId> {
        let &Function::Some { role, filler } = function else { return None };
        let marker = (!self.verbatim).then(|| self.filler(filler));
        let quantity = Quantity { number: 1, role: self.roles.id(role), filler: marker };
        Some(self.intern(Key::Demand(role, filler), Kind::Some(quantity, filler)).0)
    }

    /// Each concept of a body has the rest looked up, so a long one is named in parts.
    pub(super) fn shortened(&mut self, body: Concepts) -> Concepts {
        const LONGEST: usize = 32;
        if body.len() <= LONGEST {
            return body;
        }
        let parts =
            body.chunks(LONGEST).map(|part| self.conjunction(part.into(), Sort::Object)).collect();
        self.shortened(parts)
    }

    /// `sort` matters only if there is no concept.
    pub(super) fn conjunction(&mut self, body: Concepts, sort: Sort) -> ConceptId {
        let mut body = self.shortened(body);
        body.sort_unstable();
        match body[..] {
            [] => everything(sort),
            [only] => only,
            _ => {
                let id = self.intern(Key::Conjunction(body.clone()), Kind::Helper).0;
                self.rule(body, [id].into_iter().collect(), Edit::Define);
                id
            }
        }
    }

    pub(super) fn implication(&mut self, mut body: Concepts, head: Concepts) -> ConceptId {
        if let ([], [only]) = (&body[..], &head[..]) {
            return *only;
        }
        let id = self.intern(Key::Implication(body.clone(), head.clone()), Kind::Helper).0;
        body.push(id);
        self.rule(body, head, Edit::Define);
        id
    }

    pub(super) fn some(&mut self, role: RoleId, filler: ConceptId) -> Result<ConceptId, Caveat> {
        self.roles.automaton(role.inverse())?;
        let (id, is_new) = self.intern(Key::Some(role, filler), Kind::Helper);
        if is_new {
            self.concepts[id.index()].spans_paths = self.roles.is_composite(role);
            self.push_along(filler, role.inverse(), id, true)?;
        }
        Ok(id)
    }

    pub(super) fn all(&mut self, role: RoleId, filler: ConceptId) -> Result<ConceptId, Caveat> {
        self.roles.automaton(role)?;
        let (id, is_new) = self.intern(Key::All(role, filler), Kind::Helper);
        if is_new {
            self.concepts[id.index()].spans_paths = self.roles.is_composite(role);
            self.push_along(id, role, filler, false)?;
        }
        Ok(id)
    }

    /// Makes `source` put `target` at the end of every path that implies `role`. If nothing else
    /// derives the target, it can double as the automaton's accepting state.
    fn push_along(
        &mut self,
        source: ConceptId,
        role: RoleId,
        target: ConceptId,
        is_private: bool,
    ) -> Result<(), Caveat> {
        let automaton = self.roles.automaton(role)?;
        let doubles =
            is_private && automaton.accepts.iter().filter(|&&accepts| accepts).count() == 1;
        let mut states = Vec::new();
        for (state, moves) in automaton.transitions.iter().enumerate() {
            let is_reentered = || automaton.transitions.iter().flatten().any(|to| to.1 == 0);
            states.push(if automaton.accepts[state] && (doubles || moves.is_empty()) {
                target
            } else if state == 0 && !is_reentered() {
                source
            } else {
                self.intern(Key::State(role, state, target), Kind::Helper).0
            });
        }
        for (state, moves) in automaton.transitions.iter().enumerate() {
            for &(label, to) in moves {
                self.push(states[state], label, states[to]);
                if state == 0 && states[0] != source {
                    self.push(source, label, states[to]);
                }
            }
            if automaton.accepts[state] {
                self.rule(
                    [states[state]].into_iter().collect(),
                    [target].into_iter().collect(),
                    Edit::Define,
                );
            }
        }
        Ok(())
    }

    /// Gives `individual` a real edge to each named individual that a path of `role` leads to.
    pub(super) fn trace_role_from(&mut self, role: RoleId, individual: Term) {
        let (reached, is_new) = self.intern(Key::Reached(role, individual), Kind::Helper);
        let source = self.nominal(individual);
        if is_new && self.push_along(source, role, reached, true).is_ok() {
            let link = self.link(role.inverse(), individual);
            self.rule(
                [reached, NAMED].into_iter().collect(),
                [link].into_iter().collect(),
                Edit::Define,
            );
        }
    }
}
