//! Builds a connection proof from ground instances that are known to clash.
//!
//! Unit propagation picks, for each literal, the clause to extend it by. So the tableau is built
//! without backtracking, and no literal is extended twice within a lemma.

use owl_lsp_matrix::{
    Atom, Budget, Closure, Grounding, Interrupted, Lemma, Literal, Premise, Proof, TableauClause,
};
use rustc_hash::FxHashMap;

use crate::literal_code::{LiteralCode, PerLiteral};
use crate::trim::{renumbering, trim};

/// Builds a proof, or returns `None` if a hint that it needs does not follow as promised.
pub fn prove_grounded(grounding: Grounding, budget: &Budget) -> Result<Option<Proof>, Interrupted> {
    let lemmas = lemmas(&grounding, budget)?;
    Ok(lemmas.map(|lemmas| {
        trim(Proof { terms: grounding.terms, instances: grounding.instances, lemmas })
    }))
}

fn lemmas(grounding: &Grounding, budget: &Budget) -> Result<Option<Vec<Lemma>>, Interrupted> {
    budget.check()?;
    let clauses = CodedPremises::new(grounding);
    let mut builder = TableauBuilder::new(&clauses);
    let instances: Vec<Premise> = (0..grounding.instances.len()).map(Premise::Instance).collect();
    if let Some(tableau) = builder.close(&[], &instances) {
        return Ok(Some(vec![Lemma { claim: Vec::new(), tableau }]));
    }
    let hints = &grounding.hints;
    let Some(last) = hints.iter().position(|hint| hint.claim.is_empty()) else { return Ok(None) };
    let mut needed = vec![false; last + 1];
    needed[last] = true;
    let mut lemmas = Vec::new();
    for (index, hint) in hints[..=last].iter().enumerate().rev() {
        if !needed[index] {
            continue;
        }
        budget.check()?;
        let exists = |premise: &Premise| match *premise {
            Premise::Instance(instance) => instance < instances.len(),
            Premise::Lemma(earlier) => earlier < index,
        };
        let from: Vec<Premise> = hint.from.iter().copied().filter(exists).collect();
        let Some(tableau) = builder.close(&clauses.claims[index], &from) else {
            return Ok(None);
        };
        for branching in &tableau {
            if let Premise::Lemma(earlier) = branching.clause {
                needed[earlier] = true;
            }
        }
        lemmas.push(Lemma { claim: hint.claim.clone(), tableau });
    }
    lemmas.reverse();
    let numbers = renumbering(&needed);
    for branching in lemmas.iter_mut().flat_map(|lemma| &mut lemma.tableau) {
        if let Premise::Lemma(earlier) = &mut branching.clause {
            *earlier = numbers[*earlier];
        }
    }
    Ok(Some(lemmas))
}

struct CodedPremises {
    instances: Vec<Vec<LiteralCode>>,
    claims: Vec<Vec<LiteralCode>>,
    atoms: usize,
}

impl CodedPremises {
    fn new<'a>(grounding: &'a Grounding) -> CodedPremises {
        let mut atoms: FxHashMap<&Atom, usize> = FxHashMap::default();
        let mut encode = |literals: &'a [Literal]| -> Vec<LiteralCode> {
            let code = |literal: &'a Literal| {
                let next = atoms.len();
                LiteralCode::new(*atoms.entry(&literal.atom).or_insert(next), literal.positive)
            };
            literals.iter().map(code).collect()
        };
        let instances =
            grounding.instances.iter().map(|instance| encode(&instance.literals)).collect();
        let claims = grounding.hints.iter().map(|hint| encode(&hint.claim)).collect();
        CodedPremises { instances, claims, atoms: atoms.len() }
    }

    fn literals(&self, premise: Premise) -> &[LiteralCode] {
        match premise {
            Premise::Instance(index) => &self.instances[index],
            Premise::Lemma(index) => &self.claims[index],
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
enum LiteralStatus {
    #[default]
    Unknown,
    Assumed,
    /// True, because every other literal of this clause is true and its complement is in it.
    Forced(Premise),
    /// Forced, and already extended in the tableau.
    Closed,
}

/// A clause of the tableau that is still being closed.
struct OpenBranching {
    index: usize,
    /// The literal through which it was entered. The start clause has none.
    entry: Option<LiteralCode>,
}

/// Its tables are blank between lemmas, so that a lemma costs only what it touches.
struct TableauBuilder<'a> {
    clauses: &'a CodedPremises,
    status: PerLiteral<LiteralStatus>,
    /// For each literal, the positions in `from` of the clauses that wait for it.
    waiting: PerLiteral<Vec<usize>>,
    /// The true literals, in the order in which they became so.
    trail: Vec<LiteralCode>,
}

impl<'a> TableauBuilder<'a> {
    fn new(clauses: &'a CodedPremises) -> Self {
        let (status, waiting) = (PerLiteral::new(clauses.atoms), PerLiteral::new(clauses.atoms));
        TableauBuilder { clauses, status, waiting, trail: Vec::new() }
    }

    fn close(&mut self, claim: &[LiteralCode], from: &[Premise]) -> Option<Vec<TableauClause>> {
        for &literal in claim {
            self.make_true(literal, LiteralStatus::Assumed);
        }
        let tableau = self.propagate(from).map(|start| self.tableau(start));
        for literal in self.trail.drain(..) {
            self.status[literal] = LiteralStatus::Unknown;
        }
        for &literal in from.iter().flat_map(|&premise| self.clauses.literals(premise)) {
            self.waiting[literal].clear();
        }
        tableau
    }

    fn make_true(&mut self, literal: LiteralCode, status: LiteralStatus) {
        if self.status[literal] == LiteralStatus::Unknown {
            self.status[literal] = status;
            self.trail.push(literal);
        }
    }

    /// Finds a clause that is wholly true. Breadth first, which keeps the tableau shallow.
    fn propagate(&mut self, from: &[Premise]) -> Option<Premise> {
        let mut unmet = vec![0; from.len()];
        for (position, &premise) in from.iter().enumerate() {
            for &literal in self.clauses.literals(premise) {
                if self.waiting[literal].last() != Some(&position) {
                    self.waiting[literal].push(position);
                    unmet[position] += 1;
                }
            }
        }
        for (&premise, &unmet) in from.iter().zip(&unmet) {
            if unmet <= 1 && self.fire(premise) {
                return Some(premise);
            }
        }
        let mut next = 0;
        while let Some(&literal) = self.trail.get(next) {
            next += 1;
            for index in 0..self.waiting[literal].len() {
                let position = self.waiting[literal][index];
                unmet[position] -= 1;
                if unmet[position] <= 1 && self.fire(from[position]) {
                    return Some(from[position]);
                }
            }
        }
        None
    }

    /// Denies the clause's one literal that is not true. Returns whether there is none.
    fn fire(&mut self, premise: Premise) -> bool {
        let literals = self.clauses.literals(premise);
        let last = literals.iter().find(|&&literal| self.status[literal] == LiteralStatus::Unknown);
        last.map(|&literal| self.make_true(literal.complement(), LiteralStatus::Forced(premise)))
            .is_none()
    }

    fn tableau(&mut self, start: Premise) -> Vec<TableauClause> {
        let mut tableau = vec![TableauClause { clause: start, closures: Vec::new() }];
        let mut stack = vec![OpenBranching { index: 0, entry: None }];
        while let Some(&OpenBranching { index, entry }) = stack.last() {
            let TableauClause { clause, closures } = &tableau[index];
            let Some(&literal) = self.clauses.literals(*clause).get(closures.len()) else {
                stack.pop();
                continue;
            };
            let closure = match self.status[literal] {
                _ if entry == Some(literal) => Closure::Reduction,
                LiteralStatus::Assumed => Closure::Assumption,
                LiteralStatus::Closed | LiteralStatus::Unknown => Closure::Repeat,
                LiteralStatus::Forced(reason) => {
                    self.status[literal] = LiteralStatus::Closed;
                    let entry = Some(literal.complement());
                    stack.push(OpenBranching { index: tableau.len(), entry });
                    tableau.push(TableauClause { clause: reason, closures: Vec::new() });
                    Closure::Extension(tableau.len() - 1)
                }
            };
            tableau[index].closures.push(closure);
        }
        tableau
    }
}
