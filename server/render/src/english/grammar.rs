//! Articles, plurals, verb forms and lists.

use self::VerbForm::{Conditional, Plural, Singular};
use self::VerbPolarity::{Affirmative, Negative};
use crate::text::with_commas;

/// Longer lists are cut, with a count of the rest.
const LONGEST_LIST: usize = 10;

pub(crate) const PREPOSITIONS: &[&str] = &[
    "about",
    "above",
    "across",
    "after",
    "against",
    "along",
    "among",
    "around",
    "as",
    "at",
    "before",
    "behind",
    "below",
    "beneath",
    "beside",
    "between",
    "beyond",
    "by",
    "during",
    "for",
    "from",
    "in",
    "inside",
    "into",
    "near",
    "of",
    "on",
    "onto",
    "outside",
    "over",
    "than",
    "through",
    "throughout",
    "to",
    "toward",
    "towards",
    "under",
    "upon",
    "via",
    "with",
    "within",
    "without",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum VerbForm {
    /// "it eats"
    Singular,
    /// "they eat"
    Plural,
    /// "it would eat"
    Conditional,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum VerbPolarity {
    /// "it eats"
    Affirmative,
    /// "it does not eat"
    Negative,
}

pub(crate) struct NounPhrase {
    pub text: String,
    /// Of a verb that has this as its subject.
    pub form: VerbForm,
}

impl NounPhrase {
    pub fn singular(text: String) -> NounPhrase {
        NounPhrase { text, form: Singular }
    }

    pub fn plural(text: String) -> NounPhrase {
        NounPhrase { text, form: Plural }
    }
}

/// `verb` is in the third person singular.
pub(crate) fn conjugate(verb: &str, form: VerbForm, polarity: VerbPolarity) -> String {
    let not = if polarity == Negative { " not" } else { "" };
    match (verb, form, polarity) {
        ("is", Singular, _) => format!("is{not}"),
        ("is", Plural, _) => format!("are{not}"),
        ("can" | "may" | "must", ..) => format!("{verb}{not}"),
        (_, Conditional, _) => format!("would{not} {}", infinitive(verb)),
        (_, Singular, Affirmative) => verb.to_owned(),
        (_, Plural, Affirmative) => infinitive(verb),
        (_, Singular, Negative) => format!("does not {}", infinitive(verb)),
        (_, Plural, Negative) => format!("do not {}", infinitive(verb)),
    }
}

pub(crate) fn infinitive(verb: &str) -> String {
    const TAKE_ES: &[&str] = &["sses", "shes", "ches", "xes", "oes"];
    match verb {
        "is" => "be".into(),
        "has" => "have".into(),
        _ if verb.len() > 4 && verb.ends_with("ies") && !verb.ends_with("rlies") => {
            format!("{}y", &verb[..verb.len() - 3])
        }
        _ if TAKE_ES.iter().any(|ending| verb.ends_with(ending)) => verb[..verb.len() - 2].into(),
        _ => verb.strip_suffix('s').unwrap_or(verb).into(),
    }
}

pub(crate) fn plural(noun: &str) -> String {
    let is_preposition = |&(at, _): &(usize, &str)| {
        noun[at + 1..].split(' ').next().is_some_and(|word| PREPOSITIONS.contains(&word))
    };
    if let Some((at, _)) = noun.match_indices(' ').find(is_preposition)
        && !noun.starts_with('\'')
    {
        return format!("{}{}", plural(&noun[..at]), &noun[at..]);
    }
    let ends = |endings: &[&str]| endings.iter().any(|ending| noun.ends_with(ending));
    if noun.chars().count() < 3 || !noun.ends_with(|last: char| last.is_ascii_lowercase()) {
        format!("{noun} values")
    } else if ends(&["child"]) {
        format!("{noun}ren")
    } else if ends(&["wife"]) {
        format!("{}ves", &noun[..noun.len() - 2])
    } else if ends(&["ss", "us", "x", "ch", "sh"]) {
        format!("{noun}es")
    } else if ends(&["s"]) {
        noun.to_owned()
    } else if ends(&["y"]) && !ends(&["ay", "ey", "oy", "uy"]) {
        format!("{}ies", &noun[..noun.len() - 1])
    } else {
        format!("{noun}s")
    }
}

/// The noun with "a" or "an", chosen by how its first word is most likely said.
pub(crate) fn indefinite(noun: &str) -> String {
    let word: String = noun
        .trim_start_matches('\'')
        .chars()
        .take_while(char::is_ascii_alphabetic)
        .take(6)
        .collect();
    let spelled_out = word.len() == 1 || (word.len() <= 3 && word == word.to_ascii_uppercase());
    let word = word.to_ascii_lowercase();
    let starts = |starts: &[&str]| starts.iter().any(|start| word.starts_with(start));
    let vowel = if spelled_out {
        word.starts_with(['a', 'e', 'f', 'h', 'i', 'l', 'm', 'n', 'o', 'r', 's', 'x'])
    } else if starts(&["hour", "hono", "heir", "unin", "unid"]) {
        true
    } else {
        word.starts_with(['a', 'e', 'i', 'o', 'u'])
            && !starts(&["uni", "use", "usa", "uti", "ure", "uri", "ute", "eu", "one"])
    };
    format!("{} {noun}", if vowel { "an" } else { "a" })
}

/// "a, b and c". Only the items that are shown are written.
pub(crate) fn list(items: impl ExactSizeIterator<Item = String>, conjunction: &str) -> String {
    let count = items.len();
    let shown = if count > LONGEST_LIST { LONGEST_LIST - 2 } else { count };
    let mut items: Vec<String> = items.take(shown).collect();
    if shown < count {
        items.push(format!("{} more", with_commas(count - shown)));
    }
    let Some(last) = items.pop() else { return String::new() };
    // Without a comma the last item would seem to belong to a relative clause before it.
    let open_ended = |item: &String| has_word(item, &[" that ", " or ", " and "]);
    let comma = if items.last().is_some_and(open_ended) { "," } else { "" };
    if items.is_empty() {
        last
    } else {
        format!("{}{comma} {conjunction} {last}", items.join(", "))
    }
}

/// "a or b". A longer list says at its start that it is one of alternatives: "either a, b or c".
pub(crate) fn any_of(items: impl ExactSizeIterator<Item = String>) -> String {
    let either = if items.len() > 2 { "either " } else { "" };
    format!("{either}{}", list(items, "or"))
}

/// Whether one of the words stands in the text, other than in a quoted label.
pub(crate) fn has_word(text: &str, words: &[&str]) -> bool {
    text.split('\'').step_by(2).any(|part| words.iter().any(|word| part.contains(word)))
}

/// "both a and b", "at once a, b and c".
pub(crate) fn all_of(items: impl ExactSizeIterator<Item = String>) -> String {
    let opening = match items.len() {
        0 | 1 => "",
        2 => "both ",
        _ => "at once ",
    };
    format!("{opening}{}", list(items, "and"))
}

/// Predicates that all hold: "is a Cat and a Pet", "is a Cat and eats a Fish".
pub(crate) fn all_predicates(items: Vec<String>) -> String {
    match shared_verb(&items) {
        Some(verb) => format!("{verb}{}", list(without(verb, &items), "and")),
        None => list(items.into_iter(), "and"),
    }
}

/// Predicates of which one holds: "is a Cat or a Dog", "either is a Cat or eats a Fish".
pub(crate) fn any_predicate(items: Vec<String>) -> String {
    if let Some(verb) = shared_verb(&items) {
        return format!("{verb}{}", any_of(without(verb, &items)));
    }
    let would = if items.iter().all(|item| item.starts_with("would ")) { "would " } else { "" };
    let either = if items.len() > 1 { "either " } else { "" };
    format!("{would}{either}{}", list(without(would, &items), "or"))
}

/// The verb that all the predicates start with, if saying it once leaves them clear.
fn shared_verb(items: &[String]) -> Option<&'static str> {
    let (_, earlier) = items.split_last()?;
    let is_clear = !earlier.iter().any(|item| has_word(item, &[" that ", " of "]))
        && !items.iter().any(|item| has_word(item, &[" or ", " and "]));
    let verbs =
        ["would be the same as ", "is the same as ", "would be ", "would have ", "is ", "has "];
    verbs.into_iter().filter(|_| is_clear).find(|verb| {
        items.iter().all(|item| {
            item.strip_prefix(verb).is_some_and(|rest| {
                verb.ends_with(" as ") || ["a ", "an ", "at "].iter().any(|it| rest.starts_with(it))
            })
        })
    })
}

fn without(start: &str, items: &[String]) -> impl ExactSizeIterator<Item = String> {
    items.iter().map(|item| item[start.len()..].to_owned())
}

/// A relative clause: "that eats a Sheep", and "that an Owl catches" for an inverse.
pub(crate) fn that(predicate: &str) -> String {
    let inverse = predicate.strip_prefix("is something that ");
    format!("that {}", inverse.or(predicate.strip_prefix("are things that ")).unwrap_or(predicate))
}
