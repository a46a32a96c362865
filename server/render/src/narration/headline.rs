//! The headline of a proof: what follows, or the clash in words that need no steps.

use owl_lsp_matrix::reduction::Goal;
use owl_lsp_matrix::{Atom, Concept, Count, Literal, Neighbours, Role, Theory};
use owl_lsp_terms::{Keyword, Term};

use super::clause_reading::ClauseReading;
use super::referents::Referents;
use super::referents::Setting::Standalone;
use super::statement::{FactWriter, Predication};
use super::theories::{at_least, at_most, data_ranges, excess, few_values, same_and_different};
use crate::derivation::{FactIndex, ForwardDerivation, ProofBranch, RuleApplication};
use crate::description::Membership;
use crate::dl::key_properties;
use crate::english::English;
use crate::english::axiom::claim;
use crate::english::grammar::VerbForm::{Conditional, Singular};
use crate::english::grammar::{indefinite, list, predicates};
use crate::proof_view::ProofView;
use crate::text::with_commas;

/// A headline about cases names the first one's clash too, unless it would grow past this.
const LONGEST_WITH_EXAMPLE: usize = 300;

/// `clash` is from [`clash`], if the proof was narrated.
pub(crate) fn headline(
    english: English,
    goal: Goal,
    axioms: &[Term],
    clash: Option<String>,
) -> String {
    let clash = clash.unwrap_or_else(|| match axioms {
        &[only] => format!("it cannot be that {}", claim(english, only)),
        _ => {
            let count = with_commas(axioms.len());
            format!("every way to satisfy {count} axioms ends in a contradiction")
        }
    });
    match goal {
        Goal::Inconsistent => format!("the ontology is inconsistent: {clash}"),
        Goal::Unsatisfiable(class) => {
            format!("nothing can be {}: {clash}", indefinite(&english.name(class)))
        }
        Goal::Entailed(axiom) => claim(english, axiom),
    }
}

/// "it would be both a Flier and not a Flier".
pub(crate) fn clash(referents: &Referents, derivation: &ForwardDerivation) -> String {
    let (proof, root) = (referents.proof, &derivation.root);
    let writer = ClashWriter {
        referents,
        proof,
        derivation,
        is: FactWriter::new(referents, Singular, Standalone),
        would: FactWriter::new(referents, Conditional, Standalone),
    };
    let text = writer.branch(root);
    let mut causes = derivation.facts.iter().flat_map(|fact| &fact.cause);
    // A count that forces an overlap is the heart of the matter, though the clash comes later.
    match causes.find(|cause| proof.theory(cause.instance) == Some(Theory::Counting)) {
        Some(counting) if root.cases.is_empty() && writer.too_many(&root.end).is_none() => {
            format!("{}, so {text}", excess(&derivation.premises(counting)))
        }
        _ => text,
    }
}

struct ClashWriter<'r, 'a> {
    referents: &'r Referents<'a>,
    proof: ProofView<'a>,
    derivation: &'r ForwardDerivation,
    /// For what the axioms ask.
    is: FactWriter<'r, 'a>,
    /// For what goes against that.
    would: FactWriter<'r, 'a>,
}

impl ClashWriter<'_, '_> {
    fn branch(&self, branch: &ProofBranch) -> String {
        let mut clashes = branch.cases.iter().map(|case| self.branch(&case.branch));
        let Some(first) = clashes.next() else { return self.clash(&branch.end) };
        if clashes.all(|other| other == first) {
            return first;
        }
        self.too_many(&branch.end).unwrap_or_else(|| self.failed_cases(branch))
    }

    fn failed_cases(&self, branch: &ProofBranch) -> String {
        let alternative = |assumed: &Literal| {
            let neighbour = self.proof.promised_neighbour(assumed);
            let promise = neighbour.and_then(|slot| self.would.promise(slot));
            promise.unwrap_or_else(|| self.would.predication(assumed))
        };
        let alternatives: Vec<_> = self.derivation.assumptions(branch).map(alternative).collect();
        let state = |predication: &Predication| self.would.with_subject(predication);
        let cases = match Predication::any_of(&alternatives) {
            Some(about_one) => state(&about_one),
            None => predicates(alternatives.iter().map(state).collect(), "or"),
        };
        let mut leaf = branch;
        while let Some(case) = leaf.cases.first() {
            leaf = &case.branch;
        }
        let example = self.clash(&leaf.end);
        match cases.len() + example.len() <= LONGEST_WITH_EXAMPLE {
            true => format!("{cases}, and every case fails; in one, {example}"),
            false => format!("{cases}, and every case ends in a contradiction"),
        }
    }

    fn clash(&self, clash: &RuleApplication) -> String {
        use Keyword::*;
        let mut premises = self.derivation.premises(clash);
        premises.retain(|premise| !self.referents.is_trivial(premise));
        let reading = ClauseReading::of(self.referents, clash.instance);
        let keyword = self.proof.keyword(clash.instance);
        if let Some(subject) = reading.as_ref().and_then(ClauseReading::subject_in_nothing) {
            return format!("{} would be in owl:Nothing, which is empty", self.is.name(subject));
        }
        if let (Some(NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion), [edge]) =
            (keyword, &premises[..])
        {
            return format!("{}, but is stated not to", self.would.state(&[edge]));
        }
        if let Some(text) = self.equality(clash).or_else(|| self.too_many(clash)) {
            return text;
        }
        if self.proof.theory(clash.instance) == Some(Theory::Values) {
            return self.no_value(&premises);
        }
        match (reading, premises.last()) {
            (None, None) => "an axiom can never hold".into(),
            (None, Some(last)) => self.both_and_not(last),
            (Some(reading), None) if keyword == Some(DifferentIndividuals) => {
                let stated = reading.text(self.referents, Standalone);
                format!("{stated}, but nothing differs from itself")
            }
            (Some(reading), Some(last))
                if self.denies(&reading, last) || self.proof.witness(clash.instance).is_some() =>
            {
                self.both_and_not(last)
            }
            (Some(reading), _) => {
                // The first premise of a fresh name's clause is that name.
                let clause = self.proof.clause(clash.instance);
                let skipped = usize::from(clause.is_some_and(|clause| clause.defines.is_some()));
                let facts = premises.split_off(skipped.min(premises.len()));
                self.disjoint_classes(&reading, &facts)
                    .unwrap_or_else(|| self.violation(&reading, facts))
            }
        }
    }

    /// Whether the clause asks for just the complement of the fact.
    fn denies(&self, reading: &ClauseReading, fact: &Literal) -> bool {
        let &ClauseReading::Requirement { subject, description, .. } = reading else {
            return false;
        };
        let complement = Membership::of(&fact.complement());
        complement.map(|it| it.normalized(self.proof.terms))
            == Some(Membership { subject, description })
    }

    fn both_and_not(&self, fact: &Literal) -> String {
        let affirmed = Literal { positive: true, atom: fact.atom.clone() };
        let Predication { subject, predicate } = self.would.predication(&affirmed);
        let subject = self.would.name(subject);
        if let Some(class) = self.referents.class_of(&affirmed) {
            return format!("{subject} would be both {class} and not {class}");
        }
        match predicate.strip_prefix("would not ").or(predicate.strip_prefix("would ")) {
            Some(rest) => format!("{subject} both would and would not {rest}"),
            None => format!("it would be both true and false that {subject} {predicate}"),
        }
    }

    fn disjoint_classes(&self, reading: &ClauseReading, facts: &[&Literal]) -> Option<String> {
        let (ClauseReading::Disjoint(_), &[first, second]) = (reading, facts) else { return None };
        let subject = self.is.name(Membership::of(first)?.subject);
        let noun = |fact| self.referents.english.noun(Membership::of(fact)?.description);
        let (first_noun, second_noun) = (noun(first)?, noun(second)?);
        let (one, other) = (indefinite(&first_noun), indefinite(&second_noun));
        let is_evident = |fact, class: &str| {
            self.referents.is_supposed_membership(fact) || subject.starts_with(&format!("{class} "))
        };
        Some(if is_evident(first, &one) {
            format!("{subject} would also be {other}, which is disjoint with {first_noun}")
        } else if is_evident(second, &other) {
            format!("{subject} would also be {one}, which is disjoint with {second_noun}")
        } else {
            format!("{subject} would be both {one} and {other}, which are disjoint")
        })
    }

    /// "it would eat a Sheep, but a Vegan eats no Animal".
    fn violation(&self, reading: &ClauseReading, mut facts: Vec<&Literal>) -> String {
        let is_edge = |fact: &Literal| matches!(fact.atom, Atom::Related(..));
        facts.retain(|fact| !self.referents.is_supposed_membership(fact));
        if facts.iter().any(|fact| is_edge(fact)) {
            facts.retain(|fact| fact.positive || !matches!(fact.atom, Atom::Equal(..)));
        }
        let neighbour = facts.iter().filter_map(|fact| fact.atom.slots().max()).max();
        let promised = neighbour.filter(|_| facts.iter().all(|fact| self.proof.is_promised(fact)));
        if let Some(promise) = promised.and_then(|slot| self.would.promise(slot)) {
            return self.but(&self.would.with_subject(&promise), reading);
        }
        if let &ClauseReading::Requirement { subject, guard, description } = reading {
            facts.retain(|&fact| Some(fact) != guard);
            let rules_out = |fact: &&Literal| {
                !fact.positive && !is_edge(fact) && fact.atom.slots().any(|slot| slot == subject)
            };
            if facts.len() > 1 && facts.iter().all(rules_out) {
                let each = if facts.len() == 2 { "both are" } else { "each is" };
                let must = self.referents.english.predicate(description, Conditional);
                return format!("{} {must}, but {each} ruled out", self.would.name(subject));
            }
        }
        match facts.is_empty() {
            true => reading.text(self.referents, Standalone),
            false => self.but(&self.would.state(&facts), reading),
        }
    }

    /// Sets a clause against a statement, without naming the same subject twice.
    fn but(&self, statement: &str, reading: &ClauseReading) -> String {
        if let &ClauseReading::Requirement { subject, guard: Some(guard), description } = reading
            && !self.referents.is_supposed_membership(guard)
            && let Some(class) = self.referents.class_of(guard)
            && statement.starts_with(&format!("{} would ", self.would.name(subject)))
        {
            let predicate = self.referents.english.predicate(description, Singular);
            return format!("{statement}, but as {class} it {predicate}");
        }
        format!("{statement}, but {}", reading.text(self.referents, Standalone))
    }

    /// "mill has at most one year, but 1901 and 1910 differ".
    fn equality(&self, clash: &RuleApplication) -> Option<String> {
        let pair = same_and_different(self.referents, self.derivation, clash)?;
        let [first, second] = pair.map(|slot| self.is.name(slot));
        let cause = self.cause_of_equation(clash);
        let limit = cause.and_then(|cause| self.limit(cause));
        let is_distinct = self.proof.theory(clash.instance) == Some(Theory::Distinct);
        let at_least = self.derivation.premises(clash).first().copied().filter(|_| is_distinct);
        Some(match (limit, at_least) {
            (Some(limit), Some(at_least)) => {
                let at_least = self.would.predication(at_least);
                let limit = match at_least.subject == limit.subject {
                    true => limit.predicate,
                    false => self.is.with_subject(&limit),
                };
                format!("{}, but {limit}", self.would.with_subject(&at_least))
            }
            (None, Some(at_least)) => {
                format!("{}, but two of them would be the same", self.would.state(&[at_least]))
            }
            (Some(limit), None) => {
                format!("{}, but {first} and {second} differ", self.is.with_subject(&limit))
            }
            (None, None) => {
                let key = self.key(cause.unwrap_or(clash));
                let key = key.map(|key| format!(" by their key {key}")).unwrap_or_default();
                format!("{first} and {second} would be the same{key}, but they differ")
            }
        })
    }

    /// Follows the latest equation among the premises back through substitutions, to the rule that
    /// gave it or else to the last substitution.
    fn cause_of_equation<'d>(&'d self, clash: &'d RuleApplication) -> Option<&'d RuleApplication> {
        let is_equation = |&index: &FactIndex| {
            let fact = self.derivation.literal(index);
            fact.positive
                && matches!(fact.atom, Atom::Equal(..))
                && !self.referents.is_trivial(fact)
        };
        let earlier = |application: &RuleApplication| {
            self.derivation.cause(application.premises.iter().copied().filter(is_equation).max()?)
        };
        let mut cause = earlier(clash)?;
        while self.proof.theory(cause.instance) == Some(Theory::Substitution)
            && let Some(next) = earlier(cause)
        {
            cause = next;
        }
        Some(cause)
    }

    fn key(&self, cause: &RuleApplication) -> Option<String> {
        let English { terms, dl, .. } = self.referents.english;
        let axiom = self.proof.clause(cause.instance)?.axiom;
        let (Keyword::HasKey, [_, lists @ ..]) = terms.applied(axiom)? else { return None };
        Some(list(key_properties(terms, lists).into_iter().map(|key| dl.term(key)), "and"))
    }

    /// Of the thing whose count makes two neighbours the same, that it "has at most one year".
    fn limit(&self, cause: &RuleApplication) -> Option<Predication> {
        let premises = self.derivation.premises(cause);
        if self.proof.theory(cause.instance) == Some(Theory::AtMost) {
            return Some(self.is.predication(premises.first()?));
        }
        let atoms = premises.iter().map(|premise| &premise.atom);
        let edges: Vec<&Atom> =
            atoms.clone().filter(|it| matches!(it, Atom::Related(..))).collect();
        let [
            &Atom::Related(property, sort, from, to),
            &Atom::Related(other, _, other_from, other_to),
        ] = edges[..]
        else {
            return None;
        };
        let is_key = atoms.clone().any(|atom| matches!(atom, Atom::Is(Concept::Named, _)));
        let inverse = from != other_from;
        if property != other || is_key || (inverse && to != other_to) {
            return None;
        }
        let (subject, neighbour) = if inverse { (to, from) } else { (from, to) };
        let filler = atoms.rev().find_map(|atom| match *atom {
            Atom::Is(Concept::Name(name), slot) if slot == neighbour && slot != subject => {
                Some(name)
            }
            _ => None,
        });
        let of = Neighbours { role: Role { property, inverse, sort }, filler };
        let atom = Atom::Is(Concept::AtMost(Count { number: 1, of }), subject);
        Some(self.is.predication(&Literal { positive: true, atom }))
    }

    /// "it would have at least 3 children, but has at most 2 children".
    fn too_many(&self, end: &RuleApplication) -> Option<String> {
        let counting = match self.proof.theory(end.instance)? {
            Theory::Counting | Theory::AtMost => end,
            Theory::Witness => self.derivation.cause(*end.premises.first()?)?,
            _ => return None,
        };
        let premises = self.derivation.premises(counting);
        let counts = |count: fn(&Literal) -> Option<&Count>, writer: FactWriter| {
            let counts = premises.iter().filter(|premise| count(premise).is_some());
            predicates(counts.map(|fact| writer.predication(fact).predicate).collect(), "and")
        };
        let first = premises.first()?;
        let subject = self.is.name(first.atom.slots().next()?);
        match self.proof.theory(counting.instance)? {
            Theory::Counting => {
                let mut causes = counting.premises.iter().flat_map(|&it| self.derivation.cause(it));
                let limit = causes.find_map(|cause| few_values(self.referents, cause.instance));
                let limit = limit.unwrap_or_else(|| counts(at_most, self.is));
                Some(format!("{subject} {}, but {limit}", counts(at_least, self.would)))
            }
            Theory::AtMost => {
                let more = self.would.predication(&first.complement()).predicate;
                Some(format!("{subject} {more}, but {}", counts(at_most, self.is)))
            }
            _ => None,
        }
    }

    fn no_value(&self, premises: &[&Literal]) -> String {
        let Some(first) = premises.first() else { return "no value fits".into() };
        let value = self.is.subject(first);
        let ranges = data_ranges(self.referents, premises, Standalone);
        let edge = self.derivation.facts.iter().map(|fact| &fact.literal).find(|literal| {
            literal.positive && matches!(literal.atom, Atom::Related(.., slot) if slot == value)
        });
        let Some(edge) = edge.filter(|_| !self.proof.is_skolem_term(value)) else {
            return format!(
                "{} would be {ranges}, but there is no such value",
                self.is.name(value)
            );
        };
        let edge = self.would.state(&[edge]);
        match ranges.strip_prefix("not ") {
            Some(forbidden) => format!("{edge}, which must not be {forbidden}"),
            None => format!("{edge}, which must be {ranges} but is not"),
        }
    }
}
