//! Makes a sentence fit, by leaving out the middle of labels and the inside of expressions.

use owl_lsp_terms::Term;
use rustc_hash::FxHashMap;

use crate::english::English;
use crate::names::Namer;
use crate::notation::Notation;
use crate::text::without_middle;

/// Labels are shortened this far before an expression loses its inside.
const READABLE_LABELS: &[usize] = &[usize::MAX, 96, 80, 72, 64, 58, 52, 48, 44, 40, 36, 32];
const SHORT_LABELS: &[usize] = &[29, 26, 23, 20, 18, 16, 14, 12];
/// English first, and then Manchester syntax down to fewer and fewer levels.
const OUTLINES: &[Option<usize>] = &[None, Some(8), Some(4), Some(3), Some(2), Some(1)];

pub(super) fn fits(text: &str, room: usize) -> bool {
    text.chars().count() <= room
}

/// What `write` gives, with no more left out than `room` demands. It names only parts of `named`.
pub(super) fn shortened(
    notation: Notation,
    named: &[Term],
    room: usize,
    write: &dyn Fn(English) -> String,
) -> String {
    let namer = notation.namer;
    let mut labels = FxHashMap::default();
    for &term in named {
        namer.terms.for_each_leaf(term, &mut |leaf| {
            labels.entry(leaf).or_insert_with(|| namer.whole_name(leaf));
        });
    }
    let written = |longest: usize, outline: Option<usize>| {
        let short = short_labels(&labels, longest);
        let name = |term| short.get(&term).cloned().unwrap_or_else(|| namer.whole_name(term));
        write(English::new(Namer::new(namer.terms, &name)).with_outline(outline))
    };
    let whole = write(English::new(namer));
    if fits(&whole, room) {
        return whole;
    }
    let mut too_long = Vec::new();
    for lengths in [READABLE_LABELS, SHORT_LABELS] {
        for &outline in OUTLINES {
            let shortest = written(lengths[lengths.len() - 1], outline);
            if fits(&shortest, room) {
                let mut attempts = lengths.iter().map(|&longest| written(longest, outline));
                return attempts.find(|text| fits(text, room)).unwrap_or(shortest);
            }
            too_long.push(shortest);
        }
    }
    without_middle(&too_long.into_iter().min_by_key(String::len).unwrap_or_default(), room)
}

/// Labels that would come out alike keep the place where they differ instead of their start.
fn short_labels(labels: &FxHashMap<Term, String>, longest: usize) -> FxHashMap<Term, String> {
    let mut alike: FxHashMap<String, Vec<Term>> = FxHashMap::default();
    for (&term, label) in labels {
        alike.entry(without_middle(label, longest)).or_default().push(term);
    }
    let mut short = FxHashMap::default();
    for (shared, group) in alike {
        let first = &labels[&group[0]];
        let differences = group.iter().filter_map(|term| first_difference(first, &labels[term]));
        let start = differences.min().map(|at| start_of_word(first, at, longest / 4));
        short.extend(group.iter().map(|term| match start {
            Some(start) => {
                (*term, format!("…{}", without_middle(&labels[term][start..], longest - 1)))
            }
            None => (*term, shared.clone()),
        }));
    }
    short
}

/// In bytes. None if they are the same.
fn first_difference(one: &str, other: &str) -> Option<usize> {
    let same = one.chars().zip(other.chars()).take_while(|(left, right)| left == right);
    (one != other).then(|| same.map(|(character, _)| character.len_utf8()).sum())
}

/// Goes back from `at` by at most `most` characters.
fn start_of_word(text: &str, at: usize, most: usize) -> usize {
    let earlier = text[..at].char_indices().rev().take_while(|&(_, character)| character != ' ');
    earlier.take(most).last().map_or(at, |(start, _)| start)
}
