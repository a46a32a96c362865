//! Turns a written axiom into another by editing only the parts that differ, in each of its copies.

use owl_lsp_syntax::Span;
use owl_lsp_terms::{Keyword, Term};

use super::forms::{Form, Forms, Properties, Tree};
use super::places::Place;
use super::style::Layout;
use super::words::is_structural;
use super::writer::{Margin, TurtleWriter};
use crate::editing::axioms::{first_argument, oriented};
use crate::editing::lines::starts_line;
use crate::editing::lists::{Difference, WrittenList, differences};
use crate::editing::replacement::Replacement;
use crate::rdf::{RdfNode, Triple};

/// `None` if the new axiom cannot stand where the old one does.
pub(super) fn replace(
    writer: &TurtleWriter,
    forms: &Forms,
    place: &Place,
    old: Term,
    new: Term,
) -> Option<Vec<Replacement>> {
    let (outline, words, terms) = (writer.outline, &writer.outline.words, forms.terms);
    let new = oriented(new, terms, |operand| Some(operand) == first_argument(old, terms));
    let form = |axiom| match terms.applied(axiom)? {
        // The ontology is the subject of both.
        (Keyword::Annotation, &[property, value]) => {
            Some(Form::Triple(Tree::Leaf(words.ontology), property, Tree::Leaf(value)))
        }
        _ => forms.axiom(axiom),
    };
    let mut patch = Patch { writer, edits: Vec::new(), is_reified: !place.reifications.is_empty() };
    match (form(old)?, form(new)?) {
        (Form::Node(old), Form::Node(new)) if !place.nodes.is_empty() => {
            place.nodes.iter().try_for_each(|&node| patch.properties(node, &old, &new))?;
        }
        (
            Form::Triple(old_subject, old_predicate, old_object),
            Form::Triple(subject, predicate, object),
        ) => {
            if !place.nodes.is_empty()
                || matches!(old_subject, Tree::Leaf(_)) && old_subject != subject
            {
                return None;
            }
            let is_renamed = predicate != old_predicate;
            for &index in &place.triples {
                let triple =
                    Some(outline.triple(index)).filter(|it| it.predicate == old_predicate)?;
                patch.node(triple.subject, triple.subject_span.into(), &old_subject, &subject)?;
                patch.object(triple, &old_object, &object)?;
                if is_renamed {
                    // A comma makes objects share their predicate.
                    let sharing = outline
                        .about(triple.subject)
                        .iter()
                        .filter(|&&it| outline.triple(it).predicate_span == triple.predicate_span);
                    (sharing.count() == 1).then_some(())?;
                    patch.edits.push(Replacement::new(
                        triple.predicate_span.into(),
                        writer.predicate(predicate),
                    ));
                }
            }
            for &node in &place.reifications {
                patch.object(outline.part(node, words.source)?, &old_subject, &subject)?;
                patch.object(
                    outline.part(node, words.property)?,
                    &Tree::Leaf(old_predicate),
                    &Tree::Leaf(predicate),
                )?;
                patch.object(outline.part(node, words.target)?, &old_object, &object)?;
            }
        }
        _ => return None,
    }
    // Copies that share a blank node give the same edits.
    patch.edits.sort_by(|a, b| (a.span, &a.text).cmp(&(b.span, &b.text)));
    patch.edits.dedup();
    Some(patch.edits)
}

struct Patch<'a> {
    writer: &'a TurtleWriter<'a>,
    edits: Vec<Replacement>,
    /// The triple's own nodes then need labels, which its parts do not.
    is_reified: bool,
}

impl<'a> Patch<'a> {
    fn object(&mut self, triple: &Triple, old: &Tree, new: &Tree) -> Option<()> {
        self.node(triple.object, triple.object_span.into(), old, new)
    }

    fn node(&mut self, node: RdfNode, span: Span, old: &Tree, new: &Tree) -> Option<()> {
        if old == new {
            return Some(());
        }
        let (done, is_reified) = (self.edits.len(), std::mem::take(&mut self.is_reified));
        let within = match (old, new) {
            (Tree::Bracket(old), Tree::Bracket(new)) => self.properties(node, old, new),
            (Tree::List(old), Tree::List(new)) => self.members(node, span, old, new),
            _ => None,
        };
        self.is_reified = is_reified;
        if within.is_some() {
            return within;
        }
        self.edits.truncate(done);
        let needs_label =
            is_reified && matches!(old, Tree::Leaf(_)) && !matches!(new, Tree::Leaf(_));
        if needs_label || !self.is_self_contained(node, span) {
            return None;
        }
        self.edits.push(Replacement::new(span, self.written(new, span.start)?));
        Some(())
    }

    fn written(&self, tree: &Tree, offset: usize) -> Option<String> {
        (self.writer.style.layout != Layout::NTriples || matches!(tree, Tree::Leaf(_)))
            .then(|| self.writer.tree(tree, &Margin::at(&self.writer.outline.text, offset)))
    }

    /// Whether the text at `span` is all of the node, and states nothing else.
    fn is_self_contained(&self, node: RdfNode, span: Span) -> bool {
        let (outline, terms) = (self.writer.outline, self.writer.request.source.terms);
        let (mut pending, mut is_whole) = (vec![(node, span)], true);
        while is_whole && let Some((node, span)) = pending.pop() {
            let triples = outline.about(node).iter().map(|&it| outline.triple(it));
            match node {
                RdfNode::Blank(_) if outline.written(span).starts_with("_:") => {
                    is_whole = !triples.clone().any(|it| is_structural(it, terms));
                }
                RdfNode::Blank(_) => {
                    let mut inside =
                        triples.filter(|it| it.predicate_span.start < it.subject_span.end);
                    pending.extend(inside.clone().map(|it| (it.object, self.own_span(it))));
                    is_whole = inside.all(|it| is_structural(it, terms));
                }
                _ => {}
            }
        }
        is_whole
    }

    /// The cells of a list in parentheses have the place of that list.
    fn own_span(&self, triple: &Triple) -> Span {
        let is_cell = triple.predicate == self.writer.outline.words.rest
            && self.writer.outline.written(triple.subject_span).starts_with('(');
        if is_cell { triple.subject_span.into() } else { triple.object_span.into() }
    }

    fn properties(&mut self, node: RdfNode, old: &Properties, new: &Properties) -> Option<()> {
        let outline = self.writer.outline;
        if !old.iter().map(|it| it.0).eq(new.iter().map(|it| it.0)) {
            return None;
        }
        for ((predicate, old), (_, new)) in old.iter().zip(new).filter(|(old, new)| old != new) {
            let part = outline
                .part(node, *predicate)
                .or_else(|| self.members_by_another_name(node, *predicate));
            self.object(part.filter(|_| *predicate != outline.words.rdf_type)?, old, new)?;
        }
        Some(())
    }

    fn members_by_another_name(&self, node: RdfNode, predicate: Term) -> Option<&'a Triple> {
        let forms = Forms::new(self.writer.request.source.terms);
        (predicate == forms.word("owl:distinctMembers")).then_some(())?;
        self.writer.outline.part(node, forms.word("owl:members"))
    }

    fn members(&mut self, node: RdfNode, span: Span, old: &[Tree], new: &[Tree]) -> Option<()> {
        let (outline, text) = (self.writer.outline, &self.writer.outline.text);
        let members = outline
            .members(node)
            .filter(|it| it.len() == old.len() && !old.is_empty() && !new.is_empty())?;
        let spans: Vec<Span> = members.iter().map(|it| it.object_span.into()).collect();
        let (first, mut list) = (spans[0].start, WrittenList::new(text, spans.clone(), ""));
        if old.len() != new.len() && !outline.written(span).starts_with('(') {
            return None;
        }
        for difference in differences(old, new) {
            match difference {
                Difference::Changed { old: at, new: to } => {
                    self.object(members[at], &old[at], &new[to])?
                }
                Difference::Removed { old: at } => {
                    self.is_self_contained(members[at].object, spans[at])
                        .then(|| list.remove(at))?;
                }
                Difference::Inserted { before, new: to } => {
                    list.insert(before, self.written(&new[to], first)?)
                }
            }
        }
        if old.len() != new.len() {
            let is_in_column =
                self.writer.style.layout == Layout::Aligned || starts_line(text, first);
            let usual = if is_in_column {
                self.writer.aligned(&Margin::at(text, first))
            } else {
                " ".to_owned()
            };
            let separator =
                list.separator().filter(|it| !it.is_empty()).map_or(usual, str::to_owned);
            list.edit(&separator, &mut self.edits);
        }
        Some(())
    }
}
