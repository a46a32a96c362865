//! Typing a class or an axiom: its syntax, its names, its errors and its completion.

mod completion;
mod generator;
mod names;
mod round_trip;
mod syntax;

use owl_lsp_readers::functional::with_prefixes;

use super::Fixture;
use crate::questions::parse;

/// Entities of each kind without labels, and the imported terms with theirs.
fn letters() -> Fixture {
    let kinds = [
        ("Class", "A B C"),
        ("ObjectProperty", "r s t"),
        ("DataProperty", "p q"),
        ("NamedIndividual", "x y z"),
        ("Datatype", "code"),
    ];
    let declarations = kinds.iter().flat_map(|(kind, names)| {
        names.split(' ').map(move |name| format!("Declaration({kind}(:{name}))\n"))
    });
    Fixture::importing(&declarations.collect::<String>())
}

/// In functional syntax, or the error.
fn axioms(fixture: &Fixture, text: &str) -> String {
    let view = fixture.view();
    let write = |axiom| with_prefixes(view.terms(), axiom, view.project.prefixes());
    let read = parse::axioms(view, text);
    read.map_or_else(|error| error, |it| it.into_iter().map(write).collect::<Vec<_>>().join(" "))
}

fn expression(fixture: &Fixture, text: &str) -> String {
    let view = fixture.view();
    let write = |term| with_prefixes(view.terms(), term, view.project.prefixes());
    parse::expression(view, text).map_or_else(|error| error, write)
}

/// Each paragraph is some texts, and on its last line what each of them gives.
#[track_caller]
fn assert_all(table: &str, answer: impl Fn(&str) -> String) {
    let (table, mut faults) = (table.replace('\r', ""), Vec::new());
    for paragraph in table.trim().split("\n\n") {
        let lines: Vec<_> = paragraph.lines().map(str::trim).collect();
        let (expected, texts) = lines.split_last().unwrap();
        assert!(!texts.is_empty(), "{paragraph}");
        let answers = texts.iter().map(|text| (text, answer(text)));
        let wrong = answers.filter(|(_, answer)| answer != expected);
        faults.extend(
            wrong.map(|(text, answer)| format!("{text}\n  gives {answer}\n  not   {expected}")),
        );
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}
