//! IRIs and prefixed names to terms, under the base and the prefixes in force.

use owl_lsp_syntax::{Prefixes, Problem, ProblemKind, Span};
use owl_lsp_terms::{Term, Terms};
use oxiri::Iri;
use rustc_hash::FxHashMap;

use crate::rdf::escapes::{AllowedEscapes, unescape};
use crate::reading::{Problems, ReadContext, RecentNames};
use crate::xml::has_scheme;

pub(super) struct TurtleNames<'a> {
    terms: &'a Terms,
    base: Iri<String>,
    namespaces: FxHashMap<&'a str, String>,
    standard: Prefixes,
    recent: RecentNames<'a>,
    iri: String,
    /// Of the name at hand. It is then not remembered, so that each of its uses is counted.
    has_warning: bool,
    pub has_assumed_prefix: bool,
}

/// The base and the prefixes in force at some place.
pub(super) struct NameScope {
    base: String,
    namespaces: Vec<(String, String)>,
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
            recent: RecentNames::default(),
            iri: String::new(),
            has_warning: false,
            has_assumed_prefix: false,
        }
    }

    pub fn in_scope(scope: &'a NameScope, context: &ReadContext<'a>) -> TurtleNames<'a> {
        let namespaces = scope.namespaces.iter().map(|(prefix, iri)| (&**prefix, iri.clone()));
        TurtleNames {
            base: Iri::parse_unchecked(scope.base.clone()),
            namespaces: namespaces.collect(),
            ..TurtleNames::new(context)
        }
    }

    pub fn scope(&self) -> NameScope {
        let namespaces = self.namespaces.iter().map(|(&prefix, iri)| (prefix.into(), iri.clone()));
        NameScope { base: self.base.as_str().to_owned(), namespaces: namespaces.collect() }
    }

    pub fn set_base(&mut self, iri: String) {
        self.base = Iri::parse_unchecked(iri);
        self.recent.forget();
    }

    pub fn set_prefix(&mut self, prefix: &'a str, namespace: String) {
        self.namespaces.insert(prefix, namespace);
        self.recent.forget();
    }

    /// `written` is `<iri>` or `prefix:name`.
    #[inline]
    pub fn term(
        &mut self,
        written: &'a str,
        span: Span,
        problems: &mut Problems,
    ) -> Result<Term, UnreadName> {
        if let Some(term) = self.recent.get(written) {
            return Ok(term);
        }
        let terms = self.terms;
        self.has_warning = false;
        let term = terms.iri(if written.starts_with('<') {
            self.resolve(written, span, problems)
        } else {
            self.expand(written, span, problems)?
        });
        if !self.has_warning {
            self.recent.insert(written, term);
        }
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
        if let Some(flaw) = unescape(inside, AllowedEscapes::TurtleIri, &mut reference) {
            self.warn(problems, span, flaw.message());
        } else if let Some(byte) = reference.bytes().find(|&byte| is_forbidden_in_iri(byte)) {
            let character = describe(char::from(byte));
            self.warn(problems, span, &format!("an IRI may not hold {character}; it is kept"));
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
                problems.add(Problem::assumed_prefix(span, message));
                self.has_assumed_prefix = true;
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
            self.warn(problems, span, &message);
        }
        Ok(&self.iri)
    }

    fn warn(&mut self, problems: &mut Problems, span: Span, message: &str) {
        self.has_warning = true;
        problems.add_once(message, Problem::warning(ProblemKind::NonstandardSyntax, span, message));
    }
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
