//! Prefix names and the IRIs that they stand for.

use std::borrow::Cow;
use std::collections::BTreeMap;

use owl_lsp_terms::Keyword;

use crate::SyntaxNode;

const STANDARD: [(&str, &str); 5] = [
    ("owl", "http://www.w3.org/2002/07/owl#"),
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("xml", "http://www.w3.org/XML/1998/namespace"),
    ("xsd", "http://www.w3.org/2001/XMLSchema#"),
];

/// Names are kept without their colon. The standard prefixes need no declaration.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Prefixes {
    declared: BTreeMap<String, String>,
    /// What the empty prefix is read as, where it is not declared. Nothing is written with it.
    assumed: Option<String>,
}

impl Default for Prefixes {
    fn default() -> Prefixes {
        let declared =
            STANDARD.iter().map(|&(name, iri)| (name.to_owned(), iri.to_owned())).collect();
        Prefixes { declared, assumed: None }
    }
}

impl Prefixes {
    pub fn insert(&mut self, name: &str, iri: &str) {
        self.declared.insert(name.to_owned(), iri.to_owned());
        self.assumed.take_if(|_| name.is_empty());
    }

    /// Lets an undeclared empty prefix stand for the namespace of the ontology with this header.
    pub fn assume_from(&mut self, header: SyntaxNode<'_>) {
        let iri = header.children().next().and_then(|iri| self.expand(iri.text()));
        self.assumed = iri
            .filter(|_| self.get("").is_none())
            .map(|iri| if iri.ends_with(['/', '#']) { iri } else { iri + "#" });
    }

    #[inline]
    pub fn assumed(&self) -> Option<&str> {
        self.assumed.as_deref()
    }

    /// The name and the IRI that `item` declares, if it is a prefix declaration.
    pub fn declared_by(item: SyntaxNode<'_>) -> Option<(&str, &str)> {
        item.keyword().filter(|&keyword| keyword == Keyword::Prefix)?;
        let mut parts = item.children().map(SyntaxNode::text);
        let (name, iri) = (parts.next()?, parts.next()?);
        Some((&name[..name.len() - 1], &iri[1..iri.len() - 1]))
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.declared.get(name).map(String::as_str)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.declared.iter().map(|(name, iri)| (name.as_str(), iri.as_str()))
    }

    /// The IRI that `<iri>` or `prefix:name` stands for.
    pub fn expand(&self, written: &str) -> Option<String> {
        self.parts(written).map(|(namespace, local)| [namespace, &local].concat())
    }

    /// As `expand`, in two pieces, to spare an allocation.
    pub fn parts<'a>(&self, written: &'a str) -> Option<(&str, Cow<'a, str>)> {
        if let Some(iri) = written.strip_prefix('<') {
            return Some(("", Cow::Borrowed(iri.strip_suffix('>')?)));
        }
        let (name, local) = written.split_once(':')?;
        let local =
            if local.contains('\\') { local.replace('\\', "").into() } else { local.into() };
        Some((self.get(name).or(self.assumed().filter(|_| name.is_empty()))?, local))
    }

    /// The shortest way to write `iri` that the grammar allows.
    pub fn abbreviate(&self, iri: &str) -> String {
        let splits =
            self.iter().filter_map(|(name, namespace)| Some((name, iri.strip_prefix(namespace)?)));
        let best = splits
            .filter(|(_, local)| is_local_name(local))
            .min_by_key(|(name, local)| (local.len(), name.len()));
        best.map_or_else(|| format!("<{iri}>"), |(name, local)| format!("{name}:{local}"))
    }
}

fn is_local_name(local: &str) -> bool {
    !local.is_empty()
        && !local.starts_with(['-', '.'])
        && !local.ends_with('.')
        && local.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-' | '.'))
}
