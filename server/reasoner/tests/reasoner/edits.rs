//! After any edits, the answers equal those of a fresh start.

use std::collections::BTreeSet;
use std::time::Duration;

use fastrand::Rng;
use owl_lsp_matrix::Budget;
use owl_lsp_readers::functional::parse_axioms;
use owl_lsp_reasoner::Verdict;
use owl_lsp_terms::{EntityKind, Keyword, Term};

use crate::random::{Generator, LOGICS};
use crate::{Loaded, corpus, empty_classes, seeds};

impl Loaded {
    pub fn add(&mut self, axiom: Term) {
        if !self.axioms.contains(&axiom) {
            self.axioms.push(axiom);
            self.reasoner.update(&[axiom], &[]);
        }
    }

    pub fn remove(&mut self, axiom: Term) {
        self.axioms.retain(|&other| other != axiom);
        self.reasoner.update(&[], &[axiom]);
    }

    /// Each group's classes with those of each of its parents.
    fn hierarchy(&mut self) -> BTreeSet<(BTreeSet<Term>, BTreeSet<Term>)> {
        // Asked first, it cannot be read off the taxonomy.
        let equivalents = self.reasoner.equivalents(&Budget::default(), &mut |_, _| {}).unwrap();
        let taxonomy = self.reasoner.classify(&Budget::default(), &mut |_, _| {}).unwrap();
        let members = |at: usize| BTreeSet::from_iter(taxonomy.nodes[at].classes.clone());
        assert_eq!(
            BTreeSet::from_iter(equivalents.into_iter().map(BTreeSet::from_iter)),
            (0..taxonomy.nodes.len()).map(members).filter(|group| group.len() > 1).collect(),
        );
        let groups = taxonomy.nodes.iter().enumerate();
        groups
            .flat_map(|(at, group)| group.parents.iter().map(move |&parent| (at, parent)))
            .map(|(at, parent)| (members(at), members(parent)))
            .collect()
    }

    /// Returns the axioms that the conflicts cite.
    pub fn compare_with_fresh(
        &mut self,
        with_hierarchy: bool,
        place: &dyn Fn(&Loaded) -> String,
    ) -> Vec<Term> {
        let mut fresh = Loaded::with(&self.terms, &self.axioms);
        let (kept, new) = (self.check(), fresh.check());
        assert_eq!(kept.verdict, new.verdict, "{}", place(self));
        assert_eq!(kept.caveats, new.caveats, "{}", place(self));
        assert!(kept.conflicts.iter().all(|conflict| conflict.is_proved()), "{}", place(self));
        let cited: Vec<Term> = kept.conflicts.iter().flat_map(|it| it.axioms().to_vec()).collect();
        assert!(cited.iter().all(|axiom| self.axioms.contains(axiom)), "{}", place(self));
        if kept.verdict != Verdict::Inconsistent {
            assert!(kept.open.is_empty() && new.open.is_empty(), "{}", place(self));
            assert_eq!(empty_classes(&kept), empty_classes(&new), "{}", place(self));
            if with_hierarchy {
                assert_eq!(self.hierarchy(), fresh.hierarchy(), "{}", place(self));
            }
        }
        cited
    }

    /// Starts a check and cuts it off, as the next keystroke does.
    fn interrupt(&mut self, rng: &mut Rng) {
        let budget = Budget::default().within(Duration::from_micros(rng.u64(..300)));
        self.reasoner.check(&budget, &mut |_, _| {});
    }
}

#[test]
fn random_edits_give_the_fresh_result() {
    for threads in [1, 2, 4] {
        owl_lsp_threads::with_count(threads, make_random_edits);
    }
}

fn make_random_edits() {
    for seed in seeds(180) {
        let logic = LOGICS[seed as usize % LOGICS.len()];
        let mut generator = Generator::new(logic, seed);
        let mut edited = Loaded::new("");
        for step in 0..25 {
            let rng = &mut generator.rng;
            if rng.usize(..14) < edited.axioms.len() {
                edited.remove(edited.axioms[rng.usize(..edited.axioms.len())]);
            } else {
                edited.add(parse_axioms(&edited.terms, &generator.axiom()).unwrap()[0]);
            }
            let place = |it: &Loaded| format!("seed {seed}, step {step}:\n{}", it.text());
            match generator.rng.u8(..8) {
                0 => {}
                1 => edited.interrupt(&mut generator.rng),
                choice => drop(edited.compare_with_fresh(choice < 4, &place)),
            }
        }
    }
}

#[test]
fn edits_to_real_ontologies_give_the_fresh_result() {
    let Some(folder) = corpus::folder("real") else { return };
    let mut conflicts = 0;
    for name in ["pizza", "wine", "sio", "ore-t-cell"] {
        let text = corpus::read(&folder.join(format!("{name}.ofn")));
        let mut edited = Loaded::new(&text);
        edited.axioms.sort_unstable();
        edited.axioms.dedup();
        let (terms, mut classes, mut roles) = (edited.terms.clone(), Vec::new(), Vec::new());
        for &axiom in &edited.axioms {
            terms.for_each_entity(axiom, &mut |entity, kind| match kind {
                EntityKind::Class => classes.push(entity),
                EntityKind::ObjectProperty => roles.push(entity),
                _ => {}
            });
        }
        let (mut rng, mut cited, mut removed) = (Rng::with_seed(seeds(1).start), vec![], vec![]);
        for step in 0..seeds(16).count() {
            let [a, b] = [(); 2].map(|()| *rng.choice(&classes).unwrap());
            let role = *rng.choice(&roles).unwrap();
            let some = terms.apply(Keyword::ObjectSomeValuesFrom, &[role, b]);
            match rng.u8(..9) {
                0 => edited.add(terms.apply(Keyword::SubClassOf, &[a, b])),
                1 => edited.add(terms.apply(Keyword::SubClassOf, &[a, some])),
                2 => edited.add(terms.apply(Keyword::DisjointClasses, &[a, b])),
                3 => edited.add(terms.apply(Keyword::ObjectPropertyRange, &[role, a])),
                4 => removed.pop().into_iter().for_each(|axiom| edited.add(axiom)),
                choice => {
                    let from =
                        if choice < 8 && !cited.is_empty() { &cited } else { &edited.axioms };
                    removed.push(*rng.choice(from).unwrap());
                    edited.remove(removed[removed.len() - 1]);
                }
            }
            if step % 5 == 0 {
                edited.interrupt(&mut rng);
            }
            cited = edited.compare_with_fresh(step % 8 == 7, &|_| format!("{name}, step {step}"));
            conflicts += usize::from(!cited.is_empty());
        }
    }
    assert!(conflicts > 10, "the edits should often make conflicts");
}

#[test]
fn a_new_range_rules_out_the_value_that_a_rule_gives() {
    let mut loaded = Loaded::new(
        r#"ClassAssertion(:A :a)
        DataPropertyRange(:p xsd:integer)
        DLSafeRule(
            Body(ClassAtom(:A Variable(:x)))
            Head(DataPropertyAtom(:p Variable(:x) "5"^^xsd:integer)))"#,
    );
    assert_eq!(loaded.check().verdict, Verdict::Consistent);
    loaded.add(parse_axioms(&loaded.terms, "DataPropertyRange(:p xsd:string)").unwrap()[0]);
    assert_eq!(loaded.check().verdict, Verdict::Inconsistent);
}
