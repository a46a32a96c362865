//! Folds a tree-shaped clause into one rule about its root.

use owl_lsp_matrix::{
    Argument, Atom, Caveat, Clause, Concept, Count, Literal, Neighbours, Role, Slot, Sort,
};
use smallvec::SmallVec;

use super::{ConceptId, Concepts, Edit, Kind, Program, everything};
use crate::roles::RoleId;

/// A variable of the clause, with what the clause says of it.
#[derive(Default)]
struct Branch {
    slot: Option<Slot>,
    /// The branch that it hangs from, which comes earlier, and the role from there.
    parent: Option<(usize, RoleId)>,
    body: Concepts,
    head: Concepts,
    /// Conditions without which one of the heads holds anyway.
    guards: Vec<(RoleId, Concepts)>,
}

struct Tree<'a> {
    arguments: &'a [Argument],
    branches: SmallVec<[Branch; 2]>,
}

impl Tree<'_> {
    fn find(&self, slot: Slot) -> Option<usize> {
        self.branches.iter().rposition(|branch| branch.slot == Some(slot))
    }

    fn constant(&self, slot: Slot) -> Option<owl_lsp_terms::Term> {
        match self.arguments[slot as usize] {
            Argument::Constant(term) => Some(term),
            _ => None,
        }
    }

    fn add(&mut self, at: usize, positive: bool, concept: ConceptId) {
        let branch = &mut self.branches[at];
        if positive { branch.body.push(concept) } else { branch.head.push(concept) }
    }
}

impl Program {
    /// Returns false, and does nothing, if the clause is no tree.
    pub(super) fn compile_tree(&mut self, clause: &Clause, edit: Edit) -> Result<bool, Caveat> {
        let arguments = &clause.arguments[..];
        let mut literals = &clause.literals[..];
        let (mut root, mut root_concept, mut extra_head) = (0, None, None);

        // A Skolem term satisfies its filler wherever it exists, so only its edge needs the body.
        let applied = |slot: Slot| match &arguments[slot as usize] {
            Argument::Apply(function @ owl_lsp_matrix::Function::Some { role, filler }, of) => {
                Some((function, *role, *filler, *of))
            }
            _ => None,
        };
        let witness =
            (0..arguments.len() as Slot).rev().find_map(|slot| Some((slot, applied(slot)?)));
        if let (Some((slot, (function, role, filler, of))), Some((last, rest))) =
            (witness, literals.split_last())
        {
            if last.positive || last.atom != role.atom(of, slot) {
                (root, root_concept, literals) =
                    (slot, Some(self.filler(filler)), std::slice::from_ref(last));
            } else {
                extra_head = self.demand(function).map(|demand| (of, demand));
                literals = rest;
                if let Some((_, _, outer, _)) = applied(of) {
                    (root, root_concept, literals) = (of, Some(self.filler(outer)), &[]);
                }
            }
        } else if let Some((at, of, rest)) = at_most_one(clause) {
            extra_head = Some((at, self.concept(&Concept::AtMost(Count { number: 1, of }))?));
            literals = rest;
        }

        let sort = match arguments.get(root as usize) {
            Some(Argument::Constant(term)) if self.sort_of(*term) == Sort::Data => {
                return Ok(false);
            }
            Some(Argument::Constant(term)) => {
                root_concept = Some(self.nominal(*term));
                Sort::Object
            }
            Some(Argument::Variable(sort)) => *sort,
            Some(Argument::Apply(function, _)) => {
                function.role().map_or(Sort::Object, |role| role.sort)
            }
            Some(Argument::Anything) | None => Sort::Object,
        };
        let branch = Branch {
            slot: Some(root),
            body: root_concept.into_iter().collect(),
            ..Branch::default()
        };
        let mut tree = Tree { arguments, branches: [branch].into_iter().collect() };
        for literal in literals {
            if !self.attach(&mut tree, literal)? {
                return Ok(false);
            }
        }
        if let Some((slot, concept)) = extra_head {
            let Some(at) = tree.find(slot) else { return Ok(false) };
            tree.add(at, false, concept);
        }
        self.fold(tree, sort, edit)?;
        Ok(true)
    }

    fn attach(&mut self, tree: &mut Tree, literal: &Literal) -> Result<bool, Caveat> {
        let positive = literal.positive;
        let (at, concept) = match literal.atom {
            Atom::Is(Concept::Named, _) => return Ok(false),
            Atom::Is(ref concept, slot) => (tree.find(slot), self.concept(concept)?),
            Atom::Equal(a, b) => match (tree.constant(a), tree.constant(b)) {
                (_, Some(constant)) if tree.find(a).is_some() => {
                    (tree.find(a), self.nominal(constant))
                }
                (Some(constant), _) => (tree.find(b), self.nominal(constant)),
                _ => return Ok(false),
            },
            Atom::Related(property, sort, a, b) => {
                let role = self.roles.id(Role { property, inverse: false, sort });
                let is_variable = |slot| tree.find(slot).is_some() && tree.constant(slot).is_none();
                let turn = tree.find(a).is_none() || is_variable(b) && !is_variable(a);
                let (from, role, to) = if turn { (b, role.inverse(), a) } else { (a, role, b) };
                let Some(at) = tree.find(from).filter(|_| !turn || sort == Sort::Object) else {
                    return Ok(false);
                };
                let mut branch = Branch { parent: Some((at, role)), ..Branch::default() };
                match tree.constant(to) {
                    Some(constant) if !positive => (Some(at), self.link(role, constant)),
                    None if from == to => {
                        if positive {
                            self.roles.require_simple(role)?;
                        }
                        (Some(at), self.self_loop(role))
                    }
                    None if !positive || tree.find(to).is_some() => return Ok(false),
                    constant => {
                        branch.body.extend(constant.map(|constant| self.nominal(constant)));
                        branch.slot = constant.is_none().then_some(to);
                        tree.branches.push(branch);
                        return Ok(true);
                    }
                }
            }
        };
        if let Kind::Nominal(constant) = self.concepts[concept.index()].kind
            && positive
            && self.sort_of(constant) == Sort::Data
        {
            self.name_values();
        }
        Ok(at.map(|at| tree.add(at, positive, concept)).is_some())
    }

    fn fold(
        &mut self,
        Tree { mut branches, .. }: Tree,
        mut sort: Sort,
        edit: Edit,
    ) -> Result<(), Caveat> {
        if branches.iter().map(|branch| branch.head.len()).sum::<usize>() > 1 {
            branches.iter_mut().try_for_each(|branch| self.test_ranges(branch))?;
        }
        // A range would put a universal restriction on every node. It is the inverse's domain.
        let hangs_from_root = |branch: &&Branch| branch.parent.is_some_and(|parent| parent.0 == 0);
        let mut root = 0;
        if branches[0].body.is_empty()
            && branches[0].head.is_empty()
            && branches.iter().filter(hangs_from_root).count() == 1
            && let Some((_, role)) = branches[1].parent
            && !branches[1].head.is_empty()
        {
            let incoming = self.some(role.inverse(), everything(sort))?;
            branches[1].body.push(incoming);
            (root, sort) = (1, self.roles.target_sort(role));
        }
        while let Some(mut branch) = branches.pop() {
            let is_root = branches.len() == root;
            self.add_guards(&mut branch, is_root)?;
            let Branch { parent, mut body, head, .. } = branch;
            let Some((parent, role)) = parent.filter(|_| !is_root) else {
                if body.is_empty() {
                    body.push(everything(sort));
                }
                let body = self.shortened(body);
                self.rule(body, head, edit);
                break;
            };
            if head.is_empty() {
                let filler = self.conjunction(body, self.roles.target_sort(role));
                branches[parent].body.push(self.some(role, filler)?);
            } else {
                branches[parent].guards.push((role, body.clone()));
                let filler = self.implication(body, head);
                branches[parent].head.push(self.all(role, filler)?);
            }
        }
        Ok(())
    }

    /// Moves the data ranges among a value's heads into its body, as their complements.
    fn test_ranges(&mut self, branch: &mut Branch) -> Result<(), Caveat> {
        let Some((_, role)) = branch.parent else { return Ok(()) };
        for concept in std::mem::take(&mut branch.head) {
            match self.tested_complement(role, concept)? {
                Some(complement) => branch.body.push(complement),
                None => branch.head.push(concept),
            }
        }
        Ok(())
    }

    /// Keeps a disjunction, or a rule for everything, away from nodes without the neighbours that
    /// it is about.
    fn add_guards(&mut self, branch: &mut Branch, is_root: bool) -> Result<(), Caveat> {
        if branch.head.len() < 2 && !(is_root && branch.body.is_empty()) {
            return Ok(());
        }
        for &concept in &branch.head {
            if let Kind::AtMost(bound, count) = self.concepts[concept.index()].kind {
                let filler = bound.filler.filter(|_| count.of.role.sort == Sort::Object);
                branch.guards.push((bound.role, filler.into_iter().collect()));
            }
        }
        for (role, body) in std::mem::take(&mut branch.guards) {
            let filler = self.conjunction(body, self.roles.target_sort(role));
            branch.body.push(self.some(role, filler)?);
        }
        Ok(())
    }
}

/// Reads `{…, r(x,y), C(y), r(x,z), C(z), y≠z}` as `x`, `r.C` and the rest.
fn at_most_one(clause: &Clause) -> Option<(Slot, Neighbours, &[Literal])> {
    let Literal { positive: false, atom: Atom::Equal(y, z) } = *clause.literals.last()? else {
        return None;
    };
    let is_variable = |slot: Slot| matches!(clause.arguments[slot as usize], Argument::Variable(_));
    let is_guarded =
        clause.literals.iter().any(|literal| matches!(literal.atom, Atom::Is(Concept::Named, _)));
    if !is_variable(y) || !is_variable(z) || is_guarded {
        return None;
    }
    let start =
        clause.literals.iter().position(|literal| literal.atom.slots().any(|slot| slot == y))?;
    let Atom::Related(property, sort, a, b) = clause.literals[start].atom else { return None };
    let filler = match clause.literals[start + 1].atom {
        Atom::Is(Concept::Name(name), _) => Some(name),
        _ => None,
    };
    let role = Role { property, inverse: a == y, sort };
    Some((if a == y { b } else { a }, Neighbours { role, filler }, &clause.literals[..start]))
}
