//! Objects, and the triples of those that are nodes.
//!
//! A node without `@id` and a list are kept or dropped as a whole, since a part of a class
//! expression could say more than all of it.

use owl_lsp_syntax::{MAX_NESTING, ProblemKind, Span, excerpt};
use owl_lsp_terms::Term;
use smallvec::SmallVec;

use super::active_context::{
    ActiveContext, ContextScope, ExpandedName, NamePosition, TermDefinition,
};
use super::json::{JsonKind, JsonMember, JsonValue};
use super::keywords::JsonLdKeyword;
use super::{JsonLdReader, OrLost, PartLost};
use crate::rdf::{RdfNode, Triple};

/// A level of a class expression may take a node, an array, a list object and another array.
const DEEPEST_JSON: usize = 4 * MAX_NESTING + 100;

#[derive(Clone, Copy)]
pub(super) struct JsonLdNode {
    pub node: RdfNode,
    pub span: Span,
}

/// An object with its keys expanded.
pub(super) struct ExpandedObject<'a> {
    pub json: JsonValue<'a>,
    pub members: SmallVec<[(ExpandedName, JsonMember<'a>); 4]>,
    pub active: ActiveContext,
    /// Without the contexts that its types bring.
    pub for_types: ActiveContext,
}

impl<'a> ExpandedObject<'a> {
    pub fn get(&self, keyword: JsonLdKeyword) -> Option<JsonValue<'a>> {
        self.members.iter().find(|it| it.0 == ExpandedName::Keyword(keyword)).map(|it| it.1.value)
    }
}

/// A subject and a property that await their objects.
#[derive(Clone, Copy)]
pub(super) struct PropertyOfNode {
    pub subject: JsonLdNode,
    pub predicate: Term,
    pub key: Span,
    pub is_reverse: bool,
}

impl<'a> JsonLdReader<'a> {
    #[inline]
    pub(super) fn nested<T>(
        &mut self,
        value: JsonValue,
        read: impl FnOnce(&mut Self) -> OrLost<T>,
    ) -> OrLost<T> {
        self.context.poll().map_err(|_| PartLost)?;
        if self.depth == DEEPEST_JSON {
            let message = format!("values nest deeper than the limit of {DEEPEST_JSON} levels");
            return Err(self.error(ProblemKind::Limit, value.short_span(), &message));
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    /// Takes back the triples of `read` if it loses a part.
    #[inline]
    pub(super) fn whole<T>(&mut self, read: impl FnOnce(&mut Self) -> OrLost<T>) -> OrLost<T> {
        let before = self.graph.triples.len();
        read(self).inspect_err(|PartLost| self.graph.triples.truncate(before))
    }

    /// Nodes that are the value of no property.
    pub(super) fn graph_members(&mut self, members: JsonValue<'a>, active: ActiveContext) {
        for member in members.elements() {
            let _ = self.nested(member, |reader| reader.graph_member(member, active));
        }
    }

    fn graph_member(&mut self, member: JsonValue<'a>, active: ActiveContext) -> OrLost {
        match member.kind() {
            JsonKind::Null => {}
            JsonKind::Array => self.graph_members(member, active),
            JsonKind::Object => {
                let object = self.expand_object(member, active, None, false)?;
                if let Some(set) = object.get(JsonLdKeyword::Set) {
                    self.allow_only(&object, &[JsonLdKeyword::Set])?;
                    self.graph_members(set, object.active);
                } else if object
                    .get(JsonLdKeyword::Value)
                    .or(object.get(JsonLdKeyword::List))
                    .is_some()
                {
                    return Err(self.report_free_value(member));
                } else {
                    self.node(&object, None)?;
                }
            }
            _ => return Err(self.report_free_value(member)),
        }
        Ok(())
    }

    fn report_free_value(&mut self, value: JsonValue) -> PartLost {
        self.expected(value, "a node rather than a value")
    }

    /// `property` is the term whose value it is.
    pub(super) fn expand_object(
        &mut self,
        json: JsonValue<'a>,
        mut active: ActiveContext,
        property: Option<&TermDefinition<'a>>,
        keeps_context: bool,
    ) -> OrLost<ExpandedObject<'a>> {
        if let Some(previous) = self.contexts.layer(active).previous.filter(|_| !keeps_context) {
            let keys: Vec<_> = json.members().map(|it| self.expand_key(active, it.key)).collect();
            let is_reference = keys == [ExpandedName::Keyword(JsonLdKeyword::Id)];
            if !is_reference && !keys.contains(&ExpandedName::Keyword(JsonLdKeyword::Value)) {
                active = previous;
            }
        }
        active = self.with_scoped_context(active, property, ContextScope::Inherited)?;
        for member in json.members().filter(|it| it.key.written() == "\"@context\"") {
            active = self.with_embedded_context(active, member.value)?;
        }
        let members = json.members().map(|it| (self.expand_key(active, it.key), it)).collect();
        let mut object = ExpandedObject { json, members, active, for_types: active };
        if active != ActiveContext::INITIAL {
            self.apply_contexts_of_types(&mut object)?;
        }
        Ok(object)
    }

    fn apply_contexts_of_types(&mut self, object: &mut ExpandedObject<'a>) -> OrLost {
        let types =
            object.members.iter().filter(|it| it.0 == ExpandedName::Keyword(JsonLdKeyword::Type));
        let names = types.flat_map(|it| it.1.value.elements()).filter_map(JsonValue::string);
        let with_context = |name: std::borrow::Cow<'a, str>| {
            let definition = self.contexts.definition(object.for_types, &name)?;
            definition.context.is_some().then(|| (name, definition.clone()))
        };
        let mut scoped: Vec<_> = names.filter_map(with_context).collect();
        scoped.sort_by(|left, right| left.0.cmp(&right.0));
        for (_, definition) in &scoped {
            object.active =
                self.with_scoped_context(object.active, Some(definition), ContextScope::OneNode)?;
        }
        if !scoped.is_empty() {
            for (name, member) in &mut object.members {
                *name = self.expand_key(object.active, member.key);
            }
        }
        Ok(())
    }

    /// `id` is what the key of a map calls it.
    pub(super) fn node(
        &mut self,
        object: &ExpandedObject<'a>,
        id: Option<JsonLdNode>,
    ) -> OrLost<JsonLdNode> {
        let mut ids = SmallVec::<[JsonLdNode; 1]>::new();
        self.collect_ids(object, &mut ids)?;
        if let Some(other) = ids.iter().find(|it| it.node != ids[0].node) {
            return Err(self.error(
                ProblemKind::Syntax,
                other.span,
                "this node has an `@id` already",
            ));
        }
        let has_graph = object.get(JsonLdKeyword::Graph).is_some();
        let Some(subject) = ids.first().copied().or(id) else {
            let node = RdfNode::Blank(self.graph.new_blank_node());
            let subject = JsonLdNode { node, span: object.json.span() };
            // A whole document often has no `@id`.
            if has_graph || self.depth == 1 && object.get(JsonLdKeyword::Context).is_some() {
                return self.node_members(object, subject).map(|()| subject);
            }
            return self.whole(|reader| reader.node_members(object, subject)).map(|()| subject);
        };
        self.named_graphs += usize::from(has_graph);
        if has_graph && self.named_graphs > 1 {
            self.warn(
                ProblemKind::NonstandardSyntax,
                subject.span,
                "all named graphs are read as one",
            );
        }
        let _ = self.node_members(object, subject);
        let is_described_here =
            matches!(subject.node, RdfNode::Blank(_)) && object.members.len() > 1;
        Ok(if is_described_here {
            JsonLdNode { span: object.json.span(), ..subject }
        } else {
            subject
        })
    }

    fn collect_ids(
        &mut self,
        object: &ExpandedObject<'a>,
        ids: &mut SmallVec<[JsonLdNode; 1]>,
    ) -> OrLost {
        for &(name, JsonMember { key, value }) in &object.members {
            if name == ExpandedName::Keyword(JsonLdKeyword::Id) {
                let node = self.named_node(object.active, value, NamePosition::Id)?;
                ids.push(JsonLdNode { node, span: value.span() });
            } else if name == ExpandedName::Keyword(JsonLdKeyword::Nest) {
                self.for_each_nest(object, JsonMember { key, value }, |reader, nest| {
                    reader.collect_ids(nest, ids)
                })?;
            }
        }
        Ok(())
    }

    fn for_each_nest(
        &mut self,
        object: &ExpandedObject<'a>,
        member: JsonMember<'a>,
        mut read: impl FnMut(&mut Self, &ExpandedObject<'a>) -> OrLost,
    ) -> OrLost {
        let definition = self
            .contexts
            .definition(object.active, &member.key.string().unwrap_or_default())
            .cloned();
        member.value.elements().try_for_each(|nest| {
            if nest.kind() != JsonKind::Object {
                return Err(self.expected(nest, "properties in braces"));
            }
            let nest = self.expand_object(nest, object.active, definition.as_deref(), true)?;
            self.nested(nest.json, |reader| read(reader, &nest))
        })
    }

    /// Reads all members, even after one is lost.
    fn node_members(&mut self, object: &ExpandedObject<'a>, subject: JsonLdNode) -> OrLost {
        self.warn_of_repeated_keys(object);
        let read = |result: OrLost, &(name, member)| {
            self.node_member(object, subject, name, member).and(result)
        };
        object.members.iter().fold(Ok(()), read)
    }

    fn node_member(
        &mut self,
        object: &ExpandedObject<'a>,
        subject: JsonLdNode,
        name: ExpandedName,
        member: JsonMember<'a>,
    ) -> OrLost {
        use JsonLdKeyword::*;
        let key = member.key.span();
        match name {
            ExpandedName::Iri(predicate) => {
                let property = PropertyOfNode { subject, predicate, key, is_reverse: false };
                self.property_values(property, member, object.active)
            }
            ExpandedName::Keyword(Id | Context | Index) => Ok(()),
            ExpandedName::Keyword(Type) => {
                let predicate = self.vocabulary.rdf_type;
                let property = PropertyOfNode { subject, predicate, key, is_reverse: false };
                let read = |result: OrLost, class: JsonValue<'a>| {
                    let node = self.named_node(object.for_types, class, NamePosition::Type)?;
                    self.push_triple(property, JsonLdNode { node, span: class.span() }).and(result)
                };
                member.value.elements().fold(Ok(()), read)
            }
            ExpandedName::Keyword(Graph | Included) => {
                self.graph_members(member.value, object.active);
                Ok(())
            }
            ExpandedName::Keyword(Nest) => self
                .for_each_nest(object, member, |reader, nest| reader.node_members(nest, subject)),
            ExpandedName::Keyword(Reverse) => {
                self.reverse_properties(subject, member.value, object.active)
            }
            _ => self.report_unread_key(member, name),
        }
    }

    fn reverse_properties(
        &mut self,
        subject: JsonLdNode,
        properties: JsonValue<'a>,
        active: ActiveContext,
    ) -> OrLost {
        if properties.kind() != JsonKind::Object {
            return Err(self.expected(properties, "properties in braces"));
        }
        let object = self.expand_object(properties, active, None, true)?;
        let read = |result: OrLost, &(name, member): &(ExpandedName, JsonMember<'a>)| match name {
            ExpandedName::Iri(predicate) => {
                let property =
                    PropertyOfNode { subject, predicate, key: member.key.span(), is_reverse: true };
                self.property_values(property, member, object.active).and(result)
            }
            ExpandedName::Keyword(JsonLdKeyword::Context) => result,
            _ => self.report_unread_key(member, name).and(result),
        };
        object.members.iter().fold(Ok(()), read)
    }

    /// Other readers keep only the last.
    fn warn_of_repeated_keys(&mut self, object: &ExpandedObject<'a>) {
        if object.members.len() < 2 {
            return;
        }
        let keys = object.members.iter().map(|it| it.1.key).filter(|it| !it.is_lost());
        let mut keys: SmallVec<[_; 16]> =
            keys.map(|it| (it.written().len(), it.written(), it.span())).collect();
        keys.sort_unstable();
        for pair in keys.windows(2).filter(|pair| pair[0].1 == pair[1].1) {
            let message =
                format!("the key {} is repeated; all its values are read", excerpt(pair[1].1));
            self.warn(ProblemKind::NonstandardSyntax, pair[1].2, &message);
        }
    }

    /// For an object that is a value, a list or a set.
    pub(super) fn allow_only(
        &mut self,
        object: &ExpandedObject<'a>,
        allowed: &[JsonLdKeyword],
    ) -> OrLost {
        let mut seen = SmallVec::<[JsonLdKeyword; 4]>::new();
        for &(name, member) in &object.members {
            match name {
                ExpandedName::Keyword(JsonLdKeyword::Context | JsonLdKeyword::Index) => {}
                ExpandedName::Keyword(it) if allowed.contains(&it) && !seen.contains(&it) => {
                    seen.push(it)
                }
                ExpandedName::Keyword(_) | ExpandedName::Iri(_) => {
                    let message = format!(
                        "{} cannot stand with the other keys here",
                        excerpt(member.key.written())
                    );
                    return Err(self.error(ProblemKind::Syntax, member.key.span(), &message));
                }
                _ => self.report_unread_key(member, name)?,
            }
        }
        Ok(())
    }

    pub(super) fn push_triple(&mut self, property: PropertyOfNode, value: JsonLdNode) -> OrLost {
        let (subject, object) = match value.node {
            _ if !property.is_reverse => (property.subject, value),
            RdfNode::Literal(_) => {
                return Err(self.error(
                    ProblemKind::Syntax,
                    value.span,
                    "a reverse property needs a node here",
                ));
            }
            _ => (value, property.subject),
        };
        let span = Span::new(
            property.key.start.min(value.span.start),
            property.key.end.max(value.span.end),
        );
        self.graph.triples.push(Triple {
            subject: subject.node,
            predicate: property.predicate,
            object: object.node,
            span: span.into(),
            subject_span: subject.span.into(),
            predicate_span: property.key.into(),
            object_span: object.span.into(),
        });
        Ok(())
    }
}
