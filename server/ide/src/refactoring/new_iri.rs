//! The IRI of a new term: from the user's id range, or else after the pattern of the project's names.

use std::hash::{BuildHasher, RandomState};

use owl_lsp_ontology::{git_user_name, is_opaque};
use owl_lsp_terms::vocabulary::local_name;

use super::conventions::commonest;
use super::id_space::IdSpace;
use super::used_ids::{IdRegistry, Urgency, UsedIds};
use crate::entities::own_terms::starts_a_full_iri;
use crate::id_ranges::IdRanges;
use crate::view::View;
use crate::words::shorten;

const OBO_DIGITS: usize = 7;
/// A number so many times higher than the rest starts a block of its own, as `ECO_9000000` does for
/// that ontology's properties.
const BLOCK_FACTOR: u64 = 100;

pub struct NewIri {
    pub iri: String,
    pub warnings: Vec<String>,
}

pub enum IdError {
    /// The project has id ranges, and none is known to be the user's.
    UnknownUser {
        message: String,
        owners: Vec<String>,
    },
    Other(String),
}

impl From<IdError> for String {
    fn from(error: IdError) -> String {
        let (IdError::UnknownUser { message, .. } | IdError::Other(message)) = error;
        message
    }
}

/// Without a `user`, the setting, git's user name and the login name are tried in turn.
pub fn next_iri(
    view: View<'_>,
    registry: &IdRegistry,
    label: &str,
    user: Option<&str>,
    urgency: Urgency,
) -> Result<NewIri, IdError> {
    let paths = [view.project.root_file().path(), view.file().path()].into_iter().flatten();
    let ranges = paths.map(IdRanges::beside).find_map(Result::transpose).transpose();
    let used_under = &|prefix: &str| UsedIds::under(prefix, view.project, registry, urgency);
    match ranges.map_err(|error| IdError::Other(format!("cannot use the id ranges: {error}")))? {
        Some(ranges) => from_ranges(view, used_under, &ranges, user),
        None => after_the_pattern(view, used_under, label).map_err(IdError::Other),
    }
}

type UsedUnder<'a> = &'a dyn Fn(&str) -> Result<UsedIds, String>;

fn first_free(
    prefix: &str,
    used: UsedIds,
    mut endings: impl Iterator<Item = String>,
) -> Option<NewIri> {
    let ending = endings.find(|it| !used.endings.contains(it))?;
    Some(NewIri { iri: format!("{prefix}{ending}"), warnings: used.warnings })
}

fn from_ranges(
    view: View<'_>,
    used_under: UsedUnder<'_>,
    ranges: &IdRanges,
    user: Option<&str>,
) -> Result<NewIri, IdError> {
    let file = ranges.path.file_name().unwrap_or_default().display();
    if !starts_a_full_iri(&ranges.prefix) {
        let prefix = shorten(&ranges.prefix, 200);
        return Err(IdError::Other(format!("the prefix `{prefix}` in {file} is no full IRI")));
    }
    let names: Vec<String> = match user.or(view.settings.user.as_deref()) {
        Some(user) => vec![user.to_owned()],
        None => {
            let login =
                ["USER", "USERNAME", "LOGNAME"].iter().find_map(|it| std::env::var(it).ok());
            git_user_name(&ranges.path).into_iter().chain(login).collect()
        }
    };
    let Some(owner) = names.iter().find(|name| ranges.owned_by(name).next().is_some()) else {
        let mut owners: Vec<String> =
            ranges.ranges.iter().filter_map(|it| it.owner.clone()).collect();
        owners.sort_by_key(|owner| owner.to_lowercase());
        owners.dedup();
        let tried = if names.is_empty() { "you".to_owned() } else { names.join(" or ") };
        let message =
            format!("{file} has no range for {tried}; the setting `user` names its owner");
        return Err(IdError::UnknownUser { message, owners });
    };
    let numbers = ranges.owned_by(owner).flat_map(|range| range.numbers.clone());
    let endings = numbers.map(|number| ranges.iri(number).split_off(ranges.prefix.len()));
    let used = used_under(&ranges.prefix).map_err(IdError::Other)?;
    let free = first_free(&ranges.prefix, used, endings);
    free.ok_or_else(|| IdError::Other(format!("the range of {owner} in {file} is full")))
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum NamePattern<'a> {
    /// `digits` is 0 for numbers without padding.
    Numbered {
        prefix: &'a str,
        digits: usize,
    },
    Words {
        namespace: &'a str,
    },
    /// Such as a UUID.
    Random {
        namespace: &'a str,
    },
}

impl NamePattern<'_> {
    fn of(iri: &str) -> NamePattern<'_> {
        let name = local_name(iri);
        let namespace = &iri[..iri.len() - name.len()];
        let stem = name.trim_end_matches(|it: char| it.is_ascii_digit());
        let number = &name[stem.len()..];
        // `class_12` is numbered too, where the file has a row of them.
        if number.parse::<u64>().is_ok() && !stem.contains(|it: char| it.is_ascii_digit()) {
            let digits = if number.len() > 1 && number.starts_with('0') { number.len() } else { 0 };
            NamePattern::Numbered { prefix: &iri[..iri.len() - number.len()], digits }
        } else if name.len() > 2 && is_opaque(iri) {
            NamePattern::Random { namespace }
        } else {
            NamePattern::Words { namespace }
        }
    }
}

fn after_the_pattern(
    view: View<'_>,
    used_under: UsedUnder<'_>,
    label: &str,
) -> Result<NewIri, String> {
    let (space, is_guess) = IdSpace::of(view)?;
    let (iris, pattern) = match &space {
        IdSpace::Like(iris) => (&iris[..], usual_pattern(iris)),
        IdSpace::Empty(prefix) if prefix.ends_with('_') => {
            (&[][..], Some(NamePattern::Numbered { prefix, digits: OBO_DIGITS }))
        }
        IdSpace::Empty(namespace) => (&[][..], Some(NamePattern::Words { namespace })),
    };
    let pattern = pattern.ok_or("no name shows how to make another")?;
    let (NamePattern::Numbered { prefix, .. }
    | NamePattern::Words { namespace: prefix }
    | NamePattern::Random { namespace: prefix }) = pattern;
    let used = used_under(prefix)?;
    let names = iris.iter().filter_map(|iri| iri.strip_prefix(prefix));
    let new = match pattern {
        NamePattern::Numbered { digits, .. } => {
            let last = 10u64
                .checked_pow(digits as u32)
                .filter(|_| digits > 0)
                .map_or(u64::MAX, |it| it - 1);
            let later = highest_number(names, &used, last).saturating_add(1)..=last;
            first_free(prefix, used, later.chain(1..=last).map(|it| format!("{it:0digits$}")))
        }
        NamePattern::Words { .. } => {
            let name = in_the_style_of(label, names)?;
            let suffixes = [String::new()].into_iter().chain((2u64..).map(|it| it.to_string()));
            first_free(prefix, used, suffixes.map(|suffix| format!("{name}{suffix}")))
        }
        NamePattern::Random { .. } => {
            let alike = iris.iter().filter(|iri| NamePattern::of(iri) == pattern);
            let names: Vec<&str> = alike.map(|iri| &iri[prefix.len()..]).collect();
            first_free(prefix, used, std::iter::repeat_with(|| random_like(&names)).take(100))
        }
    };
    let mut new = new.ok_or("no id is left")?;
    new.warnings.extend(is_guess.then(|| {
        let prefix = shorten(prefix, 200);
        format!("That this project's ids start with <{prefix}> is a guess; the setting `baseIris` can say.")
    }));
    Ok(new)
}

fn usual_pattern<'a>(iris: &[&'a str]) -> Option<NamePattern<'a>> {
    Some(match commonest(iris.iter().map(|iri| NamePattern::of(iri)))? {
        // One `Level1` makes no series.
        NamePattern::Numbered { prefix, digits: 0 }
            if iris.iter().filter(|iri| iri.starts_with(prefix)).count() == 1
                && !iris.iter().any(|it| is_opaque(it)) =>
        {
            NamePattern::Words {
                namespace: prefix.strip_suffix(local_name(prefix)).unwrap_or(prefix),
            }
        }
        pattern => pattern,
    })
}

/// Of the whole series, since a gap in it may be an id that was published once.
fn highest_number<'a>(own: impl Iterator<Item = &'a str>, used: &UsedIds, last: u64) -> u64 {
    let highest_own = own.filter_map(|it| it.parse::<u64>().ok()).max().unwrap_or(0);
    let mut numbers: Vec<u64> = used.endings.iter().filter_map(|it| it.parse().ok()).collect();
    numbers.retain(|&number| highest_own < number && number <= last);
    numbers.sort_unstable();
    numbers.into_iter().fold(highest_own, |highest, number| {
        if number / BLOCK_FACTOR <= highest.max(BLOCK_FACTOR) { number } else { highest }
    })
}

/// It keeps the first name's prefix, as in `EMMO_`, and its punctuation.
fn random_like(names: &[&str]) -> String {
    let prefix = names[0].find('_').map_or("", |end| &names[0][..=end]);
    let prefix = if names.iter().all(|name| name.starts_with(prefix)) { prefix } else { "" };
    let dice = RandomState::new();
    let rest = names[0][prefix.len()..].chars().enumerate().map(|(at, old)| {
        let digit = char::from_digit((dice.hash_one(at) % 16) as u32, 16).unwrap_or('0');
        if old.is_alphanumeric() { digit } else { old }
    });
    prefix.chars().chain(rest).collect()
}

/// `SeaEagle`, `seaEagle`, `sea_eagle`, `Sea_eagle` or `sea-eagle`, as most of `names` are.
fn in_the_style_of<'a>(
    label: &str,
    names: impl Iterator<Item = &'a str> + Clone,
) -> Result<String, String> {
    let capitals = names.clone().map(|name| name.starts_with(char::is_lowercase));
    let starts_small = commonest(capitals).unwrap_or(false);
    // How the second word is joined to the first: the separator, and whether it has a capital.
    let joints = names.filter_map(|name| match name.find(['_', '-']) {
        Some(at) => Some((&name[at..=at], name[at + 1..].starts_with(char::is_uppercase))),
        None => name.chars().skip(1).any(char::is_uppercase).then_some(("", true)),
    });
    let (separator, has_capitals) = commonest(joints).unwrap_or(("", true));
    let label = label.replace(['\'', '’'], "");
    let words = label.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty());
    let words = words.enumerate().map(|(at, word)| {
        let (first, rest) = word.split_at(word.chars().next().map_or(0, char::len_utf8));
        match if at == 0 { !starts_small } else { has_capitals } {
            true => first.to_uppercase() + rest,
            false if rest.contains(char::is_uppercase) => word.to_owned(),
            false => first.to_lowercase() + rest,
        }
    });
    let name = words.collect::<Vec<_>>().join(separator);
    if name.is_empty() {
        Err("the label has no letter to make a name from".into())
    } else {
        Ok(name)
    }
}
