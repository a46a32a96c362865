//! The property hierarchy, and which words of properties imply a composite one.

mod automaton;
mod revision;

use std::sync::{Arc, OnceLock};

use owl_lsp_matrix::{Argument, Atom, Caveat, Clause, Role, Sort};
use owl_lsp_terms::{Term, vocabulary};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use self::automaton::RoleAutomaton;
pub(crate) use self::revision::{RevisedHierarchy, RoleSet, SubRole};

/// A property's number, doubled, plus one for its inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct RoleId(u32);

impl RoleId {
    /// Stands in where any role will do.
    pub const FIRST: RoleId = RoleId(0);

    pub fn inverse(self) -> RoleId {
        RoleId(self.0 ^ 1)
    }

    pub fn is_inverse(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn forward(self) -> RoleId {
        RoleId(self.0 & !1)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// `word ⊑ role`.
#[derive(Clone)]
struct RoleInclusion {
    word: Vec<RoleId>,
    role: RoleId,
    axiom: Term,
}

#[derive(Default)]
pub(crate) struct RoleHierarchy {
    /// These two hold each property in its forward direction.
    ids: FxHashMap<Role, RoleId>,
    properties: Vec<Role>,
    /// Each inclusion, followed by its mirror image.
    inclusions: Vec<RoleInclusion>,
    /// For each role, the inclusions whose words hold it, and the roles stated to be below it.
    uses: Vec<Vec<usize>>,
    below: Vec<Vec<RoleId>>,
    /// One bit for each role that it implies. Made on demand, since all take quadratic room.
    supers: Vec<OnceLock<Vec<u64>>>,
    /// The chain axiom that makes a role composite.
    composite: Vec<Option<Term>>,
    automata: FxHashMap<RoleId, Arc<RoleAutomaton>>,
    has_oversized_automaton: bool,
    top_property_axiom: Option<Term>,
}

/// Whether a clause belongs to the property hierarchy, which is compiled as a whole.
pub fn is_role_clause(clause: &Clause) -> bool {
    let is_edge = |atom: &Atom| matches!(atom, Atom::Related(_, _, a, b) if a != b);
    clause.literals.last().is_some_and(|last| !last.positive)
        && clause.literals.iter().all(|literal| is_edge(&literal.atom))
        && clause.arguments.iter().all(|argument| matches!(argument, Argument::Variable(_)))
}

impl RoleHierarchy {
    /// Also gives the chains that had to be left out.
    pub fn new<'a>(
        clauses: impl Iterator<Item = &'a Clause>,
    ) -> (RoleHierarchy, Vec<(Term, Caveat)>) {
        let mut roles = RoleHierarchy::default();
        let caveats = roles.state(clauses);
        (roles, caveats)
    }

    /// Gives a hierarchy that has no inclusions those of the clauses.
    fn state<'a>(&mut self, clauses: impl Iterator<Item = &'a Clause>) -> Vec<(Term, Caveat)> {
        for clause in clauses {
            let mut word = Vec::new();
            for literal in &clause.literals {
                if let Atom::Related(property, sort, from, to) = literal.atom {
                    word.push(self.id(Role { property, inverse: from > to, sort }));
                }
            }
            let Some(role) = word.pop() else { continue };
            if word.is_empty() {
                // Everything has the top property to one hub, so a symmetric and transitive one
                // is total.
                self.top_property_axiom = Some(clause.axiom);
                self.include(vec![role.inverse()], role, clause.axiom);
                word = vec![role; 2];
            }
            self.include(word, role, clause.axiom);
        }
        self.index_inclusions();
        let caveats = self.drop_irregular_chains();
        for RoleInclusion { role, axiom, .. } in
            self.inclusions.iter().filter(|it| it.word.len() > 1)
        {
            if self.composite[role.index()].is_none() {
                for sup in self.superroles(*role) {
                    self.composite[sup.index()].get_or_insert(*axiom);
                }
            }
        }
        caveats
    }

    fn include(&mut self, word: Vec<RoleId>, role: RoleId, axiom: Term) {
        let mirror = word.iter().rev().map(|link| link.inverse()).collect();
        self.inclusions.push(RoleInclusion { word, role, axiom });
        self.inclusions.push(RoleInclusion { word: mirror, role: role.inverse(), axiom });
    }

    fn index_inclusions(&mut self) {
        (self.uses, self.below) = (vec![Vec::new(); self.len()], vec![Vec::new(); self.len()]);
        for (at, RoleInclusion { word, role, .. }) in self.inclusions.iter().enumerate() {
            word.iter().for_each(|link| self.uses[link.index()].push(at));
            if let [sub] = word[..] {
                self.below[role.index()].push(sub);
            }
        }
    }

    /// The role and those that it implies.
    fn superroles(&self, start: RoleId) -> FxHashSet<RoleId> {
        closure(start, |role| self.using(role).filter(|it| it.word.len() == 1).map(|it| it.role))
    }

    /// The role and those that it implies or helps to imply.
    fn dependent_roles(&self, start: RoleId) -> FxHashSet<RoleId> {
        closure(start, |role| self.using(role).map(|it| it.role))
    }

    /// The inclusions whose words hold the role.
    fn using(&self, role: RoleId) -> impl Iterator<Item = &RoleInclusion> {
        self.uses[role.index()].iter().map(|&at| &self.inclusions[at])
    }

    /// Drops chains until no role depends on itself, other than at either end of its own chain.
    fn drop_irregular_chains(&mut self) -> Vec<(Term, Caveat)> {
        let mut caveats = Vec::new();
        // Dropping one makes no other irregular, so one pass from the last is enough.
        let chains = self.inclusions.iter().rev().filter(|inclusion| inclusion.word.len() > 1);
        for chain in chains.cloned().collect::<Vec<_>>() {
            let (RoleInclusion { role, axiom, .. }, inner) =
                (chain.clone(), self.inner_links(&chain));
            if inner.is_empty() || caveats.last().is_some_and(|&(last, _)| last == axiom) {
                continue;
            }
            let dependent = self.dependent_roles(role);
            if inner.iter().any(|link| dependent.contains(link)) {
                caveats
                    .push((axiom, Caveat::IrregularChain { property: self.role(role).property }));
                self.inclusions.retain(|other| other.axiom != axiom || other.word.len() == 1);
                self.index_inclusions();
            }
        }
        caveats
    }

    /// A chain without the recursion that OWL 2 DL allows at its ends.
    fn inner_links<'a>(&self, inclusion: &'a RoleInclusion) -> &'a [RoleId] {
        let same = |link: &RoleId| self.is_equivalent(*link, inclusion.role);
        match &inclusion.word[..] {
            [first, last] if same(first) && same(last) => &[],
            [first, rest @ ..] if same(first) => rest,
            [rest @ .., last] if same(last) => rest,
            word => word,
        }
    }

    pub fn id(&mut self, role: Role) -> RoleId {
        let next = RoleId(self.len() as u32);
        let forward = Role { inverse: false, ..role };
        let id = *self.ids.entry(forward).or_insert(next);
        if id == next {
            self.properties.push(forward);
            self.supers.extend([OnceLock::new(), OnceLock::new()]);
            self.uses.extend([Vec::new(), Vec::new()]);
            self.below.extend([Vec::new(), Vec::new()]);
            self.composite.extend([None; 2]);
        }
        if role.inverse { id.inverse() } else { id }
    }

    #[inline]
    pub fn find(&self, role: Role) -> Option<RoleId> {
        let id = *self.ids.get(&Role { inverse: false, ..role })?;
        Some(if role.inverse { id.inverse() } else { id })
    }

    pub fn top(&mut self) -> RoleId {
        self.id(Role {
            property: vocabulary::TOP_OBJECT_PROPERTY,
            inverse: false,
            sort: Sort::Object,
        })
    }

    /// An axiom that needs the top property to relate everything.
    pub fn top_property_axiom(&self) -> Option<Term> {
        self.top_property_axiom
    }

    pub fn automaton(&mut self, role: RoleId) -> Result<Arc<RoleAutomaton>, Caveat> {
        if let Some(known) = self.automata.get(&role) {
            return Ok(known.clone());
        }
        let automaton = RoleAutomaton::new(self, role);
        self.has_oversized_automaton |= automaton.is_err();
        let automaton = Arc::new(automaton?);
        self.automata.insert(role, automaton.clone());
        Ok(automaton)
    }

    pub fn role(&self, id: RoleId) -> Role {
        Role { inverse: id.is_inverse(), ..self.properties[id.index() / 2] }
    }

    /// The sort of what the role leads to.
    pub fn target_sort(&self, id: RoleId) -> Sort {
        if id.is_inverse() { Sort::Object } else { self.role(id).sort }
    }

    pub fn len(&self) -> usize {
        self.supers.len()
    }

    #[inline]
    pub fn implies(&self, sub: RoleId, sup: RoleId) -> bool {
        let bits = self.supers[sub.index()].get_or_init(|| self.super_bits(sub));
        bits.get(sup.index() / 64).map_or(sub == sup, |word| word >> (sup.index() % 64) & 1 == 1)
    }

    fn super_bits(&self, role: RoleId) -> Vec<u64> {
        let (supers, mut bits) = (self.superroles(role), Vec::new());
        for sup in supers.iter().filter(|_| supers.len() > 1) {
            bits.resize(bits.len().max(sup.index() / 64 + 1), 0);
            bits[sup.index() / 64] |= 1 << (sup.index() % 64);
        }
        bits
    }

    pub fn has_data_roles(&self) -> bool {
        self.ids.keys().any(|role| role.sort == Sort::Data)
    }

    fn is_equivalent(&self, a: RoleId, b: RoleId) -> bool {
        a == b || self.implies(b, a) && self.implies(a, b)
    }

    pub fn subroles(&self, role: RoleId) -> FxHashSet<RoleId> {
        closure(role, |role| self.below[role.index()].iter().copied())
    }

    pub fn is_composite(&self, role: RoleId) -> bool {
        self.composite[role.index()].is_some()
    }

    pub fn require_simple(&self, role: RoleId) -> Result<(), Caveat> {
        match self.composite[role.index()] {
            Some(because) => {
                Err(Caveat::NonSimpleProperty { property: self.role(role).property, because })
            }
            None => Ok(()),
        }
    }

    /// The axioms that can derive an edge from edges of these roles.
    pub fn axioms_above(&self, used: impl Iterator<Item = RoleId>) -> Vec<Term> {
        let mut pending: Vec<RoleId> = used.map(RoleId::forward).collect();
        let (mut present, mut axioms) = (FxHashSet::default(), Vec::new());
        while let Some(role) = pending.pop() {
            if present.insert(role) {
                for inclusion in self.using(role) {
                    if inclusion.word.iter().all(|link| present.contains(&link.forward())) {
                        pending.push(inclusion.role.forward());
                        axioms.push(inclusion.axiom);
                    }
                }
            }
        }
        axioms
    }
}

fn closure<I: Iterator<Item = RoleId>>(
    start: RoleId,
    next: impl Fn(RoleId) -> I,
) -> FxHashSet<RoleId> {
    let (mut found, mut pending) = (FxHashSet::from_iter([start]), vec![start]);
    while let Some(role) = pending.pop() {
        pending.extend(next(role).filter(|&other| found.insert(other)));
    }
    found
}
