//! What the tests share: the binary, folders to run it in, an LSP client and a web server.

mod client;
mod positions;
pub mod random;
mod web;

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;
use tower_lsp::lsp_types::Url;

pub use self::client::Client;
pub use self::positions::Unit;
pub use self::web::WebServer;

/// The namespace of [`ontology`]'s empty prefix.
pub const TEST: &str = "http://example.org/test#";

pub fn binary() -> Command {
    let built = || env!("CARGO_BIN_EXE_owl-lsp").into();
    let mut command = Command::new(std::env::var_os("OWL_LSP_BIN").unwrap_or_else(built));
    // A proxy would carry the download tests' requests off this machine.
    for name in ["ALL_PROXY", "HTTP_PROXY", "HTTPS_PROXY", "NO_PROXY", "CLICOLOR_FORCE"] {
        command.env_remove(name).env_remove(name.to_lowercase());
    }
    for name in ["GITHUB_WORKSPACE", "GITHUB_ACTIONS", "TF_BUILD", "TEAMCITY_VERSION"] {
        command.env_remove(name);
    }
    command
}

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap().to_owned()
}

pub fn example(name: &str) -> PathBuf {
    repository().join("examples").join(name)
}

pub fn uri_of(path: &Path) -> String {
    Url::from_file_path(path).unwrap().into()
}

/// A file whose axioms start on line 3, counted from 1.
pub fn ontology(axioms: &str) -> String {
    ontology_named("test", axioms)
}

pub fn ontology_named(name: &str, axioms: &str) -> String {
    format!("Prefix(:=<{TEST}>)\nOntology(<http://example.org/{name}>\n{}\n)\n", unindented(axioms))
}

/// So many classes, `:K0` and on, each under both `:A` and `:B`.
pub fn under_both(count: usize) -> String {
    (0..count).map(|at| format!("SubClassOf(:K{at} :A)\nSubClassOf(:K{at} :B)\n")).collect()
}

pub fn unindented(text: &str) -> String {
    text.trim().lines().map(str::trim_start).collect::<Vec<_>>().join("\n")
}

/// Axioms that leave `:Hard` empty, for a reason that no search by resolution finds in a lifetime.
pub fn pigeonhole() -> String {
    const HOLES: usize = 24;
    let mut axioms = String::new();
    for pigeon in 0..=HOLES {
        let places: Vec<_> = (0..HOLES).map(|hole| format!(":P{pigeon}in{hole}")).collect();
        axioms += &format!("SubClassOf(:Hard ObjectUnionOf({}))\n", places.join(" "));
    }
    for hole in 0..HOLES {
        let guests: Vec<_> = (0..=HOLES).map(|pigeon| format!(":P{pigeon}in{hole}")).collect();
        axioms += &format!("DisjointClasses({})\n", guests.join(" "));
    }
    axioms
}

/// The strings at `pointer` in each element of a JSON array.
pub fn strings<'a>(array: &'a Value, pointer: &str) -> Vec<&'a str> {
    let string = |element: &'a Value| element.pointer(pointer).and_then(Value::as_str).unwrap();
    elements(array).iter().map(string).collect()
}

pub fn elements(array: &Value) -> &[Value] {
    array.as_array().unwrap_or_else(|| panic!("{array} is not an array"))
}

#[track_caller]
pub fn assert_has(text: impl AsRef<str>, part: &str) {
    assert!(text.as_ref().contains(part), "`{part}` is not in:\n{}", text.as_ref());
}

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("{value} is not a string"))
}

#[derive(Debug)]
pub struct Output {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Output {
    #[track_caller]
    pub fn exits(self, status: i32) -> Output {
        assert_eq!(self.status, status, "{}{}", self.stdout, self.stderr);
        self
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }
}

pub fn run_in(folder: &Path, arguments: &[impl AsRef<OsStr>]) -> Output {
    output_of(binary().current_dir(folder).args(arguments))
}

pub fn output_of(command: &mut Command) -> Output {
    let output = command.output().unwrap();
    Output {
        status: output.status.code().unwrap_or(-1),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

/// A temporary folder.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Folder {
        Folder(TempDir::new().unwrap())
    }

    /// With these axioms in `test.ofn`.
    pub fn with(axioms: &str) -> Folder {
        let folder = Folder::new();
        folder.write("test.ofn", &ontology(axioms));
        folder
    }

    /// With a copy of `examples/garden`.
    pub fn garden() -> Folder {
        let folder = Folder::new();
        for name in ["garden-edit.owl", "catalog-v001.xml", "imports/plants.ofn"] {
            folder.write(name, &fs::read_to_string(example("garden").join(name)).unwrap());
        }
        folder
    }

    /// An edit file with a catalog, an import and two components. `:C1`, clay, is a `:Continuant`.
    pub fn project() -> Folder {
        let folder = Folder::new();
        let parts = [
            ("imports/upper_import.owl", "DisjointClasses(:Continuant :Occurrent)"),
            ("components/labels.owl", "AnnotationAssertion(rdfs:label :C1 \"clay\")"),
            ("components/materials.owl", "SubClassOf(:C1 :Material)"),
        ];
        let (mut entries, mut imports) = (String::new(), String::new());
        for (name, axioms) in parts {
            folder.write(name, &ontology_named(name, axioms));
            entries += &format!("<uri name=\"http://example.org/{name}\" uri=\"{name}\"/>");
            imports += &format!("Import(<http://example.org/{name}>)\n");
        }
        let namespace = "urn:oasis:names:tc:entity:xmlns:xml:catalog";
        folder.write(
            "catalog-v001.xml",
            &format!("<catalog xmlns=\"{namespace}\">{entries}</catalog>"),
        );
        folder.write("lab-edit.owl", &ontology(&(imports + "SubClassOf(:Material :Continuant)")));
        folder
    }

    /// Adds axioms at the end of a file in functional syntax.
    pub fn append(&self, name: &str, axioms: &str) {
        let mut text = self.read(name);
        text.insert_str(text.rfind(')').unwrap(), &format!("{axioms}\n"));
        self.write(name, &text);
    }

    #[track_caller]
    pub fn git(&self, arguments: &[&str]) {
        let mut git = Command::new("git");
        git.current_dir(self.0.path()).env("GIT_CONFIG_GLOBAL", self.path(".no-configuration"));
        git.env_remove("GIT_DIR").env_remove("GIT_INDEX_FILE").env_remove("GIT_WORK_TREE");
        output_of(
            git.args(["-c", "user.name=Test", "-c", "user.email=test@example.org"]).args(arguments),
        )
        .exits(0);
    }

    /// Makes it a repository, if need be.
    pub fn commit(&self) {
        self.git(&["init", "--quiet"]);
        self.git(&["add", "--all"]);
        self.git(&["commit", "--quiet", "--message", "Save"]);
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: &str) -> PathBuf {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        // The server must not catch the file half written.
        fs::write(self.path(".draft"), content).unwrap();
        fs::rename(self.path(".draft"), &path).unwrap();
        path
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn run(&self, arguments: &[&str]) -> Output {
        run_in(self.0.path(), arguments)
    }

    pub fn run_with(&self, environment: &[(&str, &str)], arguments: &[&str]) -> Output {
        let variables = environment.iter().copied();
        output_of(binary().current_dir(self.0.path()).envs(variables).args(arguments))
    }
}
