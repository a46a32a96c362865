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

use crate::{Keyword, Node, Scope, Term, vocabulary};

enum Stored {
    Iri(Box<str>),
    Anonymous(Box<str>, Scope),
    Literal(Box<(Box<str>, Term, Box<str>)>),
    Number(u64),
    Apply(Keyword, SmallVec<[Term; 4]>),
}

impl Stored {
    #[inline]
    fn node(&self) -> Node<'_> {
        match self {
            Stored::Iri(iri) => Node::Iri(iri),
            Stored::Anonymous(label, scope) => Node::Anonymous { label, scope: *scope },
            Stored::Literal(parts) => {
                Node::Literal { lexical: &parts.0, datatype: parts.1, language: &parts.2 }
            }
            Stored::Number(number) => Node::Number(*number),
            Stored::Apply(keyword, arguments) => Node::Apply(*keyword, arguments),
        }
    }

    fn parts_mut(&mut self) -> &mut [Term] {
        match self {
            Stored::Literal(parts) => std::slice::from_mut(&mut parts.1),
            Stored::Apply(_, arguments) => arguments,
            Stored::Iri(_) | Stored::Anonymous(..) | Stored::Number(_) => &mut [],
        }
    }
}

pub struct Terms {
    stored: boxcar::Vec<Stored>,
    /// Each term with its hash, so that growing the table does not read the terms again.
    table: Mutex<HashTable<(u32, Term)>>,
}

impl Default for Terms {
    fn default() -> Terms {
        let terms = Terms { stored: boxcar::Vec::new(), table: Mutex::default() };
        for iri in vocabulary::IRIS {
            terms.iri(iri);
        }
        terms
    }
}

impl Terms {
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
                Stored::Literal(Box::new((lexical.into(), datatype, language.into())))
            }
            Node::Number(number) => Stored::Number(number),
            Node::Apply(keyword, arguments) => Stored::Apply(keyword, arguments.into()),
        }));
        table.insert_unique(spread(hash), (hash, term), |&(hash, _)| spread(hash));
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

    fn find_in(&self, table: &HashTable<(u32, Term)>, hash: u32, node: Node) -> Option<Term> {
        let found = table.find(spread(hash), |entry| entry.0 == hash && self.node(entry.1) == node);
        found.map(|entry| entry.1)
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
                entries.push((hash, term));
                term
            }));
        }
        table.reserve(entries.len(), |&(hash, _)| spread(hash));
        for entry in entries {
            table.insert_unique(spread(entry.0), entry, |&(hash, _)| spread(hash));
        }
        here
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
