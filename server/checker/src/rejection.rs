//! The ways in which a proof can be wrong.

use std::fmt;

use owl_lsp_matrix::Theory;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rejection {
    pub part: ProofPart,
    pub violation: Violation,
}

/// An index into one of the proof's lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProofPart {
    Term(usize),
    Instance(usize),
    Lemma(usize),
    Whole,
}

/// The condition of a valid proof that does not hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Violation {
    IrreducibleGoal,
    NameNotFresh,
    WrongNumberOfRefutations,
    NotGround,
    DuplicateTerm,
    UnknownTerm,
    WrongSort,
    UnorderedEquality,
    UnknownClause,
    WrongKindOfClause,
    WrongBinding,
    NotACopy,
    NotAPair,
    NotAnInstanceOf(Theory),
    UnknownPremise,
    MissingBranch,
    NotATree,
    ExtensionWithoutConnection,
    ReductionWithoutConnection,
    NotAssumed,
    NotClosedBefore,
    NoContradiction,
}

impl Violation {
    pub(crate) fn at(self, part: ProofPart) -> Rejection {
        Rejection { part, violation: self }
    }

    pub(crate) fn unless(self, condition: bool) -> Result<(), Violation> {
        if condition { Ok(()) } else { Err(self) }
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.part {
            ProofPart::Term(index) => write!(formatter, "term {index} ")?,
            ProofPart::Instance(index) => write!(formatter, "instance {index} ")?,
            ProofPart::Lemma(index) => write!(formatter, "lemma {index} ")?,
            ProofPart::Whole => write!(formatter, "the proof ")?,
        }
        formatter.write_str(match self.violation {
            Violation::IrreducibleGoal => "has a goal that cannot be reduced to an inconsistency",
            Violation::NameNotFresh => "makes up a name that its axioms or its goal already use",
            Violation::WrongNumberOfRefutations => "does not refute each way for its goal to fail",
            Violation::NotGround => "is a variable",
            Violation::DuplicateTerm => "is listed twice",
            Violation::UnknownTerm => "uses a term that is not listed before it",
            Violation::WrongSort => "mixes objects and data values",
            Violation::UnorderedEquality => "has an equation with the greater term first",
            Violation::UnknownClause => "cites a clause that is not in the matrix",
            Violation::WrongKindOfClause => "mistakes a list of pairs for a clause, or the reverse",
            Violation::WrongBinding => "binds an argument to a term that does not fit it",
            Violation::NotACopy => "differs from the clause that it cites",
            Violation::NotAPair => "does not cite two different literals of its clause",
            Violation::NotAnInstanceOf(rule) => {
                return write!(formatter, "breaks the rule {rule:?}");
            }
            Violation::UnknownPremise => "cites neither an instance nor an earlier lemma",
            Violation::MissingBranch => "does not close each literal of a clause exactly once",
            Violation::NotATree => "has a tableau that is not a tree",
            Violation::ExtensionWithoutConnection => {
                "extends a literal by a clause without its complement"
            }
            Violation::ReductionWithoutConnection => {
                "reduces a literal whose complement is not on the path"
            }
            Violation::NotAssumed => "assumes a literal that is not in its claim",
            Violation::NotClosedBefore => "repeats a closing that does not hold there",
            Violation::NoContradiction => "does not end in the empty clause",
        })
    }
}

impl std::error::Error for Rejection {}
