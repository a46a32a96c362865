//! Completion in Turtle, OBO and Manchester syntax.

use owl_lsp_ontology::{File, MentionKind};
use owl_lsp_readers::Syntax;
use owl_lsp_readers::editing::{Expectation, Naming};
use owl_lsp_readers::reading::EntityKinds;
use owl_lsp_syntax::{Prefixes, Span};
use owl_lsp_terms::{EntityKind, Node, Term, vocabulary};
use rustc_hash::FxHashSet;

use super::items::{
    Closeness, Completion, CompletionKind, Completions, MOST_ENTITIES, NEARBY, closeness, entity,
    is_offered_as, prefixes,
};
use crate::changes::kinds_in;
use crate::entities::built_ins::built_ins;
use crate::entities::search::search;
use crate::view::View;

const SHORTHAND: &str = "http://www.geneontology.org/formats/oboInOwl#shorthand";
/// The names in so much text before the cursor count as nearby.
const NEARBY_BYTES: usize = 2 << 10;

/// `None` in any other syntax.
pub(super) fn complete(view: View<'_>, offset: usize) -> Option<Completions> {
    let (project, file, source) = (view.project, view.file(), view.file().source_text());
    let naming = Naming::new(&source, shorthands(file))?;
    let line = file.text().line_span(file.text().line_of(offset));
    let kinds = |iri| match is_half_typed(view, iri, line) && !is_declared_property(view, iri) {
        true => EntityKinds::default(),
        false => project
            .each_file()
            .map(|it| kinds_in(it, iri))
            .fold(EntityKinds::default(), EntityKinds::union),
    };
    let labelled = |lexical: &str| {
        let found = search(project, lexical, 1, &|_| true).pop()?;
        found.text(project).filter(|text| text == lexical).map(|_| found.entity)
    };
    let expectation = naming.expectation(offset, &kinds, &labelled);
    let typed = file.text().slice(Span::new(expectation.typed.start, offset));
    let place = Place { view, naming: &naming, expectation: &expectation, typed: &typed };
    let (leading, others) = place.words();
    let mut items: Vec<Completion> =
        leading.into_iter().chain(place.entities()).chain(others).collect();
    if !expectation.kinds.is_empty() && file.syntax() != Syntax::Obo {
        items.extend(prefixes(view, &typed));
    }
    let mut seen = FxHashSet::default();
    items.retain(|item| seen.insert(item.insert.clone()));
    items.iter_mut().for_each(|item| item.insert.insert_str(0, expectation.lead));
    let takes_class = expectation.kinds.contains(&EntityKind::Class)
        && expectation.kinds.len() < EntityKind::ALL.len();
    Some(Completions { typed: expectation.typed, items, takes_class })
}

/// Whether all that names the entity lies at `span`. Half a name is an entity while it stands there.
fn is_half_typed(view: View<'_>, entity: Term, span: Span) -> bool {
    let file = view.file();
    let is_here = |item| span.touches(file.span_of(item, entity).start);
    file.all_mentions(entity).all(is_here)
        && !view.project.other_files().any(|other| other.all_mentions(entity).next().is_some())
}

fn is_declared_property(view: View<'_>, iri: Term) -> bool {
    let kinds = [EntityKind::ObjectProperty, EntityKind::DataProperty];
    kinds.into_iter().any(|kind| view.file().has(iri, MentionKind::Declared(kind)))
}

/// The reader states each of OBO's as an annotation.
fn shorthands(file: &File) -> Vec<(String, Term)> {
    let Some(property) = file.terms().find_iri(SHORTHAND).filter(|_| file.syntax() == Syntax::Obo)
    else {
        return Vec::new();
    };
    let items =
        file.in_order(file.mentions(property, MentionKind::Used(EntityKind::AnnotationProperty)));
    let shorthand = |[used, iri, id]: [Term; 3]| match file.terms().node(id) {
        Node::Literal { lexical, .. } if used == property => Some((lexical.to_owned(), iri)),
        _ => None,
    };
    items.into_iter().filter_map(|item| file.assertion(item)).filter_map(shorthand).collect()
}

struct Place<'a> {
    view: View<'a>,
    naming: &'a Naming<'a>,
    expectation: &'a Expectation,
    typed: &'a str,
}

impl Place<'_> {
    /// The syntax's own words: those that start with what is typed, and the others that fit.
    fn words(&self) -> (Vec<Completion>, Vec<Completion>) {
        let fit = |label: &str| {
            let local = label.split_once(':').and_then(|(_, local)| closeness(self.typed, local));
            closeness(self.typed, label).into_iter().chain(local).min()
        };
        let fitting =
            self.expectation.words.iter().filter_map(|word| Some((fit(&word.label)?, word)));
        let mut fitting: Vec<_> = fitting.collect();
        fitting.sort_by_key(|(closeness, _)| *closeness);
        let leading = fitting.partition_point(|(closeness, _)| {
            *closeness == Closeness::Start && !self.typed.is_empty()
        });
        let mut words = fitting.into_iter().map(|(_, word)| Completion {
            insert: word.insert.clone(),
            ..Completion::plain(CompletionKind::Keyword, word.label.clone())
        });
        (words.by_ref().take(leading).collect(), words.collect())
    }

    fn entities(&self) -> Vec<Completion> {
        let (project, kinds) = (self.view.project, self.expectation.kinds);

        let kind_of =
            |entity| kinds.iter().copied().find(|&kind| is_offered_as(project, entity, Some(kind)));
        let accepts = |entity| {
            kind_of(entity).is_some() && !is_half_typed(self.view, entity, self.expectation.typed)
        };
        if kinds.is_empty() {
            return Vec::new();
        }
        let shorthands =
            self.naming.shorthands().iter().filter(|(id, _)| id.starts_with(self.typed));
        let first = self.nearby().into_iter().chain(shorthands.map(|(_, entity)| *entity));
        let mut found: Vec<_> =
            first.filter(|&it| accepts(it)).take(MOST_ENTITIES).map(|it| (it, None)).collect();
        let matches = search(project, self.typed, MOST_ENTITIES, &accepts);
        found.extend(matches.into_iter().map(|it| (it.entity, it.text(project))));
        let completion = |(iri, matched): (Term, Option<String>)| {
            let kind = kind_of(iri)?;
            let mut item = entity(self.view, iri, self.naming.written(iri)?, matched, Some(kind));
            let label = |entity| project.label(entity, &self.view.settings.language);
            item.insert.extend(
                self.expectation.comment.map(|it| self.naming.comment(it, (iri, kind), label)),
            );
            Some(item)
        };
        let mut items: Vec<Completion> = found.into_iter().filter_map(completion).collect();
        items.extend(self.built_ins());
        items
    }

    /// What the lines above mention, the nearest first. It is the likeliest to be wanted again.
    fn nearby(&self) -> Vec<Term> {
        if !self.typed.split_once(':').map_or(self.typed, |(_, local)| local).is_empty() {
            return Vec::new();
        }
        let end = self.expectation.typed.start;
        let above = self.view.file().text().slice(Span::new(end.saturating_sub(NEARBY_BYTES), end));
        let words = above.rsplit(|it: char| it.is_whitespace() || ",;()[]{}".contains(it));
        let is_obo = self.view.file().syntax() == Syntax::Obo;
        let names = words.filter(|it| {
            it.starts_with(self.typed) && !it.ends_with(':') && (!is_obo || it.contains(':'))
        });
        let mut seen = FxHashSet::default();
        let entities =
            names.filter_map(|name| self.naming.resolve(name)).filter(|&it| seen.insert(it));
        entities.filter(|&it| !vocabulary::is_built_in(self.view.iri(it))).take(NEARBY).collect()
    }

    /// OBO has tags for all but the datatypes.
    fn built_ins(&self) -> Vec<Completion> {
        let (kinds, standard) = (self.expectation.kinds, Prefixes::default());
        let is_wanted = |&&kind: &&EntityKind| {
            kinds.len() < EntityKind::ALL.len()
                && (kind == EntityKind::Datatype || self.view.file().syntax() != Syntax::Obo)
        };
        let names = kinds
            .iter()
            .filter(is_wanted)
            .flat_map(|&kind| built_ins(kind).split_whitespace().map(move |it| (it, kind)));
        let completion = |(name, kind): (&str, EntityKind)| {
            closeness(self.typed, name)?;
            let insert = self.naming.written(self.view.terms().iri(&standard.expand(name)?))?;
            Some(Completion {
                insert,
                ..Completion::plain(CompletionKind::Entity(Some(kind)), name.to_owned())
            })
        };
        names.filter_map(completion).collect()
    }
}
