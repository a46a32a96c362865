//! The ways in which a proof can be wrong.

use std::fmt;

use owl_lsp_matrix::Theory;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rejection {
    pub place: Place,
    pub fault: Fault,
}

/// An index into one of the proof's lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Term(usize),
    Instance(usize),
    Lemma(usize),
    Whole,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    IrreducibleGoal,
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

impl Fault {
    pub(crate) fn at(self, place: Place) -> Rejection {
        Rejection { place, fault: self }
    }

    pub(crate) fn unless(self, condition: bool) -> Result<(), Fault> {
        if condition { Ok(()) } else { Err(self) }
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.place {
            Place::Term(index) => write!(formatter, "term {index} ")?,
            Place::Instance(index) => write!(formatter, "instance {index} ")?,
            Place::Lemma(index) => write!(formatter, "lemma {index} ")?,
            Place::Whole => write!(formatter, "the proof ")?,
        }
        formatter.write_str(match self.fault {
            Fault::IrreducibleGoal => "has a goal that cannot be reduced to an inconsistency",
            Fault::WrongNumberOfRefutations => "does not refute each way for its goal to fail",
            Fault::NotGround => "is a variable",
            Fault::DuplicateTerm => "is listed twice",
            Fault::UnknownTerm => "uses a term that is not listed before it",
            Fault::WrongSort => "mixes objects and data values",
            Fault::UnorderedEquality => "has an equation with the greater term first",
            Fault::UnknownClause => "cites a clause that is not in the matrix",
            Fault::WrongKindOfClause => "mistakes a list of pairs for a clause, or the reverse",
            Fault::WrongBinding => "binds an argument to a term that does not fit it",
            Fault::NotACopy => "differs from the clause that it cites",
            Fault::NotAPair => "does not cite two different literals of its clause",
            Fault::NotAnInstanceOf(rule) => return write!(formatter, "breaks the rule {rule:?}"),
            Fault::UnknownPremise => "cites neither an instance nor an earlier lemma",
            Fault::MissingBranch => "does not close each literal of a clause exactly once",
            Fault::NotATree => "has a tableau that is not a tree",
            Fault::ExtensionWithoutConnection => {
                "extends a literal by a clause without its complement"
            }
            Fault::ReductionWithoutConnection => {
                "reduces a literal whose complement is not on the path"
            }
            Fault::NotAssumed => "assumes a literal that is not in its claim",
            Fault::NotClosedBefore => "repeats a closing that does not hold there",
            Fault::NoContradiction => "does not end in the empty clause",
        })
    }
}

impl std::error::Error for Rejection {}
