//! The RDF files of the corpus, each read by itself.

use std::path::Path;

use owl_lsp_readers::rdf::{mapping, rdf_xml};
use owl_lsp_test_support::corpus;

use crate::support::{Parse, read};

fn assert_closed(path: &Path) {
    let parse: Parse = match path.extension().and_then(|it| it.to_str()) {
        Some("rdf") => |text, context| mapping::parse(rdf_xml::parse(text, context), context),
        Some("ttl") => super::parse,
        _ => return,
    };
    let read = read(parse, &String::from_utf8_lossy(&std::fs::read(path).unwrap()));
    let is_closed = read.problems.iter().all(|problem| !problem.incomplete);
    assert!(is_closed, "{}: {:?}", path.display(), read.problems());
}

#[test]
fn no_conformance_test_and_no_former_misreading_leaves_the_verdict_open() {
    for (name, columns) in [("w3c-rdf", &["premise", "conclusion"][..]), ("misread", &["file"])] {
        let Some(folder) = corpus::folder(name) else { return };
        for row in corpus::manifest(&folder) {
            columns.iter().for_each(|&column| assert_closed(&folder.join(&row[column])));
        }
    }
}
