//! What a refactoring would break or lose, from its trial on the reasoner.

use owl_lsp_reasoner::Undecided;
use owl_lsp_render::RenderedProof;
use owl_lsp_render::causes::why_unanswered;
use owl_lsp_session::{ClassHierarchy, Trial};
use owl_lsp_terms::Term;
use owl_lsp_terms::vocabulary::THING;

use super::plan::Refactoring;
use crate::diagnosis::doubts;
use crate::questions::class_tree::sort_by_name;
use crate::view::View;
use crate::words::{count, shorten};

const MOST_LISTED: usize = 50;
const MOST_IN_A_MESSAGE: usize = 5;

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
            Ok(trial) => effects.add_trial(view, refactoring.retired, trial),
            Err(cause) => {
                let why = why_unanswered(*cause);
                effects.breaks.push(format!("Its effect could not be decided: {why}."));
            }
        }
        let dropped = refactoring.dropped.iter().map(|dropped| {
            let text = view.with_notation(|notation| notation.manchester(dropped.axiom));
            let what = if dropped.is_whole { "This axiom goes" } else { "The term goes from" };
            format!("{what}: {}", shorten(&text, 300))
        });
        effects.lost.extend(dropped);
        effects.losses = effects.lost.len();
        if effects.lost.len() > MOST_LISTED {
            let more = effects.lost.split_off(MOST_LISTED).len();
            effects.lost.push(format!("And {more} more."));
        }
        effects
    }

    fn add_trial(&mut self, view: View<'_>, retired: Option<Term>, trial: &Trial) {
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
        let Some([before, after]) = &trial.hierarchies else { return };
        let mut emptied = after.unsatisfiable().to_vec();
        emptied.retain(|&class| !before.is_unsatisfiable(class));
        if !emptied.is_empty() {
            sort_by_name(view, &mut emptied);
            let classes = count(emptied.len(), "class", "classes");
            self.breaks.push(format!("It empties {classes}: {}.", view.mention_some(&emptied, 10)));
        }
        self.compare(view, retired, before, after);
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
        for class in before.at_or_below(THING).into_iter().filter(|&class| is_live(class)) {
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
