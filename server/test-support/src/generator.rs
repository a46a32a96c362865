//! Random ontologies from a grammar, in which `$name` stands for one of a rule's alternatives.

use fastrand::Rng;

/// That of the empty prefix.
pub const NAMESPACE: &str = "http://example.org/t#";

pub type Grammar = &'static [(&'static str, &'static [&'static str])];

/// What every syntax can hold and gives back as it was. A rule's first alternative ends recursion.
#[rustfmt::skip]
pub const PORTABLE: Grammar = &[
    ("header", &["<http://example.org/t>", "<http://example.org/t> <http://example.org/t/1>",
        "<http://example.org/t> Import(<http://example.org/other?a&b>) $note"]),
    ("name", &[":A", ":B", ":C", "ex:D", "<http://example.org/1>", "<http://example.org/a%20b>",
        "<http://example.org/é#語>", "<urn:x:y>", "<http://example.org/q?a=b&c=d>", "ex:a.b-c",
        "<http://example.org/slash/>", "<http://example.org/(x)>"]),
    ("property", &[":r", ":s", "ex:t"]),
    ("role", &["$property", "$property", "ObjectInverseOf($property)"]),
    ("data", &[":p", ":q"]),
    ("individual", &[":a", ":b", "ex:c"]),
    ("text", &[r#""plain""#, r#""""#, r#"" padded ""#, "\"two\nlines\"", "\"a\r\nb\rc\td\"",
        r#""a \"quote\" and a \\""#, r#""<b>&amp; ]]></b>""#, r#""naïve 語 😀""#, r#""'''""#,
        "\"\n# General axioms\n\"", r#""a@b""#]),
    ("literal", &["$text", "$text@en", "$text@de-ch", r#""-3"^^xsd:integer"#, r#""+01"^^xsd:integer"#,
        r#""1.50"^^xsd:decimal"#, r#""1.0E10"^^xsd:double"#, r#""1"^^xsd:boolean"#,
        r#""2001-02-03"^^xsd:date"#, r#""x"^^:unit"#, r#""<a>b</a>"^^rdf:XMLLiteral"#]),
    ("range", &["xsd:integer", "xsd:string", ":unit", "DataOneOf($literal $literal)",
        "DataComplementOf(xsd:byte)", "DataUnionOf(xsd:long DataOneOf($literal))",
        "DataIntersectionOf(xsd:int DataComplementOf(:unit))",
        r#"DatatypeRestriction(xsd:string xsd:pattern $text xsd:minLength "1"^^xsd:integer)"#]),
    ("class", &["$name", "$name", "$name", "$name", "ObjectIntersectionOf(:E $class $class)",
        "ObjectUnionOf(:F $class)", "ObjectComplementOf($class)",
        "ObjectOneOf($individual $individual)", "ObjectSomeValuesFrom($role $class)",
        "ObjectAllValuesFrom($role $class)", "ObjectHasValue($role $individual)",
        "ObjectHasSelf($role)", "ObjectMinCardinality(2 $role)", "ObjectMaxCardinality(0 $role $class)",
        "ObjectExactCardinality(1 $role $class)", "DataSomeValuesFrom($data $range)",
        "DataAllValuesFrom($data $range)", "DataHasValue($data $literal)",
        "DataMinCardinality(1 $data $range)", "DataMaxCardinality(3 $data)",
        "DataExactCardinality(1 $data $range)"]),
    ("annotator", &["rdfs:label", "rdfs:comment", ":note"]),
    ("value", &["$literal", "$literal", "$name"]),
    ("note", &["Annotation($annotator $value)", "Annotation($notes $annotator $value)"]),
    ("notes", &["", "", "$note", "$note Annotation(:source $value)"]),
    ("atom", &["ClassAtom($class Variable(:x))", "ObjectPropertyAtom($property Variable(:x) $individual)",
        "DataPropertyAtom($data Variable(:y) Variable(:v))", "DataRangeAtom(xsd:int Variable(:v))",
        "BuiltInAtom(<http://www.w3.org/2003/11/swrlb#add> Variable(:v) $literal)",
        "SameIndividualAtom(Variable(:x) Variable(:y))",
        "DifferentIndividualsAtom(Variable(:x) $individual)"]),
    ("axiom", &["SubClassOf($notes $class $class)", "SubClassOf($notes $name $class)",
        "EquivalentClasses($notes :G $class)", "DisjointClasses($notes :G $class)",
        "DisjointClasses($notes :G :H $class)", "DisjointUnion($notes $name :G $class)",
        "SubObjectPropertyOf($notes $role $role)",
        "SubObjectPropertyOf($notes ObjectPropertyChain($role $role) $property)",
        "EquivalentObjectProperties($notes :u $role)", "DisjointObjectProperties($notes :u $role)",
        "DisjointObjectProperties($notes :u :w $role)", "InverseObjectProperties($notes :u $property)",
        "ObjectPropertyDomain($notes $role $class)", "ObjectPropertyRange($notes $role $class)",
        "FunctionalObjectProperty($notes $role)", "InverseFunctionalObjectProperty($notes $role)",
        "ReflexiveObjectProperty($notes $role)", "IrreflexiveObjectProperty($notes $role)",
        "SymmetricObjectProperty($notes $role)", "AsymmetricObjectProperty($notes $role)",
        "TransitiveObjectProperty($notes $role)", "SubDataPropertyOf($notes $data $data)",
        "EquivalentDataProperties($notes :p :q)", "DisjointDataProperties($notes :p :q)",
        "DisjointDataProperties($notes :p :q :p2)", "DataPropertyDomain($notes $data $class)",
        "DataPropertyRange($notes $data $range)", "FunctionalDataProperty($notes $data)",
        "DatatypeDefinition($notes :defined $range)", "HasKey($notes $name ($role) ($data))",
        "SameIndividual($notes :d $individual)", "DifferentIndividuals($notes :d $individual)",
        "DifferentIndividuals($notes :d :e $individual)", "ClassAssertion($notes $class $individual)",
        "ObjectPropertyAssertion($notes $property $individual $individual)",
        "NegativeObjectPropertyAssertion($notes $property $individual $individual)",
        "DataPropertyAssertion($notes $data $individual $literal)",
        "NegativeDataPropertyAssertion($notes $data $individual $literal)",
        "Declaration(Class(:G)) AnnotationAssertion($notes $annotator :G $value)",
        "SubAnnotationPropertyOf($notes :note rdfs:comment)",
        "AnnotationPropertyDomain($notes :note $name)", "AnnotationPropertyRange($notes :note xsd:int)",
        "DLSafeRule($notes Body(ClassAtom(:G Variable(:x)) $atom) Head($atom))"]),
];

/// Further alternatives, which some syntax or its writer changes or cannot hold.
#[rustfmt::skip]
pub const AWKWARD: Grammar = &[
    ("header", &["", "$note", "Import(<urn:other>)"]),
    ("name", &["owl:Thing", "owl:Nothing", ":some", ":a", ":r", "<http://example.org/t>"]),
    ("property", &["owl:topObjectProperty", ":p", ":note", "<http://example.org/2>", ":inverse"]),
    ("individual", &["_:m", "_:bn1", "_:1"]),
    ("text", &["\"\u{1}\""]),
    ("range", &["rdfs:Literal", "DataUnionOf($range $range)", "DataIntersectionOf($range $range)",
        "DataComplementOf($range)", "DatatypeRestriction(xsd:int :odd $literal)"]),
    ("class", &["ObjectMinCardinality(5000000000 $role)", "DataSomeValuesFrom(:p :q $range)"]),
    ("value", &["$individual"]),
    ("atom", &["DataPropertyAtom($data $individual $literal)", "DataRangeAtom($range $literal)",
        "ObjectPropertyAtom($role $individual Variable(:x))"]),
    ("axiom", &["Declaration($notes Class($name))", "Declaration($notes ObjectProperty($property))",
        "EquivalentClasses($notes $class $class $class)", "DisjointClasses($notes $name $name)",
        "SameIndividual($notes $individual $individual $individual)",
        "DifferentIndividuals($notes $individual $individual)",
        "InverseObjectProperties($notes $role $role)", "HasKey($notes $class () ())",
        "SubObjectPropertyOf($notes ObjectPropertyChain($role $role) $role)",
        "ObjectPropertyAssertion($notes $role $individual $individual)",
        "AnnotationAssertion($notes $annotator $individual $value)",
        "AnnotationAssertion($notes $annotator $name $value)",
        "DLSafeRule($notes Body() Head($atom))", "DLSafeRule($notes Body($atom) Head())"]),
];

pub fn random_ontology(seed: u64, grammars: &[Grammar], axioms: usize) -> String {
    let (mut dice, mut text) = (Rng::with_seed(seed), String::new());
    let items = format!("Ontology($header\n{})", "$axiom\n".repeat(axioms));
    expand(&items, grammars, 0, &mut dice, &mut text);
    format!("Prefix(:=<{NAMESPACE}>)\nPrefix(ex:=<http://example.org/ex/>)\n{text}")
}

fn expand(pattern: &str, grammars: &[Grammar], depth: usize, dice: &mut Rng, text: &mut String) {
    const DEEPEST_CHOICE: usize = 5;
    let mut pieces = pattern.split('$');
    text.extend(pieces.next());
    for piece in pieces {
        let rest = piece.trim_start_matches(|it: char| it.is_ascii_lowercase());
        let name = &piece[..piece.len() - rest.len()];
        let rules = grammars.iter().copied().flatten().filter(|rule| rule.0 == name);
        let alternatives: Vec<&str> = rules.flat_map(|rule| rule.1).copied().collect();
        let choice = if depth > DEEPEST_CHOICE { 0 } else { dice.usize(..alternatives.len()) };
        expand(alternatives[choice], grammars, depth + 1, dice, text);
        text.push_str(rest);
    }
}
