//! After any edits, the answers equal those of a fresh start.

use std::collections::BTreeSet;
use std::time::Duration;

use fastrand::Rng;
use owl_lsp_matrix::Budget;
use owl_lsp_readers::functional::parse_axioms;
use owl_lsp_reasoner::{Report, Verdict};
use owl_lsp_terms::{EntityKind, Keyword, Term};

use crate::random::{Generator, LOGICS, any_logic};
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

    /// As [`Loaded::compare_with_fresh`], where axioms may be left out. What an inconsistency sets
    /// aside can differ, and with it the caveats. And one that is proved stays, even if a later
    /// edit takes an axiom of its proof out of OWL 2 DL.
    fn compare_outside_owl_2_dl(
        &mut self,
        with_hierarchy: bool,
        place: &dyn Fn(&Loaded) -> String,
    ) {
        let kept = self.check();
        if kept.verdict != Verdict::Inconsistent {
            self.compare_with_fresh(with_hierarchy, place);
            return;
        }
        assert!(kept.conflicts.iter().all(|conflict| conflict.is_proved()), "{}", place(self));
        let mut cited = kept.conflicts.iter().flat_map(|it| it.axioms());
        assert!(cited.all(|axiom| self.axioms.contains(axiom)), "{}", place(self));
        let fresh = Loaded::with(&self.terms, &self.axioms).check();
        assert_ne!(fresh.verdict, Verdict::Consistent, "{}", place(self));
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
fn edits_of_every_kind_and_their_undoing_give_the_fresh_result() {
    for seed in seeds(240) {
        let mut generator = Generator::new(any_logic(seed), seed);
        let (mut edited, mut history) = (Loaded::new(""), Vec::new());
        let mut log = String::new();
        for step in 0..40 {
            let rng = &mut generator.rng;
            let axiom = if step > 6 && rng.u8(..4) == 0 {
                // An undo, and not always of the latest edit.
                history[history.len() - 1 - rng.usize(..3) * rng.usize(..2)]
            } else if rng.usize(8..30) < edited.axioms.len() {
                edited.axioms[rng.usize(..edited.axioms.len())]
            } else {
                let text = match rng.u8(..10) {
                    0..2 if step > 6 => generator.unrestricted_axiom(),
                    0..6 => generator.axiom_about_edges(),
                    _ => generator.axiom(),
                };
                parse_axioms(&edited.terms, &text).unwrap()[0]
            };
            history.push(axiom);
            let is_removal = edited.axioms.contains(&axiom);
            if is_removal {
                edited.remove(axiom)
            } else {
                edited.add(axiom)
            }
            let text = Loaded::with(&edited.terms, &[axiom]).text();
            log += &format!("{} {text}", if is_removal { '-' } else { '+' });
            let place = |it: &Loaded| format!("seed {seed}, step {step}:\n{log}\n{}", it.text());
            match generator.rng.u8(..16) {
                0 => {}
                1 => edited.interrupt(&mut generator.rng),
                2 => drop(edited.reasoner.consistency(&Budget::default())),
                // A hierarchy clears all that is stale, so it is asked for seldom.
                choice => edited.compare_outside_owl_2_dl(choice == 3, &place),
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
            let other = *rng.choice(&roles).unwrap();
            match rng.u8(..11) {
                9 => edited.add(terms.apply(Keyword::SubObjectPropertyOf, &[role, other])),
                10 => edited.add(terms.apply(Keyword::SymmetricObjectProperty, &[role])),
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

/// Adds each of the `edits` in turn, or removes it if it is there, and compares with a fresh start.
fn after_edits(start: &str, edits: &str) -> (Loaded, Report) {
    let mut loaded = Loaded::new(start);
    loaded.check();
    for axiom in parse_axioms(&loaded.terms, edits).unwrap() {
        if loaded.axioms.contains(&axiom) {
            loaded.remove(axiom)
        } else {
            loaded.add(axiom)
        }
        loaded.compare_with_fresh(false, &Loaded::text);
    }
    let report = loaded.check();
    (loaded, report)
}

fn empties_a(start: &str, edits: &str) -> bool {
    let (loaded, report) = after_edits(start, edits);
    empty_classes(&report).contains(&loaded.class("A"))
}

#[test]
fn a_bound_counts_a_neighbour_that_gets_its_filler_later() {
    let start = "ClassAssertion(ObjectMaxCardinality(1 :r :B) :a) DifferentIndividuals(:b :c)
        ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :a :c) ClassAssertion(:B :b)";
    assert_eq!(after_edits(start, "ClassAssertion(:B :c)").1.verdict, Verdict::Inconsistent);
}

#[test]
fn a_new_bound_counts_the_parent() {
    let start = "SubClassOf(:A ObjectSomeValuesFrom(:r :B)) SubClassOf(:A ObjectUnionOf(:D :E))
        SubClassOf(:B ObjectSomeValuesFrom(ObjectInverseOf(:r) :C)) DisjointClasses(:A :C)";
    assert!(empties_a(start, "SubClassOf(:B ObjectMaxCardinality(1 ObjectInverseOf(:r)))"));
}

#[test]
fn a_new_bound_of_an_individual_counts_every_copy() {
    let start = "SubClassOf(:A ObjectMinCardinality(2 :s :B)) SubClassOf(:B ObjectHasValue(:r :a))";
    assert!(empties_a(start, "ClassAssertion(ObjectMaxCardinality(1 ObjectInverseOf(:r)) :a)"));
}

#[test]
fn disjoint_properties_apply_to_a_later_subproperty() {
    let start = "DisjointObjectProperties(:r :s) SubClassOf(:A ObjectSomeValuesFrom(:t :B))";
    assert!(empties_a(start, "SubObjectPropertyOf(:t :r) SubObjectPropertyOf(:t :s)"));
}

#[test]
fn a_context_stays_stale_when_its_successor_is_cleared_for_another() {
    let start = "SubClassOf(:A ObjectSomeValuesFrom(:r :B)) SubClassOf(:B :C)
        SubClassOf(ObjectSomeValuesFrom(:r :C) :D)
        SubClassOf(:E ObjectSomeValuesFrom(:s :B)) SubClassOf(:E owl:Nothing)";
    assert!(!empties_a(start, "SubClassOf(:B :C) DisjointClasses(:A :D)"));
}
