//! A small project in a folder of its own.

use owl_lsp_ontology::{FileId, FileSource, Workspace};
use owl_lsp_syntax::Span;
use tempfile::TempDir;

use crate::diagnosis::{Audience, DiagnosisBuilder, ReasonerFindings};
use crate::fixes::quick_fixes;
use crate::lints::Linter;
use crate::{Authorship, Diagnostic, Location, Replacement, Settings, View};

pub const PREFIXES: &str = "Prefix(:=<http://example.org/zoo#>)
Prefix(obo:=<http://purl.obolibrary.org/obo/>)
Prefix(oio:=<http://www.geneontology.org/formats/oboInOwl#>)
";

/// Terms with opaque ids, in the OBO manner.
pub const TERMS: &str = r#"Declaration(Class(obo:GO_0000001))
Declaration(Class(obo:GO_0000002))
Declaration(Class(obo:GO_0000003))
Declaration(ObjectProperty(obo:RO_0000050))
AnnotationAssertion(rdfs:label obo:GO_0000001 "cell")
AnnotationAssertion(rdfs:label obo:GO_0000001 "Zelle"@de)
AnnotationAssertion(rdfs:label obo:GO_0000002 "cell membrane")
AnnotationAssertion(oio:hasExactSynonym obo:GO_0000002 "plasmalemma")
AnnotationAssertion(obo:IAO_0000115 obo:GO_0000002 "The *skin* of a [cell](x).")
AnnotationAssertion(rdfs:label obo:GO_0000003 "cell wall")
AnnotationAssertion(owl:deprecated obo:GO_0000003 "true"^^xsd:boolean)
AnnotationAssertion(obo:IAO_0100001 obo:GO_0000003 "GO:0000002")
AnnotationAssertion(rdfs:label obo:RO_0000050 "part of")
SubClassOf(obo:GO_0000002 ObjectSomeValuesFrom(obo:RO_0000050 obo:GO_0000001))
"#;

pub struct Fixture {
    pub workspace: Workspace,
    pub root: FileId,
    pub settings: Settings,
    authorship: Authorship,
    pub cursor: usize,
    _folder: TempDir,
}

pub fn ontology(name: &str, body: &str) -> String {
    format!("{PREFIXES}Ontology(<http://example.org/{name}>\n{body}\n)\n")
}

impl Fixture {
    /// `body` in an ontology of its own.
    pub fn alone(body: &str) -> Fixture {
        Fixture::with_files(&ontology("zoo", body), &[])
    }

    /// A whole text, in any syntax.
    pub fn text_alone(text: &str) -> Fixture {
        Fixture::with_files(&format!("{text}\n"), &[])
    }

    /// `body` in an ontology that imports `TERMS`.
    pub fn importing(body: &str) -> Fixture {
        let text = ontology("zoo", &format!("Import(<http://example.org/terms>)\n{body}"));
        Fixture::with_files(&text, &[("terms.ofn", &ontology("terms", TERMS))])
    }

    pub fn with_files(text: &str, files: &[(&str, &str)]) -> Fixture {
        let folder = tempfile::tempdir().unwrap();
        for (name, content) in files {
            std::fs::write(folder.path().join(name), content).unwrap();
        }
        let mut workspace = Workspace::new(Default::default());
        let root = workspace
            .open(FileSource::Path(folder.path().join("zoo.ofn")), text.replacen('$', "", 1));
        let cursor = text.find('$').unwrap_or(0);
        Fixture {
            workspace,
            root,
            settings: Settings::default(),
            authorship: Authorship::default(),
            cursor,
            _folder: folder,
        }
    }

    pub fn view(&self) -> View<'_> {
        View {
            project: self.workspace.project(self.root),
            settings: &self.settings,
            authorship: &self.authorship,
        }
    }

    pub fn text(&self) -> String {
        self.view().file().text().to_string()
    }

    pub fn everything(&self) -> Span {
        Span::new(0, self.view().file().text().len())
    }

    pub fn at(&self, span: Span) -> String {
        self.view().file().text().slice(span).into_owned()
    }

    /// "terms.ofn:5 obo:GO_0000001"
    pub fn show(&self, location: Location) -> String {
        let file = self.workspace.file(location.file);
        let line = file.text().line_of(location.span.start) + 1;
        format!("{}:{line} {}", file.name(), file.text().slice(location.span))
    }

    /// Those that need no reasoner.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let (view, terms) = (self.view(), self.view().terms().len());
        let mut diagnosis =
            DiagnosisBuilder::new(Audience::Editor).diagnose(view, &ReasonerFindings::default());
        let lints = Linter::default().warnings(view, Audience::Editor.most_of_one_lint());
        diagnosis.complete(view, lints, Audience::Editor);
        assert_eq!(view.terms().len(), terms, "a lint interned a term");
        diagnosis.diagnostics
    }

    /// Applies a fix of the only diagnostic, which must leave none, and gives the text.
    #[track_caller]
    pub fn mended(mut self, title: &str) -> String {
        let found = self.diagnostics();
        let [diagnostic] = &found[..] else { panic!("{found:#?}") };
        let offered = quick_fixes(self.view(), diagnostic);
        let fix =
            offered.iter().find(|fix| fix.title == title).unwrap_or_else(|| panic!("{offered:#?}"));
        self.apply(self.root, &fix.edits);
        let left = self.diagnostics();
        assert!(left.is_empty(), "{left:#?}");
        self.text()
    }

    pub fn apply(&mut self, file: FileId, edits: &[Replacement]) {
        assert!(
            edits.is_sorted_by(|a, b| a.span.end <= b.span.start),
            "overlapping edits: {edits:?}"
        );
        for Replacement { span, text } in edits.iter().rev() {
            self.workspace.edit(file, *span, text);
        }
    }
}
