//! Axioms in OWL's own terms, where a sentence with variables would be too long.

use owl_lsp_terms::{Keyword, Term};

use super::expression::English;

/// "the range of eats is Food", "partOf is transitive". None if the axiom's claim is as short.
pub(crate) fn brief_claim(
    english: English,
    keyword: Keyword,
    arguments: &[Term],
) -> Option<String> {
    use Keyword::*;
    let characteristic = match keyword {
        FunctionalObjectProperty | FunctionalDataProperty => "functional",
        InverseFunctionalObjectProperty => "inverse functional",
        ReflexiveObjectProperty => "reflexive",
        IrreflexiveObjectProperty => "irreflexive",
        SymmetricObjectProperty => "symmetric",
        AsymmetricObjectProperty => "asymmetric",
        TransitiveObjectProperty => "transitive",
        _ => return about_pair(english, keyword, arguments.try_into().ok()?),
    };
    Some(format!("{} is {characteristic}", english.operand(*arguments.first()?)))
}

fn about_pair(english: English, keyword: Keyword, pair: [Term; 2]) -> Option<String> {
    use Keyword::*;
    let (before, between) = match keyword {
        ObjectPropertyDomain | DataPropertyDomain => ("the domain of ", "is"),
        ObjectPropertyRange | DataPropertyRange => ("the range of ", "is"),
        SubObjectPropertyOf | SubDataPropertyOf => ("", "is a subproperty of"),
        InverseObjectProperties => ("", "is the inverse of"),
        EquivalentObjectProperties | EquivalentDataProperties => ("", "is equivalent to"),
        DisjointClasses | DisjointObjectProperties | DisjointDataProperties => {
            ("", "is disjoint with")
        }
        DLSafeRule => {
            let [body, head] = pair.map(|atoms| english.manchester(atoms));
            return Some(format!("a rule says {body} -> {head}").trim_end().to_owned());
        }
        _ => return None,
    };
    let [first, second] = pair.map(|term| english.operand(term));
    Some(format!("{before}{first} {between} {second}"))
}
