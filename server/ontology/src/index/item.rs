//! Reads off an item's tree which terms it mentions, and how.

use std::hash::BuildHasher;

use owl_lsp_readers::functional::{Lowering, unknown_prefix};
use owl_lsp_syntax::{Problem, SyntaxNode};
use owl_lsp_terms::{Category, Keyword, Term, vocabulary};
use rustc_hash::FxBuildHasher;

use super::mention::MentionKind;

/// What one item adds to the index.
#[derive(Default)]
pub(crate) struct ItemMentions {
    pub mentions: Vec<(Term, MentionKind)>,
    /// The item's axiom, or its label's literal.
    pub(super) value: Option<Term>,
    /// A hash of an annotation assertion's text, which is not interned. Else 0.
    pub(super) fingerprint: u32,
    /// Relative to the item's start.
    pub(super) problems: Vec<Problem>,
}

impl ItemMentions {
    pub fn terms(&self) -> impl Iterator<Item = Term> {
        self.mentions.iter().map(|&(term, _)| term)
    }

    pub fn axiom(&self) -> Option<Term> {
        self.mentions
            .last()
            .filter(|(_, kind)| *kind == MentionKind::Axiom)
            .map(|&(axiom, _)| axiom)
    }

    pub fn read(&mut self, root: SyntaxNode, lowering: &mut Lowering) {
        self.mentions.clear();
        self.problems.clear();
        (self.value, self.fingerprint) = (None, 0);
        let Some(keyword) = root.keyword() else { return };
        if keyword == Keyword::AnnotationAssertion {
            self.fingerprint = FxBuildHasher.hash_one(root.text()) as u32;
        }
        if matches!(keyword, Keyword::Prefix | Keyword::Ontology) {
            return;
        }
        let is_axiom = keyword.is_logical_axiom() || keyword == Keyword::Declaration;
        let mut property = None;
        for child in root.children() {
            let is_argument = !child.is_annotation();
            for node in child.descendants().filter(|node| node.is_iri()) {
                let Some(term) = lowering.name(node.text()) else {
                    let is_needed = is_argument && (is_axiom || keyword == Keyword::Import);
                    let error = unknown_prefix(node).moved(root.span().start, 0);
                    // In an annotation it costs no axiom.
                    self.problems.push(if is_needed {
                        error
                    } else {
                        Problem::warning(error.kind, error.span, error.message)
                    });
                    continue;
                };
                if let Some(warning) = lowering.assumed_prefix(node) {
                    self.problems.push(warning.moved(root.span().start, 0));
                }
                let mention = match (node.category(), node.category().entity_kind()) {
                    (_, Some(kind)) if is_argument && keyword == Keyword::Declaration => {
                        MentionKind::Declared(kind)
                    }
                    (_, Some(kind)) => MentionKind::Used(kind),
                    (Category::AnnotationSubject, _) => {
                        let value = root.children().last().unwrap_or(root);
                        let kind = subject_kind(property, value);
                        if kind == MentionKind::Labelled {
                            self.value = lowering.term(value);
                            self.mentions
                                .extend(self.value.map(|text| (text, MentionKind::LabelText)));
                        }
                        kind
                    }
                    _ => MentionKind::Referenced,
                };
                if is_argument {
                    property = Some(term);
                }
                self.mentions.push((term, mention));
            }
        }
        if is_axiom {
            self.value = lowering.term(root);
            self.mentions.extend(self.value.map(|axiom| (axiom, MentionKind::Axiom)));
        }
    }
}

/// How an annotation assertion with this property and value mentions its subject.
fn subject_kind(property: Option<Term>, value: SyntaxNode) -> MentionKind {
    use vocabulary::*;
    if value.children().next().is_none() {
        return MentionKind::Annotated;
    }
    match property {
        Some(LABEL | PREFERRED_LABEL) => MentionKind::Labelled,
        Some(
            EXACT_SYNONYM | BROAD_SYNONYM | NARROW_SYNONYM | RELATED_SYNONYM | ALTERNATIVE_LABEL
            | ALTERNATIVE_TERM,
        ) => MentionKind::GivenSynonym,
        Some(OBO_DEFINITION | SKOS_DEFINITION) => MentionKind::Defined,
        Some(DEPRECATED) if matches!(value.lexical_form().as_deref(), Some("true" | "1")) => {
            MentionKind::Deprecated
        }
        _ => MentionKind::Annotated,
    }
}
