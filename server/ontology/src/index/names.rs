//! A file's labels or synonyms in one lower-case text, which a search runs through at memory speed.

use memchr::memmem::Finder;
use owl_lsp_syntax::ItemId;
use owl_lsp_terms::Term;

#[derive(Clone, Copy)]
struct NameRecord {
    /// Where it ends in the text. It starts where the one before it ends.
    end: u32,
    item: ItemId,
    entity: Term,
    is_removed: bool,
}

#[derive(Default)]
pub(crate) struct NameTable {
    text: String,
    names: Vec<NameRecord>,
    removed_count: usize,
}

/// Where in a name a query was found, from the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum MatchPosition {
    NameStart,
    WordStart,
    InsideWord,
}

/// A label or synonym that holds every word of a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NameMatch {
    pub position: MatchPosition,
    pub length: usize,
    pub entity: Term,
    pub item: ItemId,
}

impl NameTable {
    pub fn insert(&mut self, item: ItemId, entity: Term, name: &str) {
        let start = self.text.len();
        if name.is_ascii() {
            self.text.push_str(name);
            self.text[start..].make_ascii_lowercase();
        } else {
            self.text.push_str(&name.to_lowercase());
        }
        self.text.push('\n');
        self.names.push(NameRecord {
            end: self.text.len() as u32,
            item,
            entity,
            is_removed: false,
        });
    }

    pub fn remove(&mut self, item: ItemId) {
        // The name being typed is the last one, and leaves no gap.
        if self.names.pop_if(|name| name.item == item && !name.is_removed).is_some() {
            self.text.truncate(self.start(self.names.len()));
        } else if let Some(name) = self.names.iter_mut().rfind(|n| n.item == item && !n.is_removed)
        {
            name.is_removed = true;
            self.removed_count += 1;
        }
        if self.removed_count * 2 > self.names.len() {
            let old = std::mem::take(self);
            for (index, name) in old.names.iter().enumerate().filter(|(_, name)| !name.is_removed) {
                self.insert(name.item, name.entity, old.text_of(index));
            }
        }
    }

    pub fn append(
        &mut self,
        later: NameTable,
        item: impl Fn(ItemId) -> ItemId,
        term: impl Fn(Term) -> Term,
    ) {
        let shift = self.text.len() as u32;
        self.text.push_str(&later.text);
        self.names.extend(later.names.into_iter().map(|name| NameRecord {
            end: name.end + shift,
            item: item(name.item),
            entity: term(name.entity),
            ..name
        }));
    }

    /// Each name with its entity. Removed ones may be among them.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Term, &str)> {
        self.names.iter().enumerate().map(|(index, name)| (name.entity, self.text_of(index)))
    }

    fn start(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(0, |previous| self.names[previous].end as usize)
    }

    fn text_of(&self, index: usize) -> &str {
        &self.text[self.start(index)..self.names[index].end as usize - 1]
    }

    /// Visits the names that hold all of `words`, which are in lower case.
    pub fn search(&self, words: &[&str], mut visit: impl FnMut(NameMatch)) {
        let longest = words.iter().max_by_key(|word| word.len()).copied().unwrap_or_default();
        let finder = Finder::new(longest);
        let mut index = 0;
        while index < self.names.len() {
            let start = self.start(index);
            let Some(found) = finder.find(&self.text.as_bytes()[start..]) else { return };
            // The search has just read this much text, so stepping over its names costs less.
            while self.names[index].end as usize <= start + found {
                index += 1;
            }
            let (name, text) = (self.names[index], self.text_of(index));
            if !name.is_removed && (words.len() < 2 || words.iter().all(|word| text.contains(word)))
            {
                let first = words.first().copied().unwrap_or_default();
                let at = if words.len() < 2 {
                    start + found - self.start(index)
                } else {
                    text.find(first).unwrap_or(0)
                };
                let position = match text[..at.min(text.len())].chars().next_back() {
                    None => MatchPosition::NameStart,
                    Some(before) if before.is_alphanumeric() => MatchPosition::InsideWord,
                    Some(_) => MatchPosition::WordStart,
                };
                visit(NameMatch {
                    position,
                    length: text.len(),
                    entity: name.entity,
                    item: name.item,
                });
            }
            index += 1;
        }
    }
}
