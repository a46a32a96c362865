//! `query`: what a class expression is related to.

use owl_lsp_ide::questions::class_tree::sort_by_name;
use owl_lsp_ide::questions::query::equivalent_classes;
use owl_lsp_ide::questions::{parse, remarks};

use super::arguments::{QueryArguments, QueryFormat};
use super::input::InputFile;
use super::outcome::{CommandOutcome, CommandResult};
use super::terminal::{StandardOutput, remark};

pub fn run(arguments: &QueryArguments, out: &mut StandardOutput) -> CommandResult {
    let input = InputFile::load(&arguments.premise.file, arguments.premise.limit)?;
    let view = input.view();
    let expression = parse::expression(view, &arguments.expression)?;
    remarks::unknown_names(view, &[expression]).iter().for_each(|it| remark(it));
    if let Some(fault) = remarks::question_fault(view, &[expression]) {
        remark(&format!("undecided: {fault}"));
        return Ok(CommandOutcome::Undecided);
    }
    let mut session = input.session();
    let answer =
        input.conclude(&mut session, &arguments.premise, "querying", |session, budget, _| {
            session.query(expression, budget)
        });
    let (relatives, outcome) = match answer {
        Ok(answer) => answer,
        Err(outcome) => return Ok(outcome),
    };
    if !relatives.satisfiable && arguments.format == QueryFormat::Text {
        out.line("The expression is unsatisfiable: nothing can be in it.");
    }
    for (relation, heading, mut entities) in [
        ("equivalent", "Equivalent classes", equivalent_classes(view, &relatives)),
        ("superclass", "Superclasses", relatives.superclasses),
        ("subclass", "Subclasses", relatives.subclasses),
        ("instance", "Instances", relatives.instances),
    ] {
        if arguments.format == QueryFormat::Tsv {
            entities.sort_unstable_by_key(|&entity| view.iri(entity));
            for entity in entities {
                out.row([relation, view.iri(entity)]);
            }
            continue;
        }
        sort_by_name(view, &mut entities);
        out.line(&format!("{heading} ({})", entities.len()));
        for entity in entities {
            let (name, id) = (view.name(entity), view.written(entity));
            let is_label = !view.iri(entity).ends_with(&name);
            out.line(&if is_label { format!("  {name}  {id}") } else { format!("  {id}") });
        }
    }
    Ok(outcome)
}
