//! Negation normal form, one constructor at a time.

use owl_lsp_terms::{Keyword, Node, Term, Terms, vocabulary};

use crate::{Caveat, Name, Role, Signed, Sort, values};

/// The outermost constructor of an expression, once a complement has been pushed through it.
pub(super) enum Nnf {
    Top,
    Bottom,
    Atomic {
        atomic: Atomic,
        negated: bool,
    },
    And(Vec<Signed>),
    Or(Vec<Signed>),
    Exists(Role, Signed),
    ForAll(Role, Signed),
    /// The number is two or more.
    AtLeast(u64, Role, Signed),
    /// The number is one or more.
    AtMost(u64, Role, Signed),
}

/// An expression that one atom can state.
pub(super) enum Atomic {
    Name(Name),
    /// Is this individual, or this literal of an opaque datatype.
    Nominal(Term),
    HasValue(Role, Term),
    HasSelf(Role),
}

impl Nnf {
    fn name(name: Name) -> Nnf {
        Nnf::Atomic { atomic: Atomic::Name(name), negated: false }
    }

    /// The name, if the expression is one and is not negated.
    pub fn as_name(&self) -> Option<Name> {
        match *self {
            Nnf::Atomic { atomic: Atomic::Name(name), negated: false } => Some(name),
            _ => None,
        }
    }
}

#[derive(Clone, Copy)]
enum Connective {
    And,
    Or,
}

/// The constant that stands for a literal.
pub(super) struct DataConstant {
    /// Canonical, unless it is opaque.
    pub literal: Term,
    is_opaque: bool,
}

/// Converts the parts of one axiom, and notes the opaque datatypes that it meets.
pub(super) struct NnfConverter<'a> {
    terms: &'a Terms,
    opaque: Vec<Term>,
}

impl<'a> NnfConverter<'a> {
    pub fn new(terms: &'a Terms) -> Self {
        NnfConverter { terms, opaque: Vec::new() }
    }

    pub fn into_caveats(self) -> Vec<Caveat> {
        self.opaque.into_iter().map(Caveat::OpaqueDatatype).collect()
    }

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

    pub fn constant(&mut self, literal: Term) -> Result<DataConstant, Caveat> {
        if let Some(value) = values::value(self.terms, literal)? {
            let literal = values::literal(self.terms, &value);
            return Ok(DataConstant { literal, is_opaque: false });
        }
        self.note_opaque(literal);
        Ok(DataConstant { literal, is_opaque: true })
    }

    fn note_opaque(&mut self, part: Term) {
        if self.opaque.last() != Some(&part) {
            self.opaque.push(part);
        }
    }

    pub fn of(&mut self, signed: Signed) -> Result<Nnf, Caveat> {
        match signed.sort {
            Sort::Object => self.of_class(signed),
            Sort::Data => self.of_data_range(signed),
        }
    }

    /// The operands of nested intersections, in the written order and without `⊤`.
    pub fn conjuncts(&mut self, signed: Signed) -> Result<Vec<Signed>, Caveat> {
        let (mut found, mut pending) = (Vec::new(), vec![signed]);
        while let Some(next) = pending.pop() {
            match self.of(next)? {
                Nnf::And(operands) => pending.extend(operands.into_iter().rev()),
                Nnf::Top => {}
                _ => found.push(next),
            }
        }
        Ok(found)
    }

    fn of_class(&mut self, signed: Signed) -> Result<Nnf, Caveat> {
        use Keyword::*;
        let Signed { expression, negated, .. } = signed;
        let atomic = |atomic| Nnf::Atomic { atomic, negated };
        let Node::Apply(keyword, arguments) = self.terms.node(expression) else {
            return Ok(match expression {
                vocabulary::THING => top(signed),
                vocabulary::NOTHING => top(signed.complement()),
                _ => atomic(Atomic::Name(Name::Class(expression))),
            });
        };
        let sort = match keyword {
            DataSomeValuesFrom | DataAllValuesFrom | DataHasValue | DataMinCardinality
            | DataMaxCardinality | DataExactCardinality => Sort::Data,
            _ => Sort::Object,
        };
        let part = |expression| Signed { expression, negated, sort };
        let operands = arguments.iter().copied();
        Ok(match (keyword, arguments) {
            (ObjectComplementOf, &[inner]) => self.of_class(part(inner).complement())?,
            (ObjectIntersectionOf, _) => self.connect(Connective::And, signed, operands)?,
            (ObjectUnionOf, _) => self.connect(Connective::Or, signed, operands)?,
            (ObjectOneOf, &[individual]) => atomic(Atomic::Nominal(individual)),
            (ObjectOneOf, _) => {
                let terms = self.terms;
                let nominals = operands.map(|one| terms.apply(ObjectOneOf, &[one]));
                self.connect(Connective::Or, signed, nominals)?
            }
            (ObjectSomeValuesFrom | DataSomeValuesFrom, &[property, filler]) => {
                let (role, filler) = (self.role(property, sort)?, part(filler));
                if negated { self.for_all(role, filler) } else { self.exists(role, filler) }
            }
            (ObjectAllValuesFrom | DataAllValuesFrom, &[property, filler]) => {
                let (role, filler) = (self.role(property, sort)?, part(filler));
                if negated { self.exists(role, filler) } else { self.for_all(role, filler) }
            }
            (ObjectHasValue, &[property, value]) => {
                atomic(Atomic::HasValue(self.role(property, sort)?, value))
            }
            // Any value may turn out to be this one, not just one written the same way.
            (DataHasValue, &[property, value]) if negated => {
                Nnf::ForAll(self.role(property, sort)?, part(value))
            }
            (DataHasValue, &[property, value]) => {
                atomic(Atomic::HasValue(self.role(property, sort)?, self.constant(value)?.literal))
            }
            (ObjectHasSelf, &[property]) => atomic(Atomic::HasSelf(self.role(property, sort)?)),
            (ObjectExactCardinality | DataExactCardinality, _) => {
                let bounds = match sort {
                    Sort::Object => [ObjectMinCardinality, ObjectMaxCardinality],
                    Sort::Data => [DataMinCardinality, DataMaxCardinality],
                };
                let bounds = bounds.map(|bound| self.terms.apply(bound, arguments));
                self.connect(Connective::And, signed, bounds.into_iter())?
            }
            (
                ObjectMinCardinality | DataMinCardinality | ObjectMaxCardinality
                | DataMaxCardinality,
                &[number, property, ref filler @ ..],
            ) => {
                let Node::Number(number) = self.terms.node(number) else {
                    return Err(Caveat::malformed(expression));
                };
                let all = if sort == Sort::Data { vocabulary::LITERAL } else { vocabulary::THING };
                let expression = filler.first().copied().unwrap_or(all);
                let filler = Signed { expression, negated: false, sort };
                let role = self.role(property, sort)?;
                let is_max = matches!(keyword, ObjectMaxCardinality | DataMaxCardinality);
                // "At most n" is "not at least n + 1".
                let least = number + u64::from(is_max);
                if is_max == negated {
                    self.at_least(least, role, filler)
                } else {
                    self.fewer_than(least, role, filler)
                }
            }
            _ => return Err(Caveat::malformed(expression)),
        })
    }

    fn at_least(&self, number: u64, role: Role, filler: Signed) -> Nnf {
        match number {
            0 => Nnf::Top,
            1 => self.exists(role, filler),
            _ => Nnf::AtLeast(number, role, filler),
        }
    }

    fn fewer_than(&self, number: u64, role: Role, filler: Signed) -> Nnf {
        match number {
            0 => Nnf::Bottom,
            1 => self.for_all(role, filler.complement()),
            _ => Nnf::AtMost(number - 1, role, filler),
        }
    }

    fn exists(&self, role: Role, filler: Signed) -> Nnf {
        match self.nominal(filler) {
            Some(value) => Nnf::Atomic { atomic: Atomic::HasValue(role, value), negated: false },
            None => Nnf::Exists(role, filler),
        }
    }

    fn for_all(&self, role: Role, filler: Signed) -> Nnf {
        match self.nominal(filler.complement()) {
            Some(value) => Nnf::Atomic { atomic: Atomic::HasValue(role, value), negated: true },
            None => Nnf::ForAll(role, filler),
        }
    }

    /// The individual `a`, if the expression is written `{a}`.
    fn nominal(&self, signed: Signed) -> Option<Term> {
        match self.terms.node(signed.expression) {
            Node::Apply(Keyword::ObjectOneOf, &[individual]) if !signed.negated => Some(individual),
            _ => None,
        }
    }

    /// `whole` is the `connective` of the `operands`, or the complement of that.
    fn connect(
        &mut self,
        connective: Connective,
        whole: Signed,
        operands: impl Iterator<Item = Term>,
    ) -> Result<Nnf, Caveat> {
        let operands: Vec<_> = operands.map(|expression| Signed { expression, ..whole }).collect();
        if let [only] = operands[..] {
            return self.of(only);
        }
        Ok(match (connective, whole.negated) {
            (Connective::And, false) | (Connective::Or, true) => Nnf::And(operands),
            (Connective::Or, false) | (Connective::And, true) => Nnf::Or(operands),
        })
    }

    /// A literal counts as the range that holds just its value.
    fn of_data_range(&mut self, signed: Signed) -> Result<Nnf, Caveat> {
        use Keyword::*;
        let Signed { expression, negated, .. } = signed;
        if expression == vocabulary::LITERAL {
            return Ok(top(signed));
        }
        let node = self.terms.node(expression);
        if let Node::Literal { .. } = node {
            let DataConstant { literal, is_opaque } = self.constant(expression)?;
            if is_opaque {
                return Ok(Nnf::Atomic { atomic: Atomic::Nominal(literal), negated });
            }
            let expression = self.terms.apply(DataOneOf, &[literal]);
            return Ok(Nnf::name(Name::Values(Signed { expression, ..signed })));
        }
        if self.is_built_in(expression) {
            values::set(self.terms, expression)?;
            return Ok(Nnf::name(Name::Values(signed)));
        }
        match node {
            Node::Apply(DataComplementOf, &[expression]) => {
                self.of_data_range(Signed { expression, ..signed.complement() })
            }
            Node::Apply(DataIntersectionOf, operands) => {
                self.connect(Connective::And, signed, operands.iter().copied())
            }
            Node::Apply(DataUnionOf | DataOneOf, operands) => {
                self.connect(Connective::Or, signed, operands.iter().copied())
            }
            _ => {
                self.note_opaque(expression);
                Ok(Nnf::Atomic { atomic: Atomic::Name(Name::Datatype(expression)), negated })
            }
        }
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
}

/// `⊤`, with the sign of `signed`.
fn top(signed: Signed) -> Nnf {
    if signed.negated { Nnf::Bottom } else { Nnf::Top }
}
