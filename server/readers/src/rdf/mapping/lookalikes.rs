//! Names outside the standard vocabulary that were probably meant to be in it.

use owl_lsp_syntax::ProblemKind;
use owl_lsp_terms::{Node, Term, vocabulary};
use rustc_hash::FxHashMap;

use super::mapper::Mapper;
use super::spelling::{Spelling, describe_near_miss};
use super::vocabulary::Word;
use crate::rdf::RdfNode;
use crate::reading::CompactSpan;

/// No other vocabulary in wide use has their local names.
const TELLING_WORDS: [Word; 12] = [
    Word::SubClassOf,
    Word::SubPropertyOf,
    Word::EquivalentClass,
    Word::EquivalentProperty,
    Word::DisjointWith,
    Word::DifferentFrom,
    Word::OnProperty,
    Word::SomeValuesFrom,
    Word::AllValuesFrom,
    Word::IntersectionOf,
    Word::UnionOf,
    Word::ComplementOf,
];

impl Mapper<'_, '_> {
    /// As `:subClassOf`, if no file declares it or says anything about it.
    pub fn report_predicates_in_a_wrong_namespace(&mut self) {
        let mut suspects: FxHashMap<Term, Word> = FxHashMap::default();
        for (iri, _) in self.kinds.evidence.properties.iter().filter(|(_, it)| it.is_property) {
            let local = vocabulary::local_name(self.context.terms.iri_of(iri).unwrap_or_default());
            let is_namesake = |word: &Word| word.name().rsplit(':').next() == Some(local);
            let kinds = self.kinds.of_property(iri);
            let is_unknown = !kinds.is_declared && !kinds.evidence.is_in_axiom;
            if is_unknown && self.graph.word(RdfNode::Iri(iri)) == Word::Ordinary {
                suspects.extend(TELLING_WORDS.into_iter().find(is_namesake).map(|it| (iri, it)));
            }
        }
        if suspects.is_empty() {
            return;
        }
        for (_, triple) in self.graph.triples() {
            let Some(word) = suspects.get(&triple.predicate) else { continue };
            if !matches!(triple.object, RdfNode::Literal(_)) {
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
            self.report(ProblemKind::UnmappedContent, true, "datatype", span, message);
        }
    }
}
