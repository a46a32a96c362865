//! Clauses that are matched against the graph as they stand: rules, keys and disjoint properties.

use owl_lsp_matrix::{Argument, Atom, Caveat, Clause, Concept, Name, Role, Slot, Sort};
use owl_lsp_terms::{Node, Term};

use super::{ConceptId, NAMED, Program, everything};
use crate::roles::RoleId;

#[derive(Clone, Copy)]
pub(crate) enum Place {
    Variable,
    Constant(Term),
    /// The successor that this demand gives an earlier place.
    Successor(ConceptId, Slot),
}

#[derive(Clone, Copy)]
pub(crate) enum Pattern {
    Is(ConceptId, Slot),
    Edge(RoleId, Slot, Slot),
    Equal(Slot, Slot),
}

pub(crate) struct Join {
    pub places: Vec<Place>,
    /// The conditions on variables, which a match must meet.
    pub concepts: Vec<(ConceptId, Slot)>,
    pub edges: Vec<(RoleId, Slot, Slot)>,
    /// Given a match, one of these has the truth value beside it.
    pub outcomes: Vec<(Pattern, bool)>,
    /// It applies to named individuals only.
    pub is_guarded: bool,
    pub is_live: bool,
    pub axiom: Term,
    pub clause: usize,
}

impl Program {
    pub(super) fn add_join(&mut self, clause: &Clause, index: usize) -> Result<(), Caveat> {
        let mut join = Join {
            places: Vec::new(),
            concepts: Vec::new(),
            edges: Vec::new(),
            outcomes: Vec::new(),
            is_guarded: true,
            is_live: true,
            axiom: clause.axiom,
            clause: index,
        };
        for (slot, argument) in (0..).zip(&clause.arguments) {
            join.places.push(match argument {
                Argument::Constant(term) if self.verbatim || self.sort_of(*term) == Sort::Data => {
                    Place::Constant(*term)
                }
                Argument::Constant(term) => {
                    join.concepts.push((self.nominal(*term), slot));
                    Place::Variable
                }
                Argument::Apply(function, of) => self
                    .demand(function)
                    .map_or(Place::Variable, |demand| Place::Successor(demand, *of)),
                Argument::Variable(_) | Argument::Anything => Place::Variable,
            });
        }
        for literal in &clause.literals {
            let on_variables = literal
                .atom
                .slots()
                .all(|slot| matches!(join.places[slot as usize], Place::Variable));
            let is_condition = literal.positive && on_variables;
            let pattern = match literal.atom {
                Atom::Is(ref concept, slot) => Pattern::Is(self.concept(concept)?, slot),
                Atom::Related(property, sort, a, b) => {
                    Pattern::Edge(self.roles.id(Role { property, inverse: false, sort }), a, b)
                }
                Atom::Equal(a, b) => Pattern::Equal(a, b),
            };
            let is_values = matches!(literal.atom, Atom::Is(Concept::Name(Name::Values(_)), _));
            match pattern {
                Pattern::Is(concept, slot) if is_condition && !is_values => {
                    join.concepts.push((concept, slot))
                }
                Pattern::Edge(role, a, b) if is_condition => join.edges.push((role, a, b)),
                _ => join.outcomes.push((pattern, !literal.positive)),
            }
        }
        for (slot, argument) in (0..).zip(&clause.arguments) {
            let &Argument::Variable(sort) = argument else { continue };
            let edges = join.edges.iter().filter(|edge| edge.1 == slot || edge.2 == slot).count();
            if edges == 0 && !join.concepts.iter().any(|condition| condition.1 == slot) {
                join.concepts.push((everything(sort), slot));
            }
            self.compares_values |=
                sort == Sort::Data && (edges > 1 || edges == 1 && !join.outcomes.is_empty());
            join.is_guarded &= sort == Sort::Data || join.concepts.contains(&(NAMED, slot));
        }
        let anonymous = clause.arguments.iter().find_map(|argument| match *argument {
            Argument::Constant(term) if matches!(self.terms.node(term), Node::Anonymous { .. }) => {
                Some(term)
            }
            _ => None,
        });
        for &(role, ..) in &join.edges {
            if !join.is_guarded {
                self.roles.require_simple(role)?;
            } else if let (true, Some(part)) = (self.roles.is_composite(role), anonymous) {
                let reason = "a rule over a transitive or chained property needs named individuals";
                return Err(Caveat::Unsupported { part, reason });
            } else if self.roles.is_composite(role) && !self.traced_roles.contains(&role) {
                self.roles.automaton(role)?;
                self.traced_roles.push(role);
                self.individuals()
                    .into_iter()
                    .for_each(|individual| self.trace_role_from(role, individual));
            }
        }
        self.index_join(join);
        Ok(())
    }

    /// Whether a key or a rule makes it matter which individuals have names.
    pub fn has_guarded_joins(&self) -> bool {
        self.joins.iter().any(|join| join.is_live && join.is_guarded)
    }

    fn index_join(&mut self, join: Join) {
        let id = self.joins.len() as u32;
        for &(concept, slot) in &join.concepts {
            self.concepts[concept.index()].joins.push((id, slot));
        }
        self.edge_joins.resize(self.roles.len(), Vec::new());
        for (position, edge) in join.edges.iter().enumerate() {
            for sub in self.roles.subs(edge.0) {
                self.edge_joins[sub.index()].push((id, position));
            }
        }
        self.joins.push(join);
        self.changes.sweeping = true;
    }

    pub(super) fn remove_joins(&mut self, axiom: Term) {
        for join in self.joins.iter_mut().filter(|join| join.axiom == axiom) {
            join.is_live = false;
        }
        self.changes.sweeping = true;
    }
}
