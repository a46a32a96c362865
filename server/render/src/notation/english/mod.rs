//! Plain English for expressions and axioms. Names of classes and individuals stay as the user
//! wrote them; the name of a property is read as a noun or a verb.

mod axiom;
mod expression;
pub(crate) mod grammar;
mod relation;

pub(crate) use expression::{Kind, Quantity};
pub(crate) use grammar::Form;
use owl_lsp_terms::Term;
pub(crate) use relation::Relation;

use super::Notation;

/// Writes English for terms at some depth of nesting.
#[derive(Clone, Copy)]
pub(crate) struct English<'a> {
    pub notation: Notation<'a>,
    depth: usize,
    /// The number of the neighbour that is being brought in: "has a topping (#2) that …".
    tag: Option<usize>,
}

impl<'a> Notation<'a> {
    /// An axiom as one sentence, such as "Every Penguin is a Bird."
    pub fn sentence(self, axiom: Term) -> String {
        const OPENERS: &[&str] =
            &["every", "everything", "whatever", "nothing", "no", "if", "the", "a", "an", "to"];
        let mut text = self.english().claim(axiom);
        // A user's name keeps its case.
        if text.split(' ').next().is_some_and(|word| OPENERS.contains(&word)) {
            text[..1].make_ascii_uppercase();
        }
        text + "."
    }

    pub(crate) fn english(self) -> English<'a> {
        English { notation: self, depth: 0, tag: None }
    }
}
