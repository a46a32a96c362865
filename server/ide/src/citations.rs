//! Places and axioms as an answer cites them, and proofs with their citations.

use owl_lsp_ontology::FileId;
use owl_lsp_readers::functional;
use owl_lsp_render::html::{self, Excerpt, ExcerptRange};
use owl_lsp_render::{AxiomPart, RenderedProof};
use owl_lsp_session::ProofAnswer;
use owl_lsp_syntax::Encoding;
use owl_lsp_terms::Term;
use owl_lsp_terms::vocabulary::{is_built_in, local_name};

use crate::questions::writing::ManchesterWriter;
use crate::view::{Location, View};
use crate::words::shorten;

/// An axiom of 20,000 members is not quoted in full.
const LONGEST_QUOTE: usize = 2000;

/// "zoo.ofn:12:21", counted from 1 and in characters, as compilers do.
pub fn label(view: View<'_>, location: Location, file_name: &str) -> String {
    let start =
        view.project.file(location.file).text().position(location.span.start, Encoding::Utf32);
    format!("{file_name}:{}:{}", start.line + 1, start.character + 1)
}

/// The axiom as the user wrote it, or in functional syntax if they wrote another.
pub fn quote(view: View<'_>, axiom: Term) -> String {
    let written = view.locate_axiom(axiom).and_then(|location| {
        let file = view.project.file(location.file);
        file.is_functional().then(|| shorten(&file.text().slice(location.span), LONGEST_QUOTE))
    });
    let converted = || functional::with_prefixes(view.terms(), axiom, view.project.prefixes());
    written.unwrap_or_else(|| shorten(&converted(), LONGEST_QUOTE))
}

/// Each of the axioms in Manchester syntax, with labels.
pub fn with_labels(view: View<'_>, axioms: &[Term]) -> Vec<String> {
    let writer = ManchesterWriter::new(view);
    axioms.iter().map(|&axiom| shorten(&writer.write(axiom), LONGEST_QUOTE)).collect()
}

/// Whether the axiom has an id that its form with labels does not show.
pub fn hides_ids(view: View<'_>, axiom: Term) -> bool {
    let mut found = false;
    view.terms().for_each_entity(axiom, &mut |entity, _| {
        let iri = view.iri(entity);
        found |=
            !is_built_in(iri) && (!view.is_known(entity) || view.name(entity) != local_name(iri));
    });
    found
}

/// One for each of the answer's justifications.
pub fn render_proofs(view: View<'_>, answer: &ProofAnswer) -> Vec<RenderedProof> {
    view.with_notation(|notation| {
        answer.justifications.iter().map(|it| RenderedProof::new(notation, it)).collect()
    })
}

/// An HTML page whose title is the ontology's `name` and any `remark` on the answer.
pub fn proof_page(
    view: View<'_>,
    name: &str,
    remark: Option<&str>,
    rendered: &[RenderedProof],
    encoding: Encoding,
    uri: &dyn Fn(FileId) -> String,
) -> String {
    let title = remark.map_or_else(|| name.to_owned(), |remark| format!("{name}: {remark}"));
    html::page(&title, rendered, &|place: AxiomPart| {
        let location = view.locate(place)?;
        let text = view.project.file(location.file).text();
        let [start, end] =
            [location.span.start, location.span.end].map(|it| text.position(it, encoding));
        Some(Excerpt {
            label: label(view, location, &view.project.file(location.file).name()),
            uri: uri(location.file),
            range: ExcerptRange {
                start_line: start.line,
                start_column: start.character,
                end_line: end.line,
                end_column: end.character,
            },
            text: quote(view, place.axiom),
        })
    })
}
