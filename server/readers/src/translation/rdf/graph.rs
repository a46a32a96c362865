//! An RDF document as triples that know their place in the text.

use std::cell::Cell;

use owl_lsp_syntax::{MAX_NESTING, Problem, ProblemKind, Span};
use oxrdfio::{RdfFormat, RdfParser};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Syntax;
use crate::translation::Places;
use crate::translation::problems::{failure, too_deep, trimmed};

const NAMESPACES: [(&str, &str); 5] = [
    ("rdf:", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs:", "http://www.w3.org/2000/01/rdf-schema#"),
    ("owl:", "http://www.w3.org/2002/07/owl#"),
    ("xsd:", "http://www.w3.org/2001/XMLSchema#"),
    ("swrl:", "http://www.w3.org/2003/11/swrl#"),
];

/// A node of the graph, by its index.
pub(super) type ResourceId = usize;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Resource {
    /// A word of the vocabularies in `NAMESPACES`, abbreviated as `owl:Class`.
    Reserved(String),
    Iri(String),
    Blank(String),
    Literal(oxrdf::Literal),
}

#[derive(Clone, Copy)]
pub(super) struct Triple {
    pub subject: ResourceId,
    pub predicate: ResourceId,
    pub object: ResourceId,
    pub span: Span,
}

#[derive(Default)]
pub(super) struct RdfGraph {
    pub resources: Vec<Resource>,
    ids: FxHashMap<Resource, ResourceId>,
    pub triples: Vec<Triple>,
    pub prefixes: Vec<(String, String)>,
    /// Why reading stopped early. The triples before that place are kept.
    pub fault: Option<Problem>,
}

/// Hands the parser one tag or line at a time, so that each triple's place is the latest piece.
struct Pieces<'a> {
    text: &'a [u8],
    ends_piece: &'a [u8],
    latest: &'a Cell<Span>,
}

impl std::io::Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let start = self.latest.get().end;
        let rest = &self.text[start..self.text.len().min(start + buffer.len())];
        let length = rest
            .iter()
            .position(|byte| self.ends_piece.contains(byte))
            .map_or(rest.len(), |at| at + 1);
        buffer[..length].copy_from_slice(&rest[..length]);
        if length > 0 {
            self.latest.set(Span::new(start, start + length));
        }
        Ok(length)
    }
}

impl RdfGraph {
    pub fn read(text: &str, syntax: Syntax, base: &str) -> RdfGraph {
        let (format, ends_piece) = match syntax {
            Syntax::RdfXml => (RdfFormat::RdfXml, &b">"[..]),
            _ => (RdfFormat::Turtle, &b"\n\r"[..]),
        };
        let parser = RdfParser::from_format(format).lenient();
        let parser = parser.clone().with_base_iri(base).unwrap_or(parser);
        let latest = Cell::new(Span::default());
        let mut quads =
            parser.for_reader(Pieces { text: text.as_bytes(), ends_piece, latest: &latest });
        let (mut graph, mut seen) = (RdfGraph::default(), FxHashSet::default());
        for quad in quads.by_ref() {
            let span = trimmed(text, latest.get());
            let quad = match quad {
                Ok(quad) => quad,
                Err(error) => {
                    graph.fault = Some(failure(text, syntax, span.start, &error.to_string()));
                    break;
                }
            };
            let [subject, predicate, object] =
                [quad.subject.into(), quad.predicate.into(), quad.object]
                    .map(|term| graph.term(term));
            if seen.insert([subject, predicate, object]) {
                graph.triples.push(Triple { subject, predicate, object, span });
            }
        }
        graph.prefixes = quads.prefixes().map(|(name, iri)| (name.into(), iri.into())).collect();
        graph
    }

    fn term(&mut self, term: oxrdf::Term) -> ResourceId {
        self.intern(match term {
            oxrdf::Term::NamedNode(iri) => Resource::of_iri(iri.into_string()),
            oxrdf::Term::BlankNode(node) => Resource::Blank(node.into_string()),
            oxrdf::Term::Literal(literal) => Resource::Literal(literal),
        })
    }

    pub fn intern(&mut self, resource: Resource) -> ResourceId {
        *self.ids.entry(resource).or_insert_with_key(|resource| {
            self.resources.push(resource.clone());
            self.resources.len() - 1
        })
    }

    pub fn reserved(&mut self, word: &str) -> ResourceId {
        self.intern(Resource::Reserved(word.to_owned()))
    }

    pub fn id_of_iri(&self, iri: &str) -> Option<ResourceId> {
        self.ids.get(&Resource::of_iri(iri.to_owned())).copied()
    }

    /// `owl:Class` and the like, or the empty string for what is not reserved.
    pub fn word(&self, id: ResourceId) -> &str {
        match &self.resources[id] {
            Resource::Reserved(word) => word,
            _ => "",
        }
    }

    /// The predicate's and the object's words.
    pub fn words(&self, triple: &Triple) -> (&str, &str) {
        (self.word(triple.predicate), self.word(triple.object))
    }

    /// An IRI, abbreviated if it is reserved.
    pub fn name(&self, id: ResourceId) -> Option<&str> {
        match &self.resources[id] {
            Resource::Reserved(name) | Resource::Iri(name) => Some(name),
            _ => None,
        }
    }

    pub fn is_blank(&self, id: ResourceId) -> bool {
        matches!(self.resources[id], Resource::Blank(_))
    }

    pub fn is_literal(&self, id: ResourceId) -> bool {
        matches!(self.resources[id], Resource::Literal(_))
    }

    /// For each node, the triples that have it as their subject.
    pub fn by_subject(&self) -> Vec<Vec<Triple>> {
        let mut lists = vec![Vec::new(); self.resources.len()];
        self.triples.iter().for_each(|triple| lists[triple.subject].push(*triple));
        lists
    }

    pub fn header_iris(&self) -> Vec<String> {
        let Some(header) =
            self.triples.iter().find(|t| self.words(t) == ("rdf:type", "owl:Ontology"))
        else {
            return Vec::new();
        };
        let is_version =
            |t: &&Triple| t.subject == header.subject && self.word(t.predicate) == "owl:versionIRI";
        let versions = self.triples.iter().filter(is_version).map(|triple| triple.object).take(1);
        [header.subject]
            .into_iter()
            .chain(versions)
            .map_while(|id| Some(self.name(id)?.to_owned()))
            .collect()
    }

    /// A statement is a triple about a name, or a blank node that nothing refers to, together
    /// with the expressions below it. Walking them also guards horned-owl's recursion.
    pub fn outline(&self, places: &mut Places) -> Result<(), Problem> {
        let by_subject = self.by_subject();
        let referred: FxHashSet<ResourceId> =
            self.triples.iter().map(|triple| triple.object).collect();
        // Cyclic or heavily shared blank nodes stand for expressions without end.
        let mut budget = 100 * self.triples.len() + 100_000;
        for triple in &self.triples {
            let own = &by_subject[triple.subject];
            let roots = match self.is_blank(triple.subject) {
                false => std::slice::from_ref(triple),
                true if referred.contains(&triple.subject) => continue,
                true if (own[0].predicate, own[0].object) == (triple.predicate, triple.object) => {
                    own
                }
                true => continue,
            };
            let mut pending: Vec<(&Triple, usize)> =
                roots.iter().rev().map(|root| (root, 0)).collect();
            let (mut span, mut names) = (triple.span, Vec::from_iter(self.name(triple.subject)));
            while let Some((part, depth)) = pending.pop() {
                if depth > MAX_NESTING {
                    return Err(too_deep(part.span));
                }
                budget = budget.checked_sub(1).ok_or_else(|| {
                    Problem::error(
                        ProblemKind::Limit,
                        part.span,
                        "these blank nodes make an expression without end",
                    )
                })?;
                span = Span::new(span.start.min(part.span.start), span.end.max(part.span.end));
                names.extend(
                    [part.predicate, part.object].into_iter().filter_map(|id| self.name(id)),
                );
                if self.is_blank(part.object) {
                    let step =
                        usize::from(!matches!(self.word(part.predicate), "rdf:first" | "rdf:rest"));
                    pending
                        .extend(by_subject[part.object].iter().map(|below| (below, depth + step)));
                }
            }
            places.add(span, names);
        }
        Ok(())
    }
}

impl Resource {
    fn of_iri(iri: String) -> Resource {
        let abbreviated =
            |(prefix, namespace)| Some(format!("{prefix}{}", iri.strip_prefix(namespace)?));
        NAMESPACES.into_iter().find_map(abbreviated).map_or(Resource::Iri(iri), Resource::Reserved)
    }

    pub fn iri(&self) -> Option<String> {
        match self {
            Resource::Iri(iri) => Some(iri.clone()),
            Resource::Reserved(word) => NAMESPACES.iter().find_map(|(prefix, namespace)| {
                Some(format!("{namespace}{}", word.strip_prefix(prefix)?))
            }),
            _ => None,
        }
    }
}
