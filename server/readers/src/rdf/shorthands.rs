//! What Turtle and JSON-LD write in short: types, lists, numbers and namespaces.

use owl_lsp_terms::{Term, Terms, vocabulary};

/// Each base or prefix may build on the one before it, which without a limit takes quadratic time.
pub(super) const LONGEST_NAMESPACE: usize = 8 << 10;

pub(super) struct ShorthandVocabulary {
    pub rdf_type: Term,
    pub first: Term,
    pub rest: Term,
    pub nil: Term,
    pub integer: Term,
    pub decimal: Term,
    pub double: Term,
    remarks: [Term; 9],
}

impl ShorthandVocabulary {
    pub fn new(terms: &Terms) -> ShorthandVocabulary {
        let w3c = |path: &str| terms.iri(&format!("http://www.w3.org/{path}"));
        ShorthandVocabulary {
            rdf_type: w3c("1999/02/22-rdf-syntax-ns#type"),
            first: w3c("1999/02/22-rdf-syntax-ns#first"),
            rest: w3c("1999/02/22-rdf-syntax-ns#rest"),
            nil: w3c("1999/02/22-rdf-syntax-ns#nil"),
            integer: w3c("2001/XMLSchema#integer"),
            decimal: w3c("2001/XMLSchema#decimal"),
            double: w3c("2001/XMLSchema#double"),
            remarks: [
                vocabulary::LABEL,
                vocabulary::COMMENT,
                w3c("2000/01/rdf-schema#seeAlso"),
                w3c("2000/01/rdf-schema#isDefinedBy"),
                w3c("2002/07/owl#versionInfo"),
                vocabulary::DEPRECATED,
                w3c("2002/07/owl#priorVersion"),
                w3c("2002/07/owl#backwardCompatibleWith"),
                w3c("2002/07/owl#incompatibleWith"),
            ],
        }
    }

    /// Whether it is a label, a comment or the like, whose values never carry logical meaning.
    pub fn is_remark(&self, predicate: Term) -> bool {
        self.remarks.contains(&predicate)
    }
}
