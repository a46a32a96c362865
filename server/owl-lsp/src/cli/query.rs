//! `query`: what a class expression is related to.

use owl_lsp_ide::questions::class_tree::sort_by_name;
use owl_lsp_ide::questions::{parse, remarks};
use owl_lsp_terms::vocabulary::{NOTHING, is_built_in};

use super::Run;
use super::arguments::{Query, QueryFormat};
use super::input::Input;
use super::terminal::{Output, printable, remark, with_progress};

pub fn run(arguments: &Query, out: &mut Output) -> Run {
    let input = Input::load(&arguments.premise.file, arguments.premise.limit)?;
    let view = input.view();
    let expression = parse::expression(view, &arguments.expression)?;
    remarks::unknown_names(view, &[expression]).iter().for_each(|it| remark(it));
    let mut session = input.session();
    let outcome = match input.admit(&mut session, &arguments.premise) {
        Ok(outcome) => outcome,
        Err(refusal) => return Ok(refusal),
    };
    let mut relatives =
        match with_progress("querying", |_| session.query(expression, &input.budget)) {
            Ok(answer) => answer,
            Err(cause) => return Ok(input.unanswered(cause)),
        };
    // A name that the ontology does not have is not one of its classes.
    let is_known =
        |class| view.project.kinds(class).next().is_some() || is_built_in(view.iri(class));
    relatives.equivalents.retain(|&class| class != NOTHING && is_known(class));
    if !relatives.satisfiable {
        relatives.equivalents.push(NOTHING);
        if arguments.format == QueryFormat::Text {
            out.line("The expression is unsatisfiable: nothing can be in it.");
        }
    }
    for (relation, heading, mut entities) in [
        ("equivalent", "Equivalent classes", relatives.equivalents),
        ("superclass", "Superclasses", relatives.superclasses),
        ("subclass", "Subclasses", relatives.subclasses),
        ("instance", "Instances", relatives.instances),
    ] {
        if arguments.format == QueryFormat::Tsv {
            entities.sort_unstable_by_key(|&entity| view.iri(entity));
            for entity in entities {
                out.verbatim(&format!("{relation}\t{}", printable(view.iri(entity))));
            }
            continue;
        }
        sort_by_name(view, &mut entities);
        out.line(&format!("{heading} ({})", entities.len()));
        for entity in entities {
            let (name, id) =
                (view.name(entity), view.project.prefixes().abbreviate(view.iri(entity)));
            let is_label = !view.iri(entity).ends_with(&name);
            out.line(&if is_label { format!("  {name}  {id}") } else { format!("  {id}") });
        }
    }
    Ok(outcome)
}
