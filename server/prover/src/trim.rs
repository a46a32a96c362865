//! Drops the instances and terms that a proof does not use.

use owl_lsp_matrix::{Argument, InstanceSource, Literal, Premise, Proof, Slot};

/// The new index of each kept item. Order is kept, so equations stay ordered.
pub(crate) fn renumbering(kept: &[bool]) -> Vec<usize> {
    let number =
        |next: &mut usize, &keep: &bool| Some(std::mem::replace(next, *next + usize::from(keep)));
    kept.iter().scan(0, number).collect()
}

fn retain<T>(items: &mut Vec<T>, kept: &[bool]) {
    let mut kept = kept.iter();
    items.retain(|_| kept.next() == Some(&true));
}

pub(crate) fn trim(mut proof: Proof) -> Proof {
    let mut used = vec![false; proof.instances.len()];
    for_each_citation(&mut proof, |index| used[*index] = true);
    let numbers = renumbering(&used);
    for_each_citation(&mut proof, |index| *index = numbers[*index]);
    retain(&mut proof.instances, &used);

    // Slots out of range are left for the checker to reject.
    let mut used = vec![false; proof.terms.len()];
    for_each_slot(&mut proof, |slot| {
        used.get_mut(slot as usize).into_iter().for_each(|used| *used = true);
        slot
    });
    for (index, term) in proof.terms.iter().enumerate().rev() {
        if let Argument::Apply(_, inner) = term
            && used[index]
            && (*inner as usize) < index
        {
            used[*inner as usize] = true;
        }
    }
    let numbers = renumbering(&used);
    let renumber = |slot: Slot| numbers.get(slot as usize).map_or(slot, |&number| number as Slot);
    for_each_slot(&mut proof, renumber);
    retain(&mut proof.terms, &used);
    for term in &mut proof.terms {
        if let Argument::Apply(_, inner) = term {
            *inner = renumber(*inner);
        }
    }
    // A pair's subject is in its literals if it has one at all.
    for instance in &mut proof.instances {
        if let InstanceSource::Pair { subject, .. } = &mut instance.source {
            *subject = Some(renumber(*subject))
                .filter(|&slot| (slot as usize) < proof.terms.len())
                .unwrap_or(0);
        }
    }
    proof
}

fn for_each_citation(proof: &mut Proof, mut visit: impl FnMut(&mut usize)) {
    for branching in proof.lemmas.iter_mut().flat_map(|lemma| &mut lemma.tableau) {
        if let Premise::Instance(index) = &mut branching.clause {
            visit(index);
        }
    }
}

fn for_each_slot(proof: &mut Proof, mut replace: impl FnMut(Slot) -> Slot) {
    for instance in &mut proof.instances {
        if let InstanceSource::Clause { binding, .. } = &mut instance.source {
            binding.iter_mut().for_each(|slot| *slot = replace(*slot));
        }
    }
    let claims = proof.lemmas.iter_mut().flat_map(|lemma| &mut lemma.claim);
    for Literal { atom, .. } in
        proof.instances.iter_mut().flat_map(|instance| &mut instance.literals).chain(claims)
    {
        *atom = atom.map(&mut replace);
    }
}
