//! The OBO format: version 1.4, and 1.0 and 1.2 as they are found.
//!
//! The mapping to OWL is that of the OBO 1.4 specification, with the IRIs that the OWL API gives
//! to ids and tags. The text is passed over twice, since what an id means depends on Typedefs that
//! stand at the end of the file. The parser is our own: `fastobo` stops at the first fault, and
//! refuses much of what released ontologies hold.

mod directives;
mod ids;
mod mapping;
mod owl_axioms;
mod spelling;
mod stanzas;
mod survey;
mod tags;
mod values;

use self::survey::Survey;
use crate::reading::{KindLookup, Parsed, ParsedBody, ReadContext, Reading};

pub fn parse(text: &str, context: &ReadContext) -> Parsed {
    let Survey { preamble, kinds, ids, reading } = Survey::of(text, context);
    let has_imports = !preamble.imports.is_empty();
    Parsed { preamble, kinds, body: Box::new(OboBody { ids, has_imports, reading }) }
}

struct OboBody {
    ids: ids::IdResolver,
    has_imports: bool,
    /// What the header's directives and `owl-axioms` gave.
    reading: Reading,
}

impl ParsedBody for OboBody {
    fn finish(
        self: Box<Self>,
        text: &str,
        context: &ReadContext,
        others: &mut KindLookup,
    ) -> Reading {
        let OboBody { ids, has_imports, reading } = *self;
        mapping::OboMapper::new(text, context, others, ids, has_imports, reading).map_document()
    }
}
