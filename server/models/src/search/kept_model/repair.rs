//! Extends a folded graph until it satisfies new parts of the program. It never merges and never
//! goes back: a node that this leaves broken is dropped.

use std::collections::{BTreeSet, VecDeque};

use owl_lsp_matrix::Sort;
use owl_lsp_terms::{Node, Term};
use rustc_hash::FxHashMap;
use smallvec::smallvec;

use super::conditions::{self, possible_values, propagated};
use super::folded_graph::{ABOX, FoldedGraph, FoldedId, FoldedKind, Link, LinkId};
use super::joins::{JoinRemedy, JoinTest};
use super::witnesses::{Blockers, present_witness};
use crate::program::{
    ConceptId, ConceptKind, JoinId, NAMED, Program, ProgramPart, Restriction, RuleId, THING,
    top_concept,
};
use crate::roles::RoleId;

/// A repair may take this many steps, and one for each concept in a label. Past that a new search
/// is quicker, and everything is dropped.
const LEAST_STEPS: usize = 2000;

struct Repair<'a> {
    program: &'a Program,
    graph: &'a mut FoldedGraph,
    /// Nothing but their labels restricts the values of the data nodes from here on.
    first_new_node: usize,
    steps_left: usize,
    // The work that waits, in the order in which it is taken up.
    concepts: Vec<(FoldedId, ConceptId)>,
    links: Vec<LinkId>,
    disjunctions: VecDeque<(FoldedId, RuleId)>,
    restrictions: VecDeque<(FoldedId, Restriction)>,
    /// Objects whose bounds are to be tested, and data nodes whose values are.
    untested: BTreeSet<FoldedId>,
    joins: BTreeSet<JoinId>,
    blockers: Blockers,
    /// Made when it is first needed.
    individuals: Option<FxHashMap<Term, FoldedId>>,
    /// Buffers, empty between uses.
    rules: Vec<RuleId>,
    sent: Vec<(FoldedId, ConceptId)>,
}

pub(super) fn repair(program: &Program, graph: &mut FoldedGraph, added: &[ProgramPart]) {
    let size: usize = graph.valid_nodes().map(|node| graph[node].label.len()).sum();
    let mut repair = Repair {
        program,
        first_new_node: graph.node_count(),
        graph,
        steps_left: LEAST_STEPS + size,
        concepts: Vec::new(),
        links: Vec::new(),
        disjunctions: VecDeque::new(),
        restrictions: VecDeque::new(),
        untested: BTreeSet::new(),
        joins: BTreeSet::new(),
        blockers: Blockers::default(),
        individuals: None,
        rules: Vec::new(),
        sent: Vec::new(),
    };
    repair.schedule(added);
    while repair.step() {
        if repair.steps_left == 0 {
            return repair.graph.drop_all();
        }
        repair.steps_left -= 1;
    }
}

impl Repair<'_> {
    /// Finds all that the parts may apply to.
    fn schedule(&mut self, added: &[ProgramPart]) {
        let (program, graph) = (self.program, &*self.graph);
        let mut triggers: Vec<ConceptId> =
            added.iter().filter_map(|it| it.trigger(program)).collect();
        triggers.sort_unstable();
        triggers.dedup();
        for node in graph.valid_nodes() {
            let label = &graph[node].label;
            let (few, many) =
                if triggers.len() < label.len() { (&triggers, label) } else { (label, &triggers) };
            let shared = few.iter().filter(|it| many.binary_search(it).is_ok());
            self.concepts.extend(shared.map(|&concept| (node, concept)));
        }
        let roles = ProgramPart::edge_roles(program, added.iter().copied());
        if !roles.is_empty() {
            let touched =
                graph.links().filter(|(_, it)| it.roles.iter().any(|&it| roles.contains(it)));
            self.links.extend(touched.map(|(id, _)| id));
        }
        for &part in added {
            match part {
                ProgramPart::Join(join) => drop(self.joins.insert(join)),
                ProgramPart::Individual(individual) => self.add_individual(individual),
                _ => {}
            }
        }
    }

    /// Returns false if no work is left.
    fn step(&mut self) -> bool {
        if let Some((node, concept)) = self.concepts.pop() {
            self.apply_concept(node, concept);
        } else if let Some(link) = self.links.pop() {
            self.apply_link(link);
        } else if let Some((node, rule)) = self.disjunctions.pop_front() {
            self.choose(node, rule);
        } else if let Some((node, required)) = self.restrictions.pop_front() {
            self.add_witness(node, required);
        } else if let Some(node) = self.untested.pop_first() {
            self.test(node);
        } else if let Some(join) = self.joins.pop_first() {
            self.apply_join(join);
        } else {
            return false;
        }
        true
    }

    fn add(&mut self, id: FoldedId, concept: ConceptId) {
        let (program, node) = (self.program, &self.graph[id]);
        if !node.is_valid || node.has(concept) {
            return;
        }
        let info = &program.concepts[concept];
        let is_possible = match &info.kind {
            ConceptKind::Nominal(_) | ConceptKind::Named => false,
            _ if node.is_data() && program.has_opaque_tests => false,
            ConceptKind::Values(_, set) if id.index() < self.first_new_node => {
                possible_values(program, node).intersection(&set.complement()).is_empty()
            }
            _ => true,
        };
        if !is_possible {
            return self.graph.drop_node(id);
        }
        self.graph.add_concept(id, concept);
        self.concepts.push((id, concept));
        self.joins.extend(info.joins.iter().map(|it| it.join));
        if info.is_counted {
            self.untested.extend(self.graph.neighbours(id).map(|it| it.node));
        }
        match info.kind {
            ConceptKind::Existential(required, _) | ConceptKind::AtLeast(required, _) => {
                self.restrictions.push_back((id, required))
            }
            ConceptKind::HasValue(required, constant) => {
                match self.individuals().get(&constant).copied() {
                    Some(target) if self.graph[target].is_valid => {
                        self.add_edge(id, required.role, target)
                    }
                    _ => self.graph.drop_node(id),
                }
            }
            ConceptKind::HasSelf(role) => self.add_edge(id, role, id),
            ConceptKind::AtMost(..) | ConceptKind::Values(..) => drop(self.untested.insert(id)),
            _ => {}
        }
    }

    fn apply_concept(&mut self, id: FoldedId, concept: ConceptId) {
        let (program, node) = (self.program, &self.graph[id]);
        if !node.is_valid || conditions::breaks_disjointness(program, node, concept) {
            return self.graph.drop_node(id);
        }
        let mut rules = std::mem::take(&mut self.rules);
        conditions::applicable_rules(program, node, concept, &mut rules);
        for rule in rules.drain(..) {
            match program.rules[rule].head[..] {
                [] => self.graph.drop_node(id),
                [only] => self.add(id, only),
                _ => self.disjunctions.push_back((id, rule)),
            }
        }
        self.rules = rules;
        if self.graph[id].is_valid && !program.concepts[concept].propagations.is_empty() {
            for neighbour in self.graph.neighbours(id) {
                let sent = neighbour.roles().flat_map(|role| program.propagated(concept, role));
                self.sent.extend(sent.map(|it| (neighbour.node, it)));
            }
            self.deliver();
        }
    }

    fn apply_link(&mut self, id: LinkId) {
        let (program, graph, link) = (self.program, &*self.graph, &self.graph[id]);
        if !graph[link.from].is_valid || !graph[link.to].is_valid {
            return;
        }
        for &role in &link.roles {
            for (from, role, to) in
                [(link.from, role, link.to), (link.to, role.inverse(), link.from)]
            {
                self.sent.extend(propagated(program, &graph[from], role).map(|it| (to, it)));
                if from == to && link.children.is_none() {
                    self.sent.extend(program.implied_by_loop(role).map(|it| (to, it)));
                }
                self.joins.extend(program.joins.edges_matching(role).iter().map(|it| it.join));
            }
        }
        self.untested.extend([link.from, link.to]);
        self.deliver();
    }

    fn deliver(&mut self) {
        let mut sent = std::mem::take(&mut self.sent);
        sent.drain(..).for_each(|(node, concept)| self.add(node, concept));
        self.sent = sent;
    }

    fn choose(&mut self, node: FoldedId, rule: RuleId) {
        let (program, head) = (self.program, &self.program.rules[rule].head);
        if !self.graph[node].is_valid || head.iter().any(|&it| self.graph[node].has(it)) {
            return;
        }
        let open = head.iter().filter(|&&it| !conditions::rules_out(program, self.graph, node, it));
        match open.min_by_key(|&&it| program.concepts[it].cost) {
            Some(&concept) => self.add(node, concept),
            None => self.graph.drop_node(node),
        }
    }

    /// Gives every copy of `from` an edge to itself, or to the pinned node `to`.
    fn add_edge(&mut self, from: FoldedId, role: RoleId, to: FoldedId) {
        let known = self.graph.neighbours(from).find(|it| it.node == to && !it.is_in_tree());
        match known.map(|it| (it.id, it.turned(role))) {
            Some((link, role)) => {
                self.links.extend(self.graph.add_role(link, role).then_some(link))
            }
            None => self.links.push(self.graph.add_link(Link {
                from,
                to,
                roles: smallvec![role],
                children: None,
            })),
        }
        self.graph.add_need(from, to);
    }

    fn add_witness(&mut self, parent: FoldedId, required: Restriction) {
        let (program, Restriction { number, role, filler }) = (self.program, required);
        if !self.graph[parent].is_valid {
            return;
        }
        let witness = match present_witness(program, self.graph, parent, required) {
            // It gets the role itself, since the hierarchy may change.
            Some(present) => {
                let (link, role, node) = (present.id, present.turned(role), present.node);
                self.links.extend(self.graph.add_role(link, role).then_some(link));
                node
            }
            None => {
                let to = self.child(parent, required);
                let link =
                    Link { from: parent, to, roles: smallvec![role], children: Some(number) };
                self.links.push(self.graph.add_link(link));
                to
            }
        };
        self.graph.add_need(parent, witness);
        filler.into_iter().for_each(|filler| self.add(witness, filler));
        if !self.graph[witness].is_valid {
            self.graph.drop_node(parent);
        }
    }

    fn child(&mut self, parent: FoldedId, required: Restriction) -> FoldedId {
        let Repair { program, graph, blockers, steps_left, .. } = self;
        let sort = program.roles.target_sort(required.role);
        let child = if sort == Sort::Data {
            graph.add_node(FoldedKind::Data(None), Vec::new())
        } else if let Some(blocker) = blockers.find(program, graph, parent, required, steps_left) {
            return blocker;
        } else {
            let child = graph.add_node(FoldedKind::Tree, Vec::new());
            blockers.insert(required, child);
            child
        };
        self.add(child, top_concept(sort));
        child
    }

    fn add_individual(&mut self, individual: Term) {
        let program = self.program;
        if !self.graph[ABOX].is_valid || self.individuals().contains_key(&individual) {
            return;
        }
        let node = self.graph.add_node(FoldedKind::Pinned, Vec::new());
        self.individuals().insert(individual, node);
        self.graph.add_need(node, ABOX);
        self.graph.add_need(ABOX, node);
        let named = matches!(program.terms.node(individual), Node::Iri(_)).then_some(NAMED);
        for concept in
            program.concepts.find_nominal(individual).into_iter().chain(named).chain([THING])
        {
            self.graph.add_concept(node, concept);
            self.concepts.push((node, concept));
            self.joins.extend(program.concepts[concept].joins.iter().map(|it| it.join));
        }
    }

    fn individuals(&mut self) -> &mut FxHashMap<Term, FoldedId> {
        let (program, graph) = (self.program, &*self.graph);
        self.individuals.get_or_insert_with(|| conditions::individuals(program, graph))
    }

    fn test(&mut self, id: FoldedId) {
        let (program, graph, node) = (self.program, &*self.graph, &self.graph[id]);
        if !node.is_valid {
            return;
        }
        if !node.is_data() {
            if conditions::bounds(program, node)
                .any(|it| conditions::exceeds(program, graph, id, it))
            {
                self.graph.drop_node(id);
            }
        } else if id.index() >= self.first_new_node && !conditions::has_values(program, graph, id) {
            self.graph.drop_node(id);
        } else if let Some(range) = conditions::unshown_range(program, graph, id) {
            self.add(id, range);
        }
    }

    fn apply_join(&mut self, id: JoinId) {
        let (program, join) = (self.program, &self.program.joins[id]);
        if !join.is_in_force {
            return;
        }
        for remedy in (JoinTest { program, graph: self.graph, join }).remedies(&mut self.steps_left)
        {
            self.joins.insert(id);
            match remedy {
                JoinRemedy::Concept(node, concept) => self.add(node, concept),
                JoinRemedy::Edge(from, role, to) if self.graph[to].is_valid => {
                    self.add_edge(from, role, to)
                }
                JoinRemedy::Edge(..) => {}
                JoinRemedy::Drop(node) => self.graph.drop_node(node),
                JoinRemedy::DropAll => return self.steps_left = 0,
            }
        }
    }
}
