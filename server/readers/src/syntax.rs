//! Tells a file's syntax from its first lines.

/// How much of a file is searched for its syntax and its header.
pub const HEAD_BYTES: usize = 64 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    Functional,
    RdfXml,
    OwlXml,
    Turtle,
    Manchester,
    Obo,
}

impl Syntax {
    pub fn name(self) -> &'static str {
        match self {
            Syntax::Functional => "functional syntax",
            Syntax::RdfXml => "RDF/XML",
            Syntax::OwlXml => "OWL/XML",
            Syntax::Turtle => "Turtle",
            Syntax::Manchester => "Manchester syntax",
            Syntax::Obo => "OBO",
        }
    }

    /// What shows no sign of another syntax, an empty file for one, is taken as functional.
    pub fn of(text: &str) -> Syntax {
        let mut rest = text[..text.floor_char_boundary(HEAD_BYTES)]
            .trim_start_matches('\u{feff}')
            .trim_start();
        while rest.starts_with(['#', '!']) {
            rest = rest[rest.find(['\n', '\r']).unwrap_or(rest.len())..].trim_start();
        }
        let word = rest.split(|c: char| c.is_whitespace() || c == '(').next().unwrap_or_default();
        let after = rest[word.len()..].trim_start();
        let starts_with_any = |starts: &[&str]| starts.iter().any(|start| word.starts_with(start));
        let is_triple = word.ends_with('>')
            && word.contains(':')
            && (after.starts_with("<http") || after.starts_with("a "));
        if is_triple || starts_with_any(&["@prefix", "@base", "_:"]) {
            Syntax::Turtle
        } else if word.starts_with('<') {
            if xml_root(rest).as_deref() == Some("Ontology") {
                Syntax::OwlXml
            } else {
                Syntax::RdfXml
            }
        } else if matches!(word, "PREFIX" | "prefix" | "BASE" | "base")
            && after.contains('<')
            && !after.starts_with('(')
        {
            Syntax::Turtle
        } else if starts_with_any(&["Prefix:", "Ontology:"]) {
            Syntax::Manchester
        } else if starts_with_any(&[
            "format-version:",
            "data-version:",
            "ontology:",
            "[Term]",
            "[Typedef]",
        ]) {
            Syntax::Obo
        } else {
            Syntax::Functional
        }
    }
}

/// The local name of the root element. RDF/XML may also have `owl:Ontology` there, with `rdf:about`.
fn xml_root(text: &str) -> Option<String> {
    use quick_xml::events::Event;
    let mut reader = quick_xml::Reader::from_str(text);
    loop {
        match reader.read_event().ok()? {
            Event::Start(element) | Event::Empty(element) => {
                let mut attributes = element.attributes().flatten();
                let is_rdf =
                    attributes.any(|attribute| attribute.key.local_name().as_ref() == b"about");
                return (!is_rdf)
                    .then(|| String::from_utf8_lossy(element.local_name().as_ref()).into());
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}
