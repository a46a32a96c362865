//! Steps through an element's content, for readers that descend it.

use super::XmlReader;
use crate::reading::{ReadContext, Stopped};
use crate::xml::canonical::CanonicalXml;
use crate::xml::cursor::is_blank;
use crate::xml::events::{ElementEnd, XmlDamage, XmlElement, XmlEvent, XmlFault};
use crate::xml::faults::HeldFaults;

/// Where a step has ended.
#[derive(Clone, Copy)]
pub(crate) enum NextTag {
    /// The reader's `element` describes it.
    Child,
    End(ElementEnd),
}

impl<'a> XmlReader<'a> {
    /// Text on the way is a fault, whose message names what was `expected`.
    #[inline]
    pub fn next_tag(
        &mut self,
        expected: &str,
        faults: &mut HeldFaults,
        context: &ReadContext,
    ) -> Result<NextTag, Stopped> {
        let mut has_fault = false;
        loop {
            context.poll()?;
            match self.next_markup() {
                XmlEvent::Start => return Ok(NextTag::Child),
                XmlEvent::End(end) => return Ok(NextTag::End(end)),
                XmlEvent::Finished => return Ok(NextTag::End(ElementEnd::default())),
                XmlEvent::Fault(fault) => {
                    has_fault |= fault.damage > XmlDamage::None;
                    faults.add(*fault);
                }
                XmlEvent::Text(text, span) if !has_fault && !is_blank(&text) => {
                    let fault = XmlFault::stray_text(&text, span, expected);
                    has_fault = fault.damage > XmlDamage::None;
                    faults.add(fault);
                }
                _ => {}
            }
        }
    }

    /// Replaces `text` by the text before the next tag.
    #[inline]
    pub fn text_until_tag(
        &mut self,
        text: &mut String,
        faults: &mut HeldFaults,
        context: &ReadContext,
    ) -> Result<NextTag, Stopped> {
        text.clear();
        loop {
            context.poll()?;
            match self.next_event() {
                XmlEvent::Text(piece, _) => *text += &piece,
                XmlEvent::Start => return Ok(NextTag::Child),
                XmlEvent::End(end) => return Ok(NextTag::End(end)),
                XmlEvent::Finished => return Ok(NextTag::End(ElementEnd::default())),
                XmlEvent::Fault(fault) => faults.add(*fault),
                XmlEvent::Comment(_) | XmlEvent::ProcessingInstruction(_) => {}
            }
        }
    }

    /// Adds the rest of an element's content to what `canonical` holds of it.
    pub fn canonical_content(
        &mut self,
        canonical: &mut CanonicalXml<'a>,
        faults: &mut HeldFaults,
        context: &ReadContext,
    ) -> Result<ElementEnd, Stopped> {
        loop {
            context.poll()?;
            match self.next_event() {
                XmlEvent::End(end) if canonical.depth() == 0 => return Ok(end),
                XmlEvent::Finished => return Ok(ElementEnd::default()),
                XmlEvent::Fault(fault) => faults.add(*fault),
                event => canonical.add(&event, &self.element),
            }
        }
    }

    /// Gives up the rest of the innermost open element, and shows `visit` the elements in it.
    #[cold]
    pub fn skip_element(
        &mut self,
        faults: &mut HeldFaults,
        context: &ReadContext,
        mut visit: impl FnMut(&XmlElement),
    ) -> Result<ElementEnd, Stopped> {
        faults.is_damaged = true;
        let mut depth = 0usize;
        loop {
            context.poll()?;
            match self.next_markup() {
                XmlEvent::Start => {
                    visit(&self.element);
                    depth += 1;
                }
                XmlEvent::End(end) if depth == 0 => return Ok(end),
                XmlEvent::End(_) => depth -= 1,
                XmlEvent::Finished => return Ok(ElementEnd::default()),
                XmlEvent::Fault(fault) => faults.add(*fault),
                _ => {}
            }
        }
    }
}
