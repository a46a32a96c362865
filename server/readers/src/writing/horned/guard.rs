//! Turns what goes wrong in horned-owl into a refusal.

use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

use owl_lsp_terms::{Node, Terms};

use crate::writing::document::{DocumentStatement, OntologyDocument, Refusal};

/// The error is the cause of a refusal.
pub(super) type Written<T> = Result<T, String>;

/// horned-owl panics on some axioms, such as a rule with an empty body.
pub(super) fn guarded<T, E: Display>(write: impl FnOnce() -> Result<T, E>) -> Written<T> {
    match catch_unwind(AssertUnwindSafe(write)) {
        Ok(result) => result.map_err(|error| format!("horned-owl fails on it: {error}")),
        Err(_) => Err("horned-owl fails on it".to_owned()),
    }
}

/// Of the statements that fail, the first in the source is blamed.
pub(super) fn for_each_statement(
    document: &OntologyDocument,
    mut write: impl FnMut(&DocumentStatement) -> Written<()>,
) -> Result<(), Refusal> {
    let failures = document.statements.iter().filter_map(|it| Some((it, write(it).err()?)));
    let first = failures.min_by_key(|(statement, _)| statement.origin);
    first.map_or(Ok(()), |(statement, cause)| Err(Refusal::of(statement, cause)))
}

/// The writers pass on every character as it is. But XML reads a carriage return as a line feed,
/// and has no place for most control characters.
pub(super) fn xml_text(
    bytes: &[u8],
    document: &OntologyDocument,
    terms: &Terms,
) -> Result<String, Refusal> {
    let is_forbidden = |it: &char| {
        matches!(it, ..' ' | '\u{fffe}' | '\u{ffff}') && !matches!(it, '\t' | '\n' | '\r')
    };
    for_each_statement(document, |statement| {
        let mut forbidden = None;
        statement.for_each_leaf(terms, |leaf| {
            if let Node::Literal { lexical: text, .. } | Node::Iri(text) = terms.node(leaf) {
                forbidden = forbidden.or(text.chars().find(is_forbidden));
            }
        });
        forbidden.map_or(Ok(()), |it| {
            Err(format!("XML does not allow the character U+{:04X}", u32::from(it)))
        })
    })?;
    Ok(String::from_utf8_lossy(bytes).trim_end().replace('\r', "&#13;") + "\n")
}
