//! Tells apart the entities of a proof that have the same name, as in two aligned ontologies.

use owl_lsp_terms::{Node, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::notation::{Notation, short_name};

/// A longer name for each entity of the axioms that shares its name with another of them.
pub(super) fn longer_names(notation: Notation, axioms: &[Term]) -> FxHashMap<Term, String> {
    let mut bearers: FxHashMap<String, Vec<(Term, &str)>> = FxHashMap::default();
    let (mut seen, mut pending) = (FxHashSet::default(), axioms.to_vec());
    while let Some(term) = pending.pop() {
        match notation.terms.node(term) {
            _ if !seen.insert(term) => {}
            Node::Iri(iri) => {
                bearers.entry(notation.bare_name(term)).or_default().push((term, iri))
            }
            Node::Apply(_, arguments) => pending.extend(arguments),
            _ => {}
        }
    }
    let mut longer = FxHashMap::default();
    for (name, group) in bearers.iter().filter(|(_, group)| group.len() > 1) {
        let distinguishes = |mark: &&fn(&str) -> &str| {
            group.iter().map(|(_, iri)| mark(iri)).collect::<FxHashSet<_>>().len() == group.len()
        };
        let marks: [fn(&str) -> &str; 2] = [short_name, namespace];
        let mark = marks.iter().find(distinguishes);
        for &(term, iri) in group {
            longer.insert(term, format!("{name} ({})", mark.map_or(iri, |mark| mark(iri))));
        }
    }
    longer
}

/// The segment before the short name.
fn namespace(iri: &str) -> &str {
    short_name(iri.strip_suffix(short_name(iri)).unwrap_or(iri))
}
