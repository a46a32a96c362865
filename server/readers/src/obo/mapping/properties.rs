//! The property that a relation's id, a tag or a qualifier stands for.

use std::borrow::Cow;

use owl_lsp_syntax::{Problem, ProblemKind, Span, excerpt};
use owl_lsp_terms::{EntityKind, Keyword, Term, vocabulary};

use super::OboMapper;
use crate::obo::ids::{OBO, OBO_IN_OWL};
use crate::obo::spelling::nearest_qualifier;
use crate::obo::tags::{LogicalQualifier, OboTag};
use crate::obo::values::OboToken;
use crate::reading::EntityKinds;
use crate::reading::rereading::PartKey;

#[derive(Clone, Copy)]
pub struct Relation {
    pub iri: Term,
    pub has_typedef: bool,
    pub is_class_level: bool,
    pub is_macro: bool,
}

#[derive(Clone, Copy)]
pub struct TagProperty {
    pub iri: Term,
    /// For a qualifier, the logical one that it may be a misspelling of.
    pub resembles: Option<LogicalQualifier>,
    /// Its declaration and its label, which each use claims. Only for a text that will be edited.
    implied: [Option<Term>; 2],
}

/// A tag's property, and the label that the OWL API gives it.
struct VocabularyEntry {
    namespace: &'static str,
    name: &'static str,
    label: &'static str,
}

fn vocabulary_entry(tag: &str) -> Option<VocabularyEntry> {
    let (namespace, name, label) = match tag {
        "def" => (OBO, "IAO_0000115", "definition"),
        "expand_expression_to" => (OBO, "IAO_0000424", "expand expression to"),
        "expand_assertion_to" => (OBO, "IAO_0000425", "expand assertion to"),
        "is_anti_symmetric" => (OBO, "IAO_0000427", "antisymmetric property"),
        "replaced_by" => (OBO, "IAO_0100001", "term replaced by"),
        "created_by" => (OBO_IN_OWL, "created_by", "created by"),
        "creation_date" => (OBO_IN_OWL, "creation_date", "creation date"),
        "format-version" => (OBO_IN_OWL, "hasOBOFormatVersion", "has_obo_format_version"),
        "namespace" => (OBO_IN_OWL, "hasOBONamespace", "has_obo_namespace"),
        "xref" => (OBO_IN_OWL, "hasDbXref", "database_cross_reference"),
        "alt_id" => (OBO_IN_OWL, "hasAlternativeId", "has_alternative_id"),
        "subset" => (OBO_IN_OWL, "inSubset", "in_subset"),
        "scope" => (OBO_IN_OWL, "hasScope", "has_scope"),
        "BROAD" => (OBO_IN_OWL, "hasBroadSynonym", "has_broad_synonym"),
        "NARROW" => (OBO_IN_OWL, "hasNarrowSynonym", "has_narrow_synonym"),
        "EXACT" => (OBO_IN_OWL, "hasExactSynonym", "has_exact_synonym"),
        "RELATED" => (OBO_IN_OWL, "hasRelatedSynonym", "has_related_synonym"),
        "has_synonym_type" => (OBO_IN_OWL, "hasSynonymType", "has_synonym_type"),
        "subsetdef" => (OBO_IN_OWL, "SubsetProperty", "subset_property"),
        "synonymtypedef" => (OBO_IN_OWL, "SynonymTypeProperty", "synonym_type_property"),
        "namespace-id-rule" => (OBO_IN_OWL, "NamespaceIdRule", "namespace-id-rule"),
        _ => return None,
    };
    Some(VocabularyEntry { namespace, name, label })
}

fn is_its_own_label(tag: &str) -> bool {
    matches!(tag, "id" | "shorthand" | "consider" | "logical-definition-view-relation")
        || tag.starts_with("treat-xrefs-as-")
}

impl<'a> OboMapper<'a, '_> {
    pub(super) fn relation(&mut self, id: &OboToken<'a>) -> Relation {
        if let Some(&known) = self.relations.get(&*id.text) {
            return known;
        }
        let iri = self.names.ids.property(self.context.terms, &id.text);
        let typedef = self.names.ids.typedef(&id.text);
        let relation = Relation {
            iri,
            has_typedef: typedef.is_some(),
            is_class_level: typedef.is_some_and(|it| it.is_class_level),
            is_macro: typedef.is_some_and(|it| it.is_macro),
        };
        self.relations.insert(id.text.clone(), relation);
        relation
    }

    /// A relation in a logical axiom.
    pub(super) fn noted_object_property(&mut self, id: &OboToken<'a>) -> Relation {
        let relation = self.relation(id);
        self.note_name(relation.iri, id);
        if self.names.typedef_kinds.get(&relation.iri) == Some(&EntityKind::AnnotationProperty) {
            let id_text = excerpt(&id.text);
            let message = format!("`{id_text}` is a metadata tag, but is read as a relation here");
            self.warn(ProblemKind::NonstandardSyntax, id.span, &message);
        } else if !relation.has_typedef && OboTag::from_word(&id.text).is_logical() {
            let message =
                format!("`{0}` is read as a relation here; did you mean the tag `{0}:`?", id.text);
            self.reading.problems.add_once(&message, Problem::unmapped(id.span, &message));
        } else if self.names.has_imports && !relation.has_typedef && !id.text.contains(':') {
            let message = format!(
                "`{}` has no `[Typedef]` in this file, so it is not the relation of that name \
                 in an import",
                excerpt(&id.text)
            );
            self.warn(ProblemKind::NonstandardSyntax, id.span, &message);
        }
        relation
    }

    /// Whether a `relationship` with it is an annotation.
    pub(super) fn is_metadata_tag(&mut self, id: &OboToken<'a>) -> bool {
        let iri = self.relation(id).iri;
        if let Some(&kind) = self.names.typedef_kinds.get(&iri) {
            return kind == EntityKind::AnnotationProperty;
        }
        let kinds = self.kinds_without_typedef(iri, id.span);
        let is_built_in = self.context.terms.iri_of(iri).is_some_and(is_built_in_annotation);
        let only_annotates = is_built_in
            || (kinds.contains(EntityKind::AnnotationProperty)
                && !kinds.contains(EntityKind::ObjectProperty));
        if only_annotates {
            let message = format!(
                "`{}` is an annotation property, so this is read as an annotation; \
                 give it a `[Typedef]` with `is_metadata_tag: true`",
                excerpt(&id.text)
            );
            self.warn(ProblemKind::NonstandardSyntax, id.span, &message);
        }
        only_annotates
    }

    pub(super) fn is_logical_property(&mut self, iri: Term, span: Span) -> bool {
        if let Some(&kind) = self.names.typedef_kinds.get(&iri) {
            return kind == EntityKind::ObjectProperty;
        }
        let kinds = self.kinds_without_typedef(iri, span);
        kinds.contains(EntityKind::ObjectProperty)
            || kinds.contains(EntityKind::DataProperty)
            || (kinds.is_empty() && self.names.used_relations.contains(&iri))
    }

    fn kinds_without_typedef(&mut self, iri: Term, span: Span) -> EntityKinds {
        self.add_key(span, PartKey::Mentions(iri));
        let embedded = self.names.embedded_kinds.get(&iri).copied().unwrap_or_default();
        embedded.union(self.others.kinds(iri))
    }

    pub(super) fn warn_if_macro(&mut self, relation: Relation, id: &OboToken) {
        if relation.is_macro {
            let message = format!(
                "the macro of `{}` is not expanded, so its uses are read as they stand",
                excerpt(&id.text)
            );
            let problem = Problem::warning(ProblemKind::UnmappedContent, id.span, message);
            self.reading.problems.add_once("macro of a relation", problem.lossless());
        }
    }

    pub(super) fn tag_property(&mut self, tag: &'a str, span: Span) -> Term {
        self.tag_or_qualifier(Cow::Borrowed(tag), span).iri
    }

    pub(super) fn tag_or_qualifier(&mut self, tag: Cow<'a, str>, span: Span) -> TagProperty {
        let known = self.tag_properties.get(&*tag).copied();
        let property = known.unwrap_or_else(|| self.first_use_of_tag(tag, span));
        for axiom in property.implied.into_iter().flatten() {
            self.add_key(span, PartKey::Claims(axiom, self.claim_rank));
        }
        property
    }

    /// It declares the property, and labels it.
    fn first_use_of_tag(&mut self, tag: Cow<'a, str>, span: Span) -> TagProperty {
        let (terms, entry) = (self.context.terms, vocabulary_entry(&tag));
        let iri = match (&*tag, &entry) {
            ("name", _) => vocabulary::LABEL,
            ("comment", _) => vocabulary::COMMENT,
            ("is_obsolete", _) => vocabulary::DEPRECATED,
            (_, Some(entry)) => terms.iri(&[entry.namespace, entry.name].concat()),
            (custom, None) => self.names.ids.custom_tag(terms, custom),
        };
        let (expects_edits, mut implied) = (self.context.expects_edits(), [None; 2]);
        if !self.names.typedef_kinds.contains_key(&iri) {
            self.imply_declaration(iri, EntityKind::AnnotationProperty, span);
            implied[0] =
                expects_edits.then(|| self.declaration(iri, EntityKind::AnnotationProperty));
        }
        if let Some(label) = entry.map(|it| it.label).or(is_its_own_label(&tag).then_some(&tag)) {
            let arguments = [vocabulary::LABEL, iri, self.string(label)];
            let axiom = self.apply(Keyword::AnnotationAssertion, &arguments);
            self.reading.statements.push(axiom, &[], span);
            implied[1] = expects_edits.then_some(axiom);
        }
        let property = TagProperty { iri, resembles: nearest_qualifier(&tag), implied };
        self.tag_properties.insert(tag, property);
        property
    }
}

fn is_built_in_annotation(iri: &str) -> bool {
    let name = iri.strip_prefix("http://www.w3.org/2000/01/rdf-schema#");
    matches!(name, Some("seeAlso" | "isDefinedBy" | "comment" | "label"))
}
