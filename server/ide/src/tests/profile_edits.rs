//! Seeded edits of a project with the OBO profile, in three syntaxes.

use std::collections::BTreeSet;

use fastrand::Rng;
use owl_lsp_ontology::FileId;
use owl_lsp_syntax::Span;

use super::{Fixture, id_ranges};
use crate::lints::Linter;
use crate::{Authorship, DiagnosticCode, Profile, View};

const OBO: &str = "http://purl.obolibrary.org/obo/";
const OBO_IN_OWL: &str = "http://www.geneontology.org/formats/oboInOwl#";

/// One statement in functional syntax, Turtle and OBO. `A`, `B` and `C` are terms, and `T` is a text.
const STATEMENTS: [[&str; 3]; 19] = [
    ["AnnotationAssertion(rdfs:label A \"T\")", "A rdfs:label \"T\" .", "name: T"],
    ["AnnotationAssertion(rdfs:label A \"T\"@de)", "A rdfs:label \"T\"@de .", "name: T"],
    ["AnnotationAssertion(o:IAO_0000115 A \"T\")", "A o:IAO_0000115 \"T\" .", "def: \"T\" []"],
    [
        "AnnotationAssertion(i:hasExactSynonym A \"T\")",
        "A i:hasExactSynonym \"T\" .",
        "synonym: \"T\" EXACT []",
    ],
    [
        "AnnotationAssertion(Annotation(i:hasSynonymType <urn:s>) i:hasBroadSynonym A \"T\")",
        "A i:hasBroadSynonym \"T\" .",
        "synonym: \"T\" BROAD urn:s []",
    ],
    ["AnnotationAssertion(i:hasDbXref A \"T\")", "A i:hasDbXref \"T\" .", "xref: T"],
    ["AnnotationAssertion(i:inSubset A <urn:s>)", "A i:inSubset <urn:s> .", "subset: urn:s"],
    [
        "AnnotationAssertion(owl:deprecated A \"true\")",
        "A owl:deprecated true .",
        "is_obsolete: true",
    ],
    ["AnnotationAssertion(o:IAO_0100001 A B)", "A o:IAO_0100001 B .", "replaced_by: B"],
    [
        "AnnotationAssertion(owl:deprecated o:ZOO_9 \"1\"^^xsd:boolean)",
        "o:ZOO_9 owl:deprecated true .",
        "comment: T",
    ],
    [
        "SubAnnotationPropertyOf(<urn:s> i:SubsetProperty)",
        "<urn:s> rdfs:subPropertyOf i:SubsetProperty .",
        "comment: T",
    ],
    ["Annotation(<http://purl.org/dc/terms/title> \"T\")", "A a owl:Class .", "comment: T"],
    ["Declaration(Class(A))", "A a owl:Class .", "consider: B"],
    [
        "Declaration(AnnotationProperty(rdf:type))",
        "<http://purl.org/obo/A> a owl:Class .",
        "alt_id: B",
    ],
    ["SubClassOf(A B)", "A rdfs:subClassOf B .", "is_a: B"],
    ["DisjointClasses(A B)", "A owl:disjointWith B .", "disjoint_from: B"],
    ["EquivalentClasses(A B)", "A owl:equivalentClass B .", "equivalent_to: B"],
    [
        "EquivalentClasses(A ObjectIntersectionOf(B C))",
        "A owl:equivalentClass [ a owl:Class ; owl:intersectionOf (B C) ] .",
        "intersection_of: B",
    ],
    [
        "EquivalentClasses(A ObjectSomeValuesFrom(o:ZOO_9 B))",
        "A owl:equivalentClass [ a owl:Restriction ; owl:onProperty o:ZOO_9 ; owl:someValuesFrom B ] .",
        "relationship: ZOO:9 B",
    ],
];

const FUNCTIONAL: usize = 0;
const TURTLE: usize = 1;

fn line(rng: &mut Rng, syntax: usize) -> String {
    let term = |rng: &mut Rng| {
        let id = rng.choice(["ZOO:0000001", "ZOO:0000002", "ZOO:0000020", "GO:1"]).unwrap();
        if syntax > TURTLE { id.to_owned() } else { format!("o:{}", id.replace(':', "_")) }
    };
    if syntax > TURTLE && rng.u8(..4) == 0 {
        return format!("[Term]\nid: {}", term(rng));
    }
    let (template, mut line) = (rng.choice(STATEMENTS).unwrap()[syntax], String::new());
    for part in template.split_inclusive([' ', '(', ')', '"']) {
        let word = part.trim_end_matches([' ', '(', ')', '"']);
        line += &match word {
            "A" | "B" | "C" => term(rng),
            "T" => rng.choice(["ant", "Ant", "ant ", "a\tb", "obsolete ant"]).unwrap().into(),
            _ => word.into(),
        };
        line += &part[word.len()..];
    }
    line
}

/// Its header is on the first five lines, and its last line closes it.
fn file(syntax: usize, iri: &str, imports: &[&str]) -> String {
    let each = |write: fn(&str) -> String| imports.iter().map(|it| write(it)).collect::<String>();
    match syntax {
        FUNCTIONAL => format!(
            "Prefix(o:=<{OBO}>)\nPrefix(i:=<{OBO_IN_OWL}>)\nOntology(<{iri}>\n{}\n\n\n)\n",
            each(|it| format!("Import(<{it}>)"))
        ),
        TURTLE => format!(
            "@prefix o: <{OBO}> . @prefix i: <{OBO_IN_OWL}> .
             @prefix owl: <http://www.w3.org/2002/07/owl#> .
             @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
             <{iri}> a owl:Ontology {} .\no:ZOO_9 a owl:ObjectProperty .\n\n\n",
            each(|it| format!("; owl:imports <{it}>"))
        ),
        _ => format!(
            "ontology: {iri}\n{}[Term]\nid: ZOO:0000001\n\n\n\n\n",
            each(|it| format!("import: {it}\n"))
        ),
    }
}

fn edit(rng: &mut Rng, fixture: &mut Fixture, file: FileId, syntax: usize) {
    let text = fixture.workspace.file(file).text();
    let old = text.line_span(rng.usize(5..text.line_count() - 2));
    match rng.u8(..4) {
        0 => fixture.workspace.edit(file, old, ""),
        1 => fixture.workspace.edit(file, old, &line(rng, syntax)),
        _ => {
            let new = format!("\n{}", line(rng, syntax));
            fixture.workspace.edit(file, Span::new(old.end, old.end), &new)
        }
    }
}

#[test]
fn the_profile_after_edits_equals_a_fresh_start() {
    let mut codes = BTreeSet::new();
    for seed in 0..36 {
        let mut rng = Rng::with_seed(seed);
        let syntaxes = [[0, 0, 0], [0, 1, 2], [1, 0, 0], [2, 0, 1]][seed as usize % 4];
        let iri = [&format!("{OBO}zoo.owl"), "urn:root"][usize::from(seed % 3 == 0)].to_owned();
        let ranges = id_ranges(&[("Ada", "xsd:integer[< 10]")]);
        let files = [
            ("part.owl", &*file(syntaxes[1], "urn:part", &[])),
            ("go_import.owl", &file(syntaxes[2], "urn:go", &[])),
            ("zoo-idranges.owl", &ranges),
        ];
        let root = file(syntaxes[0], &iri, &["urn:part", "urn:go"]);
        let mut fixture = Fixture::with_files(&root, &files[..if seed % 3 == 1 { 3 } else { 2 }]);
        fixture.settings.profile = Profile::Obo;
        let files = fixture.view().project.files().to_vec();
        let authorship = Authorship::of(fixture.view().project, &fixture.settings, &files);
        let runs: [(fn() -> Linter, FileId); 3] = [
            (Linter::default, files[0]),
            (Linter::default, files[1]),
            (Linter::for_own_files, files[0]),
        ];
        let mut linters = runs.map(|(start, _)| start());
        for _ in 0..50 {
            let position = rng.choice([0, 0, 0, 1, 1, 2]).unwrap();
            edit(&mut rng, &mut fixture, files[position], syntaxes[position]);
            let terms = fixture.view().terms().len();
            for (linter, (start, file)) in linters.iter_mut().zip(runs) {
                let view = View { authorship: &authorship, ..fixture.view() }.seen_from(file);
                let kept = linter.warnings(view, usize::MAX).diagnostics;
                let fresh = start().warnings(view, usize::MAX).diagnostics;
                assert_eq!(kept.len(), fresh.len(), "seed {seed}:\n{}", view.file().text());
                for (kept, fresh) in kept.iter().zip(fresh) {
                    assert_eq!(format!("{kept:?}"), format!("{fresh:?}"), "seed {seed}");
                }
                codes.extend(kept.iter().map(|it| it.code));
            }
            assert_eq!(fixture.view().terms().len(), terms, "a lint interned a term");
        }
    }
    let unseen = |code: &&DiagnosticCode| code.needs_profile() && !codes.contains(code);
    assert_eq!(DiagnosticCode::ALL.iter().find(unseen), None);
}
