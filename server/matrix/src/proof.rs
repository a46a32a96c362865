//! The vocabulary of a proof. Each item states what makes it valid; the checker enforces that.

use crate::{Argument, Clause, Literal, Slot};

/// Shows that every path through a matrix holds a connection. Every literal in it is ground.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Proof {
    /// Distinct ground terms: no `Variable`. Literals' slots point into this list.
    pub terms: Vec<Argument>,
    pub instances: Vec<Instance>,
    /// The last lemma claims the empty clause.
    pub lemmas: Vec<Lemma>,
}

impl Proof {
    /// The clause of each instance that has one.
    pub fn clauses<'a>(&'a self, matrix: &'a [Clause]) -> impl Iterator<Item = &'a Clause> + 'a {
        self.instances.iter().filter_map(|instance| match instance.source {
            InstanceSource::Clause { index, .. } | InstanceSource::Pair { index, .. } => {
                Some(&matrix[index])
            }
            InstanceSource::Theory(_) => None,
        })
    }
}

/// A ground conjunction that cannot hold.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Instance {
    pub source: InstanceSource,
    pub literals: Vec<Literal>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum InstanceSource {
    /// A copy of the matrix's clause `index`, literal for literal. `binding` gives the ground term
    /// of each of the clause's arguments, and respects constants, functions and sorts.
    Clause {
        index: usize,
        binding: Vec<Slot>,
    },
    /// Two literals, at different positions, of an `any_two` clause. Such a clause has either one
    /// variable, bound to `subject`, or none; constants stand for themselves.
    Pair {
        index: usize,
        positions: [usize; 2],
        subject: Slot,
    },
    Theory(Theory),
}

/// The rules that hold in every interpretation. Literals stand in the order shown. `r.C(x, y)` is
/// short for `r(x, y), C(y)`, without `C(y)` if the count has no filler.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Theory {
    /// `{a ≠ a}`.
    Reflexivity,
    /// `{L, a = b, ¬L'}`, where `L'` is the literal `L` with `a` and `b` exchanged in some places.
    Substitution,
    /// What a function's result `w` satisfies.
    ///
    /// For `w = Witness(≥n r.C, i)(x)` and `i < n`: `{≥n r.C(x), ¬r(x, w)}` and `{≥n r.C(x), ¬C(w)}`.
    /// For `w = Surplus(s)(x)`: `{s(x), ¬r(x, w)}` and `{s(x), ¬C(w)}` for each `r.C` inside, and
    /// `{s(x), r.C(x, w)}` for each `r.C` outside.
    Witness,
    /// `{≥n r.C(x), v = w}` where `v` and `w` are that count's `Witness` of `x`, with different
    /// indices below `n`.
    Distinct,
    /// `{≤n r.C(x), r.C(x, y₀), …, r.C(x, yₙ)}` followed by `yᵢ ≠ yⱼ` for all `i < j`, by `i` and
    /// then by `j`.
    AtMost,
    /// `{≥m₁ S₁(x), …, ≤n₁ T₁(x), …}` followed by `¬Surplus(x)` for each `Sᵢ` with `inside = [Sᵢ]`
    /// and `outside = [T₁, …]`, and then for each `i < j` with `inside = [Sᵢ, Sⱼ]` and nothing
    /// outside; provided that the `m` sum to more than the `n`. None has a `beyond`.
    Counting,
    /// `{≥m S(x), ≤n T(x), ¬Surplus(x)}` with `inside = [S]`, nothing outside, and `beyond` what
    /// `≤k U` counts via `T`; provided that `m > n · k`.
    Product,
    /// `{s(x), T(x, y), ≤k U(y), U(y, w)}`, where `w = Surplus(s)(x)` is `beyond` what `≤k U`
    /// counts via `T`.
    Beyond,
    /// `{a = c, ¬Among(a)}`, where the constant `c` is listed.
    Member,
    /// `{Among(a₀), …, Among(aₙ)}` for one list of `n` constants, followed by `aᵢ ≠ aⱼ` for all
    /// `i < j`, by `i` and then by `j`.
    Pigeonhole,
    /// `{¬ ≤n p.V(x)}`, where the filler `V` is a `Values` with at most `n` members.
    FewValues,
    /// Literals on one data term `v` that no value satisfies: `Values(v)` of either sign, and
    /// `v = c` or `v ≠ c` for literals `c` of known datatypes. If `v` is itself such a literal, its
    /// own value is the only candidate.
    Values,
}

/// A closed connection tableau, which shows that the conjunction `claim` cannot hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lemma {
    pub claim: Vec<Literal>,
    /// The first is the start clause. Every other is the target of exactly one `Extension`.
    pub tableau: Vec<TableauClause>,
}

/// A clause in a tableau. It cannot hold, so closing it means showing each of its literals true.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TableauClause {
    pub clause: Premise,
    /// One for each literal of the clause, in order.
    pub closures: Vec<Closure>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Premise {
    /// An index into `Proof::instances`.
    Instance(usize),
    /// The claim of an earlier lemma.
    Lemma(usize),
}

/// How the branch that ends in a literal is closed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Closure {
    /// The literal joins the path, and the clause at this index of the tableau is closed below it.
    /// That clause holds the literal's complement.
    Extension(usize),
    /// The literal's complement is on the path. This includes the connection of an extension.
    Reduction,
    /// The literal is part of the lemma's claim.
    Assumption,
    /// The same literal was closed by an extension earlier in depth-first order, either in a clause
    /// that is still being closed, or anywhere if that closing used nothing of the path above it.
    Repeat,
}
