//! Which annotations of a merge's source go to its target.

use owl_lsp_ontology::{File, MentionKind};
use owl_lsp_readers::Syntax;
use owl_lsp_terms::vocabulary::{
    ALTERNATIVE_LABEL, COMMENT, EXACT_SYNONYM, OBO_DEFINITION, RELATED_SYNONYM, SKOS_DEFINITION,
    local_name,
};
use owl_lsp_terms::{EntityKind, Term};
use rustc_hash::FxHashSet;

use super::conventions::is_obo_project;
use super::literals::text_of;
use crate::entities::assertions::annotations_of;
use crate::view::View;

/// These tell of the id and its history, not of what it means, so a merge leaves them with it.
const RECORD_KEEPING: [&str; 14] = [
    "id",
    "shorthand",
    "hasOBONamespace",
    "created_by",
    "creation_date",
    "creator",
    "created",
    "date",
    "modified",
    "issued",
    "isDefinedBy",
    "IAO_0000111",
    "IAO_0000114",
    "IAO_0000117",
];

pub(super) struct MovedAnnotations<'a> {
    view: View<'a>,
    source: Term,
    pub target: Term,
    /// The literals that are or will be the target's labels and synonyms.
    names: FxHashSet<Term>,
    is_obo: bool,
}

impl<'a> MovedAnnotations<'a> {
    pub fn new(view: View<'a>, source: Term, target: Term) -> MovedAnnotations<'a> {
        use MentionKind::{GivenSynonym, Labelled};
        let mut names = FxHashSet::default();
        for file in view.project.each_file() {
            let roles = [(target, Labelled), (target, GivenSynonym), (source, GivenSynonym)];
            let items = roles.into_iter().flat_map(|(term, role)| file.mentions(term, role));
            names.extend(items.filter_map(|item| Some(file.assertion(item)?[2])));
        }
        MovedAnnotations { view, source, target, names, is_obo: is_obo_project(view) }
    }

    /// The property by which the target gets a label of the source, unless it has just that name.
    pub fn synonym_property_for(&mut self, label: Term) -> Option<Term> {
        let property = if self.is_obo { RELATED_SYNONYM } else { ALTERNATIVE_LABEL };
        self.names.insert(label).then_some(property)
    }

    /// Whether it is a synonym that says no more than a label of the target.
    pub fn repeats_label(&self, property: Term, value: Term) -> bool {
        let mut labels = self.view.project.each_file().flat_map(|file| file.labels(self.target));
        matches!(property, EXACT_SYNONYM | ALTERNATIVE_LABEL) && labels.any(|it| it == value)
    }

    /// A term has one definition, and in OBO one comment, so the target's own stays the only one.
    pub fn moves(&self, file: &File, property: Term, value: Term) -> bool {
        let (project, name) = (self.view.project, local_name(self.view.iri(property)));
        let mut own = project.each_file().flat_map(|file| annotations_of(file, self.target));
        match property {
            _ if value == self.target || RECORD_KEEPING.contains(&name) => false,
            _ if name == "hasDbXref" => !self.may_identify(file, value),
            OBO_DEFINITION | SKOS_DEFINITION => !project.has(self.target, MentionKind::Defined),
            COMMENT if self.is_obo => own.all(|it| it.property != COMMENT),
            _ => true,
        }
    }

    /// A Typedef takes its IRI from an xref, so any that moved could give the target another.
    fn may_identify(&self, file: &File, xref: Term) -> bool {
        let is_typedef = file.syntax() == Syntax::Obo
            && (self.view.project.kinds(self.source))
                .any(|kind| !matches!(kind, EntityKind::Class | EntityKind::Individual));
        let own_id = local_name(self.view.iri(self.source));
        is_typedef || text_of(self.view, xref).is_some_and(|it| it.replacen(':', "_", 1) == own_id)
    }
}
