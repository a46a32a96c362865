//! The clauses of each kind of axiom.

use owl_lsp_matrix::{Argument, Atom, Clause, Concept, Name, Slot, normalize};
use owl_lsp_readers::functional::parse_axioms;
use owl_lsp_terms::{Term, Terms};

/// Writes clauses with `N0`, `N1`, … for the fresh names, in the order of first use.
struct Writer {
    terms: Terms,
    fresh: Vec<Name>,
}

impl Writer {
    fn local(&self, term: Term) -> String {
        self.terms.iri_of(term).unwrap().rsplit('#').next().unwrap().to_owned()
    }

    fn argument(&self, clause: &Clause, slot: Slot) -> String {
        match &clause.arguments[slot as usize] {
            Argument::Constant(term) => self.local(*term),
            Argument::Apply(_, of) => format!("f({})", self.argument(clause, *of)),
            _ => ["x", "y", "z"][slot as usize].to_owned(),
        }
    }

    fn concept(&mut self, concept: &Concept) -> String {
        match *concept {
            Concept::Name(Name::Class(class)) => self.local(class),
            Concept::Name(name) => {
                self.fresh.extend((!self.fresh.contains(&name)).then_some(name));
                format!("N{}", self.fresh.iter().position(|&known| known == name).unwrap())
            }
            Concept::AtLeast(count) => format!("≥{}", count.number),
            Concept::AtMost(count) => format!("≤{}", count.number),
            _ => format!("{concept:?}"),
        }
    }

    fn clause(&mut self, clause: &Clause) -> String {
        let literals = clause.literals.iter().map(|literal| {
            let slots: Vec<_> = literal.atom.slots().map(|it| self.argument(clause, it)).collect();
            let predicate = match &literal.atom {
                Atom::Is(concept, _) => self.concept(concept),
                Atom::Related(property, ..) => self.local(*property),
                Atom::Equal(..) => "=".to_owned(),
            };
            format!("{}{predicate}({})", if literal.positive { "" } else { "¬" }, slots.join(","))
        });
        literals.collect::<Vec<_>>().join(" ")
    }
}

/// The clauses, and how many fresh names they use.
fn clauses(axiom: &str) -> (Vec<String>, usize) {
    let mut writer = Writer { terms: Terms::default(), fresh: Vec::new() };
    let normalized = normalize(&writer.terms, parse_axioms(&writer.terms, axiom).unwrap()[0]);
    assert_eq!(normalized.caveats, []);
    (normalized.clauses.iter().map(|clause| writer.clause(clause)).collect(), writer.fresh.len())
}

#[test]
fn pure_axioms_need_no_fresh_name() {
    let cases: &[(&str, &[&str])] = &[
        (
            "SubClassOf(ObjectIntersectionOf(:A ObjectSomeValuesFrom(:r :B)) ObjectUnionOf(:C :D))",
            &["A(x) r(x,y) B(y) ¬C(x) ¬D(x)"],
        ),
        ("SubClassOf(:A ObjectSomeValuesFrom(:r :B))", &["A(x) ¬r(x,f(x))", "A(x) ¬B(f(x))"]),
        ("SubClassOf(ObjectAllValuesFrom(:r :B) :A)", &["¬A(x) ¬r(x,f(x))", "¬A(x) B(f(x))"]),
        ("SubClassOf(:A ObjectAllValuesFrom(ObjectInverseOf(:r) :B))", &["A(x) r(y,x) ¬B(y)"]),
        ("SubClassOf(:A ObjectMaxCardinality(1 :r))", &["A(x) r(x,y) r(x,z) ¬=(y,z)"]),
        ("SubClassOf(:A ObjectExactCardinality(1000 :r))", &["A(x) ¬≥1000(x)", "A(x) ¬≤1000(x)"]),
        ("SubClassOf(ObjectUnionOf(:A :B) :C)", &["A(x) ¬C(x)", "B(x) ¬C(x)"]),
        ("SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)", &["r(x,y) s(y,z) ¬t(x,z)"]),
        ("ObjectPropertyRange(:r :A)", &["r(x,y) ¬A(y)"]),
        ("ClassAssertion(:A :a)", &["¬A(a)"]),
        ("SubClassOf(:A owl:Thing)", &[]),
    ];
    for (axiom, expected) in cases {
        assert_eq!(
            clauses(axiom),
            (expected.iter().map(|it| it.to_string()).collect(), 0),
            "{axiom}"
        );
    }
}

#[test]
fn a_closed_definition_needs_one_fresh_name() {
    let (_, fresh) = clauses(
        "EquivalentClasses(:Margherita ObjectIntersectionOf(:Pizza
            ObjectSomeValuesFrom(:has :Tomato) ObjectSomeValuesFrom(:has :Mozzarella)
            ObjectAllValuesFrom(:has ObjectUnionOf(:Tomato :Mozzarella))))",
    );
    assert_eq!(fresh, 1);
}

#[test]
fn the_size_grows_with_the_axiom() {
    let list = |member: fn(usize) -> String| (0..200).map(member).collect::<Vec<_>>().join(" ");
    let (names, others) = (list(|at| format!(":A{at}")), list(|at| format!(":B{at}")));
    let pairs = list(|at| format!("ObjectIntersectionOf(:A{at} :B{at})"));
    for axiom in [
        format!("DisjointClasses({names})"),
        format!("EquivalentClasses({names})"),
        format!("SubClassOf(ObjectUnionOf({names}) ObjectIntersectionOf({others}))"),
        format!("SubClassOf(:C ObjectUnionOf({pairs}))"),
    ] {
        let literals: usize = clauses(&axiom).0.iter().map(|it| it.split(' ').count()).sum();
        assert!((200..2000).contains(&literals), "{literals} literals for {}", &axiom[..30]);
    }
}
