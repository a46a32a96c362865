//! Seeded edits and damage.

use fastrand::Rng;
use owl_lsp_syntax::Span;
use owl_lsp_terms::Term;

use super::fixture::{Fixture, TERMS, ontology};
use crate::editing::*;
use crate::fixes::quick_fixes;
use crate::lints::Linter;

fn axiom(rng: &mut Rng) -> String {
    let [a, b] =
        [(); 2].map(|()| rng.choice([":Ant", ":Ants", ":Bee", ":Cow", "obo:GO_0000001"]).unwrap());
    let label = rng.choice(["\"cell\"", "\"cell\"@en", "\"x\"", "\"x\"@en"]).unwrap();
    let kind =
        rng.choice(["Class", "Class", "Datatype", "ObjectProperty", "DataProperty"]).unwrap();
    match rng.u8(..8) {
        0 | 1 => format!("Declaration({kind}({a}))"),
        2 => format!("SubClassOf({a} {b})"),
        3 => format!("DisjointClasses({a} {b})"),
        4 => format!("ObjectPropertyDomain({a} {b})"),
        5 => format!("AnnotationAssertion(owl:deprecated {a} \"true\")"),
        _ => format!("AnnotationAssertion(rdfs:label {a} {label})"),
    }
}

#[test]
fn lints_after_edits_equal_those_of_a_fresh_start() {
    let mut codes = std::collections::BTreeSet::new();
    for seed in 0..30 {
        let (mut rng, mut fixture, mut linter) =
            (Rng::with_seed(seed), Fixture::importing(""), Linter::default());
        let files = fixture.view().project.files().to_vec();
        for _ in 0..80 {
            let file = files[usize::from(rng.u8(..4) == 0)];
            let text = fixture.workspace.file(file).text();
            let line = text.line_span(rng.usize(5..text.line_count() - 2));
            match rng.u8(..3) {
                0 => fixture.workspace.edit(file, line, ""),
                1 => fixture.workspace.edit(file, line, &axiom(&mut rng)),
                _ => fixture.workspace.edit(
                    file,
                    Span::new(line.end, line.end),
                    &format!("\n{}", axiom(&mut rng)),
                ),
            }
            let kept = linter.warnings(fixture.view(), usize::MAX).diagnostics;
            let fresh = Linter::default().warnings(fixture.view(), usize::MAX).diagnostics;
            assert_eq!(
                format!("{kept:#?}"),
                format!("{fresh:#?}"),
                "seed {seed}:\n{}",
                fixture.text()
            );
            codes.extend(kept.iter().map(|it| it.code));
        }
    }
    assert_eq!(codes.len(), 6, "{codes:?}");
}

const MORE: &str = r#"
# Class: :Crème (𝒞 half
open)
EquivalentClasses(Annotation(rdfs:comment "é \" ("@fr) :Crème # note
  ObjectIntersectionOf(:In/Out ObjectMinCardinality(2 ObjectInverseOf(:r) _:b) nope:B))
HasKey(:A (:r) (:p)) DataPropertyRange(:p DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:int))
DLSafeRule(Body(ClassAtom(:A Variable(<urn:x>)))Head())
SubClassOf(:go#part obo:GO_0000003) SubClassOf(:A ObjectUnionOf(:B))
"#;

const DEBRIS: [&str; 18] = [
    "(",
    ")",
    "\"",
    "<",
    ">",
    "#",
    "\\",
    ":",
    "^^",
    "@",
    "\r",
    "\n",
    " ",
    "𝒞",
    "é",
    "Annotation(",
    "cell ",
    "\u{feff}",
];

fn damaged(rng: &mut Rng) -> String {
    let mut text = ontology("zoo", &format!("Import(<urn:gone>)\n{TERMS}{MORE}"));
    for _ in 0..rng.usize(..6) {
        let start = text.floor_char_boundary(rng.usize(..=text.len()));
        let end = text.floor_char_boundary(start + rng.usize(..6));
        match rng.u8(..12) {
            0 => text.truncate(start),
            _ => text.replace_range(start..end, rng.choice(DEBRIS).unwrap()),
        }
    }
    text
}

#[test]
fn no_request_panics_on_a_damaged_file_and_every_span_is_in_it() {
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let fixture = Fixture::with_files(&damaged(&mut rng), &[]);
        let (view, text) = (fixture.view(), fixture.text());
        let mut spans: Vec<Span> =
            tokens::tokens(view, fixture.everything()).iter().map(|it| it.span).collect();
        spans.extend(
            hints::hints(view, fixture.everything())
                .iter()
                .map(|it| Span::new(it.offset, it.offset)),
        );
        spans.extend(symbols::outline(view).iter().map(|it| it.extent));
        spans.extend(symbols::find(view, rng.choice(DEBRIS).unwrap()).iter().map(|it| it.extent));
        assert!(
            folding::folds(view).iter().all(|it| it.last_line < view.file().text().line_count())
        );
        for diagnostic in fixture.diagnostics() {
            spans.push(diagnostic.location.span);
            spans.extend(
                quick_fixes(view, &diagnostic)
                    .iter()
                    .flat_map(|fix| &fix.edits)
                    .map(|edit| edit.span),
            );
        }
        for offset in (0..60).map(|_| text.floor_char_boundary(rng.usize(..=text.len()))) {
            spans.push(completion::complete(view, offset).typed);
            signature::signature(view, offset);
            crate::hover::hover(
                view,
                &Default::default(),
                &[],
                offset,
                Default::default(),
                &|_| None,
            );
            spans.extend(navigation::selection(view, offset));
            spans.extend(navigation::definition(view, offset).map(|it| it.span));
            spans.extend(navigation::highlights(view, offset).iter().map(|it| it.location.span));
            let renaming = rename::rename(view, &[view.file()], offset, "New");
            spans.extend(
                renaming
                    .iter()
                    .flat_map(|it| &it.edits)
                    .flat_map(|it| &it.replacements)
                    .map(|edit| edit.span),
            );
        }
        for span in spans {
            assert!(text.get(span.range()).is_some(), "seed {seed}: {span:?}");
        }
    }
}

#[test]
fn formatting_a_damaged_file_keeps_its_axioms_and_settles() {
    let state = |fixture: &Fixture| -> (Vec<Term>, String) {
        (fixture.view().file().axioms().collect(), fixture.text().split_whitespace().collect())
    };
    for seed in 0..1500 {
        let mut fixture = Fixture::with_files(&damaged(&mut Rng::with_seed(seed)), &[]);
        let before = state(&fixture);
        let edits = format::format(fixture.view().file(), fixture.everything(), "\t");
        fixture.apply(fixture.root, &edits);
        assert_eq!(state(&fixture), before, "seed {seed}");
        let again = format::format(fixture.view().file(), fixture.everything(), "\t");
        assert_eq!(again, [], "seed {seed}:\n{}", fixture.text());
    }
}
