//! After any edits, a file is as it would be if read afresh.

use std::collections::BTreeSet;

use fastrand::Rng;
use owl_lsp_ontology::{AxiomSet, File, FileSource, MentionKind, Workspace};
use owl_lsp_syntax::Span;
use owl_lsp_terms::{EntityKind, Term};

use crate::folder::ontology;

const LINES: [&str; 10] = [
    "SubClassOf(:A :B)\n",
    "SubClassOf(:A ObjectSomeValuesFrom(:r x:C))\n",
    "Declaration(Class(:A))\n",
    "Declaration(ObjectProperty(:r))\n",
    "AnnotationAssertion(rdfs:label :A \"Ant é\"@en)\n",
    "AnnotationAssertion(rdfs:label :B \"bee\")\n",
    "AnnotationAssertion(<http://www.w3.org/2004/02/skos/core#altLabel> :A \"emmet\")\n",
    "AnnotationAssertion(owl:deprecated :B \"true\"^^xsd:boolean)\n",
    "ClassAssertion(:A _:n)\n",
    "Import(<urn:gone>)\n",
];
const SCRAPS: [&str; 13] = [
    "(",
    ")",
    "\"",
    "<",
    "#",
    ":",
    " ",
    "\n",
    "x",
    "é",
    "Prefix(x:=<urn:x:>)\n",
    "Prefix(:=<urn:y:>)\n",
    "",
];

/// All that the index says, in terms that do not depend on the history.
fn summary(file: &File) -> BTreeSet<String> {
    let mut kinds = vec![
        MentionKind::Labelled,
        MentionKind::GivenSynonym,
        MentionKind::Deprecated,
        MentionKind::Annotated,
        MentionKind::LabelText,
        MentionKind::Axiom,
    ];
    kinds.extend(
        EntityKind::ALL
            .into_iter()
            .flat_map(|kind| [MentionKind::Declared(kind), MentionKind::Used(kind)]),
    );
    let mut facts = BTreeSet::new();
    for term in file.mentioned() {
        for &kind in &kinds {
            facts.extend(
                file.mentions(term, kind)
                    .map(|item| format!("{term:?} {kind:?} {:?}", file.span(item))),
            );
        }
        facts.extend(file.labels(term).map(|label| format!("{term:?} is {label:?}")));
    }
    file.search_labels(&["e"], |it| {
        facts.extend([format!("label {:?} {:?}", it.entity, file.span(it.item))])
    });
    file.search_synonyms(&["e"], |it| {
        facts.extend([format!("synonym {:?} {:?}", it.entity, file.span(it.item))])
    });
    let listed: BTreeSet<Term> = file.local_names().map(|(entity, _)| entity).collect();
    assert!(file.entities().all(|entity| listed.contains(&entity)));
    facts.extend(file.irregular_terms().map(|term| format!("irregular {term:?}")));
    let counts = EntityKind::ALL.map(|kind| file.declaration_count(kind));
    facts.insert(format!(
        "{:?} {:?} {:?} {counts:?}",
        file.problems(),
        Vec::from_iter(file.imports()),
        file.ontology_iri()
    ));
    facts
}

#[test]
fn random_edits_equal_a_fresh_index_and_the_deltas_add_up() {
    for seed in 0..400 {
        let mut rng = Rng::with_seed(seed);
        let mut text =
            ontology("test", &(0..12).map(|_| rng.choice(LINES).unwrap()).collect::<String>());
        let mut workspace = Workspace::new(Default::default());
        let file = workspace.open(FileSource::Untitled("test".into()), text.clone());
        let (mut set, mut told) = (AxiomSet::default(), BTreeSet::new());
        for _ in 0..30 {
            let mut start = text.floor_char_boundary(rng.usize(..=text.len()));
            let mut new = rng.choice(SCRAPS).unwrap();
            if rng.bool() {
                (start, new) =
                    (text[..start].rfind('\n').map_or(0, |at| at + 1), rng.choice(LINES).unwrap());
            }
            let end = text.floor_char_boundary(start + rng.choice([0, 0, 0, 1, 40]).unwrap());
            text.replace_range(start..end, new);
            match rng.u8(..4) {
                0 => workspace.replace(file, &text),
                _ => workspace.edit(file, Span::new(start, end), new),
            }
            let mut fresh = Workspace::new(workspace.terms().clone());
            let same = fresh.open(FileSource::Untitled("test".into()), text.clone());
            assert_eq!(
                summary(workspace.file(file)),
                summary(fresh.file(same)),
                "seed {seed}: {text:?}"
            );
            let delta = set.sync(workspace.project(file));
            assert!(delta.removed.iter().all(|axiom| told.remove(axiom)), "seed {seed}");
            assert!(delta.added.iter().all(|&axiom| told.insert(axiom)), "seed {seed}");
            assert_eq!(told, fresh.file(same).axioms().collect(), "seed {seed}: {text:?}");
        }
    }
}

#[test]
fn layout_order_annotations_and_spelling_change_no_axiom() {
    let mut workspace = Workspace::new(Default::default());
    let file = workspace.open(
        FileSource::Untitled("test".into()),
        ontology("test", "SubClassOf(:A :B) SubClassOf(:B :C)"),
    );
    let mut set = AxiomSet::default();
    assert_eq!(set.sync(workspace.project(file)).added.len(), 2);
    for body in [
        "SubClassOf( :B\n :C ) # moved\nSubClassOf(:A :B)",
        "SubClassOf(Annotation(rdfs:comment \"x\") :B :C) SubClassOf(:A <http://example.org/B>)",
        "SubClassOf(:B :C) SubClassOf(:A :B) SubClassOf(:A :B) AnnotationAssertion(rdfs:label :A \"a\")",
    ] {
        workspace.replace(file, ontology("test", body));
        assert_eq!(set.sync(workspace.project(file)), Default::default(), "{body}");
    }
}
