//! A review in a few sentences, and the titles of its kinds of inference.

use owl_lsp_ontology::StatedDifference;
use owl_lsp_reasoner::Verdict;

use super::doubts::Doubts;
use super::inferences::{InferenceGroup, InferenceKind};
use super::version::Side;
use crate::words::count;

pub(super) fn title(group: &InferenceGroup) -> &'static str {
    use InferenceKind::*;
    let titles = match (group.kind, group.side) {
        (Inconsistency, Side::New) => [
            "The ontology has become inconsistent",
            "The ontology is inconsistent, and may have been before",
        ],
        (Inconsistency, Side::Old) => [
            "The ontology is no longer inconsistent",
            "The ontology was inconsistent, and may still be",
        ],
        (EmptyClass, Side::New) => ["Classes emptied", "Empty classes, perhaps newly so"],
        (EmptyClass, Side::Old) => ["Classes no longer empty", "Classes perhaps no longer empty"],
        (Equivalence, Side::New) => ["Equivalences gained", "Equivalences perhaps gained"],
        (Equivalence, Side::Old) => ["Equivalences lost", "Equivalences perhaps lost"],
        (Subsumption, Side::New) => ["Subsumptions gained", "Subsumptions perhaps gained"],
        (Subsumption, Side::Old) => ["Subsumptions lost", "Subsumptions perhaps lost"],
        (Stated, Side::New) => {
            ["Subsumptions gained as stated", "Subsumptions perhaps gained as stated"]
        }
        (Stated, Side::Old) => {
            ["Subsumptions lost as stated", "Subsumptions perhaps lost as stated"]
        }
    };
    titles[usize::from(group.is_uncertain)]
}

/// What goes before a verb such as "lost".
pub(super) fn hedge(is_uncertain: bool) -> &'static str {
    if is_uncertain { "perhaps " } else { "" }
}

pub(super) fn summary(
    stated: &StatedDifference,
    groups: &[InferenceGroup],
    verdicts: &[Verdict; 2],
    doubts: &Doubts,
) -> String {
    use Verdict::*;
    if !doubts.is_stated_compared {
        return "Nothing was compared.".to_owned();
    }
    let changes = stated_counts(stated);
    let on_inconsistency = match verdicts {
        [Inconsistent, Inconsistent] => Some("Both versions are inconsistent"),
        [Consistent, Inconsistent] => Some("The new version is inconsistent"),
        [Unknown, Inconsistent] => Some("The new version is inconsistent and the old one may be"),
        [Inconsistent, Consistent] => Some("The old version is inconsistent"),
        [Inconsistent, Unknown] => Some("The old version is inconsistent and the new one may be"),
        _ => None,
    };
    if changes.is_empty() && doubts.warnings.is_empty() && on_inconsistency.is_none() {
        return "No difference.".to_owned();
    }
    let stated = sentence("Stated", &changes, "nothing changed", doubts.is_stated_complete);
    match on_inconsistency {
        Some(lead) => format!("{lead}, so the hierarchies are not compared. {stated}"),
        None if !doubts.is_inferred_compared => format!("{stated} Inferred: not compared."),
        None => {
            let counts = Vec::from_iter(groups.iter().filter_map(inferred_count));
            let none = if groups.is_empty() { "nothing changed" } else { "only what is stated" };
            format!("{stated} {}", sentence("Inferred", &counts, none, doubts.is_inferred_complete))
        }
    }
}

fn sentence(topic: &str, counts: &[String], none: &str, is_complete: bool) -> String {
    let counts = if counts.is_empty() { none.to_owned() } else { counts.join(", ") };
    let reservation = if is_complete { "" } else { ", as far as could be checked" };
    format!("{topic}: {counts}{reservation}.")
}

fn stated_counts(stated: &StatedDifference) -> Vec<String> {
    let mut counts = Vec::new();
    for (side, verb) in [(Side::New, "added"), (Side::Old, "removed")] {
        let axioms = side.of(stated).changes.iter().filter(|it| !it.statement.is_in_header());
        let axioms = Some(axioms.count()).filter(|&number| number > 0);
        counts.extend(axioms.map(|it| format!("{} {verb}", count(it, "axiom", "axioms"))));
    }
    let mut all = Side::BOTH.into_iter().flat_map(|side| &side.of(stated).changes);
    counts.extend(all.any(|it| it.statement.is_in_header()).then(|| "a header changed".into()));
    counts
}

fn inferred_count(group: &InferenceGroup) -> Option<String> {
    let (one, many, verbs) = match group.kind {
        InferenceKind::EmptyClass => ("class", "classes", ["no longer empty", "emptied"]),
        InferenceKind::Equivalence => ("equivalence", "equivalences", ["lost", "gained"]),
        InferenceKind::Subsumption => ("subsumption", "subsumptions", ["lost", "gained"]),
        InferenceKind::Inconsistency | InferenceKind::Stated => return None,
    };
    let (hedge, verb) = (hedge(group.is_uncertain), verbs[group.side.index()]);
    Some(format!("{} {hedge}{verb}", count(group.facts.len(), one, many)))
}
