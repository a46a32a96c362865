//! Writes a document's address into its text, so that its relative IRIs keep their meaning.

use owl_lsp_readers::Syntax;
use owl_lsp_readers::xml::{escape_attribute, with_root_element};
use serde_json::{Value, json};
use url::Url;

use super::WrittenImport;

/// The result is to be saved as UTF-8.
pub(super) fn pinned(text: &str, address: &Url, imports: &[WrittenImport]) -> Option<String> {
    match Syntax::of(text) {
        Syntax::Turtle => Some(format!("@base <{address}> .\n{text}")),
        Syntax::RdfXml | Syntax::OwlXml => with_xml_base(text, address).map(declared_as_utf8),
        Syntax::JsonLd => with_json_base(text, address),
        Syntax::Functional | Syntax::Manchester | Syntax::Obo => {
            with_absolute_imports(text, address, imports)
        }
    }
}

fn with_xml_base(text: &str, address: &Url) -> Option<String> {
    let (range, base) = with_root_element(text, |root| match root.attribute("xml:base") {
        Some(own) => Some((own.span.range(), address.join(&own.value).ok()?)),
        None => Some((root.name.span.end..root.name.span.end, address.clone())),
    })??;
    let space = if range.is_empty() { " " } else { "" };
    let attribute = format!("{space}xml:base=\"{}\"", escape_attribute(base.as_str()));
    Some([text.get(..range.start)?, &attribute, text.get(range.end..)?].concat())
}

fn declared_as_utf8(text: String) -> String {
    match text.split_once("?>") {
        Some((declaration, rest))
            if declaration.starts_with("<?xml") && declaration.contains("encoding") =>
        {
            format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>{rest}")
        }
        _ => text,
    }
}

fn with_json_base(text: &str, address: &Url) -> Option<String> {
    let mut document = match serde_json::from_str(text).ok()? {
        Value::Object(document) => document,
        nodes => serde_json::Map::from_iter([("@graph".to_owned(), nodes)]),
    };
    let mut contexts = vec![json!({"@base": address.as_str()})];
    match document.remove("@context") {
        Some(Value::Array(own)) => contexts.extend(own),
        own => contexts.extend(own),
    }
    document.insert("@context".to_owned(), contexts.into());
    serde_json::to_string_pretty(&document).ok()
}

/// These syntaxes have no base, and only an import is ever resolved.
fn with_absolute_imports(text: &str, address: &Url, imports: &[WrittenImport]) -> Option<String> {
    let mut relative: Vec<_> = imports.iter().filter(|it| Url::parse(&it.iri).is_err()).collect();
    relative.sort_by_key(|import| import.span.start);
    let (mut edited, mut copied) = (String::new(), 0);
    for import in relative {
        let start = import.span.start + text[import.span.range()].rfind(&import.iri)?;
        edited.extend([text.get(copied..start)?, address.join(&import.iri).ok()?.as_str()]);
        copied = start + import.iri.len();
    }
    Some(edited + &text[copied..])
}
