//! The words that stand before an opening parenthesis.

macro_rules! keywords {
    ($($name:ident)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum Keyword {
            $($name,)*
            /// A bare pair of parentheses, as around the property lists of `HasKey`.
            List,
        }

        impl Keyword {
            pub const ALL: &[Keyword] = &[$(Keyword::$name,)*];

            pub fn from_word(word: &str) -> Option<Keyword> {
                match word {
                    $(stringify!($name) => Some(Keyword::$name),)*
                    _ => None,
                }
            }

            pub fn as_str(self) -> &'static str {
                match self {
                    $(Keyword::$name => stringify!($name),)*
                    Keyword::List => "",
                }
            }
        }
    };
}

// The order matters: the axioms form one run, with the logical ones first.
keywords! {
    Prefix Ontology Import Annotation Declaration Class Datatype ObjectProperty DataProperty
    AnnotationProperty NamedIndividual ObjectInverseOf ObjectPropertyChain DataIntersectionOf
    DataUnionOf DataComplementOf DataOneOf DatatypeRestriction ObjectIntersectionOf
    ObjectUnionOf ObjectComplementOf ObjectOneOf ObjectSomeValuesFrom ObjectAllValuesFrom
    ObjectHasValue ObjectHasSelf ObjectMinCardinality ObjectMaxCardinality
    ObjectExactCardinality DataSomeValuesFrom DataAllValuesFrom DataHasValue DataMinCardinality
    DataMaxCardinality DataExactCardinality SubClassOf EquivalentClasses DisjointClasses
    DisjointUnion SubObjectPropertyOf EquivalentObjectProperties DisjointObjectProperties
    InverseObjectProperties ObjectPropertyDomain ObjectPropertyRange FunctionalObjectProperty
    InverseFunctionalObjectProperty ReflexiveObjectProperty IrreflexiveObjectProperty
    SymmetricObjectProperty AsymmetricObjectProperty TransitiveObjectProperty SubDataPropertyOf
    EquivalentDataProperties DisjointDataProperties DataPropertyDomain DataPropertyRange
    FunctionalDataProperty DatatypeDefinition HasKey SameIndividual DifferentIndividuals
    ClassAssertion ObjectPropertyAssertion NegativeObjectPropertyAssertion DataPropertyAssertion
    NegativeDataPropertyAssertion AnnotationAssertion SubAnnotationPropertyOf
    AnnotationPropertyDomain AnnotationPropertyRange DLSafeRule Body Head ClassAtom
    DataRangeAtom ObjectPropertyAtom DataPropertyAtom BuiltInAtom SameIndividualAtom
    DifferentIndividualsAtom Variable
}

impl Keyword {
    pub fn is_axiom(self) -> bool {
        self == Keyword::Declaration || (Keyword::SubClassOf..=Keyword::DLSafeRule).contains(&self)
    }

    /// Whether this starts an axiom that bears on what follows from the ontology.
    pub fn is_logical_axiom(self) -> bool {
        self == Keyword::DLSafeRule
            || (Keyword::SubClassOf..=Keyword::NegativeDataPropertyAssertion).contains(&self)
    }

    /// Whether this states something about individuals.
    pub fn is_assertion(self) -> bool {
        (Keyword::SameIndividual..=Keyword::NegativeDataPropertyAssertion).contains(&self)
    }

    /// Whether this can only stand at the top level. Error recovery resumes at such a keyword.
    pub fn never_nests(self) -> bool {
        self.is_axiom() || matches!(self, Keyword::Prefix | Keyword::Ontology | Keyword::Import)
    }

    pub fn starts_item(self) -> bool {
        self.never_nests() || self == Keyword::Annotation
    }

    /// The keyword among `candidates` that `word` most likely misspells.
    pub fn nearest(word: &str, candidates: impl Fn(Keyword) -> bool) -> Option<Keyword> {
        let word = word.get(..word.len().min(64))?.to_ascii_lowercase();
        let (slips, letters) = (word.len() / 4, letter_counts(&word));
        let distance = |keyword: Keyword| {
            // A file of nothing but unknown words must not pay an edit distance for each keyword.
            let name = keyword.as_str();
            let unshared = || {
                letter_counts(name)
                    .into_iter()
                    .zip(letters)
                    .map(|(a, b)| usize::from(a.abs_diff(b)))
            };
            if name.len().abs_diff(word.len()) > slips || unshared().sum::<usize>() > 2 * slips {
                return None;
            }
            Some((strsim::osa_distance(&word, &name.to_ascii_lowercase()), keyword))
        };
        let allowed = Keyword::ALL.iter().copied().filter(|&keyword| candidates(keyword));
        allowed
            .filter_map(distance)
            .min()
            .filter(|&(distance, _)| distance <= slips)
            .map(|(_, keyword)| keyword)
    }
}

/// One slip changes these by at most two in all.
fn letter_counts(word: &str) -> [u8; 32] {
    let mut counts = [0; 32];
    word.bytes().for_each(|byte| counts[usize::from(byte % 32)] += 1);
    counts
}
