//! IRIs to the ids that a file writes for them, and the properties that tags stand for.

use std::cell::RefCell;

use owl_lsp_syntax::Prefixes;
use owl_lsp_terms::{Term, Terms, vocabulary};
use rustc_hash::FxHashMap;

use crate::obo::directives::read_directives;
use crate::obo::ids::{IdResolver, OBO, is_url};
use crate::obo::mapping::properties::vocabulary_entry;
use crate::obo::stanzas::StanzaReader;
use crate::obo::survey::Survey;
use crate::reading::{Problems, ReadContext};

pub(in crate::editing) struct OboIds {
    resolver: RefCell<IdResolver>,
    prefixes: Prefixes,
    shorthands: Vec<(String, Term)>,
    shorthand_of: FxHashMap<Term, usize>,
}

impl OboIds {
    pub fn of_text(text: &str, context: &ReadContext) -> OboIds {
        let Survey { preamble, mut names, .. } = Survey::of(text, context);
        let ids = names.ids.typedefs().iter().map(|it| it.id.clone());
        let ids: Vec<String> = ids.filter(|id| names.ids.is_shorthand(id)).collect();
        let shorthands = ids.into_iter().map(|id| (names.ids.property(context.terms, &id), id));
        let shorthands = shorthands.map(|(iri, id)| (id, iri)).collect();
        OboIds::new(names.ids, preamble.prefixes, shorthands)
    }

    /// From the start of a text, and the shorthands that a reading of all of it has shown.
    pub fn of_head(head: &str, shorthands: Vec<(String, Term)>, context: &ReadContext) -> OboIds {
        let (mut resolver, mut stanzas) = (IdResolver::default(), StanzaReader::new(head, context));
        let header = stanzas.next_stanza();
        let preamble =
            header.map(|it| read_directives(head, it, &mut resolver, &mut Problems::default()));
        OboIds::new(resolver, preamble.unwrap_or_default().prefixes, shorthands)
    }

    fn new(resolver: IdResolver, prefixes: Prefixes, shorthands: Vec<(String, Term)>) -> OboIds {
        let shorthand_of =
            shorthands.iter().enumerate().rev().map(|(index, it)| (it.1, index)).collect();
        OboIds { resolver: RefCell::new(resolver), prefixes, shorthands, shorthand_of }
    }

    pub fn prefixes(&self) -> &Prefixes {
        &self.prefixes
    }

    pub fn shorthands(&self) -> &[(String, Term)] {
        &self.shorthands
    }

    /// What an id stands for where it may be a Typedef's.
    pub fn resolve(&self, terms: &Terms, id: &str) -> Term {
        let shorthand = (!id.contains(':')).then(|| self.shorthands.iter().find(|it| it.0 == id));
        shorthand
            .flatten()
            .map_or_else(|| self.resolver.borrow_mut().property(terms, id), |it| it.1)
    }

    /// Whether the id gets its IRI from an xref of its Typedef.
    pub fn is_alias(&self, terms: &Terms, id: &str) -> bool {
        let mut resolver = self.resolver.borrow_mut();
        resolver.is_shorthand(id) || resolver.property(terms, id) != resolver.entity(terms, id)
    }

    pub fn has_typedef(&self, id: &str) -> bool {
        self.resolver.borrow().typedef(id).is_some()
    }

    pub fn is_class_level(&self, id: &str) -> bool {
        self.resolver.borrow().typedef(id).is_some_and(|it| it.is_class_level)
    }

    /// The property of a tag, a qualifier or a synonym's scope.
    pub fn tag_property(&self, terms: &Terms, tag: &str) -> Term {
        match (tag, vocabulary_entry(tag)) {
            ("name", _) => vocabulary::LABEL,
            ("comment" | "remark", _) => vocabulary::COMMENT,
            ("is_obsolete", _) => vocabulary::DEPRECATED,
            (_, Some(entry)) => terms.iri(&[entry.namespace, entry.name].concat()),
            (custom, None) => self.resolver.borrow_mut().custom_tag(terms, custom),
        }
    }

    /// Its shorthand if it has one. The id is written with its escapes.
    pub fn id(&self, terms: &Terms, iri: Term) -> Option<String> {
        let shorthand = self.shorthand_of.get(&iri).map(|&it| escaped_id(&self.shorthands[it].0));
        shorthand.or_else(|| self.plain_id(terms, iri, true))
    }

    /// The first id that is read back as `iri`.
    pub fn plain_id(&self, terms: &Terms, iri: Term, may_be_bare: bool) -> Option<String> {
        let full = terms.iri_of(iri)?;
        let declared =
            self.prefixes.iter().filter_map(|(name, it)| Some((name, full.strip_prefix(it)?)));
        let mut parts: Vec<(&str, &str)> = declared.collect();
        parts.sort_by_key(|(_, local)| local.len());
        let of_foundry =
            full.strip_prefix(OBO).and_then(|it| it.split_once("_#").or(it.rsplit_once('_')));
        parts.splice(
            0..0,
            of_foundry
                .filter(|(prefix, _)| !prefix.is_empty() && !prefix.contains(['/', '#', ':'])),
        );
        let prefixed = parts
            .into_iter()
            .filter(|it| !it.1.is_empty())
            .map(|(prefix, local)| format!("{prefix}:{local}"));
        let bare = full
            .rsplit_once('#')
            .filter(|it| may_be_bare && it.0.starts_with(OBO) && !it.1.is_empty());
        let mut ids = bare
            .map(|it| it.1.to_owned())
            .into_iter()
            .chain(prefixed)
            .chain(is_url(full).then(|| full.to_owned()));
        ids.find(|id| self.resolve(terms, id) == iri && !self.is_alias(terms, id))
            .map(|id| escaped_id(&id))
    }
}

fn escaped_id(id: &str) -> String {
    escaped(id, " !{\",;|[")
}

/// With a backslash before each of the `special` characters, and with no line break.
pub(super) fn escaped(text: &str, special: &str) -> String {
    let mut written = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\n' => written.push_str("\\n"),
            _ if character == '\\' || special.contains(character) => {
                written.extend(['\\', character])
            }
            _ => written.push(character),
        }
    }
    written
}

/// Labels as they stand after `!`.
pub(in crate::editing) fn label_comment<'a>(labels: impl Iterator<Item = &'a str>) -> String {
    Vec::from_iter(labels.flat_map(str::split_whitespace)).join(" ")
}

/// As `RO:0002131`, which says nothing without its label.
pub(in crate::editing) fn is_opaque(id: &str) -> bool {
    id.split_once(':')
        .is_some_and(|(_, local)| !local.is_empty() && local.bytes().all(|it| it.is_ascii_digit()))
}
