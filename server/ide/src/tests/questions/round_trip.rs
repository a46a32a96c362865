//! What is printed is read back as what it was.

use fastrand::Rng;
use owl_lsp_readers::functional::with_full_iris;
use owl_lsp_terms::vocabulary::local_name;
use owl_lsp_terms::{Keyword, Node, Scope, Term, Terms};
use owl_lsp_test_support::{corpus, seeds};

use super::Fixture;
use super::generator::{KEYWORD_LABELS, ODD_LABELS, axiom, logical_keywords, vocabulary};
use crate::questions::parse;
use crate::questions::writing::ManchesterWriter;

#[test]
fn random_axioms_survive_manchester_syntax() {
    let labels = [ODD_LABELS, KEYWORD_LABELS].concat();
    for seed in seeds(60) {
        let mut dice = Rng::with_seed(seed);
        // Few labels make many namesakes.
        let count = dice.usize(2..25);
        let chosen = dice.choose_multiple(labels.iter().copied(), count);
        let fixture = vocabulary(|| {
            let label = (*dice.choice(&chosen).unwrap(), dice.u8(..6) == 0);
            (dice.u8(..5) > 0).then_some(label)
        });
        let (view, writer) = (fixture.view(), ManchesterWriter::new(fixture.view()));
        for keyword in logical_keywords() {
            let source = axiom(&mut dice, keyword);
            let original = parse::axioms(view, &source).unwrap();
            let text = writer.write(original[0]);
            let read = super::axioms(&fixture, &text);
            assert_eq!(
                parse::axioms(view, &text),
                Ok(original),
                "seed {seed}\n{source}\n{text}\n{read}"
            );
        }
    }
}

/// DL notation writes several axioms alike, so it is the text that must come back.
#[test]
fn random_axioms_survive_dl_notation() {
    for seed in seeds(30) {
        let (mut dice, mut labels) = (Rng::with_seed(seed), ODD_LABELS.to_vec());
        dice.shuffle(&mut labels);
        let fixture = vocabulary(|| Some((labels.pop()?, false)));
        let view = fixture.view();
        for keyword in logical_keywords().filter(|&it| it != Keyword::DLSafeRule) {
            let text = view.mention(parse::axioms(view, &axiom(&mut dice, keyword)).unwrap()[0]);
            // It does not escape strings, and has `⊤` for the top datatype as well.
            if text.contains("'c'") || text.contains("∃") && keyword == Keyword::DataPropertyDomain
            {
                continue;
            }
            let read =
                parse::axioms(view, &text).unwrap_or_else(|it| panic!("seed {seed}\n{text}\n{it}"));
            let again: Vec<_> = read.into_iter().map(|it| view.mention(it)).collect();
            assert_eq!(again.join(", "), text, "seed {seed}");
        }
    }
}

/// A question has variables and anonymous individuals of its own.
fn as_asked(terms: &Terms, term: Term) -> Term {
    match terms.node(term) {
        Node::Anonymous { label, .. } => {
            terms.intern(Node::Anonymous { label, scope: Scope::QUESTION })
        }
        Node::Apply(Keyword::Variable, &[name]) => {
            let name = format!("urn:swrl:var#{}", local_name(terms.iri_of(name).unwrap()));
            terms.apply(Keyword::Variable, &[terms.iri(&name)])
        }
        Node::Apply(keyword, arguments) => terms
            .apply(keyword, &arguments.iter().map(|&it| as_asked(terms, it)).collect::<Vec<_>>()),
        _ => term,
    }
}

#[test]
fn every_axiom_of_real_ontologies_survives_manchester_syntax() {
    let Some(folder) = corpus::folder("real") else { return };
    for name in ["pizza", "wine", "family", "owl2-primer", "owl-time", "ro", "pmdco", "sio"] {
        let fixture = Fixture::with_files(&corpus::read(&folder.join(format!("{name}.ofn"))), &[]);
        let (view, writer) = (fixture.view(), ManchesterWriter::new(fixture.view()));
        let logical = view.file().axioms().filter(|&it| parse::is_logical(view, it));
        let faults = logical.filter_map(|axiom| {
            let text = writer.write(axiom);
            let is_same = parse::axioms(view, &text) == Ok(vec![as_asked(view.terms(), axiom)]);
            let source = || with_full_iris(view.terms(), axiom);
            (!is_same).then(|| format!("{}\n{text}\n{}", source(), super::axioms(&fixture, &text)))
        });
        assert_eq!(faults.take(5).collect::<Vec<_>>().join("\n\n"), "", "{name}");
    }
}
