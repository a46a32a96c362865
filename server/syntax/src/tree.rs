//! The syntax tree of one item, stored flat in preorder.

use std::borrow::Cow;

use owl_lsp_terms::{Category, Keyword};

use crate::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeKind {
    Apply(Keyword),
    FullIri,
    PrefixedName,
    Anonymous,
    /// Its children are a `Quoted`, then perhaps a `Language` or the datatype's IRI.
    Literal,
    Quoted,
    Language,
    Number,
    /// The `obo:` of a prefix declaration.
    PrefixName,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct RawNode {
    pub kind: NodeKind,
    pub category: Category,
    pub start: u32,
    pub end: u32,
    /// The number of nodes in this subtree.
    pub size: u32,
}

/// An item's tree with its own copy of the text.
#[derive(Clone, Debug)]
pub struct SyntaxTree {
    text: String,
    nodes: Vec<RawNode>,
    start: usize,
}

impl SyntaxTree {
    #[inline]
    pub fn root(&self) -> SyntaxNode<'_> {
        SyntaxNode { text: &self.text, nodes: &self.nodes, base: self.start }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct SyntaxNode<'a> {
    pub(crate) text: &'a str,
    /// This node and its descendants.
    pub(crate) nodes: &'a [RawNode],
    /// The offset of `text` in the file.
    pub(crate) base: usize,
}

impl<'a> SyntaxNode<'a> {
    #[inline]
    pub fn kind(self) -> NodeKind {
        self.nodes[0].kind
    }

    /// What the grammar expected at this node's place.
    #[inline]
    pub fn category(self) -> Category {
        self.nodes[0].category
    }

    #[inline]
    pub fn keyword(self) -> Option<Keyword> {
        match self.kind() {
            NodeKind::Apply(keyword) => Some(keyword),
            _ => None,
        }
    }

    #[inline]
    pub fn is_iri(self) -> bool {
        matches!(self.kind(), NodeKind::FullIri | NodeKind::PrefixedName)
    }

    #[inline]
    pub fn is_annotation(self) -> bool {
        self.category() == Category::Annotation
    }

    #[inline]
    pub fn span(self) -> Span {
        Span::new(self.nodes[0].start as usize, self.nodes[0].end as usize).shifted(self.base)
    }

    #[inline]
    pub fn text(self) -> &'a str {
        &self.text[self.nodes[0].start as usize..self.nodes[0].end as usize]
    }

    #[inline]
    fn descendant(self, index: usize) -> SyntaxNode<'a> {
        SyntaxNode { nodes: &self.nodes[index..index + self.nodes[index].size as usize], ..self }
    }

    #[inline]
    pub fn children(self) -> impl Iterator<Item = SyntaxNode<'a>> {
        let mut index = 1;
        std::iter::from_fn(move || {
            let child = (index < self.nodes.len()).then(|| self.descendant(index))?;
            index += child.nodes.len();
            Some(child)
        })
    }

    /// The children that are not annotations.
    #[inline]
    pub fn arguments(self) -> impl Iterator<Item = SyntaxNode<'a>> {
        self.children().filter(|child| !child.is_annotation())
    }

    /// This node and all below it, in the order of the text.
    #[inline]
    pub fn descendants(self) -> impl Iterator<Item = SyntaxNode<'a>> {
        (0..self.nodes.len()).map(move |index| self.descendant(index))
    }

    /// The nodes that touch `offset`, outermost first.
    pub fn path_to(self, offset: usize) -> impl Iterator<Item = SyntaxNode<'a>> {
        std::iter::successors(Some(self), move |node| {
            node.children().filter(|child| child.span().touches(offset)).last()
        })
    }

    /// A literal's string without its quotes and escapes.
    #[inline]
    pub fn lexical_form(self) -> Option<Cow<'a, str>> {
        let quoted =
            self.children().next().filter(|child| child.kind() == NodeKind::Quoted)?.text();
        Some(unescape(&quoted[1..quoted.len() - 1]))
    }

    /// A literal's language tag, as written and without the `@`.
    #[inline]
    pub fn language(self) -> Option<&'a str> {
        self.children().find(|child| child.kind() == NodeKind::Language).map(|tag| &tag.text()[1..])
    }

    pub fn to_tree(self) -> SyntaxTree {
        let shift = self.nodes[0].start;
        let moved =
            |node: &RawNode| RawNode { start: node.start - shift, end: node.end - shift, ..*node };
        let nodes = self.nodes.iter().map(moved).collect();
        SyntaxTree { text: self.text().to_owned(), nodes, start: self.span().start }
    }
}

/// A backslash before anything but `"` or `\` stays as it is.
fn unescape(text: &str) -> Cow<'_, str> {
    if memchr::memchr(b'\\', text.as_bytes()).is_none() {
        return Cow::Borrowed(text);
    }
    let mut characters = text.chars().peekable();
    let mut plain = String::with_capacity(text.len());
    while let Some(character) = characters.next() {
        let escaped = characters.next_if(|next| character == '\\' && matches!(next, '"' | '\\'));
        plain.push(escaped.unwrap_or(character));
    }
    Cow::Owned(plain)
}

/// `text` as a quoted string of the functional syntax.
pub fn quote(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}
