//! What all readers of XML share.

use owl_lsp_syntax::Problem;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use crate::Syntax;
use crate::translation::problems::failure;

pub fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    Some(element.try_get_attribute(name).ok()??.unescape_value().ok()?.into_owned())
}

/// The readers may take a file that was cut off for a finished one.
pub(crate) fn unclosed(text: &str, syntax: Syntax) -> Option<Problem> {
    let (mut reader, mut depth) = (Reader::from_str(text), 0usize);
    loop {
        match reader.read_event() {
            Ok(Event::Start(_)) => depth += 1,
            Ok(Event::End(_)) => depth = depth.saturating_sub(1),
            Ok(Event::Eof) => break,
            Err(_) => return None,
            Ok(_) => {}
        }
    }
    let reason = "the file ends before its elements are closed";
    (depth > 0).then(|| failure(text, syntax, text.trim_end().len(), reason))
}
