//! Axioms that the reasoner could not take as they stand.

use owl_lsp_matrix::Caveat;
use owl_lsp_ontology::FileId;
use owl_lsp_readers::functional;
use owl_lsp_reasoner::Report;
use owl_lsp_render::AxiomPart;
use owl_lsp_terms::Term;
use rustc_hash::FxHashMap;

use crate::codes::DiagnosticCode;
use crate::diagnostic::{Diagnostic, RelatedLocation, Severity};
use crate::view::View;
use crate::words::{count, shorten};

/// The warnings that are merged into one, since they would say the same thing over and over.
#[derive(PartialEq, Eq, Hash)]
enum CaveatGroup {
    Datatype(Term),
    Import(FileId, DiagnosticCode),
}

/// The first of some like caveats.
struct ListedCaveat<'a> {
    is_imported: bool,
    start: usize,
    axiom: Term,
    caveat: &'a Caveat,
    others: usize,
}

impl ListedCaveat<'_> {
    fn order(&self) -> (bool, usize) {
        (self.is_imported, self.start)
    }
}

/// The warnings in the order of the text. Each is made only when it is taken, since that means
/// parsing its axiom again.
pub(super) fn diagnostics<'a>(
    view: View<'a>,
    report: &'a Report,
) -> impl ExactSizeIterator<Item = Option<Diagnostic>> + use<'a> {
    let mut merged: Vec<ListedCaveat<'_>> = Vec::new();
    let mut groups = FxHashMap::default();
    for (axiom, caveat) in &report.caveats {
        let code = code(caveat);
        let Some((file, item)) =
            view.project.locate(*axiom).filter(|_| view.settings.reports(code))
        else {
            continue;
        };
        let start = view.project.file(file).span(item).start;
        let is_imported = !view.shows(file);
        let new = ListedCaveat { is_imported, start, axiom: *axiom, caveat, others: 0 };
        let group = match caveat {
            Caveat::OpaqueDatatype(datatype) => Some(CaveatGroup::Datatype(*datatype)),
            _ => is_imported.then_some(CaveatGroup::Import(file, code)),
        };
        let index = group.map_or(merged.len(), |it| *groups.entry(it).or_insert(merged.len()));
        match merged.get_mut(index) {
            Some(first) if new.order() < first.order() => {
                *first = ListedCaveat { others: first.others + 1, ..new }
            }
            Some(first) => first.others += 1,
            None => merged.push(new),
        }
    }
    merged.sort_by_key(ListedCaveat::order);
    merged.into_iter().map(move |ListedCaveat { axiom, caveat, others, .. }| {
        Some(in_a_shown_file(view, diagnostic(view, axiom, caveat)?, others))
    })
}

fn code(caveat: &Caveat) -> DiagnosticCode {
    match caveat {
        Caveat::OpaqueDatatype(_) => DiagnosticCode::OpaqueDatatype,
        Caveat::IllFormedLiteral { .. } => DiagnosticCode::IllFormedLiteral,
        _ => DiagnosticCode::OutsideOwl2Dl,
    }
}

fn in_a_shown_file(view: View<'_>, mut diagnostic: Diagnostic, others: usize) -> Diagnostic {
    let found_at = diagnostic.location;
    if !view.shows(found_at.file) {
        diagnostic.related.insert(0, RelatedLocation::new(found_at, "the axiom".into()));
        diagnostic.location = view.shown_at(found_at);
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
    let code = code(caveat);
    let severity = match code {
        DiagnosticCode::IllFormedLiteral => Severity::Error,
        _ => Severity::Warning,
    };
    let CaveatDescription { part, cause } = describe(view, caveat);
    let effect = match caveat.leaves_out() {
        true => "so this axiom is not checked",
        false => "so nothing is assumed about its values",
    };
    let location = view.locate(AxiomPart { axiom, part })?;
    let mut diagnostic = Diagnostic::new(code, severity, location, format!("{cause}, {effect}"));
    if let Caveat::NonSimpleProperty { because, .. } = caveat {
        let message = format!("this makes {} composite", view.mention(part));
        diagnostic.related.push(RelatedLocation::new(view.locate_axiom(*because)?, message));
    }
    Some(diagnostic)
}

pub(crate) struct CaveatDescription {
    /// The part of the axiom that is at fault.
    part: Term,
    pub cause: String,
}

pub(crate) fn describe(view: View<'_>, caveat: &Caveat) -> CaveatDescription {
    let written =
        |term| shorten(&functional::with_prefixes(view.terms(), term, view.project.prefixes()), 80);
    let (part, cause) = match *caveat {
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
    };
    CaveatDescription { part, cause }
}
