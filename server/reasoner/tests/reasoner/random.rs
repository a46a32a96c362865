//! Small random axioms over few names, so that they often meet.

use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Logic {
    El,
    Alc,
    Shi,
    Shiq,
    Sroiq,
    Data,
    /// Every kind of axiom and expression, with integers as the only literals.
    Full,
}

pub const LOGICS: [Logic; 6] =
    [Logic::El, Logic::Alc, Logic::Shi, Logic::Shiq, Logic::Sroiq, Logic::Data];

/// Adding to `LOGICS` would change the ontology that each seed stands for.
pub fn any_logic(seed: u64) -> Logic {
    LOGICS.get(seed as usize % 12).copied().unwrap_or(Logic::Full)
}

pub struct Generator {
    pub rng: Rng,
    logic: Logic,
}

impl Generator {
    pub fn new(logic: Logic, seed: u64) -> Generator {
        Generator { rng: Rng::with_seed(seed), logic }
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }

    fn name(&mut self) -> &'static str {
        self.pick(&[":A", ":B", ":C", ":D", ":E", ":F"])
    }

    fn individual(&mut self) -> &'static str {
        self.pick(&[":a", ":b", ":c"])
    }

    /// Only `:t` is ever composite, so the others may be counted.
    fn simple_role(&mut self) -> String {
        let name = self.pick(&[":r", ":s"]);
        self.turned(name)
    }

    fn role(&mut self) -> String {
        let name = self.pick(&[":r", ":r", ":s", ":t"]);
        self.turned(name)
    }

    fn turned(&mut self, name: &str) -> String {
        let is_inverse = self.logic >= Logic::Shi && self.rng.u8(..3) == 0;
        if is_inverse { format!("ObjectInverseOf({name})") } else { name.to_owned() }
    }

    fn range(&mut self) -> String {
        let (low, high) = (self.rng.u8(..3), self.rng.u8(1..4));
        if self.logic == Logic::Full && self.rng.u8(..5) == 0 {
            let connective = self.pick(&["DataUnionOf", "DataIntersectionOf"]);
            return format!("{connective}({} {})", self.range(), self.range());
        }
        match self.rng.u8(..5) {
            0 => self.pick(&["xsd:integer", "xsd:boolean", "xsd:string"]).to_owned(),
            1 => format!("DataComplementOf({})", self.range()),
            2 => format!("DataOneOf(\"{low}\"^^xsd:integer \"{high}\"^^xsd:integer)"),
            _ => format!(
                "DatatypeRestriction(xsd:integer xsd:minInclusive \"{low}\"^^xsd:integer \
                 xsd:maxInclusive \"{high}\"^^xsd:integer)"
            ),
        }
    }

    pub fn class(&mut self, depth: u8) -> String {
        if depth == 0 || self.rng.u8(..3) == 0 {
            return self.name().to_owned();
        }
        let kinds = match self.logic {
            Logic::El => 3,
            Logic::Alc | Logic::Shi => 6,
            Logic::Shiq => 8,
            Logic::Sroiq => 11,
            Logic::Data => 16,
            Logic::Full => 20,
        };
        let (inner, number) = (self.class(depth - 1), self.rng.u8(1..4));
        let property = self.pick(&[":p", ":p", ":q"]);
        match self.rng.u8(..kinds) {
            0 | 1 => format!("ObjectSomeValuesFrom({} {inner})", self.role()),
            2 => format!("ObjectIntersectionOf({inner} {})", self.class(depth - 1)),
            3 => format!("ObjectUnionOf({inner} {})", self.class(depth - 1)),
            4 => format!("ObjectAllValuesFrom({} {inner})", self.role()),
            5 => format!("ObjectComplementOf({inner})"),
            6 => format!("ObjectMinCardinality({number} {} {inner})", self.simple_role()),
            7 => format!("ObjectMaxCardinality({} {} {inner})", number - 1, self.simple_role()),
            8 => format!("ObjectOneOf({} {})", self.individual(), self.individual()),
            9 => format!("ObjectHasValue({} {})", self.role(), self.individual()),
            10 => format!("ObjectHasSelf({})", self.simple_role()),
            11 => format!("DataSomeValuesFrom({property} {})", self.range()),
            12 => format!("DataAllValuesFrom({property} {})", self.range()),
            13 => format!("DataMinCardinality({number} {property} {})", self.range()),
            14 => format!("DataMaxCardinality({number} {property} {})", self.range()),
            15 => format!("DataHasValue({property} \"{number}\"^^xsd:integer)"),
            16 => format!("ObjectExactCardinality({} {} {inner})", number - 1, self.simple_role()),
            17 => format!("DataExactCardinality({} {property} {})", number - 1, self.range()),
            18 => {
                let quantifier = self.pick(&["Some", "All"]);
                let role = self.pick(&["owl:topObjectProperty", "owl:bottomObjectProperty"]);
                format!("Object{quantifier}ValuesFrom({role} {inner})")
            }
            _ => self.pick(&["owl:Thing", "owl:Nothing"]).to_owned(),
        }
    }

    pub fn axiom(&mut self) -> String {
        if self.logic == Logic::Full && self.rng.u8(..5) < 2 {
            return self.rare_axiom();
        }
        let kinds = match self.logic {
            Logic::El | Logic::Alc => 20,
            Logic::Shi => 23,
            Logic::Shiq => 25,
            Logic::Sroiq => 30,
            Logic::Data | Logic::Full => 34,
        };
        let (a, b) = (self.individual(), self.individual());
        match self.rng.u8(..kinds) {
            0..7 => format!("SubClassOf({} {})", self.name(), self.class(2)),
            7..10 => format!("SubClassOf({} {})", self.class(2), self.class(2)),
            10..13 => format!("EquivalentClasses({} {})", self.name(), self.class(2)),
            13 => format!("DisjointClasses({} {})", self.name(), self.class(1)),
            14 => format!("DisjointClasses(:A :B {})", self.pick(&[":C", ":D", ":E :F"])),
            15 => format!("ObjectPropertyDomain({} {})", self.role(), self.class(1)),
            16 => format!("ObjectPropertyRange({} {})", self.role(), self.class(1)),
            17 | 18 => format!("ClassAssertion({} {a})", self.class(2)),
            19 => format!("ObjectPropertyAssertion({} {a} {b})", self.role()),
            20 | 21 => format!("SubObjectPropertyOf({} {})", self.simple_role(), self.role()),
            22 => "TransitiveObjectProperty(:t)".to_owned(),
            23 => format!("FunctionalObjectProperty({})", self.simple_role()),
            24 => format!("{}({a} {b})", self.pick(&["SameIndividual", "DifferentIndividuals"])),
            25 => format!("SubObjectPropertyOf(ObjectPropertyChain(:t {}) :t)", self.simple_role()),
            26 => format!("DisjointObjectProperties(:r {})", self.turned(":s")),
            27 => {
                let kind = self.pick(&["Reflexive", "Irreflexive", "Asymmetric"]);
                format!("{kind}ObjectProperty({})", self.simple_role())
            }
            28 => format!("NegativeObjectPropertyAssertion({} {a} {b})", self.role()),
            29 if self.rng.bool() => format!("HasKey({} ({}) ())", self.name(), self.role()),
            29 => format!(
                "DLSafeRule(Body(ClassAtom({} Variable(:x))) Head(ClassAtom({} Variable(:x))))",
                self.pick(&["owl:Thing", ":A", ":B"]),
                self.class(1)
            ),
            30 => format!("DataPropertyAssertion(:p {a} \"{}\"^^xsd:integer)", self.rng.u8(..3)),
            31 => format!("DataPropertyRange(:p {})", self.range()),
            32 => format!("HasKey({} () (:p))", self.name()),
            _ => self
                .pick(&[
                    "FunctionalDataProperty(:p)",
                    "SubDataPropertyOf(:q :p)",
                    "DisjointDataProperties(:p :q)",
                ])
                .to_owned(),
        }
    }

    fn rare_axiom(&mut self) -> String {
        let (a, b) = (self.individual(), self.individual());
        match self.rng.u8(..16) {
            0 | 1 => format!("Declaration(NamedIndividual({}))", self.pick(&[":a", ":d"])),
            2 => format!("DisjointUnion({} {} {})", self.name(), self.class(1), self.class(1)),
            3 => format!("InverseObjectProperties(:r {})", self.turned(":s")),
            4 => format!("SymmetricObjectProperty({})", self.role()),
            5 => format!("InverseFunctionalObjectProperty({})", self.simple_role()),
            6 => self
                .pick(&["EquivalentObjectProperties(:r :s)", "EquivalentDataProperties(:p :q)"])
                .to_owned(),
            7 => format!("DataPropertyDomain(:p {})", self.class(1)),
            8 => format!("NegativeDataPropertyAssertion(:p {a} {})", self.integer()),
            9 => {
                // Two definitions of one datatype would be outside OWL 2 DL.
                let datatype = format!(":T{}", self.rng.u32(..));
                let definition = format!("DatatypeDefinition({datatype} {})", self.range());
                format!("{definition} DataPropertyRange(:q {datatype})")
            }
            10 => format!("ClassAssertion({} _:x)", self.class(1)),
            11 => format!("ObjectPropertyAssertion({} {a} _:x)", self.role()),
            12 => format!("HasKey({} ({}) (:p))", self.class(1), self.role()),
            13 => format!("DifferentIndividuals({a} {b} :d)"),
            _ => {
                let body: Vec<String> = (0..self.rng.u8(1..3)).map(|_| self.rule_atom()).collect();
                format!("DLSafeRule(Body({}) Head({}))", body.join(" "), self.rule_atom())
            }
        }
    }

    fn integer(&mut self) -> String {
        format!("\"{}\"^^xsd:integer", self.rng.u8(..3))
    }

    fn rule_atom(&mut self) -> String {
        let arguments = ["Variable(:x)", "Variable(:x)", "Variable(:y)", ":c"];
        let (x, y) = (self.pick(&arguments), self.pick(&arguments));
        match self.rng.u8(..8) {
            0 => format!("ClassAtom(owl:Thing {x})"),
            1..4 => format!("ClassAtom({} {x})", self.class(1)),
            4 | 5 => format!("ObjectPropertyAtom({} {x} {y})", self.simple_role()),
            6 => format!("DataPropertyAtom(:p {x} {})", self.integer()),
            _ => format!("{}Atom({x} {y})", self.pick(&["SameIndividual", "DifferentIndividuals"])),
        }
    }

    /// What no logic has: other literals, and rules about data or with other heads than one atom.
    pub fn axiom_about_data(&mut self) -> String {
        let literals = [
            r#""1"^^xsd:integer"#,
            r#""1.0"^^xsd:decimal"#,
            r#""1"^^xsd:float"#,
            r#""true"^^xsd:boolean"#,
            r#""a""#,
            r#""a"@en"#,
            r#""2020-01-01T00:00:00Z"^^xsd:dateTime"#,
            r#""a"^^:Opaque"#,
        ];
        let (literal, property) = (self.pick(&literals), self.pick(&[":p", ":q"]));
        let value = format!("DataPropertyAtom({property} Variable(:x) Variable(:v))");
        let in_range = format!("DataRangeAtom({} Variable(:v))", self.range());
        let class = format!("ClassAtom({} Variable(:x))", self.class(1));
        let (body, head) = match self.rng.u8(..9) {
            0..3 => {
                return format!(
                    "DataPropertyAssertion({property} {} {literal})",
                    self.individual()
                );
            }
            3 => return format!("SubClassOf({} DataHasValue({property} {literal}))", self.name()),
            4 => (format!("{value} {in_range}"), class),
            5 => (format!("{value} {class}"), in_range),
            6 => (value, "DataPropertyAtom(:q Variable(:x) Variable(:v))".to_owned()),
            7 => (format!("{class} {}", self.rule_atom()), String::new()),
            _ => (self.rule_atom(), format!("{class} {}", self.rule_atom())),
        };
        format!("DLSafeRule(Body({body}) Head({head}))")
    }

    /// One about the hierarchy of properties or the meaning of a datatype, which may take the
    /// ontology out of OWL 2 DL.
    pub fn unrestricted_axiom(&mut self) -> String {
        let [r, s, t] = [(); 3].map(|()| self.role());
        let datatype = self.pick(&[":T", ":U"]);
        match self.rng.u8(..if self.logic >= Logic::Data { 14 } else { 10 }) {
            0..3 => format!("SubObjectPropertyOf({r} {s})"),
            3..6 => format!("SubObjectPropertyOf(ObjectPropertyChain({r} {s}) {t})"),
            6 => format!("TransitiveObjectProperty({r})"),
            7 => format!("InverseObjectProperties({r} {s})"),
            8 => format!("SubClassOf({} ObjectHasSelf({r}))", self.name()),
            9 => format!(
                "DLSafeRule(Body(ObjectPropertyAtom({r} Variable(:x) Variable(:y))) Head({}))",
                self.rule_atom()
            ),
            10 => format!("DatatypeDefinition({datatype} {})", self.range()),
            11 => format!("DatatypeDefinition({datatype} {})", self.pick(&[":T", ":U"])),
            12 => format!("DataPropertyRange(:p {datatype})"),
            _ => self.axiom_about_data(),
        }
    }

    /// One that gives classes or individuals neighbours, or draws a conclusion from those.
    pub fn axiom_about_edges(&mut self) -> String {
        let (role, [sub, sup]) = (self.role(), [(); 2].map(|()| self.name()));
        let (a, b) = (self.individual(), self.individual());
        match self.rng.u8(..if self.logic >= Logic::Data { 13 } else { 10 }) {
            0..3 => format!("SubClassOf({sub} ObjectSomeValuesFrom({role} {sup}))"),
            3 => format!("SubClassOf(ObjectSomeValuesFrom({role} {sub}) {sup})"),
            4 => format!("SubClassOf({sub} ObjectAllValuesFrom({role} {sup}))"),
            5 => format!("DisjointClasses({sub} ObjectSomeValuesFrom({role} {sup}))"),
            6 => format!("SubClassOf({sub} ObjectUnionOf({sup} {}))", self.name()),
            7 => format!("ClassAssertion({sub} {a})"),
            8 | 9 => format!("ObjectPropertyAssertion({role} {a} {b})"),
            10 => format!(
                "DataPropertyAssertion({} {a} {})",
                self.pick(&[":p", ":q"]),
                self.integer()
            ),
            11 => format!(
                "SubClassOf({sub} DataSomeValuesFrom({} {}))",
                self.pick(&[":p", ":q"]),
                self.range()
            ),
            _ => format!("SubClassOf(DataSomeValuesFrom(:p {}) {sup})", self.range()),
        }
    }

    pub fn ontology(&mut self) -> String {
        (0..self.rng.usize(3..12)).map(|_| self.axiom() + "\n").collect()
    }
}
