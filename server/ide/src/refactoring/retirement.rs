//! Obsoleting a term by the OBO Foundry's rules, and merging it into another. Both leave it with
//! its id, an obsolete label and no logic.

use owl_lsp_ontology::{File, Fingerprint, MentionKind};
use owl_lsp_readers::editing::is_editable;
use owl_lsp_syntax::ItemId;
use owl_lsp_terms::vocabulary::{self, is_built_in, local_name};
use owl_lsp_terms::{Keyword, Node, Term};
use rustc_hash::FxHashSet;

use super::conventions::{
    OBSOLETE_DEFINITION, is_obo_project, maintained_files, marks_obsolete_definitions,
};
use super::plan::{DroppedUse, Plan, Refactoring, is_maintained, require_editable};
use super::substitution::{is_disjointness, is_pairwise, substituted, substituted_within, without};
use crate::changes::{AnnotatedAxiom, Change, editor};
use crate::entities::assertions::{annotations_of, is_about_annotation_property};
use crate::view::View;
use crate::words::count;

const OBSOLESCENCE_REASON: &str = "http://purl.obolibrary.org/obo/IAO_0000231";
const TERMS_MERGED: &str = "http://purl.obolibrary.org/obo/IAO_0000227";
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
pub(super) fn home_of(view: View<'_>, term: Term) -> Option<&File> {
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
    for file in view.project.each_file() {
        if is_maintained(view, file) && is_editable(file.syntax()) {
            retiree.change_file(file)?;
        } else {
            retiree.report_uses_in(file);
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
    retiree.plan.finish(title, Some(term))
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
    /// The successor's labels and synonyms, in lower case.
    names: FxHashSet<String>,
    marks_definitions: bool,
    is_obo: bool,
}

impl<'a> Retiree<'a> {
    fn new(view: View<'a>, term: Term, how: Retirement) -> Retiree<'a> {
        let (mut stated, mut names) = (FxHashSet::default(), FxHashSet::default());
        for (successor, file) in
            view.project.each_file().filter_map(|it| Some((how.successor()?, it)))
        {
            for item in file.all_mentions(successor) {
                let Some(AnnotatedAxiom { axiom, .. }) = file.statement(item) else { continue };
                stated.insert(Fingerprint::of(view.terms(), axiom).hash);
            }
            let naming = [MentionKind::Labelled, MentionKind::GivenSynonym];
            let items = naming.into_iter().flat_map(|role| file.mentions(successor, role));
            let values = items.filter_map(|item| Some(file.assertion(item)?[2]));
            names.extend(values.filter_map(|it| Some(text_of(view, it)?.to_lowercase())));
        }
        let (marks_definitions, is_obo) = (marks_obsolete_definitions(view), is_obo_project(view));
        Retiree { view, term, how, plan: Plan::new(view), stated, names, marks_definitions, is_obo }
    }

    fn report_uses_in(&mut self, file: &File) {
        let is_logical = |&item: &ItemId| {
            let axiom = file.axiom(item).and_then(|it| self.view.terms().applied(it));
            axiom.is_some_and(|(keyword, _)| keyword.is_logical_axiom())
        };
        let uses = file.in_order(file.all_mentions(self.term).filter(is_logical)).len();
        if uses > 0 {
            let (name, axioms) = (self.view.mention(self.term), count(uses, "axiom", "axioms"));
            let warning =
                format!("{name} stays in {axioms} of {}, which is not edited.", file.name());
            self.plan.warnings.push(warning);
        }
    }

    fn change_file(&mut self, file: &'a File) -> Result<(), String> {
        let items = file.in_order(file.all_mentions(self.term));
        if items.is_empty() {
            return Ok(());
        }
        let editor = editor(self.view.project, file)?;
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
                    self.axiom(file, item, statement);
                }
                Some(_) => self.reference(file, item, statement),
            }
        }
        Ok(())
    }

    fn axiom(&mut self, file: &File, item: ItemId, statement: AnnotatedAxiom) {
        let (view, term, axiom) = (self.view, self.term, statement.axiom);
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
                self.plan.dropped.push(DroppedUse { axiom, is_whole: rest.is_none() });
                rest
            }
        };
        let parts_them = is_disjointness(keyword) || keyword == Keyword::DisjointUnion;
        let has_both = |target| operands.contains(&term) && operands.contains(&target);
        if parts_them && self.how.merge_target().is_some_and(has_both) {
            let text = view.with_notation(|notation| notation.manchester(axiom));
            self.plan
                .objections
                .push(format!("The two are stated to differ: {}", crate::shorten(&text, 200)));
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
        let (view, target) = (self.view, self.how.merge_target());
        let is = |role| file.mentions(self.term, role).any(|it| it == item);
        let text = text_of(view, value);
        if let Some(label) = text.filter(|_| is(MentionKind::Labelled)) {
            let plain = without_obsolete_mark(label);
            self.reword(file, item, [property, value], &format!("obsolete {plain}"));
            if let Some(target) = target.filter(|_| self.names.insert(plain.to_lowercase())) {
                let synonym = if self.is_obo {
                    vocabulary::RELATED_SYNONYM
                } else {
                    vocabulary::ALTERNATIVE_LABEL
                };
                self.plan.annotate(file, synonym, target, with_text(view, value, plain));
            }
        } else if property == vocabulary::DEPRECATED {
            if !is_true(view, value) {
                self.plan.change(file, Change::Remove(item));
            }
        } else if let Some(target) = target.filter(|&it| self.moves(property, value, it)) {
            let is_new = !is(MentionKind::GivenSynonym)
                || text.is_none_or(|text| self.names.insert(text.to_lowercase()));
            let moved =
                view.terms().apply(Keyword::AnnotationAssertion, &[property, target, value]);
            self.rewrite(file, item, statement, is_new.then_some(moved));
        } else if let Some(text) =
            text.filter(|it| self.marks_definitions && !it.starts_with("OBSOLETE"))
            && is(MentionKind::Defined)
        {
            self.reword(file, item, [property, value], &format!("{OBSOLETE_DEFINITION}{text}"));
        }
    }

    /// A term has one definition, and in OBO one comment, so the target's own stays the only one.
    fn moves(&self, property: Term, value: Term, target: Term) -> bool {
        use vocabulary::{COMMENT, OBO_DEFINITION, SKOS_DEFINITION};
        let project = self.view.project;
        let mut own = project.each_file().flat_map(|file| annotations_of(file, target));
        match property {
            _ if value == target
                || RECORD_KEEPING.contains(&local_name(self.view.iri(property))) =>
            {
                false
            }
            OBO_DEFINITION | SKOS_DEFINITION => !project.has(target, MentionKind::Defined),
            COMMENT if self.is_obo => own.all(|it| it.property != COMMENT),
            _ => true,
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

fn text_of(view: View<'_>, value: Term) -> Option<&str> {
    if let Node::Literal { lexical, .. } = view.terms().node(value) { Some(lexical) } else { None }
}

/// In the same language.
fn with_text(view: View<'_>, literal: Term, lexical: &str) -> Term {
    let Node::Literal { datatype, language, .. } = view.terms().node(literal) else {
        return literal;
    };
    view.terms().intern(Node::Literal { lexical, datatype, language })
}

fn is_true(view: View<'_>, value: Term) -> bool {
    matches!(
        view.terms().node(value),
        Node::Literal { lexical: "true", datatype: vocabulary::BOOLEAN, .. }
    )
}

fn without_obsolete_mark(label: &str) -> &str {
    const MARK: &str = "obsolete";
    let rest =
        label.split_at_checked(MARK.len()).filter(|(start, _)| start.eq_ignore_ascii_case(MARK));
    let rest = rest.and_then(|(_, rest)| rest.strip_prefix([' ', '_', ':', '.']));
    rest.unwrap_or(label).trim_start()
}
