//! The copy rule: makes the ground copies that an open path does not cross yet.
//!
//! A path picks one false literal from each copy. Atoms are false unless a negated literal on the
//! path needs them true, so only a copy whose positive literals all hold is worth making.

use owl_lsp_matrix::{Budget, InstanceSource, Interrupted, Slot};
use rustc_hash::FxHashMap;

use super::ground_matrix::{FlatAtom, FlatLiteral, GroundMatrix};
use super::limits::LimitCheck;
use super::path::{CompletePath, GrowingPath, PathBasis, SkolemRequest};
use super::theory_rules::TheoryRules;
use super::triggers::{BodyAtom, CopyTrigger, CopyTriggers, TriggerAction, UNBOUND};
use super::true_atoms::unify;

/// `None` if some copy cannot be crossed. When extending an open path, that copy is a new one.
pub(super) fn complete_path(
    triggers: &CopyTriggers,
    ground: &mut GroundMatrix,
    basis: PathBasis,
    budget: &Budget,
) -> Result<Option<CompletePath>, Interrupted> {
    let copier = ClauseCopier {
        triggers,
        path: GrowingPath::new(ground, basis),
        theories: TheoryRules::new(&triggers.tested_ranges),
        first_members: FxHashMap::default(),
        limits: LimitCheck::new(budget),
    };
    copier.run()
}

struct ClauseCopier<'a, 'g> {
    triggers: &'a CopyTriggers,
    path: GrowingPath<'a, 'g>,
    theories: TheoryRules<'a>,
    /// For an `any_two` clause and a subject, the first literal that holds.
    first_members: FxHashMap<(usize, Slot), TrueMember>,
    limits: LimitCheck<'a>,
}

#[derive(Clone, Copy)]
struct TrueMember {
    position: usize,
    atom: FlatAtom,
}

impl ClauseCopier<'_, '_> {
    fn run(mut self) -> Result<Option<CompletePath>, Interrupted> {
        let triggers = self.triggers;
        triggers.constants.iter().for_each(|&constant| self.path.introduce(constant));
        for trigger in triggers.all.iter().filter(|trigger| trigger.body.is_empty()) {
            self.fire(trigger, trigger.binding.clone())?;
        }
        self.path.adopt_unblocked_atoms();
        let mut followed = 0;
        loop {
            let atoms = self.path.atoms().in_order();
            self.limits.step_holding(atoms.len().max(self.path.ground.copies.len()))?;
            if let Some(&atom) = atoms.get(followed) {
                followed += 1;
                self.follow(atom)?;
            } else if self.path.has_choice() {
                self.path.make_choice();
            } else if self.path.is_closed() {
                return Ok(None);
            } else {
                self.limits.read_clock()?;
                self.theories.check(&mut self.path, &mut self.limits)?;
                if self.is_settled(followed) {
                    let blocked = self.path.make_skolem_terms();
                    if self.is_settled(followed) {
                        return Ok(Some(self.path.complete(blocked, self.theories.is_exact())));
                    }
                }
            }
        }
    }

    fn is_settled(&self, followed: usize) -> bool {
        followed == self.path.atoms().in_order().len()
            && !self.path.has_choice()
            && !self.path.is_closed()
    }

    /// Makes the copies that a newly true atom calls for.
    fn follow(&mut self, atom: FlatAtom) -> Result<(), Interrupted> {
        let triggers = self.triggers;
        for constant in std::iter::once(UNBOUND).chain(atom.distinct_terms()) {
            for &BodyAtom { trigger, position } in triggers.waiting_for(atom.predicate, constant) {
                let trigger = &triggers.all[trigger];
                for terms in atom.orientations() {
                    if let Some(binding) = unify(&trigger.binding, trigger.body[position], terms) {
                        self.fire(trigger, binding)?;
                    }
                }
            }
        }
        self.theories.follow(&mut self.path, atom);
        Ok(())
    }

    /// Acts on each match that extends the `partial` binding.
    fn fire(&mut self, trigger: &CopyTrigger, partial: Vec<Slot>) -> Result<(), Interrupted> {
        let mut stack = vec![partial];
        while let Some(binding) =
            self.path.atoms().next_match(trigger, &mut stack, &mut self.limits)?
        {
            self.limits.step_holding(self.path.longest_queue())?;
            let bind = |atom: &FlatAtom| atom.map(|slot| binding[slot as usize]);
            match trigger.action {
                TriggerAction::Copy { clause, ref literals } => {
                    let bound =
                        literals.iter().map(|it| FlatLiteral { atom: bind(&it.atom), ..*it });
                    let literals = bound.collect();
                    self.path.add_copy(InstanceSource::Clause { index: clause, binding }, literals);
                }
                TriggerAction::Skolemize { ref function, argument } => {
                    self.path.request(SkolemRequest {
                        function: function.clone(),
                        argument: binding[argument as usize],
                        unless: trigger.heads.iter().map(bind).collect(),
                    });
                }
                TriggerAction::NoteMember { clause, position } => {
                    let member = TrueMember { position, atom: bind(&trigger.body[0]) };
                    self.note_member(clause, binding[0], member);
                }
            }
        }
        Ok(())
    }

    /// A second true literal of an `any_two` clause makes a copy with the first.
    fn note_member(&mut self, clause: usize, subject: Slot, member: TrueMember) {
        let first = *self.first_members.entry((clause, subject)).or_insert(member);
        if first.position != member.position {
            let positions = [first.position, member.position];
            let source = InstanceSource::Pair { index: clause, positions, subject };
            self.path.add_copy(source, vec![first.atom.positive(), member.atom.positive()]);
        }
    }
}
