//! What stands before the axioms: the prefixes, the ontology's IRIs and the imports.

use owl_lsp_syntax::{ItemId, ItemKind, ParsedText, Prefixes, Scanner};
use owl_lsp_terms::Keyword;

use crate::reading::Header;

/// The header as far as `head` shows it. An import may stand among the axioms.
pub(crate) fn leading_header(head: &str) -> Header {
    let (mut prefixes, mut scanner) = (Prefixes::default(), Scanner::new(head, 0, 0));
    let mut header = Header::default();
    while scanner.next_item().is_some() {
        let Some(root) = scanner.root() else { continue };
        if let Some((name, iri)) = Prefixes::declared_by(root) {
            prefixes.insert(name, iri);
        }
        let iris = root.children().filter_map(|iri| prefixes.expand(iri.text()));
        match root.keyword() {
            Some(Keyword::Ontology) if header.iris.is_empty() => header.iris = iris.collect(),
            Some(Keyword::Import) => header.imports.extend(iris),
            _ => {}
        }
    }
    header
}

/// The header of a whole text, and the item of each of its imports.
pub fn declared_header(parsed: &ParsedText, prefixes: &Prefixes) -> (Header, Vec<ItemId>) {
    let items = |keyword| parsed.non_axioms(|kind| kind == ItemKind::Parsed(keyword)).into_iter();
    let iris = |item| {
        let names = parsed.names_in(item).into_iter();
        names.filter_map(|(_, name)| prefixes.expand(&name)).map(move |iri| (iri, item))
    };
    let own = items(Keyword::Ontology).take(1).flat_map(iris).map(|(iri, _)| iri).collect();
    let (imports, import_items) = items(Keyword::Import).flat_map(iris).unzip();
    (Header { iris: own, imports, ..Header::default() }, import_items)
}

/// The prefixes that a text starts with. In a standard file these are all.
pub fn leading_prefixes(text: &str) -> Prefixes {
    let (mut prefixes, mut scanner) = (Prefixes::default(), Scanner::new(text, 0, 0));
    while let Some(root) = scanner.next_item().and(scanner.root()) {
        let Some((name, iri)) = Prefixes::declared_by(root) else {
            if root.keyword() == Some(Keyword::Ontology) {
                prefixes.assume_from(root);
            }
            break;
        };
        prefixes.insert(name, iri);
    }
    prefixes
}

/// The prefixes of a whole text. Where a name is declared twice, the later declaration holds.
pub fn declared_prefixes(parsed: &ParsedText) -> Prefixes {
    let mut prefixes = Prefixes::default();
    let items = parsed.non_axioms(|kind| kind == ItemKind::Parsed(Keyword::Prefix));
    for tree in items.into_iter().filter_map(|item| parsed.tree(item)) {
        if let Some((name, iri)) = Prefixes::declared_by(tree.root()) {
            prefixes.insert(name, iri);
        }
    }
    let headers = parsed.non_axioms(|kind| kind == ItemKind::Parsed(Keyword::Ontology));
    if let Some(header) = headers.first().and_then(|&item| parsed.tree(item)) {
        prefixes.assume_from(header.root());
    }
    prefixes
}
