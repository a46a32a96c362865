//! The values of annotations.

use owl_lsp_terms::{Node, Term, vocabulary};

use crate::view::View;

pub(super) fn text_of(view: View<'_>, value: Term) -> Option<&str> {
    if let Node::Literal { lexical, .. } = view.terms().node(value) { Some(lexical) } else { None }
}

/// In the same language.
pub(super) fn with_text(view: View<'_>, literal: Term, lexical: &str) -> Term {
    let Node::Literal { datatype, language, .. } = view.terms().node(literal) else {
        return literal;
    };
    view.terms().intern(Node::Literal { lexical, datatype, language })
}

pub(super) fn is_true(view: View<'_>, value: Term) -> bool {
    matches!(
        view.terms().node(value),
        Node::Literal { lexical: "true", datatype: vocabulary::BOOLEAN, .. }
    )
}

pub(super) fn without_obsolete_mark(label: &str) -> &str {
    const MARK: &str = "obsolete";
    let rest =
        label.split_at_checked(MARK.len()).filter(|(start, _)| start.eq_ignore_ascii_case(MARK));
    let rest = rest.and_then(|(_, rest)| rest.strip_prefix([' ', '_', ':', '.']));
    rest.unwrap_or(label).trim_start()
}
