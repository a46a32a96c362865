//! Each form of an axiom, each kind of mistake, and texts that are damaged or too deep.

use fastrand::Rng;
use owl_lsp_readers::reading::STACK_BYTES;
use owl_lsp_test_support::seeds;

use super::{assert_all, axioms, expression, letters};
use crate::questions::completion::complete;

const AXIOMS: &str = include_str!("axioms.txt");
const ERRORS: &str = include_str!("errors.txt");

#[test]
fn each_form_is_read() {
    let fixture = letters();
    assert_all(AXIOMS, |text| axioms(&fixture, text));
}

#[test]
fn each_mistake_is_named_with_its_place() {
    let fixture = letters();
    assert_all(ERRORS, |text| axioms(&fixture, text));
}

#[test]
fn a_damaged_question_gets_an_answer() {
    let fixture = letters();
    let lines: Vec<_> = AXIOMS.lines().filter(|line| (1..150).contains(&line.len())).collect();
    let marks: Vec<char> = "'\"‘’“`\\()[]{}<>,.:^@?#…∃⊑⁻→é \n\0".chars().collect();
    for seed in seeds(1500) {
        let mut dice = Rng::with_seed(seed);
        let mut text: Vec<char> = dice.choice(&lines).unwrap().chars().collect();
        for _ in 0..dice.usize(1..4) {
            let at = dice.usize(..=text.len());
            match dice.u8(..4) {
                0 => text.truncate(at),
                1 => drop(text.drain(at..text.len().min(at + dice.usize(1..5)))),
                2 => drop(text.splice(at..at, dice.choice(&lines).unwrap().chars().take(20))),
                _ => text.insert(at, *dice.choice(&marks).unwrap()),
            }
        }
        let text = String::from_iter(text);
        assert!(!axioms(&fixture, &text).is_empty() && !expression(&fixture, &text).is_empty());
        if seed % 5 == 0 {
            assert!(text.ends_with(complete(fixture.view(), &text, None).typed), "{text}");
        }
    }
}

#[test]
fn nesting_has_the_limit_of_a_file() {
    let test = || {
        let fixture = letters();
        let nested = |opening: &str, closing: &str, depth| {
            let text = format!("A SubClassOf {}B{}", opening.repeat(depth), closing.repeat(depth));
            axioms(&fixture, &text)
        };
        for (opening, closing) in
            [("r some (", ")"), (":new some (", ")"), ("¬", ""), ("(A or ", ")")]
        {
            assert!(nested(opening, closing, 990).starts_with("SubClassOf(:A "), "{opening}");
            assert!(nested(opening, closing, 1010).ends_with("limit of 1000 levels"), "{opening}");
        }
        for opening in ["(", "not ", "inverse ", "p some (", "∃:new.", "Annotations: ", "'", "{"]
        {
            assert!(nested(opening, "", 20_000).starts_with("cannot read"), "{opening}");
        }
    };
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(test).unwrap().join().unwrap();
}
