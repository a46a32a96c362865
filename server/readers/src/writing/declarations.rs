//! A document's entities, and the declarations that they lack.

use owl_lsp_terms::{EntityKind, Keyword, Node, Term, Terms, vocabulary};
use rustc_hash::FxHashSet;

use super::document::{DocumentStatement, ImportedEntities, Origin};
use super::order::OwlApiOrder;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct SignatureEntity {
    pub iri: Term,
    pub kind: EntityKind,
}

/// Sorted by IRI.
pub(super) fn signature(
    statements: &[DocumentStatement],
    order: &OwlApiOrder,
) -> Vec<SignatureEntity> {
    let mut entities = FxHashSet::default();
    for statement in statements {
        for &term in std::iter::once(&statement.axiom).chain(&statement.annotations) {
            collect(term, order.terms, &mut entities);
        }
    }
    let mut entities = Vec::from_iter(entities);
    entities.sort_by(|a, b| order.compare(a.iri, b.iri).then(a.kind.cmp(&b.kind)));
    entities
}

fn collect(term: Term, terms: &Terms, entities: &mut FxHashSet<SignatureEntity>) {
    let mut add = |iri, kind| entities.extend([SignatureEntity { iri, kind }]);
    let Some((Keyword::Annotation, [inner @ .., property, value])) = terms.applied(term) else {
        return terms.for_each_entity(term, &mut add);
    };
    add(*property, EntityKind::AnnotationProperty);
    if let Node::Literal { datatype, .. } = terms.node(*value) {
        add(datatype, EntityKind::Datatype);
    }
    inner.iter().for_each(|&annotation| collect(annotation, terms, entities));
}

/// An IRI that is used as two kinds that exclude each other is left undeclared.
pub(super) fn add_missing(
    statements: &mut Vec<DocumentStatement>,
    signature: &[SignatureEntity],
    terms: &Terms,
    imported: &dyn ImportedEntities,
) {
    use EntityKind::*;
    let stated: FxHashSet<Term> = statements.iter().map(|it| it.axiom).collect();
    for puns in signature.chunk_by(|a, b| a.iri == b.iri) {
        let count =
            |kinds: &[EntityKind]| puns.iter().filter(|it| kinds.contains(&it.kind)).count();
        if count(&[ObjectProperty, DataProperty, AnnotationProperty]) > 1
            || count(&[Class, Datatype]) > 1
        {
            continue;
        }
        for &entity @ SignatureEntity { iri, kind } in puns {
            let axiom = terms.apply(Keyword::Declaration, &[terms.apply(kind.keyword(), &[iri])]);
            if !stated.contains(&axiom)
                && !is_built_in(entity, terms)
                && !imported.declared_kinds(iri).contains(kind)
            {
                let (annotations, origin) = (Vec::new(), Origin::Added);
                statements.push(DocumentStatement { axiom, annotations, origin });
            }
        }
    }
}

/// Whether OWL 2 itself declares it. Others of the reserved vocabulary, such as `xsd:date`, need a
/// declaration.
fn is_built_in(entity: SignatureEntity, terms: &Terms) -> bool {
    let names = match entity.kind {
        EntityKind::Class => "Thing Nothing",
        EntityKind::ObjectProperty => "topObjectProperty bottomObjectProperty",
        EntityKind::DataProperty => "topDataProperty bottomDataProperty",
        EntityKind::AnnotationProperty => {
            "label comment seeAlso isDefinedBy deprecated versionInfo priorVersion \
             backwardCompatibleWith incompatibleWith"
        }
        EntityKind::Datatype => {
            "Literal PlainLiteral XMLLiteral langString real rational string normalizedString \
             token language Name NCName NMTOKEN decimal integer nonNegativeInteger \
             nonPositiveInteger positiveInteger negativeInteger long int short byte unsignedLong \
             unsignedInt unsignedShort unsignedByte double float boolean hexBinary base64Binary \
             anyURI dateTime dateTimeStamp"
        }
        EntityKind::Individual => return false,
    };
    terms.iri_of(entity.iri).is_some_and(|iri| {
        vocabulary::is_built_in(iri) && names.split(' ').any(|it| it == vocabulary::local_name(iri))
    })
}
