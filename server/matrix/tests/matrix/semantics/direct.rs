//! The OWL 2 Direct Semantics, with DL-safe rules.

use owl_lsp_terms::Keyword::*;
use owl_lsp_terms::{Node, Term, vocabulary};

use super::data;
use super::interpretation::{Interpretation, Set};

/// What an individual or a literal denotes.
pub fn element(model: &Interpretation, term: Term) -> usize {
    data::element(model.terms, term).unwrap_or_else(|| model.elements[&term])
}

/// The objects or data values to which a property expression relates `x`.
pub fn values(model: &Interpretation, property: Term, x: usize) -> Set {
    match (property, model.terms.applied(property)) {
        (_, Some((ObjectInverseOf, &[inner]))) => {
            Set::of(model.size, |y| values(model, inner, y).has(x))
        }
        (_, Some((ObjectPropertyChain, links))) => {
            let step = |from: Set, &link: &Term| {
                from.iter().fold(Set::EMPTY, |to, y| to.or(values(model, link, y)))
            };
            links.iter().fold(Set::of(model.size, |y| y == x), step)
        }
        (vocabulary::TOP_OBJECT_PROPERTY, _) => Set::of(model.size, |_| true),
        (vocabulary::TOP_DATA_PROPERTY, _) => Set::of(data::SIZE, |_| true),
        (vocabulary::BOTTOM_OBJECT_PROPERTY | vocabulary::BOTTOM_DATA_PROPERTY, _) => Set::EMPTY,
        _ => model.relations[&property][x],
    }
}

/// The members of a class expression or a data range. A literal stands for just its value.
pub fn extension(model: &Interpretation, expression: Term) -> Set {
    let terms = model.terms;
    let objects = |is_member: &dyn Fn(usize) -> bool| Set::of(model.size, is_member);
    let data_values = |is_member: &dyn Fn(usize) -> bool| Set::of(data::SIZE, is_member);
    let (keyword, arguments) = match (expression, terms.node(expression)) {
        (_, Node::Apply(keyword, arguments)) => (keyword, arguments),
        (_, Node::Literal { .. }) => return data_values(&|v| v == element(model, expression)),
        (vocabulary::THING, _) => return objects(&|_| true),
        (vocabulary::NOTHING, _) => return Set::EMPTY,
        (vocabulary::LITERAL, _) => return data_values(&|_| true),
        _ => {
            let built_in = || data_values(&|v| data::is_in_datatype(terms, v, expression).unwrap());
            return model.extensions.get(&expression).copied().unwrap_or_else(built_in);
        }
    };
    let of = |part: Term| extension(model, part);
    let parts = || arguments.iter().copied().map(of);
    match (keyword, arguments) {
        (ObjectIntersectionOf | DataIntersectionOf, _) => parts().reduce(Set::and).unwrap(),
        (ObjectUnionOf | DataUnionOf, _) => parts().reduce(Set::or).unwrap(),
        (ObjectComplementOf, &[class]) => objects(&|x| !of(class).has(x)),
        (DataComplementOf, &[range]) => data_values(&|v| !of(range).has(v)),
        (ObjectOneOf, _) => objects(&|x| arguments.iter().any(|&a| element(model, a) == x)),
        (DataOneOf, _) => data_values(&|v| arguments.iter().any(|&a| element(model, a) == v)),
        (DatatypeRestriction, &[datatype, ref facets @ ..]) => {
            of(datatype).and(data_values(&|v| {
                facets.chunks(2).all(|facet| data::satisfies_facet(terms, v, facet[0], facet[1]))
            }))
        }
        (ObjectSomeValuesFrom | DataSomeValuesFrom, &[r, filler]) => {
            objects(&|x| values(model, r, x).and(of(filler)) != Set::EMPTY)
        }
        (ObjectAllValuesFrom | DataAllValuesFrom, &[r, filler]) => {
            objects(&|x| values(model, r, x).is_subset_of(of(filler)))
        }
        (ObjectHasValue | DataHasValue, &[r, value]) => {
            objects(&|x| values(model, r, x).has(element(model, value)))
        }
        (ObjectHasSelf, &[r]) => objects(&|x| values(model, r, x).has(x)),
        (_, &[number, r, ref filler @ ..]) => {
            let Node::Number(number) = terms.node(number) else { panic!("{keyword:?}") };
            objects(&|x| {
                let count =
                    filler.iter().copied().map(of).fold(values(model, r, x), Set::and).count();
                match keyword {
                    ObjectMinCardinality | DataMinCardinality => count >= number,
                    ObjectMaxCardinality | DataMaxCardinality => count <= number,
                    ObjectExactCardinality | DataExactCardinality => count == number,
                    _ => panic!("{keyword:?}"),
                }
            })
        }
        _ => panic!("{keyword:?}"),
    }
}

/// Operands are a set, so a repeated one is not set against itself. The exception is this
/// project's: an operand that stands only with itself is.
fn every_two(operands: &[Term], are_apart: impl Fn(Term, Term) -> bool) -> bool {
    if operands.len() > 1 && operands.iter().all(|&it| it == operands[0]) {
        return are_apart(operands[0], operands[0]);
    }
    operands.iter().all(|&a| operands.iter().all(|&b| a == b || are_apart(a, b)))
}

pub fn holds(model: &Interpretation, axiom: Term) -> bool {
    let (keyword, arguments) = model.terms.applied(axiom).unwrap();
    let of = |expression| extension(model, expression);
    let at = |term| element(model, term);
    let values = |property, x| values(model, property, x);
    let all = |test: &dyn Fn(usize) -> bool| (0..model.size).all(test);
    let all_pairs = |test: &dyn Fn(usize, usize) -> bool| all(&|x| all(&|y| test(x, y)));
    let are_disjoint = |classes| every_two(classes, |a, b| of(a).and(of(b)) == Set::EMPTY);
    match (keyword, arguments) {
        (SubClassOf, &[sub, sup]) => of(sub).is_subset_of(of(sup)),
        (EquivalentClasses | DatatypeDefinition, &[first, ref rest @ ..]) => {
            rest.iter().all(|&other| of(other) == of(first))
        }
        (DisjointClasses, _) => are_disjoint(arguments),
        (DisjointUnion, &[whole, ref parts @ ..]) => {
            are_disjoint(parts) && parts.iter().copied().map(of).reduce(Set::or) == Some(of(whole))
        }
        (SubObjectPropertyOf | SubDataPropertyOf, &[sub, sup]) => {
            all(&|x| values(sub, x).is_subset_of(values(sup, x)))
        }
        (EquivalentObjectProperties | EquivalentDataProperties, &[r, ref rest @ ..]) => {
            all(&|x| rest.iter().all(|&s| values(s, x) == values(r, x)))
        }
        (DisjointObjectProperties | DisjointDataProperties, _) => {
            every_two(arguments, |r, s| all(&|x| values(r, x).and(values(s, x)) == Set::EMPTY))
        }
        (InverseObjectProperties, &[r, s]) => {
            all_pairs(&|x, y| values(r, x).has(y) == values(s, y).has(x))
        }
        (ObjectPropertyDomain | DataPropertyDomain, &[r, class]) => {
            all(&|x| values(r, x) == Set::EMPTY || of(class).has(x))
        }
        (ObjectPropertyRange | DataPropertyRange, &[r, range]) => {
            all(&|x| values(r, x).is_subset_of(of(range)))
        }
        (FunctionalObjectProperty | FunctionalDataProperty, &[r]) => {
            all(&|x| values(r, x).count() <= 1)
        }
        (InverseFunctionalObjectProperty, &[r]) => {
            all_pairs(&|x, y| x == y || values(r, x).and(values(r, y)) == Set::EMPTY)
        }
        (ReflexiveObjectProperty, &[r]) => all(&|x| values(r, x).has(x)),
        (IrreflexiveObjectProperty, &[r]) => all(&|x| !values(r, x).has(x)),
        (SymmetricObjectProperty, &[r]) => {
            all_pairs(&|x, y| !values(r, x).has(y) || values(r, y).has(x))
        }
        (AsymmetricObjectProperty, &[r]) => {
            all_pairs(&|x, y| !values(r, x).has(y) || !values(r, y).has(x))
        }
        (TransitiveObjectProperty, &[r]) => {
            all_pairs(&|x, y| !values(r, x).has(y) || values(r, y).is_subset_of(values(r, x)))
        }
        (SameIndividual, &[a, ref rest @ ..]) => rest.iter().all(|&b| at(b) == at(a)),
        (DifferentIndividuals, _) => every_two(arguments, |a, b| at(a) != at(b)),
        (ClassAssertion, &[class, a]) => of(class).has(at(a)),
        (ObjectPropertyAssertion | DataPropertyAssertion, &[r, a, b]) => {
            values(r, at(a)).has(at(b))
        }
        (NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion, &[r, a, b]) => {
            !values(r, at(a)).has(at(b))
        }
        (HasKey, &[class, objects, data]) => {
            let owners = of(class).and(model.named);
            let share = |properties, among: Set, x, y| {
                let is_shared = |&r| values(r, x).and(values(r, y)).and(among) != Set::EMPTY;
                list(model, properties).iter().all(is_shared)
            };
            all_pairs(&|x, y| {
                let are_alike = owners.has(x)
                    && owners.has(y)
                    && share(objects, model.named, x, y)
                    && share(data, of(vocabulary::LITERAL), x, y);
                !are_alike || x == y
            })
        }
        (DLSafeRule, &[body, head]) => rule_holds(model, list(model, body), list(model, head)),
        _ => panic!("{keyword:?}"),
    }
}

fn list<'a>(model: &Interpretation<'a>, list: Term) -> &'a [Term] {
    model.terms.applied(list).unwrap().1
}

/// An object variable ranges over the named objects, and a data variable over all values. An empty
/// head is false.
fn rule_holds(model: &Interpretation, body: &[Term], head: &[Term]) -> bool {
    let mut bindings: Vec<Vec<(Term, usize)>> = vec![Vec::new()];
    let mut variables = Vec::new();
    for &atom in body.iter().chain(head) {
        let (keyword, arguments) = model.terms.applied(atom).unwrap();
        for (position, &it) in arguments.iter().enumerate() {
            if matches!(model.terms.applied(it), Some((Variable, _))) && !variables.contains(&it) {
                let is_data =
                    matches!((keyword, position), (DataRangeAtom, 1) | (DataPropertyAtom, 2));
                let range = if is_data { Set::of(data::SIZE, |_| true) } else { model.named };
                let extend = |binding: Vec<_>| {
                    range.iter().map(move |value| [&binding[..], &[(it, value)]].concat())
                };
                bindings = bindings.into_iter().flat_map(extend).collect();
                variables.push(it);
            }
        }
    }
    bindings.iter().all(|binding| {
        let all_hold = |atoms: &[Term]| atoms.iter().all(|&atom| atom_holds(model, atom, binding));
        !all_hold(body) || !head.is_empty() && all_hold(head)
    })
}

fn atom_holds(model: &Interpretation, atom: Term, binding: &[(Term, usize)]) -> bool {
    let at = |term| match binding.iter().find(|&&(variable, _)| variable == term) {
        Some(&(_, value)) => value,
        None => element(model, term),
    };
    match model.terms.applied(atom).unwrap() {
        (ClassAtom | DataRangeAtom, &[expression, a]) => extension(model, expression).has(at(a)),
        (ObjectPropertyAtom | DataPropertyAtom, &[r, a, b]) => values(model, r, at(a)).has(at(b)),
        (SameIndividualAtom, &[a, b]) => at(a) == at(b),
        (DifferentIndividualsAtom, &[a, b]) => at(a) != at(b),
        (keyword, _) => panic!("{keyword:?}"),
    }
}
