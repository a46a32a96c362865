//! A document's elements without its text: enough to read a catalog, or to tell a file's syntax.

use owl_lsp_syntax::{Problem, Span};

use super::canonical::push_attribute_value;
use super::events::{XmlElement, XmlEvent};
use super::reader::read_document;
use crate::reading::Problems;

/// What is left to know after the elements were visited.
#[derive(Debug, Default)]
pub struct XmlOutline {
    /// The root's end tag, or its `/>`.
    pub root_end: Option<Span>,
    /// In the order of the text. Those that are `incomplete` may have cost an element.
    pub problems: Vec<Problem>,
}

pub struct VisitedElement<'e> {
    pub element: &'e XmlElement<'e>,
    /// 0 for the root.
    pub depth: usize,
    /// The document's base, as changed by the `xml:base` of this element and those around it.
    pub base: &'e str,
}

/// Shows `visit` each element whose start tag could be read, and the root in any case.
pub fn visit_elements(text: &str, base: &str, mut visit: impl FnMut(VisitedElement)) -> XmlOutline {
    read_document(text, base, None, |xml| {
        let (mut depth, mut root_end, mut problems) = (0, None, Problems::default());
        loop {
            match xml.next_markup() {
                XmlEvent::Start => {
                    if depth == 0 || !xml.element().is_faulty {
                        let (element, base) = (xml.element(), xml.base().as_str());
                        visit(VisitedElement { element, depth, base });
                    }
                    depth += 1;
                }
                XmlEvent::End(end) => {
                    depth -= 1;
                    root_end = (depth == 0 && !end.is_missing()).then_some(end.span);
                }
                XmlEvent::Fault(fault) => fault.report(&mut problems),
                XmlEvent::Finished => {
                    return XmlOutline { root_end, problems: problems.into_vec() };
                }
                _ => {}
            }
        }
    })
}

/// What `look` makes of the root's start tag. The text may be cut off anywhere after its name.
pub fn with_root_element<T>(text: &str, look: impl Fn(&XmlElement) -> T) -> Option<T> {
    read_document(text, "about:blank", None, |xml| {
        loop {
            match xml.next_markup() {
                XmlEvent::Start => return Some(look(xml.element())),
                XmlEvent::Finished => return None,
                _ => {}
            }
        }
    })
}

/// `value` as it must be written between double quotes.
pub fn escape_attribute(value: &str) -> String {
    let mut escaped = String::new();
    push_attribute_value(value, &mut escaped);
    escaped
}
