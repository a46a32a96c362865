//! Reads bytes as a file, in whichever encoding and syntax they seem to have.

use std::path::Path;

use owl_lsp_ontology::{File, Workspace};
use owl_lsp_syntax::Span;

/// Returns how many axioms were read. Reading needs a large stack.
pub fn read(bytes: &[u8], folder: &Path) -> usize {
    // The search for imports passes over a file without an extension.
    let path = folder.join("input");
    std::fs::write(&path, bytes).expect("the folder is writable");
    let mut workspace = Workspace::new(Default::default());
    let Ok(root) = workspace.load(&path) else { return 0 };
    let file = workspace.file(root);
    let text = file.text().slice(Span::new(0, file.text().len()));
    let problems = workspace.project(root).problems();
    for span in places(file).chain(problems.iter().map(|problem| problem.span)) {
        assert!(text.get(span.range()).is_some(), "{span:?} is no part of the text");
    }
    assert!(problems.iter().all(|problem| !problem.message.is_empty()));
    file.axioms().count()
}

/// Those of the header, the imports, the axioms and the names in them.
fn places(file: &File) -> impl Iterator<Item = Span> {
    let items = file.axioms().flat_map(|axiom| file.items_of(axiom));
    let mentions = file.mentioned().flat_map(move |term| {
        file.all_mentions(term).flat_map(move |item| file.spans_of(item, term))
    });
    let imports = file.imports().map(|(_, span)| span);
    items.map(|item| file.span(item)).chain(mentions).chain(imports).chain([file.header_span()])
}
