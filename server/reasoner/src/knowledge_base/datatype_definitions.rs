//! Datatype definitions, which OWL 2 DL restricts as a set.

use owl_lsp_matrix::Caveat;
use owl_lsp_terms::{Keyword, Node, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub(crate) struct DatatypeDefinitions {
    axioms: Vec<Term>,
    /// Each defined datatype with the ranges that define it.
    ranges: FxHashMap<Term, Vec<Term>>,
}

/// The datatype and the range, if the axiom is a definition.
pub(crate) fn definition(terms: &Terms, axiom: Term) -> Option<(Term, Term)> {
    match terms.node(axiom) {
        Node::Apply(Keyword::DatatypeDefinition, &[datatype, range]) => Some((datatype, range)),
        _ => None,
    }
}

impl DatatypeDefinitions {
    pub fn among(terms: &Terms, axioms: &[Term]) -> DatatypeDefinitions {
        let mut definitions = DatatypeDefinitions::default();
        for &axiom in axioms {
            if let Some((datatype, range)) = definition(terms, axiom) {
                definitions.axioms.push(axiom);
                definitions.ranges.entry(datatype).or_default().push(range);
            }
        }
        definitions
    }

    pub fn axioms(&self) -> &[Term] {
        &self.axioms
    }

    /// Why the axiom must be left out, if it is a definition that OWL 2 DL forbids.
    pub fn fault(&self, terms: &Terms, axiom: Term) -> Option<Caveat> {
        let (part, _) = definition(terms, axiom)?;
        let reason = if self.ranges.get(&part)?.len() > 1 {
            "OWL 2 DL allows a datatype only one definition"
        } else if self.is_circular(terms, part) {
            "a datatype cannot be defined in terms of itself"
        } else {
            return None;
        };
        Some(Caveat::Unsupported { part, reason })
    }

    fn is_circular(&self, terms: &Terms, datatype: Term) -> bool {
        let (mut pending, mut seen) = (vec![datatype], FxHashSet::default());
        while let Some(next) = pending.pop() {
            for &range in self.ranges.get(&next).into_iter().flatten() {
                terms.for_each_leaf(range, &mut |used| {
                    pending.extend(seen.insert(used).then_some(used))
                });
            }
        }
        seen.contains(&datatype)
    }

    /// A datatype is not opaque if some axiom defines it.
    pub fn in_context(&self, terms: &Terms, caveat: &Caveat) -> Option<Caveat> {
        let &Caveat::OpaqueDatatype(part) = caveat else { return Some(caveat.clone()) };
        let base = match terms.node(part) {
            Node::Apply(Keyword::DatatypeRestriction, &[base, ..])
            | Node::Literal { datatype: base, .. } => base,
            _ => return (!self.ranges.contains_key(&part)).then(|| caveat.clone()),
        };
        let reason = "a defined datatype has no facets and no literals of its own";
        Some(if self.ranges.contains_key(&base) {
            Caveat::Unsupported { part, reason }
        } else {
            Caveat::OpaqueDatatype(base)
        })
    }
}
