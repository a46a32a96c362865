//! The header, frames, annotations and rules.

use owl_lsp_readers::manchester;

use super::{assert_axioms, read};
use crate::support;

#[test]
fn each_section_gives_its_axioms() {
    assert_axioms(
        read,
        &[
            (
                "Class: A EquivalentTo: B, C DisjointWith: D",
                "DisjointClasses(:A :D) | EquivalentClasses(:A :B) | EquivalentClasses(:A :C)",
                "",
            ),
            (
                "Class: A DisjointUnionOf: B, not C",
                "DisjointUnion(:A :B ObjectComplementOf(:C))",
                "",
            ),
            (
                "Class: A HasKey: p inverse r HasKey: r, p DataProperty: p",
                "HasKey(:A (:r) (:p)) | HasKey(:A (ObjectInverseOf(:r)) (:p))",
                "",
            ),
            ("Class: r some A SubClassOf: B", "SubClassOf(ObjectSomeValuesFrom(:r :A) :B)", ""),
            ("Class:A SubClassOf:B", "SubClassOf(:A :B)", ""),
            (
                "ObjectProperty: r Domain: A Range: B InverseOf: s",
                "InverseObjectProperties(:r :s) | ObjectPropertyDomain(:r :A) | ObjectPropertyRange(:r :B)",
                "",
            ),
            (
                "ObjectProperty: r SubPropertyOf: s EquivalentTo: t DisjointWith: inverse u",
                "DisjointObjectProperties(:r ObjectInverseOf(:u)) | EquivalentObjectProperties(:r :t) | SubObjectPropertyOf(:r :s)",
                "",
            ),
            (
                "ObjectProperty: r SubPropertyChain: s o inverse (t) o o",
                "SubObjectPropertyOf(ObjectPropertyChain(:s ObjectInverseOf(:t) :o) :r)",
                "",
            ),
            (
                "ObjectProperty: r Characteristics: Functional, InverseFunctional, Reflexive, Irreflexive, Symmetric, Asymmetric, Transitive",
                "AsymmetricObjectProperty(:r) | FunctionalObjectProperty(:r) | InverseFunctionalObjectProperty(:r) | IrreflexiveObjectProperty(:r) | ReflexiveObjectProperty(:r) | SymmetricObjectProperty(:r) | TransitiveObjectProperty(:r)",
                "",
            ),
            (
                "ObjectProperty: inverse (r) Domain: A",
                "ObjectPropertyDomain(ObjectInverseOf(:r) :A)",
                "",
            ),
            (
                "DataProperty: p Domain: A Range: integer Characteristics: Functional",
                "DataPropertyDomain(:p :A) | DataPropertyRange(:p xsd:integer) | FunctionalDataProperty(:p)",
                "",
            ),
            (
                "DataProperty: p SubPropertyOf: q EquivalentTo: s DisjointWith: t",
                "DisjointDataProperties(:p :t) | EquivalentDataProperties(:p :s) | SubDataPropertyOf(:p :q)",
                "",
            ),
            (
                "Datatype: D EquivalentTo: integer or string",
                "DatatypeDefinition(:D DataUnionOf(xsd:integer xsd:string))",
                "",
            ),
            (
                "Individual: a Types: A SameAs: b DifferentFrom: c",
                "ClassAssertion(:A :a) | DifferentIndividuals(:a :c) | SameIndividual(:a :b)",
                "",
            ),
            (
                "Individual: a Facts: r b, not r c, p \"x\", not p \"y\"",
                r#"DataPropertyAssertion(:p :a "x") | NegativeDataPropertyAssertion(:p :a "y") | NegativeObjectPropertyAssertion(:r :a :c) | ObjectPropertyAssertion(:r :a :b)"#,
                "",
            ),
            (
                "Individual: _:x Facts: inverse r _:y",
                "ObjectPropertyAssertion(ObjectInverseOf(:r) _:x _:y)",
                "",
            ),
            (
                "Individual: a Facts: inverse b ObjectProperty: inverse",
                "ObjectPropertyAssertion(:inverse :a :b)",
                "",
            ),
            (
                "EquivalentClasses: A, B DisjointClasses: A, C, D",
                "DisjointClasses(:A :C :D) | EquivalentClasses(:A :B)",
                "",
            ),
            (
                "SameIndividual: a, b DifferentIndividuals: a, c, d",
                "DifferentIndividuals(:a :c :d) | SameIndividual(:a :b)",
                "",
            ),
            (
                "EquivalentProperties: r, s DisjointProperties: p, q DataProperty: q",
                "DisjointDataProperties(:p :q) | EquivalentObjectProperties(:r :s)",
                "",
            ),
            ("# General axioms\nClass: C SubClassOf: D", "SubClassOf(:C :D)", ""),
            ("Class: A\n# General axioms\nSubClassOf(:A <urn:d>)", "SubClassOf(:A <urn:d>)", ""),
        ],
    );
}

#[test]
fn extensions_are_read_with_a_warning() {
    assert_axioms(
        read,
        &[
            (
                "Class: A SuperClassOf: r some B",
                "SubClassOf(ObjectSomeValuesFrom(:r :B) :A)",
                "nonstandard-syntax `SuperClassOf:`: `SuperClassOf:` is not standard Manchester syntax",
            ),
            (
                "Class: A Individuals: a, b",
                "ClassAssertion(:A :a) | ClassAssertion(:A :b)",
                "nonstandard-syntax `Individuals:`: `Individuals:` is not standard Manchester syntax",
            ),
            (
                "Class: A Instances: a",
                "ClassAssertion(:A :a)",
                "nonstandard-syntax `Instances:`: `Instances:` is not standard Manchester syntax",
            ),
            (
                "Class: A subclassOf: B",
                "SubClassOf(:A :B)",
                "nonstandard-syntax `subclassOf:`: `subclassOf:` is read as `SubClassOf:`",
            ),
            (
                "DisjointClasses: A",
                "DisjointClasses(:A)",
                "nonstandard-syntax `A`: this list needs two members or more; it is read with its one",
            ),
            (
                "Class: e:A SubClassOf: B\nPrefix: e: <urn:e#>",
                "SubClassOf(<urn:e#A> :B)",
                "nonstandard-syntax `e:`: prefixes belong before `Ontology:`",
            ),
            (
                "Class: A SubClassOf: B\nPrefix: : <urn:e#>",
                "SubClassOf(:A :B)",
                "nonstandard-syntax `:`: the prefix `:` is declared twice; from here on this IRI counts",
            ),
            (
                "ValuePartition: r S [A, B]",
                "DisjointClasses(:A :B) | FunctionalObjectProperty(:r) | ObjectPropertyRange(:r :S) | SubClassOf(:A :S) | SubClassOf(:B :S)",
                "nonstandard-syntax `ValuePartition:`: `ValuePartition:` is read as a functional property, its range, and disjoint subclasses",
            ),
        ],
    );
}

#[test]
fn annotations_and_declarations_are_kept() {
    let read = read(
        r#"Annotations: Annotations: n 1 n "o"
        Class: Annotations: n "d" A
            Annotations: n B, Annotations: Annotations: n "x" n "y", n _:z n "a"
            SubClassOf: Annotations: n "s" B, C
        AnnotationProperty: n SubPropertyOf: rdfs:comment Domain: A Range: xsd:string
        DisjointClasses: Annotations: n "m" A, B"#,
    );
    assert_eq!(read.problems(), [""; 0]);
    let expected = [
        r#"Annotation(:n "o") Annotation(:n "1"^^xsd:integer)"#,
        r#"AnnotationAssertion(:n :A "a") Annotation(Annotation(:n "x") :n "y") Annotation(:n _:z)"#,
        "AnnotationAssertion(:n :A :B)",
        "AnnotationPropertyDomain(:n :A)",
        "AnnotationPropertyRange(:n xsd:string)",
        "Declaration(AnnotationProperty(:n))",
        r#"Declaration(Class(:A)) Annotation(:n "d")"#,
        r#"DisjointClasses(:A :B) Annotation(:n "m")"#,
        "SubAnnotationPropertyOf(:n rdfs:comment)",
        r#"SubClassOf(:A :B) Annotation(:n "s")"#,
        "SubClassOf(:A :C)",
    ];
    assert_eq!(read.all(), expected);
}

#[test]
fn the_preamble_survives_a_cut() {
    let text = "Prefix: Domain: <urn:d#>\rOntology: <urn:o> Domain:v\rImport: <urn:i>\rAnnotations: rdfs:label \"cut";
    let preamble = support::read(manchester::parse, text).preamble;
    assert_eq!(preamble.ontologies[0].iri.as_deref(), Some("urn:o"));
    assert_eq!(preamble.ontologies[0].version.as_deref(), Some("urn:d#v"));
    assert_eq!(&text[preamble.imports[0].span.range()], "Import: <urn:i>");
}

#[test]
fn an_undeclared_empty_prefix_is_the_ontologys_namespace() {
    assert_axioms(
        |text| support::read(manchester::parse, text),
        &[
            (
                "Ontology: <http://example.org/t> Class: A SubClassOf: A",
                "SubClassOf(:A :A)",
                "unknown-prefix `A`: the prefix `:` is not declared; it is read as <http://example.org/t#> (and 1 more like this)",
            ),
            (
                "Ontology: Class: A SubClassOf: B Class: C",
                "",
                "open unknown-prefix `A`: the prefix `:` is not declared (and 1 more like this)",
            ),
        ],
    );
}

#[test]
fn rules_have_all_kinds_of_atoms() {
    for (written, atoms) in [
        (
            "A(?x), r(?x, a), p(?x, ?y)",
            "ClassAtom(:A ?x) ObjectPropertyAtom(:r ?x :a) DataPropertyAtom(:p ?x ?y)",
        ),
        (
            "(r some A)(?x), not A(a), inverse (r)(?x, ?y)",
            "ClassAtom(ObjectSomeValuesFrom(:r :A) ?x) ClassAtom(ObjectComplementOf(:A) :a) ObjectPropertyAtom(ObjectInverseOf(:r) ?x ?y)",
        ),
        (
            "q(?x, ?y), xsd:int(?y), ({\"a\"} or D)(?y)",
            r#"DataPropertyAtom(:q ?x ?y) DataRangeAtom(xsd:int ?y) DataRangeAtom(DataUnionOf(DataOneOf("a") :D) ?y)"#,
        ),
        (
            "string[pattern \"a\"](?y)",
            r#"DataRangeAtom(DatatypeRestriction(xsd:string xsd:pattern "a") ?y)"#,
        ),
        (
            "swrlb:equal(?x, \"a\"), add(?x, ?y, ?y)",
            r#"BuiltInAtom(<http://www.w3.org/2003/11/swrlb#equal> ?x "a") BuiltInAtom(<http://www.w3.org/2003/11/swrlb#add> ?x ?y ?y)"#,
        ),
        ("<urn:f>(?x, ?<urn:v>)", "BuiltInAtom(<urn:f> ?x Variable(<urn:v>))"),
        ("contains(?x, ?y)", "ObjectPropertyAtom(:contains ?x ?y)"),
        (
            "SameAs (?x, ?y), differentFrom(?x, a)",
            "SameIndividualAtom(?x ?y) DifferentIndividualsAtom(?x :a)",
        ),
        ("", ""),
    ] {
        let read = read(&format!(
            "Rule: {written} -> {written}\nObjectProperty: contains DataProperty: p"
        ));
        let atoms = atoms
            .replace("?x", "Variable(<urn:swrl:var#x>)")
            .replace("?y", "Variable(<urn:swrl:var#y>)");
        assert_eq!(read.problems(), [""; 0]);
        assert_eq!(read.logical(), [format!("DLSafeRule(Body({atoms}) Head({atoms}))")]);
    }
}
