//! Annotations as plain values, in any syntax. Unlike `File::assertion`, nothing here interns a
//! term, so the lints may use it.

use std::borrow::Cow;

use owl_lsp_ontology::{File, MentionKind};
use owl_lsp_render::text::printable;
use owl_lsp_syntax::{ItemId, ItemKind, Span, SyntaxNode};
use owl_lsp_terms::vocabulary::{PLAIN_LITERAL, STRING};
use owl_lsp_terms::{Keyword, Node, Term};

const LONGEST_QUOTATION: usize = 80;

/// An annotation assertion without its subject, or an annotation of the ontology.
pub struct Annotation<'a> {
    pub item: ItemId,
    pub property: Term,
    pub value: AnnotationValue<'a>,
    /// The properties and values of its own annotations, where the value is an IRI.
    pub qualifiers: Vec<[Term; 2]>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum AnnotationValue<'a> {
    Iri(Term),
    Literal(Literal<'a>),
    Anonymous,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Literal<'a> {
    pub text: Cow<'a, str>,
    pub datatype: Term,
    pub language: Cow<'a, str>,
}

impl<'a> Annotation<'a> {
    /// Nothing for another kind of item, or if a prefix in it is unknown.
    pub fn read(file: &'a File, item: ItemId) -> Option<Annotation<'a>> {
        keyword(file, item)
            .filter(|it| matches!(it, Keyword::AnnotationAssertion | Keyword::Annotation))?;
        let Some((statement, annotations)) = file.interned_statement(item) else {
            return Annotation::of_tree(file, item, file.tree(item)?.root());
        };
        let terms = file.terms();
        let &[property, .., value] = terms.applied(statement)?.1 else { return None };
        let value = match terms.node(value) {
            Node::Iri(_) => AnnotationValue::Iri(value),
            Node::Literal { lexical, datatype, language } => AnnotationValue::Literal(Literal {
                text: lexical.into(),
                datatype,
                language: language.into(),
            }),
            _ => AnnotationValue::Anonymous,
        };
        let qualifier = |&annotation: &Term| {
            let &[.., property, value] = terms.applied(annotation)?.1 else { return None };
            terms.iri_of(value).map(|_| [property, value])
        };
        let qualifiers = annotations.iter().filter_map(qualifier).collect();
        Some(Annotation { item, property, value, qualifiers })
    }

    fn of_tree(file: &File, item: ItemId, root: SyntaxNode) -> Option<Annotation<'a>> {
        let iri = |node: SyntaxNode| node.is_iri().then(|| file.resolve(node.text()))?;
        let written = root.children().last()?;
        let value = match written.lexical_form() {
            Some(text) => AnnotationValue::Literal(Literal::of_tree(file, written, &text)?),
            None if written.is_iri() => AnnotationValue::Iri(iri(written)?),
            None => AnnotationValue::Anonymous,
        };
        let qualifier = |annotation: SyntaxNode| {
            let value = iri(annotation.children().last()?)?;
            Some([iri(annotation.arguments().next()?)?, value])
        };
        let qualifiers =
            root.children().filter(|child| child.is_annotation()).filter_map(qualifier).collect();
        Some(Annotation { item, property: iri(root.arguments().next()?)?, value, qualifiers })
    }

    pub fn literal(&self) -> Option<&Literal<'a>> {
        if let AnnotationValue::Literal(literal) = &self.value { Some(literal) } else { None }
    }

    pub fn text(&self) -> Option<&str> {
        self.literal().map(|literal| &*literal.text)
    }
}

impl<'a> Literal<'a> {
    /// Normalized as its term would be.
    fn of_tree(file: &File, node: SyntaxNode, written: &str) -> Option<Literal<'a>> {
        let (mut text, mut language) = (written, node.language().unwrap_or_default());
        let named = node.children().find(|child| child.is_iri());
        let mut datatype = named.map_or(Some(STRING), |name| file.resolve(name.text()))?;
        if datatype == PLAIN_LITERAL {
            (text, language) = text.rsplit_once('@').unwrap_or((text, ""));
            datatype = STRING;
        }
        if !language.is_empty() {
            datatype = PLAIN_LITERAL;
        }
        let (text, language) = (text.to_owned().into(), language.to_ascii_lowercase().into());
        Some(Literal { text, datatype, language })
    }
}

/// The keyword that the item would start with in functional syntax.
pub fn keyword(file: &File, item: ItemId) -> Option<Keyword> {
    if let Some((statement, _)) = file.interned_statement(item) {
        return Some(file.terms().applied(statement)?.0);
    }
    if let ItemKind::Parsed(keyword) = file.parsed().kind(item) { Some(keyword) } else { None }
}

/// The subject of an annotation assertion.
pub fn subject(file: &File, item: ItemId) -> Option<Term> {
    keyword(file, item).filter(|&it| it == Keyword::AnnotationAssertion)?;
    match file.interned_statement(item) {
        Some((statement, _)) => file.terms().applied(statement)?.1.get(1).copied(),
        None => file.resolve(file.tree(item)?.root().arguments().nth(1)?.text()),
    }
}

/// The annotation assertions about the entity, in the order of the text.
pub fn annotations_of(file: &File, entity: Term) -> impl Iterator<Item = Annotation<'_>> {
    use MentionKind::*;
    let roles = [Labelled, GivenSynonym, Defined, Deprecated, Annotated];
    let items = file.in_order(roles.into_iter().flat_map(|role| file.mentions(entity, role)));
    items.into_iter().filter_map(|item| Annotation::read(file, item))
}

/// The two IRIs of a `SubAnnotationPropertyOf`, or of an annotation property's domain or range.
pub fn annotation_property_axiom(file: &File, item: ItemId) -> Option<(Keyword, [Term; 2])> {
    let keyword = keyword(file, item).filter(|&it| is_about_annotation_property(it))?;
    if let Some((statement, _)) = file.interned_statement(item) {
        return Some((keyword, file.terms().applied(statement)?.1.try_into().ok()?));
    }
    let tree = file.tree(item)?;
    let mut iris = tree.root().arguments().map(|node| file.resolve(node.text()));
    Some((keyword, [iris.next()??, iris.next()??]))
}

pub fn is_about_annotation_property(keyword: Keyword) -> bool {
    use Keyword::*;
    matches!(keyword, SubAnnotationPropertyOf | AnnotationPropertyDomain | AnnotationPropertyRange)
}

/// Where an annotation's value is written.
pub fn value_span(file: &File, item: ItemId) -> Span {
    let written = match file.interned_statement(item) {
        Some((statement, _)) => {
            let value = file.terms().applied(statement).and_then(|(_, parts)| parts.last());
            value.and_then(|&value| file.spans_of(item, value).pop())
        }
        None => file.tree(item).and_then(|tree| Some(tree.root().children().last()?.span())),
    };
    written.unwrap_or_else(|| file.span(item))
}

/// An annotation's text in quotation marks, short and on one line.
pub fn quotation(file: &File, item: ItemId) -> String {
    let annotation = Annotation::read(file, item);
    let text = annotation.as_ref().and_then(Annotation::text).unwrap_or_default();
    format!("“{}”", printable(text, LONGEST_QUOTATION))
}
