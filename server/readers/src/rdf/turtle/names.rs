//! IRIs and prefixed names to terms, under the base and the prefixes in force.

use std::hash::BuildHasher;

use owl_lsp_syntax::{Prefixes, Problem, ProblemKind, Span, excerpt};
use owl_lsp_terms::{Term, Terms};
use oxiri::Iri;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::escapes::{AllowedEscapes, unescape};
use crate::reading::{CompactSpan, Problems, ReadContext};

const RECENT_NAMES: usize = 4096;

pub(super) struct TurtleNames<'a> {
    terms: &'a Terms,
    base: Iri<String>,
    namespaces: FxHashMap<&'a str, String>,
    standard: Prefixes,
    undeclared: FxHashMap<&'a str, UndeclaredPrefix>,
    /// By the hash of what is written. Most names repeat within a few lines.
    recent: Vec<Option<RecentName<'a>>>,
    /// How many directives were read. Each may change what a name means.
    directives: u32,
    iri: String,
}

#[derive(Clone, Copy)]
struct RecentName<'a> {
    written: &'a str,
    term: Term,
    directives: u32,
}

#[derive(Default)]
struct UndeclaredPrefix {
    uses: Vec<CompactSpan>,
    looks_like_full_iri: bool,
    may_cost_logic: bool,
}

/// Why a name has no term.
pub(super) enum UnreadName {
    UndeclaredPrefix,
    ForbiddenCharacter(char),
}

impl<'a> TurtleNames<'a> {
    pub fn new(context: &ReadContext<'a>) -> TurtleNames<'a> {
        TurtleNames {
            terms: context.terms,
            base: Iri::parse_unchecked(context.base.to_owned()),
            namespaces: FxHashMap::default(),
            standard: Prefixes::default(),
            undeclared: FxHashMap::default(),
            recent: vec![None; RECENT_NAMES],
            directives: 0,
            iri: String::new(),
        }
    }

    pub fn set_base(&mut self, iri: String) {
        self.base = Iri::parse_unchecked(iri);
        self.directives += 1;
    }

    pub fn set_prefix(&mut self, prefix: &'a str, namespace: String) {
        self.namespaces.insert(prefix, namespace);
        self.directives += 1;
    }

    /// `written` is `<iri>` or `prefix:name`.
    #[inline]
    pub fn term(
        &mut self,
        written: &'a str,
        span: Span,
        problems: &mut Problems,
    ) -> Result<Term, UnreadName> {
        let bucket = FxBuildHasher.hash_one(written) as usize % RECENT_NAMES;
        if let Some(recent) = self.recent[bucket]
            && recent.written == written
            && recent.directives == self.directives
        {
            return Ok(recent.term);
        }
        let terms = self.terms;
        let term = terms.iri(if written.starts_with('<') {
            self.resolve(written, span, problems)
        } else {
            self.expand(written, span, problems)?
        });
        self.recent[bucket] = Some(RecentName { written, term, directives: self.directives });
        Ok(term)
    }

    /// The absolute IRI that `<iri>` stands for.
    pub fn resolve(&mut self, written: &'a str, span: Span, problems: &mut Problems) -> &str {
        let inside = &written[1..written.len() - 1];
        let is_plain = !inside.bytes().fold(false, |found, byte| found | is_forbidden_in_iri(byte));
        if is_plain && has_scheme(inside) {
            return inside;
        }
        let mut reference = String::new();
        if let Some(flaw) = unescape(inside, AllowedEscapes::Numeric, &mut reference) {
            warn(problems, span, flaw.message());
        } else if let Some(byte) = reference.bytes().find(|&byte| is_forbidden_in_iri(byte)) {
            let character = describe(char::from(byte));
            warn(problems, span, &format!("an IRI may not hold {character}; it is kept"));
        }
        if has_scheme(&reference) {
            self.iri = reference;
        } else {
            self.iri.clear();
            self.base.resolve_into_unchecked(&reference, &mut self.iri);
        }
        &self.iri
    }

    fn expand(
        &mut self,
        written: &'a str,
        span: Span,
        problems: &mut Problems,
    ) -> Result<&str, UnreadName> {
        let (prefix, local) = written.split_once(':').unwrap_or_default();
        let is_plain = local.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        let namespace = self.namespaces.get(prefix).map(String::as_str);
        if (!is_plain || namespace.is_none())
            && let Some(character) = written.chars().find(|&it| is_never_in_name(it))
        {
            return Err(UnreadName::ForbiddenCharacter(character));
        }
        let namespace = match namespace {
            Some(namespace) => namespace,
            None => {
                let namespace = self.standard.get(prefix).ok_or(UnreadName::UndeclaredPrefix)?;
                let message =
                    format!("the prefix `{prefix}:` is not declared; it is read as <{namespace}>");
                problems.add(Problem::warning(ProblemKind::UnknownPrefix, span, message));
                self.namespaces.entry(prefix).or_insert(namespace.to_owned())
            }
        };
        self.iri.clear();
        self.iri.push_str(namespace);
        if is_plain {
            self.iri.push_str(local);
        } else if let Some(character) = push_local_name(local, &mut self.iri) {
            let character = describe(character);
            let message = format!("Turtle does not allow {character} here; it is read as one name");
            warn(problems, span, &message);
        }
        Ok(&self.iri)
    }

    pub fn note_undeclared_prefix(&mut self, written: &'a str, span: Span, may_cost_logic: bool) {
        let (prefix, local) = written.split_once(':').unwrap_or_default();
        let undeclared = self.undeclared.entry(prefix).or_default();
        undeclared.uses.push(span.into());
        undeclared.looks_like_full_iri |= local.starts_with("//");
        undeclared.may_cost_logic |= may_cost_logic;
    }

    pub fn report_undeclared_prefixes(&self, problems: &mut Problems) {
        for (&prefix, undeclared) in &self.undeclared {
            let mut message = format!("the prefix `{}:` is not declared", excerpt(prefix));
            if undeclared.looks_like_full_iri {
                message.push_str("; a full IRI needs angle brackets");
            } else if self.namespaces.contains_key(prefix) {
                message.push_str(" until further down");
            } else if let Some(similar) = self.similar_prefix(prefix) {
                message += &format!("; did you mean `{}:`?", excerpt(similar));
            }
            let new = if undeclared.may_cost_logic { Problem::error } else { Problem::warning };
            for &span in &undeclared.uses {
                let problem = new(ProblemKind::UnknownPrefix, span.into(), message.clone());
                problems.add_once(prefix, problem);
            }
        }
    }

    fn similar_prefix(&self, prefix: &str) -> Option<&str> {
        const MOST_COMPARISONS: usize = 100_000;
        if self.namespaces.len() * self.undeclared.len() > MOST_COMPARISONS {
            return None;
        }
        let is_similar = |known: &&str| {
            known.eq_ignore_ascii_case(prefix)
                || ((3..20).contains(&prefix.len())
                    && known.len() <= 20
                    && strsim::osa_distance(known, prefix) == 1)
        };
        self.namespaces.keys().copied().filter(is_similar).min()
    }
}

fn warn(problems: &mut Problems, span: Span, message: &str) {
    problems.add_once(message, Problem::warning(ProblemKind::NonstandardSyntax, span, message));
}

/// A character as a message shows it.
pub(super) fn describe(character: char) -> String {
    match character {
        ' ' => "a space".to_owned(),
        '\u{a0}' => "a no-break space".to_owned(),
        _ if is_invisible(character) => format!("the character U+{:04X}", u32::from(character)),
        _ => format!("`{character}`"),
    }
}

pub(super) fn is_invisible(character: char) -> bool {
    character.is_whitespace() || character.is_control() || "\u{200b}\u{feff}".contains(character)
}

/// Such a character more likely parts two names than belongs to one.
pub(super) fn is_never_in_name(character: char) -> bool {
    !is_name_character(character) && (is_invisible(character) || "“”`".contains(character))
}

#[inline]
fn is_forbidden_in_iri(byte: u8) -> bool {
    byte <= b' ' || matches!(byte, b'<' | b'>' | b'"' | b'{' | b'}' | b'|' | b'^' | b'`' | b'\\')
}

fn has_scheme(iri: &str) -> bool {
    let is_in_scheme = |byte: &u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
    iri.starts_with(|c: char| c.is_ascii_alphabetic())
        && iri.bytes().find(|byte| !is_in_scheme(byte)) == Some(b':')
}

/// Returns the first character that the grammar does not allow where it stands.
fn push_local_name(local: &str, iri: &mut String) -> Option<char> {
    let mut offender = None;
    let mut characters = local.char_indices().peekable();
    while let Some((at, character)) = characters.next() {
        let is_escapable = |&(_, next): &(usize, char)| "_~.-!$&'()*+,;=/?#@%".contains(next);
        if character == '\\'
            && let Some((_, escaped)) = characters.next_if(is_escapable)
        {
            iri.push(escaped);
            continue;
        }
        let is_allowed = match character {
            ':' => true,
            '%' => {
                let digits = local.as_bytes().get(at + 1..at + 3);
                digits.is_some_and(|it| it.iter().all(u8::is_ascii_hexdigit))
            }
            _ if at == 0 => may_start_label(character),
            _ => character == '.' || is_name_character(character),
        };
        offender = offender.or((!is_allowed).then_some(character));
        iri.push(character);
    }
    offender
}

pub(super) fn is_valid_prefix(prefix: &str) -> bool {
    prefix.is_empty() || (prefix.starts_with(is_name_start) && is_valid_label(prefix))
}

pub(super) fn is_valid_label(label: &str) -> bool {
    label.starts_with(may_start_label)
        && !label.ends_with('.')
        && label.chars().all(|it| it == '.' || is_name_character(it))
}

fn may_start_label(character: char) -> bool {
    is_name_start(character) || character == '_' || character.is_ascii_digit()
}

/// `PN_CHARS_BASE`
fn is_name_start(character: char) -> bool {
    matches!(character,
        'A'..='Z' | 'a'..='z' | '\u{c0}'..='\u{d6}' | '\u{d8}'..='\u{f6}' | '\u{f8}'..='\u{2ff}'
        | '\u{370}'..='\u{37d}' | '\u{37f}'..='\u{1fff}' | '\u{200c}'..='\u{200d}'
        | '\u{2070}'..='\u{218f}' | '\u{2c00}'..='\u{2fef}' | '\u{3001}'..='\u{d7ff}'
        | '\u{f900}'..='\u{fdcf}' | '\u{fdf0}'..='\u{fffd}' | '\u{10000}'..='\u{effff}')
}

/// `PN_CHARS`
fn is_name_character(character: char) -> bool {
    may_start_label(character)
        || matches!(character, '-' | '\u{b7}' | '\u{300}'..='\u{36f}' | '\u{203f}'..='\u{2040}')
}
