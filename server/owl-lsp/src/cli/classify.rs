//! `classify`: the inferred class hierarchy.

use owl_lsp_ide::View;
use owl_lsp_ide::questions::{class_tree, export};
use owl_lsp_session::{ClassHierarchy, ReasoningSession};
use owl_lsp_terms::Term;
use owl_lsp_terms::vocabulary::THING;
use rustc_hash::FxHashSet;

use super::arguments::{ClassifyArguments, ClassifyFormat};
use super::input::InputFile;
use super::listings::{print_ontology, print_pairs};
use super::outcome::CommandResult;
use super::terminal::StandardOutput;

pub fn run(arguments: &ClassifyArguments, out: &mut StandardOutput) -> CommandResult {
    let input = InputFile::load(&arguments.premise.file, arguments.premise.limit)?;
    let (view, mut session) = (input.view(), input.session());
    let answer =
        input.conclude(&mut session, &arguments.premise, "classifying", ReasoningSession::taxonomy);
    let (taxonomy, outcome) = match answer {
        Ok(answer) => answer,
        Err(outcome) => return Ok(outcome),
    };
    match arguments.format {
        ClassifyFormat::Tsv => print_pairs(view, export::subsumptions(&taxonomy), out),
        ClassifyFormat::Functional => print_ontology(export::class_axioms(view, &taxonomy), out),
        ClassifyFormat::Tree => match session.hierarchy(&input.budget, &mut |_, _| {}) {
            Ok(hierarchy) => print_tree(view, &hierarchy, out),
            Err(cause) => return Ok(input.unanswered(cause)),
        },
    }
    Ok(outcome)
}

/// A class with several parents is unfolded under the first only, so the output stays linear.
fn print_tree(view: View<'_>, hierarchy: &ClassHierarchy, out: &mut StandardOutput) {
    const DEEPEST_INDENT: usize = 40;
    let names = |class, equivalents: &[Term]| {
        let names: Vec<_> =
            [class].iter().chain(equivalents).map(|&class| view.name(class)).collect();
        names.join(" ≡ ")
    };
    out.line(&names(THING, &hierarchy.equivalents(THING).collect::<Vec<_>>()));
    let below = |class, depth| {
        class_tree::children(view, hierarchy, class)
            .into_iter()
            .rev()
            .map(move |node| (node, depth))
    };
    let mut unfolded = FxHashSet::default();
    let mut pending: Vec<(_, usize)> = below(THING, 1).collect();
    while let Some((node, depth)) = pending.pop() {
        let mut line = "  ".repeat(depth.min(DEEPEST_INDENT));
        if depth > DEEPEST_INDENT {
            line += &format!("[{depth}] ");
        }
        line += &names(node.class, &node.equivalents);
        if node.inferred {
            line += if node.unsatisfiable { "  (unsatisfiable)" } else { "  (inferred)" };
        }
        if node.has_children && !unfolded.insert(node.class) {
            line += "  (subclasses above)";
        } else if node.has_children {
            pending.extend(below(node.class, depth + 1));
        }
        out.line(&line);
    }
}
