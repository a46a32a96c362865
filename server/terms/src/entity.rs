//! The six kinds of named thing.

use crate::Keyword;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum EntityKind {
    Class,
    ObjectProperty,
    DataProperty,
    AnnotationProperty,
    Individual,
    Datatype,
}

impl EntityKind {
    pub const ALL: [EntityKind; 6] = [
        EntityKind::Class,
        EntityKind::ObjectProperty,
        EntityKind::DataProperty,
        EntityKind::AnnotationProperty,
        EntityKind::Individual,
        EntityKind::Datatype,
    ];

    pub fn noun(self) -> &'static str {
        self.with_article().split_once(' ').map_or("", |(_, noun)| noun)
    }

    pub fn with_article(self) -> &'static str {
        match self {
            EntityKind::Class => "a class",
            EntityKind::ObjectProperty => "an object property",
            EntityKind::DataProperty => "a data property",
            EntityKind::AnnotationProperty => "an annotation property",
            EntityKind::Individual => "an individual",
            EntityKind::Datatype => "a datatype",
        }
    }

    /// The keyword that declares an entity of this kind.
    pub fn keyword(self) -> Keyword {
        match self {
            EntityKind::Class => Keyword::Class,
            EntityKind::ObjectProperty => Keyword::ObjectProperty,
            EntityKind::DataProperty => Keyword::DataProperty,
            EntityKind::AnnotationProperty => Keyword::AnnotationProperty,
            EntityKind::Individual => Keyword::NamedIndividual,
            EntityKind::Datatype => Keyword::Datatype,
        }
    }
}
