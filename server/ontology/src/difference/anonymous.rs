//! Pairs the anonymous individuals of two versions, whose labels mean nothing.
//!
//! They are told apart by colour refinement, and each pair is then extended to its neighbours. The
//! pairing is one to one, so a poor one shows too many changes, and never too few.

use std::collections::BTreeMap;

use owl_lsp_terms::{Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

use super::statement::{KeyMaker, PlacedStatement, combine};

/// A statement with more of them is hashed once for all, and makes no neighbours.
const MOST_IN_A_STATEMENT: usize = 8;
const MOST_REFINEMENTS: usize = 32;

#[derive(Default)]
struct Individual {
    side: usize,
    /// Its statements, in which all other anonymous individuals are alike.
    statements: Vec<u64>,
    /// A statement with the places of the two, and the neighbour's index.
    neighbours: Vec<(u64, usize)>,
    /// Stands for its statements, and those of all that it is connected with.
    colour: u64,
    partner: Option<usize>,
}

/// What makes two individuals candidates for a pair.
#[derive(Clone, Copy)]
enum Likeness {
    Surroundings,
    AllStatements,
    OneStatement,
}

const STRONGEST_FIRST: [Likeness; 3] =
    [Likeness::Surroundings, Likeness::AllStatements, Likeness::OneStatement];

/// Those of both versions.
#[derive(Default)]
struct Individuals(Vec<Individual>);

/// A number for each, which only its partner on the other side has too.
pub(super) fn numbers(
    terms: &Terms,
    sides: &[Vec<PlacedStatement>; 2],
) -> [FxHashMap<Term, u64>; 2] {
    let mut all = Individuals::default();
    let indices = [0, 1].map(|side| all.gather(terms, side, &sides[side]));
    all.refine();
    for likeness in STRONGEST_FIRST {
        for mut alike in all.groups((0..all.0.len()).map(|index| (0, index)), likeness) {
            while let Some(pair) = all.pair_next(&mut alike) {
                all.pair_neighbours(pair);
            }
        }
    }
    let number = |index: usize| all.0[index].partner.unwrap_or(index).min(index) as u64;
    indices.map(|side| side.into_iter().map(|(term, index)| (term, number(index))).collect())
}

impl Individuals {
    /// Gives the index of each.
    fn gather(
        &mut self,
        terms: &Terms,
        side: usize,
        statements: &[PlacedStatement],
    ) -> FxHashMap<Term, usize> {
        let mut indices = FxHashMap::default();
        for statement in statements {
            let members = statement.anonymous_individuals(terms);
            for &member in &members {
                indices.entry(member).or_insert_with(|| {
                    self.0.push(Individual { side, ..Individual::default() });
                    self.0.len() - 1
                });
            }
            let marking = |marked: &[Term]| {
                let mark = |it| marked.iter().position(|&one| one == it).map_or(0, |at| at + 1);
                let key = KeyMaker { terms, anonymous: &|it| mark(it) as u64 }.key(statement);
                combine(key.axiom, key.annotations.as_slice())
            };
            let whole = (members.len() > MOST_IN_A_STATEMENT).then(|| marking(&[]));
            for &member in &members {
                let individual = &mut self.0[indices[&member]];
                individual.statements.push(whole.unwrap_or_else(|| marking(&[member])));
                if whole.is_none() {
                    let others = members.iter().filter(|&&other| other != member);
                    let link = |&other: &Term| (marking(&[member, other]), indices[&other]);
                    individual.neighbours.extend(others.map(link));
                }
            }
        }
        indices
    }

    fn refine(&mut self) {
        for individual in &mut self.0 {
            individual.statements.sort_unstable();
            individual.statements.dedup();
            individual.neighbours.sort_unstable();
            individual.neighbours.dedup();
            individual.colour = combine(0, &individual.statements);
        }
        let mut count = 0;
        for _ in 0..MOST_REFINEMENTS {
            let refined = |it: &Individual| {
                let seen = |&(link, other): &(u64, usize)| combine(link, &[self.0[other].colour]);
                let mut around: Vec<u64> = it.neighbours.iter().map(seen).collect();
                around.sort_unstable();
                combine(it.colour, &around)
            };
            let colours: Vec<u64> = self.0.iter().map(refined).collect();
            self.0.iter_mut().zip(&colours).for_each(|(it, &colour)| it.colour = colour);
            let before = std::mem::replace(&mut count, FxHashSet::from_iter(colours).len());
            if count == before {
                break;
            }
        }
    }

    /// Those without a partner that have the same link and are alike, the smallest groups first.
    fn groups(
        &self,
        linked: impl Iterator<Item = (u64, usize)>,
        likeness: Likeness,
    ) -> Vec<[Vec<usize>; 2]> {
        let mut groups: BTreeMap<(u64, u64), [Vec<usize>; 2]> = BTreeMap::new();
        for (link, index) in linked.filter(|&(_, index)| self.0[index].partner.is_none()) {
            let it = &self.0[index];
            let mut join = |key| groups.entry((link, key)).or_default()[it.side].push(index);
            match likeness {
                Likeness::Surroundings => join(it.colour),
                Likeness::AllStatements => join(combine(0, &it.statements)),
                Likeness::OneStatement => it.statements.iter().copied().for_each(join),
            }
        }
        let mut groups = Vec::from_iter(groups.into_values());
        groups.sort_by_key(|[old, new]| old.len() + new.len());
        groups
    }

    fn pair_next(&mut self, alike: &mut [Vec<usize>; 2]) -> Option<[usize; 2]> {
        let [old, new] = alike.each_mut().map(|members| {
            std::iter::from_fn(|| members.pop()).find(|&index| self.0[index].partner.is_none())
        });
        let [old, new] = [old?, new?];
        (self.0[old].partner, self.0[new].partner) = (Some(new), Some(old));
        Some([old, new])
    }

    fn pair_neighbours(&mut self, first: [usize; 2]) {
        let mut pending = vec![first];
        while let Some(pair) = pending.pop() {
            for likeness in STRONGEST_FIRST {
                let neighbours = pair.iter().flat_map(|&index| &self.0[index].neighbours);
                for mut alike in self.groups(neighbours.copied(), likeness) {
                    pending.extend(std::iter::from_fn(|| self.pair_next(&mut alike)));
                }
            }
        }
    }
}
