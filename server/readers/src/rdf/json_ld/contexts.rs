//! Applies the `@context` of a node or a term to the active context.

use std::borrow::Cow;
use std::rc::Rc;

use owl_lsp_syntax::{ProblemKind, excerpt};
use oxiri::Iri;
use rustc_hash::FxHashMap;

use super::active_context::{
    ActiveContext, ContextApplication, ContextLayer, ContextScope, ExpandedName, LocalContextKey,
    NamePosition, TermDefinition,
};
use super::json::{JsonKind, JsonMember, JsonValue};
use super::term_definitions::PendingTerms;
use super::{JsonLdReader, OrLost, PartLost};
use crate::rdf::shorthands::LONGEST_NAMESPACE;
use crate::xml::has_scheme;

/// Each lookup may pass through all layers.
const MOST_LAYERS: usize = 100;

impl<'a> JsonLdReader<'a> {
    /// The context of a node's own `@context`.
    pub(super) fn with_embedded_context(
        &mut self,
        active: ActiveContext,
        local: JsonValue<'a>,
    ) -> OrLost<ActiveContext> {
        let key = LocalContextKey::Text(local.written());
        self.with_context(
            ContextApplication { active, local: key, scope: ContextScope::Inherited },
            local,
        )
    }

    /// The context that a term brings with it, if any.
    pub(super) fn with_scoped_context(
        &mut self,
        active: ActiveContext,
        definition: Option<&TermDefinition<'a>>,
        scope: ContextScope,
    ) -> OrLost<ActiveContext> {
        let Some(local) = definition.and_then(|it| it.context) else { return Ok(active) };
        let key = LocalContextKey::Place(local.span());
        self.with_context(ContextApplication { active, local: key, scope }, local)
    }

    fn with_context(
        &mut self,
        application: ContextApplication<'a>,
        local: JsonValue<'a>,
    ) -> OrLost<ActiveContext> {
        if let Some(&known) = self.contexts.applied.get(&application) {
            return Ok(known);
        }
        let active = application.active;
        let below = self.contexts.layer(active);
        let left = self
            .contexts
            .values_left_to_read
            .checked_sub(local.size() + local.written().len() / 64);
        let Some(left) = left.filter(|_| below.height < MOST_LAYERS) else {
            let message = "contexts are applied within each other too often to be read";
            return Err(self.error(ProblemKind::Limit, local.short_span(), message));
        };
        let propagates = local.get("@propagate").map(|it| it.written() == "true");
        let propagates = propagates.unwrap_or(application.scope == ContextScope::Inherited);
        let layer = ContextLayer {
            defaults: below.defaults.clone(),
            terms: FxHashMap::default(),
            previous: below.previous.or((!propagates).then_some(active)),
            below: Some(active),
            height: below.height + 1,
        };
        let result = ActiveContext(self.contexts.layers.len());
        self.contexts.layers.push(layer);
        self.contexts.values_left_to_read = left;
        self.contexts.applied.insert(application, result);
        for part in local.elements() {
            match part.kind() {
                JsonKind::Object => self.read_context(result, part),
                JsonKind::String => self.report_remote_context(part),
                JsonKind::Null => {
                    let defaults = self.contexts.layer(ActiveContext::INITIAL).defaults.clone();
                    let layer = self.contexts.layer_mut(result);
                    let previous = layer.previous.filter(|_| !propagates);
                    *layer = ContextLayer { defaults, previous, ..ContextLayer::default() };
                }
                _ => drop(self.expected(part, "a context in braces")),
            }
        }
        Ok(result)
    }

    fn report_remote_context(&mut self, address: JsonValue) {
        self.has_remote_context = true;
        let message = format!(
            "the context {} is not fetched, so its terms are not read; paste it in here",
            excerpt(address.written())
        );
        self.error(ProblemKind::UnmappedContent, address.short_span(), &message);
    }

    fn read_context(&mut self, active: ActiveContext, local: JsonValue<'a>) {
        if let Some(address) = local.get("@import") {
            self.report_remote_context(address);
        }
        self.contexts.layer_mut(active).defaults.is_version_1_1 |= local.get("@version").is_some();
        for key in ["@base", "@vocab", "@language"] {
            if let Some(value) = local.get(key) {
                let _ = self.set_default(active, key, value);
            }
        }
        let mut pending = PendingTerms::default();
        let mut in_order = Vec::new();
        for JsonMember { key, value } in local.members() {
            match key.string() {
                None => {}
                Some(term) => match &*term {
                    "@base" | "@vocab" | "@language" | "@import" | "@version" | "@propagate"
                    | "@protected" | "@type" => {}
                    "@direction" => self.warn_of_direction(key),
                    _ if super::keywords::has_keyword_form(&term) => {
                        let message = format!("a context cannot define `{}`", excerpt(&term));
                        self.error(ProblemKind::Syntax, key.span(), &message);
                    }
                    _ => {
                        pending.insert(term.clone(), JsonMember { key, value });
                        in_order.push(term);
                    }
                },
            }
        }
        for term in in_order {
            if self.context.poll().is_ok() {
                self.define_term(active, &term, &mut pending, 0);
            }
        }
    }

    fn set_default(&mut self, active: ActiveContext, key: &str, value: JsonValue<'a>) -> OrLost {
        let written = self.string_or_null(value)?;
        let mut defaults = self.contexts.layer(active).defaults.clone();
        match (key, written) {
            ("@language", language) => defaults.language = language.map(Rc::from),
            ("@base", None) => defaults.base = None,
            ("@base", Some(reference)) => {
                let base = match &defaults.base {
                    Some(base) if !has_scheme(&reference) => base.resolve_unchecked(&reference),
                    _ => Iri::parse_unchecked(reference.into_owned()),
                };
                self.check_namespace_length(&base, value)?;
                defaults.base = has_scheme(&base).then(|| Rc::new(base));
            }
            (_, None) => defaults.vocabulary = None,
            (_, Some(name)) => {
                let ExpandedName::Iri(iri) =
                    self.expand(active, &name, value.span(), NamePosition::Type)
                else {
                    return Err(self.expected(value, "an IRI"));
                };
                let namespace = self.context.terms.iri_of(iri).unwrap_or_default();
                self.check_namespace_length(namespace, value)?;
                if self.graph.prefixes.get("").is_none() {
                    self.graph.prefixes.insert("", namespace);
                }
                defaults.vocabulary = Some(namespace.into());
            }
        }
        self.contexts.layer_mut(active).defaults = defaults;
        Ok(())
    }

    pub(super) fn check_namespace_length(&mut self, namespace: &str, value: JsonValue) -> OrLost {
        if namespace.len() <= LONGEST_NAMESPACE {
            return Ok(());
        }
        let message = format!("an IRI in a context may have at most {LONGEST_NAMESPACE} bytes");
        Err(self.error(ProblemKind::Limit, value.short_span(), &message))
    }

    pub(super) fn expected(&mut self, found: JsonValue, wanted: &str) -> PartLost {
        if !found.is_lost() {
            self.error(ProblemKind::Syntax, found.short_span(), &format!("expected {wanted} here"));
        }
        PartLost
    }

    pub(super) fn string(&mut self, value: JsonValue<'a>) -> OrLost<Cow<'a, str>> {
        value.string().ok_or_else(|| self.expected(value, "a string"))
    }

    pub(super) fn string_or_null(&mut self, value: JsonValue<'a>) -> OrLost<Option<Cow<'a, str>>> {
        if value.kind() == JsonKind::Null { Ok(None) } else { self.string(value).map(Some) }
    }
}
