//! One finding, with its place and its words.

use std::sync::Arc;

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_reasoner::Justification;
use owl_lsp_terms::Term;

use crate::codes::DiagnosticCode;
use crate::view::Location;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Hint,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub code: DiagnosticCode,
    pub severity: Severity,
    pub message: String,
    pub location: Location,
    /// The class that the finding is about.
    pub entity: Option<Term>,
    /// For a hint, the place of the error that it is put down to.
    pub follows: Option<Location>,
    /// The class of that error, if it has one.
    pub root: Option<Term>,
    pub justification: Option<Arc<Justification>>,
    /// The cited axiom that it is placed by.
    pub blamed: Option<Term>,
    /// With a justification, these are its steps.
    pub related: Vec<RelatedLocation>,
}

#[derive(Clone, Debug)]
pub struct RelatedLocation {
    pub location: Location,
    pub message: String,
    pub connection: Option<String>,
    /// How many case splits a step lies inside.
    pub depth: usize,
}

impl Diagnostic {
    pub fn new(
        code: DiagnosticCode,
        severity: Severity,
        location: Location,
        message: String,
    ) -> Self {
        Diagnostic {
            code,
            severity,
            message,
            location,
            entity: None,
            follows: None,
            root: None,
            justification: None,
            blamed: None,
            related: Vec::new(),
        }
    }

    pub fn with_related(mut self, location: Location, message: String) -> Diagnostic {
        self.related.push(RelatedLocation::new(location, message));
        self
    }

    /// What a proof of this finding shows, if it can have one.
    pub fn goal(&self) -> Option<Goal> {
        match &self.justification {
            Some(justification) => Some(justification.goal()),
            None if self.code == DiagnosticCode::UnsatisfiableClass => {
                self.entity.map(Goal::Unsatisfiable)
            }
            None => None,
        }
    }

    pub fn is_conflict(&self) -> bool {
        self.severity == Severity::Error && self.justification.is_some()
    }
}

impl RelatedLocation {
    pub fn new(location: Location, message: String) -> RelatedLocation {
        RelatedLocation { location, message, connection: None, depth: 0 }
    }
}
