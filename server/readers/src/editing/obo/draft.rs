//! The lines and stanzas that are to go, to change or to come.

use std::collections::{BTreeMap, BTreeSet};

use owl_lsp_syntax::Span;
use owl_lsp_terms::{EntityKind, Term};

use super::clause::{Clause, comment};
use super::outline::{LineId, Outline};
use super::tag_order::has_label_comment;
use super::writer::ClauseWriter;
use super::written::{WrittenClause, is_implied};
use crate::editing::axioms::{declared, first_argument, oriented};
use crate::editing::change::AnnotatedAxiom;
use crate::editing::lines::{block_deletion, commented, deletion};
use crate::editing::lists::{Difference, differences};
use crate::editing::replacement::Replacement;
use crate::editing::request::{Action, Target};
use crate::obo::tags::{OboTag, StanzaKind};

pub(super) struct Draft<'a> {
    writer: &'a ClauseWriter<'a>,
    pub outline: &'a Outline,
    pub line_break: &'static str,
    has_comments: bool,
    /// Each line with whether it is to stay as a comment.
    removed: BTreeMap<LineId, bool>,
    patched: BTreeSet<LineId>,
    /// The items that go only if their line does, and the declarations that take their stanza along.
    dependent: Vec<(LineId, Term)>,
    undeclared: BTreeMap<usize, Term>,
    pub added: BTreeMap<usize, Vec<Clause>>,
    /// By their kind's position in a file, and their id.
    pub new_stanzas: BTreeMap<(usize, String), Vec<Clause>>,
    edits: Vec<Replacement>,
}

fn stanza_rank(kind: EntityKind) -> usize {
    match kind {
        EntityKind::Class => 0,
        EntityKind::Individual => 2,
        _ => 1,
    }
}

fn is_of_definition(tag: OboTag) -> bool {
    matches!(tag, OboTag::IntersectionOf | OboTag::UnionOf)
}

impl<'a> Draft<'a> {
    pub fn new(writer: &'a ClauseWriter<'a>) -> Draft<'a> {
        let outline = writer.outline;
        let parents =
            outline.stanzas.iter().flat_map(|it| &it.lines).filter(|it| it.tag == OboTag::IsA);
        let mut comments =
            parents.map(|it| outline.text[it.value.range()].contains('!')).peekable();
        let (removed, patched, dependent, undeclared, added, new_stanzas, edits) =
            Default::default();
        Draft {
            writer,
            outline,
            line_break: writer.request.source.text.line_break(),
            has_comments: comments.peek().is_none() || comments.any(|it| it),
            removed,
            patched,
            dependent,
            undeclared,
            added,
            new_stanzas,
            edits,
        }
    }

    /// Gives what must be added elsewhere in its stead.
    pub fn change(&mut self, target: &Target, line: LineId) -> Option<AnnotatedAxiom> {
        let (outline, source, old) = (self.outline, self.writer.request.source, target.old.axiom);
        let (tag, stanza) = (outline.line(line).tag, &outline.stanzas[line.stanza]);
        let as_comment = target.action == Action::CommentOut;
        if is_implied(source, old, &outline.text[target.span.range()]) {
            // An added namespace takes the place of the default.
            if target.successor().is_none() {
                self.dependent.push((line, old));
            }
            return target.successor();
        }
        if declared(old, source.terms).is_some() {
            self.undeclared.insert(line.stanza, old);
            let own = outline
                .lines(line.stanza)
                .filter(|&it| matches!(outline.line(it).tag, OboTag::Id | OboTag::IsMetadataTag));
            self.removed.extend(own.map(|it| (it, as_comment)));
            return target.successor();
        }
        let lines = match stanza.iri {
            Some(iri) if is_of_definition(tag) && stanza.kind == StanzaKind::Term => {
                outline.lines_with(iri, tag)
            }
            _ => vec![line],
        };
        if target
            .successor()
            .is_some_and(|new| self.patch(&lines, &target.old, new.axiom).is_some())
        {
            return None;
        }
        self.removed.extend(lines.into_iter().map(|it| (it, as_comment)));
        target.successor()
    }

    /// Changes the words that differ, if the tag and the qualifiers stay.
    fn patch(&mut self, lines: &[LineId], old: &AnnotatedAxiom, new: Term) -> Option<()> {
        let (writer, outline, terms) = (self.writer, self.outline, self.writer.terms());
        let new = oriented(new, terms, |operand| Some(operand) == first_argument(old.axiom, terms));
        let (before, after) = (writer.clauses(old.axiom, &[])?, writer.clauses(new, &[])?);
        let has_own_tag =
            |(&line, clause): (&LineId, &Clause)| outline.line(line).tag == clause.tag;
        let is_as_written = lines.len() == before.clauses.len()
            && lines.iter().zip(&before.clauses).all(has_own_tag);
        (is_as_written && before.subject == after.subject).then_some(())?;
        let (mut edits, mut removed, mut added) = (Vec::new(), Vec::new(), Vec::new());
        for difference in differences(&before.clauses, &after.clauses) {
            match difference {
                Difference::Changed { old, new } => {
                    edits.extend(self.patch_line(
                        lines[old],
                        &before.clauses[old],
                        &after.clauses[new],
                    )?);
                }
                Difference::Removed { old } => removed.push((lines[old], false)),
                Difference::Inserted { new: at, .. } => {
                    added.push(writer.clauses(new, &old.annotations)?.clauses.swap_remove(at))
                }
            }
        }
        self.edits.extend(edits);
        self.patched.extend(lines);
        self.removed.extend(removed);
        self.added.entry(lines[0].stanza).or_default().extend(added);
        Some(())
    }

    fn patch_line(&self, line: LineId, old: &Clause, new: &Clause) -> Option<Vec<Replacement>> {
        let written = WrittenClause::of(&self.outline.text, self.outline.line(line));
        let is_alike = old.tag == new.tag
            && old.qualifiers == new.qualifiers
            && old.words.len() == new.words.len();
        let changed =
            is_alike.then_some(0..new.words.len())?.filter(|&it| old.words[it] != new.words[it]);
        let edit = |index| {
            Some(Replacement::new(written.words.get::<usize>(index)?.span, &new.words[index]))
        };
        let mut edits = changed.map(edit).collect::<Option<Vec<_>>>()?;
        if has_label_comment(new.tag)
            && (written.comment.is_some() || self.comment_of(old).is_empty())
        {
            let end = written.comment.map_or(written.end, |it| it.end);
            edits.push(Replacement::new(Span::new(written.end, end), self.comment_of(new)));
        }
        Some(edits)
    }

    /// With what sets it off from the clause.
    pub fn comment_of(&self, clause: &Clause) -> String {
        let ids = Vec::from_iter(clause.words.iter().map(String::as_str));
        let labels =
            comment(clause.tag, &ids, |index| self.writer.request.label(*clause.named.get(index)?));
        if labels.is_empty() || !self.has_comments { String::new() } else { format!(" ! {labels}") }
    }

    /// `None` if no clause can state it.
    pub fn add(&mut self, statement: &AnnotatedAxiom) -> Option<()> {
        let (writer, outline, terms) = (self.writer, self.outline, self.writer.terms());
        let axiom =
            match terms.applied(statement.axiom)?.1.iter().all(|&it| terms.iri_of(it).is_some()) {
                true => oriented(statement.axiom, terms, |it| !outline.stanzas_of(it).is_empty()),
                false => oriented(statement.axiom, terms, |_| false),
            };
        let found = writer.clauses(axiom, &statement.annotations)?;
        let ((iri, kind), clauses) = (found.subject?, found.clauses);
        let stanza_kind = StanzaKind::WITH_HEADING[stanza_rank(kind)].1;
        let mut own = outline.stanzas_of(iri).iter().filter(|it| !self.undeclared.contains_key(it));
        // All of a term's lines with such a tag make one axiom.
        let tag = clauses.first().map(|it| it.tag).filter(|&tag| is_of_definition(tag));
        if tag.is_some_and(|tag| {
            outline.lines_with(iri, tag).iter().any(|it| !self.removed.contains_key(it))
        }) {
            return None;
        }
        let planned = match own.find(|&&it| outline.stanzas[it].kind == stanza_kind) {
            Some(&stanza) => self.added.entry(stanza).or_default(),
            // The OWL API reads no `[Instance]`.
            None if kind == EntityKind::Individual
                && !outline.stanzas.iter().any(|it| it.kind == stanza_kind) =>
            {
                return None;
            }
            None => {
                let mark = Clause::new(OboTag::IsMetadataTag, vec!["true".to_owned()]);
                let marks =
                    || Vec::from_iter((kind == EntityKind::AnnotationProperty).then_some(mark));
                self.new_stanzas.entry((stanza_rank(kind), writer.id(iri)?)).or_insert_with(marks)
            }
        };
        (!planned.iter().any(|it| Some(it.tag) == tag)).then(|| planned.extend(clauses))
    }

    pub fn into_edits(mut self) -> Result<Vec<Replacement>, String> {
        let (outline, text) = (self.outline, &*self.outline.text);
        let stays = |line: LineId| !self.removed.contains_key(&line);
        let kept = self.dependent.iter().find(|it| stays(it.0) && !self.patched.contains(&it.0));
        if let Some(&(_, axiom)) = kept {
            return Err(format!(
                "{} is not written in this file, but implied",
                self.writer.request.shown(axiom)
            ));
        }
        let mut edits = std::mem::take(&mut self.edits);
        for (&stanza, &axiom) in &self.undeclared {
            if outline.lines(stanza).any(stays)
                || self.added.get(&stanza).is_some_and(|it| !it.is_empty())
            {
                return Err(format!(
                    "{} is a stanza that holds more",
                    self.writer.request.shown(axiom)
                ));
            }
            let (own, as_comment) =
                (&outline.stanzas[stanza], outline.lines(stanza).any(|it| self.removed[&it]));
            let span = Span::new(
                own.heading.start,
                own.lines.last().map_or(own.heading.end, |it| it.value.end),
            );
            edits.push(if as_comment {
                self.comment_out(span)
            } else {
                block_deletion(text, span)
            });
        }
        for (&line, &as_comment) in
            self.removed.iter().filter(|it| !self.undeclared.contains_key(&it.0.stanza))
        {
            let span = outline.line(line).span();
            edits.push(if as_comment { self.comment_out(span) } else { deletion(text, span) });
        }
        edits.extend(self.insertions());
        edits.extend(self.writer.request.relabelled().flat_map(|entity| self.new_comments(entity)));
        Ok(edits)
    }

    fn comment_out(&self, span: Span) -> Replacement {
        Replacement::new(span, commented(&self.outline.text[span.range()], '!'))
    }

    /// The comments that follow from the entity's old label, or from its lack of one, on
    /// lines that do not change otherwise.
    fn new_comments(&self, entity: Term) -> Vec<Replacement> {
        let (outline, request) = (self.outline, self.writer.request);
        let items = request.file.items_mentioning(entity).into_iter();
        let stanzas =
            BTreeSet::from_iter(items.map(|item| outline.stanza_at(request.file.span(item).start)));
        let lines = stanzas.into_iter().flat_map(|stanza| outline.lines(stanza));
        let edit = |id: LineId| {
            let line = Some(outline.line(id)).filter(|it| has_label_comment(it.tag))?;
            let written = WrittenClause::of(&outline.text, line);
            let ids = Vec::from_iter(written.words.iter().map(|it| &*it.text));
            let named = |index: usize| outline.ids.resolve(request.source.terms, ids[index]);
            let old = comment(line.tag, &ids, |index| request.old_label(named(index)));
            let new = comment(line.tag, &ids, |index| request.label(named(index)));
            let shown = written.comment.map_or("", |it| outline.text[it.start + 1..it.end].trim());
            (old != new && shown == old && self.has_comments).then_some(())?;
            let new = if new.is_empty() { new } else { format!(" ! {new}") };
            Some(Replacement::new(
                Span::new(written.end, written.comment.map_or(written.end, |it| it.end)),
                new,
            ))
        };
        lines
            .filter(|it| !self.removed.contains_key(it) && !self.patched.contains(it))
            .filter_map(edit)
            .collect()
    }
}
