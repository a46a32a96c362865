//! Counting by matching, for nodes that must differ and must each equal one of some constants.
//!
//! Trying the cases takes exponential time, so the search comes here once placements have failed.
//! It undoes them, finds pigeons that differ pairwise, and matches them with their holes. A full
//! matching guides the next decisions. Otherwise Hall's condition fails, and the pigeonhole rule
//! ends the branch. "Pigeonholes" in docs/search.md has the argument.

mod gathering;
mod matching;

use owl_lsp_matrix::Interrupted;
use owl_lsp_terms::Term;
use rustc_hash::{FxHashMap, FxHashSet};

use self::matching::{Crowd, Matching, hole_node};
use super::ground::NodeId;
use super::placements::Placement;
use super::probing::{ProbeResult, ProbeStop, Prober};
use super::rules::{self, Tableau};
use super::sat::{ClauseId, Lit};

/// How often a clique is grown, each time with those last that kept others out.
const CLIQUE_ATTEMPTS: usize = 3;
/// The matching of a smaller clique is not worth the decisions that were undone for it.
const LEAST_USEFUL_CLIQUE: usize = 4;

/// Counts the pigeons that compete with that of the clause which has `failed`.
pub(super) fn count(mut prober: Prober, failed: ClauseId) -> Result<(), Interrupted> {
    let mut is_useful = false;
    let outcome = gathering::pigeons(&mut prober, failed)
        .and_then(|pigeons| match_cliques(&mut prober, &pigeons, &mut is_useful));
    if !is_useful {
        prober.tableau_mut().placements.note_vain_count();
    }
    match outcome {
        Ok(()) | Err(ProbeStop::Overtaken) => Ok(()),
        Err(ProbeStop::Interrupted(cause)) => Err(cause),
    }
}

/// Each clique has the first of the pigeons.
fn match_cliques(prober: &mut Prober, pigeons: &[Placement], is_useful: &mut bool) -> ProbeResult {
    let mut order: Vec<usize> = (0..pigeons.len()).collect();
    let mut largest: Vec<(usize, Lit)> = Vec::new();
    for _ in 0..CLIQUE_ATTEMPTS {
        let mut clique = Clique::new(pigeons);
        if let Some(crowd) = clique.grow(prober, order.clone())? {
            return refute_crowd(prober, pigeons, &crowd, is_useful);
        }
        if clique.members.len() > largest.len() {
            largest = clique.matching.choices().collect();
        }
        if clique.objections.iter().skip(1).all(|&count| count == 0) {
            break;
        }
        order[1..].sort_by_key(|&pigeon| clique.objections[pigeon]);
    }
    if largest.len() >= LEAST_USEFUL_CLIQUE {
        for (pigeon, lit) in largest {
            *is_useful |= prober.tableau_mut().placements.prefer(pigeons[pigeon].clause, lit);
        }
    }
    Ok(())
}

/// Pigeons that differ pairwise, each with a hole of its own.
struct Clique<'a> {
    pigeons: &'a [Placement],
    members: Vec<usize>,
    matching: Matching<'a>,
    /// For each pigeon, how many others it has kept out, since they may equal it.
    objections: Vec<u32>,
}

impl<'a> Clique<'a> {
    fn new(pigeons: &'a [Placement]) -> Clique<'a> {
        let (matching, objections) = (Matching::new(pigeons), vec![0; pigeons.len()]);
        Clique { pigeons, members: Vec::new(), matching, objections }
    }

    /// Takes in those that share a hole with a member, until there are too many for their holes.
    fn grow(&mut self, prober: &mut Prober, mut waiting: Vec<usize>) -> ProbeResult<Option<Crowd>> {
        let mut holes: FxHashSet<Term> = FxHashSet::default();
        loop {
            let mut apart = Vec::new();
            for &pigeon in &waiting {
                let constants = self.pigeons[pigeon].holes.iter().map(|hole| hole.constant);
                if !holes.is_empty() && !constants.clone().any(|it| holes.contains(&it)) {
                    apart.push(pigeon);
                } else if self.admit(prober, pigeon)? {
                    holes.extend(constants);
                    if let Some(crowd) = self.matching.add(prober, pigeon)? {
                        return Ok(Some(crowd));
                    }
                }
            }
            if apart.len() == waiting.len() {
                return Ok(None);
            }
            waiting = apart;
        }
    }

    fn admit(&mut self, prober: &mut Prober, pigeon: usize) -> ProbeResult<bool> {
        let own = &self.pigeons[pigeon];
        for &other in &own.others {
            if !prober.refutes(other, &[])? {
                return Ok(false);
            }
        }
        // A key on objects compares only named ones, so it may take the cases to tell.
        let cases = hole_literals(own);
        for &member in &self.members {
            let pair = [own.pigeon, self.pigeons[member].pigeon];
            prober.apply(|tableau| rules::deny_if_disjoint(tableau, pair))?;
            let Tableau { atoms, graph, .. } = prober.tableau_mut();
            let equal = graph.equal_atom(atoms, pair[0], pair[1]).positive();
            if !prober.refutes(equal, &cases)? {
                self.objections[member] += 1;
                return Ok(false);
            }
        }
        self.members.push(pigeon);
        Ok(true)
    }
}

fn hole_literals(placement: &Placement) -> Vec<Lit> {
    placement.holes.iter().map(|hole| hole.lit).collect()
}

/// Shows each of the crowd to be among its holes, and then that two are equal.
fn refute_crowd(
    prober: &mut Prober,
    pigeons: &[Placement],
    crowd: &Crowd,
    is_useful: &mut bool,
) -> ProbeResult {
    let constants: Vec<Term> = crowd.holes.iter().map(|&(_, constant)| constant).collect();
    let listed: FxHashMap<NodeId, Term> = crowd.holes.iter().copied().collect();
    let members = || crowd.pigeons.iter().map(|&pigeon| &pigeons[pigeon]);
    let nodes: Vec<NodeId> = members().map(|it| it.pigeon).collect();
    let among = rules::among(prober.tableau_mut(), &constants);
    for placement in members() {
        let Tableau { atoms, graph, .. } = prober.tableau_mut();
        let is_among = graph.concept_atom(atoms, among, placement.pigeon).positive();
        let mut equalities = Vec::new();
        for hole in placement.possible(atoms).collect::<Vec<_>>() {
            // Of constants that are equal, only one is listed.
            match listed.get(&hole_node(graph, atoms, hole)) {
                Some(&constant) if constant != hole.constant => {
                    let constant = graph.constant(atoms, constant);
                    equalities.push(graph.equal_atom(atoms, placement.pigeon, constant).positive());
                }
                Some(_) => equalities.push(hole.lit),
                None => {}
            }
        }
        prober.apply(|tableau| rules::list_members(tableau, is_among, &equalities))?;
        if !prober.refutes(!is_among, &hole_literals(placement))? {
            return Ok(());
        }
    }
    *is_useful = true;
    prober.apply(|tableau| rules::require_equal_members(tableau, among, &nodes))
}
