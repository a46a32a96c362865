//! The names that a supposition makes up.

use std::cell::RefCell;

use owl_lsp_terms::{Node, Scope, Term, Terms};

/// The namespace of the made-up IRIs.
pub const NAMESPACE: &str = "urn:owl-lsp:supposed#";

pub fn iri(terms: &Terms, name: &str) -> Term {
    terms.iri(&format!("{NAMESPACE}{name}"))
}

/// Makes up names and keeps a list of them, so that the checker can see that they are fresh.
pub(super) struct NameSupply<'a> {
    pub terms: &'a Terms,
    made_up: RefCell<Vec<Term>>,
}

impl<'a> NameSupply<'a> {
    pub fn new(terms: &'a Terms) -> Self {
        NameSupply { terms, made_up: RefCell::default() }
    }

    /// Sorted, and each once.
    pub fn into_list(self) -> Vec<Term> {
        let mut names = self.made_up.into_inner();
        names.sort_unstable();
        names.dedup();
        names
    }

    fn note(&self, name: Term) -> Term {
        self.made_up.borrow_mut().push(name);
        name
    }

    /// An anonymous individual, which may be any object.
    pub fn anonymous(&self, number: usize) -> Term {
        let label = ["it", "other", "third"]
            .get(number)
            .map_or_else(|| format!("other{number}"), |label| label.to_string());
        self.note(self.terms.intern(Node::Anonymous { label: &label, scope: Scope::SUPPOSED }))
    }

    /// A named individual, to which keys and rules apply.
    pub fn named(&self, name: &str) -> Term {
        self.note(iri(self.terms, name))
    }

    /// A literal of an opaque datatype, which may be any value. The list gets the datatype.
    pub fn value(&self, lexical: &str) -> Term {
        let datatype = self.note(iri(self.terms, "value"));
        self.terms.intern(Node::Literal { lexical, datatype, language: "" })
    }

    /// A data property, through which an assertion can say that a data range has a value.
    pub fn data_property(&self) -> Term {
        self.note(iri(self.terms, "has"))
    }
}
