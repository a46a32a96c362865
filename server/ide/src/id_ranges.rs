//! The `-idranges.owl` file of an OBO project: how its ids look, and who may give out which.
//!
//! The file is read from the disk into a store of its own, so it adds no term to a project's.

use std::fmt;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use owl_lsp_ontology::{File, FileStamp, Workspace};
use owl_lsp_readers::writing::Origin;
use owl_lsp_syntax::Span;
use owl_lsp_terms::{Keyword, Node, Term, Terms};
use rustc_hash::FxHashMap;

const FILE_SUFFIX: &str = "-idranges.owl";
const ID_DIGITS: &str = "http://purl.obolibrary.org/obo/IAO_0000596";
const ALLOCATED_TO: &str = "http://purl.obolibrary.org/obo/IAO_0000597";
const ID_PREFIX: &str = "http://purl.obolibrary.org/obo/IAO_0000599";
const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
/// A `u64` holds every number of this length.
const MOST_DIGITS: usize = 19;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IdRanges {
    pub path: PathBuf,
    /// An id's IRI up to its number.
    pub prefix: String,
    pub digits: usize,
    /// In the order of the file. An owner may have several, and they may overlap.
    pub ranges: Vec<IdRange>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IdRange {
    pub owner: Option<String>,
    /// Never empty, and no number has more than the file's digits.
    pub numbers: RangeInclusive<u64>,
}

/// It prints as `path:line: what is wrong`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IdRangesError(String);

impl fmt::Display for IdRangesError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for IdRangesError {}

impl IdRanges {
    /// Those in the folder of a project's root file, if it has any.
    pub fn beside(root: &Path) -> Result<Option<IdRanges>, IdRangesError> {
        file_beside(root).map(|path| IdRanges::read(&path)).transpose()
    }

    pub fn read(path: &Path) -> Result<IdRanges, IdRangesError> {
        let mut workspace = Workspace::for_batch(Arc::default());
        let file = workspace.load(path).map_err(|error| IdRangesError(error.to_string()))?;
        let file = workspace.file(file);
        read(path, file).map_err(|(span, fault)| {
            let line = file.text().line_of(span.start) + 1;
            IdRangesError(format!("{}:{line}: {fault}", path.display()))
        })
    }

    /// With the number padded with zeros.
    pub fn iri(&self, number: u64) -> String {
        format!("{}{number:0digits$}", self.prefix, digits = self.digits)
    }

    /// Nothing unless the IRI is the prefix and just the right number of digits.
    pub fn number_of(&self, iri: &str) -> Option<u64> {
        let digits = iri.strip_prefix(&self.prefix)?;
        let is_number = digits.len() == self.digits && digits.bytes().all(|it| it.is_ascii_digit());
        digits.parse().ok().filter(|_| is_number)
    }

    pub fn range_of(&self, number: u64) -> Option<&IdRange> {
        self.ranges.iter().find(|range| range.numbers.contains(&number))
    }

    /// Names are compared without regard to case, as Protégé does.
    pub fn owned_by(&self, user: &str) -> impl Iterator<Item = &IdRange> + use<'_> {
        let user = user.trim().to_lowercase();
        let is_theirs = move |owner: &String| owner.to_lowercase() == user;
        self.ranges.iter().filter(move |range| range.owner.as_ref().is_some_and(&is_theirs))
    }
}

/// Keeps the ranges beside a root, and reads them again when the file comes, changes or goes.
#[derive(Default)]
pub struct WatchedIdRanges {
    root: Option<PathBuf>,
    file: Option<(PathBuf, FileStamp)>,
    ranges: Option<Result<IdRanges, IdRangesError>>,
}

impl WatchedIdRanges {
    /// Looks at the disk only if the root is another than before.
    pub fn follow(&mut self, root: Option<&Path>) {
        if self.root.as_deref() != root {
            self.root = root.map(Path::to_owned);
            self.poll();
        }
    }

    /// Looks at the disk, and says whether the file has changed.
    pub fn poll(&mut self) -> bool {
        let path = self.root.as_deref().and_then(file_beside);
        let file = path.map(|path| (path.clone(), FileStamp::of(&path)));
        let has_changed = file != self.file;
        if has_changed {
            self.ranges = file.as_ref().map(|(path, _)| IdRanges::read(path));
            self.file = file;
        }
        has_changed
    }

    pub fn get(&self) -> Result<Option<&IdRanges>, &IdRangesError> {
        self.ranges.as_ref().map(Result::as_ref).transpose()
    }
}

/// The first by name.
fn file_beside(root: &Path) -> Option<PathBuf> {
    let entries = std::path::absolute(root).ok()?.parent()?.read_dir().ok()?.flatten();
    let named = entries.filter(|it| it.file_name().to_string_lossy().ends_with(FILE_SUFFIX));
    named.map(|entry| entry.path()).filter(|path| path.is_file()).min()
}

type PlacedFault = (Span, String);

fn read(path: &Path, file: &File) -> Result<IdRanges, PlacedFault> {
    if let Some(problem) = file.problems().into_iter().find(|problem| problem.incomplete) {
        return Err((problem.span, problem.message));
    }
    let terms = file.terms();
    let (mut header, mut owners, mut definitions) = (FxHashMap::default(), Vec::new(), Vec::new());
    for statement in file.document().statements {
        let Origin::Stated { span, .. } = statement.origin else { continue };
        match terms.applied(statement.axiom) {
            Some((Keyword::Annotation, &[property, value])) => {
                header.entry(terms.iri_of(property)).or_insert((span, text_of(terms, value)));
            }
            Some((Keyword::AnnotationAssertion, &[property, range, owner]))
                if terms.iri_of(property) == Some(ALLOCATED_TO) =>
            {
                owners.push((span, range, text_of(terms, owner)));
            }
            Some((Keyword::DatatypeDefinition, &[range, definition])) => {
                definitions.push((span, range, definition));
            }
            _ => {}
        }
    }
    let required = |property, what: &str| {
        let found = header.get(&Some(property)).copied().filter(|(_, text)| !text.is_empty());
        found.ok_or_else(|| (file.header_span(), format!("no annotation gives {what}")))
    };
    let (_, prefix) = required(ID_PREFIX, "the prefix of ids (IAO:0000599)")?;
    let (span, digits) = required(ID_DIGITS, "the number of digits (IAO:0000596)")?;
    let digits = digits.parse().ok().filter(|digits| (1..=MOST_DIGITS).contains(digits));
    let digits: usize =
        digits.ok_or((span, format!("expected a number of digits from 1 to {MOST_DIGITS}")))?;

    let defined: FxHashMap<_, _> = definitions.iter().map(|&(_, range, it)| (range, it)).collect();
    if let Some(&(span, ..)) = owners.iter().find(|(_, range, _)| !defined.contains_key(range)) {
        return Err((span, format!("this range has no definition, such as {EXAMPLE}")));
    }
    let owners: FxHashMap<_, _> = owners.iter().rev().map(|&(_, range, it)| (range, it)).collect();
    definitions.sort_unstable();
    let mut ranges = Vec::new();
    for (span, range, definition) in definitions {
        let mut parts = numbers(terms, definition, 10u64.pow(digits as u32) - 1)
            .ok_or_else(|| (span, format!("expected a range such as {EXAMPLE}")))?;
        parts.retain(|numbers| !numbers.is_empty());
        if parts.is_empty() {
            return Err((span, format!("this range holds no id of {digits} digits")));
        }
        let owner = owners.get(&range).map(|&owner| owner.to_owned());
        ranges.extend(parts.into_iter().map(|numbers| IdRange { owner: owner.clone(), numbers }));
    }
    Ok(IdRanges { path: path.to_owned(), prefix: prefix.to_owned(), digits, ranges })
}

const EXAMPLE: &str = "`xsd:integer[>= 1000, < 2000]`";

fn text_of(terms: &Terms, value: Term) -> &str {
    match terms.node(value) {
        Node::Literal { lexical: text, .. } | Node::Iri(text) => text.trim(),
        _ => "",
    }
}

/// The numbers up to `highest` that a data range stands for. Some parts may be empty.
fn numbers(terms: &Terms, range: Term, highest: u64) -> Option<Vec<RangeInclusive<u64>>> {
    let (keyword, arguments) = terms.applied(range)?;
    let parts = || {
        let parts = arguments.iter().map(|&part| numbers(terms, part, highest));
        parts.collect::<Option<Vec<_>>>().map(|parts| parts.concat())
    };
    match keyword {
        Keyword::DatatypeRestriction => Some(vec![bounds(terms, arguments.get(1..)?, highest)?]),
        Keyword::DataUnionOf => parts(),
        Keyword::DataIntersectionOf => {
            let parts = parts()?;
            let first = parts.iter().map(|part| *part.start()).max()?;
            let last = parts.iter().map(|part| *part.end()).min()?;
            // Curators also write `and` to give one owner two separate blocks.
            Some(if first <= last { vec![first..=last] } else { parts })
        }
        _ => None,
    }
}

/// `facets` alternate with their values.
fn bounds(terms: &Terms, facets: &[Term], highest: u64) -> Option<RangeInclusive<u64>> {
    let (mut first, mut last) = (0, i128::from(highest));
    for pair in facets.chunks_exact(2) {
        let bound: i128 = text_of(terms, pair[1]).parse().ok()?;
        match terms.iri_of(pair[0])?.strip_prefix(XSD)? {
            "minInclusive" => first = bound.max(first),
            "minExclusive" => first = bound.saturating_add(1).max(first),
            "maxInclusive" => last = bound.min(last),
            "maxExclusive" => last = bound.saturating_sub(1).min(last),
            _ => return None,
        }
    }
    let (first, last) = if first <= last { (first, last) } else { (1, 0) };
    Some(first as u64..=last as u64)
}
