//! The sections of a frame, and the axiom that each of their entries states.

use owl_lsp_syntax::{ProblemKind, Span};
use owl_lsp_terms::{EntityKind, Keyword};

use super::frames::FrameInProgress;
use super::properties::PropertyKind;
use super::{FaultCost, ManchesterFault, ManchesterParser, NestedTerm, NestedTerms, OrFault};
use crate::manchester::keywords::{Heading, Operator, most_similar};
use crate::manchester::lexer::ManchesterTokenKind as Kind;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EntryForm {
    /// The axiom takes the subject and then the entry.
    SubjectFirst(Keyword, EntryOperand),
    SubjectLast(Keyword, EntryOperand),
    Characteristic(PropertyKind),
    Fact,
    DisjointUnion,
    Key,
    Annotation,
    OntologyAnnotation,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EntryOperand {
    ClassExpression,
    DataRange,
    Property(PropertyKind),
    Chain,
    Individual,
    Name,
}

pub const CHARACTERISTICS: [(&str, Keyword); 7] = [
    ("Functional", Keyword::FunctionalObjectProperty),
    ("InverseFunctional", Keyword::InverseFunctionalObjectProperty),
    ("Reflexive", Keyword::ReflexiveObjectProperty),
    ("Irreflexive", Keyword::IrreflexiveObjectProperty),
    ("Symmetric", Keyword::SymmetricObjectProperty),
    ("Asymmetric", Keyword::AsymmetricObjectProperty),
    ("Transitive", Keyword::TransitiveObjectProperty),
];

/// `None` if such a frame has no such section.
pub(in crate::manchester) fn entry_form(frame: EntityKind, section: Heading) -> Option<EntryForm> {
    use EntityKind as E;
    use EntryForm::{SubjectFirst, SubjectLast};
    use EntryOperand::{Chain, ClassExpression, DataRange, Individual, Name};
    use Heading as H;
    use Keyword as K;
    const OBJECT: EntryOperand = EntryOperand::Property(PropertyKind::Object);
    const DATA: EntryOperand = EntryOperand::Property(PropertyKind::Data);
    Some(match (frame, section) {
        (_, H::Annotations) => EntryForm::Annotation,
        (E::Class, H::SubClassOf) => SubjectFirst(K::SubClassOf, ClassExpression),
        (E::Class, H::SuperClassOf) => SubjectLast(K::SubClassOf, ClassExpression),
        (E::Class, H::EquivalentTo) => SubjectFirst(K::EquivalentClasses, ClassExpression),
        (E::Class, H::DisjointWith) => SubjectFirst(K::DisjointClasses, ClassExpression),
        (E::Class, H::DisjointUnionOf) => EntryForm::DisjointUnion,
        (E::Class, H::HasKey) => EntryForm::Key,
        (E::Class, H::Individuals | H::Instances) => SubjectFirst(K::ClassAssertion, Individual),
        (E::ObjectProperty, H::Domain) => SubjectFirst(K::ObjectPropertyDomain, ClassExpression),
        (E::ObjectProperty, H::Range) => SubjectFirst(K::ObjectPropertyRange, ClassExpression),
        (E::ObjectProperty, H::Characteristics) => EntryForm::Characteristic(PropertyKind::Object),
        (E::ObjectProperty, H::SubPropertyOf) => SubjectFirst(K::SubObjectPropertyOf, OBJECT),
        (E::ObjectProperty, H::SuperPropertyOf) => SubjectLast(K::SubObjectPropertyOf, OBJECT),
        (E::ObjectProperty, H::SubPropertyChain) => SubjectLast(K::SubObjectPropertyOf, Chain),
        (E::ObjectProperty, H::EquivalentTo) => SubjectFirst(K::EquivalentObjectProperties, OBJECT),
        (E::ObjectProperty, H::DisjointWith) => SubjectFirst(K::DisjointObjectProperties, OBJECT),
        (E::ObjectProperty, H::InverseOf) => SubjectFirst(K::InverseObjectProperties, OBJECT),
        (E::DataProperty, H::Domain) => SubjectFirst(K::DataPropertyDomain, ClassExpression),
        (E::DataProperty, H::Range) => SubjectFirst(K::DataPropertyRange, DataRange),
        (E::DataProperty, H::Characteristics) => EntryForm::Characteristic(PropertyKind::Data),
        (E::DataProperty, H::SubPropertyOf) => SubjectFirst(K::SubDataPropertyOf, DATA),
        (E::DataProperty, H::SuperPropertyOf) => SubjectLast(K::SubDataPropertyOf, DATA),
        (E::DataProperty, H::EquivalentTo) => SubjectFirst(K::EquivalentDataProperties, DATA),
        (E::DataProperty, H::DisjointWith) => SubjectFirst(K::DisjointDataProperties, DATA),
        (E::AnnotationProperty, H::Domain) => SubjectFirst(K::AnnotationPropertyDomain, Name),
        (E::AnnotationProperty, H::Range) => SubjectFirst(K::AnnotationPropertyRange, Name),
        (E::AnnotationProperty, H::SubPropertyOf) => SubjectFirst(K::SubAnnotationPropertyOf, Name),
        (E::Individual, H::Types) => SubjectLast(K::ClassAssertion, ClassExpression),
        (E::Individual, H::Facts) => EntryForm::Fact,
        (E::Individual, H::SameAs) => SubjectFirst(K::SameIndividual, Individual),
        (E::Individual, H::DifferentFrom) => SubjectFirst(K::DifferentIndividuals, Individual),
        (E::Datatype, H::EquivalentTo) => SubjectFirst(K::DatatypeDefinition, DataRange),
        _ => return None,
    })
}

impl ManchesterParser<'_> {
    pub(super) fn section(&mut self, heading: Heading) {
        let span = self.advance_past_heading();
        self.start_entry();
        let form = match self.section_form(heading, span) {
            Ok(Some(form)) => form,
            Ok(None) => return self.skip(FaultCost::Section),
            Err(fault) => return self.recover(fault, FaultCost::Section),
        };
        let cost = match form {
            EntryForm::DisjointUnion | EntryForm::Key => FaultCost::Section,
            EntryForm::Annotation | EntryForm::OntologyAnnotation => FaultCost::Annotation,
            _ => FaultCost::Entry,
        };
        while self.context.poll().is_ok() {
            self.start_entry();
            if let Err(fault) = self.entry(form) {
                self.recover(fault, cost);
            }
            let comma = self.token.span;
            if self.eat(Kind::Comma) {
                if self.token.kind == Kind::Heading(Heading::Annotations)
                    || !self.token.kind.ends_section()
                {
                    continue;
                }
                self.report_trailing_comma(comma);
            } else if cost == FaultCost::Annotation && self.is_at_annotation_without_comma() {
                self.report_missing_comma();
                continue;
            }
            return;
        }
    }

    /// `None` within a frame whose subject could not be read.
    fn section_form(&mut self, heading: Heading, span: Span) -> OrFault<Option<EntryForm>> {
        let word = heading.as_str();
        let subject = match &self.frame {
            FrameInProgress::Entity(subject) => subject,
            FrameInProgress::Unreadable => return Ok(None),
            frame if heading == Heading::Annotations => {
                if matches!(frame, FrameInProgress::None) {
                    self.warn_of_nonstandard(span, "outside a frame, these annotate the ontology");
                }
                return Ok(Some(EntryForm::OntologyAnnotation));
            }
            _ => {
                self.frame = FrameInProgress::Unreadable;
                let message = format!("`{word}:` needs a frame before it, such as `Class:`");
                return Err(ManchesterFault::syntax(span, message));
            }
        };
        let (kind, is_expression) = (subject.kind, subject.term.height > 0);
        let Some(form) = entry_form(kind, heading) else {
            let message = format!("{} has no `{word}:`", kind.with_article());
            return Err(ManchesterFault::syntax(span, message));
        };
        match heading {
            Heading::DisjointUnionOf if is_expression => {
                return Err(ManchesterFault::syntax(
                    span,
                    format!("`{word}:` needs a named class"),
                ));
            }
            Heading::Annotations if is_expression => {
                let message = "an expression cannot be annotated, so these are left out";
                self.report(ManchesterFault::syntax(span, message), false);
            }
            Heading::SuperClassOf
            | Heading::SuperPropertyOf
            | Heading::Individuals
            | Heading::Instances => {
                self.warn_of_nonstandard(
                    span,
                    &format!("`{word}:` is not standard Manchester syntax"),
                );
            }
            _ => {}
        }
        Ok(Some(form))
    }

    fn entry(&mut self, form: EntryForm) -> OrFault<()> {
        self.entry_annotations()?;
        let start = self.token.span.start;
        let axiom = match &self.frame {
            FrameInProgress::Entity(subject) => {
                let left = self.repeated_parts_left.checked_sub(subject.further_parts);
                self.repeated_parts_left = left.ok_or_else(|| {
                    let message =
                        "repeating the frame's subject in each entry makes axioms too large";
                    ManchesterFault::new(ProblemKind::Limit, self.token.span, message)
                })?;
                self.entry.occurrences.extend_from_slice(&subject.occurrences);
                self.entry_axiom(form, subject.term)?
            }
            _ => self.annotation_entry(None)?,
        };
        let is_annotation = matches!(form, EntryForm::Annotation | EntryForm::OntologyAnnotation);
        if !(self.is_at_end_of_entry() || is_annotation && self.is_at_annotation_without_comma()) {
            return Err(self.expected_end("`,` or a keyword such as `Class:`"));
        }
        if let Some(axiom) = axiom {
            self.push_statement(axiom, self.span_from(start));
        }
        Ok(())
    }

    /// `None` for an annotation that has been reported.
    fn entry_axiom(&mut self, form: EntryForm, subject: NestedTerm) -> OrFault<Option<NestedTerm>> {
        let start = self.token.span.start;
        let axiom = match form {
            EntryForm::SubjectFirst(keyword, operand) => {
                let operand = self.entry_operand(operand)?;
                self.apply(keyword, &[subject, operand])
            }
            EntryForm::SubjectLast(keyword, operand) => {
                let operand = self.entry_operand(operand)?;
                self.apply(keyword, &[operand, subject])
            }
            EntryForm::Characteristic(kind) => {
                let keyword = self.characteristic(kind)?;
                self.apply(keyword, &[subject])
            }
            EntryForm::Fact => self.fact(subject),
            EntryForm::DisjointUnion => {
                let mut classes = self.comma_separated(Self::class_expression)?;
                self.warn_of_lone_operand(&classes, start);
                classes.insert(0, subject);
                self.apply(Keyword::DisjointUnion, &classes)
            }
            EntryForm::Key => {
                let [object, data] = self.key_properties()?;
                self.apply(Keyword::HasKey, &[subject, object, data])
            }
            EntryForm::Annotation | EntryForm::OntologyAnnotation => {
                let assertion = self.annotation_entry(Some(subject.term))?;
                return Ok(assertion.filter(|_| subject.height == 0));
            }
        };
        axiom.map(Some)
    }

    fn entry_operand(&mut self, operand: EntryOperand) -> OrFault {
        match operand {
            EntryOperand::ClassExpression => self.class_expression(),
            EntryOperand::DataRange => self.data_range(),
            EntryOperand::Property(kind) => self.property_of_kind(kind),
            EntryOperand::Individual => self.individual(),
            EntryOperand::Name => self.name("a name"),
            EntryOperand::Chain => {
                let start = self.token.span.start;
                let mut links = NestedTerms::from_slice(&[self.object_property()?]);
                while self.written(self.token) == "o" {
                    self.context.poll()?;
                    self.advance();
                    links.push(self.object_property()?);
                }
                if self.is_at_end_of_entry() {
                    self.warn_of_lone_operand(&links, start);
                }
                self.expression(Keyword::ObjectPropertyChain, &links, start)
            }
        }
    }

    fn characteristic(&mut self, kind: PropertyKind) -> OrFault<Keyword> {
        let (allowed, wanted) = match kind {
            PropertyKind::Object => (&CHARACTERISTICS[..], "a characteristic such as `Transitive`"),
            PropertyKind::Data => (&CHARACTERISTICS[..1], "`Functional`"),
        };
        let written = self.written(self.token);
        let meant =
            if written.eq_ignore_ascii_case("AntiSymmetric") { "Asymmetric" } else { written };
        let Some(&(name, keyword)) = allowed.iter().find(|it| it.0.eq_ignore_ascii_case(meant))
        else {
            let similar = most_similar(written, allowed.iter().map(|it| (it.0, it.0)));
            return Err(self.expected_or_similar(wanted, similar));
        };
        let span = self.advance().span;
        if written != name {
            self.warn_of_nonstandard(span, &format!("`{written}` is read as `{name}`"));
        }
        Ok(kind.choose(keyword, Keyword::FunctionalDataProperty))
    }

    fn fact(&mut self, subject: NestedTerm) -> OrFault {
        use Keyword::*;
        let is_negative =
            self.is_prefix_operator(self.token, Operator::Not) && self.eat_operator(Operator::Not);
        let property = self.fact_property()?;
        let (kind, value) = self.property_value(property)?;
        let keyword = match is_negative {
            true => kind.choose(NegativeObjectPropertyAssertion, NegativeDataPropertyAssertion),
            false => kind.choose(ObjectPropertyAssertion, DataPropertyAssertion),
        };
        self.apply(keyword, &[property.term, subject, value])
    }
}
