//! What a document is made of, and what can be wrong with it.

use std::borrow::Cow;
use std::rc::Rc;

use owl_lsp_syntax::{Problem, ProblemKind, Span, excerpt};

use crate::reading::Problems;

/// Each `Start` gets its `End`, whatever the text is.
#[derive(Debug)]
pub(crate) enum XmlEvent<'a> {
    /// The reader's `element` describes it.
    Start,
    End(ElementEnd),
    /// A piece of character data. References and line ends may split it anywhere.
    Text(Cow<'a, str>, Span),
    Comment(&'a str),
    /// All between `<?` and `?>`.
    ProcessingInstruction(&'a str),
    /// It belongs to the innermost open element, and so follows the start tag that holds it.
    Fault(Box<XmlFault>),
    /// Repeats for ever.
    Finished,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ElementEnd {
    /// The end tag, or the `/>` of an empty element. It is empty if the tag is missing.
    pub span: Span,
    /// An end tag of another element was met instead, so the content may belong to that one.
    pub is_mismatched: bool,
}

impl ElementEnd {
    pub fn is_missing(self) -> bool {
        self.span.is_empty()
    }

    pub fn is_proper(self) -> bool {
        !self.is_missing() && !self.is_mismatched
    }

    /// All of the element.
    #[inline]
    pub fn span_from(self, start_tag: Span) -> Span {
        Span::new(start_tag.start, self.span.end.max(start_tag.end))
    }

    /// What stands between the tags, or else all of the element.
    #[inline]
    pub fn content_span(self, start_tag: Span) -> Span {
        match start_tag.end < self.span.start {
            true => Span::new(start_tag.end, self.span.start),
            false => self.span_from(start_tag),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct XmlName<'a> {
    /// Empty if there is none.
    pub namespace: Rc<str>,
    pub local: &'a str,
    /// With its prefix.
    pub written: &'a str,
    pub span: Span,
}

impl<'a> XmlName<'a> {
    pub fn is(&self, namespace: &str, local: &str) -> bool {
        self.local == local && *self.namespace == *namespace
    }

    /// Without its colon.
    pub fn prefix(&self) -> &'a str {
        &self.written[..(self.written.len() - self.local.len()).saturating_sub(1)]
    }
}

#[derive(Clone, Debug)]
pub struct XmlAttribute<'a> {
    pub name: XmlName<'a>,
    /// Normalized, with its references replaced.
    pub value: Cow<'a, str>,
    /// Without the quotes.
    pub value_span: Span,
    pub span: Span,
}

/// An element's start tag.
#[derive(Clone, Debug, Default)]
pub struct XmlElement<'a> {
    pub name: XmlName<'a>,
    /// With the defaults of the DTD, and without the declarations of namespaces.
    pub attributes: Vec<XmlAttribute<'a>>,
    pub span: Span,
    /// Its name or an attribute could not be read.
    pub is_faulty: bool,
}

impl<'a> XmlElement<'a> {
    /// By its name as written, such as `uri` or `xml:base`.
    pub fn attribute(&self, name: &str) -> Option<&XmlAttribute<'a>> {
        self.attributes.iter().find(|it| it.name.written == name)
    }

    pub fn value(&self, name: &str) -> Option<&str> {
        self.attribute(name).map(|it| &*it.value)
    }
}

/// What a fault may have cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum XmlDamage {
    None,
    /// The text, the attributes or the children of the element in which it stands.
    Content,
    /// Markup that was not read, and so may be anything.
    Unknown,
}

#[derive(Clone, Debug)]
pub(crate) struct XmlFault {
    pub problem: Problem,
    pub damage: XmlDamage,
    /// Shared by the faults that one edit would mend, or that say the same.
    pub cause: Option<String>,
}

impl XmlFault {
    pub fn error(span: Span, message: impl Into<String>) -> XmlFault {
        let problem = Problem::error(ProblemKind::Syntax, span, message);
        XmlFault { problem, damage: XmlDamage::Content, cause: None }
    }

    pub fn limit(span: Span, message: impl Into<String>) -> XmlFault {
        let problem = Problem::error(ProblemKind::Limit, span, message);
        XmlFault { problem, damage: XmlDamage::Unknown, cause: None }.counted()
    }

    pub fn harmless(problem: Problem) -> XmlFault {
        XmlFault { problem, damage: XmlDamage::None, cause: None }
    }

    pub fn tolerated(span: Span, message: impl Into<String>) -> XmlFault {
        XmlFault::harmless(Problem::warning(ProblemKind::NonstandardSyntax, span, message))
            .counted()
    }

    pub fn ignored(attribute: &XmlAttribute, element: &XmlElement) -> XmlFault {
        let (name, element) = (excerpt(attribute.name.written), excerpt(element.name.written));
        let message = format!("`{name}` means nothing on this `<{element}>`, and is left out");
        XmlFault::tolerated(attribute.name.span, message).with_cause(&name)
    }

    pub fn conflict(first: &XmlAttribute, second: &XmlAttribute) -> XmlFault {
        let (one, other) = (excerpt(first.name.written), excerpt(second.name.written));
        XmlFault::error(
            second.name.span,
            format!("an element cannot have both `{one}` and `{other}`"),
        )
    }

    /// For text where only elements may stand.
    pub fn stray_text(text: &str, span: Span, expected: &str) -> XmlFault {
        let shown = text.trim_ascii_end();
        let is_as_written = span.len() == text.len();
        let span =
            if is_as_written { Span::new(span.start, span.start + shown.len()) } else { span };
        // Text copied from a web page is often indented with these.
        let is_invisible = |c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}');
        if let Some(first) = shown.chars().next().filter(|_| shown.chars().all(is_invisible)) {
            let code = u32::from(first);
            return XmlFault::tolerated(
                span,
                format!("the character U+{code:04X} is read as a space"),
            );
        }
        // Such as a doubled `>`. No name or value can be lost with it.
        if !shown.contains(|c: char| c.is_alphanumeric() || c == '<') {
            return XmlFault::tolerated(span, format!("the stray `{}` is ignored", excerpt(shown)));
        }
        XmlFault::error(span, format!("expected {expected}, found the text `{}`", excerpt(shown)))
    }

    /// To be shown once for all faults with this message.
    pub fn counted(self) -> XmlFault {
        XmlFault { cause: Some(self.problem.message.clone()), ..self }
    }

    pub fn with_cause(self, cause: &str) -> XmlFault {
        XmlFault { cause: Some(cause.to_owned()), ..self }
    }

    pub fn hiding_markup(self) -> XmlFault {
        XmlFault { damage: XmlDamage::Unknown, ..self }
    }

    pub fn report(self, problems: &mut Problems) {
        match self.cause {
            Some(cause) => problems.add_once(&cause, self.problem),
            None => problems.add(self.problem),
        }
    }
}
