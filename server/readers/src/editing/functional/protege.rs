//! Edits of a text in Protégé's layout, which leave it as Protégé would save it.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use owl_lsp_syntax::{ItemKind, Span};
use owl_lsp_terms::{EntityKind, Keyword, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use super::layout::{Block, Layout, Part};
use super::order::{SortKey, sorted};
use super::passage::Passage;
use super::{by_hand, in_place};
use crate::editing::change::AnnotatedAxiom;
use crate::editing::lines::indentation;
use crate::editing::replacement::{Replacement, applied, merged};
use crate::editing::request::{Action, Target};
use crate::writing::functional::sections::{SECTIONS, is_kept_for_the_end, subjects};
use crate::writing::order::iri_key;

pub(super) fn edit(
    passage: &Passage,
    layout: &Layout,
    targets: &[Target],
    additions: &[AnnotatedAxiom],
) -> Result<Vec<Replacement>, String> {
    let (mut page, mut edits) = (Page::new(passage, layout), Vec::new());
    for target in targets {
        let index = layout.pieces.partition_point(|it| it.span.end < target.span.end);
        let piece = &layout.pieces[index];
        match (target.action, target.successor()) {
            (Action::Remove, _) => page.remove(index, target.old.axiom),
            (Action::Replace { stays: false, .. }, Some(new)) if piece.part != Part::Header => {
                let axiom = sorted(&new, passage.terms()).axiom;
                let own = merged(in_place::replace(passage, target, axiom)?);
                page.remove(index, target.old.axiom);
                page.insert(
                    axiom,
                    applied(&layout.text[piece.span.range()], piece.span.start, &own),
                );
            }
            _ => edits.extend(by_hand::change(passage, target)?),
        }
    }
    for addition in additions {
        let addition = sorted(addition, passage.terms());
        page.insert(
            addition.axiom,
            format!("{}{}", page.indent, passage.statement_text(&addition)),
        );
    }
    page.settle_headings();
    page.settle_banners();
    edits.extend(page.relabel());
    edits.extend(page.into_edits());
    Ok(edits)
}

struct NewPiece {
    /// The position of the old piece that it goes before.
    before: usize,
    part: Part,
    text: String,
    key: Option<SortKey>,
}

struct Page<'a> {
    passage: &'a Passage<'a>,
    layout: &'a Layout<'a>,
    line_break: &'static str,
    indent: &'a str,
    /// The position of each block's heading.
    headings: FxHashMap<Block, usize>,
    removed: BTreeSet<usize>,
    inserted: Vec<NewPiece>,
    /// Those that have lost something, and those that must have a heading.
    shrunk: FxHashSet<Block>,
    needed: FxHashSet<Block>,
}

impl<'a> Page<'a> {
    fn new(passage: &'a Passage<'a>, layout: &'a Layout<'a>) -> Page<'a> {
        let headings =
            layout.pieces.iter().enumerate().rev().filter_map(|(index, it)| match it.part {
                Part::Heading(block) => Some((block, index)),
                _ => None,
            });
        let mut axioms =
            layout.pieces.iter().filter(|it| !matches!(it.part, Part::Header | Part::Close));
        let first = axioms.find_map(|piece| Some(passage.parsed.span(piece.item?).start));
        Page {
            passage,
            layout,
            line_break: passage.parsed.text().line_break(),
            indent: first.map_or("", |start| indentation(layout.text, start)),
            headings: headings.collect(),
            removed: BTreeSet::new(),
            inserted: Vec::new(),
            shrunk: FxHashSet::default(),
            needed: FxHashSet::default(),
        }
    }

    fn remove(&mut self, index: usize, axiom: Term) {
        self.removed.insert(index);
        match self.layout.pieces[index].part {
            Part::Axioms(block) => _ = self.shrunk.insert(block),
            _ => self.shrunk.extend(self.blocks_of(axiom)),
        }
    }

    /// Those of the named entities that a logical axiom is about.
    fn blocks_of(&self, axiom: Term) -> Vec<Block> {
        let terms = self.passage.terms();
        let Some((keyword, arguments)) = terms.applied(axiom) else { return Vec::new() };
        let named = subjects(keyword, arguments).filter(|it| terms.iri_of(it.iri).is_some());
        let section = |kind| SECTIONS.iter().position(|section| section.kind == kind);
        named.filter_map(|it| Some(Block { section: section(it.kind)?, entity: it.iri })).collect()
    }

    fn block_key(&self, block: Block) -> impl Ord + use<'a> {
        (block.section, iri_key(self.passage.request.source.iri(block.entity)))
    }

    fn part_of(&self, axiom: Term) -> Part {
        let block = match self.passage.terms().applied(axiom) {
            Some((Keyword::Declaration, _)) => return Part::Declarations,
            Some((Keyword::AnnotationAssertion, &[_, entity, _])) => {
                let kinds = self.passage.request.kinds(entity);
                let is_in_file = |it: &Block| {
                    self.passage.is_whole_file() && kinds.contains(SECTIONS[it.section].kind)
                };
                let mut blocks = (0..SECTIONS.len()).map(|section| Block { section, entity });
                blocks.find(|block| self.headings.contains_key(block) || is_in_file(block))
            }
            Some((keyword, arguments)) if is_kept_for_the_end(keyword, arguments) => None,
            _ => self.blocks_of(axiom).into_iter().min_by_key(|&block| self.block_key(block)),
        };
        block.map_or(Part::Rest, Part::Axioms)
    }

    fn insert(&mut self, axiom: Term, text: String) {
        let (part, pieces) = (self.part_of(axiom), &self.layout.pieces);
        let range = match part {
            Part::Axioms(block) => {
                self.needed.insert(block);
                self.range_of(block)
            }
            _ => self.start_of(part.rank())..self.start_of(part.rank() + 1),
        };
        if let Some((keyword, arguments)) = self.passage.terms().applied(axiom)
            && is_kept_for_the_end(keyword, arguments)
        {
            self.needed.extend(self.blocks_of(axiom));
        }
        let key = SortKey::of(self.passage, &text);
        let items: Vec<usize> = range.clone().filter(|&it| pieces[it].item.is_some()).collect();
        let earlier = items.partition_point(|&index| {
            let other = SortKey::of(self.passage, &self.layout.text[pieces[index].span.range()]);
            self.compare(&other, &key, part).is_le()
        });
        // A comment belongs to the item below it.
        let before = earlier.checked_sub(1).map_or(range.start, |last| items[last] + 1);
        self.inserted.push(NewPiece { before, part, text, key });
    }

    /// In a block, the annotation assertions come first.
    fn compare(&self, a: &Option<SortKey>, b: &Option<SortKey>, part: Part) -> Ordering {
        let (Some(a), Some(b), terms) = (a, b, self.passage.terms()) else {
            return a.is_some().cmp(&b.is_some());
        };
        let is_late =
            |key: &SortKey| matches!(part, Part::Axioms(_)) && !key.is_annotation_assertion(terms);
        is_late(a).cmp(&is_late(b)).then_with(|| a.compare(b, terms))
    }

    fn start_of(&self, rank: usize) -> usize {
        self.layout.pieces.partition_point(|piece| piece.part.rank() < rank)
    }

    /// The pieces under a block's heading. For a new block it is empty, and where that belongs.
    fn range_of(&self, block: Block) -> std::ops::Range<usize> {
        let pieces = &self.layout.pieces;
        if let Some(&heading) = self.headings.get(&block) {
            let own = pieces[heading + 1..].iter().take_while(|it| it.part == Part::Axioms(block));
            return heading + 1..heading + 1 + own.count();
        }
        let place = pieces.partition_point(|piece| match piece.part {
            Part::Heading(other) | Part::Axioms(other) => {
                self.block_key(other) < self.block_key(block)
            }
            other => other.rank() <= Part::Axioms(block).rank(),
        });
        place..place
    }

    fn heading_text(&self, block: Block) -> String {
        let label =
            self.passage.request.label(block.entity).filter(|_| self.passage.is_whole_file());
        SECTIONS[block.section].heading_of(
            &self.passage.term_text(block.entity),
            label,
            self.line_break,
        )
    }

    fn settle_headings(&mut self) {
        let (pieces, parsed) = (&self.layout.pieces, self.passage.parsed);
        for &block in self.needed.iter().filter(|block| !self.headings.contains_key(block)) {
            let (before, text) = (self.range_of(block).start, self.heading_text(block));
            self.inserted.push(NewPiece { before, part: Part::Heading(block), text, key: None });
        }
        // The members of an axiom that is kept for the end have a heading, if only an empty one.
        let rest = (self.start_of(Part::Rest.rank())..pieces.len())
            .filter(|it| !self.removed.contains(it));
        let has_members = |&item: &_| {
            matches!(
                parsed.kind(item),
                ItemKind::Parsed(Keyword::DisjointClasses | Keyword::DifferentIndividuals)
            )
        };
        let axioms = rest
            .flat_map(|it| pieces[it].item)
            .filter(has_members)
            .flat_map(|it| self.passage.axiom(it));
        let members: FxHashSet<Block> = axioms.flat_map(|axiom| self.blocks_of(axiom)).collect();
        for block in self.shrunk.difference(&self.needed).filter(|block| !members.contains(block)) {
            if self.range_of(*block).all(|index| self.removed.contains(&index)) {
                self.removed.extend(self.headings.get(block));
            }
        }
    }

    fn settle_banners(&mut self) {
        for (index, section) in SECTIONS.iter().enumerate() {
            let part = Part::Banner(index);
            let range = self.start_of(part.rank())..self.start_of(part.rank() + 1);
            let grows = self.inserted.iter().any(|piece| piece.part.rank() == part.rank());
            if grows && range.is_empty() {
                let text = section.banner(self.line_break);
                self.inserted.push(NewPiece { before: range.start, part, text, key: None });
            } else if !grows
                && range.len() > 1
                && self.layout.pieces[range.start].part == part
                && range.clone().skip(1).all(|index| self.removed.contains(&index))
            {
                self.removed.insert(range.start);
            }
        }
    }

    fn relabel(&self) -> Vec<Replacement> {
        let entities = self.passage.request.relabelled().filter(|_| self.passage.is_whole_file());
        let blocks = entities
            .flat_map(|entity| (0..SECTIONS.len()).map(move |section| Block { section, entity }));
        let edit = |block| {
            let heading = self.headings.get(&block).filter(|it| !self.removed.contains(it))?;
            let span = self.layout.pieces[*heading].span;
            Some(Replacement::of_difference(self.layout.text, span, &self.heading_text(block)))
        };
        blocks.filter_map(edit).collect()
    }

    /// Writes anew each stretch between two pieces that stay.
    fn into_edits(mut self) -> Vec<Replacement> {
        let mut inserted = std::mem::take(&mut self.inserted);
        let place = |piece: &NewPiece| {
            let block = match piece.part {
                Part::Heading(block) | Part::Axioms(block) => Some(self.block_key(block)),
                _ => None,
            };
            (piece.before, piece.part.rank(), block, matches!(piece.part, Part::Axioms(_)))
        };
        inserted.sort_by(|a, b| {
            place(a).cmp(&place(b)).then_with(|| self.compare(&a.key, &b.key, a.part))
        });
        let mut changed: BTreeSet<usize> = inserted.iter().map(|piece| piece.before).collect();
        changed.extend(&self.removed);
        let (mut edits, mut inserted, mut done) = (Vec::new(), &inserted[..], 0);
        for first in changed {
            if first > done {
                done = (first..).find(|index| !self.removed.contains(index)).unwrap_or(first);
                let (own, later) =
                    inserted.split_at(inserted.partition_point(|it| it.before <= done));
                inserted = later;
                edits.push(self.stretch(first - 1, own, done));
            }
        }
        edits
    }

    fn stretch(&self, above: usize, inserted: &[NewPiece], below: usize) -> Replacement {
        let (layout, pieces) = (self.layout, &self.layout.pieces);
        let is_alike = |a: Part, b: Part| {
            a.rank() == b.rank() && std::mem::discriminant(&a) == std::mem::discriminant(&b)
        };
        // Other versions of Protégé count blank lines otherwise, and people add some.
        let gap = |from: Part, to: Part, old: Option<usize>| {
            let fits = |&old: &usize| {
                is_alike(pieces[old - 1].part, from)
                    && is_alike(pieces[old].part, to)
                    && layout.gap_before(old).contains(self.line_break)
            };
            let usual = || self.line_break.repeat(1 + self.blank_lines(from, to));
            old.filter(fits).map_or_else(usual, |old| layout.gap_before(old).to_owned())
        };
        let (mut text, mut previous) = (String::new(), pieces[above].part);
        for piece in inserted {
            let starts_part = text.is_empty() && !is_alike(previous, piece.part);
            text.extend([
                &gap(previous, piece.part, starts_part.then_some(above + 1)),
                &*piece.text,
            ]);
            previous = piece.part;
        }
        text += &gap(previous, pieces[below].part, Some(below));
        Replacement::of_difference(
            layout.text,
            Span::new(pieces[above].span.end, pieces[below].span.start),
            &text,
        )
    }

    /// The header, a heading and a block each end with one. So does each section of whose kind the
    /// file has an entity, even if it has no block.
    fn blank_lines(&self, from: Part, to: Part) -> usize {
        let own = match (from, to) {
            (Part::Header, Part::Header) | (Part::Axioms(_), Part::Axioms(_)) => 0,
            (Part::Declarations | Part::Rest, _) => 0,
            (Part::Heading(_), Part::Axioms(_)) => 1,
            (Part::Heading(_), _) => 2,
            _ => 1,
        };
        let request = self.passage.request;
        let passed = SECTIONS.iter().enumerate().filter(|&(index, section)| {
            // A literal has a datatype.
            let has_literals = || {
                section.kind == EntityKind::Datatype
                    && request.has_kind(EntityKind::AnnotationProperty)
            };
            (from.rank()..to.rank()).contains(&Part::Banner(index).rank())
                && (request.has_kind(section.kind) || has_literals())
        });
        own + passed.count()
    }
}
