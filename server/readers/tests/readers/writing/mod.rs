//! Whole ontologies to text.

mod layout;
mod other_syntaxes;
mod round_trip;

use owl_lsp_readers::functional::{leading_prefixes, read_statements, with_prefixes};
use owl_lsp_readers::reading::{EntityKinds, KindLookup, ReadContext, STACK_BYTES};
use owl_lsp_readers::writing::{NoImports, OntologyDocument, OutputSyntax, write};
use owl_lsp_readers::{Syntax, leading_header, parse};
use owl_lsp_terms::{Scope, Terms};

use crate::support::{BASE, NAMESPACE};

const SYNTAXES: [OutputSyntax; 5] = {
    use OutputSyntax::*;
    [Functional, OwlXml, RdfXml, Turtle, Manchester]
};

fn ontology(items: &str) -> String {
    format!("Prefix(:=<{NAMESPACE}>)\nOntology(<http://example.org/t>\n{items}\n)\n")
}

/// The text must be without fault.
fn document(text: &str, terms: &Terms) -> OntologyDocument {
    let context = ReadContext::new(terms, Scope::STANDALONE, BASE, &|| false);
    let (header, prefixes, reading) = match parse(text, Syntax::of(text), &context) {
        Some(parsed) => {
            let no_kinds = |_| EntityKinds::default();
            let reading = parsed.body.finish(text, &context, &mut KindLookup::new(&no_kinds));
            (parsed.preamble.header(), parsed.preamble.prefixes, reading)
        }
        None => {
            let prefixes = leading_prefixes(text);
            let reading = read_statements(text, &prefixes, terms, context.scope);
            (leading_header(text, BASE), prefixes, reading)
        }
    };
    let problems = reading.problems.into_vec();
    assert!(!problems.iter().any(|it| it.loses_content()), "{problems:#?} in\n{text}");
    let mut iris = header.iris.into_iter();
    let statements = reading.statements.iter().map(Into::into).collect();
    let (iri, version) = (iris.next(), iris.next());
    OntologyDocument { iri, version, imports: header.imports, prefixes, statements }
}

/// A refusal is shown as "axiom: cause".
fn convert(text: &str, syntax: OutputSyntax) -> Result<String, String> {
    let convert = || {
        let terms = Terms::default();
        let document = document(text, &terms);
        let prefixes = document.prefixes.clone();
        write(document, syntax, &terms, &NoImports).map_err(|refusal| {
            let axiom = refusal.statement.map(|it| with_prefixes(&terms, it.axiom, &prefixes));
            format!("{}: {}", axiom.unwrap_or_default(), refusal.cause)
        })
    };
    std::thread::scope(|threads| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        thread.spawn_scoped(threads, convert).unwrap().join().unwrap()
    })
}

#[track_caller]
fn written(text: &str, syntax: OutputSyntax) -> String {
    convert(text, syntax).unwrap_or_else(|refusal| panic!("{syntax:?}: {refusal} in\n{text}"))
}

fn in_functional_syntax(text: &str) -> String {
    written(text, OutputSyntax::Functional)
}
