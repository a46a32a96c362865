//! `duplicate-axiom`: an axiom is stated twice, perhaps with its operands in another order.

use std::collections::hash_map::Entry;

use owl_lsp_ontology::{File, Fingerprint, MentionKind, Project};
use owl_lsp_syntax::{ItemId, SyntaxNode};
use owl_lsp_terms::{Term, Terms};
use rustc_hash::FxHashMap;

use super::lint::{FindingsByTerm, FixSite, Lint, TouchedTerm, WarningList};
use crate::codes::DiagnosticCode;
use crate::edits::{QuickFix, removal};
use crate::view::View;

#[derive(Default)]
pub struct DuplicateAxiom {
    /// Those of like axioms are under one of them, and those of annotations under their subject.
    findings: FindingsByTerm<Repetition>,
    shapes: AxiomsByShape,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Repetition {
    first: ItemId,
}

impl Lint for DuplicateAxiom {
    fn code(&self) -> DiagnosticCode {
        DiagnosticCode::DuplicateAxiom
    }

    fn start(&mut self, project: Project<'_>, terms: &mut Vec<Term>) {
        self.shapes = AxiomsByShape::of(project.focus(), terms);
    }

    fn check(&mut self, project: Project<'_>, touched: TouchedTerm<'_>) {
        let file = project.focus();
        match touched {
            TouchedTerm::Entity(subject, _) => {
                self.findings.set(subject, repeated_annotations(file, subject))
            }
            TouchedTerm::Axiom(axiom, _) => {
                let alike = self.shapes.update(file, axiom);
                for &outdated in alike.iter().chain([&axiom]) {
                    self.findings.set(outdated, Vec::new());
                }
                if let Some(&first) = alike.first() {
                    self.findings.set(first, repeated_axioms(file, &alike));
                }
            }
            TouchedTerm::Literal(_) => {}
        }
    }

    fn warn(&mut self, view: View<'_>, list: &mut WarningList<'_>) {
        let file = view.file();
        list.add(self.findings.iter(), |writer, item, Repetition { first }| {
            let line = file.text().line_of(file.span(first).start) + 1;
            let message = format!("this axiom is already stated on line {line}");
            let warning = writer.at(file.span(item), message);
            Some(warning.with_related(view.in_file(file.span(first)), "the same axiom".into()))
        });
    }

    fn fixes(&self, site: FixSite<'_>) -> Vec<QuickFix> {
        vec![QuickFix::new("Remove this duplicate", vec![removal(site.view.file(), site.item)])]
    }
}

/// Copies with different annotations are different axioms, and OBO files rely on that.
fn repeated_axioms(file: &File, alike: &[Term]) -> Vec<(ItemId, Repetition)> {
    let items = alike.iter().flat_map(|&axiom| file.mentions(axiom, MentionKind::Axiom));
    repeats(file, items.collect(), |item| {
        let annotations = item.children().filter(|child| child.is_annotation());
        let mut written: Vec<String> = annotations.map(|node| words(node)).collect();
        written.sort_unstable();
        written.concat()
    })
}

/// The annotation assertions about `subject` that are written twice.
fn repeated_annotations(file: &File, subject: Term) -> Vec<(ItemId, Repetition)> {
    repeats(file, file.lookalike_assertions(subject), |item| item.text().to_owned())
}

/// The node's text, whatever its layout.
fn words(node: SyntaxNode) -> String {
    let leaves = node.descendants().filter(|node| node.children().next().is_none());
    leaves.flat_map(|leaf| [leaf.text(), " "]).collect()
}

fn repeats(
    file: &File,
    items: Vec<ItemId>,
    key: impl Fn(SyntaxNode) -> String,
) -> Vec<(ItemId, Repetition)> {
    let (mut firsts, mut findings) = (FxHashMap::default(), Vec::new());
    if items.len() < 2 {
        return findings;
    }
    for item in file.in_order(items.into_iter()) {
        let Some(tree) = file.tree(item) else { continue };
        match firsts.entry(key(tree.root())) {
            Entry::Vacant(entry) => drop(entry.insert(item)),
            Entry::Occupied(first) => {
                findings.push((item, Repetition { first: *first.get() }));
            }
        }
    }
    findings
}

/// The file's axioms in which some order does not matter, by a hash that ignores that order.
#[derive(Default)]
struct AxiomsByShape(FxHashMap<u64, Vec<Term>>);

impl AxiomsByShape {
    /// Adds the axioms that share their shape to `suspects`.
    fn of(file: &File, suspects: &mut Vec<Term>) -> AxiomsByShape {
        let mut shapes = AxiomsByShape::default();
        for axiom in file.axioms() {
            let Some(shape) = shape(file.terms(), axiom) else { continue };
            let alike = shapes.0.entry(shape).or_default();
            if !alike.contains(&axiom) {
                alike.push(axiom);
                suspects.extend((alike.len() == 2).then_some(axiom));
            }
        }
        shapes
    }

    /// Notes whether the file still has `axiom`, and gives its axioms that differ only in order.
    fn update(&mut self, file: &File, axiom: Term) -> Vec<Term> {
        let present = file.has(axiom, MentionKind::Axiom).then_some(axiom);
        let Some(shape) = shape(file.terms(), axiom) else { return Vec::from_iter(present) };
        let mut alike = self.0.remove(&shape).unwrap_or_default();
        alike.retain(|&other| other != axiom);
        alike.extend(present);
        if !alike.is_empty() {
            self.0.insert(shape, alike.clone());
        }
        alike
    }
}

fn shape(terms: &Terms, axiom: Term) -> Option<u64> {
    let Fingerprint { hash, has_set } = Fingerprint::of(terms, axiom);
    has_set.then_some(hash)
}

#[cfg(test)]
mod tests {
    use crate::tests::{Fixture, check};

    #[test]
    fn a_duplicate_is_known_by_its_structure_and_removed_with_its_line() {
        for (first, second) in [
            ("SubClassOf(:A :B)", "SubClassOf( :A <http://example.org/zoo#B> )"),
            (
                "EquivalentClasses(:A ObjectUnionOf(:B :C))",
                "EquivalentClasses(ObjectUnionOf(:C :B) :A)",
            ),
            ("Declaration(Class(:A))", "Declaration(Class(:A))"),
            (
                "AnnotationAssertion(rdfs:label :A \"a\")",
                "AnnotationAssertion(rdfs:label :A \"a\")",
            ),
        ] {
            let carets = "^".repeat(second.len());
            let annotated = format!(
                "
{first}
  {second}
# {carets} duplicate-axiom: this axiom is already stated on line 5
# -> zoo.ofn:5 {first}: the same axiom
"
            );
            let text = check(Fixture::alone, &annotated).mended("Remove this duplicate");
            assert_eq!(text, Fixture::alone(first).text());
        }
    }

    #[test]
    fn the_order_of_a_subclass_axiom_and_its_annotations_matter() {
        check(
            Fixture::alone,
            r#"
SubClassOf(:A :B)
SubClassOf(:B :A)
SubClassOf(Annotation(rdfs:comment "why") :A :B)
"#,
        );
    }
}
