//! Makes of a server's answer a file that means the same wherever it is saved.

mod base;

use owl_lsp_readers::reading::{Header, KindLookup, ReadContext, Reading};
use owl_lsp_readers::xml::with_root_element;
use owl_lsp_readers::{Syntax, functional};
use owl_lsp_syntax::{Scanner, Span};
use owl_lsp_terms::{Keyword, Node, Scope, Term, Terms};
use rustc_hash::FxHashSet;
use url::Url;

use crate::disk;
use crate::threads::on_a_large_stack;

/// Stands for any place on the disk. It shares nothing with an address on the web.
const OTHER_BASE: &str = "file:///elsewhere/copy";

/// The bytes to save for `content`, which came from `address`. They are the same, but unpacked,
/// unless the ontology has relative IRIs. The error is a sentence.
pub fn local_copy(mut content: Vec<u8>, address: &Url) -> Result<Vec<u8>, String> {
    let unreadable = |reason| format!("what the server sent is not an ontology: {reason}");
    // A packed file may be packed again for the transfer.
    for _ in 0..2 {
        content = disk::unpacked(content).map_err(unreadable)?;
    }
    let text = disk::text_of(content.clone()).map_err(unreadable)?.text;
    if text.trim().is_empty() {
        return Err("the server sent nothing".into());
    }
    on_a_large_stack(|| {
        let terms = Terms::default();
        let original = Summary::of(&text, address, &terms);
        if !original.is_ontology || has_html_root(&text) {
            return Err(refusal(&text).to_owned());
        }
        let elsewhere = Url::parse(OTHER_BASE).expect("it is a URL");
        let means_the_same = |text: &str| Summary::of(text, &elsewhere, &terms).agrees(&original);
        if means_the_same(&text) {
            return Ok(content);
        }
        let pinned =
            base::pinned(&text, address, &original.imports).filter(|it| means_the_same(it));
        let refusal = "it has relative IRIs, which would mean something else in a local copy";
        pinned.map(String::into_bytes).ok_or_else(|| refusal.to_owned())
    })
}

fn has_html_root(text: &str) -> bool {
    Syntax::of(text) == Syntax::RdfXml
        && with_root_element(text, |root| root.name.local.eq_ignore_ascii_case("html"))
            == Some(true)
}

fn refusal(text: &str) -> &'static str {
    let text = text.to_ascii_lowercase();
    match ["<html", "<!doctype html", "<body"].iter().any(|sign| text.contains(sign)) {
        true => "the server sent a web page, not an ontology",
        false => "what the server sent is not an ontology in a syntax that can be read",
    }
}

struct WrittenImport {
    iri: String,
    span: Span,
}

/// As much of a reading as a change of the base would show in.
struct Summary {
    is_ontology: bool,
    /// With its imports made absolute.
    header: Header,
    imports: Vec<WrittenImport>,
    statement_count: usize,
    /// The IRIs and the literals.
    leaves: FxHashSet<Term>,
}

impl Summary {
    fn of(text: &str, base: &Url, terms: &Terms) -> Summary {
        let context = ReadContext::new(terms, Scope::STANDALONE, base.as_str(), &|| false);
        let syntax = Syntax::of(text);
        let (has_header, mut header, imports, reading) =
            match owl_lsp_readers::parse(text, syntax, &context) {
                Some(parsed) => {
                    let (preamble, no_kinds) = (parsed.preamble, |_| Default::default());
                    let reading =
                        parsed.body.finish(text, &context, &mut KindLookup::new(&no_kinds));
                    let imports = preamble.imports.iter();
                    let imports =
                        imports.map(|it| WrittenImport { iri: it.iri.clone(), span: it.span });
                    (!preamble.ontologies.is_empty(), preamble.header(), imports.collect(), reading)
                }
                None => {
                    // Only the imports are resolved against the base here.
                    let (has_header, imports) = functional_header(text);
                    (has_header, Header::default(), imports, Reading::default())
                }
            };
        let absolute = |iri: &str| base.join(iri).map_or_else(|_| iri.to_owned(), String::from);
        header.imports = imports.iter().map(|import| absolute(&import.iri)).collect();

        let (mut leaves, mut is_about_a_name) = (FxHashSet::default(), false);
        for statement in reading.statements.iter() {
            let mut has_anonymous = false;
            for &term in std::iter::once(&statement.axiom).chain(statement.annotations) {
                terms.for_each_leaf(term, &mut |leaf| match terms.node(leaf) {
                    Node::Anonymous { .. } => has_anonymous = true,
                    _ => _ = leaves.insert(leaf),
                });
            }
            // Many an error message in XML or JSON is also RDF about a blank node.
            is_about_a_name |= !has_anonymous;
        }
        let statement_count = reading.statements.len();
        let is_faulty = reading.problems.into_vec().iter().any(|it| it.incomplete);
        let is_ontology = match syntax {
            _ if !imports.is_empty() => true,
            // One line such as `ontology: not found` is a header.
            Syntax::Obo => {
                let signs = ["format-version:", "[Term]", "[Typedef]", "[Instance]"];
                text.lines().any(|line| signs.iter().any(|it| line.trim_start().starts_with(it)))
            }
            Syntax::JsonLd | Syntax::RdfXml if !has_header => {
                is_about_a_name && !may_be_an_error_message(text, statement_count)
            }
            _ => is_about_a_name || (has_header && !is_faulty),
        };
        Summary { is_ontology, header, imports, statement_count, leaves }
    }

    fn agrees(&self, other: &Summary) -> bool {
        self.header == other.header
            && self.statement_count == other.statement_count
            && self.leaves == other.leaves
    }
}

/// For RDF without a header. Such a message may have an IRI, but is short and defines nothing.
fn may_be_an_error_message(text: &str, statement_count: usize) -> bool {
    const MOST_STATEMENTS: usize = 20;
    let namespaces = ["/owl#", "/rdf-schema#", "/22-rdf-syntax-ns#"];
    statement_count <= MOST_STATEMENTS && !namespaces.iter().any(|it| text.contains(it))
}

/// Whether the text opens an ontology before anything but prefixes, and what it imports. An
/// ontology that has faults and nothing else does not count.
fn functional_header(text: &str) -> (bool, Vec<WrittenImport>) {
    let (prefixes, mut scanner) = (functional::leading_prefixes(text), Scanner::new(text, 0, 0));
    let (mut has_header, mut imports) = (false, Vec::new());
    let (mut has_content, mut is_faulty) = (false, false);
    while let Some(item) = scanner.next_item() {
        is_faulty |= !item.problems.is_empty();
        match scanner.root().and_then(|root| Some((root.keyword()?, root))) {
            Some((Keyword::Prefix, _)) => {}
            Some((Keyword::Ontology, _)) => has_header = true,
            Some((Keyword::Import, root)) if has_header => {
                let iris = root.children().filter_map(|iri| prefixes.expand(iri.text()));
                imports.extend(iris.map(|iri| WrittenImport { iri, span: item.span }));
            }
            _ if !has_header && !item.problems.is_empty() => break,
            Some(_) => has_content = true,
            _ => {}
        }
    }
    (has_header && (has_content || !is_faulty), imports)
}
