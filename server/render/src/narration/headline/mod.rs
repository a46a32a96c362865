//! The headline of a proof: what follows, or the clash and one axiom's part in it.
//!
//! `account` gathers what the proof has to say, with `ending` choosing among its cases and `clash`
//! giving the words. Here they become phrasings, of which `fitting` finds one that has room.

mod account;
mod clash;
mod counting;
mod ending;
mod fitting;
mod mentions;

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_terms::{EntityKind, Keyword, Term};

pub(crate) use self::account::ClashAccount;
use self::fitting::{fits, shortened};
use self::mentions::{entities, mentions};
use super::used_part::UsedPart;
use crate::english::English;
use crate::english::axiom::claim;
use crate::english::grammar::VerbForm::Conditional;
use crate::english::grammar::indefinite;
use crate::notation::Notation;
use crate::text::with_commas;

const DEFAULT_ROOM: usize = 160;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HeadlineOptions {
    /// The cited axiom on which the headline is shown, and whose part in the clash it names.
    pub axiom: Option<Term>,
    /// How many characters it may have.
    pub room: usize,
}

impl Default for HeadlineOptions {
    fn default() -> HeadlineOptions {
        HeadlineOptions { axiom: None, room: DEFAULT_ROOM }
    }
}

/// `account` is of the proof of a conflict, if there is one.
pub(crate) fn headline(
    notation: Notation,
    goal: Goal,
    axioms: &[Term],
    options: HeadlineOptions,
    account: Option<ClashAccount>,
) -> String {
    let (english, room) = (English::new(notation.namer), options.room);
    let class = match goal {
        Goal::Entailed(axiom) => {
            return shortened(notation, &[axiom], room, &|it| claim(it, axiom));
        }
        Goal::Unsatisfiable(class) => Some(class),
        Goal::Inconsistent => None,
    };
    let account =
        account.unwrap_or_default().completed(english.terms, class, axioms, options.axiom);
    let conflict = Conflict { class, axiom_count: axioms.len(), account };
    let ClashAccount { words, part, .. } = &conflict.account;
    let plain = words.whole.iter().chain(&words.of_one_case).filter(|_| options.axiom.is_none());
    let with_part = part.iter().flat_map(|part| conflict.with_part(english, part));
    let reasons = plain.cloned().chain(with_part).map(|reason| (":", reason));
    let bare = part.iter().map(|part| (", since", conflict.stated(english, part)));
    let mut headlines = reasons.chain(bare).map(|(link, reason)| {
        let is_named = |it| mentions(english, &reason, it, EntityKind::Individual);
        format!("{}{link} {reason}", conflict.finding(english, &is_named))
    });
    headlines.find(|it| fits(it, room)).unwrap_or_else(|| {
        let mut named = part.as_ref().map(UsedPart::operands).unwrap_or_default();
        named.extend(class.iter().chain(&conflict.account.individuals));
        shortened(notation, &named, room, &|english| conflict.shortest(english))
    })
}

struct Conflict {
    /// None if the ontology is inconsistent.
    class: Option<Term>,
    axiom_count: usize,
    account: ClashAccount,
}

impl Conflict {
    /// It names an individual, unless the words after it do.
    fn finding(&self, english: English, is_named: &dyn Fn(Term) -> bool) -> String {
        let individuals = &self.account.individuals;
        match (self.class, individuals.first()) {
            (Some(class), _) if english.is_iri(class) => {
                format!("nothing can be {}", indefinite(&english.name(class)))
            }
            (Some(class), _) => format!("nothing can be of type {}", english.operand(class)),
            (None, Some(&first)) if !individuals.iter().copied().any(is_named) => {
                format!("the ontology is inconsistent at {}", english.name(first))
            }
            (None, _) => "the ontology is inconsistent".to_owned(),
        }
    }

    /// The reasons that name the part, with the one first that says most.
    fn with_part(&self, english: English, part: &UsedPart) -> Vec<String> {
        let ClashAccount { words, closing, .. } = &self.account;
        let stated = self.stated(english, part);
        let is_closing = closing.as_ref() == Some(part);
        let shows = |clash: &&String| {
            is_closing && clash.ends_with(&stated) || self.shows(english, clash, part)
        };
        let mut reasons: Vec<String> =
            words.whole.iter().chain(&words.of_one_case).filter(shows).cloned().collect();
        let leading_to = |clash: &String| leading_to(&stated, clash);
        // The clash's own words would only say the part again.
        if reasons.is_empty() {
            reasons.extend(words.of_one_case.iter().chain(&words.whole).take(1).map(leading_to));
        }
        // One disjointness does not read as going against another.
        let is_disjointness = matches!(part, UsedPart::Axiom(Keyword::DisjointClasses, _));
        if let Some(closing) = closing.as_ref().filter(|_| !is_closing && !is_disjointness) {
            let (breached, own) = (closing.brief_claim(english), entities(english.terms, part));
            // "But" needs halves that speak of the same thing.
            reasons.push(
                match entities(english.terms, closing).iter().any(|it| own.contains(it)) {
                    true => format!("{stated}, but {breached}"),
                    false => format!("{stated}, so \"{breached}\" fails"),
                },
            );
            reasons.extend(words.gist.iter().map(leading_to));
        } else if closing.is_none() {
            reasons.extend(words.gist.iter().map(leading_to));
        }
        reasons.extend(match self.axiom_count {
            0 | 1 => None,
            2 => Some(format!("{stated}, which clashes with another axiom")),
            all => {
                Some(format!("{stated}, which clashes with {} other axioms", with_commas(all - 1)))
            }
        });
        reasons
    }

    /// Whether the words of the clash say what the part contributes.
    fn shows(&self, english: English, clash: &str, part: &UsedPart) -> bool {
        use Keyword::*;
        // A clash may name these axioms' entities and not tell how they are linked.
        let is_implicit = matches!(
            part,
            UsedPart::Axiom(
                ObjectPropertyDomain
                    | ObjectPropertyRange
                    | DataPropertyDomain
                    | SubObjectPropertyOf
                    | SubDataPropertyOf
                    | InverseObjectProperties
                    | EquivalentObjectProperties
                    | EquivalentDataProperties
                    | SymmetricObjectProperty
                    | TransitiveObjectProperty
                    | ReflexiveObjectProperty
                    | DLSafeRule,
                _
            )
        );
        if self.account.is_overcrowding && matches!(part, UsedPart::Axiom(DifferentIndividuals, _))
        {
            return true;
        }
        let is_named =
            |(entity, kind)| Some(entity) == self.class || mentions(english, clash, entity, kind);
        self.account.is_near
            && !is_implicit
            && entities(english.terms, part).into_iter().all(is_named)
    }

    fn shortest(&self, english: English) -> String {
        let count = with_commas(self.axiom_count);
        let reason = match &self.account.part {
            Some(part) => self.stated(english, part),
            None => format!("every way to satisfy {count} axioms ends in a contradiction"),
        };
        // The middle of the reason may yet be left out.
        let is_named = |individual| reason.starts_with(&format!("{} ", english.name(individual)));
        format!("{}: {reason}", self.finding(english, &is_named))
    }

    /// The unsatisfiable class itself is not named again.
    fn stated(&self, english: English, part: &UsedPart) -> String {
        match *part {
            UsedPart::Inclusion { sub, sup } if Some(sub) == self.class => {
                format!("it {}", english.predicate(sup, Conditional))
            }
            _ => part.brief_claim(english),
        }
    }
}

/// Joins an axiom's part to the clash. Only a clash that says what would be is its consequence.
fn leading_to(stated: &str, clash: &str) -> String {
    const WOULD_BE: &str = "it would be ";
    let opening = clash.split(';').flat_map(|it| it.split(", but ")).next().unwrap_or(clash);
    match clash.strip_prefix(WOULD_BE) {
        Some(rest) if stated.starts_with(WOULD_BE) => format!("{stated}, and so {rest}"),
        _ if !opening.contains(" would ") => format!("{stated}, and {clash}"),
        _ if stated.starts_with("it would ") => format!("{stated}, so {clash}"),
        _ => format!("since {stated}, {clash}"),
    }
}
