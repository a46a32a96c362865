//! Edits within the statements that stay: their `;` between predicates and `,` between objects.

use std::collections::BTreeMap;

use owl_lsp_syntax::Span;
use owl_lsp_terms::{Node, Term, vocabulary};
use rustc_hash::FxHashMap;

use super::draft::Draft;
use super::forms::{Properties, Tree};
use super::outline::{Description, Outline};
use super::style::Layout;
use super::words::{is_structural, rank};
use super::writer::{Margin, TurtleWriter};
use crate::editing::axioms::compare;
use crate::editing::lines::{after_comment, commented, ends_line, indentation, starts_line};
use crate::editing::lists::WrittenList;
use crate::editing::replacement::Replacement;
use crate::editing::request::Request;
use crate::rdf::RdfNode;
use crate::writing::order::iri_key;

const NESTED: &str = "other statements are nested in the one that is to go";

/// For each subject that has a statement, a triple of it and the properties that it gets.
pub(super) fn hosted<'d>(writer: &TurtleWriter, draft: &'d Draft) -> Vec<(usize, &'d Properties)> {
    let all = draft
        .additions
        .iter()
        .filter(|it| !it.1.properties.is_empty() && writer.style.layout != Layout::NTriples);
    all.filter_map(|(subject, it)| {
        Some((draft.host_of(writer.request, (*subject)?)?, &it.properties))
    })
    .collect()
}

/// The statements that lose all their triples and get none, in order.
pub(super) fn emptied(writer: &TurtleWriter, draft: &Draft) -> Vec<usize> {
    let outline = writer.outline;
    let hosts: Vec<usize> =
        hosted(writer, draft).iter().map(|it| outline.statement_of(it.0)).collect();
    let mut statements: Vec<usize> =
        draft.removed.keys().map(|&it| outline.statement_of(it)).collect();
    statements.dedup();
    statements.retain(|&it| {
        !outline.statements[it].triples.clone().any(|it| draft.stays(it)) && !hosts.contains(&it)
    });
    statements
}

pub(super) fn edits(writer: &TurtleWriter, draft: &Draft) -> Result<Vec<Replacement>, String> {
    let (outline, emptied, mut edits) = (writer.outline, emptied(writer, draft), Vec::new());
    let mut touched: BTreeMap<usize, Properties> = BTreeMap::new();
    let mut notes: BTreeMap<usize, String> = BTreeMap::new();
    let mut removed_until = 0;
    for (&index, &as_comment) in &draft.removed {
        let (triple, statement) = (outline.triple(index), outline.statement_of(index));
        if !is_intact(outline, draft, index) {
            return Err("the statement that holds it has a syntax error".to_owned());
        }
        if outline.written(triple.object_span).starts_with('[')
            && outline.about(triple.object).iter().any(|&it| draft.stays(it))
        {
            return Err(NESTED.to_owned());
        }
        // What is nested in a removed object goes with that.
        if emptied.binary_search(&statement).is_ok() || triple.object_span.end <= removed_until {
            continue;
        }
        removed_until = triple.object_span.end;
        touched.entry(outline.description_of(index).triples[0]).or_default();
        if as_comment && !is_structural(triple, writer.request.source.terms) {
            let subject =
                Some(outline.written(triple.subject_span)).filter(|it| !it.starts_with('['));
            let parts = [
                subject.unwrap_or("[ … ]"),
                outline.written(triple.predicate_span),
                outline.written(triple.object_span),
                ".",
            ];
            notes
                .entry(statement)
                .or_default()
                .extend([writer.line_break, &commented(&parts.join(" "), '#')]);
        }
    }
    for (host, properties) in hosted(writer, draft) {
        touched
            .entry(outline.description_of(host).triples[0])
            .or_default()
            .extend(properties.clone());
    }
    for (first, mut added) in touched {
        sort(writer.request, &mut added);
        edit(writer, draft, &outline.description_of(first), &added, &mut edits)?;
    }
    // A triple of a longer statement becomes a comment after it, which can be turned back by itself.
    for (statement, note) in notes {
        let end = after_comment(&outline.text, outline.statements[statement].span.end);
        let ending = if ends_line(&outline.text, end) { "" } else { writer.line_break };
        edits.push(Replacement::insert(end, note + ending));
    }
    Ok(edits)
}

/// Text that the parser has skipped would be deleted unseen along with a whole statement.
fn is_intact(outline: &Outline, draft: &Draft, index: usize) -> bool {
    let (statement, triple) =
        (&outline.statements[outline.statement_of(index)], outline.triple(index));
    if triple.subject_span.start as usize != statement.span.start
        || outline.is_bracket(triple.subject_span)
    {
        return statement.has_stop;
    }
    let own = statement
        .triples
        .clone()
        .filter(|&it| outline.triple(it).subject_span == triple.subject_span);
    if own.clone().next() != Some(index) || own.clone().any(|it| draft.stays(it)) {
        return statement.has_stop;
    }
    let mut end = triple.subject_span.end as usize;
    statement.has_stop
        && own.map(|it| outline.triple(it)).all(|it| {
            let previous = std::mem::replace(&mut end, it.object_span.end as usize);
            let after_predicate = previous.max(it.predicate_span.end as usize);
            outline.is_only_punctuation(previous, it.predicate_span.start as usize)
                && outline.is_only_punctuation(after_predicate, it.object_span.start as usize)
        })
}

/// As the OWL API sorts what it says about one subject.
pub(super) fn sort(request: &Request, properties: &mut Properties) {
    properties.sort_by_key(|(predicate, object)| key(request, *predicate, leaf(object)));
}

fn leaf(tree: &Tree) -> Option<Term> {
    if let Tree::Leaf(term) = tree { Some(*term) } else { None }
}

type PredicateKey<'a> = (usize, (Option<usize>, &'a str, &'a str));

/// That of the predicate, and that of the object. An expression has no term.
fn key<'a>(
    request: &Request<'a>,
    predicate: Term,
    object: Option<Term>,
) -> (PredicateKey<'a>, impl Ord + use<'a>) {
    let terms = request.source.terms;
    let own = match object.map(|it| terms.node(it)) {
        // A declaration's type comes first.
        Some(Node::Iri(iri)) => (usize::from(!vocabulary::is_built_in(iri)), iri_key(iri)),
        Some(Node::Literal { lexical, language, .. }) => (2, (None, lexical, language)),
        _ => (3, (None, "", "")),
    };
    ((rank(predicate, object, terms), iri_key(terms.iri_of(predicate).unwrap_or_default())), own)
}

fn edit(
    writer: &TurtleWriter,
    draft: &Draft,
    description: &Description,
    added: &Properties,
    edits: &mut Vec<Replacement>,
) -> Result<(), String> {
    let (outline, text) = (writer.outline, &*writer.outline.text);
    let key_of = |&index: &usize| {
        let object = match outline.triple(index).object {
            RdfNode::Iri(term) | RdfNode::Literal(term) => Some(term),
            RdfNode::Blank(_) => None,
        };
        key(writer.request, outline.triple(index).predicate, object)
    };
    let shares_predicate = |&a: &usize, &b: &usize| {
        outline.triple(a).predicate_span == outline.triple(b).predicate_span
    };
    let groups: Vec<&[usize]> = description.triples.chunk_by(shares_predicate).collect();
    let object_span = |&index: &usize| Span::from(outline.triple(index).object_span);
    let span = |group: &&[usize]| {
        Span::new(
            outline.triple(group[0]).predicate_span.start as usize,
            object_span(&group[group.len() - 1]).end,
        )
    };
    let spans: Vec<Span> = groups.iter().map(span).collect();
    let mut objects: Vec<_> = groups
        .iter()
        .map(|it| WrittenList::new(text, it.iter().map(object_span).collect(), ","))
        .collect();
    let mut predicates = WrittenList::new(text, spans.clone(), ";");
    let (margin, separator) = between_predicates(writer, description, &spans, &predicates);
    let between = separator.split_once(';').map_or(" ", |it| it.1);
    let object_margin = |group: usize| Margin::at(text, object_span(&groups[group][0]).start);
    let predicate_key =
        |(predicate, object): &(Term, Tree)| key(writer.request, *predicate, leaf(object)).0;
    let terms = writer.request.source.terms;
    let written = match outline.triple(description.triples[0]).subject {
        RdfNode::Iri(iri) if !draft.expressions.is_empty() => writer.request.axioms_by_end(iri),
        _ => FxHashMap::default(),
    };
    for alike in added.chunk_by(|a, b| predicate_key(a) == predicate_key(b)) {
        let own = predicate_key(&alike[0]);
        let same = groups.iter().rposition(|it| key_of(&it[0]).0 == own);
        let Some(group) = same.filter(|&it| writer.style.uses_commas || groups[it].len() > 1)
        else {
            let previous = same.or_else(|| groups.iter().rposition(|it| key_of(&it[0]).0 < own));
            predicates.insert(
                previous.map_or(0, |it| it + 1),
                writer.properties(alike, &margin, between),
            );
            continue;
        };
        for (predicate, object) in alike {
            let own = key(writer.request, *predicate, leaf(object));
            let axiom = draft.expressions.iter().find(|it| it.0 == *object).map(|it| it.1);
            // Expressions have one key, and go by their axioms.
            let is_later = |index: &usize| {
                let both = written.get(&object_span(index).end).zip(axiom);
                key_of(index) == own
                    && both.is_some_and(|(&old, new)| compare(old, new, terms).is_gt())
            };
            let is_earlier = |index: &usize| key_of(index) <= own && !is_later(index);
            let position = groups[group].iter().rposition(is_earlier).map_or(0, |it| it + 1);
            objects[group].insert(position, writer.tree(object, &object_margin(group)));
        }
    }
    for (position, mut list) in objects.into_iter().enumerate() {
        groups[position]
            .iter()
            .enumerate()
            .filter(|it| !draft.stays(*it.1))
            .for_each(|it| list.remove(it.0));
        if list.becomes_empty() {
            predicates.remove(position);
            continue;
        }
        let first = object_span(&groups[position][0]).start;
        let usual = || match starts_line(text, first) {
            true => format!(
                "{},{}{}",
                writer.style.padding,
                writer.line_break,
                indentation(text, first)
            ),
            false => writer.comma(&object_margin(position)),
        };
        let separator = list.separator().map_or_else(usual, str::to_owned);
        list.edit(&separator, edits);
    }
    let subject = description.subject_span;
    match (predicates.becomes_empty(), description.is_inside) {
        (false, _) => predicates.edit(&separator, edits),
        (true, true) => edits.push(Replacement::delete(subject.start + 1, subject.end - 1)),
        (true, false) if outline.is_bracket(subject) => {
            let end = outline.statements[outline.statement_of(description.triples[0])].span.end;
            edits.push(Replacement::new(Span::new(subject.end, end), " ."));
        }
        (true, false) => {
            return Err(NESTED.to_owned());
        }
    }
    Ok(())
}

/// Where a new predicate starts, and what stands between it and its neighbour.
fn between_predicates(
    writer: &TurtleWriter,
    description: &Description,
    groups: &[Span],
    list: &WrittenList,
) -> (Margin, String) {
    let (text, style) = (&*writer.outline.text, &writer.style);
    let mut margin = Margin::at(text, groups[groups.len() - 1].start);
    let indent = match groups.iter().rfind(|it| starts_line(text, it.start)) {
        Some(group) => indentation(text, group.start).to_owned(),
        None if style.layout == Layout::Aligned => " ".repeat(margin.column),
        None => format!("{}{}", indentation(text, description.subject_span.start), style.indent),
    };
    let usual = format!("{};{}{indent}", style.padding, writer.line_break);
    margin.indent = indent;
    (margin, list.separator().map_or(usual, str::to_owned))
}
