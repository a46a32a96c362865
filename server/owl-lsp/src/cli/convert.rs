//! `convert`: a file's own axioms in another syntax.

use owl_lsp_ide::Location;
use owl_lsp_ontology::{File, FileId, MentionKind, Project};
use owl_lsp_readers::Syntax;
use owl_lsp_readers::functional::with_prefixes;
use owl_lsp_readers::writing::{
    ImportedEntities, NoImports, OntologyDocument, Origin, OutputSyntax, Refusal, write,
};
use owl_lsp_reasoner::Undecided;
use owl_lsp_syntax::{Problem, ProblemKind, excerpt};
use owl_lsp_terms::EntityKind;

use super::arguments::{ConvertArguments, ConvertTarget};
use super::input::InputFile;
use super::outcome::{CommandOutcome, CommandResult};
use super::terminal::{StandardOutput, remark};

pub fn run(arguments: &ConvertArguments, out: &mut StandardOutput) -> CommandResult {
    let input = InputFile::load(&arguments.file, arguments.limit)?;
    if let Err(cause) = input.budget.check() {
        return Ok(input.unanswered(Undecided::from(cause)));
    }
    let project = input.view().project;
    let outcome = match admit(&input, arguments) {
        Ok(outcome) => outcome,
        Err(outcome) => return Ok(outcome),
    };
    let syntax = output_syntax(arguments.to);
    let (document, imported): (_, &dyn ImportedEntities) = match arguments.merge {
        true => (merged(project), &NoImports),
        false => (own(project), &project),
    };
    keep_quiet_about_writers();
    match write(document, syntax, project.terms(), imported) {
        Ok(text) => {
            out.document(&text);
            Ok(outcome)
        }
        Err(refusal) => {
            remark(&refusal_message(&input, syntax, &refusal));
            Ok(CommandOutcome::Bad)
        }
    }
}

/// A file with several headers becomes one ontology, which need not import its own parts.
fn own(project: Project) -> OntologyDocument {
    let (mut document, root) = (project.root_file().document(), project.root());
    if project.root_file().has_further_headers() {
        remark("note: the file has several ontology headers, and the result has only the first");
        let met = project.imports().iter().filter(|it| it.file == root && it.target == Ok(root));
        met.for_each(|import| document.imports.retain(|iri| *iri != import.iri));
    }
    document
}

/// Only the imports that were not found remain.
fn merged(project: Project) -> OntologyDocument {
    let mut document = project.root_file().document();
    for (position, file) in project.each_file().enumerate().skip(1) {
        document.merge(file.document(), position, project.terms());
    }
    let missing = project.imports().iter().filter(|import| import.target.is_err());
    document.imports = missing.map(|import| import.iri.clone()).collect();
    document
}

fn output_syntax(target: ConvertTarget) -> OutputSyntax {
    match target {
        ConvertTarget::Functional => OutputSyntax::Functional,
        ConvertTarget::Owx => OutputSyntax::OwlXml,
        ConvertTarget::Rdfxml => OutputSyntax::RdfXml,
        ConvertTarget::Turtle => OutputSyntax::Turtle,
        ConvertTarget::Manchester => OutputSyntax::Manchester,
    }
}

/// Makes sure that the file was read in full. Else it says why not, and gives the exit status.
/// With `Ok(Undecided)` the result may lack something, or may have misread it.
fn admit(
    input: &InputFile,
    arguments: &ConvertArguments,
) -> Result<CommandOutcome, CommandOutcome> {
    let project = input.view().project;
    let report = |severity: &str, file: FileId, problem: &Problem| {
        remark(&format!(
            "{severity}: {}: {problem}",
            input.label(Location { file, span: problem.span })
        ));
    };
    let own = project.root_file().problems();
    let mut of_imports = project.problems();
    of_imports.retain(|problem| problem.incomplete && !own.contains(problem));
    let mut losses: Vec<_> = own.into_iter().map(|problem| (project.root(), problem)).collect();
    if arguments.merge {
        let unread = of_imports
            .drain(..)
            .filter(|it| matches!(it.kind, ProblemKind::MissingImport | ProblemKind::Limit));
        losses.extend(unread.map(|problem| (project.root(), problem)));
        for file in project.each_file().skip(1) {
            losses.extend(file.problems().into_iter().map(|problem| (file.id(), problem)));
        }
    }
    let (losses, mut notes): (Vec<_>, Vec<_>) =
        losses.into_iter().partition(|(_, problem)| problem.loses_content());
    notes.retain(|(_, problem)| problem.kind == ProblemKind::UnmappedContent);
    if !losses.is_empty() && !arguments.partial {
        losses.iter().for_each(|(file, problem)| report("error", *file, problem));
        remark(&format!("error: {} was not read in full; --partial converts the rest", input.name));
        let is_past_limit = losses.iter().any(|(_, problem)| problem.kind == ProblemKind::Limit);
        return Err(if is_past_limit { CommandOutcome::Failed } else { CommandOutcome::Bad });
    }
    losses.iter().chain(&notes).for_each(|(file, problem)| report("warning", *file, problem));
    let is_in_doubt = !of_imports.is_empty() && depends_on_missing_kinds(input);
    if is_in_doubt {
        of_imports.iter().for_each(|problem| report("warning", project.root(), problem));
        remark("warning: the kinds of the undeclared properties were guessed from their use");
    }
    Ok(if is_in_doubt || !losses.is_empty() {
        CommandOutcome::Undecided
    } else {
        CommandOutcome::Good
    })
}

/// Whether a declaration that was not found could change how the file is read.
fn depends_on_missing_kinds(input: &InputFile) -> bool {
    use EntityKind::{AnnotationProperty, DataProperty, ObjectProperty};
    let project = input.view().project;
    let file: &File = project.root_file();
    let is_guessed = |iri| {
        [ObjectProperty, DataProperty, AnnotationProperty].into_iter().any(|kind| {
            file.has(iri, MentionKind::Used(kind)) && !project.has(iri, MentionKind::Declared(kind))
        }) && !project.terms().iri_of(iri).is_some_and(owl_lsp_terms::vocabulary::is_built_in)
    };
    !matches!(file.syntax(), Syntax::Functional | Syntax::OwlXml | Syntax::Obo)
        && file.entities().any(is_guessed)
}

fn refusal_message(input: &InputFile, syntax: OutputSyntax, refusal: &Refusal) -> String {
    let (view, syntax) = (input.view(), Syntax::from(syntax).name());
    let statement = refusal.statement.as_ref();
    let place = statement.and_then(|it| match it.origin {
        Origin::Stated { file, span } => {
            Some(input.label(Location { file: view.project.files()[file], span }))
        }
        Origin::Added => None,
    });
    let what = statement.map_or("this ontology".to_owned(), |statement| {
        format!(
            "`{}`",
            excerpt(&with_prefixes(view.terms(), statement.axiom, view.project.prefixes()))
        )
    });
    format!(
        "error: {}: cannot write {what} in {syntax}: {}",
        place.as_ref().unwrap_or(&input.name),
        refusal.cause
    )
}

/// A panic in horned-owl becomes a refusal, which says all that the user needs.
fn keep_quiet_about_writers() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        match panic.location().is_some_and(|place| place.file().contains("horned-")) {
            true => tracing::debug!("{panic}"),
            false => usual(panic),
        }
    }));
}
