//! Adds an entry to a catalog. The rest of its text stays as it is.

use std::io::{Error, ErrorKind, Result};
use std::ops::Range;
use std::path::Path;

use owl_lsp_readers::xml::{VisitedElement, escape_attribute, visit_elements};
use url::Url;

use super::Catalog;
use super::lock::LockedFile;
use crate::disk;
use crate::imports::file_url::local_path;

const EMPTY_CATALOG: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n\
    <catalog prefer=\"public\" xmlns=\"urn:oasis:names:tc:entity:xmlns:xml:catalog\">\n</catalog>\n";

/// Maps `iri` to `relative_path` in a catalog, which is created if need be.
///
/// Other tools take the first entry for an IRI. So one that names a missing file is changed, and
/// any other stays behind the new one.
pub fn add_entry(catalog: &Path, iri: &str, relative_path: impl AsRef<Path>) -> Result<()> {
    let catalog = std::path::absolute(catalog)?;
    let real_path = disk::normalize(&catalog);
    if !catalog.parent().is_some_and(|folder| real_path.starts_with(disk::normalize(folder))) {
        return Err(invalid("it is a link that leads out of its folder"));
    }
    if real_path.exists() && !real_path.is_file() {
        return Err(invalid("it is not a regular file"));
    }
    let lock = LockedFile::acquire(&real_path)?;
    let text = match std::fs::read(&real_path) {
        Ok(bytes) => String::from_utf8(bytes).map_err(|_| invalid("it is not UTF-8"))?,
        Err(error) if error.kind() == ErrorKind::NotFound => EMPTY_CATALOG.to_owned(),
        Err(error) => return Err(error),
    };
    let (mark, text) = text.split_at(text.len() - text.trim_start_matches('\u{feff}').len());
    let base = Url::from_file_path(&catalog).map_err(|()| invalid("its path is no URL"))?;
    let target = base.join(&escaped_path(relative_path.as_ref())).map_err(Error::other)?;
    let entry = NewEntry { text, iri, target: &target };
    let edited = entry.added(&base).ok_or_else(|| invalid("it is not a well-formed catalog"))?;

    let mut result = Catalog::default();
    // Another entry's fault is no reason to refuse this one.
    drop(result.parse(&edited, base));
    if result.exact_entries(iri).next() != Some(&target) {
        return Err(invalid("its entry for this IRI cannot be changed; remove it"));
    }
    lock.replace(&[mark, &edited].concat())
}

fn invalid(reason: &str) -> Error {
    Error::new(ErrorKind::InvalidData, reason)
}

struct NewEntry<'a> {
    text: &'a str,
    iri: &'a str,
    target: &'a Url,
}

struct CatalogEdit {
    range: Range<usize>,
    text: String,
}

impl NewEntry<'_> {
    /// The catalog's new text, unless the old one is not well formed.
    fn added(&self, base: &Url) -> Option<String> {
        let (mut root, mut replacements) = (None, Vec::new());
        let outline = visit_elements(self.text, base.as_str(), |visited| {
            let name = &visited.element.name;
            if visited.depth == 0 && name.local == "catalog" {
                root = Some((name.written.to_owned(), self.element_beside(&visited)));
            }
            replacements.extend(self.in_place_of(&visited, replacements.is_empty()));
        });
        let (root_name, element) = root?;
        let end = outline.root_end.filter(|_| outline.problems.iter().all(|it| !it.incomplete))?;
        if replacements.is_empty() {
            replacements.push(self.at_the_end(end.range(), &root_name, &element));
        }
        let (mut edited, mut copied) = (String::new(), 0);
        for CatalogEdit { range, text } in replacements {
            edited.extend([self.text.get(copied..range.start)?, &text]);
            copied = range.end;
        }
        Some(edited + &self.text[copied..])
    }

    /// What to do about an element that maps the same IRI.
    fn in_place_of(&self, visited: &VisitedElement, is_first: bool) -> Option<CatalogEdit> {
        let element = visited.element;
        let key = match element.name.local {
            "uri" => "name",
            "system" => "systemId",
            _ => return None,
        };
        let old = element.attribute("uri").filter(|_| element.value(key) == Some(self.iri))?;
        let old_target = Url::parse(visited.base).and_then(|base| base.join(&old.value));
        if old_target.ok().is_none_or(|it| it == *self.target || names_a_missing_file(&it)) {
            // The old value may stand in single quotes.
            let text = self.reference_from(visited.base).replace('\'', "&apos;");
            return Some(CatalogEdit { range: old.value_span.range(), text });
        }
        let start = element.span.start;
        let indent = self.text[..start].rsplit('\n').next().filter(|it| it.trim().is_empty());
        let gap = indent.map(|indent| [self.line_break(), indent].concat()).unwrap_or_default();
        let text = self.element_beside(visited) + &gap;
        is_first.then_some(CatalogEdit { range: start..start, text })
    }

    /// `end` is the root's end tag, or its `/>`.
    fn at_the_end(&self, end: Range<usize>, root_name: &str, element: &str) -> CatalogEdit {
        let line_break = self.line_break();
        let line = format!("    {element}{line_break}");
        let text = match &self.text[end.clone()] {
            "/>" => format!(">{line_break}{line}</{root_name}>"),
            tag if self.text[..end.start].ends_with('\n') => format!("{line}{tag}"),
            tag => format!("{line_break}{line}{tag}"),
        };
        CatalogEdit { range: end, text }
    }

    /// The entry, with the namespace prefix and for the base of another element.
    fn element_beside(&self, other: &VisitedElement) -> String {
        let name = &other.element.name;
        let prefix = name.written.strip_suffix(name.local).unwrap_or_default();
        let (iri, reference) = (escape_attribute(self.iri), self.reference_from(other.base));
        format!("<{prefix}uri name=\"{iri}\" uri=\"{reference}\"/>")
    }

    /// The target as an attribute's value: relative, if it can be.
    fn reference_from(&self, base: &str) -> String {
        let relative = Url::parse(base).ok().and_then(|base| {
            base.make_relative(self.target).filter(|it| base.join(it).as_ref() == Ok(self.target))
        });
        escape_attribute(relative.as_deref().unwrap_or(self.target.as_str()))
    }

    fn line_break(&self) -> &'static str {
        if self.text.contains("\r\n") { "\r\n" } else { "\n" }
    }
}

/// Nothing is asked of another host.
fn names_a_missing_file(url: &Url) -> bool {
    local_path(url, None).is_some_and(|path| matches!(path.try_exists(), Ok(false)))
}

fn escaped_path(path: &Path) -> String {
    let text = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    let escape = |byte: u8| match byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    text.bytes().map(escape).collect()
}
