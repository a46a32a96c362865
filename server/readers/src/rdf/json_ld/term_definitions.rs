//! What a context says about one term.

use std::borrow::Cow;
use std::rc::Rc;

use owl_lsp_syntax::{ProblemKind, excerpt};
use rustc_hash::FxHashMap;

use super::active_context::{
    ActiveContext, ExpandedName, MapContainer, NamePosition, TermDefinition, ValueCoercion,
};
use super::json::{JsonKind, JsonMember, JsonValue};
use super::keywords::JsonLdKeyword;
use super::{JsonLdReader, OrLost, PartLost};

const LONGEST_CHAIN_OF_TERMS: usize = 100;

/// The terms of the context being read that are not defined yet. One may build on another.
pub(super) type PendingTerms<'a> = FxHashMap<Cow<'a, str>, JsonMember<'a>>;

impl<'a> JsonLdReader<'a> {
    /// Does nothing unless `term` is pending.
    pub(super) fn define_term(
        &mut self,
        active: ActiveContext,
        term: &str,
        pending: &mut PendingTerms<'a>,
        depth: usize,
    ) {
        let Some((term, member)) = pending.remove_entry(term) else { return };
        let definition = if depth < LONGEST_CHAIN_OF_TERMS {
            let value = member.value;
            let names = [
                Some(member.key),
                Some(value),
                value.get("@id"),
                value.get("@reverse"),
                value.get("@type"),
            ];
            for name in names.into_iter().flatten().filter_map(JsonValue::string) {
                self.define_term(active, &name, pending, depth + 1);
                self.define_term(
                    active,
                    name.split(':').next().unwrap_or_default(),
                    pending,
                    depth + 1,
                );
            }
            self.read_definition(active, &term, member)
        } else {
            let message = format!(
                "terms build on each other past the limit of {LONGEST_CHAIN_OF_TERMS} steps"
            );
            Err(self.error(ProblemKind::Limit, member.key.span(), &message))
        };
        let unreadable =
            |PartLost| TermDefinition { name: ExpandedName::Unreadable, ..Default::default() };
        let definition = definition.unwrap_or_else(unreadable);
        if let (ExpandedName::Iri(iri), Some(true)) = (definition.name, definition.is_prefix) {
            self.graph.prefixes.insert(&term, self.context.terms.iri_of(iri).unwrap_or_default());
        }
        self.contexts.layer_mut(active).terms.insert(term, Rc::new(definition));
    }

    fn read_definition(
        &mut self,
        active: ActiveContext,
        term: &str,
        member: JsonMember<'a>,
    ) -> OrLost<TermDefinition<'a>> {
        let mut definition = TermDefinition::default();
        let is_simple = member.value.kind() != JsonKind::Object;
        let mut target = if is_simple { member.value } else { member.key };
        for JsonMember { key, value } in member.value.members() {
            match &*key.string().ok_or(PartLost)? {
                "@id" => target = value,
                "@reverse" => (target, definition.is_reverse) = (value, true),
                "@type" => definition.coercion = self.coercion(active, value)?,
                "@container" => self.read_containers(value, &mut definition)?,
                "@language" => {
                    definition.language = Some(self.string_or_null(value)?.unwrap_or_default())
                }
                "@context" => definition.context = Some(value),
                "@index" => definition.index = Some(value),
                "@prefix" => definition.is_prefix = Some(value.written() == "true"),
                "@direction" => self.warn_of_direction(key),
                "@nest" | "@protected" => {}
                other => {
                    let message = format!("the definition of a term has no `{}`", excerpt(other));
                    return Err(self.error(ProblemKind::Syntax, key.span(), &message));
                }
            }
        }
        if definition.map == Some(MapContainer::Type) && definition.coercion == ValueCoercion::None
        {
            definition.coercion = ValueCoercion::Name(NamePosition::Id);
        }
        definition.name = match self.string_or_null(target)? {
            None => ExpandedName::Null,
            Some(name) if name == term => {
                self.expand_undefined(active, &name, target.span(), NamePosition::Key)
            }
            Some(name) => self.expand(active, &name, target.span(), NamePosition::Key),
        };
        match definition.name {
            ExpandedName::Iri(iri) => {
                let iri = self.context.terms.iri_of(iri).unwrap_or_default();
                self.check_namespace_length(iri, target)?;
                if is_simple
                    && !term.contains([':', '/'])
                    && iri.ends_with([':', '/', '?', '#', '[', ']', '@'])
                {
                    definition.is_prefix = Some(true);
                }
            }
            ExpandedName::Unmapped if !self.has_remote_context => {
                return Err(self.expected(target, "an IRI"));
            }
            _ => {}
        }
        Ok(definition)
    }

    fn coercion(&mut self, active: ActiveContext, value: JsonValue<'a>) -> OrLost<ValueCoercion> {
        let name = self.string(value)?;
        Ok(match self.expand(active, &name, value.span(), NamePosition::Key) {
            ExpandedName::Keyword(JsonLdKeyword::Id) => ValueCoercion::Name(NamePosition::Id),
            ExpandedName::Keyword(JsonLdKeyword::Vocab) => ValueCoercion::Name(NamePosition::Type),
            ExpandedName::Keyword(JsonLdKeyword::Json) => ValueCoercion::Json,
            ExpandedName::Keyword(JsonLdKeyword::None) => ValueCoercion::None,
            ExpandedName::Iri(datatype) => ValueCoercion::Datatype(datatype),
            _ => return Err(self.expected(value, "`@id`, `@vocab` or a datatype")),
        })
    }

    fn read_containers(
        &mut self,
        containers: JsonValue<'a>,
        definition: &mut TermDefinition,
    ) -> OrLost {
        for container in containers.elements() {
            match self.string_or_null(container)?.as_deref() {
                None | Some("@set") => {}
                Some("@list") => definition.is_list = true,
                Some("@graph") => definition.is_graph = true,
                Some("@language") => definition.map = Some(MapContainer::Language),
                Some("@index") => definition.map = Some(MapContainer::Index),
                Some("@id") => definition.map = Some(MapContainer::Id),
                Some("@type") => definition.map = Some(MapContainer::Type),
                Some(_) => return Err(self.expected(container, "a container such as `@list`")),
            }
        }
        Ok(())
    }
}
