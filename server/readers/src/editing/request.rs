//! A list of changes with their items looked up, and what the file will be like after them.

use owl_lsp_syntax::{ItemId, Span, excerpt};
use owl_lsp_terms::{EntityKind, Keyword, Node, Term, Terms, vocabulary};
use rustc_hash::{FxHashMap, FxHashSet};

use super::axioms::{annotation_parts, distinct, normalized, subject_of, without_repeats};
use super::change::{AnnotatedAxiom, Change, EditedFile, SourceText};
use super::replacement::Replacement;
use crate::functional::with_prefixes;
use crate::reading::EntityKinds;
use crate::writing::DocumentStatement;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Action {
    Remove,
    CommentOut,
    Replace { axiom: Term, stays: bool },
}

/// An item that is to change.
#[derive(Clone)]
pub(super) struct Target {
    pub item: ItemId,
    pub span: Span,
    pub old: AnnotatedAxiom,
    pub action: Action,
}

impl Target {
    /// What takes its place.
    pub fn successor(&self) -> Option<AnnotatedAxiom> {
        let Action::Replace { axiom, .. } = self.action else { return None };
        Some(AnnotatedAxiom { axiom, annotations: self.old.annotations.clone() })
    }
}

/// The edits that a syntax proposes.
pub(super) struct Proposal {
    pub edits: Vec<Replacement>,
    /// The parts of the text that show all that the edits mean. `None` if that takes the whole.
    pub excerpt: Option<Vec<Span>>,
}

#[derive(Clone)]
pub(super) struct Request<'a> {
    pub source: &'a SourceText<'a>,
    pub file: &'a dyn EditedFile,
    pub targets: Vec<Target>,
    pub additions: Vec<AnnotatedAxiom>,
    /// Set where the prefixes proved not to hold throughout the text.
    pub writes_full_iris: bool,
    added_kinds: FxHashMap<Term, EntityKinds>,
    /// All labels of each entity whose labels change.
    new_labels: FxHashMap<Term, Vec<Term>>,
}

impl<'a> Request<'a> {
    pub fn new(
        source: &'a SourceText<'a>,
        file: &'a dyn EditedFile,
        changes: &[Change],
    ) -> Result<Request<'a>, String> {
        let mut request = Request {
            source,
            file,
            targets: Vec::new(),
            additions: Vec::new(),
            writes_full_iris: false,
            added_kinds: FxHashMap::default(),
            new_labels: FxHashMap::default(),
        };
        let actions = request.add_targets(changes)?;
        request.add_additions(changes, &actions)?;
        request.note_consequences();
        Ok(request)
    }

    fn add_targets(&mut self, changes: &[Change]) -> Result<FxHashMap<ItemId, Action>, String> {
        let (terms, mut actions) = (self.source.terms, FxHashMap::default());
        for change in changes {
            let (item, action) = match *change {
                Change::Remove(item) => (item, Action::Remove),
                Change::CommentOut(item) => (item, Action::CommentOut),
                Change::ReplaceInPlace(item, axiom) => {
                    (item, Action::Replace { axiom, stays: true })
                }
                Change::Replace(item, axiom) => {
                    (item, Action::Replace { axiom: without_repeats(axiom, terms), stays: false })
                }
                Change::Add(_) => continue,
            };
            let old = self.file.statement(item).ok_or("what is to be changed is no axiom")?;
            if let Action::Replace { axiom, .. } = action {
                if axiom == old.axiom {
                    continue;
                }
                if [axiom, old.axiom].iter().any(|&it| annotation_parts(it, terms).is_none()) {
                    self.expect_axiom(axiom).and(self.expect_axiom(old.axiom))?;
                }
            }
            match actions.insert(item, action) {
                None => self.targets.push(Target { item, span: self.file.span(item), old, action }),
                Some(earlier) if earlier == action => {}
                Some(_) => return Err(format!("{} is to be changed twice", self.shown(old.axiom))),
            }
        }
        Ok(actions)
    }

    /// What is stated already is not added, and a replacement that would repeat it is a removal.
    fn add_additions(
        &mut self,
        changes: &[Change],
        changed: &FxHashMap<ItemId, Action>,
    ) -> Result<(), String> {
        let (terms, file) = (self.source.terms, self.file);
        let key = |statement: AnnotatedAxiom| {
            let DocumentStatement { axiom, annotations, .. } = normalized(statement, terms);
            (axiom, annotations)
        };
        let stays = |it: &&Target| matches!(it.action, Action::Replace { stays: true, .. });
        let in_place = self.targets.iter().filter(stays).filter_map(Target::successor);
        let (mut stated, mut looked_up) =
            (FxHashSet::from_iter(in_place.map(key)), FxHashSet::default());
        let mut is_new = |statement: &AnnotatedAxiom| {
            if let Some(name) =
                telling_name(statement.axiom, terms).filter(|&name| looked_up.insert(name))
            {
                let kept = file
                    .items_mentioning(name)
                    .into_iter()
                    .filter(|item| !changed.contains_key(item));
                stated.extend(kept.filter_map(|item| file.statement(item)).map(key));
            }
            stated.insert(key(statement.clone()))
        };
        for target in self.targets.iter_mut().filter(|it| !stays(&&**it)) {
            if target.successor().is_some_and(|new| !is_new(&new)) {
                target.action = Action::Remove;
            }
        }
        for change in changes {
            let Change::Add(AnnotatedAxiom { axiom, annotations }) = change else { continue };
            self.expect_axiom(*axiom)?;
            if annotations.iter().any(|&it| annotation_parts(it, terms).is_none()) {
                return Err("an axiom can only be annotated with annotations".to_owned());
            }
            let statement = AnnotatedAxiom {
                axiom: without_repeats(*axiom, terms),
                annotations: distinct(annotations),
            };
            if is_new(&statement) {
                self.additions.push(statement);
            }
        }
        Ok(())
    }

    fn expect_axiom(&self, term: Term) -> Result<(), String> {
        match self.source.terms.applied(term) {
            Some((keyword, _)) if keyword.is_axiom() => Ok(()),
            _ => Err(format!("{} is no axiom", self.shown(term))),
        }
    }

    fn note_consequences(&mut self) {
        let (terms, file) = (self.source.terms, self.file);
        let removed = self.targets.iter().map(|target| (target.old.axiom, false));
        let changed: Vec<_> = removed.chain(self.added().map(|it| (it.axiom, true))).collect();
        for (axiom, is_added) in changed {
            if is_added {
                let kinds = &mut self.added_kinds;
                terms.for_each_entity(axiom, &mut |iri, kind| {
                    kinds.entry(iri).or_default().insert(kind)
                });
            }
            if let Some((Keyword::AnnotationAssertion, &[vocabulary::LABEL, iri, label])) =
                terms.applied(axiom)
            {
                let labels = self.new_labels.entry(iri).or_insert_with(|| file.labels(iri));
                if is_added {
                    labels.push(label);
                } else if let Some(position) = labels.iter().position(|&it| it == label) {
                    labels.remove(position);
                }
            }
        }
    }

    /// The additions, and what the replaced items become.
    pub fn added(&self) -> impl Iterator<Item = AnnotatedAxiom> + '_ {
        self.targets.iter().filter_map(Target::successor).chain(self.additions.iter().cloned())
    }

    /// The axioms that go or come.
    pub fn changed_axioms(&self) -> impl Iterator<Item = Term> + '_ {
        self.targets.iter().map(|it| it.old.axiom).chain(self.added().map(|it| it.axiom))
    }

    /// The same request, with a removal and an addition for each replacement.
    pub fn without_replacements(&self) -> Request<'a> {
        let mut request = Request { additions: self.added().collect(), ..self.clone() };
        let replaced = request.targets.iter_mut().filter(|it| it.successor().is_some());
        replaced.for_each(|target| target.action = Action::Remove);
        request
    }

    /// The axioms that mention `iri`, by the ends of their places.
    pub fn axioms_by_end(&self, iri: Term) -> FxHashMap<usize, Term> {
        let placed = |item| Some((self.file.span(item).end, self.file.statement(item)?.axiom));
        self.file.items_mentioning(iri).into_iter().filter_map(placed).collect()
    }

    /// In this file, after the changes.
    pub fn kinds(&self, iri: Term) -> EntityKinds {
        self.file.kinds(iri).union(self.added_kinds.get(&iri).copied().unwrap_or_default())
    }

    /// The first of `order` that it has in this file, or else in another.
    pub fn kind_among(&self, iri: Term, order: &[EntityKind]) -> Option<EntityKind> {
        let first = |kinds: EntityKinds| order.iter().copied().find(|&it| kinds.contains(it));
        first(self.kinds(iri)).or_else(|| first(self.file.kinds_elsewhere(iri)))
    }

    pub fn has_kind(&self, kind: EntityKind) -> bool {
        self.added_kinds.values().any(|it| it.contains(kind)) || self.file.has_kind(kind)
    }

    /// Those that gain or lose a label.
    pub fn relabelled(&self) -> impl Iterator<Item = Term> + '_ {
        self.new_labels.keys().copied()
    }

    /// After the changes. Of several, the one that was there before stays in use.
    pub fn label(&self, iri: Term) -> Option<&'a str> {
        match self.new_labels.get(&iri) {
            Some(labels) => {
                let mut kept = self.file.labels(iri);
                kept.retain(|label| labels.contains(label));
                self.first_label(iri, if kept.is_empty() { labels } else { &kept })
            }
            None => self.old_label(iri),
        }
    }

    pub fn old_label(&self, iri: Term) -> Option<&'a str> {
        self.first_label(iri, &self.file.labels(iri))
    }

    fn first_label(&self, iri: Term, labels: &[Term]) -> Option<&'a str> {
        let texts = labels.iter().filter_map(|&label| match self.source.terms.node(label) {
            Node::Literal { lexical, .. } => Some(lexical),
            _ => None,
        });
        texts.min().or_else(|| self.file.label_elsewhere(iri))
    }

    pub fn shown(&self, axiom: Term) -> String {
        format!("`{}`", excerpt(&with_prefixes(self.source.terms, axiom, self.source.prefixes)))
    }

    pub fn cannot_state(&self, statement: &AnnotatedAxiom) -> String {
        let ending = if statement.annotations.is_empty() { "" } else { " with its annotations" };
        format!(
            "{} cannot state {}{ending}",
            self.source.syntax.name(),
            self.shown(statement.axiom)
        )
    }

    pub fn cannot_separate(&self, axiom: Term) -> String {
        format!("{} is not written in a way that can be changed by itself", self.shown(axiom))
    }
}

/// A name that any item with this axiom mentions.
fn telling_name(axiom: Term, terms: &Terms) -> Option<Term> {
    let mut name = subject_of(axiom, terms);
    terms.for_each_leaf(axiom, &mut |leaf| name = name.or(terms.iri_of(leaf).and(Some(leaf))));
    name
}
