//! The built-in IRIs, which have the same [`Term`] in every store.

use crate::Term;

macro_rules! built_in {
    ($($name:ident = $iri:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($name,)* }
        $(pub const $name: Term = Term::from_index(Position::$name as usize);)*
        pub(crate) const IRIS: &[&str] = &[$($iri,)*];
    };
}

built_in! {
    THING = "http://www.w3.org/2002/07/owl#Thing",
    NOTHING = "http://www.w3.org/2002/07/owl#Nothing",
    TOP_OBJECT_PROPERTY = "http://www.w3.org/2002/07/owl#topObjectProperty",
    BOTTOM_OBJECT_PROPERTY = "http://www.w3.org/2002/07/owl#bottomObjectProperty",
    TOP_DATA_PROPERTY = "http://www.w3.org/2002/07/owl#topDataProperty",
    BOTTOM_DATA_PROPERTY = "http://www.w3.org/2002/07/owl#bottomDataProperty",
    LITERAL = "http://www.w3.org/2000/01/rdf-schema#Literal",
    PLAIN_LITERAL = "http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral",
    STRING = "http://www.w3.org/2001/XMLSchema#string",
}
