//! Clauses as the examples write them, such as `A(x) r(x,y) ¬B(y)`.
//!
//! | Written | Means |
//! |---|---|
//! | `x y z u`, `v w` | Variables for objects, and for data values |
//! | `f g h` | Skolem functions, in order of first use |
//! | `Below0`, `Above1` | Fresh names, numbered in order of first use |
//! | `[xsd:integer]`, `[not xsd:integer]` | The values of a built-in data range |
//! | `≥2 r⁻.B` | A count |

use owl_lsp_matrix::{
    Argument, Atom, Caveat, Clause, Concept, Count, Function, Literal, Name, Slot, Sort, normalize,
};
use owl_lsp_terms::{Term, Terms};

use crate::text::{parse, write};

/// The axiom is used, and has exactly these clauses.
#[track_caller]
pub fn check(axiom: &str, expected: &[&str]) {
    assert_eq!(clauses(axiom), expected, "{axiom}");
}

#[track_caller]
pub fn clauses(axiom: &str) -> Vec<String> {
    let terms = Terms::default();
    let normalized = normalize(&terms, parse(&terms, axiom));
    assert!(!normalized.caveats.iter().any(Caveat::leaves_out), "{:?}", normalized.caveats);
    let mut writer = ClauseWriter { terms: &terms, fresh_names: Vec::new(), functions: Vec::new() };
    normalized.clauses.iter().map(|clause| writer.clause(clause)).collect()
}

struct ClauseWriter<'a> {
    terms: &'a Terms,
    fresh_names: Vec<Name>,
    functions: Vec<Function>,
}

fn number<T: Clone + PartialEq>(seen: &mut Vec<T>, item: &T) -> usize {
    seen.iter().position(|known| known == item).unwrap_or_else(|| {
        seen.push(item.clone());
        seen.len() - 1
    })
}

impl ClauseWriter<'_> {
    fn clause(&mut self, clause: &Clause) -> String {
        let literals: Vec<_> = clause.literals.iter().map(|it| self.literal(clause, it)).collect();
        format!("{}{}", if clause.any_two { "any two of " } else { "" }, literals.join(" "))
    }

    fn literal(&mut self, clause: &Clause, literal: &Literal) -> String {
        let slots: Vec<_> = literal.atom.slots().map(|it| self.argument(clause, it)).collect();
        let predicate = match &literal.atom {
            Atom::Is(concept, _) => self.concept(concept),
            Atom::Related(property, ..) => self.term(*property),
            Atom::Equal(..) => return slots.join(if literal.positive { "=" } else { "≠" }),
        };
        format!("{}{predicate}({})", if literal.positive { "" } else { "¬" }, slots.join(","))
    }

    fn argument(&mut self, clause: &Clause, slot: Slot) -> String {
        match &clause.arguments[slot as usize] {
            Argument::Constant(term) => self.term(*term),
            Argument::Apply(function, of) => {
                let of = self.argument(clause, *of);
                format!("{}({of})", ["f", "g", "h"][number(&mut self.functions, function)])
            }
            variable @ Argument::Variable(sort) => {
                let names: &[&str] =
                    if *sort == Sort::Object { &["x", "y", "z", "u"] } else { &["v", "w"] };
                let earlier = clause.arguments[..slot as usize].iter().filter(|&it| it == variable);
                names[earlier.count()].to_owned()
            }
            Argument::Anything => panic!("only in a proof"),
        }
    }

    fn concept(&mut self, concept: &Concept) -> String {
        match *concept {
            Concept::Name(name) => self.name(name),
            Concept::AtLeast(count) => format!("≥{}", self.count(count)),
            Concept::AtMost(count) => format!("≤{}", self.count(count)),
            Concept::Named => "Named".to_owned(),
            Concept::Surplus(_) | Concept::Among(_) => panic!("only in a proof"),
        }
    }

    fn count(&mut self, Count { number, of }: Count) -> String {
        let inverse = if of.role.inverse { "⁻" } else { "" };
        let filler = of.filler.map_or(String::new(), |name| format!(".{}", self.name(name)));
        format!("{number} {}{inverse}{filler}", self.term(of.role.property))
    }

    fn name(&mut self, name: Name) -> String {
        match name {
            Name::Class(term) | Name::Datatype(term) => self.term(term),
            Name::Values(range) => {
                let not = if range.negated { "not " } else { "" };
                format!("[{not}{}]", self.term(range.expression))
            }
            Name::Below(_) => format!("Below{}", number(&mut self.fresh_names, &name)),
            Name::Above(_) => format!("Above{}", number(&mut self.fresh_names, &name)),
        }
    }

    fn term(&self, term: Term) -> String {
        write(self.terms, term).trim_start_matches(':').to_owned()
    }
}
