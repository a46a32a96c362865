//! A file's axioms, each with its annotations and with the place of each of its parts.
//!
//! An annotation is the term `Annotation(its own annotations… property value)`. An annotation of
//! the ontology is a statement whose axiom is such a term, without its own annotations.

use owl_lsp_syntax::Span;
use owl_lsp_terms::Term;

/// Half the size of a [`Span`]. No file is larger than it can address.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CompactSpan {
    pub start: u32,
    pub end: u32,
}

impl From<Span> for CompactSpan {
    fn from(span: Span) -> CompactSpan {
        CompactSpan { start: span.start as u32, end: span.end as u32 }
    }
}

impl From<CompactSpan> for Span {
    fn from(span: CompactSpan) -> Span {
        Span::new(span.start as usize, span.end as usize)
    }
}

/// Where a name, a literal or a subexpression is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    pub term: Term,
    pub span: CompactSpan,
}

#[derive(Clone, Copy, Debug)]
pub struct Statement<'a> {
    /// The very term that the functional syntax gives for it.
    pub axiom: Term,
    pub annotations: &'a [Term],
    /// The triple, clause, element or list entry that states it.
    pub span: Span,
    /// Of the axiom's parts, without its annotations. They may lie outside `span`, as the subject
    /// of a frame does. A part that is only implied has none.
    pub occurrences: &'a [Occurrence],
    /// The names in its annotations, and in an `owl:Axiom` node that repeats it.
    pub further_names: &'a [Occurrence],
}

/// Where a statement's lists end. They start where those of the one before it end.
#[derive(Clone, Copy)]
struct StatementRecord {
    axiom: Term,
    span: CompactSpan,
    annotations_end: u32,
    /// They follow its occurrences, in the same list.
    further_names_start: u32,
    occurrences_end: u32,
}

/// A reader notes the occurrences of the next statement as it meets them, and then pushes that
/// statement or discards them.
#[derive(Default)]
pub struct Statements {
    records: Vec<StatementRecord>,
    annotations: Vec<Term>,
    occurrences: Vec<Occurrence>,
    next_further_names: Vec<Occurrence>,
}

impl Statements {
    /// Returns `term`.
    #[inline]
    pub fn note(&mut self, term: Term, span: impl Into<CompactSpan>) -> Term {
        self.occurrences.push(Occurrence { term, span: span.into() });
        term
    }

    pub fn note_further_names(&mut self, names: impl IntoIterator<Item = Occurrence>) {
        self.next_further_names.extend(names);
    }

    /// Forgets what was noted since the last statement.
    pub fn discard_notes(&mut self) {
        self.next_further_names.clear();
        self.occurrences.truncate(self.records.last().map_or(0, |it| it.occurrences_end as usize));
    }

    #[inline]
    pub fn push(&mut self, axiom: Term, annotations: &[Term], span: impl Into<CompactSpan>) {
        self.annotations.extend_from_slice(annotations);
        let further_names_start = self.occurrences.len() as u32;
        if !self.next_further_names.is_empty() {
            self.occurrences.append(&mut self.next_further_names);
        }
        self.records.push(StatementRecord {
            axiom,
            span: span.into(),
            annotations_end: self.annotations.len() as u32,
            further_names_start,
            occurrences_end: self.occurrences.len() as u32,
        });
    }

    /// Pushes a copy of `statement` with other places.
    pub fn push_moved(&mut self, statement: Statement, moved: impl Fn(Span) -> Span) {
        let copy = |it: &Occurrence| Occurrence { span: moved(it.span.into()).into(), ..*it };
        self.occurrences.extend(statement.occurrences.iter().map(copy));
        self.note_further_names(statement.further_names.iter().map(copy));
        self.push(statement.axiom, statement.annotations, moved(statement.span));
    }

    /// A statement's span, and its occurrences with its further names.
    pub fn places_mut(&mut self, index: usize) -> (&mut CompactSpan, &mut [Occurrence]) {
        let start = index.checked_sub(1).map_or(0, |it| self.records[it].occurrences_end);
        let record = &mut self.records[index];
        (&mut record.span, &mut self.occurrences[start as usize..record.occurrences_end as usize])
    }

    pub fn len(&self) -> usize {
        self.records.len()
    }

    pub fn is_empty(&self) -> bool {
        self.records.is_empty()
    }

    pub fn get(&self, index: usize) -> Statement<'_> {
        let record = self.records[index];
        let previous = index.checked_sub(1).map(|previous| self.records[previous]);
        let annotations = previous.map_or(0, |it| it.annotations_end)..record.annotations_end;
        let occurrences = previous.map_or(0, |it| it.occurrences_end)..record.further_names_start;
        Statement {
            axiom: record.axiom,
            annotations: &self.annotations[annotations.start as usize..annotations.end as usize],
            span: record.span.into(),
            occurrences: &self.occurrences[occurrences.start as usize..occurrences.end as usize],
            further_names: &self.occurrences
                [occurrences.end as usize..record.occurrences_end as usize],
        }
    }

    /// In the order in which they were pushed, which need not be that of the text.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Statement<'_>> {
        (0..self.len()).map(|index| self.get(index))
    }
}
