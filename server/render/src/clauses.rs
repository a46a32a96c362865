//! Clauses as text, with short symbols for what normalization and the prover made up.

use std::sync::Arc;

use owl_lsp_matrix::{
    Argument, Atom, Clause, Concept, Count, Function, Literal, Name, Neighbours, Role, Signed,
    Slot, Surplus,
};
use owl_lsp_terms::{Node, Scope, Term, Terms, vocabulary};
use rustc_hash::FxHashMap;

use crate::dl::Dl;
use crate::notation::Notation;
use crate::text::{nth_symbol, printable, subscript, with_commas};

/// An `any_two` clause with more literals than this is not written out pair by pair.
const MOST_EXPANDED: usize = 4;
const LONGEST_SUMMARY: usize = 12;
/// A ground term nested more deeply than this gets a symbol, so that long chains stay linear.
const DEEPEST_TERM: usize = 4;
const LONGEST_DEFINITION: usize = 400;
const LONGEST_SPELLED_OUT: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
enum FreshNames {
    /// Each gets a symbol, such as `N₁`, and a definition.
    AsSymbols,
    /// Each is written as the expression that it stands for.
    SpelledOut,
}

/// Writes clauses. A fresh name or a Skolem function keeps its symbol for the writer's life.
pub struct ClauseWriter<'a> {
    terms: &'a Terms,
    dl: Dl<'a>,
    fresh_names: FxHashMap<Name, String>,
    functions: FxHashMap<Function, String>,
    spares: FxHashMap<Arc<Surplus>, String>,
    supposed: FxHashMap<Term, String>,
    enumerations: FxHashMap<Term, String>,
    abbreviations: usize,
    definitions: Vec<String>,
}

impl<'a> ClauseWriter<'a> {
    pub fn new(notation: Notation<'a>) -> ClauseWriter<'a> {
        ClauseWriter {
            terms: notation.namer.terms,
            dl: Dl::new(notation.namer),
            fresh_names: FxHashMap::default(),
            functions: FxHashMap::default(),
            spares: FxHashMap::default(),
            supposed: FxHashMap::default(),
            enumerations: FxHashMap::default(),
            abbreviations: 0,
            definitions: Vec::new(),
        }
    }

    /// One line, such as `{A(x), r(x,y), ¬B(y)}`, or one for each pair of a short `any_two` clause.
    pub fn clause(&mut self, clause: &Clause) -> Vec<String> {
        let arguments = self.arguments(&clause.arguments);
        let count = clause.literals.len();
        let shown = if clause.any_two { count.min(LONGEST_SUMMARY) } else { count };
        let mut literals: Vec<String> =
            clause.literals[..shown].iter().map(|each| self.literal(each, &arguments)).collect();
        if !clause.any_two {
            return vec![format!("{{{}}}", literals.join(", "))];
        }
        if count <= MOST_EXPANDED {
            let pairs = (0..count).flat_map(|i| (i + 1..count).map(move |j| (i, j)));
            return pairs.map(|(i, j)| format!("{{{}, {}}}", literals[i], literals[j])).collect();
        }
        if shown < count {
            literals.push(format!("… {} more", with_commas(count - shown)));
        }
        let pairs = with_commas(count * (count - 1) / 2);
        vec![format!("any two of {{{}}} ({pairs} clauses)", literals.join(", "))]
    }

    /// What the symbols stand for that were first used since the last call.
    pub fn take_definitions(&mut self) -> Vec<String> {
        std::mem::take(&mut self.definitions)
    }

    /// The text of each of a clause's arguments, or of a proof's terms.
    pub(crate) fn arguments(&mut self, arguments: &[Argument]) -> Vec<String> {
        let mut texts: Vec<String> = Vec::with_capacity(arguments.len());
        let mut depths: Vec<usize> = Vec::with_capacity(arguments.len());
        let mut variables = 0;
        for argument in arguments {
            let (mut text, mut depth) = match argument {
                Argument::Variable(_) => {
                    variables += 1;
                    (nth_symbol(variables - 1, &["x", "y", "z"]), 0)
                }
                Argument::Constant(term) => (self.constant(*term), 0),
                Argument::Anything => ("c".to_owned(), 0),
                Argument::Apply(function, inner) => {
                    let inner = *inner as usize;
                    (format!("{}({})", self.function(function), texts[inner]), depths[inner] + 1)
                }
            };
            if depth > DEEPEST_TERM {
                self.abbreviations += 1;
                let symbol = format!("t{}", subscript(self.abbreviations));
                self.definitions.push(format!("{symbol} is short for {text}"));
                (text, depth) = (symbol, 0);
            }
            texts.push(text);
            depths.push(depth);
        }
        texts
    }

    pub(crate) fn literal(&mut self, literal: &Literal, arguments: &[String]) -> String {
        self.write_literal(literal, arguments, FreshNames::AsSymbols)
    }

    /// A literal for a place where no fresh name is defined.
    pub(crate) fn spelled_out(&mut self, literal: &Literal, arguments: &[String]) -> String {
        self.write_literal(literal, arguments, FreshNames::SpelledOut)
    }

    fn write_literal(
        &mut self,
        literal: &Literal,
        arguments: &[String],
        fresh: FreshNames,
    ) -> String {
        let sign = if literal.positive { "" } else { "¬" };
        let at = |slot: &Slot| &arguments[*slot as usize];
        match &literal.atom {
            Atom::Is(concept, a) => format!("{sign}{}({})", self.concept(concept, fresh), at(a)),
            Atom::Related(property, _, a, b) => {
                format!("{sign}{}({},{})", self.dl.name(*property), at(a), at(b))
            }
            Atom::Equal(a, b) => {
                format!("{}{}{}", at(a), if literal.positive { '=' } else { '≠' }, at(b))
            }
        }
    }

    fn constant(&mut self, term: Term) -> String {
        if !matches!(self.terms.node(term), Node::Anonymous { scope: Scope::SUPPOSED, .. }) {
            return self.dl.name(term);
        }
        let next = self.supposed.len();
        self.supposed.entry(term).or_insert_with(|| nth_symbol(next, &["x", "y", "z"])).clone()
    }

    fn concept(&mut self, concept: &Concept, fresh: FreshNames) -> String {
        match concept {
            Concept::Name(name) => self.name(*name, fresh),
            Concept::AtLeast(count) => self.count('≥', count, fresh),
            Concept::AtMost(count) => self.count('≤', count, fresh),
            Concept::Named => "Named".into(),
            Concept::Among(list) => self.enumeration(list.expression),
            Concept::Surplus(surplus) => self.spare(surplus, fresh),
        }
    }

    fn name(&mut self, name: Name, fresh: FreshNames) -> String {
        let signed = match name {
            Name::Class(term) | Name::Datatype(term) => return self.dl.term(term),
            Name::Values(values) => {
                let text = self.dl.description(values.into());
                let compound = values.negated || text.contains(['⊓', '⊔', '¬']);
                return if compound { format!("({text})") } else { text };
            }
            Name::Below(signed) | Name::Above(signed) => signed,
        };
        if fresh == FreshNames::SpelledOut {
            return format!(
                "({})",
                printable(&self.dl.description(signed.into()), LONGEST_SPELLED_OUT)
            );
        }
        if let Some(symbol) = self.fresh_names.get(&name) {
            return symbol.clone();
        }
        let symbol = format!("N{}", subscript(self.fresh_names.len() + 1));
        let meaning = self.meaning(signed);
        self.definitions.push(match name {
            Name::Below(_) => format!("{symbol} is a fresh name, with {symbol} ⊑ {meaning}"),
            _ => format!("{symbol} is a fresh name, with {meaning} ⊑ {symbol}"),
        });
        self.fresh_names.insert(name, symbol.clone());
        symbol
    }

    fn enumeration(&mut self, list: Term) -> String {
        let text = || printable(&self.dl.term(list), LONGEST_SPELLED_OUT);
        self.enumerations.entry(list).or_insert_with(text).clone()
    }

    fn meaning(&self, signed: Signed) -> String {
        printable(&self.dl.description(signed.into()), LONGEST_DEFINITION)
    }

    fn count(&mut self, sign: char, count: &Count, fresh: FreshNames) -> String {
        format!("({sign}{} {})", count.number, self.neighbours(&count.of, fresh))
    }

    fn neighbours(&mut self, neighbours: &Neighbours, fresh: FreshNames) -> String {
        let role = self.role(neighbours.role);
        match neighbours.filler {
            Some(filler) => format!("{role}.{}", self.name(filler, fresh)),
            None => role,
        }
    }

    fn role(&self, role: Role) -> String {
        format!("{}{}", self.dl.name(role.property), if role.inverse { "⁻" } else { "" })
    }

    fn spare(&mut self, surplus: &Arc<Surplus>, fresh: FreshNames) -> String {
        if fresh == FreshNames::SpelledOut {
            return "Surplus".into();
        }
        if let Some(symbol) = self.spares.get(surplus) {
            return symbol.clone();
        }
        let symbol = format!("S{}", subscript(self.spares.len() + 1));
        let mut sets = |sets: &[Neighbours]| -> Vec<String> {
            sets.iter().map(|set| self.neighbours(set, fresh)).collect()
        };
        let (inside, outside) = (sets(&surplus.inside), sets(&surplus.outside));
        let mut meaning = format!("{symbol}(x): x has a neighbour in {}", inside.join(" and "));
        if !outside.is_empty() {
            meaning += &format!(" that is not counted in {}", outside.join(" or "));
        }
        if let Some(beyond) = surplus.beyond {
            let (each, via) =
                (self.count('≤', &beyond.each, fresh), self.neighbours(&beyond.via, fresh));
            meaning += &format!(" that {each} counts for no neighbour in {via}");
        }
        self.definitions.push(meaning);
        self.spares.insert(surplus.clone(), symbol.clone());
        symbol
    }

    pub(crate) fn function(&mut self, function: &Function) -> String {
        if let Some(symbol) = self.functions.get(function) {
            return symbol.clone();
        }
        let symbol = nth_symbol(self.functions.len(), &["f", "g", "h"]);
        let meaning = match function {
            Function::Skolem { role, filler } => {
                let role = self.role(*role);
                let is_top = [vocabulary::THING, vocabulary::LITERAL].contains(&filler.expression);
                if is_top && !filler.negated {
                    format!("a value of {role} for x")
                } else {
                    format!("a value of {role} for x, in {}", self.meaning(*filler))
                }
            }
            Function::Witness(count, index) => {
                let count = self.count('≥', count, FreshNames::AsSymbols);
                format!("value {} of those that {count}(x) promises", index + 1)
            }
            Function::Surplus(surplus) => {
                let spare = self.spare(surplus, FreshNames::AsSymbols);
                format!("the neighbour that {spare}(x) promises")
            }
        };
        self.definitions.push(format!("{symbol}(x) is {meaning}"));
        self.functions.insert(function.clone(), symbol.clone());
        symbol
    }
}
