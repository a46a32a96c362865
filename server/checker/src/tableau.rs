//! Closed connection tableaux.
//!
//! The claim's literals are assumed true and those on the path false. A literal is closed once it
//! is shown true, and a clause whose literals are all true is a contradiction.

use owl_lsp_matrix::{Atom, Closure, Literal, Premise, Proof};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Fault;

/// A literal, without a copy of its atom.
type Key<'a> = (bool, &'a Atom);

/// Stands for the depth of a path literal where none was used.
const NO_LEANING: usize = usize::MAX;

/// A clause that is being closed. Its depth is its place on the stack.
struct Open<'a> {
    rest: std::iter::Zip<std::slice::Iter<'a, Literal>, std::slice::Iter<'a, Closure>>,
    /// The literal that it extends, and the depth at which that was on the path already.
    extends: Option<(Key<'a>, Option<usize>)>,
    /// The least depth of a path literal that its branches have used.
    leans_on: usize,
    /// The closings that hold only while this clause is open.
    local: Vec<Key<'a>>,
}

pub(crate) fn check(proof: &Proof, number: usize) -> Result<(), Fault> {
    let lemma = &proof.lemmas[number];
    let claim: FxHashSet<&Literal> = lemma.claim.iter().collect();
    let mut visited = vec![false; lemma.tableau.len()];
    let mut open = |index: usize| {
        let branching = lemma.tableau.get(index).ok_or(Fault::MissingBranch)?;
        Fault::NotATree.unless(!std::mem::replace(&mut visited[index], true))?;
        let literals = match branching.clause {
            Premise::Instance(index) => {
                proof.instances.get(index).map(|instance| &instance.literals)
            }
            Premise::Lemma(index) => {
                proof.lemmas[..number].get(index).map(|earlier| &earlier.claim)
            }
        };
        let literals = literals.ok_or(Fault::UnknownPremise)?;
        Fault::MissingBranch.unless(literals.len() == branching.closures.len())?;
        let rest = literals.iter().zip(&branching.closures);
        Ok(Open { rest, extends: None, leans_on: NO_LEANING, local: Vec::new() })
    };
    // Each path literal with the depth of the clause that extends it.
    let mut path: FxHashMap<Key, usize> = FxHashMap::default();
    // Each closed literal with the least depth that its closing leans on.
    let mut local: FxHashMap<Key, usize> = FxHashMap::default();
    let mut global: FxHashSet<Key> = FxHashSet::default();
    let mut stack = vec![open(0)?];
    while let Some(mut top) = stack.pop() {
        let depth = stack.len();
        if let Some((literal, closure)) = top.rest.next() {
            let key = (literal.positive, &literal.atom);
            let complement = (!literal.positive, &literal.atom);
            let mut below = None;
            let leans_on = match *closure {
                Closure::Assumption => {
                    Fault::NotAssumed.unless(claim.contains(literal)).map(|()| NO_LEANING)?
                }
                Closure::Reduction => {
                    *path.get(&complement).ok_or(Fault::ReductionWithoutConnection)?
                }
                Closure::Repeat if global.contains(&key) => NO_LEANING,
                Closure::Repeat => *local.get(&key).ok_or(Fault::NotClosedBefore)?,
                Closure::Extension(index) => {
                    let clause = open(index)?;
                    let connects = clause
                        .rest
                        .clone()
                        .any(|(other, _)| (other.positive, &other.atom) == complement);
                    Fault::ExtensionWithoutConnection.unless(connects)?;
                    below =
                        Some(Open { extends: Some((key, path.insert(key, depth + 1))), ..clause });
                    NO_LEANING
                }
            };
            top.leans_on = top.leans_on.min(leans_on);
            stack.push(top);
            stack.extend(below);
        } else if let (Some((key, shadowed)), Some(parent)) = (top.extends, stack.last_mut()) {
            for key in &top.local {
                local.remove(key);
            }
            match shadowed {
                Some(depth) => path.insert(key, depth),
                None => path.remove(&key),
            };
            if top.leans_on >= depth {
                global.insert(key);
            } else {
                parent.leans_on = parent.leans_on.min(top.leans_on);
                local.entry(key).or_insert_with(|| {
                    parent.local.push(key);
                    top.leans_on
                });
            }
        }
    }
    Fault::NotATree.unless(visited.iter().all(|&seen| seen))
}
