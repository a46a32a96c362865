//! The statements and the header of OWL/XML.

use owl_lsp_syntax::{MAX_NESTING, Problem, Span};
use quick_xml::Reader;
use quick_xml::events::Event;

use super::{Places, too_deep};
use crate::catalog::attribute;

/// Each child of the root is a statement. Faults of the XML are left for the reader to report.
pub(super) fn outline(text: &str, places: &mut Places) -> Result<(), Problem> {
    let mut reader = Reader::from_str(text);
    let (mut depth, mut start, mut names, mut elements) = (0, 0, Vec::new(), Vec::new());
    loop {
        let before = reader.buffer_position() as usize;
        let Ok(event) = reader.read_event() else { return Ok(()) };
        let after = reader.buffer_position() as usize;
        match &event {
            Event::Start(element) | Event::Empty(element) => {
                if depth <= 1 {
                    start = before;
                }
                names.extend(
                    ["IRI", "abbreviatedIRI"].iter().filter_map(|name| attribute(element, name)),
                );
                elements.push(String::from_utf8_lossy(element.local_name().as_ref()).into_owned());
                depth += usize::from(matches!(event, Event::Start(_)));
            }
            Event::Text(content)
                if elements
                    .last()
                    .is_some_and(|name| name.ends_with("IRI") || name == "Import") =>
            {
                names.extend(
                    content
                        .unescape()
                        .ok()
                        .map(|iri| iri.trim().to_owned())
                        .filter(|iri| !iri.is_empty()),
                );
            }
            Event::End(_) => depth = depth.saturating_sub(1),
            Event::Eof => return Ok(()),
            _ => {}
        }
        if depth > MAX_NESTING + 2 {
            return Err(too_deep(Span::new(before, after)));
        }
        if depth <= 1 && !elements.is_empty() {
            places.add(Span::new(start, after), names.iter().chain(&elements).map(String::as_str));
            names.clear();
            elements.clear();
        }
    }
}

/// Spells out the empty elements that horned-owl misreads. It takes the next rule's head for an
/// empty one, dropping all between, and fails on the IRI that is the document's base.
pub(super) fn repaired(text: &str) -> String {
    let (mut reader, mut base) = (Reader::from_str(text), None);
    let (mut repaired, mut copied) = (String::with_capacity(text.len()), 0);
    loop {
        let start = reader.buffer_position() as usize;
        let (element, is_empty) = match reader.read_event() {
            Ok(Event::Start(element)) => (element, false),
            Ok(Event::Empty(element)) => (element, true),
            Ok(Event::Eof) | Err(_) => return repaired + &text[copied..],
            Ok(_) => continue,
        };
        let end = reader.buffer_position() as usize;
        let base: &String = base.get_or_insert_with(|| {
            let iri =
                attribute(&element, "xml:base").or_else(|| attribute(&element, "ontologyIRI"));
            quick_xml::escape::escape(iri.unwrap_or_default()).into_owned()
        });
        let Some((before, rest)) = text.get(copied..start).zip(text.get(end..)) else { continue };
        let name = String::from_utf8_lossy(element.name().into_inner());
        let replacement = match element.local_name().as_ref() {
            b"Body" | b"Head" if is_empty => format!("<{name}></{name}>"),
            b"IRI" if is_empty => format!("<{name}>{base}</{name}>"),
            b"IRI" if rest.starts_with("</") => format!("<{name}>{base}"),
            _ => continue,
        };
        repaired.extend([before, &replacement]);
        copied = end;
    }
}

pub(super) fn header_iris(head: &str) -> Vec<String> {
    let mut reader = Reader::from_str(head);
    loop {
        match reader.read_event() {
            Ok(Event::Start(root) | Event::Empty(root)) => {
                return ["ontologyIRI", "versionIRI"]
                    .iter()
                    .filter_map(|name| attribute(&root, name))
                    .collect();
            }
            Ok(Event::Eof) | Err(_) => return Vec::new(),
            Ok(_) => {}
        }
    }
}

/// The RDF/XML parser takes a file that was cut off for a finished one.
pub(super) fn unclosed(text: &str) -> Option<Problem> {
    let (mut reader, mut depth) = (Reader::from_str(text), 0usize);
    loop {
        match reader.read_event() {
            Ok(Event::Start(_)) => depth += 1,
            Ok(Event::End(_)) => depth = depth.saturating_sub(1),
            Ok(Event::Eof) | Err(_) => break,
            Ok(_) => {}
        }
    }
    let reason = "the file ends before its elements are closed";
    (depth > 0).then(|| super::failure(text, crate::Syntax::RdfXml, text.trim_end().len(), reason))
}
