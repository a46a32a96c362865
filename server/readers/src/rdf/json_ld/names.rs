//! Terms, compact IRIs and relative IRIs to what they stand for.

use std::borrow::Cow;

use owl_lsp_syntax::{Prefixes, Problem, ProblemKind, Span, excerpt};

use super::active_context::{ActiveContext, ExpandedName, NamePosition};
use super::json::{JsonKind, JsonMember, JsonValue};
use super::keywords::{JsonLdKeyword, has_keyword_form, similar_keyword};
use super::{JsonLdReader, OrLost, PartLost};
use crate::rdf::RdfNode;
use crate::xml::has_scheme;

/// Any other word before a colon without `//` is more likely a prefix that was never defined.
const SCHEMES: [&str; 14] = [
    "urn", "mailto", "tag", "file", "data", "tel", "did", "doi", "info", "geo", "ark", "news",
    "jar", "hdl",
];

/// Keys that hold prose in every vocabulary.
const REMARK_KEYS: [&str; 12] = [
    "label",
    "comment",
    "comments",
    "title",
    "description",
    "definition",
    "note",
    "notes",
    "preflabel",
    "altlabel",
    "schema",
    "",
];

impl<'a> JsonLdReader<'a> {
    #[inline]
    pub(super) fn expand_key(&mut self, active: ActiveContext, key: JsonValue<'a>) -> ExpandedName {
        let Some(name) = key.string() else { return ExpandedName::Unreadable };
        if let Some(keyword) = JsonLdKeyword::from_word(&name) {
            return ExpandedName::Keyword(keyword);
        }
        let place: (ActiveContext, Cow<'a, str>) = (active, name);
        if let Some(&known) = self.expanded_keys.get(&place) {
            return known;
        }
        let expanded = self.expand(active, &place.1, key.span(), NamePosition::Key);
        self.expanded_keys.insert(place, expanded);
        expanded
    }

    pub(super) fn expand(
        &mut self,
        active: ActiveContext,
        name: &str,
        span: Span,
        position: NamePosition,
    ) -> ExpandedName {
        if has_keyword_form(name) {
            return JsonLdKeyword::from_word(name)
                .map_or(ExpandedName::Unmapped, ExpandedName::Keyword);
        }
        if position != NamePosition::Id
            && let Some(definition) = self.contexts.definition(active, name)
        {
            return definition.name;
        }
        self.expand_undefined(active, name, span, position)
    }

    /// For a name that is not itself a term.
    pub(super) fn expand_undefined(
        &mut self,
        active: ActiveContext,
        name: &str,
        span: Span,
        position: NamePosition,
    ) -> ExpandedName {
        match name.split_once(':') {
            Some(("_", label)) => {
                return ExpandedName::Blank(self.graph.labelled_blank_node(label));
            }
            Some((_, rest)) if rest.starts_with("//") && has_scheme(name) => {
                return self.iri(name, span);
            }
            Some((prefix, local)) => {
                if let Some(expanded) = self.expand_prefixed(active, prefix, local, span) {
                    return expanded;
                } else if has_scheme(name) {
                    return self.with_undefined_prefix(prefix, local, span);
                }
            }
            None => {}
        }
        let defaults = &self.contexts.layer(active).defaults;
        let iri = match (position, &defaults.vocabulary, &defaults.base) {
            (NamePosition::Key | NamePosition::Type, Some(vocabulary), _) => {
                [vocabulary, name].concat()
            }
            (NamePosition::Type | NamePosition::Id, _, Some(base)) => {
                base.resolve_unchecked(name).into_inner()
            }
            _ => return ExpandedName::Unmapped,
        };
        self.iri(&iri, span)
    }

    fn expand_prefixed(
        &mut self,
        active: ActiveContext,
        prefix: &str,
        local: &str,
        span: Span,
    ) -> Option<ExpandedName> {
        let definition = self.contexts.definition(active, prefix)?;
        let namespace = match definition.name {
            ExpandedName::Iri(namespace) => self.context.terms.iri_of(namespace)?,
            ExpandedName::Unreadable => return Some(ExpandedName::Unreadable),
            _ => return None,
        };
        match definition.is_prefix {
            Some(true) => {}
            None if !self.contexts.layer(active).defaults.is_version_1_1 => {
                let message = format!(
                    "`{}` is read as a prefix, as in JSON-LD 1.0; version 1.1 needs `\"@prefix\": true`",
                    excerpt(prefix)
                );
                self.warn(ProblemKind::NonstandardSyntax, span, &message);
            }
            _ => return None,
        }
        Some(self.iri(&[namespace, local].concat(), span))
    }

    /// The standard takes `owl:Class` for a full IRI, and so would lose all that OWL says.
    fn with_undefined_prefix(&mut self, prefix: &str, local: &str, span: Span) -> ExpandedName {
        if SCHEMES.contains(&prefix) {
            return self.iri(&[prefix, ":", local].concat(), span);
        }
        let is_standard = matches!(prefix, "owl" | "rdf" | "rdfs" | "xsd");
        let namespace =
            is_standard.then(|| Prefixes::default().get(prefix).map(str::to_owned)).flatten();
        if !self.has_remote_context {
            let reading =
                namespace.as_ref().map_or("the start of a full IRI".into(), |it| format!("<{it}>"));
            let message = format!(
                "no context defines the prefix `{}:`; it is read as {reading}",
                excerpt(prefix)
            );
            self.graph.problems.add_once(&message, Problem::assumed_prefix(span, &message));
        }
        self.iri(&(namespace.unwrap_or_else(|| format!("{prefix}:")) + local), span)
    }

    fn iri(&mut self, iri: &str, span: Span) -> ExpandedName {
        if memchr::memchr(b' ', iri.as_bytes()).is_some() {
            self.warn(
                ProblemKind::NonstandardSyntax,
                span,
                "an IRI may not hold a space; it is kept",
            );
        }
        ExpandedName::Iri(self.context.terms.iri(iri))
    }

    /// The node that a string names.
    pub(super) fn named_node(
        &mut self,
        active: ActiveContext,
        value: JsonValue<'a>,
        position: NamePosition,
    ) -> OrLost<RdfNode> {
        let name = self.string(value)?;
        match self.expand(active, &name, value.span(), position) {
            ExpandedName::Iri(iri) => Ok(RdfNode::Iri(iri)),
            ExpandedName::Blank(node) => Ok(RdfNode::Blank(node)),
            ExpandedName::Unreadable => Err(PartLost),
            _ => {
                let message =
                    format!("`{}` stands for no IRI, so what uses it is not read", excerpt(&name));
                Err(self.error(ProblemKind::UnmappedContent, value.span(), &message))
            }
        }
    }

    /// For a member whose key is neither a keyword nor an IRI. The standard drops it.
    pub(super) fn report_unread_key(
        &mut self,
        member: JsonMember<'a>,
        expanded: ExpandedName,
    ) -> OrLost {
        let name = member.key.string().unwrap_or_default();
        let (shown, span) = (excerpt(&name), member.key.span());
        let is_prose = member.value.elements().all(|it| it.kind() == JsonKind::String);
        let word = name.trim_matches(|it: char| !it.is_alphanumeric()).to_lowercase();
        let is_harmless = expanded == ExpandedName::Null
            || member.value.kind() == JsonKind::Null
            || (is_prose && REMARK_KEYS.contains(&&*word));
        let mut message = match expanded {
            ExpandedName::Unreadable => return Err(PartLost),
            ExpandedName::Unmapped if self.has_remote_context => {
                return if is_harmless { Ok(()) } else { Err(PartLost) };
            }
            ExpandedName::Null => format!("the context maps `{shown}` to null, so it is not read"),
            ExpandedName::Blank(_) => {
                format!("`{shown}` is a blank node, which cannot be a property")
            }
            ExpandedName::Keyword(_) => format!("`{shown}` means nothing here"),
            _ => format!("no context defines `{shown}`, so it is not read"),
        };
        if is_harmless {
            self.warn(ProblemKind::UnmappedContent, span, &message);
            return Ok(());
        }
        if let Some(similar) = similar_keyword(&name).filter(|_| expanded == ExpandedName::Unmapped)
        {
            message += &format!("; did you mean `{similar}`?");
        }
        Err(self.error(ProblemKind::UnmappedContent, span, &message))
    }
}
