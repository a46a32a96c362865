//! LSP's type hierarchy, `owl-lsp/hierarchy` and `owl-lsp/query`.

use std::sync::Arc;

use owl_lsp_ide::View;
use owl_lsp_ide::questions::class_tree::{self, ClassTreeNode, HierarchyQuestion};
use owl_lsp_ide::questions::{ask_tolerantly, parse, remarks};
use owl_lsp_matrix::Budget;
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_reasoner::{Report, Undecided};
use owl_lsp_session::{ClassHierarchy, HierarchyKind, InferredFact, ReasoningSession};
use owl_lsp_terms::Term;
use serde_json::json;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{SymbolKind, TextDocumentPositionParams, TypeHierarchyItem, Url};

use super::backend::Backend;
use super::context::DocumentContext;
use super::errors::failure;
use super::protocol::{
    Entity, HierarchyNode, HierarchyParams, HierarchyResult, QueryParams, QueryResult,
};
use super::{proofs, uri_spelling};

type Neighbourhood = fn(View<'_>, &ClassHierarchy, Term) -> Vec<ClassTreeNode>;

/// The answer, with the report that says how far to trust it.
pub async fn infer<T: Send + 'static>(
    backend: &Backend,
    uri: &Url,
    question: impl Fn(&mut ReasoningSession, &Budget) -> std::result::Result<T, Undecided>
    + Send
    + 'static,
) -> Result<(T, Arc<Report>)> {
    let answer =
        backend.ask(uri, move |session, budget| ask_tolerantly(session, budget, &question));
    answer.await?.map_err(failure)
}

async fn classified(backend: &Backend, uri: &Url) -> Result<(Arc<ClassHierarchy>, Arc<Report>)> {
    infer(backend, uri, |session, budget| session.hierarchy(budget, &mut |_, _| {})).await
}

pub async fn hierarchy(backend: &Backend, params: HierarchyParams) -> Result<HierarchyResult> {
    let uri = &params.text_document.uri;
    let kind = HierarchyKind::from(params.kind);
    let question = backend.require(uri, |cx| Ok(HierarchyQuestion::new(cx.view, kind)))?;
    let (hierarchy, report) =
        infer(backend, uri, move |session, budget| question.ask(session, budget)).await?;
    backend.require(uri, |cx| {
        let equivalence = |one, other| Some(kind.equivalence(cx.view.terms(), one, other));
        let parent = params.class.map_or(Some(kind.top()), |iri| cx.view.terms().find_iri(&iri));
        let children =
            parent.into_iter().flat_map(|it| class_tree::children(cx.view, &hierarchy, it));
        let nodes = children.map(|node| HierarchyNode {
            class: entity(cx, node.class, node.why),
            equivalents: (node.equivalents.iter())
                .map(|&other| entity(cx, other, equivalence(node.class, other)))
                .collect(),
            unsatisfiable: node.unsatisfiable,
            inferred: node.inferred,
            has_children: node.has_children,
        });
        Ok(HierarchyResult {
            classes: nodes.collect(),
            message: remarks::reservations(cx.view, &report, None),
        })
    })
}

pub async fn query(backend: &Backend, params: QueryParams) -> Result<QueryResult> {
    let uri = &params.text_document.uri;
    backend.until_read(uri).await?;
    let asked = backend.require(uri, |cx| {
        let asked = parse::expression(cx.view, &params.expression).map_err(failure)?;
        remarks::question_fault(cx.view, &[asked]).map_or(Ok(asked), |it| Err(failure(it)))
    })?;
    let answer = infer(backend, uri, move |session, budget| session.query(asked, budget));
    let (relatives, report) = answer.await?;
    backend.require(uri, |cx| {
        let list = |mut entities: Vec<Term>, why: &dyn Fn(Term) -> InferredFact| {
            class_tree::sort_by_name(cx.view, &mut entities);
            entities
                .into_iter()
                .map(|it| entity(cx, it, Some(why(it).goal(cx.view.terms()))))
                .collect()
        };
        Ok(QueryResult {
            satisfiable: relatives.satisfiable,
            equivalents: list(relatives.equivalents, &|it| InferredFact::Equivalent(it, asked)),
            superclasses: list(relatives.superclasses, &|it| InferredFact::Subclass(asked, it)),
            subclasses: list(relatives.subclasses, &|it| InferredFact::Subclass(it, asked)),
            instances: list(relatives.instances, &|it| InferredFact::Instance(it, asked)),
            message: remarks::reservations(
                cx.view,
                &report,
                remarks::unknown_names(cx.view, &[asked]),
            ),
        })
    })
}

pub fn class_at(
    backend: &Backend,
    params: TextDocumentPositionParams,
) -> Result<Option<Vec<TypeHierarchyItem>>> {
    backend.read(&params.text_document.uri, |cx| {
        let (class, _) = cx.view.file().entity_at(cx.offset(params.position))?;
        let empty =
            cx.document.session().results().inferences(class).contains(&InferredFact::Empty(class));
        let marks = if empty { vec!["unsatisfiable".to_owned()] } else { Vec::new() };
        Some(vec![item(cx, class, marks)?]).filter(|_| parse::is_class(cx.view, class))
    })
}

pub async fn neighbours(
    backend: &Backend,
    of: TypeHierarchyItem,
    direction: Neighbourhood,
) -> Result<Vec<TypeHierarchyItem>> {
    let (uri, iri): (String, String) = serde_json::from_value(of.data.unwrap_or_default())
        .map_err(|_| Error::invalid_params("this item is not one of owl-lsp's"))?;
    let uri = uri_spelling::wrap(&uri);
    let (hierarchy, report) = classified(backend, &uri).await?;
    backend.require(&uri, |cx| {
        let mut items = Vec::new();
        let class = cx.view.terms().find_iri(&iri);
        for node in class.into_iter().flat_map(|class| direction(cx.view, &hierarchy, class)) {
            let marks: Vec<_> = node.marks(&report).into_iter().map(String::from).collect();
            items.extend(item(cx, node.class, marks.clone()));
            let equivalent = format!("≡ {}", cx.view.name(node.class));
            for other in node.equivalents {
                items.extend(item(cx, other, [vec![equivalent.clone()], marks.clone()].concat()));
            }
        }
        Ok(items)
    })
}

pub fn entity(cx: DocumentContext<'_>, entity: Term, why: Option<Goal>) -> Entity {
    Entity {
        iri: cx.view.iri(entity).to_owned(),
        name: cx.view.name(entity),
        location: cx.view.definition(entity).and_then(|location| cx.location(location)),
        why: why.and_then(|goal| proofs::params_for(cx, goal)),
    }
}

/// The item's own URI may be that of an import, so its data names the document that was asked.
fn item(cx: DocumentContext<'_>, class: Term, marks: Vec<String>) -> Option<TypeHierarchyItem> {
    let iri = cx.view.iri(class);
    let location = cx.location(cx.view.definition(class).unwrap_or_else(|| cx.view.header()))?;
    Some(TypeHierarchyItem {
        name: cx.view.name(class),
        kind: SymbolKind::CLASS,
        tags: None,
        detail: Some([vec![cx.view.project.prefixes().abbreviate(iri)], marks].concat().join(", ")),
        uri: location.uri,
        range: location.range,
        selection_range: location.range,
        data: Some(json!([uri_spelling::unwrap(cx.uri(cx.view.file().id())?.as_str()), iri])),
    })
}
