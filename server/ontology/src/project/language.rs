//! Chooses among literals by their language tags.

use owl_lsp_terms::{Node, Term, Terms};

/// How well a tag suits the user's language, from the best to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum LanguageFit {
    Exact,
    /// Such as `pt` or `pt-PT` for `pt-BR`.
    SamePrimaryLanguage,
    Untagged,
    English,
    OtherLanguage,
}

impl LanguageFit {
    fn of(tag: &str, wanted: &str) -> LanguageFit {
        match tag {
            _ if tag.eq_ignore_ascii_case(wanted) => LanguageFit::Exact,
            "" => LanguageFit::Untagged,
            _ if primary(tag).eq_ignore_ascii_case(primary(wanted)) => {
                LanguageFit::SamePrimaryLanguage
            }
            _ if primary(tag) == "en" => LanguageFit::English,
            _ => LanguageFit::OtherLanguage,
        }
    }
}

fn primary(tag: &str) -> &str {
    tag.split(['-', '_']).next().unwrap_or_default()
}

/// The text that suits the `wanted` language best. Blank ones do not count.
pub(super) fn best_fit<'a>(
    terms: &'a Terms,
    literals: impl Iterator<Item = Term>,
    wanted: &str,
) -> Option<(LanguageFit, &'a str)> {
    let texts = literals.filter_map(|literal| match terms.node(literal) {
        Node::Literal { lexical, language, .. } if !lexical.trim().is_empty() => {
            Some((LanguageFit::of(language, wanted), language, lexical))
        }
        _ => None,
    });
    texts.min().map(|(fit, _, text)| (fit, text))
}
