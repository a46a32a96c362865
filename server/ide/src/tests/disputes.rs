//! A finding that a second search or the checker denied.

use std::sync::Arc;

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_reasoner::{Bug, Justification, Report, Undecided};

use super::fixture::Fixture;
use crate::diagnosis::{Audience, DiagnosisBuilder, ProjectVerdict, ReasonerFindings};
use crate::{DiagnosticCode, Severity};

#[test]
fn it_is_a_warning_that_names_the_bug_and_the_verdict_is_unknown() {
    let fixture = Fixture::alone("SubClassOf(owl:Thing owl:Nothing)");
    let (view, bug) = (fixture.view(), Undecided::Bug(Bug::ProofRejected));
    let axioms = view.file().axioms().collect();
    let disputed = vec![Arc::new(Justification::unproved(Goal::Inconsistent, axioms, true, bug))];
    let report = Arc::new(Report { disputed, stopped: Some(bug), ..Report::default() });
    let diagnosis =
        DiagnosisBuilder::new(Audience::Editor).diagnose(view, &ReasonerFindings::current(report));

    let cause = "the checker rejected a proof, which is a bug in owl-lsp";
    assert_eq!(diagnosis.status.state, ProjectVerdict::Unknown);
    assert!(diagnosis.status.message.contains(cause), "{}", diagnosis.status.message);
    let on_axiom = diagnosis.diagnostics.last().unwrap();
    assert_eq!((on_axiom.code, on_axiom.severity), (DiagnosticCode::Undecided, Severity::Warning));
    assert_eq!(fixture.at(on_axiom.location.span), "SubClassOf(owl:Thing owl:Nothing)");
    assert_eq!(
        on_axiom.message,
        format!("the ontology may be inconsistent, but this is not certain: {cause}")
    );
}
