//! The IRI of a new term: from the user's id range, or else after the pattern of the file's names.

use std::hash::{BuildHasher, RandomState};

use owl_lsp_ontology::{File, MentionKind, Project, git_user_name, is_opaque};
use owl_lsp_readers::Syntax;
use owl_lsp_terms::vocabulary::{OBO, is_built_in, local_name};
use owl_lsp_terms::{EntityKind, Term};
use rustc_hash::FxHashSet;

use super::conventions::{commonest, maintained_files};
use super::plan::is_maintained;
use crate::entities::assertions::Annotation;
use crate::id_ranges::IdRanges;
use crate::view::View;

const ALTERNATIVE_ID: &str = "http://www.geneontology.org/formats/oboInOwl#hasAlternativeId";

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
pub fn next_iri(view: View<'_>, label: &str, user: Option<&str>) -> Result<String, IdError> {
    let used = UsedIris::of(view.project);
    let paths = [view.project.root_file().path(), view.file().path()].into_iter().flatten();
    let ranges = paths.map(IdRanges::beside).find_map(Result::transpose).transpose();
    match ranges.map_err(|error| IdError::Other(format!("cannot use the id ranges: {error}")))? {
        Some(ranges) => from_ranges(view, &ranges, user, &used),
        None => after_the_pattern(view, label, &used).map_err(IdError::Other),
    }
}

struct UsedIris<'a> {
    project: Project<'a>,
    /// The ids of terms that were merged away, as local names. They must not come back.
    former: FxHashSet<String>,
}

impl<'a> UsedIris<'a> {
    fn of(project: Project<'a>) -> UsedIris<'a> {
        let mut former = FxHashSet::default();
        let used = MentionKind::Used(EntityKind::AnnotationProperty);
        for property in project.terms().find_iri(ALTERNATIVE_ID).into_iter() {
            for file in project.each_file() {
                let annotations =
                    file.mentions(property, used).filter_map(|it| Annotation::read(file, it));
                former.extend(annotations.filter_map(|it| Some(it.text()?.replacen(':', "_", 1))));
            }
        }
        UsedIris { project, former }
    }

    fn is_free(&self, iri: &str) -> bool {
        let is_mentioned = |term| {
            let mut files = self.project.all_projects().flat_map(Project::each_file);
            files.any(|file| file.all_mentions(term).next().is_some())
        };
        !self.project.terms().find_iri(iri).is_some_and(is_mentioned)
            && !self.former.contains(local_name(iri))
    }
}

fn from_ranges(
    view: View<'_>,
    ranges: &IdRanges,
    user: Option<&str>,
    used: &UsedIris<'_>,
) -> Result<String, IdError> {
    let file = ranges.path.file_name().unwrap_or_default().display();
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
    let free = numbers.map(|number| ranges.iri(number)).find(|iri| used.is_free(iri));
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

/// The classes that the file brings into the project, and does not just borrow.
fn own_classes<'a>(view: View<'a>, file: &'a File) -> Vec<&'a str> {
    let foreign: Vec<&File> =
        view.project.each_file().filter(|it| !is_maintained(view, it)).collect();
    let is_own = |&class: &Term| {
        [MentionKind::Declared, MentionKind::Used]
            .iter()
            .any(|as_a| file.has(class, as_a(EntityKind::Class)))
            && !is_built_in(view.iri(class))
            && foreign.iter().all(|it| it.all_mentions(class).next().is_none())
    };
    let (described, others): (Vec<Term>, _) =
        file.entities().filter(is_own).partition(|&it| file.has(it, MentionKind::Labelled));
    let mostly_labelled = 4 * described.len() >= others.len();
    if mostly_labelled { described } else { others }.into_iter().map(|it| view.iri(it)).collect()
}

fn after_the_pattern(view: View<'_>, label: &str, used: &UsedIris<'_>) -> Result<String, String> {
    let mut samples = maintained_files(view).map(|file| own_classes(view, file));
    let iris = samples.find(|iris| !iris.is_empty()).unwrap_or_default();
    let first_free = |mut iris: Box<dyn Iterator<Item = String> + '_>| {
        iris.find(|iri| used.is_free(iri)).ok_or_else(|| "no id is left".to_owned())
    };
    let numbered = |prefix: &str, digits: usize| {
        let highest =
            iris.iter().filter_map(|iri| iri.strip_prefix(prefix)?.parse::<u64>().ok()).max();
        let last =
            10u64.checked_pow(digits as u32).filter(|_| digits > 0).map_or(u64::MAX, |it| it - 1);
        let later = highest.unwrap_or(0).saturating_add(1)..=last;
        first_free(Box::new(later.chain(1..=last).map(|it| format!("{prefix}{it:0digits$}"))))
    };
    let worded = |namespace: &str| {
        let name =
            in_the_style_of(label, iris.iter().filter_map(|iri| iri.strip_prefix(namespace)))?;
        let suffixes = [String::new()].into_iter().chain((2u64..).map(|it| it.to_string()));
        first_free(Box::new(suffixes.map(|suffix| format!("{namespace}{name}{suffix}"))))
    };
    match commonest(iris.iter().map(|iri| NamePattern::of(iri))) {
        // One `Level1` makes no series.
        Some(NamePattern::Numbered { prefix, digits: 0 })
            if iris.iter().filter(|iri| iri.starts_with(prefix)).count() == 1
                && !iris.iter().any(|it| is_opaque(it)) =>
        {
            worded(prefix.strip_suffix(local_name(prefix)).unwrap_or(prefix))
        }
        Some(NamePattern::Numbered { prefix, digits }) => numbered(prefix, digits),
        Some(NamePattern::Words { namespace }) => worded(namespace),
        Some(pattern @ NamePattern::Random { namespace }) => {
            let names = iris.iter().filter(|iri| NamePattern::of(iri) == pattern);
            let names: Vec<&str> = names.map(|iri| &iri[namespace.len()..]).collect();
            let iris = std::iter::repeat_with(|| format!("{namespace}{}", random_like(&names)));
            first_free(Box::new(iris.take(100)))
        }
        None => match (view.file().syntax(), default_namespace(view.file())?) {
            (Syntax::Obo, _) => {
                let iri = view.file().ontology_iri().unwrap_or_default();
                let id = iri.trim_start_matches(OBO).split(['/', '.']).next().unwrap_or_default();
                numbered(&format!("{OBO}{}_", id.to_uppercase()), 7)
            }
            (_, namespace) => worded(&namespace),
        },
    }
}

fn default_namespace(file: &File) -> Result<String, String> {
    let of_ontology =
        |iri: &str| if iri.ends_with(['/', '#']) { iri.into() } else { format!("{iri}#") };
    (file.prefixes().get("").map(str::to_owned).or_else(|| file.ontology_iri().map(of_ontology)))
        .ok_or_else(|| format!("{} has no ontology IRI to make a name from", file.name()))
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
