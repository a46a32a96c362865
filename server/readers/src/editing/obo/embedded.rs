//! Edits of the functional syntax in the header's `owl-axioms`.

use owl_lsp_syntax::{ParsedText, Prefixes};

use super::ids::escaped;
use super::outline::Outline;
use crate::editing::change::AnnotatedAxiom;
use crate::editing::functional::{self, Passage};
use crate::editing::replacement::{Replacement, merged};
use crate::editing::request::{Request, Target};
use crate::functional::declared_prefixes;
use crate::obo::ids::{OBO, OBO_IN_OWL};
use crate::obo::owl_axioms::{DUBLIN_CORE, EmbeddedText};
use crate::obo::tags::OboTag;

pub(super) struct OwlAxioms {
    pub embedded: EmbeddedText,
    pub parsed: ParsedText,
    /// Other tools know only these.
    pub declared: Prefixes,
    pub prefixes: Prefixes,
}

impl OwlAxioms {
    /// `None` if the header has no such clause.
    pub fn of(outline: &Outline) -> Option<OwlAxioms> {
        let mut embedded = EmbeddedText::default();
        let lines = outline.stanzas.first()?.lines.iter().filter(|it| it.tag == OboTag::OwlAxioms);
        lines.for_each(|line| embedded.append(&outline.text, line.value));
        // The last line break is not in the file.
        let parsed = ParsedText::parse(embedded.text.strip_suffix('\n')?);
        let (declared, mut prefixes) = (declared_prefixes(&parsed), Prefixes::default());
        let usual = [("", OBO), ("oboInOwl", OBO_IN_OWL), ("dc", DUBLIN_CORE)].into_iter();
        for (name, iri) in usual.chain(outline.ids.prefixes().iter()).chain(declared.iter()) {
            prefixes.insert(name, iri);
        }
        Some(OwlAxioms { embedded, parsed, declared, prefixes })
    }

    pub fn in_file(&self, edit: Replacement) -> Replacement {
        Replacement::new(self.embedded.span_in_file(edit.span), escaped(&edit.text, "\"{}"))
    }
}

/// `additions` are what no clause can state.
pub(super) fn edit(
    request: &Request,
    outline: &Outline,
    targets: &[&Target],
    additions: &[AnnotatedAxiom],
) -> Result<Vec<Replacement>, String> {
    if targets.is_empty() && additions.is_empty() {
        return Ok(Vec::new());
    }
    let Some(own) = OwlAxioms::of(outline) else {
        let reason = additions.first().map(|it| request.cannot_state(it)).unwrap_or_default();
        return Err(format!("{reason}, and this file has no `owl-axioms` to hold it"));
    };
    let passage = Passage::new(request, &own.parsed, &own.prefixes, &own.declared);
    let targets = passage.own_targets(targets, |span| own.embedded.span_in_file(span))?;
    let edits = merged(functional::edit(&passage, &targets, additions)?);
    Ok(edits.into_iter().map(|edit| own.in_file(edit)).collect())
}
