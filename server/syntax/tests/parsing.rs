//! Errors and their places, recovery, limits, and reparsing.

use fastrand::Rng;
use owl_lsp_syntax::{
    Encoding, ItemKind, MAX_NESTING, ParsedText, Position, ProblemKind, ProblemSeverity, Span, Text,
};
use owl_lsp_terms::Keyword;

fn in_ontology(body: &str) -> ParsedText {
    ParsedText::parse(&format!("Ontology(<urn:x>\n{body}\n)\n"))
}

fn problems(parsed: &ParsedText) -> Vec<(String, String)> {
    let show = |problem: owl_lsp_syntax::Problem| {
        (parsed.text().slice(problem.span).into(), problem.message)
    };
    parsed.problems().into_iter().map(show).collect()
}

fn axiom_count(parsed: &ParsedText) -> usize {
    let is_axiom = |kind| matches!(kind, ItemKind::Parsed(keyword) if Keyword::is_axiom(keyword));
    parsed.items().filter(|&item| is_axiom(parsed.kind(item))).count()
}

#[test]
fn a_broken_axiom_gives_one_precise_error_and_costs_only_itself() {
    for (broken, place, message) in [
        ("SubClassOf(:A", ":A", "expected a class expression after this"),
        ("SubClassOf(:A )", ")", "expected a class expression, found `)`"),
        ("SubClassOf(:A :B", ":B", "expected `)` to close SubClassOf after this"),
        ("SubClassOf(:A :B :C)", ":C", "expected `)` to close SubClassOf, found `:C`"),
        (
            "SubClassOf(:A ObjectSomeValuesFrom(",
            "ObjectSomeValuesFrom",
            "expected an object property after this",
        ),
        ("SubClassOf(:A <http://x", "<http://x", "this IRI has no closing `>`"),
        ("AnnotationAssertion(:p :A \"open)", "\"open)", "this string has no closing `\"`"),
        ("SubClassOf(:A, :B)", ":A,", "arguments are separated by spaces alone"),
        (
            "SubClassOf(:A\u{a0}:B :C)",
            ":A\u{a0}:B",
            "this name holds the invisible character U+00A0",
        ),
        (
            "SubClassOf(:A B)",
            "B",
            "expected a class expression, found `B`; a name needs a prefix, as in `:B`",
        ),
        (
            "SubclassOf(:A :B)",
            "SubclassOf",
            "expected an axiom, found `SubclassOf`; did you mean `SubClassOf`?",
        ),
        ("SubClassOf", "SubClassOf", "expected `(` after SubClassOf"),
        (
            "SubClassOf(:A ObjectMinCardinality(-1 :r))",
            "-1",
            "expected a non-negative integer, found `-1`",
        ),
    ] {
        let parsed = in_ontology(&format!(
            "SubClassOf(:X :Y)\n{broken}\nAnnotationAssertion(:p :X \"x\")\nSubClassOf(:Y :Z)"
        ));
        assert_eq!(problems(&parsed), [(place.to_owned(), message.to_owned())]);
        assert_eq!(axiom_count(&parsed), 3, "{broken}");
    }
}

#[test]
fn a_broken_last_axiom_is_not_blamed_on_the_end_of_the_ontology() {
    let expected = (":B".to_owned(), "expected a class expression after this".to_owned());
    assert_eq!(problems(&in_ontology("SubClassOf(:B")), [expected]);
}

#[test]
fn the_frame_of_the_ontology_is_checked() {
    for (text, message) in [
        ("", "expected `Ontology(…)`"),
        ("SubClassOf(:A :B)", "expected `Ontology(` before this"),
        ("Ontology(SubClassOf(:A :B)", "expected `)` to close the ontology after this"),
        ("Ontology(SubClassOf(:A :B))\nSubClassOf(:A :C)\n)", "this `)` closes nothing"),
        (
            "Prefix(a:=<urn:a>) Prefix(a:=<urn:a>) Prefix(a:=<urn:b>) Ontology()",
            "this prefix is declared above with another IRI; the last one holds in the whole file",
        ),
        ("Ontology()\nSubClassOf(:A :C)", "this `)` ends the ontology, but more follows"),
    ] {
        let found = problems(&ParsedText::parse(text));
        assert_eq!(
            found.iter().map(|(_, message)| message).collect::<Vec<_>>(),
            [message],
            "{text}"
        );
    }
}

#[test]
fn what_real_tools_write_is_read_with_one_warning() {
    for body in [
        "SubClassOf(:In/Out :B)",
        "SubClassOf(obo:go#part_of :B)",
        "SubClassOf(:a+b=c&d :B)",
        "SubClassOf(<urn:two words> :B)",
        "SubClassOf(:A ObjectIntersectionOf(:B))",
        "DataPropertyRange(:p DataUnionOf(xsd:int))",
        "DifferentIndividuals(:a)",
        "AnnotationAssertion(:p :A \"C:\\dir\")",
        "# Class: :A (half\nopen)\nSubClassOf(:A :B)",
        "# Object Property: :r (one (1)\n\n\"two\n# three)\n\nSubObjectPropertyOf(:r :s)",
        "# Class: :A (a) first\nb) second)\nSubClassOf(:A :B)",
        "SubClassOf(:A :B) Import(<urn:y>)",
        "SubClassOf(:A :B) Annotation(:p :q)",
    ] {
        let parsed = in_ontology(body);
        let found: Vec<_> =
            parsed.problems().iter().map(|it| (it.kind, it.severity, it.incomplete)).collect();
        assert_eq!(
            found,
            [(ProblemKind::NonstandardSyntax, ProblemSeverity::Warning, false)],
            "{body}"
        );
        assert_eq!(axiom_count(&parsed), 1, "{body}");
    }
}

#[test]
fn what_the_grammar_allows_is_read_in_silence() {
    for body in [
        "SubClassOf ( :A# why\n:B )",
        "SubClassOf(:A DataSomeValuesFrom(:p :q xsd:int))",
        "HasKey(:A()(:p))",
        "DataPropertyAssertion(:p _:x \"a \\\" # \\\\\" @en-GB)",
        "Declaration(Annotation(Annotation(:p :q) :p _:b) Class(:Crème.1-a%20b))",
        "# Class: :A (open\nSubClassOf(:A :B)",
        "DLSafeRule(Body()Head())",
    ] {
        assert_eq!(
            (problems(&in_ontology(body)), axiom_count(&in_ontology(body))),
            (vec![], 1),
            "{body}"
        );
    }
}

#[test]
fn nesting_and_cardinalities_have_limits() {
    let nested = |depth| {
        format!("SubClassOf(:A {}:B{})", "ObjectComplementOf(".repeat(depth), ")".repeat(depth))
    };
    let codes =
        |body: &str| in_ontology(body).problems().iter().map(|it| it.kind).collect::<Vec<_>>();
    assert_eq!(codes(&nested(MAX_NESTING - 1)), []);
    assert_eq!(codes(&nested(MAX_NESTING)), [ProblemKind::Limit]);
    assert_eq!(codes(&nested(200_000)), [ProblemKind::Limit]);
    assert_eq!(
        codes(&format!("SubClassOf({}", "Annotation(".repeat(200_000))),
        [ProblemKind::Limit]
    );
    assert_eq!(
        codes("SubClassOf(:A ObjectMinCardinality(99999999999999999999999 :r))"),
        [ProblemKind::Limit]
    );
}

#[test]
fn positions_count_as_the_editor_does() {
    let text = Text::new("a\r\n𝒞é x\rb\u{2028}c");
    for (encoding, character) in [(Encoding::Utf8, 7), (Encoding::Utf16, 4), (Encoding::Utf32, 3)] {
        let position = Position { line: 1, character };
        assert_eq!((text.position(10, encoding), text.offset(position, encoding)), (position, 10));
        assert_eq!(text.offset(Position { line: 0, character: 9 }, encoding), 1);
        assert_eq!(text.offset(Position { line: 9, character: 0 }, encoding), text.len());
    }
    assert_eq!(text.line_count(), 3);
}

#[test]
fn a_text_answers_alike_before_and_after_it_becomes_a_rope() {
    let mut rng = Rng::with_seed(1);
    let pieces = |rng: &mut Rng, from: &[&str]| {
        (0..3000).map(|_| *rng.choice(from).unwrap()).collect::<String>()
    };
    let content = pieces(&mut rng, &["a", "é", "𝒞", "\r", "\n"]) + &pieces(&mut rng, &["a", "𝒞"]);
    let (unedited, mut edited) = (Text::new(&content), Text::new(&content));
    edited.replace(Span::default(), "");
    for offset in 0..content.len() + 3 {
        let span = Span::new(offset, offset + offset % 7);
        let answers = |text: &Text| {
            let positions = [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32]
                .map(|it| text.position(offset, it));
            (positions, text.slice(span).into_owned(), text.clamp(span), text.line_span(offset))
        };
        assert_eq!(answers(&unedited), answers(&edited), "{offset}");
        let start = content.floor_char_boundary(offset);
        if !content[start..].starts_with('\n') {
            assert_eq!(
                edited.offset(unedited.position(offset, Encoding::Utf16), Encoding::Utf16),
                start
            );
        }
    }
}

const PIECES: [&str; 30] = [
    "SubClassOf(:A :B)\n",
    "AnnotationAssertion(:p :A \"é ) #\"@fr)\n",
    "DisjointClasses(:A # note\n  ObjectUnionOf(:B <urn:c>))\r\n",
    "# Class: :A (half\nopen)\n",
    "# Class: :B (whole)\n",
    "# Class: :B (",
    "SubClassOf(:go#a :B)\n",
    "Annotation(:p \"1\"^^xsd:int)\n",
    "Ontology(<urn:x> ",
    "Prefix(:=<urn:x#>)",
    "SubClassOf(",
    "SubClassOf",
    "Annotation(",
    ":A",
    "(",
    ")",
    "\"",
    "<",
    ">",
    "#",
    "\\",
    "^^",
    "@",
    " ",
    "\n",
    "\n\n",
    "\r",
    "𝒞",
    "x",
    "\u{feff}",
];

fn summary(parsed: &ParsedText) -> (Vec<(Span, ItemKind)>, Vec<owl_lsp_syntax::Problem>) {
    (parsed.items().map(|item| (parsed.span(item), parsed.kind(item))).collect(), parsed.problems())
}

/// `pieces` sets the text's length, and `sound` which of `PIECES` it starts with.
fn edit_at_random(seed: u64, pieces: usize, sound: usize, edits: usize) {
    let mut rng = Rng::with_seed(seed);
    let mut text: String = (0..pieces).map(|_| PIECES[rng.usize(..sound)]).collect();
    let mut parsed = ParsedText::parse(&text);
    for _ in 0..edits {
        let start = text.floor_char_boundary(rng.usize(..=text.len()));
        let longest = rng.choice([0, 0, 1, 3, 30, text.len() / 4]).unwrap();
        let span = Span::new(start, text.floor_char_boundary(start + rng.usize(..=longest)));
        let new: String = (0..rng.usize(..3)).map(|_| rng.choice(PIECES).unwrap()).collect();
        let before = text.clone();
        text.replace_range(span.range(), &new);
        let (differing, replacement) = parsed.text().difference(&text);
        assert_eq!(
            [&before[..differing.start], replacement, &before[differing.end..]].concat(),
            text
        );
        parsed.edit(span, &new);
        assert_eq!(parsed.text().to_string(), text);
        assert!(
            summary(&parsed) == summary(&ParsedText::parse(&text)),
            "seed {seed}: {span:?} to {new:?} in {before:?}"
        );
        for item in
            parsed.items().take(50).filter(|&item| matches!(parsed.kind(item), ItemKind::Parsed(_)))
        {
            let tree = parsed.tree(item).map(|tree| tree.root().span());
            assert_eq!(tree, Some(parsed.span(item)), "seed {seed}: {text:?}");
        }
    }
}

#[test]
fn random_edits_of_short_texts_equal_a_fresh_parse() {
    (0..1000).for_each(|seed| {
        edit_at_random(seed, 10, if seed % 2 == 0 { 5 } else { PIECES.len() }, 25)
    });
}

#[test]
fn random_edits_of_long_texts_equal_a_fresh_parse() {
    (0..4).for_each(|seed| edit_at_random(seed, 3000, 3, 60));
}
