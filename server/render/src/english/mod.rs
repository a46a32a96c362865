//! Plain English for expressions and axioms. Names of classes and individuals stay as the user
//! wrote them; the name of a property is read as a noun or a verb.

pub(crate) mod axiom;
pub(crate) mod brief;
mod expression;
pub(crate) mod grammar;
mod junction;
mod noun_phrase;
mod property;

pub(crate) use expression::{English, Quantifier};
pub(crate) use property::PropertyPhrase;
