//! Declarations, and triples about individuals or annotations.

use owl_lsp_syntax::ProblemKind;
use owl_lsp_terms::{EntityKind, Keyword, Term, vocabulary};

use super::evidence::may_be_individual;
use super::mapper::{Axioms, Mapped, Mapper};
use super::sorts::{Sort, Sorts};
use super::vocabulary::Word;
use crate::rdf::{RdfNode, Triple};

impl Mapper<'_, '_> {
    pub fn declaration(&mut self, kind: EntityKind, triple: &Triple) -> Mapped<Axioms> {
        let RdfNode::Iri(iri) = triple.subject else { return Ok(Axioms::new()) };
        let entity = self.apply(kind.keyword(), &[iri]);
        self.note(iri, triple.subject_span);
        self.axiom(Keyword::Declaration, &[entity])
    }

    /// OWL 1 takes some characteristics for the declaration of an object property.
    pub fn implied_declaration(&mut self, word: Word, triple: &Triple) -> Option<Term> {
        let RdfNode::Iri(iri) = triple.subject else { return None };
        let declares = matches!(
            word,
            Word::InverseFunctionalProperty | Word::SymmetricProperty | Word::TransitiveProperty
        );
        let is_undeclared = Sorts::of_property(self.kinds.declared_here(iri)).is_empty();
        let entity = || self.apply(Keyword::ObjectProperty, &[iri]);
        (declares && is_undeclared && self.sorts_of(triple.subject).object)
            .then(|| self.apply(Keyword::Declaration, &[entity()]))
    }

    pub fn report_plain_property(&mut self, triple: &Triple) {
        let RdfNode::Iri(iri) = triple.subject else { return };
        let kinds = self.kinds.of_property(iri);
        if !kinds.is_declared {
            let kind = kinds.sorts.iter().next().map(Sort::property_kind);
            let kind = kind.unwrap_or(EntityKind::AnnotationProperty).with_article();
            let name = self.shown(triple.subject);
            let message =
                format!("`rdf:Property` does not say which kind {name} is; it is read as {kind}");
            self.report(
                ProblemKind::NonstandardSyntax,
                false,
                "rdf:Property",
                triple.span,
                message,
            );
        }
    }

    pub fn deprecation(&mut self, triple: &Triple) -> Mapped<Axioms> {
        let value = self.context.typed_literal("true", vocabulary::BOOLEAN);
        let subject = self.leaf(triple.placed_subject());
        self.axiom(Keyword::AnnotationAssertion, &[vocabulary::DEPRECATED, subject, value])
    }

    pub fn class_assertion(&mut self, triple: &Triple) -> Mapped<Axioms> {
        let arguments = [self.class(triple.placed_object())?, self.leaf(triple.placed_subject())];
        self.axiom(Keyword::ClassAssertion, &arguments)
    }

    pub fn individual_pair(&mut self, keyword: Keyword, triple: &Triple) -> Mapped<Axioms> {
        let pair = [self.leaf(triple.placed_subject()), self.individual(triple.placed_object())?];
        self.axiom(keyword, &pair)
    }

    /// The object decides among the kinds of a punned predicate.
    pub fn property_assertion(&mut self, triple: &Triple) -> Mapped<Axioms> {
        let (kinds, sort) =
            (self.kinds.of_property(triple.predicate), Sort::of_value(triple.object));
        let is_logical = kinds.sorts.contains(sort)
            || (!kinds.sorts.is_empty()
                && !kinds.is_annotation
                && self.is_about_individual(triple));
        if is_logical {
            self.check_kind(triple.predicate, triple.span, sort);
            if let RdfNode::Literal(literal) = triple.object {
                self.check_datatype_of(literal, triple.object_span);
            }
        } else if !kinds.sorts.is_empty() && !kinds.is_annotation {
            self.report_value_of_wrong_sort(triple, sort);
        }
        let property = self.name(triple.predicate, triple.predicate_span)?;
        let (subject, value) =
            (self.leaf(triple.placed_subject()), self.leaf(triple.placed_object()));
        let mut axioms = Axioms::new();
        if is_logical {
            let keyword = match sort {
                Sort::Object => Keyword::ObjectPropertyAssertion,
                Sort::Data => Keyword::DataPropertyAssertion,
            };
            axioms.push(self.apply(keyword, &[property, subject, value]));
        }
        // A label stays one, whatever else it is declared to be.
        if !is_logical || (kinds.is_annotation && sort == Sort::Data) {
            axioms.push(match self.kinds.evidence.ontology == Some(triple.subject) {
                true => self.apply(Keyword::Annotation, &[property, value]),
                false => self.apply(Keyword::AnnotationAssertion, &[property, subject, value]),
            });
        }
        Ok(axioms)
    }

    fn is_about_individual(&mut self, triple: &Triple) -> bool {
        match triple.subject {
            subject if self.kinds.evidence.ontology == Some(subject) => false,
            RdfNode::Iri(iri) => may_be_individual(self.kinds.declared_anywhere(iri)),
            _ => true,
        }
    }

    /// On a class, a property or the ontology, such a triple can only be meant as an annotation.
    fn report_value_of_wrong_sort(&mut self, triple: &Triple, sort: Sort) {
        let name = self.shown(RdfNode::Iri(triple.predicate));
        let mistake = match sort {
            Sort::Data => format!("{name} is an object property, but has a literal as its value"),
            Sort::Object => format!("{name} is a data property, but its value is no literal"),
        };
        let (cause, message) =
            ("wrong sort of value", format!("{mistake}; this is read as an annotation"));
        self.report(ProblemKind::NonstandardSyntax, false, cause, triple.span, message);
    }
}
