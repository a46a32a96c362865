//! Quick fixes for a misspelt keyword, and for nonstandard syntax.

use owl_lsp_ontology::File;
use owl_lsp_syntax::{ItemId, NodeKind, Span};
use owl_lsp_terms::Keyword;

use crate::edits::{QuickFix, Replacement, only_operand};

/// The parser knows which keywords fit, and names the nearest in its message.
pub fn respell(message: &str, span: Span) -> Option<QuickFix> {
    let keyword =
        Keyword::from_word(message.rsplit_once("; did you mean `")?.1.strip_suffix("`?")?)?
            .as_str();
    Some(QuickFix::new(format!("Write `{keyword}`"), vec![Replacement::new(span, keyword)]))
}

pub fn standardize(file: &File, item: ItemId, span: Span) -> Option<QuickFix> {
    let tree = file.tree(item)?;
    let node = tree.root().descendants().skip(1).find(|node| node.span().start == span.start)?;
    let (title, new) = match node.kind() {
        NodeKind::PrefixedName => {
            ("Write the full IRI", format!("<{}>", file.prefixes().expand(node.text())?))
        }
        NodeKind::Apply(_) => {
            let operand = node.arguments().next()?.span();
            ("Keep just the operand", only_operand(file.text(), node.span(), operand))
        }
        _ => return None,
    };
    Some(QuickFix::new(title, vec![Replacement::new(node.span(), new)]))
}

#[cfg(test)]
mod tests {
    use crate::tests::Fixture;

    #[test]
    fn a_misspelt_keyword_is_respelt() {
        let text = Fixture::alone("SubclassOf(:A :B)").mended("Write `SubClassOf`");
        assert!(text.contains("SubClassOf(:A :B)"));
    }

    #[test]
    fn a_name_that_needs_brackets_becomes_a_full_iri() {
        let text = Fixture::alone("SubClassOf(:In/Out :B)").mended("Write the full IRI");
        assert!(text.contains("(<http://example.org/zoo#In/Out> :B)"));
    }

    #[test]
    fn a_lone_operand_is_kept_with_its_comments() {
        let plain = Fixture::alone("SubClassOf(:A ObjectUnionOf(:B))");
        assert!(plain.mended("Keep just the operand").contains("(:A :B)"));
        let commented = Fixture::alone("SubClassOf(:A ObjectUnionOf( # why\n:B # because\n))");
        assert!(commented.mended("Keep just the operand").contains("# why\n:B # because\n)"));
    }
}
