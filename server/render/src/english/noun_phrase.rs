//! Class expressions and data ranges as noun phrases: "a Sheep", "no topping that is a Meat".

use owl_lsp_terms::Term;

use super::expression::{English, Quantifier};
use super::grammar::VerbForm::{self, Plural, Singular};
use super::grammar::{NounPhrase, indefinite, list, plural, that};
use crate::description::{Description, Junction};

impl English<'_> {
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
        // "a car that is a Car" would say it twice.
        let is_said = |noun: &str| {
            self.head(description)
                .is_some_and(|head| self.is_iri(head) && self.name(head).eq_ignore_ascii_case(noun))
        };
        self.named_by_head(description).filter(|_| noun.is_none_or(is_said)).unwrap_or_else(|| {
            let clause = self.relative_clause(description, Singular);
            format!("{}{}{clause}", noun.unwrap_or("thing"), self.number_suffix())
        })
    }

    /// The named class that a description is, or is an intersection with.
    pub fn head(self, description: Description) -> Option<Term> {
        let conjuncts = description.conjuncts(self.terms);
        let most = match self.outline {
            Some(_) => 1,
            // A list of further conjuncts would have no visible end.
            None if self.depth > 0 => 2,
            None => usize::MAX,
        };
        let head = conjuncts.iter().find(|&&conjunct| self.noun(conjunct).is_some())?;
        (conjuncts.len() <= most).then_some(head.term)
    }

    fn named_by_head(self, description: Description) -> Option<String> {
        let head = Description::of(self.head(description)?);
        let noun = self.noun(head)? + &self.number_suffix();
        let mut rest = description.conjuncts(self.terms);
        rest.retain(|&conjunct| conjunct != head);
        Some(noun + &self.relative_clauses(&rest, Singular))
    }

    fn number_suffix(self) -> String {
        self.neighbour_number.map(|number| format!(" (#{number})")).unwrap_or_default()
    }

    /// Says "that" before each conjunct, or the later ones would seem to be about the owner: "has
    /// no child that is a Doctor and that has a son".
    fn relative_clauses(self, conjuncts: &[Description], form: VerbForm) -> String {
        match *conjuncts {
            [] => String::new(),
            [only] => self.relative_clause(only, form),
            _ if self.are_names(conjuncts) => {
                attached(&self.deeper().junction_of_names(true, conjuncts, form))
            }
            _ => {
                let inner = self.deeper().deeper();
                let clauses = conjuncts.iter().map(|&each| that(&inner.predicate(each, form)));
                format!(" {}", list(clauses, "and"))
            }
        }
    }

    /// Empty for a description that says nothing, else with a space in front.
    fn relative_clause(self, description: Description, form: VerbForm) -> String {
        let description = description.normalized(self.terms);
        let is_in_english = self.depth == 0 && self.outline.is_none();
        match Junction::of(self.terms, description) {
            _ if description.is_anything() => String::new(),
            Some(Junction { needs_all: true, members }) if is_in_english => {
                self.relative_clauses(&members, form)
            }
            _ => attached(&self.deeper().predicate(description, form)),
        }
    }
}

/// " that eats a Sheep", " of type Cheese".
fn attached(predicate: &str) -> String {
    match predicate.strip_prefix("are of ").or(predicate.strip_prefix("is of ")) {
        Some(types) => format!(" of {types}"),
        None => format!(" {}", that(predicate)),
    }
}
