//! The part of an axiom that one of its clauses stands for.

use owl_lsp_matrix::{Argument, InstanceSource};
use owl_lsp_terms::{Keyword, Term, Terms};

use super::origins::{
    concludes, conjunct_used, direction_used, disjoint_pair, equated_pair, is_guard, pair_used,
};
use crate::description::Description;
use crate::english::English;
use crate::english::axiom::{claim_of, inclusion};
use crate::english::brief::brief_claim;
use crate::english::grammar::VerbForm::Singular;
use crate::proof_view::{InstanceIndex, ProofView};

/// It follows from its axiom, so it can be stated anywhere.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum UsedPart {
    Inclusion {
        sub: Term,
        sup: Description,
    },
    Assertion {
        individual: Term,
        description: Description,
    },
    /// Of an axiom that lists members, only those that matter.
    Axiom(Keyword, Vec<Term>),
}

impl UsedPart {
    pub fn whole(terms: &Terms, axiom: Term) -> Option<UsedPart> {
        Some(match terms.applied(axiom)? {
            (Keyword::SubClassOf, &[sub, sup]) => included([sub, sup]),
            (keyword, arguments) => UsedPart::Axiom(keyword, arguments.to_vec()),
        })
    }

    /// None for a theory rule, and for a clause that defines a fresh name.
    pub fn of(proof: ProofView, instance: InstanceIndex) -> Option<UsedPart> {
        use Keyword::*;
        let terms = proof.terms;
        let clause = proof.clause(instance).filter(|clause| clause.defines.is_none())?;
        let (keyword, arguments) = terms.applied(clause.axiom)?;
        let listing = |keyword, members: &[Term]| UsedPart::Axiom(keyword, members.to_vec());
        if let InstanceSource::Pair { .. } = proof.instance(instance).source {
            let pair = [proof.origin(instance, 0)?, proof.origin(instance, 1)?];
            let keyword = if keyword == DisjointUnion { DisjointClasses } else { keyword };
            return Some(listing(keyword, &pair));
        }
        let conjunct =
            |class, skipped| conjunct_used(terms, Description::of(class), clause, skipped);
        let all_but_last = clause.origins.len().saturating_sub(1);
        let guarded = |sub, sup| UsedPart::Inclusion { sub, sup: conjunct(sup, 1) };
        let disjoint = |members| {
            let pair =
                disjoint_pair(terms, members, clause).or_else(|| pair_used(members, clause))?;
            Some(listing(DisjointClasses, &pair))
        };
        let part = match (keyword, arguments) {
            (SubClassOf, &[sub, sup]) if is_guard(terms, clause, sub) => Some(guarded(sub, sup)),
            (SubClassOf, &[sub, sup]) => {
                Some(UsedPart::Inclusion { sub, sup: conjunct(sup, all_but_last) })
            }
            (ClassAssertion, &[class, individual]) => {
                Some(UsedPart::Assertion { individual, description: conjunct(class, 0) })
            }
            (
                ObjectPropertyDomain | ObjectPropertyRange | DataPropertyDomain,
                &[property, class],
            ) => {
                let used = conjunct(class, 1);
                (!used.negated).then(|| listing(keyword, &[property, used.term]))
            }
            (EquivalentClasses | DatatypeDefinition, _) => equated_pair(terms, arguments, clause)
                .and_then(|[first, second]| match () {
                    _ if is_guard(terms, clause, first) => Some(guarded(first, second)),
                    _ if is_guard(terms, clause, second) => Some(guarded(second, first)),
                    _ if concludes(terms, clause, first) => Some(included([second, first])),
                    _ if concludes(terms, clause, second) => Some(included([first, second])),
                    _ => direction_used(terms, [first, second], clause).map(included),
                }),
            (DisjointUnion, &[whole, ref parts @ ..]) if is_guard(terms, clause, whole) => {
                Some(included([whole, terms.apply(ObjectUnionOf, parts)]))
            }
            (DisjointUnion, &[whole, ref parts @ ..]) if concludes(terms, clause, whole) => {
                let part = parts.iter().find(|part| clause.origins.contains(part));
                part.map(|&part| included([part, whole]))
            }
            (DisjointClasses, members) | (DisjointUnion, [_, members @ ..]) => disjoint(members),
            (SameIndividual, _) => {
                let is_used =
                    |&member: &Term| clause.arguments.contains(&Argument::Constant(member));
                Some(UsedPart::Axiom(keyword, arguments.iter().copied().filter(is_used).collect()))
            }
            (EquivalentObjectProperties | EquivalentDataProperties, _)
            | (DisjointObjectProperties | DisjointDataProperties, _) => {
                pair_used(arguments, clause).map(|pair| listing(keyword, &pair))
            }
            _ => None,
        };
        part.or_else(|| UsedPart::whole(terms, clause.axiom))
    }

    /// What it is made of.
    pub fn operands(&self) -> Vec<Term> {
        match self {
            UsedPart::Inclusion { sub: subject, sup: description }
            | UsedPart::Assertion { individual: subject, description } => {
                vec![*subject, description.term]
            }
            UsedPart::Axiom(_, arguments) => arguments.clone(),
        }
    }

    pub fn claim(&self, english: English) -> String {
        match *self {
            UsedPart::Inclusion { sub, sup } => inclusion(english, sub, sup),
            UsedPart::Assertion { individual, description } => {
                let predicate = english.predicate(description, Singular);
                format!("{} {predicate}", english.individual(individual))
            }
            UsedPart::Axiom(keyword, ref arguments) => {
                claim_of(english, keyword, arguments).unwrap_or_else(|| "an axiom holds".into())
            }
        }
    }

    pub fn brief_claim(&self, english: English) -> String {
        let brief = match self {
            UsedPart::Axiom(keyword, arguments) => brief_claim(english, *keyword, arguments),
            _ => None,
        };
        brief.unwrap_or_else(|| self.claim(english))
    }
}

fn included([sub, sup]: [Term; 2]) -> UsedPart {
    UsedPart::Inclusion { sub, sup: Description::of(sup) }
}
