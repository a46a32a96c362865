//! An expression's outermost constructor in negation normal form.

use owl_lsp_terms::{Keyword, Node, Term, Terms, vocabulary};

use crate::{Caveat, Name, Role, Signed, Sort, values};

pub(super) enum Shape {
    Everything,
    Nothing,
    /// In the named set, or with `false` outside it.
    Name(Name, bool),
    Constant(Term, bool),
    HasValue(Role, Term, bool),
    HasSelf(Role, bool),
    And(Vec<Signed>),
    Or(Vec<Signed>),
    Some(Role, Signed),
    All(Role, Signed),
    /// At least two.
    AtLeast(u64, Role, Signed),
    /// At least one.
    AtMost(u64, Role, Signed),
}

pub(super) fn class(expression: Term) -> Signed {
    Signed { expression, negated: false, sort: Sort::Object }
}

pub(super) fn range(expression: Term) -> Signed {
    Signed { expression, negated: false, sort: Sort::Data }
}

pub(super) fn malformed(part: Term) -> Caveat {
    Caveat::Unsupported { part, reason: "this is not a form that OWL 2 DL allows here" }
}

/// Reads shapes, and notes the opaque datatypes that it meets.
pub(super) struct Reader<'a> {
    pub terms: &'a Terms,
    pub opaque: Vec<Term>,
}

impl Reader<'_> {
    pub fn role(&self, mut property: Term, sort: Sort) -> Result<Role, Caveat> {
        let mut inverse = false;
        while let Node::Apply(Keyword::ObjectInverseOf, &[inner]) = self.terms.node(property) {
            (property, inverse) = (inner, !inverse);
        }
        if property == vocabulary::TOP_DATA_PROPERTY {
            let reason = "OWL 2 DL allows owl:topDataProperty only as a superproperty";
            return Err(Caveat::Unsupported { part: property, reason });
        }
        Ok(Role { property, inverse, sort })
    }

    /// The constant for a literal, and whether its datatype is known.
    pub fn constant(&mut self, literal: Term) -> Result<(Term, bool), Caveat> {
        if let Some(value) = values::value(self.terms, literal)? {
            return Ok((values::literal(self.terms, &value), true));
        }
        self.note_opaque(literal);
        Ok((literal, false))
    }

    fn note_opaque(&mut self, part: Term) {
        if self.opaque.last() != Some(&part) {
            self.opaque.push(part);
        }
    }

    pub fn shape(&mut self, signed: Signed) -> Result<Shape, Caveat> {
        match signed.sort {
            Sort::Object => self.class_shape(signed),
            Sort::Data => self.range_shape(signed),
        }
    }

    fn class_shape(&mut self, signed: Signed) -> Result<Shape, Caveat> {
        use Keyword::*;
        let Signed { expression, negated, .. } = signed;
        let Node::Apply(keyword, arguments) = self.terms.node(expression) else {
            return Ok(match expression {
                vocabulary::THING => truth(!negated),
                vocabulary::NOTHING => truth(negated),
                _ => Shape::Name(Name::Class(expression), !negated),
            });
        };
        let sort = match keyword {
            DataSomeValuesFrom | DataAllValuesFrom | DataHasValue | DataMinCardinality
            | DataMaxCardinality | DataExactCardinality => Sort::Data,
            _ => Sort::Object,
        };
        let filler = |expression| Signed { expression, negated, sort };
        Ok(match (keyword, arguments) {
            (ObjectComplementOf, &[inner]) => self.class_shape(filler(inner).complement())?,
            (ObjectIntersectionOf | ObjectUnionOf, _) => {
                self.junction(keyword == ObjectIntersectionOf, signed, arguments.iter().copied())?
            }
            (ObjectOneOf, &[individual]) => Shape::Constant(individual, !negated),
            (ObjectOneOf, _) => {
                let terms = self.terms;
                let members = arguments.iter().map(|&one| terms.apply(ObjectOneOf, &[one]));
                self.junction(false, signed, members)?
            }
            (ObjectSomeValuesFrom | DataSomeValuesFrom, &[property, inner]) => {
                self.quantifier(!negated, self.role(property, sort)?, filler(inner))
            }
            (ObjectAllValuesFrom | DataAllValuesFrom, &[property, inner]) => {
                self.quantifier(negated, self.role(property, sort)?, filler(inner))
            }
            (ObjectHasValue, &[property, value]) => {
                Shape::HasValue(self.role(property, sort)?, value, !negated)
            }
            (DataHasValue, &[property, value]) if negated => {
                Shape::All(self.role(property, sort)?, filler(value))
            }
            (DataHasValue, &[property, value]) => {
                Shape::HasValue(self.role(property, sort)?, self.constant(value)?.0, true)
            }
            (ObjectHasSelf, &[property]) => Shape::HasSelf(self.role(property, sort)?, !negated),
            (ObjectExactCardinality | DataExactCardinality, _) => {
                let bounds = match sort {
                    Sort::Object => [ObjectMinCardinality, ObjectMaxCardinality],
                    Sort::Data => [DataMinCardinality, DataMaxCardinality],
                };
                let bounds = bounds.map(|bound| self.terms.apply(bound, arguments));
                self.junction(true, signed, bounds.into_iter())?
            }
            (
                ObjectMinCardinality | DataMinCardinality | ObjectMaxCardinality
                | DataMaxCardinality,
                &[number, property, ref rest @ ..],
            ) => {
                let Node::Number(number) = self.terms.node(number) else {
                    return Err(malformed(expression));
                };
                let all = if sort == Sort::Data { vocabulary::LITERAL } else { vocabulary::THING };
                let expression = rest.first().copied().unwrap_or(all);
                let counted = Signed { expression, negated: false, sort };
                let role = self.role(property, sort)?;
                let is_max = matches!(keyword, ObjectMaxCardinality | DataMaxCardinality);
                // Both bounds are "at least" or its negation.
                match (number + u64::from(is_max), is_max == negated) {
                    (0, holds) => truth(holds),
                    (1, true) => self.quantifier(true, role, counted),
                    (1, false) => self.quantifier(false, role, counted.complement()),
                    (least, true) => Shape::AtLeast(least, role, counted),
                    (least, false) => Shape::AtMost(least - 1, role, counted),
                }
            }
            _ => return Err(malformed(expression)),
        })
    }

    fn quantifier(&self, existential: bool, role: Role, filler: Signed) -> Shape {
        match self.terms.node(filler.expression) {
            Node::Apply(Keyword::ObjectOneOf, &[one]) if existential != filler.negated => {
                Shape::HasValue(role, one, existential)
            }
            _ if existential => Shape::Some(role, filler),
            _ => Shape::All(role, filler),
        }
    }

    fn junction(
        &mut self,
        intersection: bool,
        whole: Signed,
        operands: impl Iterator<Item = Term>,
    ) -> Result<Shape, Caveat> {
        let operands: Vec<_> = operands.map(|expression| Signed { expression, ..whole }).collect();
        Ok(match operands[..] {
            [only] => self.shape(only)?,
            _ if intersection != whole.negated => Shape::And(operands),
            _ => Shape::Or(operands),
        })
    }

    fn range_shape(&mut self, signed: Signed) -> Result<Shape, Caveat> {
        use Keyword::*;
        let Signed { expression, negated, .. } = signed;
        if expression == vocabulary::LITERAL {
            return Ok(truth(!negated));
        }
        let node = self.terms.node(expression);
        if let Node::Literal { .. } = node {
            let (constant, known) = self.constant(expression)?;
            if !known {
                return Ok(Shape::Constant(constant, !negated));
            }
            let expression = self.terms.apply(DataOneOf, &[constant]);
            return Ok(Shape::Name(Name::Values(Signed { expression, ..signed }), true));
        }
        if self.is_built_in(expression) {
            values::set(self.terms, expression)?;
            return Ok(Shape::Name(Name::Values(signed), true));
        }
        Ok(match node {
            Node::Apply(DataComplementOf, &[expression]) => {
                self.range_shape(Signed { expression, ..signed.complement() })?
            }
            Node::Apply(keyword @ (DataIntersectionOf | DataUnionOf | DataOneOf), operands) => {
                self.junction(keyword == DataIntersectionOf, signed, operands.iter().copied())?
            }
            _ => {
                self.note_opaque(expression);
                Shape::Name(Name::Datatype(expression), !negated)
            }
        })
    }

    /// Whether the OWL 2 datatype map alone fixes the range's meaning.
    fn is_built_in(&self, range: Term) -> bool {
        match self.terms.node(range) {
            Node::Apply(Keyword::DatatypeRestriction, &[base, ..]) => self.is_built_in(base),
            Node::Apply(_, operands) => operands.iter().all(|&operand| self.is_built_in(operand)),
            Node::Literal { datatype, .. } => values::is_known_datatype(self.terms, datatype),
            _ => values::is_known_datatype(self.terms, range),
        }
    }

    /// Whether rules without a disjunction recognize the expression's members. With `partly`, it
    /// is enough that they recognize something which every member has.
    pub fn is_absorbable(&mut self, signed: Signed, partly: bool) -> Result<bool, Caveat> {
        let (operands, any) = match self.shape(signed)? {
            Shape::Everything => return Ok(!partly),
            Shape::Nothing => return Ok(true),
            Shape::Name(name, positive) => return Ok(positive && !matches!(name, Name::Values(_))),
            Shape::Constant(_, positive) | Shape::HasSelf(_, positive) => return Ok(positive),
            Shape::HasValue(role, _, positive) => {
                return Ok(positive && (partly || role.sort == Sort::Object));
            }
            Shape::Some(..) | Shape::AtLeast(..) if partly => return Ok(true),
            Shape::Some(_, filler) => return self.is_absorbable(filler, false),
            Shape::All(..) | Shape::AtLeast(..) | Shape::AtMost(..) => return Ok(false),
            Shape::And(operands) => (operands, partly),
            Shape::Or(operands) => (operands, false),
        };
        for operand in operands {
            if self.is_absorbable(operand, partly)? == any {
                return Ok(any);
            }
        }
        Ok(!any)
    }
}

fn truth(holds: bool) -> Shape {
    if holds { Shape::Everything } else { Shape::Nothing }
}
