//! Reads a property's name as a noun ("hasTopping") or as a verb ("eats", "part of").

use owl_lsp_matrix::Sort;
use owl_lsp_terms::{Keyword, Term, vocabulary};

use super::grammar::VerbForm::{self, Plural, Singular};
use super::grammar::VerbPolarity::{self, Affirmative};
use super::grammar::{NounPhrase, PREPOSITIONS, conjugate, has_word, indefinite, infinitive};
use crate::names::Namer;
use crate::text::quoted;

const MODALS: &[&str] = &["can", "may", "must"];
const LINKED_BY: &str = "linked by";

#[derive(Clone, Debug)]
pub(crate) enum PropertyPhrase {
    /// "has a topping"
    Noun(String),
    /// "directly develops from". If it is `backward`, the object does it to the subject.
    Verb { name: String, before: String, verb: String, after: String, backward: bool },
}

impl PropertyPhrase {
    pub fn new(namer: Namer, property: Term, sort: Sort) -> Self {
        if let Some((Keyword::ObjectInverseOf, &[inner])) = namer.terms.applied(property) {
            return Self::new(namer, inner, sort).inverse();
        }
        match property {
            vocabulary::TOP_OBJECT_PROPERTY => Self::linked_by("owl:topObjectProperty"),
            vocabulary::BOTTOM_OBJECT_PROPERTY => Self::linked_by("owl:bottomObjectProperty"),
            _ => Self::read(&namer.unquoted_name(property), sort),
        }
    }

    fn read(name: &str, sort: Sort) -> Self {
        let words = words(name);
        let is_preposition = |word: &String| PREPOSITIONS.contains(&word.as_str());
        let Some((first, rest)) = words.split_first() else { return Self::Noun(name.into()) };
        let ends_open = words.last().is_some_and(is_preposition);
        if first == "has" && !ends_open && rest.first().is_some_and(|it| !is_preposition(it)) {
            let article = rest.len() > 1 && ["a", "an", "the"].contains(&rest[0].as_str());
            return Self::Noun(rest[usize::from(article)..].join(" "));
        }
        let adverbs = words.iter().take_while(|word| is_adverb(word)).count();
        let verb = words.get(adverbs).filter(|word| is_verb(word));
        let participle = words.get(adverbs).is_some_and(|word| is_participle(word));
        let phrase = ends_open || participle && words.iter().any(is_preposition);
        // No object can follow "is made from grape", and no subject precede "process is result of".
        let takes_object = |verb: &str| {
            ends_open || words.len() <= adverbs + 1 + usize::from(MODALS.contains(&verb))
        };
        let has_own_subject = rest.iter().any(|word| word == "is" || word == "has");
        let name = quoted(name.into());
        match verb {
            _ if sort == Sort::Object && name.contains('…') => Self::linked_by(&name),
            _ if sort == Sort::Data && (verb.is_some() || phrase) => {
                Self::Noun(format!("{name} value"))
            }
            Some(verb) if takes_object(verb) => {
                Self::verb(name, &words[..adverbs], verb, &words[adverbs + 1..])
            }
            None if ends_open && !has_own_subject => Self::verb(name, &[], "is", &words),
            _ if sort == Sort::Object && !is_noun(&words) => Self::linked_by(&name),
            _ => Self::Noun(name),
        }
    }

    /// For a name that cannot be read as English.
    fn linked_by(name: &str) -> Self {
        Self::verb(name.into(), &[], "is", &[format!("{LINKED_BY} {name} to")])
    }

    fn verb(name: String, before: &[String], verb: &str, after: &[String]) -> Self {
        Self::Verb {
            name,
            before: before.iter().map(|word| format!("{word} ")).collect(),
            verb: verb.into(),
            after: after.iter().map(|word| format!(" {word}")).collect(),
            backward: false,
        }
    }

    pub fn inverse(self) -> Self {
        match self {
            Self::Noun(noun) => {
                let after = [indefinite(&noun), "of".into()];
                Self::verb(noun, &[], "is", &after)
            }
            Self::Verb { name, before, verb, after, backward } => {
                Self::Verb { name, before, verb, after, backward: !backward }
            }
        }
    }

    /// Words that stand in every use of the phrase.
    pub fn stem(&self) -> String {
        match self {
            Self::Noun(noun) => noun.clone(),
            Self::Verb { verb, after, .. } if after.is_empty() => infinitive(verb),
            Self::Verb { after, .. } => after.trim_start().to_owned(),
        }
    }

    /// What the things at the far end are called, if the name tells.
    pub fn noun(&self) -> Option<&str> {
        match self {
            Self::Noun(noun) => Some(noun),
            Self::Verb { .. } => None,
        }
    }

    /// "has two toppings", "eats two things". For a noun, `object` already holds it.
    pub fn predicate(&self, object: &NounPhrase, form: VerbForm, polarity: VerbPolarity) -> String {
        let NounPhrase { text: object, form: object_form } = object;
        match self {
            Self::Noun(_) => format!("{} {object}", conjugate("has", form, polarity)),
            Self::Verb { backward: false, .. } => {
                format!("{} {object}", self.verb_phrase(form, polarity))
            }
            Self::Verb { name, after, .. } if after.contains(LINKED_BY) || !is_plain(object) => {
                let be = conjugate("is", form, polarity);
                format!("{be} {LINKED_BY} inverse ({name}) to {object}")
            }
            Self::Verb { .. } => {
                let be = conjugate("is", form, polarity);
                let what = if form == Plural { "things" } else { "something" };
                format!("{be} {what} that {object} {}", self.verb_phrase(*object_form, Affirmative))
            }
        }
    }

    /// The link to one known thing: "has Ann as a child", "has the year 1901", "eats Dolly".
    pub fn to(&self, object: &str, sort: Sort, form: VerbForm, polarity: VerbPolarity) -> String {
        let numbered = object.rsplit_once(" #").filter(|_| !object.starts_with('"'));
        let described = object.strip_prefix("the ").or(numbered.map(|(noun, _)| noun));
        let is_description = described.is_some();
        let object = match self.noun() {
            Some(noun) if described == Some(noun) => object.to_owned(),
            Some(noun) if sort == Sort::Data && !is_description => format!("the {noun} {object}"),
            Some(noun) => format!("{object} as {}", indefinite(noun)),
            None => object.to_owned(),
        };
        self.predicate(&NounPhrase::singular(object), form, polarity)
    }

    /// The relative clause for the far end of a verb: "it eats", or backwards "eats it".
    pub fn reached_from(&self, subject: &str) -> String {
        let verb = self.verb_phrase(Singular, Affirmative);
        match self {
            Self::Verb { backward: true, .. } => format!("{verb} {subject}"),
            _ => format!("{subject} {verb}"),
        }
    }

    fn verb_phrase(&self, form: VerbForm, polarity: VerbPolarity) -> String {
        let Self::Verb { before, verb, after, .. } = self else { return String::new() };
        let verb = conjugate(verb, form, polarity);
        match verb.rsplit_once(' ') {
            Some((auxiliary, verb)) => format!("{auxiliary} {before}{verb}{after}"),
            None => format!("{before}{verb}{after}"),
        }
    }
}

/// Whether it reads well between "that" and a verb.
fn is_plain(object: &str) -> bool {
    !has_word(object, &[" that ", " or ", " and ", "type ("])
        && !["something", "nothing"].iter().any(|start| object.starts_with(start))
}

/// Splits at spaces, underscores, hyphens and humps. Words in capitals, such as DNA, stay so.
fn words(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';
    let has_spaces = name.contains(' ');
    let hyphens_break = !has_spaces && !name.contains('_');
    let breaks = |character| matches!(character, ' ' | '_') || hyphens_break && character == '-';
    for character in name.chars() {
        let hump = !has_spaces && character.is_uppercase() && previous.is_lowercase();
        match words.last_mut() {
            _ if breaks(character) => {}
            Some(word) if !breaks(previous) && !hump => word.push(character),
            _ => words.push(character.into()),
        }
        previous = character;
    }
    for word in &mut words {
        if word.len() > 1 && !word.chars().skip(1).any(char::is_uppercase) {
            *word = word.to_lowercase();
        }
    }
    words
}

/// False for "in taxon", "process has agent" and `RO_0015010`, which nothing can be said to have.
fn is_noun(words: &[String]) -> bool {
    let is_id = |word: &str| word.matches(char::is_numeric).count() > 2;
    !words.iter().any(|word| {
        is_id(word) || is_verb(word) || is_participle(word) || PREPOSITIONS.contains(&word.as_str())
    })
}

fn is_adverb(word: &str) -> bool {
    word.len() > 5 && word.ends_with("ly") && !["family", "assembly", "supply"].contains(&word)
}

fn is_verb(word: &str) -> bool {
    let noun_ending = ["ss", "us", "is", "as", "ics"].iter().any(|ending| word.ends_with(ending));
    ["is", "has"].contains(&word)
        || MODALS.contains(&word)
        || word.len() > 3 && word.ends_with('s') && !noun_ending
}

fn is_participle(word: &str) -> bool {
    word.len() > 3 && word.ends_with("ed")
        || ["made", "born", "built", "found", "held", "known", "written"].contains(&word)
}
