//! LSP's type hierarchy, `owl-lsp/hierarchy` and `owl-lsp/query`.

use std::sync::Arc;

use owl_lsp_ide::diagnosis::doubts;
use owl_lsp_ide::questions::class_tree::{self, ClassTreeNode};
use owl_lsp_ide::questions::{parse, remarks};
use owl_lsp_ide::{View, why_unanswered};
use owl_lsp_matrix::Budget;
use owl_lsp_reasoner::{Report, Undecided};
use owl_lsp_session::{ClassHierarchy, InferredFact, ReasoningSession};
use owl_lsp_terms::Term;
use owl_lsp_terms::vocabulary::THING;
use serde_json::json;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{SymbolKind, TextDocumentPositionParams, TypeHierarchyItem, Url};

use super::context::Context;
use super::protocol::{
    Entity, HierarchyNode, HierarchyParams, HierarchyResult, QueryParams, QueryResult,
};
use super::{Backend, failure, proofs};

type Direction = fn(View<'_>, &ClassHierarchy, Term) -> Vec<ClassTreeNode>;

impl Backend {
    /// The answer, with the report that says how far to trust it.
    async fn infer<T: Send + 'static>(
        &self,
        uri: &Url,
        question: impl Fn(&mut ReasoningSession, &Budget) -> std::result::Result<T, Undecided>
        + Send
        + 'static,
    ) -> Result<(T, Arc<Report>)> {
        let answer = self.ask(uri, move |session, budget| {
            let report = session.consistency(budget);
            if report.truncated {
                return Err("the ontology has too many inconsistencies to set aside".to_owned());
            }
            Ok((question(session, budget).map_err(why_unanswered)?, report))
        });
        answer.await?.map_err(failure)
    }

    async fn classified(&self, uri: &Url) -> Result<(Arc<ClassHierarchy>, Arc<Report>)> {
        self.infer(uri, |session, budget| session.hierarchy(budget, &mut |_, _| {})).await
    }

    pub(super) async fn hierarchy(&self, params: HierarchyParams) -> Result<HierarchyResult> {
        let uri = &params.text_document.uri;
        let (hierarchy, report) = self.classified(uri).await?;
        self.require(uri, |cx| {
            let parent = params.class.map_or(Some(THING), |iri| cx.view.terms().find_iri(&iri));
            let branches =
                parent.into_iter().flat_map(|it| class_tree::children(cx.view, &hierarchy, it));
            let nodes = branches.map(|branch| HierarchyNode {
                class: entity(cx, branch.class, branch.why),
                equivalents: (branch.equivalents.iter())
                    .map(|&other| {
                        entity(cx, other, Some(InferredFact::Equivalent(branch.class, other)))
                    })
                    .collect(),
                unsatisfiable: branch.unsatisfiable,
                inferred: branch.inferred,
                has_children: branch.has_children,
            });
            Ok(HierarchyResult {
                classes: nodes.collect(),
                message: reservations(cx, &report, None),
            })
        })
    }

    pub(super) async fn query(&self, params: QueryParams) -> Result<QueryResult> {
        let uri = &params.text_document.uri;
        let asked = self
            .require(uri, |cx| parse::expression(cx.view, &params.expression).map_err(failure))?;
        let answer = self.infer(uri, move |session, budget| session.query(asked, budget));
        let (relatives, report) = answer.await?;
        self.require(uri, |cx| {
            let list = |mut entities: Vec<Term>, why: &dyn Fn(Term) -> InferredFact| {
                class_tree::sort_by_name(cx.view, &mut entities);
                entities.into_iter().map(|it| entity(cx, it, Some(why(it)))).collect()
            };
            Ok(QueryResult {
                satisfiable: relatives.satisfiable,
                equivalents: list(relatives.equivalents, &|it| InferredFact::Equivalent(it, asked)),
                superclasses: list(relatives.superclasses, &|it| InferredFact::Subclass(asked, it)),
                subclasses: list(relatives.subclasses, &|it| InferredFact::Subclass(it, asked)),
                instances: list(relatives.instances, &|it| InferredFact::Instance(it, asked)),
                message: reservations(cx, &report, remarks::unknown_names(cx.view, &[asked])),
            })
        })
    }

    pub(super) fn class_at(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<Vec<TypeHierarchyItem>>> {
        self.read(&params.text_document.uri, |cx| {
            let (class, _) = cx.view.root().entity_at(cx.offset(params.position))?;
            let empty = cx
                .document
                .session()
                .results()
                .inferences(class)
                .contains(&InferredFact::Empty(class));
            let marks = if empty { vec!["unsatisfiable".to_owned()] } else { Vec::new() };
            Some(vec![item(cx, class, marks)?]).filter(|_| parse::is_class(cx.view, class))
        })
    }

    pub(super) async fn neighbours(
        &self,
        of: TypeHierarchyItem,
        direction: Direction,
    ) -> Result<Vec<TypeHierarchyItem>> {
        let (uri, iri): (Url, String) = serde_json::from_value(of.data.unwrap_or_default())
            .map_err(|_| Error::invalid_params("this item is not one of owl-lsp's"))?;
        let (hierarchy, report) = self.classified(&uri).await?;
        self.require(&uri, |cx| {
            let mut items = Vec::new();
            let class = cx.view.terms().find_iri(&iri);
            for branch in class.into_iter().flat_map(|class| direction(cx.view, &hierarchy, class))
            {
                let marks = [
                    (branch.unsatisfiable, "unsatisfiable"),
                    (branch.inferred && !branch.unsatisfiable, "inferred"),
                    (!report.set_aside.is_empty(), "without the conflicting axioms"),
                ];
                let marks: Vec<_> =
                    marks.iter().filter(|it| it.0).map(|it| it.1.to_owned()).collect();
                items.extend(item(cx, branch.class, marks.clone()));
                let equivalent = format!("≡ {}", cx.view.name(branch.class));
                for other in branch.equivalents {
                    items.extend(item(
                        cx,
                        other,
                        [vec![equivalent.clone()], marks.clone()].concat(),
                    ));
                }
            }
            Ok(items)
        })
    }
}

/// What the user should know before trusting an answer.
fn reservations(cx: Context<'_>, report: &Report, more: Option<String>) -> Option<String> {
    let incomplete =
        doubts::left_out(cx.view, report).map(|cause| format!("This may be incomplete: {cause}."));
    let all: Vec<_> =
        [remarks::set_aside(report), incomplete, more].into_iter().flatten().collect();
    (!all.is_empty()).then(|| all.join(" "))
}

fn entity(cx: Context<'_>, entity: Term, why: Option<InferredFact>) -> Entity {
    Entity {
        iri: cx.view.iri(entity).to_owned(),
        name: cx.view.name(entity),
        location: cx.view.definition(entity).and_then(|location| cx.location(location)),
        why: why.and_then(|inference| proofs::params_for(cx, inference.goal(cx.view.terms()))),
    }
}

/// The item's own URI may be that of an import, so its data names the document that was asked.
fn item(cx: Context<'_>, class: Term, marks: Vec<String>) -> Option<TypeHierarchyItem> {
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
        data: Some(json!([cx.uri(cx.view.project.root())?, iri])),
    })
}
