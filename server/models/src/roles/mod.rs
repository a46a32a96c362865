//! The property hierarchy, and which words of properties imply a composite one.

mod automaton;

use std::sync::Arc;

use owl_lsp_matrix::{Argument, Atom, Caveat, Clause, Role, Sort, Term, vocabulary};
use rustc_hash::FxHashMap;

pub(crate) use self::automaton::Automaton;

/// A property's number, doubled, plus one for its inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct RoleId(pub u32);

impl RoleId {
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
struct Inclusion {
    word: Vec<RoleId>,
    role: RoleId,
    axiom: Term,
}

#[derive(Default)]
pub(crate) struct Roles {
    ids: FxHashMap<(Term, Sort), RoleId>,
    properties: Vec<(Term, Sort)>,
    /// Each inclusion, followed by its mirror image.
    inclusions: Vec<Inclusion>,
    /// Sorted, and each holds its own role.
    supers: Vec<Vec<RoleId>>,
    subs: Vec<Vec<RoleId>>,
    /// One bit for each of the supers, for the roles that inclusions mention.
    super_bits: Vec<Vec<u64>>,
    /// The chain axiom that makes a role composite.
    composite: Vec<Option<Term>>,
    automata: FxHashMap<RoleId, Arc<Automaton>>,
    /// An axiom that needs the top property to relate everything.
    pub universal: Option<Term>,
}

/// Whether a clause belongs to the property hierarchy, which is compiled as a whole.
pub fn is_role_clause(clause: &Clause) -> bool {
    let is_edge = |atom: &Atom| matches!(atom, Atom::Related(_, _, a, b) if a != b);
    clause.literals.last().is_some_and(|last| !last.positive)
        && clause.literals.iter().all(|literal| is_edge(&literal.atom))
        && clause.arguments.iter().all(|argument| matches!(argument, Argument::Variable(_)))
}

impl Roles {
    /// Also gives the chains that had to be left out.
    pub fn new<'a>(clauses: impl Iterator<Item = &'a Clause>) -> (Roles, Vec<(Term, Caveat)>) {
        let mut roles = Roles::default();
        for clause in clauses {
            let mut word = Vec::new();
            for literal in &clause.literals {
                if let Atom::Related(property, sort, from, to) = literal.atom {
                    word.push(roles.id(Role { property, inverse: from > to, sort }));
                }
            }
            let Some(role) = word.pop() else { continue };
            if word.is_empty() {
                // Everything has the top property to one hub, so a symmetric and transitive one is total.
                roles.universal = Some(clause.axiom);
                roles.include(vec![role.inverse()], role, clause.axiom);
                word = vec![role; 2];
            }
            roles.include(word, role, clause.axiom);
        }
        roles.close_hierarchy();
        let caveats = roles.drop_irregular_chains();
        for Inclusion { role, axiom, .. } in roles.inclusions.iter().filter(|it| it.word.len() > 1)
        {
            for sup in &roles.supers[role.index()] {
                roles.composite[sup.index()].get_or_insert(*axiom);
            }
        }
        (roles, caveats)
    }

    fn include(&mut self, word: Vec<RoleId>, role: RoleId, axiom: Term) {
        let mirror = word.iter().rev().map(|link| link.inverse()).collect();
        self.inclusions.push(Inclusion { word, role, axiom });
        self.inclusions.push(Inclusion { word: mirror, role: role.inverse(), axiom });
    }

    fn close_hierarchy(&mut self) {
        let reached = self.reachable(|inclusion| inclusion.word.len() == 1);
        self.subs.iter_mut().for_each(Vec::clear);
        for (role, supers) in reached.iter().enumerate() {
            let mut bits = vec![0; supers.last().map_or(0, |last| last.index() / 64 + 1)];
            for sup in supers {
                bits[sup.index() / 64] |= 1 << (sup.index() % 64);
                self.subs[sup.index()].push(RoleId(role as u32));
            }
            self.super_bits.push(bits);
        }
        self.supers = reached;
    }

    /// For each role, in order, the roles that it helps to imply through the chosen inclusions.
    fn reachable(&self, chosen: impl Fn(&Inclusion) -> bool) -> Vec<Vec<RoleId>> {
        let mut above = vec![Vec::new(); self.len()];
        for inclusion in self.inclusions.iter().filter(|inclusion| chosen(inclusion)) {
            inclusion.word.iter().for_each(|link| above[link.index()].push(inclusion.role));
        }
        let mut visitor = vec![usize::MAX; self.len()];
        let reach = |start: usize| {
            let (mut found, mut next) = (vec![RoleId(start as u32)], 0);
            visitor[start] = start;
            while let Some(&role) = found.get(next) {
                next += 1;
                for &sup in &above[role.index()] {
                    if std::mem::replace(&mut visitor[sup.index()], start) != start {
                        found.push(sup);
                    }
                }
            }
            found.sort_unstable();
            found
        };
        (0..self.len()).map(reach).collect()
    }

    /// Drops chains until no role depends on itself, other than at either end of its own chain.
    fn drop_irregular_chains(&mut self) -> Vec<(Term, Caveat)> {
        let mut caveats = Vec::new();
        while self.inclusions.iter().any(|inclusion| inclusion.word.len() > 1) {
            let feeds = self.reachable(|_| true);
            let is_irregular = |inclusion: &&Inclusion| {
                let fed = &feeds[inclusion.role.index()];
                inclusion.word.len() > 1
                    && self
                        .inner_links(inclusion)
                        .iter()
                        .any(|link| fed.binary_search(link).is_ok())
            };
            let Some(&Inclusion { role, axiom, .. }) =
                self.inclusions.iter().rev().find(is_irregular)
            else {
                break;
            };
            caveats.push((axiom, Caveat::IrregularChain { property: self.role(role).property }));
            self.inclusions
                .retain(|inclusion| inclusion.axiom != axiom || inclusion.word.len() == 1);
        }
        caveats
    }

    /// A chain without the recursion that OWL 2 DL allows at its ends.
    fn inner_links<'a>(&self, inclusion: &'a Inclusion) -> &'a [RoleId] {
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
        let id = *self.ids.entry((role.property, role.sort)).or_insert(next);
        if id == next {
            self.properties.push((role.property, role.sort));
            self.supers.extend([vec![id], vec![id.inverse()]]);
            self.subs.extend([vec![id], vec![id.inverse()]]);
            self.composite.extend([None; 2]);
        }
        if role.inverse { id.inverse() } else { id }
    }

    pub fn top(&mut self) -> RoleId {
        self.id(Role {
            property: vocabulary::TOP_OBJECT_PROPERTY,
            inverse: false,
            sort: Sort::Object,
        })
    }

    pub fn role(&self, id: RoleId) -> Role {
        let (property, sort) = self.properties[id.index() / 2];
        Role { property, inverse: id.is_inverse(), sort }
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
        let word = self.super_bits.get(sub.index()).and_then(|bits| bits.get(sup.index() / 64));
        word.map_or(sub == sup, |word| word >> (sup.index() % 64) & 1 == 1)
    }

    fn is_equivalent(&self, a: RoleId, b: RoleId) -> bool {
        self.implies(a, b) && self.implies(b, a)
    }

    pub fn subs(&self, role: RoleId) -> &[RoleId] {
        &self.subs[role.index()]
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
        let mut present = vec![false; self.len()];
        used.for_each(|role| present[role.forward().index()] = true);
        let (mut waiting, mut axioms): (Vec<_>, _) =
            (self.inclusions.iter().step_by(2).collect(), Vec::new());
        loop {
            let before = axioms.len();
            waiting.retain(|inclusion| {
                let fires = inclusion.word.iter().all(|link| present[link.forward().index()]);
                if fires {
                    present[inclusion.role.forward().index()] = true;
                    axioms.push(inclusion.axiom);
                }
                !fires
            });
            if axioms.len() == before {
                return axioms;
            }
        }
    }
}
