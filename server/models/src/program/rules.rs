//! Rules about a single node, shared by the axioms that give them.

use std::ops::Index;

use owl_lsp_terms::Term;
use smallvec::SmallVec;

use super::changes::{ProgramChanges, ProgramPart};
use super::concepts::{ConceptInfo, ConceptTable};
use super::ids::{ConceptId, ConceptList, RuleId};
use crate::numbering::Numbering;

/// Whatever has all of `body` has one of `head`. Both are sorted.
pub(crate) struct NodeRule {
    pub body: ConceptList,
    pub head: ConceptList,
    /// The axioms that give this rule. One that only defines a helper concept has none.
    pub axioms: SmallVec<[Term; 2]>,
    pub is_in_force: bool,
}

/// Whether a rule is being put in or taken out, and for which axiom.
#[derive(Clone, Copy)]
pub(super) enum RuleEdit {
    Add(Term),
    Remove(Term),
    /// It defines a helper concept, and stays for good.
    Define,
}

/// Every rule that a program has had. Only those in force are in their concepts' indices.
#[derive(Default)]
pub(crate) struct RuleTable {
    rules: Vec<NodeRule>,
    numbering: Numbering,
}

impl RuleTable {
    pub(super) fn reserve(&mut self, rules: usize) {
        self.rules.reserve(rules);
    }

    pub(super) fn edit(
        &mut self,
        concepts: &mut ConceptTable,
        changes: &mut ProgramChanges,
        mut body: ConceptList,
        mut head: ConceptList,
        edit: RuleEdit,
    ) {
        for side in [&mut body, &mut head] {
            side.sort_unstable();
            side.dedup();
        }
        if head.iter().any(|concept| body.binary_search(concept).is_ok()) {
            return;
        }
        let rules = &mut self.rules;
        let at = self.numbering.number_of((&body, &head), |at| (&rules[at].body, &rules[at].head));
        let is_new = at == rules.len();
        if is_new {
            rules.push(NodeRule { body, head, axioms: SmallVec::new(), is_in_force: false });
        }
        let axioms = &mut rules[at].axioms;
        let (was_in_force, is_in_force) = match edit {
            RuleEdit::Define => (!is_new, true),
            RuleEdit::Add(axiom) => {
                axioms.push(axiom);
                (axioms.len() > 1, true)
            }
            RuleEdit::Remove(axiom) => {
                let found = axioms.iter().position(|&it| it == axiom).map(|at| axioms.remove(at));
                (found.is_some(), found.is_some() && !axioms.is_empty())
            }
        };
        let (id, body) = (RuleId::new(at), &rules[at].body);
        if is_in_force && !was_in_force {
            for_each_index(concepts, body, |rules| rules.push(id));
            changes.added.push(ProgramPart::Rule(id));
            rules[at].is_in_force = true;
        } else if was_in_force && !is_in_force {
            for_each_index(concepts, body, |rules| rules.retain(|other| *other != id));
            changes.removed.push(ProgramPart::Rule(id));
            rules[at].is_in_force = false;
        }
    }

    /// Adds to `found` each rule with the concept `trigger` in its body and the rest in a label.
    /// The label is given both as a list and as a test, and the cheaper is used.
    #[inline]
    pub fn find_applicable(
        &self,
        trigger: &ConceptInfo,
        label: impl ExactSizeIterator<Item = ConceptId>,
        has: impl Fn(ConceptId) -> bool,
        found: &mut Vec<RuleId>,
    ) {
        found.extend_from_slice(&trigger.unary_rules);
        let by_partner = &trigger.rules_by_partner;
        if by_partner.is_empty() {
            return;
        }
        let mut keep = |rules: &[RuleId]| {
            let applies = |&&id: &&RuleId| self[id].body.iter().all(|&it| has(it));
            found.extend(rules.iter().filter(applies));
        };
        if by_partner.len() <= label.len() {
            let present = by_partner.iter().filter(|(partner, _)| has(**partner));
            present.for_each(|(_, rules)| keep(rules));
        } else {
            label.filter_map(|partner| by_partner.get(&partner)).for_each(|rules| keep(rules));
        }
    }
}

impl Index<RuleId> for RuleTable {
    type Output = NodeRule;

    #[inline]
    fn index(&self, rule: RuleId) -> &NodeRule {
        &self.rules[rule.index()]
    }
}

/// Visits each list in which a rule with this body belongs.
fn for_each_index(
    concepts: &mut ConceptTable,
    body: &[ConceptId],
    mut visit: impl FnMut(&mut SmallVec<[RuleId; 4]>),
) {
    for (at, &concept) in body.iter().enumerate() {
        let info = &mut concepts[concept];
        visit(match body.len() {
            1 => &mut info.unary_rules,
            len => info.rules_by_partner.entry(body[(at + 1) % len]).or_default(),
        });
    }
}
