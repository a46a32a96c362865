//! The entities that OWL has without a declaration.

use owl_lsp_terms::EntityKind;

/// Their prefixed names, with spaces between.
pub fn built_ins(kind: EntityKind) -> &'static str {
    match kind {
        EntityKind::Class => "owl:Thing owl:Nothing",
        EntityKind::ObjectProperty => "owl:topObjectProperty owl:bottomObjectProperty",
        EntityKind::DataProperty => "owl:topDataProperty owl:bottomDataProperty",
        EntityKind::AnnotationProperty => {
            "rdfs:label rdfs:comment rdfs:seeAlso rdfs:isDefinedBy owl:deprecated owl:versionInfo \
             owl:priorVersion owl:backwardCompatibleWith owl:incompatibleWith"
        }
        EntityKind::Datatype => {
            "xsd:string xsd:integer xsd:decimal xsd:boolean xsd:double xsd:float xsd:dateTime \
             xsd:dateTimeStamp xsd:anyURI xsd:nonNegativeInteger xsd:positiveInteger \
             xsd:nonPositiveInteger xsd:negativeInteger xsd:long xsd:int xsd:short xsd:byte \
             xsd:unsignedLong xsd:unsignedInt xsd:unsignedShort xsd:unsignedByte \
             xsd:normalizedString xsd:token xsd:language xsd:Name xsd:NCName xsd:NMTOKEN \
             xsd:hexBinary xsd:base64Binary owl:real owl:rational rdfs:Literal rdf:PlainLiteral \
             rdf:langString rdf:XMLLiteral"
        }
        EntityKind::Individual => "",
    }
}
