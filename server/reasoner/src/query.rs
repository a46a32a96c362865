//! DL queries: the named classes and individuals that a class expression is related to.

use owl_lsp_matrix::Budget;
use owl_lsp_matrix::reduction::fresh;
use owl_lsp_terms::{Keyword, Term, vocabulary};

use crate::Undecided;
use crate::classify::{Taxonomy, classify};
use crate::knowledge_base::KnowledgeBase;
use crate::realize::{entailed_types, settle_types};
use crate::satisfiability::UnsatCores;

/// What a class expression is related to. Each list is transitive and holds named entities only.
#[derive(Clone, Debug, Default)]
pub struct Relatives {
    pub satisfiable: bool,
    pub equivalents: Vec<Term>,
    /// Strict, without `owl:Thing`.
    pub superclasses: Vec<Term>,
    /// Strict, without unsatisfiable classes.
    pub subclasses: Vec<Term>,
    pub instances: Vec<Term>,
}

/// Gives the expression a name, and classifies that.
pub(crate) fn relatives(
    kb: &mut KnowledgeBase,
    expression: Term,
    budget: &Budget,
) -> Result<Relatives, Undecided> {
    let name = fresh::iri(&kb.terms, "query");
    let definition = kb.terms.apply(Keyword::EquivalentClasses, &[name, expression]);
    kb.add_to_signature(definition);
    let answer = kb.with_change(&[definition], &[], |kb| {
        if kb.caveats().iter().any(|(axiom, caveat)| *axiom == definition && caveat.leaves_out()) {
            return Err(Undecided::Unsupported);
        }
        settle_types(kb, budget)?;
        let taxonomy = classify(kb, &mut UnsatCores::default(), budget, &mut |_, _| {})?;
        let wanted = kb.program.find_class(name).into_iter().collect();
        let types = entailed_types(kb, &wanted, budget, &mut |_, _| {})?;
        let members = types.into_iter().filter(|it| !it.classes.is_empty());
        let mut instances: Vec<Term> = members.flat_map(|it| it.individuals).collect();
        instances.sort_unstable();
        Ok(Relatives { instances, ..related_classes(&taxonomy, name) })
    });
    kb.remove_from_signature(definition);
    answer
}

fn related_classes(taxonomy: &Taxonomy, name: Term) -> Relatives {
    let is_listed = |&class: &Term| class != name && class != vocabulary::THING;
    let classes_of = |is_wanted: &dyn Fn(usize) -> bool| {
        let nodes = taxonomy.nodes.iter().enumerate().filter(|&(at, _)| is_wanted(at));
        nodes.flat_map(|(_, node)| &node.classes).copied().filter(is_listed).collect()
    };
    let Some(own) = taxonomy.nodes.iter().position(|node| node.classes.contains(&name)) else {
        return Relatives {
            equivalents: taxonomy.unsatisfiable.iter().copied().filter(is_listed).collect(),
            superclasses: classes_of(&|_| true),
            ..Relatives::default()
        };
    };
    let ancestors = taxonomy.ancestors(&[own]);
    let mut is_below = vec![false; taxonomy.nodes.len()];
    for (at, node) in taxonomy.nodes.iter().enumerate() {
        is_below[at] = node.parents.iter().any(|&parent| parent == own || is_below[parent]);
    }
    Relatives {
        satisfiable: true,
        equivalents: taxonomy.nodes[own].classes.iter().copied().filter(|&it| it != name).collect(),
        superclasses: classes_of(&|at| ancestors.contains(&at)),
        subclasses: classes_of(&|at| is_below[at]),
        instances: Vec::new(),
    }
}
