//! The exclusive canonical form of XML content, which identifies a value of `rdf:XMLLiteral`.

use std::collections::BTreeMap;

use roxmltree::{Document, Node, NodeType};

/// The namespaces that the output has declared so far, by prefix.
type Namespaces<'a> = BTreeMap<&'a str, &'a str>;

enum Visit<'a> {
    Enter(Node<'a, 'a>, Namespaces<'a>),
    Close(&'a str),
}

pub(crate) fn canonical(content: &str) -> Option<String> {
    let source = format!("<content>{content}</content>");
    let document = Document::parse(&source).ok()?;
    let children = document.root_element().children().rev();
    let mut pending: Vec<Visit> =
        children.map(|child| Visit::Enter(child, Namespaces::new())).collect();
    let mut out = String::new();
    while let Some(visit) = pending.pop() {
        match visit {
            Visit::Close(name) => out += &format!("</{name}>"),
            Visit::Enter(node, mut declared) => match node.node_type() {
                NodeType::Element => {
                    pending.push(Visit::Close(open(node, &source, &mut declared, &mut out)?));
                    pending.extend(
                        node.children().rev().map(|child| Visit::Enter(child, declared.clone())),
                    );
                }
                NodeType::Text => escape(node.text()?, "&<>\r", &mut out),
                NodeType::Comment | NodeType::PI | NodeType::Root => out += &source[node.range()],
            },
        }
    }
    Some(out)
}

/// Writes the start tag, and returns the element's name with its prefix.
fn open<'a>(
    node: Node<'a, 'a>,
    source: &'a str,
    declared: &mut Namespaces<'a>,
    out: &mut String,
) -> Option<&'a str> {
    let name = source[node.range().start + 1..].split([' ', '\t', '\r', '\n', '/', '>']).next()?;
    let prefix = |name: &'a str| name.split_once(':').map_or("", |parts| parts.0);
    let mut used = Namespaces::from([(prefix(name), node.tag_name().namespace().unwrap_or(""))]);
    let mut attributes = BTreeMap::new();
    for attribute in node.attributes() {
        let written = &source[attribute.range_qname()];
        used.extend(attribute.namespace().map(|namespace| (prefix(written), namespace)));
        attributes.insert((attribute.namespace(), attribute.name()), (written, attribute.value()));
    }
    *out += &format!("<{name}");
    let mut write = |name: &str, value: &str| {
        *out += &format!(" {name}=\"");
        escape(value, "&<\"\t\n\r", out);
        out.push('"');
    };
    for (prefix, namespace) in used {
        if prefix != "xml" && declared.insert(prefix, namespace).unwrap_or("") != namespace {
            write(format!("xmlns:{prefix}").trim_end_matches(':'), namespace);
        }
    }
    attributes.into_values().for_each(|(name, value)| write(name, value));
    out.push('>');
    Some(name)
}

fn escape(text: &str, special: &str, out: &mut String) {
    for c in text.chars() {
        match c {
            _ if !special.contains(c) => out.push(c),
            '&' => *out += "&amp;",
            '<' => *out += "&lt;",
            '>' => *out += "&gt;",
            '"' => *out += "&quot;",
            _ => *out += &format!("&#x{:X};", u32::from(c)),
        }
    }
}
