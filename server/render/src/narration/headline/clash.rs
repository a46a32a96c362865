//! The clash of a proof, in words that need no steps.

use owl_lsp_matrix::{Atom, Literal, Theory};
use owl_lsp_terms::Keyword;

use crate::derivation::{ForwardDerivation, ProofBranch, RuleApplication};
use crate::description::Membership;
use crate::english::grammar::VerbForm::{Conditional, Singular};
use crate::english::grammar::{any_predicate, indefinite};
use crate::narration::clause_reading::ClauseReading;
use crate::narration::referents::Referents;
use crate::narration::referents::Setting::Standalone;
use crate::narration::statement::{FactWriter, Predication};
use crate::narration::theories::{data_ranges, excess, product_excess};
use crate::proof_view::ProofView;

#[derive(Default)]
pub(super) struct ClashWords {
    /// "it would be both a Flier and not a Flier", with the one first that says most.
    pub whole: Vec<String>,
    /// If the cases end differently, how the chosen one does.
    pub of_one_case: Option<String>,
    /// Without the names of classes: "it would be in two disjoint classes".
    pub gist: Option<String>,
}

impl ClashWords {
    /// `clash` ends the chosen case.
    pub fn new(
        referents: &Referents,
        derivation: &ForwardDerivation,
        clash: &RuleApplication,
    ) -> Self {
        let (proof, root) = (referents.proof, &derivation.root);
        let writer = ClashWriter {
            referents,
            proof,
            derivation,
            is: FactWriter::new(referents, Singular, Standalone),
            would: FactWriter::new(referents, Conditional, Standalone),
        };
        let text = writer.clash(clash);
        if writer.always_ends_in(root, &text) {
            let overlap = writer.with_overlap(&text).into_iter();
            let whole = overlap.chain([text]).chain(writer.bare_product(clash)).collect();
            let gist = writer.gist(clash).or_else(|| writer.bare_product(clash));
            return ClashWords { whole, of_one_case: None, gist };
        }
        if let Some(too_many) = writer.too_many(&root.end) {
            return ClashWords { whole: vec![too_many], ..ClashWords::default() };
        }
        let (cases, example) = (writer.cases(root), format!("every case fails; in one, {text}"));
        let whole =
            vec![format!("{cases}, and {example}"), format!("{cases}, and every case fails")];
        ClashWords { whole, of_one_case: Some(example), gist: None }
    }
}

pub(super) struct ClashWriter<'r, 'a> {
    pub referents: &'r Referents<'a>,
    pub proof: ProofView<'a>,
    pub derivation: &'r ForwardDerivation,
    /// For what the axioms ask.
    pub is: FactWriter<'r, 'a>,
    /// For what goes against that.
    pub would: FactWriter<'r, 'a>,
}

impl ClashWriter<'_, '_> {
    fn always_ends_in(&self, branch: &ProofBranch, text: &str) -> bool {
        match branch.cases[..] {
            [] => self.clash(&branch.end) == text,
            _ if branch.untold_cases > 0 => false,
            _ => branch.cases.iter().all(|case| self.always_ends_in(&case.branch, text)),
        }
    }

    /// A count that forces an overlap is the heart of the matter, though the clash comes later.
    fn with_overlap(&self, clash: &str) -> Option<String> {
        let root = &self.derivation.root;
        let mut causes = root.deductions.iter().filter_map(|&fact| self.derivation.cause(fact));
        let counting =
            causes.find(|it| self.proof.theory(it.instance) == Some(Theory::Counting))?;
        (root.cases.is_empty() && self.too_many(&root.end).is_none())
            .then(|| format!("{}, so {clash}", excess(&self.derivation.premises(counting))))
    }

    /// The numbers alone, since three counts in words seldom have room.
    fn bare_product(&self, clash: &RuleApplication) -> Option<String> {
        self.proof.theory(clash.instance).filter(|&it| it == Theory::Beyond)?;
        let product = self.derivation.cause(*clash.premises.first()?)?;
        let excess = product_excess(&self.proof.instance(product.instance).literals)?;
        Some(excess)
    }

    fn gist(&self, clash: &RuleApplication) -> Option<String> {
        let reading = ClauseReading::of(self.referents, self.derivation, clash)?;
        let (ClauseReading::Disjoint(_), &[first, _]) = (reading, &clash.premises[..]) else {
            return None;
        };
        let subject = self.is.name(self.is.subject(self.derivation.literal(first)));
        Some(format!("{subject} would be in two disjoint classes"))
    }

    /// "it would be a Cat or a Dog".
    fn cases(&self, branch: &ProofBranch) -> String {
        let alternative = |assumed: &Literal| {
            let neighbour = self.proof.promised_neighbour(assumed);
            let promise = neighbour.and_then(|slot| self.would.promise(slot));
            promise.unwrap_or_else(|| self.would.predication(assumed))
        };
        let alternatives: Vec<_> = self.derivation.assumptions(branch).map(alternative).collect();
        let state = |predication: &Predication| self.would.with_subject(predication);
        match Predication::any_of(&alternatives) {
            Some(about_one) => state(&about_one),
            None => any_predicate(alternatives.iter().map(state).collect()),
        }
    }

    fn clash(&self, clash: &RuleApplication) -> String {
        use Keyword::*;
        let mut premises = self.derivation.premises(clash);
        premises.retain(|premise| !self.referents.is_trivial(premise));
        let reading = ClauseReading::of(self.referents, self.derivation, clash);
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
            return self.no_value(clash, &premises);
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

    fn no_value(&self, clash: &RuleApplication, premises: &[&Literal]) -> String {
        let Some(first) = premises.first() else { return "no value fits".into() };
        let value = self.is.subject(first);
        let ranges = data_ranges(self.referents, premises, Standalone);
        let edge = self.derivation.support(clash).find(|literal| {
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
