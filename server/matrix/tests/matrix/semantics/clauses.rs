//! Whether clauses hold in an expansion of an interpretation: one that also gives a meaning to the
//! fresh names and the Skolem functions.

use std::collections::BTreeMap;

use owl_lsp_matrix::{
    Argument, Atom, Clause, Concept, Count, Function, Literal, Name, Role, Signed, Sort, values,
};
use owl_lsp_terms::{Term, vocabulary};

use super::interpretation::{Interpretation, Set};
use super::sat::{Formula, Proposition};
use super::{data, direct};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Expansion {
    /// Each fresh name is its expression, and each function picks a witness where there is one.
    Intended,
    /// Any at all. The top and bottom properties are open too, since the checker knows of them only
    /// what the clauses say.
    Any,
}

pub fn hold(model: &Interpretation, clauses: &[Clause], expansion: Expansion) -> bool {
    let mut grounder =
        Grounder { model, expansion, formula: Formula::default(), atoms: BTreeMap::new() };
    for clause in clauses {
        let literals: Vec<&Literal> = clause.literals.iter().collect();
        if clause.any_two {
            for (position, first) in literals.iter().enumerate() {
                for second in &literals[..position] {
                    grounder.forbid(&clause.arguments, &[first, second], &[], Vec::new());
                }
            }
        } else {
            grounder.forbid(&clause.arguments, &literals, &[], Vec::new());
        }
    }
    grounder.formula.is_satisfiable()
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum GroundAtom {
    Is(Concept, usize),
    Related { property: Term, subject: usize, value: usize },
    Maps { function: Function, from: usize, to: usize },
}

struct Grounder<'a> {
    model: &'a Interpretation<'a>,
    expansion: Expansion,
    formula: Formula,
    atoms: BTreeMap<GroundAtom, Proposition>,
}

impl Grounder<'_> {
    fn size(&self, sort: Sort) -> usize {
        if sort == Sort::Object { self.model.size } else { data::SIZE }
    }

    /// Forbids the literals for every way to go on with `binding`, which gives the first arguments.
    /// `conjunction` holds what that binding has made ground before its last step.
    fn forbid(
        &mut self,
        arguments: &[Argument],
        literals: &[&Literal],
        binding: &[usize],
        mut conjunction: Vec<Proposition>,
    ) {
        for literal in literals {
            if literal.atom.slots().max().unwrap() as usize + 1 == binding.len() {
                conjunction.push(self.atom(&literal.atom, binding).is(literal.positive));
            }
        }
        if conjunction.contains(&Proposition::Known(false)) {
            return;
        }
        let choices: Vec<(usize, Proposition)> = match arguments.get(binding.len()) {
            None => return self.formula.forbid(&conjunction),
            Some(&Argument::Variable(sort)) => {
                (0..self.size(sort)).map(|it| (it, Proposition::Known(true))).collect()
            }
            Some(&Argument::Constant(term)) => {
                vec![(direct::element(self.model, term), Proposition::Known(true))]
            }
            Some(Argument::Apply(function, slot)) => {
                self.results(function, binding[*slot as usize]).into_iter().enumerate().collect()
            }
            Some(Argument::Anything) => panic!("only a proof has `Anything`"),
        };
        for (element, condition) in choices {
            let conjunction = [&conjunction[..], &[condition]].concat();
            self.forbid(arguments, literals, &[binding, &[element]].concat(), conjunction);
        }
    }

    /// For each element, that it is the function's result. At least one is. Allowing several only
    /// forbids more, so any of them would do.
    fn results(&mut self, function: &Function, from: usize) -> Vec<Proposition> {
        let &Function::Skolem { role, filler } = function else { panic!("only in a proof") };
        let elements = 0..self.size(role.sort);
        if self.expansion == Expansion::Intended {
            let filler = self.extension(filler);
            let is_witness = |&to: &usize| {
                filler.has(to) && self.edge(role, from, to) == Proposition::Known(true)
            };
            let witness = elements.clone().find(is_witness).unwrap_or(0);
            return elements.map(|to| Proposition::Known(to == witness)).collect();
        }
        let maps = |to| GroundAtom::Maps { function: function.clone(), from, to };
        let is_new = !self.atoms.contains_key(&maps(0));
        let results: Vec<_> = elements.map(|to| self.open(maps(to))).collect();
        if is_new {
            self.formula.forbid(&results.iter().map(|it| it.is(false)).collect::<Vec<_>>());
        }
        results
    }

    fn open(&mut self, atom: GroundAtom) -> Proposition {
        *self.atoms.entry(atom).or_insert_with(|| self.formula.variable())
    }

    fn atom(&mut self, atom: &Atom, binding: &[usize]) -> Proposition {
        let at = |slot| binding[slot as usize];
        match *atom {
            Atom::Is(ref concept, x) => self.concept(concept, at(x)),
            Atom::Related(property, _, x, y) => self.related(property, at(x), at(y)),
            Atom::Equal(x, y) => Proposition::Known(at(x) == at(y)),
        }
    }

    fn related(&mut self, property: Term, subject: usize, value: usize) -> Proposition {
        let is_built_in = vocabulary::is_built_in(self.model.terms.iri_of(property).unwrap());
        if is_built_in && self.expansion == Expansion::Any {
            return self.open(GroundAtom::Related { property, subject, value });
        }
        Proposition::Known(direct::values(self.model, property, subject).has(value))
    }

    fn edge(&mut self, role: Role, from: usize, to: usize) -> Proposition {
        let (subject, value) = if role.inverse { (to, from) } else { (from, to) };
        self.related(role.property, subject, value)
    }

    fn concept(&mut self, concept: &Concept, x: usize) -> Proposition {
        let atom = GroundAtom::Is(concept.clone(), x);
        if let Some(&known) = self.atoms.get(&atom) {
            return known;
        }
        let proposition = match *concept {
            Concept::Name(name) => self.name(name, x),
            Concept::AtLeast(count) => self.count(count, x, |found| found >= count.number),
            Concept::AtMost(count) => self.count(count, x, |found| found <= count.number),
            Concept::Named => Proposition::Known(self.model.named.has(x)),
            Concept::Surplus(_) | Concept::Among(_) => panic!("only in a proof"),
        };
        self.atoms.insert(atom, proposition);
        proposition
    }

    fn name(&mut self, name: Name, x: usize) -> Proposition {
        let terms = self.model.terms;
        Proposition::Known(match name {
            Name::Class(name) | Name::Datatype(name) => self.model.extensions[&name].has(x),
            // As the checker reads it.
            Name::Values(range) => {
                let value = values::value(terms, data::literal(terms, data::LITERALS[x]));
                let set = values::set(terms, range.expression).unwrap();
                set.contains(&value.unwrap().unwrap()) != range.negated
            }
            Name::Below(signed) | Name::Above(signed) => match self.expansion {
                Expansion::Intended => self.extension(signed).has(x),
                Expansion::Any => return self.formula.variable(),
            },
        })
    }

    fn count(&mut self, count: Count, x: usize, test: impl Fn(u64) -> bool) -> Proposition {
        let mut are_counted = Vec::new();
        for y in 0..self.size(count.of.role.sort) {
            let edge = self.edge(count.of.role, x, y);
            let filler = count.of.filler.map(|name| self.concept(&Concept::Name(name), y));
            let conditions = [edge, filler.unwrap_or(Proposition::Known(true))];
            are_counted.push(self.formula.count(&conditions, |met| met == 2));
        }
        self.formula.count(&are_counted, test)
    }

    fn extension(&self, signed: Signed) -> Set {
        let members = direct::extension(self.model, signed.expression);
        Set::of(self.size(signed.sort), |it| members.has(it) != signed.negated)
    }
}
