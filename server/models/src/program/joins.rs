//! Clauses that are matched against the graph as they stand: rules, keys and disjoint properties.

use std::ops::Index;

use owl_lsp_matrix::{Argument, Atom, Caveat, Clause, Concept, Name, Role, Slot, Sort};
use owl_lsp_terms::{Node, Term};

use super::concepts::{ConceptTable, JoinVariable};
use super::ids::{ConceptId, JoinId, NAMED, top_concept};
use super::{Program, helpers, paths};
use crate::roles::{RoleHierarchy, RoleId};

#[derive(Clone, Copy)]
pub(crate) enum JoinArgument {
    Variable,
    Constant(Term),
    /// The successor that this existential restriction gives an earlier argument.
    Successor(ConceptId, Slot),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct ConceptPattern {
    pub concept: ConceptId,
    pub slot: Slot,
}

#[derive(Clone, Copy)]
pub(crate) struct EdgePattern {
    pub role: RoleId,
    pub from: Slot,
    pub to: Slot,
}

impl EdgePattern {
    pub fn mentions(self, slot: Slot) -> bool {
        self.from == slot || self.to == slot
    }

    pub fn inverse(self) -> EdgePattern {
        EdgePattern { role: self.role.inverse(), from: self.to, to: self.from }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum AtomPattern {
    Concept(ConceptPattern),
    Edge(EdgePattern),
    Equal(Slot, Slot),
}

impl AtomPattern {
    pub fn mentions(self, slot: Slot) -> bool {
        match self {
            AtomPattern::Concept(pattern) => pattern.slot == slot,
            AtomPattern::Edge(pattern) => pattern.mentions(slot),
            AtomPattern::Equal(a, b) => a == slot || b == slot,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct HeadLiteral {
    pub atom: AtomPattern,
    pub is_positive: bool,
}

/// Wherever `concepts` and `edges` match, one of `head` holds.
pub(crate) struct Join {
    pub arguments: Vec<JoinArgument>,
    pub concepts: Vec<ConceptPattern>,
    pub edges: Vec<EdgePattern>,
    pub head: Vec<HeadLiteral>,
    /// It applies to named individuals only.
    pub is_guarded: bool,
    /// It asks whether two data values are the same.
    pub compares_values: bool,
    pub is_in_force: bool,
    pub axiom: Term,
    /// Its clause's index in the matrix of a verbatim program.
    pub clause: usize,
}

/// One of a join's `edges`.
#[derive(Clone, Copy)]
pub(crate) struct JoinEdge {
    pub join: JoinId,
    pub position: usize,
}

/// Every join that a program has had.
#[derive(Default)]
pub(crate) struct JoinTable {
    joins: Vec<Join>,
    by_role: Vec<Vec<JoinEdge>>,
}

impl JoinTable {
    pub fn iter(&self) -> impl Iterator<Item = (JoinId, &Join)> {
        (0..).map(JoinId::new).zip(&self.joins)
    }

    pub fn in_force(&self) -> impl Iterator<Item = (JoinId, &Join)> {
        self.iter().filter(|(_, join)| join.is_in_force)
    }

    /// The patterns that an edge of `role` matches.
    pub fn edges_matching(&self, role: RoleId) -> &[JoinEdge] {
        self.by_role.get(role.index()).map_or(&[], Vec::as_slice)
    }

    pub(super) fn insert(
        &mut self,
        concepts: &mut ConceptTable,
        roles: &RoleHierarchy,
        join: Join,
    ) -> JoinId {
        let id = JoinId::new(self.joins.len());
        for &ConceptPattern { concept, slot } in &join.concepts {
            concepts[concept].joins.push(JoinVariable { join: id, slot });
        }
        self.joins.push(join);
        self.index_edges(roles, id);
        id
    }

    /// Returns the axiom's joins.
    pub(super) fn remove(&mut self, concepts: &mut ConceptTable, axiom: Term) -> Vec<JoinId> {
        let own = self.in_force().filter(|(_, join)| join.axiom == axiom);
        let removed: Vec<JoinId> = own.map(|(id, _)| id).collect();
        for &id in &removed {
            self.joins[id.index()].is_in_force = false;
            for pattern in &self[id].concepts {
                concepts[pattern.concept].joins.retain(|it| it.join != id);
            }
            self.by_role.iter_mut().for_each(|edges| edges.retain(|it| it.join != id));
        }
        removed
    }

    /// Follows a change to the hierarchy.
    pub(super) fn reindex(&mut self, roles: &RoleHierarchy) {
        self.by_role.clear();
        let ids: Vec<JoinId> = self.in_force().map(|(id, _)| id).collect();
        ids.into_iter().for_each(|id| self.index_edges(roles, id));
    }

    fn index_edges(&mut self, roles: &RoleHierarchy, id: JoinId) {
        self.by_role.resize(roles.len(), Vec::new());
        for (position, edge) in self.joins[id.index()].edges.iter().enumerate() {
            for sub in roles.subroles(edge.role) {
                self.by_role[sub.index()].push(JoinEdge { join: id, position });
            }
        }
    }
}

impl Index<JoinId> for JoinTable {
    type Output = Join;

    #[inline]
    fn index(&self, join: JoinId) -> &Join {
        &self.joins[join.index()]
    }
}

pub(super) fn compile(
    program: &mut Program,
    clause: &Clause,
    index: usize,
) -> Result<Join, Caveat> {
    let mut join = Join {
        arguments: Vec::new(),
        concepts: Vec::new(),
        edges: Vec::new(),
        head: Vec::new(),
        is_guarded: true,
        compares_values: false,
        is_in_force: true,
        axiom: clause.axiom,
        clause: index,
    };
    add_arguments(program, clause, &mut join);
    let has_skolem_term =
        || join.arguments.iter().any(|it| matches!(it, JoinArgument::Successor(..)));
    debug_assert!(program.is_verbatim || !has_skolem_term(), "lifting relies on this");
    add_literals(program, clause, &mut join)?;
    for (slot, argument) in (0..).zip(&clause.arguments) {
        let &Argument::Variable(sort) = argument else { continue };
        let edges = join.edges.iter().filter(|edge| edge.mentions(slot)).count();
        if edges == 0 && !join.concepts.iter().any(|pattern| pattern.slot == slot) {
            join.concepts.push(ConceptPattern { concept: top_concept(sort), slot });
        }
        join.compares_values |=
            sort == Sort::Data && (edges > 1 || edges == 1 && !join.head.is_empty());
        join.is_guarded &=
            sort == Sort::Data || join.concepts.contains(&ConceptPattern { concept: NAMED, slot });
    }
    materialize_composite_roles(program, clause, &join)?;
    Ok(join)
}

fn add_arguments(program: &mut Program, clause: &Clause, join: &mut Join) {
    for (slot, argument) in (0..).zip(&clause.arguments) {
        join.arguments.push(match *argument {
            Argument::Constant(term)
                if program.is_verbatim || program.sort_of(term) == Sort::Data =>
            {
                JoinArgument::Constant(term)
            }
            Argument::Constant(term) => {
                let concept = program.concepts.nominal(term);
                join.concepts.push(ConceptPattern { concept, slot });
                JoinArgument::Variable
            }
            Argument::Apply(ref function, of) => helpers::existential(program, function)
                .map_or(JoinArgument::Variable, |concept| JoinArgument::Successor(concept, of)),
            Argument::Variable(_) | Argument::Anything => JoinArgument::Variable,
        });
    }
}

fn add_literals(program: &mut Program, clause: &Clause, join: &mut Join) -> Result<(), Caveat> {
    for literal in &clause.literals {
        let is_variable = |slot| matches!(join.arguments[slot as usize], JoinArgument::Variable);
        let is_condition = literal.positive && literal.atom.slots().all(is_variable);
        let atom = match literal.atom {
            Atom::Is(ref concept, slot) => {
                AtomPattern::Concept(ConceptPattern { concept: program.predicate(concept)?, slot })
            }
            Atom::Related(property, sort, from, to) => {
                let role = program.roles.id(Role { property, inverse: false, sort });
                AtomPattern::Edge(EdgePattern { role, from, to })
            }
            Atom::Equal(a, b) => AtomPattern::Equal(a, b),
        };
        let is_data_range = matches!(literal.atom, Atom::Is(Concept::Name(Name::Values(_)), _));
        match atom {
            AtomPattern::Concept(it) if is_condition && !is_data_range => join.concepts.push(it),
            AtomPattern::Edge(it) if is_condition => join.edges.push(it),
            _ => join.head.push(HeadLiteral { atom, is_positive: !literal.positive }),
        }
    }
    Ok(())
}

/// A join sees only real edges, so those of a composite role are drawn between named individuals.
fn materialize_composite_roles(
    program: &mut Program,
    clause: &Clause,
    join: &Join,
) -> Result<(), Caveat> {
    let anonymous = clause.arguments.iter().find_map(|argument| match *argument {
        Argument::Constant(term) if matches!(program.terms.node(term), Node::Anonymous { .. }) => {
            Some(term)
        }
        _ => None,
    });
    for &EdgePattern { role, .. } in &join.edges {
        program.simplicity_uses.note(role);
        if !join.is_guarded {
            program.roles.require_simple(role)?;
        } else if let (true, Some(part)) = (program.roles.is_composite(role), anonymous) {
            let reason = "a rule over a transitive or chained property needs named individuals";
            return Err(Caveat::Unsupported { part, reason });
        } else if program.roles.is_composite(role) {
            paths::materialize(program, role)?;
        }
    }
    Ok(())
}
