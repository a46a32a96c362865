//! The OBO profile: the checks of ROBOT's report and of the Ontology Development Kit, on a
//! project's own terms.
//!
//! Most checks judge one term by its `Description`, which is made again when an edit touches the
//! term. Those that compare terms judge the holders of one text, when one of these changes.
//!
//! To add one, give it a code in `codes.rs` and a `Check` in the file of its family. Its fix goes
//! into `fixes.rs`.

mod annotation_types;
mod definitions;
mod description;
mod equivalences;
mod finding;
#[cfg(test)]
mod fix_tests;
mod fixes;
mod header;
mod holders;
mod iris;
mod labels;
mod multiple;
mod obsoletion;
mod scope;
mod shared_texts;
#[cfg(test)]
mod tests;
mod values;
mod vocabulary;

use std::collections::BTreeMap;

use owl_lsp_ontology::{ChangeTracker, File, FileId, Project};
use owl_lsp_terms::Term;
use rustc_hash::{FxHashMap, FxHashSet};

use self::description::Description;
use self::finding::{Finding, Findings};
pub use self::fixes::fixes;
use self::holders::{HolderIndex, SharedValue};
pub use self::scope::ReportedFiles;
use self::scope::{ProfileScope, enabled_checks};
use super::lint::ProfileFault;
use crate::codes::DiagnosticCode;
use crate::diagnostic::{Diagnostic, Severity};
use crate::id_ranges::WatchedIdRanges;
use crate::view::View;

/// A check that gives no error gets this part of the room of a lint, since there are so many.
const SHARE_OF_A_MINOR_CHECK: usize = 4;

#[derive(Default)]
pub struct OboProfile {
    reported: ReportedFiles,
    id_ranges: WatchedIdRanges,
    /// Nothing while it has nothing to check.
    report: Option<ProfileReport>,
}

/// The findings within one scope, kept across edits.
struct ProfileReport {
    scope: ProfileScope,
    changes: ChangeTracker,
    holders: HolderIndex,
    findings: FxHashMap<Topic, Vec<Finding>>,
    missing_in_header: Vec<&'static header::Requirement>,
}

/// What is judged in one go.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Topic {
    Term(Term),
    Value(SharedValue),
}

impl OboProfile {
    pub fn new(reported: ReportedFiles) -> OboProfile {
        OboProfile { reported, ..OboProfile::default() }
    }

    /// Says whether the id ranges have changed on the disk.
    pub fn poll(&mut self) -> bool {
        self.id_ranges.poll()
    }

    pub fn update(&mut self, view: View<'_>) {
        let (project, checks) = (view.project, enabled_checks(view.settings));
        let is_due = !checks.is_empty() && !self.reported.among(view).is_empty();
        self.id_ranges.follow(project.root_file().path().filter(|_| is_due));
        let earlier = self.report.take();
        if !is_due {
            return;
        }
        let scope =
            ProfileScope::new(view, self.reported, checks, self.id_ranges.get().ok().flatten());
        let kept = earlier.filter(|report| report.scope == scope).and_then(|mut report| {
            let touched = report.changes.touched(project)?;
            report.judge(project, &touched);
            Some(report)
        });
        self.report = Some(kept.unwrap_or_else(|| ProfileReport::new(project, scope)));
    }

    fn findings(&self) -> impl Iterator<Item = &Finding> {
        self.report.iter().flat_map(|report| report.findings.values().flatten())
    }

    /// Those that a lint would find too.
    pub fn faults_in(&self, file: FileId) -> FxHashSet<ProfileFault> {
        use DiagnosticCode::*;
        let mut faults = FxHashSet::default();
        for &Finding { check, entity, place, other } in self.findings() {
            let places = [place].into_iter().chain(other.map(|other| other.place));
            let items = places.filter(|place| place.file == file).map(|place| place.item);
            match check.code {
                DeprecatedClassReference | DeprecatedPropertyReference => {
                    faults.extend(items.map(|item| ProfileFault::DeprecatedUse(item, entity)))
                }
                DuplicateLabel => faults.extend(items.map(ProfileFault::SharedLabel)),
                MultipleLabels | MultipleDefinitions if check.severity == Severity::Error => {
                    faults.insert(ProfileFault::SeveralTexts(check.code, entity));
                }
                _ => {}
            }
        }
        faults
    }

    /// Adds up to `most` of each check, and gives the number of the rest. Those nearest to the last
    /// edit are chosen, so that a new term gets its own however many the old ones have.
    pub fn list(&self, view: View<'_>, most: usize, listed: &mut Vec<Diagnostic>) -> usize {
        let Some(report) = &self.report else { return 0 };
        let root = view.seen_from(view.project.root());
        let awaits_others = view.project.other_files().any(File::is_being_read);
        if report.scope.reports_in(root.file().id()) && !root.file().is_being_read() {
            listed.extend(report.missing_in_header.iter().map(|it| it.diagnostic(root)));
            let fault = self.id_ranges.get().err();
            listed.extend(fault.and_then(|fault| iris::unusable_ranges(root, fault)));
            let unused = report.scope.unused_prefixes.iter().filter(|_| !awaits_others);
            listed.extend(unused.filter_map(|prefix| prefix.diagnostic(root)));
        }
        let mut by_check = BTreeMap::<_, Vec<_>>::new();
        for finding in self.findings().filter(|it| !(awaits_others && it.check.finds_an_absence()))
        {
            let (file, item) = (view.project.file(finding.place.file), finding.place.item);
            let order = (file.id(), file.span(item).start, item, finding.entity);
            let distance = order.1.abs_diff(file.last_edit());
            let alike = by_check.entry((finding.check.severity, finding.check.code)).or_default();
            alike.push((distance, order, finding));
        }
        let mut unlisted = 0;
        for ((severity, _), mut alike) in by_check {
            let most =
                if severity == Severity::Error { most } else { most / SHARE_OF_A_MINOR_CHECK };
            if alike.len() > most {
                alike.select_nth_unstable_by_key(most, |&(distance, order, _)| (distance, order));
                unlisted += alike.drain(most..).count();
            }
            alike.sort_unstable_by_key(|&(_, order, _)| order);
            listed.extend(alike.into_iter().map(|(.., finding)| finding.diagnostic(view)));
        }
        unlisted
    }
}

impl ProfileReport {
    fn new(project: Project<'_>, scope: ProfileScope) -> ProfileReport {
        let mut terms: Vec<Term> = scope.own_files(project).flat_map(File::subjects).collect();
        terms.sort_unstable();
        terms.dedup();
        let mut report = ProfileReport {
            missing_in_header: header::missing(project.root_file(), &scope),
            scope,
            changes: ChangeTracker::default(),
            holders: HolderIndex::default(),
            findings: FxHashMap::default(),
        };
        report.changes.touched(project);
        report.judge(project, &terms);
        report
    }

    fn judge(&mut self, project: Project<'_>, touched: &[Term]) {
        let ProfileReport { scope, holders, findings, .. } = self;
        let mut keep = |topic, found: Findings| match found.into_vec() {
            found if found.is_empty() => drop(findings.remove(&topic)),
            found => drop(findings.insert(topic, found)),
        };
        let (mut changed, mut touches_header) = (FxHashSet::default(), false);
        for &entity in touched {
            let Some(iri) = project.terms().iri_of(entity) else { continue };
            touches_header |= header::depends_on(iri);
            let term = Description::new(project, scope, entity);
            let mut found = Findings::new(scope);
            iris::find_in_any_term(&term, &mut found);
            if term.is_own {
                FAMILIES.iter().for_each(|find| find(&term, &mut found));
            }
            keep(Topic::Term(entity), found);
            let held = [shared_texts::held_by, annotation_types::held_by, equivalences::held_by];
            holders.set(entity, held.iter().flat_map(|held_by| held_by(&term)), &mut changed);
            changed.extend(annotation_types::values_of(entity).filter(|&it| holders.has(it)));
        }
        for value in changed {
            let mut found = Findings::new(scope);
            let holders = holders.of(value);
            match value {
                SharedValue::Subset(_) | SharedValue::SynonymType(_) => {
                    annotation_types::find(project, value, holders, &mut found)
                }
                SharedValue::Equation(_) => equivalences::find_pair(project, holders, &mut found),
                _ => shared_texts::find(project, value, holders, &mut found),
            }
            keep(Topic::Value(value), found);
        }
        if touches_header {
            self.missing_in_header = header::missing(project.root_file(), &self.scope);
        }
    }
}

/// Each judges an own term by itself.
const FAMILIES: [fn(&Description<'_>, &mut Findings<'_>); 6] = [
    labels::find,
    definitions::find,
    values::find,
    obsoletion::find,
    equivalences::find,
    iris::find,
];
