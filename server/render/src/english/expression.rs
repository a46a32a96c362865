//! Class expressions and data ranges as predicates: "is a Bird", "has no topping that is Meat".

use owl_lsp_matrix::{Role, Sort};
use owl_lsp_terms::{Keyword, Node, Scope, Term, Terms, vocabulary};

use super::grammar::VerbForm::{self, Plural, Singular};
use super::grammar::VerbPolarity::{self, Affirmative, Negative};
use super::grammar::{NounPhrase, all_of, conjugate, indefinite, list, plural, predicates, that};
use super::property::PropertyPhrase;
use crate::description::Description;
use crate::dl::Dl;
use crate::names::Namer;

/// Nobody can follow a sentence nested more deeply than this.
const DEEPEST: usize = 7;
/// A longer list of predicates repeats their verb.
const MOST_SHARING_A_VERB: usize = 3;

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

#[derive(Clone, Copy, PartialEq, Eq)]
enum Junction {
    Intersection,
    Union,
}

/// Writes English for expressions at some depth of nesting.
#[derive(Clone, Copy)]
pub(crate) struct English<'a> {
    pub terms: &'a Terms,
    pub dl: Dl<'a>,
    namer: Namer<'a>,
    depth: usize,
    /// Of the neighbour that is being introduced: "has a topping (#2) that …".
    neighbour_number: Option<usize>,
}

impl<'a> English<'a> {
    pub fn new(namer: Namer<'a>) -> English<'a> {
        English { terms: namer.terms, dl: Dl::new(namer), namer, depth: 0, neighbour_number: None }
    }

    pub fn with_neighbour_number(self, neighbour_number: Option<usize>) -> Self {
        English { neighbour_number, ..self }
    }

    fn deeper(self) -> Self {
        English { depth: self.depth + 1, neighbour_number: None, ..self }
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
        if self.depth >= DEEPEST {
            return format!("{be} …");
        }
        let sort = if keyword.as_str().starts_with("Data") { Sort::Data } else { Sort::Object };
        let restriction = |property: Term, quantifier: Quantifier, filler: Description| {
            self.restriction(&self.property(property, sort), quantifier, filler, form)
        };
        match (keyword, arguments) {
            (ObjectIntersectionOf | DataIntersectionOf, _) => {
                self.junction(Junction::Intersection, arguments, polarity, form)
            }
            (ObjectUnionOf | DataUnionOf, _) => {
                self.junction(Junction::Union, arguments, polarity, form)
            }
            (ObjectOneOf | DataOneOf, _) => {
                let names = arguments.iter().map(|&one| self.individual(one));
                if negated && arguments.len() > 1 {
                    format!("{} neither {}", conjugate("is", form, Affirmative), list(names, "nor"))
                } else {
                    format!("{be} {}", list(names, "or"))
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
                    return format!("{be} {}", self.dl.term(term));
                };
                let filler = filler.first().copied().map_or(Description::ANYTHING, Description::of);
                match cardinality(keyword, number, polarity) {
                    Some(quantifier) => restriction(property, quantifier, filler),
                    None => self.predicate(Description::of(vocabulary::NOTHING), form),
                }
            }
            _ => format!("{be} {}", self.dl.term(term)),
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

    /// "a Sheep", "no topping", "at most 2 toppings of type Cheese".
    pub fn quantified(
        self,
        noun: Option<&str>,
        quantifier: Quantifier,
        description: Description,
    ) -> NounPhrase {
        let is_bare_thing = || noun.is_none() && self.head(description).is_none();
        let singular = || self.singular(noun, description);
        let counted = |words: &str, number: u64| match number {
            1 => NounPhrase::singular(format!("{words} one {}", singular())),
            _ => NounPhrase::plural(format!("{words} {number} {}", self.plural(noun, description))),
        };
        match quantifier {
            Quantifier::SOME if is_bare_thing() => {
                NounPhrase::singular(format!("some{}", singular()))
            }
            Quantifier::SOME => NounPhrase::singular(indefinite(&singular())),
            Quantifier::NO | Quantifier::Exactly(0) => {
                let space = if is_bare_thing() { "" } else { " " };
                NounPhrase::singular(format!("no{space}{}", singular()))
            }
            Quantifier::Only => {
                NounPhrase::plural(format!("only {}", self.plural(noun, description)))
            }
            Quantifier::AtLeast(number) => counted("at least", number),
            Quantifier::AtMost(number) => counted("at most", number),
            Quantifier::Exactly(number) | Quantifier::NotExactly(number) => {
                counted("exactly", number)
            }
        }
    }

    /// "toppings of type Cheese", "things that eat a Sheep".
    pub fn plural(self, noun: Option<&str>, description: Description) -> String {
        format!("{}{}", plural(noun.unwrap_or("thing")), self.relative_clause(description, Plural))
    }

    /// "topping that is a Cheese", "Brain that is part of a Sheep", "thing that eats a Sheep".
    pub fn singular(self, noun: Option<&str>, description: Description) -> String {
        self.named_by_head(description).filter(|_| noun.is_none()).unwrap_or_else(|| {
            let clause = self.relative_clause(description, Singular);
            format!("{}{}{clause}", noun.unwrap_or("thing"), self.number_suffix())
        })
    }

    /// The named class that a description is, or is an intersection with.
    pub fn head(self, description: Description) -> Option<Term> {
        let description = description.normalized(self.terms);
        let named = |term: &Term| self.noun(Description::of(*term)).is_some();
        match self.terms.applied(description.term) {
            _ if description.negated => None,
            Some((Keyword::ObjectIntersectionOf, members)) => members.iter().copied().find(named),
            _ => Some(description.term).filter(named),
        }
    }

    fn named_by_head(self, description: Description) -> Option<String> {
        let head = self.head(description)?;
        let noun = self.noun(Description::of(head))? + &self.number_suffix();
        let mut rest = match self.terms.applied(description.normalized(self.terms).term) {
            Some((Keyword::ObjectIntersectionOf, members)) => members.to_vec(),
            _ => Vec::new(),
        };
        rest.retain(|&member| member != head);
        if rest.is_empty() {
            return Some(noun);
        }
        let said = self.deeper().junction(Junction::Intersection, &rest, Affirmative, Singular);
        let clauses = match rest[..] {
            [_] => that(&said),
            _ => self.relative_clauses(&rest, said, Singular),
        };
        Some(format!("{noun} {clauses}"))
    }

    fn number_suffix(self) -> String {
        self.neighbour_number.map(|number| format!(" (#{number})")).unwrap_or_default()
    }

    /// Says "that" before each conjunct, or the later ones would seem to be about the owner: "has
    /// no child that is a Doctor and that has a son". Deeper lists have brackets instead.
    fn relative_clauses(self, conjuncts: &[Term], said: String, form: VerbForm) -> String {
        if self.depth > 0 || conjuncts.iter().all(|&member| self.is_iri(member)) {
            return format!("that {said}");
        }
        let inner = self.deeper().deeper();
        let clause = |&member: &Term| that(&inner.predicate(Description::of(member), form));
        list(conjuncts.iter().map(clause), "and")
    }

    /// Empty for a description that says nothing, else with a space in front.
    fn relative_clause(self, description: Description, form: VerbForm) -> String {
        use Keyword::*;
        let description = description.normalized(self.terms);
        if description.is_anything() {
            return String::new();
        }
        let predicate = self.deeper().predicate(description, form);
        let are_named = |members: &[Term]| members.iter().all(|&member| self.is_iri(member));
        match self.terms.applied(description.term) {
            Some((ObjectIntersectionOf, members @ [_, _, ..]))
                if !description.negated && !are_named(members) =>
            {
                format!(" {}", self.relative_clauses(members, predicate, form))
            }
            Some((
                ObjectIntersectionOf | ObjectUnionOf | DataIntersectionOf | DataUnionOf,
                members,
            )) if !are_named(members) => format!(" that {predicate}"),
            _ => match predicate.strip_prefix("are of type ") {
                Some(types) => format!(" of type {types}"),
                None => format!(" {}", that(&predicate)),
            },
        }
    }

    fn junction(
        self,
        junction: Junction,
        members: &[Term],
        polarity: VerbPolarity,
        form: VerbForm,
    ) -> String {
        let negated = polarity == Negative;
        if let &[only] = members {
            return self.predicate(Description { term: only, negated }, form);
        }
        let conjunction = match (junction, polarity) {
            (Junction::Intersection, Affirmative) | (Junction::Union, Negative) => "and",
            _ => "or",
        };
        let be = conjugate("is", form, Affirmative);
        let named = |&member: &Term| {
            self.is_iri(member)
                && ![vocabulary::THING, vocabulary::NOTHING, vocabulary::LITERAL].contains(&member)
        };
        if members.iter().all(named) {
            let names = members.iter().map(|&member| self.name(member));
            if form == Plural && !negated {
                return format!("{be} of type {}", list(names, conjunction));
            }
            let nouns = names.map(|name| indefinite(&name));
            return match (junction, polarity) {
                (Junction::Intersection, Negative) => {
                    format!("{} {}", conjugate("is", form, Negative), all_of(nouns))
                }
                (Junction::Union, Negative) => format!("{be} neither {}", list(nouns, "nor")),
                (_, Affirmative) => format!("{be} {}", list(nouns, conjunction)),
            };
        }
        let inner = self.deeper();
        let said = members.iter().map(|&term| inner.predicate(Description { term, negated }, form));
        let text = if members.len() <= MOST_SHARING_A_VERB {
            predicates(said.collect(), conjunction)
        } else {
            list(said, conjunction)
        };
        // Brackets show where a nested list ends.
        if self.depth > 1 { format!("({text})") } else { text }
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
