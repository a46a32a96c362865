//! Where a project's own names lie, as against those that it borrows.

use owl_lsp_ontology::{File, MentionKind, is_opaque};
use owl_lsp_readers::Syntax;
use owl_lsp_terms::vocabulary::{OBO, is_built_in, local_name};
use owl_lsp_terms::{EntityKind, Term};

use super::conventions::maintained_files;
use super::plan::is_maintained;
use crate::entities::own_terms::OwnTerms;
use crate::view::View;

pub(super) enum IdSpace<'a> {
    /// A new name follows these, of which there is at least one.
    Like(Vec<&'a str>),
    /// It has no name yet, and starts with this.
    Empty(String),
}

impl<'a> IdSpace<'a> {
    /// Also says whether it is only a guess.
    pub fn of(view: View<'a>) -> Result<(IdSpace<'a>, bool), String> {
        let own_terms = OwnTerms::as_stated(view);
        let is_own = |iri: &str| own_terms.includes(iri).unwrap_or_else(|| suits_header(view, iri));
        let own_classes = |file| classes(view, file, &|class| is_own(view.iri(class)));
        // Classes are spelt unlike properties, but share their series of ids.
        let own_ids = |file: &'a File| -> Vec<&'a str> {
            let iris = file.entities().map(|it| view.iri(it));
            iris.filter(|iri| is_opaque(iri) && !is_built_in(iri) && is_own(iri)).collect()
        };
        let mut samples =
            maintained_files(view).map(own_classes).chain(maintained_files(view).map(own_ids));
        if let Some(iris) = samples.find(|iris| !iris.is_empty()) {
            return Ok((IdSpace::Like(iris), false));
        }
        let foreign: Vec<&File> =
            view.project.each_file().filter(|it| !is_maintained(view, it)).collect();
        let is_unshared = |class| foreign.iter().all(|it| it.all_mentions(class).next().is_none());
        let files = [view.project.root_file()].into_iter().chain(maintained_files(view));
        let others = files.map(|file| classes(view, file, &is_unshared)).find(|it| !it.is_empty());
        Ok(match (&own_terms, others) {
            (OwnTerms::Under(prefixes), _) => (IdSpace::Empty(prefixes[0].clone()), false),
            (OwnTerms::OfOboOntology { id, .. }, others) => {
                (IdSpace::Empty(format!("{OBO}{}_", id.to_uppercase())), others.is_some())
            }
            (OwnTerms::Declared, Some(iris)) => (IdSpace::Like(iris), true),
            (OwnTerms::Declared, None) if view.file().syntax() == Syntax::Obo => {
                (IdSpace::Empty(format!("{OBO}TEMP_")), true)
            }
            (OwnTerms::Declared, None) => (IdSpace::Empty(default_namespace(view.file())?), false),
        })
    }
}

/// Whether the namespace is the default one of the file or of its root, or lies above or below the
/// ontology IRI of either.
fn suits_header(view: View<'_>, iri: &str) -> bool {
    let namespace = iri.strip_suffix(local_name(iri)).unwrap_or(iri);
    let is_within = |inner: &str, outer: &str| {
        let rest = inner.strip_prefix(outer.trim_end_matches(['/', '#']));
        rest.is_some_and(|it| it.is_empty() || it.starts_with(['/', '#', '.']))
    };
    let suits = |file: &File| {
        file.prefixes().get("") == Some(namespace)
            || file
                .ontology_iri()
                .is_some_and(|it| is_within(it, namespace) || is_within(namespace, it))
    };
    // All OBO ontologies share one namespace.
    namespace != OBO && (suits(view.file()) || suits(view.project.root_file()))
}

/// Those with a label, unless few have one.
fn classes<'a>(view: View<'a>, file: &File, is_wanted: &dyn Fn(Term) -> bool) -> Vec<&'a str> {
    let is_class = |&class: &Term| {
        [MentionKind::Declared, MentionKind::Used]
            .iter()
            .any(|as_a| file.has(class, as_a(EntityKind::Class)))
            && !is_built_in(view.iri(class))
            && is_wanted(class)
    };
    let (described, others): (Vec<Term>, _) =
        file.entities().filter(is_class).partition(|&it| file.has(it, MentionKind::Labelled));
    let mostly_labelled = 4 * described.len() >= others.len();
    if mostly_labelled { described } else { others }.into_iter().map(|it| view.iri(it)).collect()
}

fn default_namespace(file: &File) -> Result<String, String> {
    let of_ontology =
        |iri: &str| if iri.ends_with(['/', '#']) { iri.into() } else { format!("{iri}#") };
    (file.prefixes().get("").map(str::to_owned).or_else(|| file.ontology_iri().map(of_ontology)))
        .ok_or_else(|| format!("{} has no ontology IRI to make a name from", file.name()))
}
