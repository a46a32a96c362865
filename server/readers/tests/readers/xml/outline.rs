//! The interface for catalogs and for telling a file's syntax.

use owl_lsp_readers::xml::{escape_attribute, visit_elements, with_root_element};

fn problems(text: &str) -> Vec<String> {
    let show = |it: owl_lsp_syntax::Problem| {
        format!(
            "{}`{}`: {}",
            if it.incomplete { "open " } else { "" },
            &text[it.span.range()],
            it.message
        )
    };
    visit_elements(text, "file:///c.xml", |_| {}).problems.into_iter().map(show).collect()
}

#[test]
fn a_catalog_gives_its_entries_with_their_bases_and_places() {
    let text = "\u{feff}<?xml version='1.0'?>\r\n<!DOCTYPE c:catalog [<!ENTITY e 'http://e/'>]>\
        <c:catalog xmlns:c='urn:c'><c:group xml:base='lib/'><c:uri name='&e;a' uri='a.owl'/></c:group>\
        <c:uri name='b & c' uri='b.owl'/><c:uri name = \"d\" uri='d.owl'></c:uri ></c:catalog>\n";
    let mut seen = Vec::new();
    let outline = visit_elements(text, "file:///p/catalog.xml", |it| {
        if it.element.name.is("urn:c", "uri") {
            let name = it.element.attribute("name").unwrap();
            seen.push(format!(
                "{} {} {} {}",
                it.depth,
                it.base,
                name.value,
                &text[name.value_span.range()]
            ));
        }
    });
    assert_eq!(seen, ["2 file:///p/lib/ http://e/a &e;a", "1 file:///p/catalog.xml d d"]);
    assert_eq!(&text[outline.root_end.unwrap().range()], "</c:catalog>");
    assert_eq!(outline.problems.len(), 1);
}

#[test]
fn the_root_ends_at_its_slash_or_not_at_all() {
    let end = |text: &'static str| {
        visit_elements(text, "file:///c", |_| {}).root_end.map(|it| &text[it.range()])
    };
    assert_eq!(end("<catalog />"), Some("/>"));
    assert_eq!(end("<catalog><uri/>"), None);
    assert_eq!(end(""), None);
}

#[test]
fn the_root_is_found_in_a_cut_text() {
    let is_wanted = |text| with_root_element(text, |root| root.name.is("urn:n", "r"));
    assert_eq!(
        is_wanted("<!-- <a> --><!DOCTYPE x [<!ENTITY a '<b>'>]><r xmlns='urn:n' c='"),
        Some(true)
    );
    assert_eq!(is_wanted("<r>"), Some(false));
    assert_eq!(is_wanted("<!-- nothing -->"), None);
}

#[test]
fn an_escaped_value_is_read_back() {
    let value = "a<b&\"c\"\r\n\t'";
    let text = format!("<a b=\"{}\"/>", escape_attribute(value));
    assert_eq!(with_root_element(&text, |it| it.value("b").unwrap().to_owned()).unwrap(), value);
}

#[test]
fn each_fault_gives_one_problem_on_the_mistake() {
    for (text, problem) in [
        (
            "<r>R&D</r>",
            "open `&D`: this `&` must be written `&amp;`, or its reference must end in `;`",
        ),
        ("<r>1 < 2</r>", "open `<`: this `<` must be written `&lt;`"),
        ("<r a='1 < 2'/>", "open `<`: this `<` must be written `&lt;`"),
        (
            "<r>&#xD800;</r>",
            "open `&#xD800;`: `&#xD800;` is not a character reference like `&#228;`",
        ),
        (
            "<r>&nbsp;&nbsp;</r>",
            "open `&nbsp;`: the entity `&nbsp;` is not declared (and 1 more like this)",
        ),
        ("<r><a></b></r>", "open `</b>`: expected `</a>`, found `</b>`"),
        ("<r><a>x</b>y</a></r>", "open `</b>`: `</b>` has no start tag; the open element is `<a>`"),
        ("<r><a><b/></r>", "open `a`: `<a>` has no `</a>`"),
        ("<r><a></a</r>", "open `</a`: expected `>` after `</a`"),
        ("<r><a b='1' <c/></r>", "open `a`: the tag `<a` has no `>`"),
        ("<r><a b=1/></r>", "open `b`: expected `=` and a value in quotes after `b`"),
        (
            "<r><a b='1/><c d='2'/></r>",
            "open `b`: the value of `b` has no closing quote, or holds a `<`",
        ),
        ("<r><a b='1'c='2'/></r>", "open `c`: expected a space before this attribute"),
        (
            "<r><a\u{a0}b='1'/></r>",
            "open `\u{a0}`: expected an attribute, `>` or `/>`, found the character U+00A0",
        ),
        ("<r a='1' a='2'/>", "open `a='2'`: the attribute `a` is given twice"),
        (
            "<r xmlns:p='u:' xmlns:q='u:' p:a='' q:a=''/>",
            "open `q:a=''`: the attribute `q:a` is given twice",
        ),
        (
            "<r><p:a/><p:b/></r>",
            "open `p:a`: the prefix `p:` is not declared (and 1 more like this)",
        ),
        ("<r><a xmlns:p='u:'/><p:b/></r>", "open `p:b`: the prefix `p:` is not declared"),
        ("<r><a>x\n", "open `x`: the file ends before `</a>`"),
        ("<r><a b='", "open `b`: the value of `b` has no closing quote, or holds a `<`"),
        ("<r><!-- a <b/> <!-- c --></r>", "open `<!--`: this comment has no `-->`"),
        ("<r><!-- a", "open `<!--`: this comment has no `-->`"),
        ("<r><![CDATA[a</r>", "open `<![CDATA[`: this `<![CDATA[` has no `]]>`"),
        (
            "<r/><r/>",
            "open `<r/>`: `<r/>` stands after the root element's end, where nothing is read",
        ),
        ("x<r/>", "open `x`: `x` cannot stand before the root element"),
        ("<r/>.", "`.`: `.` stands after the root element's end"),
        ("<r><!-- a -- b --></r>", "`<!--`: XML allows no `--` within a comment"),
        ("<r>\u{c}</r>", "`\u{c}`: XML does not allow the control character U+000C"),
        (
            "\n<?xml version='1.0'?><r/>",
            "`<?xml version='1.0'?>`: the XML declaration must be the very first thing in the file",
        ),
        (
            "<owl:r/>",
            "`owl:r`: the prefix `owl:` is not declared; it is read as <http://www.w3.org/2002/07/owl#>",
        ),
    ] {
        assert_eq!(problems(text), [problem], "{text}");
    }
}

#[test]
fn repeated_faults_and_huge_tags_take_linear_time() {
    const COUNT: usize = 30_000;
    let numbered = |form: &dyn Fn(usize) -> String| (0..COUNT).map(form).collect::<String>();
    let mut texts = vec![
        format!("<r {}/>", numbered(&|n| format!("a{n}='' xmlns:p{n}='u:{n}' p{n}:a='' "))),
        format!("<r>{}{}", "<a>".repeat(9_000), "<b/></x>".repeat(COUNT)),
        format!("<r>{}", "<a xml:base='x/'>".repeat(COUNT)),
        format!(
            "<!DOCTYPE r [<!ATTLIST a {}>]><r>{}</r>",
            numbered(&|n| format!("a{n} CDATA '' ")),
            "<a/>".repeat(COUNT)
        ),
    ];
    for piece in [
        "<",
        "&",
        "<?a ",
        "<!",
        "<a b='",
        "</",
        "<!ENTITY a '",
        "%a;",
        "<a b ",
        "b=\" ",
        "<a b='< ",
    ] {
        texts.extend([
            piece.repeat(COUNT),
            format!("<r>{}", piece.repeat(COUNT)),
            format!("<r {}", piece.repeat(COUNT)),
        ]);
    }
    for text in texts {
        let start = std::time::Instant::now();
        problems(&text);
        assert!(start.elapsed().as_secs() < 30, "{}", &text[..30]);
    }
}
