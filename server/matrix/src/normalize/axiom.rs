//! Each kind of axiom to clauses.

use owl_lsp_terms::{Keyword, Node, Term, vocabulary};
use rustc_hash::FxHashSet;

use super::Normalizer;
use super::draft::Draft;
use super::shape::{class, malformed, range};
use crate::{Argument, Atom, Caveat, Name, Neighbours, Signed, Slot, Sort};

type Done = Result<(), Caveat>;

/// Up to this many disjoint expressions are written out in pairs, which needs no fresh names.
const MOST_PAIRED: usize = 16;

impl Normalizer<'_> {
    pub(super) fn axiom(&mut self) -> Done {
        use Keyword::*;
        let (axiom, terms) = (self.axiom, self.reader.terms);
        let Node::Apply(keyword, arguments) = terms.node(axiom) else {
            return Err(malformed(axiom));
        };
        let sort = match keyword {
            SubDataPropertyOf
            | EquivalentDataProperties
            | DisjointDataProperties
            | DataPropertyDomain
            | DataPropertyRange
            | FunctionalDataProperty
            | DataPropertyAssertion
            | NegativeDataPropertyAssertion => Sort::Data,
            _ => Sort::Object,
        };
        let inverse = |property| terms.apply(ObjectInverseOf, &[property]);
        match (keyword, arguments) {
            (SubClassOf, &[sub, sup]) => self.include(class(sub), class(sup))?,
            (EquivalentClasses, _) => {
                let named =
                    arguments.iter().find(|&&term| matches!(terms.node(term), Node::Iri(_)));
                let Some(&hub) = named.or(arguments.first()) else { return Ok(()) };
                for &other in arguments.iter().filter(|&&other| other != hub) {
                    self.equate(class(hub), class(other))?;
                }
            }
            (DisjointClasses, _) => self.disjoint_classes(arguments)?,
            (DisjointUnion, &[whole, ref parts @ ..]) => {
                self.equate(class(whole), class(terms.apply(ObjectUnionOf, parts)))?;
                self.disjoint_classes(parts)?;
            }
            (DatatypeDefinition, &[datatype, definition]) => {
                if crate::values::is_known_datatype(terms, datatype) {
                    let reason = "a datatype of the OWL 2 map cannot be defined again";
                    return Err(Caveat::Unsupported { part: datatype, reason });
                }
                self.equate(range(datatype), range(definition))?;
            }
            (SubObjectPropertyOf | SubDataPropertyOf, &[sub, sup]) => match terms.node(sub) {
                Node::Apply(ObjectPropertyChain, chain) => self.chain(chain, sup, sort)?,
                _ => self.chain(&[sub], sup, sort)?,
            },
            (EquivalentObjectProperties | EquivalentDataProperties, _) => {
                for pair in arguments.windows(2) {
                    self.chain(&pair[..1], pair[1], sort)?;
                    self.chain(&pair[1..], pair[0], sort)?;
                }
            }
            (InverseObjectProperties, &[first, second]) => {
                self.chain(&[first], inverse(second), sort)?;
                self.chain(&[second], inverse(first), sort)?;
            }
            (SymmetricObjectProperty, &[property]) => {
                self.chain(&[property], inverse(property), sort)?
            }
            (TransitiveObjectProperty, &[property]) => {
                self.chain(&[property; 2], property, sort)?
            }
            (DisjointObjectProperties | DisjointDataProperties, _) => {
                // Each pair needs a clause of its own.
                if arguments.len() > 500 {
                    let reason = "at most 500 properties can be disjoint in one axiom";
                    return Err(Caveat::Unsupported { part: axiom, reason });
                }
                for (first, second) in pairs(&members(arguments)) {
                    self.disjoint_properties(first, second, sort)?;
                }
            }
            (AsymmetricObjectProperty, &[property]) => {
                self.disjoint_properties(property, inverse(property), sort)?;
            }
            (ObjectPropertyDomain | DataPropertyDomain, &[property, domain]) => {
                let (draft, x, _) = self.edge(property, sort)?;
                self.require(&draft, x, class(domain))?;
            }
            (ObjectPropertyRange | DataPropertyRange, &[property, expression]) => {
                let (draft, _, y) = self.edge(property, sort)?;
                self.require(&draft, y, Signed { expression, negated: false, sort })?;
            }
            (
                FunctionalObjectProperty | FunctionalDataProperty | InverseFunctionalObjectProperty,
                &[property],
            ) => {
                let role = self.reader.role(property, sort)?;
                let role =
                    if keyword == InverseFunctionalObjectProperty { role.inverted() } else { role };
                let (draft, x) = Draft::on(Argument::Variable(Sort::Object));
                self.require_at_most_one(draft, x, Neighbours { role, filler: None }, property);
            }
            (ReflexiveObjectProperty | IrreflexiveObjectProperty, &[property]) => {
                let (draft, x) = Draft::on(Argument::Variable(sort));
                let atom = self.reader.role(property, sort)?.atom(x, x);
                self.emit(draft.with(keyword == IrreflexiveObjectProperty, atom, property));
            }
            (ClassAssertion, &[expression, individual]) => {
                let (draft, a) = Draft::on(Argument::Constant(individual));
                self.require(&draft, a, class(expression))?;
            }
            (NegativeDataPropertyAssertion, &[property, subject, value]) => {
                let (mut draft, a) = Draft::on(Argument::Constant(subject));
                let v = draft.variable(sort);
                draft.add(true, self.reader.role(property, sort)?.atom(a, v), property);
                self.require(&draft, v, range(value).complement())?;
            }
            (
                ObjectPropertyAssertion | NegativeObjectPropertyAssertion | DataPropertyAssertion,
                &[property, subject, value],
            ) => {
                let value = if sort == Sort::Data { self.reader.constant(value)?.0 } else { value };
                let (mut draft, a) = Draft::on(Argument::Constant(subject));
                let atom = self.reader.role(property, sort)?.atom(a, draft.constant(value));
                draft.add(keyword == NegativeObjectPropertyAssertion, atom, axiom);
                self.emit(draft);
            }
            (SameIndividual, _) => {
                for pair in arguments.windows(2).filter(|pair| pair[0] != pair[1]) {
                    let (mut draft, a) = Draft::on(Argument::Constant(pair[0]));
                    let b = draft.constant(pair[1]);
                    draft.add(false, Atom::equal(a, b), axiom);
                    self.emit(draft);
                }
            }
            (DifferentIndividuals, _) => self.different(&members(arguments)),
            (HasKey, &[owner, objects, data]) => self.key(owner, objects, data)?,
            (DLSafeRule, &[body, head]) => self.rule(body, head)?,
            (
                Declaration
                | AnnotationAssertion
                | SubAnnotationPropertyOf
                | AnnotationPropertyDomain
                | AnnotationPropertyRange,
                _,
            ) => {}
            _ => return Err(malformed(axiom)),
        }
        Ok(())
    }

    fn equate(&mut self, first: Signed, second: Signed) -> Done {
        self.include(first, second)?;
        self.include(second, first)
    }

    fn edge(&self, property: Term, sort: Sort) -> Result<(Draft, Slot, Slot), Caveat> {
        let (mut draft, x) = Draft::on(Argument::Variable(Sort::Object));
        let y = draft.variable(sort);
        draft.add(true, self.reader.role(property, sort)?.atom(x, y), property);
        Ok((draft, x, y))
    }

    fn chain(&mut self, chain: &[Term], sup: Term, sort: Sort) -> Done {
        if sup == vocabulary::TOP_DATA_PROPERTY {
            return Ok(());
        }
        let role = self.reader.role(sup, sort)?;
        let (mut draft, first) = Draft::on(Argument::Variable(Sort::Object));
        let mut last = first;
        for &link in chain {
            let next = draft.variable(sort);
            draft.add(true, self.reader.role(link, sort)?.atom(last, next), link);
            last = next;
        }
        draft.add(false, role.atom(first, last), self.without_inverse(sup));
        draft.vacuous = role.property == vocabulary::TOP_OBJECT_PROPERTY;
        self.emit(draft);
        Ok(())
    }

    /// An inverse may be one that the axiom only implies, so it is no place to point at.
    fn without_inverse(&self, property: Term) -> Term {
        match self.reader.terms.node(property) {
            Node::Apply(Keyword::ObjectInverseOf, &[inner]) => inner,
            _ => property,
        }
    }

    fn disjoint_properties(&mut self, first: Term, second: Term, sort: Sort) -> Done {
        let (mut draft, x, y) = self.edge(first, sort)?;
        draft.add(true, self.reader.role(second, sort)?.atom(x, y), self.without_inverse(second));
        self.emit(draft);
        Ok(())
    }

    fn disjoint_classes(&mut self, written: &[Term]) -> Done {
        let members = members(written);
        let is_plain = |&term: &Term| {
            matches!(self.reader.terms.node(term), Node::Iri(_))
                && term != vocabulary::THING
                && term != vocabulary::NOTHING
        };
        if members.len() <= 2 || members.len() <= MOST_PAIRED && !members.iter().all(is_plain) {
            return pairs(&members)
                .try_for_each(|(a, b)| self.include(class(a), class(b).complement()));
        }
        let (mut draft, x) = Draft::on(Argument::Variable(Sort::Object));
        for member in members {
            let name = self.filler(class(member), false)?;
            let name = name.unwrap_or_else(|| self.fresh(Name::Above(class(member))));
            draft.add_name(true, name, x, member);
        }
        self.emit_any_two(draft);
        Ok(())
    }

    fn different(&mut self, members: &[Term]) {
        if let &[first, second] = members {
            let (mut draft, a) = Draft::on(Argument::Constant(first));
            let b = draft.constant(second);
            draft.add(true, Atom::equal(a, b), self.axiom);
            self.emit(draft);
        } else if members.len() > 2 {
            let (mut draft, x) = Draft::on(Argument::Variable(Sort::Object));
            for &member in members {
                let a = draft.push(Argument::Constant(member));
                draft.add(true, Atom::equal(x, a), member);
            }
            self.emit_any_two(draft);
        }
    }
}

/// The operands of a disjointness, which are a set. One that is only set against itself stays
/// doubled, since that is how tools write "this is empty".
pub fn members(written: &[Term]) -> Vec<Term> {
    let mut seen = FxHashSet::default();
    let distinct: Vec<Term> = written.iter().copied().filter(|&term| seen.insert(term)).collect();
    if distinct.len() == 1 && written.len() > 1 { vec![distinct[0]; 2] } else { distinct }
}

pub fn pairs(members: &[Term]) -> impl Iterator<Item = (Term, Term)> {
    members.iter().enumerate().flat_map(|(i, &a)| members[i + 1..].iter().map(move |&b| (a, b)))
}
