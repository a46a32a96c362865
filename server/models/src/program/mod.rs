//! The matrix compiled into rules that both levels of the search can run.
//!
//! Nearly every clause becomes rules about a single node, and pushes that carry a concept over one
//! edge. Chains become pushes through the states of an automaton, so no composite edge is built.

mod concepts;
mod join;
mod ranges;
mod tree;

use std::sync::Arc;

use owl_lsp_matrix::{Argument, Atom, Caveat, Clause, Concept, Literal, Name, Sort};
use owl_lsp_terms::{Keyword, Node, Scope, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

pub use self::concepts::ConceptId;
pub(crate) use self::concepts::*;
pub(crate) use self::join::{Join, Pattern, Place};
use self::ranges::Ranges;
use crate::ids::Ids;
use crate::roles::{RoleId, Roles, is_role_clause};

pub(crate) type Concepts = SmallVec<[ConceptId; 4]>;

/// Whatever has all of `body` has one of `head`.
pub(crate) struct Rule {
    pub body: Concepts,
    pub head: Concepts,
    /// The axioms that give this rule. One that only defines a helper concept has none.
    pub sources: SmallVec<[Term; 2]>,
}

/// Concepts of which nothing has two.
pub(crate) struct Group {
    pub members: Vec<ConceptId>,
    pub axiom: Term,
    pub clause: usize,
}

/// What changed since the changes were last taken.
#[derive(Default)]
pub struct Changes {
    pub(crate) added_rules: Vec<u32>,
    pub(crate) added_pushes: Vec<(ConceptId, RoleId)>,
    pub(crate) added_groups: Vec<u32>,
    /// The bodies of the rules, and single members of the groups, that are gone.
    pub(crate) removed: Vec<Concepts>,
    pub(crate) added_individual: bool,
    /// A join or a loop concept came or went. Nothing tracks what those touch.
    pub(crate) sweeping: bool,
}

pub struct Program {
    pub(crate) terms: Arc<Terms>,
    /// Every clause is run as it stands, so that each step is an instance of the matrix.
    pub(crate) verbatim: bool,
    pub(crate) roles: Roles,
    pub(crate) concepts: Vec<Info>,
    ids: FxHashMap<Key, ConceptId>,
    /// The ids of named classes, by their terms' indices. They are looked up far more than the rest.
    class_ids: Vec<ConceptId>,
    pub(crate) rules: Vec<Rule>,
    rule_ids: Ids,
    pub(crate) groups: Vec<Group>,
    pub(crate) joins: Vec<Join>,
    /// For each role, what any edge of it puts on its target.
    edge_pushes: Vec<Vec<ConceptId>>,
    /// For each role, the joins' edges that it matches.
    edge_joins: Vec<Vec<(u32, usize)>>,
    pub(crate) loops: Vec<(RoleId, ConceptId)>,
    /// The composite roles whose edges between named individuals a join needs.
    traced_roles: Vec<RoleId>,
    individuals: FxHashMap<Term, u32>,
    pub(crate) ranges: Ranges,
    /// Some join asks whether two data values are the same.
    pub(crate) compares_values: bool,
    /// Some rule asks about an opaque datatype or literal, so any two equal values must agree.
    pub(crate) names_values: bool,
    /// Some concept counts neighbours or holds data values.
    pub(crate) has_counting: bool,
    changes: Changes,
}

/// Whether a clause's rules are being put in or taken out, and for which axiom.
#[derive(Clone, Copy)]
pub(crate) enum Edit {
    Add(Term),
    Remove(Term),
    Define,
}

impl Program {
    /// A program with just the property hierarchy, and the chains that had to be left out of it.
    pub fn new<'a>(
        terms: Arc<Terms>,
        role_clauses: impl Iterator<Item = &'a Clause>,
    ) -> (Program, Vec<(Term, Caveat)>) {
        let (roles, caveats) = Roles::new(role_clauses);
        let mut program = Program::with_roles(terms, roles, false);
        if let Some(axiom) = program.roles.universal {
            let hub =
                program.terms.intern(Node::Anonymous { label: "hub", scope: Scope::INTERNAL });
            program.add_individual(hub);
            let top = program.roles.top();
            let link = program.link(top, hub);
            program.rule(
                [THING].into_iter().collect(),
                [link].into_iter().collect(),
                Edit::Add(axiom),
            );
        }
        (program, caveats)
    }

    /// A program whose every step is an instance of one of these clauses.
    pub(crate) fn verbatim(terms: Arc<Terms>, matrix: &[Clause]) -> Program {
        let mut program = Program::with_roles(terms, Roles::default(), true);
        for (index, clause) in matrix.iter().enumerate() {
            program.count_individuals(clause, true);
            program.note_opaque_tests(clause);
            let added = if clause.any_two {
                program.add_group(clause, index)
            } else {
                program.add_join(clause, index)
            };
            debug_assert!(added.is_ok(), "without a hierarchy every role is simple");
        }
        program
    }

    fn with_roles(terms: Arc<Terms>, roles: Roles, verbatim: bool) -> Program {
        let mut program = Program {
            terms,
            verbatim,
            roles,
            concepts: Vec::new(),
            ids: FxHashMap::default(),
            class_ids: Vec::new(),
            rules: Vec::new(),
            rule_ids: Ids::default(),
            groups: Vec::new(),
            joins: Vec::new(),
            edge_pushes: Vec::new(),
            edge_joins: Vec::new(),
            loops: Vec::new(),
            traced_roles: Vec::new(),
            individuals: FxHashMap::default(),
            ranges: Ranges::default(),
            compares_values: false,
            names_values: false,
            has_counting: false,
            changes: Changes::default(),
        };
        program.intern_built_ins();
        program
    }

    /// Makes room for this many axioms, so that the large lists are not copied as they grow.
    /// Too much costs nothing, since untouched memory is never mapped.
    pub fn expect(&mut self, axioms: usize) {
        self.concepts.reserve(2 * axioms);
        self.rules.reserve(2 * axioms);
    }

    /// Adds a clause, unless it is outside OWL 2 DL. Role clauses belong to [`Program::new`].
    pub fn add(&mut self, clause: &Clause) -> Result<(), Caveat> {
        self.count_individuals(clause, true);
        self.note_opaque_tests(clause);
        if clause.any_two {
            self.add_group(clause, 0)
        } else if is_role_clause(clause) || self.compile_tree(clause, Edit::Add(clause.axiom))? {
            Ok(())
        } else {
            self.add_join(clause, 0)
        }
    }

    /// Takes back a clause. All of an axiom's clauses go together.
    pub fn remove(&mut self, clause: &Clause) {
        self.count_individuals(clause, false);
        if clause.any_two {
            self.remove_groups(clause.axiom);
        } else if !is_role_clause(clause)
            && self.compile_tree(clause, Edit::Remove(clause.axiom)) == Ok(false)
        {
            self.remove_joins(clause.axiom);
        }
    }

    fn note_opaque_tests(&mut self, clause: &Clause) {
        let asks_datatype = |literal: &Literal| {
            literal.positive
                && matches!(literal.atom, Atom::Is(Concept::Name(Name::Datatype(_)), _))
        };
        if clause.literals.iter().any(asks_datatype)
            && !matches!(self.terms.node(clause.axiom), Node::Apply(Keyword::DatatypeDefinition, _))
        {
            self.name_values();
        }
    }

    fn name_values(&mut self) {
        self.changes.sweeping |= !self.names_values;
        (self.names_values, self.compares_values) = (true, true);
    }

    pub fn take_changes(&mut self) -> Changes {
        std::mem::take(&mut self.changes)
    }

    fn count_individuals(&mut self, clause: &Clause, add: bool) {
        for argument in &clause.arguments {
            if let Argument::Constant(term) = *argument
                && self.sort_of(term) == Sort::Object
            {
                if add { self.add_individual(term) } else { self.remove_individual(term) }
            }
        }
    }

    /// Counts one more mention of an individual.
    pub fn add_individual(&mut self, individual: Term) {
        let mentions = self.individuals.entry(individual).or_default();
        *mentions += 1;
        if *mentions == 1 {
            self.changes.added_individual = true;
            self.nominal(individual);
            for role in self.traced_roles.clone() {
                self.trace_role_from(role, individual);
            }
        }
    }

    pub fn remove_individual(&mut self, individual: Term) {
        if let Some(mentions) = self.individuals.get_mut(&individual) {
            *mentions -= 1;
            if *mentions == 0 {
                self.individuals.remove(&individual);
            }
        }
    }

    pub(crate) fn individuals(&self) -> Vec<Term> {
        let mut individuals: Vec<Term> = self.individuals.keys().copied().collect();
        individuals.sort_unstable();
        individuals
    }

    pub(crate) fn sort_of(&self, constant: Term) -> Sort {
        if matches!(self.terms.node(constant), Node::Literal { .. }) {
            Sort::Data
        } else {
            Sort::Object
        }
    }

    pub(crate) fn rule(&mut self, mut body: Concepts, mut head: Concepts, edit: Edit) {
        for side in [&mut body, &mut head] {
            side.sort_unstable();
            side.dedup();
        }
        if head.iter().any(|concept| body.binary_search(concept).is_ok()) {
            return;
        }
        let rules = &mut self.rules;
        let id = self.rule_ids.of((&body, &head), |id| (&rules[id].body, &rules[id].head));
        let is_new = id == rules.len();
        if is_new {
            rules.push(Rule { body, head, sources: SmallVec::new() });
        }
        let sources = &mut rules[id].sources;
        let (was_live, is_live) = match edit {
            Edit::Define => (!is_new, true),
            Edit::Add(axiom) => {
                sources.push(axiom);
                (sources.len() > 1, true)
            }
            Edit::Remove(axiom) => {
                let found =
                    sources.iter().position(|&source| source == axiom).map(|at| sources.remove(at));
                (found.is_some(), found.is_some() && !sources.is_empty())
            }
        };
        if was_live != is_live {
            self.index_rule(id as u32, is_live);
        }
    }

    fn index_rule(&mut self, id: u32, live: bool) {
        let body = self.rules[id as usize].body.clone();
        for (at, &concept) in body.iter().enumerate() {
            let info = &mut self.concepts[concept.index()];
            let list = match body.len() {
                1 => &mut info.rules,
                len => info.partners.entry(body[(at + 1) % len]).or_default(),
            };
            if live { list.push(id) } else { list.retain(|other| *other != id) }
        }
        if live {
            self.changes.added_rules.push(id);
        } else {
            self.changes.added_rules.retain(|&other| other != id);
            self.changes.removed.push(body);
        }
    }

    /// Calls `fire` with each rule that has `concept` in its body and may have the rest in `label`.
    #[inline]
    pub(crate) fn candidates(
        &self,
        concept: ConceptId,
        label: impl ExactSizeIterator<Item = ConceptId>,
        has: impl Fn(ConceptId) -> bool,
        found: &mut Vec<u32>,
    ) {
        let Some(info) = self.concepts.get(concept.index()) else { return };
        found.extend_from_slice(&info.rules);
        if info.partners.is_empty() {
            return;
        }
        let mut keep = |rules: &[u32]| {
            let applies = |&&id: &&u32| self.rules[id as usize].body.iter().all(|&it| has(it));
            found.extend(rules.iter().filter(applies));
        };
        if info.partners.len() <= label.len() {
            info.partners
                .iter()
                .filter(|(partner, _)| has(**partner))
                .for_each(|(_, rules)| keep(rules));
        } else {
            label.filter_map(|partner| info.partners.get(&partner)).for_each(|rules| keep(rules));
        }
    }

    fn push(&mut self, source: ConceptId, role: RoleId, target: ConceptId) {
        self.changes.added_pushes.push((source, role));
        if source != THING && source != LITERAL {
            return self.concepts[source.index()].pushes.push((role, target));
        }
        self.edge_pushes.resize(self.roles.len(), Vec::new());
        for sub in self.roles.subs(role) {
            self.edge_pushes[sub.index()].push(target);
        }
    }

    pub(crate) fn edge_pushes(&self, role: RoleId) -> &[ConceptId] {
        self.edge_pushes.get(role.index()).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn edge_joins(&self, role: RoleId) -> &[(u32, usize)] {
        self.edge_joins.get(role.index()).map_or(&[], Vec::as_slice)
    }

    /// What `source` puts on the target of an edge of `role`.
    #[inline]
    pub(crate) fn pushed(
        &self,
        source: ConceptId,
        role: RoleId,
    ) -> impl Iterator<Item = ConceptId> {
        let pushes = self.concepts[source.index()].pushes.iter();
        pushes.filter(move |push| self.roles.implies(role, push.0)).map(|push| push.1)
    }

    fn add_group(&mut self, clause: &Clause, index: usize) -> Result<(), Caveat> {
        let id = self.groups.len() as u32;
        let mut members = Vec::new();
        for literal in &clause.literals {
            let member = match &literal.atom {
                Atom::Is(concept, _) => self.concept(concept)?,
                Atom::Equal(_, slot) | Atom::Related(_, _, _, slot) => {
                    match clause.arguments[*slot as usize] {
                        Argument::Constant(individual) => self.nominal(individual),
                        _ => continue,
                    }
                }
            };
            members.push(member);
        }
        let mut seen = FxHashSet::default();
        for (position, &member) in members.iter().enumerate() {
            self.concepts[member.index()].groups.push((id, position as u32));
            // Two spellings of one class are disjoint only if it is empty.
            if !seen.insert(member) && !self.verbatim {
                self.rule([member].into_iter().collect(), Concepts::new(), Edit::Add(clause.axiom));
            }
        }
        self.groups.push(Group { members, axiom: clause.axiom, clause: index });
        self.changes.added_groups.push(id);
        Ok(())
    }

    fn remove_groups(&mut self, axiom: Term) {
        for id in 0..self.groups.len() {
            if self.groups[id].axiom != axiom {
                continue;
            }
            let mut seen = FxHashSet::default();
            for member in std::mem::take(&mut self.groups[id].members) {
                self.concepts[member.index()].groups.retain(|group| group.0 != id as u32);
                self.changes.removed.push([member].into_iter().collect());
                if !seen.insert(member) {
                    self.rule([member].into_iter().collect(), Concepts::new(), Edit::Remove(axiom));
                }
            }
        }
    }

    /// The named classes that a rule puts directly above this one.
    pub fn told_superclasses(&self, class: ConceptId) -> impl Iterator<Item = ConceptId> {
        self.concepts[class.index()].rules.iter().filter_map(|&id| {
            match self.rules[id as usize].head[..] {
                [only] if self.class_term(only).is_some() => Some(only),
                _ => None,
            }
        })
    }

    pub fn class_term(&self, concept: ConceptId) -> Option<Term> {
        match self.concepts.get(concept.index())?.kind {
            Kind::Name(Name::Class(term)) => Some(term),
            _ => None,
        }
    }

    /// One more than the largest concept index.
    pub fn concept_count(&self) -> usize {
        self.concepts.len()
    }
}
