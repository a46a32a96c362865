//! The values of a property: literals, references, nested nodes, lists and maps.

use std::borrow::Cow;

use owl_lsp_syntax::{ProblemKind, Span};
use owl_lsp_terms::{Term, vocabulary};
use smallvec::SmallVec;

use super::active_context::{
    ActiveContext, ContextScope, ExpandedName, MapContainer, NamePosition, TermDefinition,
    ValueCoercion,
};
use super::json::{JsonKind, JsonMember, JsonValue};
use super::keywords::JsonLdKeyword;
use super::nodes::{ExpandedObject, JsonLdNode, PropertyOfNode};
use super::{JsonLdReader, OrLost, PartLost};
use crate::rdf::RdfNode;

type JsonLdNodes = SmallVec<[JsonLdNode; 2]>;

/// All that decides what a value means.
#[derive(Clone, Copy)]
struct ValueSetting<'d, 'a> {
    active: ActiveContext,
    definition: Option<&'d TermDefinition<'a>>,
    is_remark: bool,
    is_in_list: bool,
    is_in_map: bool,
    /// What the key of a map calls a node that has no `@id`.
    id: Option<JsonLdNode>,
}

impl<'a> JsonLdReader<'a> {
    pub(super) fn property_values(
        &mut self,
        mut property: PropertyOfNode,
        member: JsonMember<'a>,
        active: ActiveContext,
    ) -> OrLost {
        let definition =
            self.contexts.definition(active, &member.key.string().unwrap_or_default()).cloned();
        let is_remark = self.vocabulary.is_remark(property.predicate);
        let definition = definition.as_deref();
        let setting = ValueSetting {
            active,
            definition,
            is_remark,
            is_in_list: false,
            is_in_map: false,
            id: None,
        };
        property.is_reverse ^= definition.is_some_and(|it| it.is_reverse);
        let (value, mut nodes) = (member.value, JsonLdNodes::new());
        let result = match definition {
            Some(it) if it.coercion == ValueCoercion::Json => {
                self.json_literal(value).map(|it| nodes.push(it))
            }
            Some(it)
                if it.is_list
                    && value.kind() != JsonKind::Null
                    && !self.is_list_object(value, active) =>
            {
                self.list(value, setting).map(|it| nodes.push(it))
            }
            Some(TermDefinition { map: Some(map), .. }) if value.kind() == JsonKind::Object => {
                let read = |result: OrLost, entry| {
                    self.map_entry(*map, entry, setting, &mut nodes).and(result)
                };
                value.members().fold(Ok(()), read)
            }
            _ => self.values(value, setting, &mut nodes),
        };
        let result =
            nodes.into_iter().fold(result, |result, it| self.push_triple(property, it).and(result));
        if is_remark { Ok(()) } else { result }
    }

    fn is_list_object(&mut self, value: JsonValue<'a>, active: ActiveContext) -> bool {
        value
            .members()
            .any(|it| self.expand_key(active, it.key) == ExpandedName::Keyword(JsonLdKeyword::List))
    }

    /// Adds all that can be read to `nodes`.
    fn values(
        &mut self,
        value: JsonValue<'a>,
        setting: ValueSetting<'_, 'a>,
        nodes: &mut JsonLdNodes,
    ) -> OrLost {
        let read = |result: OrLost, element: JsonValue<'a>| {
            self.nested(element, |reader| reader.value(element, setting, nodes)).and(result)
        };
        value.elements().fold(Ok(()), read)
    }

    fn value(
        &mut self,
        value: JsonValue<'a>,
        setting: ValueSetting<'_, 'a>,
        nodes: &mut JsonLdNodes,
    ) -> OrLost {
        match value.kind() {
            JsonKind::Null => {}
            JsonKind::Lost => return Err(PartLost),
            JsonKind::UnclosedString => return Err(self.note_unclosed(value, setting)),
            JsonKind::Array if setting.is_in_list => nodes.push(self.list(value, setting)?),
            JsonKind::Array => self.values(value, setting, nodes)?,
            JsonKind::Object => {
                let object = self.expand_object(
                    value,
                    setting.active,
                    setting.definition,
                    setting.is_in_map,
                )?;
                let inner = ValueSetting { active: object.active, is_in_map: false, ..setting };
                if let Some(content) = object.get(JsonLdKeyword::Value) {
                    // A stray member that holds names or nodes may be a triple of the subject.
                    let is_plain = |it: JsonMember| {
                        it.value.kind() == JsonKind::String && !it.key.written().contains(':')
                    };
                    self.is_in_remark = setting.is_remark && value.members().all(is_plain);
                    let literal = self.value_object(&object, content, setting);
                    self.is_in_remark = false;
                    nodes.extend(literal?);
                } else if let Some(members) = object.get(JsonLdKeyword::List) {
                    self.allow_only(&object, &[JsonLdKeyword::List])?;
                    nodes.push(self.list(members, inner)?);
                } else if let Some(members) = object.get(JsonLdKeyword::Set) {
                    self.allow_only(&object, &[JsonLdKeyword::Set])?;
                    self.values(members, inner, nodes)?;
                } else if setting.definition.is_some_and(|it| it.is_graph)
                    && object.get(JsonLdKeyword::Graph).is_none()
                {
                    self.node(&object, None)?;
                    let unnamed = || JsonLdNode {
                        node: RdfNode::Blank(self.graph.new_blank_node()),
                        span: value.span(),
                    };
                    nodes.push(setting.id.unwrap_or_else(unnamed));
                    self.warn(
                        ProblemKind::NonstandardSyntax,
                        value.short_span(),
                        "all named graphs are read as one",
                    );
                } else {
                    nodes.push(self.node(&object, setting.id)?);
                }
            }
            _ => nodes.push(self.scalar(value, setting)?),
        }
        Ok(())
    }

    fn note_unclosed(&mut self, string: JsonValue, setting: ValueSetting) -> PartLost {
        if setting.is_remark {
            self.unclosed_remarks.insert(string.span());
        }
        PartLost
    }

    fn scalar(
        &mut self,
        value: JsonValue<'a>,
        setting: ValueSetting<'_, 'a>,
    ) -> OrLost<JsonLdNode> {
        let active =
            self.with_scoped_context(setting.active, setting.definition, ContextScope::Inherited)?;
        let coercion = setting.definition.map_or(ValueCoercion::None, |it| it.coercion);
        let node = match coercion {
            ValueCoercion::Name(position) if value.kind() == JsonKind::String => {
                self.named_node(active, value, position)?
            }
            ValueCoercion::Datatype(datatype) => {
                RdfNode::Literal(self.literal(value, Some(datatype), ""))
            }
            _ => {
                let own = setting.definition.and_then(|it| it.language.as_deref());
                let language = own.or(self.contexts.layer(active).defaults.language.as_deref());
                RdfNode::Literal(self.literal(value, None, language.unwrap_or_default()))
            }
        };
        Ok(JsonLdNode { node, span: value.span() })
    }

    /// `value` is a string, a number or a truth value.
    fn literal(&self, value: JsonValue, datatype: Option<Term>, language: &str) -> Term {
        let (lexical, natural) = match value.string() {
            Some(string) if datatype.is_none() => {
                return self.context.string_literal(&string, language);
            }
            Some(string) => (string, vocabulary::STRING),
            None if value.kind() == JsonKind::Boolean => {
                (value.written().into(), vocabulary::BOOLEAN)
            }
            None => self.number(value.written(), datatype),
        };
        self.context.typed_literal(&lexical, datatype.unwrap_or(natural))
    }

    /// The lexical form, and the datatype that the number has if none is given.
    fn number<'w>(&self, written: &'w str, datatype: Option<Term>) -> (Cow<'w, str>, Term) {
        let (integer, double) = (self.vocabulary.integer, self.vocabulary.double);
        let number: f64 = written.parse().unwrap_or_default();
        if number.fract() == 0.0 && number.abs() < 1e21 && datatype != Some(double) {
            let is_exact = !written.contains(['.', 'e', 'E']) && number != 0.0;
            return (
                if is_exact { written.into() } else { format!("{:.0}", number + 0.0).into() },
                integer,
            );
        }
        // The standard's `1.5E0` would be no `xsd:decimal` at all.
        if datatype.is_some_and(|it| it != double) || number.is_infinite() {
            return (written.into(), double);
        }
        let canonical = format!("{number:E}");
        (
            if canonical.contains('.') { canonical } else { canonical.replace('E', ".0E") }.into(),
            double,
        )
    }

    fn json_literal(&mut self, value: JsonValue) -> OrLost<JsonLdNode> {
        if value.is_lost() {
            return Err(PartLost);
        }
        let datatype = self.context.terms.iri("http://www.w3.org/1999/02/22-rdf-syntax-ns#JSON");
        let node = RdfNode::Literal(self.context.typed_literal(value.written(), datatype));
        Ok(JsonLdNode { node, span: value.span() })
    }

    fn value_object(
        &mut self,
        object: &ExpandedObject<'a>,
        content: JsonValue<'a>,
        setting: ValueSetting,
    ) -> OrLost<Option<JsonLdNode>> {
        use JsonLdKeyword::{Direction, Json, Language, Type, Value};
        let datatype = match object.get(Type) {
            Some(written) => {
                self.allow_only(object, &[Value, Type])?;
                let name = self.string(written)?;
                match self.expand(object.for_types, &name, written.span(), NamePosition::Type) {
                    ExpandedName::Keyword(Json) => return self.json_literal(content).map(Some),
                    ExpandedName::Iri(datatype) => Some(datatype),
                    _ => return Err(self.expected(written, "a datatype")),
                }
            }
            None => self.allow_only(object, &[Value, Language, Direction]).map(|()| None)?,
        };
        if let Some(direction) = object.get(Direction) {
            self.warn_of_direction(direction);
        }
        let language = object.get(Language).map_or(Ok(None), |it| self.string_or_null(it))?;
        match content.kind() {
            JsonKind::Null => return Ok(None),
            JsonKind::UnclosedString => return Err(self.note_unclosed(content, setting)),
            JsonKind::String => {}
            JsonKind::Number | JsonKind::Boolean if language.is_none() => {}
            _ => return Err(self.expected(content, "a string")),
        }
        let node = RdfNode::Literal(self.literal(content, datatype, &language.unwrap_or_default()));
        Ok(Some(JsonLdNode { node, span: object.json.span() }))
    }

    pub(super) fn warn_of_direction(&mut self, place: JsonValue) {
        self.warn(
            ProblemKind::UnmappedContent,
            place.short_span(),
            "the direction of text is not read",
        );
    }

    fn list(
        &mut self,
        members: JsonValue<'a>,
        setting: ValueSetting<'_, 'a>,
    ) -> OrLost<JsonLdNode> {
        let mut nodes = JsonLdNodes::new();
        let setting = ValueSetting { is_in_list: true, id: None, ..setting };
        self.whole(|reader| reader.values(members, setting, &mut nodes))?;
        let span = members.span();
        let mut rest = RdfNode::Iri(self.vocabulary.nil);
        for member in nodes.into_iter().rev() {
            let subject = JsonLdNode { node: RdfNode::Blank(self.graph.new_blank_node()), span };
            let link = |predicate| PropertyOfNode {
                subject,
                predicate,
                key: member.span,
                is_reverse: false,
            };
            self.push_triple(link(self.vocabulary.first), member)?;
            self.push_triple(
                link(self.vocabulary.rest),
                JsonLdNode { node: rest, span: member.span },
            )?;
            rest = subject.node;
        }
        Ok(JsonLdNode { node: rest, span })
    }

    fn map_entry(
        &mut self,
        map: MapContainer,
        entry: JsonMember<'a>,
        mut setting: ValueSetting<'_, 'a>,
        nodes: &mut JsonLdNodes,
    ) -> OrLost {
        let (name, key, active) =
            (entry.key.string().ok_or(PartLost)?, entry.key.span(), setting.active);
        let is_none = name == "@none"
            || self
                .contexts
                .definition(active, &name)
                .is_some_and(|it| it.name == ExpandedName::Keyword(JsonLdKeyword::None));
        setting.is_in_map = true;
        if matches!(map, MapContainer::Id | MapContainer::Type) {
            setting.active = self.contexts.layer(active).previous.unwrap_or(active);
        }
        let mut added = None;
        match map {
            MapContainer::Language => {
                return self.language_entry(if is_none { "" } else { &name }, entry.value, nodes);
            }
            _ if is_none => {}
            MapContainer::Id => {
                setting.id = Some(JsonLdNode {
                    node: self.named_node(active, entry.key, NamePosition::Id)?,
                    span: key,
                });
            }
            MapContainer::Type => {
                let definition = self.contexts.definition(setting.active, &name).cloned();
                setting.active = self.with_scoped_context(
                    setting.active,
                    definition.as_deref(),
                    ContextScope::Inherited,
                )?;
                let node = self.named_node(active, entry.key, NamePosition::Type)?;
                added = Some((self.vocabulary.rdf_type, JsonLdNode { node, span: key }));
            }
            MapContainer::Index => {
                if let Some(index) = setting.definition.and_then(|it| it.index) {
                    added = Some(self.index_as_property(index, entry.key, setting)?);
                }
            }
        }
        let before = nodes.len();
        let result = self.values(entry.value, setting, nodes);
        if let Some((predicate, value)) = added {
            nodes[before..]
                .iter()
                .try_for_each(|&subject| self.describe_by_key(subject, predicate, value, key))?;
        }
        result
    }

    fn index_as_property(
        &mut self,
        index: JsonValue<'a>,
        key: JsonValue<'a>,
        setting: ValueSetting<'_, 'a>,
    ) -> OrLost<(Term, JsonLdNode)> {
        let ExpandedName::Iri(predicate) = self.expand_key(setting.active, index) else {
            return Err(self.expected(index, "a property"));
        };
        let definition =
            self.contexts.definition(setting.active, &index.string().unwrap_or_default()).cloned();
        let value =
            self.scalar(key, ValueSetting { definition: definition.as_deref(), ..setting })?;
        Ok((predicate, value))
    }

    fn describe_by_key(
        &mut self,
        subject: JsonLdNode,
        predicate: Term,
        value: JsonLdNode,
        key: Span,
    ) -> OrLost {
        if matches!(subject.node, RdfNode::Literal(_)) {
            return Err(self.error(ProblemKind::Syntax, subject.span, "expected a node here"));
        }
        self.push_triple(PropertyOfNode { subject, predicate, key, is_reverse: false }, value)
    }

    fn language_entry(
        &mut self,
        language: &str,
        strings: JsonValue<'a>,
        nodes: &mut JsonLdNodes,
    ) -> OrLost {
        for string in strings.elements() {
            if let Some(lexical) = self.string_or_null(string)? {
                let node = RdfNode::Literal(self.context.string_literal(&lexical, language));
                nodes.push(JsonLdNode { node, span: string.span() });
            }
        }
        Ok(())
    }
}
