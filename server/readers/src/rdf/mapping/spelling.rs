//! Which word an IRI is: as the standards spell it, as their forerunners did, or nearly.

use std::sync::LazyLock;

use owl_lsp_syntax::excerpt;
use owl_lsp_terms::vocabulary;
use rustc_hash::FxHashMap;

use super::vocabulary::{Word, WordUse, standard_words};

const NAMESPACES: [(&str, &str); 5] = [
    ("owl", "http://www.w3.org/2002/07/owl#"),
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("xsd", "http://www.w3.org/2001/XMLSchema#"),
    ("swrl", "http://www.w3.org/2003/11/swrl#"),
];

/// Of the drafts of OWL 2, and of DAML+OIL.
const FORMER_NAMESPACES: [&str; 5] = [
    "http://www.w3.org/2006/12/owl11#",
    "http://www.w3.org/2006/12/owl2#",
    "http://www.daml.org/2001/03/daml+oil#",
    "http://www.daml.org/2000/12/daml+oil#",
    "http://www.w3.org/2001/10/daml+oil#",
];

/// An unknown name in a reserved namespace that holds such a stem is meant to have a logic. They
/// catch the words of the other syntaxes, such as `owl:equivalentTo`. The first that fits counts.
const STEMS: &[(&str, &str)] = &[
    ("chain", "owl:propertyChainAxiom"),
    ("disjointprop", "owl:propertyDisjointWith"),
    ("disjointunion", "owl:disjointUnionOf"),
    ("disjoint", "owl:disjointWith"),
    ("equivalentprop", "owl:equivalentProperty"),
    ("equivalent", "owl:equivalentClass"),
    ("different", "owl:differentFrom"),
    ("distinct", "owl:differentFrom"),
    ("same", "owl:sameAs"),
    ("inversefunctional", "owl:InverseFunctionalProperty"),
    ("inverse", "owl:inverseOf"),
    ("functional", "owl:FunctionalProperty"),
    ("irreflexive", "owl:IrreflexiveProperty"),
    ("reflexive", "owl:ReflexiveProperty"),
    ("asymmetric", "owl:AsymmetricProperty"),
    ("symmetric", "owl:SymmetricProperty"),
    ("transitive", "owl:TransitiveProperty"),
    ("mincard", "owl:minCardinality"),
    ("maxcard", "owl:maxCardinality"),
    ("cardinalit", "owl:cardinality"),
    ("subclass", "rdfs:subClassOf"),
    ("superclass", "rdfs:subClassOf"),
    ("subprop", "rdfs:subPropertyOf"),
    ("superprop", "rdfs:subPropertyOf"),
    ("instanceof", "rdf:type"),
    ("intersection", "owl:intersectionOf"),
    ("union", "owl:unionOf"),
    ("complement", "owl:complementOf"),
    ("somevalue", "owl:someValuesFrom"),
    ("allvalue", "owl:allValuesFrom"),
    ("onlyvalue", "owl:allValuesFrom"),
    ("propertydomain", "rdfs:domain"),
    ("propertyrange", "rdfs:range"),
];

/// Local names of the drafts and of DAML+OIL, with the words that took their place.
const FORMER_NAMES: &[(&str, &str)] = &[
    ("owl:onClass", "valuesFrom cardinalityType hasClassQ"),
    ("owl:allValuesFrom", "toClass"),
    ("owl:someValuesFrom", "hasClass"),
    ("owl:qualifiedCardinality", "cardinalityQ"),
    ("owl:minQualifiedCardinality", "minCardinalityQ"),
    ("owl:maxQualifiedCardinality", "maxCardinalityQ"),
    ("owl:datatypeComplementOf", "dataComplementOf"),
    ("owl:Restriction", "ObjectRestriction DataRestriction"),
    ("owl:DatatypeProperty", "DataProperty"),
    ("owl:NamedIndividual", "Individual"),
    ("owl:AsymmetricProperty", "AntisymmetricProperty"),
    ("owl:FunctionalProperty", "FunctionalObjectProperty FunctionalDataProperty UniqueProperty"),
    ("owl:InverseFunctionalProperty", "UnambiguousProperty"),
    ("owl:NegativePropertyAssertion", "NegativeObjectPropertyAssertion"),
    ("owl:NegativePropertyAssertion", "NegativeDataPropertyAssertion"),
    ("rdf:type", "declaredAs"),
    ("rdfs:subPropertyOf", "subObjectPropertyOf subDataPropertyOf"),
    ("rdfs:domain", "objectPropertyDomain dataPropertyDomain"),
    ("rdfs:range", "objectPropertyRange dataPropertyRange"),
    ("owl:propertyDisjointWith", "disjointObjectProperties disjointDataProperties"),
    ("owl:equivalentProperty", "equivalentObjectProperty equivalentDataProperty samePropertyAs"),
    ("owl:equivalentClass", "sameClassAs"),
    ("owl:sameAs", "sameIndividualAs"),
    ("owl:differentFrom", "differentIndividualFrom"),
    ("rdf:subject", "subject"),
    ("rdf:predicate", "predicate"),
    ("rdf:object", "object"),
];

/// No other vocabulary in wide use has their local names.
const TELLING_WORDS: [Word; 12] = [
    Word::SubClassOf,
    Word::SubPropertyOf,
    Word::EquivalentClass,
    Word::EquivalentProperty,
    Word::DisjointWith,
    Word::DifferentFrom,
    Word::OnProperty,
    Word::SomeValuesFrom,
    Word::AllValuesFrom,
    Word::IntersectionOf,
    Word::UnionOf,
    Word::ComplementOf,
];

#[derive(Clone, Copy)]
pub(super) struct StandardWord {
    /// As `owl:Class`.
    pub name: &'static str,
    pub word: Word,
}

impl StandardWord {
    fn prefix(self) -> &'static str {
        self.name.split_once(':').map_or("", |(prefix, _)| prefix)
    }

    fn local_name(self) -> &'static str {
        self.name.split_once(':').map_or("", |(_, local)| local)
    }
}

static BY_LOCAL_NAME: LazyLock<FxHashMap<&str, Vec<StandardWord>>> = LazyLock::new(|| {
    let mut words: FxHashMap<&str, Vec<StandardWord>> = FxHashMap::default();
    for standard in all_words() {
        words.entry(standard.local_name()).or_default().push(standard);
    }
    words
});

fn all_words() -> impl Iterator<Item = StandardWord> {
    standard_words().map(|(name, word)| StandardWord { name, word })
}

#[derive(Clone, Copy)]
pub(super) enum Spelling {
    Standard(Word),
    Former(StandardWord),
    /// The name is not that of this word, but close to it.
    MisspeltName(StandardWord),
    /// It would be `word` in this namespace.
    MisspeltNamespace {
        namespace: &'static str,
        word: Word,
    },
    Unknown,
}

impl Spelling {
    pub fn of(iri: &str) -> Spelling {
        for (prefix, namespace) in NAMESPACES {
            if let Some(local) = iri.strip_prefix(namespace) {
                return in_namespace(prefix, local);
            }
        }
        if let Some(local) = FORMER_NAMESPACES.iter().find_map(|it| iri.strip_prefix(it)) {
            let kept = BY_LOCAL_NAME.get(local).map(|words| words[0]);
            return kept
                .or_else(|| successor(local))
                .map_or_else(|| nearest("owl", local), Self::Former);
        }
        in_misspelt_namespace(iri).unwrap_or(Spelling::Standard(Word::Ordinary))
    }

    /// What is odd about `iri`, which is spelt so.
    pub fn describe(&self, iri: &str) -> String {
        let written = prefixed_name(iri)
            .map_or_else(|| format!("<{}>", excerpt(iri)), |it| format!("`{it}`"));
        match self {
            Spelling::Former(standard) => {
                format!("{written} is outdated; it is read as `{}`", standard.name)
            }
            Spelling::MisspeltName(standard) => {
                format!("{written} does not exist; did you mean `{}`?", standard.name)
            }
            Spelling::MisspeltNamespace { namespace, .. } => {
                format!("{written} does not exist; did you mean the namespace <{namespace}>?")
            }
            Spelling::Unknown | Spelling::Standard(_) => {
                format!("{written} does not exist; it is read as an ordinary name")
            }
        }
    }

    /// What it is read as.
    pub fn word(&self) -> Word {
        match *self {
            Spelling::Standard(word) | Spelling::Former(StandardWord { word, .. }) => word,
            Spelling::MisspeltName(StandardWord { word, .. })
            | Spelling::MisspeltNamespace { word, .. } => {
                if word.has_logic() {
                    Word::NearMiss
                } else {
                    Word::Unknown
                }
            }
            Spelling::Unknown => Word::Unknown,
        }
    }
}

/// Whether it is neither in the standard vocabulary nor like a word of it.
pub fn is_ordinary_name(iri: &str) -> bool {
    Spelling::of(iri).word() == Word::Ordinary && namesake(iri).is_none()
}

/// The telling word that has the same local name, in whichever namespace.
pub(super) fn namesake(iri: &str) -> Option<Word> {
    let local = vocabulary::local_name(iri);
    TELLING_WORDS.into_iter().find(|word| word.name().rsplit(':').next() == Some(local))
}

pub fn is_built_in_annotation(iri: &str) -> bool {
    matches!(Spelling::of(iri), Spelling::Standard(Word::BuiltInAnnotation))
}

/// As `owl:Class`: to be of this type is only a declaration.
pub fn is_declaring_type(iri: &str) -> bool {
    let word = Spelling::of(iri).word();
    word.usage() == WordUse::Type && !word.has_logic()
}

/// Only for a misspelt word that could have had a logical meaning.
pub fn describe_near_miss(iri: &str) -> Option<String> {
    let spelling = Spelling::of(iri);
    (spelling.word() == Word::NearMiss).then(|| spelling.describe(iri))
}

/// For a predicate whose triple is a logical axiom, such as `rdfs:subClassOf`.
pub fn axiom_predicate_name(iri: &str) -> Option<&'static str> {
    let word = Spelling::of(iri).word();
    let is_of_header = matches!(word, Word::Imports | Word::VersionIri);
    (word.usage() == WordUse::Statement && !is_of_header).then(|| word.name())
}

/// The IRI of a name such as `owl:Class`.
pub(super) fn full_iri(name: &str) -> String {
    let expanded = |(prefix, namespace): (&str, &str)| {
        Some([namespace, name.strip_prefix(prefix)?.strip_prefix(':')?].concat())
    };
    NAMESPACES.into_iter().find_map(expanded).unwrap_or_default()
}

/// `owl:Class` and the like, for an IRI in a reserved namespace. It is short enough for a message.
pub(super) fn prefixed_name(iri: &str) -> Option<String> {
    NAMESPACES.into_iter().find_map(|(prefix, namespace)| {
        Some(format!("{prefix}:{}", excerpt(iri.strip_prefix(namespace)?)))
    })
}

fn in_namespace(prefix: &str, local: &str) -> Spelling {
    let namesakes = BY_LOCAL_NAME.get(local).map_or(&[][..], Vec::as_slice);
    if let Some(standard) = namesakes.iter().find(|it| it.prefix() == prefix) {
        return Spelling::Standard(standard.word);
    }
    let is_number = |digits: &str| digits.bytes().all(|byte| byte.is_ascii_digit());
    let facet = namesakes.iter().copied().find(|it| it.word.usage() == WordUse::Facet);
    match prefix {
        "xsd" => match nearest(prefix, local) {
            near @ Spelling::MisspeltName(standard) if standard.prefix() == prefix => near,
            _ => Spelling::Standard(Word::BuiltInDatatype),
        },
        "rdf" if local.is_empty() || local.strip_prefix('_').is_some_and(is_number) => {
            Spelling::Standard(Word::Ordinary)
        }
        "owl" => {
            successor(local).or(facet).map_or_else(|| nearest(prefix, local), Spelling::Former)
        }
        _ => nearest(prefix, local),
    }
}

fn successor(local: &str) -> Option<StandardWord> {
    let (name, _) = FORMER_NAMES.iter().find(|(_, all)| all.split(' ').any(|it| it == local))?;
    all_words().find(|standard| standard.name == *name)
}

/// A word is near if few letters differ, or if one name is the start of the other.
fn nearest(prefix: &str, local: &str) -> Spelling {
    const LONGEST_NAME: usize = 40;
    const SHORTEST_START: usize = 7;
    if local.len() > LONGEST_NAME {
        return Spelling::Unknown;
    }
    let local = local.to_ascii_lowercase();
    let distance_to = |standard: StandardWord| {
        let name = standard.local_name().to_ascii_lowercase();
        let (shorter, gap) = (name.len().min(local.len()), name.len().abs_diff(local.len()));
        let allowed = match shorter {
            0..4 => 0,
            4..8 => 1,
            _ => 2,
        };
        let is_of_swrl = standard.prefix() == "swrl";
        if shorter >= SHORTEST_START
            && !is_of_swrl
            && (name.starts_with(&local) || local.starts_with(&name))
        {
            return Some(gap);
        }
        (gap <= allowed).then(|| strsim::osa_distance(&name, &local)).filter(|&it| it <= allowed)
    };
    let near = all_words().filter_map(|standard| Some((distance_to(standard)?, standard)));
    // Another namespace counts as one edit, and a doubt is settled for what would be lost.
    let rank = |&(distance, standard): &(usize, StandardWord)| {
        (distance + usize::from(standard.prefix() != prefix), !standard.word.has_logic())
    };
    let best = near.min_by_key(rank).map(|(_, standard)| standard);
    let by_stem = || {
        let may_be = prefix != "xsd" && !local.contains("label") && !local.contains("comment");
        let (_, name) = STEMS.iter().find(|(stem, _)| may_be && local.contains(stem))?;
        all_words().find(|standard| standard.name == *name)
    };
    best.or_else(by_stem).map_or(Spelling::Unknown, Spelling::MisspeltName)
}

/// With `https`, without its `#`, with a wrong digit, or with a prefix that was never expanded.
fn in_misspelt_namespace(iri: &str) -> Option<Spelling> {
    const LONGEST_IRI: usize = 100;
    let is_unexpanded = || NAMESPACES.iter().any(|(prefix, _)| iri.starts_with(prefix));
    let host = iri.get(..iri.len().min("https://www.w3.".len()))?;
    if iri.len() > LONGEST_IRI || !(host.contains("w3.") || host.contains("w3c") || is_unexpanded())
    {
        return None;
    }
    in_similar_namespace(iri).or_else(|| in_namesake_namespace(iri))
}

/// A standard word in a namespace of the W3C whose last part names RDF or OWL, as `…/rdfs#`.
fn in_namesake_namespace(iri: &str) -> Option<Spelling> {
    let (namespace, local) = iri.rsplit_once(['#', '/'])?;
    let last_segment = namespace.rsplit('/').find(|it| !it.is_empty())?.to_ascii_lowercase();
    let standard = BY_LOCAL_NAME.get(local)?.first()?;
    let (_, namespace) = NAMESPACES.into_iter().find(|it| it.0 == standard.prefix())?;
    let is_namesake = last_segment.contains("rdf") || last_segment.starts_with("owl");
    (is_namesake && standard.word.has_logic())
        .then_some(Spelling::MisspeltNamespace { namespace, word: standard.word })
}

fn in_similar_namespace(iri: &str) -> Option<Spelling> {
    const MOST_EDITS: usize = 4;
    NAMESPACES.into_iter().find_map(|(prefix, namespace)| {
        let stem = namespace.trim_end_matches('#');
        let last_segment = stem.rsplit('/').next()?.to_ascii_lowercase();
        let local = iri.strip_prefix(prefix).and_then(|it| it.strip_prefix(':')).or_else(|| {
            let end = iri.to_ascii_lowercase().find(&last_segment)? + last_segment.len();
            let is_near = strsim::levenshtein(&iri[..end], stem) <= MOST_EDITS;
            is_near.then(|| iri[end..].trim_start_matches(['#', '/']))
        })?;
        let word = match in_namespace(prefix, local) {
            _ if local.is_empty() || local.contains(['#', '/', '.', '-']) => return None,
            Spelling::Unknown => return None,
            spelling => spelling.word(),
        };
        Some(Spelling::MisspeltNamespace { namespace, word })
    })
}
