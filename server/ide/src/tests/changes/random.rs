//! Random changes to generated and real files. A fresh reading must find just what was asked for.

use std::collections::BTreeMap;

use fastrand::Rng;
use owl_lsp_ontology::{File, MentionKind};
use owl_lsp_readers::Syntax;
use owl_lsp_syntax::ItemId;
use owl_lsp_terms::{EntityKind, Keyword, Node, Term, Terms};
use owl_lsp_test_support::generator::{PORTABLE, random_ontology};
use owl_lsp_test_support::{corpus, seeds};

use super::generated::{OF_OBO, axioms_in, generated, random_changes};
use crate::changes::{AnnotatedAxiom, Change, Replacement, editor};
use crate::editing::completion::complete;
use crate::editing::rename::rename;
use crate::tests::Fixture;

/// Text that is the same for statements that differ only in the order of their sets.
fn canonical(terms: &Terms, term: Term) -> String {
    let Node::Apply(keyword, arguments) = terms.node(term) else {
        return match terms.node(term) {
            Node::Anonymous { .. } => "_".to_owned(),
            Node::Literal { lexical, datatype, language } => {
                format!("{lexical:?}@{language}^{}", canonical(terms, datatype))
            }
            other => format!("{other:?}"),
        };
    };
    let (name, mut parts) =
        (keyword.as_str(), Vec::from_iter(arguments.iter().map(|&it| canonical(terms, it))));
    let is_set = ["IntersectionOf", "UnionOf", "OneOf", "Equivalent", "SameIndividual"]
        .iter()
        .any(|it| name.contains(it));
    let length = parts.len();
    match keyword {
        Keyword::DisjointUnion | Keyword::DatatypeRestriction => parts[1..].sort(),
        Keyword::Annotation => parts[..length - 2].sort(),
        _ if name.contains("Cardinality") => {
            parts.retain(|it| !it.ends_with("owl#Thing\")") || it.contains('['))
        }
        Keyword::List | Keyword::InverseObjectProperties | Keyword::DifferentIndividuals => {
            parts.sort()
        }
        _ if is_set || name.starts_with("Disjoint") => parts.sort(),
        _ => {}
    }
    if is_set || keyword == Keyword::List {
        parts.dedup();
    }
    match &parts[..] {
        [only] if name.contains("IntersectionOf") || name.contains("UnionOf") => only.clone(),
        _ => format!("{name}[{}]", parts.join(" ")),
    }
}

type Counts = BTreeMap<(String, Vec<String>), usize>;

/// Without what the syntax adds by itself.
fn counted(file: &File, statements: impl Iterator<Item = AnnotatedAxiom>) -> Counts {
    let mut counts = Counts::new();
    for statement in statements {
        let mut annotations =
            Vec::from_iter(statement.annotations.iter().map(|&it| canonical(file.terms(), it)));
        annotations.sort();
        annotations.dedup();
        *counts.entry((canonical(file.terms(), statement.axiom), annotations)).or_default() += 1;
    }
    if file.syntax() == Syntax::Turtle {
        let annotated =
            Vec::from_iter(counts.keys().filter(|it| !it.1.is_empty()).map(|it| it.0.clone()));
        annotated.into_iter().for_each(|axiom| _ = counts.remove(&(axiom, Vec::new())));
        counts.iter_mut().filter(|(key, _)| key.1.is_empty()).for_each(|(_, count)| *count = 1);
    }
    counts
}

#[derive(Default)]
struct Tally {
    made: usize,
    refusals: Vec<String>,
}

impl Tally {
    /// Gives the edited text.
    fn change(&mut self, text: String, stock: &str, dice: &mut Rng, case: &str) -> String {
        let before = Fixture::with_files(&text, &[]);
        let (project, file) = (before.view().project, before.view().file());
        let old_editor = editor(project, file).unwrap();
        let changes = random_changes(file, &old_editor, &axioms_in(file, stock), dice);
        let edits = match old_editor.edits(&changes) {
            Ok(edits) => edits,
            Err(reason) => {
                self.refusals.push(format!("{case}: {reason}"));
                return text;
            }
        };
        self.made += 1;
        let written = file.items().filter(|&item| !old_editor.is_implied(item));
        let mut kept: BTreeMap<_, _> =
            written.filter_map(|it| Some((it, file.statement(it)?))).collect();
        let mut added = Vec::new();
        for change in &changes {
            match change {
                Change::Remove(item) | Change::CommentOut(item) => _ = kept.remove(item),
                Change::Replace(item, axiom) | Change::ReplaceInPlace(item, axiom) => {
                    let old = file.statement(*item).unwrap();
                    if old.axiom != *axiom {
                        kept.remove(item);
                        added.push(AnnotatedAxiom { axiom: *axiom, ..old });
                    }
                }
                Change::Add(statement) => added.push(statement.clone()),
            }
        }
        let least = counted(file, kept.values().cloned().chain(added.clone()));
        let edited = with_edits(text, &edits);
        assert!(edits.is_sorted_by(|a, b| a.span.end < b.span.start), "{case}");

        let after = Fixture::with_files(&edited, &[]);
        let (fresh, fresh_editor) =
            (after.view().file(), editor(after.view().project, after.view().file()).unwrap());
        let found = |is_wanted: &dyn Fn(ItemId) -> bool| {
            counted(
                fresh,
                fresh.items().filter(|&it| is_wanted(it)).filter_map(|it| fresh.statement(it)),
            )
        };
        let (all, written, asked) = (
            found(&|_| true),
            found(&|it| !fresh_editor.is_implied(it)),
            counted(file, added.into_iter()),
        );
        for (statement, &count) in &least {
            // What is there already is not stated again.
            let fewest = count.saturating_sub(asked.get(statement).copied().unwrap_or(0)).max(1);
            assert!(
                all.get(statement).is_some_and(|&it| it >= fewest),
                "{case}: lost {statement:?}\n{edits:#?}"
            );
        }
        for (statement, count) in &written {
            let has_new_frame = matches!(file.syntax(), Syntax::Obo | Syntax::Manchester)
                && statement.0.starts_with("Declaration");
            assert!(
                has_new_frame || least.get(statement) >= Some(count),
                "{case}: gained {statement:?}\n{edits:#?}"
            );
        }
        assert_eq!(fresh.syntax(), file.syntax(), "{case}");
        assert!(
            fresh.problems().len() <= file.problems().len(),
            "{case}: {:#?}\n{edits:#?}",
            fresh.problems()
        );
        edited
    }

    #[track_caller]
    fn has_made(&self, percent: usize) {
        let all = self.made + self.refusals.len();
        eprintln!("made {} of {all} lists of changes\n{}", self.made, self.refusals.join("\n"));
        assert!(100 * self.made >= percent * all);
    }
}

fn change_generated_files(syntax: Syntax, percent: usize) {
    let (mut tally, grammar) =
        (Tally::default(), if syntax == Syntax::Obo { OF_OBO } else { PORTABLE });
    for seed in seeds(40) {
        let (mut dice, Some(mut text)) = (Rng::with_seed(seed), generated(syntax, seed)) else {
            tally.refusals.push(format!("seed {seed}: no file"));
            continue;
        };
        for round in 0..if syntax == Syntax::Obo { 12 } else { 5 } {
            let stock = random_ontology(dice.u64(..), &[grammar], 6);
            text = tally.change(text, &stock, &mut dice, &format!("seed {seed}, round {round}"));
        }
    }
    tally.has_made(percent);
}

#[test]
fn generated_functional_syntax_changes_as_asked() {
    change_generated_files(Syntax::Functional, 95);
}

#[test]
fn generated_turtle_changes_as_asked() {
    change_generated_files(Syntax::Turtle, 90);
}

#[test]
fn generated_obo_changes_as_asked() {
    change_generated_files(Syntax::Obo, 60);
}

#[test]
fn generated_manchester_syntax_changes_as_asked() {
    change_generated_files(Syntax::Manchester, 85);
}

#[test]
fn real_files_change_as_asked() {
    let (Some(wild), Some(real)) = (corpus::folder("wild"), corpus::folder("real")) else { return };
    let mut tally = Tally::default();
    for path in [
        real.join("pizza.ofn"),
        wild.join("gist/ontologies/gistCore.ttl"),
        wild.join("ssn/ssn/integrated/ssn.ttl"),
        wild.join("sweet3/src/realmCryo.ttl"),
        wild.join("cco/src/cco-imports/bfo-core.ttl"),
        wild.join("po/imports/ro_import.obo"),
        wild.join("zfa-edit/src/ontology/imports/ro_import.obo"),
        wild.join("oeo/src/ontology/edits/oeo-shared.omn"),
        wild.join("oeo/src/ontology/edits/oeo-shared-axioms.omn"),
    ] {
        // A fixture takes `$` for its cursor.
        let mut text = corpus::read(&path).replace('$', "S");
        for seed in seeds(8) {
            text = tally.change(
                text,
                "",
                &mut Rng::with_seed(seed),
                &format!("{}, seed {seed}", path.display()),
            );
        }
    }
    tally.has_made(80);
}

#[test]
fn no_request_panics_on_a_damaged_file() {
    const DEBRIS: [&str; 14] =
        ["\"", "'", "[", "]", "(", ")", ";", ",", " .", "\n", "é", "#", "{", "\\"];
    for seed in seeds(60) {
        let (mut dice, syntax) = (
            Rng::with_seed(seed),
            [Syntax::Turtle, Syntax::Obo, Syntax::Manchester][seed as usize % 3],
        );
        let Some(mut text) = generated(syntax, seed / 3) else { continue };
        for _ in 0..dice.usize(1..6) {
            let start = text.floor_char_boundary(dice.usize(40..=text.len().max(40)));
            let end = text.floor_char_boundary(start + dice.usize(..8));
            text.replace_range(start..end, dice.choice(DEBRIS).unwrap());
        }
        let fixture = Fixture::with_files(&text, &[]);
        let (view, file, mut spans) = (fixture.view(), fixture.view().file(), Vec::new());
        let stock = axioms_in(
            file,
            &random_ontology(seed, &[if syntax == Syntax::Obo { OF_OBO } else { PORTABLE }], 6),
        );
        for _ in 0..10 {
            let edits = editor(view.project, file)
                .and_then(|it| it.edits(&random_changes(file, &it, &stock, &mut dice)));
            spans.extend(edits.into_iter().flatten().map(|edit| edit.span));
            let offset = text.floor_char_boundary(dice.usize(..=text.len()));
            let nearby = (offset..offset + 10).map(|it| text.floor_char_boundary(it));
            spans.extend(nearby.map(|it| complete(view, it).typed));
            let renamed = rename(view, &[file], offset, "New").into_iter().flat_map(|it| it.edits);
            spans.extend(renamed.flat_map(|it| it.replacements).map(|edit| edit.span));
        }
        assert!(spans.iter().all(|span| text.get(span.range()).is_some()), "seed {seed}");
    }
}

#[test]
fn terms_that_are_removed_and_added_again_leave_a_file_of_the_owl_api_as_it_was() {
    let (Some(wild), Some(projects)) = (corpus::folder("wild"), corpus::folder("projects")) else {
        return;
    };
    for path in [
        projects.join("ro/src/ontology/ro-edit.owl"),
        wild.join("emmo/disciplines/materials.ttl"),
        wild.join("envo-obo/envo.obo"),
    ] {
        let text = corpus::read(&path).replace('$', "S").replace("^^xsd:string", "");
        let mut fixture = Fixture::with_files(&text, &[]);
        let (project, file) = (fixture.view().project, fixture.view().file());
        let subject = |item| match file.terms().applied(file.statement(item)?.axiom)? {
            (Keyword::Declaration, &[entity]) => file.terms().applied(entity)?.1.first().copied(),
            (Keyword::AnnotationAssertion, arguments) => Some(arguments[1]),
            (_, &[first, _]) => Some(first),
            _ => None,
        };
        let is_class = |&it: &Term| {
            file.has(it, MentionKind::Declared(EntityKind::Class)) && file.labels(it).count() == 1
        };
        let mut classes = Vec::from_iter(file.entities().filter(is_class));
        classes.sort_by_key(|&it| file.terms().iri_of(it));
        let (old_editor, mut items) = (editor(project, file).unwrap(), Vec::new());
        for &class in classes.iter().step_by(classes.len().div_ceil(10)) {
            let own = file.in_order(file.all_mentions(class)).into_iter();
            items
                .extend(own.filter(|&it| subject(it) == Some(class) && !old_editor.is_implied(it)));
        }
        let additions =
            Vec::from_iter(items.iter().filter_map(|&it| file.statement(it)).map(Change::Add));
        let edits =
            old_editor.edits(&Vec::from_iter(items.into_iter().map(Change::Remove))).unwrap();
        drop(old_editor);
        let (everything, edited) = (fixture.everything(), with_edits(text.clone(), &edits));
        fixture.workspace.edit(fixture.root, everything, &edited);
        assert!(fixture.text().lines().count() + 20 < text.lines().count());
        let edits = editor(fixture.view().project, fixture.view().file())
            .unwrap()
            .edits(&additions)
            .unwrap();
        let again = with_edits(fixture.text(), &edits);
        assert_eq!(
            again.lines().zip(text.lines()).find(|(new, old)| new != old),
            None,
            "{}",
            path.display()
        );
        assert_eq!(again.len(), text.len());
    }
}

fn with_edits(mut text: String, edits: &[Replacement]) -> String {
    edits.iter().rev().for_each(|edit| text.replace_range(edit.span.range(), &edit.text));
    text
}
