//! A graph's ontology headers and imports.

use owl_lsp_syntax::{Problem, ProblemKind, Span};
use owl_lsp_terms::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::indexed::IndexedGraph;
use super::vocabulary::Word;
use crate::rdf::RdfNode;
use crate::reading::{CompactSpan, ImportDeclaration, OntologyId, Problems, ReadContext};

struct HeaderNode {
    node: RdfNode,
    span: CompactSpan,
    version: Option<RdfNode>,
    is_typed: bool,
    /// It is the subject of more than its type.
    is_described: bool,
    is_imported: bool,
    /// It is the value of an annotation, such as `owl:priorVersion`.
    is_cited: bool,
    /// It is typed where it is referred to, as OWL 1 demands of an imported ontology.
    is_typed_in_reference: bool,
}

/// The file's own comes first.
pub(super) struct Headers(Vec<HeaderNode>);

impl Headers {
    pub fn find(graph: &IndexedGraph, context: &ReadContext) -> Headers {
        let (mut headers, mut positions) = (Vec::new(), FxHashMap::default());
        for (edge, triple) in graph.triples() {
            if matches!(edge.word, Word::Ontology | Word::Imports | Word::VersionIri) {
                let position = *positions.entry(triple.subject).or_insert(headers.len());
                if position == headers.len() {
                    headers.push(HeaderNode {
                        node: triple.subject,
                        span: triple.span,
                        version: None,
                        is_typed: false,
                        is_described: false,
                        is_imported: false,
                        is_cited: false,
                        is_typed_in_reference: false,
                    });
                }
                headers[position].is_typed |= edge.word == Word::Ontology;
                if edge.word == Word::VersionIri {
                    headers[position].version.get_or_insert(triple.object);
                }
            }
        }
        if headers.len() > 1 {
            note_references(graph, context, &mut headers, positions);
        }
        // An ontology that is only mentioned is not in this file, and must not satisfy an import.
        headers.retain(|it| it.is_described || !(it.is_cited || it.is_typed_in_reference));
        let is_blank = |header: &HeaderNode| matches!(header.node, RdfNode::Blank(_));
        headers.sort_by_key(|it| {
            (it.is_imported, it.is_cited, !it.is_typed, is_blank(it) && !it.is_described)
        });
        Headers(headers)
    }

    pub fn own(&self) -> Option<RdfNode> {
        self.0.first().map(|header| header.node)
    }

    pub fn ids(&self, context: &ReadContext) -> Vec<OntologyId> {
        let id = |header: &HeaderNode| OntologyId {
            iri: iri_text(header.node, context),
            version: header.version.and_then(|version| iri_text(version, context)),
            is_derived: false,
            span: header.span.into(),
        };
        self.0.iter().map(id).collect()
    }
}

fn note_references(
    graph: &IndexedGraph,
    context: &ReadContext,
    headers: &mut [HeaderNode],
    positions: FxHashMap<RdfNode, usize>,
) {
    let versions = headers.iter().enumerate().filter_map(|(at, it)| Some((it.version?, at)));
    let versions: FxHashMap<RdfNode, usize> = versions.collect();
    for (edge, triple) in graph.triples().take_while(|_| context.poll().is_ok()) {
        let Some(&subject) = positions.get(&triple.subject) else { continue };
        headers[subject].is_described |= edge.word != Word::Ontology;
        let object = positions.get(&triple.object).or(versions.get(&triple.object));
        if let Some(&object) = object.filter(|&&object| object != subject) {
            let (header, place) = (&mut headers[object], triple.span);
            header.is_imported |= edge.word == Word::Imports;
            header.is_cited |= edge.word != Word::Imports;
            header.is_typed_in_reference |= (place.start..place.end).contains(&header.span.start);
        }
    }
}

/// Some files write an IRI as a string.
fn iri_text(node: RdfNode, context: &ReadContext) -> Option<String> {
    let (RdfNode::Iri(term) | RdfNode::Literal(term)) = node else { return None };
    match context.terms.node(term) {
        Node::Iri(iri) => Some(iri.to_owned()),
        Node::Literal { lexical, .. } => Some(lexical.trim().to_owned()),
        _ => None,
    }
}

/// Those of all headers, each once.
pub(super) fn imports(
    graph: &IndexedGraph,
    context: &ReadContext,
    problems: &mut Problems,
) -> Vec<ImportDeclaration> {
    let (mut imports, mut seen, mut versions) =
        (Vec::new(), FxHashSet::default(), FxHashMap::default());
    for (edge, triple) in graph.triples() {
        if !matches!(edge.word, Word::Imports | Word::VersionIri) {
            continue;
        }
        let (name, span) = (edge.word.name(), Span::from(triple.span));
        let mut report = |kind, message: String, incomplete| {
            let problem = Problem { incomplete, ..Problem::warning(kind, span, &message) };
            problems.add_once(&message, problem);
        };
        let Some(iri) = iri_text(triple.object, context) else {
            let message = format!("`{name}` needs an IRI, not a blank node");
            report(ProblemKind::UnmappedContent, message, edge.word == Word::Imports);
            continue;
        };
        if matches!(triple.object, RdfNode::Literal(_)) {
            let message = format!("`{name}` needs an IRI; this string is read as one");
            report(ProblemKind::NonstandardSyntax, message, false);
        }
        if edge.word == Word::Imports {
            imports.extend(seen.insert(triple.object).then_some(ImportDeclaration { iri, span }));
        } else if *versions.entry(triple.subject).or_insert(triple.object) != triple.object {
            let message = "an ontology has one version IRI; this one is left out".to_owned();
            report(ProblemKind::UnmappedContent, message, false);
        }
    }
    imports
}
