//! `p max 1` is about objects or about data, as `p` is. horned-owl often guesses objects.

use horned_owl::model::{
    Atom, ClassExpression, Component, DArgument, DataProperty, DataRange, Datatype, IArgument, IRI,
    ObjectProperty, ObjectPropertyExpression, RcStr,
};
use horned_owl::visitor::mutable::{VisitMut, WalkMut};
use owl_lsp_terms::vocabulary::is_built_in;
use rustc_hash::FxHashSet;

type Iris = FxHashSet<IRI<RcStr>>;

const THING: &str = "http://www.w3.org/2002/07/owl#Thing";
const NOTHING: &str = "http://www.w3.org/2002/07/owl#Nothing";
const LITERAL: &str = "http://www.w3.org/2000/01/rdf-schema#Literal";

/// The IRIs that some components declare or use, by kind.
#[derive(Default)]
pub(super) struct IrisByKind {
    pub classes: Iris,
    pub object_properties: Iris,
    pub data_properties: Iris,
}

impl IrisByKind {
    pub fn of<'a>(components: impl IntoIterator<Item = &'a mut Component<RcStr>>) -> IrisByKind {
        let mut walk = WalkMut::new(IrisByKind::default());
        components.into_iter().for_each(|component| walk.component(component));
        walk.into_visit()
    }
}

impl VisitMut<RcStr> for IrisByKind {
    fn visit_class(&mut self, class: &mut horned_owl::model::Class<RcStr>) {
        self.classes.insert(class.0.clone());
    }

    fn visit_object_property(&mut self, property: &mut ObjectProperty<RcStr>) {
        self.object_properties.insert(property.0.clone());
    }

    fn visit_data_property(&mut self, property: &mut DataProperty<RcStr>) {
        self.data_properties.insert(property.0.clone());
    }
}

/// Turns restrictions on data properties, and atoms on built-in datatypes, into those for data.
pub(super) fn retype(component: &mut Component<RcStr>, data_properties: &Iris) {
    WalkMut::new(Retyping(data_properties)).component(component);
}

struct Retyping<'a>(&'a Iris);

impl VisitMut<RcStr> for Retyping<'_> {
    fn visit_class_expression(&mut self, expression: &mut ClassExpression<RcStr>) {
        if let Some(retyped) = self.as_data(expression) {
            *expression = retyped;
        }
    }

    fn visit_atom(&mut self, atom: &mut Atom<RcStr>) {
        if let Atom::ClassAtom { pred: ClassExpression::Class(class), arg } = atom
            && let IArgument::Variable(variable) = arg
            && is_built_in(&class.0)
            && ![THING, NOTHING].contains(&&*class.0)
        {
            let pred = Datatype(class.0.clone()).into();
            *atom = Atom::DataRangeAtom { pred, arg: DArgument::Variable(variable.clone()) };
        }
    }
}

impl Retyping<'_> {
    fn as_data(&self, expression: &ClassExpression<RcStr>) -> Option<ClassExpression<RcStr>> {
        use ClassExpression::*;
        let (ObjectSomeValuesFrom { ope, bce }
        | ObjectAllValuesFrom { ope, bce }
        | ObjectMinCardinality { ope, bce, .. }
        | ObjectMaxCardinality { ope, bce, .. }
        | ObjectExactCardinality { ope, bce, .. }) = expression
        else {
            return None;
        };
        let ObjectPropertyExpression::ObjectProperty(property) = ope else { return None };
        let (dp, dr) = (DataProperty(self.0.get(&property.0)?.clone()), as_range(bce)?);
        Some(match *expression {
            ObjectMinCardinality { n, .. } => DataMinCardinality { n, dp, dr },
            ObjectMaxCardinality { n, .. } => DataMaxCardinality { n, dp, dr },
            ObjectExactCardinality { n, .. } => DataExactCardinality { n, dp, dr },
            ObjectAllValuesFrom { .. } => DataAllValuesFrom { dp, dr },
            _ => DataSomeValuesFrom { dp, dr },
        })
    }
}

fn as_range(filler: &ClassExpression<RcStr>) -> Option<DataRange<RcStr>> {
    let each = |members: &[_]| members.iter().map(as_range).collect::<Option<Vec<_>>>();
    Some(match filler {
        ClassExpression::Class(class) if &*class.0 == THING => {
            horned_owl::model::Build::new_rc().datatype(LITERAL).into()
        }
        ClassExpression::Class(class) => Datatype(class.0.clone()).into(),
        ClassExpression::ObjectIntersectionOf(all) => DataRange::DataIntersectionOf(each(all)?),
        ClassExpression::ObjectUnionOf(any) => DataRange::DataUnionOf(each(any)?),
        ClassExpression::ObjectComplementOf(it) => {
            DataRange::DataComplementOf(Box::new(as_range(it)?))
        }
        _ => return None,
    })
}
