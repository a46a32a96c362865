//! Where statements and their parts are placed.

use super::declared;

#[test]
fn a_statement_is_on_its_own_triple() {
    let read = declared(":ann :d 5 ;\n :d -3 , 7 .");
    let value = |number| format!("DataPropertyAssertion(:d :ann \"{number}\"^^xsd:integer)");
    assert_eq!([5, -3, 7].map(|it| read.place(&value(it))), [":ann :d 5", ":d -3", "7"]);
    assert_eq!(read.place_of_part(&value(7), ":ann"), ":ann");
    assert_eq!(read.place_of_part(&value(7), ":d"), ":d");
}

#[test]
fn each_part_of_an_expression_has_its_place() {
    let inverse = "[ owl:inverseOf :r ]";
    let restriction = format!("[ owl:onProperty {inverse} ; owl:minCardinality 2 ]");
    let union = format!("[ owl:unionOf (<http://example.org/t#B> {restriction}) ]");
    let read = declared(&format!(":A rdfs:label 'a' ; rdfs:subClassOf {union} ."));
    let axiom = "SubClassOf(:A ObjectUnionOf(:B ObjectMinCardinality(2 ObjectInverseOf(:r))))";
    assert_eq!(read.place(axiom), format!("rdfs:subClassOf {union}"));
    for (part, place) in [
        (":A", ":A"),
        (":B", "<http://example.org/t#B>"),
        ("2", "2"),
        (":r", ":r"),
        ("ObjectInverseOf(:r)", inverse),
        ("ObjectMinCardinality(2 ObjectInverseOf(:r))", &restriction),
        ("ObjectUnionOf(:B ObjectMinCardinality(2 ObjectInverseOf(:r)))", &union),
    ] {
        assert_eq!(read.place_of_part(axiom, part), place);
    }
}

#[test]
fn an_annotated_axiom_is_on_its_triple_or_else_on_its_target() {
    let node = "[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :B ; :note 1 .";
    let axiom = "SubClassOf(:A :B)";
    assert_eq!(
        declared(&format!("{node} :A rdfs:subClassOf :B .")).place(axiom),
        ":A rdfs:subClassOf :B"
    );
    let alone = declared(node);
    assert_eq!(
        (alone.place(axiom), alone.place_of_part(axiom, ":A")),
        ("owl:annotatedTarget :B", ":A")
    );
}

#[test]
fn an_axiom_that_is_a_node_is_on_all_of_it() {
    let node = "[ a owl:AllDifferent ; owl:members (:i :j) ]";
    assert_eq!(declared(&format!("{node} .")).place("DifferentIndividuals(:i :j)"), node);
}
