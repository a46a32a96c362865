//! Quick fixes for a name whose prefix is not declared.

use owl_lsp_readers::Syntax;
use owl_lsp_syntax::{Span, excerpt};
use owl_lsp_terms::Keyword;
use owl_lsp_terms::vocabulary::OBO;

use crate::edits::{QuickFix, Replacement, line_after};
use crate::entities::spelling::is_within;
use crate::view::View;

const WELL_KNOWN: [(&str, &str); 13] = [
    ("dc", "http://purl.org/dc/elements/1.1/"),
    ("dce", "http://purl.org/dc/elements/1.1/"),
    ("dct", "http://purl.org/dc/terms/"),
    ("dcterms", "http://purl.org/dc/terms/"),
    ("foaf", "http://xmlns.com/foaf/0.1/"),
    ("obo", OBO),
    ("oboInOwl", "http://www.geneontology.org/formats/oboInOwl#"),
    ("oio", "http://www.geneontology.org/formats/oboInOwl#"),
    ("prov", "http://www.w3.org/ns/prov#"),
    ("schema", "https://schema.org/"),
    ("skos", "http://www.w3.org/2004/02/skos/core#"),
    ("swrlb", "http://www.w3.org/2003/11/swrlb#"),
    ("time", "http://www.w3.org/2006/time#"),
];

pub fn fixes(view: View<'_>, span: Span) -> Vec<QuickFix> {
    let written = view.file().text().slice(span);
    let Some((prefix, local)) = written.split_once(':').filter(|_| !written.contains('(')) else {
        return Vec::new();
    };
    let write = |new: String| {
        QuickFix::new(format!("Write `{}`", excerpt(&new)), vec![Replacement::new(span, new)])
    };
    if local.starts_with("//") {
        return vec![write(format!("<{written}>"))];
    }
    let is_entity = |iri: &str| {
        view.terms().find_iri(iri).is_some_and(|term| view.project.kinds(term).next().is_some())
    };
    let mut fixes = Vec::new();
    let obo_id = format!("{OBO}{prefix}_{local}");
    if is_entity(&obo_id) {
        fixes.push(write(view.project.prefixes().abbreviate(&obo_id)));
    }
    let known = view.project.prefixes().iter();
    let fitting = known.filter(|(_, namespace)| is_entity(&format!("{namespace}{local}")));
    fixes.extend(fitting.take(3).map(|(name, _)| write(format!("{name}:{local}"))));
    let declaration =
        namespace(view, prefix).and_then(|namespace| declare(view, prefix, &namespace));
    if fixes.is_empty() && declaration.is_none() && prefix.len() > 2 {
        let typed = prefix.to_lowercase();
        let mut names = view.project.prefixes().iter().map(|(name, _)| name);
        let near =
            names.find(|name| is_within(typed.as_bytes(), name.to_lowercase().as_bytes(), 1));
        fixes.extend(near.map(|name| write(format!("{name}:{local}"))));
    }
    fixes.extend(declaration);
    fixes
}

/// As an import declares it, else as everybody does. The empty prefix is the ontology's own.
fn namespace(view: View<'_>, prefix: &str) -> Option<String> {
    if prefix.is_empty() {
        return view.project.prefixes().assumed().map(str::to_owned);
    }
    let imported = view.project.each_file().find_map(|file| file.prefixes().get(prefix));
    let usual = || WELL_KNOWN.iter().find(|(name, _)| *name == prefix).map(|(_, iri)| *iri);
    imported.or_else(usual).map(str::to_owned)
}

fn declare(view: View<'_>, prefix: &str, namespace: &str) -> Option<QuickFix> {
    let file = view.file();
    let declaration = match file.syntax() {
        Syntax::Functional => format!("Prefix({prefix}:=<{namespace}>)"),
        Syntax::Turtle => format!("@prefix {prefix}: <{namespace}> ."),
        Syntax::Manchester => format!("Prefix: {prefix}: <{namespace}>"),
        _ => return None,
    };
    let title = format!("Add `{}`", excerpt(&declaration));
    let edit = match file.header_items(Keyword::Prefix).last() {
        Some(&last) => line_after(file, last, &declaration),
        None => {
            let has_mark = file.text().slice(Span::new(0, 3)).starts_with('\u{feff}');
            let first = file.parsed().items().next().map(|item| file.span(item).start);
            let start = first.unwrap_or(if has_mark { '\u{feff}'.len_utf8() } else { 0 });
            Replacement::insert(start, declaration + file.text().line_break())
        }
    };
    Some(QuickFix::new(title, vec![edit]))
}

#[cfg(test)]
mod tests {
    use crate::tests::Fixture;

    #[test]
    fn a_prefix_is_declared_in_the_syntax_of_the_file() {
        let skos = "skos: <http://www.w3.org/2004/02/skos/core#>";
        for (text, declaration) in [
            ("@prefix : <urn:x#> .\n:a a skos:Concept .\n", format!("@prefix {skos} .")),
            (
                "Ontology: <urn:x>\nIndividual: <urn:a> Types: skos:Concept\n",
                format!("Prefix: {skos}"),
            ),
        ] {
            let mended = Fixture::with_files(text, &[]).mended(&format!("Add `{declaration}`"));
            assert_eq!(mended, format!("{declaration}\n{text}"));
        }
    }

    #[test]
    fn an_unknown_prefix_is_declared_or_corrected() {
        for (name, title) in [
            ("skos:Concept", "Add `Prefix(skos:=<http://www.w3.org/2004/02/skos/core#>)`"),
            ("GO:0000001", "Write `obo:GO_0000001`"),
            ("ob:GO_0000001", "Write `obo:GO_0000001`"),
            ("http://example.org/B", "Write `<http://example.org/B>`"),
        ] {
            Fixture::importing(&format!("SubClassOf(:A {name})")).mended(title);
        }
        let empty = Fixture::with_files("Ontology(<urn:x>\nSubClassOf(:A :B))", &[]);
        assert!(
            empty.mended("Add `Prefix(:=<urn:x#>)`").starts_with("Prefix(:=<urn:x#>)\nOntology")
        );
    }
}
