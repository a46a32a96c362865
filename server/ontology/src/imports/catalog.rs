//! XML catalogs, in which Protégé and ROBOT map the IRIs of imports to local files.

use std::io::{Error, ErrorKind};
use std::path::{Path, PathBuf};

use owl_lsp_readers::xml::{XmlElement, escape_attribute, visit_elements, with_root_element};
use url::Url;

use super::file_url::local_path;
use crate::disk::{self, FileStamp};

pub const FILE_NAME: &str = "catalog-v001.xml";

const EMPTY_CATALOG: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n\
    <catalog prefer=\"public\" xmlns=\"urn:oasis:names:tc:entity:xmlns:xml:catalog\">\n</catalog>\n";

#[derive(Default)]
pub(super) struct Catalog {
    exact: Vec<(String, Url)>,
    rewrites: Vec<(String, Url)>,
    suffixes: Vec<(String, Url)>,
    /// Catalogs to try when this one has no answer.
    next: Vec<Url>,
    /// The first fault that may have cost an entry. The other entries still count.
    pub fault: Option<String>,
    pub stamp: FileStamp,
}

impl Catalog {
    pub fn read(path: &Path) -> Catalog {
        let mut catalog = Catalog { stamp: FileStamp::of(path), ..Catalog::default() };
        if let (true, Ok(base)) = (path.is_file(), Url::from_file_path(path)) {
            let text = disk::read(path).map_err(|error| error.to_string());
            catalog.fault = text.and_then(|decoded| catalog.parse(&decoded.text, base)).err();
        }
        catalog
    }

    fn parse(&mut self, text: &str, base: Url) -> Result<(), String> {
        let outline = visit_elements(text, base.as_str(), |visited| {
            if let Ok(base) = Url::parse(visited.base) {
                self.add(visited.element, &base);
            }
        });
        let Some(fault) = outline.problems.iter().find(|it| it.incomplete) else { return Ok(()) };
        let line = text[..fault.span.start].matches('\n').count() + 1;
        Err(format!("line {line}: {}", fault.message))
    }

    fn add(&mut self, element: &XmlElement, base: &Url) {
        let target = |name| base.join(element.value(name)?).ok();
        let (list, key, value) = match element.name.local {
            "uri" => (&mut self.exact, "name", "uri"),
            "system" => (&mut self.exact, "systemId", "uri"),
            "rewriteURI" => (&mut self.rewrites, "uriStartString", "rewritePrefix"),
            "rewriteSystem" => (&mut self.rewrites, "systemIdStartString", "rewritePrefix"),
            "uriSuffix" => (&mut self.suffixes, "uriSuffix", "uri"),
            "nextCatalog" => return self.next.extend(target("catalog")),
            _ => return,
        };
        list.extend(element.value(key).map(str::to_owned).zip(target(value)));
    }

    /// `path` is this catalog's own.
    pub fn next_catalogs(&self, path: &Path) -> Vec<PathBuf> {
        let paths = self.next.iter().filter_map(|url| local_path(url, Some(path)));
        paths.map(|path| disk::normalize(&path)).collect()
    }

    pub fn exact_entries(&self, iri: &str) -> impl Iterator<Item = &Url> {
        self.exact.iter().filter(move |(name, _)| name == iri).map(|(_, url)| url)
    }

    /// The places that this catalog gives for `iri`, best first.
    pub fn resolve(&self, iri: &str) -> Vec<Url> {
        let exact = self.exact_entries(iri).cloned();
        let rewrites = self.rewrites.iter().filter(|(start, _)| iri.starts_with(start));
        let rewritten =
            rewrites.max_by_key(|(start, _)| start.len()).and_then(|(start, prefix)| {
                Url::parse(&format!("{prefix}{}", &iri[start.len()..])).ok()
            });
        let suffixes = self.suffixes.iter().filter(|(suffix, _)| iri.ends_with(suffix));
        let by_suffix = suffixes.max_by_key(|(suffix, _)| suffix.len()).map(|(_, url)| url.clone());
        exact.chain(rewritten).chain(by_suffix).collect()
    }
}

/// Where a catalog for the files of `folder` may be, the nearest first.
pub(super) fn paths_from(folder: &Path) -> impl Iterator<Item = PathBuf> {
    folder.ancestors().map(|folder| folder.join(FILE_NAME))
}

/// The catalog that serves the file at `path`, or else where to create one.
pub(crate) fn path_for(path: &Path) -> Option<PathBuf> {
    let folder = path.parent()?;
    Some(paths_from(folder).find(|path| path.is_file()).unwrap_or_else(|| folder.join(FILE_NAME)))
}

/// Maps `iri` to `relative_path` in a catalog, which is created if need be. The rest of the
/// catalog's text stays as it is.
pub fn add_entry(
    catalog: &Path,
    iri: &str,
    relative_path: impl AsRef<Path>,
) -> std::io::Result<()> {
    let invalid = |reason: &str| Error::new(ErrorKind::InvalidData, reason);
    let mut text = match std::fs::read(catalog) {
        Ok(bytes) => String::from_utf8(bytes).map_err(|_| invalid("it is not UTF-8"))?,
        Err(error) if error.kind() == ErrorKind::NotFound => EMPTY_CATALOG.to_owned(),
        Err(error) => return Err(error),
    };
    let line_break = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let path = escaped_path(relative_path.as_ref());
    let uri = seen_from_base(catalog, &text, &path).unwrap_or(path);
    let [name, uri] = [iri, &uri].map(escape_attribute);
    let (span, root, is_empty) =
        root_end(&text).ok_or_else(|| invalid("it is not a well-formed catalog"))?;
    let prefix = root.strip_suffix("catalog").unwrap_or_default();
    let entry = format!("    <{prefix}uri name=\"{name}\" uri=\"{uri}\"/>{line_break}");
    let replacement = match is_empty {
        true => format!(">{line_break}{entry}</{root}>"),
        false if text[..span.start].ends_with('\n') => format!("{entry}{}", &text[span.clone()]),
        false => format!("{line_break}{entry}{}", &text[span.clone()]),
    };
    text.replace_range(span, &replacement);
    // Renaming a finished copy leaves the old catalog whole if writing fails.
    let target = disk::normalize(catalog);
    let draft = target.with_extension("xml.part");
    std::fs::write(&draft, text)?;
    std::fs::rename(draft, target)
}

/// How an entry must write `path` if the root has an `xml:base`.
fn seen_from_base(catalog: &Path, text: &str, path: &str) -> Option<String> {
    let body = text.trim_start_matches('\u{feff}');
    let base = with_root_element(body, |root| root.value("xml:base").map(str::to_owned))??;
    let own = Url::from_file_path(std::path::absolute(catalog).ok()?).ok()?;
    let (base, target) = (own.join(&base).ok()?, own.join(path).ok()?);
    let leads_there = |relative: &String| base.join(relative).as_ref() == Ok(&target);
    Some(base.make_relative(&target).filter(leads_there).unwrap_or_else(|| target.to_string()))
}

/// The root's end tag (or its `/>`), its name, and whether it is an empty element.
fn root_end(text: &str) -> Option<(std::ops::Range<usize>, String, bool)> {
    let body = text.trim_start_matches('\u{feff}');
    let name = with_root_element(body, |root| {
        (root.name.local == "catalog").then(|| root.name.written.to_owned())
    })??;
    let outline = visit_elements(body, "about:blank", |_| {});
    let end = outline.root_end.filter(|_| outline.problems.iter().all(|it| !it.incomplete))?;
    Some((end.shifted(text.len() - body.len()).range(), name, &body[end.range()] == "/>"))
}

fn escaped_path(path: &Path) -> String {
    let text = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    let escape = |byte: u8| match byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    text.bytes().map(escape).collect()
}
