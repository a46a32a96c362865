//! Edits of functional syntax.

use super::{check, edited};

const HEAD: &str = "Prefix(:=<http://example.org/zoo#>)\n\n\nOntology(<http://example.org/zoo>\n";

#[test]
fn a_new_term_goes_where_protege_would_write_it() {
    let diff = r#"
|
|Declaration(Class(:A))
+Declaration(Class(:B))
|Declaration(Class(:C))
+Declaration(ObjectProperty(:r))
|
+############################
+#   Object Properties
+############################
+
+# Object Property: :r (:r)
+
+TransitiveObjectProperty(:r)
+
+
|
|############################
|#   Classes
|############################
|
|# Class: :A (a)
|
+AnnotationAssertion(rdfs:comment :A "first")
|AnnotationAssertion(rdfs:label :A "a")
+SubClassOf(:A :B)
|SubClassOf(:A :C)
|
+# Class: :B (bee)
+
+AnnotationAssertion(Annotation(rdfs:comment "x") Annotation(rdfs:comment "y") rdfs:label :B "bee")
+EquivalentClasses(:B ObjectIntersectionOf(:C ObjectSomeValuesFrom(:r :A)))
+
|# Class: :C (c)
|
|AnnotationAssertion(rdfs:label :C "c")
|
|
+SubClassOf(ObjectSomeValuesFrom(:r :A) :C)
|)
"#;
    let script = [
        "add SubClassOf(ObjectSomeValuesFrom(:r :A) :C)",
        "add EquivalentClasses(ObjectIntersectionOf(ObjectSomeValuesFrom(:r :A) :C) :B)",
        r#"add AnnotationAssertion(Annotation(rdfs:comment "y") Annotation(rdfs:comment "x") rdfs:label :B "bee")"#,
        "add Declaration(ObjectProperty(:r))",
        "add Declaration(Class(:B))",
        "add TransitiveObjectProperty(:r)",
        "add SubClassOf(:A :B)",
        "add SubClassOf(:A :C)",
        r#"add AnnotationAssertion(rdfs:comment :A "first")"#,
    ];
    check(HEAD, diff, &script);
}

#[test]
fn blocks_and_headings_follow_their_axioms() {
    let diff = r#"
|
|Declaration(Class(:A))
|Declaration(ObjectProperty(:r))
|
-############################
-#   Object Properties
-############################
-
-# Object Property: :r (:r)
-
-TransitiveObjectProperty(:r)
-
|
|
|############################
|#   Classes
|############################
|
-# Class: :A (a)
+# Class: :A (obsolete a)
|
-AnnotationAssertion(rdfs:label :A "a")
-SubClassOf(Annotation(rdfs:comment "why") :A :C) # mine
-
-# Class: :B (:B)
-
-SubClassOf(:B :C)
+AnnotationAssertion(rdfs:label :A "obsolete a")
|
|# Class: :D (:D)
|
+SubClassOf(Annotation(rdfs:comment "why") :D :C) # mine
|SubClassOf(:D :E)
|
|
|)
"#;
    let script = [
        "remove TransitiveObjectProperty(:r)",
        "remove SubClassOf(:B :C)",
        "replace SubClassOf(:A :C) SubClassOf(:D :C)",
        r#"replace AnnotationAssertion(rdfs:label :A "a") AnnotationAssertion(rdfs:label :A "obsolete a")"#,
    ];
    check(HEAD, diff, &script);
}

#[test]
fn a_file_by_hand_keeps_its_order_its_names_and_its_comments() {
    let diff = "
|Ontology(
|  Declaration(Class(:B))
+  Declaration(Class(:A))
|  Declaration(ObjectProperty(:r))
|  SubClassOf(:B
-    ObjectIntersectionOf(:Z   # last
-      <http://example.org/zoo#Y> :X))
+    ObjectIntersectionOf(:W   # last
+      <http://example.org/zoo#Y>))
+  DisjointClasses(:B :C)
-  SubClassOf(:C :D)
-  SubClassOf(:C :D)
-  SubClassOf(:E :D) SubClassOf(:F :D)
+  # SubClassOf(:E :D)
+ SubClassOf(:F :D)
+  SubClassOf(:N <urn:x>)
|)
";
    let script = [
        "add DisjointClasses(:B :C)",
        "add Declaration(Class(:A))",
        "remove SubClassOf(:C :D)",
        "comment SubClassOf(:E :D)",
        "add SubClassOf(:N <urn:x>)",
        "replace SubClassOf(:B ObjectIntersectionOf(:Z :Y :X)) SubClassOf(:B ObjectIntersectionOf(:W :Y))",
    ];
    check("Prefix(:=<http://example.org/zoo#>)\n", diff, &script);
}

#[test]
fn a_prefix_that_the_file_does_not_use_is_not_used() {
    let diff = "
|SubClassOf(<http://example.org/zoo#A> <http://example.org/zoo#B>)
+SubClassOf(<http://example.org/zoo#A> owl:Thing)
|)
";
    check(HEAD, diff, &["add SubClassOf(:A owl:Thing)"]);
}

#[test]
fn one_item_cannot_become_two_things() {
    let script = ["remove SubClassOf(:A :B)", "replace SubClassOf(:A :B) SubClassOf(:A :C)"];
    let reason = edited(&format!("{HEAD}SubClassOf(:A :B))"), &script).unwrap_err();
    assert_eq!(reason, "`SubClassOf(:A :B)` is to be changed twice");
}

#[test]
fn a_replacement_by_what_is_stated_already_is_a_removal() {
    let diff = "
-DisjointClasses(:A :B)
|DisjointClasses(:C :A)
|)
";
    check(HEAD, diff, &["replace DisjointClasses(:A :B) DisjointClasses(:A :C)"]);
}
