//! The findings that come with a proof, and the hints on classes that they leave empty.

use std::sync::Arc;

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_reasoner::{Justification, Report};
use owl_lsp_render::HeadlineOptions;
use owl_lsp_render::causes::{why_unanswered, why_unproved};
use owl_lsp_session::UnstatedEquivalence;
use owl_lsp_terms::Term;

use super::Audience;
use super::blame::{self, Blame};
use super::findings::ReasonerFindings;
use super::mistakes::{self, Mistake};
use super::proof_texts::ProofTexts;
use crate::codes::DiagnosticCode;
use crate::diagnostic::{Diagnostic, RelatedLocation, Severity};
use crate::view::View;
use crate::words::count;

/// A message should have no more characters than this.
const MESSAGE_ROOM: usize = 160;
/// Remarks leave the headline at least this many.
const LEAST_HEADLINE_ROOM: usize = 110;

pub(super) struct ListedFindings {
    pub diagnostics: Vec<Diagnostic>,
    /// The number of errors that were too many to put into words.
    pub unlisted: usize,
}

pub(super) fn diagnostics(
    view: View<'_>,
    findings: &ReasonerFindings,
    audience: Audience,
    texts: &mut ProofTexts,
) -> ListedFindings {
    let (report, most) = (&*findings.report, audience.most_of_a_kind());
    texts.start_round();
    let mut emptied = vec![0; report.conflicts.len()];
    for derived in &report.derived {
        emptied[derived.root] += 1;
    }
    let mut writer = FindingWriter { view, report, emptied, texts };
    let mistakes = mistakes::find(view, &report.conflicts);
    let errors: Vec<_> = mistakes.iter().take(most).map(|it| writer.error(it)).collect();

    let (mut hints, mut error_of) = (Vec::new(), vec![None; report.conflicts.len()]);
    for (mistake, error) in mistakes.iter().zip(&errors) {
        error_of[mistake.leader] = Some(error);
        for &(conflict, blame) in &mistake.followers {
            error_of[conflict] = Some(error);
            if hints.len() < most {
                hints.push(writer.follower(conflict, blame, error));
            }
        }
    }
    let derived = report.derived.iter().filter_map(|it| {
        emptied_class(view, it.class, &report.conflicts[it.root], error_of[it.root]?, audience)
    });
    hints.extend(derived.take(most - hints.len()));

    let mut warnings: Vec<_> =
        report.disputed.iter().filter_map(|it| writer.disputed(it)).collect();
    warnings.extend(findings.equivalences.iter().filter_map(|it| writer.equivalence(it)));
    ListedFindings {
        unlisted: mistakes.len() - errors.len(),
        diagnostics: errors.into_iter().chain(warnings).chain(hints).collect(),
    }
}

struct FindingWriter<'a> {
    view: View<'a>,
    report: &'a Report,
    /// For each conflict, how many classes are empty through it, its own aside.
    emptied: Vec<usize>,
    texts: &'a mut ProofTexts,
}

fn class_of(conflict: &Justification) -> Option<Term> {
    if let Goal::Unsatisfiable(class) = conflict.goal() { Some(class) } else { None }
}

impl FindingWriter<'_> {
    fn error(&mut self, mistake: &Mistake) -> Diagnostic {
        let leader = &self.report.conflicts[mistake.leader];
        let mut remarks = Vec::new();
        if class_of(leader).is_some() && !self.report.set_aside.is_empty() {
            remarks.push("even without the axioms that make the ontology inconsistent".into());
        }
        remarks.extend(self.extent(mistake));
        self.conflict(leader, Severity::Error, mistake.blame, remarks)
    }

    /// It counts, and does not say that the axiom is wrong.
    fn extent(&self, mistake: &Mistake) -> Option<String> {
        let has_class = |conflict: usize| class_of(&self.report.conflicts[conflict]).is_some();
        if mistake.followers.is_empty() {
            let emptied = Some(self.emptied[mistake.leader]).filter(|&it| it > 0)?;
            return Some(match has_class(mistake.leader) {
                true => format!("this empties {}", count(emptied, "more class", "more classes")),
                false => format!("this also empties {}", count(emptied, "class", "classes")),
            });
        }
        let conflicts = mistake.followers.iter().map(|it| it.0).chain([mistake.leader]);
        let classes: usize =
            conflicts.map(|it| self.emptied[it] + usize::from(has_class(it))).sum();
        let conflicts = count(mistake.followers.len() + 1, "conflict", "conflicts");
        let may_be_more = self.report.truncated || !self.report.open.is_empty();
        let conflicts = if may_be_more { format!("at least {conflicts}") } else { conflicts };
        let axiom =
            if self.stands_at_its_place(mistake.blame) { "this axiom" } else { "one axiom" };
        Some(match classes {
            0 => format!("{conflicts} cite {axiom}"),
            _ => {
                format!("{conflicts} cite {axiom} and empty {}", count(classes, "class", "classes"))
            }
        })
    }

    /// It does not where the error is on an `Import`.
    fn stands_at_its_place(&self, Blame { location, axiom }: Blame) -> bool {
        let file = self.view.project.file(location.file);
        axiom.is_some_and(|axiom| file.items_of(axiom).any(|it| file.span(it) == location.span))
    }

    fn follower(&mut self, conflict: usize, blame: Blame, error: &Diagnostic) -> Diagnostic {
        let file = self.view.project.file(error.location.file);
        let line = file.text().line_of(error.location.span.start) + 1;
        let remark = match error.location.file == blame.location.file {
            true => format!("see the error on line {line}"),
            false => format!("see the error at {}:{line}", file.name()),
        };
        let conflict = &self.report.conflicts[conflict];
        let hint = self.conflict(conflict, Severity::Hint, blame, vec![remark]);
        Diagnostic { root: error.entity, follows: Some(error.location), ..hint }
    }

    fn conflict(
        &mut self,
        conflict: &Arc<Justification>,
        severity: Severity,
        blame: Blame,
        mut remarks: Vec<String>,
    ) -> Diagnostic {
        remarks.extend(conflict.why_unproved().map(why_unproved));
        let aside =
            if remarks.is_empty() { String::new() } else { format!(" ({})", remarks.join("; ")) };
        let room = MESSAGE_ROOM.saturating_sub(aside.chars().count()).max(LEAST_HEADLINE_ROOM);
        let entity = class_of(conflict);
        let code = match entity {
            Some(_) => DiagnosticCode::UnsatisfiableClass,
            None => DiagnosticCode::Inconsistent,
        };
        let found = self.with_steps(code, severity, conflict, blame, room);
        Diagnostic { message: found.message + &aside, entity, ..found }
    }

    /// No error, since we do not know which of our own answers is wrong.
    fn disputed(&mut self, finding: &Arc<Justification>) -> Option<Diagnostic> {
        let claim = match class_of(finding) {
            Some(class) => format!("{} may be empty", self.view.mention(class)),
            None => "the ontology may be inconsistent".to_owned(),
        };
        let message =
            format!("{claim}, but this is not certain: {}", why_unanswered(finding.dispute()?));
        let warning = self.warning(DiagnosticCode::Undecided, finding)?;
        Some(Diagnostic { message, justification: None, ..warning })
    }

    fn equivalence(&mut self, found: &UnstatedEquivalence) -> Option<Diagnostic> {
        let warning = self.warning(DiagnosticCode::UnstatedEquivalence, &found.justification)?;
        let classes = self.view.mention_some(&found.classes, 4);
        let message = format!("{classes} turn out to be equivalent, but no axiom states so");
        Some(Diagnostic { message, entity: found.classes.first().copied(), ..warning })
    }

    fn warning(
        &mut self,
        code: DiagnosticCode,
        finding: &Arc<Justification>,
    ) -> Option<Diagnostic> {
        blame::still_holds(self.view, finding).then(|| {
            let blame = blame::place(self.view, finding, &blame::ranked(self.view, finding));
            self.with_steps(code, Severity::Warning, finding, blame, MESSAGE_ROOM)
        })
    }

    fn with_steps(
        &mut self,
        code: DiagnosticCode,
        severity: Severity,
        justification: &Arc<Justification>,
        Blame { location, axiom }: Blame,
        room: usize,
    ) -> Diagnostic {
        let view = self.view;
        let text = self.texts.of(view, justification, HeadlineOptions { axiom, room });
        // Of an axiom that several files state, the steps cite the copy that has the error.
        let from_there = view.seen_from(location.file);
        let related = text.steps.iter().map(|step| RelatedLocation {
            location: step.place.and_then(|place| from_there.locate(place)).unwrap_or(location),
            message: step.text.clone(),
            connection: step.connection.clone(),
            depth: step.depth,
        });
        Diagnostic {
            justification: Some(justification.clone()),
            blamed: axiom,
            related: related.collect(),
            ..Diagnostic::new(code, severity, location, text.headline.clone())
        }
    }
}

fn emptied_class(
    view: View<'_>,
    class: Term,
    conflict: &Justification,
    error: &Diagnostic,
    audience: Audience,
) -> Option<Diagnostic> {
    let location = match audience {
        Audience::Editor => view.declaration_in_an_open_file(class),
        Audience::CommandLine => view.declaration(class).or(Some(error.location)),
    }?;
    let cause = match class_of(conflict) {
        Some(other) => format!("{} is", view.mention(other)),
        None => "of another conflict".to_owned(),
    };
    let message = format!("{} is empty because {cause}", view.mention(class));
    Some(Diagnostic {
        entity: Some(class),
        root: error.entity,
        follows: Some(error.location),
        related: vec![RelatedLocation::new(error.location, error.message.clone())],
        ..Diagnostic::new(DiagnosticCode::UnsatisfiableClass, Severity::Hint, location, message)
    })
}
