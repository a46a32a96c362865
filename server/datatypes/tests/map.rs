use std::collections::HashSet;

use owl_lsp_datatypes::{Datatype, Value, ValueSet};

const INFINITE: u64 = u64::MAX;

fn iri(name: &str) -> String {
    let namespace = match name {
        "real" | "rational" => "2002/07/owl",
        "PlainLiteral" | "langString" | "XMLLiteral" | "langRange" => "1999/02/22-rdf-syntax-ns",
        _ => "2001/XMLSchema",
    };
    format!("http://www.w3.org/{namespace}#{name}")
}

fn datatype(name: &str) -> Datatype {
    Datatype::from_iri(&iri(name)).unwrap()
}

fn value(name: &str, text: &str) -> Value {
    datatype(name).parse(text, "").unwrap()
}

fn facet(name: &str, facet: &str, text: &str) -> Result<ValueSet, String> {
    let kind = match (name, facet) {
        (_, "pattern" | "langRange") => "string",
        (_, "length" | "minLength" | "maxLength") => "integer",
        _ if text.contains('/') => "rational",
        ("float" | "double" | "dateTime", _) => name,
        _ => "decimal",
    };
    datatype(name).restrict(&iri(facet), &value(kind, text))
}

fn range(name: &str, facets: &[(&str, &str)]) -> ValueSet {
    let sets = facets.iter().map(|(key, text)| facet(name, key, text).unwrap());
    sets.fold(datatype(name).values().clone(), |all, set| all.intersection(&set))
}

/// Also checks that the listed members are distinct, belong, and read back.
#[track_caller]
fn assert_size(set: &ValueSet, size: u64) {
    assert!(set.is_exact());
    assert_eq!(set.size(), size);
    let members = set.members(2000);
    assert_eq!(members.iter().collect::<HashSet<_>>().len() as u64, size.min(2000));
    let complement = set.complement();
    for member in &members {
        assert!(set.contains(member) && !complement.contains(member), "{member:?}");
        let parts = member.lexical();
        let read = Datatype::from_iri(&parts.datatype).unwrap().parse(&parts.text, &parts.language);
        assert_eq!(read.as_ref(), Ok(member));
    }
    assert!(set.intersection(&complement).is_empty());
    assert!(set.union(&complement).complement().is_empty());
}

#[test]
fn literals_of_one_value_are_equal() {
    for (a, b) in [
        (("int", "+01"), ("decimal", "1.00")),
        (("rational", "-2/4"), ("decimal", "-.5")),
        (("float", "1e999999999999999999999"), ("float", "INF")),
        (("double", "NaN"), ("double", "NaN")),
        (("boolean", "1"), ("boolean", "true")),
        (("token", "a b"), ("PlainLiteral", "a b@")),
        (("PlainLiteral", "a@EN"), ("PlainLiteral", "a@en")),
        (("hexBinary", "0a"), ("hexBinary", "0A")),
        (("dateTime", "1999-12-31T24:00:00Z"), ("dateTimeStamp", "2000-01-01T00:00:00.0+00:00")),
        (("XMLLiteral", "<a y='1' x='2' xmlns:u='u:'/>"), ("XMLLiteral", r#"<a x="2" y="1"></a>"#)),
    ] {
        assert_eq!(value(a.0, a.1), value(b.0, b.1));
    }
}

#[test]
fn value_spaces_stay_apart() {
    for (a, b) in [
        (("float", "1"), ("double", "1")),
        (("double", "1"), ("integer", "1")),
        (("float", "0"), ("float", "-0")),
        (("anyURI", "a"), ("string", "a")),
        (("hexBinary", ""), ("base64Binary", "")),
        (("dateTime", "2000-01-01T01:00:00+01:00"), ("dateTime", "2000-01-01T00:00:00Z")),
    ] {
        assert_ne!(value(a.0, a.1), value(b.0, b.1));
    }
}

#[test]
fn ill_formed_literals_are_refused() {
    for (name, text) in [
        ("byte", "128"),
        ("integer", "1.0"),
        ("integer", "1_0"),
        ("decimal", "1e3"),
        ("decimal", "."),
        ("decimal", ".-1"),
        ("rational", "1/0"),
        ("real", "1"),
        ("float", "inf"),
        ("double", "--1"),
        ("boolean", "True"),
        ("hexBinary", "A"),
        ("base64Binary", "QQ"),
        ("NCName", "a:b"),
        ("token", " a"),
        ("dateTime", "1900-02-29T00:00:00"),
        ("dateTime", "2000-01-01"),
        ("dateTime", "2000-01-01T24:00:01"),
        ("dateTimeStamp", "2000-01-01T00:00:00"),
        ("XMLLiteral", "<a>"),
        ("integer", &"9".repeat(5000)),
    ] {
        assert!(datatype(name).parse(text, "").is_err(), "{text} as {name}");
    }
}

#[test]
fn canonical_literals_read_naturally() {
    for (name, text) in [
        ("decimal", "-0.05"),
        ("rational", "1/3"),
        ("float", "0.1"),
        ("double", "-0.0"),
        ("dateTime", "2024-02-29T23:05:09.25-03:30"),
        ("dateTime", "-0044-03-15T12:00:00"),
    ] {
        assert_eq!(value(name, text).lexical().text, text);
    }
}

#[test]
fn numbers_are_counted_exactly() {
    assert_size(&range("integer", &[("minExclusive", "0.5"), ("maxExclusive", "4")]), 3);
    assert_size(&range("byte", &[]).intersection(&range("unsignedInt", &[])), 128);
    assert_size(&range("decimal", &[("minInclusive", "1/3"), ("maxInclusive", "1/3")]), 0);
    assert_size(&range("real", &[("minInclusive", "1/3"), ("maxInclusive", "1/3")]), 1);
    assert_size(&range("real", &[("minInclusive", "2"), ("maxInclusive", "2")]), 1);
    assert_size(&range("decimal", &[("minExclusive", "0"), ("maxExclusive", "0.001")]), INFINITE);
    assert_size(
        &range("rational", &[]).intersection(&range("decimal", &[]).complement()),
        INFINITE,
    );
    assert!(!range("real", &[]).intersection(&range("rational", &[]).complement()).is_empty());
}

#[test]
fn floats_are_discrete() {
    assert_size(&range("float", &[("minInclusive", "0"), ("maxInclusive", "-0")]), 2);
    assert_size(&range("float", &[("minExclusive", "0"), ("maxExclusive", "1.4e-45")]), 0);
    assert_size(&range("double", &[("minInclusive", "NaN")]), 0);
    let ordered = range("double", &[("minInclusive", "-INF")]);
    assert_eq!(
        range("double", &[]).intersection(&ordered.complement()).members(9),
        [value("double", "NaN")]
    );
    assert_size(&range("float", &[]), (1 << 32) - (1 << 24) + 3);
}

#[test]
fn an_instant_has_a_value_in_each_zone() {
    let noon = "2000-01-01T12:00:00Z";
    assert_size(&range("dateTime", &[("minInclusive", noon), ("maxInclusive", noon)]), 1681);
    let later = range("dateTime", &[("minInclusive", noon)]);
    assert!(!later.contains(&value("dateTime", "2000-01-02T02:00:00")));
    assert!(later.contains(&value("dateTime", "2000-01-02T02:00:00.1")));
}

#[test]
fn patterns_and_lengths_combine() {
    assert_size(&range("string", &[("pattern", "a|ab|[x-z-[y]]{2}")]), 6);
    assert_size(
        &range("string", &[("pattern", "(ab)*"), ("minLength", "3"), ("maxLength", "7")]),
        2,
    );
    assert_size(&range("string", &[("pattern", "(ab)*"), ("length", "1001")]), 0);
    assert_size(&range("string", &[("pattern", "[ab]+c")]), INFINITE);
    assert_size(&range("string", &[("pattern", r"^é$")]), 1);
    assert_size(&range("string", &[("pattern", r"\d"), ("pattern", r"\p{IsBasicLatin}*")]), 10);
    assert_size(&range("NCName", &[("pattern", r"\d.*"), ("pattern", "[ -~]*")]), 0);
    assert_size(&range("anyURI", &[("maxLength", "0")]), 1);
    assert_size(&range("hexBinary", &[("maxLength", "1")]), 257);
    assert_eq!(range("string", &[("length", "2000000000")]).size(), INFINITE);
    assert_size(&range("string", &[("minLength", "3"), ("maxLength", "2")]), 0);
}

#[test]
fn lang_string_holds_the_plain_literals_that_are_no_strings() {
    let [tagged, plain, string] = ["langString", "PlainLiteral", "string"].map(|it| range(it, &[]));
    assert_size(&tagged.intersection(&string), 0);
    assert_size(&tagged.intersection(&plain.complement()), 0);
    assert_size(&plain.intersection(&tagged.union(&string).complement()), 0);
    let short = range("langString", &[("langRange", "de"), ("maxLength", "1"), ("pattern", "a*")]);
    assert!(short.contains(&value("PlainLiteral", "a@de-CH")));
    for outside in ["a@", "a@en", "aa@de", "b@de"] {
        assert!(!short.contains(&value("PlainLiteral", outside)), "{outside}");
    }
    assert_size(&range("langString", &[("length", "0")]), INFINITE);
    assert_eq!(datatype("langString").parse("a", "EN"), Ok(value("PlainLiteral", "a@en")));
    assert!(datatype("langString").parse("a@en", "").is_err());
}

#[test]
fn language_ranges_filter_tags() {
    let swiss = range("PlainLiteral", &[("langRange", "de-CH")]);
    assert!(swiss.contains(&value("PlainLiteral", "a@de-Latn-CH-1996")));
    assert!(!swiss.contains(&value("PlainLiteral", "a@de-x-CH")));
    assert_size(
        &swiss.intersection(&range("PlainLiteral", &[("langRange", "de")]).complement()),
        0,
    );
    assert_size(&swiss.intersection(&range("PlainLiteral", &[("length", "0")])), INFINITE);
    let untagged = range("PlainLiteral", &[("langRange", "*")]).complement();
    assert_size(&untagged.intersection(&range("PlainLiteral", &[("pattern", "a")])), 1);
}

#[test]
fn listed_values_mix_with_regions() {
    let listed: ValueSet = [value("boolean", "true"), value("int", "1")].into_iter().collect();
    assert_size(&range("boolean", &[]).intersection(&listed.complement()), 1);
    assert_size(&range("boolean", &[]).union(&listed), 3);
    assert_size(&listed.complement(), INFINITE);
}

#[test]
fn meaningless_and_oversized_facets_are_refused() {
    assert!(facet("integer", "length", "1").is_err());
    assert!(facet("string", "minInclusive", "1").is_err());
    assert!(facet("decimal", "totalDigits", "1").is_err());
    let deep = "(".repeat(5000);
    for pattern in
        ["(", "a**", "[z-a]", r"\b", "a{2,1}", ".*a.{40}", "((a{9999}){9999}){9999}", &deep]
    {
        assert!(facet("string", "pattern", pattern).is_err(), "{pattern}");
    }
}

#[test]
fn an_oversized_intersection_is_a_marked_superset() {
    let multiple = |n: u32| range("string", &[("pattern", &format!("(a{{{n}}})*"))]);
    let both = multiple(211).intersection(&multiple(223));
    assert!(!both.is_exact() && !both.complement().is_exact());
    assert!(both.contains(&value("string", &"a".repeat(211 * 223))));
    assert!(both.complement().contains(&value("string", &"a".repeat(211))));
}
