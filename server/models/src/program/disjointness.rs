//! Lists of disjoint classes or different individuals, kept whole so that they stay linear in size.

use owl_lsp_matrix::{Argument, Atom, Caveat, Clause};
use owl_lsp_terms::Term;
use rustc_hash::FxHashSet;
use smallvec::smallvec;

use super::Program;
use super::changes::ProgramPart;
use super::concepts::DisjointPosition;
use super::ids::{ConceptId, ConceptList, DisjointnessId};
use super::rules::RuleEdit;

/// Concepts of which nothing has two.
pub(crate) struct Disjointness {
    /// Empty once the axiom is removed.
    pub members: Vec<ConceptId>,
    pub axiom: Term,
    /// Its clause's index in the matrix of a verbatim program.
    pub clause: usize,
}

pub(super) fn add(program: &mut Program, clause: &Clause, index: usize) -> Result<(), Caveat> {
    let id = DisjointnessId::new(program.disjointness.len());
    let mut members = Vec::new();
    for literal in &clause.literals {
        members.push(match &literal.atom {
            Atom::Is(concept, _) => program.predicate(concept)?,
            Atom::Equal(_, slot) | Atom::Related(_, _, _, slot) => {
                match clause.arguments[*slot as usize] {
                    Argument::Constant(individual) => program.concepts.nominal(individual),
                    _ => continue,
                }
            }
        });
    }
    let mut seen = FxHashSet::default();
    for (position, &member) in (0..).zip(&members) {
        program.concepts[member].disjointness.push(DisjointPosition { disjointness: id, position });
        program.changes.added.push(ProgramPart::Disjoint(id, member));
        // Two spellings of one class are disjoint only if it is empty.
        if !seen.insert(member) && !program.is_verbatim {
            program.edit_rule(smallvec![member], ConceptList::new(), RuleEdit::Add(clause.axiom));
        }
    }
    program.disjointness.push(Disjointness { members, axiom: clause.axiom, clause: index });
    Ok(())
}

pub(super) fn remove(program: &mut Program, axiom: Term) {
    for at in 0..program.disjointness.len() {
        if program.disjointness[at].axiom != axiom {
            continue;
        }
        let mut seen = FxHashSet::default();
        for member in std::mem::take(&mut program.disjointness[at].members) {
            program.concepts[member].disjointness.retain(|it| it.disjointness.index() != at);
            program.changes.removed.push(ProgramPart::Disjoint(DisjointnessId::new(at), member));
            if !seen.insert(member) {
                program.edit_rule(smallvec![member], ConceptList::new(), RuleEdit::Remove(axiom));
            }
        }
    }
}
