//! Finds the entity that a user means by a name.

use owl_lsp_terms::vocabulary::{self, local_name};
use owl_lsp_terms::{Node, Term};

use super::Project;
use crate::file::File;

pub(super) fn find_entity(project: Project, text: &str) -> Option<Term> {
    by_iri(project, text).or_else(|| by_local_name_or_label(project, text))
}

fn by_iri(project: Project, text: &str) -> Option<Term> {
    let is_known =
        |&term: &Term| vocabulary::is_top_or_bottom(term) || project.kinds(term).next().is_some();
    let readings = [
        project.focus.resolve(text),
        project.terms().find_iri(text),
        project.focus.resolve(&format!(":{text}")),
    ];
    readings.into_iter().flatten().find(is_known)
}

/// The strictest test that any entity passes decides.
fn by_local_name_or_label(project: Project, text: &str) -> Option<Term> {
    let terms = project.terms();
    let mut entities: Vec<Term> = project.each_file().flat_map(File::entities).collect();
    entities.sort_unstable();
    entities.dedup();
    let local = text.trim_start_matches(':').replace(':', "_");
    let has_label = |entity, same: &dyn Fn(&str) -> bool| {
        let mut labels = project.each_file().flat_map(|file| file.labels(entity));
        labels.any(
            |label| matches!(terms.node(label), Node::Literal { lexical, .. } if same(lexical)),
        )
    };
    let tests: [&dyn Fn(Term) -> bool; 3] = [
        &|entity| terms.iri_of(entity).is_some_and(|iri| local_name(iri) == local),
        &|entity| has_label(entity, &|label| label == text),
        &|entity| has_label(entity, &|label| label.eq_ignore_ascii_case(text)),
    ];
    let passing =
        |test: &&dyn Fn(Term) -> bool| entities.iter().copied().filter(|&it| test(it)).collect();
    let found: Vec<Term> = tests.iter().map(passing).find(|found: &Vec<Term>| !found.is_empty())?;
    (found.len() == 1).then(|| found[0])
}
