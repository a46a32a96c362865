//! Names, literals and facets as single tokens of Manchester syntax.

use owl_lsp_terms::{Node, Term, vocabulary};

use crate::names::{Namer, XSD, short_name};
use crate::text::one_line;

/// A name that is one of these in any case is quoted, since Protégé reads them in any case.
const KEYWORDS: &str = "and or not that some only onlysome value min max exactly Self inverse inv \
    o true false INFf NaNf length minLength maxLength pattern langRange SubClassOf EquivalentTo \
    DisjointWith DisjointUnionOf SubPropertyOf InverseOf Domain Range HasKey Type SameAs \
    DifferentFrom EquivalentClasses DisjointClasses EquivalentProperties DisjointProperties \
    SameIndividual DifferentIndividuals Functional InverseFunctional Reflexive Irreflexive \
    Symmetric Asymmetric Transitive Rule Class Datatype ObjectProperty DataProperty \
    AnnotationProperty Individual";

/// Anything but an expression or an axiom.
pub(super) fn leaf(namer: Namer, term: Term) -> String {
    match namer.terms.node(term) {
        Node::Iri(_) if term == vocabulary::LITERAL => "rdfs:Literal".into(),
        Node::Iri(iri) if vocabulary::is_top_or_bottom(term) => format!("owl:{}", short_name(iri)),
        Node::Iri(_) => {
            let name = namer.whole_name(term);
            let is_keyword = KEYWORDS.split(' ').any(|word| word.eq_ignore_ascii_case(&name));
            if is_word(&name) && !is_keyword { name } else { in_quotes(&name, '\'') }
        }
        Node::Anonymous { label, .. } => format!("_:{}", one_line(label)),
        Node::Literal { lexical, datatype, language } => {
            literal(namer, lexical, datatype, language)
        }
        Node::Number(number) => number.to_string(),
        Node::Apply(..) => String::new(),
    }
}

pub(super) fn variable(namer: Namer, variable: Term) -> String {
    let name = namer.whole_name(variable);
    format!("?{}", if is_word(&name) { name } else { in_quotes(&name, '\'') })
}

pub(super) fn facet(namer: Namer, facet: Term) -> String {
    match namer.terms.iri_of(facet).filter(|iri| vocabulary::is_built_in(iri)).map(short_name) {
        Some("minInclusive") => ">=".into(),
        Some("minExclusive") => ">".into(),
        Some("maxInclusive") => "<=".into(),
        Some("maxExclusive") => "<".into(),
        Some(word) if is_word(word) => word.into(),
        _ => leaf(namer, facet),
    }
}

/// It is bare only where its form tells its datatype.
fn literal(namer: Namer, lexical: &str, datatype: Term, language: &str) -> String {
    let are_digits = |text: &str| !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit());
    let unsigned = lexical.strip_prefix(['+', '-']).unwrap_or(lexical);
    let is_bare = match namer.terms.iri_of(datatype).and_then(|iri| iri.strip_prefix(XSD)) {
        Some("boolean") => ["true", "false"].contains(&lexical),
        Some("integer") => are_digits(unsigned),
        Some("decimal") => unsigned
            .split_once('.')
            .is_some_and(|(whole, fraction)| are_digits(whole) && are_digits(fraction)),
        _ => false,
    };
    if is_bare {
        return lexical.to_owned();
    }
    let text = in_quotes(&one_line(lexical), '"');
    match language {
        "" if datatype == vocabulary::STRING => text,
        "" => format!("{text}^^{}", leaf(namer, datatype)),
        _ => format!("{text}@{}", one_line(language)),
    }
}

fn is_word(name: &str) -> bool {
    name.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && name.chars().all(|character| character.is_alphanumeric() || character == '_')
}

fn in_quotes(text: &str, mark: char) -> String {
    format!("{mark}{}{mark}", text.replace('\\', r"\\").replace(mark, &format!("\\{mark}")))
}
