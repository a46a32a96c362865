//! IRIs that a project must not use: misspelt OBO addresses, `rdf:type`, and ids that nobody may
//! give out.

use super::description::Description;
use super::finding::{Check, Findings, Mark};
use super::scope::declares;
use super::vocabulary::OBO;
use crate::codes::DiagnosticCode;
use crate::diagnostic::{Diagnostic, Severity};
use crate::id_ranges::IdRangesError;
use crate::view::View;

const RDF_TYPE: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
const MISSPELT_OBO: [&str; 2] = ["https://purl.obolibrary.org/obo/", "http://purl.org/obo/"];
const FOUNDRY_SITE: &str = "http://www.obofoundry.org/";

static BUILT_IN: Check = Check {
    code: DiagnosticCode::IllegalUseOfBuiltInVocabulary,
    severity: Severity::Error,
    mark: Mark::Name,
    message: |it| format!("{} belongs to RDF, and is no entity of an ontology", it.id(it.entity)),
};

static INVALID_IRI: Check = Check {
    code: DiagnosticCode::InvalidEntityUri,
    severity: Severity::Warning,
    mark: Mark::Name,
    message: |it| format!("{} is not an OBO IRI, which starts with {OBO}", it.name()),
};

static OUTSIDE_RANGES: Check = Check {
    code: DiagnosticCode::IdOutsideRanges,
    severity: Severity::Warning,
    mark: Mark::Name,
    message: |it| format!("{} lies in none of the project's id ranges", it.name()),
};

static MALFORMED_ID: Check = Check {
    code: DiagnosticCode::IdOutsideRanges,
    severity: Severity::Warning,
    mark: Mark::Name,
    message: |it| format!("{} lacks the number of digits that the id ranges set", it.name()),
};

/// By their nature these are never among the own terms.
pub fn find_in_any_term(term: &Description<'_>, found: &mut Findings<'_>) {
    let iri = term.iri(term.entity);
    let is_imported = || term.scope.foreign_files(term.project).any(|it| declares(it, term.entity));
    let check = match iri {
        RDF_TYPE => &BUILT_IN,
        _ if (corrected(iri).is_some() || iri.starts_with(FOUNDRY_SITE)) && !is_imported() => {
            &INVALID_IRI
        }
        _ => return,
    };
    term.first_mention().into_iter().for_each(|place| found.add(check, term.entity, place));
}

pub fn corrected(iri: &str) -> Option<String> {
    MISSPELT_OBO.iter().find_map(|start| Some(format!("{OBO}{}", iri.strip_prefix(start)?)))
}

/// Nothing can be done about the id of an obsolete term.
pub fn find(term: &Description<'_>, found: &mut Findings<'_>) {
    let iri = term.iri(term.entity);
    let Some(ids) = &term.scope.id_ranges else { return };
    let check = match ids.number_of(iri) {
        _ if term.is_deprecated || ids.ranges.is_empty() || !iri.starts_with(&ids.prefix) => return,
        Some(number) if ids.range_of(number).is_some() => return,
        Some(_) => &OUTSIDE_RANGES,
        None => &MALFORMED_ID,
    };
    term.first_mention().into_iter().for_each(|place| found.add(check, term.entity, place));
}

pub fn unusable_ranges(root: View<'_>, fault: &IdRangesError) -> Option<Diagnostic> {
    let (code, message) = (OUTSIDE_RANGES.code, format!("cannot use the id ranges: {fault}"));
    let warning = || Diagnostic::new(code, Severity::Warning, root.header(), message);
    root.settings.reports(code).then(warning)
}
