//! The store of interned IRIs, literals, expressions and axioms.
//!
//! Equal structure gives an equal [`Term`], so an axiom keeps its identity when it is moved,
//! reformatted or annotated. The store only grows, and reading it takes no lock, so the reasoner
//! reads while the editor adds.

use std::hash::BuildHasher;
use std::sync::{Mutex, PoisonError};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use crate::grammar::{Parameters, takes_several_data_properties};
use crate::{Category, EntityKind, Keyword, Node, Scope, Term, vocabulary};

enum Stored {
    Iri(Box<str>),
    Anonymous(Box<str>, Scope),
    Literal(Box<StoredLiteral>),
    Number(u64),
    Apply(Keyword, SmallVec<[Term; 4]>),
}

struct StoredLiteral {
    lexical: Box<str>,
    datatype: Term,
    language: Box<str>,
}

impl Stored {
    #[inline]
    fn node(&self) -> Node<'_> {
        match self {
            Stored::Iri(iri) => Node::Iri(iri),
            Stored::Anonymous(label, scope) => Node::Anonymous { label, scope: *scope },
            Stored::Literal(literal) => Node::Literal {
                lexical: &literal.lexical,
                datatype: literal.datatype,
                language: &literal.language,
            },
            Stored::Number(number) => Node::Number(*number),
            Stored::Apply(keyword, arguments) => Node::Apply(*keyword, arguments),
        }
    }

    fn parts_mut(&mut self) -> &mut [Term] {
        match self {
            Stored::Literal(literal) => std::slice::from_mut(&mut literal.datatype),
            Stored::Apply(_, arguments) => arguments,
            Stored::Iri(_) | Stored::Anonymous(..) | Stored::Number(_) => &mut [],
        }
    }
}

/// Keeping the hash spares reading the terms again when the table grows.
#[derive(Clone, Copy)]
struct HashedTerm {
    hash: u32,
    term: Term,
}

pub struct Terms {
    stored: boxcar::Vec<Stored>,
    table: Mutex<HashTable<HashedTerm>>,
}

impl Default for Terms {
    fn default() -> Terms {
        Terms::with_capacity(0)
    }
}

impl Terms {
    pub fn with_capacity(count: usize) -> Terms {
        let table = Mutex::new(HashTable::with_capacity(count));
        let terms = Terms { stored: boxcar::Vec::new(), table };
        for iri in vocabulary::IRIS {
            terms.iri(iri);
        }
        terms
    }

    #[inline]
    pub fn node(&self, term: Term) -> Node<'_> {
        self.stored[term.index()].node()
    }

    pub fn intern(&self, node: Node<'_>) -> Term {
        let hash = short_hash(node);
        let mut table = self.table.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(term) = self.find_in(&table, hash, node) {
            return term;
        }
        let term = Term::from_index(self.stored.push(match node {
            Node::Iri(iri) => Stored::Iri(iri.into()),
            Node::Anonymous { label, scope } => Stored::Anonymous(label.into(), scope),
            Node::Literal { lexical, datatype, language } => {
                Stored::Literal(Box::new(StoredLiteral {
                    lexical: lexical.into(),
                    datatype,
                    language: language.into(),
                }))
            }
            Node::Number(number) => Stored::Number(number),
            Node::Apply(keyword, arguments) => Stored::Apply(keyword, arguments.into()),
        }));
        table.insert_unique(spread(hash), HashedTerm { hash, term }, |entry| spread(entry.hash));
        term
    }

    #[inline]
    pub fn iri(&self, iri: &str) -> Term {
        self.intern(Node::Iri(iri))
    }

    #[inline]
    pub fn apply(&self, keyword: Keyword, arguments: &[Term]) -> Term {
        self.intern(Node::Apply(keyword, arguments))
    }

    /// The term of `node`, if it was ever interned.
    pub fn find(&self, node: Node<'_>) -> Option<Term> {
        let table = self.table.lock().unwrap_or_else(PoisonError::into_inner);
        self.find_in(&table, short_hash(node), node)
    }

    fn find_in(&self, table: &HashTable<HashedTerm>, hash: u32, node: Node) -> Option<Term> {
        let found =
            table.find(spread(hash), |entry| entry.hash == hash && self.node(entry.term) == node);
        found.map(|entry| entry.term)
    }

    pub fn find_iri(&self, iri: &str) -> Option<Term> {
        self.find(Node::Iri(iri))
    }

    #[inline]
    pub fn iri_of(&self, term: Term) -> Option<&str> {
        match self.node(term) {
            Node::Iri(iri) => Some(iri),
            _ => None,
        }
    }

    #[inline]
    pub fn applied(&self, term: Term) -> Option<(Keyword, &[Term])> {
        match self.node(term) {
            Node::Apply(keyword, arguments) => Some((keyword, arguments)),
            _ => None,
        }
    }

    /// One more than the highest index. The built-in IRIs are always there.
    #[expect(clippy::len_without_is_empty)]
    pub fn len(&self) -> usize {
        self.stored.count()
    }

    /// Interns all of `other`, and returns the term here for each of its indices.
    pub fn absorb(&self, other: Terms) -> Vec<Term> {
        let mut table = self.table.lock().unwrap_or_else(PoisonError::into_inner);
        let (first_new, mut here) = (self.len(), Vec::<Term>::with_capacity(other.len()));
        // The terms of `other` differ, so the new ones are entered last, where cache misses overlap.
        let mut entries = Vec::with_capacity(other.len());
        drop(other.table);
        for mut stored in other.stored {
            let parts = stored.parts_mut();
            parts.iter_mut().for_each(|part| *part = here[part.index()]);
            let may_be_known = parts.iter().all(|part| part.index() < first_new);
            let hash = short_hash(stored.node());
            let known = may_be_known.then(|| self.find_in(&table, hash, stored.node())).flatten();
            here.push(known.unwrap_or_else(|| {
                let term = Term::from_index(self.stored.push(stored));
                entries.push(HashedTerm { hash, term });
                term
            }));
        }
        table.reserve(entries.len(), |entry| spread(entry.hash));
        for entry in entries {
            table.insert_unique(spread(entry.hash), entry, |entry| spread(entry.hash));
        }
        here
    }
}

// Walking a term's structure: its entities and its leaves.
impl Terms {
    /// Visits each named entity of an axiom or a class expression, in the written order.
    pub fn for_each_entity(&self, term: Term, visit: &mut impl FnMut(Term, EntityKind)) {
        self.for_each_iri(term, Category::ClassExpression, &mut |iri, category| {
            if let Some(kind) = category.entity_kind() {
                visit(iri, kind);
            }
        });
    }

    /// Visits each IRI of a term that stands as a `category`, with what is expected at its place.
    pub fn for_each_iri(
        &self,
        term: Term,
        category: Category,
        visit: &mut impl FnMut(Term, Category),
    ) {
        match self.node(term) {
            Node::Iri(_) => visit(term, category),
            Node::Literal { datatype, .. } => visit(datatype, Category::Datatype),
            Node::Anonymous { .. } | Node::Number(_) => {}
            Node::Apply(keyword, arguments) => {
                let parameters = Parameters::of(keyword, category);
                for (index, &argument) in arguments.iter().enumerate() {
                    let place = match takes_several_data_properties(keyword) {
                        true => usize::from(index + 1 == arguments.len()),
                        false => index,
                    };
                    if let Some(category) = parameters.argument(place) {
                        self.for_each_iri(argument, category, visit);
                    }
                }
            }
        }
    }

    /// Whether the reasoner needs this axiom: it is logical, or declares a class or an individual.
    pub fn is_for_reasoner(&self, axiom: Term) -> bool {
        match self.applied(axiom) {
            Some((Keyword::Declaration, &[entity])) => {
                matches!(self.applied(entity), Some((Keyword::Class | Keyword::NamedIndividual, _)))
            }
            Some((keyword, _)) => keyword.is_logical_axiom(),
            None => false,
        }
    }

    /// Visits the IRIs, anonymous individuals, literals and numbers of a term.
    pub fn for_each_leaf(&self, term: Term, visit: &mut impl FnMut(Term)) {
        match self.node(term) {
            Node::Apply(_, arguments) => {
                arguments.iter().for_each(|&argument| self.for_each_leaf(argument, visit))
            }
            _ => visit(term),
        }
    }

    pub fn any_leaf(&self, term: Term, is_wanted: impl Fn(Term) -> bool) -> bool {
        let mut found = false;
        self.for_each_leaf(term, &mut |leaf| found |= is_wanted(leaf));
        found
    }

    pub fn mentions(&self, term: Term, leaf: Term) -> bool {
        self.any_leaf(term, |it| it == leaf)
    }
}

fn short_hash(node: Node) -> u32 {
    let hash = FxBuildHasher.hash_one(node);
    (hash ^ (hash >> 32)) as u32
}

/// The table takes its bucket from the low bits and its tag from the high ones.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
