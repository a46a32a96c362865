//! The two ways to write a hover. Users' text stays text in both.

use owl_lsp_render::markdown;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum HoverFormat {
    #[default]
    Markdown,
    PlainText,
}

impl HoverFormat {
    /// One line of users' text.
    pub(super) fn text(self, text: &str) -> String {
        match self {
            HoverFormat::Markdown => markdown::escape(text),
            HoverFormat::PlainText => text.replace(char::is_control, " "),
        }
    }

    pub(super) fn strong(self, text: &str) -> String {
        self.between("**", &self.text(text))
    }

    pub(super) fn emphasis(self, text: &str) -> String {
        self.between("*", &self.text(text))
    }

    pub(super) fn iri(self, iri: &str) -> String {
        // A backtick would end the code span, and is not allowed in an IRI anyway.
        self.between("`", &format!("<{}>", iri.replace('`', "%60")))
    }

    pub(super) fn code_block(self, text: &str) -> String {
        match self {
            HoverFormat::Markdown => markdown::code_block(text),
            HoverFormat::PlainText => text.to_owned(),
        }
    }

    fn between(self, mark: &str, text: &str) -> String {
        match self {
            HoverFormat::Markdown => format!("{mark}{text}{mark}"),
            HoverFormat::PlainText => text.to_owned(),
        }
    }
}
