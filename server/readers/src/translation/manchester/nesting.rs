//! Refuses restrictions that nest, without brackets, deeper than horned-owl can recurse.

use owl_lsp_syntax::{MAX_NESTING, Problem};

use super::spelling::tokens;
use crate::translation::problems::too_deep;

/// The reader's stack holds this many levels. Below it, a deep axiom costs only itself.
const MOST_LEVELS: usize = 4 * MAX_NESTING;

pub(super) fn check(text: &str) -> Result<(), Problem> {
    // `enclosing` holds the depth at each open bracket.
    let (mut depth, mut enclosing) = (0, Vec::new());
    for span in tokens(text) {
        let word = &text[span.range()];
        let is = |words: &[&str]| words.iter().any(|it| word.eq_ignore_ascii_case(it));
        if is(&["some", "only", "min", "max", "exactly", "not"]) {
            depth += 1;
        } else if word == "(" {
            enclosing.push(depth);
        } else if word == ")" {
            depth = enclosing.pop().unwrap_or(0);
        } else if is(&["and", "or", "that", ","]) || (word.ends_with(':') && !word.starts_with('#'))
        {
            depth = enclosing.last().copied().unwrap_or(0);
        }
        if depth > MOST_LEVELS {
            return Err(too_deep(span));
        }
    }
    Ok(())
}
