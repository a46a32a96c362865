//! IRIs as XML holds them: relative to a base, and not always valid.

use oxiri::Iri;

/// It is not validated, since real IRIs hold spaces and the like.
#[derive(Debug)]
pub(crate) struct BaseIri(Iri<String>);

impl BaseIri {
    pub fn new(iri: &str) -> BaseIri {
        BaseIri(Iri::parse_unchecked(iri.to_owned()))
    }

    pub fn as_str(&self) -> &str {
        self.0.as_str()
    }

    pub fn without_fragment(&self) -> &str {
        &self.as_str()[..self.as_str().len() - self.0.fragment().map_or(0, |it| it.len() + 1)]
    }

    /// By RFC 3986, except that an absolute IRI stays as it is written.
    pub fn resolve<'a>(&self, reference: &'a str, buffer: &'a mut String) -> &'a str {
        if has_scheme(reference) {
            return reference;
        }
        buffer.clear();
        if reference.is_empty() || reference.starts_with('#') {
            buffer.extend([self.without_fragment(), reference]);
        } else {
            self.0.resolve_into_unchecked(reference, buffer);
        }
        buffer
    }
}

#[inline]
pub(crate) fn has_scheme(iri: &str) -> bool {
    let ends_scheme = |byte: &u8| !(byte.is_ascii_alphanumeric() || b"+-.".contains(byte));
    iri.starts_with(|c: char| c.is_ascii_alphabetic())
        && iri.bytes().find(ends_scheme) == Some(b':')
}

const IS_FORBIDDEN_IN_IRI: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0u8);
    while byte < 128 {
        table[byte as usize] = matches!(
            byte,
            0..=b' ' | b'<' | b'>' | b'"' | b'{' | b'}' | b'|' | b'^' | b'`' | b'\\'
        );
        byte += 1;
    }
    table
};

/// The first character that no IRI may hold, as a message names it.
#[inline]
pub(crate) fn forbidden_in_iri(iri: &str) -> Option<String> {
    let is_forbidden = |byte: u8| IS_FORBIDDEN_IN_IRI[usize::from(byte)];
    if !iri.bytes().fold(false, |any, byte| any | is_forbidden(byte)) {
        return None;
    }
    iri.bytes().find(|&byte| is_forbidden(byte)).map(|byte| match byte {
        b' ' => "a space".to_owned(),
        ..b' ' => format!("the character U+{byte:04X}"),
        _ => format!("`{}`", char::from(byte)),
    })
}
