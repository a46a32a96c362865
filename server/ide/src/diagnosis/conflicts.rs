//! The findings that come with a proof, and the hints on classes that they leave empty.

use std::sync::Arc;

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_reasoner::{Justification, Report};
use owl_lsp_render::causes::{why_unanswered, why_unproved};
use owl_lsp_session::UnstatedEquivalence;
use owl_lsp_terms::Term;

use super::findings::ReasonerFindings;
use super::proof_texts::ProofTexts;
use super::{Audience, blame};
use crate::codes::DiagnosticCode;
use crate::diagnostic::{Diagnostic, RelatedLocation, Severity};
use crate::view::View;
use crate::words::count;

pub(super) struct ListedFindings {
    pub diagnostics: Vec<Diagnostic>,
    /// The number of conflicts that were too many to put into words.
    pub unlisted: usize,
}

pub(super) fn diagnostics(
    view: View<'_>,
    findings: &ReasonerFindings,
    audience: Audience,
    texts: &mut ProofTexts,
) -> ListedFindings {
    let report = &findings.report;
    texts.start_round();
    let mut emptied = vec![0; report.conflicts.len()];
    for derived in &report.derived {
        emptied[derived.root] += 1;
    }
    let mut conflicts = emptied.into_iter().enumerate();
    let errors: Vec<_> = (conflicts.by_ref().take(audience.most_of_a_kind()))
        .map(|(index, emptied)| conflict(view, report, index, emptied, texts))
        .collect();
    let hints: Vec<_> = (report.derived.iter())
        .filter_map(|it| {
            let is_alike = report.shared_axioms.contains_key(&it.root);
            hint(view, it.class, errors.get(it.root)?.as_ref()?, is_alike, audience)
        })
        .take(audience.most_of_a_kind())
        .collect();
    let mut warnings: Vec<_> =
        report.disputed.iter().filter_map(|it| disputed(view, it, texts)).collect();
    warnings.extend(findings.equivalences.iter().filter_map(|it| equivalence(view, it, texts)));
    ListedFindings {
        diagnostics: errors.into_iter().flatten().chain(warnings).chain(hints).collect(),
        unlisted: conflicts.len(),
    }
}

fn conflict(
    view: View<'_>,
    report: &Report,
    index: usize,
    emptied: usize,
    texts: &mut ProofTexts,
) -> Option<Diagnostic> {
    let (justification, culprit) =
        (&report.conflicts[index], report.shared_axioms.get(&index).copied());
    let mut error = with_steps(
        view,
        DiagnosticCode::Inconsistent,
        Severity::Error,
        justification,
        culprit,
        texts,
    )?;
    let mut remarks = Vec::new();
    if let Goal::Unsatisfiable(class) = justification.goal() {
        error.code = DiagnosticCode::UnsatisfiableClass;
        error.entity = Some(class);
        if !report.set_aside.is_empty() {
            remarks.push("even without the axioms that make the ontology inconsistent".into());
        }
    }
    if emptied > 0 {
        remarks.push(match error.entity {
            Some(_) => format!("this empties {}", count(emptied, "more class", "more classes")),
            None => format!("this also empties {}", count(emptied, "class", "classes")),
        });
    }
    remarks.extend(justification.why_unproved().map(why_unproved));
    if !remarks.is_empty() {
        error.message += &format!(" ({})", remarks.join("; "));
    }
    Some(error)
}

/// No error, since we do not know which of our own answers is wrong.
fn disputed(
    view: View<'_>,
    finding: &Arc<Justification>,
    texts: &mut ProofTexts,
) -> Option<Diagnostic> {
    let claim = match finding.goal() {
        Goal::Unsatisfiable(class) => format!("{} may be empty", view.mention(class)),
        _ => "the ontology may be inconsistent".to_owned(),
    };
    let message =
        format!("{claim}, but this is not certain: {}", why_unanswered(finding.dispute()?));
    let warning =
        with_steps(view, DiagnosticCode::Undecided, Severity::Warning, finding, None, texts)?;
    Some(Diagnostic { message, justification: None, ..warning })
}

fn hint(
    view: View<'_>,
    class: Term,
    root: &Diagnostic,
    is_alike: bool,
    audience: Audience,
) -> Option<Diagnostic> {
    let location = match audience {
        Audience::Editor => view.definition_in_file(class),
        Audience::CommandLine => view.definition(class),
    }?;
    let cause = match root.entity {
        Some(root) if is_alike => format!("of the axiom that empties {}", view.mention(root)),
        Some(root) => format!("{} is", view.mention(root)),
        None => "of another conflict".to_owned(),
    };
    let message = format!("{} is empty because {cause}", view.mention(class));
    Some(Diagnostic {
        entity: Some(class),
        root: root.entity,
        related: vec![RelatedLocation::new(root.location, root.message.clone())],
        ..Diagnostic::new(DiagnosticCode::UnsatisfiableClass, Severity::Hint, location, message)
    })
}

fn equivalence(
    view: View<'_>,
    found: &UnstatedEquivalence,
    texts: &mut ProofTexts,
) -> Option<Diagnostic> {
    let code = DiagnosticCode::UnstatedEquivalence;
    let warning = with_steps(view, code, Severity::Warning, &found.justification, None, texts)?;
    let classes = view.mention_some(&found.classes, 4);
    let message = format!("{classes} turn out to be equivalent, but no axiom states so");
    Some(Diagnostic { message, entity: found.classes.first().copied(), ..warning })
}

fn with_steps(
    view: View<'_>,
    code: DiagnosticCode,
    severity: Severity,
    justification: &Arc<Justification>,
    culprit: Option<Term>,
    texts: &mut ProofTexts,
) -> Option<Diagnostic> {
    let location = blame::place(view, justification, culprit)?;
    let text = texts.of(view, justification);
    let related = text.steps.iter().map(|step| RelatedLocation {
        location: step.place.and_then(|place| view.locate(place)).unwrap_or(location),
        message: step.text.clone(),
        connection: step.connection.clone(),
        depth: step.depth,
    });
    Some(Diagnostic {
        justification: Some(justification.clone()),
        related: related.collect(),
        ..Diagnostic::new(code, severity, location, text.headline.clone())
    })
}
