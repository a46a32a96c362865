//! A file's labels and local names in order, to find an entity by the whole of a name.

use std::ops::Range;
use std::sync::OnceLock;

use owl_lsp_terms::Term;

/// Once edits have touched more entities, sorting anew is quicker than looking at each.
const MOST_CHANGED: usize = 128;

/// Made on first use. It may list names that an edit has removed.
#[derive(Default)]
pub(crate) struct SortedNames {
    table: OnceLock<KeyTable>,
    /// These may have names that the table lacks.
    changed: Vec<Term>,
}

struct KeyTable {
    text: String,
    /// Sorted by their text.
    keys: Vec<(Range<usize>, Term)>,
}

/// Shows each name of an entity to a visitor.
pub(crate) type NamesOf<'a> = &'a dyn Fn(Term, &mut dyn FnMut(&str));

impl SortedNames {
    pub fn note_change(&mut self, entity: Term) {
        if self.table.get().is_none() || self.changed.contains(&entity) {
            return;
        }
        self.changed.push(entity);
        if self.changed.len() > MOST_CHANGED {
            *self = SortedNames::default();
        }
    }

    /// Visits the keys from `first` on, for as long as they are `wanted`, each with its entity.
    pub fn visit(
        &self,
        entities: impl Iterator<Item = Term>,
        names_of: NamesOf,
        first: &str,
        is_wanted: &dyn Fn(&str) -> bool,
        visit: &mut dyn FnMut(Term, &str),
    ) {
        let KeyTable { text, keys } = self.table.get_or_init(|| KeyTable::new(entities, names_of));
        let start = keys.partition_point(|(key, _)| &text[key.clone()] < first);
        let later = keys[start..].iter().map(|(key, entity)| (*entity, &text[key.clone()]));
        later.take_while(|(_, key)| is_wanted(key)).for_each(|(entity, key)| visit(entity, key));
        for &entity in &self.changed {
            names_of(entity, &mut |name| {
                Some(name_key(name)).filter(|key| is_wanted(key)).inspect(|key| visit(entity, key));
            });
        }
    }
}

impl KeyTable {
    fn new(entities: impl Iterator<Item = Term>, names_of: NamesOf) -> KeyTable {
        let (mut text, mut keys) = (String::new(), Vec::new());
        for entity in entities {
            names_of(entity, &mut |name| {
                let start = text.len();
                push_key(&mut text, name);
                keys.push((start..text.len(), entity));
            });
        }
        keys.sort_unstable_by_key(|(key, _)| &text[key.clone()]);
        KeyTable { text, keys }
    }
}

/// What is left of a name without its case, its kind of quote marks and its way to part words.
pub(crate) fn name_key(name: &str) -> String {
    let mut key = String::with_capacity(name.len());
    push_key(&mut key, name);
    key
}

fn push_key(key: &mut String, name: &str) {
    let parts_words = |it: char| it == '_' || as_shown(it).is_whitespace();
    for (index, word) in name.trim().split(parts_words).filter(|it| !it.is_empty()).enumerate() {
        key.extend((index > 0).then_some(' '));
        for character in word.chars() {
            match character {
                '!'..='~' => key.push(character.to_ascii_lowercase()),
                '‘' | '’' => key.push('\''),
                '“' | '”' => key.push('"'),
                _ => key.extend(as_shown(character).to_lowercase()),
            }
        }
    }
}

/// What stands for the character wherever a name is shown on one line.
pub(crate) fn as_shown(character: char) -> char {
    match character {
        '\n' | '\r' | '\t' | '\u{2028}' | '\u{2029}' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}
