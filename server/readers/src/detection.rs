//! Tells a file's syntax from its first lines.

use crate::xml::{RDF_NAMESPACE, with_root_element};
use crate::{Syntax, manchester};

/// How much of a file is searched for its syntax and its header.
pub const HEAD_BYTES: usize = 64 << 10;

impl Syntax {
    /// What shows no sign of another syntax, an empty file for one, is taken as functional.
    pub fn of(text: &str) -> Syntax {
        let text = after_comments(text.trim_start_matches('\u{feff}'));
        let head = &text[..text.floor_char_boundary(HEAD_BYTES)];
        if is_turtle(head) {
            Syntax::Turtle
        } else if head.starts_with('<') {
            if is_owl_xml(head) { Syntax::OwlXml } else { Syntax::RdfXml }
        } else if is_json(head) {
            Syntax::JsonLd
        } else if is_manchester(head) {
            Syntax::Manchester
        } else if is_obo(head) {
            Syntax::Obo
        } else if starts_with_a_prefixed_triple(head) {
            Syntax::Turtle
        } else {
            head.lines().find_map(shown_by_line).unwrap_or(Syntax::Functional)
        }
    }
}

/// For a file that starts with something stray, such as a licence without comment marks.
fn shown_by_line(line: &str) -> Option<Syntax> {
    let line = line.trim_start();
    let starts_with = |signs: &[&str]| signs.iter().any(|sign| line.starts_with(sign));
    if line.trim_start_matches(|it: char| it.is_ascii_alphabetic()).starts_with('(') {
        Some(Syntax::Functional)
    } else if starts_with(&["format-version:", "[Term]", "[Typedef]"]) {
        Some(Syntax::Obo)
    } else if starts_with(&["Prefix: ", "Ontology: <"]) {
        Some(Syntax::Manchester)
    } else {
        starts_with(&["@prefix ", "@base "]).then_some(Syntax::Turtle)
    }
}

fn after_comments(text: &str) -> &str {
    let mut rest = text.trim_start();
    while rest.starts_with(['#', '!']) {
        rest = rest[rest.find(['\n', '\r']).unwrap_or(rest.len())..].trim_start();
    }
    rest
}

/// The first word, and what follows it.
fn split_word(text: &str) -> (&str, &str) {
    let end = text.find(|it: char| it.is_whitespace() || it == '(').unwrap_or(text.len());
    (&text[..end], after_comments(&text[end..]))
}

fn is_turtle(head: &str) -> bool {
    let (word, rest) = split_word(head);
    let is_word = |wanted: &str| word.eq_ignore_ascii_case(wanted);
    let is_directive = (head.starts_with('@') && word.len() > 1)
        || (is_word("prefix") && split_word(rest).0.contains(':'))
        || ((is_word("base") && rest.starts_with('<'))
            || word.to_ascii_lowercase().starts_with("base<"));
    is_directive || head.starts_with("_:") || starts_with_a_triple(head) || is_no_markup(head)
}

/// It starts with `<`, as XML does, but with a URL, or with three IRIs and a full stop.
fn is_no_markup(head: &str) -> bool {
    let after = |text| after_iri(text).map(after_comments);
    let first = head.split(|it: char| it == '>' || it.is_whitespace()).next().unwrap_or_default();
    (after(head).is_some() && first.contains("://"))
        || after(head).and_then(after).and_then(after).is_some_and(|it| it.starts_with('.'))
}

/// Whether a subject and a predicate come first, and not an XML tag or an OBO stanza.
fn starts_with_a_triple(head: &str) -> bool {
    let after_subject = match head.as_bytes().first() {
        Some(b'<') => after_iri(head),
        Some(b'[') => Some(after_comments(&head[1..]).trim_start_matches(']')),
        Some(b':') => Some(split_word(head).1),
        _ => None,
    };
    after_subject.map(after_comments).is_some_and(starts_with_a_predicate)
}

/// To be asked last, since a frame or a clause also starts with a word that holds a colon.
fn starts_with_a_prefixed_triple(head: &str) -> bool {
    let (subject, rest) = split_word(head);
    subject.starts_with(char::is_alphabetic)
        && subject.contains(':')
        && starts_with_a_predicate(rest)
}

fn starts_with_a_predicate(predicate: &str) -> bool {
    match after_iri(predicate) {
        // `<Ontology><Declaration>` has no colon, and `<rdf:RDF><owl:Class>` has no slash.
        Some(rest) => {
            let iri = &predicate[1..predicate.len() - rest.len() - 1];
            let is_tag = iri.starts_with('/') || iri.ends_with('/') && !iri.contains("//");
            !is_tag && (iri.contains(['/', '#']) || iri.starts_with("urn:"))
        }
        None => {
            let word = split_word(predicate).0;
            word == "a"
                || word.starts_with(|it: char| it.is_alphabetic() || it == ':')
                    && word.contains(':')
                    && !word.contains(']')
        }
    }
}

/// What follows `<…>`, if that can be an IRI.
fn after_iri(text: &str) -> Option<&str> {
    let (iri, rest) = text.strip_prefix('<')?.split_once('>')?;
    let is_markup =
        iri.starts_with(['?', '!']) || iri.contains(['"', '<', '\n', '\r']) || iri.contains("='");
    (!is_markup).then_some(rest)
}

/// RDF/XML may also have `owl:Ontology` as its root, with attributes of RDF.
fn is_owl_xml(head: &str) -> bool {
    let is_owl_xml = with_root_element(head, |root| {
        let mut names = root.attributes.iter().map(|attribute| &attribute.name);
        let is_rdf = names.any(|name| name.local == "about" || *name.namespace == *RDF_NAMESPACE);
        root.name.local == "Ontology" && !is_rdf
    });
    is_owl_xml.unwrap_or(false)
}

fn is_json(head: &str) -> bool {
    let in_array = head.strip_prefix('[').map(str::trim_start);
    head.starts_with('{')
        || in_array.is_some_and(|rest| rest.starts_with('{') || rest.trim_end() == "]")
}

/// OBO has `ontology:` too, but no angle brackets after it.
fn is_manchester(head: &str) -> bool {
    head.split_once(':').is_some_and(|(word, rest)| {
        let is_header = ["prefix", "ontology"].iter().any(|it| it.eq_ignore_ascii_case(word));
        let line = rest.lines().next().unwrap_or_default();
        let has_iri = line.split_whitespace().take(2).any(|it| it.starts_with('<'));
        manchester::is_heading(word) || word == "Namespace" || is_header && has_iri
    })
}

/// The header's lines come in any order, and may have tags of their own.
fn is_obo(head: &str) -> bool {
    const SURE_SIGNS: [&str; 10] = [
        "import:",
        "idspace:",
        "owl-axioms:",
        "format-version:",
        "data-version:",
        "ontology:",
        "default-namespace:",
        "[Term]",
        "[Typedef]",
        "[Instance]",
    ];
    let is_sign = |line: &str| SURE_SIGNS.iter().any(|sign| line.trim_start().starts_with(sign));
    let is_tag = |tag: &str| {
        tag.starts_with(|it: char| it.is_ascii_alphabetic())
            && tag.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte))
    };
    let starts_with_a_clause = head.split_once(':').is_some_and(|(tag, _)| is_tag(tag));
    is_sign(head) || starts_with_a_clause && head.split(['\n', '\r']).any(is_sign)
}

#[cfg(test)]
mod tests {
    use super::Syntax::{self, *};

    #[test]
    fn a_syntax_is_told_from_however_its_files_start() {
        let long_comment = format!("{}@prefix : <urn:x> .", "# licence\n".repeat(10_000));
        let cases: &[(Syntax, &[&str])] = &[
            (
                Functional,
                &[
                    "",
                    "# only a comment",
                    "Prefix(:=<urn:x>)",
                    "Prefix (a:=<urn:x>)",
                    "Ontology(",
                    "SubClassOf(:A :B)",
                    "Ontolog(<urn:x>\nAnnotation(:a \"\nontology: x\")",
                    "prefix(:=<urn:x>)",
                ],
            ),
            (
                Turtle,
                &[
                    "@prefix : <urn:x> .",
                    "@base <urn:x> .",
                    "PREFIX a: <urn:x>",
                    "Prefix a: <urn:x>",
                    "base <urn:x>",
                    "BASE<urn:x>",
                    "_:a <urn:p> 1 .",
                    "<http://x/a> <http://x/p> 1 .",
                    "<http://x/a><http://x/p><http://x/b>.",
                    "<urn:a> <urn:p> 1 .",
                    "<> a <urn:C> .",
                    "<#a>\n # so\n <#p> 1 .",
                    "<a> rdf:type owl:Class .",
                    "<a> <b> <c> .",
                    "<http://x/a> <p> 'c' .",
                    "Copyright (c) us\n@prefix : <urn:x> .",
                    "[] a owl:Ontology .",
                    "[ a owl:Ontology ] .",
                    ":a :p :b .",
                    "ex:a ex:p ex:b .",
                    "owl:Thing\n  a owl:Class .",
                    "ex:a <http://x/p> 1 .",
                    "<http://x/a b> <http://x/p> 1 .",
                    &long_comment,
                ],
            ),
            (
                RdfXml,
                &[
                    "<?xml version=\"1.0\"?>\n<rdf:RDF>",
                    "<rdf:RDF><owl:Class/>",
                    "<rdf:RDF></rdf:RDF>",
                    "<!-- <Ontology> --><rdf:RDF xmlns:rdf='urn:x'>",
                    "<owl:Ontology rdf:about=\"\">",
                ],
            ),
            (
                OwlXml,
                &[
                    "<Ontology><Declaration>",
                    "<?xml version='1.0'?><!DOCTYPE Ontology [<!ENTITY a 'b'>]><Ontology xmlns='http://www.w3.org/2002/07/owl#'>",
                    "<Ontology></Ontology>",
                ],
            ),
            (JsonLd, &["{\"@context\": {}}", "[ {\n\"@id\": \"urn:x\"", "[ ]\n"]),
            (
                Manchester,
                &[
                    "Prefix: : <urn:x>",
                    "Ontology: <urn:x>",
                    "# hi\nClass: <urn:A>",
                    "Class:ex:A SubClassOf: ex:B",
                    "DisjointClasses: <urn:A>, <urn:B>",
                    "SameIndividual: <urn:a>, <urn:b>",
                    "Rule: <urn:A>(?x) -> <urn:B>(?x)",
                    "Annotations: rdfs:label \"x\"",
                    "ontology: <urn:x>\nClass: A",
                    "prefix: : <urn:x>",
                    "* a remark\nPrefix: : <urn:x>",
                ],
            ),
            (
                Obo,
                &[
                    "format-version: 1.2",
                    "! hi\n[Term]\nid: A:1",
                    "date: 01:02:2021 12:00\nformat-version: 1.2",
                    "remark: x\r\r[Typedef]",
                    "[Term]\nname: a",
                    "// mine\nformat-version: 1.2",
                    "import: a.obo\nimport: b.obo",
                    "remark:x a:b\n[Term]",
                ],
            ),
        ];
        for (syntax, texts) in cases {
            for text in *texts {
                assert_eq!(Syntax::of(text), *syntax, "{:.80}", text);
            }
        }
    }
}
