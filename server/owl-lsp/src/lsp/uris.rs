//! From the client's URIs to files, and back.

use std::path::{Path, PathBuf};

use owl_lsp_ontology::{FileId, FileSource, normalize_path};
use rustc_hash::FxHashMap;
use tower_lsp::lsp_types::Url;

use super::uri_spelling;

/// The URIs of the open documents.
#[derive(Default)]
pub struct DocumentUris(FxHashMap<FileId, DocumentUri>);

struct DocumentUri {
    uri: Url,
    /// The folders above the document, nearest first.
    folders: Vec<SpeltFolder>,
}

struct SpeltFolder {
    /// With links resolved.
    path: PathBuf,
    /// The start of the document's URI, up to a slash.
    spelling: String,
}

impl DocumentUris {
    pub fn insert(&mut self, file: FileId, uri: Url) {
        let whole = uri_spelling::unwrap(uri.as_str());
        let has_folders = path_of(&whole).is_some();
        let folders = whole.rmatch_indices('/').filter(|_| has_folders).filter_map(|(slash, _)| {
            let spelling = whole[..=slash].to_owned();
            Some(SpeltFolder { path: normalize_path(&path_of(&spelling)?), spelling })
        });
        self.0.insert(file, DocumentUri { folders: folders.collect(), uri });
    }

    pub fn remove(&mut self, file: FileId) -> Option<Url> {
        self.0.remove(&file).map(|document| document.uri)
    }

    pub fn of(&self, file: FileId) -> Option<&Url> {
        self.0.get(&file).map(|document| &document.uri)
    }

    pub fn spelt_as(&self, uri: &Url) -> Option<FileId> {
        self.find(|known| known == uri)
    }

    /// The document whose URI differs from this one in spelling at most. No link is followed.
    pub fn named_by(&self, uri: &Url) -> Option<FileId> {
        self.spelt_as(uri).or_else(|| {
            let wanted = source(uri);
            self.find(|known| source(known) == wanted)
        })
    }

    fn find(&self, is_wanted: impl Fn(&Url) -> bool) -> Option<FileId> {
        self.0.iter().filter(|(_, known)| is_wanted(&known.uri)).map(|(&file, _)| file).min()
    }

    /// The URI of a file that is not open, with its folders spelt as in the URI of `document`. So a
    /// project that was opened through a link or a mapped drive is not left by a jump to an import.
    pub fn beside(&self, document: FileId, path: &Path) -> Option<Url> {
        let url = Url::from_file_path(path).ok()?;
        let mut folders = self.0.get(&document).into_iter().flat_map(|it| &it.folders);
        let respelt = folders.find_map(|folder| {
            let depth = path.strip_prefix(&folder.path).ok()?.components().count();
            let segments: Vec<_> = url.path_segments()?.collect();
            let below = &segments[segments.len().checked_sub(depth)?..];
            Some(uri_spelling::wrap(&format!("{}{}", folder.spelling, below.join("/"))))
        });
        respelt.or(Some(url))
    }
}

/// A URI that names no file on this computer stands for a buffer without one.
pub fn source(uri: &Url) -> FileSource {
    let spelling = uri_spelling::unwrap(uri.as_str());
    path_of(&spelling).map_or_else(|| FileSource::Untitled(spelling.into()), FileSource::Path)
}

pub fn path_of(spelling: &str) -> Option<PathBuf> {
    file_url(spelling, cfg!(windows))?.to_file_path().ok()
}

fn file_url(spelling: &str, has_shares: bool) -> Option<Url> {
    let (scheme, rest) = spelling.split_once(':')?;
    // `file://` is Neovim's buffer without a name, and would parse as the root folder.
    if !scheme.eq_ignore_ascii_case("file") || matches!(rest, "" | "//") {
        return None;
    }
    // Some editors put a share's whole name, `\\host\share`, where the path belongs.
    let with_slashes = rest.replace("%5c", "/").replace("%5C", "/").replace('\\', "/");
    match with_slashes.strip_prefix("////").filter(|_| has_shares) {
        Some(share) => Url::parse(&format!("file://{}", share.trim_start_matches('/'))).ok(),
        None => Url::parse(spelling).ok(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_spelling_of_a_windows_share_has_its_host() {
        for spelling in [
            "file://lab/share/a.ofn",
            "FILE://LAB/share/a.ofn",
            "file:////lab/share/a.ofn",
            "file://///lab/share/a.ofn",
            "file://%5c%5clab%5cshare%5ca.ofn",
        ] {
            assert_eq!(file_url(spelling, true).unwrap().as_str(), "file://lab/share/a.ofn");
        }
        assert_eq!(file_url("file:///c%3A/a.ofn", true).unwrap().host_str(), None);
        assert_eq!(file_url("file:////tmp/a.ofn", false).unwrap().host_str(), None);
    }
}
