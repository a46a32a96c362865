//! Axioms and rules in horned-owl's model.

use horned_owl::model::*;
use owl_lsp_terms::{Keyword, Node, Term};

use super::expressions::{HornedBuilder, each, unsupported};
use super::guard::Written;
use crate::writing::document::DocumentStatement;

impl HornedBuilder<'_> {
    pub fn statement(&self, statement: &DocumentStatement) -> Written<AnnotatedComponent<RcStr>> {
        Ok(match statement.parts(self.terms) {
            // Each of horned-owl's writers looks for the nested annotations in one of the two places.
            (Keyword::Annotation, &[property, value]) => {
                let annotation = self.annotation(&statement.annotations, property, value)?;
                let ann = annotation.ann.clone();
                AnnotatedComponent { component: OntologyAnnotation(annotation).into(), ann }
            }
            (keyword, arguments) => AnnotatedComponent {
                component: self.axiom(keyword, arguments)?,
                ann: self.annotations(&statement.annotations)?,
            },
        })
    }

    pub fn axiom(&self, keyword: Keyword, arguments: &[Term]) -> Written<Component<RcStr>> {
        use Keyword as K;
        let roles = || each(arguments, |it| self.role(it));
        let data_properties = || each(arguments, |it| self.named(it));
        let individual = |term| self.named_or_anonymous(term);
        Ok(match (keyword, arguments) {
            (K::Declaration, &[entity]) => self.declaration(entity)?,
            (K::SubClassOf, &[sub, sup]) => {
                SubClassOf { sub: self.class(sub)?, sup: self.class(sup)? }.into()
            }
            (K::EquivalentClasses, _) => EquivalentClasses(self.classes(arguments)?).into(),
            (K::DisjointClasses, _) => DisjointClasses(self.classes(arguments)?).into(),
            (K::DisjointUnion, [class, parts @ ..]) => {
                DisjointUnion(self.named(*class)?, self.classes(parts)?).into()
            }
            (K::SubObjectPropertyOf, &[sub, sup]) => {
                SubObjectPropertyOf { sub: self.subproperty(sub)?, sup: self.role(sup)? }.into()
            }
            (K::EquivalentObjectProperties, _) => EquivalentObjectProperties(roles()?).into(),
            (K::DisjointObjectProperties, _) => DisjointObjectProperties(roles()?).into(),
            (K::InverseObjectProperties, &[first, second]) => {
                InverseObjectProperties(self.named(first)?, self.named(second)?).into()
            }
            (K::ObjectPropertyDomain, &[role, class]) => {
                ObjectPropertyDomain { ope: self.role(role)?, ce: self.class(class)? }.into()
            }
            (K::ObjectPropertyRange, &[role, class]) => {
                ObjectPropertyRange { ope: self.role(role)?, ce: self.class(class)? }.into()
            }
            (K::FunctionalObjectProperty, &[it]) => FunctionalObjectProperty(self.role(it)?).into(),
            (K::InverseFunctionalObjectProperty, &[it]) => {
                InverseFunctionalObjectProperty(self.role(it)?).into()
            }
            (K::ReflexiveObjectProperty, &[it]) => ReflexiveObjectProperty(self.role(it)?).into(),
            (K::IrreflexiveObjectProperty, &[it]) => {
                IrreflexiveObjectProperty(self.role(it)?).into()
            }
            (K::SymmetricObjectProperty, &[it]) => SymmetricObjectProperty(self.role(it)?).into(),
            (K::AsymmetricObjectProperty, &[it]) => AsymmetricObjectProperty(self.role(it)?).into(),
            (K::TransitiveObjectProperty, &[it]) => TransitiveObjectProperty(self.role(it)?).into(),
            (K::SubDataPropertyOf, &[sub, sup]) => {
                SubDataPropertyOf { sub: self.named(sub)?, sup: self.named(sup)? }.into()
            }
            (K::EquivalentDataProperties, _) => EquivalentDataProperties(data_properties()?).into(),
            (K::DisjointDataProperties, _) => DisjointDataProperties(data_properties()?).into(),
            (K::DataPropertyDomain, &[property, class]) => {
                DataPropertyDomain { dp: self.named(property)?, ce: self.class(class)? }.into()
            }
            (K::DataPropertyRange, &[property, range]) => {
                DataPropertyRange { dp: self.named(property)?, dr: self.data_range(range)? }.into()
            }
            (K::FunctionalDataProperty, &[it]) => FunctionalDataProperty(self.named(it)?).into(),
            (K::DatatypeDefinition, &[name, range]) => {
                DatatypeDefinition { kind: self.named(name)?, range: self.data_range(range)? }
                    .into()
            }
            (K::HasKey, &[class, roles, data]) => {
                let mut vpe = each(self.members(roles), |it| self.role(it).map(Into::into))?;
                vpe.extend(each(self.members(data), |it| {
                    self.named(it).map(PropertyExpression::DataProperty)
                })?);
                HasKey { ce: self.class(class)?, vpe }.into()
            }
            (K::SameIndividual, _) => SameIndividual(each(arguments, individual)?).into(),
            (K::DifferentIndividuals, _) => {
                DifferentIndividuals(each(arguments, individual)?).into()
            }
            (K::ClassAssertion, &[class, member]) => {
                ClassAssertion { ce: self.class(class)?, i: individual(member)? }.into()
            }
            (
                K::ObjectPropertyAssertion | K::NegativeObjectPropertyAssertion,
                &[role, from, to],
            ) => {
                let (ope, from, to) = (self.role(role)?, individual(from)?, individual(to)?);
                match keyword {
                    K::ObjectPropertyAssertion => ObjectPropertyAssertion { ope, from, to }.into(),
                    _ => NegativeObjectPropertyAssertion { ope, from, to }.into(),
                }
            }
            (
                K::DataPropertyAssertion | K::NegativeDataPropertyAssertion,
                &[property, from, to],
            ) => {
                let (dp, from, to) = (self.named(property)?, individual(from)?, self.literal(to)?);
                match keyword {
                    K::DataPropertyAssertion => DataPropertyAssertion { dp, from, to }.into(),
                    _ => NegativeDataPropertyAssertion { dp, from, to }.into(),
                }
            }
            (K::AnnotationAssertion, &[property, subject, value]) => {
                let ann = self.annotation(&[], property, value)?;
                AnnotationAssertion { subject: self.named_or_anonymous(subject)?, ann }.into()
            }
            (K::SubAnnotationPropertyOf, &[sub, sup]) => {
                SubAnnotationPropertyOf { sub: self.named(sub)?, sup: self.named(sup)? }.into()
            }
            (K::AnnotationPropertyDomain, &[property, iri]) => {
                AnnotationPropertyDomain { ap: self.named(property)?, iri: self.named(iri)? }.into()
            }
            (K::AnnotationPropertyRange, &[property, iri]) => {
                AnnotationPropertyRange { ap: self.named(property)?, iri: self.named(iri)? }.into()
            }
            (K::DLSafeRule, &[body, head]) => {
                let atoms = |list| each(self.members(list), |atom| self.atom(atom));
                Rule { body: atoms(body)?, head: atoms(head)? }.into()
            }
            _ => return unsupported("this axiom"),
        })
    }

    fn members(&self, list: Term) -> &[Term] {
        self.terms.applied(list).map_or(&[], |(_, members)| members)
    }

    fn declaration(&self, entity: Term) -> Written<Component<RcStr>> {
        Ok(match self.terms.applied(entity) {
            Some((Keyword::Class, &[iri])) => DeclareClass(self.named(iri)?).into(),
            Some((Keyword::Datatype, &[iri])) => DeclareDatatype(self.named(iri)?).into(),
            Some((Keyword::ObjectProperty, &[iri])) => {
                DeclareObjectProperty(self.named(iri)?).into()
            }
            Some((Keyword::DataProperty, &[iri])) => DeclareDataProperty(self.named(iri)?).into(),
            Some((Keyword::AnnotationProperty, &[iri])) => {
                DeclareAnnotationProperty(self.named(iri)?).into()
            }
            Some((Keyword::NamedIndividual, &[iri])) => {
                DeclareNamedIndividual(self.named(iri)?).into()
            }
            _ => return unsupported("this declaration"),
        })
    }

    fn subproperty(&self, term: Term) -> Written<SubObjectPropertyExpression<RcStr>> {
        match self.terms.applied(term) {
            Some((Keyword::ObjectPropertyChain, links)) => each(links, |it| self.role(it))
                .map(SubObjectPropertyExpression::ObjectPropertyChain),
            _ => self.role(term).map(Into::into),
        }
    }

    fn atom(&self, atom: Term) -> Written<Atom<RcStr>> {
        let (individual, data) = (|it| self.individual_argument(it), |it| self.data_argument(it));
        Ok(match self.terms.applied(atom) {
            Some((Keyword::ClassAtom, &[class, it])) => {
                Atom::ClassAtom { pred: self.class(class)?, arg: individual(it)? }
            }
            Some((Keyword::DataRangeAtom, &[range, it])) => {
                Atom::DataRangeAtom { pred: self.data_range(range)?, arg: data(it)? }
            }
            Some((Keyword::ObjectPropertyAtom, &[role, from, to])) => Atom::ObjectPropertyAtom {
                pred: self.role(role)?,
                args: (individual(from)?, individual(to)?),
            },
            Some((Keyword::DataPropertyAtom, &[property, from, to])) => {
                if !matches!(self.terms.node(from), Node::Apply(..)) {
                    return unsupported("a data property atom about a particular individual");
                }
                Atom::DataPropertyAtom {
                    pred: self.named(property)?,
                    args: (data(from)?, data(to)?),
                }
            }
            Some((Keyword::BuiltInAtom, [name, arguments @ ..])) => {
                Atom::BuiltInAtom { pred: self.named(*name)?, args: each(arguments, data)? }
            }
            Some((Keyword::SameIndividualAtom, &[a, b])) => {
                Atom::SameIndividualAtom(individual(a)?, individual(b)?)
            }
            Some((Keyword::DifferentIndividualsAtom, &[a, b])) => {
                Atom::DifferentIndividualsAtom(individual(a)?, individual(b)?)
            }
            _ => return unsupported("this atom"),
        })
    }

    fn individual_argument(&self, term: Term) -> Written<IArgument<RcStr>> {
        match self.terms.applied(term) {
            Some((Keyword::Variable, &[iri])) => self.named(iri).map(IArgument::Variable),
            _ => self.named_or_anonymous(term).map(IArgument::Individual),
        }
    }

    fn data_argument(&self, term: Term) -> Written<DArgument<RcStr>> {
        match self.terms.applied(term) {
            Some((Keyword::Variable, &[iri])) => self.named(iri).map(DArgument::Variable),
            _ => self.literal(term).map(DArgument::Literal),
        }
    }
}
