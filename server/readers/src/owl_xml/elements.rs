//! The descent through axioms, annotations and expressions.

use owl_lsp_syntax::{MAX_NESTING, Span, excerpt};
use owl_lsp_terms::grammar::takes_annotations;
use owl_lsp_terms::{Keyword, Term, vocabulary};

use super::arguments::{Arguments, misplaced};
use super::attributes::{ANNOTATION_PROPERTY, FACET, draft_name, ignore_others};
use super::vocabulary::{ElementKind, nearest_element};
use super::{ElementOperand, OpenConstruct, OwlXmlParser};
use crate::reading::Stopped;
use crate::xml::{ElementEnd, NextTag, XmlFault, XmlReader};

impl OwlXmlParser<'_> {
    /// After a start tag. An unknown element is passed.
    #[inline]
    pub(super) fn element_kind(
        &mut self,
        xml: &mut XmlReader,
    ) -> Result<Option<ElementKind>, Stopped> {
        let element = xml.element();
        let name = &element.name;
        if element.is_faulty && name.namespace.is_empty() && !name.prefix().is_empty() {
            self.logical_elements += 1;
            return self.skip_element(xml).map(|_| None);
        }
        let kind = self.check_namespace(name).and_then(|()| {
            if let Some(kind) = ElementKind::of_standard(name.local) {
                return Ok(kind);
            }
            let kind =
                ElementKind::of_draft(name.local).ok_or_else(|| self.unknown_element(xml))?;
            self.faults.add(draft_name(name, kind.name()));
            Ok(kind)
        });
        match kind {
            Ok(kind) => {
                self.logical_elements += usize::from(kind.is_logical());
                Ok(Some(kind))
            }
            Err(fault) => self.give_up(fault, xml).map(|_| None),
        }
    }

    #[cold]
    fn unknown_element(&mut self, xml: &XmlReader) -> XmlFault {
        const MOST_SUGGESTIONS: usize = 1000;
        let name = &xml.element().name;
        let mut message = format!("OWL/XML has no element `<{}>`", excerpt(name.written));
        self.unknown_elements += 1;
        if self.unknown_elements <= MOST_SUGGESTIONS
            && let Some(meant) = nearest_element(name.local)
        {
            message += &format!("; did you mean `<{meant}>`?");
        }
        XmlFault::error(name.span, message).with_cause(name.written)
    }

    /// An axiom, or an annotation of the ontology.
    pub(super) fn statement(
        &mut self,
        kind: ElementKind,
        xml: &mut XmlReader,
    ) -> Result<(), Stopped> {
        let (start_tag, first_fault, logical_elements) =
            (xml.element().span, self.faults.mark(), self.logical_elements);
        let (axiom, end) = self.construct(kind, 0, xml)?;
        match axiom {
            Some(axiom) if !self.faults.is_damaged => {
                self.statements.push(axiom, &self.annotations, end.span_from(start_tag))
            }
            _ if !kind.is_logical()
                && end.is_proper()
                && self.logical_elements == logical_elements =>
            {
                self.faults.cost_only_an_annotation(first_fault);
            }
            _ => {}
        }
        Ok(())
    }

    /// After its start tag. It leaves its own annotations on the parser's list.
    fn construct(
        &mut self,
        kind: ElementKind,
        depth: usize,
        xml: &mut XmlReader,
    ) -> Result<(Option<Term>, ElementEnd), Stopped> {
        if xml.element().is_faulty {
            return Ok((None, self.skip_element(xml)?));
        }
        let (start_tag, name_span) = (xml.element().span, xml.element().name.span);
        let leading = match self.leading_argument(kind, depth, xml) {
            Ok(leading) => leading,
            Err(fault) => return Ok((None, self.give_up(fault, xml)?)),
        };
        let open = OpenConstruct { kind, name_span, leading, first_operand: self.operands.len() };
        let end = self.children(&open, depth + 1, xml)?;
        let term =
            if self.faults.is_damaged { None } else { self.apply(&open, end.span_from(start_tag)) };
        self.operands.truncate(open.first_operand);
        Ok((term, end))
    }

    #[inline(never)]
    fn leading_argument(
        &mut self,
        kind: ElementKind,
        depth: usize,
        xml: &XmlReader,
    ) -> Result<Option<Term>, XmlFault> {
        use Keyword::*;
        let element = xml.element();
        // A facet and its value are arguments of the restriction around them.
        if depth >= MAX_NESTING + usize::from(kind == ElementKind::FacetRestriction) {
            let message = format!("expressions nest deeper than the limit of {MAX_NESTING} levels");
            return Err(XmlFault::limit(element.name.span, message));
        }
        let attribute = match kind {
            ElementKind::Construct(
                ObjectMinCardinality
                | ObjectMaxCardinality
                | ObjectExactCardinality
                | DataMinCardinality
                | DataMaxCardinality
                | DataExactCardinality,
            ) => return self.cardinality(xml).map(Some),
            ElementKind::Construct(BuiltInAtom) => return self.named_iri(xml).map(Some),
            ElementKind::Label => return Ok(Some(vocabulary::LABEL)),
            ElementKind::Comment => return Ok(Some(vocabulary::COMMENT)),
            ElementKind::FacetRestriction => FACET.require(element, &mut self.faults)?,
            ElementKind::Construct(Annotation)
                if element.attributes.iter().any(|it| ANNOTATION_PROPERTY.has(it)) =>
            {
                let attribute = ANNOTATION_PROPERTY.require(element, &mut self.faults)?;
                self.faults.add(draft_name(&attribute.name, "AnnotationProperty"));
                attribute
            }
            _ => {
                ignore_others(element, &[], &mut self.faults);
                return Ok(None);
            }
        };
        let iri = self.iris.of_attribute(attribute, xml.base(), &mut self.faults)?;
        Ok(Some(self.note(iri, attribute.value_span)))
    }

    fn children(
        &mut self,
        parent: &OpenConstruct,
        depth: usize,
        xml: &mut XmlReader,
    ) -> Result<ElementEnd, Stopped> {
        loop {
            if let NextTag::End(end) = self.next_tag(xml, "an element")? {
                self.faults.is_damaged |= end.is_missing();
                return Ok(end);
            }
            let Some(kind) = self.element_kind(xml)? else { continue };
            if kind.is_annotation() {
                self.annotation_of(parent, kind, depth, xml)?;
            } else {
                self.operand(kind, depth, xml)?;
            }
        }
    }

    fn operand(
        &mut self,
        kind: ElementKind,
        depth: usize,
        xml: &mut XmlReader,
    ) -> Result<(), Stopped> {
        let (start_tag, name_span) = (xml.element().span, xml.element().name.span);
        let (term, end) = match kind {
            _ if xml.element().is_faulty => (None, self.skip_element(xml)?),
            ElementKind::Entity(_)
            | ElementKind::AnonymousIndividual
            | ElementKind::Construct(Keyword::Variable) => self.empty_element(kind, xml)?,
            ElementKind::Literal => self.literal(xml)?,
            ElementKind::Iri | ElementKind::AbbreviatedIri => self.iri_element(kind, xml)?,
            ElementKind::Construct(keyword) if !keyword.never_nests() => {
                self.construct(kind, depth, xml)?
            }
            ElementKind::FacetRestriction => self.construct(kind, depth, xml)?,
            _ => {
                let message = format!("`<{}>` cannot stand within an axiom", kind.name());
                (None, self.give_up(XmlFault::error(name_span, message), xml)?)
            }
        };
        self.operands.extend(term.map(|term| ElementOperand {
            kind,
            term,
            name_span,
            span: end.span_from(start_tag),
        }));
        Ok(())
    }

    #[inline]
    fn empty_element(
        &mut self,
        kind: ElementKind,
        xml: &mut XmlReader,
    ) -> Result<(Option<Term>, ElementEnd), Stopped> {
        let term = match kind {
            ElementKind::Entity(kind) => self.entity(kind, xml),
            ElementKind::AnonymousIndividual => self.anonymous_individual(xml),
            _ => self.variable(xml),
        };
        Ok(match term {
            Ok(term) => (Some(term), self.no_content(xml)?),
            Err(fault) => (None, self.give_up(fault, xml)?),
        })
    }

    fn annotation_of(
        &mut self,
        parent: &OpenConstruct,
        kind: ElementKind,
        depth: usize,
        xml: &mut XmlReader,
    ) -> Result<(), Stopped> {
        let span = xml.element().name.span;
        let Some(annotation) = self.annotation(kind, depth, xml)? else { return Ok(()) };
        let is_first = self.operands.len() == parent.first_operand;
        match parent.kind {
            ElementKind::EntityAnnotation if !is_first => {
                self.operands.push(ElementOperand {
                    kind,
                    term: annotation,
                    name_span: span,
                    span,
                });
            }
            ElementKind::Construct(keyword) if !takes_annotations(keyword) => {
                self.drop_annotation(parent.kind, span)
            }
            ElementKind::FacetRestriction => self.drop_annotation(parent.kind, span),
            _ => {
                if !is_first {
                    self.faults.add(XmlFault::tolerated(
                        span,
                        "annotations belong before the other elements",
                    ));
                }
                self.annotations.push(annotation);
            }
        }
        Ok(())
    }

    fn drop_annotation(&mut self, parent: ElementKind, span: Span) {
        let message = format!("`<{}>` takes no annotations; this one is left out", parent.name());
        self.faults.add(XmlFault::tolerated(span, message));
    }

    /// Its term holds its own annotations. A fault within it spares the axiom.
    fn annotation(
        &mut self,
        kind: ElementKind,
        depth: usize,
        xml: &mut XmlReader,
    ) -> Result<Option<Term>, Stopped> {
        let (first_annotation, first_fault, logical_elements) =
            (self.annotations.len(), self.faults.mark(), self.logical_elements);
        let was_damaged = std::mem::take(&mut self.faults.is_damaged);
        let was_in_annotation = std::mem::replace(&mut self.is_in_annotation, true);
        let (plain, end) = self.construct(kind, depth, xml)?;
        self.is_in_annotation = was_in_annotation;
        let terms = self.context.terms;
        let annotation = plain.map(|plain| match &self.annotations[first_annotation..] {
            [] => plain,
            own => terms.apply(
                Keyword::Annotation,
                &[own, terms.applied(plain).map_or(&[], |it| it.1)].concat(),
            ),
        });
        self.annotations.truncate(first_annotation);
        if self.faults.is_damaged && end.is_proper() && self.logical_elements == logical_elements {
            self.faults.cost_only_an_annotation(first_fault);
            self.faults.is_damaged = false;
        }
        self.faults.is_damaged |= was_damaged;
        Ok(annotation)
    }

    /// An entity, followed by its annotations. Those before it are of the statements.
    pub(super) fn entity_annotation(&mut self, xml: &mut XmlReader) -> Result<(), Stopped> {
        let (start_tag, name_span) = (xml.element().span, xml.element().name.span);
        let open = OpenConstruct {
            kind: ElementKind::EntityAnnotation,
            name_span,
            leading: None,
            first_operand: 0,
        };
        let span = self.children(&open, 1, xml)?.span_from(start_tag);
        let operands = std::mem::take(&mut self.operands);
        let (false, [entity, annotations @ ..]) = (self.faults.is_damaged, &operands[..]) else {
            return Ok(());
        };
        if !matches!(entity.kind, ElementKind::Entity(_) | ElementKind::AnonymousIndividual) {
            self.faults.add(misplaced(entity.kind, entity.name_span, "an entity"));
            return Ok(());
        }
        let terms = self.context.terms;
        for annotation in annotations {
            match terms.applied(annotation.term) {
                Some((Keyword::Annotation, [own @ .., property, value])) => {
                    let axiom = terms
                        .apply(Keyword::AnnotationAssertion, &[*property, entity.term, *value]);
                    // Repeating those of the statements for each would take quadratic memory.
                    let mut all: Arguments = self.annotations.drain(..).collect();
                    all.extend_from_slice(own);
                    self.statements.push(axiom, &all, span);
                }
                _ => self.faults.add(misplaced(
                    annotation.kind,
                    annotation.name_span,
                    "an annotation",
                )),
            }
        }
        Ok(())
    }
}
