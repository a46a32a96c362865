//! Findings as warnings, with their places and their words.

use owl_lsp_ontology::{FileId, MentionKind};
use owl_lsp_render::text::printable;
use owl_lsp_syntax::{ItemId, Span, excerpt};
use owl_lsp_terms::{EntityKind, Term};
use rustc_hash::FxHashMap;

use super::{Fault, Finding};
use crate::diagnostics::{Diagnostic, Related, Severity};
use crate::editing::describe::replacement;
use crate::view::{Location, View, count};

pub(super) struct Writer<'a> {
    view: View<'a>,
    /// Where the entities stand in the latest item, which may have thousands of findings.
    item: Option<ItemId>,
    spans: FxHashMap<(Term, Option<EntityKind>), Span>,
}

impl<'a> Writer<'a> {
    pub fn new(view: View<'a>) -> Writer<'a> {
        Writer { view, item: None, spans: FxHashMap::default() }
    }

    /// `meant` is the entity that an undeclared one probably misspells.
    pub fn warning(&mut self, finding: Finding, meant: Option<Term>) -> Diagnostic {
        let (view, root) = (self.view, self.view.root());
        let mut span = finding.entity().and_then(|entity| self.place(finding.item, entity));
        let (message, related) = match finding.fault {
            Fault::Undeclared { entity, kind } => (undeclared(view, entity, kind, meant), None),
            Fault::Punned { entity, kind, other_kind, other } => {
                let [kind, other_kind] = [kind, other_kind].map(EntityKind::with_article);
                let name = view.written_with_label(entity);
                (
                    format!(
                        "{name} is {kind} here but {other_kind} elsewhere, which OWL 2 DL forbids"
                    ),
                    Some(Related::new(
                        locate(view, other, entity),
                        format!("here it is {other_kind}"),
                    )),
                )
            }
            Fault::Deprecated { entity } => (deprecated(view, entity), None),
            Fault::Repeated { first } => {
                let line = root.text().line_of(root.span(first).start) + 1;
                (
                    format!("this axiom is already stated on line {line}"),
                    Some(Related::new(view.in_root(root.span(first)), "the same axiom".into())),
                )
            }
            Fault::SharedLabel { other_entity, other, .. } => {
                let tree = root.tree(finding.item);
                let literal = tree.as_ref().and_then(|tree| tree.root().children().last());
                span = literal.map(|literal| literal.span());
                let label = literal.and_then(|literal| literal.lexical_form()).unwrap_or_default();
                let (label, id) = (printable(&label, 80), excerpt(&view.written(other_entity)));
                (
                    format!("“{label}” is also the label of `{id}`"),
                    Some(Related::new(locate(view, other, other_entity), "the same label".into())),
                )
            }
        };
        let location = view.in_root(span.unwrap_or_else(|| root.span(finding.item)));
        let mut warning =
            Diagnostic::new(finding.fault.code(), Severity::Warning, location, message);
        warning.related.extend(related);
        warning
    }

    fn place(&mut self, item: ItemId, entity: (Term, Option<EntityKind>)) -> Option<Span> {
        let root = self.view.root();
        if self.item.replace(item) != Some(item) {
            self.spans = FxHashMap::default();
            for node in root.tree(item)?.root().descendants().filter(|node| node.is_iri()) {
                if let Some((entity, kind)) =
                    root.resolve(node.text()).zip(node.category().entity_kind())
                {
                    self.spans.entry((entity, Some(kind))).or_insert(node.span());
                    self.spans.entry((entity, None)).or_insert(node.span());
                }
            }
        }
        self.spans.get(&entity).copied()
    }
}

fn locate(view: View<'_>, (file, item): (FileId, ItemId), entity: Term) -> Location {
    Location { file, span: view.project.file(file).span_of(item, entity) }
}

fn undeclared(view: View<'_>, entity: Term, kind: EntityKind, meant: Option<Term>) -> String {
    let name = view.written_with_label(entity);
    let mut kinds = EntityKind::ALL.into_iter();
    let mut message =
        match kinds.find(|&other| view.project.has(entity, MentionKind::Declared(other))) {
            Some(other) => {
                format!(
                    "{name} is declared as {}, but not as {}",
                    other.with_article(),
                    kind.with_article()
                )
            }
            None => format!("the {} {name} is not declared", kind.noun()),
        };
    let others = view.root().mentions(entity, MentionKind::Used(kind)).len().saturating_sub(1);
    if others > 0 {
        message += &format!(" (used here and in {})", count(others, "other axiom", "other axioms"));
    }
    if let Some(meant) = meant {
        message += &format!("; did you mean {}?", view.written_with_label(meant));
    }
    message
}

fn deprecated(view: View<'_>, entity: Term) -> String {
    let name = view.written_with_label(entity);
    match replacement(view, entity) {
        Some(other) => {
            format!("{name} is deprecated; use {} instead", view.written_with_label(other))
        }
        None => format!("{name} is deprecated"),
    }
}
