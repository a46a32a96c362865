//! One way to write each statement: sorted operands, no default fillers, and plain labels for
//! anonymous individuals.

use owl_lsp_terms::{Keyword, Node, Term, vocabulary};
use rustc_hash::{FxHashMap, FxHashSet};

use super::document::{DocumentStatement, OntologyDocument};
use super::order::{OwlApiOrder, iri_key};

/// The blank nodes that RDF needs for expressions start with this, so no individual may.
pub(super) const EXPRESSION_LABEL: &str = "bn";

pub(super) fn normalize(document: &mut OntologyDocument, order: &OwlApiOrder) {
    document.imports.sort_by(|a, b| iri_key(a).cmp(&iri_key(b)));
    document.imports.dedup();
    let normalizer = Normalizer { order, relabelled: relabelled_individuals(document, order) };
    document.statements.iter_mut().for_each(|statement| normalizer.statement(statement));
}

/// Its anonymous individuals keep their labels.
pub(crate) fn normalize_statement(statement: &mut DocumentStatement, order: &OwlApiOrder) {
    Normalizer { order, relabelled: FxHashMap::default() }.statement(statement);
}

/// New labels for the anonymous individuals whose own some syntax could not write, or which one of
/// another file has too.
fn relabelled_individuals(
    document: &OntologyDocument,
    order: &OwlApiOrder,
) -> FxHashMap<Term, Term> {
    let terms = order.terms;
    let (mut seen, mut taken, mut unfit) = (FxHashSet::default(), FxHashSet::default(), Vec::new());
    for statement in &document.statements {
        statement.for_each_leaf(terms, |leaf| {
            if let Node::Anonymous { label, scope } = terms.node(leaf)
                && seen.insert(leaf)
                && !(taken.insert(label) && is_plain_label(label))
            {
                unfit.push((leaf, scope));
            }
        });
    }
    let labels = (1..).map(|number| format!("genid{number}")).filter(|it| !taken.contains(&**it));
    let relabel = |((old, scope), label): (_, String)| {
        (old, terms.intern(Node::Anonymous { label: &label, scope }))
    };
    unfit.into_iter().zip(labels).map(relabel).collect()
}

fn is_plain_label(label: &str) -> bool {
    label.starts_with(|it: char| it.is_ascii_alphabetic())
        && !label.starts_with(EXPRESSION_LABEL)
        && label.chars().all(|it| it.is_ascii_alphanumeric() || matches!(it, '_' | '-'))
}

struct Normalizer<'a> {
    order: &'a OwlApiOrder<'a>,
    relabelled: FxHashMap<Term, Term>,
}

impl Normalizer<'_> {
    fn statement(&self, statement: &mut DocumentStatement) {
        statement.axiom = self.term(statement.axiom);
        statement.annotations.iter_mut().for_each(|it| *it = self.term(*it));
        self.order.sort(&mut statement.annotations);
        statement.annotations.dedup();
    }

    fn term(&self, term: Term) -> Term {
        use Keyword::*;
        let (order, terms) = (self.order, self.order.terms);
        let Some((keyword, written)) = terms.applied(term) else {
            return self.relabelled.get(&term).copied().unwrap_or(term);
        };
        let mut arguments: Vec<Term> = written.iter().map(|&it| self.term(it)).collect();
        match keyword {
            ObjectIntersectionOf | ObjectUnionOf | DataIntersectionOf | DataUnionOf => {
                self.make_set(&mut arguments);
                if let [operand] = arguments[..] {
                    return operand;
                }
            }
            ObjectOneOf | DataOneOf | List => self.make_set(&mut arguments),
            EquivalentClasses
            | EquivalentObjectProperties
            | EquivalentDataProperties
            | SameIndividual => {
                self.make_set(&mut arguments);
                // The grammar wants two.
                if let [operand] = arguments[..] {
                    arguments.push(operand);
                }
            }
            // Here a repeated operand has a meaning.
            DisjointClasses
            | DisjointObjectProperties
            | DisjointDataProperties
            | DifferentIndividuals => order.sort(&mut arguments),
            DisjointUnion => order.sort(&mut arguments[1..]),
            DatatypeRestriction => {
                arguments[1..].as_chunks_mut::<2>().0.sort_by(|a, b| order.compare_lists(a, b));
            }
            Annotation => {
                let property_and_value = arguments.split_off(arguments.len() - 2);
                self.make_set(&mut arguments);
                arguments.extend(property_and_value);
            }
            _ => arguments.truncate(without_default_filler(keyword, &arguments).len()),
        }
        if arguments == written { term } else { terms.apply(keyword, &arguments) }
    }

    fn make_set(&self, operands: &mut Vec<Term>) {
        self.order.sort(operands);
        operands.dedup();
    }
}

/// A cardinality on `owl:Thing` or `rdfs:Literal` is the unqualified one.
pub(super) fn without_default_filler(keyword: Keyword, arguments: &[Term]) -> &[Term] {
    use Keyword::*;
    match (keyword, arguments) {
        (
            ObjectMinCardinality | ObjectMaxCardinality | ObjectExactCardinality,
            [_, _, vocabulary::THING],
        )
        | (
            DataMinCardinality | DataMaxCardinality | DataExactCardinality,
            [_, _, vocabulary::LITERAL],
        ) => &arguments[..2],
        _ => arguments,
    }
}
