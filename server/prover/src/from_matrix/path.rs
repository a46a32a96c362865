//! A path while it is extended across new copies: the atoms that it makes true, its choices, and
//! the Skolem terms that it needs.

use std::collections::VecDeque;

use owl_lsp_matrix::{Argument, Function, InstanceSource, Slot, Sort};
use rustc_hash::FxHashMap;

use super::blocking::BlockedTerms;
use super::ground_matrix::{FlatAtom, FlatLiteral, FlatPredicate, GroundMatrix};
use super::true_atoms::TrueAtoms;
use crate::literal_code::PerLiteral;

/// What a path keeps to, where it has a choice.
#[derive(Clone, Copy)]
pub(super) enum PathBasis<'a> {
    /// An open path, which says for each literal whether it is on it. The new copies are kept.
    Open { on_path: &'a PerLiteral<bool>, blocking_depth: usize },
    /// A complete path with stand-ins for its blocked terms. That makes no true copies.
    Folded(&'a CompletePath),
}

/// It crosses every copy that blocking allows.
pub(super) struct CompletePath {
    atoms: TrueAtoms,
    pub blocked: BlockedTerms,
    /// Whether the theories were followed in full.
    pub is_exact: bool,
}

/// A function's result that is wanted unless one of some atoms comes to hold.
pub(super) struct SkolemRequest {
    pub function: Function,
    pub argument: Slot,
    pub unless: Vec<FlatAtom>,
}

/// A copy that can be crossed in more than one place.
struct PendingChoice {
    source: InstanceSource,
    literals: Vec<FlatLiteral>,
}

pub(super) struct GrowingPath<'a, 'g> {
    pub ground: &'a mut GroundMatrix<'g>,
    basis: PathBasis<'a>,
    atoms: TrueAtoms,
    /// The terms in use, oldest first.
    terms: Vec<Slot>,
    /// They wait until nothing is forced.
    choices: VecDeque<PendingChoice>,
    requests: Vec<SkolemRequest>,
    /// Results that only the folded model needs.
    late_results: FxHashMap<Function, Slot>,
    /// Some copy cannot be crossed.
    is_closed: bool,
}

impl<'a, 'g> GrowingPath<'a, 'g> {
    pub fn new(ground: &'a mut GroundMatrix<'g>, basis: PathBasis<'a>) -> Self {
        GrowingPath {
            ground,
            basis,
            atoms: TrueAtoms::default(),
            terms: Vec::new(),
            choices: VecDeque::new(),
            requests: Vec::new(),
            late_results: FxHashMap::default(),
            is_closed: false,
        }
    }

    pub fn complete(self, blocked: BlockedTerms, is_exact: bool) -> CompletePath {
        CompletePath { atoms: self.atoms, blocked, is_exact }
    }

    pub fn atoms(&self) -> &TrueAtoms {
        &self.atoms
    }

    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    pub fn longest_queue(&self) -> usize {
        self.choices.len().max(self.requests.len())
    }

    pub fn introduce(&mut self, term: Slot) {
        let exists = self.ground.atom(FlatPredicate::Exists(self.ground.sort(term)), term, term);
        if !self.atoms.holds(exists) {
            self.atoms.add(exists);
            self.terms.push(term);
        }
    }

    /// Starting from what the unfolded path chose keeps the order of copies from changing a choice.
    pub fn adopt_unblocked_atoms(&mut self) {
        let PathBasis::Folded(unfolded) = self.basis else { return };
        for &atom in unfolded.atoms.in_order() {
            if !atom.terms.iter().any(|&term| unfolded.blocked.contains(term)) {
                self.atoms.add(atom);
            }
        }
    }

    /// Takes a copy whose positive literals all hold.
    pub fn add_copy(&mut self, source: InstanceSource, literals: Vec<FlatLiteral>) {
        if heads(&literals).count() <= 1 {
            self.cross(source, &literals);
        } else if !self.crosses(&literals) {
            self.choices.push_back(PendingChoice { source, literals });
        }
    }

    pub fn has_choice(&self) -> bool {
        !self.choices.is_empty()
    }

    pub fn make_choice(&mut self) {
        if let Some(PendingChoice { source, literals }) = self.choices.pop_front() {
            self.cross(source, &literals);
        }
    }

    fn crosses(&self, literals: &[FlatLiteral]) -> bool {
        heads(literals).any(|head| self.atoms.holds(head))
    }

    fn cross(&mut self, source: InstanceSource, literals: &[FlatLiteral]) {
        if self.crosses(literals) {
            return;
        }
        let chosen = match self.basis {
            PathBasis::Open { on_path, .. } => {
                self.ground.add_copy(source, literals);
                let is_on_path = |literal| {
                    self.ground.code(literal).is_some_and(|code| on_path.get(code) == Some(&true))
                };
                heads(literals)
                    .find(|head| is_on_path(head.negative()))
                    .or_else(|| heads(literals).find(|head| !is_on_path(head.positive())))
            }
            // An edge to a stand-in is new, where the unfolded path had one to the blocked term.
            PathBasis::Folded(unfolded) => heads(literals).min_by_key(|&head| {
                let predicate = self.ground.predicates.get(head.predicate);
                (!unfolded.atoms.holds(head), !matches!(predicate, FlatPredicate::Related(..)))
            }),
        };
        match chosen {
            Some(head) => self.atoms.add(head),
            None => self.is_closed = true,
        }
    }

    pub fn request(&mut self, request: SkolemRequest) {
        self.requests.push(request);
    }

    /// Meets the requests, except those on the blocked terms that it returns.
    pub fn make_skolem_terms(&mut self) -> BlockedTerms {
        let blocked = match self.basis {
            PathBasis::Open { blocking_depth, .. } => {
                BlockedTerms::new(&self.terms, &self.atoms, self.ground, blocking_depth)
            }
            PathBasis::Folded(_) => BlockedTerms::default(),
        };
        for request in std::mem::take(&mut self.requests) {
            if blocked.contains(request.argument) {
                self.requests.push(request);
            } else if !request.unless.iter().any(|&atom| self.atoms.holds(atom)) {
                let SkolemRequest { function, argument, .. } = request;
                let result = self.result(&function, argument);
                self.introduce(result);
                self.atoms.add(self.ground.atom(FlatPredicate::Image(function), argument, result));
            }
        }
        blocked
    }

    fn result(&mut self, function: &Function, argument: Slot) -> Slot {
        let term = self.ground.terms.number(Argument::Apply(function.clone(), argument));
        match self.basis {
            PathBasis::Folded(unfolded) if self.ground.sort(term) == Sort::Object => {
                if unfolded.atoms.about(term).is_empty() {
                    let late = *self.late_results.entry(function.clone()).or_insert(term);
                    unfolded.blocked.first_result(function).unwrap_or(late)
                } else {
                    unfolded.blocked.stand_in(term)
                }
            }
            _ => term,
        }
    }
}

/// The atoms of the negative literals. A path crosses a copy by making one of them true.
fn heads(literals: &[FlatLiteral]) -> impl Iterator<Item = FlatAtom> {
    literals.iter().filter(|literal| !literal.positive).map(|literal| literal.atom)
}
