//! Random axioms. They follow the table of OWL's grammar, so no constructor is left out.

use fastrand::Rng;
use owl_lsp_terms::grammar::Parameters;
use owl_lsp_terms::{Category, Keyword, Node, Term, Terms, vocabulary};

use crate::semantics::{Interpretation, Names, data};
use crate::text::TEST;

pub struct Generator<'a> {
    terms: &'a Terms,
    pub names: Names,
    pub random: Rng,
    /// Class expressions that may be used again, so that axioms share fresh names.
    pub shared: Vec<Term>,
    /// The data variables of the current rule that a property gives a value.
    bound: Vec<Term>,
}

impl<'a> Generator<'a> {
    pub fn new(terms: &'a Terms, seed: u64) -> Self {
        let (names, random) = (Names::new(terms), Rng::with_seed(seed));
        Generator { terms, names, random, shared: Vec::new(), bound: Vec::new() }
    }

    pub fn interpretation(&mut self) -> Interpretation<'a> {
        Interpretation::random(self.terms, &self.names, &mut self.random)
    }

    pub fn axiom(&mut self, keyword: Keyword) -> Term {
        self.bound.clear();
        let depth = self.random.usize(1..=3);
        if keyword == Keyword::HasKey && !self.one_in(3) {
            // A key fails only in a class with two named members.
            let class = self.name(|names| &names.dense_classes);
            let objects = self.term(Category::ObjectPropertyList, 0);
            let data = self.term(Category::DataPropertyList, 0);
            return self.terms.apply(keyword, &[class, objects, data]);
        }
        self.apply(keyword, Category::Item, depth)
    }

    /// One that is nested at most `depth` deep, unless it has a shared part.
    pub fn class(&mut self, depth: usize) -> Term {
        self.term(Category::ClassExpression, depth)
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.random.usize(..items.len())]
    }

    pub fn one_in(&mut self, cases: usize) -> bool {
        self.random.usize(..cases) == 0
    }

    fn name(&mut self, names: fn(&Names) -> &Vec<Term>) -> Term {
        *self.random.choice(names(&self.names)).unwrap()
    }

    fn apply(&mut self, keyword: Keyword, category: Category, depth: usize) -> Term {
        if keyword == Keyword::DatatypeRestriction {
            return self.datatype_restriction();
        }
        let parameters = Parameters::of(keyword, category);
        let mut count = parameters.required.len();
        count += match parameters.optional {
            [] => 0,
            _ if !parameters.repeats => self.random.usize(0..=1),
            _ if keyword == Keyword::List => self.pick(&[0, 0, 1, 1, 2]),
            _ if count == 0 => self.pick(&[0, 1, 1, 1, 2, 2, 3]),
            _ => self.pick(&[0, 0, 0, 1, 2]),
        };
        // The readers let one operand pass where the grammar wants two.
        if count > 0 && parameters.is_lone_operand(count - 1) && self.one_in(12) {
            count -= 1;
        }
        let arguments: Vec<Term> =
            (0..count).map(|at| self.term(parameters.argument(at).unwrap(), depth)).collect();
        self.terms.apply(keyword, &arguments)
    }

    /// A term with any constructor that the category takes. A built-in has no meaning to compare.
    fn compound(&mut self, category: Category, depth: usize) -> Term {
        let fits = |&keyword: &Keyword| category.takes(keyword) && keyword != Keyword::BuiltInAtom;
        let mut keywords: Vec<Keyword> = Keyword::ALL.iter().copied().filter(fits).collect();
        if category == Category::ClassExpression {
            // The normalizer does the most where these meet.
            use Keyword::*;
            let common =
                [ObjectIntersectionOf, ObjectUnionOf, ObjectSomeValuesFrom, ObjectAllValuesFrom];
            keywords.extend(common.repeat(2));
        }
        match self.pick(&keywords) {
            Keyword::DataPropertyAtom => self.data_property_atom(),
            keyword => self.apply(keyword, category, depth),
        }
    }

    fn term(&mut self, category: Category, depth: usize) -> Term {
        use Category::*;
        use vocabulary::*;
        let terms = self.terms;
        match category {
            ClassExpression | DataRange if depth > 0 && !self.one_in(4) => {
                if category == ClassExpression && !self.shared.is_empty() && self.one_in(2) {
                    return *self.random.choice(&self.shared).unwrap();
                }
                self.compound(category, depth - 1)
            }
            Class | ClassExpression if self.one_in(8) => self.pick(&[THING, NOTHING]),
            Class | ClassExpression => self.name(|names| &names.classes),

            DataRange if self.one_in(10) => LITERAL,
            DataRange if self.one_in(2) => data::xsd(terms, self.pick(&data::DATATYPES)),
            DataRange | Datatype => self.name(|names| &names.opaque_datatypes),
            Literal if self.one_in(4) => self.name(|names| &names.opaque_literals),
            Literal => data::literal(terms, self.pick(&data::LITERALS)),

            SubObjectProperty if self.one_in(2) => {
                self.apply(Keyword::ObjectPropertyChain, category, depth)
            }
            // The inverse of an inverse cannot be written, but the reduction makes some.
            SubObjectProperty | ObjectPropertyExpression if self.one_in(4) => {
                terms.apply(Keyword::ObjectInverseOf, &[self.term(ObjectPropertyExpression, 0)])
            }
            SubObjectProperty | ObjectPropertyExpression if self.one_in(8) => {
                self.pick(&[TOP_OBJECT_PROPERTY, BOTTOM_OBJECT_PROPERTY])
            }
            SubObjectProperty | ObjectPropertyExpression => {
                self.name(|names| &names.object_properties)
            }
            DataProperty if self.one_in(30) => TOP_DATA_PROPERTY,
            DataProperty if self.one_in(15) => BOTTOM_DATA_PROPERTY,
            DataProperty => self.name(|names| &names.data_properties),
            ObjectPropertyList | DataPropertyList => self.apply(Keyword::List, category, depth),

            IndividualArgument if !self.one_in(4) => self.variable(&["x", "y", "z"]),
            Individual | IndividualArgument => self.name(|names| &names.individuals),
            DataArgument if !self.bound.is_empty() && !self.one_in(4) => {
                *self.random.choice(&self.bound).unwrap()
            }
            DataArgument => self.term(Literal, depth),
            Cardinality => terms.intern(Node::Number(self.pick(&[0, 1, 1, 2, 2, 3]))),
            Body | Head | Atom => self.compound(category, depth.min(2)),
            _ => panic!("no logical axiom holds {category:?}"),
        }
    }

    fn variable(&mut self, names: &[&str]) -> Term {
        let name = self.terms.iri(&format!("{TEST}{}", self.pick(names)));
        self.terms.apply(Keyword::Variable, &[name])
    }

    /// In a head it may bring a variable that the body does not bind.
    fn data_property_atom(&mut self) -> Term {
        let property = self.term(Category::DataProperty, 0);
        let subject = self.term(Category::IndividualArgument, 0);
        if self.one_in(2) {
            let variable = self.variable(&["v", "w"]);
            self.bound.push(variable);
        }
        let value = self.term(Category::DataArgument, 0);
        self.terms.apply(Keyword::DataPropertyAtom, &[property, subject, value])
    }

    fn datatype_restriction(&mut self) -> Term {
        let datatype = self.pick(&["integer", "decimal", "string"]);
        let facets: &[&str] = match datatype {
            "string" => &["minLength", "maxLength"],
            _ => &["minInclusive", "minExclusive", "maxInclusive", "maxExclusive"],
        };
        let mut arguments = vec![data::xsd(self.terms, datatype)];
        for _ in 0..self.random.usize(1..=2) {
            arguments.push(data::xsd(self.terms, self.pick(facets)));
            arguments.push(data::literal(self.terms, (self.pick(&["1", "2"]), "integer")));
        }
        self.terms.apply(Keyword::DatatypeRestriction, &arguments)
    }
}
