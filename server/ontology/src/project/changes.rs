//! Tells each consumer what changed in a project since it last looked.

use owl_lsp_terms::{Delta, Term, TermSet};

use super::Project;
use crate::file::{FileId, LogPosition};
use crate::index::MentionKind;

/// How far one consumer has read the change log of each file.
#[derive(Default)]
pub struct ChangeTracker {
    positions: Vec<(FileId, LogPosition)>,
}

impl ChangeTracker {
    /// The entities, label literals and axioms that gained or lost a mention since the last call,
    /// sorted. `None` means that anything may have changed.
    pub fn touched(&mut self, project: Project) -> Option<Vec<Term>> {
        let now =
            project.files().iter().map(|&id| (id, project.file(id).change_log().end())).collect();
        let before = std::mem::replace(&mut self.positions, now);
        if !before.iter().map(|(id, _)| id).eq(project.files()) {
            return None;
        }
        let mut touched = Vec::new();
        for (id, position) in before {
            touched.extend(project.file(id).change_log().since(position)?);
        }
        touched.sort_unstable();
        touched.dedup();
        Some(touched)
    }
}

/// The axioms that a reasoner has been told of.
#[derive(Default)]
pub struct AxiomSet {
    tracker: ChangeTracker,
    axioms: TermSet,
}

impl AxiomSet {
    pub fn sync(&mut self, project: Project) -> Delta {
        let mut delta = Delta::default();
        let Some(touched) = self.tracker.touched(project) else {
            let mut old = std::mem::take(&mut self.axioms);
            for axiom in project.each_file().flat_map(|file| file.axioms()) {
                if self.axioms.insert(axiom) && !old.remove(axiom) {
                    delta.added.push(axiom);
                }
            }
            delta.removed.extend(old.iter());
            return delta;
        };
        for axiom in touched.into_iter().filter(|&term| project.terms().is_for_reasoner(term)) {
            match project.has(axiom, MentionKind::Axiom) {
                true if self.axioms.insert(axiom) => delta.added.push(axiom),
                false if self.axioms.remove(axiom) => delta.removed.push(axiom),
                _ => {}
            }
        }
        delta
    }

    pub fn contains(&self, axiom: Term) -> bool {
        self.axioms.contains(axiom)
    }

    pub fn iter(&self) -> impl Iterator<Item = Term> {
        self.axioms.iter()
    }
}
