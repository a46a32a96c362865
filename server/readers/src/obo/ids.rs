//! Ids to IRIs, by the rules of the OWL API, so that an OBO file agrees with its OWL release.

use std::fmt::Write;

use owl_lsp_syntax::{Prefixes, Problem, ProblemKind, Span, excerpt};
pub use owl_lsp_terms::vocabulary::OBO;
use owl_lsp_terms::{EntityKind, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::reading::Problems;

pub const OBO_IN_OWL: &str = "http://www.geneontology.org/formats/oboInOwl#";

/// What all `[Typedef]` stanzas with one id say that bears on other stanzas.
#[derive(Clone, Default, PartialEq)]
pub struct Typedef {
    pub id: String,
    pub id_span: Span,
    pub xrefs: Vec<String>,
    pub is_metadata_tag: bool,
    pub is_class_level: bool,
    /// Whether it has `expand_expression_to` or `expand_assertion_to`.
    pub is_macro: bool,
}

pub struct IdResolver {
    idspaces: FxHashMap<String, String>,
    /// Of the ids without a prefix.
    own_namespace: String,
    /// In the order of the text.
    typedefs: Vec<Typedef>,
    typedef_indexes: FxHashMap<String, usize>,
    /// For each Typedef's id that is a shorthand, the IRI of the xref that it stands for.
    shorthands: FxHashMap<String, Term>,
    buffer: String,
}

impl Default for IdResolver {
    fn default() -> IdResolver {
        let standard = Prefixes::default();
        let standard = standard.iter().filter(|&(prefix, _)| prefix != "xml");
        IdResolver {
            idspaces: standard.map(|(prefix, iri)| (prefix.to_owned(), iri.to_owned())).collect(),
            own_namespace: format!("{OBO}TEMP#"),
            typedefs: Vec::new(),
            typedef_indexes: FxHashMap::default(),
            shorthands: FxHashMap::default(),
            buffer: String::new(),
        }
    }
}

impl IdResolver {
    pub fn set_ontology(&mut self, id: &str) {
        self.own_namespace = format!("{OBO}{id}#");
    }

    /// Returns the namespace that the prefix had.
    pub fn add_idspace(&mut self, prefix: &str, namespace: &str) -> Option<String> {
        self.idspaces.insert(prefix.to_owned(), namespace.to_owned())
    }

    /// What one stanza says.
    pub fn add_typedef(&mut self, stanza: Typedef) {
        let index = *self.typedef_indexes.entry(stanza.id.clone()).or_insert(self.typedefs.len());
        let Some(typedef) = self.typedefs.get_mut(index) else {
            return self.typedefs.push(stanza);
        };
        typedef.xrefs.extend(stanza.xrefs);
        typedef.is_metadata_tag |= stanza.is_metadata_tag;
        typedef.is_class_level |= stanza.is_class_level;
        typedef.is_macro |= stanza.is_macro;
    }

    pub fn typedef(&self, id: &str) -> Option<&Typedef> {
        self.typedef_indexes.get(id).map(|&index| &self.typedefs[index])
    }

    pub fn typedefs(&self) -> &[Typedef] {
        &self.typedefs
    }

    /// To be called once all Typedefs are known. An xref may be a shorthand in its turn.
    pub fn resolve_shorthands(&mut self, terms: &Terms) {
        let mut visited = FxHashSet::default();
        for first in 0..self.typedefs.len() {
            let (mut path, mut id) = (Vec::new(), self.typedefs[first].id.clone());
            while let Some(typedef) = self.typedef(&id).filter(|_| !id.contains(':'))
                && visited.insert(id.clone())
                && let Some(xref) = typedef.expansion()
            {
                path.push(std::mem::replace(&mut id, xref.to_owned()));
            }
            let iri = self.entity(terms, &id);
            self.shorthands.extend(path.into_iter().map(|shorthand| (shorthand, iri)));
        }
    }

    pub fn report_doubts(&self, problems: &mut Problems) {
        self.typedefs.iter().filter_map(Typedef::doubt).for_each(|problem| problems.add(problem));
    }

    pub fn is_shorthand(&self, id: &str) -> bool {
        self.shorthands.contains_key(id)
    }

    /// An id where a property stands. This takes time in the number of its Typedef's xrefs.
    pub fn property(&mut self, terms: &Terms, id: &str) -> Term {
        match self.typedef(id).and_then(Typedef::relation_ontology_xref).map(str::to_owned) {
            Some(xref) => self.entity(terms, &xref),
            None => self.entity(terms, id),
        }
    }

    pub fn entity(&mut self, terms: &Terms, id: &str) -> Term {
        if is_url(id) {
            return terms.iri(id);
        }
        self.buffer.clear();
        let local = match id.split_once(':') {
            Some((prefix, local)) => {
                match self.idspaces.get(prefix) {
                    Some(namespace) => self.buffer.push_str(namespace),
                    None if local.contains('_') => self.buffer.extend([OBO, prefix, "_#"]),
                    None => self.buffer.extend([OBO, prefix, "_"]),
                }
                local
            }
            None => match self.shorthands.get(id) {
                Some(&iri) => return iri,
                None => {
                    self.buffer.push_str(&self.own_namespace);
                    id
                }
            },
        };
        push_encoded(&mut self.buffer, local);
        terms.iri(&self.buffer)
    }

    /// A tag or a qualifier that the specification gives no IRI.
    pub fn custom_tag(&mut self, terms: &Terms, tag: &str) -> Term {
        let is_metadata_tag = self.typedef(tag).is_some_and(|it| it.is_metadata_tag);
        if tag.contains(':') || is_metadata_tag || self.is_shorthand(tag) {
            return self.entity(terms, tag);
        }
        let mut iri = OBO_IN_OWL.to_owned();
        push_encoded(&mut iri, tag);
        terms.iri(&iri)
    }
}

impl Typedef {
    pub fn kind(&self) -> EntityKind {
        match self.is_metadata_tag {
            true => EntityKind::AnnotationProperty,
            false => EntityKind::ObjectProperty,
        }
    }

    /// The xref that an id without a prefix stands for: the last from RO or BFO, else the first.
    fn expansion(&self) -> Option<&str> {
        let mut xrefs = self.other_xrefs();
        let first = xrefs.next()?;
        Some(xrefs.rfind(|xref| is_preferred(xref)).unwrap_or(first))
    }

    /// As a property, even an id with a prefix stands for its first xref from RO.
    fn relation_ontology_xref(&self) -> Option<&str> {
        self.xrefs.iter().map(String::as_str).find(|xref| xref.starts_with("RO:"))
    }

    fn other_xrefs(&self) -> impl DoubleEndedIterator<Item = &str> {
        self.xrefs.iter().map(String::as_str).filter(|&xref| xref != self.id)
    }

    /// A warning, where the specification does not settle that the id stands for the chosen xref.
    fn doubt(&self) -> Option<Problem> {
        let (chosen, reason) = if self.id.contains(':') {
            (self.relation_ontology_xref().filter(|&xref| xref != self.id)?, "has an xref to RO")
        } else {
            let chosen = self.relation_ontology_xref().or(self.expansion())?;
            let is_rival = |xref| xref != chosen && is_preferred(xref) == is_preferred(chosen);
            self.other_xrefs().any(is_rival).then_some((chosen, "has several xrefs"))?
        };
        let (id, chosen) = (excerpt(&self.id), excerpt(chosen));
        let message = format!("the relation `{id}` {reason}, and is read as `{chosen}`");
        Some(Problem::warning(ProblemKind::NonstandardSyntax, self.id_span, message))
    }
}

fn is_preferred(xref: &str) -> bool {
    xref.starts_with("RO") || xref.starts_with("BFO")
}

#[inline]
pub fn is_url(id: &str) -> bool {
    ["http:", "https:", "ftp:", "urn:"].iter().any(|scheme| id.starts_with(scheme))
}

/// Letters outside ASCII stay. The OWL API makes each `%3F`, which merges different ids.
#[inline]
fn push_encoded(iri: &mut String, local: &str) {
    for character in local.chars() {
        match character {
            'a'..='z' | 'A'..='Z' | '0'..='9' | '.' | '-' | '*' | '_' | '\u{80}'.. => {
                iri.push(character);
            }
            _ => _ = write!(iri, "%{:02X}", character as u32),
        }
    }
}
