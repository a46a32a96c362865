//! Class expressions and data ranges as predicates: "is a Bird", "has no topping that is Meat".

use owl_lsp_matrix::{Name, Signed, Sort};
use owl_lsp_terms::{Keyword, Node, Term, vocabulary};

use super::grammar::{Form, all_of, conjugate, indefinite, list, plural, predicates};
use super::{English, Relation};

/// Nobody can follow a sentence nested more deeply than this.
const DEEPEST: usize = 7;

/// A class expression or a data range, or its complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Kind {
    pub term: Term,
    pub negated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    AtLeast(u64),
    AtMost(u64),
    Exactly(u64),
    NotExactly(u64),
    Only,
}

impl Kind {
    pub const ANYTHING: Kind = Kind::of(vocabulary::THING);

    pub const fn of(term: Term) -> Kind {
        Kind { term, negated: false }
    }

    pub fn negated_if(self, flip: bool) -> Kind {
        Kind { negated: self.negated != flip, ..self }
    }

    pub fn is_anything(self) -> bool {
        match self.negated {
            false => self.term == vocabulary::THING || self.term == vocabulary::LITERAL,
            true => self.term == vocabulary::NOTHING,
        }
    }
}

impl From<Signed> for Kind {
    fn from(signed: Signed) -> Kind {
        Kind { term: signed.expression, negated: signed.negated }
    }
}

/// A fresh name is said as the expression that it stands for.
impl From<Name> for Kind {
    fn from(name: Name) -> Kind {
        match name {
            Name::Class(term) | Name::Datatype(term) => Kind::of(term),
            Name::Values(signed) | Name::Below(signed) | Name::Above(signed) => signed.into(),
        }
    }
}

impl English<'_> {
    /// Without complements at the top.
    pub fn plain(self, mut kind: Kind) -> Kind {
        while let Some((Keyword::ObjectComplementOf | Keyword::DataComplementOf, &[inner])) =
            self.notation.applied(kind.term)
        {
            kind = Kind { term: inner, negated: !kind.negated };
        }
        kind
    }

    /// The name of a class, a datatype or a restricted datatype, without an article.
    pub fn noun(self, kind: Kind) -> Option<String> {
        let kind = self.plain(kind);
        if kind.negated || kind.is_anything() || kind.term == vocabulary::NOTHING {
            return None;
        }
        match self.notation.applied(kind.term) {
            None => Some(self.notation.name(kind.term)),
            Some((Keyword::DatatypeRestriction, &[datatype, ref facets @ ..])) => {
                let facets =
                    facets.chunks_exact(2).map(|pair| self.notation.facet(pair[0], pair[1]));
                let facets = list(facets, "and");
                let with = if facets.starts_with(char::is_alphabetic) { "with " } else { "" };
                Some(format!("{} {with}{facets}", self.notation.name(datatype)))
            }
            Some(_) => None,
        }
    }

    pub fn predicate(self, kind: Kind, form: Form) -> String {
        use Keyword::*;
        let kind = self.plain(kind);
        let Kind { term, negated } = kind;
        let be = conjugate("is", form, negated);
        if let Some(noun) = self.noun(Kind::of(term)) {
            let noun =
                if form == Form::Many { format!("of type {noun}") } else { indefinite(&noun) };
            return format!("{be} {noun}");
        }
        if term == vocabulary::LITERAL {
            return format!("{be} a literal");
        }
        let Some((keyword, arguments)) = self.notation.applied(term) else {
            let what = if kind.is_anything() { "anything at all" } else { "in owl:Nothing" };
            return format!("{} {what}", conjugate("is", form, false));
        };
        if self.depth >= DEEPEST {
            return format!("{be} …");
        }
        let sort = if keyword.as_str().starts_with("Data") { Sort::Data } else { Sort::Object };
        let some = if negated { Quantity::AtMost(0) } else { Quantity::AtLeast(1) };
        let restriction = |property: Term, quantity: Quantity, filler: Kind| {
            self.restriction(&self.relation(property, sort), quantity, filler, form)
        };
        match (keyword, arguments) {
            (ObjectIntersectionOf | DataIntersectionOf, _) => {
                self.junction(arguments, true, negated, form)
            }
            (ObjectUnionOf | DataUnionOf, _) => self.junction(arguments, false, negated, form),
            (ObjectOneOf | DataOneOf, _) => {
                let names = arguments.iter().map(|&one| self.individual(one));
                match negated && arguments.len() > 1 {
                    true => {
                        format!("{} neither {}", conjugate("is", form, false), list(names, "nor"))
                    }
                    false => format!("{be} {}", list(names, "or")),
                }
            }
            (ObjectSomeValuesFrom | DataSomeValuesFrom, &[property, .., filler]) => {
                restriction(property, some, Kind::of(filler))
            }
            (ObjectAllValuesFrom | DataAllValuesFrom, &[property, .., filler]) => {
                let quantity = if negated { Quantity::AtLeast(1) } else { Quantity::Only };
                restriction(property, quantity, Kind { term: filler, negated })
            }
            (ObjectHasValue | DataHasValue, &[property, value]) => {
                self.relation(property, sort).to(&self.individual(value), sort, form, negated)
            }
            (ObjectHasSelf, &[property]) => {
                let property = match self.notation.applied(property) {
                    Some((ObjectInverseOf, &[inner])) => inner,
                    _ => property,
                };
                let itself = if form == Form::Many { "themselves" } else { "itself" };
                self.relation(property, sort).to(itself, sort, form, negated)
            }
            (_, &[number, property, ref filler @ ..]) => {
                let Node::Number(n) = self.notation.terms.node(number) else {
                    return format!("{be} {}", self.notation.dl(term));
                };
                let quantity = match (keyword, negated) {
                    (ObjectMinCardinality | DataMinCardinality, false) => Quantity::AtLeast(n),
                    (ObjectMinCardinality | DataMinCardinality, true) => match n.checked_sub(1) {
                        Some(fewer) => Quantity::AtMost(fewer),
                        None => return self.predicate(Kind::of(vocabulary::NOTHING), form),
                    },
                    (ObjectMaxCardinality | DataMaxCardinality, false) => Quantity::AtMost(n),
                    (ObjectMaxCardinality | DataMaxCardinality, true) => Quantity::AtLeast(n + 1),
                    (_, false) => Quantity::Exactly(n),
                    (_, true) => Quantity::NotExactly(n),
                };
                restriction(
                    property,
                    quantity,
                    filler.first().map_or(Kind::ANYTHING, |&f| Kind::of(f)),
                )
            }
            _ => format!("{be} {}", self.notation.dl(term)),
        }
    }

    /// "has at most 2 toppings of type Cheese", "eats a Sheep".
    pub fn restriction(
        self,
        relation: &Relation,
        quantity: Quantity,
        filler: Kind,
        form: Form,
    ) -> String {
        let filler = self.plain(filler);
        let none_allowed = filler.negated || filler.term == vocabulary::NOTHING;
        if quantity == Quantity::Only && none_allowed {
            return self.restriction(relation, Quantity::AtMost(0), filler.negated_if(true), form);
        }
        let (object, object_form) = self.things(relation.noun(), quantity, filler);
        relation.predicate(&object, object_form, form, matches!(quantity, Quantity::NotExactly(_)))
    }

    /// So many things of a kind, and whether they are one or many.
    pub fn things(self, noun: Option<&str>, quantity: Quantity, kind: Kind) -> (String, Form) {
        let (words, number) = match quantity {
            Quantity::AtLeast(1) => return (self.one(noun, kind, true), Form::One),
            Quantity::AtMost(0) | Quantity::Exactly(0) => {
                return (self.one(noun, kind, false), Form::One);
            }
            Quantity::Only => return (format!("only {}", self.many(noun, kind)), Form::Many),
            Quantity::AtLeast(number) => ("at least", number),
            Quantity::AtMost(number) => ("at most", number),
            Quantity::Exactly(number) | Quantity::NotExactly(number) => ("exactly", number),
        };
        match number {
            1 => (format!("{words} one {}", self.singular(noun, kind)), Form::One),
            _ => (format!("{words} {number} {}", self.many(noun, kind)), Form::Many),
        }
    }

    /// "toppings of type Cheese", "things that eat a Sheep".
    pub fn many(self, noun: Option<&str>, kind: Kind) -> String {
        format!("{}{}", plural(noun.unwrap_or("thing")), self.relative(kind, Form::Many))
    }

    /// "topping that is a Cheese", "Brain that is part of a Sheep", "thing that eats a Sheep".
    pub fn singular(self, noun: Option<&str>, kind: Kind) -> String {
        let headed = || self.headed(kind).filter(|_| noun.is_none());
        headed().unwrap_or_else(|| {
            format!("{}{}{}", noun.unwrap_or("thing"), self.tag(), self.relative(kind, Form::One))
        })
    }

    fn one(self, noun: Option<&str>, kind: Kind, exists: bool) -> String {
        let singular = self.singular(noun, kind);
        let unnamed = noun.is_none() && self.head(kind).is_none();
        match (exists, unnamed) {
            (true, true) => format!("some{singular}"),
            (false, true) => format!("no{singular}"),
            (true, false) => indefinite(&singular),
            (false, false) => format!("no {singular}"),
        }
    }

    /// The named class that a kind is, or is an intersection with.
    pub fn head(self, kind: Kind) -> Option<Term> {
        let kind = self.plain(kind);
        let named = |term: &Term| self.noun(Kind::of(*term)).is_some();
        match self.notation.applied(kind.term) {
            _ if kind.negated => None,
            Some((Keyword::ObjectIntersectionOf, members)) => members.iter().copied().find(named),
            _ => Some(kind.term).filter(named),
        }
    }

    fn headed(self, kind: Kind) -> Option<String> {
        let head = self.head(kind)?;
        let noun = self.noun(Kind::of(head))? + &self.tag();
        let mut rest = match self.notation.applied(self.plain(kind).term) {
            Some((Keyword::ObjectIntersectionOf, members)) => members.to_vec(),
            _ => Vec::new(),
        };
        rest.retain(|&member| member != head);
        if rest.is_empty() {
            return Some(noun);
        }
        let said = self.deeper().junction(&rest, true, false, Form::One);
        let clauses = match rest[..] {
            [_] => that(&said),
            _ => self.several_clauses(&rest, said, Form::One),
        };
        Some(format!("{noun} {clauses}"))
    }

    /// Says "that" before each conjunct, or the later ones would seem to be about the owner: "has no
    /// child that is a Doctor and that has a son". More deeply nested lists have brackets instead.
    fn several_clauses(self, conjuncts: &[Term], said: String, form: Form) -> String {
        if self.depth > 0 || conjuncts.iter().all(|&member| self.notation.is_iri(member)) {
            return format!("that {said}");
        }
        let inner = self.deeper().deeper();
        list(conjuncts.iter().map(|&member| that(&inner.predicate(Kind::of(member), form))), "and")
    }

    /// Empty for a kind that says nothing, else with a space in front.
    fn relative(self, kind: Kind, form: Form) -> String {
        use Keyword::*;
        if self.plain(kind).is_anything() {
            return String::new();
        }
        let predicate = self.deeper().predicate(kind, form);
        if let (Some((ObjectIntersectionOf, all @ [_, _, ..])), false) =
            (self.notation.applied(self.plain(kind).term), self.plain(kind).negated)
            && !all.iter().all(|&member| self.notation.is_iri(member))
        {
            return format!(" {}", self.several_clauses(all, predicate, form));
        }
        let members = match self.notation.applied(self.plain(kind).term) {
            Some((
                ObjectIntersectionOf | ObjectUnionOf | DataIntersectionOf | DataUnionOf,
                all,
            )) => all,
            _ => &[],
        };
        let is_simple = members.iter().all(|&member| self.notation.is_iri(member));
        match predicate.strip_prefix("are of type ") {
            _ if !is_simple => format!(" that {predicate}"),
            Some(types) => format!(" of type {types}"),
            None => format!(" {}", that(&predicate)),
        }
    }

    fn junction(self, members: &[Term], intersection: bool, negated: bool, form: Form) -> String {
        if let &[only] = members {
            return self.predicate(Kind { term: only, negated }, form);
        }
        let conjunction = if intersection != negated { "and" } else { "or" };
        let be = conjugate("is", form, false);
        let named = |&member: &Term| {
            self.notation.is_iri(member)
                && ![vocabulary::THING, vocabulary::NOTHING, vocabulary::LITERAL].contains(&member)
        };
        if members.iter().all(named) {
            let names = members.iter().map(|&member| self.notation.name(member));
            if form == Form::Many && !negated {
                return format!("{be} of type {}", list(names, conjunction));
            }
            let nouns = names.map(|name| indefinite(&name));
            return match (intersection, negated) {
                (true, true) => format!("{} {}", conjugate("is", form, true), all_of(nouns)),
                (false, true) => format!("{be} neither {}", list(nouns, "nor")),
                _ => format!("{be} {}", list(nouns, conjunction)),
            };
        }
        let inner = self.deeper();
        let said = members.iter().map(|&term| inner.predicate(Kind { term, negated }, form));
        let text = if members.len() <= 3 {
            predicates(said.collect(), conjunction)
        } else {
            list(said, conjunction)
        };
        // Brackets show where a nested list ends.
        if self.depth > 1 { format!("({text})") } else { text }
    }

    fn deeper(self) -> Self {
        English { depth: self.depth + 1, tag: None, ..self }
    }

    pub fn tagged(self, tag: Option<usize>) -> Self {
        English { tag, ..self }
    }

    fn tag(self) -> String {
        self.tag.map(|number| format!(" (#{number})")).unwrap_or_default()
    }

    /// An individual, a literal or a rule's variable.
    pub fn individual(self, term: Term) -> String {
        match self.notation.terms.node(term) {
            Node::Anonymous { label, scope: owl_lsp_terms::Scope::QUESTION } => label.to_owned(),
            _ => self.notation.name(term),
        }
    }
}

/// A relative clause: "that eats a Sheep", and "that an Owl catches" for an inverse.
fn that(predicate: &str) -> String {
    let inverse = predicate.strip_prefix("is something that ");
    format!("that {}", inverse.or(predicate.strip_prefix("are things that ")).unwrap_or(predicate))
}
