//! The number of threads changes no answer, no justification and no term's number.

use owl_lsp_reasoner::Answer;
use owl_lsp_terms::Term;
use owl_lsp_threads::with_count;

use crate::random::{Generator, LOGICS};
use crate::{Loaded, patience, seeds};

/// Random ontologies side by side, each with classes of its own and an unstated equivalence.
fn patchwork(seed: u64) -> String {
    let mut generator = Generator::new(LOGICS[seed as usize % LOGICS.len()], seed);
    let part = |number| {
        let axioms: String = (0..3).map(|_| generator.axiom() + "\n").collect();
        let axioms = axioms + "SubClassOf(:G :H) SubClassOf(:H :G) SubClassOf(:H :A)\n";
        ('A'..='H').fold(axioms, |text, name| {
            text.replace(&format!(":{name} "), &format!(":{name}{number} "))
                .replace(&format!(":{name})"), &format!(":{name}{number})"))
        })
    };
    (0..6).map(part).collect()
}

fn everything_found(text: &str) -> (Vec<Vec<Term>>, Vec<Vec<Term>>, Vec<String>) {
    let mut loaded = Loaded::new(text);
    let mut cited = Vec::from_iter(loaded.check().conflicts.iter().map(|it| it.axioms().to_vec()));
    let groups = loaded.reasoner.equivalents(&patience(), &mut |_, _| {}).unwrap_or_default();
    let pairs: Vec<[Term; 2]> = groups.iter().map(|group| [group[0], group[1]]).collect();
    for answer in loaded.reasoner.justify_equivalences(&pairs, &patience()).unwrap_or_default() {
        let Answer::Yes(justification) = answer else { panic!("no justification in {text}") };
        assert!(justification.is_proved() && justification.is_minimal(), "{text}");
        cited.push(justification.axioms().to_vec());
    }
    let node = |index| format!("{:?}", loaded.terms.node(Term::from_index(index)));
    (groups, cited, (0..loaded.terms.len()).map(node).collect())
}

#[test]
fn every_count_finds_the_same() {
    let mut groups = 0;
    for seed in seeds(36) {
        let text = patchwork(seed);
        let alone = with_count(1, || everything_found(&text));
        for threads in [2, 5] {
            assert!(with_count(threads, || everything_found(&text)) == alone, "seed {seed}");
        }
        groups += alone.0.len();
    }
    assert!(groups > 50, "most of the equivalences should be found");
}
