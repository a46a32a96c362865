//! Tells a derivation step by step.

use owl_lsp_matrix::{Argument, Atom, Function, Keyword, Literal, Name, Slot, Theory};
use rustc_hash::{FxHashMap, FxHashSet};

use super::cast::Cast;
use super::cast::Reference::{Alone, Known};
use super::derivation::{Branch, Derivation, FactId, Inference};
use super::headline::{too_many, unequal};
use super::law::{Law, is_trivial, kind_of};
use super::{Place, Step};
use crate::notation::english::grammar::{all_of, list, predicates};
use crate::notation::english::{Form, Kind};
use crate::notation::{ClauseWriter, with_commas};

/// A proof that has no reading order is recited up to this many instances.
const MOST_RECITED: usize = 200;

pub(super) struct Story<'s, 'a> {
    cast: &'s Cast<'a>,
    writer: &'s mut ClauseWriter<'a>,
    steps: &'s mut Vec<Step>,
    /// The step that tells each instance.
    told: FxHashMap<usize, usize>,
    /// Where each fact came from, for the steps of pure logic that follow from it.
    places: FxHashMap<FactId, Place>,
    /// What the last step concluded.
    fresh: FxHashSet<FactId>,
    /// What a step has said of a thing, though perhaps only as a part of an expression.
    said: FxHashSet<(Slot, Kind)>,
    introduced: FxHashSet<Slot>,
    has_supposed: bool,
    depth: usize,
}

impl<'s, 'a> Story<'s, 'a> {
    pub fn new(
        cast: &'s Cast<'a>,
        writer: &'s mut ClauseWriter<'a>,
        steps: &'s mut Vec<Step>,
    ) -> Self {
        Story {
            cast,
            writer,
            steps,
            told: FxHashMap::default(),
            places: FxHashMap::default(),
            fresh: FxHashSet::default(),
            said: FxHashSet::default(),
            introduced: FxHashSet::default(),
            has_supposed: cast.anchor.is_some(),
            depth: 0,
        }
    }

    /// The index of the step that tells each instance.
    pub fn finish(self) -> FxHashMap<usize, usize> {
        self.told
    }

    pub fn tell(&mut self, derivation: &Derivation) {
        let mut facts = derivation.root.deductions.iter().map(|&id| &derivation.facts[id].literal);
        let is_anything = |slot: Slot| self.cast.proof.terms[slot as usize] == Argument::Anything;
        let ends = self.cast.proof.instances[derivation.root.end.instance].literals.iter();
        if facts.by_ref().chain(ends).any(|literal| literal.atom.slots().any(is_anything)) {
            self.push("something exists: take any one thing".into(), None, None);
        }
        self.branch(derivation, &derivation.root);
    }

    /// Says each instance as a rule, for a proof with too many cases to tell.
    pub fn recite(&mut self, order: &[usize]) {
        let cast = self.cast;
        self.push(
            "this proof has too many cases to tell; it rests on these facts".into(),
            None,
            None,
        );
        let cited: Vec<usize> =
            order.iter().copied().filter(|&i| cast.clause(i).is_some()).collect();
        for &instance in cited.iter().take(MOST_RECITED) {
            let literals = &cast.proof.instances[instance].literals;
            let body: Vec<&Literal> =
                literals.iter().filter(|l| l.positive && !is_trivial(l)).collect();
            let heads: Vec<Literal> =
                literals.iter().filter(|l| !l.positive).map(Literal::complement).collect();
            let (body, heads) = (cast.state(&body, Form::One, Known), self.alternatives(&heads));
            let text = match (body.is_empty(), heads.is_empty()) {
                (true, true) => {
                    cast.clause(instance).map(|c| cast.english.claim(c.axiom)).unwrap_or_default()
                }
                (true, false) => heads,
                (false, true) => format!("it cannot be that {body}"),
                (false, false) => format!("if {body}, then {heads}"),
            };
            let connection = literals.last().map(|literal| self.connection(literal));
            self.push(text, cast.place(instance, literals.len().saturating_sub(1)), connection);
            self.told.insert(instance, self.steps.len() - 1);
        }
        if let Some(rest @ 1..) = cited.len().checked_sub(MOST_RECITED) {
            self.push(format!("… and {} more …", with_commas(rest)), None, None);
        }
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
        for (assumed, case) in &branch.cases {
            let (said, introduced) = (self.said.clone(), self.introduced.clone());
            let literal = &derivation.facts[*assumed].literal;
            let (subject, predicate) = self.conclude(literal);
            let place = self.place_of(&branch.end, literal).or(place);
            let connection = Some(self.connection(literal));
            self.push(
                format!("if {} {predicate}:", self.cast.call(subject, Known)),
                place,
                connection,
            );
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
        if self.goes_without_saying(from, literal) {
            self.introduced.extend(cast.witness(from.instance).filter(|_| literal.positive));
            self.note_parts(literal);
            return self.fold(id, from, literal, place);
        }
        let (subject, predicate) = match cast.witness(from.instance) {
            Some(witness)
                if literal.positive && literal.atom.slots().any(|slot| slot == witness) =>
            {
                self.introduce_path(derivation, from, witness);
                self.introduce(witness).unwrap_or_else(|| self.conclude(literal))
            }
            _ => self.conclude(literal),
        };
        let text = self.inference(derivation, from, subject, &predicate, !literal.positive);
        let connection = Some(self.connection(literal));
        self.push(text, place, connection);
        self.told.entry(from.instance).or_insert(self.steps.len() - 1);
        self.settle(id, place);
    }

    fn goes_without_saying(&self, from: &Inference, literal: &Literal) -> bool {
        let cast = self.cast;
        if cast.is_anchor(literal) || is_trivial(literal) {
            return true;
        }
        let was_said = kind_of(literal)
            .is_some_and(|(slot, kind)| self.said.contains(&(slot, cast.english.plain(kind))));
        let is_known = |slot: Slot| self.introduced.contains(&slot);
        let Some(clause) = cast.clause(from.instance) else {
            return match cast.theory(from.instance) {
                Some(Theory::Values) => from.premises.is_empty(),
                Some(Theory::Witness) => {
                    literal.positive && literal.atom.slots().any(is_known) && {
                        let mut slots = literal.atom.slots();
                        slots.all(|slot| is_known(slot) || cast.function(slot).is_none())
                    }
                }
                _ => false,
            };
        };
        match (cast.witness(from.instance).filter(|_| literal.positive), clause.defines) {
            (Some(witness), _) if is_known(witness) => was_said || cast.is_own_link(literal),
            // The step that concluded the fresh name has said that there is such a neighbour.
            (Some(witness), Some(Name::Below(signed))) => {
                let is_whole = |slot| matches!(cast.function(slot), Some(Function::Some { .. }));
                let is_direct = cast.neighbour(witness).is_some_and(|(.., owner)| {
                    cast.proof.instances[from.instance].literals[0].atom.slots().eq([owner])
                });
                is_whole(witness)
                    && is_direct
                    && !cast.is_numbered(witness)
                    && cast.conjuncts(signed.into()).len() == 1
            }
            (None, Some(Name::Below(_))) => was_said && from.premises.len() == 1,
            _ => false,
        }
    }

    /// Adds a fact to the step before it.
    fn fold(&mut self, id: FactId, from: &Inference, literal: &Literal, place: Option<Place>) {
        self.places.extend(place.map(|place| (id, place)));
        let Some(index) = self.steps.len().checked_sub(1) else { return };
        if place.is_none() || self.steps[index].place.map(|p| p.axiom) != place.map(|p| p.axiom) {
            return;
        }
        self.fresh.insert(id);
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
            self.fresh.extend(&from.premises);
        }
    }

    fn introduce(&mut self, slot: Slot) -> Option<(Slot, String)> {
        let (_, kind, _) = self.cast.neighbour(slot).filter(|_| self.introduced.insert(slot))?;
        self.said.extend(self.cast.conjuncts(kind).into_iter().map(|conjunct| (slot, conjunct)));
        self.cast.introduce(slot, Form::One)
    }

    /// A fact as a subject and a predicate. A neighbour that is new is brought in.
    fn conclude(&mut self, literal: &Literal) -> (Slot, String) {
        let new = literal.atom.slots().filter(|_| literal.positive).max();
        if let Some(introduction) = new.and_then(|slot| self.introduce(slot)) {
            let is_covered = kind_of(literal).is_some_and(|(slot, kind)| {
                self.said.contains(&(slot, self.cast.english.plain(kind)))
            });
            if is_covered || self.cast.is_own_link(literal) {
                return introduction;
            }
        }
        self.note_parts(literal);
        self.cast.predicate(literal, Form::One, Known)
    }

    fn note_parts(&mut self, literal: &Literal) {
        let witnesses = literal.atom.slots().filter(|slot| self.introduced.contains(slot));
        let promised = witnesses.filter(|_| self.cast.is_own_link(literal));
        let promised: Vec<_> =
            promised.filter_map(|slot| Some((slot, self.cast.neighbour(slot)?.1))).collect();
        for (slot, kind) in promised.into_iter().chain(kind_of(literal)) {
            self.said
                .extend(self.cast.conjuncts(kind).into_iter().map(|conjunct| (slot, conjunct)));
        }
    }

    /// "…, so it is a Bird", with as much of the reason as the step before leaves open.
    fn inference(
        &mut self,
        derivation: &Derivation,
        from: &Inference,
        subject: Slot,
        predicate: &str,
        is_denial: bool,
    ) -> String {
        let cast = self.cast;
        let premises = derivation.premises(from);
        let conclusion = format!("{} {predicate}", cast.call(subject, Known));
        if cast.is_supposition(from.instance) && premises.is_empty() {
            let is_first = !std::mem::replace(&mut self.has_supposed, true);
            return match is_first && cast.it == Some(subject) {
                true => format!("take anything that {predicate}"),
                false => format!("suppose that {conclusion}"),
            };
        }
        let needs_law = self.needs_law(from, &premises, subject, is_denial);
        let law = needs_law.then(|| cast.law(from.instance)).flatten();
        if let (&[only], None, true) = (&premises[..], &law, cast.it == Some(subject))
            && let Some(class) = cast.class_of(only).filter(|_| cast.is_anchor(only))
        {
            return format!("{class} {predicate}");
        }
        let (reasons, law) = self.grounds(derivation, from, law);
        match list(reasons.into_iter().chain(law).collect::<Vec<_>>().into_iter(), "and") {
            grounds if !grounds.is_empty() => format!("{grounds}, so {conclusion}"),
            _ if premises.is_empty() => conclusion,
            _ => format!("so {conclusion}"),
        }
    }

    /// Whether the premises alone would leave the reader asking why.
    fn needs_law(
        &self,
        from: &Inference,
        premises: &[&Literal],
        subject: Slot,
        is_denial: bool,
    ) -> bool {
        use Keyword::*;
        let cast = self.cast;
        let Some(clause) = cast.clause(from.instance) else { return false };
        let keyword = |term| cast.english.notation.applied(term).map(|(keyword, _)| keyword);
        let is_universal = matches!(clause.arguments.first(), Some(Argument::Variable(_)));
        let looks_at_neighbours =
            clause.literals.iter().zip(&clause.origins).any(|(literal, &origin)| {
                literal.positive
                    && matches!(literal.atom, Atom::Related(..))
                    && !matches!(
                        keyword(origin),
                        Some(
                            ObjectSomeValuesFrom
                                | DataSomeValuesFrom
                                | ObjectHasValue
                                | DataHasValue
                                | ObjectHasSelf
                        )
                    )
            });
        let elsewhere =
            premises.first().is_some_and(|first| first.atom.slots().next() != Some(subject));
        match keyword(clause.axiom) {
            _ if cast.witness(from.instance).is_some() => false,
            _ if premises.is_empty() => is_universal,
            _ if is_denial => {
                premises.len() > 1 || premises.iter().any(|p| kind_of(p).is_none()) || elsewhere
            }
            _ if premises.iter().any(|premise| !premise.positive) => true,
            Some(SubObjectPropertyOf | SubDataPropertyOf | EquivalentObjectProperties) => false,
            Some(EquivalentDataProperties | InverseObjectProperties | SymmetricObjectProperty) => {
                false
            }
            Some(TransitiveObjectProperty | DLSafeRule) => false,
            Some(HasKey) => true,
            _ => looks_at_neighbours || elsewhere,
        }
    }

    /// The premises that need saying again, and the law.
    fn grounds(
        &self,
        derivation: &Derivation,
        from: &Inference,
        law: Option<Law>,
    ) -> (Option<String>, Option<String>) {
        let cast = self.cast;
        let guard = match &law {
            Some(Law::Demand { guard, .. }) => *guard,
            _ => None,
        };
        let is_fresh_name = |literal: &Literal| {
            let defined = cast.clause(from.instance).and_then(|clause| clause.defines);
            defined.is_some_and(|name| matches!(&literal.atom, Atom::Is(owl_lsp_matrix::Concept::Name(n), _) if *n == name))
        };
        let is_implied = |literal: &Literal| {
            Some(literal) == guard
                || law.is_some() && (cast.is_own_link(literal) || is_fresh_name(literal))
        };
        let premises: Vec<(FactId, &Literal)> = from
            .premises
            .iter()
            .map(|&id| (id, &derivation.facts[id].literal))
            .filter(|(_, literal)| !is_trivial(literal) && !is_implied(literal))
            .collect();
        let is_stale = |(id, _): &&(FactId, &Literal)| !self.fresh.contains(id);
        let repeats_all = law.is_none()
            && cast.clause(from.instance).is_some()
            && premises.iter().any(|p| is_stale(&p));
        let reasons: Vec<&Literal> =
            premises.iter().filter(|p| repeats_all || is_stale(p)).map(|p| p.1).collect();
        let reasons = (!reasons.is_empty()).then(|| cast.state(&reasons, Form::One, Known));
        let law = law.map(|law| match (&law, guard.filter(|guard| !cast.is_anchor(guard))) {
            (Law::Demand { subject, kind, .. }, Some(guard)) => {
                let class = cast.class_of(guard).unwrap_or_default();
                let predicate = cast.english.predicate(*kind, Form::One);
                format!("as {class}, {} {predicate}", cast.call(*subject, Known))
            }
            _ if cast.is_supposition(from.instance) => {
                format!("we supposed that {}", cast.law_text(&law, |slot| cast.call(slot, Known)))
            }
            _ => cast.law_text(&law, |slot| cast.call(slot, Known)),
        });
        (reasons, law)
    }

    fn disjunction(&mut self, derivation: &Derivation, branch: &Branch) -> Option<Place> {
        let (cast, end) = (self.cast, &branch.end);
        let heads: Vec<Literal> =
            branch.cases.iter().map(|(id, _)| derivation.facts[*id].literal.clone()).collect();
        let place = self.place_of(end, &heads[0]).map(|place| match cast.law(end.instance) {
            Some(Law::Demand { kind, .. }) => Place { part: kind.term, ..place },
            _ => place,
        });
        let is_repeat =
            matches!(cast.clause(end.instance).and_then(|c| c.defines), Some(Name::Below(_)))
                && matches!(end.premises[..], [only] if self.fresh.contains(&only));
        if !is_repeat {
            let text = match self.about_one(&heads) {
                Some((subject, predicate)) => {
                    self.inference(derivation, end, subject, &predicate, false)
                }
                None => {
                    let (reasons, _) = self.grounds(derivation, end, None);
                    let so = reasons.map_or("so".to_owned(), |reasons| format!("{reasons}, so"));
                    format!("{so} {}", self.alternatives(&heads))
                }
            };
            self.push(text, place, None);
        }
        self.told.entry(end.instance).or_insert(self.steps.len().saturating_sub(1));
        place
    }

    fn alternative(&self, head: &Literal) -> (Slot, String) {
        let new = head.atom.slots().max().filter(|slot| !self.introduced.contains(slot));
        let introduction = new.filter(|_| self.cast.is_own_link(head));
        let introduction = introduction.and_then(|slot| self.cast.introduce(slot, Form::One));
        introduction.unwrap_or_else(|| self.cast.predicate(head, Form::One, Known))
    }

    fn about_one(&self, heads: &[Literal]) -> Option<(Slot, String)> {
        let (subjects, said): (Vec<Slot>, Vec<String>) =
            heads.iter().map(|head| self.alternative(head)).unzip();
        let subject =
            *subjects.first().filter(|&first| subjects.iter().all(|other| other == first))?;
        Some((subject, predicates(said, "or")))
    }

    fn alternatives(&self, heads: &[Literal]) -> String {
        let say = |(subject, predicate)| format!("{} {predicate}", self.cast.call(subject, Known));
        self.about_one(heads)
            .map_or_else(|| list(heads.iter().map(|head| say(self.alternative(head))), "or"), say)
    }

    fn clash(&mut self, derivation: &Derivation, end: &Inference) {
        let cast = self.cast;
        let premises = derivation.premises(end);
        let is_claim = cast.is_supposition(end.instance)
            && matches!(end.premises[..], [only] if self.fresh.contains(&only));
        if is_claim && self.depth == 0 {
            return;
        }
        let (reasons, objection) = match (cast.witness(end.instance), premises.last()) {
            (Some(_), Some(last)) if last.positive => {
                (None, cast.state(&[&last.complement()], Form::One, Known))
            }
            _ if cast.clause(end.instance).is_none() => self.theory_clash(derivation, end),
            _ => {
                let law = cast.law(end.instance);
                let names_all = matches!(law, Some(Law::Disjoint(..)));
                let (reasons, law) = self.grounds(derivation, end, law);
                let denial = || match premises.last() {
                    Some(last) => cast.state(&[&last.complement()], Form::One, Known),
                    None => "that cannot be".into(),
                };
                let is_plain = premises.len() == 2 && premises.iter().all(|p| kind_of(p).is_some());
                (reasons.filter(|_| !(names_all && is_plain)), law.unwrap_or_else(denial))
            }
        };
        let text = reasons.map_or(format!("but {objection}"), |r| format!("{r}, but {objection}"));
        let position = cast.proof.instances[end.instance].literals.len().saturating_sub(1);
        let place = cast.place(end.instance, position).or_else(|| self.inherited_place(end));
        let unshown = premises.iter().find(|premise| cast.is_anchor(premise)).or(premises.last());
        let connection = unshown.map(|literal| self.connection(literal));
        self.push(text, place, connection);
        self.told.entry(end.instance).or_insert(self.steps.len() - 1);
    }

    fn theory_clash(&self, derivation: &Derivation, end: &Inference) -> (Option<String>, String) {
        let (cast, premises) = (self.cast, derivation.premises(end));
        let stale = || self.grounds(derivation, end, None).0;
        if let Some((first, second)) = unequal(cast, derivation, end) {
            return (
                None,
                format!("{} and {} differ", cast.call(first, Known), cast.call(second, Known)),
            );
        }
        match (cast.theory(end.instance), &premises[..]) {
            (Some(Theory::Values), [only])
                if cast.function(cast.predicate(only, Form::One, Known).0).is_none() =>
            {
                (None, cast.state(&[&only.complement()], Form::One, Known))
            }
            (Some(Theory::Values), [only]) => {
                (None, format!("no value {}", cast.predicate(only, Form::One, Alone).1))
            }
            (Some(Theory::Values), _) => {
                let each =
                    premises.iter().map(|premise| cast.predicate(premise, Form::One, Known).1);
                let each =
                    all_of(each.map(|text| text.strip_prefix("is ").unwrap_or(&text).to_owned()));
                (None, format!("no value is {each}"))
            }
            (Some(Theory::Witness), _) if too_many(cast, derivation, end).is_some() => {
                (None, "it is one of those, so there are too many".into())
            }
            (_, [.., last]) => (stale(), cast.state(&[&last.complement()], Form::One, Known)),
            _ => (None, "that cannot be".into()),
        }
    }

    /// The place of the literal that is the complement of `fact`.
    fn place_of(&self, from: &Inference, fact: &Literal) -> Option<Place> {
        let literals = &self.cast.proof.instances[from.instance].literals;
        let position =
            literals.iter().position(|l| l.atom == fact.atom && l.positive != fact.positive)?;
        self.cast.place(from.instance, position).or_else(|| self.inherited_place(from))
    }

    /// A step of pure logic points where its latest premise came from.
    fn inherited_place(&self, from: &Inference) -> Option<Place> {
        self.cast.theory(from.instance)?;
        let latest = from.premises.iter().filter(|id| self.places.contains_key(id)).max()?;
        self.places.get(latest).copied()
    }

    fn connection(&mut self, literal: &Literal) -> String {
        let [denied, affirmed] = [false, true].map(|positive| {
            self.writer
                .literal(&Literal { positive, atom: literal.atom.clone() }, &self.cast.symbols)
        });
        format!("{denied} ⌢ {affirmed}")
    }

    fn settle(&mut self, id: FactId, place: Option<Place>) {
        self.fresh.insert(id);
        self.places.extend(place.map(|place| (id, place)));
    }

    fn push(&mut self, text: String, place: Option<Place>, connection: Option<String>) {
        self.fresh.clear();
        self.steps.push(Step { text, depth: self.depth, place, connection });
    }
}
