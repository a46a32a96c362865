//! Class expressions and data ranges as predicates: "is a Bird", "has no topping that is Meat".

use owl_lsp_matrix::{Role, Sort};
use owl_lsp_terms::{Keyword, Node, Scope, Term, Terms, vocabulary};

use super::grammar::VerbForm::{self, Plural};
use super::grammar::VerbPolarity::{self, Affirmative, Negative};
use super::grammar::{any_of, conjugate, indefinite, list};
use super::property::PropertyPhrase;
use crate::description::Description;
use crate::dl::Dl;
use crate::manchester::{self, Extent};
use crate::names::Namer;

/// Nobody can follow a sentence nested more deeply than this.
const DEEPEST: usize = 5;
const IN_A_SENTENCE: Extent = Extent { depth: 8, length: 400 };

/// How many neighbours a restriction allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantifier {
    AtLeast(u64),
    AtMost(u64),
    Exactly(u64),
    NotExactly(u64),
    Only,
}

impl Quantifier {
    pub const SOME: Quantifier = Quantifier::AtLeast(1);
    pub const NO: Quantifier = Quantifier::AtMost(0);
}

/// Writes English for expressions at some depth of nesting, and Manchester syntax where English
/// would not be clear.
#[derive(Clone, Copy)]
pub(crate) struct English<'a> {
    pub terms: &'a Terms,
    pub dl: Dl<'a>,
    namer: Namer<'a>,
    pub(super) depth: usize,
    /// Of the neighbour that is being introduced: "has a topping (#2) that …".
    pub(super) neighbour_number: Option<usize>,
    /// If set, every class expression is in Manchester syntax, down to this depth.
    pub(super) outline: Option<usize>,
}

impl<'a> English<'a> {
    pub fn new(namer: Namer<'a>) -> English<'a> {
        let (terms, dl) = (namer.terms, Dl::new(namer));
        English { terms, dl, namer, depth: 0, neighbour_number: None, outline: None }
    }

    pub fn with_neighbour_number(self, neighbour_number: Option<usize>) -> Self {
        English { neighbour_number, ..self }
    }

    pub fn with_outline(self, outline: Option<usize>) -> Self {
        English { outline, ..self }
    }

    pub(super) fn deeper(self) -> Self {
        English { depth: self.depth + 1, neighbour_number: None, ..self }
    }

    pub(super) fn manchester(self, term: Term) -> String {
        let extent = self.outline.map_or(IN_A_SENTENCE, |depth| Extent { depth, ..Extent::WHOLE });
        manchester::write(self.namer, term, extent)
    }

    /// A name, or else Manchester syntax in parentheses.
    pub fn operand(self, term: Term) -> String {
        match self.terms.applied(term) {
            None if !vocabulary::is_top_or_bottom(term) => self.name(term),
            None => self.manchester(term),
            Some(_) => format!("({})", self.manchester(term)),
        }
    }

    /// "is of type (Cat and (eats some Fish))".
    pub fn of_type(self, description: Description, form: VerbForm) -> String {
        let polarity = if description.negated { Negative } else { Affirmative };
        format!("{} of type {}", conjugate("is", form, polarity), self.operand(description.term))
    }

    pub fn name(self, term: Term) -> String {
        self.dl.name(term)
    }

    pub fn is_iri(self, term: Term) -> bool {
        matches!(self.terms.node(term), Node::Iri(_))
    }

    /// An individual, a literal or a rule's variable.
    pub fn individual(self, term: Term) -> String {
        match self.terms.node(term) {
            Node::Anonymous { label, scope: Scope::QUESTION | Scope::SUPPOSED } => label.to_owned(),
            _ => self.name(term),
        }
    }

    pub fn property(self, property: Term, sort: Sort) -> PropertyPhrase {
        PropertyPhrase::new(self.namer, property, sort)
    }

    pub fn role(self, role: Role) -> PropertyPhrase {
        let phrase = self.property(role.property, role.sort);
        if role.inverse { phrase.inverse() } else { phrase }
    }

    /// The name of a class, a datatype or a restricted datatype, without an article.
    pub fn noun(self, description: Description) -> Option<String> {
        let description = description.normalized(self.terms);
        if description.negated || description.is_anything() || description.is_nothing() {
            return None;
        }
        match self.terms.applied(description.term) {
            None => Some(self.name(description.term)),
            Some((Keyword::DatatypeRestriction, &[datatype, ref facets @ ..])) => {
                let facets = list(self.dl.facets(facets), "and");
                let with = if facets.starts_with(char::is_alphabetic) { "with " } else { "" };
                Some(format!("{} {with}{facets}", self.name(datatype)))
            }
            Some(_) => None,
        }
    }

    pub fn predicate(self, description: Description, form: VerbForm) -> String {
        use Keyword::*;
        let description = description.normalized(self.terms);
        let Description { term, negated } = description;
        let polarity = if negated { Negative } else { Affirmative };
        let be = conjugate("is", form, polarity);
        if let Some(noun) = self.noun(Description::of(term)) {
            let noun = if form == Plural { format!("of type {noun}") } else { indefinite(&noun) };
            return format!("{be} {noun}");
        }
        if term == vocabulary::LITERAL {
            return format!("{be} a literal");
        }
        let Some((keyword, arguments)) = self.terms.applied(term) else {
            let what = if description.is_anything() { "anything at all" } else { "in owl:Nothing" };
            return format!("{} {what}", conjugate("is", form, Affirmative));
        };
        if self.depth >= DEEPEST || self.outline.is_some() {
            return self.of_type(description, form);
        }
        let sort = if keyword.as_str().starts_with("Data") { Sort::Data } else { Sort::Object };
        let restriction = |property: Term, quantifier: Quantifier, filler: Description| {
            self.restriction(&self.property(property, sort), quantifier, filler, form)
        };
        match (keyword, arguments) {
            (ObjectIntersectionOf | DataIntersectionOf | ObjectUnionOf | DataUnionOf, _) => {
                self.junction(description, form)
            }
            (ObjectOneOf | DataOneOf, _) => {
                let names = arguments.iter().map(|&one| self.individual(one));
                if negated && arguments.len() > 1 {
                    format!("{} neither {}", conjugate("is", form, Affirmative), list(names, "nor"))
                } else {
                    format!("{be} {}", any_of(names))
                }
            }
            (ObjectSomeValuesFrom | DataSomeValuesFrom, &[property, .., filler]) => {
                let quantifier = if negated { Quantifier::NO } else { Quantifier::SOME };
                restriction(property, quantifier, Description::of(filler))
            }
            (ObjectAllValuesFrom | DataAllValuesFrom, &[property, .., filler]) => {
                let quantifier = if negated { Quantifier::SOME } else { Quantifier::Only };
                restriction(property, quantifier, Description { term: filler, negated })
            }
            (ObjectHasValue | DataHasValue, &[property, value]) => {
                self.property(property, sort).to(&self.individual(value), sort, form, polarity)
            }
            (ObjectHasSelf, &[property]) => {
                let property = match self.terms.applied(property) {
                    Some((ObjectInverseOf, &[inner])) => inner,
                    _ => property,
                };
                let itself = if form == Plural { "themselves" } else { "itself" };
                self.property(property, sort).to(itself, sort, form, polarity)
            }
            (_, &[number, property, ref filler @ ..]) => {
                let Node::Number(number) = self.terms.node(number) else {
                    return self.of_type(description, form);
                };
                let filler = filler.first().copied().map_or(Description::ANYTHING, Description::of);
                match cardinality(keyword, number, polarity) {
                    Some(quantifier) => restriction(property, quantifier, filler),
                    None => self.predicate(Description::of(vocabulary::NOTHING), form),
                }
            }
            _ => self.of_type(description, form),
        }
    }

    /// "has at most 2 toppings of type Cheese", "eats a Sheep".
    pub fn restriction(
        self,
        property: &PropertyPhrase,
        quantifier: Quantifier,
        filler: Description,
        form: VerbForm,
    ) -> String {
        let filler = filler.normalized(self.terms);
        let only_forbids = filler.negated || filler.term == vocabulary::NOTHING;
        if quantifier == Quantifier::Only && only_forbids {
            return self.restriction(property, Quantifier::NO, filler.complement(), form);
        }
        let is_negative = matches!(quantifier, Quantifier::NotExactly(_));
        let object = self.quantified(property.noun(), quantifier, filler);
        property.predicate(&object, form, if is_negative { Negative } else { Affirmative })
    }
}

/// None for fewer than zero.
fn cardinality(keyword: Keyword, number: u64, polarity: VerbPolarity) -> Option<Quantifier> {
    use Keyword::*;
    Some(match (keyword, polarity) {
        (ObjectMinCardinality | DataMinCardinality, Affirmative) => Quantifier::AtLeast(number),
        (ObjectMinCardinality | DataMinCardinality, Negative) => {
            Quantifier::AtMost(number.checked_sub(1)?)
        }
        (ObjectMaxCardinality | DataMaxCardinality, Affirmative) => Quantifier::AtMost(number),
        (ObjectMaxCardinality | DataMaxCardinality, Negative) => Quantifier::AtLeast(number + 1),
        (_, Affirmative) => Quantifier::Exactly(number),
        (_, Negative) => Quantifier::NotExactly(number),
    })
}
