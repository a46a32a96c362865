//! Axioms about classes and datatypes.

use owl_lsp_terms::{EntityKind, Keyword, vocabulary};

use super::indexed::{Operand, PlacedNode};
use super::lists::Operands;
use super::mapper::{Axioms, Mapped, Mapper};
use super::sorts::Sort;
use super::vocabulary::Word;
use crate::rdf::{RdfNode, Triple};

impl Mapper<'_, '_> {
    pub fn class_pair(&mut self, keyword: Keyword, triple: &Triple) -> Mapped<Axioms> {
        let classes = [self.class(triple.placed_subject())?, self.class(triple.placed_object())?];
        self.axiom(keyword, &classes)
    }

    pub fn equivalent_classes(&mut self, triple: &Triple) -> Mapped<Axioms> {
        let (subject, object) = (triple.placed_subject(), triple.placed_object());
        let sort = (self.kinds.sort_here(subject.node))
            .or_else(|| self.kinds.sort_here(object.node))
            .or_else(|| self.kinds.sort(subject.node))
            .or_else(|| self.kinds.sort(object.node));
        if sort != Some(Sort::Data) {
            let classes = [self.class(subject)?, self.operand(object, Sort::Object)?];
            return self.axiom(Keyword::EquivalentClasses, &classes);
        }
        // The triple is symmetric, but only a name of the user's can be defined.
        let is_definable = |it: PlacedNode| {
            matches!(it.node, RdfNode::Iri(_)) && self.graph.word(it.node) == Word::Ordinary
        };
        let is_reversed = !is_definable(subject) && is_definable(object);
        let (name, range) = if is_reversed { (object, subject) } else { (subject, object) };
        if matches!(name.node, RdfNode::Iri(iri) if self.kinds.declared_here(iri).contains(EntityKind::Class))
        {
            self.lenient(
                triple.span,
                "a class is equivalent to a data range here; it is read as a datatype too",
            );
        }
        let arguments = [self.iri(name, "a datatype")?, self.data_range(range)?];
        self.axiom(Keyword::DatatypeDefinition, &arguments)
    }

    /// A constructor on a name, as OWL 1 has it, or a further one on a blank node.
    pub fn definition(&mut self, constructor: Word, triple: &Triple) -> Mapped<Axioms> {
        let subject = triple.placed_subject();
        let sort = match self.graph.operand(constructor, triple.object) {
            Some(Operand::Of(sort)) => Some(sort),
            Some(Operand::Like(operand)) => (self.kinds.sort_here(operand))
                .or_else(|| self.kinds.sort_here(subject.node))
                .or_else(|| self.kinds.sort(operand)),
            None => self.kinds.sort_here(subject.node),
        };
        let sort = sort.unwrap_or(Sort::Object);
        let defined = match sort {
            Sort::Object => self.class(subject)?,
            Sort::Data => self.iri(subject, "a datatype")?,
        };
        let meaning = self.nested(triple.span, |it| it.construct(constructor, triple, sort))?;
        self.note(meaning, triple.span);
        let is_restriction = matches!(constructor, Word::OnProperty | Word::OnProperties);
        let leniency = match subject.node {
            RdfNode::Blank(_) => "a blank node is one expression; these are read as equivalent",
            _ if sort == Sort::Data => {
                "a data range has no name; this is read as a datatype definition"
            }
            _ if is_restriction => "a restriction has no name; this is read as an equivalent class",
            _ => "",
        };
        if !leniency.is_empty() {
            self.lenient(triple.span, leniency);
        }
        let keyword = match sort {
            Sort::Object => Keyword::EquivalentClasses,
            Sort::Data => Keyword::DatatypeDefinition,
        };
        self.axiom(keyword, &[defined, meaning])
    }

    pub fn disjoint_union(&mut self, triple: &Triple) -> Mapped<Axioms> {
        let whole = self.class(triple.placed_subject())?;
        let mut classes = self.operands(triple.placed_object(), Self::class)?;
        if classes.len() < 2 {
            let message = "a disjoint union needs two classes; this is read as an equivalence";
            self.lenient(triple.span, message);
            let part = classes.first().copied().unwrap_or(vocabulary::NOTHING);
            return self.axiom(Keyword::EquivalentClasses, &[whole, part]);
        }
        if matches!(triple.subject, RdfNode::Blank(_)) {
            return Err(self.expected("a named class", triple.placed_subject()));
        }
        classes.insert(0, whole);
        self.axiom(Keyword::DisjointUnion, &classes)
    }

    pub fn key(&mut self, triple: &Triple) -> Mapped<Axioms> {
        let class = self.class(triple.placed_subject())?;
        let (mut on_objects, mut on_data) = (Operands::new(), Operands::new());
        for member in self.members(triple.placed_object())? {
            let sort = self.sort_of_values(member)?;
            let property = self.property(member, sort)?;
            if sort == Sort::Object { on_objects.push(property) } else { on_data.push(property) }
        }
        let [on_objects, on_data] = [on_objects, on_data].map(|it| self.apply(Keyword::List, &it));
        self.axiom(Keyword::HasKey, &[class, on_objects, on_data])
    }
}
