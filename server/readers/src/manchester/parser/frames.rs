//! Frames: what each is about, and those that are one axiom.

use owl_lsp_syntax::Span;
use owl_lsp_terms::{EntityKind, Keyword};
use smallvec::SmallVec;

use super::{FaultCost, ManchesterParser, NestedTerm, NestedTerms, OrFault};
use crate::manchester::keywords::{Heading, Operator};
use crate::manchester::lexer::ManchesterTokenKind as Kind;
use crate::reading::Occurrence;

/// Each entry repeats the places of its subject's parts, which must not take quadratic memory.
const MOST_SUBJECT_OCCURRENCES: usize = 64;

/// What the next section is about.
pub(super) enum FrameInProgress {
    None,
    Ontology,
    Entity(FrameSubject),
    /// Its fault has been reported.
    Unreadable,
}

pub(super) struct FrameSubject {
    pub kind: EntityKind,
    /// A name, an anonymous individual or an expression.
    pub term: NestedTerm,
    pub occurrences: SmallVec<[Occurrence; 1]>,
    /// How many parts it has beyond those in `occurrences`.
    pub further_parts: usize,
}

impl ManchesterParser<'_> {
    pub(super) fn frames(&mut self) {
        while self.token.kind != Kind::End && self.context.poll().is_ok() {
            match self.token.kind {
                Kind::Heading(heading) if heading.is_section() => self.section(heading),
                Kind::Heading(heading) => self.frame(heading),
                Kind::FunctionalAxioms => self.functional_axioms(),
                _ => self.recover_heading(),
            }
        }
    }

    pub(super) fn advance_past_heading(&mut self) -> Span {
        let token = self.advance();
        let word = self.written(token).strip_suffix(':');
        if let (Kind::Heading(heading), Some(word)) = (token.kind, word)
            && word != heading.as_str()
        {
            let message = format!("`{word}:` is read as `{}:`", heading.as_str());
            self.warn_of_nonstandard(token.span, &message);
        }
        token.span
    }

    fn frame(&mut self, heading: Heading) {
        let span = self.advance_past_heading();
        self.start_entry();
        let is_in_entity = matches!(self.frame, FrameInProgress::Entity(_));
        match heading {
            Heading::Prefix => {}
            Heading::Import if is_in_entity => {
                self.warn_of_nonstandard(span, "imports belong right after `Ontology:`");
            }
            Heading::Ontology | Heading::Import => self.frame = FrameInProgress::Ontology,
            // The OWL API also has this as a section of a class.
            Heading::DisjointClasses if is_in_entity => {}
            _ => self.frame = FrameInProgress::None,
        }
        let result = match heading {
            Heading::Prefix => self.prefix_declaration(),
            Heading::Ontology => self.ontology_header(span),
            Heading::Import => self.import(span),
            Heading::Class => self.subject(EntityKind::Class),
            Heading::ObjectProperty => self.subject(EntityKind::ObjectProperty),
            Heading::DataProperty => self.subject(EntityKind::DataProperty),
            Heading::AnnotationProperty => self.subject(EntityKind::AnnotationProperty),
            Heading::Individual => self.subject(EntityKind::Individual),
            Heading::Datatype => self.subject(EntityKind::Datatype),
            Heading::ValuePartition => self.value_partition(span),
            _ => self.axiom_frame(heading),
        };
        if let Err(fault) = result.and_then(|()| self.expect_end_of_section()) {
            self.recover(fault, FaultCost::Section);
        }
    }

    fn subject(&mut self, kind: EntityKind) -> OrFault<()> {
        self.frame = FrameInProgress::Unreadable;
        self.entry_annotations()?;
        let (first, next) = (self.token, self.after(self.token));
        let is_one_name = first.kind.is_name()
            && (next.kind.ends_section() || self.heading_without_colon(next).is_some());
        let is_anonymous = self.written(first).starts_with("_:");
        let term = match kind {
            EntityKind::Class if !is_one_name => self.class_expression()?,
            EntityKind::ObjectProperty if self.is_prefix_operator(first, Operator::Inverse) => {
                self.object_property()?
            }
            EntityKind::Individual if is_anonymous => self.individual()?,
            _ => self.subject_name(kind)?,
        };
        self.expect_end_of_section()?;
        let span = self.span_from(first.span.start);
        if term.height == 0 && !is_anonymous {
            self.kinds.declare(term.term, kind);
            let entity = self.apply(kind.keyword(), &[term])?;
            let declaration = self.apply(Keyword::Declaration, &[entity])?;
            self.push_statement(declaration, span);
        } else if !self.entry.annotations.is_empty() {
            self.warn_of_nonstandard(span, "this has no declaration to annotate");
        }
        let occurrences = &self.entry.occurrences;
        let last = occurrences.len().saturating_sub(MOST_SUBJECT_OCCURRENCES);
        let occurrences = SmallVec::from_slice(&occurrences[last..]);
        self.frame =
            FrameInProgress::Entity(FrameSubject { kind, term, occurrences, further_parts: last });
        Ok(())
    }

    /// A frame without a subject, all of which is one axiom.
    fn axiom_frame(&mut self, heading: Heading) -> OrFault<()> {
        use Keyword::*;
        self.entry_annotations()?;
        let start = self.token.span.start;
        let (keyword, operands) = match heading {
            Heading::EquivalentClasses => {
                (EquivalentClasses, self.comma_separated(Self::class_expression)?)
            }
            Heading::DisjointClasses => {
                (DisjointClasses, self.comma_separated(Self::class_expression)?)
            }
            Heading::SameIndividual => (SameIndividual, self.comma_separated(Self::individual)?),
            Heading::DifferentIndividuals => {
                (DifferentIndividuals, self.comma_separated(Self::individual)?)
            }
            Heading::EquivalentProperties => {
                let (kind, properties) = self.property_list()?;
                (kind.choose(EquivalentObjectProperties, EquivalentDataProperties), properties)
            }
            Heading::DisjointProperties => {
                let (kind, properties) = self.property_list()?;
                (kind.choose(DisjointObjectProperties, DisjointDataProperties), properties)
            }
            _ => (DLSafeRule, self.rule()?),
        };
        self.expect_end_of_section()?;
        self.warn_of_lone_operand(&operands, start);
        let axiom = self.apply(keyword, &operands)?;
        self.push_statement(axiom, self.span_from(start));
        Ok(())
    }

    pub(super) fn warn_of_lone_operand(&mut self, operands: &[NestedTerm], start: usize) {
        if operands.len() == 1 {
            let message = "this list needs two members or more; it is read with its one";
            self.warn_of_nonstandard(self.span_from(start), message);
        }
    }

    /// `ValuePartition: hasSize Size [Small, Large [Huge, Vast]]`
    fn value_partition(&mut self, heading: Span) -> OrFault<()> {
        let message = "`ValuePartition:` is read as a functional property, its range, and disjoint subclasses";
        self.warn_of_nonstandard(heading, message);
        let property = self.object_property()?;
        let class = self.name("a class")?;
        let span = self.span_from(heading.start);
        let functional = self.apply(Keyword::FunctionalObjectProperty, &[property])?;
        let range = self.apply(Keyword::ObjectPropertyRange, &[property, class])?;
        self.push_statement(range, span);
        self.entry.occurrences.pop();
        self.push_statement(functional, span);
        self.partition_values(class)
    }

    fn partition_values(&mut self, parent: NestedTerm) -> OrFault<()> {
        let opening = self.token;
        if !self.eat(Kind::OpenBracket) {
            return Err(self.expected("`[`"));
        }
        let values: NestedTerms = self.comma_separated(|parser| {
            parser.entry.occurrences.clear();
            let (span, value) = (parser.token.span, parser.name("a class")?);
            let axiom = parser.apply(Keyword::SubClassOf, &[value, parent])?;
            parser.push_statement(axiom, span);
            if parser.token.kind == Kind::OpenBracket {
                parser.nested(|parser| parser.partition_values(value))?;
            }
            Ok(value)
        })?;
        self.close(opening, Kind::CloseBracket, "`,` or `]`")?;
        if values.len() > 1 {
            self.entry.occurrences.clear();
            let axiom = self.apply(Keyword::DisjointClasses, &values)?;
            self.push_statement(axiom, self.span_from(opening.span.start));
        }
        Ok(())
    }
}
