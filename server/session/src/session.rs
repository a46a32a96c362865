//! A reasoner with its axioms, and the answers that hold until they change.

use std::sync::Arc;

use owl_lsp_matrix::Budget;
use owl_lsp_reasoner::{
    Answer, Justification, Progress, Reasoner, Relatives, Report, Taxonomy, Undecided,
};
use owl_lsp_terms::{Delta, Term, Terms};

use crate::axioms::StatedAxioms;
use crate::questions::equivalences::{self, UnstatedEquivalence};
use crate::questions::hierarchy::{ClassHierarchy, HierarchyKind};
use crate::questions::proofs::{self, ProofAnswer, ProofRequest};
use crate::questions::properties;
use crate::questions::repairs::{Repair, RepairSearch};
use crate::questions::trial::{self, Trial, TrialQuestion};
use crate::questions::types::IndividualTypes;

/// Every method works on the caller's thread, until it is done or the budget ends.
pub struct ReasoningSession {
    reasoner: Reasoner,
    axioms: StatedAxioms,
    report: Option<Arc<Report>>,
    hierarchy: Option<Arc<ClassHierarchy>>,
    /// Each with the properties that it was asked for.
    property_hierarchies: Vec<(Vec<Term>, Arc<ClassHierarchy>)>,
    types: Option<Arc<IndividualTypes>>,
}

impl ReasoningSession {
    pub fn new(terms: Arc<Terms>) -> ReasoningSession {
        ReasoningSession {
            reasoner: Reasoner::new(terms.clone()),
            axioms: StatedAxioms::new(terms),
            report: None,
            hierarchy: None,
            property_hierarchies: Vec::new(),
            types: None,
        }
    }

    pub fn update(&mut self, delta: &Delta) {
        self.change_axioms(delta);
        self.reasoner.update(&delta.added, &delta.removed);
    }

    pub fn axiom_count(&self) -> usize {
        self.axioms.len()
    }

    fn change_axioms(&mut self, delta: &Delta) {
        self.axioms.update(delta);
        (self.report, self.hierarchy, self.types) = (None, None, None);
        self.property_hierarchies.clear();
    }

    /// Replaces a reasoner that a panic may have left in disorder, perhaps midway through `deltas`.
    pub(crate) fn restart(&mut self, deltas: &[Arc<Delta>]) {
        deltas.iter().for_each(|delta| self.change_axioms(delta));
        let added = self.axioms.sorted();
        *self = ReasoningSession::new(self.axioms.terms().clone());
        self.update(&Delta { added, removed: Vec::new() });
    }

    /// Takes another session's report on the same axioms for its own.
    pub(crate) fn adopt(&mut self, report: Option<Arc<Report>>) {
        self.report = report.or(self.report.take());
    }

    /// The last report, even if it was cut short, or else a new one.
    fn last_report(&mut self, budget: &Budget) -> Arc<Report> {
        self.report.clone().unwrap_or_else(|| self.check(budget, &mut |_, _| {}, &mut |_| {}))
    }

    /// After a check that was cut short, this goes on with it. While hard classes are open,
    /// `interim` is shown the findings so far.
    pub fn check(
        &mut self,
        budget: &Budget,
        progress: Progress<'_>,
        interim: &mut dyn FnMut(&Report),
    ) -> Arc<Report> {
        if let Some(report) = self.report.as_ref().filter(|report| !report.is_cut_short()) {
            return report.clone();
        }
        let report = self.reasoner.check_with_interim(budget, progress, interim);
        self.report.insert(Arc::new(report)).clone()
    }

    /// The last report if it is finished, else one that leaves the classes aside.
    pub fn consistency(&mut self, budget: &Budget) -> Arc<Report> {
        let finished = self.report.clone().filter(|report| !report.is_cut_short());
        finished.unwrap_or_else(|| Arc::new(self.reasoner.consistency(budget)))
    }

    pub fn check_by_connections(&mut self, budget: &Budget) -> Arc<Report> {
        Arc::new(self.reasoner.check_by_connections(budget))
    }

    /// Leaves out the axioms that are set aside while the ontology is inconsistent.
    pub fn entails(&mut self, axioms: &[Term], budget: &Budget) -> Answer<()> {
        self.reasoner.entails(axioms, budget)
    }

    pub fn entails_by_connections(&mut self, axioms: &[Term], budget: &Budget) -> Answer<()> {
        self.reasoner.entails_by_connections(axioms, budget)
    }

    pub fn query(&mut self, expression: Term, budget: &Budget) -> Result<Relatives, Undecided> {
        self.reasoner.query(expression, budget)
    }

    pub fn taxonomy(
        &mut self,
        budget: &Budget,
        progress: Progress<'_>,
    ) -> Result<Arc<Taxonomy>, Undecided> {
        self.reasoner.classify(budget, progress)
    }

    pub fn hierarchy(
        &mut self,
        budget: &Budget,
        progress: Progress<'_>,
    ) -> Result<Arc<ClassHierarchy>, Undecided> {
        if let Some(hierarchy) = &self.hierarchy {
            return Ok(hierarchy.clone());
        }
        let taxonomy = self.taxonomy(budget, progress)?;

        let hierarchy =
            ClassHierarchy::new(HierarchyKind::Classes, taxonomy, &self.axioms, budget)?;
        Ok(self.hierarchy.insert(Arc::new(hierarchy)).clone())
    }

    /// The caller lists the `properties`, since their declarations never reach the reasoner.
    pub fn property_hierarchy(
        &mut self,
        kind: HierarchyKind,
        properties: &[Term],
        budget: &Budget,
    ) -> Result<Arc<ClassHierarchy>, Undecided> {
        let known = &mut self.property_hierarchies;
        known.retain(|(listed, hierarchy)| hierarchy.kind() != kind || listed == properties);
        if let Some((_, hierarchy)) = known.iter().find(|(_, it)| it.kind() == kind) {
            return Ok(hierarchy.clone());
        }
        let terms = self.axioms.terms();
        let taxonomy = properties::classify(&mut self.reasoner, terms, kind, properties, budget)?;
        let hierarchy =
            Arc::new(ClassHierarchy::new(kind, Arc::new(taxonomy), &self.axioms, budget)?);
        known.push((properties.to_vec(), hierarchy.clone()));
        Ok(hierarchy)
    }

    pub fn types(
        &mut self,
        budget: &Budget,
        progress: Progress<'_>,
    ) -> Result<Arc<IndividualTypes>, Undecided> {
        if let Some(types) = &self.types {
            return Ok(types.clone());
        }

        let realization = self.reasoner.realize(budget, progress)?;
        let types = IndividualTypes::new(&realization, &self.axioms, budget)?;
        Ok(self.types.insert(Arc::new(types)).clone())
    }

    pub fn equivalences(
        &mut self,
        budget: &Budget,
        progress: Progress<'_>,
    ) -> Result<Vec<UnstatedEquivalence>, Undecided> {
        equivalences::unstated(&mut self.reasoner, &self.axioms, budget, progress)
    }

    /// Gives up to `most` different justifications for each thing explained.
    pub fn prove(&mut self, request: &ProofRequest, most: usize, budget: &Budget) -> ProofAnswer {
        let report = match request {
            ProofRequest::Conflicts => self.last_report(budget),
            _ => self.consistency(budget),
        };
        proofs::prove(&mut self.reasoner, report, request, most, budget)
    }

    /// Nothing is changed.
    pub fn try_change(
        &mut self,
        question: &TrialQuestion,
        budget: &Budget,
    ) -> Result<Trial, Undecided> {
        let before = (self.last_report(budget), self.hierarchy(budget, &mut |_, _| {})?);
        trial::try_change(&mut self.reasoner, &self.axioms, before, question, budget)
    }

    /// The ways to weaken the `suspects` of a conflict, the best first.
    pub fn repairs(
        &mut self,
        conflict: &Justification,
        suspects: &[Term],
        budget: &Budget,
    ) -> Vec<Repair> {
        let before = &self.last_report(budget);
        let (reasoner, axioms) = (&mut self.reasoner, &self.axioms);
        RepairSearch { reasoner, axioms, before, budget }.repairs(conflict, suspects)
    }
}
