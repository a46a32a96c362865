//! Closed connection tableaux.
//!
//! The claim's literals are assumed true and those on the path false. A literal is closed once it
//! is shown true, and a clause whose literals are all true is a contradiction.

use std::iter::Zip;
use std::slice::Iter;

use owl_lsp_matrix::{Atom, Closure, Literal, Premise, Proof};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Violation;

/// A literal, without a copy of its atom.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct LiteralRef<'a> {
    positive: bool,
    atom: &'a Atom,
}

impl<'a> LiteralRef<'a> {
    fn of(literal: &'a Literal) -> Self {
        LiteralRef { positive: literal.positive, atom: &literal.atom }
    }

    fn complement(self) -> Self {
        LiteralRef { positive: !self.positive, ..self }
    }
}

/// The *dependency* of a closing is the least depth of a path literal that it uses. One that uses
/// none has this.
const INDEPENDENT: usize = usize::MAX;

/// A clause that is being closed. Its depth is its place on the stack.
struct OpenClause<'a> {
    unclosed: Zip<Iter<'a, Literal>, Iter<'a, Closure>>,
    /// The start clause extends nothing.
    extends: Option<ExtendedLiteral<'a>>,
    /// The least dependency of its branches so far.
    dependency: usize,
    /// The literals whose closings hold only while this clause is open.
    closed_locally: Vec<LiteralRef<'a>>,
}

#[derive(Clone, Copy)]
struct ExtendedLiteral<'a> {
    literal: LiteralRef<'a>,
    /// The depth at which it was on the path already.
    earlier_depth: Option<usize>,
}

/// Checks the tableau of the lemma with this number.
pub(crate) fn check(proof: &Proof, number: usize) -> Result<(), Violation> {
    let lemma = &proof.lemmas[number];
    let claim: FxHashSet<&Literal> = lemma.claim.iter().collect();
    let mut visited = vec![false; lemma.tableau.len()];
    let mut open = |index: usize| {
        let branching = lemma.tableau.get(index).ok_or(Violation::MissingBranch)?;
        Violation::NotATree.unless(!std::mem::replace(&mut visited[index], true))?;
        let literals = premise(proof, branching.clause, number).ok_or(Violation::UnknownPremise)?;
        Violation::MissingBranch.unless(literals.len() == branching.closures.len())?;
        Ok(OpenClause {
            unclosed: literals.iter().zip(&branching.closures),
            extends: None,
            dependency: INDEPENDENT,
            closed_locally: Vec::new(),
        })
    };
    // Each path literal with the depth of the clause that extends it.
    let mut path: FxHashMap<LiteralRef, usize> = FxHashMap::default();
    // Each literal with the dependency of its closing.
    let mut closed_locally: FxHashMap<LiteralRef, usize> = FxHashMap::default();
    let mut closed_globally: FxHashSet<LiteralRef> = FxHashSet::default();
    let mut stack = vec![open(0)?];
    while let Some(mut top) = stack.pop() {
        let depth = stack.len();
        if let Some((next, closure)) = top.unclosed.next() {
            let literal = LiteralRef::of(next);
            let mut below = None;
            let dependency = match *closure {
                Closure::Assumption => {
                    Violation::NotAssumed.unless(claim.contains(next))?;
                    INDEPENDENT
                }
                Closure::Reduction => {
                    *path.get(&literal.complement()).ok_or(Violation::ReductionWithoutConnection)?
                }
                Closure::Repeat if closed_globally.contains(&literal) => INDEPENDENT,
                Closure::Repeat => {
                    *closed_locally.get(&literal).ok_or(Violation::NotClosedBefore)?
                }
                Closure::Extension(index) => {
                    let clause = open(index)?;
                    let connects = (clause.unclosed.clone())
                        .any(|(other, _)| LiteralRef::of(other) == literal.complement());
                    Violation::ExtensionWithoutConnection.unless(connects)?;
                    let earlier_depth = path.insert(literal, depth + 1);
                    let extends = Some(ExtendedLiteral { literal, earlier_depth });
                    below = Some(OpenClause { extends, ..clause });
                    INDEPENDENT
                }
            };
            top.dependency = top.dependency.min(dependency);
            stack.push(top);
            stack.extend(below);
        } else if let (Some(extended), Some(parent)) = (top.extends, stack.last_mut()) {
            let ExtendedLiteral { literal, earlier_depth } = extended;
            for expired in &top.closed_locally {
                closed_locally.remove(expired);
            }
            match earlier_depth {
                Some(depth) => path.insert(literal, depth),
                None => path.remove(&literal),
            };
            if top.dependency >= depth {
                closed_globally.insert(literal);
            } else {
                parent.dependency = parent.dependency.min(top.dependency);
                closed_locally.entry(literal).or_insert_with(|| {
                    parent.closed_locally.push(literal);
                    top.dependency
                });
            }
        }
    }
    Violation::NotATree.unless(visited.iter().all(|&seen| seen))
}

/// The literals of a clause that the lemma with this number may use.
fn premise(proof: &Proof, premise: Premise, number: usize) -> Option<&[Literal]> {
    Some(match premise {
        Premise::Instance(index) => &proof.instances.get(index)?.literals,
        Premise::Lemma(index) => &proof.lemmas[..number].get(index)?.claim,
    })
}
