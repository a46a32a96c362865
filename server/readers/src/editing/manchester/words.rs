//! Names as Manchester syntax writes them, and the sections of its frames.

use owl_lsp_syntax::Prefixes;
use owl_lsp_terms::EntityKind;

use crate::editing::change::SourceText;
use crate::editing::spelling::Spelling;
use crate::manchester::keywords::{BARE_DATATYPES, Heading, OPERATORS, OTHER_XSD_DATATYPES};

pub(super) const CHARACTERISTICS: [&str; 7] = [
    "Functional",
    "InverseFunctional",
    "Reflexive",
    "Irreflexive",
    "Symmetric",
    "Asymmetric",
    "Transitive",
];

const OTHER_WORDS: &str = "o true false Thing Nothing length minLength maxLength pattern langRange \
    totalDigits fractionDigits INFf NaNf";

/// In the order in which the OWL API writes them.
pub(super) const FRAMES: [(Heading, EntityKind); 6] = [
    (Heading::AnnotationProperty, EntityKind::AnnotationProperty),
    (Heading::Datatype, EntityKind::Datatype),
    (Heading::ObjectProperty, EntityKind::ObjectProperty),
    (Heading::DataProperty, EntityKind::DataProperty),
    (Heading::Class, EntityKind::Class),
    (Heading::Individual, EntityKind::Individual),
];

/// The standard ones, in the order in which the OWL API writes them.
pub(super) fn sections_of(frame: Heading) -> &'static [Heading] {
    use Heading::*;
    match frame {
        Class => &[Annotations, EquivalentTo, SubClassOf, DisjointUnionOf, DisjointWith, HasKey],
        ObjectProperty => &[
            Annotations,
            SubPropertyOf,
            EquivalentTo,
            DisjointWith,
            SubPropertyChain,
            Characteristics,
            Domain,
            Range,
            InverseOf,
        ],
        DataProperty => &[
            Annotations,
            Characteristics,
            Domain,
            Range,
            SubPropertyOf,
            EquivalentTo,
            DisjointWith,
        ],
        AnnotationProperty => &[Annotations, SubPropertyOf, Domain, Range],
        Individual => &[Annotations, Types, Facts, SameAs, DifferentFrom],
        Datatype => &[Annotations, EquivalentTo],
        Ontology | Import => &[Annotations],
        _ => &[],
    }
}

/// Whether a word without a prefix may be something else than a name of the user's.
pub(super) fn is_ambiguous(word: &str, are_equal: impl Fn(&str, &str) -> bool) -> bool {
    let lists = OTHER_WORDS.split(' ').chain(OTHER_XSD_DATATYPES.split(' ')).chain(CHARACTERISTICS);
    let mut plain = lists
        .chain(BARE_DATATYPES.iter().copied())
        .chain(Heading::ALL.iter().map(|it| it.as_str()));
    !word.starts_with(|it: char| it.is_alphabetic() || it == '_')
        || OPERATORS.iter().any(|it| are_equal(it.0, word))
        || plain.any(|it| it == word)
}

/// Leaves out the colon of the empty prefix, where that is safe.
pub(super) fn simple(name: String) -> String {
    let local = name.strip_prefix(':').filter(|it| !is_ambiguous(it, str::eq_ignore_ascii_case));
    local.map(str::to_owned).unwrap_or(name)
}

/// An IRI as the text would write it.
pub(in crate::editing) fn name(spelling: &Spelling, iri: &str) -> String {
    let name = spelling.of(iri);
    if name.starts_with(':') && spelling.prefers_simple_names() { simple(name) } else { name }
}

/// The prefixes that a text is read with.
pub(in crate::editing) struct ManchesterNames {
    pub(super) prefixes: Prefixes,
}

impl ManchesterNames {
    pub fn new(source: &SourceText) -> ManchesterNames {
        let mut prefixes = source.prefixes.clone();
        let own = source
            .ontology_iri
            .map(|iri| if iri.ends_with(['/', '#']) { iri.to_owned() } else { format!("{iri}#") });
        for (name, assumed) in
            [("", own.as_deref()), ("dc", Some("http://purl.org/dc/elements/1.1/"))]
        {
            if let (None, Some(namespace)) = (prefixes.get(name), assumed) {
                prefixes.insert(name, namespace);
            }
        }
        ManchesterNames { prefixes }
    }

    /// The quote marks of a quoted name count as a part of it, as in its frame.
    pub fn expand(&self, written: &str) -> Option<String> {
        match written.starts_with('\'') || !written.contains(':') && !written.starts_with('<') {
            true => Some(format!("{}{}", self.prefixes.get("")?, written.replace('\\', ""))),
            false => self.prefixes.expand(written),
        }
    }
}
