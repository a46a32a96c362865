//! A file together with its imports, and the questions that span them.

use std::path::{Path, PathBuf};

use owl_lsp_readers::functional;
use owl_lsp_syntax::{ItemId, Prefixes, Problem, ProblemKind, Span};
use owl_lsp_terms::vocabulary::local_name;
use owl_lsp_terms::{EntityKind, Node, Term, Terms};

use crate::imports::Closure;
use crate::{File, FileId, Import, MAX_IMPORTS, MentionKind, Workspace};

/// The worst rank that a text can have for the user's language.
const OTHER_LANGUAGE: u8 = 4;

#[derive(Clone, Copy)]
pub struct Project<'a> {
    workspace: &'a Workspace,
    root: &'a File,
    closure: Option<&'a Closure>,
}

impl<'a> Project<'a> {
    pub(crate) fn new(workspace: &'a Workspace, root: FileId) -> Project<'a> {
        Project { workspace, root: workspace.file(root), closure: workspace.closures.get(&root) }
    }

    pub fn workspace(self) -> &'a Workspace {
        self.workspace
    }

    pub fn root(self) -> FileId {
        self.root.id()
    }

    pub fn root_file(self) -> &'a File {
        self.root
    }

    /// The root first.
    pub fn files(self) -> &'a [FileId] {
        self.closure.map_or(std::slice::from_ref(&self.root.id), |closure| &closure.files)
    }

    pub fn each_file(self) -> impl Iterator<Item = &'a File> {
        self.files().iter().map(move |&id| self.file(id))
    }

    pub fn file(self, id: FileId) -> &'a File {
        self.workspace.file(id)
    }

    pub fn terms(self) -> &'a Terms {
        self.workspace.terms()
    }

    pub fn prefixes(self) -> &'a Prefixes {
        self.root.prefixes()
    }

    /// The imports of every file, followed or not.
    pub fn imports(self) -> &'a [Import] {
        self.closure.map_or(&[], |closure| &closure.imports)
    }

    /// The place of `import` in the file that holds it.
    pub fn import_span(self, import: &Import) -> Span {
        let file = self.file(import.file);
        let found = file.imports().find(|(iri, _)| *iri == import.iri);
        found.map_or_else(|| file.header_span(), |(_, item)| file.span(item))
    }

    /// The root's `Import` that brings in `file`.
    pub fn import_leading_to(self, mut file: FileId) -> Option<Span> {
        // The first import of a file is in a file that was found before it, so this ends.
        while file != self.root() {
            let import = self.imports().iter().find(|import| import.target == Ok(file))?;
            if import.file == self.root() {
                return Some(self.import_span(import));
            }
            file = import.file;
        }
        None
    }

    /// All problems to show on the root: its own, and those that its imports bring in.
    pub fn problems(self) -> Vec<Problem> {
        let mut problems = self.root.problems();
        let place = |file| self.import_leading_to(file).unwrap_or_else(|| self.root.header_span());
        let loss = |kind, span, message| Problem {
            incomplete: true,
            ..Problem::warning(kind, span, message)
        };
        for import in self.imports() {
            if import.target.is_ok() && import.other_candidates.is_empty() {
                continue;
            }
            let (span, importer) = match import.file == self.root() {
                true => (self.import_span(import), String::new()),
                false => (place(import.file), format!(" of {}", self.file(import.file).name())),
            };
            let subject = format!("the import <{}>{importer}", import.iri);
            problems.push(match &import.target {
                Err(reason) => loss(
                    ProblemKind::MissingImport,
                    span,
                    format!("cannot find {subject}: {reason}"),
                ),
                Ok(taken) => {
                    let choice = self.choice(*taken, &import.other_candidates);
                    Problem::warning(
                        ProblemKind::AmbiguousImport,
                        span,
                        format!("{subject} {choice}"),
                    )
                }
            });
        }
        if self.closure.is_some_and(|closure| closure.is_past_limit) {
            let message =
                format!("this ontology imports more files than the limit of {MAX_IMPORTS}");
            problems.push(Problem::error(ProblemKind::Limit, self.root.header_span(), message));
        }
        for file in self.each_file().skip(1) {
            let mut own = file.problems();
            own.retain(|problem| {
                problem.incomplete
                    || [ProblemKind::UnmappedContent, ProblemKind::Encoding].contains(&problem.kind)
            });
            let Some(first) = own
                .iter()
                .min_by_key(|problem| (problem.kind != ProblemKind::Limit, !problem.incomplete))
            else {
                continue;
            };
            let line = file.text().line_of(first.span.start) + 1;
            let more = if own.len() > 1 {
                format!(" (and {} more there)", own.len() - 1)
            } else {
                String::new()
            };
            let message =
                format!("in the import {}, line {line}: {}{more}", file.name(), first.message);
            problems.push(Problem { span: place(file.id()), message, ..first.clone() });
        }
        problems
    }

    fn choice(self, taken: FileId, other_candidates: &[PathBuf]) -> String {
        const MOST_NAMED: usize = 3;
        let folder = self.root.path().and_then(Path::parent).unwrap_or(Path::new(""));
        let shown = |path: &Path| path.strip_prefix(folder).unwrap_or(path).display().to_string();
        let mut others: Vec<String> =
            other_candidates.iter().take(MOST_NAMED).map(|it| shown(it)).collect();
        if other_candidates.len() > MOST_NAMED {
            others.push(format!("and {} more", other_candidates.len() - MOST_NAMED));
        }
        format!(
            "is read from {}, but is also the IRI of {}; choose one in {}",
            self.file(taken).path().map(shown).unwrap_or_default(),
            others.join(", "),
            crate::catalog::FILE_NAME
        )
    }

    /// Whether any file mentions `term` in this role.
    pub fn has(self, term: Term, role: MentionKind) -> bool {
        self.each_file().any(|file| file.has(term, role))
    }

    /// Where `axiom` is stated, in the root if it is there.
    pub fn locate(self, axiom: Term) -> Option<(FileId, ItemId)> {
        self.first_mention(axiom, MentionKind::Axiom)
    }

    pub fn occurrences(self, axiom: Term) -> impl Iterator<Item = (FileId, ItemId)> + use<'a> {
        self.each_file().flat_map(move |file| file.items_of(axiom).map(|item| (file.id(), item)))
    }

    pub fn first_mention(self, term: Term, role: MentionKind) -> Option<(FileId, ItemId)> {
        self.each_file().find_map(|file| Some((file.id(), file.first(file.mentions(term, role))?)))
    }

    /// The entity's declaration, else its label, else its first use.
    pub fn definition(self, entity: Term) -> Option<(FileId, Span)> {
        let declared = EntityKind::ALL.map(MentionKind::Declared).into_iter();
        let mut roles =
            declared.chain([MentionKind::Labelled]).chain(EntityKind::ALL.map(MentionKind::Used));
        let (file, item) = roles.find_map(|role| self.first_mention(entity, role))?;
        Some((file, self.file(file).span_of(item, entity)))
    }

    /// The kinds as which `entity` is declared or used.
    pub fn kinds(self, entity: Term) -> impl Iterator<Item = EntityKind> + use<'a> {
        EntityKind::ALL.into_iter().filter(move |&kind| self.is_of_kind(entity, kind))
    }

    pub fn is_of_kind(self, entity: Term, kind: EntityKind) -> bool {
        self.has(entity, MentionKind::Declared(kind)) || self.has(entity, MentionKind::Used(kind))
    }

    pub fn is_deprecated(self, entity: Term) -> bool {
        self.has(entity, MentionKind::Deprecated)
    }

    /// The label in `language`, else one without a language, else in English. One in yet another
    /// language counts only for an opaque id, since a readable name serves the user better.
    pub fn label(self, entity: Term, language: &str) -> Option<&'a str> {
        let (fit, text) =
            self.fittest(self.each_file().flat_map(|file| file.labels(entity)), language)?;
        let is_readable = |iri| {
            let name = local_name(iri);
            name.len() > 2 && !name.contains(|c: char| c.is_ascii_digit())
        };
        (fit < OTHER_LANGUAGE || !self.terms().iri_of(entity).is_some_and(is_readable))
            .then_some(text)
    }

    /// The text of the literal that best suits `language`.
    pub fn best_text(
        self,
        literals: impl Iterator<Item = Term>,
        language: &str,
    ) -> Option<&'a str> {
        self.fittest(literals, language).map(|(_, text)| text)
    }

    fn fittest(
        self,
        literals: impl Iterator<Item = Term>,
        language: &str,
    ) -> Option<(u8, &'a str)> {
        fn primary(tag: &str) -> &str {
            tag.split(['-', '_']).next().unwrap_or_default()
        }
        let rank = |tag: &str| match tag {
            _ if tag.eq_ignore_ascii_case(language) => 0,
            "" => 2,
            _ if primary(tag).eq_ignore_ascii_case(primary(language)) => 1,
            _ if primary(tag) == "en" => 3,
            _ => OTHER_LANGUAGE,
        };
        let texts = literals.filter_map(|literal| match self.terms().node(literal) {
            Node::Literal { lexical, language, .. } if !lexical.trim().is_empty() => {
                Some((rank(language), language, lexical))
            }
            _ => None,
        });
        texts.min().map(|(rank, _, text)| (rank, text))
    }

    /// The label, else the last part of the IRI.
    pub fn name(self, entity: Term, language: &str) -> String {
        match (self.label(entity, language), self.terms().iri_of(entity)) {
            (Some(label), _) => label.to_owned(),
            (None, Some(iri)) => local_name(iri).to_owned(),
            (None, None) => functional::with_prefixes(self.terms(), entity, self.prefixes()),
        }
    }

    /// The entity that a user means by an IRI, a prefixed name, an OBO id, a local name or a
    /// label. `None` also if several fit equally.
    pub fn find_entity(self, text: &str) -> Option<Term> {
        let is_known = |&term: &Term| {
            term.index() <= owl_lsp_terms::vocabulary::LITERAL.index()
                || self.kinds(term).next().is_some()
        };
        let by_iri = [
            self.root.resolve(text),
            self.terms().find_iri(text),
            self.root.resolve(&format!(":{text}")),
        ];
        if let Some(term) = by_iri.into_iter().flatten().find(is_known) {
            return Some(term);
        }
        let mut entities: Vec<Term> = self.each_file().flat_map(File::entities).collect();
        entities.sort_unstable();
        entities.dedup();
        let local = text.trim_start_matches(':').replace(':', "_");
        let has_label = |entity, same: &dyn Fn(&str) -> bool| {
            let mut labels = self.each_file().flat_map(|file| file.labels(entity));
            labels.any(|label| matches!(self.terms().node(label), Node::Literal { lexical, .. } if same(lexical)))
        };
        let tests: [&dyn Fn(Term) -> bool; 3] = [
            &|entity| self.terms().iri_of(entity).is_some_and(|iri| local_name(iri) == local),
            &|entity| has_label(entity, &|label| label == text),
            &|entity| has_label(entity, &|label| label.eq_ignore_ascii_case(text)),
        ];
        let matches =
            |fits: &&dyn Fn(Term) -> bool| entities.iter().copied().filter(|&e| fits(e)).collect();
        let found: Vec<Term> =
            tests.iter().map(matches).find(|found: &Vec<Term>| !found.is_empty())?;
        (found.len() == 1).then(|| found[0])
    }
}
