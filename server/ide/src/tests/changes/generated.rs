//! Random files in the four syntaxes, and random changes to a file.

use fastrand::Rng;
use owl_lsp_ontology::File;
use owl_lsp_readers::Syntax;
use owl_lsp_readers::writing::{NoImports, OutputSyntax, write};
use owl_lsp_syntax::ItemId;
use owl_lsp_terms::{EntityKind, Keyword, Node, Term, Terms};
use owl_lsp_test_support::generator::{Grammar, NAMESPACE, PORTABLE, random_ontology};

use super::statements;
use crate::changes::{AnnotatedAxiom, Change, Editor, editor};
use crate::tests::Fixture;

#[rustfmt::skip]
pub const OF_OBO: Grammar = &[
    ("header", &[""]),
    ("name", &["obo:X_1", "obo:X_2", "obo:X_3", "obo:Y_a_b", "<http://example.org/t#A>"]),
    ("relation", &["obo:BFO_0000050", "obo:RO_2", "<http://purl.obolibrary.org/obo/x#near>"]),
    ("text", &[r#""plain""#, r#""a \"b\" \\ ! {c} [d], e""#, "\"two\nlines\"", r#""GO:1""#]),
    ("notes", &["", "", "Annotation(oio:source $text)", r#"Annotation(oio:hasDbXref "a:1,]")"#]),
    ("some", &["ObjectSomeValuesFrom($relation $name)", "ObjectMinCardinality(2 $relation $name)"]),
    ("annotator", &["rdfs:label", "rdfs:comment", "obo:IAO_0000115", "oio:hasExactSynonym", "oio:hasDbXref", "rdfs:seeAlso"]),
    ("axiom", &["SubClassOf($notes $name $name)", "SubClassOf($notes $name $some)",
        "SubClassOf(ObjectIntersectionOf($name ObjectSomeValuesFrom($relation $name)) $some)",
        "EquivalentClasses($notes $name ObjectIntersectionOf(obo:X_8 obo:X_9 $some))",
        "EquivalentClasses($name ObjectUnionOf(obo:X_9 $name))", "DisjointClasses($notes obo:X_9 $name)",
        "SubObjectPropertyOf(ObjectPropertyChain($relation $relation) $relation)",
        "TransitiveObjectProperty($notes $relation)", "ObjectPropertyRange($relation $name)",
        "AnnotationAssertion($notes $annotator $name $text)", "AnnotationAssertion(oio:consider $name $name)"]),
];

const OBO: &str = "format-version: 1.2\nontology: x\nMORE\n[Term]\nid: X:2\nname: two\nis_a: X:1\n\n\
    [Typedef]\nid: part_of\nxref: BFO:0000050\n\n[Typedef]\nid: near\n\n[Typedef]\nid: RO:2";

const TURTLE: &str =
    "@prefix : <http://example.org/t#> .\n@prefix owl: <http://www.w3.org/2002/07/owl#> .\n\n";

pub fn axioms_in(file: &File, functional: &str) -> Vec<AnnotatedAxiom> {
    let mut all = statements(file, functional, NAMESPACE);
    all.retain(|it| file.terms().applied(it.axiom).unwrap().0.is_axiom());
    all
}

/// A random ontology in this syntax, and as tools or people might have laid it out.
pub fn generated(syntax: Syntax, seed: u64) -> Option<String> {
    let functional = random_ontology(seed, &[PORTABLE], 12);
    // Each property of the grammar has a kind, whichever of its axioms are removed.
    let kinds =
        [("Object", ":r :s ex:t :u :w"), ("Data", ":p :q :p2"), ("Annotation", ":note :source")];
    let declared = kinds.iter().flat_map(|(kind, names)| {
        names.split(' ').map(move |it| format!("Declaration({kind}Property({it}))\n"))
    });
    let declared: String = declared
        .chain(["Declaration(Datatype(:unit)) Declaration(Datatype(:defined))\n)".to_owned()])
        .collect();
    let functional = functional.strip_suffix(')')?.to_owned() + &declared;
    let written = |syntax| {
        let fixture = Fixture::with_files(&functional, &[]);
        write(fixture.view().file().document(), syntax, fixture.view().terms(), &NoImports).ok()
    };
    let grown = |start: String| {
        let mut fixture = Fixture::with_files(&start, &[]);
        let (project, file) = (fixture.view().project, fixture.view().file());
        let axioms = axioms_in(file, &functional).into_iter();
        let edits =
            editor(project, file).unwrap().edits(&Vec::from_iter(axioms.map(Change::Add))).ok()?;
        fixture.apply(fixture.root, &edits);
        Some(fixture.text())
    };
    let text = match (syntax, seed % 4) {
        (Syntax::Functional, 0 | 1) => functional.clone(),
        (Syntax::Functional, _) => written(OutputSyntax::Functional)?,
        (Syntax::Turtle, 0) => written(OutputSyntax::Turtle)?,
        (Syntax::Turtle, 1) => grown(format!("{TURTLE}:K a owl:Class; owl:disjointWith :L.\n"))?,
        (Syntax::Turtle, 2) => {
            let rule = "#".repeat(65);
            grown(format!(
                "{TURTLE}:J a owl:Class .\n\n{rule}\n#    Classes\n{rule}\n\n###  {NAMESPACE}K\n:K a owl:Class .\n\n\n"
            ))?
        }
        (Syntax::Turtle, _) => {
            grown("<urn:k> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <urn:l> .".to_owned())?
        }
        (Syntax::Manchester, 0) => written(OutputSyntax::Manchester)?,
        (Syntax::Manchester, 1) => {
            grown(format!("Prefix: : <{NAMESPACE}>\nOntology:\nClass: :K SubClassOf: :L"))?
        }
        (Syntax::Manchester, _) => grown(format!(
            "Prefix: : <{NAMESPACE}>\nOntology:\n\nClass: K\n\n    \nClass: L\n\n    \n"
        ))?,
        (_, 0) => OBO.replace("MORE", "owl-axioms: Ontology(\\n)\n"),
        _ => OBO.replace("MORE", "default-namespace: x\n"),
    };
    Some(match seed % 5 {
        0 if syntax != Syntax::Obo => text
            .replace(";\n", "; # why, and ] how\n")
            .replace(",\n", ", # why\n")
            .replace("))\n", ")) # (so\n"),
        1 => text.replace('\n', "\r\n"),
        _ => text,
    })
}

/// The term with one of its parts changed.
fn mutated(terms: &Terms, term: Term, names: &[Term], dice: &mut Rng) -> Term {
    match terms.node(term) {
        Node::Iri(_) if names.contains(&term) => *dice.choice(names).unwrap(),
        Node::Literal { lexical, datatype, language }
            if terms
                .iri_of(datatype)
                .is_some_and(|it| !it.contains("XMLSchema") || it.ends_with("string")) =>
        {
            terms.intern(Node::Literal { lexical: &format!("new \"{lexical}"), datatype, language })
        }
        Node::Apply(keyword, arguments @ [_, ..]) if keyword != Keyword::Declaration => {
            let (mut arguments, at) = (arguments.to_vec(), dice.usize(..arguments.len()));
            match (keyword, dice.u8(..4)) {
                (Keyword::ObjectIntersectionOf, 0) if arguments.len() == 2 => return arguments[at],
                (Keyword::ObjectIntersectionOf | Keyword::DisjointClasses, 0 | 1)
                    if arguments.len() > 2 =>
                {
                    _ = arguments.remove(at)
                }
                (Keyword::ObjectIntersectionOf, 2) => {
                    arguments.insert(at, *dice.choice(names).unwrap())
                }
                _ => arguments[at] = mutated(terms, arguments[at], names, dice),
            }
            terms.apply(keyword, &arguments)
        }
        _ => term,
    }
}

/// Mostly to neighbours, so that they meet in one statement or frame. `stock` may be added.
pub fn random_changes(
    file: &File,
    editor: &Editor,
    stock: &[AnnotatedAxiom],
    dice: &mut Rng,
) -> Vec<Change> {
    let (terms, mut changes) = (file.terms(), Vec::new());
    let mut items = file.in_order(
        file.items().filter(|&it| file.axiom(it).is_some() || file.assertion(it).is_some()),
    );
    let takes_implied = dice.u8(..10) == 0;
    items.retain(|&item| takes_implied || !editor.is_implied(item));
    let start = dice.usize(..=items.len().saturating_sub(12));
    let mut items: Vec<ItemId> = items.into_iter().skip(start).take(12).collect();
    let mut names = vec![terms.iri("http://purl.obolibrary.org/obo/X_5")];
    for statement in items.iter().filter_map(|&it| file.statement(it)) {
        terms.for_each_entity(statement.axiom, &mut |iri, kind| {
            names.extend((kind == EntityKind::Class).then_some(iri))
        });
    }
    dice.shuffle(&mut items);
    for item in items.into_iter().take(dice.usize(1..5)) {
        let old = file.statement(item).unwrap();
        let axiom = mutated(terms, old.axiom, &names, dice);
        let is_declaration = terms.applied(axiom).unwrap().0 == Keyword::Declaration;
        changes.extend(match dice.u8(..8) {
            _ if is_declaration && dice.u8(..8) > 0 => None,
            0 | 1 => Some(Change::Remove(item)),
            2 => Some(Change::CommentOut(item)),
            3 => Some(Change::ReplaceInPlace(item, axiom)),
            4 => Some(Change::Add(AnnotatedAxiom { axiom, ..old })),
            5 if !stock.is_empty() => {
                Some(Change::Replace(item, dice.choice(stock).unwrap().axiom))
            }
            _ => Some(Change::Replace(item, axiom)),
        });
    }
    changes
        .extend((0..dice.usize(..3)).filter_map(|_| dice.choice(stock).cloned().map(Change::Add)));
    changes
}
