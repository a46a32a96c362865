//! Tells a derivation step by step.

mod endings;
mod reasons;

use owl_lsp_matrix::{Argument, Atom, Literal, Name, Slot, Theory};
use owl_lsp_terms::Keyword;
use rustc_hash::{FxHashMap, FxHashSet};

use super::cast::Cast;
use super::cast::Reference::Known;
use super::derivation::{Branch, Derivation, FactId, Inference};
use super::law::kind_of;
use super::{AxiomPart, RenderedStep};
use crate::notation::ClauseWriter;
use crate::notation::english::grammar::list;
use crate::notation::english::{Form, Kind};

pub(super) struct Story<'s, 'a> {
    cast: &'s Cast<'a>,
    writer: &'s mut ClauseWriter<'a>,
    steps: &'s mut Vec<RenderedStep>,
    /// The step that tells each instance.
    told: FxHashMap<usize, usize>,
    /// Where each fact came from, for the steps of pure logic that follow from it.
    places: FxHashMap<FactId, AxiomPart>,
    /// How many steps there were when each fact was last said.
    said_at: FxHashMap<FactId, usize>,
    /// What a step has said of a thing, though perhaps only as a part of an expression.
    said: FxHashSet<(Slot, Kind)>,
    introduced: FxHashSet<Slot>,
    /// The individuals that the last step says are different, if it says so.
    different: Vec<Slot>,
    /// How many steps there were when this story, or the current case, began.
    start: usize,
    has_supposed: bool,
    depth: usize,
}

impl<'s, 'a> Story<'s, 'a> {
    pub fn new(
        cast: &'s Cast<'a>,
        writer: &'s mut ClauseWriter<'a>,
        steps: &'s mut Vec<RenderedStep>,
    ) -> Self {
        Story {
            start: steps.len(),
            different: Vec::new(),
            cast,
            writer,
            steps,
            told: FxHashMap::default(),
            places: FxHashMap::default(),
            said_at: FxHashMap::default(),
            said: FxHashSet::default(),
            introduced: FxHashSet::default(),
            has_supposed: cast.anchor.is_some(),
            depth: 0,
        }
    }

    /// Gives the index of the step that tells each instance.
    pub fn tell(mut self, derivation: &Derivation) -> FxHashMap<usize, usize> {
        let mut facts = derivation.root.deductions.iter().map(|&id| &derivation.facts[id].literal);
        let is_anything = |slot: Slot| self.cast.proof.terms[slot as usize] == Argument::Anything;
        let ends = self.cast.proof.instances[derivation.root.end.instance].literals.iter();
        if facts.by_ref().chain(ends).any(|literal| literal.atom.slots().any(is_anything)) {
            self.push("something exists: take any one thing".into(), None, None);
        }
        self.branch(derivation, &derivation.root);
        self.told
    }

    fn branch(&mut self, derivation: &Derivation, branch: &Branch) {
        for &id in &branch.deductions {
            if let Some(from) = &derivation.facts[id].from {
                self.deduction(derivation, id, from);
            }
        }
        if branch.cases.is_empty() {
            return self.clash(derivation, &branch.end);
        }
        let place = self.disjunction(derivation, branch);
        for (index, (assumed, case)) in branch.cases.iter().enumerate() {
            let (said, introduced) = (self.said.clone(), self.introduced.clone());
            let literal = &derivation.facts[*assumed].literal;
            let (subject, predicate) = self.conclude(literal);
            let place = self.place_of(&branch.end, literal).or(place);
            let connection = Some(self.connection(literal));
            let opening = if index == 0 { "if" } else { "if instead" };
            let subject = self.cast.call(subject, Known);
            self.push(format!("{opening} {subject} {predicate}:"), place, connection);
            self.start = self.steps.len();
            self.settle(*assumed, place);
            self.depth += 1;
            self.branch(derivation, case);
            self.depth -= 1;
            (self.said, self.introduced) = (said, introduced);
        }
    }

    fn deduction(&mut self, derivation: &Derivation, id: FactId, from: &Inference) {
        let (cast, literal) = (self.cast, &derivation.facts[id].literal);
        let place = self.place_of(from, literal);
        let witness = cast.witness(from.instance).filter(|_| literal.positive);
        if let Some(witness) = witness {
            self.introduce_path(derivation, from, witness);
        }
        if self.goes_without_saying(from, literal) {
            witness.and_then(|witness| self.introduce(witness));
            self.note_parts(literal);
            return self.fold(id, from, literal, place);
        }
        if witness.is_some_and(|witness| self.number_in_last_step(witness)) {
            return self.fold(id, from, literal, place);
        }
        if let Atom::Equal(one, other) = &literal.atom
            && cast.keyword(from.instance) == Some(Keyword::DifferentIndividuals)
            && derivation.premises(from).iter().all(|premise| cast.is_trivial(premise))
            && !cast.is_supposition(from.instance)
        {
            self.say_different([*one, *other], literal, place);
            self.told.entry(from.instance).or_insert(self.steps.len() - 1);
            return self.settle(id, place);
        }
        let introduction = witness.and_then(|witness| self.introduce(witness));
        let text = match (witness, cast.theory(from.instance), introduction) {
            (Some(witness), Some(Theory::Witness), _) => cast.pick(witness),
            (.., introduction) => {
                let (subject, predicate) = introduction.unwrap_or_else(|| self.conclude(literal));
                self.inference(derivation, from, subject, &predicate, !literal.positive)
            }
        };
        let connection = Some(self.connection(literal));
        self.push(text, place, connection);
        self.told.entry(from.instance).or_insert(self.steps.len() - 1);
        self.settle(id, place);
    }

    /// Gives a neighbour its number in the step that has just promised it, if there is one.
    fn number_in_last_step(&mut self, slot: Slot) -> bool {
        let cast = self.cast;
        let (Some((owner, plain)), Some((_, numbered))) =
            (cast.promise(slot, Form::One), cast.introduce(slot, Form::One))
        else {
            return false;
        };
        let is_new = !self.introduced.contains(&slot) && plain != numbered;
        let Some(step) = self.steps.last_mut().filter(|_| is_new) else { return false };
        let owner = cast.call(owner, Known);
        let Some(start) = step.text.strip_suffix(&format!(" {owner} {plain}")) else {
            return false;
        };
        step.text = format!("{start} {owner} {numbered}");
        self.introduce(slot).is_some()
    }

    /// Pairs from one axiom share a step: "red, green and blue are all different".
    fn say_different(&mut self, pair: [Slot; 2], literal: &Literal, place: Option<AxiomPart>) {
        let cast = self.cast;
        let mut all = std::mem::take(&mut self.different);
        let axiom = |place: Option<AxiomPart>| place.map(|place| place.axiom);
        let mut connection = Some(self.connection(literal));
        match self.steps.pop_if(|last| !all.is_empty() && axiom(last.place) == axiom(place)) {
            Some(last) => connection = last.connection,
            None => all.clear(),
        }
        let (one, other) = cast.in_order(pair[0], pair[1]);
        for slot in [one, other] {
            if !all.contains(&slot) {
                all.push(slot);
            }
        }
        let names = list(all.iter().map(|&slot| cast.call(slot, Known)), "and");
        let (verb, place) = match all.len() {
            2 => ("are", place),
            _ => ("are all", place.map(|place| AxiomPart { part: place.axiom, ..place })),
        };
        self.push(format!("{names} {verb} different"), place, connection);
        self.different = all;
    }

    fn goes_without_saying(&self, from: &Inference, literal: &Literal) -> bool {
        let cast = self.cast;
        if cast.is_anchor(literal) || cast.is_trivial(literal) {
            return true;
        }
        let was_said = kind_of(literal)
            .is_some_and(|(slot, kind)| self.said.contains(&(slot, cast.english.plain(kind))));
        let witness = cast.witness(from.instance).filter(|_| literal.positive);
        let is_known = witness.is_some_and(|witness| self.introduced.contains(&witness));
        let Some(clause) = cast.clause(from.instance) else {
            return match cast.theory(from.instance) {
                Some(Theory::Values) => from.premises.is_empty(),
                Some(Theory::Distinct) => true,
                Some(Theory::Witness) => is_known || witness.is_some_and(|w| !cast.is_numbered(w)),
                _ => false,
            };
        };
        let Some(witness) = witness else {
            let unfolds = matches!(clause.defines, Some(Name::Below(_)));
            return unfolds && was_said && from.premises.len() == 1;
        };
        if is_known {
            return was_said || cast.is_own_link(literal);
        }
        // An earlier step has said a whole expression, and with it that there is such a neighbour.
        let is_nested =
            clause.arguments.iter().filter(|a| matches!(a, Argument::Apply(..))).count() > 1;
        let was_promised = match (cast.neighbour(witness), clause.defines) {
            (Some((.., owner)), _) if is_nested => self.introduced.contains(&owner),
            (_, Some(Name::Below(signed))) => cast.conjuncts(signed.into()).len() == 1,
            _ => false,
        };
        was_promised && !cast.is_numbered(witness) && cast.is_promised(literal)
    }

    /// Adds a fact to the step before it.
    fn fold(&mut self, id: FactId, from: &Inference, literal: &Literal, place: Option<AxiomPart>) {
        self.places.extend(place.map(|place| (id, place)));
        let Some(index) = self.steps.len().checked_sub(1) else { return };
        if place.is_none() || self.steps[index].place.map(|p| p.axiom) != place.map(|p| p.axiom) {
            return;
        }
        self.said_at.insert(id, self.steps.len());
        self.told.entry(from.instance).or_insert(index);
        let connection = self.connection(literal);
        if let Some(shown) =
            self.steps[index].connection.as_mut().filter(|s| s.matches('⌢').count() < 2)
        {
            *shown = format!("{shown}, {connection}");
        }
    }

    /// One axiom can promise a neighbour of a neighbour. The nearer ones come first.
    fn introduce_path(&mut self, derivation: &Derivation, from: &Inference, witness: Slot) {
        let cast = self.cast;
        let owner = |&slot: &Slot| cast.neighbour(slot).map(|(.., owner)| owner);
        let mut path: Vec<Slot> = std::iter::successors(owner(&witness), owner)
            .take_while(|slot| cast.function(*slot).is_some() && !self.introduced.contains(slot))
            .take(
                cast.clause(from.instance)
                    .map_or(0, |clause| clause.arguments.len().saturating_sub(2)),
            )
            .collect();
        while let Some((subject, predicate)) = path.pop().and_then(|slot| self.introduce(slot)) {
            let text = self.inference(derivation, from, subject, &predicate, false);
            self.push(text, cast.place(from.instance, usize::MAX), None);
            self.said_at.extend(from.premises.iter().map(|&id| (id, self.steps.len())));
        }
    }

    fn introduce(&mut self, slot: Slot) -> Option<(Slot, String)> {
        let (_, kind, _) = self.cast.neighbour(slot).filter(|_| self.introduced.insert(slot))?;
        self.said.extend(self.cast.conjuncts(kind).into_iter().map(|conjunct| (slot, conjunct)));
        self.cast.introduce(slot, Form::One)
    }

    /// A fact as a subject and a predicate. A neighbour that is new is brought in.
    fn conclude(&mut self, literal: &Literal) -> (Slot, String) {
        let new = literal.atom.slots().max().filter(|_| self.cast.is_promised(literal));
        if let Some(introduction) = new.and_then(|slot| self.introduce(slot)) {
            return introduction;
        }
        self.note_parts(literal);
        self.cast.predicate(literal, Form::One, Known)
    }

    fn note_parts(&mut self, literal: &Literal) {
        if let Some((slot, kind)) = kind_of(literal) {
            self.said
                .extend(self.cast.conjuncts(kind).into_iter().map(|conjunct| (slot, conjunct)));
        }
    }

    /// The place of the literal that is the complement of `fact`.
    fn place_of(&self, from: &Inference, fact: &Literal) -> Option<AxiomPart> {
        let literals = &self.cast.proof.instances[from.instance].literals;
        let position =
            literals.iter().position(|l| l.atom == fact.atom && l.positive != fact.positive)?;
        self.cast.place(from.instance, position).or_else(|| self.inherited_place(from))
    }

    /// A step of pure logic points where its latest premise came from.
    fn inherited_place(&self, from: &Inference) -> Option<AxiomPart> {
        self.cast.theory(from.instance)?;
        let latest = from.premises.iter().filter(|id| self.places.contains_key(id)).max()?;
        self.places.get(latest).copied()
    }

    fn connection(&mut self, literal: &Literal) -> String {
        let [denied, affirmed] = [false, true].map(|positive| {
            self.writer
                .spelled_out(&Literal { positive, atom: literal.atom.clone() }, &self.cast.symbols)
        });
        format!("{denied} ⌢ {affirmed}")
    }

    fn settle(&mut self, id: FactId, place: Option<AxiomPart>) {
        self.said_at.insert(id, self.steps.len());
        self.places.extend(place.map(|place| (id, place)));
    }

    fn push(&mut self, text: String, place: Option<AxiomPart>, connection: Option<String>) {
        self.different.clear();
        let text = match (text.split_once(' '), self.steps.len() == self.start, self.depth) {
            (Some(("so", rest)), true, 1..) => format!("then {rest}"),
            (Some(("but", rest)), true, 0) => rest.to_owned(),
            _ => text,
        };
        self.steps.push(RenderedStep { text, depth: self.depth, place, connection });
    }
}
