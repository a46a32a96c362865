//! Axioms and expressions in Manchester syntax, on one line, as Protégé shows them.
//!
//! A user may type what is written here, so nothing reads in two ways.

mod spelling;

use owl_lsp_terms::{Keyword, Node, Term, Terms};

use self::Piece::{Facet, Operand, Text, VariableName, Whole};
use crate::dl::key_properties;
use crate::names::Namer;

/// Something that is still to be written. A stack of these takes the place of recursion.
#[derive(Clone, Copy)]
enum Piece {
    Text(&'static str),
    Whole(Term),
    /// In parentheses, unless it is a name or has brackets of its own.
    Operand(Term),
    Facet(Term),
    VariableName(Term),
}

/// How much of a term is written, where it is only to be read.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    /// How many constructors may be nested. A further one is written as "…".
    pub depth: usize,
    /// Writing stops with "…" after about this many bytes.
    pub length: usize,
}

impl Extent {
    pub const WHOLE: Extent = Extent { depth: usize::MAX, length: usize::MAX };
}

/// An axiom or an expression, such as `Penguin SubClassOf Bird and (not Flier)`.
pub(crate) fn write(namer: Namer, term: Term, extent: Extent) -> String {
    let (mut text, mut pending) = (String::new(), vec![(Whole(term), 0)]);
    while let Some((piece, depth)) = pending.pop() {
        match piece {
            Text(words) => text += words,
            _ if text.len() > extent.length => return text + "…",
            Facet(facet) => text += &spelling::facet(namer, facet),
            VariableName(variable) => text += &spelling::variable(namer, variable),
            Operand(term) if needs_parentheses(namer.terms, term) => {
                let inside = if depth < extent.depth { Whole(term) } else { Text("…") };
                pending.extend([Text(")"), inside, Text("(")].map(|piece| (piece, depth)));
            }
            Operand(term) | Whole(term) => match namer.terms.node(term) {
                Node::Apply(keyword, arguments) => {
                    let pieces = expression(keyword, arguments)
                        .or_else(|| restriction(keyword, arguments))
                        .or_else(|| axiom(namer.terms, keyword, arguments))
                        .or_else(|| rule_part(keyword, arguments))
                        .unwrap_or_else(|| list(arguments));
                    pending.extend(pieces.into_iter().rev().map(|piece| (piece, depth + 1)));
                }
                _ => text += &spelling::leaf(namer, term),
            },
        }
    }
    text.truncate(text.trim_end().len());
    text
}

fn needs_parentheses(terms: &Terms, term: Term) -> bool {
    use Keyword::*;
    let is_closed = [ObjectOneOf, DataOneOf, DatatypeRestriction, ObjectInverseOf];
    terms.applied(term).is_some_and(|(keyword, _)| !is_closed.contains(&keyword))
}

fn expression(keyword: Keyword, arguments: &[Term]) -> Option<Vec<Piece>> {
    use Keyword::*;
    Some(match (keyword, arguments) {
        (ObjectInverseOf, _) => around(&[Text("inverse (")], arguments, ")"),
        (ObjectPropertyChain, _) => join(arguments, Whole, " o "),
        (ObjectIntersectionOf | DataIntersectionOf, _) => join(arguments, Operand, " and "),
        (ObjectUnionOf | DataUnionOf, _) => join(arguments, Operand, " or "),
        (ObjectComplementOf | DataComplementOf, &[inner]) => vec![Text("not "), Operand(inner)],
        (ObjectOneOf | DataOneOf, _) => around(&[Text("{")], arguments, "}"),
        (DatatypeRestriction, &[datatype, ref facets @ ..]) => {
            let facet = |pair: &[Term]| [Text(", "), Facet(pair[0]), Text(" "), Whole(pair[1])];
            let facets = facets.chunks_exact(2).flat_map(facet).skip(1);
            [Whole(datatype), Text("[")].into_iter().chain(facets).chain([Text("]")]).collect()
        }
        (ObjectHasSelf, &[property]) => vec![Whole(property), Text(" Self")],
        _ => return None,
    })
}

fn restriction(keyword: Keyword, arguments: &[Term]) -> Option<Vec<Piece>> {
    use Keyword::*;
    let (word, is_count) = match keyword {
        ObjectSomeValuesFrom | DataSomeValuesFrom => (" some ", false),
        ObjectAllValuesFrom | DataAllValuesFrom => (" only ", false),
        ObjectHasValue | DataHasValue => (" value ", false),
        ObjectMinCardinality | DataMinCardinality => (" min ", true),
        ObjectMaxCardinality | DataMaxCardinality => (" max ", true),
        ObjectExactCardinality | DataExactCardinality => (" exactly ", true),
        _ => return None,
    };
    Some(match *arguments {
        [number, property] if is_count => vec![Whole(property), Text(word), Whole(number)],
        [number, property, filler] if is_count => {
            vec![Whole(property), Text(word), Whole(number), Text(" "), Operand(filler)]
        }
        [property, filler] => vec![Whole(property), Text(word), Operand(filler)],
        [ref properties @ .., filler] => {
            [around(&[Text("(")], properties, ")"), vec![Text(word), Operand(filler)]].concat()
        }
        [] => return None,
    })
}

fn axiom(terms: &Terms, keyword: Keyword, arguments: &[Term]) -> Option<Vec<Piece>> {
    use Keyword::*;
    match (infix_word(keyword), heading(keyword), arguments) {
        (Some(word), heading, &[first, ref rest @ ..]) if heading.is_none() || rest.len() == 1 => {
            return Some(around(&[Whole(first), Text(" "), Text(word), Text(" ")], rest, ""));
        }
        (_, Some(heading), _) => return Some(around(&[Text(heading), Text(": ")], arguments, "")),
        _ => {}
    }
    Some(match (keyword, arguments) {
        (HasKey, &[class, ref lists @ ..]) => {
            around(&[Whole(class), Text(" HasKey ")], &key_properties(terms, lists), "")
        }
        (ClassAssertion, &[class, individual]) => join(&[individual, class], Whole, " Type "),
        (
            ObjectPropertyAssertion | DataPropertyAssertion | AnnotationAssertion,
            &[property, subject, value],
        ) => join(&[subject, property, value], Whole, " "),
        (
            NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion,
            &[property, subject, value],
        ) => {
            let denied = join(&[subject, property, value], Whole, " ");
            [&[Text("not (")], &denied[..], &[Text(")")]].concat()
        }
        _ => return None,
    })
}

fn rule_part(keyword: Keyword, arguments: &[Term]) -> Option<Vec<Piece>> {
    use Keyword::*;
    Some(match (keyword, arguments) {
        (DLSafeRule, &[body, head]) => vec![Text("Rule: "), Whole(body), Text("-> "), Whole(head)],
        (Body, [_, ..]) => around(&[], arguments, " "),
        (SameIndividualAtom, _) => around(&[Text("SameAs(")], arguments, ")"),
        (DifferentIndividualsAtom, _) => around(&[Text("DifferentFrom(")], arguments, ")"),
        (
            ClassAtom | DataRangeAtom | ObjectPropertyAtom | DataPropertyAtom | BuiltInAtom,
            &[predicate, ref rest @ ..],
        ) => around(&[Operand(predicate), Text("(")], rest, ")"),
        (Variable, &[variable]) => vec![VariableName(variable)],
        _ => return None,
    })
}

/// The members with commas, between an opening and a closing.
fn around(opening: &[Piece], members: &[Term], closing: &'static str) -> Vec<Piece> {
    [opening, &list(members), &[Text(closing)]].concat()
}

fn list(members: &[Term]) -> Vec<Piece> {
    join(members, Whole, ", ")
}

fn join(members: &[Term], piece: fn(Term) -> Piece, separator: &'static str) -> Vec<Piece> {
    members.iter().flat_map(|&member| [Text(separator), piece(member)]).skip(1).collect()
}

/// What stands after the first argument. An axiom that also has a [`heading`] uses this for a pair.
fn infix_word(keyword: Keyword) -> Option<&'static str> {
    use Keyword::*;
    Some(match keyword {
        SubClassOf => "SubClassOf",
        EquivalentClasses | EquivalentObjectProperties | EquivalentDataProperties => "EquivalentTo",
        DatatypeDefinition => "EquivalentTo",
        DisjointClasses | DisjointObjectProperties | DisjointDataProperties => "DisjointWith",
        DisjointUnion => "DisjointUnionOf",
        SubObjectPropertyOf | SubDataPropertyOf | SubAnnotationPropertyOf => "SubPropertyOf",
        InverseObjectProperties => "InverseOf",
        ObjectPropertyDomain | DataPropertyDomain | AnnotationPropertyDomain => "Domain",
        ObjectPropertyRange | DataPropertyRange | AnnotationPropertyRange => "Range",
        SameIndividual => "SameAs",
        DifferentIndividuals => "DifferentFrom",
        _ => return None,
    })
}

/// What stands, with a colon, before all the arguments.
fn heading(keyword: Keyword) -> Option<&'static str> {
    use Keyword::*;
    Some(match keyword {
        EquivalentClasses | DisjointClasses | SameIndividual | DifferentIndividuals | Class
        | Datatype | ObjectProperty | DataProperty | AnnotationProperty => keyword.as_str(),
        NamedIndividual => "Individual",
        EquivalentObjectProperties | EquivalentDataProperties => "EquivalentProperties",
        DisjointObjectProperties | DisjointDataProperties => "DisjointProperties",
        FunctionalObjectProperty | FunctionalDataProperty => "Functional",
        InverseFunctionalObjectProperty => "InverseFunctional",
        ReflexiveObjectProperty => "Reflexive",
        IrreflexiveObjectProperty => "Irreflexive",
        SymmetricObjectProperty => "Symmetric",
        AsymmetricObjectProperty => "Asymmetric",
        TransitiveObjectProperty => "Transitive",
        _ => return None,
    })
}
