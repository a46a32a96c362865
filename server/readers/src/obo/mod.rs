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
mod rereading;
mod spelling;
mod stanzas;
mod survey;
mod tags;
mod values;

use self::mapping::{HeaderSettings, OboMapper};
use self::rereading::OboRereader;
use self::stanzas::StanzaReader;
use self::survey::{Survey, SurveyedNames};
use crate::reading::{KindLookup, Parsed, ParsedBody, ReadContext, Reading, Rereader};

pub fn parse(text: &str, context: &ReadContext) -> Parsed {
    let Survey { preamble, kinds, names, reading } = Survey::of(text, context);
    Parsed { preamble, kinds, body: Box::new(OboBody { names, reading }) }
}

struct OboBody {
    names: SurveyedNames,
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
        self.finish_for_edits(text, context, others).0
    }

    fn finish_for_edits(
        self: Box<Self>,
        text: &str,
        context: &ReadContext,
        others: &mut KindLookup,
    ) -> (Reading, Option<Box<dyn Rereader>>) {
        let (OboBody { mut names, reading }, mut settings) = (*self, HeaderSettings::default());
        let mapper = OboMapper::new(text, context, others, &mut names, &mut settings, reading);
        let (mut reading, keys) = mapper.map([StanzaReader::new(text, context)]);
        let rereader = OboRereader::new(text, context, names, settings, keys, &mut reading);
        (reading, rereader.map(|it| Box::new(it) as _))
    }
}
