//! Why a step follows, in as few words as the steps before it allow.

use owl_lsp_matrix::{Argument, Atom, Concept, Literal, Slot, Theory};
use owl_lsp_terms::Keyword;

use super::Story;
use crate::notation::english::Form;
use crate::proof::cast::Reference::Known;
use crate::proof::derivation::{Derivation, FactId, Inference};
use crate::proof::headline::{excess, few_values};
use crate::proof::law::{Law, kind_of};

/// A reader is trusted to remember this many steps, if a law then says which of them matter.
const REMEMBERED: usize = 4;

impl Story<'_, '_> {
    /// "…, so it is a Bird".
    pub(super) fn inference(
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
        if let &[only] = &premises[..]
            && let Some(class) = cast.class_of(only).filter(|_| cast.is_anchor(only))
            && cast.it == Some(subject)
        {
            return format!("{class} {predicate}");
        }
        let theory_reason = match cast.theory(from.instance) {
            Some(Theory::AtMost) => {
                premises.first().map(|count| cast.state(&[count], Form::One, Known))
            }
            Some(Theory::Counting) => Some(excess(&premises)),
            Some(Theory::FewValues) => few_values(cast, from),
            _ => None,
        };
        if let Some(reason) = theory_reason {
            return format!("{reason}, so {conclusion}");
        }
        let needs_law = self.needs_law(from, &premises, subject, is_denial);
        let law = needs_law.then(|| cast.law(from.instance)).flatten();
        let (reasons, law) = self.grounds(derivation, from, law);
        let stated = cast.state(&reasons, Form::One, Known);
        let name = cast.call(subject, Known);
        let numbered = name.rsplit_once(" #").map(|(noun, _)| noun);
        let is_about_subject = |fact: &&Literal| fact.atom.slots().next() == Some(subject);
        let class = match reasons[..] {
            [only] if kind_of(only).is_some_and(|(slot, _)| slot == subject) => cast.class_of(only),
            _ => None,
        };
        match (&reasons[..], law, class) {
            ([], None, _) if premises.iter().all(|premise| cast.is_trivial(premise)) => conclusion,
            ([], None, _) => format!("so {conclusion}"),
            ([], Some(law), _) => format!("{law}, so {conclusion}"),
            (_, Some(law), _) => format!("{stated}, and {law}, so {conclusion}"),
            (.., Some(class))
                if class.split_once(' ').map(|it| it.1) == name.strip_prefix("the ") =>
            {
                format!("{class} {predicate}")
            }
            (.., Some(class)) if class.split_once(' ').map(|it| it.1) == numbered => conclusion,
            (.., Some(class)) => format!("as {class}, {conclusion}"),
            _ if name != "it" && reasons.iter().all(is_about_subject) => {
                format!("{stated}, and so {predicate}")
            }
            _ => format!("{stated}, so {conclusion}"),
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
        let is_existential = |origin| {
            matches!(
                keyword(origin),
                Some(
                    ObjectSomeValuesFrom
                        | DataSomeValuesFrom
                        | ObjectHasValue
                        | DataHasValue
                        | ObjectHasSelf
                )
            )
        };
        let limits_neighbours =
            clause.literals.iter().zip(&clause.origins).any(|(literal, &origin)| {
                literal.positive
                    && matches!(literal.atom, Atom::Related(..))
                    && !is_existential(origin)
            });
        let is_about_another =
            premises.first().is_some_and(|first| first.atom.slots().next() != Some(subject));
        match keyword(clause.axiom) {
            _ if cast.witness(from.instance).is_some()
                && clause.literals.iter().filter(|l| !l.positive).count() < 2 =>
            {
                false
            }
            _ if premises.is_empty() => is_universal,
            _ if is_denial || premises.iter().any(|premise| !premise.positive) => true,
            Some(SubObjectPropertyOf | SubDataPropertyOf | EquivalentObjectProperties) => false,
            Some(EquivalentDataProperties | InverseObjectProperties | SymmetricObjectProperty) => {
                false
            }
            Some(TransitiveObjectProperty | DLSafeRule) => false,
            Some(HasKey) => true,
            _ if clause
                .origins
                .last()
                .is_some_and(|&last| keyword(last) == Some(ObjectHasValue)) =>
            {
                false
            }
            _ => limits_neighbours || is_about_another,
        }
    }

    /// The premises that need saying again, and the law.
    pub(super) fn grounds<'d>(
        &self,
        derivation: &'d Derivation,
        from: &Inference,
        law: Option<Law>,
    ) -> (Vec<&'d Literal>, Option<String>) {
        let cast = self.cast;
        let clause = cast.clause(from.instance);
        let guard = match &law {
            Some(Law::Demand { guard, .. }) => *guard,
            _ => None,
        };
        let is_unfolded = |literal: &Literal| matches!(literal.atom, Atom::Is(Concept::Name(name), _) if Some(name) == clause.and_then(|c| c.defines));
        let is_implied = |literal: &Literal| match law {
            Some(_) => {
                Some(literal) == guard
                    || cast.is_anchor(literal) && (self.depth > 0 || self.steps.len() > self.start)
                    || is_unfolded(literal)
                    || cast.is_promised(literal)
            }
            None => clause.is_none() && cast.is_promised(literal),
        };
        let literal = |id: FactId| &derivation.facts[id].literal;
        let mut premises = from.premises.clone();
        premises.retain(|&id| !cast.is_trivial(literal(id)) && !is_implied(literal(id)));
        let memory = if law.is_some() || clause.is_none() { REMEMBERED } else { 1 };
        // Without a law the premises stand for it, so they are said all together or not at all.
        if memory > 1 || premises.iter().all(|&id| self.said_within(id, 1)) {
            premises.retain(|&id| !self.said_within(id, memory));
        }
        let reasons: Vec<&Literal> = premises.into_iter().map(literal).collect();
        let supposed = if cast.is_supposition(from.instance) { "we supposed that " } else { "" };
        (reasons, law.map(|law| format!("{supposed}{}", cast.law_text(&law, Known))))
    }

    pub(super) fn said_within(&self, fact: FactId, steps: usize) -> bool {
        self.said_at.get(&fact).is_some_and(|at| self.steps.len() - at < steps)
    }
}
