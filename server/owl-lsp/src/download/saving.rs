//! Where a download goes, and under which name. The address is a stranger's choice.

use std::fs::{self, File};
use std::io::{Error, ErrorKind, Result, Write};
use std::path::Path;

use owl_lsp_ontology::{ONTOLOGY_EXTENSIONS, normalize_path};

/// Beside the catalog.
pub const FOLDER: &str = "imports";

pub struct SavedFile {
    pub name: String,
    /// Otherwise a file with the same content was there.
    is_new: bool,
}

impl SavedFile {
    pub fn create(folder: &Path, address: &str, content: &[u8]) -> Result<SavedFile> {
        let project = normalize_path(folder.parent().unwrap_or(folder));
        if !normalize_path(folder).starts_with(project) {
            return Err(Error::other("it is a link that leads out of the catalog's folder"));
        }
        fs::create_dir_all(folder)?;
        let wanted = file_name(address);
        let numbered = (2u32..).map(|number| format!("{number}-{wanted}"));
        for name in std::iter::once(wanted.clone()).chain(numbered) {
            let path = folder.join(&name);
            // This follows no symbolic link.
            match File::create_new(&path) {
                Ok(mut file) => {
                    file.write_all(content).inspect_err(|_| drop(fs::remove_file(&path)))?;
                    return Ok(SavedFile { name, is_new: true });
                }
                Err(error) if error.kind() != ErrorKind::AlreadyExists => return Err(error),
                Err(_) if holds(&path, content) => return Ok(SavedFile { name, is_new: false }),
                Err(_) => {}
            }
        }
        Err(ErrorKind::AlreadyExists.into())
    }

    /// Takes back what `create` did.
    pub fn remove(self, folder: &Path) {
        if self.is_new {
            drop(fs::remove_file(folder.join(self.name)));
            // This fails, as it should, unless the folder is empty.
            drop(fs::remove_dir(folder));
        }
    }
}

fn holds(path: &Path, content: &[u8]) -> bool {
    path.symlink_metadata().is_ok_and(|it| it.is_file() && it.len() == content.len() as u64)
        && fs::read(path).is_ok_and(|bytes| bytes == content)
}

/// The address's last segment, reduced to what is safe on any system. It always has the extension
/// of an ontology, so that no tool takes the file for a program or for its own settings.
fn file_name(address: &str) -> String {
    let path = address.split(['#', '?']).next().unwrap_or(address);
    let last = path.rsplit('/').find(|segment| !segment.is_empty()).unwrap_or("");
    let safe = |it: char| if it.is_ascii_alphanumeric() || "-_.".contains(it) { it } else { '_' };
    let name: String = last.trim_end_matches(".gz").chars().take(80).map(safe).collect();
    let name = match name.trim_matches(['.', '-']) {
        "" => "import".to_owned(),
        name if is_reserved(name) => format!("_{name}"),
        name => name.to_owned(),
    };
    match name.rsplit_once('.') {
        // Too many tools read files such as `pom.xml`.
        Some((_, extension)) if extension != "xml" && ONTOLOGY_EXTENSIONS.contains(&extension) => {
            name
        }
        _ => format!("{name}.owl"),
    }
}

/// Windows has devices of these names.
fn is_reserved(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or(name).to_ascii_lowercase();
    match stem.strip_suffix(|it: char| it.is_ascii_digit()) {
        Some(kind) => ["com", "lpt"].contains(&kind),
        None => ["con", "prn", "aux", "nul"].contains(&&*stem),
    }
}

#[cfg(test)]
mod tests {
    use super::file_name;

    #[test]
    fn a_file_name_stays_inside_its_folder_and_names_an_ontology() {
        for (last, name) in [
            ("obo/ro.owl?v=1#x", "ro.owl"),
            ("core/", "core.owl"),
            ("..", "import.owl"),
            (r"..\a", "_a.owl"),
            ("go.obo.gz", "go.obo"),
            ("1.2", "1.2.owl"),
            ("conftest.py", "conftest.py.owl"),
            ("catalog-v001.xml", "catalog-v001.xml.owl"),
            ("-rf", "rf.owl"),
            ("NUL.ttl", "_NUL.ttl"),
            ("com1", "_com1.owl"),
        ] {
            assert_eq!(file_name(&format!("http://example.org/{last}")), name);
        }
    }
}
