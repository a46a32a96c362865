//! A review in words: a summary, the stated changes by term, and the inferences by kind.

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_ontology::{StatedChange, StatedDifference};
use owl_lsp_render::Notation;
use owl_lsp_render::text::printable;
use owl_lsp_session::Consequence;
use owl_lsp_terms::Term;

use super::by_term::{Revised, Subject, changes_by_subject, new_file};
use super::doubts::Doubts;
use super::inferences::{InferenceGroup, InferenceKind, InferredChanges};
use super::summary::title;
use super::version::{Side, Version};
use super::wording::{self, Wording};
use crate::view::Location;
use crate::words::LONGEST_NAME;

const MOST_CHANGES: usize = 5000;
const MOST_CHANGES_OF_A_TERM: usize = 500;
const MOST_INFERENCES_OF_A_KIND: usize = 1000;

/// All its text is plain and on one line, and all its locations are in the new version.
pub struct ReviewReport {
    /// The names of the old and the new version.
    pub names: [String; 2],
    /// Sentences that hold none of the user's text.
    pub summary: String,
    pub terms: Vec<TermEntry>,
    /// These two also count what `terms` leaves out.
    pub term_count: usize,
    pub change_count: usize,
    pub is_stated_complete: bool,
    pub sections: Vec<InferenceSection>,
    pub warnings: Vec<String>,
    pub notes: Vec<String>,
}

/// A term, a file's header, or all other axioms.
pub struct TermEntry {
    pub entity: Option<Term>,
    pub name: String,
    /// The entity's IRI as a file would write it.
    pub id: Option<String>,
    /// The side that has the entity, if the other surely does not mention it.
    pub only_in: Option<Side>,
    pub location: Option<Location>,
    pub changes: Vec<ChangeRow>,
    pub change_count: usize,
}

pub enum ChangeRow {
    Added(Row),
    Removed(Row),
    Changed { old: Row, new: Row },
}

#[derive(Clone, PartialEq)]
pub struct Row {
    pub text: String,
    /// What was removed from a file that still exists has that file's new name.
    pub file: String,
    pub location: Option<Location>,
    /// Of the location, from 1.
    pub line: Option<usize>,
}

pub struct InferenceSection {
    pub title: &'static str,
    /// The version that entails them.
    pub side: Side,
    /// They only repeat stated changes.
    pub is_stated: bool,
    /// The other version may entail them too.
    pub is_uncertain: bool,
    pub rows: Vec<InferenceRow>,
    pub count: usize,
}

pub struct InferenceRow {
    pub text: String,
    /// Of its first class.
    pub location: Option<Location>,
    pub goal: Goal,
    pub causes: Vec<Row>,
}

#[derive(Clone, Copy)]
pub(super) struct Findings<'a> {
    pub versions: &'a [Version<'a>; 2],
    pub stated: &'a StatedDifference,
    pub inferred: &'a [InferredChanges; 2],
    pub doubts: &'a Doubts,
    pub groups: &'a [InferenceGroup],
}

impl ReviewReport {
    pub(super) fn of(findings: Findings<'_>, summary: String) -> ReviewReport {
        let Findings { versions, stated, doubts, groups, .. } = findings;
        let terms = findings.new_version().view.terms();
        let names = Side::BOTH.map(|side| move |entity| wording::name(versions, side, entity));
        let mut subjects = Vec::from_iter(changes_by_subject(terms, stated));
        subjects.sort_by_cached_key(|(subject, changes)| findings.rank(*subject, changes));
        let (term_count, mut room) = (subjects.len(), MOST_CHANGES);
        let change_count = subjects.iter().map(|(_, changes)| changes.len()).sum();
        let fitting = subjects.iter().map_while(|(subject, changes)| {
            let shown = &changes[..changes.len().min(MOST_CHANGES_OF_A_TERM)];
            room = room.checked_sub(shown.len())?;
            Some((*subject, shown, changes.len()))
        });
        let fitting = Vec::from_iter(fitting);

        let changes = fitting.iter().flat_map(|(_, shown, _)| shown.iter().flatten().flatten());
        let facts = groups.iter().flat_map(|it| it.facts.iter().take(MOST_INFERENCES_OF_A_KIND));
        let mut axioms = Vec::from_iter(changes.map(|change| change.statement.axiom));
        axioms.retain(|&it| terms.applied(it).is_some_and(|(keyword, _)| keyword.is_axiom()));
        axioms.extend(facts.map(|it| wording::axiom_of(terms, it.fact)));
        let write = |notations: [Notation<'_>; 2]| {
            let wordings = notations.map(|notation| Wording { terms, notation });
            let writer = Writer { findings, wordings };
            let printed = |texts: &[String]| texts.iter().map(|it| one_line(it)).collect();
            ReviewReport {
                names: versions.map(|version| one_line(version.name)),
                summary,
                terms: fitting
                    .iter()
                    .map(|&(it, shown, all)| writer.term(it, shown, all))
                    .collect(),
                term_count,
                change_count,
                is_stated_complete: doubts.is_stated_complete,
                sections: groups.iter().map(|group| writer.section(group)).collect(),
                warnings: printed(&doubts.warnings),
                notes: printed(&doubts.notes),
            }
        };
        let [old, new] = names.each_ref().map(|name| Notation::new(terms, name));
        old.telling_apart(&axioms, |old| new.telling_apart(&axioms, |new| write([old, new])))
    }

    /// Whether the lists leave out any change or inference.
    pub fn is_abridged(&self) -> bool {
        self.terms.iter().map(|it| it.changes.len()).sum::<usize>() < self.change_count
            || self.sections.iter().any(|it| it.rows.len() < it.count)
    }
}

impl ChangeRow {
    pub fn latest(&self) -> &Row {
        let (ChangeRow::Added(row) | ChangeRow::Removed(row) | ChangeRow::Changed { new: row, .. }) =
            self;
        row
    }
}

fn one_line(text: &str) -> String {
    printable(text, 10 * LONGEST_NAME)
}

impl<'a> Findings<'a> {
    fn new_version(self) -> Version<'a> {
        self.versions[Side::New.index()]
    }

    fn may_have(self, side: Side, entity: Term) -> bool {
        let view = self.versions[side.index()].view;
        self.doubts.lacks_axioms[side.index()]
            || view.is_known(entity)
            || view.project.each_file().any(|file| file.all_mentions(entity).next().is_some())
    }

    /// The user's own files come first. Then come headers, terms by name, and the rest.
    fn rank(self, subject: Subject, changes: &[Revised<'_>]) -> (bool, u8, String, &'a str) {
        let is_own = |revised: &Revised<'_>| {
            let mut sides = self.versions.iter().zip(revised);
            sides.any(|(version, it)| it.is_some_and(|it| version.view.is_own(it.statement.file)))
        };
        let (is_foreign, new) = (!changes.iter().any(is_own), self.new_version());
        match subject {
            Subject::Header(file) => (is_foreign, 0, (new.file_name)(file), ""),
            Subject::Entity(entity) => {
                let name = wording::name(self.versions, Side::New, entity).to_lowercase();
                (is_foreign, 1, name, new.view.iri(entity))
            }
            Subject::Other => (is_foreign, 2, String::new(), ""),
        }
    }
}

struct Writer<'a> {
    findings: Findings<'a>,
    /// Each side's rows have that side's labels, as their proofs do.
    wordings: [Wording<'a>; 2],
}

impl Writer<'_> {
    fn term(&self, subject: Subject, changes: &[Revised<'_>], change_count: usize) -> TermEntry {
        let (versions, view) = (self.findings.versions, self.findings.new_version().view);
        let mut entry = TermEntry {
            entity: None,
            name: "Other axioms".to_owned(),
            id: None,
            only_in: None,
            location: None,
            changes: changes.iter().filter_map(|&revised| self.change(revised)).collect(),
            change_count,
        };
        match subject {
            Subject::Header(file) => {
                entry.name = "Ontology header".to_owned();
                entry.location = Some(view.seen_from(file).header());
            }
            Subject::Entity(entity) => {
                entry.entity = Some(entity);
                entry.name =
                    printable(wording::name(versions, Side::New, entity).trim(), LONGEST_NAME);
                entry.id = Some(one_line(&view.id(entity)));
                entry.location = view.definition(entity);
                entry.only_in = match Side::BOTH.map(|side| self.findings.may_have(side, entity)) {
                    [true, false] => Some(Side::Old),
                    [false, true] => Some(Side::New),
                    _ => None,
                };
            }
            Subject::Other => {}
        }
        entry
    }

    fn change(&self, revised: Revised<'_>) -> Option<ChangeRow> {
        let alone = |side: Side, change: &StatedChange| {
            let remark = if change.is_of_annotations {
                " (the other version has it with other annotations)"
            } else {
                ""
            };
            self.row(
                side,
                change,
                self.wordings[side.index()].statement(&change.statement) + remark,
            )
        };
        Some(match revised {
            [Some(old), Some(new)] => {
                let [was, now] = Wording::both(self.wordings, [&old.statement, &new.statement]);
                let (old, new) = (self.row(Side::Old, old, was), self.row(Side::New, new, now));
                ChangeRow::Changed { old, new }
            }
            [Some(old), None] => ChangeRow::Removed(alone(Side::Old, old)),
            [None, new] => ChangeRow::Added(alone(Side::New, new?)),
        })
    }

    fn row(&self, side: Side, change: &StatedChange, text: String) -> Row {
        let (Findings { versions, stated, .. }, new) = (self.findings, self.findings.new_version());
        let (file, span) = (change.statement.file, change.statement.span);
        let name = match new_file(stated, side, file) {
            Some(file) => (new.file_name)(file),
            None => (versions[side.index()].file_name)(file),
        };
        let location = (side == Side::New).then_some(Location { file, span });
        let line = location.map(|_| new.view.project.file(file).text().line_of(span.start) + 1);
        Row { text, file: one_line(&name), location, line }
    }

    fn section(&self, group: &InferenceGroup) -> InferenceSection {
        let facts = group.facts.iter().take(MOST_INFERENCES_OF_A_KIND);
        InferenceSection {
            title: title(group),
            side: group.side,
            is_stated: group.kind == InferenceKind::Stated,
            is_uncertain: group.is_uncertain,
            rows: facts.map(|fact| self.inference(group.side, fact)).collect(),
            count: group.facts.len(),
        }
    }

    fn inference(&self, side: Side, consequence: &Consequence) -> InferenceRow {
        let (findings, wording) = (self.findings, self.wordings[side.index()]);
        let causes = findings.inferred[side.index()].causes_of_all(&consequence.links);
        let cause = |index: usize| {
            let change = &side.of(findings.stated).changes[index];
            self.row(side, change, wording.notation.manchester(change.statement.axiom))
        };
        let class = consequence.links.first().map(|link| link.class);
        InferenceRow {
            text: wording.consequence(consequence),
            location: class.and_then(|class| findings.new_version().view.definition(class)),
            goal: consequence.goal(wording.terms),
            causes: causes.into_iter().map(cause).collect(),
        }
    }
}
