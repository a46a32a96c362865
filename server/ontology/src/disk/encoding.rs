//! Bytes to text, in whichever encoding they were saved.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use owl_lsp_syntax::{Problem, ProblemKind, Span};

pub(crate) struct Decoded {
    pub text: String,
    /// Says so if the encoding had to be guessed, or some bytes are not valid in it.
    pub problem: Option<Problem>,
}

pub(super) fn decode(mut bytes: Vec<u8>) -> Decoded {
    let marked = Encoding::for_bom(&bytes);
    bytes.drain(..marked.map_or(0, |(_, length)| length));
    let encoding = match (marked, &bytes[..]) {
        (Some((encoding, _)), _) => encoding,
        // An ontology starts with ASCII, so a zero byte shows UTF-16 without a mark.
        (None, [1..=255, 0, ..]) => UTF_16LE,
        (None, [0, 1..=255, ..]) => UTF_16BE,
        (None, _) => declared_encoding(&bytes).unwrap_or(UTF_8),
    };
    if encoding != UTF_8 {
        let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes);
        let problem = text.find('\u{fffd}').filter(|_| is_damaged).map(|offset| {
            let message = format!("these bytes are not valid {}", encoding.name());
            Problem::error(ProblemKind::Encoding, Span::new(offset, offset + 3), message)
        });
        return Decoded { text: text.into_owned(), problem };
    }
    match String::from_utf8(bytes) {
        Ok(text) => Decoded { text, problem: None },
        Err(error) => decode_legacy(error.as_bytes(), error.utf8_error().valid_up_to()),
    }
}

/// Reads what is not UTF-8 as Windows-1252. A file that was edited in both keeps both parts.
fn decode_legacy(bytes: &[u8], first_invalid: usize) -> Decoded {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    let span = Span::new(first_invalid, text.ceil_char_boundary(first_invalid + 1));
    let message = format!(
        "this file is not UTF-8, so it is read as Windows-1252, which makes this `{}`",
        owl_lsp_syntax::excerpt(&text[span.range()])
    );
    Decoded { problem: Some(Problem::warning(ProblemKind::Encoding, span, message)), text }
}

/// The encoding in an XML declaration.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let value = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = value.split(|byte| matches!(byte, b'"' | b'\'')).nth(1)?;
    // The declaration could be read as ASCII, so a claim of UTF-16 is out of date.
    Encoding::for_label_no_replacement(label).filter(|encoding| encoding.is_ascii_compatible())
}
