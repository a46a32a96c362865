//! Finds, without search, axioms that a justification cannot do without.
//!
//! Let the world be a single point, and make true of it every head of every clause whose body is
//! true. If no clause is violated, that is a model. Testing this for each axiom left out takes
//! `n log n` steps in all, where one search for each would make a long chain quadratic.

use owl_lsp_matrix::{Argument, Atom, Clause, Concept, Name, Sort};
use owl_lsp_terms::Term;
use rustc_hash::FxHashMap;

use super::subproblem::Subproblem;

#[derive(PartialEq, Eq, Hash)]
enum PointPredicate {
    Name(Name),
    Property(Term),
}

/// The predicate that is true once a clause is violated.
const FALSUM: usize = 0;

struct Implication {
    /// The conditions that are not yet true, plus one while its axiom is left out.
    missing: isize,
    heads: Vec<usize>,
}

#[derive(Default)]
struct OnePointModel {
    numbers: FxHashMap<PointPredicate, usize>,
    implications: Vec<Implication>,
    waiting: Vec<Vec<usize>>,
    is_true: Vec<bool>,
    /// The predicates that became true, and the implications that lost a missing part.
    facts: Vec<usize>,
    steps: Vec<usize>,
}

/// An axiom with the implications of its clauses.
struct AxiomImplications {
    axiom: Term,
    ids: Vec<usize>,
}

/// Some of the `axioms` without which the rest, with `supposed`, have a model.
pub(super) fn necessary_axioms(
    problem: &Subproblem,
    supposed: &[Term],
    axioms: &[Term],
) -> Vec<Term> {
    let mut point = OnePointModel {
        waiting: vec![Vec::new()],
        is_true: vec![false],
        ..OnePointModel::default()
    };
    let given: Vec<usize> = problem.matrix(supposed, &[]).map(|clause| point.add(clause)).collect();
    let implications = |&axiom: &Term| {
        let ids = problem.clauses_of(axiom).iter().map(|clause| point.add(clause)).collect();
        AxiomImplications { axiom, ids }
    };
    let parts: Vec<AxiomImplications> = axioms.iter().map(implications).collect();
    point.enable(given);
    let mut found = Vec::new();
    point.leave_out_each(&parts, &mut found);
    found
}

impl OnePointModel {
    fn number(&mut self, predicate: PointPredicate) -> usize {
        *self.numbers.entry(predicate).or_insert_with(|| {
            self.waiting.push(Vec::new());
            self.is_true.push(false);
            self.waiting.len() - 1
        })
    }

    fn add(&mut self, clause: &Clause) -> usize {
        let (mut body, mut heads) = (Vec::new(), Vec::new());
        let is_data = |argument: &Argument| match argument {
            Argument::Variable(sort) => *sort == Sort::Data,
            Argument::Apply(function, _) => {
                function.role().is_some_and(|role| role.sort == Sort::Data)
            }
            Argument::Constant(_) | Argument::Anything => false,
        };
        let is_about_data = clause.arguments.iter().any(is_data);
        for literal in &clause.literals {
            let number = match literal.atom {
                // One point cannot be counted up, nor stand for particular values.
                Atom::Is(Concept::AtLeast(_) | Concept::Name(Name::Values(_)), _) => Some(FALSUM),
                Atom::Is(Concept::AtMost(count), _) => {
                    (count.of.role.sort == Sort::Data).then_some(FALSUM)
                }
                Atom::Equal(..) => is_about_data.then_some(FALSUM),
                Atom::Is(Concept::Name(name), _) => Some(self.number(PointPredicate::Name(name))),
                Atom::Related(property, ..) => {
                    Some(self.number(PointPredicate::Property(property)))
                }
                Atom::Is(Concept::Named | Concept::Surplus(_) | Concept::Among(_), _) => None,
            };
            if literal.positive {
                body.extend(number.filter(|&it| it != FALSUM))
            } else {
                heads.extend(number)
            }
        }
        if clause.literals.iter().all(|literal| literal.positive) {
            heads.push(FALSUM);
        }
        let needed = if clause.any_two { body.len().min(2) } else { body.len() };
        let id = self.implications.len();
        body.iter().for_each(|&predicate| self.waiting[predicate].push(id));
        // With `any_two` the conditions alone can bring the count down, so the axiom gets a gate.
        if clause.any_two && needed > 0 {
            self.waiting.push(vec![id + 1]);
            self.is_true.push(false);
            self.implications.push(Implication {
                missing: needed as isize,
                heads: vec![self.waiting.len() - 1],
            });
            self.implications.push(Implication { missing: 2, heads });
            return id + 1;
        }
        self.implications.push(Implication { missing: needed as isize + 1, heads });
        id
    }

    fn enable(&mut self, mut pending: Vec<usize>) {
        while let Some(id) = pending.pop() {
            self.steps.push(id);
            let implication = &mut self.implications[id];
            implication.missing -= 1;
            for &head in implication.heads.iter().filter(|_| implication.missing == 0) {
                if !std::mem::replace(&mut self.is_true[head], true) {
                    self.facts.push(head);
                    pending.extend(&self.waiting[head]);
                }
            }
        }
    }

    fn leave_out_each(&mut self, parts: &[AxiomImplications], found: &mut Vec<Term>) {
        if self.is_true[FALSUM] || parts.is_empty() {
            return;
        }
        if let [only] = parts {
            return found.push(only.axiom);
        }
        let (first, second) = parts.split_at(parts.len() / 2);
        for (kept, tried) in [(first, second), (second, first)] {
            let (facts, steps) = (self.facts.len(), self.steps.len());
            self.enable(kept.iter().flat_map(|part| &part.ids).copied().collect());
            self.leave_out_each(tried, found);
            self.facts.drain(facts..).for_each(|fact| self.is_true[fact] = false);
            self.steps.drain(steps..).for_each(|id| self.implications[id].missing += 1);
        }
    }
}
