//! Names outside the standard vocabulary that were probably meant to be in it.

use owl_lsp_syntax::ProblemKind;
use owl_lsp_terms::{Node, Term};
use rustc_hash::FxHashMap;

use super::mapper::Mapper;
use super::spelling::{Spelling, describe_near_miss, namesake};
use super::vocabulary::Word;
use crate::rdf::{RdfNode, Triple};
use crate::reading::CompactSpan;
use crate::reading::rereading::PartKey;

impl Mapper<'_, '_> {
    /// As `:subClassOf`, if no file declares it or says anything about it.
    pub fn report_predicates_in_a_wrong_namespace(&mut self) {
        let mut suspects: FxHashMap<Term, Word> = FxHashMap::default();
        for (iri, _) in self.kinds.evidence.properties.iter().filter(|(_, it)| it.is_property) {
            let kinds = self.kinds.of_property(iri);
            let is_unknown = !kinds.is_declared && !kinds.evidence.is_in_axiom;
            if is_unknown && self.graph.word(RdfNode::Iri(iri)) == Word::Ordinary {
                let word = self.context.terms.iri_of(iri).and_then(namesake);
                suspects.extend(word.map(|word| (iri, word)));
            }
        }
        if suspects.is_empty() {
            return;
        }
        let is_suspect = |triple: &&Triple| {
            suspects.contains_key(&triple.predicate)
                && !matches!(triple.object, RdfNode::Literal(_))
        };
        let uses: Vec<&Triple> = self.graph.graph.triples.iter().filter(is_suspect).collect();
        for (_, triple) in self.graph.triples() {
            if let RdfNode::Iri(described) = triple.subject {
                suspects.remove(&described);
            }
        }
        for triple in uses {
            self.add_key(triple.span, PartKey::Shapes(triple.predicate));
            if let Some(word) = suspects.get(&triple.predicate) {
                let name = self.shown(RdfNode::Iri(triple.predicate));
                let message =
                    format!("this {name} is in another namespace; did you mean `{}`?", word.name());
                self.fault(triple.predicate_span, message);
            }
        }
    }

    /// With a near miss for its datatype, a value would be compared with no other.
    pub fn check_datatype_of(&mut self, literal: Term, span: CompactSpan) {
        let Node::Literal { datatype, .. } = self.context.terms.node(literal) else { return };
        if !std::mem::replace(self.is_datatype_checked.entry(datatype), true)
            && let Some(iri) = self.context.terms.iri_of(datatype)
            && matches!(Spelling::of(iri), Spelling::MisspeltNamespace { .. })
            && let Some(message) = describe_near_miss(iri)
        {
            self.depends_on_whole_graph = true;
            self.report(ProblemKind::UnmappedContent, true, "datatype", span, message);
        }
    }
}
