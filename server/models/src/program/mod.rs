//! The matrix compiled into rules that both the saturation and the search can run.
//!
//! Nearly every clause becomes rules about a single node, and propagations that carry a concept
//! over one edge. Chains become propagations through the states of a role automaton, so no
//! composite edge is built. What is no tree stays a join.

mod changes;
mod concepts;
mod disjointness;
mod helpers;
mod ids;
mod joins;
mod paths;
mod propagations;
mod ranges;
mod role_edits;
mod rules;
mod tree;

use std::sync::Arc;

use owl_lsp_datatypes::ValueSet;
use owl_lsp_matrix::{Argument, Atom, Caveat, Clause, Concept, Literal, Name, Slot, Sort};
use owl_lsp_terms::{Keyword, Node, Scope, Term, Terms};
use rustc_hash::FxHashMap;
use smallvec::smallvec;

pub use self::changes::ProgramChanges;
pub(crate) use self::changes::ProgramPart;
use self::concepts::ConceptTable;
pub(crate) use self::concepts::{ConceptInfo, ConceptKind, Restriction};
use self::disjointness::Disjointness;
use self::helpers::SelfRestriction;
pub use self::ids::ConceptId;
pub(crate) use self::ids::{
    ConceptList, DisjointnessId, JoinId, LITERAL, NAMED, RuleId, THING, top_concept,
};
use self::joins::JoinTable;
pub(crate) use self::joins::{AtomPattern, EdgePattern, HeadLiteral, Join, JoinArgument};
use self::paths::PathTable;
use self::propagations::{Propagation, PropagationTable};
pub(crate) use self::ranges::overlaps;
use self::ranges::{RangeTest, RangeTests};
pub use self::role_edits::RoleEdit;
use self::role_edits::SimplicityUses;
use self::rules::{RuleEdit, RuleTable};
use crate::roles::{RoleHierarchy, RoleId, is_role_clause};

/// Only a verbatim program knows where its clauses stand in a matrix.
const NO_CLAUSE_INDEX: usize = 0;

pub struct Program {
    pub(crate) terms: Arc<Terms>,
    /// Every clause is run as it stands, so that each inference is an instance of the matrix.
    pub(crate) is_verbatim: bool,
    pub(crate) roles: RoleHierarchy,
    pub(crate) concepts: ConceptTable,
    pub(crate) rules: RuleTable,
    pub(crate) joins: JoinTable,
    pub(crate) range_tests: RangeTests,
    /// Some join asks whether two data values are the same.
    pub(crate) compares_values: bool,
    /// Some rule or bound asks about an opaque datatype or literal, so any two equal values must
    /// agree, be they those of a class and of an individual.
    pub(crate) has_opaque_tests: bool,
    disjointness: Vec<Disjointness>,
    propagations: PropagationTable,
    paths: PathTable,
    self_restrictions: Vec<SelfRestriction>,
    simplicity_uses: SimplicityUses,
    /// How often each individual is mentioned.
    individuals: FxHashMap<Term, u32>,
    changes: ProgramChanges,
}

impl Program {
    /// A program with just the property hierarchy, and the chains that had to be left out of it.
    pub fn new<'a>(
        terms: Arc<Terms>,
        role_clauses: impl Iterator<Item = &'a Clause>,
    ) -> (Program, Vec<(Term, Caveat)>) {
        let (roles, caveats) = RoleHierarchy::new(role_clauses);
        let mut program = Program::with_roles(terms, roles);
        if let Some(axiom) = program.roles.top_property_axiom() {
            let hub =
                program.terms.intern(Node::Anonymous { label: "hub", scope: Scope::INTERNAL });
            program.add_individual(hub);
            let to_hub = program.concepts.has_value(program.roles.top(), hub);
            program.edit_rule(smallvec![THING], smallvec![to_hub], RuleEdit::Add(axiom));
        }
        (program, caveats)
    }

    /// A program whose every inference is an instance of one of these clauses.
    pub(crate) fn verbatim(terms: Arc<Terms>, matrix: &[Clause]) -> Program {
        let mut program = Program::with_roles(terms, RoleHierarchy::default());
        program.is_verbatim = true;
        // The node of an individual is `NAMED` from the start, so a naming clause needs no join.
        let stated = matrix.iter().enumerate().filter(|(_, it)| it.named_individual().is_none());
        for (index, clause) in stated {
            program.note_mentions(clause);
            let added = if clause.any_two {
                disjointness::add(&mut program, clause, index)
            } else {
                program.add_join(clause, index)
            };
            debug_assert!(added.is_ok(), "without a hierarchy every role is simple");
        }
        program
    }

    fn with_roles(terms: Arc<Terms>, roles: RoleHierarchy) -> Program {
        Program {
            terms,
            is_verbatim: false,
            roles,
            concepts: ConceptTable::new(),
            rules: RuleTable::default(),
            joins: JoinTable::default(),
            range_tests: RangeTests::default(),
            compares_values: false,
            has_opaque_tests: false,
            disjointness: Vec::new(),
            propagations: PropagationTable::default(),
            paths: PathTable::default(),
            self_restrictions: Vec::new(),
            simplicity_uses: SimplicityUses::default(),
            individuals: FxHashMap::default(),
            changes: ProgramChanges::default(),
        }
    }

    /// Makes room for this many axioms, so that the large lists are not copied as they grow.
    /// Too much costs nothing, since untouched memory is never mapped.
    pub fn reserve(&mut self, axioms: usize) {
        self.concepts.reserve(2 * axioms);
        self.rules.reserve(2 * axioms);
    }

    /// Adds a clause, unless it is outside OWL 2 DL. Role clauses belong to [`Program::new`].
    pub fn add(&mut self, clause: &Clause) -> Result<(), Caveat> {
        self.note_mentions(clause);
        let added = self.compile(clause);
        self.simplicity_uses.finish_adding(clause.axiom);
        added
    }

    fn compile(&mut self, clause: &Clause) -> Result<(), Caveat> {
        let edit = RuleEdit::Add(clause.axiom);
        if clause.any_two {
            disjointness::add(self, clause, NO_CLAUSE_INDEX)
        } else if is_role_clause(clause) || tree::compile(self, clause, edit)? {
            Ok(())
        } else {
            self.add_join(clause, NO_CLAUSE_INDEX)
        }
    }

    /// Takes back a clause. All of an axiom's clauses go together.
    pub fn remove(&mut self, clause: &Clause) {
        self.for_each_individual(clause, Program::remove_individual);
        let edit = RuleEdit::Remove(clause.axiom);
        if clause.any_two {
            disjointness::remove(self, clause.axiom);
        } else if !is_role_clause(clause) && tree::compile(self, clause, edit) == Ok(false) {
            self.remove_joins(clause.axiom);
        }
        self.simplicity_uses.finish_removing(clause.axiom);
    }

    /// Counts one more mention of an individual.
    pub fn add_individual(&mut self, individual: Term) {
        let mentions = self.individuals.entry(individual).or_default();
        *mentions += 1;
        if *mentions == 1 {
            self.changes.added.push(ProgramPart::Individual(individual));
            self.concepts.nominal(individual);
            paths::materialize_from(self, individual);
        }
    }

    pub fn remove_individual(&mut self, individual: Term) {
        if let Some(mentions) = self.individuals.get_mut(&individual) {
            *mentions -= 1;
            if *mentions == 0 {
                self.individuals.remove(&individual);
                self.changes.removed.push(ProgramPart::Individual(individual));
            }
        }
    }

    pub fn take_changes(&mut self) -> ProgramChanges {
        std::mem::take(&mut self.changes).net(self)
    }

    pub fn class(&mut self, class: Term) -> ConceptId {
        self.concepts.class(class)
    }

    pub fn find_class(&self, class: Term) -> Option<ConceptId> {
        self.concepts.find_class(class)
    }

    pub fn class_term(&self, concept: ConceptId) -> Option<Term> {
        match self.concepts.get(concept)?.kind {
            ConceptKind::Name(Name::Class(term)) => Some(term),
            _ => None,
        }
    }

    /// The named classes that a rule puts directly above this one.
    pub fn told_superclasses(&self, class: ConceptId) -> impl Iterator<Item = ConceptId> {
        self.concepts[class].unary_rules.iter().filter_map(|&id| match self.rules[id].head[..] {
            [only] if self.class_term(only).is_some() => Some(only),
            _ => None,
        })
    }

    /// One more than the largest concept index.
    pub fn concept_count(&self) -> usize {
        self.concepts.len()
    }

    pub fn has_data_properties(&self) -> bool {
        self.roles.has_data_roles()
    }

    /// Whether a key or a rule makes it matter which individuals have names.
    pub fn has_guarded_joins(&self) -> bool {
        self.joins.in_force().any(|(_, join)| join.is_guarded)
    }

    pub(crate) fn has_individual(&self, individual: Term) -> bool {
        self.individuals.contains_key(&individual)
    }

    pub(crate) fn individuals(&self) -> Vec<Term> {
        let mut individuals: Vec<Term> = self.individuals.keys().copied().collect();
        individuals.sort_unstable();
        individuals
    }

    pub(crate) fn sort_of(&self, constant: Term) -> Sort {
        match self.terms.node(constant) {
            Node::Literal { .. } => Sort::Data,
            _ => Sort::Object,
        }
    }

    pub(crate) fn disjointness(&self, id: DisjointnessId) -> &Disjointness {
        &self.disjointness[id.index()]
    }

    /// What `source` puts on the target of an edge of `role`.
    #[inline]
    pub(crate) fn propagated(
        &self,
        source: ConceptId,
        role: RoleId,
    ) -> impl Iterator<Item = ConceptId> {
        let propagations = self.concepts[source].propagations.iter();
        propagations.filter(move |it| self.roles.implies(role, it.role)).map(|it| it.target)
    }

    /// What every edge of `role` puts on its target.
    pub(crate) fn propagated_by_edge(&self, role: RoleId) -> &[ConceptId] {
        self.propagations.by_edge(role)
    }

    /// The self restrictions that a loop of `role` satisfies.
    pub(crate) fn implied_by_loop(&self, role: RoleId) -> impl Iterator<Item = ConceptId> {
        let all = self.self_restrictions.iter();
        all.filter(move |it| self.roles.implies(role, it.role)).map(|it| it.concept)
    }

    /// The tests that an unknown one of `values` must face as a value of `roles`.
    pub(crate) fn range_tests_for(&self, roles: &[RoleId], values: &ValueSet) -> Vec<RangeTest> {
        self.range_tests.for_unknown(&self.concepts, &self.roles, roles, values)
    }

    /// Whether some rule asks which range a value of `role` is in.
    pub(crate) fn tests_values_of(&self, role: RoleId) -> bool {
        self.range_tests.roles().any(|tested| self.roles.implies(role, tested))
    }

    /// Notes the individuals and the opaque datatypes that a new clause mentions.
    fn note_mentions(&mut self, clause: &Clause) {
        self.for_each_individual(clause, Program::add_individual);
        // A definition asks about its own datatype only to pass on what the range says.
        let defined = match self.terms.node(clause.axiom) {
            Node::Apply(Keyword::DatatypeDefinition, &[datatype, _]) => Some(datatype),
            _ => None,
        };
        let is_opaque = |name| matches!(name, Name::Datatype(it) if Some(it) != defined);
        let is_literal = |slot: Slot| match clause.arguments[slot as usize] {
            Argument::Constant(term) => self.sort_of(term) == Sort::Data,
            _ => false,
        };
        let is_test = |literal: &Literal| match literal.atom {
            Atom::Is(Concept::Name(name), _) => literal.positive && is_opaque(name),
            Atom::Is(Concept::AtMost(count), _) => count.of.filler.is_some_and(is_opaque),
            // A literal of a known datatype would stand as a data range.
            Atom::Equal(a, b) => literal.positive && (is_literal(a) || is_literal(b)),
            Atom::Is(..) | Atom::Related(..) => false,
        };
        if clause.literals.iter().any(is_test) {
            self.changes.is_global |= !self.has_opaque_tests;
            (self.has_opaque_tests, self.compares_values) = (true, true);
        }
    }

    fn for_each_individual(&mut self, clause: &Clause, visit: impl Fn(&mut Program, Term)) {
        for argument in &clause.arguments {
            if let Argument::Constant(term) = *argument
                && self.sort_of(term) == Sort::Object
            {
                visit(self, term);
            }
        }
    }

    fn predicate(&mut self, concept: &Concept) -> Result<ConceptId, Caveat> {
        if let Concept::AtLeast(count) | Concept::AtMost(count) = concept {
            self.simplicity_uses.note(self.roles.id(count.of.role));
        }
        self.concepts.predicate(&self.terms, &mut self.roles, concept)
    }

    fn require_simple(&mut self, role: RoleId) -> Result<(), Caveat> {
        self.simplicity_uses.note(role);
        self.roles.require_simple(role)
    }

    fn edit_rule(&mut self, body: ConceptList, head: ConceptList, edit: RuleEdit) {
        self.rules.edit(&mut self.concepts, &mut self.changes, body, head, edit);
    }

    fn has_propagation(&self, propagation: Propagation) -> bool {
        self.propagations.contains(&self.concepts, propagation)
    }

    fn add_join(&mut self, clause: &Clause, index: usize) -> Result<(), Caveat> {
        let join = joins::compile(self, clause, index)?;
        self.compares_values |= join.compares_values;
        let id = self.joins.insert(&mut self.concepts, &self.roles, join);
        self.changes.added.push(ProgramPart::Join(id));
        Ok(())
    }

    fn remove_joins(&mut self, axiom: Term) {
        let removed = self.joins.remove(&mut self.concepts, axiom);
        self.changes.removed.extend(removed.into_iter().map(ProgramPart::Join));
        self.compares_values =
            self.has_opaque_tests || self.joins.in_force().any(|(_, join)| join.compares_values);
        paths::release_materialized(self);
    }
}
