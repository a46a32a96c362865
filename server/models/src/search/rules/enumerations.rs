//! The clauses of the pigeonhole rule: of more members than a list has constants, two are equal.

use owl_lsp_matrix::{Concept, Enumeration, Sort, Theory};
use owl_lsp_terms::{Keyword, Term};

use super::distinctness;
use super::tableau::{RuleResult, Tableau};
use crate::program::{ConceptId, ConceptKind};
use crate::search::graph::AuxiliaryConcept;
use crate::search::ground::{ClauseBasis, GroundClause, NodeId};
use crate::search::sat::{Lit, Lits};

/// The concept of being one of these constants.
pub(crate) fn among(Tableau { program, graph, .. }: &mut Tableau, constants: &[Term]) -> ConceptId {
    let sort = constants.first().map_or(Sort::Object, |&first| program.sort_of(first));
    let keyword = if sort == Sort::Data { Keyword::DataOneOf } else { Keyword::ObjectOneOf };
    let list = Enumeration { expression: program.terms.apply(keyword, constants), sort };
    graph.auxiliary_concept(AuxiliaryConcept::new(Concept::Among(list), ConceptKind::Helper))
}

/// Lets each of the `equalities`, which equate a node with a listed constant, make it `is_among`.
pub(crate) fn list_members(tableau: &mut Tableau, is_among: Lit, equalities: &[Lit]) -> RuleResult {
    let Tableau { atoms, clauses, steps, .. } = tableau;
    for &equal in equalities {
        steps.tick(atoms)?;
        let clause = || GroundClause { basis: ClauseBasis::Theory(Theory::Member), home: None };
        // No model depends on these clauses, so none needs a decision.
        clauses.enforce(atoms, &[!equal, is_among], 1, clause)?;
    }
    Ok(())
}

/// There must be one node more than `among` has constants.
pub(crate) fn require_equal_members(
    tableau: &mut Tableau,
    among: ConceptId,
    nodes: &[NodeId],
) -> RuleResult {
    let Tableau { atoms, graph, .. } = tableau;
    let is_outside = |&node| graph.concept_atom(atoms, among, node).negative();
    let mut literals: Lits = nodes.iter().map(is_outside).collect();
    distinctness::add_equalities(tableau, nodes, &mut literals)?;
    tableau.enforce_theory(Theory::Pigeonhole, &literals, nodes.len(), nodes[0])
}
