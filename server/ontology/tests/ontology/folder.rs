//! A temporary folder with a workspace on it.

use std::path::PathBuf;

use owl_lsp_ontology::{File, FileId, Project, Workspace};
use owl_lsp_readers::functional;
use tempfile::TempDir;

pub struct Folder {
    path: TempDir,
    pub workspace: Workspace,
}

/// `name` gives the ontology IRI `urn:NAME`.
pub fn ontology(name: &str, body: &str) -> String {
    format!("Prefix(:=<http://example.org/>)\nOntology(<urn:{name}>\n{body}\n)\n")
}

impl Folder {
    pub fn new() -> Folder {
        Folder { path: TempDir::new().unwrap(), workspace: Workspace::new(Default::default()) }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.path.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, content).unwrap();
        path
    }

    pub fn load(&mut self, name: &str, content: impl AsRef<[u8]>) -> FileId {
        self.workspace.load(&self.write(name, content)).unwrap()
    }

    pub fn refusal(&mut self, name: &str, content: impl AsRef<[u8]>) -> String {
        self.workspace.load(&self.write(name, content)).unwrap_err().to_string()
    }

    pub fn project(&self, root: FileId) -> Project<'_> {
        self.workspace.project(root)
    }

    pub fn names(&self, root: FileId) -> Vec<String> {
        self.project(root).each_file().map(File::name).collect()
    }

    pub fn messages(&self, root: FileId) -> Vec<String> {
        self.project(root).problems().into_iter().map(|problem| problem.message).collect()
    }

    /// The logical axioms, sorted, with `http://example.org/` as the empty prefix.
    pub fn axioms(&self, root: FileId) -> Vec<String> {
        let terms = self.workspace.terms();
        let mut prefixes = owl_lsp_syntax::Prefixes::default();
        prefixes.insert("", "http://example.org/");
        let axioms = self.project(root).each_file().flat_map(File::axioms);
        let mut written: Vec<_> =
            axioms.map(|axiom| functional::with_prefixes(terms, axiom, &prefixes)).collect();
        written.retain(|axiom| !axiom.starts_with("Declaration"));
        written.sort();
        written
    }
}
