//! A clause that is to be written, and the comment that follows it.

use owl_lsp_terms::Term;

use super::ids::{is_opaque, label_comment};
use super::tag_order::has_label_comment;
use crate::obo::tags::OboTag;

#[derive(Clone, PartialEq)]
pub(super) struct Clause {
    pub tag: OboTag,
    /// As they are written.
    pub words: Vec<String>,
    /// The entities whose labels make its comment.
    pub named: Vec<Term>,
    pub xrefs: Option<Vec<String>>,
    pub qualifiers: Vec<String>,
}

impl Clause {
    pub fn new(tag: OboTag, words: Vec<String>) -> Clause {
        Clause { tag, words, named: Vec::new(), xrefs: None, qualifiers: Vec::new() }
    }

    /// Without a comment.
    pub fn text(&self) -> String {
        let mut text = format!("{}: {}", self.tag.as_str(), self.words.join(" "));
        if let Some(xrefs) = &self.xrefs {
            text += &format!(" [{}]", xrefs.join(", "));
        }
        if !self.qualifiers.is_empty() {
            text += &format!(" {{{}}}", self.qualifiers.join(", "));
        }
        text
    }
}

/// That of the OWL API: the label of the last id, after those of any opaque ids before it.
pub(super) fn comment<'a>(
    tag: OboTag,
    ids: &[&str],
    label: impl Fn(usize) -> Option<&'a str>,
) -> String {
    let is_shown = |&index: &usize| {
        has_label_comment(tag) && (index + 1 == ids.len() || is_opaque(ids[index]))
    };
    label_comment((0..ids.len()).filter(is_shown).filter_map(label))
}
