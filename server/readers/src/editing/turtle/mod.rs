//! Edits of Turtle and N-Triples.
//!
//! A change first becomes triples to take out and to put in, and these become edits of the lists
//! of predicates and objects that hold them.

mod blocks;
mod closing_marks;
mod cursor;
mod descriptions;
mod draft;
mod forms;
mod in_place;
mod names;
mod outline;
mod places;
mod style;
mod words;
mod writer;

use owl_lsp_syntax::Span;
use owl_lsp_terms::{EntityKind, Keyword, Term, vocabulary};
use rustc_hash::FxHashSet;

pub(super) use self::cursor::{expectation, is_boundary};
use self::draft::Draft;
use self::forms::Forms;
pub(super) use self::names::{name_at, rename};
pub(super) use self::outline::Outline;
use self::places::Places;
use self::writer::TurtleWriter;
use super::axioms::{compare, declared};
use super::change::SourceText;
use super::replacement::{Replacement, merged};
use super::request::{Action, Proposal, Request};
use crate::rdf::RdfNode;

pub(super) fn propose(request: &Request, outline: &Outline) -> Result<Proposal, String> {
    let (writer, forms) = (TurtleWriter::new(request, outline), Forms::new(request.source.terms));
    let (mut places, mut draft) = (Places::new(outline, request.source.terms), Draft::new(outline));
    let (mut edits, mut additions) = (Vec::new(), Vec::new());
    for target in &request.targets {
        let place = places.find(target).ok_or_else(|| request.cannot_separate(target.old.axiom))?;
        if let Some(new) = target.successor() {
            // All the items of one triple change together, or not in place.
            let alike = request
                .targets
                .iter()
                .filter(|it| it.span == target.span && it.action == target.action);
            let is_unanimous =
                place.reifications.len() <= 1 || alike.count() >= place.reifications.len();
            match in_place::replace(&writer, &forms, &place, target.old.axiom, new.axiom) {
                Some(own) if is_unanimous => {
                    edits.extend(own);
                    continue;
                }
                _ => additions.push(new),
            }
        }
        draft.remove(&place, target.action == Action::CommentOut);
    }
    draft.remove_unused_expressions(request);
    additions.extend(request.additions.iter().cloned());
    additions.sort_by(|a, b| compare(a.axiom, b.axiom, request.source.terms));
    for addition in &additions {
        draft.add(request, &forms, addition).ok_or_else(|| request.cannot_state(addition))?;
    }
    edits.extend(descriptions::edits(&writer, &draft)?);
    edits.extend(blocks::edits(&writer, &draft));
    if writer.has_met_unlabelled_individual() {
        return Err("an individual in brackets has no name by which to refer to it".to_owned());
    }
    let mut edits = merged(edits);
    closing_marks::move_up(&outline.text, &mut edits);
    Ok(Proposal { excerpt: Some(excerpt(request, outline, &edits)), edits })
}

/// OWL 1 takes some characteristics for the declaration of an object property.
pub(super) fn is_implied(source: &SourceText, axiom: Term, place: &str) -> bool {
    matches!(declared(axiom, source.terms), Some((_, EntityKind::ObjectProperty)))
        && !place.trim_end_matches('>').ends_with("ObjectProperty")
}

/// The directives, the header, the variables, the edited statements, any that could state a changed axiom too,
/// and all that shares a blank node with these.
fn excerpt(request: &Request, outline: &Outline, edits: &[Replacement]) -> Vec<Span> {
    let (terms, mut pending) = (request.source.terms, Vec::new());
    let mentions = |node| outline.about(node).iter().chain(outline.referring_to(node));
    let mut names = vec![outline.words.ontology, Forms::new(terms).word("swrl:Variable")];
    for axiom in request.changed_axioms() {
        let mut leaves = Vec::new();
        match terms.applied(axiom) {
            Some((
                Keyword::AnnotationAssertion
                | Keyword::ObjectPropertyAssertion
                | Keyword::DataPropertyAssertion,
                &[_, subject, _],
            )) => leaves.push(subject),
            _ => terms.for_each_leaf(axiom, &mut |leaf| leaves.push(leaf)),
        }
        leaves.retain(|&leaf| terms.iri_of(leaf).is_some_and(|iri| !vocabulary::is_built_in(iri)));
        names.extend(leaves.into_iter().min_by_key(|&leaf| mentions(RdfNode::Iri(leaf)).count()));
    }
    for name in FxHashSet::from_iter(names) {
        pending.extend(mentions(RdfNode::Iri(name)).map(|&triple| outline.statement_of(triple)));
    }
    let (statements, mut parts) = (&outline.statements, outline.directives.clone());
    for edit in edits {
        let first =
            statements.partition_point(|it| it.span.end < edit.span.start).saturating_sub(1);
        let last = statements.partition_point(|it| it.span.start <= edit.span.end);
        pending.extend(first..(last + 1).min(statements.len()));
        let start = statements.get(first).filter(|it| it.span.start <= edit.span.start);
        let end = statements.get(last).map_or(outline.text.len(), |it| it.span.end);
        parts.push(Span::new(start.map_or(0, |it| it.span.start), end));
    }
    let (mut seen, mut seen_nodes) = (FxHashSet::default(), FxHashSet::default());
    while let Some(index) = pending.pop() {
        if seen.insert(index) {
            parts.push(statements[index].span);
            let triples = outline.triples()[statements[index].triples.clone()].iter();
            let nodes = triples.flat_map(|triple| [triple.subject, triple.object]);
            let blank =
                nodes.filter(|&node| matches!(node, RdfNode::Blank(_)) && seen_nodes.insert(node));
            pending.extend(blank.flat_map(mentions).map(|&triple| outline.statement_of(triple)));
        }
    }
    parts
}
