//! A file from the command line, with its imports, its settings and its reasoner.

use std::mem::ManuallyDrop;
use std::path::Path;
use std::sync::Arc;

use owl_lsp_ide::diagnosis::doubts;
use owl_lsp_ide::review::HistoryRemarks;
use owl_lsp_ide::{Authorship, Location, Settings, View, citations, count};
use owl_lsp_matrix::Budget;
use owl_lsp_ontology::{
    AddedAxioms, AxiomSet, FileId, ProjectRoot, ProjectSnapshot, Revision, RootHistory, Workspace,
};
use owl_lsp_reasoner::{Progress, Report, Undecided, Verdict};
use owl_lsp_render::causes::why_unanswered;
use owl_lsp_session::ReasoningSession;
use owl_lsp_terms::{Term, Terms};

use super::arguments::{PremiseArguments, TimeoutOption};
use super::outcome::CommandOutcome;
use super::paths::{shown_path, workspace_folders};
use super::terminal::{remark, with_progress};

pub struct InputFile {
    pub workspace: Workspace,
    /// The one that the user gave.
    pub file: FileId,
    pub project_root: ProjectRoot,
    pub authorship: Authorship,
    /// The path as the user gave it.
    pub name: String,
    pub budget: Budget,
    pub settings: Settings,
}

impl InputFile {
    /// The process is about to end, and freeing a large ontology would only delay it.
    pub fn load(path: &Path, limit: TimeoutOption) -> Result<ManuallyDrop<InputFile>, String> {
        InputFile::load_into(Arc::default(), path, limit)
    }

    /// As `load`, for a file that shares its terms with another.
    pub fn load_into(
        terms: Arc<Terms>,
        path: &Path,
        limit: TimeoutOption,
    ) -> Result<ManuallyDrop<InputFile>, String> {
        let mut settings = Settings::default().for_file(path)?;
        settings.time_limit = limit.timeout.unwrap_or(settings.time_limit);
        let budget = Budget::default().within(settings.time_limit.0);
        let mut workspace = Workspace::for_batch(terms);
        let deadline = budget.clone();
        workspace.stop_reading_when(Box::new(move || deadline.check().is_err()));
        let file = workspace.load(path).map_err(|error| error.to_string())?;
        let name = path.display().to_string();
        let authorship = Authorship::of_root(workspace.project(file), &settings);
        let project_root = ProjectRoot::Itself;
        let input = InputFile { workspace, file, project_root, authorship, name, budget, settings };
        Ok(ManuallyDrop::new(input))
    }

    /// From now on the file is seen within the root that imports it.
    pub fn enter_project(&mut self) -> Result<(), String> {
        let path = self.workspace.file(self.file).path();
        let folders = path.into_iter().flat_map(workspace_folders).collect();
        self.workspace.set_folders(folders);
        let root = self.workspace.find_root(self.file, self.settings.root.as_deref());
        self.project_root = root.map_err(|error| format!("cannot use `root`: {error}"))?;
        self.authorship = Authorship::of(self.view().project, &self.settings, &[self.file]);
        Ok(())
    }

    /// The project as it is, and the commit that `--since` names.
    pub fn history(&self, revision: &str) -> Result<(ProjectSnapshot, Arc<Revision>), String> {
        let snapshot = ProjectSnapshot::of(&self.workspace, self.view().project.root_file());
        let snapshot = snapshot.ok_or_else(|| bad_since(format!("{} is not a file", self.name)))?;
        let commit = Revision::find(snapshot.root(), revision).map_err(bad_since)?;
        let snapshot = match self.view().project.root() == self.file {
            true => snapshot.with_root_named(Path::new(&self.name)),
            false => snapshot,
        };
        Ok((snapshot, Arc::new(commit)))
    }

    /// From now on the axioms that were added since then are the first suspects.
    pub fn compare_with(&mut self, revision: &str) -> Result<(), String> {
        let (snapshot, commit) = self.history(revision)?;
        let AddedAxioms { axioms, gaps, .. } = snapshot.added_since(commit).map_err(bad_since)?;
        let HistoryRemarks { warnings, notes } = HistoryRemarks::on(&gaps, revision);
        for warning in warnings {
            remark(&format!("warning: {warning}; an error may be put on the wrong axiom"));
        }
        let outcome = match gaps.root {
            RootHistory::Absent(_) => ", and errors are placed as without --since",
            _ => "",
        };
        notes.iter().for_each(|note| remark(&format!("note: {note}{outcome}")));
        self.authorship = std::mem::take(&mut self.authorship).with_added(Arc::new(axioms));
        Ok(())
    }

    /// As with `load`, it is freed only on purpose.
    pub fn session(&self) -> ManuallyDrop<ReasoningSession> {
        let mut session = ReasoningSession::new(self.workspace.terms().clone());
        session.update(&AxiomSet::default().sync(self.view().project));
        ManuallyDrop::new(session)
    }

    pub fn view(&self) -> View<'_> {
        let project = self.workspace.project(self.project_root.or(self.file)).seen_from(self.file);
        View { project, settings: &self.settings, authorship: &self.authorship }
    }

    pub fn file_name(&self, file: FileId) -> String {
        match self.workspace.file(file).path() {
            Some(path) if file != self.file => shown_path(path),
            _ => self.name.clone(),
        }
    }

    pub fn label(&self, location: Location) -> String {
        citations::label(self.view(), location, &self.file_name(location.file))
    }

    /// The lines that list some of this project's axioms, in the order of the text.
    pub fn cite(&self, axioms: &[Term]) -> Vec<String> {
        self.cite_from(self.view(), &self.view().in_reading_order(axioms))
    }

    /// Each axiom with its place in `source` and with this project's labels. Where those hide its
    /// ids, the next line has them.
    pub fn cite_from(&self, source: View<'_>, axioms: &[Term]) -> Vec<String> {
        let place = |&axiom: &Term| Some(self.label(source.locate_axiom(axiom)?) + "  ");
        let places: Vec<_> = axioms.iter().map(|it| place(it).unwrap_or_default()).collect();
        let width = places.iter().map(|it| it.chars().count()).max().unwrap_or(0);
        let (mut lines, texts) = (Vec::new(), citations::with_labels(self.view(), axioms));
        for ((&axiom, place), text) in axioms.iter().zip(places).zip(texts) {
            lines.push(format!("  {place:width$}{text}"));
            if citations::hides_ids(self.view(), axiom) {
                let quote = citations::quote(source, axiom);
                let parts: Vec<_> =
                    quote.split(['\n', '\r']).map(str::trim).filter(|it| !it.is_empty()).collect();
                lines.push(format!("  {:width$}  {}", "", parts.join(" ")));
            }
        }
        lines
    }

    pub fn list_set_aside(&self, report: &Report) {
        if report.set_aside.is_empty() {
            return;
        }
        let axioms = count(report.set_aside.len(), "axiom", "axioms");
        remark(&format!("warning: {} is inconsistent; set aside {axioms}:", self.name));
        self.cite(&report.set_aside).iter().for_each(|line| remark(line));
    }

    pub fn unanswered(&self, cause: Undecided) -> CommandOutcome {
        let seconds = self.settings.time_limit.0.as_secs_f64();
        remark(&if cause.is_cut_short() {
            format!("undecided: the time limit of {seconds} s ran out; --timeout raises it")
        } else {
            format!("undecided: {}", why_unanswered(cause))
        });
        CommandOutcome::Undecided
    }

    /// Asks the question if conclusions can be drawn, and gives the exit status with the answer.
    /// Where there is none it says why.
    pub fn conclude<T>(
        &self,
        session: &mut ReasoningSession,
        premise: &PremiseArguments,
        activity: &'static str,
        question: impl FnOnce(&mut ReasoningSession, &Budget, Progress<'_>) -> Result<T, Undecided>,
    ) -> Result<(T, CommandOutcome), CommandOutcome> {
        let outcome = self.admit(session, premise)?;
        let answer = with_progress(activity, |progress| question(session, &self.budget, progress));
        Ok((answer.map_err(|cause| self.unanswered(cause))?, outcome))
    }

    /// Makes sure that conclusions can be drawn. Else it says why not, and gives the exit status.
    /// With `Ok(Undecided)` they are sound, but some may be missing.
    fn admit(
        &self,
        session: &mut ReasoningSession,
        premise: &PremiseArguments,
    ) -> Result<CommandOutcome, CommandOutcome> {
        let report = with_progress("checking", |_| session.consistency(&self.budget));
        if report.verdict == Verdict::Inconsistent && (!premise.tolerant || report.truncated) {
            let advice = match report.truncated {
                true => "it has too many conflicts to set aside",
                false => "--tolerant answers without the axioms that conflict",
            };
            remark(&format!(
                "error: {} is inconsistent; `owl-lsp explain` shows why, and {advice}",
                self.name
            ));
            return Err(CommandOutcome::Bad);
        }
        if let Some(cause) = report.stopped {
            return Err(self.unanswered(cause));
        }
        self.list_set_aside(&report);
        Ok(doubts::left_out(self.view(), &report).map_or(CommandOutcome::Good, |cause| {
            remark(&format!("warning: the answer may be incomplete: {cause}"));
            CommandOutcome::Undecided
        }))
    }
}

pub fn bad_since(why: String) -> String {
    format!("cannot use --since: {why}")
}
