//! Tells apart the entities of a proof that have the same name, as in two aligned ontologies.

use owl_lsp_terms::{Keyword, Node, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Namer, short_name};

struct NamedIri<'a> {
    term: Term,
    iri: &'a str,
}

/// A longer name for each entity of the axioms that shares its name with another of them.
pub(crate) fn longer_names(namer: Namer, axioms: &[Term]) -> FxHashMap<Term, String> {
    let mut by_name: FxHashMap<String, Vec<NamedIri>> = FxHashMap::default();
    let (mut seen, mut pending) = (FxHashSet::default(), axioms.to_vec());
    while let Some(term) = pending.pop() {
        match namer.terms.node(term) {
            _ if !seen.insert(term) => {}
            Node::Iri(iri) => {
                by_name.entry(namer.whole_name(term)).or_default().push(NamedIri { term, iri });
            }
            // Facets and variables stand where no entity can.
            Node::Apply(Keyword::DatatypeRestriction, arguments) => {
                pending.extend(arguments.first());
            }
            Node::Apply(Keyword::Variable, _) => {}
            Node::Apply(_, arguments) => pending.extend(arguments),
            _ => {}
        }
    }
    let mut longer = FxHashMap::default();
    for (name, group) in by_name.iter().filter(|(_, group)| group.len() > 1) {
        let segments: [fn(&str) -> &str; 2] = [short_name, namespace];
        let distinguishing = segments.into_iter().find(|segment| {
            let distinct: FxHashSet<_> = group.iter().map(|entity| segment(entity.iri)).collect();
            distinct.len() == group.len()
        });
        for &NamedIri { term, iri } in group {
            let suffix = distinguishing.map_or(iri, |segment| segment(iri));
            longer.insert(term, format!("{name} ({suffix})"));
        }
    }
    longer
}

/// The segment before the short name.
fn namespace(iri: &str) -> &str {
    short_name(iri.strip_suffix(short_name(iri)).unwrap_or(iri))
}
