//! What the ground terms of a proof are called in its words: "it", "the topping", "topping #2".

use owl_lsp_matrix::{Argument, Atom, Concept, Literal, Name, Slot, Sort};
use owl_lsp_terms::Keyword;
use rustc_hash::FxHashMap;

use crate::clauses::ClauseWriter;
use crate::description::{Description, Membership};
use crate::english::English;
use crate::english::grammar::indefinite;
use crate::proof_view::{InstanceIndex, ProofView, SkolemNeighbour};

/// A neighbour with more owners than this is only said to be "further on".
const MOST_OWNERS_NAMED: usize = 2;

/// Where words stand, which decides how they refer to a thing without a name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Setting {
    /// "the topping", after a step has introduced it.
    InSteps,
    /// "its topping", where nothing has.
    Standalone,
}

pub(crate) struct Referents<'a> {
    pub english: English<'a>,
    pub proof: ProofView<'a>,
    /// Each ground term as the matrix shows it.
    pub symbols: Vec<String>,
    /// The individual that the proof supposes, if there is just one. It is called "it".
    pub supposed_individual: Option<Slot>,
    /// That this individual is in a named class, if that is all that is asserted of it.
    pub supposed_membership: Option<&'a Atom>,
    /// "the topping", or "topping #2" among several.
    neighbour_names: FxHashMap<Slot, String>,
    neighbour_numbers: FxHashMap<Slot, usize>,
    /// The order in which the steps first speak of things.
    ranks: FxHashMap<Slot, usize>,
}

struct UnnamedNeighbour {
    slot: Slot,
    class: Option<String>,
}

impl<'a> Referents<'a> {
    pub fn new(
        english: English<'a>,
        proof: ProofView<'a>,
        reading_order: &[InstanceIndex],
        writer: &mut ClauseWriter,
    ) -> Referents<'a> {
        // The functions get their letters in reading order.
        for slot in proof.ground_terms_of(reading_order) {
            if let Some(function) = proof.function(slot) {
                writer.function(function);
            }
        }
        let supposed_individual = match proof.supposed_individuals()[..] {
            [only] => Some(only),
            _ => None,
        };
        Referents {
            english,
            proof,
            symbols: writer.arguments(&proof.raw().terms),
            supposed_individual,
            supposed_membership: supposed_individual
                .and_then(|only| supposed_membership(english, proof, reading_order, only)),
            neighbour_names: FxHashMap::default(),
            neighbour_numbers: FxHashMap::default(),
            ranks: FxHashMap::default(),
        }
    }

    /// Names the Skolem terms of the instances that will be narrated: by the property's noun where
    /// that is clear, else by the class's name, else by a number.
    pub fn name_neighbours(&mut self, narrated: &[InstanceIndex]) {
        let slots = self.proof.ground_terms_of(narrated);
        self.ranks = slots.iter().copied().zip(0..).collect();
        let mut by_noun: FxHashMap<String, Vec<UnnamedNeighbour>> = FxHashMap::default();
        for slot in slots {
            let Some(SkolemNeighbour { role, filler, .. }) = self.proof.neighbour(slot) else {
                continue;
            };
            let class = self.english.head(filler).filter(|_| role.sort == Sort::Object);
            let class = class.map(|class| self.english.name(class));
            let noun = self.english.role(role).noun().map(str::to_owned).or(class.clone());
            let group = by_noun.entry(noun.unwrap_or("thing".into())).or_default();
            group.push(UnnamedNeighbour { slot, class });
        }
        let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
        for class in by_noun.values().flatten().filter_map(|each| each.class.as_deref()) {
            *uses.entry(class).or_default() += 1;
        }
        let is_unique = |class: &str| uses[class] == 1 && !by_noun.contains_key(class);
        for (noun, group) in &by_noun {
            let by_class = group.iter().all(|each| each.class.as_deref().is_some_and(is_unique));
            for (UnnamedNeighbour { slot, class }, number) in group.iter().zip(1..) {
                let name = match class {
                    _ if group.len() == 1 => format!("the {noun}"),
                    Some(class) if by_class => format!("the {class}"),
                    _ => {
                        self.neighbour_numbers.insert(*slot, number);
                        format!("{noun} #{number}")
                    }
                };
                self.neighbour_names.insert(*slot, name);
            }
        }
    }

    pub fn name(&self, slot: Slot, setting: Setting) -> String {
        match (self.proof.ground_term(slot), self.neighbour_names.get(&slot)) {
            _ if self.supposed_individual == Some(slot) => "it".into(),
            (_, Some(name)) if setting == Setting::InSteps => name.clone(),
            (Argument::Apply(..), _) => self.name_by_owners(slot, MOST_OWNERS_NAMED),
            (Argument::Anything, _) if setting == Setting::Standalone => "everything".into(),
            (Argument::Anything, _) if self.supposed_individual.is_none() => "it".into(),
            (Argument::Anything, _) => "some other thing".into(),
            _ => self.symbols[slot as usize].clone(),
        }
    }

    /// "its topping", "a Sheep that it eats".
    fn name_by_owners(&self, slot: Slot, most_owners: usize) -> String {
        let Some(SkolemNeighbour { role, filler, owner }) = self.proof.neighbour(slot) else {
            return self.name(slot, Setting::InSteps);
        };
        let property = self.english.role(role);
        let class = self.english.head(filler).map(|class| self.english.name(class));
        let thing = class.as_deref().map_or("something".to_owned(), indefinite);
        if self.proof.owners(slot).nth(most_owners).is_some() {
            let thing = property.noun().filter(|_| class.is_none()).map_or(thing, indefinite);
            return format!("{thing} further on");
        }
        let owner = match self.proof.ground_term(owner) {
            Argument::Anything => "something".to_owned(),
            _ => self.name_by_owners(owner, most_owners - 1),
        };
        match property.noun() {
            Some(noun) if owner == "it" => format!("its {noun}"),
            Some(noun) => format!("{} of {owner}", indefinite(noun)),
            None => format!("{thing} that {}", property.reached_from(&owner)),
        }
    }

    /// The 2 of "topping #2".
    pub fn number(&self, slot: Slot) -> Option<usize> {
        self.neighbour_numbers.get(&slot).copied()
    }

    /// The two, with the one first that the reader met first.
    pub fn in_order(&self, one: Slot, other: Slot) -> [Slot; 2] {
        if self.rank(other) < self.rank(one) { [other, one] } else { [one, other] }
    }

    pub fn rank(&self, slot: Slot) -> usize {
        self.ranks.get(&slot).copied().unwrap_or(usize::MAX)
    }

    /// "a Penguin", if the fact says that something is one.
    pub fn class_of(&self, fact: &Literal) -> Option<String> {
        Some(indefinite(&self.english.noun(Membership::of(fact)?.description)?))
    }

    /// "a Penguin", if the proof supposes one.
    pub fn supposed_class(&self) -> Option<String> {
        self.class_of(&Literal { positive: true, atom: self.supposed_membership?.clone() })
    }

    pub fn is_supposed_membership(&self, fact: &Literal) -> bool {
        fact.positive && self.supposed_membership == Some(&fact.atom)
    }

    /// Whether a fact says nothing once its terms are written, as in "5 is 5".
    pub fn is_trivial(&self, fact: &Literal) -> bool {
        let terms = self.proof.terms;
        match fact.atom {
            Atom::Is(Concept::Named, _) => true,
            Atom::Is(Concept::Name(values @ Name::Values(_)), slot)
                if self.proof.is_data_literal(slot) =>
            {
                let range = Description::of_literal(values, fact).normalized(terms);
                let only = match terms.applied(range.term) {
                    Some((Keyword::DataOneOf, &[only])) => only,
                    _ => range.term,
                };
                !range.negated && self.english.individual(only) == self.symbols[slot as usize]
            }
            Atom::Equal(first, second) => first == second,
            _ => false,
        }
    }
}

fn supposed_membership<'a>(
    english: English,
    proof: ProofView<'a>,
    instances: &[InstanceIndex],
    individual: Slot,
) -> Option<&'a Atom> {
    let suppositions = instances.iter().filter(|&&index| proof.is_supposition(index));
    let mut clauses = suppositions.map(|&index| &proof.instance(index).literals[..]);
    // A clause cannot hold, so it asserts the complement of a literal.
    let asserted: Vec<&Literal> = clauses.clone().flatten().filter(|it| !it.positive).collect();
    let [only @ Literal { atom: Atom::Is(Concept::Name(name), subject), .. }] = asserted[..] else {
        return None;
    };
    let is_unconditional = clauses.any(|literals| literals == std::slice::from_ref(only));
    (*subject == individual && is_unconditional && english.noun((*name).into()).is_some())
        .then_some(&only.atom)
}
