//! Clauses as text, with short symbols for what normalization and the prover made up.

use std::sync::Arc;

use owl_lsp_matrix::{
    Argument, Atom, Clause, Concept, Count, Function, Literal, Name, Neighbours, Role, Signed,
    Spare,
};
use owl_lsp_terms::{Node, Scope, Term, vocabulary};
use rustc_hash::FxHashMap;

use super::{Notation, printable, subscript, with_commas};

/// An `any_two` clause with more literals than this is not written out pair by pair.
const MOST_EXPANDED: usize = 4;
const LONGEST_SUMMARY: usize = 12;
/// A ground term nested more deeply than this gets a symbol, so that long chains stay linear.
const DEEPEST_TERM: usize = 4;
const LONGEST_DEFINITION: usize = 400;
const LONGEST_SPELLED_OUT: usize = 40;

/// Writes clauses. A fresh name or a Skolem function keeps its symbol for the writer's life.
pub struct ClauseWriter<'a> {
    notation: Notation<'a>,
    fresh_names: FxHashMap<Name, String>,
    functions: FxHashMap<Function, String>,
    spares: FxHashMap<Arc<Spare>, String>,
    supposed: FxHashMap<Term, String>,
    abbreviations: usize,
    /// Whether a fresh name is written as the expression that it stands for.
    spells_out: bool,
    definitions: Vec<String>,
}

impl<'a> ClauseWriter<'a> {
    pub fn new(notation: Notation<'a>) -> ClauseWriter<'a> {
        ClauseWriter {
            notation,
            fresh_names: FxHashMap::default(),
            functions: FxHashMap::default(),
            spares: FxHashMap::default(),
            supposed: FxHashMap::default(),
            abbreviations: 0,
            spells_out: false,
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
        let sign = if literal.positive { "" } else { "¬" };
        let at = |slot: &u32| &arguments[*slot as usize];
        match &literal.atom {
            Atom::Is(concept, a) => format!("{sign}{}({})", self.concept(concept), at(a)),
            Atom::Related(property, _, a, b) => {
                format!("{sign}{}({},{})", self.notation.name(*property), at(a), at(b))
            }
            Atom::Equal(a, b) => {
                format!("{}{}{}", at(a), if literal.positive { '=' } else { '≠' }, at(b))
            }
        }
    }

    /// A literal for a place where no fresh name is defined.
    pub(crate) fn spelled_out(&mut self, literal: &Literal, arguments: &[String]) -> String {
        self.spells_out = true;
        let text = self.literal(literal, arguments);
        self.spells_out = false;
        text
    }

    fn constant(&mut self, term: Term) -> String {
        if !matches!(self.notation.terms.node(term), Node::Anonymous { scope: Scope::QUESTION, .. })
        {
            return self.notation.name(term);
        }
        let next = self.supposed.len();
        self.supposed.entry(term).or_insert_with(|| nth_symbol(next, &["x", "y", "z"])).clone()
    }

    fn concept(&mut self, concept: &Concept) -> String {
        match concept {
            Concept::Name(name) => self.name(*name),
            Concept::AtLeast(count) => self.count('≥', count),
            Concept::AtMost(count) => self.count('≤', count),
            Concept::Named => "Named".into(),
            Concept::Spare(spare) => self.spare(spare),
        }
    }

    fn name(&mut self, name: Name) -> String {
        let signed = match name {
            Name::Class(term) | Name::Datatype(term) => return self.notation.dl(term),
            Name::Values(values) => {
                let text = self.notation.dl_signed(values);
                let compound = values.negated || text.contains(['⊓', '⊔', '¬']);
                return if compound { format!("({text})") } else { text };
            }
            Name::Below(signed) | Name::Above(signed) => signed,
        };
        if self.spells_out {
            return format!(
                "({})",
                printable(&self.notation.dl_signed(signed), LONGEST_SPELLED_OUT)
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

    fn meaning(&self, signed: Signed) -> String {
        printable(&self.notation.dl_signed(signed), LONGEST_DEFINITION)
    }

    fn count(&mut self, sign: char, count: &Count) -> String {
        format!("({sign}{} {})", count.number, self.neighbours(&count.of))
    }

    fn neighbours(&mut self, neighbours: &Neighbours) -> String {
        let role = self.role(neighbours.role);
        match neighbours.filler {
            Some(filler) => format!("{role}.{}", self.name(filler)),
            None => role,
        }
    }

    fn role(&self, role: Role) -> String {
        format!("{}{}", self.notation.name(role.property), if role.inverse { "⁻" } else { "" })
    }

    fn spare(&mut self, spare: &Arc<Spare>) -> String {
        if self.spells_out {
            return "Surplus".into();
        }
        if let Some(symbol) = self.spares.get(spare) {
            return symbol.clone();
        }
        let symbol = format!("S{}", subscript(self.spares.len() + 1));
        let mut sets = |sets: &[Neighbours]| -> Vec<String> {
            sets.iter().map(|set| self.neighbours(set)).collect()
        };
        let (inside, outside) = (sets(&spare.inside), sets(&spare.outside));
        let mut meaning = format!("{symbol}(x): x has a neighbour in {}", inside.join(" and "));
        if !outside.is_empty() {
            meaning += &format!(" that is not counted in {}", outside.join(" or "));
        }
        self.definitions.push(meaning);
        self.spares.insert(spare.clone(), symbol.clone());
        symbol
    }

    pub(crate) fn function(&mut self, function: &Function) -> String {
        if let Some(symbol) = self.functions.get(function) {
            return symbol.clone();
        }
        let symbol = nth_symbol(self.functions.len(), &["f", "g", "h"]);
        let meaning = match function {
            Function::Some { role, filler } => {
                let any = [vocabulary::THING, vocabulary::LITERAL].contains(&filler.expression);
                match any && !filler.negated {
                    true => format!("a value of {} for x", self.role(*role)),
                    false => {
                        format!(
                            "a value of {} for x, in {}",
                            self.role(*role),
                            self.meaning(*filler)
                        )
                    }
                }
            }
            Function::Nth(count, index) => {
                format!("value {} of those that {}(x) promises", index + 1, self.count('≥', count))
            }
            Function::Spare(spare) => {
                format!("the neighbour that {}(x) promises", self.spare(spare))
            }
        };
        self.definitions.push(format!("{symbol}(x) is {meaning}"));
        self.functions.insert(function.clone(), symbol.clone());
        symbol
    }
}

/// Each of the `letters`, and then the first with subscripts.
pub(crate) fn nth_symbol(index: usize, letters: &[&str]) -> String {
    match letters.get(index) {
        Some(letter) => (*letter).to_owned(),
        None => format!("{}{}", letters[0], subscript(index + 1)),
    }
}
