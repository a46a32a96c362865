//! Formatting.

use owl_lsp_syntax::Span;

use super::fixture::Fixture;
use crate::editing::format::format;

fn formatted(text: &str) -> String {
    let mut fixture = Fixture::with_files(text, &[]);
    let edits = format(fixture.view().file(), fixture.everything(), "  ");
    fixture.apply(fixture.root, &edits);
    fixture.text()
}

const UNTIDY: &str = "  Prefix( : = <urn:x:> )  Ontology( <urn:x>
    # a comment  with ) and \"

    SubClassOf ( :A   :B )   # why
 DisjointClasses(:A # first
:B\t
         ObjectUnionOf(
:C ObjectHasSelf(:r)ObjectHasSelf(:s)
 )) DataPropertyAssertion(:p :i \"a  \n  b\" ^^ xsd:string)
  SubClassOf(  :A
  HasKey(:A( :r )()) )";

const TIDY: &str = "Prefix(:=<urn:x:>)
Ontology(<urn:x>
# a comment  with ) and \"

SubClassOf(:A :B)   # why
DisjointClasses(:A # first
  :B
  ObjectUnionOf(
    :C ObjectHasSelf(:r) ObjectHasSelf(:s)
  ))
DataPropertyAssertion(:p :i \"a  \n  b\"^^xsd:string)
SubClassOf(  :A
  HasKey(:A (:r) ())
)";

#[test]
fn only_white_space_changes_and_line_ends_keep_their_kind() {
    for line_end in ["\n", "\r\n", "\r"] {
        let [untidy, tidy] = [UNTIDY, TIDY].map(|text| text.replace('\n', line_end));
        assert_eq!(formatted(&untidy), tidy);
        assert_eq!(formatted(&tidy), tidy);
    }
}

#[test]
fn the_quirks_of_the_owl_api_stay() {
    let saved = "Prefix(:=<urn:x:>)\n\n\nOntology(<urn:x>\n<urn:x:1>\n\n\
        ############################\n#   Classes\n############################\n\n\
        # Class: :A (half\n  open )\n\n\
        SubClassOf(Annotation(Annotation(:p \"a\")\n:q \"b\") :A :go#part)\n\
        SubClassOf(Annotation(Annotation(:p \"a\"):q \"b\") :A :B)\n\n\n\
        DLSafeRule(Body(ClassAtom(:A Variable(:x)))Head(ClassAtom(:B Variable(:x))))\n)";
    assert_eq!(formatted(saved), saved);
}

#[test]
fn a_range_leaves_the_rest_alone() {
    let mut fixture =
        Fixture::alone("SubClassOf( :A :B )\nSubClassOf( $:B :C )\nSubClassOf( :C :D )");
    let edits = format(fixture.view().file(), Span::new(fixture.cursor, fixture.cursor), "\t");
    fixture.apply(fixture.root, &edits);
    assert!(fixture.text().contains("SubClassOf( :A :B )\nSubClassOf(:B :C)\nSubClassOf( :C :D )"));
}
