//! The parts that one change makes a reader read again, and what comes of reading them.
//!
//! A method that gives `None` has found that only reading the whole text will do.

use owl_lsp_syntax::{Problem, Span, Text};
use owl_lsp_terms::Term;
use rustc_hash::{FxHashMap, FxHashSet};

use super::edit::Change;
use super::excerpt::Excerpt;
use super::keys::{ClaimRank, PartKey, Placed};
use super::parts::{MOST_BYTES_REREAD, PartEnd, PartId, Parts, sorted_set, without_repeats};
use crate::reading::kinds::{EntityKinds, PropertyInclusion};
use crate::reading::problems::Problems;
use crate::reading::statements::Statements;

/// Each excerpt may select more parts, and then another is read.
const MOST_EXCERPTS: usize = 12;

/// How a reading differs from the one before a change. All places are those after it.
#[derive(Default)]
pub struct Revision {
    /// In order. `statements` take the place of all that start in these spans.
    pub regions: Vec<Span>,
    pub statements: Statements,
    /// Those of the whole text.
    pub problems: Vec<Problem>,
    /// What the text now shows of the IRIs for which that may have changed.
    pub kinds: Vec<(Term, EntityKinds)>,
    /// All of them, if they may have changed.
    pub open_links: Option<Vec<PropertyInclusion>>,
}

/// It only grows, and always holds all parts that are tied to one of its own.
pub struct Selection<'a, S> {
    pub parts: &'a mut Parts<S>,
    text: &'a Text,
    selected: FxHashSet<PartId>,
    /// All parts with one of these are selected.
    selected_keys: FxHashSet<PartKey>,
    bytes: usize,
    excerpt_count: usize,
}

impl<'a, S: PartialEq> Selection<'a, S> {
    /// `divide` gets a text that starts with a part, and stops at an end that passes the test.
    pub fn of(
        parts: &'a mut Parts<S>,
        text: &'a Text,
        change: Change,
        divide: impl Fn(&str, &dyn Fn(usize) -> bool) -> Option<Vec<PartEnd>>,
    ) -> Option<Self> {
        let (edited, names) = match change {
            Change::Text(edit) => (parts.divide_again(text, edit, divide)?, &[][..]),
            Change::Kinds(names) => (Vec::new(), names),
        };
        let (selected, selected_keys) = Default::default();
        let mut selection =
            Selection { parts, text, selected, selected_keys, bytes: 0, excerpt_count: 0 };
        selection.select(edited)?;
        selection.select_with(names.iter().map(|&name| PartKey::Mentions(name)))?;
        Some(selection)
    }

    fn select(&mut self, mut pending: Vec<PartId>) -> Option<()> {
        while let Some(id) = pending.pop() {
            if !self.selected.insert(id) {
                continue;
            }
            let part = self.parts.part(id);
            self.bytes += part.span().len();
            if self.bytes > MOST_BYTES_REREAD || part.keys.contains(&PartKey::Fixed) {
                return None;
            }
            let tied = part.keys.iter().filter_map(|key| key.tied());
            for key in tied.filter(|&key| self.selected_keys.insert(key)) {
                pending.extend(self.parts.with_key(key));
            }
        }
        Some(())
    }

    /// Selects all parts that have one of these keys.
    pub fn select_with(&mut self, keys: impl IntoIterator<Item = PartKey>) -> Option<()> {
        let new = keys.into_iter().filter(|&key| self.selected_keys.insert(key));
        let parts = new.flat_map(|key| self.parts.with_key(key)).collect();
        self.select(parts)
    }

    /// For keys that were found in selected parts.
    pub fn select_tied(&mut self, keys: &Placed<PartKey>) -> Option<()> {
        if keys.iter().any(|&(_, key)| key == PartKey::Fixed) {
            return None;
        }
        self.select_with(keys.iter().filter_map(|(_, key)| key.tied()))
    }

    fn others_with(&self, key: PartKey) -> impl Iterator<Item = PartId> {
        self.parts.with_key(key).filter(|id| !self.selected.contains(id))
    }

    /// Whether a part that is not selected has this key.
    pub fn is_elsewhere(&self, key: PartKey) -> bool {
        self.others_with(key).next().is_some()
    }

    pub fn excerpt(&mut self) -> Option<Excerpt> {
        self.excerpt_count += 1;
        if self.excerpt_count > MOST_EXCERPTS {
            return None;
        }
        let mut ids = Vec::from_iter(self.selected.iter().copied());
        ids.sort_unstable_by_key(|&id| self.parts.part(id).span());
        let mut excerpt = Excerpt::default();
        ids.into_iter().for_each(|id| excerpt.push(self.text, id, self.parts.part(id)));
        Some(excerpt)
    }

    /// Whether nothing was selected since `excerpt` was made.
    pub fn is_all_in(&self, excerpt: &Excerpt) -> bool {
        self.selected.len() == excerpt.ids.len()
    }

    /// Gives the parts their keys, and selects what these bear on. Returns the keys that some part
    /// has gained or lost.
    pub fn set_keys(&mut self, excerpt: &Excerpt, keys: Placed<PartKey>) -> Option<Vec<PartKey>> {
        self.select_tied(&keys)?;
        let (mut changed, mut claims) = (Vec::new(), Vec::new());
        for (id, keys) in excerpt.by_part(keys) {
            for key in self.parts.set_keys(id, sorted_set(keys)) {
                if let PartKey::Claims(axiom, rank) = key {
                    claims.push((axiom, rank, self.parts.part(id).span().start));
                }
                changed.push(key);
            }
        }
        claims.sort_unstable();
        claims.dedup_by_key(|&mut (axiom, ..)| axiom);
        for (axiom, rank, start) in claims {
            self.select_rival(axiom, rank, start)?;
        }
        Some(changed)
    }

    /// Selects the part that loses or gains `axiom` when a claim at `start` comes or goes.
    fn select_rival(&mut self, axiom: Term, rank: ClaimRank, start: usize) -> Option<()> {
        let best = ClaimRank::ALL.into_iter().find_map(|rank| {
            let claimants = self.others_with(PartKey::Claims(axiom, rank));
            claimants.map(|id| (rank, self.parts.part(id).span().start, id)).min()
        });
        match best {
            Some((ClaimRank::Written, ..)) | None => Some(()),
            Some((its_rank, its_start, _)) if (its_rank, its_start) < (rank, start) => Some(()),
            Some((.., rival)) => self.select(vec![rival]),
        }
    }

    /// Gives the parts their signs, and says whether the text as a whole has others now.
    pub fn set_signs(&mut self, excerpt: &Excerpt, signs: Placed<S>) -> bool {
        let mut old = Vec::new();
        for (id, signs) in excerpt.by_part(signs) {
            old.push(self.parts.set_signs(id, without_repeats(signs)));
        }
        // A sign may move from one part to the next, but not across a part that was left out.
        let parts: Vec<_> = excerpt.ids.iter().map(|&id| self.parts.part(id)).zip(old).collect();
        let mut runs = parts.chunk_by(|(a, _), (b, _)| a.span().end == b.span().start);
        runs.any(|run| {
            let new = run.iter().flat_map(|(part, _)| &part.signs);
            !new.eq(run.iter().flat_map(|(_, old)| old))
        })
    }

    /// Takes in the reading of an excerpt of all that is selected. `keys` are those that it gave.
    pub fn revision(
        &mut self,
        excerpt: &Excerpt,
        keys: &Placed<PartKey>,
        statements: &Statements,
        mut problems: Problems,
    ) -> Option<Revision> {
        let region = |&id: &PartId| {
            // An empty place may be at the very end of the text.
            let span = self.parts.part(id).span();
            Span::new(span.start, span.end + usize::from(span.end == self.text.len()))
        };
        let regions = excerpt.ids.iter().map(region).collect();
        let mut revision = Revision { regions, ..Revision::default() };
        let implied = keys.iter().filter_map(|&(offset, key)| match key {
            PartKey::Claims(axiom, rank) if rank != ClaimRank::Written => {
                Some(((axiom, offset as usize), rank))
            }
            _ => None,
        });
        let implied: FxHashMap<(Term, usize), ClaimRank> = implied.collect();
        for statement in statements.iter() {
            let (axiom, offset) = (statement.axiom, statement.span.start);
            let is_stated_elsewhere = implied.get(&(axiom, offset)).is_some_and(|&rank| {
                self.parts.has_better_claim(axiom, rank, excerpt.part_start_in_file(offset))
            });
            if !is_stated_elsewhere {
                revision.statements.push_moved(statement, |span| excerpt.span_in_file(span));
            }
        }
        let log = &mut self.parts.problems;
        log.retain(|it| !revision.replaces(it.problem.span.start));
        for mut logged in problems.take_log()? {
            logged.problem.span = excerpt.span_in_file(logged.problem.span);
            log.push(logged);
        }
        revision.problems = Problems::from_log(log)?;
        Some(revision)
    }
}

impl Revision {
    /// Whether it replaces what starts at `offset`.
    pub fn replaces(&self, offset: usize) -> bool {
        let next = self.regions.partition_point(|region| region.end <= offset);
        self.regions.get(next).is_some_and(|region| region.start <= offset)
    }
}
