//! Where a word, a name or a string ends.
//!
//! Proofs print labels without escapes, as in `'5' end'` or `∃part.of.C=O`. So where a name ends
//! depends on which names there are: the longest that is known counts.

use super::{QuestionNames, TypedName};

const DL_SYMBOLS: &str = "¬⊓⊔⊑≡∃∀≥≤⁻∘≠∧→⊤⊥";
/// How many possible ends of one name are tried.
const MOST_ENDS: usize = 16;
const LONGEST_QUALIFIER: usize = 400;

#[derive(Clone)]
pub(super) struct NameToken {
    pub name: TypedName,
    /// In bytes, with its quote marks.
    pub length: usize,
}

impl NameToken {
    pub fn bare(text: &str) -> NameToken {
        NameToken { name: TypedName { text: text.into(), is_quoted: false }, length: text.len() }
    }
}

/// Word processors and keyboards mix up the marks of one family.
fn closing_marks(opening: char) -> Option<&'static [char]> {
    match opening {
        '\'' | '‘' | '’' | '‚' => Some(&['\'', '’', '‘']),
        '"' | '“' | '”' | '„' => Some(&['"', '”', '“']),
        '`' => Some(&['`']),
        _ => None,
    }
}

pub fn is_quote_mark(character: char) -> bool {
    closing_marks(character).is_some()
}

pub(super) fn ends_word(character: char) -> bool {
    character.is_whitespace()
        || ",()[]{}<>=\"^".contains(character)
        || DL_SYMBOLS.contains(character)
}

/// The word that `text` starts with. It is empty at a symbol.
pub(super) fn word(text: &str) -> &str {
    &text[..text.find(ends_word).unwrap_or(text.len())]
}

/// The name that `text` starts with. In DL notation a dot follows a property.
pub(super) fn name(text: &str, before_dot: bool, names: &dyn QuestionNames) -> Option<NameToken> {
    let is_known = |token: &NameToken| names.knows(&token.name);
    let known_bare = || bare_names(text, before_dot).into_iter().rev().find(is_known);
    let token = if text.starts_with(is_quote_mark) {
        let candidates = quoted_names(text);
        let ends_plainly = |it: &&NameToken| {
            !text[it.length..].starts_with(char::is_alphanumeric) && !ends_in_escape(&it.name.text)
        };
        let known = candidates.iter().rev().find(|it| is_known(it)).cloned();
        known.or_else(known_bare).or_else(|| candidates.iter().find(ends_plainly).cloned())?
    } else if text.starts_with('<') {
        text.find('>').map(|end| NameToken::bare(&text[..=end])).or_else(known_bare)?
    } else {
        known_bare().or_else(|| unknown_bare_name(text, before_dot))?
    };
    Some(with_qualifier(text, &token).filter(is_known).unwrap_or(token))
}

/// From the shortest to the longest.
fn bare_names(text: &str, before_dot: bool) -> Vec<NameToken> {
    let mut candidates = Vec::new();
    for (at, character) in text.char_indices().chain([(text.len(), ' ')]) {
        if at > 0 && (ends_word(character) || before_dot && character == '.') {
            candidates.push(NameToken::bare(&text[..at]));
        }
        if " \t\r\n,()".contains(character) || candidates.len() == MOST_ENDS {
            break;
        }
    }
    candidates
}

fn unknown_bare_name(text: &str, before_dot: bool) -> Option<NameToken> {
    let name = match word(text) {
        iri if iri.contains("://") => text.split(|it| it != '=' && ends_word(it)).next()?,
        word if before_dot => word.split('.').next()?,
        word => word,
    };
    (!name.is_empty()).then(|| NameToken::bare(name))
}

/// From the shortest to the longest. The one that ends as Manchester syntax has it is among them.
fn quoted_names(text: &str) -> Vec<NameToken> {
    let Some(opening) = text.chars().next() else { return Vec::new() };
    let (start, marks) = (opening.len_utf8(), closing_marks(opening).unwrap_or_default());
    let up_to = |(at, mark): (usize, &str)| NameToken {
        name: TypedName { text: text[start..start + at].into(), is_quoted: true },
        length: start + at + mark.len(),
    };
    let first_ends = text[start..].match_indices(marks).take(MOST_ENDS);
    let mut candidates: Vec<_> = first_ends.map(up_to).collect();
    let regular = regular_end(text).map(up_to);
    candidates.extend(regular.filter(|it| candidates.iter().all(|other| other.length < it.length)));
    candidates
}

/// The first closing mark that is not escaped, with its offset after the opening one.
fn regular_end(text: &str) -> Option<(usize, &str)> {
    let opening = text.chars().next()?;
    let marks = if opening.is_ascii() { &[opening] } else { closing_marks(opening)? };
    let inside = &text[opening.len_utf8()..];
    inside.match_indices(marks).find(|&(at, _)| !ends_in_escape(&inside[..at]))
}

fn ends_in_escape(text: &str) -> bool {
    text.bytes().rev().take_while(|&it| it == b'\\').count() % 2 == 1
}

/// The name with what follows it in parentheses, as in `cell (GO_0005623)`.
fn with_qualifier(text: &str, token: &NameToken) -> Option<NameToken> {
    let rest = &text[token.length..];
    let start = [" (", "  ("].into_iter().find(|it| rest.starts_with(it))?.len();
    let mut depth = 1;
    let inside = rest[start..].bytes().take(LONGEST_QUALIFIER).position(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    })?;
    let qualifier = &rest[..start + inside + ")".len()];
    let name = TypedName { text: token.name.text.clone() + qualifier, ..token.name };
    Some(NameToken { name, length: token.length + qualifier.len() })
}

pub(super) fn starts_string(text: &str) -> bool {
    text.starts_with(['"', '“', '”', '„'])
}

/// The value and the length of the string that `text` starts with, unless it is not closed.
pub(super) fn string(text: &str) -> Option<(String, usize)> {
    let (start, (end, mark)) = (text.chars().next()?.len_utf8(), regular_end(text)?);
    let (mut value, mut characters) = (String::new(), text[start..start + end].chars().peekable());
    while let Some(character) = characters.next() {
        let escaped = characters.next_if(|it| character == '\\' && matches!(it, '"' | '\\'));
        value.push(escaped.unwrap_or(character));
    }
    Some((value, start + end + mark.len()))
}
