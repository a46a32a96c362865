//! The fixes of the profile's findings, but for the uses of deprecated terms.

use owl_lsp_ontology::File;
use owl_lsp_readers::Syntax;
use owl_lsp_readers::editing::Naming;
use owl_lsp_syntax::{ItemId, Span, quote};
use owl_lsp_terms::vocabulary::{BOOLEAN, DEPRECATED, LABEL};
use owl_lsp_terms::{Keyword, Node, Term};

use super::iris::corrected;
use super::obsoletion::OBSOLETE;
use super::values::{is_prefixed_id, trimmed};
use super::vocabulary::{SUBSET_PROPERTY, SYNONYM_TYPE_PROPERTY};
use crate::changes::Change;
use crate::codes::DiagnosticCode;
use crate::edits::{FileEdits, QuickFix, Replacement};
use crate::entities::assertions::{annotations_of, value_span};
use crate::entities::occurrences::replace;
use crate::entities::successors::CONSIDER;
use crate::lints::remedy::{Remedy, quick_fixes};
use crate::view::View;

/// Of the finding with this code about `entity`, at `span` of the view's file.
pub fn fixes(view: View<'_>, code: DiagnosticCode, entity: Term, span: Span) -> Vec<QuickFix> {
    use DiagnosticCode::*;
    let remedies = match code {
        InvalidEntityUri => return Vec::from_iter(correct_iri(view, entity)),
        MissingSubsetDeclaration => return declare(view, entity, "subset", SUBSET_PROPERTY),
        MissingSynonymtypeDeclaration => {
            return declare(view, entity, "synonym type", SYNONYM_TYPE_PROPERTY);
        }
        _ => Assertion::at(view, entity, span).map_or_else(Vec::new, |it| it.remedies(code)),
    };
    quick_fixes(view, remedies)
}

/// The annotation assertion whose value a finding marks.
#[derive(Clone, Copy)]
struct Assertion<'a> {
    view: View<'a>,
    item: ItemId,
    property: Term,
    subject: Term,
    value: Term,
}

impl<'a> Assertion<'a> {
    fn at(view: View<'a>, entity: Term, span: Span) -> Option<Assertion<'a>> {
        let mut items = annotations_of(view.file(), entity).map(|annotation| annotation.item);
        let item = items.find(|&item| value_span(view.file(), item) == span)?;
        let [property, subject, value] = view.file().assertion(item)?;
        Some(Assertion { view, item, property, subject, value })
    }

    fn remedies(self, code: DiagnosticCode) -> Vec<Remedy> {
        use DiagnosticCode::*;
        let terms = self.view.terms();
        let text = match terms.node(self.value) {
            Node::Literal { lexical, .. } => lexical,
            _ => "",
        };
        let removal = || vec![Change::Remove(self.item)];
        let reword = |title: &str, text: &str| vec![Remedy::obvious(title, self.with_text(text))];
        match code {
            LabelWhitespace | AnnotationWhitespace if trimmed(text).is_empty() => {
                vec![Remedy::obvious("Remove this empty annotation", removal())]
            }
            LabelWhitespace | AnnotationWhitespace => {
                reword("Remove the white space around it", trimmed(text))
            }
            LabelFormatting => {
                let words: Vec<_> = text.split_ascii_whitespace().collect();
                reword("Put single spaces between its words", &words.join(" "))
            }
            InvalidXref => {
                let id = text.split_once(':').map(|(a, b)| [trimmed(a), trimmed(b)].join(":"));
                let id = id.filter(|id| is_prefixed_id(id));
                id.map_or_else(Vec::new, |id| reword("Remove the space from the id", &id))
            }
            LowercaseDefinition => capitalized(trimmed(text))
                .map_or_else(Vec::new, |text| reword("Start it with a capital letter", &text)),
            MissingObsoleteLabel => {
                reword("Start the label with “obsolete”", &format!("{OBSOLETE} {text}"))
            }
            DeprecatedBooleanDatatype => {
                let value = match &*trimmed(text).to_ascii_lowercase() {
                    "true" | "1" => self.boolean("true"),
                    "false" | "0" => self.boolean("false"),
                    _ => return Vec::new(),
                };
                vec![Remedy::obvious("Make it a boolean", self.restated(self.property, value))]
            }
            MisusedObsoleteLabel => {
                let rest = text.get(OBSOLETE.len()..).unwrap_or_default();
                let label = rest.trim_start_matches([' ', '_', ':', '.']);
                let has_marker = !label.is_empty() && label.len() < rest.len();
                let unmark =
                    || Remedy::possible("Drop “obsolete” from the label", self.with_text(label));
                [self.deprecation()].into_iter().chain(has_marker.then(unmark)).collect()
            }
            MisusedReplacedBy => {
                vec![self.deprecation(), Remedy::possible("Remove the replacement", removal())]
            }
            MultipleReplacedBy => {
                let changes = self.restated(terms.iri(CONSIDER), self.value);
                vec![Remedy::possible("Make it a term to consider", changes)]
            }
            DuplicateExactSynonym | DuplicateLabelSynonym | DuplicateScopedSynonym
                if self.property != LABEL =>
            {
                vec![Remedy::possible("Remove this synonym", removal())]
            }
            _ => Vec::new(),
        }
    }

    fn with_text(self, lexical: &str) -> Vec<Change> {
        let terms = self.view.terms();
        let Node::Literal { datatype, language, .. } = terms.node(self.value) else {
            return Vec::new();
        };
        self.restated(self.property, terms.intern(Node::Literal { lexical, datatype, language }))
    }

    fn restated(self, property: Term, value: Term) -> Vec<Change> {
        vec![Change::Replace(self.item, assertion(self.view, [property, self.subject, value]))]
    }

    fn boolean(self, lexical: &str) -> Term {
        self.view.terms().intern(Node::Literal { lexical, datatype: BOOLEAN, language: "" })
    }

    fn deprecation(self) -> Remedy {
        let axiom = assertion(self.view, [DEPRECATED, self.subject, self.boolean("true")]);
        let flags = annotations_of(self.view.file(), self.subject);
        let denials =
            flags.filter(|it| it.property == DEPRECATED).map(|it| Change::Remove(it.item));
        let changes = denials.chain([Change::Add(axiom.into())]).collect();
        Remedy::possible("Mark the term as deprecated", changes)
    }
}

fn assertion(view: View<'_>, parts: [Term; 3]) -> Term {
    view.terms().apply(Keyword::AnnotationAssertion, &parts)
}

/// Nothing if the first word may be a symbol, as `mRNA` and `x` are.
fn capitalized(text: &str) -> Option<String> {
    let word = text.split([' ', ',']).next()?;
    let is_plain = word.chars().all(|it| it.is_ascii_lowercase() || it == '-');
    let (first, rest) = text.split_at_checked(1).filter(|_| is_plain && !word.starts_with('-'))?;
    (word.len() > 1 || word == "a").then(|| first.to_ascii_uppercase() + rest)
}

fn declare(view: View<'_>, entity: Term, noun: &str, parent: &str) -> Vec<QuickFix> {
    let (title, terms) = (format!("Declare it as a {noun}"), view.terms());
    let parent = terms.iri(parent);
    if view.file().syntax() == Syntax::Obo {
        let edit = header_clause(view.file(), entity, noun.replace(' ', "") + "def", parent);
        let fix = |edit| QuickFix { preferred: true, ..QuickFix::new(title, vec![edit]) };
        return Vec::from_iter(edit.map(fix));
    }
    let axiom = terms.apply(Keyword::SubAnnotationPropertyOf, &[entity, parent]);
    quick_fixes(view, vec![Remedy::obvious(title, vec![Change::Add(axiom.into())])])
}

/// A `subsetdef` or a `synonymtypedef`, which is two axioms in one line. It goes before the first
/// of its kind, else before the ontology's id.
fn header_clause(file: &File, entity: Term, tag: String, parent: Term) -> Option<Replacement> {
    let (text, source) = (file.text(), file.source_text());
    let id = Naming::new(&source, Vec::new())?.written(entity).filter(|_| !file.is_being_read())?;
    let line_at = |span: Span| text.line_span(text.line_of(span.start));
    let lines = file.all_mentions(parent).map(|item| line_at(file.span(item)));
    let first = lines.filter(|&line| text.slice(line).starts_with(&tag)).min();
    let start = first.unwrap_or_else(|| line_at(file.header_span())).start;
    Some(Replacement::insert(start, format!("{tag}: {id} {}{}", quote(&id), text.line_break())))
}

/// In all of the user's files, or not at all.
fn correct_iri(view: View<'_>, entity: Term) -> Option<QuickFix> {
    let iri = corrected(view.iri(entity))?;
    let mut fix =
        QuickFix::new("Change it to the OBO IRI", replace(view.file(), entity, &iri).ok()?);
    for file in view.project.other_files() {
        if view.is_own(file.id()) && file.all_mentions(entity).next().is_some() {
            let replacements = replace(file, entity, &iri).ok()?;
            fix.other_files.push(FileEdits { file: file.id(), replacements });
        }
    }
    Some(QuickFix { preferred: true, ..fix })
}
