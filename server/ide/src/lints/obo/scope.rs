//! What a run of the profile covers: which checks, which terms and which files.

use std::collections::BTreeSet;

use owl_lsp_ontology::{File, FileId, MentionKind, Project};
use owl_lsp_terms::vocabulary::is_built_in;
use owl_lsp_terms::{EntityKind, Term};

use crate::codes::DiagnosticCode;
use crate::entities::own_terms::{OwnTerms, UnusedPrefix};
use crate::id_ranges::IdRanges;
use crate::settings::{Profile, Settings};
use crate::view::View;

/// Which of the user's own files get findings.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum ReportedFiles {
    #[default]
    Viewed,
    AllOwn,
}

impl ReportedFiles {
    /// The root comes after its components, and the view's file last.
    pub fn among(self, view: View<'_>) -> Vec<FileId> {
        let (viewed, mut files) = (view.file().id(), view.project.files().to_vec());
        files
            .retain(|&file| view.is_own(file) && (file == viewed || self == ReportedFiles::AllOwn));
        files.sort_by_key(|&file| (file == viewed, file == view.project.root()));
        files
    }
}

/// Without the profile, a switch turns on a check that only the profile has.
pub fn enabled_checks(settings: &Settings) -> BTreeSet<DiagnosticCode> {
    use DiagnosticCode::*;
    let is_lint_too = |code| matches!(code, DuplicateLabel | MultipleLabels | MultipleDefinitions);
    let is_check = |&code: &DiagnosticCode| {
        code.needs_profile() || settings.profile == Profile::Obo && is_lint_too(code)
    };
    DiagnosticCode::switchable().filter(is_check).filter(|&code| settings.reports(code)).collect()
}

#[derive(PartialEq)]
pub struct ProfileScope {
    checks: BTreeSet<DiagnosticCode>,
    /// Of two statements that clash, the later is at fault. So the files that get no findings come
    /// first, and the view's file last.
    own_files: Vec<FileId>,
    reported: Vec<FileId>,
    own_terms: OwnTerms,
    pub unused_prefixes: Vec<UnusedPrefix>,
    pub id_ranges: Option<IdRanges>,
}

impl ProfileScope {
    pub fn new(
        view: View<'_>,
        reported: ReportedFiles,
        checks: BTreeSet<DiagnosticCode>,
        id_ranges: Option<&IdRanges>,
    ) -> ProfileScope {
        let (own_files, reported) = (ReportedFiles::AllOwn.among(view), reported.among(view));
        let (own_terms, unused_prefixes) = OwnTerms::of(view, &own_files, id_ranges);
        let id_ranges = id_ranges.cloned();
        ProfileScope { checks, own_files, reported, own_terms, unused_prefixes, id_ranges }
    }

    pub fn runs(&self, code: DiagnosticCode) -> bool {
        self.checks.contains(&code)
    }

    pub fn reports_in(&self, file: FileId) -> bool {
        self.reported.contains(&file)
    }

    /// The position among the own files.
    pub fn rank(&self, file: FileId) -> Option<usize> {
        self.own_files.iter().position(|&other| other == file)
    }

    pub fn own_files<'a>(&self, project: Project<'a>) -> impl Iterator<Item = &'a File> {
        self.own_files.iter().map(move |&file| project.file(file))
    }

    pub fn foreign_files<'a>(&self, project: Project<'a>) -> impl Iterator<Item = &'a File> {
        project.each_file().filter(|file| self.rank(file.id()).is_none())
    }

    pub fn is_own_term(&self, project: Project<'_>, entity: Term) -> bool {
        let iri = project.terms().iri_of(entity).unwrap_or_default();
        let is_declared_here = || {
            self.own_files(project).any(|file| declares(file, entity))
                && !self.foreign_files(project).any(|file| declares(file, entity))
        };
        !is_built_in(iri) && self.own_terms.includes(iri).unwrap_or_else(is_declared_here)
    }
}

pub fn declares(file: &File, entity: Term) -> bool {
    EntityKind::ALL.into_iter().any(|kind| file.has(entity, MentionKind::Declared(kind)))
}
