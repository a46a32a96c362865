//! The matrix as text, and the page with its SVG.

use owl_lsp_render::html::{Excerpt, ExcerptRange, page};

use crate::fixture::{PENGUIN, chain, render};

#[test]
fn the_matrix_as_text_marks_both_ends_of_each_connection() {
    let expected = "  \
  supposed       step 1        step 2       step 3
⎡ ¬Penguin(x)¹   Penguin(x)¹   Bird(x)²     Penguin(x)¹ ⎤
⎣                ¬Bird(x)²     ¬Flier(x)³   Flier(x)³   ⎦

  ¹ ¬Penguin(x) ⌢ Penguin(x)
  ² ¬Bird(x) ⌢ Bird(x)
  ³ ¬Flier(x) ⌢ Flier(x)

  in a connection, x is the thing that is supposed to be a Penguin
";
    assert_eq!(render(PENGUIN, "empty Penguin").matrix_text(100), expected);
}

#[test]
fn a_wide_matrix_is_wrapped() {
    let text = render(&chain(30), "empty C0").matrix_text(70);
    assert!(text.lines().all(|line| line.chars().count() <= 70), "{text}");
    assert!(text.contains("step 31"), "{text}");
}

#[test]
fn the_page_draws_every_clause_and_connection() {
    let html = page("proof", &[render(&chain(28), "empty C0")], &|_| None);
    assert_eq!(html.matches("<rect class=\"clause\"").count(), 30);
    assert_eq!(html.matches("<g class=\"connection").count(), 30);
}

#[test]
fn arcs_from_one_literal_share_a_lane() {
    let height = |parents: usize| {
        let names: Vec<String> = (0..parents).map(|at| format!(":P{at}")).collect();
        let mut axioms: String =
            names.iter().map(|name| format!("SubClassOf(:A {name})")).collect();
        axioms += &format!("SubClassOf(ObjectIntersectionOf({}) owl:Nothing)", names.join(" "));
        let html = page("proof", &[render(&axioms, "empty A")], &|_| None);
        let top = html.split_once("d=\"M12 ").unwrap().1.split_once('H').unwrap().0;
        top.parse::<usize>().unwrap()
    };
    // Each parent needs a lane to the last clause, but none more from the supposition.
    assert_eq!(height(14) - height(4), 10 * 18);
}

#[test]
fn the_users_text_stays_text_in_the_page() {
    let evil = "\"><script>";
    let source = |_| {
        Some(Excerpt {
            label: evil.into(),
            uri: evil.into(),
            range: ExcerptRange { start_line: 1, start_column: 2, end_line: 3, end_column: 4 },
            text: evil.into(),
        })
    };
    let html = page(evil, &[render(&PENGUIN.replace("Bird", "Evil"), "empty Penguin")], &source);
    assert!(!html.contains("<script"), "{html}");
    assert!(html.contains("&lt;script&gt;alert(&quot;&amp;&quot;)"));
    assert!(html.contains("data-uri=\"&quot;&gt;&lt;script&gt;\" data-range=\"1,2,3,4\">"));
    assert!(html.contains("content=\"default-src 'none'; style-src 'sha256-"));
}

#[test]
fn the_page_lists_the_axioms_in_manchester_syntax() {
    let range = ExcerptRange { start_line: 1, start_column: 2, end_line: 3, end_column: 4 };
    let source = |_| Some(Excerpt { label: "".into(), uri: "".into(), range, text: "".into() });
    let html = page("proof", &[render(PENGUIN, "empty Penguin")], &source);
    assert!(html.contains(">Penguin SubClassOf not Flier<"), "{html}");
}
