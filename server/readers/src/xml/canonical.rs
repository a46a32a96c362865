//! An element's content as exclusive canonical XML with comments, the form of an XML literal.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::cursor::{is_white_space, with_line_feeds};
use super::events::{XmlAttribute, XmlElement, XmlEvent};

#[derive(Default)]
pub(crate) struct CanonicalXml<'a> {
    pub text: String,
    open: Vec<WrittenElement<'a>>,
    /// For each prefix, what the open elements have declared it as.
    declared: FxHashMap<&'a str, Vec<Rc<str>>>,
}

struct WrittenElement<'a> {
    name: &'a str,
    declared_prefixes: Vec<&'a str>,
}

impl<'a> CanonicalXml<'a> {
    /// For content that is read up to its first start tag.
    /// `default_namespace` needs no declaration in it.
    pub fn starting_with(
        text: &str,
        element: &XmlElement<'a>,
        default_namespace: &str,
    ) -> CanonicalXml<'a> {
        let mut canonical = CanonicalXml::default();
        canonical.declared.insert("", vec![default_namespace.into()]);
        canonical.add_text(text);
        canonical.start(element);
        canonical
    }

    /// How many of the content's elements are open.
    pub(super) fn depth(&self) -> usize {
        self.open.len()
    }

    /// `element` is the reader's.
    pub(super) fn add(&mut self, event: &XmlEvent<'a>, element: &XmlElement<'a>) {
        match event {
            XmlEvent::Start => self.start(element),
            XmlEvent::End(_) => self.end(),
            XmlEvent::Text(text, _) => self.add_text(text),
            XmlEvent::Comment(text) => self.text.extend(["<!--", &with_line_feeds(text), "-->"]),
            XmlEvent::ProcessingInstruction(text) => {
                let (target, data) =
                    text.split_at(text.bytes().position(is_white_space).unwrap_or(text.len()));
                let data = with_line_feeds(data.trim_ascii_start());
                let space = if data.is_empty() { "" } else { " " };
                self.text.extend(["<?", target, space, &data, "?>"]);
            }
            XmlEvent::Fault(_) | XmlEvent::Finished => {}
        }
    }

    fn start(&mut self, element: &XmlElement<'a>) {
        self.text.extend(["<", element.name.written]);
        let mut attributes: Vec<&XmlAttribute> = element.attributes.iter().collect();
        attributes.sort_by_key(|it| (&*it.name.namespace, it.name.local));
        let prefixed =
            element.attributes.iter().map(|it| &it.name).filter(|it| !it.prefix().is_empty());
        let mut names: Vec<_> = prefixed.chain([&element.name]).collect();
        names.sort_by_key(|name| name.prefix());
        let mut declared_prefixes = Vec::new();
        for name in names.into_iter().filter(|name| name.prefix() != "xml") {
            let declarations = self.declared.entry(name.prefix()).or_default();
            if declarations.last().map_or("", |it| it) != &*name.namespace {
                declarations.push(name.namespace.clone());
                declared_prefixes.push(name.prefix());
                let colon = if name.prefix().is_empty() { "" } else { ":" };
                self.text.extend([" xmlns", colon, name.prefix(), "=\""]);
                push_attribute_value(&name.namespace, &mut self.text);
                self.text.push('"');
            }
        }
        for attribute in attributes {
            self.text.extend([" ", attribute.name.written, "=\""]);
            push_attribute_value(&attribute.value, &mut self.text);
            self.text.push('"');
        }
        self.text.push('>');
        self.open.push(WrittenElement { name: element.name.written, declared_prefixes });
    }

    fn end(&mut self) {
        let Some(element) = self.open.pop() else { return };
        self.text.extend(["</", element.name, ">"]);
        for prefix in element.declared_prefixes {
            self.declared.entry(prefix).or_default().pop();
        }
    }

    fn add_text(&mut self, text: &str) {
        for character in text.chars() {
            match character {
                '&' => self.text += "&amp;",
                '<' => self.text += "&lt;",
                '>' => self.text += "&gt;",
                '\r' => self.text += "&#xD;",
                _ => self.text.push(character),
            }
        }
    }
}

pub(super) fn push_attribute_value(value: &str, text: &mut String) {
    for character in value.chars() {
        match character {
            '&' => *text += "&amp;",
            '<' => *text += "&lt;",
            '"' => *text += "&quot;",
            '\t' => *text += "&#x9;",
            '\n' => *text += "&#xA;",
            '\r' => *text += "&#xD;",
            _ => text.push(character),
        }
    }
}
