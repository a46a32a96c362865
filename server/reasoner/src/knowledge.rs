//! A set of axioms, compiled, with the models that are known for it.

use std::collections::BTreeMap;
use std::sync::Arc;

use owl_lsp_matrix::{Caveat, Clause, normalize};
use owl_lsp_models::{ConceptId, ContextId, Program, Saturation, Snapshot, is_role_clause};
use owl_lsp_terms::{EntityKind, Keyword, Node, Term, Terms, vocabulary};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::definitions::{Definitions, definition};

/// Each edit may leave a model behind. Past this many, the smallest is given up.
const MOST_SNAPSHOTS: usize = 24;

pub(crate) struct Class {
    pub term: Term,
    pub concept: ConceptId,
    pub context: Option<ContextId>,
    mentions: u32,
}

pub(crate) struct Knowledge {
    pub terms: Arc<Terms>,
    axioms: FxHashSet<Term>,
    pub program: Program,
    pub saturation: Saturation,
    pub snapshots: Vec<Snapshot>,
    pub classes: Vec<Class>,
    class_positions: FxHashMap<Term, usize>,
    individuals: FxHashMap<Term, u32>,
    caveats: BTreeMap<Term, Vec<Caveat>>,
    definitions: Definitions,
}

/// Compiles clauses, and gives the caveats that only the whole set shows.
pub(crate) fn compile<'a>(
    terms: &Arc<Terms>,
    clauses: impl Iterator<Item = &'a Clause> + Clone,
) -> (Program, Vec<(Term, Caveat)>) {
    let (mut program, mut caveats) =
        Program::new(terms.clone(), clauses.clone().filter(|clause| is_role_clause(clause)));
    caveats.extend(clauses.filter_map(|clause| Some((clause.axiom, program.add(clause).err()?))));
    (program, caveats)
}

impl Knowledge {
    pub fn new(terms: Arc<Terms>) -> Knowledge {
        Knowledge {
            program: compile(&terms, [].iter()).0,
            terms,
            axioms: FxHashSet::default(),
            saturation: Saturation::default(),
            snapshots: Vec::new(),
            classes: Vec::new(),
            class_positions: FxHashMap::default(),
            individuals: FxHashMap::default(),
            caveats: BTreeMap::new(),
            definitions: Definitions::default(),
        }
    }

    pub fn has(&self, axiom: Term) -> bool {
        self.axioms.contains(&axiom)
    }

    /// In the order in which they were first seen.
    pub fn axioms(&self) -> Vec<Term> {
        let mut axioms: Vec<Term> = self.axioms.iter().copied().collect();
        axioms.sort_unstable();
        axioms
    }

    pub fn individuals(&self) -> Vec<Term> {
        let mut individuals: Vec<Term> = self.individuals.keys().copied().collect();
        individuals.sort_unstable();
        individuals
    }

    pub fn has_individual(&self, individual: Term) -> bool {
        self.individuals.contains_key(&individual)
    }

    pub fn class_position(&self, class: Term) -> Option<usize> {
        self.class_positions.get(&class).copied()
    }

    /// Counts an axiom's classes and individuals in or out. They stay while it is only set aside.
    pub fn mention(&mut self, axiom: Term, is_added: bool) {
        self.terms.clone().for_each_entity(axiom, &mut |entity, kind| match kind {
            EntityKind::Class if entity != vocabulary::THING && entity != vocabulary::NOTHING => {
                self.mention_class(entity, is_added)
            }
            EntityKind::Individual => self.mention_individual(entity, is_added),
            _ => {}
        });
    }

    fn mention_class(&mut self, term: Term, is_added: bool) {
        let at = *self.class_positions.entry(term).or_insert_with(|| {
            self.classes.push(Class {
                term,
                concept: self.program.class(term),
                context: None,
                mentions: 0,
            });
            self.classes.len() - 1
        });
        let mentions = &mut self.classes[at].mentions;
        *mentions = if is_added { *mentions + 1 } else { mentions.saturating_sub(1) };
        if *mentions == 0 {
            self.classes.swap_remove(at);
            self.class_positions.remove(&term);
            self.class_positions.extend(self.classes.get(at).map(|moved| (moved.term, at)));
        }
    }

    fn mention_individual(&mut self, individual: Term, is_added: bool) {
        let mentions = self.individuals.entry(individual).or_default();
        *mentions = if is_added { *mentions + 1 } else { mentions.saturating_sub(1) };
        match (*mentions, is_added) {
            (1, true) => self.program.add_individual(individual),
            (0, _) => {
                self.individuals.remove(&individual);
                self.program.remove_individual(individual);
            }
            _ => {}
        }
    }

    /// Returns the axioms that were really added and removed, so that the change can be undone.
    pub fn change(&mut self, added: &[Term], removed: &[Term]) -> (Vec<Term>, Vec<Term>) {
        let removed: Vec<Term> =
            removed.iter().copied().filter(|axiom| self.axioms.remove(axiom)).collect();
        let added: Vec<Term> =
            added.iter().copied().filter(|&axiom| self.axioms.insert(axiom)).collect();
        let is_sweeping = added.len() + removed.len() > 100 + self.axioms.len() / 4;
        let is_global = |&axiom: &Term| {
            definition(&self.terms, axiom).is_some() || !self.role_clauses(axiom).is_empty()
        };
        if is_sweeping || added.iter().chain(&removed).any(is_global) {
            self.rebuild();
        } else {
            removed.iter().for_each(|&axiom| self.remove(axiom));
            added.iter().for_each(|&axiom| self.add(axiom));
        }
        (added, removed)
    }

    fn role_clauses(&self, axiom: Term) -> Vec<Clause> {
        use Keyword::*;
        let may_have = match self.terms.node(axiom) {
            Node::Apply(Declaration, _) => false,
            Node::Apply(
                SubClassOf | EquivalentClasses | ClassAssertion | ObjectPropertyAssertion,
                _,
            ) => self.terms.mentions(axiom, vocabulary::TOP_OBJECT_PROPERTY),
            _ => true,
        };
        let clauses = if may_have { normalize(&self.terms, axiom).clauses } else { Vec::new() };
        clauses.into_iter().filter(is_role_clause).collect()
    }

    fn rebuild(&mut self) {
        let axioms = self.axioms();
        let role_clauses: Vec<Clause> =
            axioms.iter().flat_map(|&axiom| self.role_clauses(axiom)).collect();
        let (program, caveats) = Program::new(self.terms.clone(), role_clauses.iter());
        self.program = program;
        self.program.expect(axioms.len());
        self.caveats.clear();
        self.definitions = Definitions::among(&self.terms, &axioms);
        self.snapshots.clear();
        caveats.into_iter().for_each(|(axiom, caveat)| self.note(axiom, caveat));
        for class in &mut self.classes {
            class.concept = self.program.class(class.term);
        }
        self.individuals()
            .into_iter()
            .for_each(|individual| self.program.add_individual(individual));
        axioms.into_iter().for_each(|axiom| self.add(axiom));
        self.program.take_changes();
        self.restart_saturation();
    }

    fn restart_saturation(&mut self) {
        self.saturation = Saturation::new(&self.program);
        self.classes.iter_mut().for_each(|class| class.context = None);
    }

    fn note(&mut self, axiom: Term, caveat: Caveat) {
        let caveats = self.caveats.entry(axiom).or_default();
        if !caveats.contains(&caveat) {
            caveats.push(caveat);
        }
    }

    fn add(&mut self, axiom: Term) {
        if let Some(fault) = self.definitions.fault(&self.terms, axiom) {
            return self.note(axiom, fault);
        }
        let normalized = normalize(&self.terms, axiom);
        normalized.caveats.into_iter().for_each(|caveat| self.note(axiom, caveat));
        for clause in &normalized.clauses {
            if let Err(caveat) = self.program.add(clause) {
                self.note(axiom, caveat);
            }
        }
    }

    fn remove(&mut self, axiom: Term) {
        normalize(&self.terms, axiom).clauses.iter().for_each(|clause| self.program.remove(clause));
        self.caveats.remove(&axiom);
    }

    /// Brings the saturation and the kept models up to date with the program.
    pub fn follow_changes(&mut self) {
        let changes = self.program.take_changes();
        if self.saturation.should_restart(&changes, &self.program) {
            self.restart_saturation();
            self.snapshots.clear();
        } else {
            self.saturation.follow(&self.program, &changes);
            self.snapshots.iter_mut().for_each(|snapshot| snapshot.follow(&self.program, &changes));
            self.snapshots.retain(|snapshot| snapshot.labels().next().is_some());
        }
        if self.snapshots.len() > MOST_SNAPSHOTS {
            self.snapshots
                .sort_by_cached_key(|snapshot| std::cmp::Reverse(snapshot.labels().count()));
            self.snapshots.truncate(MOST_SNAPSHOTS / 2);
        }
    }

    pub fn caveats(&self) -> Vec<(Term, Caveat)> {
        let all = self
            .caveats
            .iter()
            .flat_map(|(&axiom, caveats)| caveats.iter().map(move |caveat| (axiom, caveat)));
        let in_context =
            |(axiom, caveat)| Some((axiom, self.definitions.in_context(&self.terms, caveat)?));
        let mut caveats: Vec<_> = all.filter_map(in_context).collect();
        caveats.dedup();
        caveats
    }

    /// Whether every axiom is used in full, so that a model shows something.
    pub fn is_whole(&self) -> bool {
        self.caveats().iter().all(|(_, caveat)| !caveat.leaves_out())
    }
}
