//! The graph by itself, with the facts put in by hand.

use std::sync::Arc;

use owl_lsp_matrix::{Role, Signed};
use owl_lsp_terms::Terms;

use super::blocking::{BlockStatus, take_dependants, try_block};
use super::merging::NodeMerge;
use super::*;
use crate::program::Restriction;
use crate::search::sat::SatReason;
use crate::search::steps::StepCounter;

/// A program with two classes and a role, and no clauses.
struct TestSignature {
    program: Program,
    classes: [ConceptId; 2],
    role: RoleId,
}

impl TestSignature {
    fn new() -> TestSignature {
        let terms = Arc::new(Terms::default());
        let (mut program, _) = Program::new(terms.clone(), std::iter::empty());
        let classes = ["urn:A", "urn:B"].map(|iri| program.class(terms.iri(iri)));
        let property = terms.iri("urn:r");
        let role = program.roles.id(Role { property, inverse: false, sort: Sort::Object });
        TestSignature { program, classes, role }
    }
}

struct GraphFixture<'p> {
    graph: CompletionGraph<'p>,
    atoms: GroundAtoms,
    role: RoleId,
    existential: ConceptId,
}

impl<'p> GraphFixture<'p> {
    fn new(&TestSignature { ref program, role, .. }: &'p TestSignature) -> GraphFixture<'p> {
        let mut graph = CompletionGraph::new(program);
        let expression = owl_lsp_terms::vocabulary::THING;
        let filler = Signed { expression, negated: false, sort: Sort::Object };
        let kind = ConceptKind::Existential(Restriction { number: 1, role, filler: None }, filler);
        let name = owl_lsp_matrix::Concept::Name(owl_lsp_matrix::Name::Below(filler));
        let existential = graph.auxiliary_concept(AuxiliaryConcept::new(name, kind));
        GraphFixture { graph, atoms: GroundAtoms::new(), role, existential }
    }

    fn assume(&mut self, atom: AtomId) {
        self.atoms.assign(atom.positive(), SatReason::Given).unwrap();
    }

    fn insert(&mut self, node: NodeId) -> NodeId {
        self.graph.insert(node);
        self.add(node, ConceptId::THING);
        node
    }

    fn root(&mut self) -> NodeId {
        let node = self.graph.fresh_node(&mut self.atoms);
        self.insert(node)
    }

    fn child(&mut self, parent: NodeId, index: u64) -> NodeId {
        let term = SuccessorTerm { parent, concept: self.existential, index };
        let to = self.graph.successor(&mut self.atoms, term);
        self.insert(to);
        let atom = self.graph.edge_atom(&mut self.atoms, self.role, parent, to);
        self.assume(atom);
        self.graph.add_edge(&mut self.atoms, parent, NodeEdge { role: self.role, to, atom });
        to
    }

    fn add(&mut self, node: NodeId, concept: ConceptId) -> AtomId {
        let atom = self.graph.concept_atom(&mut self.atoms, concept, node);
        self.assume(atom);
        self.graph.add_concept(&mut self.atoms, node, LabelEntry { concept, atom });
        atom
    }

    fn merge(&mut self, a: NodeId, b: NodeId) -> NodeMerge {
        let equal = self.graph.equal_atom(&mut self.atoms, a, b);
        NodeMerge::new(&self.graph, equal, a, b)
    }

    fn try_block(&mut self, node: NodeId) -> BlockStatus {
        try_block(&mut self.graph, &mut self.atoms, &mut StepCounter::default(), node).unwrap()
    }
}

#[test]
fn a_fact_has_one_atom_however_it_is_written() {
    let signature = TestSignature::new();
    let mut fixture = GraphFixture::new(&signature);
    let (a, b) = (fixture.root(), fixture.root());
    let GraphFixture { graph, atoms, role, .. } = &mut fixture;
    let edge = graph.edge_atom(atoms, *role, a, b);
    assert_eq!(graph.edge_atom(atoms, role.inverse(), b, a), edge);
    assert_ne!(graph.edge_atom(atoms, *role, b, a), edge);
    assert_eq!(graph.equal_atom(atoms, a, b), graph.equal_atom(atoms, b, a));
    let reflexive = graph.equal_atom(atoms, a, a);
    assert!(atoms.holds(reflexive) && atoms.level(reflexive.positive()) == 0);
}

#[test]
fn a_backjump_empties_a_node_but_keeps_its_term() {
    let signature = TestSignature::new();
    let mut fixture = GraphFixture::new(&signature);
    let root = fixture.root();
    let decision = fixture.atoms.new_atom(GroundFact::Assumption.into());
    fixture.atoms.decide(decision.positive());
    fixture.graph.open_level();
    let child = fixture.child(root, 0);
    fixture.add(root, signature.classes[0]);
    fixture.graph.mark_expanded(child);
    fixture.graph.mark_pinned(child);
    fixture.graph.set_weight(child, 5);
    assert_invariants(&fixture.graph, &fixture.atoms);

    fixture.graph.backtrack(&mut fixture.atoms, 0);
    fixture.atoms.backtrack(0);
    assert_invariants(&fixture.graph, &fixture.atoms);
    let graph = &fixture.graph;
    assert!(graph[child].is_absent() && !graph[child].is_pinned && graph[child].weight == 1);
    assert!(graph[root].edges.is_empty() && graph[root].children.is_empty());
    assert_eq!(graph[root].label, [ConceptId::THING]);
    assert_eq!(fixture.child(root, 0), child);
}

#[test]
fn a_merge_is_local_within_the_tree_and_keeps_the_higher_or_pinned_node() {
    let signature = TestSignature::new();
    let mut fixture = GraphFixture::new(&signature);
    let root = fixture.root();
    let (left, right) = (fixture.child(root, 0), fixture.child(root, 1));
    let below = fixture.child(left, 0);
    for (removed, into) in [(below, left), (below, root), (right, left)] {
        let merge = fixture.merge(removed, into);
        assert_eq!((merge.removed, merge.into), (removed, into));
        assert!(merge.is_local(&fixture.graph));
    }
    assert!(!fixture.merge(below, right).is_local(&fixture.graph));
    fixture.graph.mark_pinned(left);
    assert!(!fixture.merge(below, root).is_local(&fixture.graph));
    fixture.graph.mark_pinned(below);
    assert_eq!(fixture.merge(below, right).into, below);
}

#[test]
fn a_merge_carries_facts_over_and_prunes_all_but_pinned_nodes() {
    let signature = TestSignature::new();
    let mut fixture = GraphFixture::new(&signature);
    let root = fixture.root();
    let (kept, removed) = (fixture.child(root, 0), fixture.child(root, 1));
    let (plain, pinned) = (fixture.child(removed, 0), fixture.child(removed, 1));
    fixture.graph.mark_pinned(pinned);
    let [class, other] = signature.classes;
    let (fact, denied) = (fixture.add(removed, class), fixture.add(removed, other));
    let merge = fixture.merge(kept, removed);
    let GraphFixture { graph, atoms, .. } = &mut fixture;

    let mut left = Vec::new();
    merge.apply(graph);
    merge.prune(graph, |_, node| left.push(node));
    assert_eq!(left, [removed, plain]);
    assert_eq!(graph.live_nodes().collect::<Vec<_>>(), [root, kept, pinned]);
    assert_eq!(graph.representative(removed), kept);
    merge.substitute(graph, atoms, fact.positive()).unwrap();
    assert!(graph.has(atoms, kept, class));
    let denial = graph.concept_atom(atoms, other, kept).negative();
    atoms.assign_open(denial, SatReason::Given);
    assert!(merge.substitute(graph, atoms, denied.positive()).is_err());
}

#[test]
fn a_node_is_blocked_by_an_expanded_unpinned_one_with_all_its_concepts() {
    let signature = TestSignature::new();
    let [class, other] = signature.classes;
    let mut fixture = GraphFixture::new(&signature);
    let root = fixture.root();
    let [blocker, twin, larger] = [0, 1, 2].map(|index| fixture.child(root, index));
    for node in [blocker, twin, larger] {
        fixture.add(node, class);
    }
    assert_eq!(fixture.try_block(blocker), BlockStatus::NotBlocked);
    fixture.graph.mark_expanded(blocker);
    assert_eq!(fixture.try_block(twin), BlockStatus::Blocked);
    assert_eq!(fixture.try_block(larger), BlockStatus::Blocked);
    assert_eq!(take_dependants(&mut fixture.graph, blocker), [twin, larger]);

    fixture.add(larger, other);
    assert_eq!(fixture.try_block(larger), BlockStatus::NotBlocked);
    fixture.graph.mark_pinned(blocker);
    assert_eq!(fixture.try_block(twin), BlockStatus::NotBlocked);
}
