//! `multiple-labels` and `multiple-definitions`: the file gives one term two in one language, as
//! happens when two people take the same id.

use owl_lsp_ontology::{File, MentionKind, Project};
use owl_lsp_render::text::printable;
use owl_lsp_syntax::ItemId;
use owl_lsp_terms::{Node, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use super::lint::{FindingsByTerm, Lint, ProfileFault, TouchedTerm, WarningList};
use crate::codes::DiagnosticCode;
use crate::diagnostic::Diagnostic;
use crate::entities::assertions::{Annotation, quotation, value_span};
use crate::view::View;
use crate::words::LONGEST_NAME;

pub struct MultipleTexts {
    code: DiagnosticCode,
    role: MentionKind,
    noun: &'static str,
    findings: FindingsByTerm<SecondText>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct SecondText {
    entity: Term,
    first: ItemId,
}

impl MultipleTexts {
    pub fn labels() -> MultipleTexts {
        let (code, role) = (DiagnosticCode::MultipleLabels, MentionKind::Labelled);
        MultipleTexts { code, role, noun: "label", findings: FindingsByTerm::default() }
    }

    pub fn definitions() -> MultipleTexts {
        let (code, role) = (DiagnosticCode::MultipleDefinitions, MentionKind::Defined);
        MultipleTexts { code, role, noun: "definition", findings: FindingsByTerm::default() }
    }

    /// A test that parses nothing.
    fn is_suspect(&self, file: &File, entity: Term) -> bool {
        let shares_a_language = || {
            let mut languages = FxHashSet::default();
            file.labels(entity).any(|label| match file.terms().node(label) {
                Node::Literal { language, .. } => !languages.insert(or_english(language)),
                _ => false,
            })
        };
        file.mentions(entity, self.role).len() > 1
            && (self.role != MentionKind::Labelled || shares_a_language())
    }
}

impl Lint for MultipleTexts {
    fn code(&self) -> DiagnosticCode {
        self.code
    }

    fn reads_any_syntax(&self) -> bool {
        true
    }

    fn start(&mut self, project: Project<'_>, terms: &mut Vec<Term>) {
        let file = project.focus();
        let several = file.with_several(self.role).into_iter();
        terms.extend(several.filter(|&entity| self.is_suspect(file, entity)));
    }

    fn check(&mut self, project: Project<'_>, touched: TouchedTerm<'_>) {
        let (TouchedTerm::Entity(entity, _), file) = (touched, project.focus()) else { return };
        if !self.is_suspect(file, entity) {
            return self.findings.set(entity, Vec::new());
        }
        let items = file.in_order(file.mentions(entity, self.role));
        let texts: Vec<_> = items.into_iter().filter_map(|it| Annotation::read(file, it)).collect();
        let finding = |Rivals { first, later }| {
            (texts[later].item, SecondText { entity, first: texts[first].item })
        };
        self.findings.set(entity, rivals(&texts).into_iter().map(finding).collect());
    }

    fn warn(&mut self, view: View<'_>, list: &mut WarningList<'_>) {
        let (file, reported) = (view.file(), list.profile_faults);
        let due = self.findings.iter().filter(|(_, found)| {
            !reported.contains(&ProfileFault::SeveralTexts(self.code, found.entity))
        });
        list.add(due, |writer, item, SecondText { entity, first }| {
            let message = message(view, entity, self.noun, &quotation(file, first));
            let warning = writer.at(value_span(file, item), message);
            let first = view.in_file(value_span(file, first));
            let warning = warning.with_related(first, format!("its other {}", self.noun));
            Some(Diagnostic { entity: Some(entity), ..warning })
        });
    }
}

pub fn message(view: View<'_>, entity: Term, noun: &str, first: &str) -> String {
    format!("`{}` already has the {noun} {first}", printable(&view.id(entity), LONGEST_NAME))
}

/// Projects mix labels in English with those that name no language.
fn or_english(language: &str) -> &str {
    if language.is_empty() { "en" } else { language }
}

/// The positions of two annotations with one property and one language, but different texts.
pub struct Rivals {
    pub first: usize,
    pub later: usize,
}

/// Each later text counts once.
pub fn rivals<'a>(annotations: impl IntoIterator<Item = &'a Annotation<'a>>) -> Vec<Rivals> {
    let (mut firsts, mut seen, mut found) = (FxHashMap::default(), FxHashSet::default(), vec![]);
    for (later, annotation) in annotations.into_iter().enumerate() {
        let Some(literal) = annotation.literal() else { continue };
        let key = (annotation.property, or_english(&literal.language));
        let first = *firsts.entry(key).or_insert(later);
        if seen.insert((key, &literal.text)) && first != later {
            found.push(Rivals { first, later });
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use crate::tests::{Fixture, check};

    #[test]
    fn a_second_label_or_definition_in_one_language_is_reported() {
        check(
            Fixture::alone,
            r#"
AnnotationAssertion(rdfs:label :A "ant")
AnnotationAssertion(obo:IAO_0000115 :A "Small.")
AnnotationAssertion(rdfs:label :A "bee"@en)
#                                 ^^^^^^^^ multiple-labels: `:A` already has the label “ant”
#                                 -> zoo.ofn:5 "ant": its other label
AnnotationAssertion(obo:IAO_0000115 :A "Busy.")
#                                      ^^^^^^^ multiple-definitions: `:A` already has the definition “Small.”
#                                      -> zoo.ofn:6 "Small.": its other definition
"#,
        );
    }

    #[test]
    fn another_language_property_or_file_and_the_same_text_are_no_rivals() {
        check(
            Fixture::importing,
            r#"
AnnotationAssertion(rdfs:label :A "ant")
AnnotationAssertion(rdfs:label :A "ant"@en)
AnnotationAssertion(rdfs:label :A "Ameise"@de)
AnnotationAssertion(<http://www.w3.org/2004/02/skos/core#prefLabel> :A "Ant")
AnnotationAssertion(obo:IAO_0000115 :A "Small.")
AnnotationAssertion(Annotation(oio:hasDbXref "PMID:1") obo:IAO_0000115 :A "Small.")
AnnotationAssertion(<http://www.w3.org/2004/02/skos/core#definition> :A "Tiny.")
AnnotationAssertion(rdfs:label obo:GO_0000001 "living cell")
"#,
        );
    }

    #[test]
    fn a_reused_id_shows_in_obo_and_in_turtle() {
        check(
            Fixture::text_alone,
            "
[Term]
id: ZOO:1
name: ant
[Term]
id: ZOO:1
name: bee
#     ^^^ multiple-labels: `ZOO:1` already has the label “ant”
#     -> zoo.ofn:3 ant: its other label
",
        );
        check(
            Fixture::text_alone,
            r#"
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
<urn:a> rdfs:label "ant", "bee" .
#                         ^^^^^ multiple-labels: `<urn:a>` already has the label “ant”
#                         -> zoo.ofn:2 "ant": its other label
"#,
        );
    }
}
