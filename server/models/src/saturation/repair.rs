//! Brings a saturation up to date with a changed program.

use rustc_hash::FxHashSet;

use super::{Context, ContextId, Saturation, Sketch, sketch_bit};
use crate::program::{Changes, ConceptId, LITERAL, Program, THING};
use crate::roles::RoleId;

impl Saturation {
    /// The contexts whose labels hold all of `concepts`.
    fn having(&self, concepts: &[ConceptId]) -> Vec<ContextId> {
        let mut wanted = Sketch::default();
        concepts
            .iter()
            .map(|&concept| sketch_bit(concept))
            .for_each(|(word, bit)| wanted[word] |= bit);
        let may_have = |sketch: &Sketch| {
            sketch.iter().zip(&wanted).all(|(has, wanted)| has & wanted == *wanted)
        };
        let ids = (0..)
            .map(ContextId)
            .zip(&self.sketches)
            .filter(|(_, sketch)| may_have(sketch))
            .map(|it| it.0);
        ids.filter(|&id| concepts.iter().all(|concept| self.label(id).contains(concept))).collect()
    }

    /// Whether following these changes would cost more than starting again.
    pub fn should_restart(&self, changes: &Changes, program: &Program) -> bool {
        let members: usize =
            changes.added_groups.iter().map(|&it| program.groups[it as usize].members.len()).sum();
        let count = changes.added_rules.len()
            + changes.added_pushes.len()
            + changes.removed.len()
            + members;
        changes.sweeping || count > 2000 || self.stamps > u32::MAX / 2
    }

    /// Clears the contexts that a removed rule fired in, and those that lean on them, and fires
    /// the added rules wherever they apply.
    pub fn follow(&mut self, program: &Program, changes: &Changes) {
        let mut stale: Vec<ContextId> =
            changes.removed.iter().flat_map(|body| self.having(body)).collect();
        let mut cleared = FxHashSet::default();
        if !stale.is_empty() {
            // A link that is still to be renewed hides where its context's facts came from.
            stale.extend(self.unlinked.iter().chain(self.pending.iter().map(|entry| &entry.0)));
        }
        while let Some(id) = stale.pop() {
            if cleared.insert(id) {
                stale.extend(self.predecessors(id));
            }
        }
        self.pending.retain(|entry| !cleared.contains(&entry.0));
        for id in cleared {
            let context = &mut self.contexts[id.index()];
            *context = Context { core: std::mem::take(&mut context.core), ..Context::default() };
            (self.sketches[id.index()], self.doubted[id.index()]) = Default::default();
        }

        for &rule in &changes.added_rules {
            for id in self.having(&program.rules[rule as usize].body) {
                self.fire(program, id, rule);
            }
        }
        for &group in &changes.added_groups {
            for &member in &program.groups[group as usize].members {
                self.having(&[member])
                    .into_iter()
                    .for_each(|id| self.join_group(id, group, member));
            }
        }
        let mut sources: Vec<ConceptId> = changes.added_pushes.iter().map(|push| push.0).collect();
        // A push from every data value lands on the objects that have one.
        sources.iter_mut().filter(|source| **source == LITERAL).for_each(|source| *source = THING);
        sources.sort_unstable();
        sources.dedup();
        for source in sources {
            for id in self.having(&[source]) {
                self.renew_pushes(program, id, source);
            }
        }
    }

    fn renew_pushes(&mut self, program: &Program, id: ContextId, source: ConceptId) {
        if source != THING {
            let pushers = &mut self.contexts[id.index()].pushers;
            if !pushers.contains(&source) {
                pushers.push(source);
            }
            return self.spread(program, id, source);
        }
        let mut roles: Vec<RoleId> =
            self.contexts[id.index()].links.iter().map(|link| link.wanted.role.inverse()).collect();
        if !roles.is_empty() {
            self.relink(id);
        }
        roles.extend(self.loops(program, id));
        roles.iter().flat_map(|&role| program.edge_pushes(role)).for_each(|&it| self.add(id, it));
    }
}
