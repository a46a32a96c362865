//! Each construct's term and places.

use owl_lsp_readers::owl_xml;
use owl_lsp_readers::reading::ReadContext;
use owl_lsp_syntax::MAX_NESTING;
use owl_lsp_terms::grammar::Parameters;
use owl_lsp_terms::{Category, EntityKind, Keyword, Scope, Terms};

use super::{document, expanded, read_body};
use crate::support::{BASE, read};
use crate::xml::on_large_stack;

fn assert_read(body: &str, statement: &str) {
    let read = read_body(body);
    assert_eq!((read.all(), read.problems()), (vec![statement.to_owned()], vec![]), "{body}");
}

/// The same thing in OWL/XML and in functional syntax.
struct Twins {
    xml: String,
    functional: String,
}

/// A random construct of the grammar table, or `None` where OWL/XML writes it in its own way.
fn random_twins(category: Category, depth: usize, rng: &mut fastrand::Rng) -> Option<Twins> {
    let twins = |xml: &str, functional: &str| {
        Some(Twins { xml: xml.into(), functional: functional.into() })
    };
    let is_wanted =
        |&it: &Keyword| if category == Category::Item { it.is_axiom() } else { category.takes(it) };
    let keywords: Vec<Keyword> = Keyword::ALL.iter().copied().filter(is_wanted).collect();
    if keywords.is_empty()
        || (category.takes_iri() || category.takes_literal()) && rng.usize(..3) < depth
    {
        let name = rng.alphabetic();
        return match category.entity_kind() {
            Some(kind) => {
                twins(&format!("<{} IRI='#{name}'/>", kind.keyword().as_str()), &format!(":{name}"))
            }
            None if category.takes_literal() => twins("[1]", "\"1\""),
            None if ![Category::Facet, Category::Cardinality].contains(&category) => {
                twins("<IRI>#i</IRI>", ":i")
            }
            None => None,
        };
    }
    let keyword = rng.choice(keywords)?;
    match keyword {
        Keyword::Variable => return twins("[x]", "Variable(:x)"),
        Keyword::Declaration | Keyword::HasKey | Keyword::BuiltInAtom => return None,
        _ => {}
    }
    let parameters = Parameters::of(keyword, category);
    let (mut attribute, mut xml, mut functional) = ("", String::new(), Vec::new());
    for category in
        (0..parameters.required.len() + rng.usize(..3)).map_while(|it| parameters.argument(it))
    {
        if category == Category::Cardinality {
            attribute = " cardinality='2'";
            functional.push("2".to_owned());
            continue;
        }
        let argument = random_twins(category, depth + 1, rng)?;
        xml += &argument.xml;
        functional.push(argument.functional);
    }
    let name = keyword.as_str();
    twins(
        &format!("<{name}{attribute}>{xml}</{name}>"),
        &format!("{name}({})", functional.join(" ")),
    )
}

#[test]
fn each_keyword_gives_the_term_of_the_functional_syntax() {
    for seed in owl_lsp_test_support::seeds(2000) {
        if let Some(twins) = random_twins(Category::Item, 0, &mut fastrand::Rng::with_seed(seed)) {
            assert_read(&twins.xml, &twins.functional);
        }
    }
}

#[test]
fn some_constructs_are_written_in_their_own_way() {
    assert_read("<Declaration>[a]</Declaration>", "Declaration(NamedIndividual(:a))");
    assert_read(
        "<HasKey>[A][r]<ObjectInverseOf>[s]</ObjectInverseOf>[p]</HasKey>",
        "HasKey(:A (:r ObjectInverseOf(:s)) (:p))",
    );
    assert_read("<HasKey>[A][p]</HasKey>", "HasKey(:A () (:p))");
    assert_read(
        "<DataPropertyRange>[p]<DatatypeRestriction>[d]<FacetRestriction facet='#f'>[1]</FacetRestriction>\
         <FacetRestriction facet='#g'>[2]</FacetRestriction></DatatypeRestriction></DataPropertyRange>",
        r#"DataPropertyRange(:p DatatypeRestriction(:d :f "1" :g "2"))"#,
    );
    assert_read(
        "<SubClassOf>[A]<DataAllValuesFrom>[p][q][d]</DataAllValuesFrom></SubClassOf>",
        "SubClassOf(:A DataAllValuesFrom(:p :q :d))",
    );
    assert_read(
        "<SubClassOf>[A]<ObjectMinCardinality cardinality=' +01 '>[r]</ObjectMinCardinality></SubClassOf>",
        "SubClassOf(:A ObjectMinCardinality(1 :r))",
    );
    assert_read(
        "<DLSafeRule><Body><BuiltInAtom IRI='#f'><Variable IRI='y'/>[1]</BuiltInAtom></Body><Head/></DLSafeRule>",
        r#"DLSafeRule(Body(BuiltInAtom(:f Variable(<urn:swrl:var#y>) "1")) Head())"#,
    );
    assert_read(
        "<SameIndividual><AnonymousIndividual nodeID='_:b'/><AnonymousIndividual nodeID='b'/></SameIndividual>",
        "SameIndividual(_:b _:b)",
    );
}

#[test]
fn literals_have_every_form_of_text() {
    let rdf = owl_lsp_readers::xml::RDF_NAMESPACE;
    for (literal, shown) in [
        ("<Literal/>", r#""""#),
        ("<Literal> a&amp;<!-- note --><![CDATA[<b]]></Literal>", r#"" a&<b""#),
        ("<Literal xml:lang='EN'>a</Literal>", r#""a"@en"#),
        ("<Literal datatypeIRI='#d'>a</Literal>", r#""a"^^:d"#),
        (&format!("<Literal datatypeIRI='{rdf}PlainLiteral'>a@b</Literal>"), r#""a@b""#),
        (
            &format!("<Literal datatypeIRI='{rdf}PlainLiteral' xml:lang='en'>a</Literal>"),
            r#""a"@en"#,
        ),
        (&format!("<Literal datatypeIRI='{rdf}langString' xml:lang='en'>a</Literal>"), r#""a"@en"#),
    ] {
        assert_read(
            &format!("<DataPropertyAssertion>[p][a]{literal}</DataPropertyAssertion>"),
            &format!("DataPropertyAssertion(:p :a {shown})"),
        );
    }
}

#[test]
fn annotations_nest_and_annotate_the_ontology() {
    let nested = "<Annotation><Annotation>[n][1]</Annotation>[n]<AbbreviatedIRI> owl:Thing </AbbreviatedIRI></Annotation>";
    assert_read(nested, r#"Annotation(:n owl:Thing) Annotation(:n "1")"#);
    let axiom = format!("<SubClassOf>{nested}[A][B]</SubClassOf>");
    assert_read(&axiom, r#"SubClassOf(:A :B) Annotation(Annotation(:n "1") :n owl:Thing)"#);
    assert_eq!(read_body(&axiom).statements.get(0).occurrences.len(), 2);
}

#[test]
fn each_part_has_its_place() {
    let restriction = expanded(
        "<DataMinCardinality cardinality='2'>[p]<DataOneOf>[1]</DataOneOf></DataMinCardinality>",
    );
    let written =
        format!("<SubClassOf>\r\n<Class abbreviatedIRI='owl:Thing'/>{restriction}</SubClassOf>");
    let read = read_body(&format!(" {written} "));
    let axiom = r#"SubClassOf(owl:Thing DataMinCardinality(2 :p DataOneOf("1")))"#;
    assert_eq!(read.place(axiom), written);
    for (part, place) in [
        ("owl:Thing", "owl:Thing"),
        (":p", "#p"),
        ("2", "2"),
        (r#""1""#, "<Literal>1</Literal>"),
        (r#"DataMinCardinality(2 :p DataOneOf("1"))"#, &restriction),
    ] {
        assert_eq!(read.place_of_part(axiom, part), place);
    }
}

#[test]
fn a_cut_text_gives_its_preamble_and_its_kinds() {
    let text = expanded(
        "<Ontology xmlns='http://www.w3.org/2002/07/owl#' ontologyIRI='urn:o' versionIRI='urn:v'>\
         <Prefix name='e' IRI='urn:e:'/><Import>\n other.owl </Import><HasKey>[A][p][p]</HasKey><SubCl",
    );
    let terms = Terms::default();
    let parsed =
        owl_xml::parse(&text, &ReadContext::new(&terms, Scope::STANDALONE, BASE, &|| false));
    let ontology = &parsed.preamble.ontologies[0];
    assert_eq!(
        (ontology.iri.as_deref(), ontology.version.as_deref()),
        (Some("urn:o"), Some("urn:v"))
    );
    assert_eq!(&text[ontology.span.range()], "urn:o");
    assert_eq!(parsed.preamble.imports[0].iri, "http://example.org/other.owl");
    assert_eq!(parsed.preamble.prefixes.get("e"), Some("urn:e:"));
    assert_eq!(
        parsed.kinds,
        [
            (terms.iri("urn:o#A"), EntityKind::Class),
            (terms.iri("urn:o#p"), EntityKind::DataProperty)
        ]
    );
}

#[test]
fn reading_stops_when_asked() {
    let text = document(&expanded("<Declaration>[A]</Declaration>").repeat(10_000));
    let terms = Terms::default();
    let context = ReadContext::new(&terms, Scope::STANDALONE, BASE, &|| true);
    owl_xml::parse(&text, &context);
    assert!(context.was_stopped());
}

#[test]
fn nesting_and_cardinalities_have_limits() {
    on_large_stack(|| {
        let nested = |levels: usize| {
            let (open, close) =
                ("<ObjectComplementOf>".repeat(levels), "</ObjectComplementOf>".repeat(levels));
            let axioms = format!(
                "<SubClassOf>[A]{open}[B]{close}</SubClassOf><Declaration>[A]</Declaration>"
            );
            read(owl_xml::parse, &document(&expanded(&axioms)))
        };
        assert_eq!(nested(MAX_NESTING - 1).statements.len(), 2);
        for levels in [MAX_NESTING, 30_000] {
            let read = nested(levels);
            assert_eq!(read.all(), ["Declaration(Class(:A))"]);
            assert_eq!(
                read.problems()[0],
                "open limit `ObjectComplementOf`: expressions nest deeper than the limit of 1000 levels"
            );
        }
    });
    let read = read_body(
        "<SubClassOf>[A]<DataMinCardinality cardinality='1000000000000000001'>[p]</DataMinCardinality></SubClassOf>",
    );
    assert_eq!(
        read.problems(),
        ["open limit `1000000000000000001`: this cardinality is past the limit of 10^18"]
    );
}
