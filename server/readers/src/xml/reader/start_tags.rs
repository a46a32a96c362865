//! Start tags with their attributes.

use std::borrow::Cow;

use owl_lsp_syntax::{Span, excerpt};
use rustc_hash::FxHashSet;

use super::{OpenElement, XmlReader, fault_event};
use crate::xml::XML_NAMESPACE;
use crate::xml::cursor::{XmlCursor, is_white_space};
use crate::xml::entities::bare_less_than;
use crate::xml::events::{ElementEnd, XmlAttribute, XmlDamage, XmlEvent, XmlFault};

/// Up to this many attributes are compared pair by pair.
const FEW_ATTRIBUTES: usize = 8;

impl<'a> XmlReader<'a> {
    /// At `<`.
    pub(super) fn start_tag(&mut self) -> Option<XmlEvent<'a>> {
        let start = self.cursor.at;
        self.cursor.at += 1;
        let name = self.cursor.name();
        if name.is_empty() {
            return Some(fault_event(bare_less_than(self.cursor.span_from(start))));
        }
        let name_span = self.cursor.span_from(start + 1);
        let scope_mark = self.scope.mark();
        self.element.name = self.scope.unresolved(name, name_span);
        self.element.attributes.clear();
        self.element.is_faulty = false;
        let attributes = self.attributes();
        let is_broken = attributes.is_err();
        let is_empty = attributes.unwrap_or_else(|fault| self.leave_broken_tag(fault));
        self.element.span = self.cursor.span_from(start);
        if !self.prolog.attribute_lists.is_empty() {
            self.apply_attribute_list();
        }
        if !self.element.attributes.is_empty() {
            self.enter_scope();
        }
        if let Err(fault) = self.scope.resolve(&mut self.element.name)
            && !is_broken
        {
            self.tag_fault(fault);
        }
        if self.ends_unclosed_elements() {
            self.scope.restore(scope_mark);
            self.cursor.at = start;
            return None;
        }
        if let Some(parent) = self.open.last_mut() {
            parent.has_children = true;
        }
        self.has_root = true;
        self.open.push(OpenElement {
            name,
            name_span,
            scope_mark,
            has_children: false,
            is_broken,
            has_stray_end_tag: false,
        });
        if is_empty {
            let length = if is_broken { self.cursor.at - start } else { "/>".len() };
            let span = self.cursor.span_from(self.cursor.at - length);
            self.queued.push_back(XmlEvent::End(ElementEnd { span, is_mismatched: false }));
        }
        Some(XmlEvent::Start)
    }

    #[cold]
    fn tag_fault(&mut self, fault: XmlFault) {
        const MOST_FAULTS_OF_A_TAG: usize = 100;
        let is_first_damage = fault.damage > XmlDamage::None && !self.element.is_faulty;
        self.element.is_faulty |= is_first_damage;
        if is_first_damage || self.queued.len() < MOST_FAULTS_OF_A_TAG {
            self.queue_fault(fault);
        }
    }

    /// Reads to the end of the tag, and returns whether that is `/>`.
    #[inline]
    fn attributes(&mut self) -> Result<bool, XmlFault> {
        loop {
            let has_space = self.cursor.skip_white_space();
            if self.cursor.eat(">") {
                return Ok(false);
            }
            if self.cursor.eat("/>") {
                return Ok(true);
            }
            let start = self.cursor.at;
            let name = self.cursor.name();
            if name.is_empty() {
                return Err(self.unexpected_in_tag());
            }
            let name_span = self.cursor.span_from(start);
            let written = self.quoted_value(name, name_span)?;
            let span = self.cursor.span_from(start);
            if !has_space {
                // As after a lost quote, so the value before it is not to be trusted.
                self.tag_fault(XmlFault::error(
                    name_span,
                    "expected a space before this attribute",
                ));
            }
            let value_span = written.span(written.at, written.text.len());
            let budget = self.suspended.is_empty().then_some(&mut self.budget);
            let value = self.prolog.entities.attribute_value(written, budget);
            self.add_attribute(name, name_span, value, value_span, span);
        }
    }

    #[inline]
    fn add_attribute(
        &mut self,
        name: &'a str,
        name_span: Span,
        value: Result<Cow<'a, str>, XmlFault>,
        value_span: Span,
        span: Span,
    ) {
        match value {
            Ok(value) => {
                let name = self.scope.unresolved(name, name_span);
                self.element.attributes.push(XmlAttribute { name, value, value_span, span });
            }
            Err(fault) => {
                if let Some(prefix) = declared_prefix(name) {
                    self.scope.declare_unreadable(prefix);
                }
                self.tag_fault(fault);
            }
        }
    }

    /// Passes `="…"`, and returns a cursor over the value.
    #[inline]
    fn quoted_value(&mut self, name: &str, name_span: Span) -> Result<XmlCursor<'a>, XmlFault> {
        let name_end = self.cursor.at;
        self.cursor.skip_white_space();
        let has_equals_sign = self.cursor.eat("=");
        self.cursor.skip_white_space();
        let (true, Some(quote @ (b'"' | b'\''))) = (has_equals_sign, self.cursor.peek()) else {
            self.cursor.at = name_end;
            let message = format!("expected `=` and a value in quotes after `{}`", excerpt(name));
            return Err(XmlFault::error(name_span, message));
        };
        let (start, text) = (self.cursor.at + 1, self.cursor.text);
        let ends_value = |byte: u8| is_white_space(byte) || matches!(byte, b'/' | b'>');
        let mut end = start;
        while let Some(length) = memchr::memchr2(quote, b'<', &text.as_bytes()[end..]) {
            end += length;
            match text.as_bytes()[end..] {
                // It starts no tag, so the value goes on.
                [b'<', next, ..] if is_white_space(next) || matches!(next, b'=' | b'0'..=b'9') => {
                    end += 1
                }
                [b'<', ..] => break,
                // This quote opens the next attribute's value.
                [_, next, ..] if text.as_bytes()[end - 1] == b'=' && !ends_value(next) => break,
                _ => {
                    self.cursor.at = end + 1;
                    return Ok(XmlCursor { text: &text[..end], at: start, ..self.cursor });
                }
            }
        }
        let message =
            format!("the value of `{}` has no closing quote, or holds a `<`", excerpt(name));
        Err(XmlFault::error(name_span, message))
    }

    #[cold]
    fn unexpected_in_tag(&self) -> XmlFault {
        let name = &self.element.name;
        match self.cursor.text[self.cursor.at..].chars().next() {
            None | Some('<') => XmlFault::error(
                name.span,
                format!("the tag `<{}` has no `>`", excerpt(name.written)),
            ),
            Some(found) => {
                let found = match found.is_whitespace() || found.is_control() {
                    true => format!("the character U+{:04X}", u32::from(found)),
                    false => format!("`{found}`"),
                };
                let message = format!("expected an attribute, `>` or `/>`, found {found}");
                XmlFault::error(self.cursor.next_span(), message)
            }
        }
    }

    /// Reads what attributes it can, since the root's declare the prefixes of the whole file. It
    /// ends after a `>` or before the next tag, and guesses whether the element is empty.
    #[cold]
    fn leave_broken_tag(&mut self, fault: XmlFault) -> bool {
        let is_cut_off = memchr::memchr2(b'<', b'>', self.cursor.rest()).is_none();
        self.tag_fault(if is_cut_off { fault.hiding_markup() } else { fault });
        loop {
            let ends_word = |&byte: &u8| is_white_space(byte) || matches!(byte, b'<' | b'>');
            self.cursor.take(self.cursor.rest().iter().position(ends_word));
            if !self.cursor.peek().is_some_and(is_white_space) {
                let is_empty = self.cursor.text[..self.cursor.at].trim_ascii_end().ends_with('/');
                self.cursor.eat(">");
                return is_empty;
            }
            if let Ok(is_empty) = self.attributes() {
                return is_empty;
            }
        }
    }

    /// Adds the DTD's defaults, and collapses spaces where its types ask for that.
    fn apply_attribute_list(&mut self) {
        let prolog = self.prolog;
        let Some(list) = prolog.attribute_lists.get(self.element.name.written) else { return };
        let given: FxHashSet<&str> =
            self.element.attributes.iter().map(|it| it.name.written).collect();
        let span = self.element.name.span;
        for default in list.defaults.iter().filter(|it| !given.contains(&*it.name)) {
            if let Err(fault) = self.budget.spend(default.name.len() + default.value.len(), span) {
                return self.tag_fault(fault);
            }
            let written = XmlCursor::new(&default.value, Some(span));
            let value = prolog.entities.attribute_value(written, Some(&mut self.budget));
            self.add_attribute(&default.name, span, value, span, span);
        }
        for attribute in &mut self.element.attributes {
            if list.is_tokenized.get(attribute.name.written) == Some(&true) {
                let tokens = attribute.value.split(' ').filter(|token| !token.is_empty());
                attribute.value = tokens.collect::<Vec<_>>().join(" ").into();
            }
        }
    }

    /// Takes the namespaces, the base and the language from the attributes, and resolves their names.
    #[inline]
    fn enter_scope(&mut self) {
        let mut attributes = std::mem::take(&mut self.element.attributes);
        if attributes.iter().any(|it| declared_prefix(it.name.written).is_some()) {
            self.declare_namespaces(&mut attributes);
        }
        for attribute in
            attributes.iter_mut().filter(|it| it.name.local.len() < it.name.written.len())
        {
            let resolved = self.scope.resolve(&mut attribute.name);
            let XmlAttribute { name, value, value_span, .. } = &*attribute;
            let entered = resolved.and_then(|()| match name.local {
                "lang" if *name.namespace == *XML_NAMESPACE => {
                    self.scope.set_language(value, *value_span)
                }
                "base" if *name.namespace == *XML_NAMESPACE => {
                    self.scope.set_base(value, *value_span)
                }
                _ => Ok(()),
            });
            if let Err(fault) = entered {
                self.tag_fault(fault);
            }
        }
        if let Some(repeated) = first_repeated(&attributes) {
            self.tag_fault(repetition(repeated));
        }
        self.element.attributes = attributes;
    }

    fn declare_namespaces(&mut self, attributes: &mut Vec<XmlAttribute<'a>>) {
        let mut declared = rustc_hash::FxHashMap::default();
        attributes.retain(|attribute| {
            let Some(prefix) = declared_prefix(attribute.name.written) else { return true };
            let result = match declared.insert(prefix, attribute.value.clone()) {
                None => self.scope.declare(prefix, &attribute.value, attribute.span),
                Some(first) if first == attribute.value => {
                    Err(XmlFault::tolerated(attribute.span, repetition(attribute).problem.message))
                }
                Some(_) => {
                    self.scope.declare_unreadable(prefix);
                    Err(repetition(attribute))
                }
            };
            if let Err(fault) = result {
                self.tag_fault(fault);
            }
            false
        });
    }
}

/// The prefix that an attribute of this name declares.
#[inline]
fn declared_prefix(name: &str) -> Option<&str> {
    let rest = name.strip_prefix("xmlns")?;
    if rest.is_empty() { Some(rest) } else { rest.strip_prefix(':') }
}

#[inline]
fn first_repeated<'e, 'a>(attributes: &'e [XmlAttribute<'a>]) -> Option<&'e XmlAttribute<'a>> {
    if attributes.len() > FEW_ATTRIBUTES {
        let mut seen = FxHashSet::default();
        return attributes.iter().find(|it| !seen.insert((it.name.local, &*it.name.namespace)));
    }
    (1..attributes.len()).find_map(|index| {
        let attribute = &attributes[index];
        let is_same =
            |it: &XmlAttribute| it.name.is(&attribute.name.namespace, attribute.name.local);
        attributes[..index].iter().any(is_same).then_some(attribute)
    })
}

fn repetition(attribute: &XmlAttribute) -> XmlFault {
    let message = format!("the attribute `{}` is given twice", excerpt(attribute.name.written));
    XmlFault::error(attribute.span, message)
}
