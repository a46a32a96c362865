//! The triples that are to go and those that are to come, without regard to how they are written.

use std::collections::BTreeMap;

use owl_lsp_terms::{Category, Keyword, Node, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use super::forms::{Form, Forms, Properties, Tree};
use super::outline::Outline;
use super::places::Place;
use super::words::is_structural;
use crate::editing::axioms::{annotation_parts, oriented};
use crate::editing::change::AnnotatedAxiom;
use crate::editing::request::Request;
use crate::rdf::RdfNode;

/// A statement about a blank node. Without a label it is written in brackets.
pub(super) struct BlankStatement {
    pub label: Option<String>,
    pub properties: Properties,
}

/// What is to be said about one subject, or about none.
#[derive(Default)]
pub(super) struct Additions {
    pub properties: Properties,
    /// They follow the subject's own statement.
    pub statements: Vec<BlankStatement>,
}

pub(super) struct Draft<'a> {
    pub outline: &'a Outline,
    /// Each triple with whether it is to stay as a comment.
    pub removed: BTreeMap<usize, bool>,
    /// By their subject, in the order in which these came up.
    pub additions: Vec<(Option<Term>, Additions)>,
    /// Each added object that is an expression, with its axiom.
    pub expressions: Vec<(Tree, Term)>,
    positions: FxHashMap<Option<Term>, usize>,
    /// The blank nodes that have lost a triple or a reference.
    loosened: Vec<(RdfNode, bool)>,
    last_label: usize,
}

impl<'a> Draft<'a> {
    pub fn new(outline: &'a Outline) -> Draft<'a> {
        let numbers =
            outline.labels.keys().filter_map(|it| it.strip_prefix("genid")?.parse::<u32>().ok());
        let (removed, additions, expressions, positions, loosened) = Default::default();
        Draft {
            outline,
            removed,
            additions,
            expressions,
            positions,
            loosened,
            last_label: numbers.max().unwrap_or(0) as usize,
        }
    }

    pub fn stays(&self, triple: usize) -> bool {
        !self.removed.contains_key(&triple)
    }

    pub fn remove(&mut self, place: &Place, as_comment: bool) {
        for &node in place.nodes.iter().chain(&place.own_reification) {
            self.remove_axiom_node(node, as_comment);
        }
        let is_gone = |&node: &RdfNode| self.outline.about(node).iter().all(|&it| !self.stays(it));
        if place.reifications.iter().all(is_gone) {
            place.triples.iter().for_each(|&triple| self.remove_triple(triple, as_comment));
        }
    }

    fn remove_triple(&mut self, index: usize, as_comment: bool) {
        if self.removed.insert(index, as_comment).is_none() {
            let triple = self.outline.triple(index);
            let blank = [triple.subject, triple.object]
                .into_iter()
                .filter(|it| matches!(it, RdfNode::Blank(_)));
            self.loosened.extend(blank.map(|node| (node, as_comment)));
        }
    }

    /// The nodes that annotate its annotations go too.
    fn remove_axiom_node(&mut self, node: RdfNode, as_comment: bool) {
        let (outline, mut pending, mut seen) = (self.outline, vec![node], FxHashSet::default());
        while let Some(node) = pending.pop() {
            if !seen.insert(node) {
                continue;
            }
            outline.about(node).iter().for_each(|&triple| self.remove_triple(triple, as_comment));
            let references = outline.referring_to(node).iter().map(|&it| outline.triple(it));
            pending.extend(
                references.filter(|it| it.predicate == outline.words.source).map(|it| it.subject),
            );
            // The OWL API writes a general axiom within the brackets of its reification's source.
            let source = outline
                .part(node, outline.words.source)
                .filter(|it| outline.is_bracket(it.object_span));
            let property = outline.part(node, outline.words.property).map(|it| it.object);
            for &index in source.map_or(&[][..], |it| outline.about(it.object)) {
                if Some(RdfNode::Iri(outline.triple(index).predicate)) == property {
                    self.remove_triple(index, as_comment);
                }
            }
        }
    }

    /// An expression goes once nothing refers to it, and nothing is said about it.
    pub fn remove_unused_expressions(&mut self, request: &Request) {
        let outline = self.outline;
        while let Some((node, as_comment)) = self.loosened.pop() {
            let is_said = |&it: &usize| {
                self.stays(it) && !is_structural(outline.triple(it), request.source.terms)
            };
            if !outline.referring_to(node).iter().any(|&it| self.stays(it))
                && !outline.about(node).iter().any(is_said)
            {
                for &triple in outline.about(node) {
                    if self.stays(triple) {
                        self.remove_triple(triple, as_comment);
                    }
                }
            }
        }
    }

    /// The node by which the text knows an IRI or an anonymous individual.
    pub fn node_of(&self, request: &Request, term: Term) -> Option<RdfNode> {
        match request.source.terms.node(term) {
            Node::Iri(_) => Some(RdfNode::Iri(term)),
            Node::Anonymous { label, .. } => {
                self.outline.labels.get(label).map(|&it| RdfNode::Blank(it))
            }
            _ => Some(RdfNode::Literal(term)),
        }
    }

    /// `None` if RDF cannot state it.
    pub fn add(
        &mut self,
        request: &Request,
        forms: &Forms,
        statement: &AnnotatedAxiom,
    ) -> Option<()> {
        let axiom = oriented(statement.axiom, forms.terms, |_| false);
        let (annotations, mut statements) = (&statement.annotations, Vec::new());
        let owner = match forms.axiom(axiom)? {
            Form::Node(properties) => {
                let owner = properties.iter().find(|it| it.0 == forms.word("owl:sourceIndividual"));
                let owner = owner
                    .and_then(|it| if let Tree::Leaf(term) = it.1 { Some(term) } else { None });
                self.annotated(forms, properties, annotations, &mut statements)?;
                owner
            }
            Form::Triple(subject, predicate, mut object) => {
                // The reification must refer to the very nodes of the triple.
                if let (Tree::Bracket(_) | Tree::List(_), false) = (&object, annotations.is_empty())
                {
                    let properties = described(forms, object.clone());
                    if !properties.is_empty() {
                        let label = self.new_label();
                        statements.push(BlankStatement { label: Some(label.clone()), properties });
                        object = Tree::Label(label);
                    }
                }
                if !matches!(object, Tree::Leaf(_)) {
                    self.expressions.push((object.clone(), axiom));
                }
                let property = (predicate, object.clone());
                let (owner, source) = match subject {
                    Tree::Leaf(term) => {
                        self.add_property(request, term, property);
                        (Some(term), subject)
                    }
                    _ => {
                        let label = (!annotations.is_empty()).then(|| self.new_label());
                        let properties = [described(forms, subject), vec![property]].concat();
                        statements.insert(0, BlankStatement { label: label.clone(), properties });
                        (None, Tree::Label(label.unwrap_or_default()))
                    }
                };
                if !annotations.is_empty() {
                    let node = reification(forms, "owl:Axiom", source, predicate, object);
                    self.annotated(forms, node, annotations, &mut statements)?;
                }
                owner
            }
        };
        self.additions_of(owner).statements.extend(statements);
        self.declare_variables(request, forms, axiom);
        Some(())
    }

    fn declare_variables(&mut self, request: &Request, forms: &Forms, axiom: Term) {
        let Some((Keyword::DLSafeRule, parts)) = forms.terms.applied(axiom) else { return };
        let inner = |&term: &Term| forms.terms.applied(term).map_or(&[][..], |it| it.1);
        for &argument in parts.iter().flat_map(inner).flat_map(inner) {
            if let Some((Keyword::Variable, _)) = forms.terms.applied(argument) {
                forms.terms.for_each_iri(argument, Category::Iri, &mut |variable, _| {
                    let property =
                        (self.outline.words.rdf_type, Tree::Leaf(forms.word("swrl:Variable")));
                    self.add_property(request, variable, property);
                });
            }
        }
    }

    /// A triple that is there already is not written again.
    fn add_property(&mut self, request: &Request, subject: Term, property: (Term, Tree)) {
        let outline = self.outline;
        let object =
            if let Tree::Leaf(term) = property.1 { self.node_of(request, term) } else { None };
        let is_same = |&it: &usize| {
            self.stays(it)
                && outline.triple(it).predicate == property.0
                && Some(outline.triple(it).object) == object
        };
        let is_written =
            self.node_of(request, subject).is_some_and(|it| outline.about(it).iter().any(is_same));
        let properties = &mut self.additions_of(Some(subject)).properties;
        if !is_written && !properties.contains(&property) {
            properties.push(property);
        }
    }

    /// Adds the statement of a node with its annotations, and those that annotate these.
    fn annotated(
        &mut self,
        forms: &Forms,
        mut properties: Properties,
        annotations: &[Term],
        statements: &mut Vec<BlankStatement>,
    ) -> Option<()> {
        let (mut label, position) = (None, statements.len());
        for &annotation in annotations {
            let (own, property, value) = annotation_parts(annotation, forms.terms)?;
            properties.push((property, Tree::Leaf(value)));
            if !own.is_empty() {
                let source = Tree::Label(label.get_or_insert_with(|| self.new_label()).clone());
                let node =
                    reification(forms, "owl:Annotation", source, property, Tree::Leaf(value));
                self.annotated(forms, node, own, statements)?;
            }
        }
        statements.insert(position, BlankStatement { label, properties });
        Some(())
    }

    fn additions_of(&mut self, subject: Option<Term>) -> &mut Additions {
        let position = *self.positions.entry(subject).or_insert(self.additions.len());
        if position == self.additions.len() {
            self.additions.push((subject, Additions::default()));
        }
        &mut self.additions[position].1
    }

    fn new_label(&mut self) -> String {
        self.last_label += 1;
        format!("genid{}", self.last_label)
    }

    /// The first number that no label `genid…` has.
    pub fn next_label(&self) -> usize {
        self.last_label + 1
    }

    /// A triple of the statement that takes what is added about `subject`, if it has one.
    pub fn host_of(&self, request: &Request, subject: Term) -> Option<usize> {
        let outline = self.outline;
        let own = outline.about(self.node_of(request, subject)?).iter().copied();
        let usable = own.filter(|&it| outline.statements[outline.statement_of(it)].has_stop);
        usable.min_by_key(|&it| {
            (!self.stays(it), outline.triple(it).predicate != outline.words.rdf_type)
        })
    }
}

fn reification(
    forms: &Forms,
    class: &str,
    source: Tree,
    property: Term,
    target: Tree,
) -> Properties {
    let parts = vec![
        ("owl:annotatedSource", source),
        ("owl:annotatedProperty", Tree::Leaf(property)),
        ("owl:annotatedTarget", target),
    ];
    forms.typed(class, parts)
}

/// What a statement says about the blank node of a bracket or of a list.
fn described(forms: &Forms, tree: Tree) -> Properties {
    match tree {
        Tree::Bracket(properties) => properties,
        Tree::List(mut members) if !members.is_empty() => {
            let first = members.remove(0);
            vec![(forms.word("rdf:first"), first), (forms.word("rdf:rest"), Tree::List(members))]
        }
        _ => Vec::new(),
    }
}
