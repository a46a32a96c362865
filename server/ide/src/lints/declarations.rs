//! Entities that lack a declaration, or have kinds that exclude each other.

use owl_lsp_ontology::{MentionKind, Project};
use owl_lsp_terms::vocabulary::is_built_in;
use owl_lsp_terms::{EntityKind, Term};

use super::{Fault, Finding};

/// Whether a missing declaration is likely to be a mistake.
pub(super) struct Habits {
    declares_anything: bool,
    declares_individuals: bool,
    /// The declaration may be in that file, so only a likely misspelling is reported.
    pub lacks_an_import: bool,
}

impl Habits {
    pub fn of(project: Project<'_>) -> Habits {
        let declares = |kind| project.root_file().declaration_count(kind) > 0;
        Habits {
            declares_anything: EntityKind::ALL.into_iter().any(declares),
            declares_individuals: declares(EntityKind::Individual),
            lacks_an_import: project.imports().iter().any(|import| import.target.is_err()),
        }
    }

    /// OWL does not demand that individuals be declared.
    pub fn expects_declaration(&self, kind: EntityKind) -> bool {
        if kind == EntityKind::Individual {
            self.declares_individuals
        } else {
            self.declares_anything
        }
    }
}

/// The typing constraints of OWL 2 DL, in section 5.8.1 of the structural specification.
pub(super) fn exclude_each_other(one: EntityKind, other: EntityKind) -> bool {
    use EntityKind::*;
    let is_property = |kind| matches!(kind, ObjectProperty | DataProperty | AnnotationProperty);
    let is_set = |kind| matches!(kind, Class | Datatype);
    one != other && (is_property(one) && is_property(other) || is_set(one) && is_set(other))
}

pub(super) fn check(project: Project<'_>, entity: Term) -> Vec<Finding> {
    let root = project.root_file();
    let is_declared = |kind| project.has(entity, MentionKind::Declared(kind));
    let kinds: Vec<EntityKind> = project.kinds(entity).collect();
    let rival = |kind| kinds.iter().copied().find(|&other| exclude_each_other(kind, other));
    let mut findings = Vec::new();
    for &kind in kinds.iter().filter(|&&kind| rival(kind).is_none() && !is_declared(kind)) {
        if !project.terms().iri_of(entity).is_some_and(is_built_in) {
            let first = root.first(root.mentions(entity, MentionKind::Used(kind)));
            findings.extend(
                first.map(|item| Finding { item, fault: Fault::Undeclared { entity, kind } }),
            );
        }
    }

    // The mistake is likeliest where the kind is undeclared, and else where it is used least.
    let uses = |kind| {
        project
            .each_file()
            .map(|file| file.mentions(entity, MentionKind::Used(kind)).len())
            .sum::<usize>()
    };
    let roles = |kind| [MentionKind::Used(kind), MentionKind::Declared(kind)];
    let in_root = |&kind: &EntityKind| roles(kind).into_iter().any(|role| root.has(entity, role));
    let punned = kinds.iter().copied().filter(|&kind| rival(kind).is_some()).filter(in_root);
    let punning =
        punned.rev().min_by_key(|&kind| (is_declared(kind), uses(kind))).and_then(|kind| {
            let item =
                roles(kind).into_iter().find_map(|role| root.first(root.mentions(entity, role)))?;
            let other_kind = rival(kind)?;
            let other = roles(other_kind)
                .into_iter()
                .rev()
                .find_map(|role| project.first_mention(entity, role))?;
            Some(Finding { item, fault: Fault::Punned { entity, kind, other_kind, other } })
        });
    findings.extend(punning);
    findings
}
