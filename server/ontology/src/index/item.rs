//! Reads off an item, which is a tree or a statement, which terms it mentions, and how.

use std::borrow::Cow;
use std::hash::BuildHasher;

use owl_lsp_readers::functional::{Lowering, unknown_prefix};
use owl_lsp_readers::reading::Statement;
use owl_lsp_syntax::{Problem, SyntaxNode};
use owl_lsp_terms::{Category, Keyword, Node, Term, Terms, vocabulary};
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
        self.clear();
        let Some(keyword) = root.keyword() else { return };
        if keyword == Keyword::AnnotationAssertion {
            self.fingerprint = FxBuildHasher.hash_one(root.text()) as u32;
        }
        if matches!(keyword, Keyword::Prefix | Keyword::Ontology) {
            return;
        }
        let is_axiom = keyword.is_logical_axiom() || keyword == Keyword::Declaration;
        let (mut property, mut first_argument, mut has_all_names) = (None, None, true);
        for child in root.children() {
            let is_argument = !child.is_annotation();
            if is_argument {
                first_argument.get_or_insert(self.mentions.len());
            }
            for node in child.descendants().filter(|node| node.is_iri()) {
                let Some(term) = lowering.name(node.text()) else {
                    let is_needed = is_argument && (is_axiom || keyword == Keyword::Import);
                    has_all_names &= !is_argument;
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
                        let is_literal = value.children().next().is_some();
                        let text = || value.lexical_form().unwrap_or_default();
                        let kind = subject_kind(property, is_literal.then_some(text));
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
        if is_axiom && has_all_names {
            let names = &self.mentions[first_argument.unwrap_or(0)..];
            self.value = lowering.term_with_names(root, &mut names.iter().map(|&(name, _)| name));
            self.mentions.extend(self.value.map(|axiom| (axiom, MentionKind::Axiom)));
        }
    }

    pub fn read_statement(&mut self, statement: Statement, terms: &Terms) {
        self.clear();
        let Statement { axiom, annotations, .. } = statement;
        annotations.iter().for_each(|&annotation| self.add_annotation(annotation, terms));
        match terms.applied(axiom) {
            Some((Keyword::AnnotationAssertion, &[property, subject, value])) => {
                self.add_iris(property, Category::AnnotationProperty, terms);
                if terms.iri_of(subject).is_some() {
                    let text = match terms.node(value) {
                        Node::Literal { lexical, .. } => Some(move || Cow::from(lexical)),
                        _ => None,
                    };
                    let kind = subject_kind(Some(property), text);
                    if kind == MentionKind::Labelled {
                        self.value = Some(value);
                        self.mentions.push((value, MentionKind::LabelText));
                    }
                    self.mentions.push((subject, kind));
                }
                self.add_iris(value, Category::AnnotationValue, terms);
            }
            Some((Keyword::Declaration, _)) => {
                terms.for_each_entity(axiom, &mut |entity, kind| {
                    self.mentions.push((entity, MentionKind::Declared(kind)))
                });
                self.value = Some(axiom);
                self.mentions.push((axiom, MentionKind::Axiom));
            }
            Some((keyword, _)) if keyword.is_logical_axiom() => {
                self.add_iris(axiom, Category::Item, terms);
                self.value = Some(axiom);
                self.mentions.push((axiom, MentionKind::Axiom));
            }
            _ => self.add_iris(axiom, Category::Item, terms),
        }
    }

    fn clear(&mut self) {
        self.mentions.clear();
        self.problems.clear();
        (self.value, self.fingerprint) = (None, 0);
    }

    fn add_annotation(&mut self, annotation: Term, terms: &Terms) {
        if let Some((_, [own @ .., property, value])) = terms.applied(annotation) {
            own.iter().for_each(|&inner| self.add_annotation(inner, terms));
            self.add_iris(*property, Category::AnnotationProperty, terms);
            self.add_iris(*value, Category::AnnotationValue, terms);
        }
    }

    fn add_iris(&mut self, term: Term, category: Category, terms: &Terms) {
        terms.for_each_iri(term, category, &mut |iri, category| {
            // Nearly every literal has one of these without saying so.
            if iri != vocabulary::STRING && iri != vocabulary::PLAIN_LITERAL {
                let kind =
                    category.entity_kind().map_or(MentionKind::Referenced, MentionKind::Used);
                self.mentions.push((iri, kind));
            }
        });
    }
}

/// How an annotation assertion mentions its subject. `text` gives its value, if that is a literal.
fn subject_kind<'a>(
    property: Option<Term>,
    text: Option<impl Fn() -> Cow<'a, str>>,
) -> MentionKind {
    use vocabulary::*;
    let Some(text) = text else { return MentionKind::Annotated };
    match property {
        Some(LABEL | PREFERRED_LABEL) => MentionKind::Labelled,
        Some(
            EXACT_SYNONYM | BROAD_SYNONYM | NARROW_SYNONYM | RELATED_SYNONYM | ALTERNATIVE_LABEL
            | ALTERNATIVE_TERM,
        ) => MentionKind::GivenSynonym,
        Some(OBO_DEFINITION | SKOS_DEFINITION) => MentionKind::Defined,
        Some(DEPRECATED) if matches!(&*text(), "true" | "1") => MentionKind::Deprecated,
        _ => MentionKind::Annotated,
    }
}
