//! The findings that come with a proof, and the hints on classes that they leave empty.

use std::cell::RefCell;
use std::sync::Arc;

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_reasoner::{Justification, Report};
use owl_lsp_render::{Notation, RenderedProof, RenderedStep};
use owl_lsp_terms::Term;
use rustc_hash::FxHashMap;

use super::{Audience, Diagnostic, Findings, Related, Severity, codes, placement};
use crate::inference::Equivalence;
use crate::view::{View, count};

/// A longer proof is summarized.
const MOST_STEPS: usize = 40;

/// Also gives the number of conflicts that were too many to put into words.
pub(super) fn diagnostics(
    view: View<'_>,
    findings: &Findings,
    audience: Audience,
    wordings: &mut Wordings,
) -> (Vec<Diagnostic>, usize) {
    let report = &findings.report;
    wordings.start_round();
    let mut emptied = vec![0; report.conflicts.len()];
    for derived in &report.derived {
        emptied[derived.root] += 1;
    }
    let mut conflicts = emptied.into_iter().enumerate();
    let errors: Vec<_> = (conflicts.by_ref().take(audience.most_of_a_kind()))
        .map(|(index, emptied)| conflict(view, report, index, emptied, wordings))
        .collect();
    let hints: Vec<_> = (report.derived.iter())
        .filter_map(|it| {
            let is_alike = report.shared_axioms.contains_key(&it.root);
            hint(view, it.class, errors.get(it.root)?.as_ref()?, is_alike, audience)
        })
        .take(audience.most_of_a_kind())
        .collect();
    let warnings = findings.equivalences.iter().filter_map(|it| equivalence(view, it, wordings));
    (errors.into_iter().flatten().chain(warnings).chain(hints).collect(), conflicts.len())
}

fn conflict(
    view: View<'_>,
    report: &Report,
    index: usize,
    emptied: usize,
    wordings: &mut Wordings,
) -> Option<Diagnostic> {
    let (explanation, culprit) =
        (&report.conflicts[index], report.shared_axioms.get(&index).copied());
    let mut error =
        with_steps(view, codes::INCONSISTENT, Severity::Error, explanation, culprit, wordings)?;
    let mut remarks = Vec::new();
    if let Goal::Unsatisfiable(class) = explanation.goal() {
        error.code = codes::UNSATISFIABLE_CLASS;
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
    if !explanation.is_proved() {
        remarks.push("no checked proof could be made in time".into());
    }
    if !remarks.is_empty() {
        error.message += &format!(" ({})", remarks.join("; "));
    }
    Some(error)
}

fn hint(
    view: View<'_>,
    class: Term,
    root: &Diagnostic,
    is_alike: bool,
    audience: Audience,
) -> Option<Diagnostic> {
    let location = match audience {
        Audience::Editor => view.definition_in_root(class),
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
        related: vec![Related::new(root.location, root.message.clone())],
        ..Diagnostic::new(codes::UNSATISFIABLE_CLASS, Severity::Hint, location, message)
    })
}

fn equivalence(view: View<'_>, found: &Equivalence, wordings: &mut Wordings) -> Option<Diagnostic> {
    let code = codes::UNSTATED_EQUIVALENCE;
    let warning = with_steps(view, code, Severity::Warning, &found.explanation, None, wordings)?;
    let classes = view.mention_some(&found.classes, 4);
    let message = format!("{classes} turn out to be equivalent, but no axiom states so");
    Some(Diagnostic { message, entity: found.classes.first().copied(), ..warning })
}

fn with_steps(
    view: View<'_>,
    code: &'static str,
    severity: Severity,
    explanation: &Arc<Justification>,
    culprit: Option<Term>,
    wordings: &mut Wordings,
) -> Option<Diagnostic> {
    let location = placement::place(view, explanation, culprit)?;
    let wording = wordings.of(view, explanation);
    let related = wording.steps.iter().map(|step| Related {
        location: step.place.and_then(|place| view.locate(place)).unwrap_or(location),
        message: step.text.clone(),
        connection: step.connection.clone(),
        depth: step.depth,
    });
    Some(Diagnostic {
        explanation: Some(explanation.clone()),
        related: related.collect(),
        ..Diagnostic::new(code, severity, location, wording.headline.clone())
    })
}

/// Proofs in words, kept for as long as the proof is shown and its labels stay the same.
#[derive(Default)]
pub(super) struct Wordings {
    by_address: FxHashMap<usize, Wording>,
}

struct Wording {
    /// Keeps the address from being reused.
    _explanation: Arc<Justification>,
    names: FxHashMap<Term, String>,
    headline: String,
    steps: Vec<RenderedStep>,
    used: bool,
}

impl Wordings {
    fn start_round(&mut self) {
        self.by_address.retain(|_, wording| std::mem::take(&mut wording.used));
    }

    fn of(&mut self, view: View<'_>, explanation: &Arc<Justification>) -> &Wording {
        let entry = self.by_address.entry(Arc::as_ptr(explanation).addr()).and_modify(|wording| {
            if wording.names.iter().any(|(&entity, name)| view.name(entity) != *name) {
                *wording = Wording::new(view, explanation);
            }
        });
        let wording = entry.or_insert_with(|| Wording::new(view, explanation));
        wording.used = true;
        wording
    }
}

impl Wording {
    fn new(view: View<'_>, explanation: &Arc<Justification>) -> Wording {
        let names = RefCell::new(FxHashMap::default());
        let name = |entity| -> String {
            String::clone(names.borrow_mut().entry(entity).or_insert_with(|| view.name(entity)))
        };
        let rendered = RenderedProof::new(Notation::new(view.terms(), &name), explanation);
        Wording {
            _explanation: explanation.clone(),
            steps: rendered.summary(MOST_STEPS),
            headline: rendered.headline,
            names: names.into_inner(),
            used: true,
        }
    }
}
