//! Obsoleting a term by the OBO Foundry's rules, and merging it into another. Both leave it with
//! its id, an obsolete label and no logic.

use owl_lsp_ontology::{File, Fingerprint, MentionKind};
use owl_lsp_readers::editing::is_editable;
use owl_lsp_syntax::ItemId;
use owl_lsp_terms::vocabulary::{self, is_built_in};
use owl_lsp_terms::{Keyword, Node, Term};
use rustc_hash::FxHashSet;

use super::conventions::{OBSOLETE_DEFINITION, maintained_files, marks_obsolete_definitions};
use super::literals::{is_true, text_of, with_text, without_obsolete_mark};
use super::moved_annotations::MovedAnnotations;
use super::plan::{Plan, Refactoring, is_maintained, require_editable};
use super::reach::{ReachedFile, reached_files};
use super::substitution::{
    is_circular_definition, is_disjointness, is_pairwise, substituted, substituted_within, without,
};
use crate::changes::{AnnotatedAxiom, Change, editor};
use crate::entities::assertions::{annotations_of, is_about_annotation_property};
use crate::view::View;
use crate::words::{count, shorten};

const OBSOLESCENCE_REASON: &str = "http://purl.obolibrary.org/obo/IAO_0000231";
const TERMS_MERGED: &str = "http://purl.obolibrary.org/obo/IAO_0000227";
#[derive(Clone, Copy)]
pub enum Retirement {
    /// Its own axioms go, and its uses go too unless a replacement takes them.
    Obsolete { replacement: Option<Term> },
    /// The target takes its axioms, its uses and its names.
    Merge { target: Term },
}

impl Retirement {
    fn successor(self) -> Option<Term> {
        match self {
            Retirement::Obsolete { replacement } => replacement,
            Retirement::Merge { target } => Some(target),
        }
    }

    fn merge_target(self) -> Option<Term> {
        if let Retirement::Merge { target } = self { Some(target) } else { None }
    }
}

/// The file that defines the term, if the user maintains it.
pub fn home_of(view: View<'_>, term: Term) -> Option<&File> {
    let labels = |file: &&File| file.has(term, MentionKind::Labelled);
    let mentions = |file: &&File| file.all_mentions(term).next().is_some();
    let describes = |file: &&File| file.first_item_about(term).is_some();
    let mut foreign = view.project.each_file().filter(|file| !is_maintained(view, file));
    let unlabelled = || {
        let home = maintained_files(view).find(describes).or(maintained_files(view).find(mentions));
        home.filter(|_| !foreign.any(|file| labels(&file) || describes(&file)))
    };
    maintained_files(view).find(labels).or_else(unlabelled).filter(|_| !is_built_in(view.iri(term)))
}

pub fn retire(view: View<'_>, term: Term, how: Retirement) -> Result<Refactoring, String> {
    let name = view.mention(term);
    let home = home_of(view, term)
        .ok_or_else(|| format!("{name} is not defined in a file of this project's own"))?;
    require_editable(home)?;
    how.successor().map_or(Ok(()), |successor| check_successor(view, term, successor))?;
    let mut retiree = Retiree::new(view, term, how);
    for reached in reached_files(view, home) {
        if reached.is_maintained && is_editable(reached.view.file().syntax()) {
            retiree.change_file(reached)?;
        } else {
            retiree.report_uses_in(reached);
        }
    }
    retiree.mark(home);
    if retiree.plan.is_empty() {
        return Err(format!("{name} is obsolete already"));
    }
    let title = match how {
        Retirement::Obsolete { replacement: None } => format!("obsolete {name}"),
        Retirement::Obsolete { replacement: Some(it) } => {
            format!("replace {name} by {}", view.mention(it))
        }
        Retirement::Merge { target } => format!("merge {name} into {}", view.mention(target)),
    };
    Ok(Refactoring {
        retired: Some(term),
        successor: how.successor(),
        ..retiree.plan.finish(title)?
    })
}

fn check_successor(view: View<'_>, term: Term, successor: Term) -> Result<(), String> {
    let (project, name) = (view.project, view.mention(successor));
    let lacking = project.kinds(term).find(|&kind| !project.is_of_kind(successor, kind));
    let stated = project.each_file().flat_map(|file| annotations_of(file, term));
    match lacking {
        _ if successor == term => Err(format!("{name} cannot take its own place")),
        _ if project.is_deprecated(successor) => Err(format!("{name} is obsolete itself")),
        Some(kind) => Err(format!("{name} is not {}", kind.with_article())),
        None if stated.into_iter().any(|it| it.property == vocabulary::REPLACED_BY) => {
            Err(format!("{} has a replacement already", view.mention(term)))
        }
        None => Ok(()),
    }
}

struct Retiree<'a> {
    view: View<'a>,
    term: Term,
    how: Retirement,
    plan: Plan<'a>,
    /// The fingerprints of what is or will be stated of the successor.
    stated: FxHashSet<u64>,
    /// Only a merge has them.
    moved: Option<MovedAnnotations<'a>>,
    marks_definitions: bool,
}

impl<'a> Retiree<'a> {
    fn new(view: View<'a>, term: Term, how: Retirement) -> Retiree<'a> {
        let mut retiree = Retiree {
            view,
            term,
            how,
            plan: Plan::new(view),
            stated: FxHashSet::default(),
            moved: how.merge_target().map(|target| MovedAnnotations::new(view, term, target)),
            marks_definitions: marks_obsolete_definitions(view),
        };
        view.project.each_file().for_each(|file| retiree.note_stated_in(file));
        retiree
    }

    fn note_stated_in(&mut self, file: &File) {
        let items = self.how.successor().into_iter().flat_map(|it| file.all_mentions(it));
        let statements = items.filter_map(|item| file.statement(item));
        self.stated.extend(statements.map(|it| Fingerprint::of(file.terms(), it.axiom).hash));
    }

    fn report_uses_in(&mut self, reached: ReachedFile<'_>) {
        let (file, name) = (reached.view.file(), self.view.mention(self.term));
        let is_declared = |kind| file.has(self.term, MentionKind::Declared(kind));
        if !reached.is_maintained
            && reached.is_in_project
            && self.view.project.kinds(self.term).any(is_declared)
        {
            let copy = file.name();
            self.plan
                .objections
                .push(format!("{name} is declared in {copy}, a copy of another ontology."));
        }
        let is_logical = |&item: &ItemId| {
            let axiom = file.axiom(item).and_then(|it| self.view.terms().applied(it));
            axiom.is_some_and(|(keyword, _)| keyword.is_logical_axiom())
        };
        let uses = file.in_order(file.all_mentions(self.term).filter(is_logical)).len();
        if uses > 0 {
            let axioms = count(uses, "axiom", "axioms");
            let warning =
                format!("{name} stays in {axioms} of {}, which is not edited.", file.name());
            self.plan.warnings.push(warning);
        }
    }

    fn change_file(&mut self, reached: ReachedFile<'a>) -> Result<(), String> {
        let file = reached.view.file();
        let items = file.in_order(file.all_mentions(self.term));
        if items.is_empty() {
            return Ok(());
        }
        if !reached.is_in_project {
            self.plan.extend_to(reached.view.project);
            // It need not import any of the files before it.
            self.stated.clear();
            self.note_stated_in(file);
        }
        let editor = editor(reached.view.project, file)?;
        for item in items.into_iter().filter(|&item| !editor.is_implied(item)) {
            let Some(statement) = file.statement(item) else { continue };
            match self.view.terms().applied(statement.axiom) {
                Some((Keyword::Declaration, _)) | None => {}
                Some((Keyword::AnnotationAssertion, &[property, subject, value]))
                    if subject == self.term =>
                {
                    self.own_annotation(file, item, statement, [property, value]);
                }
                Some((keyword, _))
                    if keyword.is_logical_axiom() || is_about_annotation_property(keyword) =>
                {
                    self.axiom(reached.view, item, statement);
                }
                Some(_) => self.reference(file, item, statement),
            }
        }
        Ok(())
    }

    /// The item is one of the view's file.
    fn axiom(&mut self, view: View<'_>, item: ItemId, statement: AnnotatedAxiom) {
        let (file, term, axiom) = (view.file(), self.term, statement.axiom);
        let text = |axiom| shorten(&view.with_notation(|it| it.manchester(axiom)), 300);
        let Some((keyword, operands)) = view.terms().applied(axiom) else { return };
        if !view.terms().mentions(axiom, term) {
            return self.reference(file, item, statement);
        }
        let is_symmetric = is_pairwise(keyword) || keyword == Keyword::InverseObjectProperties;
        let is_own = file.is_about(item, term)
            || is_symmetric && operands.contains(&term)
            || is_about_annotation_property(keyword) && operands[0] == term;
        let new = match (self.how, self.how.successor()) {
            (Retirement::Obsolete { .. }, _) if is_own => without(view.terms(), axiom, term),
            (_, Some(successor)) => substituted(view.terms(), axiom, term, successor),
            (_, None) => {
                let rest = without(view.terms(), axiom, term);
                let what = if rest.is_none() { "This axiom goes" } else { "The term goes from" };
                self.plan.dropped.push(format!("{what}: {}", text(axiom)));
                rest
            }
        };
        let parts_them = is_disjointness(keyword) || keyword == Keyword::DisjointUnion;
        let has_both = |target| operands.contains(&term) && operands.contains(&target);
        if parts_them && self.how.merge_target().is_some_and(has_both) {
            self.plan.objections.push(format!("The two are stated to differ: {}", text(axiom)));
        }
        let is_circular = |axiom| is_circular_definition(view.terms(), axiom);
        if let Some(new) = new.filter(|&new| is_circular(new) && !is_circular(axiom)) {
            self.plan
                .objections
                .push(format!("It puts a class into its own definition: {}", text(new)));
        }
        self.rewrite(file, item, statement, new);
    }

    /// An annotation that points at the term follows it to its successor.
    fn reference(&mut self, file: &File, item: ItemId, statement: AnnotatedAxiom) {
        let (Some(successor), terms) = (self.how.successor(), self.view.terms()) else { return };
        let new = substituted_within(terms, statement.axiom, self.term, successor);
        // What the successor says of the old term would become a remark on itself.
        if !matches!(terms.applied(new), Some((Keyword::AnnotationAssertion, [_, a, b])) if a == b)
        {
            self.rewrite(file, item, statement, Some(new));
        }
    }

    /// Leaves out a new axiom that is there already, unless it brings annotations of its own.
    fn rewrite(&mut self, file: &File, item: ItemId, old: AnnotatedAxiom, new: Option<Term>) {
        let terms = self.view.terms();
        let successor = self.how.successor().unwrap_or(self.term);
        let annotations: Vec<Term> = old
            .annotations
            .iter()
            .map(|&it| substituted_within(terms, it, self.term, successor))
            .collect();
        let new = new.filter(|&it| {
            self.stated.insert(Fingerprint::of(terms, it).hash) || !annotations.is_empty()
        });
        match new {
            Some(axiom) if annotations == old.annotations => {
                self.plan.change(file, Change::Replace(item, axiom));
            }
            _ => {
                self.plan.change(file, Change::Remove(item));
                if let Some(axiom) = new {
                    self.plan.change(file, Change::Add(AnnotatedAxiom { axiom, annotations }));
                }
            }
        }
    }

    fn own_annotation(
        &mut self,
        file: &File,
        item: ItemId,
        statement: AnnotatedAxiom,
        [property, value]: [Term; 2],
    ) {
        let view = self.view;
        let is = |role| file.mentions(self.term, role).any(|it| it == item);
        let text = text_of(view, value);
        if let Some(label) = text.filter(|_| is(MentionKind::Labelled)) {
            let plain = without_obsolete_mark(label);
            self.reword(file, item, [property, value], &format!("obsolete {plain}"));
            // The word may be part of a live term's name.
            let name = if view.project.is_deprecated(self.term) { plain } else { label };
            let name = with_text(view, value, name);
            if let Some(moved) = &mut self.moved
                && let Some(synonym) = moved.synonym_property_for(name)
            {
                self.plan.annotate(file, synonym, moved.target, name);
            }
        } else if property == vocabulary::DEPRECATED {
            if !is_true(view, value) {
                self.plan.change(file, Change::Remove(item));
            }
        } else if let Some(moved) = self.moved.as_ref().filter(|it| it.moves(file, property, value))
        {
            let is_new = !statement.annotations.is_empty() || !moved.repeats_label(property, value);
            let axiom =
                view.terms().apply(Keyword::AnnotationAssertion, &[property, moved.target, value]);
            self.rewrite(file, item, statement, is_new.then_some(axiom));
        } else if let Some(text) =
            text.filter(|it| self.marks_definitions && !it.starts_with("OBSOLETE"))
            && is(MentionKind::Defined)
        {
            self.reword(file, item, [property, value], &format!("{OBSOLETE_DEFINITION}{text}"));
        }
    }

    fn reword(&mut self, file: &File, item: ItemId, [property, old]: [Term; 2], text: &str) {
        let new = with_text(self.view, old, text);
        if new != old {
            let axiom =
                self.view.terms().apply(Keyword::AnnotationAssertion, &[property, self.term, new]);
            self.plan.change(file, Change::Replace(item, axiom));
        }
    }

    fn mark(&mut self, home: &File) {
        let (view, term, terms) = (self.view, self.term, self.view.terms());
        // Once its uses are gone, nothing else would show its kind.
        for kind in view.project.kinds(term) {
            if !view.project.has(term, MentionKind::Declared(kind)) {
                self.plan.declare(home, term, kind);
            }
        }
        let items =
            |file| File::mentions(file, term, MentionKind::Deprecated).map(move |it| (file, it));
        let mut values =
            view.project.each_file().flat_map(items).filter_map(|(file, it)| file.assertion(it));
        if !values.any(|[_, _, value]| is_true(view, value)) {
            let yes =
                Node::Literal { lexical: "true", datatype: vocabulary::BOOLEAN, language: "" };
            self.plan.annotate(home, vocabulary::DEPRECATED, term, terms.intern(yes));
        }
        if let Some(successor) = self.how.successor() {
            self.plan.annotate(home, vocabulary::REPLACED_BY, term, successor);
        }
        if self.how.merge_target().is_some() {
            self.plan.annotate(home, terms.iri(OBSOLESCENCE_REASON), term, terms.iri(TERMS_MERGED));
        }
    }
}
