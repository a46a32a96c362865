//! Chooses among literals by their language tags.

use owl_lsp_terms::vocabulary::local_name;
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

/// Whether the last part of the IRI is a mere id, such as `GO_0005623`, `Q42` or a UUID, and not
/// words such as `CO2Sensor`, `Vitamin_B12` or `ISO9001Audit`.
pub fn is_opaque(iri: &str) -> bool {
    /// Hexadecimal digits and random ids make short runs of letters by chance.
    const LETTERS_OF_A_WORD: usize = 3;
    const DIGITS_OF_A_SERIAL_NUMBER: usize = 5;
    let name = local_name(iri);
    let digits = name.bytes().filter(u8::is_ascii_digit).count();
    let final_digits = name.bytes().rev().take_while(u8::is_ascii_digit).count();
    let numbers = name.split(|it: char| !it.is_ascii_digit()).filter(|it| !it.is_empty()).count();
    let is_word = |run: &str| {
        run.chars().count() >= LETTERS_OF_A_WORD && run.contains(|it: char| !it.is_uppercase())
    };
    let has_word = name.split(|it: char| !it.is_alphabetic()).any(is_word);
    let is_formula =
        digits <= 2 && name.starts_with(char::is_alphabetic) && name.len() > digits + 1;
    name.len() <= 2
        || final_digits >= DIGITS_OF_A_SERIAL_NUMBER
        || numbers > 3
        || digits > 0 && !has_word && !is_formula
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

#[cfg(test)]
mod tests {
    use super::is_opaque;

    #[test]
    fn a_digit_alone_makes_no_id() {
        let ids = "GO_0005623 NCBITaxon_10090 Q42 P31 C12345 12 x EMMO_4207e895_8b83_4318_996a_72cf \
                   RBzUG3yV1dk7Ff2r9mB4 SIO_001 topic_0000102";
        let names = "CO2Sensor Vitamin_B12 ISO9001Audit H2O CO2 Level1 Type2Diabetes Pizza DNA";
        for (list, expected) in [(ids, true), (names, false)] {
            for name in list.split_whitespace() {
                assert_eq!(is_opaque(&format!("http://example.org/{name}")), expected, "{name}");
            }
        }
    }
}
