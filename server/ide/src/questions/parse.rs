//! Reads the classes, axioms and expressions that the user asks about. Errors are sentences.

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_ontology::NameFit;
use owl_lsp_readers::functional::parse_class_expression;
use owl_lsp_readers::manchester::question::{QuestionForm, QuestionNames, TypedName};
use owl_lsp_session::ProofRequest;
use owl_lsp_terms::vocabulary::{NOTHING, THING};
use owl_lsp_terms::{EntityKind, Keyword, Term};

use super::errors;
use super::names::{Candidate, Names, unquoted};
use crate::view::View;

pub fn is_class(view: View<'_>, entity: Term) -> bool {
    entity == THING
        || entity == NOTHING
        || view.project.kinds(entity).any(|it| it == EntityKind::Class)
}

/// A text that is one name needs no quote marks, whatever is in it.
pub fn expression(view: View<'_>, text: &str) -> Result<Term, String> {
    let (project, names) = (view.project, &Names::new(view));
    let is_live_class = |&it: &Term| is_class(view, it) && !project.is_deprecated(it);
    if let Some(class) = project.find_entity(text).filter(is_live_class) {
        return Ok(class);
    }
    let name = TypedName { text: text.trim().into(), is_quoted: false };
    let named = sole_entity(names, &name, &[EntityKind::Class]);
    // `not A` must not be taken for a class `:not_A`.
    let is_close = |it: &Candidate| it.fit < NameFit::Loose && is_class(view, it.entity);
    if let Some(named) = named.clone().filter(|_| names.candidates(&name).iter().any(is_close)) {
        return named;
    }
    let error = match names.question(text, QuestionForm::ClassExpression).read() {
        Ok(read) => return Ok(read[0]),
        Err(error) => error,
    };
    // Functional syntax takes any IRI for a class.
    let punned = || parse_class_expression(view.terms(), text, project.prefixes()).ok().map(Ok);
    named.or_else(punned).unwrap_or_else(|| {
        let is_phrase =
            error.phrase.as_ref() == Some(&name.text) && error.similar_keyword.is_none();
        Err(match is_phrase || names.knows(&name) {
            true => unreadable("expression", text, 0, &errors::no_such_class(names, &name)),
            false => {
                unreadable("expression", text, error.span.start, &errors::describe(names, &error))
            }
        })
    })
}

/// As `expression`, but all its names must be the project's.
pub fn known_expression(view: View<'_>, text: &str) -> Result<Term, String> {
    let class = expression(view, text)?;
    if view.terms().iri_of(class).is_some() && view.is_known(class) && !is_class(view, class) {
        return Err(format!("{} is not a class", view.mention(class)));
    }
    super::remarks::unknown_names(view, &[class]).map_or(Ok(class), Err)
}

/// A term of any kind, by any of its names.
pub fn entity(view: View<'_>, text: &str) -> Result<Term, String> {
    let (project, names) = (view.project, &Names::new(view));
    if let Some(entity) = project.find_entity(text).filter(|&it| !project.is_deprecated(it)) {
        return Ok(entity);
    }
    let bare = TypedName { text: text.trim().into(), is_quoted: false };
    let inside = unquoted(&bare.text).map(|it| TypedName { text: it.into(), is_quoted: true });
    let name = inside.filter(|_| !names.knows(&bare)).unwrap_or(bare);
    sole_entity(names, &name, &EntityKind::ALL)
        .unwrap_or_else(|| Err(errors::no_such_term(names, &name)))
}

/// `None` if nothing of these kinds has the name.
fn sole_entity(
    names: &Names<'_>,
    name: &TypedName,
    kinds: &[EntityKind],
) -> Option<Result<Term, String>> {
    Some(match names.best(name, kinds)?.entities[..] {
        [entity] => Ok(entity),
        ref several => Err(errors::ambiguous(names, name, several)),
    })
}

/// One or more logical axioms.
pub fn axioms(view: View<'_>, text: &str) -> Result<Vec<Term>, String> {
    let names = &Names::new(view);
    let read = names.question(text, QuestionForm::Axioms).read();
    let mut axioms =
        read.map_err(|it| unreadable("axiom", text, it.span.start, &errors::describe(names, &it)))?;
    axioms.retain(|&axiom| is_logical(view, axiom));
    if axioms.is_empty() {
        return Err(format!("`{text}` holds no logical axiom"));
    }
    Ok(axioms)
}

pub fn is_logical(view: View<'_>, axiom: Term) -> bool {
    view.terms().applied(axiom).is_some_and(|(keyword, _)| keyword.is_logical_axiom())
}

/// Of one of the project's classes, or of a class expression.
pub fn why_empty(view: View<'_>, text: &str) -> Result<ProofRequest, String> {
    let (terms, class) = (view.terms(), expression(view, text)?);
    Ok(ProofRequest::Goal(match terms.applied(class) {
        Some(_) => Goal::Entailed(terms.apply(Keyword::SubClassOf, &[class, NOTHING])),
        None if is_class(view, class) => Goal::Unsatisfiable(class),
        None => {
            let name = TypedName { text: text.trim().into(), is_quoted: false };
            return Err(errors::no_such_class(&Names::new(view), &name));
        }
    }))
}

pub fn why_entailed(view: View<'_>, text: &str) -> Result<ProofRequest, String> {
    Ok(ProofRequest::Goal(Goal::Entailed(one_axiom(view, text)?)))
}

pub fn why_redundant(view: View<'_>, text: &str) -> Result<ProofRequest, String> {
    Ok(ProofRequest::Redundancy(one_axiom(view, text)?))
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

fn unreadable(what: &str, text: &str, offset: usize, why: &str) -> String {
    let column = text.get(..offset).map_or(0, |before| before.chars().count()) + 1;
    format!("cannot read the {what} at character {column}: {why}")
}
