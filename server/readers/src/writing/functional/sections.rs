//! Which entity's heading each statement goes under.

use owl_lsp_terms::{EntityKind, Keyword, Node, Term, Terms, vocabulary};
use rustc_hash::FxHashMap;

use crate::writing::declarations::SignatureEntity;
use crate::writing::document::DocumentStatement;

pub(crate) const BANNER_RULE: &str = "############################";

pub(crate) struct Section {
    pub kind: EntityKind,
    pub title: &'static str,
    pub heading: &'static str,
}

impl Section {
    pub fn banner(&self, line_break: &str) -> String {
        [BANNER_RULE, &format!("#   {}", self.title), BANNER_RULE].join(line_break)
    }

    /// Where there is no label, the name stands in for it.
    pub fn heading_of(&self, name: &str, label: Option<&str>, line_break: &str) -> String {
        // A lone carriage return would end the comment too.
        let label = label.unwrap_or(name).replace("\r\n", "\n");
        let label = label.replace(['\n', '\r'], &format!("{line_break}# "));
        format!("# {}: {name} ({label})", self.heading)
    }
}

pub(crate) const SECTIONS: [Section; 6] = {
    const fn section(kind: EntityKind, title: &'static str, heading: &'static str) -> Section {
        Section { kind, title, heading }
    }
    [
        section(EntityKind::AnnotationProperty, "Annotation Properties", "Annotation Property"),
        section(EntityKind::ObjectProperty, "Object Properties", "Object Property"),
        section(EntityKind::DataProperty, "Data Properties", "Data Property"),
        section(EntityKind::Datatype, "Datatypes", "Datatype"),
        section(EntityKind::Class, "Classes", "Class"),
        section(EntityKind::Individual, "Named Individuals", "Individual"),
    ]
};

#[derive(Default)]
pub(super) struct EntityBlock<'a> {
    pub annotation_assertions: Vec<&'a DocumentStatement>,
    pub axioms: Vec<&'a DocumentStatement>,
}

/// Each list keeps the order of the statements.
#[derive(Default)]
pub(super) struct Placement<'a> {
    pub ontology_annotations: Vec<&'a DocumentStatement>,
    pub declarations: Vec<&'a DocumentStatement>,
    pub blocks: FxHashMap<SignatureEntity, EntityBlock<'a>>,
    pub rest: Vec<&'a DocumentStatement>,
    /// The first label of each IRI.
    pub labels: FxHashMap<Term, &'a str>,
}

impl<'a> Placement<'a> {
    pub fn new(
        statements: &'a [DocumentStatement],
        signature: &[SignatureEntity],
        terms: &'a Terms,
    ) -> Placement<'a> {
        let positions: FxHashMap<SignatureEntity, usize> =
            signature.iter().copied().zip(0..).collect();
        let mut placement = Placement::default();
        for statement in statements {
            match statement.parts(terms) {
                (Keyword::Annotation, _) => placement.ontology_annotations.push(statement),
                (Keyword::Declaration, _) => placement.declarations.push(statement),
                (Keyword::AnnotationAssertion, &[property, iri, value]) => {
                    if let (vocabulary::LABEL, Node::Literal { lexical, .. }) =
                        (property, terms.node(value))
                    {
                        placement.labels.entry(iri).or_insert(lexical);
                    }
                    let mut puns = SECTIONS.iter().map(|it| SignatureEntity { iri, kind: it.kind });
                    match puns.find(|entity| positions.contains_key(entity)) {
                        Some(entity) => {
                            placement.block(entity).annotation_assertions.push(statement)
                        }
                        None => placement.rest.push(statement),
                    }
                }
                (keyword, arguments) => {
                    let subjects =
                        subjects(keyword, arguments).filter(|it| positions.contains_key(it));
                    if is_kept_for_the_end(keyword, arguments) {
                        // Each still gets a heading, if only an empty one.
                        subjects.for_each(|entity| _ = placement.block(entity));
                        placement.rest.push(statement);
                    } else if let Some(first) = subjects.min_by_key(|entity| positions[entity]) {
                        placement.block(first).axioms.push(statement);
                    } else {
                        placement.rest.push(statement);
                    }
                }
            }
        }
        placement
    }

    fn block(&mut self, entity: SignatureEntity) -> &mut EntityBlock<'a> {
        self.blocks.entry(entity).or_default()
    }
}

pub(crate) fn is_kept_for_the_end(keyword: Keyword, arguments: &[Term]) -> bool {
    keyword == Keyword::DifferentIndividuals
        || keyword == Keyword::DisjointClasses && arguments.len() > 2
}

/// What an axiom is about. Some of these may be expressions, which are no entities.
pub(crate) fn subjects(
    keyword: Keyword,
    arguments: &[Term],
) -> impl Iterator<Item = SignatureEntity> {
    use Keyword::*;
    let (kind, subjects) = match keyword {
        SubClassOf | DisjointUnion => (EntityKind::Class, &arguments[..1]),
        EquivalentClasses | DisjointClasses => (EntityKind::Class, arguments),
        EquivalentObjectProperties | DisjointObjectProperties | InverseObjectProperties => {
            (EntityKind::ObjectProperty, arguments)
        }
        _ if (SubObjectPropertyOf..=TransitiveObjectProperty).contains(&keyword) => {
            (EntityKind::ObjectProperty, &arguments[..1])
        }
        EquivalentDataProperties | DisjointDataProperties => (EntityKind::DataProperty, arguments),
        SubDataPropertyOf | DataPropertyDomain | DataPropertyRange | FunctionalDataProperty => {
            (EntityKind::DataProperty, &arguments[..1])
        }
        DatatypeDefinition => (EntityKind::Datatype, &arguments[..1]),
        SameIndividual | DifferentIndividuals => (EntityKind::Individual, arguments),
        _ if keyword.is_assertion() => (EntityKind::Individual, &arguments[1..2]),
        SubAnnotationPropertyOf | AnnotationPropertyDomain | AnnotationPropertyRange => {
            (EntityKind::AnnotationProperty, &arguments[..1])
        }
        _ => (EntityKind::Class, &arguments[..0]),
    };
    subjects.iter().map(move |&iri| SignatureEntity { iri, kind })
}
