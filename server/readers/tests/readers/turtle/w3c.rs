//! The W3C's test suites.

use owl_lsp_readers::rdf::turtle;

use crate::rdf_suite::suite_tests;

#[test]
fn the_turtle_suite_passes() {
    let Some(tests) = suite_tests("rdf-turtle") else { return };
    assert_eq!(tests.len(), 313);
    let failures: Vec<_> = tests.iter().filter_map(|it| it.check(turtle::parse).err()).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn the_n_triples_suite_passes_except_where_it_refuses_turtle() {
    const VALID_TURTLE: [&str; 12] = [
        "uri-06",
        "uri-07",
        "uri-08",
        "uri-09",
        "prefix-01",
        "base-01",
        "struct-01",
        "string-02",
        "string-03",
        "string-04",
        "string-05",
        "num-0",
    ];
    let Some(mut tests) = suite_tests("rdf-n-triples") else { return };
    assert_eq!(tests.len(), 70);
    for test in &mut tests {
        test.is_valid |= VALID_TURTLE.iter().any(|it| test.name.contains(&format!("bad-{it}")));
    }
    let failures: Vec<_> = tests.iter().filter_map(|it| it.check(turtle::parse).err()).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
