//! The language tags of `rdf:PlainLiteral`, and the facet `rdf:langRange`.

use crate::DatatypeError;
use crate::regular::dfa::Dfa;
use crate::regular::language::RegularLanguage;
use crate::regular::pattern;
use crate::value::TypedValue;

/// Without a tag of its own, the text carries one after its last `@`.
pub(crate) fn plain_literal(text: &str, language: &str) -> Option<TypedValue> {
    let written = (text, language);
    let (text, language) =
        if language.is_empty() { text.rsplit_once('@').unwrap_or(written) } else { written };
    (language.is_empty() || has_subtags(language, is_subtag)).then(|| TypedValue::Text {
        text: text.to_owned(),
        language: language.to_ascii_lowercase(),
    })
}

fn has_subtags(tag: &str, is_allowed: fn(usize, &str) -> bool) -> bool {
    tag.split('-').enumerate().all(|(index, subtag)| is_allowed(index, subtag))
}

fn is_subtag(index: usize, subtag: &str) -> bool {
    let allowed = |c: char| c.is_ascii_alphabetic() || (index > 0 && c.is_ascii_digit());
    (1..=8).contains(&subtag.len()) && subtag.chars().all(allowed)
}

/// The extended filtering of RFC 4647: a tag may have further subtags in between, but no singleton.
pub(crate) fn language_range(range: &str) -> Result<Dfa<RegularLanguage>, DatatypeError> {
    if !has_subtags(range, |index, subtag| subtag == "*" || is_subtag(index, subtag)) {
        return Err("the facet langRange needs a language range such as en, de-CH or *".to_owned());
    }
    let range = range.to_ascii_lowercase();
    let mut subtags = range.split('-');
    let mut source = subtags.next().filter(|first| *first != "*").unwrap_or("[a-z]+").to_owned();
    for subtag in subtags.filter(|subtag| *subtag != "*") {
        source += &format!("(-[a-z0-9]{{2,}})*-{subtag}");
    }
    pattern::compile(&(source + "(-.*)?"))
}
