//! Rolls a tree-shaped clause up into one rule about its root.

use owl_lsp_matrix::{
    Argument, Atom, Caveat, Clause, Concept, Count, Function, Literal, Name, Neighbours, Role,
    Signed, Slot, Sort,
};
use owl_lsp_terms::Term;
use smallvec::SmallVec;

use super::changes::ProgramPart;
use super::concepts::ConceptKind;
use super::ids::{ConceptList, top_concept};
use super::ranges::RangeTest;
use super::rules::RuleEdit;
use super::{Program, helpers};
use crate::roles::RoleId;

/// A variable of the clause, with what the clause says of it.
#[derive(Default)]
struct TreeVariable {
    slot: Option<Slot>,
    parent: Option<ParentEdge>,
    body: ConceptList,
    head: ConceptList,
    guards: Vec<NeighbourGuard>,
}

/// The earlier variable that one hangs from, and the role from there.
#[derive(Clone, Copy)]
struct ParentEdge {
    variable: usize,
    role: RoleId,
}

/// Without a neighbour by `role` that has all of `concepts`, one of the heads holds anyway.
struct NeighbourGuard {
    role: RoleId,
    concepts: ConceptList,
}

struct ClauseTree<'a> {
    arguments: &'a [Argument],
    /// The root comes first.
    variables: SmallVec<[TreeVariable; 2]>,
}

impl ClauseTree<'_> {
    fn find(&self, slot: Slot) -> Option<usize> {
        self.variables.iter().rposition(|variable| variable.slot == Some(slot))
    }

    fn constant(&self, slot: Slot) -> Option<Term> {
        match self.arguments[slot as usize] {
            Argument::Constant(term) => Some(term),
            _ => None,
        }
    }
}

/// The argument `function(of)`, for the Skolem function of `∃role.filler`.
struct SkolemTerm<'a> {
    slot: Slot,
    function: &'a Function,
    role: Role,
    filler: Signed,
    of: Slot,
}

impl<'a> SkolemTerm<'a> {
    fn at(arguments: &'a [Argument], slot: Slot) -> Option<SkolemTerm<'a>> {
        match &arguments[slot as usize] {
            Argument::Apply(function @ Function::Skolem { role, filler }, of) => {
                Some(SkolemTerm { slot, function, role: *role, filler: *filler, of: *of })
            }
            _ => None,
        }
    }
}

/// The end of a clause `{…, r(x,y), C(y), r(x,z), C(z), y≠z}`, read as `≤1 r.C` on `x`.
struct AtMostOne<'a> {
    subject: Slot,
    of: Neighbours,
    rest: &'a [Literal],
}

/// Returns false, and edits no rule, if the clause is no tree.
pub(super) fn compile(
    program: &mut Program,
    clause: &Clause,
    edit: RuleEdit,
) -> Result<bool, Caveat> {
    let arguments = &clause.arguments[..];
    let mut literals = &clause.literals[..];
    let (mut root, mut root_concept, mut restriction) = (0, None, None);

    // A Skolem term satisfies its filler wherever it exists, so only its edge needs the body.
    let skolem = (0..arguments.len() as Slot).rev().find_map(|it| SkolemTerm::at(arguments, it));
    if let (Some(term), Some((last, rest))) = (skolem, literals.split_last()) {
        if last.positive || last.atom != term.role.atom(term.of, term.slot) {
            root_concept = Some(program.concepts.filler(&program.terms, term.filler));
            (root, literals) = (term.slot, std::slice::from_ref(last));
        } else {
            restriction = helpers::existential(program, term.function).map(|it| (term.of, it));
            literals = rest;
            if let Some(outer) = SkolemTerm::at(arguments, term.of) {
                root_concept = Some(program.concepts.filler(&program.terms, outer.filler));
                (root, literals) = (term.of, &[]);
            }
        }
    } else if let Some(AtMostOne { subject, of, rest }) = at_most_one(clause) {
        let bound = program.predicate(&Concept::AtMost(Count { number: 1, of }))?;
        (restriction, literals) = (Some((subject, bound)), rest);
    }

    let sort = match arguments.get(root as usize) {
        Some(Argument::Constant(term)) if program.sort_of(*term) == Sort::Data => return Ok(false),
        Some(Argument::Constant(term)) => {
            root_concept = Some(program.concepts.nominal(*term));
            Sort::Object
        }
        Some(Argument::Variable(sort)) => *sort,
        Some(Argument::Apply(function, _)) => function.role().map_or(Sort::Object, |it| it.sort),
        Some(Argument::Anything) | None => Sort::Object,
    };
    let root = TreeVariable {
        slot: Some(root),
        body: root_concept.into_iter().collect(),
        ..TreeVariable::default()
    };
    let mut tree = ClauseTree { arguments, variables: [root].into_iter().collect() };
    for literal in literals {
        if !attach(program, &mut tree, literal)? {
            return Ok(false);
        }
    }
    if let Some((slot, concept)) = restriction {
        let Some(at) = tree.find(slot) else { return Ok(false) };
        tree.variables[at].head.push(concept);
    }
    roll_up(program, tree, sort, edit)?;
    Ok(true)
}

/// Returns false if the literal does not fit into the tree.
fn attach(program: &mut Program, tree: &mut ClauseTree, literal: &Literal) -> Result<bool, Caveat> {
    let positive = literal.positive;
    let (at, concept) = match literal.atom {
        Atom::Is(Concept::Named, _) => return Ok(false),
        Atom::Is(ref concept, slot) => (tree.find(slot), program.predicate(concept)?),
        Atom::Equal(a, b) => match (tree.constant(a), tree.constant(b)) {
            (_, Some(constant)) if tree.find(a).is_some() => {
                (tree.find(a), program.concepts.nominal(constant))
            }
            (Some(constant), _) => (tree.find(b), program.concepts.nominal(constant)),
            _ => return Ok(false),
        },
        Atom::Related(property, sort, a, b) => {
            let role = program.roles.id(Role { property, inverse: false, sort });
            let is_variable = |slot| tree.find(slot).is_some() && tree.constant(slot).is_none();
            let is_inverse = tree.find(a).is_none() || is_variable(b) && !is_variable(a);
            let (from, role, to) = if is_inverse { (b, role.inverse(), a) } else { (a, role, b) };
            let Some(at) = tree.find(from).filter(|_| !is_inverse || sort == Sort::Object) else {
                return Ok(false);
            };
            match tree.constant(to) {
                Some(constant) if !positive => {
                    (Some(at), program.concepts.has_value(role, constant))
                }
                None if from == to => {
                    if positive {
                        program.require_simple(role)?;
                    }
                    (Some(at), helpers::has_self(program, role))
                }
                None if !positive || tree.find(to).is_some() => return Ok(false),
                constant => {
                    let nominal = constant.map(|constant| program.concepts.nominal(constant));
                    tree.variables.push(TreeVariable {
                        slot: constant.is_none().then_some(to),
                        parent: Some(ParentEdge { variable: at, role }),
                        body: nominal.into_iter().collect(),
                        ..TreeVariable::default()
                    });
                    return Ok(true);
                }
            }
        }
    };
    let Some(at) = at else { return Ok(false) };
    let TreeVariable { body, head, .. } = &mut tree.variables[at];
    if positive { body } else { head }.push(concept);
    Ok(true)
}

/// From the leaves up, replaces each variable by a helper concept on its parent.
fn roll_up(
    program: &mut Program,
    ClauseTree { mut variables, .. }: ClauseTree,
    mut sort: Sort,
    edit: RuleEdit,
) -> Result<(), Caveat> {
    if variables.iter().map(|variable| variable.head.len()).sum::<usize>() > 1 {
        variables.iter_mut().try_for_each(|variable| test_ranges(program, variable))?;
    }
    // A range would put a universal restriction on every node. It is the inverse's domain.
    let hangs_from_root = |it: &&TreeVariable| it.parent.is_some_and(|edge| edge.variable == 0);
    let mut root = 0;
    if variables[0].body.is_empty()
        && variables[0].head.is_empty()
        && variables.iter().filter(hangs_from_root).count() == 1
        && let Some(ParentEdge { role, .. }) = variables[1].parent
        && !variables[1].head.is_empty()
    {
        let incoming = helpers::some(program, role.inverse(), top_concept(sort))?;
        variables[1].body.push(incoming);
        (root, sort) = (1, program.roles.target_sort(role));
    }
    while let Some(mut variable) = variables.pop() {
        let is_root = variables.len() == root;
        if variable.head.len() > 1 || is_root && variable.body.is_empty() {
            add_guards(program, &mut variable)?;
        }
        let TreeVariable { parent, mut body, head, .. } = variable;
        let Some(ParentEdge { variable: parent, role }) = parent.filter(|_| !is_root) else {
            if body.is_empty() {
                body.push(top_concept(sort));
            }
            let body = helpers::shortened(program, body);
            program.edit_rule(body, head, edit);
            break;
        };
        if head.is_empty() {
            let filler = helpers::conjunction(program, body, program.roles.target_sort(role));
            variables[parent].body.push(helpers::some(program, role, filler)?);
        } else {
            variables[parent].guards.push(NeighbourGuard { role, concepts: body.clone() });
            let filler = helpers::implication(program, body, head);
            variables[parent].head.push(helpers::all(program, role, filler)?);
        }
    }
    Ok(())
}

/// Moves the data ranges among a value's heads into its body, as their complements.
fn test_ranges(program: &mut Program, variable: &mut TreeVariable) -> Result<(), Caveat> {
    let Some(ParentEdge { role, .. }) = variable.parent else { return Ok(()) };
    for outside in std::mem::take(&mut variable.head) {
        let ConceptKind::Values(signed, _) = program.concepts[outside].kind else {
            variable.head.push(outside);
            continue;
        };
        let Program { terms, concepts, range_tests, changes, .. } = program;
        let inside = concepts.name(terms, Name::Values(signed.complement()))?;
        if range_tests.insert(terms, concepts, RangeTest { role, inside, outside }) {
            changes.added.push(ProgramPart::EdgeTest(role));
        }
        variable.body.push(inside);
    }
    Ok(())
}

/// Keeps a disjunction, or a rule for everything, away from nodes without the neighbours that it
/// is about.
fn add_guards(program: &mut Program, variable: &mut TreeVariable) -> Result<(), Caveat> {
    for &concept in &variable.head {
        if let ConceptKind::AtMost(bound, count) = program.concepts[concept].kind {
            let filler = bound.filler.filter(|_| count.of.role.sort == Sort::Object);
            let concepts = filler.into_iter().collect();
            variable.guards.push(NeighbourGuard { role: bound.role, concepts });
        }
    }
    for NeighbourGuard { role, concepts } in std::mem::take(&mut variable.guards) {
        let filler = helpers::conjunction(program, concepts, program.roles.target_sort(role));
        variable.body.push(helpers::some(program, role, filler)?);
    }
    Ok(())
}

fn at_most_one(clause: &Clause) -> Option<AtMostOne<'_>> {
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
    Some(AtMostOne {
        subject: if a == y { b } else { a },
        of: Neighbours { role: Role { property, inverse: a == y, sort }, filler },
        rest: &clause.literals[..start],
    })
}
