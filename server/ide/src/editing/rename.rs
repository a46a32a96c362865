//! Gives an entity a new IRI in every file of a project that can be edited.

use owl_lsp_ontology::{File, FileId};
use owl_lsp_readers::Syntax;
use owl_lsp_readers::editing::{self, Naming};
use owl_lsp_syntax::{Span, excerpt};
use owl_lsp_terms::Term;
use owl_lsp_terms::vocabulary::{is_built_in, local_name};

pub use crate::edits::FileEdits;
use crate::entities::occurrences::{is_header, replace};
use crate::view::View;

pub struct Renaming {
    pub edits: Vec<FileEdits>,
    /// The files in XML or JSON-LD that mention the entity, and keep its old IRI.
    pub unchanged: Vec<FileId>,
}

impl Renaming {
    /// Names the files that keep the old IRI, if any do.
    pub fn warning(&self, view: View<'_>) -> Option<String> {
        let names: Vec<_> = self.unchanged.iter().map(|&id| view.project.file(id).name()).collect();
        let files = (!names.is_empty()).then(|| names.join(", "))?;
        Some(format!("The old IRI stays in {files}: XML and JSON-LD are not edited."))
    }
}

/// The name at `offset`. It may be one that cannot be renamed.
pub fn name_at(view: View<'_>, offset: usize) -> Option<(Term, Span)> {
    let file = view.file();
    // Only the reader knows what a quoted label stands for.
    let is_known_to_reader = matches!(file.syntax(), Syntax::Functional | Syntax::Manchester);
    let as_read = || file.entity_at(offset).filter(|_| is_known_to_reader);
    editing::name_at(&file.source_text(), offset).or_else(as_read)
}

/// The entity at `offset` with its place, or why it cannot be renamed.
pub fn target(view: View<'_>, offset: usize) -> Result<(Term, Span), String> {
    let file = view.file();
    let in_header = |&(entity, _): &(Term, Span)| match file.is_functional() {
        true => file.item_at(offset).is_some_and(|item| is_header(file, item)),
        false => file.ontology_iri() == Some(view.iri(entity)),
    };
    match name_at(view, offset).filter(|found| !in_header(found)) {
        None => Err("there is no entity here to rename".to_owned()),
        Some((entity, _)) if is_built_in(view.iri(entity)) => {
            Err(format!("`{}` is part of OWL, and cannot be renamed", excerpt(&view.id(entity))))
        }
        Some(found) => Ok(found),
    }
}

/// `name` is a prefixed name, a full IRI, or a bare name that keeps the namespace. In OBO it is an
/// id, and a bare one given to a shorthand changes only that.
pub fn rename(
    view: View<'_>,
    files: &[&File],
    offset: usize,
    name: &str,
) -> Result<Renaming, String> {
    let (file, name, (entity, span)) = (view.file(), name.trim(), target(view, offset)?);
    let iri = new_iri(view, entity, span, name)?;
    if let Some(replacements) = editing::rename_shorthand(&file.source_text(), (entity, span), name)
    {
        let edits = vec![FileEdits { file: file.id(), replacements: replacements? }];
        return Ok(Renaming { edits, unchanged: Vec::new() });
    }
    let mentions = |file: &File, term| file.all_mentions(term).next().is_some();
    let taken = view.terms().find_iri(&iri).filter(|&other| other != entity);
    if let Some(other) = taken.filter(|&other| files.iter().any(|file| mentions(file, other))) {
        let other = view.written_with_label(other);
        return Err(format!("{other} is already in use, and renaming would merge the two"));
    }
    if is_built_in(&iri) {
        return Err(format!("<{}> is reserved for OWL itself", excerpt(&iri)));
    }
    let mut renaming = Renaming { edits: Vec::new(), unchanged: Vec::new() };
    for file in files {
        if editing::is_editable(file.syntax()) {
            let replacements =
                replace(file, entity, &iri).map_err(|why| format!("{}: {why}", file.name()))?;
            renaming.edits.extend(
                (!replacements.is_empty()).then(|| FileEdits { file: file.id(), replacements }),
            );
        } else if mentions(file, entity) {
            renaming.unchanged.push(file.id());
        }
    }
    Ok(renaming)
}

fn new_iri(view: View<'_>, entity: Term, span: Span, name: &str) -> Result<String, String> {
    let (source, written) = (view.file().source_text(), view.file().text().slice(span));
    let naming = Naming::new(&source, Vec::new());
    let expand = |name: &str| {
        naming.as_ref().map_or_else(|| source.prefixes.expand(name), |it| it.expand(name))
    };
    let is_obo = source.syntax == Syntax::Obo;
    let (old, prefixes) = (view.iri(entity), view.project.prefixes());
    let bare = name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
    let is_unfit = |c: char| c.is_whitespace() || c.is_control() || "<>\"{}|\\^`".contains(c);
    let inner = bare.unwrap_or(name);
    if inner.is_empty() || inner.ends_with(':') || inner.contains(is_unfit) {
        let example = if is_obo { "an id such as `GO:0005623`" } else { "a name such as `:Name`" };
        let advice =
            format!("write {example} or a full IRI; a label is changed where it is written");
        return Err(format!("`{}` is not a valid name: {advice}", excerpt(name)));
    }
    match (bare, name.split_once(':')) {
        (Some(iri), _) => Ok(iri.to_owned()),
        _ if name.contains("://") => Ok(name.to_owned()),
        _ if name.contains(['(', ')']) => Err(format!("`{}` is not a valid name", excerpt(name))),
        (_, Some((prefix, _))) => {
            expand(name).ok_or_else(|| format!("the prefix `{}:` is not declared", excerpt(prefix)))
        }
        // A number keeps the prefix and the padding of its id.
        (_, None) if is_obo => {
            let prefix = written
                .split_once(':')
                .filter(|_| name.starts_with(|it: char| it.is_ascii_digit()));
            let is_number = name.bytes().all(|it| it.is_ascii_digit());
            let digits = if is_number { padded_digits(view, old) } else { 0 };
            let id = prefix.map_or_else(
                || name.to_owned(),
                |(prefix, _)| format!("{prefix}:{name:0>digits$}"),
            );
            expand(&id).ok_or_else(|| format!("`{}` is not a valid id", excerpt(name)))
        }
        (_, None) => Ok(match prefixes.parts(&written) {
            Some((namespace, _)) if !namespace.is_empty() => format!("{namespace}{name}"),
            _ => format!("{}{name}", &old[..old.len() - local_name(old).len()]),
        }),
    }
}

/// The length of the IRI's number if the file pads those of its series with zeros, and else 0.
fn padded_digits(view: View<'_>, iri: &str) -> usize {
    let series = iri.trim_end_matches(|it: char| it.is_ascii_digit());
    let is_padded = |other: &str| {
        other.len() == iri.len() && other.strip_prefix(series).is_some_and(|it| it.starts_with('0'))
    };
    let has_padding = view.file().entities().any(|it| is_padded(view.iri(it)));
    if has_padding { iri.len() - series.len() } else { 0 }
}
