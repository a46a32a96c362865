//! Keys and DL-safe rules, whose object variables range over named individuals only.

use owl_lsp_terms::{Keyword, Node, Term, Terms};
use rustc_hash::FxHashMap;

use super::builder::{ClauseBuilder, Side};
use super::clausifier::Clausifier;
use crate::{Atom, Caveat, Concept, Signed, Slot, Sort};

fn list(terms: &Terms, list: Term) -> Result<&[Term], Caveat> {
    terms.applied(list).map(|(_, members)| members).ok_or(Caveat::malformed(list))
}

fn named_variable(clause: &mut ClauseBuilder, origin: Term) -> Slot {
    let slot = clause.variable(Sort::Object);
    clause.add(Side::Body, Atom::Is(Concept::Named, slot), origin);
    slot
}

/// A variable that ranges over the named individuals, or over all data values.
fn safe_variable(clause: &mut ClauseBuilder, sort: Sort, origin: Term) -> Slot {
    match sort {
        Sort::Object => named_variable(clause, origin),
        Sort::Data => clause.variable(sort),
    }
}

pub(super) fn key(
    out: &mut Clausifier,
    class: Term,
    object_properties: Term,
    data_properties: Term,
) -> Result<(), Caveat> {
    let mut clause = ClauseBuilder::default();
    let owners = [(); 2].map(|()| named_variable(&mut clause, out.axiom));
    if let Some(name) = out.name(Side::Body, Signed::class(class))? {
        owners.iter().for_each(|&x| clause.add_name(Side::Body, name, x, class));
    }
    for (properties, sort) in [(object_properties, Sort::Object), (data_properties, Sort::Data)] {
        for &property in list(out.terms, properties)? {
            let role = out.nnf.role(property, sort)?;
            let value = safe_variable(&mut clause, sort, property);
            owners.iter().for_each(|&x| clause.add(Side::Body, role.atom(x, value), property));
        }
    }
    clause.add(Side::Head, Atom::equal(owners[0], owners[1]), out.axiom);
    out.emit(clause);
    Ok(())
}

/// One clause for each atom of the head.
pub(super) fn rule(out: &mut Clausifier, body: Term, head: Term) -> Result<(), Caveat> {
    let mut rule = RuleBuilder::default();
    for &atom in list(out.terms, body)? {
        rule.add(out, Side::Body, atom)?;
    }
    let head = list(out.terms, head)?;
    if head.is_empty() {
        return rule.emit(out);
    }
    for &atom in head {
        let mut rule = rule.clone();
        rule.add(out, Side::Head, atom)?;
        rule.emit(out)?;
    }
    Ok(())
}

/// One name may be a variable of each sort.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct RuleVariable {
    name: Term,
    sort: Sort,
}

#[derive(Clone, Default)]
struct RuleBuilder {
    clause: ClauseBuilder,
    variables: FxHashMap<RuleVariable, Slot>,
    /// The arguments to which a property atom of the body gives a value.
    bound: Vec<Slot>,
}

impl RuleBuilder {
    fn emit(self, out: &mut Clausifier) -> Result<(), Caveat> {
        let unbound = (self.variables.iter())
            .filter(|(variable, slot)| variable.sort == Sort::Data && !self.bound.contains(slot));
        if let Some(part) = unbound.map(|(variable, _)| variable.name).min() {
            let reason = "a data variable needs a value from a property in the rule's body";
            return Err(Caveat::Unsupported { part, reason });
        }
        out.emit(self.clause);
        Ok(())
    }

    fn argument(&mut self, out: &mut Clausifier, term: Term, sort: Sort) -> Result<Slot, Caveat> {
        let RuleBuilder { clause, variables, .. } = self;
        Ok(match (out.terms.node(term), sort) {
            (Node::Apply(Keyword::Variable, _), _) => *variables
                .entry(RuleVariable { name: term, sort })
                .or_insert_with(|| safe_variable(clause, sort, term)),
            (_, Sort::Data) => clause.constant(out.nnf.constant(term)?.literal),
            (_, Sort::Object) => clause.constant(term),
        })
    }

    fn add(&mut self, out: &mut Clausifier, side: Side, atom: Term) -> Result<(), Caveat> {
        use Keyword::*;
        let Node::Apply(keyword, arguments) = out.terms.node(atom) else {
            return Err(Caveat::malformed(atom));
        };
        match (keyword, arguments) {
            (BuiltInAtom, &[name, ..]) => return Err(Caveat::BuiltIn(name)),
            (ClassAtom, &[class, argument]) => {
                let at = self.argument(out, argument, Sort::Object)?;
                match out.name(side, Signed::class(class))? {
                    Some(name) => self.clause.add_name(side, name, at, atom),
                    None => self.clause.is_tautology |= side == Side::Head,
                }
            }
            (DataRangeAtom, &[range, argument]) => {
                let at = self.argument(out, argument, Sort::Data)?;
                let range = Signed::data_range(range);
                let disjunct = if side == Side::Body { range.complement() } else { range };
                out.add_disjunct(&mut self.clause, at, disjunct)?;
            }
            (ObjectPropertyAtom | DataPropertyAtom, &[property, subject, value]) => {
                let sort = if keyword == DataPropertyAtom { Sort::Data } else { Sort::Object };
                let from = self.argument(out, subject, Sort::Object)?;
                let to = match side {
                    Side::Body => self.bind(out, value, sort)?,
                    Side::Head => self.argument(out, value, sort)?,
                };
                self.clause.add(side, out.nnf.role(property, sort)?.atom(from, to), atom);
            }
            (SameIndividualAtom | DifferentIndividualsAtom, &[first, second]) => {
                let first = self.argument(out, first, Sort::Object)?;
                let second = self.argument(out, second, Sort::Object)?;
                let side = if keyword == SameIndividualAtom { side } else { side.opposite() };
                self.clause.add(side, Atom::equal(first, second), atom);
            }
            _ => return Err(Caveat::malformed(atom)),
        }
        Ok(())
    }

    /// The value of a property atom in the body.
    fn bind(&mut self, out: &mut Clausifier, value: Term, sort: Sort) -> Result<Slot, Caveat> {
        let slot = if let Node::Literal { .. } = out.terms.node(value) {
            // Any value may turn out to be this one, not just one written the same way.
            let slot = self.clause.variable(sort);
            out.add_disjunct(&mut self.clause, slot, Signed::data_range(value).complement())?;
            slot
        } else {
            self.argument(out, value, sort)?
        };
        self.bound.push(slot);
        Ok(slot)
    }
}
