//! An axiom to the entry that states it, with the frame and the section that this belongs in.

use owl_lsp_syntax::quote;
use owl_lsp_terms::{Keyword, Node, Term, Terms, vocabulary};

use super::outline::Outline;
use super::style::Style;
use super::words::{FRAMES, name};
use crate::Syntax;
use crate::editing::axioms::{XSD_INTEGER, annotation_parts, declared, is_integer};
use crate::editing::request::Request;
use crate::editing::spelling::Spelling;
use crate::manchester::keywords::Heading;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Home {
    pub frame: Heading,
    /// A frame without one is all one axiom.
    pub subject: Option<Term>,
    /// A declaration has none.
    pub section: Option<Heading>,
}

pub(super) struct ManchesterWriter<'a> {
    pub request: &'a Request<'a>,
    pub outline: &'a Outline,
    pub style: Style,
    pub line_break: &'static str,
    spelling: Spelling<'a>,
}

impl<'a> ManchesterWriter<'a> {
    pub fn new(request: &'a Request<'a>, outline: &'a Outline) -> ManchesterWriter<'a> {
        let (source, line_break) = (request.source, request.source.text.line_break());
        let spelling = Spelling::new(Syntax::Manchester, source.text, source.prefixes);
        let (style, spelling) =
            (Style::of(outline, line_break), spelling.always_full(request.writes_full_iris));
        ManchesterWriter { request, outline, style, line_break, spelling }
    }

    pub fn terms(&self) -> &'a Terms {
        self.request.source.terms
    }

    /// The entry is without annotations. With an `indent`, a conjunction is broken into lines.
    pub fn entry(&self, axiom: Term, indent: Option<&str>) -> Option<(Home, String)> {
        use {Heading as H, Keyword::*};
        let (keyword, arguments) = self.terms().applied(axiom)?;
        let of = |frame, subject, section, text| {
            Some((Home { frame, subject: Some(subject), section: Some(section) }, text))
        };
        let whole = |frame, text| Some((Home { frame, subject: None, section: None }, text));
        let pair = |frame, section| match *arguments {
            [subject, other] => of(frame, subject, section, self.in_lines(other, indent)?),
            _ => None,
        };
        let among = |frame, section, all| {
            pair(frame, section).or_else(|| whole(all, self.list(arguments, ", ")?))
        };
        match (keyword, arguments) {
            (Declaration, _) => {
                let (iri, kind) = declared(axiom, self.terms())?;
                let frame = FRAMES.iter().find(|it| it.1 == kind)?.0;
                Some((Home { frame, subject: Some(iri), section: None }, self.term(iri)?))
            }
            (Annotation, _) => {
                of(H::Ontology, vocabulary::THING, H::Annotations, self.list(arguments, " ")?)
            }
            (AnnotationAssertion, &[property, subject, value]) => of(
                self.frame_of(subject)?,
                subject,
                H::Annotations,
                self.list(&[property, value], " ")?,
            ),
            (SubClassOf, _) => pair(H::Class, H::SubClassOf),
            (EquivalentClasses, _) => among(H::Class, H::EquivalentTo, H::EquivalentClasses),
            (DisjointClasses, _) => among(H::Class, H::DisjointWith, H::DisjointClasses),
            (DisjointUnion, [class, parts @ ..]) => {
                of(H::Class, *class, H::DisjointUnionOf, self.list(parts, ", ")?)
            }
            (HasKey, &[class, objects, data]) => {
                let properties =
                    [self.terms().applied(objects)?.1, self.terms().applied(data)?.1].concat();
                of(
                    H::Class,
                    class,
                    H::HasKey,
                    self.list(&properties, ", ").filter(|it| !it.is_empty())?,
                )
            }
            (SubObjectPropertyOf, &[sub, sup])
                if matches!(self.terms().applied(sub), Some((ObjectPropertyChain, _))) =>
            {
                of(H::ObjectProperty, sup, H::SubPropertyChain, self.term(sub)?)
            }
            (SubObjectPropertyOf, _) => pair(H::ObjectProperty, H::SubPropertyOf),
            (EquivalentObjectProperties, _) => {
                among(H::ObjectProperty, H::EquivalentTo, H::EquivalentProperties)
            }
            (DisjointObjectProperties, _) => {
                among(H::ObjectProperty, H::DisjointWith, H::DisjointProperties)
            }
            (InverseObjectProperties, _) => pair(H::ObjectProperty, H::InverseOf),
            (ObjectPropertyDomain, _) => pair(H::ObjectProperty, H::Domain),
            (ObjectPropertyRange, _) => pair(H::ObjectProperty, H::Range),
            (FunctionalDataProperty, &[own]) => {
                of(H::DataProperty, own, H::Characteristics, "Functional".to_owned())
            }
            (_, &[own]) if let Some(word) = keyword.as_str().strip_suffix("ObjectProperty") => {
                of(H::ObjectProperty, own, H::Characteristics, word.to_owned())
            }
            (SubDataPropertyOf, _) => pair(H::DataProperty, H::SubPropertyOf),
            (EquivalentDataProperties, _) => {
                among(H::DataProperty, H::EquivalentTo, H::EquivalentProperties)
            }
            (DisjointDataProperties, _) => {
                among(H::DataProperty, H::DisjointWith, H::DisjointProperties)
            }
            (DataPropertyDomain, _) => pair(H::DataProperty, H::Domain),
            (DataPropertyRange, _) => pair(H::DataProperty, H::Range),
            (DatatypeDefinition, _) => pair(H::Datatype, H::EquivalentTo),
            (SubAnnotationPropertyOf, _) => pair(H::AnnotationProperty, H::SubPropertyOf),
            (AnnotationPropertyDomain, _) => pair(H::AnnotationProperty, H::Domain),
            (AnnotationPropertyRange, _) => pair(H::AnnotationProperty, H::Range),
            (SameIndividual, _) => among(H::Individual, H::SameAs, H::SameIndividual),
            (DifferentIndividuals, _) => {
                among(H::Individual, H::DifferentFrom, H::DifferentIndividuals)
            }
            (ClassAssertion, &[class, own]) => {
                of(H::Individual, own, H::Types, self.in_lines(class, indent)?)
            }
            (_, &[property, own, value]) if keyword.is_assertion() => {
                let not = if keyword.as_str().starts_with("Negative") { "not " } else { "" };
                of(
                    H::Individual,
                    own,
                    H::Facts,
                    format!("{not}{}", self.list(&[property, value], " ")?),
                )
            }
            (DLSafeRule, _) => whole(H::Rule, self.list(arguments, " -> ")?.trim().to_owned()),
            _ => None,
        }
    }

    /// That which takes the annotations of `subject`.
    fn frame_of(&self, subject: Term) -> Option<Heading> {
        let mut frames =
            self.outline.frames_of(subject).iter().map(|&it| self.outline.frames[it].heading);
        let written = frames.find(|&heading| FRAMES.iter().any(|it| it.0 == heading));
        let kind = || self.request.kind_among(subject, &FRAMES.map(|it| it.1));
        let by_kind =
            || kind().and_then(|kind| FRAMES.iter().find(|it| it.1 == kind)).map(|it| it.0);
        let is_anonymous = self.terms().iri_of(subject).is_none();
        written.or_else(by_kind).or(is_anonymous.then_some(Heading::Individual))
    }

    /// With an `indent`, the annotations get lines of their own, as the OWL API writes them.
    pub fn annotated(
        &self,
        annotations: &[Term],
        entry: String,
        indent: Option<&str>,
    ) -> Option<String> {
        if annotations.is_empty() {
            return Some(entry);
        }
        let each = annotations.iter().map(|&annotation| {
            let (own, property, value) = annotation_parts(annotation, self.terms())?;
            self.annotated(own, self.list(&[property, value], " ")?, None)
        });
        let each: Vec<String> = each.collect::<Option<_>>()?;
        Some(match indent.map(|indent| format!("{}{indent}", self.line_break)) {
            Some(line) => format!(
                "{line}    Annotations: {}{line}{entry}",
                each.join(&format!(", {line}{:17}", ""))
            ),
            None => format!("Annotations: {} {entry}", each.join(", ")),
        })
    }

    fn in_lines(&self, term: Term, indent: Option<&str>) -> Option<String> {
        match (self.terms().applied(term), indent) {
            (Some((Keyword::ObjectIntersectionOf, operands)), Some(indent)) => {
                self.operands(operands, &format!("{}{indent} and ", self.line_break))
            }
            _ => self.term(term),
        }
    }

    fn list(&self, terms: &[Term], separator: &str) -> Option<String> {
        Some(terms.iter().map(|&it| self.term(it)).collect::<Option<Vec<_>>>()?.join(separator))
    }

    fn operands(&self, terms: &[Term], separator: &str) -> Option<String> {
        Some(terms.iter().map(|&it| self.operand(it)).collect::<Option<Vec<_>>>()?.join(separator))
    }

    pub fn needs_parentheses(&self, term: Term) -> bool {
        use Keyword::*;
        self.terms().applied(term).is_some_and(|(keyword, _)| {
            (DataIntersectionOf..=DataExactCardinality).contains(&keyword)
                && !matches!(keyword, DataOneOf | DatatypeRestriction | ObjectOneOf)
        })
    }

    pub fn operand(&self, term: Term) -> Option<String> {
        self.term(term).map(|it| if self.needs_parentheses(term) { format!("({it})") } else { it })
    }

    pub fn term(&self, term: Term) -> Option<String> {
        Some(match self.terms().node(term) {
            Node::Iri(iri) => name(&self.spelling, iri),
            Node::Anonymous { label, .. } => format!("_:{label}"),
            Node::Number(number) => number.to_string(),
            Node::Literal { lexical, datatype, language: "" } => match lexical {
                "true" | "false" if datatype == vocabulary::BOOLEAN => lexical.to_owned(),
                _ if is_integer(lexical) && self.request.source.iri(datatype) == XSD_INTEGER => {
                    lexical.to_owned()
                }
                _ if datatype == vocabulary::STRING => quote(lexical),
                _ => format!("{}^^{}", quote(lexical), self.term(datatype)?),
            },
            Node::Literal { lexical, language, .. } => format!("{}@{language}", quote(lexical)),
            Node::Apply(keyword, arguments) => self.expression(keyword, arguments)?,
        })
    }

    fn expression(&self, keyword: Keyword, arguments: &[Term]) -> Option<String> {
        use Keyword::*;
        let counted = |word| {
            let (&[number, property], filler) = arguments.split_first_chunk()?;
            let text = format!(
                "{} {word} {} {}",
                self.term(property)?,
                self.term(number)?,
                self.operands(filler, "")?
            );
            Some(text.trim_end().to_owned())
        };
        let atom =
            |predicate: String, values| Some(format!("{predicate}({})", self.list(values, ", ")?));
        match (keyword, arguments) {
            (ObjectIntersectionOf | DataIntersectionOf, _) => self.operands(arguments, " and "),
            (ObjectUnionOf | DataUnionOf, _) => self.operands(arguments, " or "),
            (ObjectComplementOf | DataComplementOf, &[operand]) => {
                Some(format!("not {}", self.operand(operand)?))
            }
            (ObjectOneOf | DataOneOf, _) => Some(format!("{{{}}}", self.list(arguments, ", ")?)),
            (ObjectInverseOf, &[property]) => Some(format!("inverse ({})", self.term(property)?)),
            (ObjectPropertyChain, _) => self.list(arguments, " o "),
            (ObjectSomeValuesFrom | DataSomeValuesFrom, [_, _]) => {
                self.operands(arguments, " some ")
            }
            (ObjectAllValuesFrom | DataAllValuesFrom, [_, _]) => self.operands(arguments, " only "),
            (ObjectHasValue | DataHasValue, _) => self.list(arguments, " value "),
            (ObjectHasSelf, &[property]) => Some(format!("{} Self", self.term(property)?)),
            (ObjectMinCardinality | DataMinCardinality, _) => counted("min"),
            (ObjectMaxCardinality | DataMaxCardinality, _) => counted("max"),
            (ObjectExactCardinality | DataExactCardinality, _) => counted("exactly"),
            (DatatypeRestriction, [datatype, facets @ ..]) => {
                let facets = facets
                    .as_chunks()
                    .0
                    .iter()
                    .map(|&[facet, value]| self.facet(*datatype, facet, value));
                Some(format!(
                    "{}[{}]",
                    self.term(*datatype)?,
                    facets.collect::<Option<Vec<_>>>()?.join(", ")
                ))
            }
            (Body | Head, _) => self.list(arguments, ", "),
            (Variable, &[variable]) => {
                match self.request.source.iri(variable).strip_prefix("urn:swrl:var#") {
                    Some(local) if local.chars().all(char::is_alphanumeric) => {
                        Some(format!("?{local}"))
                    }
                    _ => Some(format!("?<{}>", self.request.source.iri(variable))),
                }
            }
            (SameIndividualAtom, _) => atom("SameAs".to_owned(), arguments),
            (DifferentIndividualsAtom, _) => atom("DifferentFrom".to_owned(), arguments),
            (_, [predicate, values @ ..]) if (ClassAtom..=BuiltInAtom).contains(&keyword) => {
                atom(self.operand(*predicate)?, values)
            }
            _ => None,
        }
    }

    fn facet(&self, datatype: Term, facet: Term, value: Term) -> Option<String> {
        let source = self.request.source;
        let word = match vocabulary::local_name(source.iri(facet)) {
            "minInclusive" => ">=",
            "minExclusive" => ">",
            "maxInclusive" => "<=",
            "maxExclusive" => "<",
            other => other,
        };
        // A bare bound of these is read with their own datatype.
        let is_floating =
            matches!(vocabulary::local_name(source.iri(datatype)), "double" | "float");
        Some(match self.terms().node(value) {
            Node::Literal { lexical, datatype, language: "" } if is_floating => {
                format!("{word} {}^^{}", quote(lexical), self.term(datatype)?)
            }
            _ => format!("{word} {}", self.term(value)?),
        })
    }
}
