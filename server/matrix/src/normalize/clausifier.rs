//! Class expressions and data ranges to clauses, with a fresh name for each part that does not fit.

use owl_lsp_terms::{Term, Terms};
use rustc_hash::FxHashSet;

use super::absorption::{Absorption, is_absorbable};
use super::builder::{ClauseBuilder, Side};
use super::nnf::{Atomic, Nnf, NnfConverter};
use crate::{
    Argument, Atom, Caveat, Clause, Concept, Count, Function, Name, Neighbours, Role, Signed, Slot,
};

/// Past this many copies of a left side, naming it is smaller than multiplying it out.
const MOST_COPIES: usize = 8;
/// A left side of at most this many literals is copied however often.
const MOST_COPIED_LITERALS: usize = MOST_COPIES * MOST_COPIES;

/// A disjunct that needs more than one clause: an intersection or an existential restriction.
struct ComplexDisjunct {
    at: Slot,
    signed: Signed,
}

/// Gathers the clauses of one axiom.
pub(super) struct Clausifier<'a> {
    pub terms: &'a Terms,
    pub axiom: Term,
    pub nnf: NnfConverter<'a>,
    pub clauses: Vec<Clause>,
    /// In order of first use.
    fresh_names: Vec<Name>,
    known_names: FxHashSet<Name>,
    defining: Option<Name>,
}

impl<'a> Clausifier<'a> {
    pub fn new(terms: &'a Terms, axiom: Term) -> Self {
        Clausifier {
            terms,
            axiom,
            nnf: NnfConverter::new(terms),
            clauses: Vec::new(),
            fresh_names: Vec::new(),
            known_names: FxHashSet::default(),
            defining: None,
        }
    }

    pub fn emit(&mut self, clause: ClauseBuilder) {
        if !clause.is_tautology {
            self.clauses.push(self.finish(clause));
        }
    }

    /// Emits a clause that stands for every two of its literals.
    pub fn emit_any_two(&mut self, clause: ClauseBuilder) {
        self.clauses.push(Clause { any_two: true, ..self.finish(clause) });
    }

    fn finish(&self, ClauseBuilder { arguments, literals, origins, .. }: ClauseBuilder) -> Clause {
        let (axiom, defines) = (self.axiom, self.defining);
        Clause { axiom, arguments, literals, origins, any_two: false, defines }
    }

    /// A fresh name that can take the place of `signed` on this side of a rule.
    pub fn fresh_name(&mut self, side: Side, signed: Signed) -> Name {
        let name = match side {
            Side::Body => Name::Above(signed),
            Side::Head => Name::Below(signed),
        };
        if self.known_names.insert(name) {
            self.fresh_names.push(name);
        }
        name
    }

    /// As [`Self::fresh_name`], but a name stands for itself, and `⊤` needs none.
    pub fn name(&mut self, side: Side, signed: Signed) -> Result<Option<Name>, Caveat> {
        Ok(match self.nnf.of(signed)? {
            Nnf::Top => None,
            nnf => Some(nnf.as_name().unwrap_or_else(|| self.fresh_name(side, signed))),
        })
    }

    /// Emits the definition of each fresh name, which may bring further ones.
    pub fn define_fresh_names(&mut self) -> Result<(), Caveat> {
        let mut defined = 0;
        while let Some(&name) = self.fresh_names.get(defined) {
            self.defining = Some(name);
            self.define(name)?;
            defined += 1;
        }
        self.defining = None;
        Ok(())
    }

    fn define(&mut self, name: Name) -> Result<(), Caveat> {
        match name {
            Name::Below(signed) => {
                let (mut clause, x) = ClauseBuilder::about_variable(signed.sort);
                clause.add_name(Side::Body, name, x, signed.expression);
                self.emit_implication(&clause, x, signed)
            }
            Name::Above(signed) => {
                for negated_case in self.nnf.conjuncts(signed.complement())? {
                    let nnf = self.nnf.of(negated_case)?;
                    let (mut clause, x) = self.antecedent(negated_case, &nnf)?;
                    clause.add_name(Side::Head, name, x, signed.expression);
                    self.emit(clause);
                }
                Ok(())
            }
            Name::Class(_) | Name::Datatype(_) | Name::Values(_) => Ok(()),
        }
    }

    /// Emits `sub ⊑ sup`: clauses for each disjunct of `sub` with each conjunct of `sup`.
    pub fn emit_inclusion(&mut self, sub: Signed, sup: Signed) -> Result<(), Caveat> {
        let negated_cases = self.nnf.conjuncts(sub.complement())?;
        let consequents = self.nnf.conjuncts(sup)?;
        let is_product = negated_cases.len() > 1 && consequents.len() > 1;
        if is_product && negated_cases.len() * consequents.len() > MOST_COPIES {
            let (clause, x) = self.named_antecedent(sub);
            return self.emit_implication(&clause, x, sup);
        }
        for negated_case in negated_cases {
            let nnf = self.nnf.of(negated_case)?;
            if let (&Nnf::Exists(role, filler), &[consequent]) = (&nnf, &consequents[..])
                && let Some(name) = self.nnf.of(consequent)?.as_name()
            {
                // `∀r.D ⊑ E` is `¬E ⊑ ∃r.¬D`, which needs no fresh name.
                let (mut clause, x) = ClauseBuilder::about_variable(sub.sort);
                clause.add_name(Side::Head, name, x, consequent.expression);
                self.emit_existential(&clause, x, role, filler, negated_case.expression)?;
                continue;
            }
            let (mut clause, mut x) = self.antecedent(negated_case, &nnf)?;
            if consequents.len() > MOST_COPIES && clause.literals.len() > MOST_COPIED_LITERALS {
                (clause, x) = self.named_antecedent(negated_case.complement());
            }
            for &consequent in &consequents {
                self.emit_conjunct(clause.clone(), x, consequent)?;
            }
        }
        Ok(())
    }

    /// A clause that applies to whatever is not in `negated_case`, whose normal form is `nnf`.
    fn antecedent(
        &mut self,
        negated_case: Signed,
        nnf: &Nnf,
    ) -> Result<(ClauseBuilder, Slot), Caveat> {
        if let Nnf::Atomic { atomic: Atomic::Nominal(constant), negated: true } = *nnf {
            return Ok(ClauseBuilder::about_constant(constant));
        }
        let (mut clause, x) = ClauseBuilder::about_variable(negated_case.sort);
        self.add_disjunct(&mut clause, x, negated_case)?;
        Ok((clause, x))
    }

    /// A clause whose body is a fresh name for `signed`.
    fn named_antecedent(&mut self, signed: Signed) -> (ClauseBuilder, Slot) {
        let (mut clause, x) = ClauseBuilder::about_variable(signed.sort);
        clause.add_name(Side::Body, self.fresh_name(Side::Body, signed), x, signed.expression);
        (clause, x)
    }

    /// Emits clauses that put `at` in `signed` wherever the literals of `antecedent` hold.
    pub fn emit_implication(
        &mut self,
        antecedent: &ClauseBuilder,
        at: Slot,
        signed: Signed,
    ) -> Result<(), Caveat> {
        for conjunct in self.nnf.conjuncts(signed)? {
            self.emit_conjunct(antecedent.clone(), at, conjunct)?;
        }
        Ok(())
    }

    fn emit_conjunct(
        &mut self,
        mut clause: ClauseBuilder,
        at: Slot,
        conjunct: Signed,
    ) -> Result<(), Caveat> {
        let origin = conjunct.expression;
        let is_horn = !clause.has(Side::Head);
        match self.nnf.of(conjunct)? {
            Nnf::Exists(role, filler) if is_horn => {
                self.emit_existential(&clause, at, role, filler, origin)?;
            }
            Nnf::AtMost(1, role, filler) if is_horn => {
                let filler = self.name(Side::Body, filler)?;
                self.emit_at_most_one(clause, at, Neighbours { role, filler }, origin);
            }
            _ => {
                self.add_disjunct(&mut clause, at, conjunct)?;
                self.emit(clause);
            }
        }
        Ok(())
    }

    /// Completes the clause to say that any two of these neighbours of `at` are equal.
    pub fn emit_at_most_one(
        &mut self,
        mut clause: ClauseBuilder,
        at: Slot,
        of: Neighbours,
        origin: Term,
    ) {
        let [y, z] = [(); 2].map(|()| {
            let neighbour = clause.variable(of.role.sort);
            clause.add(Side::Body, of.role.atom(at, neighbour), origin);
            if let Some(name) = of.filler {
                clause.add_name(Side::Body, name, neighbour, origin);
            }
            neighbour
        });
        clause.add(Side::Head, Atom::equal(y, z), origin);
        self.emit(clause);
    }

    /// One clause for the edge to the Skolem term, and one for each thing that holds of it.
    fn emit_existential(
        &mut self,
        antecedent: &ClauseBuilder,
        at: Slot,
        role: Role,
        filler: Signed,
        origin: Term,
    ) -> Result<(), Caveat> {
        let mut antecedent = antecedent.clone();
        let witness = antecedent.argument(Argument::Apply(Function::Skolem { role, filler }, at));
        let mut edge = antecedent.clone();
        edge.add(Side::Head, role.atom(at, witness), origin);
        self.emit(edge);
        for conjunct in self.nnf.conjuncts(filler)? {
            let mut clause = antecedent.clone();
            let origin = conjunct.expression;
            match self.nnf.of(conjunct)? {
                Nnf::Exists(role, filler) => {
                    self.emit_existential(&antecedent, witness, role, filler, origin)?;
                    continue;
                }
                Nnf::Or(_) | Nnf::ForAll(..) | Nnf::Bottom => {
                    let name = self.fresh_name(Side::Head, conjunct);
                    clause.add_name(Side::Head, name, witness, origin);
                }
                _ => self.add_disjunct(&mut clause, witness, conjunct)?,
            }
            self.emit(clause);
        }
        Ok(())
    }

    /// Weakens the rule by one more way to satisfy it: that `at` is in `signed`.
    pub fn add_disjunct(
        &mut self,
        clause: &mut ClauseBuilder,
        at: Slot,
        signed: Signed,
    ) -> Result<(), Caveat> {
        let mut complex = Vec::new();
        self.add_simple_disjuncts(clause, at, signed, &mut complex)?;
        for ComplexDisjunct { at, signed } in complex {
            // A name in the body keeps the clause from branching. A clause with no other condition
            // would branch on everything, so it takes a body that is only partly absorbable.
            let complement = signed.complement();
            let is_absorbed = is_absorbable(&mut self.nnf, complement, Absorption::Full)?
                || clause.is_unconditional()
                    && is_absorbable(&mut self.nnf, complement, Absorption::Partial)?;
            let (side, named) =
                if is_absorbed { (Side::Body, complement) } else { (Side::Head, signed) };
            clause.add_name(side, self.fresh_name(side, named), at, signed.expression);
        }
        Ok(())
    }

    /// Adds the disjuncts that fit into the clause, and leaves the others in `complex`.
    fn add_simple_disjuncts(
        &mut self,
        clause: &mut ClauseBuilder,
        at: Slot,
        signed: Signed,
        complex: &mut Vec<ComplexDisjunct>,
    ) -> Result<(), Caveat> {
        let origin = signed.expression;
        match self.nnf.of(signed)? {
            Nnf::Top => clause.is_tautology = true,
            Nnf::Bottom => {}
            Nnf::Atomic { atomic, negated } => {
                let atom = match atomic {
                    Atomic::Name(name) => Atom::Is(Concept::Name(name), at),
                    Atomic::Nominal(constant) => Atom::equal(at, clause.constant(constant)),
                    Atomic::HasValue(role, value) => role.atom(at, clause.constant(value)),
                    Atomic::HasSelf(role) => role.atom(at, at),
                };
                clause.add(if negated { Side::Body } else { Side::Head }, atom, origin);
            }
            Nnf::Or(operands) => {
                for operand in operands {
                    self.add_simple_disjuncts(clause, at, operand, complex)?;
                }
            }
            Nnf::ForAll(role, filler) => {
                let neighbour = clause.variable(role.sort);
                clause.add(Side::Body, role.atom(at, neighbour), origin);
                self.add_simple_disjuncts(clause, neighbour, filler, complex)?;
            }
            Nnf::AtLeast(number, role, filler) => {
                let of = Neighbours { role, filler: self.name(Side::Head, filler)? };
                let count = Concept::AtLeast(Count { number, of });
                clause.add(Side::Head, Atom::Is(count, at), origin);
            }
            Nnf::AtMost(number, role, filler) => {
                // An upper bound must count every member of its filler, as a body matches each.
                let of = Neighbours { role, filler: self.name(Side::Body, filler)? };
                let count = Concept::AtMost(Count { number, of });
                clause.add(Side::Head, Atom::Is(count, at), origin);
            }
            Nnf::And(_) | Nnf::Exists(..) => complex.push(ComplexDisjunct { at, signed }),
        }
        Ok(())
    }
}
