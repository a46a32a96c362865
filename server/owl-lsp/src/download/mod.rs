//! Fetches a missing import and adds it to the catalog. It runs only when the user asks.

mod http;
mod proxy;
mod saving;

use std::path::{Path, PathBuf};
use std::time::Duration;

use owl_lsp_ide::imports::MissingImport;
use owl_lsp_ontology::{catalog, local_copy};

pub use self::http::DownloadProgress;
use self::saving::SavedFile;

/// How long a server may send nothing.
pub const DEFAULT_PATIENCE: Duration = Duration::from_secs(30);

/// Returns where the file was saved. No existing file is overwritten. `report` is called now and
/// then, once the download has taken a while.
pub fn download(
    import: &MissingImport,
    catalog: &Path,
    patience: Duration,
    report: &mut dyn FnMut(DownloadProgress),
) -> Result<PathBuf, String> {
    let iri = &import.iri;
    let source = import.mirror.as_ref().map(|it| format!(" from <{it}>")).unwrap_or_default();
    let content = http::get(import.address(), patience, report)
        .and_then(|answer| local_copy(answer.body, &answer.address))
        .map_err(|cause| format!("cannot download <{iri}>{source}: {cause}"))?;
    let folder = catalog.with_file_name(saving::FOLDER);
    let saved = SavedFile::create(&folder, import.address(), &content)
        .map_err(|error| format!("cannot save <{iri}> in {}: {error}", folder.display()))?;
    match catalog::add_entry(catalog, iri, Path::new(saving::FOLDER).join(&saved.name)) {
        Ok(()) => Ok(folder.join(saved.name)),
        Err(error) => {
            saved.remove(&folder);
            Err(format!("cannot add <{iri}> to {}: {error}", catalog.display()))
        }
    }
}
