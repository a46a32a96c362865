//! Axioms that the reasoner could not take as they stand.

use owl_lsp_ontology::{FileId, Term};
use owl_lsp_reasoner::{Caveat, Report};
use rustc_hash::FxHashMap;

use super::{Diagnostic, Related, Severity, codes};
use crate::proof::Place;
use crate::view::{View, count, shorten};

/// The warnings that are merged into one, since they would say the same thing over and over.
#[derive(PartialEq, Eq, Hash)]
enum Batch {
    Datatype(Term),
    Import(FileId, &'static str),
}

pub(super) fn diagnostics(view: View<'_>, report: &Report) -> Vec<Diagnostic> {
    let root = view.project.root();
    let mut found: Vec<_> = (report.caveats.iter())
        .filter_map(|(axiom, caveat)| Some((diagnostic(view, *axiom, caveat)?, caveat)))
        .collect();
    found.sort_by_key(|(it, _)| (it.location.file != root, it.location.span.start));

    let mut merged: Vec<(Diagnostic, usize)> = Vec::new();
    let mut batches = FxHashMap::default();
    for (diagnostic, caveat) in found {
        let file = diagnostic.location.file;
        let batch = match caveat {
            Caveat::OpaqueDatatype(datatype) => Some(Batch::Datatype(*datatype)),
            _ => (file != root).then_some(Batch::Import(file, diagnostic.code)),
        };
        let index = batch.map_or(merged.len(), |it| *batches.entry(it).or_insert(merged.len()));
        match merged.get_mut(index) {
            Some((_, others)) => *others += 1,
            None => merged.push((diagnostic, 0)),
        }
    }
    merged.into_iter().map(|(diagnostic, others)| for_root(view, diagnostic, others)).collect()
}

fn for_root(view: View<'_>, mut diagnostic: Diagnostic, others: usize) -> Diagnostic {
    let found_at = diagnostic.location;
    if found_at.file != view.project.root() {
        diagnostic.related.insert(0, Related::new(found_at, "the axiom".into()));
        diagnostic.location = view.seen_from_root(found_at);
        diagnostic.severity = Severity::Warning;
        let file = view.project.file(found_at.file).name();
        diagnostic.message = format!("in {file}: {}", diagnostic.message);
    }
    if others > 0 {
        diagnostic.message += &format!(" (and {} like it)", count(others, "axiom", "axioms"));
    }
    diagnostic
}

fn diagnostic(view: View<'_>, axiom: Term, caveat: &Caveat) -> Option<Diagnostic> {
    let (code, severity) = match caveat {
        Caveat::OpaqueDatatype(_) => (codes::OPAQUE_DATATYPE, Severity::Warning),
        Caveat::IllFormedLiteral { .. } => (codes::ILL_FORMED_LITERAL, Severity::Error),
        _ => (codes::OUTSIDE_OWL2_DL, Severity::Warning),
    };
    let (part, cause) = describe(view, caveat);
    let effect = match caveat.leaves_out() {
        true => "so this axiom is not checked",
        false => "so nothing is assumed about its values",
    };
    let location = view.locate(Place { axiom, part })?;
    let mut diagnostic = Diagnostic::new(code, severity, location, format!("{cause}, {effect}"));
    if let Caveat::NonSimpleProperty { because, .. } = caveat {
        let message = format!("this makes {} composite", view.mention(part));
        diagnostic.related.push(Related::new(view.locate_axiom(*because)?, message));
    }
    Some(diagnostic)
}

/// The part of the axiom that is at fault, and what is wrong with it.
pub(super) fn describe(view: View<'_>, caveat: &Caveat) -> (Term, String) {
    let written = |term| shorten(&view.terms().abbreviated(term, view.project.prefixes()), 80);
    match *caveat {
        Caveat::OpaqueDatatype(datatype) => {
            (datatype, format!("{} is not one of OWL 2's datatypes", written(datatype)))
        }
        Caveat::IllFormedLiteral { literal, ref reason } => {
            (literal, format!("{} is ill-formed: {reason}", written(literal)))
        }
        Caveat::BadDataRange { range, ref reason } => {
            (range, format!("a data range has no meaning in OWL 2: {reason}"))
        }
        Caveat::NonSimpleProperty { property, .. } => {
            let name = view.mention(property);
            let why = "is not simple (transitivity or a chain can imply it)";
            (property, format!("OWL 2 DL needs a simple property here, but {name} {why}"))
        }
        Caveat::IrregularChain { property } => {
            let name = view.mention(property);
            let why = "in terms of itself in a way that OWL 2 DL forbids";
            (property, format!("an irregular property chain defines {name} {why}"))
        }
        Caveat::BuiltIn(built_in) => {
            (built_in, format!("the rule built-in {} is not supported", written(built_in)))
        }
        Caveat::Unsupported { part, reason } => (part, reason.to_owned()),
    }
}
