//! The first level: every consequence that needs no choice, in contexts that classes share.
//!
//! A context stands for all things that have its core. A successor's core is its filler and what
//! the edge pushes, so the result is exact for Horn axioms without counting or nominals. Elsewhere
//! it is a lower bound, and [`Saturation::doubts`] says which contexts are not models.

mod doubt;
mod repair;

use owl_lsp_matrix::{Budget, Interrupted};
use rustc_hash::FxHashSet;
use thin_vec::ThinVec;

use crate::ids::Ids;
use crate::program::{ConceptId, Concepts, Kind, Program, Quantity, THING, everything};
use crate::roles::RoleId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ContextId(u32);

impl ContextId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

struct Link {
    wanted: Quantity,
    target: Option<ContextId>,
    /// Matches the entry in the target's predecessors.
    stamp: u32,
}

#[derive(Clone, Copy)]
struct Predecessor {
    context: ContextId,
    link: u32,
    stamp: u32,
}

/// Lists that are empty in most contexts take one word.
#[derive(Default)]
struct Context {
    core: Concepts,
    label: FxHashSet<ConceptId>,
    pushers: Vec<ConceptId>,
    links: Vec<Link>,
    predecessors: Vec<Predecessor>,
    /// The concepts that only rare steps look at: bounds, loops, nominals and data ranges.
    special: ThinVec<ConceptId>,
    groups: ThinVec<(u32, ConceptId)>,
    disjunctions: ThinVec<u32>,
    /// The rules, and from the top down the groups, that its label breaks.
    clashes: ThinVec<u32>,
    is_empty: bool,
    needs_links: bool,
    needs_review: bool,
    /// A link leads to a context with less than the edge pushes.
    is_cut_short: bool,
}

/// A summary of a label, small enough to scan for every context.
type Sketch = [u64; 4];

fn sketch_bit(concept: ConceptId) -> (usize, u64) {
    let hash = concept.0.wrapping_mul(0x9E37_79B1) >> 24;
    ((hash / 64) as usize, 1 << (hash % 64))
}

#[derive(Default)]
pub struct Saturation {
    contexts: Vec<Context>,
    sketches: Vec<Sketch>,
    /// Not a model, whatever its successors are.
    doubted: Vec<bool>,
    by_core: Ids,
    /// Concepts that are in a label, but whose rules have not run there.
    pending: Vec<(ContextId, ConceptId)>,
    unlinked: Vec<ContextId>,
    unreviewed: Vec<ContextId>,
    stamps: u32,
    /// The contexts that exist only because an edge pushes something particular.
    split_contexts: usize,
    rules: Vec<u32>,
}

impl Saturation {
    /// With room for a context for each of the program's concepts.
    pub fn new(program: &Program) -> Saturation {
        let room = program.concept_count();
        let (contexts, sketches) = (Vec::with_capacity(room), Vec::with_capacity(room));
        Saturation { contexts, sketches, ..Saturation::default() }
    }

    /// The context of everything in `concept`. It is complete after [`Saturation::run`].
    pub fn context(&mut self, concept: ConceptId) -> ContextId {
        let mut core: Concepts = [THING, concept].into_iter().collect();
        core.dedup();
        self.context_for(core)
    }

    fn context_for(&mut self, core: Concepts) -> ContextId {
        let at = self.by_core.of(&core, |at| &self.contexts[at].core);
        if at == self.contexts.len() {
            self.contexts.push(Context { core, ..Context::default() });
            self.sketches.push(Sketch::default());
            self.doubted.push(false);
        }
        let id = ContextId(at as u32);
        self.wake(id);
        id
    }

    /// Starts a context that is new, or that a removal has cleared.
    pub fn wake(&mut self, id: ContextId) {
        if self.sketches[id.index()] == Sketch::default() {
            for concept in self.contexts[id.index()].core.clone() {
                self.add(id, concept);
            }
        }
    }

    pub fn is_empty(&self, id: ContextId) -> bool {
        self.contexts[id.index()].is_empty
    }

    pub fn label(&self, id: ContextId) -> &FxHashSet<ConceptId> {
        &self.contexts[id.index()].label
    }

    /// How many constraints the context's own label breaks.
    pub fn clashes(&self, id: ContextId) -> usize {
        self.contexts[id.index()].clashes.len()
    }

    pub fn successors(&self, id: ContextId) -> impl Iterator<Item = ContextId> {
        self.contexts[id.index()].links.iter().filter_map(|link| link.target)
    }

    /// Reaches the fixed point. An interrupted run can be taken up again.
    pub fn run(&mut self, program: &Program, budget: &Budget) -> Result<(), Interrupted> {
        let mut steps = 0u32;
        loop {
            steps = steps.wrapping_add(1);
            if steps.is_multiple_of(1024) {
                budget.check()?;
            }
            if let Some((id, concept)) = self.pending.pop() {
                self.apply(program, id, concept);
            } else if let Some(id) = self.unlinked.pop() {
                self.link(program, id);
            } else {
                return Ok(());
            }
        }
    }

    #[inline]
    fn add(&mut self, id: ContextId, concept: ConceptId) {
        let context = &mut self.contexts[id.index()];
        if context.label.insert(concept) {
            let (word, bit) = sketch_bit(concept);
            self.sketches[id.index()][word] |= bit;
            self.pending.push((id, concept));
            if !std::mem::replace(&mut context.needs_review, true) {
                self.unreviewed.push(id);
            }
        }
    }

    fn apply(&mut self, program: &Program, id: ContextId, concept: ConceptId) {
        let mut rules = std::mem::take(&mut self.rules);
        let label = &self.contexts[id.index()].label;
        program.candidates(concept, label.iter().copied(), |it| label.contains(&it), &mut rules);
        rules.drain(..).for_each(|rule| self.fire(program, id, rule));
        self.rules = rules;

        let info = &program.concepts[concept.index()];
        for &(group, _) in &info.groups {
            self.join_group(id, group, concept);
        }
        if !info.pushes.is_empty() {
            self.contexts[id.index()].pushers.push(concept);
            self.spread(program, id, concept);
        }
        match &info.kind {
            Kind::Helper | Kind::Name(_) | Kind::Named => {}
            Kind::Link(wanted, _) | Kind::Some(wanted, _) | Kind::AtLeast(wanted, _) => {
                self.contexts[id.index()].links.push(Link {
                    wanted: *wanted,
                    target: None,
                    stamp: 0,
                });
                self.relink(id);
            }
            Kind::Loop(role) => {
                self.contexts[id.index()].special.push(concept);
                self.close_loop(program, id, *role);
            }
            Kind::Values(..) => {
                self.contexts[id.index()].special.push(concept);
                if self.values(program, id).is_empty() {
                    self.clash(id, u32::MAX / 2);
                }
            }
            Kind::Nominal(_) | Kind::AtMost(..) => self.contexts[id.index()].special.push(concept),
        }
    }

    fn fire(&mut self, program: &Program, id: ContextId, rule: u32) {
        match program.rules[rule as usize].head[..] {
            [] => self.clash(id, rule),
            [only] => self.add(id, only),
            _ => {
                self.contexts[id.index()].disjunctions.push(rule);
                self.review_later(id);
            }
        }
    }

    fn join_group(&mut self, id: ContextId, group: u32, concept: ConceptId) {
        let groups = &mut self.contexts[id.index()].groups;
        match groups.iter().find(|entry| entry.0 == group) {
            Some(entry) if entry.1 != concept => self.clash(id, u32::MAX - group),
            Some(_) => {}
            None => groups.push((group, concept)),
        }
    }

    /// Carries a concept's pushes over the context's edges.
    fn spread(&mut self, program: &Program, id: ContextId, source: ConceptId) {
        for at in 0..self.contexts[id.index()].predecessors.len() {
            let predecessor = self.contexts[id.index()].predecessors[at];
            if let Some(role) = self.role_from(predecessor) {
                program
                    .pushed(source, role.inverse())
                    .for_each(|it| self.add(predecessor.context, it));
            }
        }
        for role in self.loops(program, id) {
            program.pushed(source, role).for_each(|it| self.add(id, it));
        }
        let context = &self.contexts[id.index()];
        if !context.needs_links
            && context
                .links
                .iter()
                .any(|link| program.pushed(source, link.wanted.role).next().is_some())
        {
            self.relink(id);
        }
    }

    /// The roles, in both directions, that the context has to itself.
    fn loops(&self, program: &Program, id: ContextId) -> Vec<RoleId> {
        let kinds =
            self.contexts[id.index()].special.iter().map(|it| &program.concepts[it.index()].kind);
        let roles =
            kinds.filter_map(|kind| if let Kind::Loop(role) = kind { Some(*role) } else { None });
        roles.flat_map(|role| [role, role.inverse()]).collect()
    }

    fn close_loop(&mut self, program: &Program, id: ContextId, role: RoleId) {
        for role in [role, role.inverse()] {
            let implied =
                program.loops.iter().filter(|it| program.roles.implies(role, it.0)).map(|it| it.1);
            let pushed = self.pushed(program, id, role);
            implied.chain(pushed).for_each(|it| self.add(id, it));
        }
    }

    /// Everything that the context puts on a neighbour by `role`.
    fn pushed(&self, program: &Program, id: ContextId, role: RoleId) -> Concepts {
        let mut pushed: Concepts = program.edge_pushes(role).into();
        for &source in &self.contexts[id.index()].pushers {
            pushed.extend(program.pushed(source, role));
        }
        pushed
    }

    fn role_from(&self, predecessor: Predecessor) -> Option<RoleId> {
        let link =
            self.contexts[predecessor.context.index()].links.get(predecessor.link as usize)?;
        (link.stamp == predecessor.stamp).then_some(link.wanted.role)
    }

    fn predecessors(&self, id: ContextId) -> impl Iterator<Item = ContextId> {
        let entries = self.contexts[id.index()].predecessors.iter();
        entries.filter(|&&entry| self.role_from(entry).is_some()).map(|entry| entry.context)
    }

    fn relink(&mut self, id: ContextId) {
        if !std::mem::replace(&mut self.contexts[id.index()].needs_links, true) {
            self.unlinked.push(id);
        }
    }

    fn review_later(&mut self, id: ContextId) {
        if !std::mem::replace(&mut self.contexts[id.index()].needs_review, true) {
            self.unreviewed.push(id);
        }
    }

    fn link(&mut self, program: &Program, id: ContextId) {
        self.contexts[id.index()].needs_links = false;
        self.review_later(id);
        let mut by_role: Vec<(RoleId, Concepts)> = Vec::new();
        for at in 0..self.contexts[id.index()].links.len() {
            let Link { wanted, target: old, .. } = self.contexts[id.index()].links[at];
            if !by_role.iter().any(|known| known.0 == wanted.role) {
                by_role.push((wanted.role, self.pushed(program, id, wanted.role)));
            }
            let pushed = by_role
                .iter()
                .find(|known| known.0 == wanted.role)
                .map_or(&[][..], |known| &known.1);
            let mut core = successor_core(program, wanted, pushed);
            if old.is_some_and(|old| self.contexts[old.index()].core == core) {
                continue;
            }
            if pushed.len() > program.edge_pushes(wanted.role).len()
                && !self.by_core.has(&core, |at| &self.contexts[at].core)
            {
                // Cores can multiply along paths. Past a point the second level does better.
                if self.split_contexts > 2000 + program.concepts.len() {
                    self.contexts[id.index()].is_cut_short = true;
                    if old.is_some() {
                        continue;
                    }
                    core = successor_core(program, wanted, program.edge_pushes(wanted.role));
                } else {
                    self.split_contexts += 1;
                }
            }
            let target = self.context_for(core);
            self.connect(program, id, at, target);
        }
    }

    fn connect(&mut self, program: &Program, id: ContextId, at: usize, target: ContextId) {
        self.stamps += 1;
        let link = &mut self.contexts[id.index()].links[at];
        (link.target, link.stamp) = (Some(target), self.stamps);
        let role = link.wanted.role;
        let mut predecessors = std::mem::take(&mut self.contexts[target.index()].predecessors);
        if predecessors.len() == predecessors.capacity() {
            predecessors.retain(|&entry| self.role_from(entry).is_some());
            predecessors.reserve(predecessors.len() / 2);
        }
        predecessors.push(Predecessor { context: id, link: at as u32, stamp: self.stamps });
        self.contexts[target.index()].predecessors = predecessors;
        for concept in self.pushed(program, target, role.inverse()) {
            self.add(id, concept);
        }
        if self.is_empty(target) {
            self.mark_empty(id);
        }
    }

    fn clash(&mut self, id: ContextId, constraint: u32) {
        let clashes = &mut self.contexts[id.index()].clashes;
        if !clashes.contains(&constraint) {
            clashes.push(constraint);
        }
        self.mark_empty(id);
    }

    fn mark_empty(&mut self, id: ContextId) {
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut self.contexts[id.index()].is_empty, true) {
                pending.extend(self.predecessors(id));
            }
        }
    }
}

fn successor_core(program: &Program, wanted: Quantity, pushed: &[ConceptId]) -> Concepts {
    let mut core: Concepts = pushed.into();
    core.push(everything(program.roles.target_sort(wanted.role)));
    core.extend(wanted.filler);
    core.sort_unstable();
    core.dedup();
    core
}
