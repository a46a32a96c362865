//! The two ways in which a line of thought ends: in cases, or in a clash.

use owl_lsp_matrix::{Atom, Concept, Literal, Name, Slot, Theory};

use super::Story;
use crate::notation::english::Form;
use crate::notation::english::grammar::{list, predicates};
use crate::proof::AxiomPart;
use crate::proof::cast::Reference::Known;
use crate::proof::derivation::{Branch, Derivation, FactId, Inference};
use crate::proof::headline::{all_said, empty_class, excess, unequal};
use crate::proof::law::Law;

impl Story<'_, '_> {
    pub(super) fn disjunction(
        &mut self,
        derivation: &Derivation,
        branch: &Branch,
    ) -> Option<AxiomPart> {
        let (cast, end) = (self.cast, &branch.end);
        let heads: Vec<Literal> =
            branch.cases.iter().map(|(id, _)| derivation.facts[*id].literal.clone()).collect();
        let place = self.place_of(end, &heads[0]).map(|place| match cast.law(end.instance) {
            Some(Law::Demand { kind, .. }) => AxiomPart { part: kind.term, ..place },
            _ => place,
        });
        let is_repeat =
            matches!(cast.clause(end.instance).and_then(|c| c.defines), Some(Name::Below(_)))
                && matches!(end.premises[..], [only] if self.said_within(only, 1));
        if !is_repeat {
            let text = match self.about_one(&heads) {
                Some((subject, predicate)) => {
                    self.inference(derivation, end, subject, &predicate, false)
                }
                None => {
                    let (mut reasons, _) = self.grounds(derivation, end, None);
                    if cast.theory(end.instance) == Some(Theory::AtMost) {
                        reasons = derivation.premises(end).into_iter().take(1).collect();
                    }
                    self.after(&reasons, "so", &self.alternatives(&heads))
                }
            };
            self.push(text, place, None);
        }
        self.told.entry(end.instance).or_insert(self.steps.len().saturating_sub(1));
        place
    }

    fn alternative(&self, head: &Literal) -> (Slot, String) {
        let new = head.atom.slots().max().filter(|slot| !self.introduced.contains(slot));
        let introduction = new.filter(|_| self.cast.is_promised(head));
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

    /// "reasons, so conclusion", or just "so conclusion".
    fn after(&self, reasons: &[&Literal], conjunction: &str, conclusion: &str) -> String {
        match self.cast.state(reasons, Form::One, Known) {
            stated if stated.is_empty() => format!("{conjunction} {conclusion}"),
            stated => format!("{stated}, {conjunction} {conclusion}"),
        }
    }

    fn alternatives(&self, heads: &[Literal]) -> String {
        let is_equality = |head: &Literal| head.positive && matches!(head.atom, Atom::Equal(..));
        let mut things: Vec<Slot> = heads.iter().flat_map(|head| head.atom.slots()).collect();
        things.sort_unstable_by_key(|&slot| self.cast.rank(slot));
        things.dedup();
        if heads.iter().all(is_equality) && heads.len() * 2 == things.len() * (things.len() - 1) {
            let names = list(things.iter().map(|&slot| self.cast.call(slot, Known)), "and");
            return format!("two of {names} are the same");
        }
        let say = |(subject, predicate)| format!("{} {predicate}", self.cast.call(subject, Known));
        self.about_one(heads)
            .map_or_else(|| list(heads.iter().map(|head| say(self.alternative(head))), "or"), say)
    }

    pub(super) fn clash(&mut self, derivation: &Derivation, end: &Inference) {
        let cast = self.cast;
        let premises = derivation.premises(end);
        // The last supposition denies the claim, so a step that contradicts it has said the claim.
        let is_claim = cast.clause(end.instance).map(|it| &it.axiom)
            == cast.refutation.supposed().last()
            && cast.is_supposition(end.instance)
            && matches!(end.premises[..], [only] if self.said_within(only, 1));
        if is_claim && self.steps.len() > self.start || self.earlier_case(derivation, end) {
            return;
        }
        let (reasons, objection) = match (cast.clause(end.instance), premises.last()) {
            (None, _) => (Vec::new(), self.theory_objection(derivation, end)),
            (_, Some(last)) if last.positive && cast.witness(end.instance).is_some() => {
                (Vec::new(), self.denial(&premises))
            }
            _ => {
                let law = cast.law(end.instance);
                let names_premises = matches!(law, Some(Law::Disjoint(..))) && premises.len() == 2;
                let (mut reasons, law) = self.grounds(derivation, end, law);
                reasons.retain(|_| !names_premises);
                (reasons, law.unwrap_or_else(|| self.denial(&premises)))
            }
        };
        let text = match (empty_class(cast, end), premises.is_empty()) {
            (Some(subject), true) => {
                format!("{} is in owl:Nothing, which is empty", cast.call(subject, Known))
            }
            (Some(_), false)
                if !cast.is_anchor(premises[0]) && self.said_within(end.premises[0], 1) =>
            {
                format!("but {objection}, which is empty")
            }
            _ => self.after(&reasons, "but", &objection),
        };
        let position = cast.proof.instances[end.instance].literals.len().saturating_sub(1);
        let place = cast.place(end.instance, position).or_else(|| self.inherited_place(end));
        let unshown = premises.iter().find(|premise| cast.is_anchor(premise)).or(premises.last());
        let connection = unshown.map(|literal| self.connection(literal));
        self.push(text, place, connection);
        self.told.entry(end.instance).or_insert(self.steps.len() - 1);
    }

    /// Ends a case that leads to one which has been told. Says whether this is such a case.
    fn earlier_case(&mut self, derivation: &Derivation, end: &Inference) -> bool {
        let has_failed =
            |id: &FactId| derivation.facts[*id].from.is_none() && !self.said_at.contains_key(id);
        let (failed, premises): (Vec<FactId>, _) =
            end.premises.iter().copied().partition(has_failed);
        let [failed] = failed[..] else { return false };
        let literal = derivation.facts[failed].literal.complement();
        let (subject, predicate) = self.cast.predicate(&literal, Form::One, Known);
        let from = Inference { premises, ..*end };
        let text = self.inference(derivation, &from, subject, &predicate, false);
        let (place, connection) = (self.place_of(end, &literal), self.connection(&literal));
        self.push(format!("{text}, which is an earlier case"), place, Some(connection));
        self.told.entry(end.instance).or_insert(self.steps.len() - 1);
        true
    }

    fn theory_objection(&self, derivation: &Derivation, end: &Inference) -> String {
        let (cast, premises) = (self.cast, derivation.premises(end));
        if let Some((first, second)) = unequal(cast, derivation, end) {
            return format!("{} and {} differ", cast.call(first, Known), cast.call(second, Known));
        }
        let Some(first) = premises.first() else { return self.denial(&premises) };
        let (subject, predicate) = cast.predicate(first, Form::One, Known);
        match (cast.theory(end.instance), &first.atom) {
            (Some(Theory::Values), _) if cast.function(subject).is_some() || premises.len() > 1 => {
                format!("no value is {}", all_said(cast, &premises, Known))
            }
            (Some(Theory::AtMost), Atom::Is(Concept::AtMost(count), _)) => {
                let subject = cast.call(subject, Known);
                format!("that makes {}, and {subject} {predicate}", count.number + 1)
            }
            (Some(Theory::Counting), _) => excess(&premises),
            (Some(Theory::Witness), Atom::Is(Concept::Spare(spare), _))
                if premises.iter().all(|p| p.positive) =>
            {
                let one = cast.witness(end.instance).unwrap_or(subject);
                format!("{} is not among {}", cast.call(one, Known), cast.sets(&spare.outside))
            }
            _ => self.denial(&premises),
        }
    }

    fn denial(&self, premises: &[&Literal]) -> String {
        match premises.last() {
            Some(last) => self.cast.state(&[&last.complement()], Form::One, Known),
            None => "that cannot be".into(),
        }
    }
}
