//! Respells the Manchester syntax that horned-owl refuses or misreads.

use owl_lsp_syntax::lexer::line_end;
use owl_lsp_syntax::{Prefixes, Span};
use owl_lsp_terms::Terms;
use rustc_hash::FxHashSet;

use super::FRAMES;
use crate::functional;
use crate::functional::parse_axioms;
use crate::translation::patch::Patch;

/// horned-owl writes functional syntax below this comment, and takes all that follows it for such.
const GENERAL_AXIOMS: &str = "# General axioms";
const BARE_DATATYPES: [&str; 4] = ["integer", "decimal", "float", "string"];

/// Adds the axioms of a closing block of functional syntax to `axioms`.
pub(super) fn patch(text: &str, axioms: &mut Vec<String>) -> Patch {
    let mut patch = Patch::default();
    for (name, iri) in Prefixes::default().iter() {
        patch.insert(0, format!("Prefix: {name}: <{iri}>\n"));
    }
    let mut spans = Vec::new();
    for span in tokens(text) {
        if text[span.range()].starts_with(GENERAL_AXIOMS) {
            let terms = Terms::default();
            if let Ok(block) = parse_axioms(&terms, &text[span.end..]) {
                axioms.extend(block.iter().map(|&axiom| functional::with_full_iris(&terms, axiom)));
                patch.replace(Span::new(span.start, text.len()), "");
                break;
            }
            patch.replace(span, "");
        } else if !text[span.range()].starts_with('#') {
            spans.push(span);
        }
    }
    let words: Vec<&str> = spans.iter().map(|span| &text[span.range()]).collect();
    let is_frame = |word: &str| {
        word.strip_suffix(':').is_some_and(|word| word != "Datatype" && FRAMES.contains(&word))
    };
    let own: FxHashSet<&str> = (words.windows(2).filter(|pair| is_frame(pair[0])))
        .map(|pair| pair[1].trim_start_matches(':'))
        .collect();
    let partners = partners(&words);
    for (at, &word) in words.iter().enumerate() {
        if word == "that" && !own.contains(word) {
            patch.replace(spans[at], "and");
        } else if BARE_DATATYPES.contains(&word) && !own.contains(word) {
            patch.replace(spans[at], format!("xsd:{word}"));
        } else if matches!(word, "Thing" | "Nothing") && !own.contains(word) {
            patch.replace(spans[at], format!("owl:{word}"));
        } else if let Some(last) = end_of_operand(&words, &partners, at) {
            patch.insert(spans[at - 1].start, "(");
            patch.insert(spans[last].end, ")");
        }
    }
    patch
}

/// The last token of the restriction whose keyword is at `at`, if `and` or `or` follows it. The
/// reader would take the `B` of `p some xsd:int and B` for a datatype, unless it is bracketed off.
fn end_of_operand(words: &[&str], partners: &[Option<usize>], at: usize) -> Option<usize> {
    let is = |at: usize, wanted: &[&str]| {
        words.get(at).is_some_and(|word| wanted.iter().any(|it| word.eq_ignore_ascii_case(it)))
    };
    let joins = |at| is(at, &["and", "or", "that"]);
    let counts = is(at, &["min", "max", "exactly"])
        && words.get(at + 1)?.bytes().all(|byte| byte.is_ascii_digit());
    let has_named_property =
        at >= 2 && !is(at - 2, &["inverse"]) && !is(at - 1, &[")", "(", ",", "and", "or", "not"]);
    if !(counts || is(at, &["some", "only"])) || !has_named_property || words[at - 1].ends_with(':')
    {
        return None;
    }
    let mut last = at + 1 + usize::from(counts);
    if counts && joins(last) {
        return Some(last - 1);
    }
    last += usize::from(is(last, &["not"]));
    last += usize::from(is(last + 1, &["["]));
    last = partners.get(last)?.unwrap_or(last);
    joins(last + 1).then_some(last)
}

/// For each opening bracket, the one that closes it.
fn partners(words: &[&str]) -> Vec<Option<usize>> {
    let (mut partners, mut open) = (vec![None; words.len()], Vec::new());
    for (at, &word) in words.iter().enumerate() {
        if matches!(word, "(" | "[" | "{") {
            open.push(at);
        } else if matches!(word, ")" | "]" | "}")
            && let Some(opening) = open.pop()
        {
            partners[opening] = Some(at);
        }
    }
    partners
}

/// Comments are among them.
pub(super) fn tokens(text: &str) -> impl Iterator<Item = Span> {
    let ends_word = |c: char| c.is_whitespace() || "()[]{},\"<#^".contains(c);
    let mut end = 0;
    std::iter::from_fn(move || {
        let rest = text[end..].trim_start();
        let start = text.len() - rest.len();
        let first = rest.chars().next()?;
        let after = &rest[first.len_utf8()..];
        let mut is_escaped = false;
        let ends_string = |c: char| {
            let ends = c == '"' && !is_escaped;
            is_escaped = c == '\\' && !is_escaped;
            ends
        };
        let length = match first {
            '#' => Some(line_end(text, start) - start - 1),
            '"' => after.find(ends_string).map(|at| at + 1),
            '<' if after.starts_with(char::is_alphabetic) => after.find('>').map(|at| at + 1),
            _ if ends_word(first) => Some(0),
            _ => after.find(ends_word),
        };
        end = start + first.len_utf8() + length.unwrap_or(after.len());
        Some(Span::new(start, end))
    })
}
