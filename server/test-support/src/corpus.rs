//! The corpus of real ontologies and conformance tests, which lives outside the repository.

use std::collections::HashMap;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use flate2::read::GzDecoder;

/// A folder of the corpus. Without one the test is skipped, and says so.
pub fn folder(name: &str) -> Option<PathBuf> {
    let repository = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap();
    let beside = || repository.with_file_name("shared").join("corpus");
    let folder = std::env::var_os("OWL_LSP_CORPUS").map_or_else(beside, PathBuf::from).join(name);
    if folder.is_dir() {
        return Some(folder);
    }
    let absence = format!("{} is missing; set OWL_LSP_CORPUS", folder.display());
    assert!(std::env::var_os("OWL_LSP_REQUIRE_CORPUS").is_none(), "{absence}");
    let test = std::thread::current().name().unwrap_or_default().to_owned();
    // The harness would swallow `eprintln!`.
    std::io::stderr().write_all(format!("SKIPPED {test}: {absence}\n").as_bytes()).unwrap();
    None
}

/// A line of a manifest, by the names of its columns.
pub type Row = HashMap<String, String>;

pub fn manifest(folder: &Path) -> Vec<Row> {
    let text = read(&folder.join("manifest.tsv"));
    let mut lines = text.lines().map(|line| line.split('\t').map(String::from));
    let header = lines.next().unwrap();
    let rows: Vec<Row> = lines.map(|cells| header.clone().zip(cells).collect()).collect();
    assert!(!rows.is_empty(), "{} lists nothing", folder.display());
    rows
}

/// The file's text, or else that of the file with `.gz` added.
pub fn read(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap_or_else(|error| {
        let packed = std::fs::File::open(format!("{}.gz", path.display()));
        let packed = packed.unwrap_or_else(|_| panic!("{}: {error}", path.display()));
        let mut text = String::new();
        GzDecoder::new(packed).read_to_string(&mut text).unwrap();
        text
    })
}
