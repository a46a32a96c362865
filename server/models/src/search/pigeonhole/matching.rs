//! A bipartite matching of pigeons with holes, grown by augmenting paths.

use owl_lsp_terms::Term;
use rustc_hash::FxHashMap;

use crate::search::graph::CompletionGraph;
use crate::search::ground::{GroundAtoms, NodeId};
use crate::search::placements::{Hole, Placement};
use crate::search::probing::{ProbeResult, Prober};
use crate::search::rules::Tableau;
use crate::search::sat::Lit;

/// Some pigeons, and all the holes that they can go to, which are one fewer.
pub(super) struct Crowd {
    pub pigeons: Vec<usize>,
    /// Each with one of its constants.
    pub holes: Vec<(NodeId, Term)>,
}

/// Constants that are equal make one hole.
pub(super) fn hole_node(
    graph: &mut CompletionGraph,
    atoms: &mut GroundAtoms,
    hole: Hole,
) -> NodeId {
    let node = graph.constant(atoms, hole.constant);
    graph.representative(node)
}

/// A pigeon's way into a hole.
#[derive(Clone, Copy)]
struct Move {
    pigeon: usize,
    to: NodeId,
    lit: Lit,
}

pub(super) struct Matching<'a> {
    pigeons: &'a [Placement],
    /// For each pigeon, where it is.
    places: Vec<Option<Move>>,
    occupants: FxHashMap<NodeId, usize>,
}

impl<'a> Matching<'a> {
    pub fn new(pigeons: &'a [Placement]) -> Matching<'a> {
        Matching { pigeons, places: vec![None; pigeons.len()], occupants: FxHashMap::default() }
    }

    /// Each matched pigeon, with the literal that puts it into its hole.
    pub fn choices(&self) -> impl Iterator<Item = (usize, Lit)> {
        self.places.iter().flatten().map(|place| (place.pigeon, place.lit))
    }

    /// Finds a hole for one more pigeon, or else the crowd that leaves it none.
    pub fn add(&mut self, prober: &mut Prober, pigeon: usize) -> ProbeResult<Option<Crowd>> {
        'search: loop {
            let path = match self.augmenting_path(prober.tableau_mut(), pigeon) {
                Ok(path) => path,
                Err(crowd) => return Ok(Some(crowd)),
            };
            // A hole may be taken by something that had no choice, which only trying it shows.
            for step in &path {
                if prober.refutes(step.lit, &[])? {
                    continue 'search;
                }
            }
            for step in path {
                self.places[step.pigeon] = Some(step);
                self.occupants.insert(step.to, step.pigeon);
            }
            return Ok(None);
        }
    }

    /// The fewest moves that make room for `start`.
    fn augmenting_path(&self, tableau: &mut Tableau, start: usize) -> Result<Vec<Move>, Crowd> {
        let Tableau { atoms, graph, .. } = tableau;
        let mut reached: FxHashMap<NodeId, Move> = FxHashMap::default();
        let (mut crowd, mut next) = (Crowd { pigeons: vec![start], holes: Vec::new() }, 0);
        while let Some(&pigeon) = crowd.pigeons.get(next) {
            next += 1;
            for &hole in &self.pigeons[pigeon].holes {
                let to = hole_node(graph, atoms, hole);
                if atoms.is_false(hole.lit) || reached.contains_key(&to) {
                    continue;
                }
                let step = Move { pigeon, to, lit: hole.lit };
                let Some(&occupant) = self.occupants.get(&to) else {
                    let earlier = |step: &Move| Some(reached[&self.places[step.pigeon]?.to]);
                    return Ok(std::iter::successors(Some(step), earlier).collect());
                };
                reached.insert(to, step);
                crowd.pigeons.push(occupant);
                crowd.holes.push((to, hole.constant));
            }
        }
        crowd.pigeons.sort_unstable_by_key(|&pigeon| self.pigeons[pigeon].pigeon);
        Err(crowd)
    }
}
