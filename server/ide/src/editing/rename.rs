//! Gives an entity a new IRI in every functional-syntax file of a project.

use owl_lsp_ontology::{File, FileId};
use owl_lsp_syntax::{Span, excerpt};
use owl_lsp_terms::Term;
use owl_lsp_terms::vocabulary::{is_built_in, local_name};

use crate::edits::Replacement;
use crate::entities::occurrences::{is_header, replace};
use crate::view::View;

pub struct Renaming {
    pub edits: Vec<FileEdits>,
    /// The files in other syntaxes that mention the entity, and keep its old IRI.
    pub unchanged: Vec<FileId>,
}

pub struct FileEdits {
    pub file: FileId,
    pub replacements: Vec<Replacement>,
}

impl Renaming {
    /// Names the files that keep the old IRI, if any do.
    pub fn warning(&self, view: View<'_>) -> Option<String> {
        let names: Vec<_> = self.unchanged.iter().map(|&id| view.project.file(id).name()).collect();
        let files = (!names.is_empty()).then(|| names.join(", "))?;
        Some(format!("The old IRI stays in {files}: only functional syntax is edited."))
    }
}

/// The entity at `offset` with its place, or why it cannot be renamed.
pub fn target(view: View<'_>, offset: usize) -> Result<(Term, Span), String> {
    let file = view.file();
    let in_header = file.item_at(offset).is_some_and(|item| is_header(file, item));
    match file.entity_at(offset).filter(|_| !in_header) {
        None => Err("there is no entity here to rename".to_owned()),
        Some((entity, _)) if is_built_in(view.iri(entity)) => Err(format!(
            "`{}` is part of OWL, and cannot be renamed",
            excerpt(&view.written(entity))
        )),
        Some(found) => Ok(found),
    }
}

/// `name` is a prefixed name, a full IRI, or a bare name that keeps the namespace.
pub fn rename(
    view: View<'_>,
    files: &[&File],
    offset: usize,
    name: &str,
) -> Result<Renaming, String> {
    let (entity, span) = target(view, offset)?;
    let iri = new_iri(view, entity, &view.file().text().slice(span), name.trim())?;
    let mentions = |file: &File, term| file.all_mentions(term).next().is_some();
    let taken = view.terms().find_iri(&iri).filter(|&other| other != entity);
    if let Some(other) = taken.filter(|&other| files.iter().any(|file| mentions(file, other))) {
        let other = view.written_with_label(other);
        return Err(format!("{other} is already in use, and renaming would merge the two"));
    }
    if is_built_in(&iri) {
        return Err(format!("<{}> is reserved for OWL itself", excerpt(&iri)));
    }
    let (editable, others): (Vec<&File>, _) = files.iter().partition(|file| file.is_functional());
    let edits = editable
        .into_iter()
        .map(|file| FileEdits { file: file.id(), replacements: replace(file, entity, &iri) });
    Ok(Renaming {
        edits: edits.filter(|edits| !edits.replacements.is_empty()).collect(),
        unchanged: others.into_iter().filter(|file| mentions(file, entity)).map(File::id).collect(),
    })
}

fn new_iri(view: View<'_>, entity: Term, written: &str, name: &str) -> Result<String, String> {
    let (old, prefixes) = (view.iri(entity), view.project.prefixes());
    let bare = name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
    let is_unfit = |c: char| c.is_whitespace() || c.is_control() || "<>\"{}|\\^`".contains(c);
    let inner = bare.unwrap_or(name);
    if inner.is_empty() || inner.ends_with(':') || inner.contains(is_unfit) {
        let advice =
            "write a name such as `:Name` or a full IRI; a label is changed where it is written";
        return Err(format!("`{}` is not a valid name: {advice}", excerpt(name)));
    }
    match (bare, name.split_once(':')) {
        (Some(iri), _) => Ok(iri.to_owned()),
        _ if name.contains("://") => Ok(name.to_owned()),
        _ if name.contains(['(', ')']) => Err(format!("`{}` is not a valid name", excerpt(name))),
        (_, Some((prefix, _))) => prefixes
            .expand(name)
            .ok_or_else(|| format!("the prefix `{}:` is not declared", excerpt(prefix))),
        (_, None) => Ok(match prefixes.parts(written) {
            Some((namespace, _)) if !namespace.is_empty() => format!("{namespace}{name}"),
            _ => format!("{}{name}", &old[..old.len() - local_name(old).len()]),
        }),
    }
}
