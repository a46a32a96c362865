//! Reads a written text with our own readers, and compares it with what was to be written.

use owl_lsp_syntax::{Problem, excerpt};
use owl_lsp_terms::{Keyword, Scope, Terms};
use rustc_hash::FxHashSet;

use super::document::{
    DocumentStatement, ImportedEntities, OntologyDocument, OutputSyntax, Refusal,
};
use super::fingerprints::{Fingerprint, REFINEMENTS, fingerprints};
use crate::functional::{self, with_prefixes};
use crate::reading::{Header, KindLookup, ReadContext, Reading};

/// No written text has a relative IRI, so one that is resolved against this shows as a difference.
const BASE: &str = "file:///relative/";

pub(super) fn compare(
    text: &str,
    document: &OntologyDocument,
    syntax: OutputSyntax,
    terms: &Terms,
    imported: &dyn ImportedEntities,
) -> Result<(), Refusal> {
    let (header, reading) = read(text, syntax, terms, imported);
    let found: Vec<DocumentStatement> = reading.statements.iter().map(Into::into).collect();
    let problems = reading.problems.into_vec();
    let fault = problems.iter().find(|problem| problem.incomplete);
    let [wanted, found] = [&document.statements, &found].map(|it| without_restated(it));
    // A first look that ignores which anonymous individual is which blames only the lost statement,
    // and not the others about the same individual.
    for rounds in [0, REFINEMENTS] {
        let [wanted_prints, found_prints] =
            [&wanted, &found].map(|it| fingerprints(it, terms, rounds));
        let lost = unmatched(&wanted, &wanted_prints, &found_prints);
        let mut added = unmatched(&found, &found_prints, &wanted_prints);
        added.retain(|(it, _)| {
            it.parts(terms).0 != Keyword::Declaration || !it.annotations.is_empty()
        });
        let difference = Difference { terms, document, added, fault };
        if let Some(&(first, print)) = lost.iter().min_by_key(|(it, _)| it.origin) {
            let cause = match rounds {
                0 => difference.cause_of_loss(first, print, &found_prints),
                _ => "its anonymous individuals would be mixed up".to_owned(),
            };
            return Err(Refusal::of(first, cause));
        }
        if let Some((first, _)) = difference.added.first() {
            let cause = format!("the result would also state `{}`", difference.shown(first));
            return Err(Refusal::of_document(cause));
        }
    }
    if let Some(fault) = fault {
        return Err(Refusal::of_document(format!("the result could not be read: {fault}")));
    }
    let set = |iris: &[String]| iris.iter().cloned().collect::<FxHashSet<_>>();
    if !header.iris.iter().eq(document.iri.iter().chain(&document.version)) {
        Err(Refusal::of_document("the ontology's IRI would change"))
    } else if set(&header.imports) != set(&document.imports) {
        Err(Refusal::of_document("the imports would change"))
    } else {
        Ok(())
    }
}

fn read(
    text: &str,
    syntax: OutputSyntax,
    terms: &Terms,
    imported: &dyn ImportedEntities,
) -> (Header, Reading) {
    let context = ReadContext::new(terms, Scope::STANDALONE, BASE, &|| false);
    let Some(parsed) = crate::parse(text, syntax.into(), &context) else {
        let prefixes = functional::leading_prefixes(text);
        let reading = functional::read_statements(text, &prefixes, terms, context.scope);
        return (functional::leading_header(text), reading);
    };
    let kinds = |iri| imported.declared_kinds(iri);
    (parsed.preamble.header(), parsed.body.finish(text, &context, &mut KindLookup::new(&kinds)))
}

/// Leaves out an axiom without annotations that is also there with some, since in RDF they are one.
fn without_restated(statements: &[DocumentStatement]) -> Vec<&DocumentStatement> {
    let annotated = statements.iter().filter(|it| !it.annotations.is_empty());
    let annotated: FxHashSet<_> = annotated.map(|it| it.axiom).collect();
    statements
        .iter()
        .filter(|it| !it.annotations.is_empty() || !annotated.contains(&it.axiom))
        .collect()
}

fn unmatched<'a>(
    statements: &[&'a DocumentStatement],
    prints: &[Fingerprint],
    others: &[Fingerprint],
) -> Vec<(&'a DocumentStatement, Fingerprint)> {
    let others: FxHashSet<&Fingerprint> = others.iter().collect();
    let all = statements.iter().copied().zip(prints.iter().copied());
    all.filter(|(_, print)| !others.contains(print)).collect()
}

/// What was read back and not asked for.
struct Difference<'a> {
    terms: &'a Terms,
    document: &'a OntologyDocument,
    added: Vec<(&'a DocumentStatement, Fingerprint)>,
    fault: Option<&'a Problem>,
}

impl Difference<'_> {
    fn cause_of_loss(
        &self,
        lost: &DocumentStatement,
        print: Fingerprint,
        found: &[Fingerprint],
    ) -> String {
        if found.iter().any(|it| it.axiom == print.axiom) {
            return "its annotations would be lost or changed".to_owned();
        }
        let mut leaves = FxHashSet::default();
        self.terms.for_each_leaf(lost.axiom, &mut |leaf| leaves.extend([leaf]));
        let shared_leaves = |statement: &DocumentStatement| {
            let mut shared = FxHashSet::default();
            statement.for_each_leaf(self.terms, |leaf| shared.extend(leaves.get(&leaf).copied()));
            shared.len()
        };
        let nearest = self.added.iter().map(|it| it.0).max_by_key(|it| shared_leaves(it));
        match (nearest.filter(|it| 2 * shared_leaves(it) > leaves.len()), self.fault) {
            (Some(nearest), _) => format!("it would be read back as `{}`", self.shown(nearest)),
            (None, Some(fault)) => format!("the result could not be read: {fault}"),
            (None, None) => "the writer has no form for it".to_owned(),
        }
    }

    fn shown(&self, statement: &DocumentStatement) -> String {
        excerpt(&with_prefixes(self.terms, statement.axiom, &self.document.prefixes))
    }
}
