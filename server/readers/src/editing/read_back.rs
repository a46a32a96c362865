//! Reads a text before and after its edits, and compares the difference with what was asked for.

use std::cell::OnceCell;

use owl_lsp_syntax::{Problem, Span};
use owl_lsp_terms::{EntityKind, Keyword, Term, vocabulary};
use rustc_hash::{FxHashMap, FxHashSet};

use super::axioms::declared;
use super::change::AnnotatedAxiom;
use super::replacement::{Replacement, applied};
use super::request::{Action, Request};
use super::{functional, obo, turtle};
use crate::Syntax;
use crate::reading::{EntityKinds, KindLookup, Reading};
use crate::writing::DocumentStatement;
use crate::writing::fingerprints::{Fingerprint, fingerprints};

/// What a text states.
pub(super) struct Findings {
    /// How often each statement is written, with its axiom.
    written: FxHashMap<Fingerprint, (isize, Term)>,
    /// Those that the syntax adds to what is written.
    implied: FxHashSet<Fingerprint>,
    problems: Vec<Problem>,
}

/// `whole_before` keeps the reading of the unedited text. An error is a sentence without its stop.
pub(super) fn check(
    request: &Request,
    edits: &[Replacement],
    excerpt: Option<Vec<Span>>,
    whole_before: &OnceCell<Findings>,
) -> Result<(), String> {
    if let Some(excerpt) = excerpt.filter(|_| !needs_whole_text(request)) {
        let [before, after] = excerpts(request, edits, excerpt).map(|it| read(request, &it, false));
        let removed = prints(request, request.targets.iter().map(|it| it.old.clone()));
        let is_shown = |it| before.written.contains_key(it) || before.implied.contains(it);
        // A part may mean something else without the rest, and have problems that the whole lacks.
        if removed.iter().all(|(print, _)| is_shown(print))
            && new_problem(&before, &after).is_none()
        {
            return compare(request, &before, &after);
        }
    }
    let text = request.source.whole();
    let before = whole_before.get_or_init(|| read(request, &text, true));
    let after = read(request, &applied(&text, 0, edits), true);
    compare(request, before, &after)?;
    new_problem(before, &after)
        .map_or(Ok(()), |it| Err(format!("the result would have a fault: {it}")))
}

/// A syntax error may take in text that is far from it, and so may a property's kind.
fn needs_whole_text(request: &Request) -> bool {
    let terms = request.source.terms;
    let bears_on_kinds = |axiom| {
        let mut is_open = false;
        terms.for_each_entity(axiom, &mut |iri, kind| {
            is_open |= !matches!(kind, EntityKind::Class | EntityKind::Individual)
                && !vocabulary::is_built_in(request.source.iri(iri))
                && !request.file.is_declared(iri, kind);
        });
        is_open || declared(axiom, terms).is_some()
    };
    let only_shortens = || {
        let shortens = |action| !matches!(action, Action::Replace { stays: false, .. });
        request.additions.is_empty() && request.targets.iter().all(|it| shortens(it.action))
    };
    match request.source.syntax {
        Syntax::Functional => !only_shortens() && request.file.is_damaged(),
        Syntax::Obo => false,
        _ => request.changed_axioms().any(bears_on_kinds) || request.file.is_damaged(),
    }
}

/// The parts and what the edits touch, before and after.
fn excerpts(request: &Request, edits: &[Replacement], mut parts: Vec<Span>) -> [String; 2] {
    parts.extend(edits.iter().map(|edit| edit.span));
    parts.sort_unstable();
    parts.dedup_by(|later, first| {
        let touches = later.start <= first.end;
        first.end = if touches { first.end.max(later.end) } else { first.end };
        touches
    });
    let (mut before, mut after, mut edits) = (String::new(), String::new(), edits);
    for part in parts {
        let (own, later) = edits.split_at(edits.partition_point(|edit| edit.span.end <= part.end));
        let text = request.source.part(part);
        edits = later;
        after.extend([&applied(&text, part.start, own), "\n"]);
        before.extend([&text, "\n"]);
    }
    [before, after]
}

fn read(request: &Request, text: &str, is_whole: bool) -> Findings {
    let source = request.source;
    let Reading { statements, problems } = reading(request, text, is_whole);
    let all: Vec<DocumentStatement> = statements.iter().map(Into::into).collect();
    let prints = fingerprints(&Vec::from_iter(&all), source.terms, 0);
    let (mut written, mut implied) = (FxHashMap::default(), FxHashSet::default());
    for (statement, print) in statements.iter().zip(prints) {
        let (axiom, place) = (statement.axiom, &text[statement.span.range()]);
        let is_implied = match source.syntax {
            Syntax::Obo => obo::is_implied(source, axiom, place),
            Syntax::Turtle => turtle::is_implied(source, axiom, place),
            _ => false,
        };
        if is_implied {
            implied.insert(print);
        } else {
            written.entry(print).or_insert((0, axiom)).0 += 1;
        }
    }
    Findings { written, implied, problems: problems.into_vec() }
}

fn reading(request: &Request, text: &str, is_whole: bool) -> Reading {
    let (source, file, context) = (request.source, request.file, request.source.context());
    let Some(parsed) = crate::parse(text, source.syntax, &context) else {
        return functional::read(source, text);
    };
    let mut own: FxHashMap<Term, EntityKinds> = FxHashMap::default();
    parsed.kinds.iter().for_each(|&(iri, kind)| own.entry(iri).or_default().insert(kind));
    for (iri, hint) in parsed.body.usage_hints() {
        own.entry(iri).or_default().insert_hint(hint);
    }
    let kinds = |iri| {
        let kinds = own.get(&iri).copied().unwrap_or_default().union(file.kinds_elsewhere(iri));
        if is_whole { kinds } else { kinds.union(file.kinds(iri)) }
    };
    parsed.body.finish(text, &context, &mut KindLookup::new(&kinds))
}

fn prints(
    request: &Request,
    statements: impl Iterator<Item = AnnotatedAxiom>,
) -> Vec<(Fingerprint, Term)> {
    let statements: Vec<DocumentStatement> = statements.map(Into::into).collect();
    let prints = fingerprints(&Vec::from_iter(&statements), request.source.terms, 0);
    prints.into_iter().zip(statements.iter().map(|it| it.axiom)).collect()
}

fn compare(request: &Request, before: &Findings, after: &Findings) -> Result<(), String> {
    let (syntax, terms) = (request.source.syntax, request.source.terms);
    let (mut expected, mut found) = (before.written.clone(), after.written.clone());
    let mut removed = FxHashSet::default();
    for (print, _) in prints(request, request.targets.iter().map(|it| it.old.clone())) {
        removed.insert(print);
        expected.entry(print).and_modify(|(count, _)| *count = (*count - 1).max(0));
    }
    for (print, axiom) in prints(request, request.added()) {
        if !after.implied.contains(&print) || after.written.contains_key(&print) {
            expected.entry(print).or_insert((0, axiom)).0 += 1;
        }
    }
    if syntax == Syntax::Turtle {
        [&mut expected, &mut found].into_iter().for_each(count_as_triples);
    }
    let count = |all: &FxHashMap<_, (isize, Term)>, print| all.get(&print).map_or(0, |it| it.0);
    let lost = expected.iter().filter(|&(&print, it)| count(&found, print) < it.0);
    if let Some(axiom) = lost.map(|(_, it)| it.1).min() {
        return Err(format!("the result would not state {} as asked", request.shown(axiom)));
    }
    // A new frame or stanza declares its subject.
    let comes_with_frame = |print: &Fingerprint, axiom| {
        matches!(syntax, Syntax::Manchester | Syntax::Obo)
            && print.annotations.is_none()
            && !removed.contains(print)
            && matches!(terms.applied(axiom), Some((Keyword::Declaration, _)))
    };
    let gained = found.iter().filter(|&(&print, it)| count(&expected, print) < it.0);
    match gained.filter(|(print, it)| !comes_with_frame(print, it.1)).map(|(_, it)| it.1).min() {
        Some(axiom) => Err(format!("the result would also state {}", request.shown(axiom))),
        None => Ok(()),
    }
}

/// A graph has an axiom without annotations at most once, and not beside one that has some.
fn count_as_triples(counts: &mut FxHashMap<Fingerprint, (isize, Term)>) {
    let annotated = counts.iter().filter(|(print, it)| print.annotations.is_some() && it.0 > 0);
    let annotated: FxHashSet<u64> = annotated.map(|(print, _)| print.axiom).collect();
    for (print, (count, _)) in counts.iter_mut().filter(|(print, _)| print.annotations.is_none()) {
        *count = (*count).min(isize::from(!annotated.contains(&print.axiom)));
    }
}

/// Messages count the places of their cause, so they are compared only to pick the one to name.
fn new_problem<'a>(before: &Findings, after: &'a Findings) -> Option<&'a Problem> {
    let alike = |all: &[Problem], problem: &Problem| {
        let sort = |it: &Problem| (it.kind, it.severity, it.incomplete);
        all.iter().filter(|it| sort(it) == sort(problem)).count()
    };
    let grown =
        after.problems.iter().filter(|it| alike(&after.problems, it) > alike(&before.problems, it));
    grown.min_by_key(|it| before.problems.iter().any(|old| old.message == it.message))
}
