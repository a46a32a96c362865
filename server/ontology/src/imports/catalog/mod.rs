//! XML catalogs, in which Protégé and ROBOT map the IRIs of imports to local files.

mod editing;
mod lock;

use std::path::{Path, PathBuf};

use owl_lsp_readers::xml::{XmlElement, visit_elements};
use owl_lsp_syntax::excerpt;
use url::Url;

pub use self::editing::add_entry;
use super::file_url::local_path;
use crate::disk::{Disk, FileStamp};

pub const FILE_NAME: &str = "catalog-v001.xml";

#[derive(Default)]
pub(super) struct Catalog {
    exact: Vec<(String, Url)>,
    rewrites: Vec<(String, Url)>,
    suffixes: Vec<(String, Url)>,
    /// Catalogs for the IRIs that start so.
    delegates: Vec<(String, Url)>,
    /// Catalogs to try when this one has no answer.
    next: Vec<Url>,
    /// The first fault that may have cost an entry. The other entries still count.
    pub fault: Option<String>,
    pub stamp: FileStamp,
    pub exists: bool,
}

impl Catalog {
    pub fn read(disk: &Disk, path: &Path) -> Catalog {
        let (stamp, exists) = (FileStamp::of(path), disk.exists(path));
        let mut catalog = Catalog { stamp, exists, ..Catalog::default() };
        if let (true, Ok(base)) = (disk.is_file(path), Url::from_file_path(path)) {
            let text = disk.read(path).map_err(|error| error.to_string());
            catalog.fault = text.and_then(|decoded| catalog.parse(&decoded.text, base)).err();
        }
        catalog
    }

    fn parse(&mut self, text: &str, base: Url) -> Result<(), String> {
        let mut lacking = None;
        let outline = visit_elements(text, base.as_str(), |visited| {
            if let Ok(base) = Url::parse(visited.base)
                && let Err(message) = self.add(visited.element, &base)
            {
                lacking.get_or_insert((visited.element.span, message));
            }
        });
        let malformed = outline.problems.into_iter().find(|it| it.incomplete);
        let Some((span, message)) = malformed.map(|it| (it.span, it.message)).or(lacking) else {
            return Ok(());
        };
        let line = text[..span.start].matches('\n').count() + 1;
        Err(excerpt(&format!("line {line}: {message}")))
    }

    fn add(&mut self, element: &XmlElement, base: &Url) -> Result<(), String> {
        let target = |name| base.join(element.value(name)?).ok();
        let (list, key, value) = match element.name.local {
            "uri" => (&mut self.exact, "name", "uri"),
            "system" => (&mut self.exact, "systemId", "uri"),
            "rewriteURI" => (&mut self.rewrites, "uriStartString", "rewritePrefix"),
            "rewriteSystem" => (&mut self.rewrites, "systemIdStartString", "rewritePrefix"),
            "uriSuffix" => (&mut self.suffixes, "uriSuffix", "uri"),
            "systemSuffix" => (&mut self.suffixes, "systemIdSuffix", "uri"),
            "delegateURI" => (&mut self.delegates, "uriStartString", "catalog"),
            "delegateSystem" => (&mut self.delegates, "systemIdStartString", "catalog"),
            "nextCatalog" => {
                self.next.extend(target("catalog"));
                return Ok(());
            }
            _ => return Ok(()),
        };
        let entry = element.value(key).map(str::to_owned).zip(target(value));
        list.push(entry.ok_or_else(|| format!("this entry needs `{key}` and `{value}`"))?);
        Ok(())
    }

    /// Those to try for `iri`, best first. `path` is this catalog's own.
    pub fn next_catalogs(&self, path: &Path, iri: &str) -> Vec<PathBuf> {
        let mut delegates: Vec<_> =
            self.delegates.iter().filter(|(start, _)| iri.starts_with(start)).collect();
        delegates.sort_by_key(|(start, _)| std::cmp::Reverse(start.len()));
        let urls = delegates.into_iter().map(|(_, url)| url).chain(&self.next);
        urls.filter_map(|url| local_path(url, Some(path))).collect()
    }

    pub fn exact_entries(&self, iri: &str) -> impl Iterator<Item = &Url> {
        self.exact.iter().filter(move |(name, _)| name == iri).map(|(_, url)| url)
    }

    /// The places that this catalog gives for `iri`, best first. Of two equally long matches, the
    /// earlier counts.
    pub fn resolve(&self, iri: &str) -> Vec<Url> {
        let exact = self.exact_entries(iri).cloned();
        let rewrites = self.rewrites.iter().rev().filter(|(start, _)| iri.starts_with(start));
        let rewritten =
            rewrites.max_by_key(|(start, _)| start.len()).and_then(|(start, prefix)| {
                Url::parse(&format!("{prefix}{}", &iri[start.len()..])).ok()
            });
        let suffixes = self.suffixes.iter().rev().filter(|(suffix, _)| iri.ends_with(suffix));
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

pub(super) fn is_on_the_web(url: &Url) -> bool {
    matches!(url.scheme(), "http" | "https")
}
