//! Keys and DL-safe rules, whose object variables range over named individuals only.

use owl_lsp_terms::{Keyword, Node, Term};
use rustc_hash::FxHashMap;

use super::Normalizer;
use super::draft::Draft;
use super::shape::{class, malformed, range};
use crate::{Atom, Caveat, Concept, Slot, Sort};

type Done = Result<(), Caveat>;

#[derive(Clone, Default)]
struct Rule {
    draft: Draft,
    variables: FxHashMap<(Term, Sort), Slot>,
    /// The data terms that a property atom of the body gives a value.
    bound: Vec<Slot>,
}

fn named_variable(draft: &mut Draft, origin: Term) -> Slot {
    let slot = draft.variable(Sort::Object);
    draft.add(true, Atom::Is(Concept::Named, slot), origin);
    slot
}

impl<'a> Normalizer<'a> {
    fn list(&self, list: Term) -> Result<&'a [Term], Caveat> {
        match self.reader.terms.node(list) {
            Node::Apply(_, members) => Ok(members),
            _ => Err(malformed(list)),
        }
    }

    pub(super) fn key(&mut self, owner: Term, objects: Term, data: Term) -> Done {
        let mut draft = Draft::default();
        let owners = [(); 2].map(|()| named_variable(&mut draft, self.axiom));
        if let Some(name) = self.filler(class(owner), false)? {
            owners.iter().for_each(|&x| draft.add_name(true, name, x, owner));
        }
        for (properties, sort) in [(objects, Sort::Object), (data, Sort::Data)] {
            for &property in self.list(properties)? {
                let role = self.reader.role(property, sort)?;
                let value = match sort {
                    Sort::Object => named_variable(&mut draft, property),
                    Sort::Data => draft.variable(sort),
                };
                owners.iter().for_each(|&x| draft.add(true, role.atom(x, value), property));
            }
        }
        draft.add(false, Atom::equal(owners[0], owners[1]), self.axiom);
        self.emit(draft);
        Ok(())
    }

    pub(super) fn rule(&mut self, body: Term, head: Term) -> Done {
        let mut rule = Rule::default();
        for &atom in self.list(body)? {
            self.rule_atom(&mut rule, atom, true)?;
        }
        let head = self.list(head)?;
        if head.is_empty() {
            return self.emit_rule(rule);
        }
        for &atom in head {
            let mut rule = rule.clone();
            self.rule_atom(&mut rule, atom, false)?;
            self.emit_rule(rule)?;
        }
        Ok(())
    }

    fn emit_rule(&mut self, rule: Rule) -> Done {
        let unbound = |&(&(_, sort), slot): &(&(Term, Sort), &Slot)| {
            sort == Sort::Data && !rule.bound.contains(slot)
        };
        if let Some(part) = rule.variables.iter().filter(unbound).map(|(key, _)| key.0).min() {
            let reason = "a data variable needs a value from a property in the rule's body";
            return Err(Caveat::Unsupported { part, reason });
        }
        self.emit(rule.draft);
        Ok(())
    }

    fn rule_argument(
        &mut self,
        rule: &mut Rule,
        argument: Term,
        sort: Sort,
    ) -> Result<Slot, Caveat> {
        let Rule { draft, variables, .. } = rule;
        Ok(match (self.reader.terms.node(argument), sort) {
            (Node::Apply(Keyword::Variable, _), _) => {
                *variables.entry((argument, sort)).or_insert_with(|| match sort {
                    Sort::Object => named_variable(draft, argument),
                    Sort::Data => draft.variable(sort),
                })
            }
            (_, Sort::Data) => draft.constant(self.reader.constant(argument)?.0),
            (_, Sort::Object) => draft.constant(argument),
        })
    }

    fn rule_atom(&mut self, rule: &mut Rule, atom: Term, in_body: bool) -> Done {
        use Keyword::*;
        let Node::Apply(keyword, arguments) = self.reader.terms.node(atom) else {
            return Err(malformed(atom));
        };
        match (keyword, arguments) {
            (BuiltInAtom, &[name, ..]) => return Err(Caveat::BuiltIn(name)),
            (ClassAtom, &[expression, argument]) => {
                let at = self.rule_argument(rule, argument, Sort::Object)?;
                match self.filler(class(expression), !in_body)? {
                    Some(name) => rule.draft.add_name(in_body, name, at, atom),
                    None => rule.draft.vacuous |= !in_body,
                }
            }
            (DataRangeAtom, &[expression, argument]) => {
                let at = self.rule_argument(rule, argument, Sort::Data)?;
                let signed =
                    if in_body { range(expression).complement() } else { range(expression) };
                self.excuse(&mut rule.draft, at, signed)?;
            }
            (ObjectPropertyAtom | DataPropertyAtom, &[property, subject, value]) => {
                let sort = if keyword == DataPropertyAtom { Sort::Data } else { Sort::Object };
                let from = self.rule_argument(rule, subject, Sort::Object)?;
                let to = if in_body && matches!(self.reader.terms.node(value), Node::Literal { .. })
                {
                    // Any value may turn out to be this one, not just one written the same way.
                    let to = rule.draft.variable(sort);
                    self.excuse(&mut rule.draft, to, range(value).complement())?;
                    to
                } else {
                    self.rule_argument(rule, value, sort)?
                };
                if in_body {
                    rule.bound.push(to);
                }
                rule.draft.add(in_body, self.reader.role(property, sort)?.atom(from, to), atom);
            }
            (SameIndividualAtom | DifferentIndividualsAtom, &[first, second]) => {
                let first = self.rule_argument(rule, first, Sort::Object)?;
                let second = self.rule_argument(rule, second, Sort::Object)?;
                let positive = in_body == (keyword == SameIndividualAtom);
                rule.draft.add(positive, Atom::equal(first, second), atom);
            }
            _ => return Err(malformed(atom)),
        }
        Ok(())
    }
}
