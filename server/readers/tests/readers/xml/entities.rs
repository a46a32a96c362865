//! The internal DTD, references, normalization, and their limits.

use crate::rdf_xml::{ReadGraph, document};

fn read(dtd: &str, properties: &str) -> ReadGraph {
    let body = format!("<rdf:Description rdf:about='#a'>{properties}</rdf:Description>");
    ReadGraph::of(&format!("<!DOCTYPE rdf:RDF [{dtd}]>{}", document(&body)))
}

#[test]
fn entities_are_expanded_as_the_standard_says() {
    for (dtd, properties, object) in [
        ("<!ENTITY e \"it's\">", "<p>&e;</p>", r#""it's""#),
        ("<!ENTITY e '\"'>", "<p q=\"&e;\" rdf:resource='#a'/>", r#""\"""#),
        ("<!ENTITY e '&f;b'><!ENTITY f '#'>", "<p rdf:resource='&e;'/>", ":b"),
        ("<!ENTITY e '1'><!ENTITY e '2'>", "<p>&e;</p>", r#""1""#),
        ("<!-- <!ENTITY e '0'> ]> --><?p ]> ?><!ENTITY e ']>'>", "<p>&e;</p>", r#""]>""#),
        ("<!ENTITY e '<p>&f;</p>'><!ENTITY f 'x'>", "&e;", r#""x""#),
        ("<!ENTITY e '&#60;p>x&#60;/p>'>", "&e;", r#""x""#),
        ("<!ENTITY e '&#38;#60;&lt;&amp;amp;'>", "<p>&e;</p>", r#""<<&amp;""#),
        ("<!ENTITY e 'a\r\nb&#13;'>", "<p>&e;</p>", r#""a\nb\r""#),
        ("<!ENTITY e 'http://e/a%20b'>", "<p rdf:resource='&e;'/>", "<http://e/a%20b>"),
        ("<!ENTITY % d '<!ENTITY e \"x\">'> %d;", "<p>&e;</p>", r#""x""#),
        ("<!ENTITY % d 'x'><!ENTITY e '%d;y'>", "<p>&e;</p>", r#""xy""#),
        (
            "<!ENTITY e SYSTEM 'unused'><!ELEMENT p (#PCDATA)><!NOTATION n SYSTEM '>'>",
            "<p/>",
            r#""""#,
        ),
        ("<!ATTLIST p xml:lang CDATA 'en' x CDATA #IMPLIED>", "<p>x</p>", r#""x"@en"#),
        ("<!ATTLIST p xml:lang (en|de) #FIXED 'en'>", "<p xml:lang=' de '>x</p>", r#""x"@de"#),
        ("<!ENTITY e '#b'><!ATTLIST p rdf:resource CDATA '&e;'>", "<p/>", ":b"),
        (
            "",
            "<p>a\r\nb\rc&#13;&#x1F600;<![CDATA[<&\r\n]]><!-- c --><?p?>d</p>",
            r#""a\nb\nc\r😀<&\nd""#,
        ),
        ("", "<p rdf:resource='#a' t:q=' a\r\n\tb&#10;'/>", r#"" a  b\n""#),
    ] {
        let read = read(dtd, &properties.replace(" q=", " t:q="));
        assert_eq!(read.problems, [""; 0], "{dtd}");
        assert!(
            read.triples.last().unwrap().ends_with(&format!(" {object}")),
            "{dtd}: {:?}",
            read.triples
        );
    }
}

#[test]
fn what_comes_from_an_entity_has_the_place_of_its_reference() {
    let read = read("<!ENTITY e '<p>&f;</p>'><!ENTITY f 'x'>", "\r\n&e;\r\n<q>a\r\n&f;</q>");
    assert_eq!(read.places(r#":a :p "x""#), ["&e;", "#a", "&e;", "&e;"]);
    assert_eq!(read.places(r#":a :q "a\nx""#)[3], "a\r\n&f;");
}

/// Each use must cost its own statement and no more.
fn assert_refused(dtd: &str, problem: &str) {
    for property in ["<p>&e;</p>", "<p rdf:resource='&e;'/>"] {
        let read = read(&format!("{dtd}<!ENTITY fine 'x'>"), &format!("{property}<q>&fine;</q>"));
        assert_eq!(read.triples, [r#":a :q "x""#]);
        assert_eq!(read.problems, [problem]);
    }
}

#[test]
fn an_external_or_circular_entity_is_reported() {
    let external = "open syntax `&e;`: the entity `&e;` is external, and so is never read";
    assert_refused("<!ENTITY e SYSTEM 'other.xml'>", external);
    assert_refused("<!ENTITY e PUBLIC 'id' 'other.xml'>", external);
    let circular = "open syntax `&e;`: the entity `&e;` expands without end";
    assert_refused("<!ENTITY e '&f;'><!ENTITY f '&e;'>", circular);
}

#[test]
fn an_external_dtd_is_reported() {
    let text = format!("<!DOCTYPE rdf:RDF SYSTEM 'rdf.dtd'>{}", document(""));
    assert_eq!(
        ReadGraph::of(&text).problems,
        ["unmapped-content `SYSTEM 'rdf.dtd'`: an external DTD is never read"]
    );
    let read = read("<!ENTITY % d SYSTEM 'more.dtd'>%d;", "<p/>");
    assert_eq!(
        read.problems,
        ["open syntax `%d;`: the entity `%d;` is external, and so is never read"]
    );
    assert_eq!(read.triples.len(), 1);
}

#[test]
fn expansion_has_limits() {
    let chain = |levels: usize, copies: usize, last: &str| {
        let level =
            |n: usize| format!("<!ENTITY e{n} '{}'>", format!("&e{};", n + 1).repeat(copies));
        format!(
            "<!ENTITY e '&e0;'>{}<!ENTITY e{levels} '{last}'>",
            (0..levels).map(level).collect::<String>()
        )
    };
    let too_large = "open limit `&e;`: what the DTD adds is past the limit of 10 times the file's size plus 1 MiB";
    assert_refused(&chain(9, 10, "ha"), too_large);
    assert_refused(&chain(60, 10, ""), too_large);
    assert_refused(
        &chain(20_000, 1, "x"),
        "open limit `&e;`: entities nest deeper than the limit of 64 levels",
    );
    assert_eq!(read(&chain(60, 1, "x"), "<p>&e;</p>").triples, [r#":a :p "x""#]);
    let wide = read(&format!("<!ENTITY e '{}'>", "x".repeat(100_000)), &"<p>&e;</p>".repeat(1000));
    assert!(wide.problems[0].starts_with(too_large) && wide.triples.len() < 30);
    for dtd in [
        "<!ENTITY % a '&#37;a;&#37;a;'>%a;".to_owned(),
        (0..40).fold("<!ENTITY % p0 'ha'>".to_owned(), |dtd, n| {
            format!("{dtd}<!ENTITY % p{} '%p{n};%p{n};'>", n + 1)
        }),
    ] {
        assert!(read(&dtd, "").problems.iter().any(|it| it.starts_with("open limit")), "{dtd}");
    }
}

#[test]
fn a_broken_declaration_spares_the_others() {
    for broken in
        ["<!ENTITY d 'x'", "<!ENTITY d x>", "<!ENTITY d 'x>", "<!ENTTY d 'x'>", "ENTITY d 'x'>"]
    {
        let read = read(&format!("{broken}\n<!ENTITY e 'y'>"), "<p>&e;</p>");
        assert_eq!(
            (read.triples.len(), read.problems.len()),
            (1, 1),
            "{broken}: {:?}",
            read.problems
        );
    }
}
