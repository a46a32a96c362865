//! Edits of Manchester syntax.

use super::{check, edited};

const HEAD: &str = "Prefix: : <http://example.org/zoo#>\nOntology: <http://example.org/zoo>\n\n";

#[test]
fn additions_and_removals_are_laid_out_as_the_owl_api_would() {
    let diff = r#"
|ObjectProperty: r
|
+    Characteristics:·
+        Transitive
+   ·
|   ·
|Class: A
|
+    Annotations:·
+        rdfs:label "a"
+   ·
|    SubClassOf:·
-       ·
-            Annotations: rdfs:comment "old"
-        D,
-        C
+        C,
+       ·
+            Annotations: rdfs:comment "why"
+        r some B
|   ·
-    DisjointWith:·
-        D
-   ·
|   ·
+Class: B
+
+    EquivalentTo:·
+        C
+         and (r only (A or C))
+   ·
+   ·
|Class: C
|
-    SubClassOf:·
-        D
-   ·
|   ·
|Class: D
|
|    SubClassOf:·
|        owl:Thing
|   ·
|   ·
"#;
    let script = [
        r#"add SubClassOf(Annotation(rdfs:comment "why") :A ObjectSomeValuesFrom(:r :B))"#,
        r#"add AnnotationAssertion(rdfs:label :A "a")"#,
        "add EquivalentClasses(:B ObjectIntersectionOf(:C ObjectAllValuesFrom(:r ObjectUnionOf(:A :C))))",
        "add TransitiveObjectProperty(:r)",
        "remove SubClassOf(:A :D)",
        "remove DisjointClasses(:A :D)",
        "remove SubClassOf(:C :D)",
    ];
    check(HEAD, diff, &script);
}

#[test]
fn a_replacement_minds_the_parentheses() {
    let diff = "
|ObjectProperty: :r
|Class: :A
-  SubClassOf: :r some (:B and :C), :B and (:r some :C) and :D, :r only :B
-  EquivalentTo: Annotations: rdfs:label \"x\" :B
-DisjointClasses: :W, :X, :Y, :Z
+  SubClassOf: :r some :C, :B and :D, :r only (:B or :C)
+  EquivalentTo: Annotations: rdfs:label \"x\" not :B
+DisjointClasses: :X, :Y, :Z
";
    let script = [
        "replace SubClassOf(:A ObjectSomeValuesFrom(:r ObjectIntersectionOf(:B :C))) SubClassOf(:A ObjectSomeValuesFrom(:r :C))",
        "replace SubClassOf(:A ObjectIntersectionOf(:B ObjectSomeValuesFrom(:r :C) :D)) SubClassOf(:A ObjectIntersectionOf(:B :D))",
        "replace SubClassOf(:A ObjectAllValuesFrom(:r :B)) SubClassOf(:A ObjectAllValuesFrom(:r ObjectUnionOf(:B :C)))",
        "replace EquivalentClasses(:A :B) EquivalentClasses(:A ObjectComplementOf(:B))",
        "replace DisjointClasses(:W :X :Y :Z) DisjointClasses(:X :Y :Z)",
    ];
    check(HEAD, diff, &script);
}

#[test]
fn what_is_commented_out_can_be_turned_back() {
    let diff = "
|Class: A
-  SubClassOf: B, C
-  DisjointWith: D
+  # SubClassOf: B
+  SubClassOf: C
+  # DisjointWith: D
-Class: not A SubClassOf: B
+# Class: not A SubClassOf: B
";
    let script = [
        "comment SubClassOf(:A :B)",
        "comment DisjointClasses(:A :D)",
        "comment SubClassOf(ObjectComplementOf(:A) :B)",
    ];
    check(HEAD, diff, &script);
}

#[test]
fn a_declaration_goes_only_with_its_whole_frame() {
    let text = format!("{HEAD}Class: A SubClassOf: B\n\nClass: B\n");
    let script = ["remove Declaration(Class(:A))", "remove SubClassOf(:A :B)"];
    assert!(edited(&text, &script[..1]).unwrap_err().ends_with("is a frame that holds more"));
    assert_eq!(edited(&text, &script).unwrap(), format!("{HEAD}Class: B\n"));
}
