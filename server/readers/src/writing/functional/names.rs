//! The prefixes to write, and IRIs abbreviated with them as the OWL API does.

use owl_lsp_syntax::Prefixes;
use rustc_hash::FxHashMap;

use crate::writing::document::OntologyDocument;
use crate::writing::order::split_iri;
use crate::xml::has_scheme;

/// Those that every syntax can declare. The empty one defaults to the ontology's namespace.
pub fn usable_prefixes(document: &OntologyDocument) -> Prefixes {
    let mut prefixes = Prefixes::default();
    if let Some(iri) = &document.iri {
        let is_namespace = iri.ends_with('/') || iri.contains('#');
        prefixes.insert("", &if is_namespace { iri.clone() } else { format!("{iri}#") });
    }
    for (name, namespace) in document.prefixes.iter() {
        let is_name = name.is_empty() || is_local_name(name) && !name.starts_with('_');
        if is_name && has_scheme(namespace) && oxiri::Iri::parse(namespace).is_ok() {
            prefixes.insert(name, namespace);
        }
    }
    prefixes
}

/// Shorter names come first.
pub(super) fn in_written_order(prefixes: &Prefixes) -> Vec<(&str, &str)> {
    let mut sorted: Vec<_> = prefixes.iter().collect();
    sorted.sort_by_key(|(name, _)| name.len());
    sorted
}

fn is_local_name(text: &str) -> bool {
    !text.is_empty() && !text.ends_with('.') && split_iri(text).1 == text
}

pub(crate) struct Abbreviations<'a> {
    /// Of two names for one namespace, the later one is used.
    names_by_namespace: FxHashMap<&'a str, &'a str>,
    written: FxHashMap<&'a str, String>,
}

impl<'a> Abbreviations<'a> {
    pub fn new(prefixes: &'a Prefixes) -> Abbreviations<'a> {
        let names =
            in_written_order(prefixes).into_iter().map(|(name, namespace)| (namespace, name));
        Abbreviations { names_by_namespace: names.collect(), written: FxHashMap::default() }
    }

    pub fn of(&mut self, iri: &'a str) -> &str {
        self.written.entry(iri).or_insert_with(|| {
            let own_end = split_iri(iri).0.len();
            let abbreviated = |end: usize| {
                let name = self.names_by_namespace.get(iri.get(..end)?)?;
                is_local_name(&iri[end..]).then(|| format!("{name}:{}", &iri[end..]))
            };
            // Its own namespace is preferred, and then the longest.
            let mut ends = std::iter::once(own_end).chain((own_end..iri.len()).rev());
            ends.find_map(abbreviated).unwrap_or_else(|| format!("<{iri}>"))
        })
    }
}
