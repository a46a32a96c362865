//! The table from each kind of axiom to its translation.

use owl_lsp_terms::{Keyword, Node};

use super::builder::Side;
use super::clausifier::Clausifier;
use super::{assertions, class_axioms as classes, property_axioms as properties, rules};
use crate::{Caveat, Signed, Sort};

/// Emits the clauses of `out.axiom`, without the definitions of their fresh names.
pub(super) fn clausify(out: &mut Clausifier) -> Result<(), Caveat> {
    use Keyword::*;
    let (axiom, terms) = (out.axiom, out.terms);
    let Node::Apply(keyword, arguments) = terms.node(axiom) else {
        return Err(Caveat::malformed(axiom));
    };
    let sort = match keyword {
        SubDataPropertyOf
        | EquivalentDataProperties
        | DisjointDataProperties
        | DataPropertyDomain
        | DataPropertyRange
        | FunctionalDataProperty => Sort::Data,
        _ => Sort::Object,
    };
    let inverse = |property| terms.apply(ObjectInverseOf, &[property]);
    match (keyword, arguments) {
        (SubClassOf, &[sub, sup]) => out.emit_inclusion(Signed::class(sub), Signed::class(sup))?,
        (EquivalentClasses, _) => classes::equivalent(out, arguments)?,
        (DisjointClasses, _) => classes::disjoint(out, arguments)?,
        (DisjointUnion, &[whole, ref parts @ ..]) => classes::disjoint_union(out, whole, parts)?,
        (DatatypeDefinition, &[name, range]) => classes::datatype_definition(out, name, range)?,

        (SubObjectPropertyOf | SubDataPropertyOf, &[sub, sup]) => match terms.node(sub) {
            Node::Apply(ObjectPropertyChain, chain) => properties::include(out, chain, sup, sort)?,
            _ => properties::include(out, &[sub], sup, sort)?,
        },
        (EquivalentObjectProperties | EquivalentDataProperties, _) => {
            properties::equivalent(out, arguments, sort)?;
        }
        (InverseObjectProperties, &[first, second]) => {
            properties::include(out, &[first], inverse(second), sort)?;
            properties::include(out, &[second], inverse(first), sort)?;
        }
        (SymmetricObjectProperty, &[it]) => properties::include(out, &[it], inverse(it), sort)?,
        (TransitiveObjectProperty, &[it]) => properties::include(out, &[it, it], it, sort)?,
        (DisjointObjectProperties | DisjointDataProperties, _) => {
            properties::disjoint(out, arguments, sort)?;
        }
        (AsymmetricObjectProperty, &[it]) => properties::disjoint_pair(out, it, inverse(it), sort)?,
        (ObjectPropertyDomain | DataPropertyDomain, &[property, class]) => {
            properties::domain(out, property, class, sort)?;
        }
        (ObjectPropertyRange | DataPropertyRange, &[property, range]) => {
            properties::range(out, property, range, sort)?;
        }
        (FunctionalObjectProperty | FunctionalDataProperty, &[property]) => {
            properties::functional(out, out.nnf.role(property, sort)?, property);
        }
        (InverseFunctionalObjectProperty, &[property]) => {
            properties::functional(out, out.nnf.role(property, sort)?.inverted(), property);
        }
        (ReflexiveObjectProperty, &[it]) => properties::self_loop(out, Side::Head, it)?,
        (IrreflexiveObjectProperty, &[it]) => properties::self_loop(out, Side::Body, it)?,

        (ClassAssertion, &[class, individual]) => assertions::class(out, class, individual)?,
        (ObjectPropertyAssertion, &[property, subject, value]) => {
            assertions::edge(out, Side::Head, out.nnf.role(property, sort)?, subject, value);
        }
        (NegativeObjectPropertyAssertion, &[property, subject, value]) => {
            assertions::edge(out, Side::Body, out.nnf.role(property, sort)?, subject, value);
        }
        (DataPropertyAssertion, &[property, subject, value]) => {
            assertions::has_data_value(out, property, subject, value)?;
        }
        (NegativeDataPropertyAssertion, &[property, subject, value]) => {
            assertions::lacks_data_value(out, property, subject, value)?;
        }
        (SameIndividual, _) => assertions::same(out, arguments),
        (DifferentIndividuals, _) => assertions::different(out, arguments),

        (HasKey, &[class, objects, data]) => rules::key(out, class, objects, data)?,
        (DLSafeRule, &[body, head]) => rules::rule(out, body, head)?,

        _ if keyword.is_axiom() && !keyword.is_logical_axiom() => {}
        _ => return Err(Caveat::malformed(axiom)),
    }
    Ok(())
}
