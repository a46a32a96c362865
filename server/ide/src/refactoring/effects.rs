//! What a refactoring would break or lose, from its trial on the reasoner.

use owl_lsp_reasoner::Undecided;
use owl_lsp_render::RenderedProof;
use owl_lsp_render::causes::why_unanswered;
use owl_lsp_session::{ClassHierarchy, HierarchyKind, Trial, TrialQuestion};
use owl_lsp_terms::Term;
use rustc_hash::FxHashSet;

use super::plan::Refactoring;
use super::substitution::substituted_within;
use crate::diagnosis::doubts;
use crate::questions::class_tree::sort_by_name;
use crate::view::View;
use crate::words::{count, shorten};

const MOST_LISTED: usize = 50;
const MOST_IN_A_MESSAGE: usize = 5;

pub fn trial_question(view: View<'_>, refactoring: &Refactoring) -> TrialQuestion {
    let listed = |kind: HierarchyKind| {
        let entities = view.project.each_file().flat_map(|file| file.entities());
        let mut properties: Vec<Term> =
            entities.filter(|&it| view.project.is_of_kind(it, kind.entity_kind())).collect();
        properties.sort_unstable();
        properties.dedup();
        (kind, properties)
    };
    let kinds = [HierarchyKind::ObjectProperties, HierarchyKind::DataProperties];
    let (delta, retired) = (refactoring.delta.clone(), refactoring.retired);
    TrialQuestion { delta, retired, properties: kinds.map(listed).into() }
}

/// All are sentences.
#[derive(Default)]
pub struct Effects {
    /// With any of these, it is not carried out unless the user insists.
    pub breaks: Vec<String>,
    pub lost: Vec<String>,
    pub warnings: Vec<String>,
    /// How many `lost` would have without its bound.
    losses: usize,
}

impl Effects {
    pub fn of(
        view: View<'_>,
        refactoring: &Refactoring,
        trial: &Result<Trial, Undecided>,
    ) -> Effects {
        let mut effects = Effects {
            breaks: refactoring.objections.clone(),
            warnings: refactoring.warnings.clone(),
            ..Effects::default()
        };
        match trial {
            Ok(trial) => effects.add_trial(view, refactoring, trial),
            Err(cause) => {
                let why = why_unanswered(*cause);
                effects.breaks.push(format!("Its effect could not be decided: {why}."));
            }
        }
        effects.lost.extend(refactoring.dropped.iter().cloned());
        effects.losses = effects.lost.len();
        if effects.lost.len() > MOST_LISTED {
            let more = effects.lost.split_off(MOST_LISTED).len();
            effects.lost.push(format!("And {more} more."));
        }
        effects
    }

    fn add_trial(&mut self, view: View<'_>, refactoring: &Refactoring, trial: &Trial) {
        let incomplete = doubts::left_out(view, &trial.report_before);
        self.warnings
            .extend(incomplete.map(|cause| format!("The trial may be incomplete: {cause}.")));
        if !trial.report_before.set_aside.is_empty() {
            self.warnings
                .push("The ontology is inconsistent, so the trial left out some axioms.".into());
        }
        for conflict in trial.new_conflicts.iter().take(MOST_IN_A_MESSAGE) {
            let headline = view.with_notation(|it| RenderedProof::new(it, conflict).headline);
            self.breaks.push(format!("Afterwards {headline}."));
        }
        self.add_caveats(view, refactoring, trial);
        let classes = trial.hierarchies.iter().map(|[before, after]| [&**before, &**after]);
        let properties = trial.property_hierarchies.iter().flatten().map(<[_; 2]>::each_ref);
        for [before, after] in classes.chain(properties) {
            self.add_emptied(view, before, after);
            self.compare(view, refactoring.retired, before, after);
        }
        if let Err(cause) = trial.property_hierarchies {
            let why = why_unanswered(cause);
            self.breaks.push(format!("Its effect on properties could not be decided: {why}."));
        }
    }

    /// An axiom that was left out before is no news, even with the successor in it.
    fn add_caveats(&mut self, view: View<'_>, refactoring: &Refactoring, trial: &Trial) {
        let rewritten = |axiom| match refactoring.retired.zip(refactoring.successor) {
            Some((old, new)) => substituted_within(view.terms(), axiom, old, new),
            None => axiom,
        };
        let before = trial.report_before.caveats.iter().filter(|it| it.1.leaves_out());
        let known: FxHashSet<Term> = before.flat_map(|it| [it.0, rewritten(it.0)]).collect();
        let new =
            trial.caveats_after.iter().filter(|it| it.1.leaves_out() && !known.contains(&it.0));
        for (axiom, caveat) in new.take(MOST_IN_A_MESSAGE) {
            let text = shorten(&view.with_notation(|it| it.manchester(*axiom)), 200);
            let cause = doubts::cause_of(view, caveat);
            self.breaks.push(format!("It takes {text} out of OWL 2 DL: {cause}."));
        }
    }

    fn add_emptied(&mut self, view: View<'_>, before: &ClassHierarchy, after: &ClassHierarchy) {
        let mut emptied = after.unsatisfiable().to_vec();
        emptied.retain(|&class| !before.is_unsatisfiable(class));
        if !emptied.is_empty() {
            sort_by_name(view, &mut emptied);
            let number = match after.kind() {
                HierarchyKind::Classes => count(emptied.len(), "class", "classes"),
                _ => count(emptied.len(), "property", "properties"),
            };
            self.breaks.push(format!("It empties {number}: {}.", view.mention_some(&emptied, 10)));
        }
    }

    fn compare(
        &mut self,
        view: View<'_>,
        retired: Option<Term>,
        before: &ClassHierarchy,
        after: &ClassHierarchy,
    ) {
        let is_live = |class: Term| Some(class) != retired && !after.is_unsatisfiable(class);
        let above =
            |class| before.parents(class).flatten().copied().chain(before.equivalents(class));
        let (mut losses, mut merges) = (Vec::new(), Vec::new());
        for class in
            before.at_or_below(before.kind().top()).into_iter().filter(|&class| is_live(class))
        {
            // What lay above the retired term is what its children had from it.
            let through_it = above(class).filter(|&it| Some(it) == retired).flat_map(above);
            let mut lost: Vec<Term> = above(class).chain(through_it).collect();
            lost.retain(|&parent| is_live(parent) && !after.is_at_or_below(class, parent));
            sort_by_name(view, &mut lost);
            lost.dedup();
            if !lost.is_empty() {
                let (name, parents) = (view.mention(class), view.mention_some(&lost, 4));
                losses.push(format!("{name} is no longer under {parents}."));
            }
            let is_new =
                |&other: &Term| class < other && before.equivalents(class).all(|it| it != other);
            let others: Vec<Term> = after.equivalents(class).filter(is_new).collect();
            if !others.is_empty() && after.equivalents(class).all(|other| class < other) {
                let (name, others) = (view.mention(class), view.mention_some(&others, 4));
                merges.push(format!("It makes {name} equivalent to {others}."));
            }
        }
        losses.sort_unstable();
        merges.sort_unstable();
        self.lost.extend(losses);
        self.breaks.extend(merges.into_iter().take(MOST_IN_A_MESSAGE));
    }

    /// As much as fits into a notification.
    pub fn in_short(&self) -> Vec<String> {
        let mut lines: Vec<String> = self.breaks.clone();
        lines.extend(self.lost.iter().take(MOST_IN_A_MESSAGE).cloned());
        if self.losses > MOST_IN_A_MESSAGE {
            let more = count(self.losses - MOST_IN_A_MESSAGE, "more loss", "more losses");
            lines.push(format!("And {more}."));
        }
        lines.extend(self.warnings.iter().take(MOST_IN_A_MESSAGE).cloned());
        lines
    }
}
