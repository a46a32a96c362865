//! The real ontologies and projects, which live outside the repository.

use std::collections::BTreeSet;

use horned_owl::io::ofn::{reader, writer::AsFunctional};
use horned_owl::model::{Component, RcStr};
use horned_owl::ontology::set::SetOntology;
use owl_lsp_ontology::{File, FileSource, Workspace};
use owl_lsp_readers::functional;
use owl_lsp_syntax::ProblemKind;
use owl_lsp_terms::Keyword;
use owl_lsp_test_support::corpus;

/// horned-owl takes minutes over the files that are larger.
const QUICK_TO_COMPARE: usize = 1 << 20;

/// The axioms without their annotations, as horned-owl reads and writes them.
fn by_horned_owl(text: &str) -> Option<BTreeSet<String>> {
    let (ontology, _): (SetOntology<RcStr>, _) =
        reader::read(&mut text.as_bytes(), Default::default()).ok()?;
    let axioms = ontology.into_iter().map(|annotated| annotated.component).filter(|component| {
        use Component::*;
        !matches!(component, OntologyID(_) | DocIRI(_) | Import(_) | OntologyAnnotation(_))
    });
    // It keeps apart the spellings of a string, and of a language tag.
    let normal = |axiom: String| {
        let plain = axiom.replace("^^<http://www.w3.org/2001/XMLSchema#string>", "");
        match plain.rfind("\"@") {
            Some(tag) if !plain[tag..].contains(' ') => {
                plain[..tag].to_owned() + &plain[tag..].to_lowercase()
            }
            _ => plain,
        }
    };
    Some(axioms.map(|axiom| normal(axiom.as_functional().to_string())).collect())
}

/// What we understood of the file, in full IRIs.
fn rewritten(file: &File) -> String {
    let axiom = |item| {
        let tree =
            file.tree(item).filter(|tree| tree.root().keyword().is_some_and(Keyword::is_axiom))?;
        Some(functional::with_full_iris(file.terms(), file.term(tree.root())?) + "\n")
    };
    format!("Ontology({})", file.parsed().items().filter_map(axiom).collect::<String>())
}

/// Gives the names of the files that were compared.
fn read_real_files(compares: impl Fn(usize) -> bool) -> Option<Vec<String>> {
    let folder = corpus::folder("real")?;
    let mut compared = Vec::new();
    for name in corpus::manifest(&folder).iter().map(|row| &row["name"]) {
        let (text, mut workspace) =
            (corpus::read(&folder.join(format!("{name}.ofn"))), Workspace::new(Default::default()));
        let theirs = compares(text.len()).then(|| by_horned_owl(&text)).flatten();
        let id = workspace.open(FileSource::Untitled(name.clone()), text);
        let mut problems = workspace.project(id).problems();
        problems.retain(|problem| problem.kind != ProblemKind::NonstandardSyntax);
        assert_eq!(problems, [], "{name}");
        if let Some(theirs) = theirs {
            let ours = by_horned_owl(&rewritten(workspace.file(id))).unwrap();
            let differing: Vec<_> = ours.symmetric_difference(&theirs).take(6).collect();
            assert!(differing.is_empty(), "{name}: {differing:#?}");
            compared.push(name.clone());
        }
    }
    Some(compared)
}

#[test]
fn real_files_have_no_syntax_error_and_the_axioms_that_horned_owl_finds() {
    let Some(compared) = read_real_files(|size| size <= QUICK_TO_COMPARE) else { return };
    assert!(compared.len() > 20, "{compared:?}");
}

#[test]
#[ignore = "takes minutes and several gigabytes"]
fn large_real_files_have_the_axioms_that_horned_owl_finds() {
    let Some(compared) = read_real_files(|size| size > QUICK_TO_COMPARE) else { return };
    assert!(compared.len() > 5, "{compared:?}");
}

#[test]
fn projects_lack_nothing_but_their_unmapped_imports() {
    let Some(folder) = corpus::folder("projects") else { return };
    for row in corpus::manifest(&folder) {
        let mut workspace = Workspace::new(Default::default());
        let root = workspace.load(&folder.join(&row["entry"])).unwrap();
        let project = workspace.project(root);
        let (formats, unmapped) = (&row["import_formats"], &row["unmapped_imports"]);
        let counts = formats.split([' ', ',']).filter_map(|word| word.parse::<usize>().ok());
        assert_eq!(project.files().len(), 1 + counts.sum::<usize>(), "{}", row["name"]);
        let problems = project.problems();
        assert_eq!(problems.is_empty(), unmapped == "-", "{problems:#?}");
        assert!(
            problems
                .iter()
                .all(|it| it.kind == ProblemKind::MissingImport && it.message.contains(unmapped)),
            "{problems:#?}"
        );
    }
}
