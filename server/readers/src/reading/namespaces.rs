//! The limit on what a prefix may stand for.

use owl_lsp_syntax::{Problem, ProblemKind, Span};

/// Each name repeats its namespace, which without a limit takes quadratic time and memory.
const LONGEST_NAMESPACE: usize = 8 << 10;

pub fn check_namespace_length(namespace: &str, span: Span) -> Result<(), Problem> {
    if namespace.len() <= LONGEST_NAMESPACE {
        return Ok(());
    }
    let message = format!("this is longer than the limit of {LONGEST_NAMESPACE} bytes");
    Err(Problem::error(ProblemKind::Limit, span, message))
}
