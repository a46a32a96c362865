//! Takes elements out of a written list and puts others in, minding its separators and comments.

use owl_lsp_syntax::Span;

use super::lines::{
    deletion, has_break, indentation, line_end, next_token, space_before, starts_line,
};
use super::replacement::Replacement;

/// What became of the elements of a list, by their positions in the old one and the new one.
#[derive(Clone, Copy)]
pub(super) enum Difference {
    Changed { old: usize, new: usize },
    Removed { old: usize },
    Inserted { before: usize, new: usize },
}

/// Elements are removed only from a list that gets shorter, and inserted only into one that grows.
pub(super) fn differences<T: PartialEq>(old: &[T], new: &[T]) -> Vec<Difference> {
    let (mut found, mut at_old, mut at_new) = (Vec::new(), 0, 0);
    while at_old < old.len() || at_new < new.len() {
        let (old_rest, new_rest) = (&old[at_old..], &new[at_new..]);
        let comes_later = |one: &[T], other: &[T]| one.first().is_none_or(|it| other.contains(it));
        if old_rest.first() == new_rest.first() {
            (at_old, at_new) = (at_old + 1, at_new + 1);
        } else if old_rest.len() > new_rest.len() && comes_later(new_rest, old_rest) {
            found.push(Difference::Removed { old: at_old });
            at_old += 1;
        } else if new_rest.len() > old_rest.len() && comes_later(old_rest, new_rest) {
            found.push(Difference::Inserted { before: at_old, new: at_new });
            at_new += 1;
        } else {
            found.push(Difference::Changed { old: at_old, new: at_new });
            (at_old, at_new) = (at_old + 1, at_new + 1);
        }
    }
    found
}

/// The position of `key` among `keys`, if these are sorted but for a few.
pub(super) fn sorted_position<K: Ord>(keys: &[K], key: &K) -> Option<usize> {
    let descents = keys.windows(2).filter(|pair| pair[0] > pair[1]).count();
    (descents <= keys.len() / 10).then(|| keys.partition_point(|other| other <= key))
}

/// A list of at least one element, in a text whose comments start with `#`.
pub(super) struct WrittenList<'a> {
    text: &'a str,
    elements: Vec<Span>,
    /// What stands between two elements, such as `,`. It is empty if that is only white space.
    mark: &'static str,
    is_removed: Vec<bool>,
    /// Each with the position of the element that it goes before.
    inserted: Vec<(usize, String)>,
}

impl<'a> WrittenList<'a> {
    pub fn new(text: &'a str, elements: Vec<Span>, mark: &'static str) -> WrittenList<'a> {
        let is_removed = vec![false; elements.len()];
        WrittenList { text, elements, mark, is_removed, inserted: Vec::new() }
    }

    pub fn remove(&mut self, position: usize) {
        self.is_removed[position] = true;
    }

    pub fn insert(&mut self, before: usize, element: String) {
        self.inserted.push((before, element));
    }

    pub fn becomes_empty(&self) -> bool {
        self.inserted.is_empty() && self.is_removed.iter().all(|&it| it)
    }

    /// The mark with the white space around it, as this list has it.
    pub fn separator(&self) -> Option<&'a str> {
        (1..self.elements.len()).find(|&it| self.is_plain_gap(it)).map(|it| self.gap_before(it))
    }

    fn gap_before(&self, position: usize) -> &'a str {
        &self.text[self.elements[position - 1].end..self.elements[position].start]
    }

    fn is_plain_gap(&self, position: usize) -> bool {
        self.gap_before(position).trim_ascii().eq_ignore_ascii_case(self.mark)
    }

    /// The list must not become empty. `separator` goes between an insertion and its neighbour.
    pub fn edit(mut self, separator: &str, edits: &mut Vec<Replacement>) {
        self.inserted.sort_by_key(|(before, _)| *before);
        if self.is_removed.iter().all(|&it| it) {
            let elements: Vec<_> = self.inserted.drain(..).map(|(_, element)| element).collect();
            edits.push(Replacement::new(self.elements[0], elements.join(separator)));
            self.is_removed[0] = false;
        }
        let kept: Vec<usize> =
            (0..self.elements.len()).filter(|&it| !self.is_removed[it]).collect();
        self.remove_leading(kept[0], edits);
        for (&above, below) in kept.iter().zip(kept.iter().skip(1).map(Some).chain([None])) {
            let removed = above + 1..below.copied().unwrap_or(self.elements.len());
            // Where comments end the lines, an element goes with the mark on its own.
            let takes_next_gap = below.is_some() && !self.is_plain_gap(above + 1);
            removed
                .for_each(|it| self.remove_with_gap(it, it + usize::from(takes_next_gap), edits));
        }
        for (before, element) in &self.inserted {
            let split = kept.partition_point(|position| position < before);
            // A comment after an element stays with it.
            let next = kept.get(split).filter(|&&next| split == 0 || !self.is_plain_gap(next));
            edits.push(match next {
                Some(&next) => {
                    Replacement::insert(self.elements[next].start, format!("{element}{separator}"))
                }
                None => Replacement::insert(
                    self.elements[kept[split - 1]].end,
                    format!("{separator}{element}"),
                ),
            });
        }
    }

    fn remove_leading(&self, first_kept: usize, edits: &mut Vec<Replacement>) {
        let (text, first, kept) = (self.text, self.elements[0], self.elements[first_kept]);
        let keeps_own_indentation = first_kept > 0
            && (1..=first_kept).all(|it| self.is_plain_gap(it))
            && starts_line(text, first.start)
            && starts_line(text, kept.start)
            && has_break(&text[space_before(text, first.start)..first.start])
            && indentation(text, first.start) != indentation(text, kept.start);
        if keeps_own_indentation {
            let line_above = |element: Span| line_end(text, space_before(text, element.start));
            return edits.push(Replacement::delete(line_above(first), line_above(kept)));
        }
        (0..first_kept).for_each(|position| self.remove_with_gap(position, position + 1, edits));
    }

    /// Removes an element with the gap before the one at `after_gap`, but for any comment there.
    fn remove_with_gap(&self, position: usize, after_gap: usize, edits: &mut Vec<Replacement>) {
        let (text, element) = (self.text, self.elements[position]);
        let gap = Span::new(self.elements[after_gap - 1].end, self.elements[after_gap].start);
        if self.is_plain_gap(after_gap) {
            return edits
                .push(Replacement::delete(gap.start.min(element.start), gap.end.max(element.end)));
        }
        let start = next_token(text, gap.start).min(gap.end);
        let is_marked = text[start..gap.end].to_ascii_lowercase().starts_with(self.mark);
        let mark = Span::new(start, start + if is_marked { self.mark.len() } else { 0 });
        let whole = Span::new(mark.start.min(element.start), mark.end.max(element.end));
        let between = &text[mark.end.min(element.end)..mark.start.max(element.start)];
        if !mark.is_empty() && between.trim_ascii().is_empty() {
            edits.push(deletion(text, whole));
        } else {
            edits.extend([deletion(text, element), Replacement::new(mark, "")]);
        }
    }
}
