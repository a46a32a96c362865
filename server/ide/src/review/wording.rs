//! One change on one line, in Manchester syntax with labels.

use owl_lsp_ontology::PlacedStatement;
use owl_lsp_readers::functional::with_full_iris;
use owl_lsp_render::Notation;
use owl_lsp_render::text::printable;
use owl_lsp_session::{Consequence, InferredFact};
use owl_lsp_terms::vocabulary::{NOTHING, local_name};
use owl_lsp_terms::{Keyword, Term, Terms};

use super::version::{Side, Version};
use crate::standard_labels::standard_label;

/// The label on this side, else that on the other, else a standard one, else the last part of the IRI.
pub(super) fn name(versions: &[Version<'_>; 2], side: Side, entity: Term) -> String {
    let [own, other] = [side, side.other()].map(|it| versions[it.index()].view);
    let language = &own.settings.language;
    let label =
        own.project.label(entity, language).or_else(|| other.project.label(entity, language));
    label
        .filter(|it| !it.trim().is_empty())
        .or_else(|| standard_label(own.iri(entity)))
        .unwrap_or_else(|| local_name(own.iri(entity)))
        .to_owned()
}

#[derive(Clone, Copy)]
pub(super) struct Wording<'a> {
    pub terms: &'a Terms,
    pub notation: Notation<'a>,
}

impl Wording<'_> {
    /// An annotation of a named entity leaves that out, since it is listed under it.
    pub fn statement(self, statement: &PlacedStatement) -> String {
        use Keyword::*;
        let text = match self.terms.applied(statement.axiom) {
            Some((AnnotationAssertion, &[property, subject, value]))
                if self.terms.iri_of(subject).is_some() =>
            {
                self.annotation(property, value)
            }
            Some((Annotation, &[property, value])) => self.annotation(property, value),
            Some((keyword @ (Ontology | Import), iris)) => {
                let iris = Vec::from_iter(iris.iter().map(|&it| with_full_iris(self.terms, it)));
                printable(&format!("{}: {}", keyword.as_str(), iris.join(" ")), usize::MAX)
            }
            _ => self.notation.manchester(statement.axiom),
        };
        self.annotated(text, &statement.annotations)
    }

    /// The old and the new form. Where only what does not print tells them apart, that is escaped.
    pub fn both(wordings: [Self; 2], statements: [&PlacedStatement; 2]) -> [String; 2] {
        let texts = [0, 1].map(|side| wordings[side].statement(statements[side]));
        if texts[0] != texts[1] {
            return texts;
        }
        let escaped = |it: char| match it {
            '"' | '\'' | '\\' => it.to_string(),
            _ => it.escape_debug().collect(),
        };
        statements.map(|it| it.to_functional(wordings[0].terms).chars().map(escaped).collect())
    }

    fn annotated(self, text: String, annotations: &[Term]) -> String {
        let written = annotations.iter().filter_map(|&annotation| {
            let (_, [own @ .., property, value]) = self.terms.applied(annotation)? else {
                return None;
            };
            Some(self.annotated(self.annotation(*property, *value), own))
        });
        match Vec::from_iter(written).join(", ") {
            none if none.is_empty() => text,
            all => format!("{text} [{all}]"),
        }
    }

    fn annotation(self, property: Term, value: Term) -> String {
        format!("{} {}", self.notation.manchester(property), self.notation.manchester(value))
    }

    pub fn consequence(self, consequence: &Consequence) -> String {
        let text = self.notation.manchester(axiom_of(self.terms, consequence.fact));
        match consequence.root {
            Some(root) => format!("{text} (through {})", self.notation.manchester(root)),
            None => text,
        }
    }
}

pub(super) fn axiom_of(terms: &Terms, fact: InferredFact) -> Term {
    let (keyword, arguments) = match fact {
        InferredFact::Empty(class) => (Keyword::SubClassOf, [class, NOTHING]),
        InferredFact::Equivalent(class, other) => (Keyword::EquivalentClasses, [class, other]),
        InferredFact::Subclass(class, parent) => (Keyword::SubClassOf, [class, parent]),
        InferredFact::Instance(member, class) => (Keyword::ClassAssertion, [class, member]),
    };
    terms.apply(keyword, &arguments)
}
