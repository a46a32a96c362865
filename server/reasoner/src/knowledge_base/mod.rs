//! A set of axioms, compiled, with its saturation and the models that are known for it.

mod datatype_definitions;
mod edits;
mod individuals;
mod plain_assertions;
mod signature;

use std::collections::BTreeMap;
use std::sync::Arc;

use owl_lsp_matrix::{Budget, Caveat, Clause, Interrupted, Normalized, normalize};
use owl_lsp_models::{Abox, ConceptId, ContextId, KeptModel, Program, Saturation, is_role_clause};
use owl_lsp_terms::{Delta, Keyword, Node, Term, Terms, vocabulary};
use rustc_hash::FxHashSet;

use self::datatype_definitions::DatatypeDefinitions;
use self::individuals::Individuals;
use self::plain_assertions::MANY_ASSERTIONS;
pub(crate) use self::signature::NamedClass;
use self::signature::Signature;

/// Each edit may leave a model behind. Past this many, the smaller ones are given up.
const MOST_KEPT_MODELS: usize = 24;
/// A change of more axioms than this plus a quarter of all is quicker compiled afresh.
const SMALL_CHANGE: usize = 100;
/// Edits leave concepts behind. A program is built afresh once it has doubled, beyond this many.
const FEW_CONCEPTS: usize = 20_000;
/// Small in a debug build, so that small tests reach a second thread.
const AXIOMS_PER_BATCH: usize = if cfg!(debug_assertions) { 8 } else { 512 };

pub(crate) struct KnowledgeBase {
    pub terms: Arc<Terms>,
    /// Those that are compiled into the program.
    axioms: FxHashSet<Term>,
    /// The others.
    pub abox: Abox,
    /// A change with this many plain assertions, which must be at least 1, starts the ABox.
    pub many_assertions: usize,
    pub signature: Signature,
    pub individuals: Individuals,
    pub program: Program,
    pub saturation: Saturation,
    pub kept_models: Vec<KeptModel>,
    caveats: BTreeMap<Term, Vec<Caveat>>,
    definitions: DatatypeDefinitions,
    /// By axiom.
    role_clauses: BTreeMap<Term, Vec<Clause>>,
    role_caveats: Vec<(Term, Caveat)>,
    /// How many the program had when it was built.
    first_concept_count: usize,
}

/// Compiles clauses whose caveats are known already.
pub(crate) fn compile<'a>(
    terms: &Arc<Terms>,
    clauses: impl Iterator<Item = &'a Clause> + Clone,
) -> Program {
    let role_clauses = clauses.clone().filter(|clause| is_role_clause(clause));
    let (mut program, _) = Program::new(terms.clone(), role_clauses);
    clauses.for_each(|clause| drop(program.add(clause)));
    program
}

impl KnowledgeBase {
    pub fn new(terms: Arc<Terms>) -> KnowledgeBase {
        KnowledgeBase {
            program: compile(&terms, [].iter()),
            terms,
            axioms: FxHashSet::default(),
            abox: Abox::default(),
            many_assertions: MANY_ASSERTIONS,
            saturation: Saturation::default(),
            kept_models: Vec::new(),
            signature: Signature::default(),
            individuals: Individuals::default(),
            caveats: BTreeMap::new(),
            definitions: DatatypeDefinitions::default(),
            role_clauses: BTreeMap::new(),
            role_caveats: Vec::new(),
            first_concept_count: 0,
        }
    }

    pub fn has(&self, axiom: Term) -> bool {
        self.abox.holds(axiom) || self.axioms.contains(&axiom)
    }

    pub fn has_all(&self, axioms: &[Term]) -> bool {
        axioms.iter().all(|&axiom| self.has(axiom))
    }

    pub fn unordered_axioms(&self) -> impl Iterator<Item = Term> {
        self.axioms.iter().copied().chain(self.abox.axioms())
    }

    /// In the order in which they were first seen.
    pub fn axioms(&self) -> Vec<Term> {
        let mut axioms: Vec<Term> = self.unordered_axioms().collect();
        axioms.sort_unstable();
        axioms
    }

    /// An axiom's classes stay in the signature while it is only set aside.
    pub fn add_to_signature(&mut self, axiom: Term) {
        self.signature.add(&self.terms, &mut self.program, axiom);
    }

    pub fn remove_from_signature(&mut self, axiom: Term) {
        self.signature.remove(&self.terms, axiom);
    }

    /// Runs `ask` on the axioms with a change, which is then undone.
    pub fn with_change<T>(
        &mut self,
        added: &[Term],
        removed: &[Term],
        ask: impl FnOnce(&mut KnowledgeBase) -> T,
    ) -> T {
        let made = self.change(added, removed);
        let answer = ask(self);
        self.change(&made.removed, &made.added);
        answer
    }

    fn change_compiled(&mut self, added: &[Term], removed: &[Term]) -> Delta {
        let removed: Vec<Term> =
            removed.iter().copied().filter(|axiom| self.axioms.remove(axiom)).collect();
        let added: Vec<Term> =
            added.iter().copied().filter(|&axiom| self.axioms.insert(axiom)).collect();
        added.iter().for_each(|&it| self.individuals.add(&self.terms, &mut self.program, it));
        removed.iter().for_each(|&it| self.individuals.remove(&self.terms, &mut self.program, it));
        let is_large = added.len() + removed.len() > SMALL_CHANGE + self.axioms.len() / 4;
        let is_bloated = self.program.concept_count() > FEW_CONCEPTS + 2 * self.first_concept_count;
        if is_large || is_bloated || !self.edit_program(&added, &removed) {
            self.rebuild();
        }
        Delta { added, removed }
    }

    /// Returns whether the axiom has any.
    fn note_role_clauses(&mut self, axiom: Term) -> bool {
        use Keyword::*;
        let may_have = match self.terms.node(axiom) {
            Node::Apply(Declaration, _) => false,
            Node::Apply(
                SubClassOf
                | EquivalentClasses
                | DisjointClasses
                | ClassAssertion
                | ObjectPropertyAssertion
                | DataPropertyAssertion,
                _,
            ) => self.terms.mentions(axiom, vocabulary::TOP_OBJECT_PROPERTY),
            _ => true,
        };
        let clauses = if may_have { normalize(&self.terms, axiom).clauses } else { Vec::new() };
        let clauses: Vec<Clause> = clauses.into_iter().filter(is_role_clause).collect();
        let has_any = !clauses.is_empty();
        self.role_clauses.extend(has_any.then_some((axiom, clauses)));
        has_any
    }

    fn rebuild(&mut self) {
        let mut axioms: Vec<Term> = self.axioms.iter().copied().collect();
        axioms.sort_unstable();
        self.abox.forget_model();
        self.role_clauses.clear();
        for &axiom in &axioms {
            self.note_role_clauses(axiom);
        }
        (self.program, self.role_caveats) =
            Program::new(self.terms.clone(), self.role_clauses.values().flatten());
        self.program.reserve(axioms.len());
        self.caveats.clear();
        self.definitions = DatatypeDefinitions::among(&self.terms, &axioms);
        self.kept_models.clear();
        self.signature.declare_in(&mut self.program);
        self.individuals.declare_in(&mut self.program);
        self.add_all(&axioms);
        self.program.take_changes();
        self.first_concept_count = self.program.concept_count();
        self.restart_saturation();
    }

    fn restart_saturation(&mut self) {
        self.saturation = Saturation::new(&self.program);
        self.signature.classes.iter_mut().for_each(|class| class.context = None);
    }

    fn note(&mut self, axiom: Term, caveat: Caveat) {
        let caveats = self.caveats.entry(axiom).or_default();
        if !caveats.contains(&caveat) {
            caveats.push(caveat);
        }
    }

    /// Another thread may normalize while this one compiles. Only that one interns terms meanwhile.
    fn add_all(&mut self, axioms: &[Term]) {
        let terms = self.terms.clone();
        let batches = axioms.chunks(AXIOMS_PER_BATCH).map(|batch| {
            Vec::from_iter(batch.iter().map(|&axiom| (axiom, normalize(&terms, axiom))))
        });
        owl_lsp_threads::for_each_ahead(batches, |batch| {
            batch
                .into_iter()
                .for_each(|(axiom, normalized)| self.add_normalized(axiom, normalized));
        });
    }

    fn add(&mut self, axiom: Term) {
        self.add_normalized(axiom, normalize(&self.terms, axiom));
    }

    fn add_normalized(&mut self, axiom: Term, normalized: Normalized) {
        if let Some(fault) = self.definitions.fault(&self.terms, axiom) {
            return self.note(axiom, fault);
        }
        normalized.caveats.into_iter().for_each(|caveat| self.note(axiom, caveat));
        for clause in &normalized.clauses {
            if let Err(caveat) = self.program.add(clause) {
                self.note(axiom, caveat);
            }
        }
    }

    fn remove(&mut self, axiom: Term) {
        if self.definitions.fault(&self.terms, axiom).is_none() {
            normalize(&self.terms, axiom)
                .clauses
                .iter()
                .for_each(|clause| self.program.remove(clause));
        }
        self.caveats.remove(&axiom);
    }

    /// Brings the saturation and the kept models up to date with the program.
    pub fn follow_changes(&mut self) {
        let changes = self.program.take_changes();
        if self.saturation.should_restart(&changes) {
            self.restart_saturation();
            self.kept_models.clear();
        } else {
            self.saturation.apply_changes(&self.program, &changes);
            self.kept_models.retain_mut(|model| model.apply_changes(&self.program, &changes));
        }
        if self.kept_models.len() > MOST_KEPT_MODELS {
            self.kept_models.sort_by_cached_key(|model| std::cmp::Reverse(model.labels().count()));
            self.kept_models.truncate(MOST_KEPT_MODELS / 2);
        }
    }

    /// Keeps the models that `is_witness` marks, one of the individuals, and those that an undo
    /// may complete. Each costs time at every edit.
    pub fn drop_spare_models(&mut self, is_witness: &[bool]) {
        let consistent = self.kept_models.iter().position(KeptModel::is_model);
        let mut positions = 0..;
        self.kept_models.retain(|model| {
            let at = positions.next();
            at == consistent || at.is_some_and(|at| is_witness[at]) || model.may_grow_back()
        });
    }

    /// Gives every class an exact context, and returns that of `owl:Thing`.
    pub fn saturate_classes(&mut self, budget: &Budget) -> Result<ContextId, Interrupted> {
        self.follow_changes();
        self.saturation.clear_all_stale(&self.program);
        let new = self.signature.classes.iter().filter(|class| class.context.is_none());
        let new: Vec<ConceptId> = new.map(|class| class.concept).collect();
        self.saturation.prepare(&self.program, &new, usize::MAX, budget)?;
        for class in &mut self.signature.classes {
            let context = class.context.unwrap_or_else(|| self.saturation.context(class.concept));
            self.saturation.activate(*class.context.insert(context));
            self.saturation.run(&self.program, budget)?;
        }
        let top = self.saturation.context(ConceptId::THING);
        self.saturation.run(&self.program, budget).map(|()| top)
    }

    pub fn caveats(&self) -> Vec<(Term, Caveat)> {
        let all = self
            .caveats
            .iter()
            .flat_map(|(&axiom, caveats)| caveats.iter().map(move |it| (axiom, it.clone())));
        let in_context =
            |(axiom, caveat)| Some((axiom, self.definitions.in_context(&self.terms, &caveat)?));
        let all = self.role_caveats.iter().cloned().chain(all).chain(self.abox.caveats());
        let mut caveats: Vec<_> = all.filter_map(in_context).collect();
        caveats.sort_by_key(|&(axiom, _)| axiom);
        caveats.dedup();
        caveats
    }

    /// Whether the program lacks some of what the axiom says.
    pub fn leaves_out(&self, axiom: Term) -> bool {
        self.caveats.get(&axiom).is_some_and(|caveats| caveats.iter().any(Caveat::leaves_out))
            || self.role_caveats.iter().any(|&(chain, _)| chain == axiom)
    }

    /// Whether every axiom is used in full, so that a model shows something.
    pub fn uses_every_axiom(&self) -> bool {
        self.caveats().iter().all(|(_, caveat)| !caveat.leaves_out())
    }
}
