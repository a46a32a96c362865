//! Proofs as one self-contained page. It has no script, and its policy allows only its own style.

use std::fmt::Write;
use std::sync::LazyLock;

use base64::Engine;
use owl_lsp_terms::Term;
use rustc_hash::FxHashMap;
use sha2::{Digest, Sha256};

use crate::picture::svg;
use crate::rendered_proof::{ListedAxiom, RenderedProof};
use crate::rendered_step::AxiomPart;
use crate::text::{escape_xml, printable, with_commas};

const MOST_STEPS: usize = 300;
const LONGEST_AXIOM: usize = 2000;
const DEEPEST_INDENT: usize = 4;

/// Browsers hash the style after they have changed its line ends to LF.
static STYLE: LazyLock<String> = LazyLock::new(|| include_str!("page.css").replace('\r', ""));

/// Where an [`AxiomPart`] is written.
#[derive(Clone, Debug)]
pub struct Excerpt {
    /// Such as `zoo.ofn:12:21`.
    pub label: String,
    pub uri: String,
    pub range: ExcerptRange,
    /// The whole axiom.
    pub text: String,
}

/// The page only passes these on, so the caller chooses how lines and columns are counted.
#[derive(Clone, Copy, Debug)]
pub struct ExcerptRange {
    pub start_line: u32,
    pub start_column: u32,
    pub end_line: u32,
    pub end_column: u32,
}

/// A link leads to its axiom further down the page. An editor can use the link's `data-uri` and
/// `data-range` to go to the source instead.
pub fn page(
    title: &str,
    proofs: &[RenderedProof],
    source: &dyn Fn(AxiomPart) -> Option<Excerpt>,
) -> String {
    let style = &*STYLE;
    let hash = base64::engine::general_purpose::STANDARD.encode(Sha256::digest(style));
    let mut html = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; \
         style-src 'sha256-{hash}'; base-uri 'none'; form-action 'none'\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{}</title>\n<style>{style}</style>\n</head>\n<body>\n",
        escape_xml(title),
    );
    if proofs.is_empty() {
        let _ = writeln!(html, "<h1>{}</h1>\n<p>There is no proof to show.</p>", escape_xml(title));
    }
    for (number, proof) in proofs.iter().enumerate() {
        let axioms = proof.first_axioms.iter().map(|listed| listed.axiom);
        let section = ProofSection { number, proof, source, positions: axioms.zip(1..).collect() };
        html.push_str("<section>\n");
        section.write_heading(&mut html);
        section.write_steps(&mut html);
        section.write_pictures(&mut html);
        section.write_axioms(&mut html);
        html.push_str("</section>\n");
    }
    html + "</body>\n</html>\n"
}

/// One proof of the page.
struct ProofSection<'p> {
    number: usize,
    proof: &'p RenderedProof,
    source: &'p dyn Fn(AxiomPart) -> Option<Excerpt>,
    /// Of each axiom in the section's list, from one.
    positions: FxHashMap<Term, usize>,
}

impl ProofSection<'_> {
    fn write_heading(&self, html: &mut String) {
        let checked =
            self.proof.why_unproved.as_deref().unwrap_or("The proof was accepted by the checker.");
        let axioms = match self.proof.axiom_count {
            1 => "one axiom".to_owned(),
            count => format!("{} axioms", with_commas(count)),
        };
        let _ = writeln!(
            html,
            "<h1>{}</h1>\n<p class=\"note\">From {axioms}. {checked}</p>",
            escape_xml(&self.proof.headline),
        );
    }

    fn write_steps(&self, html: &mut String) {
        html.push_str("<ol class=\"steps\">\n");
        for step in self.proof.summary(MOST_STEPS) {
            let label =
                step.place.and_then(self.source).map(|found| found.label).unwrap_or_default();
            let _ = writeln!(
                html,
                "<li class=\"depth{}\">{}<code class=\"pair\">{}</code></li>",
                step.depth.min(DEEPEST_INDENT),
                self.link(step.place, words_at(&step.text, &label)),
                escape_xml(&step.connection.unwrap_or_default()),
            );
        }
        html.push_str("</ol>\n");
    }

    fn write_pictures(&self, html: &mut String) {
        for picture in &self.proof.pictures {
            let _ = writeln!(
                html,
                "<h2>The matrix</h2>\n<p class=\"note\">Each column is a clause: literals that \
                 cannot all hold. Each arc is a connection, labelled with its individuals. Every \
                 path from left to right meets both ends of an arc.</p>\n\
                 <div class=\"scroll\" tabindex=\"0\"><div>\n{}</div></div>\n<ul class=\"note\">",
                svg::draw(picture, &|place, content| self.link(place, content)),
            );
            for note in &picture.notes {
                let _ = writeln!(html, "<li>{}</li>", escape_xml(note));
            }
            html.push_str("</ul>\n");
        }
    }

    fn write_axioms(&self, html: &mut String) {
        let (number, listed) = (self.number, &self.proof.first_axioms);
        let _ =
            writeln!(html, "<h2 id=\"axiom-{number}-0\">The axioms</h2>\n<ul class=\"axioms\">");
        for (ListedAxiom { axiom, text: with_labels }, at) in listed.iter().zip(1..) {
            let place = AxiomPart::whole(*axiom);
            let Some(found) = (self.source)(place) else { continue };
            let text: String = found.text.chars().take(LONGEST_AXIOM + 1).collect();
            let lines: Vec<String> =
                text.lines().map(|line| printable(line, LONGEST_AXIOM)).collect();
            let _ = writeln!(
                html,
                "<li id=\"axiom-{number}-{at}\">{}<pre>{}</pre></li>",
                self.link(Some(place), words_at(with_labels, &found.label)),
                escape_xml(&lines.join("\n")),
            );
        }
        if let hidden @ 1.. = self.proof.axiom_count - listed.len() {
            let _ = writeln!(html, "<li>… and {} more</li>", with_commas(hidden));
        }
        html.push_str("</ul>\n");
    }

    /// An axiom that is not in the list leads to the list's heading.
    fn link(&self, place: Option<AxiomPart>, content: String) -> String {
        let number = self.number;
        let Some((place, found)) = place.and_then(|place| Some((place, (self.source)(place)?)))
        else {
            return content;
        };
        let ExcerptRange { start_line, start_column, end_line, end_column } = found.range;
        let range = format!("{start_line},{start_column},{end_line},{end_column}");
        format!(
            "<a href=\"#axiom-{number}-{}\" data-uri=\"{}\" data-range=\"{range}\">{content}</a>",
            self.positions.get(&place.axiom).unwrap_or(&0),
            escape_xml(&found.uri),
        )
    }
}

fn words_at(words: &str, place: &str) -> String {
    let (words, place) = (escape_xml(words), escape_xml(place));
    format!("<span class=\"words\">{words}</span> <span class=\"where\">{place}</span>")
}
