//! Proofs as one self-contained page. It has no script, and its policy allows only its own style.

use std::fmt::Write;
use std::sync::LazyLock;

use base64::Engine;
use rustc_hash::FxHashMap;
use sha2::{Digest, Sha256};

use super::{AxiomPart, RenderedProof, svg};
use crate::notation::{printable, with_commas};

const MOST_STEPS: usize = 300;
pub(super) const MOST_AXIOMS: usize = 300;
const LONGEST_AXIOM: usize = 2000;
const DEEPEST_INDENT: usize = 4;

/// Browsers hash the style after they have changed its line ends to LF.
static STYLE: LazyLock<String> = LazyLock::new(|| include_str!("page.css").replace('\r', ""));

/// Where a [`AxiomPart`] is written.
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
    accounts: &[RenderedProof],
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
        escape(title),
    );
    if accounts.is_empty() {
        let _ = writeln!(html, "<h1>{}</h1>\n<p>There is no proof to show.</p>", escape(title));
    }
    for (number, account) in accounts.iter().enumerate() {
        section(&mut html, number, account, source);
    }
    html + "</body>\n</html>\n"
}

fn section(
    html: &mut String,
    number: usize,
    account: &RenderedProof,
    source: &dyn Fn(AxiomPart) -> Option<Excerpt>,
) {
    let listed = &account.axioms[..account.axioms.len().min(MOST_AXIOMS)];
    let positions: FxHashMap<_, _> =
        listed.iter().zip(1..).map(|(&axiom, at)| (axiom, at)).collect();
    let link = |place: Option<AxiomPart>, content: String| {
        let Some((place, found)) = place.and_then(|place| Some((place, source(place)?))) else {
            return content;
        };
        let ExcerptRange { start_line, start_column, end_line, end_column } = found.range;
        let range = format!("{start_line},{start_column},{end_line},{end_column}");
        format!(
            "<a href=\"#axiom-{number}-{}\" data-uri=\"{}\" data-range=\"{range}\">{content}</a>",
            positions.get(&place.axiom).unwrap_or(&0),
            escape(&found.uri),
        )
    };
    let checked = match account.proved {
        true => "The proof was accepted by the checker.",
        false => "Time ran out before the proof was made.",
    };
    let axioms = match account.axioms.len() {
        1 => "one axiom".to_owned(),
        count => format!("{} axioms", with_commas(count)),
    };
    let _ = writeln!(
        html,
        "<section>\n<h1>{}</h1>\n<p class=\"note\">From {axioms}. {checked}</p>\n<ol class=\"steps\">",
        escape(&account.headline),
    );
    for step in account.summary(MOST_STEPS) {
        let label = step.place.and_then(source).map(|found| found.label).unwrap_or_default();
        let _ = writeln!(
            html,
            "<li class=\"depth{}\">{}<code class=\"pair\">{}</code></li>",
            step.depth.min(DEEPEST_INDENT),
            link(step.place, words_at(&step.text, &label)),
            escape(&step.connection.unwrap_or_default()),
        );
    }
    html.push_str("</ol>\n");
    for picture in &account.pictures {
        let _ = writeln!(
            html,
            "<h2>The matrix</h2>\n<p class=\"note\">Each column is a clause: literals that cannot all \
             hold. Each arc is a connection, labelled with its individuals. Every path from left to \
             right meets both ends of an arc.</p>\n<div class=\"scroll\" tabindex=\"0\"><div>\n{}</div></div>\n<ul class=\"note\">",
            svg::draw(picture, &link),
        );
        for note in &picture.notes {
            let _ = writeln!(html, "<li>{}</li>", escape(note));
        }
        html.push_str("</ul>\n");
    }
    let _ = writeln!(html, "<h2 id=\"axiom-{number}-0\">The axioms</h2>\n<ul class=\"axioms\">");
    for ((&axiom, in_labels), at) in listed.iter().zip(&account.in_labels).zip(1..) {
        let place = AxiomPart { axiom, part: axiom };
        let Some(found) = source(place) else { continue };
        let text: String = found.text.chars().take(LONGEST_AXIOM + 1).collect();
        let lines: Vec<String> = text.lines().map(|line| printable(line, LONGEST_AXIOM)).collect();
        let _ = writeln!(
            html,
            "<li id=\"axiom-{number}-{at}\">{}<pre>{}</pre></li>",
            link(Some(place), words_at(in_labels, &found.label)),
            escape(&lines.join("\n")),
        );
    }
    if let hidden @ 1.. = account.axioms.len() - listed.len() {
        let _ = writeln!(html, "<li>… and {} more</li>", with_commas(hidden));
    }
    html.push_str("</ul>\n</section>\n");
}

fn words_at(words: &str, place: &str) -> String {
    let (words, place) = (escape(words), escape(place));
    format!("<span class=\"words\">{words}</span> <span class=\"where\">{place}</span>")
}

/// Safe in an element's content and in a quoted attribute.
pub(super) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            _ => escaped.push(character),
        }
    }
    escaped
}
