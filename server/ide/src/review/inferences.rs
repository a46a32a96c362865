//! The inferences that one side has alone, sorted by kind, and the changed axioms that cause them.

use owl_lsp_matrix::Budget;
use owl_lsp_matrix::reduction::Goal;
use owl_lsp_ontology::StatedChanges;
use owl_lsp_session::{
    Consequence, Consequences, InferredFact, Link, ProofRequest, ReasoningSession,
};
use owl_lsp_terms::Term;
use owl_lsp_terms::vocabulary::THING;
use rustc_hash::{FxHashMap, FxHashSet};

use super::version::Side;
use crate::view::View;
use crate::words::count;

/// Of each kind and side, so many get a justification.
pub(super) const MOST_EXPLAINED: usize = 50;

/// The links that only one side entails.
#[derive(Default)]
pub struct InferredChanges {
    /// Sorted by IRI.
    pub links: Vec<Link>,
    /// The other version may entail them too, through axioms that were not read or used.
    pub is_uncertain: bool,
    stated: FxHashSet<Link>,
    /// Indices into the side's stated changes.
    causes: FxHashMap<Link, Vec<usize>>,
    /// How many links were to be justified, and could not be.
    failures: usize,
}

/// In the order of their weight for a reviewer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum InferenceKind {
    Inconsistency,
    EmptyClass,
    Equivalence,
    Subsumption,
    /// A subsumption that a changed axiom states outright.
    Stated,
}

pub(super) struct InferenceGroup {
    pub kind: InferenceKind,
    pub side: Side,
    pub facts: Vec<Consequence>,
    pub is_uncertain: bool,
}

impl InferenceGroup {
    pub fn rank(&self) -> (InferenceKind, bool) {
        (self.kind, self.side == Side::Old)
    }
}

impl InferredChanges {
    /// Whether a changed axiom says just this.
    pub fn is_stated(&self, link: Link) -> bool {
        self.stated.contains(&link)
    }

    /// The stated changes in one justification of the link, if it got one.
    pub fn causes(&self, link: Link) -> Option<&[usize]> {
        self.causes.get(&link).map(Vec::as_slice)
    }

    pub(super) fn causes_of_all(&self, links: &[Link]) -> Vec<usize> {
        let causes = links.iter().filter_map(|&link| self.causes(link));
        ascending(causes.flatten().copied())
    }

    /// The facts of a group are by name, with the roots of the empty classes first.
    pub(super) fn sorted(
        view: View<'_>,
        side: Side,
        found: Consequences,
        stated: &StatedChanges,
    ) -> (InferredChanges, Vec<InferenceGroup>) {
        let Consequences { mut links, mut facts, stated: stating_axioms } = found;
        links.sort_unstable_by_key(|link| (view.iri(link.class), view.iri(link.parent)));
        let mut changes = InferredChanges::default();
        for (link, &axiom) in links.iter().filter_map(|it| stating_axioms.get_key_value(it)) {
            changes.stated.insert(*link);
            changes.causes.insert(*link, Vec::from_iter(stated.of_axiom(axiom)));
        }
        changes.links = links;

        let is_empty = |it: &&Consequence| matches!(it.fact, InferredFact::Empty(_));
        let emptied: FxHashSet<Term> =
            facts.iter().filter(is_empty).map(|it| classes_of(it.fact)[0]).collect();
        facts.sort_by_cached_key(|it| {
            let is_derived = it.root.is_some_and(|root| emptied.contains(&root));
            let names = classes_of(it.fact).map(|it| (view.name(it).to_lowercase(), view.iri(it)));
            (changes.kind_of(it), is_derived, names)
        });
        let mut groups: Vec<InferenceGroup> = Vec::new();
        for fact in facts {
            let kind = changes.kind_of(&fact);
            match groups.last_mut() {
                Some(group) if group.kind == kind => group.facts.push(fact),
                _ => groups.push(InferenceGroup {
                    kind,
                    side,
                    facts: vec![fact],
                    is_uncertain: false,
                }),
            }
        }
        (changes, groups)
    }

    fn kind_of(&self, consequence: &Consequence) -> InferenceKind {
        match consequence.fact {
            InferredFact::Empty(THING) => InferenceKind::Inconsistency,
            InferredFact::Empty(_) => InferenceKind::EmptyClass,
            InferredFact::Equivalent(..) => InferenceKind::Equivalence,
            _ if consequence.links.iter().all(|&it| self.is_stated(it)) => InferenceKind::Stated,
            _ => InferenceKind::Subsumption,
        }
    }

    /// Also brings together the facts of a group that have the same causes.
    pub(super) fn find_causes(
        &mut self,
        groups: &mut [InferenceGroup],
        view: View<'_>,
        stated: &StatedChanges,
        session: &mut ReasoningSession,
        budget: &Budget,
    ) {
        let first_facts = groups.iter().flat_map(|it| it.facts.iter().take(MOST_EXPLAINED));
        let mut wanted: Vec<Link> = first_facts.flat_map(|it| &it.links).copied().collect();
        // The links of further members of an equivalence belong to no fact.
        let facts = groups.iter().flat_map(|group| &group.facts);
        let of_facts: FxHashSet<&Link> = facts.flat_map(|it| &it.links).collect();
        wanted.extend(self.links.iter().filter(|it| !of_facts.contains(it)).take(MOST_EXPLAINED));
        wanted.retain(|&link| !self.is_stated(link));
        for link in wanted {
            match justifying_axioms(session, link.goal(view.terms()), budget) {
                Some(axioms) => {
                    let causes = axioms.into_iter().filter_map(|axiom| stated.of_axiom(axiom));
                    self.causes.insert(link, ascending(causes));
                }
                None => self.failures += 1,
            }
        }
        for group in groups.iter_mut().filter(|it| it.kind != InferenceKind::Stated) {
            let explained = group.facts.len().min(MOST_EXPLAINED);
            let facts = &mut group.facts[..explained];
            let seen = Vec::from_iter(facts.iter().map(|fact| self.causes_of_all(&fact.links)));
            facts.sort_by_cached_key(|fact| {
                let causes = self.causes_of_all(&fact.links);
                seen.iter().position(|other| *other == causes)
            });
        }
    }
}

/// Those of a justification that the checker accepted. An inconsistency has one for each conflict.
fn justifying_axioms(
    session: &mut ReasoningSession,
    goal: Goal,
    budget: &Budget,
) -> Option<Vec<Term>> {
    budget.check().ok()?;
    let found = match goal {
        Goal::Inconsistent => session.consistency(budget).conflicts.clone(),
        // One hard link must leave time for the others.
        _ => session.prove(&ProofRequest::Goal(goal), 1, &budget.half()).justifications,
    };
    let proved = Vec::from_iter(found.iter().filter(|it| it.is_proved()));
    (!proved.is_empty()).then(|| proved.iter().flat_map(|it| it.axioms()).copied().collect())
}

fn classes_of(fact: InferredFact) -> [Term; 2] {
    match fact {
        InferredFact::Empty(class) => [class, class],
        InferredFact::Equivalent(first, second)
        | InferredFact::Subclass(first, second)
        | InferredFact::Instance(first, second) => [first, second],
    }
}

fn ascending(indices: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut indices = Vec::from_iter(indices);
    indices.sort_unstable();
    indices.dedup();
    indices
}

pub(super) fn notes_on_causes(sides: &[InferredChanges; 2]) -> Vec<String> {
    let failures: usize = sides.iter().map(|it| it.failures).sum();
    let is_bounded = sides.iter().any(|it| it.causes.len() + it.failures < it.links.len());
    let bound = format!("causes are given for the first {MOST_EXPLAINED} inferences of each kind");
    let inferences = count(failures, "inference", "inferences");
    let failed = format!("no cause is given for {inferences}, for want of a checked proof in time");
    is_bounded.then_some(bound).into_iter().chain((failures > 0).then_some(failed)).collect()
}
