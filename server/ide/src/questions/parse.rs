//! Reads the classes, axioms and expressions that the user asks about. Errors are sentences.

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_readers::functional::{parse_axioms_with, parse_class_expression};
use owl_lsp_session::ProofRequest;
use owl_lsp_syntax::Problem;
use owl_lsp_terms::vocabulary::{NOTHING, THING};
use owl_lsp_terms::{EntityKind, Term};

use crate::view::View;

/// By IRI, prefixed name, local name or label.
pub fn class(view: View<'_>, name: &str) -> Result<Term, String> {
    let built_in = parse_class_expression(view.terms(), name, view.project.prefixes()).ok();
    let built_in = built_in.or_else(|| view.terms().find_iri(name));
    (built_in.filter(|&class| class == THING || class == NOTHING))
        .or_else(|| view.project.find_entity(name).filter(|&entity| is_class(view, entity)))
        .ok_or_else(|| format!("{} has no class called `{name}`", view.file().name()))
}

pub fn is_class(view: View<'_>, entity: Term) -> bool {
    entity == THING
        || entity == NOTHING
        || view.project.kinds(entity).any(|it| it == EntityKind::Class)
}

pub fn expression(view: View<'_>, text: &str) -> Result<Term, String> {
    class(view, text).or_else(|no_class| {
        match parse_class_expression(view.terms(), text, view.project.prefixes()) {
            Err(_) if !text.contains(['(', ':']) => Err(no_class),
            parsed => parsed.map_err(|problem| unreadable("expression", text, &problem)),
        }
    })
}

/// One or more logical axioms.
pub fn axioms(view: View<'_>, text: &str) -> Result<Vec<Term>, String> {
    let mut axioms = parse_axioms_with(view.terms(), text, view.project.prefixes())
        .map_err(|problem| unreadable("axiom", text, &problem))?;
    axioms.retain(|&axiom| is_logical(view, axiom));
    if axioms.is_empty() {
        return Err(format!("`{text}` holds no logical axiom"));
    }
    Ok(axioms)
}

pub fn is_logical(view: View<'_>, axiom: Term) -> bool {
    view.terms().applied(axiom).is_some_and(|(keyword, _)| keyword.is_logical_axiom())
}

pub fn why_empty(view: View<'_>, name: &str) -> Result<ProofRequest, String> {
    Ok(ProofRequest::Goal(Goal::Unsatisfiable(class(view, name)?)))
}

pub fn why_entailed(view: View<'_>, text: &str) -> Result<ProofRequest, String> {
    Ok(ProofRequest::Goal(Goal::Entailed(one_axiom(view, text)?)))
}

pub fn why_redundant(view: View<'_>, text: &str) -> Result<ProofRequest, String> {
    one_axiom(view, text).map(ProofRequest::Redundancy)
}

pub fn why_redundant_at(view: View<'_>, offset: usize) -> Result<ProofRequest, String> {
    Ok(ProofRequest::Redundancy(view.axiom_at(offset).ok_or("there is no logical axiom here")?))
}

fn one_axiom(view: View<'_>, text: &str) -> Result<Term, String> {
    match axioms(view, text)?[..] {
        [axiom] => Ok(axiom),
        _ => Err("give one axiom at a time".into()),
    }
}

fn unreadable(what: &str, text: &str, problem: &Problem) -> String {
    let column = text.get(..problem.span.start).map_or(0, |before| before.chars().count()) + 1;
    format!("cannot read the {what} at character {column}: {}", problem.message)
}

/// A term of any kind, by any of its names.
pub fn entity(view: View<'_>, name: &str) -> Result<Term, String> {
    let found = view.project.find_entity(name);
    found.ok_or_else(|| format!("{} has no term called `{name}`", view.file().name()))
}
