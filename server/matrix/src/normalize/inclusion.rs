//! Class expressions to two-lined clauses.

use owl_lsp_terms::{Term, vocabulary};

use super::Normalizer;
use super::draft::Draft;
use super::shape::Shape;
use crate::{
    Argument, Atom, Caveat, Concept, Count, Function, Name, Neighbours, Role, Signed, Slot,
};

type Done = Result<(), Caveat>;

/// A disjunct that needs more than one clause.
struct Impurity {
    at: Slot,
    signed: Signed,
}

/// Past this many copies of a left side, naming it is smaller than multiplying it out.
const MOST_COPIES: usize = 8;

impl Normalizer<'_> {
    pub(super) fn include(&mut self, sub: Signed, sup: Signed) -> Done {
        let (cases, demands) = (self.conjuncts(sub.complement())?, self.conjuncts(sup)?);
        if cases.len().min(demands.len()) > 1 && cases.len() * demands.len() > MOST_COPIES {
            let (mut draft, x) = Draft::on(Argument::Variable(sub.sort));
            draft.add_name(true, self.fresh(Name::Above(sub)), x, sub.expression);
            return self.require(&draft, x, sup);
        }
        for outside in cases {
            let shape = self.reader.shape(outside)?;
            if let (Shape::Some(role, filler), &[demand]) = (&shape, &demands[..])
                && let Shape::Name(name, true) = self.reader.shape(demand)?
            {
                // The third normal form, `∀r.D ⊑ E`.
                let (mut draft, x) = Draft::on(Argument::Variable(sub.sort));
                draft.add_name(false, name, x, demand.expression);
                self.require_some(&draft, x, *role, *filler, outside.expression)?;
                continue;
            }
            let (draft, x) = self.outside(outside, shape, demands.len())?;
            for &demand in &demands {
                self.require_conjunct(draft.clone(), x, demand)?;
            }
        }
        Ok(())
    }

    /// A draft whose literals say that its first argument is not in `signed`.
    fn outside(
        &mut self,
        signed: Signed,
        shape: Shape,
        copies: usize,
    ) -> Result<(Draft, Slot), Caveat> {
        if let Shape::Constant(individual, false) = shape {
            return Ok(Draft::on(Argument::Constant(individual)));
        }
        let (mut draft, x) = Draft::on(Argument::Variable(signed.sort));
        self.excuse(&mut draft, x, signed)?;
        if copies > MOST_COPIES && draft.literals.len() > MOST_COPIES * MOST_COPIES {
            draft = Draft::on(Argument::Variable(signed.sort)).0;
            draft.add_name(
                true,
                self.fresh(Name::Above(signed.complement())),
                x,
                signed.expression,
            );
        }
        Ok((draft, x))
    }

    /// Emits the clauses of a fresh name's definition.
    pub(super) fn define(&mut self, name: Name) -> Done {
        match name {
            Name::Below(signed) => {
                let (mut draft, x) = Draft::on(Argument::Variable(signed.sort));
                draft.add_name(true, name, x, signed.expression);
                self.require(&draft, x, signed)
            }
            Name::Above(signed) => {
                for outside in self.conjuncts(signed.complement())? {
                    let shape = self.reader.shape(outside)?;
                    let (mut draft, x) = self.outside(outside, shape, 1)?;
                    draft.add_name(false, name, x, signed.expression);
                    self.emit(draft);
                }
                Ok(())
            }
            Name::Class(_) | Name::Datatype(_) | Name::Values(_) => Ok(()),
        }
    }

    /// Emits clauses that put `at` in `signed` wherever the draft's literals hold.
    pub(super) fn require(&mut self, draft: &Draft, at: Slot, signed: Signed) -> Done {
        for conjunct in self.conjuncts(signed)? {
            self.require_conjunct(draft.clone(), at, conjunct)?;
        }
        Ok(())
    }

    fn require_conjunct(&mut self, mut draft: Draft, at: Slot, signed: Signed) -> Done {
        let origin = signed.expression;
        let is_horn = !draft.has(false);
        match self.reader.shape(signed)? {
            Shape::Some(role, filler) if is_horn => {
                return self.require_some(&draft, at, role, filler, origin);
            }
            Shape::AtMost(1, role, filler) if is_horn => {
                let filler = self.filler(filler, false)?;
                self.require_at_most_one(draft, at, Neighbours { role, filler }, origin);
                return Ok(());
            }
            _ => self.excuse(&mut draft, at, signed)?,
        }
        self.emit(draft);
        Ok(())
    }

    pub(super) fn require_at_most_one(
        &mut self,
        mut draft: Draft,
        at: Slot,
        of: Neighbours,
        origin: Term,
    ) {
        let [y, z] = [(); 2].map(|()| {
            let neighbour = draft.variable(of.role.sort);
            draft.add(true, of.role.atom(at, neighbour), origin);
            if let Some(name) = of.filler {
                draft.add_name(true, name, neighbour, origin);
            }
            neighbour
        });
        draft.add(false, Atom::equal(y, z), origin);
        self.emit(draft);
    }

    /// One clause for the edge to the Skolem term, and one for each thing that holds of it.
    fn require_some(
        &mut self,
        draft: &Draft,
        at: Slot,
        role: Role,
        filler: Signed,
        origin: Term,
    ) -> Done {
        let mut draft = draft.clone();
        let witness = draft.push(Argument::Apply(Function::Some { role, filler }, at));
        self.emit(draft.with(false, role.atom(at, witness), origin));
        for conjunct in self.conjuncts(filler)? {
            let mut clause = draft.clone();
            let origin = conjunct.expression;
            match self.reader.shape(conjunct)? {
                Shape::Some(role, filler) => {
                    self.require_some(&draft, witness, role, filler, origin)?;
                    continue;
                }
                Shape::Or(_) | Shape::All(..) | Shape::Nothing => {
                    clause.add_name(false, self.fresh(Name::Below(conjunct)), witness, origin);
                }
                _ => self.excuse(&mut clause, witness, conjunct)?,
            }
            self.emit(clause);
        }
        Ok(())
    }

    /// Adds literals so that the draft no longer applies where `at` is in `signed`.
    pub(super) fn excuse(&mut self, draft: &mut Draft, at: Slot, signed: Signed) -> Done {
        let mut impurities = Vec::new();
        self.flatten(draft, at, signed, &mut impurities)?;
        for Impurity { at, signed } in impurities {
            // A name in the body keeps the clause from branching. A clause with no other condition
            // would branch on everything, so it takes a body that is only partly absorbable.
            let inverse = signed.complement();
            let in_body = self.reader.is_absorbable(inverse, false)?
                || self.is_unconditional(draft) && self.reader.is_absorbable(inverse, true)?;
            let name = if in_body { Name::Above(inverse) } else { Name::Below(signed) };
            draft.add_name(in_body, self.fresh(name), at, signed.expression);
        }
        Ok(())
    }

    fn is_unconditional(&self, draft: &Draft) -> bool {
        !draft.has(true) && matches!(draft.arguments[0], Argument::Variable(_))
    }

    fn flatten(
        &mut self,
        draft: &mut Draft,
        at: Slot,
        signed: Signed,
        impurities: &mut Vec<Impurity>,
    ) -> Done {
        let origin = signed.expression;
        match self.reader.shape(signed)? {
            Shape::Everything => draft.vacuous = true,
            Shape::Nothing => {}
            Shape::Name(name, inside) => draft.add_name(!inside, name, at, origin),
            Shape::Constant(constant, equal) => {
                let constant = draft.constant(constant);
                draft.add(!equal, Atom::equal(at, constant), origin);
            }
            Shape::HasValue(role, value, related) => {
                let value = draft.constant(value);
                draft.add(!related, role.atom(at, value), origin);
            }
            Shape::HasSelf(role, related) => draft.add(!related, role.atom(at, at), origin),
            Shape::Or(operands) => {
                for operand in operands {
                    self.flatten(draft, at, operand, impurities)?;
                }
            }
            Shape::All(role, filler) => {
                let neighbour = draft.variable(role.sort);
                draft.add(true, role.atom(at, neighbour), origin);
                self.flatten(draft, neighbour, filler, impurities)?;
            }
            Shape::AtLeast(number, role, filler) => {
                let of = Neighbours { role, filler: self.filler(filler, true)? };
                draft.add(false, Atom::Is(Concept::AtLeast(Count { number, of }), at), origin);
            }
            Shape::AtMost(number, role, filler) => {
                let of = Neighbours { role, filler: self.filler(filler, false)? };
                draft.add(false, Atom::Is(Concept::AtMost(Count { number, of }), at), origin);
            }
            Shape::And(_) | Shape::Some(..) => impurities.push(Impurity { at, signed }),
        }
        Ok(())
    }

    /// A name that implies `signed` if `below`, else one that it implies. None stands for everything.
    pub(super) fn filler(&mut self, signed: Signed, below: bool) -> Result<Option<Name>, Caveat> {
        Ok(match self.reader.shape(signed)? {
            Shape::Everything => None,
            Shape::Name(name, true) => Some(name),
            _ if below => Some(self.fresh(Name::Below(signed))),
            _ => Some(self.fresh(Name::Above(signed))),
        })
    }

    fn conjuncts(&mut self, signed: Signed) -> Result<Vec<Signed>, Caveat> {
        let (mut found, mut pending) = (Vec::new(), vec![signed]);
        while let Some(next) = pending.pop() {
            match self.reader.shape(next)? {
                Shape::And(operands) => pending.extend(operands.into_iter().rev()),
                Shape::Everything => {}
                _ => found.push(next),
            }
        }
        Ok(found)
    }

    /// The clauses that give the top and bottom properties their meaning, if the axiom needs them.
    pub(super) fn define_built_in_properties(&mut self) {
        let mut needed = Vec::new();
        for literal in self.clauses.iter().flat_map(|clause| &clause.literals) {
            let (property, sort, in_body) = match &literal.atom {
                Atom::Related(property, sort, ..) => (*property, *sort, literal.positive),
                Atom::Is(Concept::AtLeast(count) | Concept::AtMost(count), _) => {
                    (count.of.role.property, count.of.role.sort, true)
                }
                _ => continue,
            };
            let is_needed = match property {
                vocabulary::TOP_OBJECT_PROPERTY => in_body,
                vocabulary::BOTTOM_OBJECT_PROPERTY | vocabulary::BOTTOM_DATA_PROPERTY => true,
                _ => false,
            };
            if is_needed && !needed.contains(&(property, sort)) {
                needed.push((property, sort));
            }
        }
        for (property, sort) in needed {
            let (mut draft, x) = Draft::on(Argument::Variable(crate::Sort::Object));
            let y = draft.variable(sort);
            let is_bottom = property != vocabulary::TOP_OBJECT_PROPERTY;
            draft.add(is_bottom, Atom::Related(property, sort, x, y), property);
            self.emit(draft);
        }
    }
}
