//! The questions about what follows, answered in the caller's terms.

use std::sync::Arc;

use owl_lsp_matrix::{Budget, Interrupted};
use owl_lsp_terms::{Keyword, Term, vocabulary};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::denial::MADE_UP;
use crate::satisfiability::Refuted;
use crate::{Progress, Realization, Reasoner, Relatives, Taxonomy};

impl Taxonomy {
    /// For each group, whether it is strictly above one of `groups`.
    fn above(&self, groups: &[usize]) -> FxHashSet<usize> {
        let mut found = FxHashSet::default();
        let mut pending: Vec<usize> = groups.to_vec();
        while let Some(group) = pending.pop() {
            pending
                .extend(self.groups[group].parents.iter().filter(|&&parent| found.insert(parent)));
        }
        found
    }
}

impl Reasoner {
    /// Sound, and complete unless a caveat leaves an axiom out. It is kept until the next change.
    pub fn classify(
        &mut self,
        budget: &Budget,
        progress: Progress,
    ) -> Result<Arc<Taxonomy>, Interrupted> {
        self.prepare(budget)?;
        if self.taxonomy.is_none() {
            self.taxonomy =
                Some(Arc::new(self.knowledge.classify(&mut self.refuted, budget, progress)?));
        }
        self.taxonomy.clone().ok_or(Interrupted)
    }

    /// Each named individual with its direct types: `owl:Thing` only if it has no other.
    pub fn realize(
        &mut self,
        budget: &Budget,
        progress: Progress,
    ) -> Result<Arc<Realization>, Interrupted> {
        let taxonomy = self.classify(budget, progress)?;
        if let Some(known) = &self.realization {
            return Ok(known.clone());
        }
        let numbered = taxonomy.groups.iter().zip(0..).skip(1);
        let group_of: FxHashMap<_, usize> = numbered
            .filter_map(|(group, at)| {
                Some((self.knowledge.program.find_class(group.classes[0])?, at))
            })
            .collect();
        let types = self.knowledge.types(&group_of.keys().copied().collect(), budget, progress)?;
        let direct = types.into_iter().map(|(individual, classes)| {
            let groups: Vec<usize> =
                classes.iter().map(|class| group_of[class]).chain([0]).collect();
            let above = taxonomy.above(&groups);
            let lowest = groups.iter().filter(|group| !above.contains(group));
            let mut classes: Vec<Term> =
                lowest.flat_map(|&group| &taxonomy.groups[group].classes).copied().collect();
            if classes.len() > 1 {
                classes.retain(|&class| class != vocabulary::THING);
            }
            (individual, classes)
        });
        Ok(self.realization.insert(Arc::new(direct.collect())).clone())
    }

    /// Gives the expression a name, and classifies that.
    pub fn query(&mut self, expression: Term, budget: &Budget) -> Result<Relatives, Interrupted> {
        self.prepare(budget)?;
        let terms = self.knowledge.terms.clone();
        let name = terms.iri(&format!("{MADE_UP}query"));
        let definition = terms.apply(Keyword::EquivalentClasses, &[name, expression]);
        self.knowledge.mention(definition, true);
        let answer = self.knowledge.supposing(&[definition], &[], |knowledge| {
            if knowledge
                .caveats()
                .iter()
                .any(|(axiom, caveat)| *axiom == definition && caveat.leaves_out())
            {
                return Err(Interrupted);
            }
            let taxonomy = knowledge.classify(&mut Refuted::default(), budget, &mut |_, _| {})?;
            let types = knowledge.types(
                &knowledge.program.find_class(name).into_iter().collect(),
                budget,
                &mut |_, _| {},
            )?;
            Ok((taxonomy, types))
        });
        self.knowledge.mention(definition, false);
        let (taxonomy, types) = answer?;

        let others = |classes: &[Term]| {
            classes
                .iter()
                .copied()
                .filter(|&it| it != name && it != vocabulary::THING)
                .collect::<Vec<_>>()
        };
        let members = |is_wanted: &dyn Fn(usize) -> bool| {
            taxonomy
                .groups
                .iter()
                .zip(0..)
                .filter(|(_, at)| is_wanted(*at))
                .flat_map(|(group, _)| others(&group.classes))
                .collect()
        };
        let Some(own) = taxonomy.groups.iter().position(|group| group.classes.contains(&name))
        else {
            return Ok(Relatives {
                equivalents: others(&taxonomy.unsatisfiable),
                superclasses: members(&|_| true),
                ..Relatives::default()
            });
        };
        let above = taxonomy.above(&[own]);
        // A group comes after its parents.
        let mut is_below = vec![false; taxonomy.groups.len()];
        for (at, group) in taxonomy.groups.iter().enumerate() {
            is_below[at] = group.parents.iter().any(|&parent| parent == own || is_below[parent]);
        }
        Ok(Relatives {
            satisfiable: true,
            equivalents: taxonomy.groups[own]
                .classes
                .iter()
                .copied()
                .filter(|&class| class != name)
                .collect(),
            superclasses: members(&|at| above.contains(&at)),
            subclasses: members(&|at| is_below[at]),
            instances: types
                .into_iter()
                .filter(|(_, classes)| !classes.is_empty())
                .map(|it| it.0)
                .collect(),
        })
    }
}
