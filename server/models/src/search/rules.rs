//! What a literal does to the graph once it is true.

use owl_lsp_matrix::Sort;

use super::assignment::{AtomId, Basis, Conflict, Fact, Lit, Lits, Reason};
use super::graph::{Edge, NodeId, Origin, State, Undo};
use super::{Search, Step, Stop, Task};
use crate::program::{ConceptId, Kind, LITERAL};
use crate::roles::RoleId;

impl Search<'_> {
    pub(super) fn notice(&mut self, lit: Lit) -> Step {
        let atom = lit.atom();
        let state = &self.atoms[atom.index()];
        let (fact, is_noticed) = (state.fact, state.is_noticed);
        let (a, b) = match fact {
            Fact::Is(_, node) => (node, node),
            Fact::Edge(_, a, b) | Fact::Equal(a, b) => (a, b),
            Fact::Supposition => return Ok(()),
        };
        if !self.is_live(a) || !self.is_live(b) {
            return self.notice_off_graph(lit, a, b);
        }
        if !lit.is_positive() {
            // A value that a data node must not have narrows it as a range does.
            [a, b].into_iter().for_each(|node| self.review_data(node));
            return Ok(());
        }
        match fact {
            _ if is_noticed => Ok(()),
            Fact::Is(concept, node) => self.notice_concept(atom, concept, node),
            Fact::Edge(role, from, to) => self.notice_edge(atom, role, from, to),
            Fact::Equal(a, b) if a != b => self.merge(atom, a, b),
            Fact::Equal(..) | Fact::Supposition => Ok(()),
        }
    }

    fn notice_off_graph(&mut self, lit: Lit, a: NodeId, b: NodeId) -> Step {
        for node in [a, b] {
            if let State::Merged { into, equal } = self.nodes[node.index()].state {
                return self.forward(lit, node, into, equal);
            }
        }
        for (absent, other) in [(a, b), (b, a)] {
            if self.nodes[absent.index()].state != State::Absent
                || !self.is_live(other)
                || !lit.is_positive()
            {
                continue;
            }
            match self.nodes[absent.index()].origin {
                Origin::Constant(term) => drop(self.meet(term)?),
                // A Skolem term of the matrix exists once its parent has an edge to it.
                Origin::Successor { parent, .. }
                    if self.program.verbatim && self.representative(parent) == other =>
                {
                    self.schedule(Task::Generate(absent));
                }
                Origin::Successor { concept, .. }
                    if matches!(self.kind(concept), Kind::AtMost(..)) =>
                {
                    self.pin(absent)?;
                    self.activate(absent)?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn notice_concept(&mut self, atom: AtomId, concept: ConceptId, node: NodeId) -> Step {
        self.atoms[atom.index()].is_noticed = true;
        self.nodes[node.index()].label.push(concept);
        self.log(Undo::Label(node, atom));
        self.touch(node);
        if let Some(info) = self.program.concepts.get(concept.index()) {
            if !info.pushes.is_empty() {
                self.nodes[node.index()].pushers.push((concept, atom));
                for at in 0..self.nodes[node.index()].edges.len() {
                    let edge = self.nodes[node.index()].edges[at];
                    if self.is_live(edge.to) {
                        self.push_over(concept, atom, edge)?;
                    }
                }
            }
            if info.is_counted {
                let counters: Vec<NodeId> = self.live_edges(node).map(|edge| edge.to).collect();
                counters.into_iter().for_each(|counter| self.review_bounds(counter));
            }
            if let (Kind::Nominal(constant), false) = (&info.kind, self.program.verbatim) {
                let constant = self.meet(*constant)?;
                let equal = self.equal_atom(node, constant);
                self.assign(equal.positive(), Reason::Implied(atom))?;
            }
        }
        if self.nodes[node.index()].is_expanded { self.apply(atom, concept, node) } else { Ok(()) }
    }

    #[inline]
    fn push_over(&mut self, concept: ConceptId, source: AtomId, edge: Edge) -> Step {
        for target in self.program.pushed(concept, edge.role) {
            let target = self.concept_atom(target, edge.to);
            self.assign(target.positive(), Reason::Push { source: Some(source), edge: edge.atom })?;
        }
        Ok(())
    }

    /// Starts a node's rules.
    pub(super) fn expand(&mut self, node: NodeId) -> Step {
        self.nodes[node.index()].is_expanded = true;
        self.log(Undo::Expanded(node));
        self.agenda.expanded.push(node);
        for at in 0..self.nodes[node.index()].label.len() {
            let concept = self.nodes[node.index()].label[at];
            self.apply(self.nodes[node.index()].concepts[&concept], concept, node)?;
        }
        Ok(())
    }

    fn apply(&mut self, atom: AtomId, concept: ConceptId, node: NodeId) -> Step {
        let program = self.program;
        let Some(info) = program.concepts.get(concept.index()) else {
            return self.apply_extra(concept, node);
        };
        if self.muted.is_some_and(|(muted, except)| concept != except && muted.contains(&concept)) {
            return Ok(());
        }
        if concept == LITERAL && !program.ranges.all.is_empty() {
            self.review_data(node);
        }
        self.note_holder(atom, concept, node);
        for &(group, _) in &info.groups {
            match self.nodes[node.index()].groups.iter().find(|entry| entry.0 == group) {
                Some(&(_, other)) if other != atom => {
                    self.assign(atom.negative(), Reason::Group { group, other })?
                }
                _ => {
                    self.nodes[node.index()].groups.push((group, atom));
                    self.log(Undo::Group(node));
                }
            }
        }
        let mut rules = std::mem::take(&mut self.candidates);
        let label = self.nodes[node.index()].label.iter().copied();
        program.candidates(concept, label, |it| self.has(node, it), &mut rules);
        let fired = rules.drain(..).try_for_each(|rule| self.fire(rule, node));
        self.candidates = rules;
        fired?;
        self.apply_lifted(concept, node)?;
        for &(join, slot) in &info.joins {
            self.match_join(join, &[(slot, node)])?;
        }
        match info.kind {
            Kind::Helper | Kind::Named | Kind::Name(_) | Kind::Nominal(_) => {}
            Kind::Values(..) => self.review_data(node),
            Kind::Loop(role) => {
                let edge = self.edge_atom(role, node, node);
                self.assign(edge.positive(), Reason::Implied(atom))?;
            }
            Kind::Link(wanted, constant) => {
                let constant = self.meet(constant)?;
                let edge = self.edge_atom(wanted.role, node, constant);
                self.assign(edge.positive(), Reason::Implied(atom))?;
            }
            Kind::Some(wanted, _) => {
                let child = self.successor(node, concept, 0);
                let edge = self.edge_atom(wanted.role, node, child);
                let filler = wanted.filler.map(|filler| self.concept_atom(filler, child));
                self.activate(child)?;
                for fact in [edge].into_iter().chain(filler) {
                    self.assign(fact.positive(), Reason::Implied(atom))?;
                }
            }
            Kind::AtLeast(wanted, _) => self.add_member(node, concept, 0, wanted.number)?,
            Kind::AtMost(..) => {
                self.nodes[node.index()].bounds.push((concept, atom));
                self.log(Undo::Bound(node));
                self.review_bounds(node);
            }
        }
        Ok(())
    }

    #[inline]
    fn fire(&mut self, id: u32, node: NodeId) -> Step {
        let rule = &self.program.rules[id as usize];
        match rule.head[..] {
            [] => Err(Stop::Conflict(Conflict { wanted: None, reason: Reason::Rule(id, node) })),
            [only] => {
                let head = self.concept_atom(only, node);
                self.assign(head.positive(), Reason::Rule(id, node))
            }
            _ if rule.head.iter().any(|&concept| self.has(node, concept)) => Ok(()),
            _ => {
                let body = rule.body.iter().map(|&concept| (concept, false));
                let wanted = body.chain(rule.head.iter().map(|&concept| (concept, true)));
                let literals: Lits = wanted
                    .map(|(concept, value)| self.concept_atom(concept, node).is(value))
                    .collect();
                self.enforce(&literals, rule.body.len(), Some(node), || Basis::Rule(id))
            }
        }
    }

    fn notice_edge(&mut self, atom: AtomId, role: RoleId, from: NodeId, to: NodeId) -> Step {
        let program = self.program;
        self.atoms[atom.index()].is_noticed = true;
        self.log(Undo::Noticed(atom));
        // A rule gave the value to another individual, whose bounds know nothing of weights.
        if self.nodes[to.index()].sort == Sort::Data
            && self.nodes[to.index()].parent() != Some(from)
        {
            self.split(to, 1)?;
        }
        let both =
            [(from, Edge { role, to, atom }), (to, Edge { role: role.inverse(), to: from, atom })];
        for (node, edge) in both {
            self.nodes[node.index()].edges.push(edge);
            self.log(Undo::Edge(node));
            // A new child does not change what its parent asks of its own parent.
            if self.nodes[edge.to.index()].parent() != Some(node)
                || self.nodes[edge.to.index()].is_pinned
            {
                self.touch(node);
            }
            self.review_bounds(node);
            if !program.ranges.all.is_empty() {
                self.review_data(node);
            }
        }
        for (node, edge) in both {
            for &target in program.edge_pushes(edge.role) {
                let target = self.concept_atom(target, edge.to);
                self.assign(target.positive(), Reason::Push { source: None, edge: atom })?;
            }
            for at in 0..self.nodes[node.index()].pushers.len() {
                let (concept, source) = self.nodes[node.index()].pushers[at];
                self.push_over(concept, source, edge)?;
            }
            if from == to {
                for &(_, concept) in
                    program.loops.iter().filter(|it| program.roles.implies(edge.role, it.0))
                {
                    let looped = self.concept_atom(concept, node);
                    self.assign(looped.positive(), Reason::Implied(atom))?;
                }
            }
            for &(join, position) in program.edge_joins(edge.role) {
                let (_, a, b) = program.joins[join as usize].edges[position];
                self.match_join(join, &[(a, node), (b, edge.to)])?;
            }
        }
        Ok(())
    }

    pub(super) fn review_bounds(&mut self, node: NodeId) {
        if !self.nodes[node.index()].bounds.is_empty() {
            self.schedule(Task::Count(node));
        }
    }

    pub(super) fn review_data(&mut self, node: NodeId) {
        if self.nodes[node.index()].sort == Sort::Data {
            self.schedule(Task::Values(node));
        }
    }

    /// Notes that a node has changed, for the sake of blocking.
    #[inline]
    pub(super) fn touch(&mut self, node: NodeId) {
        let state = &self.nodes[node.index()];
        if !state.is_expanded {
            self.schedule(Task::Block(node));
        } else if !state.dependants.is_empty() {
            self.schedule(Task::Notify(node));
        }
    }
}
