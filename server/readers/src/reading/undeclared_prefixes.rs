//! The uses of prefixes that a file does not declare, as one problem for each prefix.

use owl_lsp_syntax::{Prefixes, Problem, ProblemKind, Span, excerpt};
use rustc_hash::FxHashMap;

use super::problems::Problems;
use super::statements::CompactSpan;

#[derive(Default)]
pub struct UndeclaredPrefixes<'a>(FxHashMap<&'a str, PrefixUses>);

#[derive(Default)]
struct PrefixUses {
    spans: Vec<CompactSpan>,
    looks_like_full_iri: bool,
    may_cost_logic: bool,
}

impl<'a> UndeclaredPrefixes<'a> {
    /// A name without a colon uses the empty prefix.
    pub fn note(&mut self, name: &'a str, span: Span, may_cost_logic: bool) {
        let (prefix, local) = name.split_once(':').unwrap_or_default();
        let uses = self.0.entry(prefix).or_default();
        uses.spans.push(span.into());
        uses.looks_like_full_iri |= local.starts_with("//");
        uses.may_cost_logic |= may_cost_logic;
    }

    pub fn report(&self, declared: &Prefixes, problems: &mut Problems) {
        const MOST_COMPARISONS: usize = 100_000;
        let may_suggest = declared.iter().count() * self.0.len() <= MOST_COMPARISONS;
        for (&prefix, uses) in &self.0 {
            let mut message = format!("the prefix `{}:` is not declared", excerpt(prefix));
            if uses.looks_like_full_iri {
                message.push_str("; a full IRI needs angle brackets");
            } else if declared.get(prefix).is_some() {
                message.push_str(" until further down");
            } else if may_suggest
                && let Some((similar, _)) = declared.iter().find(|it| are_similar(it.0, prefix))
            {
                message += &format!("; did you mean `{}:`?", excerpt(similar));
            }
            let new = if uses.may_cost_logic { Problem::error } else { Problem::warning };
            for &span in &uses.spans {
                let problem = new(ProblemKind::UnknownPrefix, span.into(), message.clone());
                problems.add_once(prefix, problem);
            }
        }
    }
}

fn are_similar(known: &str, prefix: &str) -> bool {
    let is_comparable = |name: &str| (3..20).contains(&name.len());
    known.eq_ignore_ascii_case(prefix)
        || (is_comparable(known)
            && is_comparable(prefix)
            && strsim::osa_distance(known, prefix) == 1)
}
