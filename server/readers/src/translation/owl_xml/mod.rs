//! OWL/XML: its axioms, its statements and its header.

use horned_owl::io::{ParserConfiguration, owx};
use horned_owl::model::RcStr;
use owl_lsp_syntax::{MAX_NESTING, Prefixes, Problem, ProblemKind, Span, excerpt};
use quick_xml::escape::escape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::name::ResolveResult;
use quick_xml::{NsReader, Reader};

use crate::Syntax;
use crate::translation::patch::Patch;
use crate::translation::problems::{failure, refusal, too_deep, unmapped};
use crate::translation::xml::{attribute, unclosed};
use crate::translation::{Places, TranslationBuilder};

const OWL: &[u8] = b"http://www.w3.org/2002/07/owl#";

pub(super) fn read(text: &str, translation: &mut TranslationBuilder) -> Result<(), Problem> {
    outline(text, &mut translation.places)?;
    if let Some(problem) = unclosed(text, Syntax::OwlXml) {
        return Err(problem);
    }
    let mut patch = Survey::of(text, &mut translation.problems)?;
    let source = patch.apply(text);
    let read = owx::reader::read(&mut source.as_bytes(), ParserConfiguration::<RcStr>::default());
    let (ontology, prefixes) =
        read.map_err(|error| refusal(text, Syntax::OwlXml, &patch, &error))?;
    translation.add_all(ontology, prefixes.mappings());
    Ok(())
}

/// Each child of the root is a statement. Faults of the XML are left for the reader to report.
fn outline(text: &str, places: &mut Places) -> Result<(), Problem> {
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

/// Respells what horned-owl would misread, and reports what it would pass over.
#[derive(Default)]
struct Survey {
    patch: Patch,
    prefixes: Prefixes,
    /// Escaped for XML.
    base: String,
}

impl Survey {
    fn of(text: &str, problems: &mut Vec<Problem>) -> Result<Patch, Problem> {
        let (mut reader, mut survey) = (NsReader::from_str(text), Survey::default());
        let (mut depth, mut has_root) = (0usize, false);
        loop {
            let start = reader.buffer_position() as usize;
            let fault =
                |error: quick_xml::Error| failure(text, Syntax::OwlXml, start, &error.to_string());
            let (namespace, event) = reader.read_resolved_event().map_err(fault)?;
            let is_owl = match namespace {
                ResolveResult::Bound(namespace) => namespace.as_ref() == OWL,
                other => other == ResolveResult::Unbound,
            };
            let tag = Span::new(start, reader.buffer_position() as usize);
            let (element, is_empty) = match event {
                Event::Start(element) => (element, false),
                Event::Empty(element) => (element, true),
                Event::End(_) => {
                    depth = depth.saturating_sub(1);
                    continue;
                }
                Event::Eof => return Ok(survey.patch),
                _ => continue,
            };
            let name = String::from_utf8_lossy(element.name().into_inner());
            let local = element.local_name().into_inner();
            let is_root = !std::mem::replace(&mut has_root, true);
            let stray = match is_owl {
                false => Some("which is not in OWL's namespace"),
                true if !is_root && depth == 0 => Some("which stands after the ontology"),
                true if !is_root && local == b"Ontology" => Some("which is a second ontology"),
                true => None,
            };
            let holds_text = matches!(local, b"Literal" | b"IRI" | b"AbbreviatedIRI");
            let mut content = Span::new(tag.end, tag.end);
            if !is_empty && (stray.is_some() || holds_text) {
                content.end = reader.read_to_end(element.name()).map_err(fault)?.end as usize;
            } else {
                depth += usize::from(!is_empty);
            }
            if let Some(reason) = stray {
                let what = format!("the element `{}`, {reason},", excerpt(&name));
                if is_root {
                    return Err(failure(text, Syntax::OwlXml, start, "its namespace is not OWL's"));
                }
                problems.push(unmapped(tag, &what));
                survey.patch.replace(Span::new(start, reader.buffer_position() as usize), "");
                continue;
            }
            if is_root {
                survey.root(&element, tag, is_empty);
            }
            problems.extend(survey.attributes(text, &element, tag));
            // The reader looks for the end tags of these, and drops all up to the next one.
            if is_empty && (is_root || holds_text || matches!(local, b"Body" | b"Head")) {
                let inside = if local == b"IRI" { &survey.base } else { "" };
                let closing = format!(">{inside}</{name}>");
                survey.patch.replace(Span::new(tag.end - "/>".len(), tag.end), closing);
            } else if holds_text {
                problems.extend(survey.content(text, local, content));
            }
        }
    }

    fn root(&mut self, root: &BytesStart, tag: Span, is_empty: bool) {
        let base = attribute(root, "xml:base").or_else(|| attribute(root, "ontologyIRI"));
        self.base = escape(base.unwrap_or_default()).into_owned();
        for (name, iri) in self.prefixes.iter().filter(|_| !is_empty) {
            let declaration = format!(r#"<Prefix xmlns="" name="{name}" IRI="{iri}"/>"#);
            self.patch.insert(tag.end, declaration);
        }
    }

    fn attributes(&mut self, text: &str, element: &BytesStart, tag: Span) -> Option<Problem> {
        if element.local_name().as_ref() == b"Prefix" {
            self.prefixes.insert(&attribute(element, "name")?, &attribute(element, "IRI")?);
        } else if let Ok(Some(iri)) = element.try_get_attribute("IRI") {
            // The value is a slice of the text.
            let start = iri.value.as_ptr().addr().checked_sub(text.as_ptr().addr())?;
            let written = text.get(start..start + iri.value.len())?;
            self.patch.insert(start, self.base_for(written).to_owned());
        }
        self.unknown_prefix(&attribute(element, "abbreviatedIRI")?, tag)
    }

    fn content(&mut self, text: &str, element: &[u8], span: Span) -> Option<Problem> {
        let written = &text[span.range()];
        if element == b"AbbreviatedIRI" {
            // Only annotations have this element, so no axiom is lost.
            let problem = self.unknown_prefix(written.trim(), span)?;
            return Some(Problem::warning(problem.kind, span, problem.message));
        } else if element == b"IRI" {
            let iri = written.trim();
            self.patch.replace(span, format!("{}{iri}", self.base_for(iri)));
        } else if written.contains('<') {
            self.patch.replace(span, as_plain_text(written));
        }
        None
    }

    /// The OWL API writes a relative IRI by cutting off the base, so it is put back as text.
    fn base_for(&self, iri: &str) -> &str {
        let has_scheme = iri.split(['#', '/']).next().is_some_and(|start| start.contains(':'));
        match iri.starts_with('#') {
            _ if has_scheme => "",
            true => self.base.trim_end_matches('#'),
            false => &self.base,
        }
    }

    fn unknown_prefix(&self, abbreviated: &str, span: Span) -> Option<Problem> {
        let prefix = abbreviated.split_once(':')?.0;
        let message = || format!("the prefix `{}:` is not declared", excerpt(prefix));
        self.prefixes
            .get(prefix)
            .is_none()
            .then(|| Problem::error(ProblemKind::Syntax, span, message()))
    }
}

/// A literal's content without comments or CDATA sections. Its elements become text.
fn as_plain_text(content: &str) -> String {
    let (mut reader, mut plain) = (Reader::from_str(content), String::new());
    loop {
        let start = reader.buffer_position() as usize;
        let event = reader.read_event();
        let written = content.get(start..reader.buffer_position() as usize).unwrap_or_default();
        match event {
            Ok(Event::Eof) | Err(_) => return plain,
            Ok(Event::Text(_)) => plain += written,
            Ok(Event::CData(data)) => plain += &escape(String::from_utf8_lossy(&data)),
            Ok(Event::Comment(_) | Event::PI(_)) => {}
            Ok(_) => plain += &escape(written),
        }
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
