//! The quick fixes of lints and of slips in the syntax. They are worked out only when asked for.

use owl_lsp_ontology::{File, MentionKind};
use owl_lsp_syntax::{ItemId, ItemKind, NodeKind, ProblemKind, Span, excerpt};
use owl_lsp_terms::{EntityKind, Keyword, Term};

use super::declarations::exclude_each_other;
use super::{codes, prefixes, spelling};
use crate::diagnostics::Diagnostic;
use crate::editing::describe::replacement;
use crate::editing::rename::replace;
use crate::fixes::{Fix, only_operand};
use crate::view::View;

/// The best first. `diagnostic` must be about the present text.
pub fn fixes(view: View<'_>, diagnostic: &Diagnostic) -> Vec<Fix> {
    let (root, span) = (view.root(), diagnostic.location.span);
    let Some(item) = root.item_at(span.start).filter(|_| diagnostic.location.file == root.id())
    else {
        return Vec::new();
    };
    let entity = entity_at(root, item, span);
    let mut fixes = match (diagnostic.code, entity) {
        (code, _) if code == ProblemKind::UnknownPrefix.as_str() => prefixes::fixes(view, span),
        (code, _) if code == ProblemKind::Syntax.as_str() => {
            Vec::from_iter(respell(&diagnostic.message, span))
        }
        (code, _) if code == ProblemKind::NonstandardSyntax.as_str() => {
            Vec::from_iter(standardize(root, item, span))
        }
        (codes::UNDECLARED_ENTITY, Some((entity, kind))) => undeclared(view, entity, kind, item),
        (codes::ILLEGAL_PUNNING, Some((entity, kind))) => {
            Vec::from_iter(undeclare(view, entity, kind))
        }
        (codes::DEPRECATED_TERM, Some((entity, _))) => {
            Vec::from_iter(supersede(view, entity, item))
        }
        (codes::DUPLICATE_AXIOM, _) => {
            vec![fix("Remove this duplicate".into(), vec![removal(root, item)])]
        }
        _ => Vec::new(),
    };
    if let Some(first) = fixes.first_mut() {
        first.preferred = true;
    }
    fixes
}

pub(super) fn fix(title: String, edits: Vec<(Span, String)>) -> Fix {
    Fix { title, edits, preferred: false }
}

fn entity_at(root: &File, item: ItemId, span: Span) -> Option<(Term, EntityKind)> {
    let tree = root.tree(item)?;
    let node = tree.root().descendants().find(|node| node.span() == span && node.is_iri())?;
    root.resolve(node.text()).zip(node.category().entity_kind())
}

/// The parser knows which keywords fit, and names the nearest in its message.
fn respell(message: &str, span: Span) -> Option<Fix> {
    let keyword =
        Keyword::from_word(message.rsplit_once("; did you mean `")?.1.strip_suffix("`?")?)?
            .as_str();
    Some(fix(format!("Write `{keyword}`"), vec![(span, keyword.to_owned())]))
}

fn standardize(root: &File, item: ItemId, span: Span) -> Option<Fix> {
    let tree = root.tree(item)?;
    let node = tree.root().descendants().skip(1).find(|node| node.span().start == span.start)?;
    let (title, new) = match node.kind() {
        NodeKind::PrefixedName => {
            ("Write the full IRI", format!("<{}>", root.prefixes().expand(node.text())?))
        }
        NodeKind::Apply(_) => {
            let operand = node.arguments().next()?.span();
            ("Keep just the operand", only_operand(root.text(), node.span(), operand))
        }
        _ => return None,
    };
    Some(fix(title.into(), vec![(node.span(), new)]))
}

fn undeclared(view: View<'_>, entity: Term, kind: EntityKind, item: ItemId) -> Vec<Fix> {
    let root = view.root();
    let respelt = spelling::meant(view.project, entity, kind).map(|meant| {
        let is_also_other = view.project.kinds(entity).any(|other| other != kind);
        let mut edits = replace(root, entity, view.iri(meant));
        edits.retain(|(span, _)| !is_also_other || root.span(item).touches(span.start));
        fix(format!("Change to {}", view.written_with_label(meant)), edits)
    });
    let written = view.written(entity);
    let declaration = format!("Declaration({}({written}))", kind.keyword().as_str());
    let edit = match preceding_declaration(view, entity, kind) {
        Some(previous) => line_after(root, previous, &declaration),
        None => line_after(root, item, &declaration),
    };
    let title = format!("Declare `{}` as {}", excerpt(&written), kind.with_article());
    respelt.into_iter().chain([fix(title, vec![edit])]).collect()
}

/// Protégé sorts declarations by kind and then by IRI, so this place keeps its next diff small.
fn preceding_declaration(view: View<'_>, entity: Term, kind: EntityKind) -> Option<ItemId> {
    let root = view.root();
    let declarations = root.parsed().items().filter_map(|item| {
        if root.parsed().kind(item) != ItemKind::Parsed(Keyword::Declaration) {
            return None;
        }
        let (_, declared) = view.terms().applied(root.axiom(item)?)?;
        let (keyword, named) = view.terms().applied(*declared.first()?)?;
        let is_same_kind = keyword == kind.keyword();
        Some((is_same_kind, is_same_kind && view.iri(*named.first()?) < view.iri(entity), item))
    });
    declarations
        .max_by_key(|&(is_same_kind, sorts_before, _)| (is_same_kind, sorts_before))
        .map(|(.., item)| item)
}

/// Where one of the two kinds is only declared, that declaration is the mistake.
fn undeclare(view: View<'_>, entity: Term, kind: EntityKind) -> Option<Fix> {
    let root = view.root();
    let rivals = view.project.kinds(entity).filter(|&other| exclude_each_other(kind, other));
    let is_idle = |&kind: &EntityKind| {
        root.has(entity, MentionKind::Declared(kind))
            && !view.project.has(entity, MentionKind::Used(kind))
    };
    let idle = [kind].into_iter().chain(rivals).find(is_idle)?;
    let items = root.in_order(root.mentions(entity, MentionKind::Declared(idle)));
    if !view.project.has(entity, MentionKind::Declared(kind)) {
        let (old, new) = (idle.keyword().as_str(), kind.keyword().as_str());
        let retype = |item| {
            let start = root.tree(item)?.root().arguments().next()?.span().start;
            Some((Span::new(start, start + old.len()), new.to_owned()))
        };
        let title = format!("Declare it as {} instead", kind.with_article());
        return Some(fix(title, items.into_iter().filter_map(retype).collect()));
    }
    let title = format!("Remove its declaration as {}", idle.with_article());
    Some(fix(title, items.into_iter().map(|item| removal(root, item)).collect()))
}

fn supersede(view: View<'_>, entity: Term, item: ItemId) -> Option<Fix> {
    let (root, other) = (view.root(), replacement(view, entity)?);
    let names =
        root.names_in(item).into_iter().filter(|(_, name)| root.resolve(name) == Some(entity));
    let edits = names.map(|(span, _)| (span, view.written(other))).collect();
    Some(fix(format!("Replace with {}", view.written_with_label(other)), edits))
}

/// Takes the item's line with it, if nothing else stands there.
fn removal(file: &File, item: ItemId) -> (Span, String) {
    let (text, span) = (file.text(), file.span(item));
    let (first, last) = (text.line_of(span.start), text.line_of(span.end));
    let lines = Span::new(text.line_span(first).start, text.line_span(last + 1).start);
    let is_blank = |start, end| text.slice(Span::new(start, end)).trim().is_empty();
    let is_alone = is_blank(lines.start, span.start) && is_blank(span.end, lines.end);
    (if is_alone { lines } else { span }, String::new())
}

/// Inserts `line` below the item, indented alike.
pub(super) fn line_after(file: &File, item: ItemId, line: &str) -> (Span, String) {
    let (text, span) = (file.text(), file.span(item));
    let before = text.slice(Span::new(text.line_span(text.line_of(span.start)).start, span.start));
    let indent = &before[..before.len() - before.trim_start_matches([' ', '\t']).len()];
    let line_end = text.line_span(text.line_of(span.end)).end;
    let rest = text.slice(Span::new(span.end, line_end));
    let end = if rest.trim_start().starts_with('#') { line_end } else { span.end };
    (Span::new(end, end), format!("{}{indent}{line}", text.line_break()))
}
