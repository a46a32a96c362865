//! XML catalogs, in which Protégé and ROBOT map the IRIs of imports to local files.

use std::io::{Error, ErrorKind};
use std::path::{Path, PathBuf};

use owl_lsp_readers::attribute;
use quick_xml::events::{BytesStart, Event};
use url::Url;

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
    pub next: Vec<PathBuf>,
    /// Why reading stopped early. The entries before that place still count.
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
        let mut reader = quick_xml::Reader::from_str(text);
        let mut bases = vec![base];
        loop {
            let event = reader.read_event().map_err(|error| {
                let before = text.bytes().take(reader.error_position() as usize);
                format!("line {}: {error}", before.filter(|&byte| byte == b'\n').count() + 1)
            })?;
            match &event {
                Event::Start(element) | Event::Empty(element) => {
                    let outer = &bases[bases.len() - 1];
                    let own =
                        attribute(element, "xml:base").and_then(|base| outer.join(&base).ok());
                    let base = own.unwrap_or_else(|| outer.clone());
                    self.add(element, &base);
                    if matches!(event, Event::Start(_)) {
                        bases.push(base);
                    }
                }
                Event::End(_) if bases.len() > 1 => drop(bases.pop()),
                Event::Eof => return Ok(()),
                _ => {}
            }
        }
    }

    fn add(&mut self, element: &BytesStart, base: &Url) {
        let target = |name| base.join(&attribute(element, name)?).ok();
        let (list, key, value) = match element.local_name().as_ref() {
            b"uri" => (&mut self.exact, "name", "uri"),
            b"system" => (&mut self.exact, "systemId", "uri"),
            b"rewriteURI" => (&mut self.rewrites, "uriStartString", "rewritePrefix"),
            b"rewriteSystem" => (&mut self.rewrites, "systemIdStartString", "rewritePrefix"),
            b"uriSuffix" => (&mut self.suffixes, "uriSuffix", "uri"),
            b"nextCatalog" => {
                return self.next.extend(target("catalog").and_then(|url| local_path(&url)));
            }
            _ => return,
        };
        list.extend(attribute(element, key).zip(target(value)));
    }

    /// The places that this catalog gives for `iri`, best first.
    pub fn resolve(&self, iri: &str) -> Vec<Url> {
        let exact = self.exact.iter().filter(|(name, _)| name == iri).map(|(_, url)| url.clone());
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

/// The path of a `file:` URL. One with a host is left alone: reading it would use the network.
pub(super) fn local_path(url: &Url) -> Option<PathBuf> {
    (url.scheme() == "file" && url.host().is_none()).then(|| url.to_file_path().ok()).flatten()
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
    let [name, uri] = [iri, &uri].map(quick_xml::escape::escape);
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
    let mut reader = quick_xml::Reader::from_str(text);
    let base = loop {
        match reader.read_event().ok()? {
            Event::Start(root) | Event::Empty(root) => break attribute(&root, "xml:base")?,
            Event::Eof => return None,
            _ => {}
        }
    };
    let own = Url::from_file_path(std::path::absolute(catalog).ok()?).ok()?;
    let (base, target) = (own.join(&base).ok()?, own.join(path).ok()?);
    let leads_there = |relative: &String| base.join(relative).as_ref() == Ok(&target);
    Some(base.make_relative(&target).filter(leads_there).unwrap_or_else(|| target.to_string()))
}

/// The root's end tag (or its `/>`), its name, and whether it is an empty element.
fn root_end(text: &str) -> Option<(std::ops::Range<usize>, String, bool)> {
    let body = text.trim_start_matches('\u{feff}');
    let (mut reader, mut depth) = (quick_xml::Reader::from_str(body), 0);
    let shift = text.len() - body.len();
    loop {
        let start = shift + reader.buffer_position() as usize;
        let event = reader.read_event().ok()?;
        let end = shift + reader.buffer_position() as usize;
        let (span, name, is_empty) = match &event {
            Event::Empty(root) if depth == 0 => (end - "/>".len()..end, root.name(), true),
            Event::End(root) if depth == 1 => (start..end, root.name(), false),
            Event::Eof => return None,
            _ => {
                depth += i32::from(matches!(event, Event::Start(_)));
                depth -= i32::from(matches!(event, Event::End(_)));
                continue;
            }
        };
        let is_catalog = name.local_name().as_ref() == b"catalog";
        return is_catalog.then(|| (span, String::from_utf8_lossy(name.as_ref()).into(), is_empty));
    }
}

fn escaped_path(path: &Path) -> String {
    let text = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    let escape = |byte: u8| match byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    text.bytes().map(escape).collect()
}
