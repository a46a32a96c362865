//! Fetches a missing import and adds it to the catalog. It runs only when the user asks.

use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use owl_lsp_ide::imports::can_download;
use owl_lsp_ontology::catalog;
use owl_lsp_readers::Syntax;

const FOLDER: &str = "imports";
const MOST_BYTES: u64 = 1 << 30;
const ACCEPT: &str = "text/owl-functional, application/rdf+xml;q=0.9, application/owl+xml;q=0.9, \
                      text/turtle;q=0.9, text/owl-manchester;q=0.8, */*;q=0.1";

/// Returns where the file was saved. No existing file is overwritten.
pub fn download(iri: &str, catalog: &Path) -> Result<PathBuf, String> {
    let content = fetch(iri).map_err(|cause| format!("cannot download <{iri}>: {cause}"))?;
    let folder = catalog.with_file_name(FOLDER);
    let name = save(&folder, &file_name(iri), &content)
        .map_err(|error| format!("cannot save <{iri}> in {}: {error}", folder.display()))?;
    let path = folder.join(&name);
    catalog::add_entry(catalog, iri, format!("{FOLDER}/{name}")).map_err(|error| {
        drop(fs::remove_file(&path));
        // This fails, as it should, unless the folder is empty.
        drop(fs::remove_dir(&folder));
        format!("cannot add <{iri}> to {}: {error}", catalog.display())
    })?;
    Ok(path)
}

fn fetch(iri: &str) -> Result<Vec<u8>, String> {
    if !can_download(iri) {
        return Err("it is not an http or https address".into());
    }
    let mut address = tower_lsp::lsp_types::Url::parse(iri).map_err(|error| error.to_string())?;
    address.set_fragment(None);
    let agent = ureq::Agent::config_builder()
        .user_agent(concat!("owl-lsp/", env!("CARGO_PKG_VERSION")))
        .timeout_connect(Some(Duration::from_secs(30)))
        .timeout_recv_response(Some(Duration::from_secs(60)))
        .timeout_global(Some(Duration::from_secs(30 * 60)))
        .build()
        .new_agent();
    let content = (agent.get(address.as_str()).header("Accept", ACCEPT).call())
        .and_then(|response| {
            response.into_body().into_with_config().limit(MOST_BYTES).read_to_vec()
        })
        .map_err(|error| error.to_string())?;
    let start = String::from_utf8_lossy(&content[..content.len().min(512)]).to_lowercase();
    if start.trim_start().starts_with("<html") || start.contains("<!doctype html") {
        Err("the server sent a web page, not an ontology".into())
    } else if content.trim_ascii().is_empty() {
        Err("the server sent nothing".into())
    } else if !is_ontology(&content) {
        Err("what the server sent is not an ontology in a syntax that can be read".into())
    } else {
        Ok(content)
    }
}

fn is_ontology(content: &[u8]) -> bool {
    // Of any encoding that can be read, this keeps the ASCII characters.
    let ascii = content.iter().take(1 << 20).filter(|byte| (1..128).contains(*byte));
    let head: String = ascii.map(|&byte| char::from(byte)).collect();
    Syntax::of(&head) != Syntax::Functional
        || head.split("Ontology").skip(1).any(|rest| rest.trim_start().starts_with('('))
}

/// The IRI's last segment, reduced to what is safe in a path on any system.
fn file_name(iri: &str) -> String {
    let path = iri.split(['#', '?']).next().unwrap_or(iri);
    let last = path.rsplit('/').find(|segment| !segment.is_empty()).unwrap_or("");
    let safe = |it: char| if it.is_ascii_alphanumeric() || "-_.".contains(it) { it } else { '_' };
    let name: String = last.chars().take(80).map(safe).collect();
    match name.trim_matches('.') {
        "" => "import.owl".into(),
        name if name.contains('.') => name.into(),
        name => format!("{name}.owl"),
    }
}

fn save(folder: &Path, wanted: &str, content: &[u8]) -> std::io::Result<String> {
    fs::create_dir_all(folder)?;
    let mut name = wanted.to_owned();
    for attempt in 2.. {
        match File::create_new(folder.join(&name)) {
            Ok(mut file) => {
                file.write_all(content)
                    .inspect_err(|_| drop(fs::remove_file(folder.join(&name))))?;
                break;
            }
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                name = format!("{attempt}-{wanted}")
            }
            Err(error) => return Err(error),
        }
    }
    Ok(name)
}

#[cfg(test)]
mod tests {
    use super::file_name;

    #[test]
    fn a_file_name_stays_inside_its_folder() {
        assert_eq!(file_name("http://example.org/obo/ro.owl?v=1#x"), "ro.owl");
        assert_eq!(file_name("http://example.org/core/"), "core.owl");
        assert_eq!(file_name("http://example.org/.."), "import.owl");
        assert_eq!(file_name(r"http://example.org/..\a"), "_a.owl");
    }
}
