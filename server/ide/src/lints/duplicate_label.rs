//! `duplicate-label`: two entities of one kind have the same label.

use owl_lsp_ontology::{File, MentionKind, Project};
use owl_lsp_render::text::printable;
use owl_lsp_syntax::{ItemId, excerpt};
use owl_lsp_terms::vocabulary::{PLAIN_LITERAL, STRING};
use owl_lsp_terms::{Node, Term};
use rustc_hash::FxHashMap;

use super::lint::{FindingsByTerm, Lint, ProfileFault, ProjectItem, TouchedTerm, WarningList};
use crate::codes::DiagnosticCode;
use crate::view::View;

const LONGEST_LABEL: usize = 80;

#[derive(Default)]
pub struct DuplicateLabel(FindingsByTerm<FirstHolder>);

/// The entity that had the label first, and the item that gave it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct FirstHolder {
    entity: Term,
    place: ProjectItem,
}

impl Lint for DuplicateLabel {
    fn code(&self) -> DiagnosticCode {
        DiagnosticCode::DuplicateLabel
    }

    fn start(&mut self, project: Project<'_>, terms: &mut Vec<Term>) {
        let labels = project.each_file().flat_map(File::label_texts);
        for label in labels.filter(|&label| has_language(project, label)) {
            terms.extend(twin(project, label).iter().flat_map(|&twin| [twin, label]));
        }
    }

    /// Whether two labels clash also depends on their entities, and on the label's other spelling.
    fn add_dependents(&self, project: Project<'_>, touched: &mut Vec<Term>) {
        let labels = |&term: &Term| project.each_file().flat_map(move |file| file.labels(term));
        touched.extend(touched.iter().flat_map(labels).collect::<Vec<_>>());
        touched.extend(touched.iter().filter_map(|&term| twin(project, term)).collect::<Vec<_>>());
    }

    fn check(&mut self, project: Project<'_>, touched: TouchedTerm<'_>) {
        if let TouchedTerm::Literal(label) = touched {
            self.0.set(label, later_uses(project, label));
        }
    }

    fn warn(&mut self, view: View<'_>, list: &mut WarningList<'_>) {
        let (linted, reported) = (view.file(), list.profile_faults);
        let due = |&(item, _): &_| !reported.contains(&ProfileFault::SharedLabel(item));
        list.add(self.0.iter().filter(due), |writer, item, first| {
            let tree = linted.tree(item);
            let literal = tree.as_ref().and_then(|tree| tree.root().children().last());
            let span = literal.map_or_else(|| linted.span(item), |literal| literal.span());
            let label = literal.and_then(|literal| literal.lexical_form()).unwrap_or_default();
            let (label, id) = (printable(&label, LONGEST_LABEL), excerpt(&view.id(first.entity)));
            let warning = writer.at(span, format!("“{label}” is also the label of `{id}`"));
            let other = first.place.locate(view, first.entity);
            Some(warning.with_related(other, "the same label".into()))
        });
    }
}

fn has_language(project: Project<'_>, label: Term) -> bool {
    matches!(project.terms().node(label), Node::Literal { language, .. } if !language.is_empty())
}

/// `"cell"` for `"cell"@en`, and the other way round, since projects mix the two.
fn twin(project: Project<'_>, label: Term) -> Option<Term> {
    project.terms().find(match project.terms().node(label) {
        Node::Literal { lexical, datatype: STRING, .. } => {
            Node::Literal { lexical, datatype: PLAIN_LITERAL, language: "en" }
        }
        Node::Literal { lexical, language: "en", .. } => {
            Node::Literal { lexical, datatype: STRING, language: "" }
        }
        _ => return None,
    })
}

/// The file's uses of `label` for an entity, where an import or an earlier line gave it to another
/// of the same kind. Deprecated terms often keep the label of their successor.
fn later_uses(project: Project<'_>, label: Term) -> Vec<(ItemId, FirstHolder)> {
    let (linted, mut findings) = (project.focus(), Vec::new());
    let spellings = [Some(label), twin(project, label)];
    let items = |file| {
        spellings
            .into_iter()
            .flatten()
            .flat_map(move |text| File::mentions(file, text, MentionKind::LabelText))
    };
    if !linted.has(label, MentionKind::LabelText)
        || project.each_file().flat_map(items).nth(1).is_none()
    {
        return findings;
    }
    let mut holders = FxHashMap::default();
    for file in project.other_files().chain([linted]) {
        for item in file.in_order(items(file)) {
            let Some([_, entity, text]) = file.assertion(item) else { continue };
            if project.is_deprecated(entity) {
                continue;
            }
            let kind = project.kinds(entity).next();
            let place = ProjectItem { file: file.id(), item };
            let first = *holders.entry(kind).or_insert(FirstHolder { entity, place });
            if first.entity != entity && file.id() == linted.id() && text == label {
                findings.push((item, first));
            }
        }
    }
    findings
}

#[cfg(test)]
mod tests {
    use crate::tests::{Fixture, check};

    #[test]
    fn a_label_without_a_language_counts_as_english() {
        for label in [r#""cell"@en"#, r#""cell"^^xsd:string"#] {
            let carets = "^".repeat(label.len());
            let annotated = format!(
                "
Declaration(Class(:A))
AnnotationAssertion(rdfs:label :A {label})
#                                 {carets} duplicate-label: “cell” is also the label of \
                                  `obo:GO_0000001`
#                                 -> terms.ofn:9 obo:GO_0000001: the same label
"
            );
            check(Fixture::importing, &annotated);
        }
    }

    #[test]
    fn another_language_a_deprecated_holder_or_another_kind_is_no_clash() {
        check(
            Fixture::importing,
            r#"
Declaration(Class(:A))
AnnotationAssertion(rdfs:label :A "cell"@fr)
AnnotationAssertion(rdfs:label :A "cell wall")
Declaration(Class(:B))
AnnotationAssertion(rdfs:label :B "part of")
"#,
        );
    }
}
