//! Whether an individual, with its shape and its told neighbours, is part of a model.
//!
//! At the fixed point every rule and propagation holds. What is left are the bounds, the joins and
//! the data values. "Individuals by shape" in docs/search.md has the argument.

use owl_lsp_datatypes::ValueSet;
use owl_lsp_matrix::{Interrupted, Slot, values};
use owl_lsp_terms::Term;
use rustc_hash::FxHashMap;

use super::graph::{IndividualId, Neighbour};
use super::labels::{AboxView, Labels};
use crate::program::{ConceptKind, EdgePattern, Join, LITERAL, NAMED, Restriction};
use crate::roles::RoleId;
use crate::saturation::ContextId;
use crate::saturation::contexts::SuccessorLink;
use crate::saturation::inconclusive::{
    counted_links, counts_itself, matches_pair, unguarded_joins,
};

/// Why the search must look at an individual.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// What follows for it cannot hold.
    Clash,
    /// It may need a choice, a merge, or a key or a rule.
    Inconclusive,
}

pub(super) struct ModelTest<'a> {
    view: AboxView<'a>,
    labels: &'a mut Labels,
    /// By shape.
    is_inconclusive: Vec<bool>,
    guarded_joins: Vec<&'a Join>,
    /// By the shape of a value. Nothing if it has no data range.
    allowed_values: FxHashMap<ContextId, Option<ValueSet>>,
}

impl<'a> ModelTest<'a> {
    pub fn new(view: AboxView<'a>, labels: &'a mut Labels) -> ModelTest<'a> {
        let joins = view.program.joins.iter().map(|(_, join)| join);
        ModelTest {
            view,
            is_inconclusive: labels.shapes.inconclusive(view.program),
            labels,
            guarded_joins: joins.filter(|join| join.is_in_force && join.is_guarded).collect(),
            allowed_values: FxHashMap::default(),
        }
    }

    pub fn obstacle(&mut self, id: IndividualId) -> Result<Option<Obstacle>, Interrupted> {
        let Some(shape) = self.labels.shape(id).filter(|_| self.labels.is_finished(id)) else {
            return Ok(Some(Obstacle::Inconclusive));
        };
        if let Some(obstacle) = self.obstacle_of_shape(shape) {
            return Ok(Some(obstacle));
        }
        for (role, neighbour) in self.view.edges(id) {
            if let Neighbour::Literal(literal) = neighbour
                && let Some(obstacle) = self.obstacle_of_value(shape, role, literal)?
            {
                return Ok(Some(obstacle));
            }
        }
        let is_open = self.exceeds_a_bound(id, shape)
            || self.matches_an_unguarded_join(id)
            || self.guarded_joins.iter().any(|join| self.may_take_part(id, shape, join));
        Ok(is_open.then_some(Obstacle::Inconclusive))
    }

    fn obstacle_of_shape(&self, shape: ContextId) -> Option<Obstacle> {
        if self.labels.shapes.get(shape).is_unsatisfiable {
            return Some(Obstacle::Clash);
        }
        (self.is_inconclusive.get(shape.index()) != Some(&false)).then_some(Obstacle::Inconclusive)
    }

    fn obstacle_of_value(
        &mut self,
        subject: ContextId,
        role: RoleId,
        literal: Term,
    ) -> Result<Option<Obstacle>, Interrupted> {
        let AboxView { program, budget, .. } = self.view;
        let is_opaque = || !matches!(values::value(&program.terms, literal), Ok(Some(_)));
        // What else is said of such a literal would count here too.
        if program.has_opaque_tests || program.tests_values_of(role) && is_opaque() {
            return Ok(Some(Obstacle::Inconclusive));
        }
        let shape = self.labels.shapes.of_value(program, subject, role, literal, budget)?;
        Ok(self.obstacle_of_shape(shape).or_else(|| self.misfit(literal, shape)))
    }

    /// Why the literal is not surely in the shape's data ranges.
    fn misfit(&mut self, literal: Term, shape: ContextId) -> Option<Obstacle> {
        let program = self.view.program;
        let allowed = self.allowed_values.entry(shape).or_insert_with(|| {
            let shape = self.labels.shapes.get(shape);
            shape.constraints(program).next().map(|_| shape.values(program))
        });
        let allowed = allowed.as_ref()?;
        match values::value(&program.terms, literal) {
            Ok(Some(value)) if allowed.is_exact() => {
                (!allowed.contains(&value)).then_some(Obstacle::Clash)
            }
            _ => Some(Obstacle::Inconclusive),
        }
    }

    fn exceeds_a_bound(&mut self, id: IndividualId, shape: ContextId) -> bool {
        let kinds = self.labels.shapes.get(shape).constraints(self.view.program);
        let bounds: Vec<Restriction> = kinds
            .filter_map(|kind| match kind {
                ConceptKind::AtMost(bound, _) => Some(*bound),
                _ => None,
            })
            .collect();
        bounds.iter().any(|bound| self.count(id, shape, bound) > bound.number)
    }

    /// How many neighbours the bound may count, if none is merged with another.
    fn count(&mut self, id: IndividualId, shape: ContextId, bound: &Restriction) -> u64 {
        let program = self.view.program;
        let is_counted = |&(role, neighbour): &(RoleId, Neighbour)| {
            program.roles.implies(role, bound.role)
                && match (neighbour, bound.filler) {
                    (Neighbour::Individual(other), Some(filler)) => self.labels.has(other, filler),
                    _ => true,
                }
        };
        let mut told: Vec<_> = self.view.edges(id).filter(is_counted).map(|it| it.1).collect();
        told.sort_unstable();
        told.dedup();
        let (contexts, own) = (self.labels.shapes.contexts(), self.labels.shapes.get(shape));
        let links: Vec<SuccessorLink> = counted_links(program, contexts, own, bound).collect();
        let itself = counts_itself(program, own, bound);
        let needed = links.into_iter().filter(|link| !self.has_told_witness(id, link));
        let others = told.len() as u64 + u64::from(itself);
        needed.fold(others, |sum, link| sum.saturating_add(link.required.number))
    }

    /// Whether a told neighbour serves the restriction, so that it needs no successor.
    fn has_told_witness(&mut self, id: IndividualId, link: &SuccessorLink) -> bool {
        let (view, Restriction { number, role: required, filler }) = (self.view, link.required);
        let mut edges = view.edges(id).filter(|edge| view.program.roles.implies(edge.0, required));
        number == 1
            && edges.any(|(_, neighbour)| match neighbour {
                Neighbour::Individual(other) => filler.is_none_or(|it| self.labels.has(other, it)),
                Neighbour::Literal(literal) => {
                    link.target.is_some_and(|shape| self.misfit(literal, shape).is_none())
                }
            })
    }

    /// Such a join looks at the edges between two things. Any two literals may be one value.
    fn matches_an_unguarded_join(&self, id: IndividualId) -> bool {
        let program = self.view.program;
        let joins_of = |role: RoleId| {
            unguarded_joins(program, role).chain(unguarded_joins(program, role.inverse()))
        };
        let joined = self.view.edges(id).filter(|&(role, _)| joins_of(role).next().is_some());
        let mut edges: Vec<(Option<IndividualId>, RoleId)> = joined
            .map(|(role, neighbour)| match neighbour {
                Neighbour::Individual(other) => (Some(other), role),
                Neighbour::Literal(_) => (None, role),
            })
            .collect();
        edges.sort_unstable();
        edges.dedup();
        edges.chunk_by(|a, b| a.0 == b.0).any(|parallel| {
            let forward: Vec<RoleId> = parallel.iter().map(|edge| edge.1).collect();
            let backward: Vec<RoleId> = forward.iter().map(|role| role.inverse()).collect();
            let matches = |join| {
                matches_pair(program, join, &forward) || matches_pair(program, join, &backward)
            };
            forward.iter().any(|&role| joins_of(role).any(matches))
        })
    }

    /// Whether the individual, or a value of it, may stand for some variable of a key or a rule.
    fn may_take_part(&self, id: IndividualId, shape: ContextId, join: &Join) -> bool {
        let (program, context) = (self.view.program, self.labels.shapes.get(shape));
        let has_edge = |pattern: EdgePattern| {
            let told = self.view.edges(id).map(|edge| edge.0);
            let linked = context.links.iter().map(|link| link.required.role);
            let mut roles = told.chain(linked).chain(context.loops(program));
            program.roles.is_composite(pattern.role)
                || roles.any(|role| program.roles.implies(role, pattern.role))
        };
        let fits = |slot: Slot| {
            let mut concepts = join.concepts.iter().filter(|it| it.slot == slot);
            let edges = join.edges.iter().flat_map(|&edge| [edge, edge.inverse()]);
            concepts.all(|it| context.label.contains(&it.concept))
                && edges.filter(|edge| edge.from == slot).all(has_edge)
        };
        // A data variable that hangs on no edge stands for anybody's values.
        join.concepts.iter().any(|it| it.concept == LITERAL || it.concept == NAMED && fits(it.slot))
    }
}
