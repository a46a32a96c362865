//! Datatype definitions, which OWL 2 DL restricts as a set.

use owl_lsp_matrix::Caveat;
use owl_lsp_terms::{Keyword, Node, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// Each defined datatype with the ranges that define it.
#[derive(Default)]
pub(crate) struct DatatypeDefinitions(FxHashMap<Term, Vec<Term>>);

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
        for (datatype, range) in axioms.iter().filter_map(|&axiom| definition(terms, axiom)) {
            definitions.0.entry(datatype).or_default().push(range);
        }
        definitions
    }

    /// Why the axiom must be left out, if it is a definition that OWL 2 DL forbids.
    pub fn fault(&self, terms: &Terms, axiom: Term) -> Option<Caveat> {
        let (part, _) = definition(terms, axiom)?;
        let reason = if self.0.get(&part)?.len() > 1 {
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
            for &range in self.0.get(&next).into_iter().flatten() {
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
            _ => return (!self.0.contains_key(&part)).then(|| caveat.clone()),
        };
        let reason = "a defined datatype has no facets and no literals of its own";
        Some(if self.0.contains_key(&base) {
            Caveat::Unsupported { part, reason }
        } else {
            Caveat::OpaqueDatatype(base)
        })
    }
}
