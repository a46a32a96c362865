//! Axioms as statements.

use owl_lsp_matrix::Sort;
use owl_lsp_terms::{Keyword, Term, vocabulary};

use super::expression::{English, Quantifier};
use super::grammar::VerbForm::{Plural, Singular};
use super::grammar::VerbPolarity::{self, Affirmative, Negative};
use super::grammar::{NounPhrase, all_of, any_of, indefinite, list};
use super::property::PropertyPhrase;
use crate::description::Description;
use crate::dl::key_properties;
use crate::text::nth_symbol;

/// A comma ends a subject with a relative clause that has more bytes than this.
const LONGEST_WITHOUT_COMMA: usize = 50;

/// An axiom as one sentence, such as "Every Penguin is a Bird."
pub(crate) fn sentence(english: English, axiom: Term) -> String {
    const OPENERS: &[&str] =
        &["every", "everything", "whatever", "nothing", "no", "if", "the", "a", "an", "to"];
    let mut text = claim(english, axiom);
    // A user's name keeps its case.
    if text.split(' ').next().is_some_and(|word| OPENERS.contains(&word)) {
        text[..1].make_ascii_uppercase();
    }
    text + "."
}

/// What an axiom says, without a capital or a full stop.
pub(crate) fn claim(english: English, axiom: Term) -> String {
    let parts = english.terms.applied(axiom);
    let claim = parts.and_then(|(keyword, arguments)| claim_of(english, keyword, arguments));
    claim.unwrap_or_else(|| english.dl.term(axiom))
}

pub(crate) fn claim_of(english: English, keyword: Keyword, arguments: &[Term]) -> Option<String> {
    let sort = if keyword.as_str().contains("Data") { Sort::Data } else { Sort::Object };
    about_classes(english, keyword, arguments)
        .or_else(|| about_properties(english, keyword, arguments, sort))
        .or_else(|| about_individuals(english, keyword, arguments, sort))
        .or_else(|| about_names(english, keyword, arguments))
}

/// "every Penguin is a Bird", "no Penguin is a Flier".
pub(crate) fn inclusion(english: English, sub: Term, sup: Description) -> String {
    let sup = sup.normalized(english.terms);
    let members = Description::of(sub).normalized(english.terms);
    let subject = english.singular(None, Description::of(sub));
    let space = if english.head(Description::of(sub)).is_none() { "" } else { " " };
    let is_long = subject.contains(" that ") && subject.len() > LONGEST_WITHOUT_COMMA;
    let pause = if is_long { "," } else { "" };
    if sub == vocabulary::NOTHING {
        format!("whatever is in owl:Nothing {}", english.predicate(sup, Singular))
    } else if sub == vocabulary::THING && sup.is_nothing() {
        "nothing exists".into()
    } else if sup.is_nothing() && members.negated {
        format!("everything {}", english.predicate(members.complement(), Singular))
    } else if sup.is_nothing() {
        format!("nothing {}", english.predicate(Description::of(sub), Singular))
    } else if let Some(forbidden) = forbidden(english, sup) {
        format!("no{space}{subject}{pause} {forbidden}")
    } else {
        format!("every{space}{subject}{pause} {}", english.predicate(sup, Singular))
    }
}

/// What a description rules out, if that is all it does. "No Vegan eats an Animal" reads better
/// than "every Vegan eats no Animal", and "every … does not" could be taken in two ways.
fn forbidden(english: English, description: Description) -> Option<String> {
    use Keyword::*;
    let forbids = match english.terms.applied(description.term) {
        Some((ObjectAllValuesFrom | DataAllValuesFrom, &[.., filler]))
            if english.outline.is_none() =>
        {
            !description.negated && Description::of(filler).normalized(english.terms).negated
        }
        _ => description.negated,
    };
    forbids.then(|| english.predicate(description.complement(), Singular))
}

/// "nothing is both a Cat and a Dog".
pub(crate) fn disjointness(english: English, classes: &[Term]) -> String {
    let is_noun = |class| english.noun(Description::of(class)).is_some();
    let each = classes.iter().map(|&class| some_member(english, class));
    match *classes {
        [first, second] if is_noun(first) && first == second => {
            format!("{} is disjoint with itself", english.name(first))
        }
        [first, second] if is_noun(first) && is_noun(second) => {
            format!("nothing is {}", all_of(each))
        }
        [first, second] => {
            format!("{} is disjoint with {}", english.operand(first), english.operand(second))
        }
        _ => format!("nothing is more than one of {}", list(each, "and")),
    }
}

/// "a Cat", "something that eats a Sheep".
fn some_member(english: English, class: Term) -> String {
    english.quantified(None, Quantifier::SOME, Description::of(class)).text
}

/// What follows "to be". A union of names needs no "something that is".
fn to_be(english: English, class: Term) -> String {
    use Keyword::*;
    let member = some_member(english, class);
    let is_union_of_names = match english.terms.applied(class) {
        Some((ObjectUnionOf | DataUnionOf | ObjectOneOf | DataOneOf, members)) => {
            members.iter().all(|&member| english.terms.applied(member).is_none())
        }
        _ => false,
    };
    match member.strip_prefix("something that is ") {
        Some(names) if is_union_of_names => names.to_owned(),
        _ => member,
    }
}

fn about_classes(english: English, keyword: Keyword, arguments: &[Term]) -> Option<String> {
    use Keyword::*;
    let a = |class: &Term| to_be(english, *class);
    Some(match (keyword, arguments) {
        (SubClassOf, &[sub, sup]) => inclusion(english, sub, Description::of(sup)),
        (EquivalentClasses | DatatypeDefinition, [first, second]) => {
            let swap = !english.is_iri(*first) && english.is_iri(*second);
            let (defined, definition) = if swap { (second, first) } else { (first, second) };
            match *definition {
                vocabulary::NOTHING => inclusion(english, *defined, Description::of(*definition)),
                vocabulary::THING => inclusion(english, *definition, Description::of(*defined)),
                _ => format!("to be {} is to be {}", a(defined), a(definition)),
            }
        }
        (EquivalentClasses, _) => {
            format!(
                "to be any of these is to be all of them: {}",
                list(arguments.iter().map(a), "and")
            )
        }
        (DisjointClasses, _) => disjointness(english, arguments),
        (DisjointUnion, [class, parts @ ..]) => {
            let never = if parts.len() == 2 { "both" } else { "two of these" };
            let parts = any_of(parts.iter().map(a));
            format!("to be {} is to be {parts}, and nothing is {never}", a(class))
        }
        (HasKey, &[class, ref lists @ ..]) => {
            let keys = key_properties(english.terms, lists);
            let keys = list(keys.iter().map(|&key| english.name(key)), "and");
            format!("no two named {} agree on {keys}", english.plural(None, Description::of(class)))
        }
        _ => return None,
    })
}

fn about_properties(
    english: English,
    keyword: Keyword,
    arguments: &[Term],
    sort: Sort,
) -> Option<String> {
    use Keyword::*;
    let phrase = |property: Term| english.property(property, sort);
    let relates = |from: &str, property: Term, to: &str, polarity: VerbPolarity| {
        format!("{from} {}", phrase(property).to(to, Sort::Object, Singular, polarity))
    };
    let names = || list(arguments.iter().map(|&each| english.name(each)), "and");
    let has_some = |property: &PropertyPhrase| {
        english.restriction(property, Quantifier::SOME, Description::ANYTHING, Singular)
    };
    Some(match (keyword, arguments) {
        (SubObjectPropertyOf | SubDataPropertyOf, &[sub, sup]) => {
            let chain = match english.terms.applied(sub) {
                Some((ObjectPropertyChain, chain)) => chain,
                _ => std::slice::from_ref(&sub),
            };
            let at = |index: usize| nth_symbol(index, &["x", "y", "z", "w"]);
            let chained = chain.iter().enumerate().map(|(index, &property)| {
                relates(&at(index), property, &at(index + 1), Affirmative)
            });
            format!(
                "if {}, then {}",
                list(chained, "and"),
                relates("x", sup, &at(chain.len()), Affirmative)
            )
        }
        (EquivalentObjectProperties | EquivalentDataProperties, _) => {
            format!("the properties {} relate the same pairs", names())
        }
        (DisjointObjectProperties | DisjointDataProperties, [_, _]) => {
            format!("no pair is related by both {}", names())
        }
        (DisjointObjectProperties | DisjointDataProperties, _) => {
            format!("no pair is related by more than one of {}", names())
        }
        (InverseObjectProperties, &[first, second]) => {
            let (there, back) =
                (relates("x", first, "y", Affirmative), relates("y", second, "x", Affirmative));
            format!("if {there}, then {back}, and the other way round")
        }
        (ObjectPropertyDomain | DataPropertyDomain, &[property, class]) => {
            let has = has_some(&phrase(property));
            let class = Description::of(class).normalized(english.terms);
            match forbidden(english, class) {
                Some(forbidden) => format!("nothing that {has} {forbidden}"),
                None => format!("whatever {has} {}", english.predicate(class, Singular)),
            }
        }
        (ObjectPropertyRange | DataPropertyRange, &[property, range]) => {
            let range = Description::of(range).normalized(english.terms);
            let predicate = english.predicate(range, Singular);
            match (phrase(property).noun(), forbidden(english, range)) {
                (Some(noun), Some(forbidden)) => format!("no {noun} {forbidden}"),
                (Some(noun), None) => format!("every {noun} {predicate}"),
                (None, _) => {
                    format!("if {}, then y {predicate}", relates("x", property, "y", Affirmative))
                }
            }
        }
        (FunctionalObjectProperty | FunctionalDataProperty, &[property]) => {
            let phrase = phrase(property);
            let several = format!("more than one {}", phrase.noun().unwrap_or("thing"));
            format!(
                "nothing {}",
                phrase.predicate(&NounPhrase::singular(several), Singular, Affirmative)
            )
        }
        (InverseFunctionalObjectProperty, &[property]) => {
            let phrase = phrase(property);
            let same = format!("the same {}", phrase.noun().unwrap_or("thing"));
            format!(
                "no two things {}",
                phrase.predicate(&NounPhrase::singular(same), Plural, Affirmative)
            )
        }
        (ReflexiveObjectProperty, &[property]) => {
            relates("everything", property, "itself", Affirmative)
        }
        (IrreflexiveObjectProperty, &[property]) => {
            relates("nothing", property, "itself", Affirmative)
        }
        (SymmetricObjectProperty | AsymmetricObjectProperty, &[property]) => {
            let polarity = if keyword == SymmetricObjectProperty { Affirmative } else { Negative };
            let back = relates("y", property, "x", polarity);
            format!("if {}, then {back}", relates("x", property, "y", Affirmative))
        }
        (TransitiveObjectProperty, &[property]) => {
            let relates = |from, to| relates(from, property, to, Affirmative);
            format!(
                "if {} and {}, then {}",
                relates("x", "y"),
                relates("y", "z"),
                relates("x", "z")
            )
        }
        _ => return None,
    })
}

fn about_individuals(
    english: English,
    keyword: Keyword,
    arguments: &[Term],
    sort: Sort,
) -> Option<String> {
    use Keyword::*;
    let names = |terms: &[Term]| list(terms.iter().map(|&each| english.individual(each)), "and");
    let relates = |property: Term, subject: Term, value: Term, polarity: VerbPolarity| {
        let phrase = english.property(property, sort);
        let predicate = phrase.to(&english.individual(value), sort, Singular, polarity);
        format!("{} {predicate}", english.individual(subject))
    };
    Some(match (keyword, arguments) {
        (ClassAssertion | ClassAtom | DataRangeAtom, &[class, individual]) => {
            let predicate = english.predicate(Description::of(class), Singular);
            format!("{} {predicate}", english.individual(individual))
        }
        (
            ObjectPropertyAssertion | DataPropertyAssertion | ObjectPropertyAtom | DataPropertyAtom,
            &[property, subject, value],
        ) => relates(property, subject, value, Affirmative),
        (
            NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion,
            &[property, subject, value],
        ) => relates(property, subject, value, Negative),
        (SameIndividual | SameIndividualAtom, _) => {
            format!("{} are the same", names(arguments))
        }
        (DifferentIndividuals | DifferentIndividualsAtom, [_, _]) => {
            format!("{} are different", names(arguments))
        }
        (DifferentIndividuals, _) => format!("{} are all different", names(arguments)),
        (BuiltInAtom, &[built_in, ref rest @ ..]) => {
            format!("{} holds of {}", english.name(built_in), names(rest))
        }
        (Body | Head, _) => list(arguments.iter().map(|&atom| claim(english, atom)), "and"),
        (DLSafeRule, &[body, head]) => match (claim(english, body), claim(english, head)) {
            (body, head) if body.is_empty() && head.is_empty() => "nothing is possible".into(),
            (body, head) if body.is_empty() => head,
            (body, head) if head.is_empty() => {
                format!("no named individuals are such that {body}")
            }
            (body, head) => format!("if {body}, then {head}"),
        },
        _ => return None,
    })
}

fn about_names(english: English, keyword: Keyword, arguments: &[Term]) -> Option<String> {
    use Keyword::*;
    let name = |term: Term| english.name(term);
    let is = |entity: Term, kind: &str| format!("{} is {}", name(entity), indefinite(kind));
    Some(match (keyword, arguments) {
        (Declaration, &[entity]) => claim(english, entity),
        (Class, &[entity]) => is(entity, "class"),
        (Datatype, &[entity]) => is(entity, "datatype"),
        (ObjectProperty, &[entity]) => is(entity, "object property"),
        (DataProperty, &[entity]) => is(entity, "data property"),
        (AnnotationProperty, &[entity]) => is(entity, "annotation property"),
        (NamedIndividual, &[entity]) => is(entity, "individual"),
        (AnnotationAssertion, &[property, subject, value]) => {
            format!("{} has the {} {}", name(subject), name(property), name(value))
        }
        (SubAnnotationPropertyOf, &[sub, sup]) => {
            format!("every {} annotation is also {} annotation", name(sub), indefinite(&name(sup)))
        }
        (AnnotationPropertyDomain, &[property, domain]) => {
            format!("the annotation property {} has the domain {}", name(property), name(domain))
        }
        (AnnotationPropertyRange, &[property, range]) => {
            format!("the annotation property {} has the range {}", name(property), name(range))
        }
        _ => return None,
    })
}
