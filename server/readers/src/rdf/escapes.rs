//! The backslash escapes of Turtle and JSON.

/// The worst that was wrong with the escapes of a text.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum EscapeFlaw {
    SurrogatePair,
    Unknown,
}

impl EscapeFlaw {
    pub fn message(self) -> &'static str {
        match self {
            EscapeFlaw::SurrogatePair => {
                "two `\\u` escapes are read as one character, which Turtle writes with `\\U`"
            }
            EscapeFlaw::Unknown => "a backslash here starts no escape, and is read as itself",
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum AllowedEscapes {
    TurtleIri,
    TurtleString,
    Json,
}

/// Appends what `written` stands for to `value`.
pub(super) fn unescape(
    written: &str,
    allowed: AllowedEscapes,
    value: &mut String,
) -> Option<EscapeFlaw> {
    let (mut rest, mut flaw) = (written, None);
    while let Some((before, escape)) = rest.split_once('\\') {
        value.push_str(before);
        let simple = simple_escape(escape, allowed);
        let (character, after) = if let Some(found) = simple.or_else(|| numeric_escape(escape)) {
            found
        } else if let Some(found) = surrogate_pair(escape) {
            flaw = flaw.max(Some(EscapeFlaw::SurrogatePair));
            found
        } else {
            flaw = Some(EscapeFlaw::Unknown);
            ('\\', escape)
        };
        value.push(character);
        rest = after;
    }
    value.push_str(rest);
    flaw
}

fn simple_escape(escape: &str, allowed: AllowedEscapes) -> Option<(char, &str)> {
    let character = match *escape.as_bytes().first()? {
        _ if allowed == AllowedEscapes::TurtleIri => return None,
        b'/' if allowed == AllowedEscapes::Json => '/',
        b't' => '\t',
        b'b' => '\u{8}',
        b'n' => '\n',
        b'r' => '\r',
        b'f' => '\u{c}',
        byte @ (b'"' | b'\'' | b'\\') => char::from(byte),
        _ => return None,
    };
    Some((character, &escape[1..]))
}

fn code_point(escape: &str) -> Option<(u32, &str)> {
    let end = match escape.as_bytes().first()? {
        b'u' => "u0000".len(),
        b'U' => "U00000000".len(),
        _ => return None,
    };
    let digits = escape.get(1..end).filter(|it| it.bytes().all(|it| it.is_ascii_hexdigit()))?;
    Some((u32::from_str_radix(digits, 16).ok()?, &escape[end..]))
}

fn numeric_escape(escape: &str) -> Option<(char, &str)> {
    let (code, rest) = code_point(escape)?;
    Some((char::from_u32(code)?, rest))
}

fn surrogate_pair(escape: &str) -> Option<(char, &str)> {
    let (high, rest) = code_point(escape)?;
    let (low, rest) = code_point(rest.strip_prefix('\\')?)?;
    let units = [u16::try_from(high).ok()?, u16::try_from(low).ok()?];
    Some((char::decode_utf16(units).next()?.ok()?, rest))
}
