//! The forms of an axiom, and those that have no subject.

use owl_lsp_terms::{EntityKind, Keyword, Term};

use super::{Expected, NOT, QuestionParser, Step, Stop};
use crate::manchester::parser::properties::PropertyKind;
use crate::manchester::parser::sections::{CHARACTERISTICS, EntryOperand};

#[derive(Clone, Copy)]
enum AxiomForm {
    /// `A SubClassOf B`
    Infix(EntityKind),
    /// `a r b`
    Fact(PropertyKind),
    /// `r(a, b)`
    DlFact(PropertyKind),
    /// `Class: A SubClassOf: B`
    Frame(&'static str, EntityKind),
    /// `DisjointClasses: A, B, C`
    List(&'static str, Keyword, EntryOperand),
    /// `Disjoint(A, B, C)`
    DlList(&'static str, Keyword, EntryOperand),
    /// `Transitive: r`
    Characteristic(&'static str, Keyword, PropertyKind),
    Rule,
}

const FRAMES: [(&str, EntityKind); 5] = [
    ("Class", EntityKind::Class),
    ("ObjectProperty", EntityKind::ObjectProperty),
    ("DataProperty", EntityKind::DataProperty),
    ("Individual", EntityKind::Individual),
    ("Datatype", EntityKind::Datatype),
];

/// Of readings that are equally good and have the same names, the first is taken.
fn forms() -> impl Iterator<Item = AxiomForm> {
    use AxiomForm::*;
    use EntryOperand::{ClassExpression, Individual};
    use Keyword as K;
    const OBJECT: EntryOperand = EntryOperand::Property(PropertyKind::Object);
    const DATA: EntryOperand = EntryOperand::Property(PropertyKind::Data);
    let lists = [
        List("EquivalentClasses", K::EquivalentClasses, ClassExpression),
        List("DisjointClasses", K::DisjointClasses, ClassExpression),
        List("EquivalentProperties", K::EquivalentObjectProperties, OBJECT),
        List("EquivalentProperties", K::EquivalentDataProperties, DATA),
        List("DisjointProperties", K::DisjointObjectProperties, OBJECT),
        List("DisjointProperties", K::DisjointDataProperties, DATA),
        List("SameIndividual", K::SameIndividual, Individual),
        List("DifferentIndividuals", K::DifferentIndividuals, Individual),
        DlList("Disjoint", K::DisjointClasses, ClassExpression),
        DlList("Disjoint", K::DisjointObjectProperties, OBJECT),
        DlList("Disjoint", K::DisjointDataProperties, DATA),
        DlList("Different", K::DifferentIndividuals, Individual),
    ];
    (FRAMES.map(|(_, kind)| Infix(kind)).into_iter())
        .chain(PropertyKind::BOTH.map(Fact))
        .chain(PropertyKind::BOTH.map(DlFact))
        .chain(lists)
        .chain(CHARACTERISTICS.map(|(word, it)| Characteristic(word, it, PropertyKind::Object)))
        .chain([Characteristic("Functional", K::FunctionalDataProperty, PropertyKind::Data), Rule])
        .chain(FRAMES.map(|(word, kind)| Frame(word, kind)))
}

impl AxiomForm {
    fn heading(self) -> Option<&'static str> {
        use AxiomForm::*;
        match self {
            Frame(word, _) | List(word, ..) | Characteristic(word, ..) => Some(word),
            Rule => Some("Rule"),
            Infix(_) | Fact(_) | DlFact(_) | DlList(..) => None,
        }
    }
}

impl QuestionParser<'_> {
    /// A further axiom starts with a heading, or follows a comma.
    pub(super) fn axioms(&mut self) -> Step<Vec<Term>> {
        let mut axioms = Vec::new();
        // DL notation has no heading for a rule.
        let has_bare_rule = self.rest().contains('→');
        loop {
            axioms.extend(self.best_of(forms(), |parser, form| {
                let axioms = parser.axiom(form, has_bare_rule)?;
                let is_next = |word| parser.is_at_heading(word);
                let has_ended = parser.rest().is_empty()
                    || parser.is_at(",")
                    || forms().filter_map(AxiomForm::heading).any(is_next);
                if has_ended { Ok(axioms) } else { Err(Stop::Unexpected) }
            })?);
            if !self.accept(&[","]) && self.rest().is_empty() {
                return Ok(axioms);
            }
        }
    }

    fn axiom(&mut self, form: AxiomForm, has_bare_rule: bool) -> Step<Vec<Term>> {
        if let Some(word) = form.heading() {
            self.expect(Expected::Opening(word, ':'));
            let is_found = self.accept_heading(word, matches!(form, AxiomForm::Frame(..)));
            if !(is_found || has_bare_rule && matches!(form, AxiomForm::Rule)) {
                return Err(Stop::Unexpected);
            }
            self.skip_annotations()?;
        }
        let (keyword, arguments) = match form {
            AxiomForm::Infix(kind) => return self.infix_axioms(kind),
            AxiomForm::Frame(_, kind) => return self.frame(kind),
            AxiomForm::Fact(kind) => self.fact(kind)?,
            AxiomForm::DlFact(kind) => self.dl_fact(kind)?,
            AxiomForm::List(_, keyword, member) => {
                (keyword, self.several(|it| it.operand(member))?)
            }
            AxiomForm::DlList(word, keyword, member) => {
                if !(self.accept(&[word]) && self.accept(&["("])) {
                    return Err(Stop::Unexpected);
                }
                (keyword, self.closed_by(&[")"], |it| it.several(|it| it.operand(member)))?)
            }
            AxiomForm::Characteristic(_, keyword, kind) => (keyword, vec![self.property(kind)?]),
            AxiomForm::Rule => (Keyword::DLSafeRule, self.rule()?),
        };
        Ok(vec![self.apply(keyword, &arguments)?])
    }

    fn fact(&mut self, kind: PropertyKind) -> Step<(Keyword, Vec<Term>)> {
        let is_denied = self.eat_prefix(NOT);
        let has_parentheses = is_denied && self.eat(&["("]);
        let (subject, property) = (self.individual()?, self.property(kind)?);
        let value = self.property_value(kind)?;
        if has_parentheses {
            self.need(&[")"])?;
        }
        Ok((kind.assertion(is_denied), vec![property, subject, value]))
    }

    fn dl_fact(&mut self, kind: PropertyKind) -> Step<(Keyword, Vec<Term>)> {
        let is_denied = self.accept(&["¬"]);
        let property = self.property(kind)?;
        if !self.accept(&["("]) {
            return Err(Stop::Unexpected);
        }
        let subject = self.closed_by(&[","], Self::individual)?;
        let value = self.closed_by(&[")"], |it| it.property_value(kind))?;
        Ok((kind.assertion(is_denied), vec![property, subject, value]))
    }
}
