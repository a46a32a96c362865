//! A project as its user sees it: with their names for things, and places in their text.

use owl_lsp_ontology::{File, FileId, PlacedProblem, Project};
use owl_lsp_readers::Syntax;
use owl_lsp_render::text::{printable, with_commas};
use owl_lsp_render::{AxiomPart, Notation};
use owl_lsp_syntax::Span;
use owl_lsp_terms::vocabulary::{OBO, is_built_in, is_top_or_bottom};
use owl_lsp_terms::{Term, Terms};

use crate::authorship::Authorship;
use crate::settings::Settings;
use crate::standard_labels::standard_label;
use crate::words::{LONGEST_NAME, says_the_same};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Location {
    pub file: FileId,
    pub span: Span,
}

impl From<(FileId, Span)> for Location {
    fn from((file, span): (FileId, Span)) -> Location {
        Location { file, span }
    }
}

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub project: Project<'a>,
    pub settings: &'a Settings,
    pub authorship: &'a Authorship,
}

impl<'a> View<'a> {
    /// The file that the user is looking at.
    pub fn file(self) -> &'a File {
        self.project.focus()
    }

    /// `file` must be one of the project's.
    pub fn seen_from(self, file: FileId) -> View<'a> {
        View { project: self.project.seen_from(file), ..self }
    }

    /// Whether the user maintains the file, and not somebody else.
    pub fn is_own(self, file: FileId) -> bool {
        self.authorship.is_own(self.project, file)
    }

    /// Whether the file gets diagnostics of its own.
    pub fn shows(self, file: FileId) -> bool {
        self.authorship.is_shown(self.project, file)
    }

    /// Whether a repair may change the file. Whoever has a copy open means to work on it.
    pub fn may_edit(self, file: FileId) -> bool {
        self.is_own(file) || file == self.file().id()
    }

    pub fn problems(self) -> Vec<PlacedProblem> {
        self.project.problems_shown_in(&|file| self.shows(file))
    }

    pub fn terms(self) -> &'a Terms {
        self.project.terms()
    }

    /// The label, else the short name, as the user wrote it.
    pub fn name(self, entity: Term) -> String {
        let language = &self.settings.language;
        standard_label(self.iri(entity))
            .filter(|_| self.project.label(entity, language).is_none())
            .map_or_else(|| self.project.name(entity, language), str::to_owned)
    }

    pub fn with_notation<T>(self, write: impl FnOnce(Notation<'_>) -> T) -> T {
        write(Notation::new(self.terms(), &|entity| self.name(entity)))
    }

    /// An entity or expression as it should stand in a sentence.
    pub fn mention(self, term: Term) -> String {
        self.with_notation(|notation| notation.dl(term))
    }

    /// "A, B and C", or "A, B and 7 more".
    pub fn mention_some(self, terms: &[Term], most: usize) -> String {
        let mut names: Vec<_> = terms.iter().take(most).map(|&term| self.mention(term)).collect();
        if terms.len() > most {
            names.push(format!("{} more", with_commas(terms.len() - most)));
        }
        match names.split_last() {
            Some((last, others)) if !others.is_empty() => {
                format!("{} and {last}", others.join(", "))
            }
            _ => names.concat(),
        }
    }

    pub fn iri(self, entity: Term) -> &'a str {
        self.terms().iri_of(entity).unwrap_or_default()
    }

    /// The entity's IRI as the file would write it.
    pub fn written(self, entity: Term) -> String {
        self.project.prefixes().abbreviate(self.iri(entity))
    }

    /// As `written`, but in an OBO file the id that its author knows, such as `GO:0005623`.
    pub fn id(self, entity: Term) -> String {
        let local = self.iri(entity).strip_prefix(OBO).filter(|it| !it.contains(['/', '#']));
        match local.and_then(|it| it.rsplit_once('_')) {
            Some((space, number)) if self.file().syntax() == Syntax::Obo => {
                format!("{space}:{number}")
            }
            _ => self.written(entity),
        }
    }

    /// The entity's label on one line.
    pub(crate) fn label(self, entity: Term) -> Option<String> {
        let label = self.project.label(entity, &self.settings.language)?;
        Some(printable(label.trim(), LONGEST_NAME))
    }

    /// "`obo:GO_0005623` (cell)", for a message about the text.
    pub(crate) fn written_with_label(self, entity: Term) -> String {
        let written = printable(&self.id(entity), LONGEST_NAME);
        match self.label(entity).filter(|label| !says_the_same(&written, label)) {
            Some(label) => format!("`{written}` ({label})"),
            None => format!("`{written}`"),
        }
    }

    /// Whether the entity is part of OWL, or the project declares or uses it.
    pub(crate) fn is_known(self, entity: Term) -> bool {
        is_built_in(self.iri(entity)) || self.project.kinds(entity).next().is_some()
    }

    pub fn in_file(self, span: Span) -> Location {
        Location { file: self.file().id(), span }
    }

    pub fn header(self) -> Location {
        self.in_file(self.file().header_span())
    }

    pub fn locate_axiom(self, axiom: Term) -> Option<Location> {
        self.locate(AxiomPart { axiom, part: axiom })
    }

    pub fn locate(self, place: AxiomPart) -> Option<Location> {
        let (file, item) = self.project.locate(place.axiom)?;
        let contents = self.project.file(file);
        let whole = place.part == place.axiom;
        let span = if whole { contents.span(item) } else { contents.span_of(item, place.part) };
        Some(Location { file, span })
    }

    /// Sorted by file, the root first, and then by position.
    pub fn in_reading_order(self, axioms: &[Term]) -> Vec<Term> {
        let mut axioms = axioms.to_vec();
        axioms.sort_by_cached_key(|&axiom| {
            let (file, item) = self.project.locate(axiom)?;
            let rank = self.project.files().iter().position(|&other| other == file);
            Some((rank, self.project.file(file).span(item).start))
        });
        axioms
    }

    /// Where a reader wants to land: on what is said about the entity.
    pub fn definition(self, entity: Term) -> Option<Location> {
        // No file defines `owl:Thing`, though many mention it.
        if is_top_or_bottom(entity) {
            return None;
        }
        self.project.definition(entity, &|file| self.is_own(file)).map(Location::from)
    }

    pub fn declaration(self, entity: Term) -> Option<Location> {
        self.project.declaration(entity).map(Location::from)
    }

    /// As `declaration`, but where an open file speaks of the entity, if one does.
    pub(crate) fn declaration_in_an_open_file(self, entity: Term) -> Option<Location> {
        let is_open = |file| self.authorship.is_open(file);
        self.project.declaration_among(entity, &is_open).map(Location::from)
    }

    /// The location itself if its file is shown, else the `Import` that brings it in.
    pub fn shown_at(self, location: Location) -> Location {
        if self.shows(location.file) {
            return location;
        }
        self.project.import_leading_to(location.file, &|it| self.shows(it)).into()
    }

    /// The logical axiom at this offset of the file.
    pub fn axiom_at(self, offset: usize) -> Option<Term> {
        let axiom = self.file().axiom(self.file().item_at(offset)?)?;
        self.terms().applied(axiom)?.0.is_logical_axiom().then_some(axiom)
    }
}
