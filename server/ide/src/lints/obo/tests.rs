//! What each check takes for a fault, and what not. `tools/report` compares them with ROBOT.

use crate::diagnosis::Audience;
use crate::lints::Linter;
use crate::tests::{Fixture, check, id_ranges};
use crate::{Diagnostic, DiagnosticCode, Profile, Severity};

const PREFIXES: &str = "Prefix(:=<http://purl.obolibrary.org/obo/ZOO_>)
Prefix(obo:=<http://purl.obolibrary.org/obo/>) Prefix(dc:=<http://purl.org/dc/terms/>)
Prefix(oio:=<http://www.geneontology.org/formats/oboInOwl#>)";
const HEADER: &str =
    r#"Annotation(dc:title "") Annotation(dc:description "") Annotation(dc:license "")"#;

/// The root of a project with the profile. The checks for what a term lacks are off.
pub fn project(iri: &str, body: &str, files: &[(&str, &str)]) -> Fixture {
    let (imports, body): (Vec<_>, Vec<_>) = body.lines().partition(|it| it.starts_with("Import("));
    let (imports, body) = (imports.concat(), body.join("\n"));
    let text = format!("{PREFIXES}\nOntology(<{iri}> {imports} {HEADER}\n{body}\n)\n");
    with_profile(Fixture::with_files(&text, files))
}

pub fn with_profile(mut fixture: Fixture) -> Fixture {
    use DiagnosticCode::*;
    fixture.settings.profile = Profile::Obo;
    let off = [MissingLabel, MissingDefinition, MissingSuperclass, UndeclaredEntity];
    fixture.settings.lints.extend(off.map(|code| (code, false)));
    fixture
}

pub fn zoo(body: &str) -> Fixture {
    project("http://purl.obolibrary.org/obo/zoo.owl", &expanded(body), &[])
}

/// `label(:1 "a")` stands for an assertion of `rdfs:label`, and so on.
fn expanded(body: &str) -> String {
    let properties = [
        ("label(", "rdfs:label"),
        ("def(", "obo:IAO_0000115"),
        ("exact(", "oio:hasExactSynonym"),
        ("broad(", "oio:hasBroadSynonym"),
        ("xref(", "oio:hasDbXref"),
        ("subset(", "oio:inSubset"),
        ("replaced(", "obo:IAO_0100001"),
        ("deprecated(", "owl:deprecated"),
    ];
    let body = body.replace(" true)", " \"true\"^^xsd:boolean)");
    properties.iter().fold(body, |body, (short, property)| {
        body.replace(short, &format!("AnnotationAssertion({property} "))
    })
}

fn shown(fixture: &Fixture) -> Vec<String> {
    let show =
        |it: &Diagnostic| format!("{:?} {} {}", it.severity, it.code, fixture.at(it.location.span));
    fixture.diagnostics().iter().map(show).collect()
}

#[track_caller]
fn assert_findings(cases: &[(&str, &[&str])]) {
    for (body, expected) in cases {
        assert_eq!(shown(&zoo(body)), *expected, "{body}");
    }
}

#[test]
fn one_fault_in_a_text_gives_one_diagnostic() {
    assert_findings(&[
        ("label(:1 \"a\n\")", &["Error label-whitespace \"a\n\""]),
        ("label(:1 \"a\tb\")", &["Error label-formatting \"a\tb\""]),
        (r#"def(:1 " A.")"#, &[r#"Warning annotation-whitespace " A.""#]),
        (r#"xref(:1 "PMID:1 ")"#, &[r#"Warning annotation-whitespace "PMID:1 ""#]),
        (r#"xref(:1 "PMID: 1")"#, &[r#"Warning invalid-xref "PMID: 1""#]),
        (r#"xref(:1 "X:1")"#, &[r#"Warning invalid-xref "X:1""#]),
        (r#"xref(:1 "a.b_:c:d") xref(:1 <urn:x>) def(:1 "É.") def(:2 "3 legs.")"#, &[]),
        (r#"def(:1 "a.")"#, &[r#"Hint lowercase-definition "a.""#]),
        (r#"label(obo:GO_1 " a") def(obo:ZOOLOGY_1 "a ")"#, &[]),
    ]);
}

#[test]
fn a_second_text_is_an_error_and_a_translation_a_hint() {
    assert_findings(&[
        (r#"label(:1 "a") label(:1 "b"@en)"#, &[r#"Error multiple-labels "b"@en"#]),
        (r#"label(:1 "a") label(:1 "b"@de)"#, &[r#"Hint multiple-labels "b"@de"#]),
        (r#"label(:1 "a") label(:1 "a"^^xsd:string)"#, &[]),
        (r#"def(:1 "A.") def(:1 "B.")"#, &[r#"Error multiple-definitions "B.""#]),
        (r#"label(obo:GO_1 "a") label(obo:GO_1 "b")"#, &[r#"Warning multiple-labels "b""#]),
    ]);
}

#[test]
fn a_shared_text_is_reported_once_and_on_an_own_term() {
    let abbreviation = r#"exact(:1 "A") AnnotationAssertion(
        Annotation(oio:hasSynonymType obo:OMO_0003000) oio:hasExactSynonym :2 "A")
        SubAnnotationPropertyOf(obo:OMO_0003000 oio:SynonymTypeProperty)"#;
    assert_findings(&[
        (r#"label(:1 "a") label(:2 "a")"#, &[r#"Error duplicate-label "a""#]),
        (
            r#"label(:1 "a"^^xsd:string) label(obo:GO_1 "a")"#,
            &[r#"Error duplicate-label "a"^^xsd:string"#],
        ),
        (r#"label(obo:GO_1 "a") label(obo:GO_2 "a")"#, &[r#"Warning duplicate-label "a""#]),
        (
            r#"label(:1 "obsolete") label(:2 "obsolete") deprecated(:1 true) deprecated(:2 true)"#,
            &[],
        ),
        (r#"def(:1 "A.") def(:2 "A.")"#, &[r#"Error duplicate-definition "A.""#]),
        (r#"def(:1 "A.") def(:2 "A.") deprecated(:1 true)"#, &[]),
        (r#"exact(:1 "a") exact(:2 "A")"#, &[r#"Warning duplicate-exact-synonym "A""#]),
        (r#"exact(:1 "a") exact(:1 "A") exact(:2 "a"@de) broad(:3 "a")"#, &[]),
        (abbreviation, &[]),
        (
            r#"exact(:1 "a"^^xsd:string) label(:2 "a")"#,
            &[r#"Warning duplicate-label-synonym "a"^^xsd:string"#],
        ),
        (r#"exact(:1 "a") broad(:1 "a")"#, &[r#"Warning duplicate-scoped-synonym "a""#]),
    ]);
}

#[test]
fn an_obsolete_term_is_marked_labelled_and_unused() {
    assert_findings(&[
        (
            r#"deprecated(:1 "true") label(:1 "obsolete a")"#,
            &[r#"Error deprecated-boolean-datatype "true""#],
        ),
        (r#"deprecated(:1 true) label(:1 "a")"#, &[r#"Warning missing-obsolete-label "a""#]),
        (r#"label(:1 "OBSOLETE a")"#, &[r#"Error misused-obsolete-label "OBSOLETE a""#]),
        ("replaced(:1 :2)", &["Error misused-replaced-by :2"]),
        ("deprecated(:1 true) replaced(:1 :2) replaced(:1 :3)", &["Error multiple-replaced-by :3"]),
        ("deprecated(:1 true) SubClassOf(:1 oio:ObsoleteClass)", &[]),
        ("deprecated(:1 true) SubClassOf(:1 :2)", &["Error deprecated-class-reference :1"]),
        ("deprecated(:1 true) DisjointClasses(:1 :2)", &["Error deprecated-class-reference :1"]),
        (
            "deprecated(:1 true) deprecated(obo:GO_1 true)
             SubClassOf(:2 ObjectUnionOf(obo:GO_1 ObjectAllValuesFrom(:3 :1)))",
            &["Error deprecated-class-reference :1", "Warning deprecated-term obo:GO_1"],
        ),
        ("deprecated(:1 true) ObjectPropertyDomain(:2 :1)", &["Warning deprecated-term :1"]),
        (
            "deprecated(:1 true) SubClassOf(:2 ObjectMinCardinality(2 :1))",
            &["Error deprecated-property-reference :1"],
        ),
        (
            r#"deprecated(:1 true) AnnotationAssertion(:1 :2 "a") AnnotationAssertion(:1 :3 "b")"#,
            &["Error deprecated-property-reference :1"],
        ),
    ]);
}

#[test]
fn a_class_has_one_logical_definition() {
    let codes = |body: &str| {
        let body =
            body.replace("And(", "ObjectIntersectionOf(").replace("Some(", "ObjectSomeValuesFrom(");
        let found = zoo(&body.replace("Eq(", "EquivalentClasses(")).diagnostics();
        found.iter().map(|it| it.code.as_str()).collect::<Vec<_>>().join(" ")
    };
    for (body, expected) in [
        ("Eq(:1 And(:2 :3)) Eq(And(:2 :4) :1)", "multiple-equivalent-class-definitions"),
        ("Eq(:1 And(:2 :3) And(:2 :4))", "multiple-equivalent-class-definitions"),
        ("Eq(:1 And(:2 :3)) Eq(:1 And(:3 :2))", "duplicate-axiom"),
        ("Eq(:1 And(:2 :3)) Eq(:1 ObjectUnionOf(:4 :5))", ""),
        ("Eq(:1 And(:2 :3)) Eq(:1 ObjectComplementOf(:4))", "multiple-equivalent-classes"),
        ("Eq(:1 :2 :3)", "equivalent-pair"),
        ("Eq(obo:GO_1 :1)", "equivalent-pair"),
        ("Eq(:1 Some(:2 :3))", "equivalent-class-axiom-no-genus"),
        ("Eq(:1 And(:2 Some(:3 :1)))", "owldef-self-reference"),
        ("Eq(:1 And(:1 :2))", "owldef-self-reference"),
    ] {
        assert_eq!(codes(body), expected, "{body}");
    }
}

#[test]
fn subsets_and_iris_are_reported_where_they_first_stand() {
    assert_findings(&[
        ("subset(:1 <urn:s>) subset(:2 <urn:s>)", &["Warning missing-subset-declaration <urn:s>"]),
        ("subset(:1 <urn:s>) SubAnnotationPropertyOf(<urn:s> oio:SubsetProperty)", &[]),
        (
            "Declaration(AnnotationProperty(rdf:type))",
            &["Error illegal-use-of-built-in-vocabulary rdf:type"],
        ),
        (
            "SubClassOf(:1 <http://purl.org/obo/A>) SubClassOf(:2 <http://purl.org/obo/A>)",
            &["Warning invalid-entity-uri <http://purl.org/obo/A>"],
        ),
    ]);
}

#[test]
fn what_a_term_lacks_is_judged_by_all_files() {
    let strict = |body: &str| {
        let import = expanded(&format!(
            "{PREFIXES} Ontology(<urn:i> label(:2 \"b\") def(:2 \"B.\") SubClassOf(:2 :1))"
        ));
        let body = format!("Import(<urn:i>)\n{body}");
        let iri = "http://purl.obolibrary.org/obo/zoo.owl";
        let mut fixture = project(iri, &body, &[("i.ofn", &import)]);
        fixture.settings.lints.retain(|&code, _| code == DiagnosticCode::UndeclaredEntity);
        fixture
    };
    check(
        strict,
        r#"
Declaration(Class(:1))
AnnotationAssertion(rdfs:comment :2 "All else is in the import.")
SubClassOf(:3 :1)
#          ^^ missing-label: `:3` has no `rdfs:label`
#          ^^ missing-definition: `:3` has no definition (IAO:0000115)
DisjointClasses(:4 :3)
AnnotationAssertion(obo:IAO_0000600 :4 "Primitive.")
AnnotationAssertion(rdfs:label :4 "d")
#                              ^^ missing-superclass: `:4` (d) has no stated superclass
ClassAssertion(:1 :5)
AnnotationAssertion(rdfs:label :5 "an individual")
SubAnnotationPropertyOf(:6 oio:SubsetProperty)
"#,
    );
}

#[test]
fn own_terms_follow_the_setting_the_id_ranges_the_iri_or_the_declarations() {
    let body = expanded(
        r#"Import(<urn:i>)
        label(:0000001 " zoo") label(obo:FBbt_1 " fly") label(<http://purl.obolibrary.org/obo/fbbt#s> " slim")
        Declaration(Class(<urn:a>)) label(<urn:a> " mine") Declaration(Class(<urn:b>)) label(<urn:b> " theirs")"#,
    );
    let ranges = id_ranges(&[("Ada", "xsd:integer[< 10]")]);
    let files =
        [("i.ofn", "Ontology(<urn:i> Declaration(Class(<urn:b>)))"), ("z-idranges.owl", &ranges)];
    let own = |fixture: &Fixture| {
        let found = fixture.diagnostics();
        found.iter().map(|it| fixture.at(it.location.span).replace('"', "")).collect::<String>()
    };
    let fly = "http://purl.obolibrary.org/obo/fbbt/fbbt-edit.owl";
    assert_eq!(own(&project("urn:root", &body, &files[..1])), " mine");
    assert_eq!(own(&project(fly, &body, &files[..1])), " fly slim");
    assert_eq!(own(&project("urn:root", &body, &files)), " zoo");
    let mut fixture = project(fly, &body, &files);
    assert_eq!(own(&fixture), " zoo slim");
    fixture.settings.base_iris = vec!["urn:b".into()];
    assert_eq!(own(&fixture), " theirs");
}

#[test]
fn a_way_of_telling_own_terms_that_finds_none_gives_way_to_the_next() {
    let body = expanded(
        r#"Declaration(Class(:0000001)) label(:0000001 " a")
        Declaration(AnnotationProperty(<http://purl.obolibrary.org/obo/farm#slim>))"#,
    );
    let fault = r#"Error label-whitespace " a""#;
    for name in ["src/ontology/zoo-edit.owl", "zoo_edit.owl", "farm.owl"] {
        let fixture = project(&format!("http://purl.obolibrary.org/obo/{name}"), &body, &[]);
        assert_eq!(shown(&fixture), [fault], "{name}");
    }
    let assert_warns = |fixture: &Fixture, code, prefix: &str| {
        let found = fixture.diagnostics();
        let warning = found.iter().find(|it| it.code == code).unwrap();
        assert!(warning.message.starts_with(&format!("the prefix `{prefix}")), "{warning:?}");
        assert!(found.len() == 2 && shown(fixture).contains(&fault.to_owned()), "{found:?}");
    };
    let ranges = id_ranges(&[("Ada", "xsd:integer[< 10]")]).replace("\"http:", "\"https:");
    for root in ["http://purl.obolibrary.org/obo/zoo.owl", "urn:root"] {
        let fixture = project(root, &body, &[("z-idranges.owl", &ranges)]);
        assert_warns(&fixture, DiagnosticCode::IdOutsideRanges, "https:");
        let mut fixture = project(root, &body, &[]);
        fixture.settings.base_iris = vec!["ZOO:".into()];
        assert_warns(&fixture, DiagnosticCode::Settings, "ZOO:");
    }
}

#[test]
fn an_id_must_lie_in_a_range() {
    let body = expanded(
        "Declaration(Class(:0000009)) Declaration(Class(:0000010)) Declaration(Class(:009))
         Declaration(Class(:0000011)) deprecated(:0000011 true)",
    );
    let with =
        |range| project("urn:root", &body, &[("z-idranges.owl", &id_ranges(&[("Ada", range)]))]);
    let expected = ["Warning id-outside-ranges :0000010", "Warning id-outside-ranges :009"];
    assert_eq!(shown(&with("xsd:integer[< 10]")), expected);
    let [fault] = &with("xsd:integer[< 0]").diagnostics()[..] else { panic!() };
    assert!(fault.message.ends_with("z-idranges.owl:7: this range holds no id of 7 digits"));
}

#[test]
fn a_switch_turns_one_check_on_or_off() {
    let mut fixture =
        zoo(r#"label(:1 "a ") label(:2 "a ") deprecated(:3 true) DisjointClasses(:1 :2 :3)"#);
    fixture.settings.lints.insert(DiagnosticCode::LabelWhitespace, false);
    fixture.settings.lints.insert(DiagnosticCode::AnnotationWhitespace, false);
    fixture.settings.lints.insert(DiagnosticCode::DeprecatedClassReference, false);
    assert_eq!(shown(&fixture), [r#"Error duplicate-label "a ""#, "Warning deprecated-term :3"]);
    fixture.settings.profile = Profile::None;
    fixture.settings.lints.insert(DiagnosticCode::DeprecatedClassReference, true);
    let expected = ["Error deprecated-class-reference :3", r#"Warning duplicate-label "a ""#];
    assert_eq!(shown(&fixture), expected);
}

#[test]
fn the_editor_gets_every_error_and_the_warnings_near_its_last_edit() {
    let terms: String = (0..500).map(|it| format!("label(:{it} \"t{it}\")\n")).collect();
    let mut fixture = zoo(&format!("{terms}label(:0 \"other\")"));
    fixture.settings.lints.remove(&DiagnosticCode::MissingDefinition);
    let end = fixture.text().rfind(')').unwrap();
    let new = crate::Replacement::insert(end, expanded("label(:new \"new\")"));
    fixture.apply(fixture.root, &[new]);
    let found = Linter::default().warnings(fixture.view(), Audience::Editor.most_of_one_lint());
    assert_eq!((found.diagnostics.len(), found.unlisted), (26, 476));
    assert_eq!(found.diagnostics[0].severity, Severity::Error);
    assert!(found.diagnostics[25].message.starts_with("`:new` has no definition"));
}

#[test]
fn obo_has_its_findings_on_its_lines() {
    check(
        |text| with_profile(Fixture::text_alone(text)),
        r#"
ontology: zoo
^^^^^^^^^^^^^ missing-ontology-license: the ontology has no licence; annotate it with `<http://purl.org/dc/terms/license>`
property_value: http://purl.org/dc/terms/title "Zoo" xsd:string
property_value: http://purl.org/dc/terms/description "Animals." xsd:string
subsetdef: farm "Farm animals"

[Term]
id: ZOO:1
name: obsolete ant
is_obsolete: true
replaced_by: ZOO:2
is_a: ZOO:2
^^^^^^^^^^^ deprecated-class-reference: `ZOO:1` (obsolete ant) is deprecated, so it must be in no logical axiom

[Term]
id: ZOO:2
name: bee
subset: farm
subset: wild
#       ^^^^ missing-subset-declaration: `<http://purl.obolibrary.org/obo/zoo#wild>` is not declared as a subset
relationship: RO:1 ZOO:1
#                  ^^^^^ deprecated-class-reference: `ZOO:1` (obsolete ant) is deprecated; use `ZOO:2` (bee) instead
"#,
    );
}
