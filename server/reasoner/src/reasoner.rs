//! The one way in: it takes edits, and passes each question to the part that answers it.

use std::sync::Arc;

use owl_lsp_matrix::Budget;
use owl_lsp_matrix::reduction::{Goal, Reduction, suppositions};
use owl_lsp_terms::{Term, Terms};
use rustc_hash::FxHashSet;

use crate::classify::{Taxonomy, classify, equivalents};
use crate::diagnose::{Diagnoser, Extent, Report};
use crate::justify::{Justification, enumerate, justify_equivalences};
use crate::knowledge_base::KnowledgeBase;
use crate::query::{Relatives, relatives};
use crate::realize::{Realization, realize};
use crate::satisfiability::UnsatCores;
use crate::{Answer, Progress, Undecided, connection_engine, entailment};

/// Needs a thread with a large stack (64 MB), since it recurses over nested expressions.
///
/// While the ontology is inconsistent, questions are answered without the axioms in
/// [`Report::set_aside`]. A caller that wants the classical answer looks at the verdict first.
pub struct Reasoner {
    /// The axioms, without those set aside.
    kb: KnowledgeBase,
    /// These wait for the next question.
    updates: Vec<AxiomUpdate>,
    diagnoser: Diagnoser,
    cores: UnsatCores,
    taxonomy: Option<Arc<Taxonomy>>,
    realization: Option<Arc<Realization>>,
}

struct AxiomUpdate {
    axiom: Term,
    is_added: bool,
}

impl Reasoner {
    pub fn new(terms: Arc<Terms>) -> Reasoner {
        Reasoner {
            kb: KnowledgeBase::new(terms),
            updates: Vec::new(),
            diagnoser: Diagnoser::default(),
            cores: UnsatCores::default(),
            taxonomy: None,
            realization: None,
        }
    }

    /// Saturates plain assertions by shape however few they are, so that small tests reach that.
    pub fn with_shapes_for_any_abox(mut self) -> Reasoner {
        self.kb.many_assertions = 1;
        self
    }

    /// Whether the last question got by without compiling some assertion.
    pub fn has_shapes(&self) -> bool {
        !self.kb.abox.is_empty()
    }

    /// Changes the set of axioms: logical axioms, and declarations of classes and individuals.
    /// The caller counts duplicates. The work is put off until the next question.
    pub fn update(&mut self, added: &[Term], removed: &[Term]) {
        self.updates.extend(removed.iter().map(|&axiom| AxiomUpdate { axiom, is_added: false }));
        self.updates.extend(added.iter().map(|&axiom| AxiomUpdate { axiom, is_added: true }));
    }

    /// A cancelled run keeps most of its work, and the next goes on from there.
    pub fn check(&mut self, budget: &Budget, progress: Progress) -> Report {
        self.check_with_interim(budget, progress, &mut |_| {})
    }

    /// As [`Reasoner::check`], and shows `interim` the findings so far before it goes on with
    /// hard classes.
    pub fn check_with_interim(
        &mut self,
        budget: &Budget,
        progress: Progress,
        interim: &mut dyn FnMut(&Report),
    ) -> Report {
        self.apply_updates();
        let (kb, cores) = (&mut self.kb, &mut self.cores);
        self.diagnoser.check(kb, cores, Extent::AllClasses, budget, progress, interim)
    }

    /// As [`Reasoner::check`], without a look at the classes.
    pub fn consistency(&mut self, budget: &Budget) -> Report {
        self.apply_updates();
        let (kb, cores) = (&mut self.kb, &mut self.cores);
        self.diagnoser.check(kb, cores, Extent::Consistency, budget, &mut |_, _| {}, &mut |_| {})
    }

    /// The report that [`Reasoner::check`] would give after this change. Nothing is changed.
    pub fn check_change(&mut self, added: &[Term], removed: &[Term], budget: &Budget) -> Report {
        self.apply_updates();
        let added: Vec<Term> = added.iter().copied().filter(|&axiom| !self.has(axiom)).collect();
        let removed: Vec<Term> = removed.iter().copied().filter(|&axiom| self.has(axiom)).collect();
        let diagnosed = self.diagnoser.clone();
        let (taxonomy, realization) = (self.taxonomy.clone(), self.realization.clone());
        self.update(&added, &removed);
        let report = self.check(budget, &mut |_, _| {});
        self.update(&removed, &added);
        self.diagnoser.restore_inconsistencies(&diagnosed);
        self.bring_up_to_date();
        self.diagnoser.restore_root_causes(diagnosed);
        (self.taxonomy, self.realization) = (taxonomy, realization);
        report
    }

    /// Whether all of `axioms` follow. Their anonymous individuals are read as "there is some".
    pub fn entails(&mut self, axioms: &[Term], budget: &Budget) -> Answer<()> {
        if let Err(cause) = self.ensure_consistent(budget) {
            return Answer::Unknown(cause);
        }
        let unstated: Vec<Term> = axioms.iter().copied().filter(|&it| !self.kb.has(it)).collect();
        let reduction = Reduction::of_conclusion(&self.kb.terms, &unstated);
        let is_conclusive =
            reduction.is_conclusive(&self.kb.terms, self.kb.unordered_axioms(), &unstated);
        match entailment::refute_all(&mut self.kb, &reduction.suppositions, budget) {
            Answer::Yes(_) if is_conclusive => Answer::Yes(()),
            Answer::Yes(_) => Answer::Unknown(Undecided::Unsupported),
            Answer::No => Answer::No,
            Answer::Unknown(cause) => Answer::Unknown(cause),
        }
    }

    /// Up to `most` different justifications, none of which uses an axiom of `without`.
    pub fn justify(
        &mut self,
        goal: Goal,
        without: &[Term],
        most: usize,
        budget: &Budget,
    ) -> Answer<Vec<Arc<Justification>>> {
        let suppositions = suppositions(&self.kb.terms, goal);
        let mut restored = Vec::new();
        match self.ensure_consistent(budget) {
            _ if goal == Goal::Inconsistent => restored
                .extend(self.diagnoser.set_aside().iter().filter(|it| !without.contains(it))),
            Err(cause) => return Answer::Unknown(cause),
            Ok(()) => {}
        }
        let Some(suppositions) = suppositions else {
            return Answer::Unknown(Undecided::Unsupported);
        };
        if let Goal::Entailed(axiom) = goal {
            let (terms, premises) = (&self.kb.terms, self.kb.unordered_axioms());
            if Reduction::of_conclusion(terms, &[axiom]).clashes_with(terms, premises, &[axiom]) {
                return Answer::Unknown(Undecided::Unsupported);
            }
        }
        self.kb
            .with_change(&restored, without, |kb| enumerate(kb, goal, &suppositions, most, budget))
    }

    /// For each pair of named classes, one justification of their equivalence.
    pub fn justify_equivalences(
        &mut self,
        pairs: &[[Term; 2]],
        budget: &Budget,
    ) -> Result<Vec<Answer<Arc<Justification>>>, Undecided> {
        self.ensure_consistent(budget)?;
        let mut answers = Vec::new();
        for (goal, found) in justify_equivalences(&self.kb, pairs, budget) {
            answers.push(match found {
                Some(justification) => Answer::Yes(justification),
                None => match self.justify(goal, &[], 1, budget) {
                    Answer::Yes(mut found) => found.pop().map_or(Answer::No, Answer::Yes),
                    Answer::No => Answer::No,
                    Answer::Unknown(cause) if cause.is_cut_short() => return Err(cause),
                    Answer::Unknown(cause) => Answer::Unknown(cause),
                },
            });
        }
        Ok(answers)
    }

    /// Sound, and complete unless a caveat leaves an axiom out. It is kept until the next change.
    pub fn classify(
        &mut self,
        budget: &Budget,
        progress: Progress,
    ) -> Result<Arc<Taxonomy>, Undecided> {
        self.ensure_consistent(budget)?;
        if let Some(known) = &self.taxonomy {
            return Ok(known.clone());
        }
        let taxonomy = classify(&mut self.kb, &mut self.cores, budget, progress)?;
        Ok(self.taxonomy.insert(Arc::new(taxonomy)).clone())
    }

    /// The nodes of [`Reasoner::classify`] that have more than one class, in no particular order.
    pub fn equivalents(
        &mut self,
        budget: &Budget,
        progress: Progress,
    ) -> Result<Vec<Vec<Term>>, Undecided> {
        self.ensure_consistent(budget)?;
        let Some(taxonomy) = &self.taxonomy else {
            return equivalents(&mut self.kb, &mut self.cores, budget, progress);
        };
        let groups = taxonomy.nodes.iter().map(|node| &node.classes);
        Ok(groups.filter(|classes| classes.len() > 1).cloned().collect())
    }

    pub fn realize(
        &mut self,
        budget: &Budget,
        progress: Progress,
    ) -> Result<Arc<Realization>, Undecided> {
        let taxonomy = self.classify(budget, progress)?;
        if let Some(known) = &self.realization {
            return Ok(known.clone());
        }
        let realization = realize(&mut self.kb, &taxonomy, budget, progress)?;
        Ok(self.realization.insert(Arc::new(realization)).clone())
    }

    pub fn query(&mut self, expression: Term, budget: &Budget) -> Result<Relatives, Undecided> {
        self.ensure_consistent(budget)?;
        relatives(&mut self.kb, expression, budget)
    }

    /// As [`Reasoner::check`], with the connection prover alone. It stops at one inconsistency.
    pub fn check_by_connections(&mut self, budget: &Budget) -> Report {
        let axioms = self.all_axioms();
        connection_engine::check(&self.kb, &axioms, budget)
    }

    /// As [`Reasoner::entails`] but with nothing set aside, and with the connection prover alone.
    pub fn entails_by_connections(&mut self, conclusion: &[Term], budget: &Budget) -> Answer<()> {
        let axioms = self.all_axioms();
        connection_engine::entails(&self.kb, &axioms, conclusion, budget)
    }

    fn all_axioms(&mut self) -> Vec<Term> {
        self.apply_updates();
        [&self.kb.axioms(), self.diagnoser.set_aside()].concat()
    }

    fn has(&self, axiom: Term) -> bool {
        self.kb.has(axiom) || self.diagnoser.set_aside().contains(&axiom)
    }

    /// Sets axioms aside until the rest is consistent.
    fn ensure_consistent(&mut self, budget: &Budget) -> Result<(), Undecided> {
        let report = self.consistency(budget);
        match report.stopped {
            Some(cause) => Err(cause),
            None if report.truncated => Err(Undecided::TooManyInconsistencies),
            None => Ok(()),
        }
    }

    fn apply_updates(&mut self) {
        if !self.updates.is_empty() || self.diagnoser.has_unproved_inconsistency() {
            self.bring_up_to_date();
        }
    }

    /// Makes the knowledge base follow the updates, and what the diagnoser sets aside.
    fn bring_up_to_date(&mut self) {
        // The last update of an axiom is the one that counts.
        let mut updates = std::mem::take(&mut self.updates);
        updates.reverse();
        updates.sort_by_key(|update| update.axiom);
        updates.dedup_by_key(|update| update.axiom);
        updates.retain(|update| self.has(update.axiom) != update.is_added);
        if !updates.is_empty() {
            (self.taxonomy, self.realization) = (None, None);
        }
        let (mut added, mut removed) = (Vec::new(), Vec::new());
        for AxiomUpdate { axiom, is_added } in updates {
            if is_added { added.push(axiom) } else { removed.push(axiom) }
        }
        added.iter().for_each(|&axiom| self.kb.add_to_signature(axiom));
        removed.iter().for_each(|&axiom| self.kb.remove_from_signature(axiom));

        // Adding an axiom keeps every proof, so only a finding that cites a removed one goes.
        let gone: FxHashSet<Term> = removed.iter().copied().collect();
        added.extend(self.diagnoser.forget_inconsistencies_citing(&gone));
        added.retain(|axiom| !self.diagnoser.set_aside().contains(axiom));
        removed.extend(self.diagnoser.set_aside());
        self.kb.change(&added, &removed);
        let is_used = |axiom: &Term| !gone.contains(axiom) && !self.kb.leaves_out(*axiom);
        self.cores.retain(|_, core| core.axioms.iter().all(is_used));
        self.diagnoser.prune_root_causes(&self.kb);
    }
}
