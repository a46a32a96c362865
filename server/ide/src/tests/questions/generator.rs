//! Random axioms of every kind, from the grammar's table, over entities with awkward labels.

use fastrand::Rng;
use owl_lsp_syntax::quote;
use owl_lsp_terms::grammar::Parameters;
use owl_lsp_terms::{Category, EntityKind, Keyword};

use crate::tests::Fixture;

const PER_KIND: usize = 5;

/// Also DL notation, which quotes and escapes little, keeps these apart.
#[rustfmt::skip]
pub const ODD_LABELS: &[&str] = &[
    "cell", "part of", "Crohn's disease", "5' end", "3'-UTR", "a \"b\"", "l’eau de", "x\\ y\\", "a\\nb",
    "two\nlines", " padded ", "3D", "C=O", "a.b", "T-cell", "a, b", "f(x)", "cell (old)", "Größe", "語",
    "a and b", "r some C", "ex:a", "[Fe]", "x^2", "wait…", "a#b", "bell\u{7}", "a  b", "it's 'so' good",
];

#[rustfmt::skip]
pub const KEYWORD_LABELS: &[&str] = &[
    "and", "not", "some", "Self", "inverse", "o", "value", "Type", "Types", "InstanceOf", "Facts",
    "Instances", "SubClassOf", "Class", "Class:", "Rule", "Functional", "SameAs", "Annotations",
    "Disjoint", "Body", "Ontology", "ObjectUnionOf", "length", "true", "5", "1.5", "Thing", "string",
    "integer", "lessThan", "owl:Thing", ":C0", "C1", "P2", "_:n", "?x", "->", "'", "\\", "\"", "(", "∃",
    "Cell", "cell", "cell", "part_of", "cell (C0)", "<urn:x>", "_", "",
];

const LITERALS: &[&str] = &[
    r#""cell""#,
    r#""""#,
    r#""a \"b\" \\ 'c'"@en-gb"#,
    r#""-5"^^xsd:integer"#,
    r#""1.50"^^xsd:decimal"#,
    r#""true"^^xsd:boolean"#,
    r#""1e3"^^xsd:double"#,
    r#""x"^^:T0"#,
];

fn letter(kind: EntityKind) -> char {
    ['C', 'P', 'D', 'N', 'I', 'T'][kind as usize]
}

/// `label` gives each entity's label, if it is to have one, and whether it is deprecated.
pub fn vocabulary(mut label: impl FnMut() -> Option<(&'static str, bool)>) -> Fixture {
    let mut text = String::new();
    for kind in EntityKind::ALL.into_iter().filter(|&it| it != EntityKind::AnnotationProperty) {
        for name in (0..PER_KIND).map(|number| entity(kind, number)) {
            text += &format!("Declaration({}({name}))\n", kind.keyword().as_str());
            let Some((label, is_deprecated)) = label() else { continue };
            text += &format!("AnnotationAssertion(rdfs:label {name} {})\n", quote(label));
            if is_deprecated {
                text +=
                    &format!("AnnotationAssertion(owl:deprecated {name} \"true\"^^xsd:boolean)\n");
            }
        }
    }
    Fixture::alone(&text)
}

/// The last has the local name of the first.
fn entity(kind: EntityKind, number: usize) -> String {
    match number + 1 {
        PER_KIND => format!("<http://example.org/old#{}0>", letter(kind)),
        _ => format!(":{}{number}", letter(kind)),
    }
}

pub fn logical_keywords() -> impl Iterator<Item = Keyword> {
    Keyword::ALL.iter().copied().filter(|it| it.is_logical_axiom())
}

/// In functional syntax.
pub fn axiom(dice: &mut Rng, keyword: Keyword) -> String {
    applied(dice, keyword, Category::Item, 3)
}

fn applied(dice: &mut Rng, keyword: Keyword, category: Category, depth: usize) -> String {
    let parameters = Parameters::of(keyword, category);
    // A key has a property.
    let fewest = usize::from(category == Category::ObjectPropertyList);
    let groups = dice.usize(fewest..=if parameters.repeats { 2 } else { 1 });
    let places = [parameters.required, &parameters.optional.repeat(groups)].concat();
    let argument = |place| match (keyword, place) {
        (Keyword::Variable, _) => format!("<urn:swrl:var#{}>", dice.char('n'..='p')),
        _ => argument(dice, place, depth),
    };
    format!(
        "{}({})",
        keyword.as_str(),
        places.into_iter().map(argument).collect::<Vec<_>>().join(" ")
    )
}

fn argument(dice: &mut Rng, category: Category, depth: usize) -> String {
    let keywords = Keyword::ALL.iter().copied().chain([Keyword::List]);
    let keywords: Vec<_> = keywords.filter(|&it| category.takes(it)).collect();
    let has_leaf = category.takes_iri() || category.takes_literal();
    if !keywords.is_empty() && (!has_leaf || depth > 0 && dice.bool()) {
        let keyword = *dice.choice(&keywords).unwrap();
        return applied(dice, keyword, category, depth.saturating_sub(usize::from(has_leaf)));
    }
    let others: &[&str] = match category {
        Category::Cardinality => &["0", "2"],
        Category::Facet => &["xsd:minInclusive", "xsd:maxExclusive", "xsd:length", "rdf:langRange"],
        Category::Iri => &["<http://www.w3.org/2003/11/swrlb#lessThan>"],
        Category::ClassExpression => &["owl:Thing", "owl:Nothing"],
        Category::DataRange => &["xsd:string", "xsd:integer", "rdfs:Literal"],
        Category::ObjectPropertyExpression => &["owl:topObjectProperty"],
        Category::Individual => &["_:n"],
        _ if category.takes_literal() => LITERALS,
        _ => &[],
    };
    match category.entity_kind() {
        Some(kind) if others.is_empty() || dice.u8(..6) > 0 => entity(kind, dice.usize(..PER_KIND)),
        _ => (*dice.choice(others).unwrap()).to_owned(),
    }
}
