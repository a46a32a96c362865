//! The regular expressions of XML Schema, compiled to automata over characters.

use regex_automata::Anchored;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::start;
use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition,
};

use super::dfa::{Dfa, DfaEdge, DfaState, StateLabel};
use crate::DatatypeError;

const MAX_LENGTH: usize = 20_000;
const MAX_NESTING: usize = 60;
const MAX_REPEAT: u32 = 10_000;
const MAX_BYTES: usize = 4 << 20;

const NAME_START: &str = r":A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\U00010000-\U000EFFFF";
const NAME_REST: &str = r"\-.0-9\xB7\u0300-\u036F\u203F\u2040";

pub(crate) fn too_complex<E>(_: E) -> DatatypeError {
    "the pattern needs too large an automaton".to_owned()
}

/// A DFA that gives matching words the full label, and all others the empty one.
pub(crate) fn compile<L: StateLabel>(pattern: &str) -> Result<Dfa<L>, DatatypeError> {
    if pattern.len() > MAX_LENGTH {
        return Err(format!("the pattern is longer than the limit of {MAX_LENGTH} bytes"));
    }
    let mut parser = PatternParser { rest: pattern, depth: 0, classes: Vec::new() };
    let expression = parser.alternatives()?;
    if !parser.rest.is_empty() {
        return Err("the pattern has a `)` without its `(`".to_owned());
    }
    let runs = letters(&parser.classes)?;
    let nfa = thompson::Compiler::new()
        .configure(
            thompson::Config::new()
                .utf8(false)
                .which_captures(thompson::WhichCaptures::None)
                .nfa_size_limit(Some(MAX_BYTES)),
        )
        .build_from_hir(&expression.over(&parser.classes, &runs))
        .map_err(too_complex)?;
    let config = dense::Config::new()
        .match_kind(regex_automata::MatchKind::All)
        .start_kind(StartKind::Anchored)
        .accelerate(false)
        .dfa_size_limit(Some(MAX_BYTES))
        .determinize_size_limit(Some(MAX_BYTES));
    let dfa = dense::Builder::new().configure(config).build_from_nfa(&nfa).map_err(too_complex)?;
    let start =
        dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).map_err(too_complex)?;
    Dfa::explore(start, |state| {
        let edges = runs.iter().map(|&LetterRun { first, letter }| DfaEdge {
            first,
            target: dfa.next_state(state, letter),
        });
        let label = L::uniform(dfa.is_match_state(dfa.next_eoi_state(state)));
        Ok(DfaState { label, edges: edges.collect() })
    })
    .map_err(too_complex)
}

fn holds(class: &ClassUnicode, symbol: u32) -> bool {
    let index = class.ranges().partition_point(|range| u32::from(range.end()) < symbol);
    class.ranges().get(index).is_some_and(|range| u32::from(range.start()) <= symbol)
}

/// The byte that stands for the characters from `first` up to the next run's.
struct LetterRun {
    first: u32,
    letter: u8,
}

/// Gives one byte to all characters that no class tells apart, so that a step of the automaton is
/// one character.
fn letters(classes: &[ClassUnicode]) -> Result<Vec<LetterRun>, DatatypeError> {
    let ranges = classes.iter().flat_map(ClassUnicode::ranges);
    let mut firsts: Vec<u32> =
        ranges.flat_map(|range| [range.start().into(), u32::from(range.end()) + 1]).collect();
    firsts.push(0);
    firsts.sort_unstable();
    firsts.dedup();
    let mut kinds: Vec<Vec<bool>> = Vec::new();
    let letter = |first: u32| {
        let kind: Vec<bool> = classes.iter().map(|class| holds(class, first)).collect();
        let known = kinds.iter().position(|known| *known == kind).unwrap_or_else(|| {
            kinds.push(kind);
            kinds.len() - 1
        });
        Ok(LetterRun { first, letter: u8::try_from(known).map_err(too_complex)? })
    };
    firsts.into_iter().map(letter).collect()
}

struct RepeatCounts {
    min: u32,
    max: Option<u32>,
}

enum Regex {
    /// An index into the parser's classes.
    Class(usize),
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    Repeat(Box<Regex>, RepeatCounts),
}

impl Regex {
    fn over(&self, classes: &[ClassUnicode], runs: &[LetterRun]) -> Hir {
        let all = |parts: &[Regex]| parts.iter().map(|part| part.over(classes, runs)).collect();
        match self {
            Regex::Class(index) => {
                let inside = runs.iter().filter(|run| holds(&classes[*index], run.first));
                let bytes = inside.map(|run| ClassBytesRange::new(run.letter, run.letter));
                Hir::class(Class::Bytes(ClassBytes::new(bytes)))
            }
            Regex::Sequence(parts) => Hir::concat(all(parts)),
            Regex::Choice(parts) => Hir::alternation(all(parts)),
            Regex::Repeat(part, RepeatCounts { min, max }) => {
                let sub = Box::new(part.over(classes, runs));
                Hir::repetition(Repetition { min: *min, max: *max, greedy: true, sub })
            }
        }
    }
}

fn span(first: char, last: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(first, last)])
}

/// A class written in the dialect of `regex_syntax`, which has the Unicode tables.
fn table(source: &str) -> Option<ClassUnicode> {
    match regex_syntax::parse(source).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class),
        HirKind::Literal(bytes) => {
            str::from_utf8(&bytes.0).ok()?.chars().next().map(|c| span(c, c))
        }
        _ => None,
    }
}

fn property(name: &str) -> Option<ClassUnicode> {
    let Some(block) = name.strip_prefix("Is") else {
        let is_category = name.len() <= 2 && name.starts_with(|c: char| c.is_ascii_uppercase());
        return is_category.then(|| table(&format!(r"\p{{gc={name}}}")))?;
    };
    let block = if block == "Greek" { "GreekandCoptic" } else { block };
    let mut blocks = ('\0'..=char::MAX).step_by(16).filter_map(unicode_blocks::find_unicode_block);
    let found =
        blocks.find(|found| found.name().chars().filter(|&c| c != ' ').eq(block.chars()))?;
    Some(span(char::from_u32(found.start())?, char::from_u32(found.end())?))
}

enum ClassItem {
    Single(char),
    Many(ClassUnicode),
}

impl ClassItem {
    fn class(self) -> ClassUnicode {
        match self {
            ClassItem::Single(c) => span(c, c),
            ClassItem::Many(class) => class,
        }
    }
}

struct PatternParser<'a> {
    rest: &'a str,
    depth: usize,
    classes: Vec<ClassUnicode>,
}

impl<'a> PatternParser<'a> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn next(&mut self) -> Result<char, DatatypeError> {
        let next = self.rest.chars().next().ok_or("the pattern ends too early")?;
        self.rest = &self.rest[next.len_utf8()..];
        Ok(next)
    }

    fn until_brace(&mut self) -> Result<&'a str, DatatypeError> {
        let (inner, rest) = self.rest.split_once('}').ok_or("the pattern lacks a `}`")?;
        self.rest = rest;
        Ok(inner)
    }

    /// Parses something that ends in `closer`.
    fn nested<T>(
        &mut self,
        parse: fn(&mut Self) -> Result<T, DatatypeError>,
        closer: &str,
    ) -> Result<T, DatatypeError> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(format!("the pattern is nested more than {MAX_NESTING} deep"));
        }
        let inner = parse(self)?;
        self.depth -= 1;
        if self.eat(closer) { Ok(inner) } else { Err(format!("the pattern lacks a `{closer}`")) }
    }

    fn alternatives(&mut self) -> Result<Regex, DatatypeError> {
        let mut branches = Vec::new();
        loop {
            let mut pieces = Vec::new();
            while !self.rest.is_empty() && !self.rest.starts_with(['|', ')']) {
                let atom = self.atom()?;
                pieces.push(match self.quantifier()? {
                    Some(counts) => Regex::Repeat(Box::new(atom), counts),
                    None => atom,
                });
            }
            branches.push(Regex::Sequence(pieces));
            if !self.eat("|") {
                return Ok(Regex::Choice(branches));
            }
        }
    }

    fn quantifier(&mut self) -> Result<Option<RepeatCounts>, DatatypeError> {
        for (sign, min, max) in [("?", 0, Some(1)), ("*", 0, None), ("+", 1, None)] {
            if self.eat(sign) {
                return Ok(Some(RepeatCounts { min, max }));
            }
        }
        if !self.eat("{") {
            return Ok(None);
        }
        let inner = self.until_brace()?;
        let number = |text: &str| {
            let number = text.parse().ok().filter(|&n| n <= MAX_REPEAT && !text.starts_with('+'));
            number
                .ok_or(format!("the pattern needs counts from 0 to {MAX_REPEAT} in `{{{inner}}}`"))
        };
        let (min, max) = inner.split_once(',').unwrap_or((inner, inner));
        let (min, max) = (number(min)?, if max.is_empty() { None } else { Some(number(max)?) });
        if max.is_some_and(|max| max < min) {
            return Err(format!("the pattern's counts `{{{inner}}}` are in the wrong order"));
        }
        Ok(Some(RepeatCounts { min, max }))
    }

    fn atom(&mut self) -> Result<Regex, DatatypeError> {
        let class = match self.next()? {
            '(' => return self.nested(Self::alternatives, ")"),
            '[' => self.nested(Self::group, "]")?,
            '\\' => self.escape()?.class(),
            '.' => table(r"[^\n\r]").unwrap_or_else(ClassUnicode::empty),
            c @ ('?' | '*' | '+' | '{' | '}' | ']') => {
                return Err(format!("the pattern has a `{c}` out of place"));
            }
            c => span(c, c),
        };
        let known = self.classes.iter().position(|known| *known == class);
        Ok(Regex::Class(known.unwrap_or_else(|| {
            self.classes.push(class);
            self.classes.len() - 1
        })))
    }

    fn group(&mut self) -> Result<ClassUnicode, DatatypeError> {
        let negated = self.eat("^");
        let mut class = self.range()?;
        while !self.rest.starts_with(']') && !self.rest.starts_with("-[") {
            class.union(&self.range()?);
        }
        if negated {
            class.negate();
        }
        if self.eat("-[") {
            class.difference(&self.nested(Self::group, "]")?);
        }
        Ok(class)
    }

    fn range(&mut self) -> Result<ClassUnicode, DatatypeError> {
        let first = self.member()?;
        let dash_is_last = ["-]", "-[", "--["].iter().any(|end| self.rest.starts_with(end));
        match first {
            ClassItem::Single(first) if !dash_is_last && self.eat("-") => match self.member()? {
                ClassItem::Single(last) if first <= last => Ok(span(first, last)),
                _ => Err(format!("the pattern's range from `{first}` has no proper end")),
            },
            _ => Ok(first.class()),
        }
    }

    fn member(&mut self) -> Result<ClassItem, DatatypeError> {
        match self.next()? {
            '\\' => self.escape(),
            c @ ('[' | ']') => Err(format!("the pattern has a `{c}` out of place")),
            c => Ok(ClassItem::Single(c)),
        }
    }

    fn escape(&mut self) -> Result<ClassItem, DatatypeError> {
        let letter = self.next()?;
        let class = match letter {
            'n' => return Ok(ClassItem::Single('\n')),
            'r' => return Ok(ClassItem::Single('\r')),
            't' => return Ok(ClassItem::Single('\t')),
            _ if r"\|.?*+(){}-[]^".contains(letter) => return Ok(ClassItem::Single(letter)),
            's' | 'S' => table(r"[ \t\n\r]"),
            'i' | 'I' => table(&format!("[{NAME_START}]")),
            'c' | 'C' => table(&format!("[{NAME_START}{NAME_REST}]")),
            'd' | 'D' => table(r"\p{Nd}"),
            'w' | 'W' => table(r"[^\p{P}\p{Z}\p{C}]"),
            'p' | 'P' if self.eat("{") => {
                let name = self.until_brace()?;
                Some(property(name).ok_or(format!("`{name}` is no Unicode category or block"))?)
            }
            _ => None,
        };
        let mut class = class.ok_or(format!("XML Schema patterns have no `\\{letter}`"))?;
        if letter.is_ascii_uppercase() {
            class.negate();
        }
        Ok(ClassItem::Many(class))
    }
}
