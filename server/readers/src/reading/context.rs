//! Where a reader's terms go, and how long it may take.

use std::cell::Cell;

use owl_lsp_terms::{Node, Scope, Term, Terms, vocabulary};

/// Reading was asked to stop. A reader then returns what it has, and its caller reports that.
#[derive(Clone, Copy, Debug)]
pub struct Stopped;

/// Each needs more to be kept than the one before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum ReadingPurpose {
    #[default]
    Batch,
    /// The statements get their further names.
    Browsing,
    /// Where the syntax allows it, an edit can be read without the rest of the text.
    Editing,
}

pub struct ReadContext<'a> {
    pub terms: &'a Terms,
    /// Of the file's anonymous individuals.
    pub scope: Scope,
    /// The absolute IRI against which relative ones are resolved.
    pub base: &'a str,
    purpose: ReadingPurpose,
    should_stop: &'a dyn Fn() -> bool,
    steps: Cell<u32>,
    is_stopped: Cell<bool>,
}

impl<'a> ReadContext<'a> {
    pub fn new(
        terms: &'a Terms,
        scope: Scope,
        base: &'a str,
        should_stop: &'a dyn Fn() -> bool,
    ) -> Self {
        ReadContext {
            terms,
            scope,
            base,
            purpose: ReadingPurpose::Batch,
            should_stop,
            steps: Cell::new(0),
            is_stopped: Cell::new(false),
        }
    }

    pub fn with_purpose(self, purpose: ReadingPurpose) -> Self {
        ReadContext { purpose, ..self }
    }

    #[inline]
    pub fn expects_edits(&self) -> bool {
        self.purpose == ReadingPurpose::Editing
    }

    /// Whether `term` is to be kept as one of a statement's further names.
    #[inline]
    pub fn is_further_name(&self, term: Term) -> bool {
        self.purpose >= ReadingPurpose::Browsing && self.terms.iri_of(term).is_some()
    }

    /// To be called for each statement, triple or element. It is cheap.
    #[inline]
    pub fn poll(&self) -> Result<(), Stopped> {
        const STEPS_BETWEEN_LOOKS: u32 = 1024;
        self.steps.set(self.steps.get().wrapping_add(1));
        if self.steps.get().is_multiple_of(STEPS_BETWEEN_LOOKS) && (self.should_stop)() {
            self.is_stopped.set(true);
        }
        if self.is_stopped.get() { Err(Stopped) } else { Ok(()) }
    }

    /// Whether some of the text may be unread.
    pub fn was_stopped(&self) -> bool {
        self.is_stopped.get()
    }

    /// `label` has no `_:`.
    pub fn anonymous(&self, label: &str) -> Term {
        self.terms.intern(Node::Anonymous { label, scope: self.scope })
    }

    /// A literal with a datatype, as the functional syntax reads `"lexical"^^datatype`.
    pub fn typed_literal(&self, lexical: &str, datatype: Term) -> Term {
        if datatype != vocabulary::PLAIN_LITERAL {
            return self.terms.intern(Node::Literal { lexical, datatype, language: "" });
        }
        // Older tools leave out the `@` that this datatype demands.
        let (lexical, language) = lexical.rsplit_once('@').unwrap_or((lexical, ""));
        self.string_literal(lexical, language)
    }

    /// `language` may be empty.
    pub fn string_literal(&self, lexical: &str, language: &str) -> Term {
        let datatype =
            if language.is_empty() { vocabulary::STRING } else { vocabulary::PLAIN_LITERAL };
        let language = &language.to_ascii_lowercase();
        self.terms.intern(Node::Literal { lexical, datatype, language })
    }
}
