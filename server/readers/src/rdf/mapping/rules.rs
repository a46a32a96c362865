//! SWRL rules.

use owl_lsp_terms::{EntityKind, Keyword, Term};

use super::indexed::PlacedNode;
use super::lists::Operands;
use super::mapper::{Axioms, Mapped, Mapper};
use super::sorts::Sort;
use super::vocabulary::Word;
use crate::rdf::{BlankNode, RdfNode};
use crate::reading::UsageHint;

const THIS_ATOM: &str = "this atom";
/// Where Protégé puts its variables.
const VARIABLE_NAMESPACE: &str = "urn:swrl";

impl Mapper<'_, '_> {
    pub fn rule(&mut self, node: PlacedNode) -> Mapped<Axioms> {
        let body = self.atoms(node, Word::Body, Keyword::Body)?;
        let head = self.atoms(node, Word::Head, Keyword::Head)?;
        self.axiom(Keyword::DLSafeRule, &[body, head])
    }

    fn atoms(&mut self, rule: PlacedNode, word: Word, keyword: Keyword) -> Mapped<Term> {
        let list = self.part(rule, word, "this rule")?;
        let atom = |mapper: &mut Self, node: PlacedNode| {
            let atom = mapper.unfold(node, |mapper| mapper.atom(node))?;
            Ok(mapper.note(atom, node.span))
        };
        let atoms = self.nested(list.span, |mapper| mapper.operands(list, atom))?;
        Ok(self.note(self.apply(keyword, &atoms), list.span))
    }

    fn atom(&mut self, node: PlacedNode) -> Mapped<Term> {
        use Sort::{Data, Object};
        let types = self.graph.edges_between(node.node, Word::ClassAtom, Word::BuiltinAtom);
        let [class] = *types else {
            return Err(self.incomplete(node, "an atom needs one type, such as `swrl:ClassAtom`"));
        };
        let mut arguments = Operands::new();
        let (keyword, sorts): (_, &[Sort]) = match class.word {
            Word::ClassAtom => {
                let class = self.part(node, Word::ClassPredicate, THIS_ATOM)?;
                arguments.push(self.class(class)?);
                (Keyword::ClassAtom, &[Object])
            }
            Word::DataRangeAtom => {
                let range = self.part(node, Word::DataRangePredicate, THIS_ATOM)?;
                arguments.push(self.data_range(range)?);
                (Keyword::DataRangeAtom, &[Data])
            }
            Word::IndividualPropertyAtom => {
                let property = self.part(node, Word::PropertyPredicate, THIS_ATOM)?;
                arguments.push(self.property(property, Object)?);
                (Keyword::ObjectPropertyAtom, &[Object, Object])
            }
            Word::DatavaluedPropertyAtom => {
                let property = self.part(node, Word::PropertyPredicate, THIS_ATOM)?;
                arguments.push(self.property(property, Data)?);
                (Keyword::DataPropertyAtom, &[Object, Data])
            }
            Word::SameIndividualAtom => (Keyword::SameIndividualAtom, &[Object, Object]),
            Word::DifferentIndividualsAtom => {
                (Keyword::DifferentIndividualsAtom, &[Object, Object])
            }
            _ => return self.built_in_atom(node),
        };
        for (&sort, word) in sorts.iter().zip([Word::Argument1, Word::Argument2]) {
            let argument = self.part(node, word, THIS_ATOM)?;
            arguments.push(self.argument(argument, sort)?);
        }
        Ok(self.apply(keyword, &arguments))
    }

    fn built_in_atom(&mut self, node: PlacedNode) -> Mapped<Term> {
        let built_in = self.part(node, Word::BuiltinPredicate, THIS_ATOM)?;
        let built_in = self.iri(built_in, "the IRI of a built-in")?;
        let list = self.part(node, Word::Arguments, THIS_ATOM)?;
        let mut arguments = self.operands(list, |mapper, it| mapper.argument(it, Sort::Data))?;
        if arguments.is_empty() {
            return Err(self.fault(list.span, "this built-in has no argument"));
        }
        arguments.insert(0, built_in);
        Ok(self.apply(Keyword::BuiltInAtom, &arguments))
    }

    fn is_imported_variable(&mut self, iri: Term) -> bool {
        !self.kinds.declared_here(iri).contains(EntityKind::Individual)
            && self.kinds.declared_anywhere(iri).has_hint(UsageHint::IsVariable)
    }

    fn argument(&mut self, node: PlacedNode, sort: Sort) -> Mapped<Term> {
        let terms = self.context.terms;
        let is_declared = self.kinds.evidence.variables.contains(&node.node);
        let is_named_as_variable =
            |iri| terms.iri_of(iri).is_some_and(|iri| iri.starts_with(VARIABLE_NAMESPACE));
        let name = match node.node {
            RdfNode::Iri(iri) if is_declared => iri,
            RdfNode::Iri(iri) if self.is_imported_variable(iri) => iri,
            RdfNode::Iri(iri) if is_named_as_variable(iri) => {
                self.lenient(node.span, "this lacks the type `swrl:Variable`; it is read as one");
                iri
            }
            RdfNode::Blank(BlankNode(number)) if is_declared => {
                terms.iri(&format!("{VARIABLE_NAMESPACE}:blank#v{number}"))
            }
            RdfNode::Literal(_) if sort == Sort::Data => return self.literal(node),
            _ if sort == Sort::Data => return Err(self.expected("a literal or a variable", node)),
            _ => return self.individual(node),
        };
        self.note(name, node.span);
        Ok(self.note(self.apply(Keyword::Variable, &[name]), node.span))
    }
}
