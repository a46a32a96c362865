//! What a file holds, and where, in whichever syntax it is.

use std::sync::LazyLock;

use owl_lsp_readers::functional::read_statements;
use owl_lsp_readers::reading::{EntityKinds, Header, Statement};
use owl_lsp_readers::writing::OntologyDocument;
use owl_lsp_syntax::{ItemId, ItemKind, ParsedText, Prefixes, Problem, Span, Text};
use owl_lsp_terms::{Keyword, Term, Terms};

use super::functional::FunctionalText;
use super::indexed::KindTable;
use super::statements::StatementText;
use super::target::IndexTarget;
use crate::index::{LocalNames, MentionIndex};

pub(super) enum FileContent {
    Functional(Box<FunctionalText>),
    Statements(Box<StatementText>),
}

/// An IRI in one place of the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WrittenName {
    pub span: Span,
    pub entity: Term,
    /// Of several items that share the place, as the clauses of a frame share its subject, one.
    pub item: ItemId,
}

use FileContent::{Functional, Statements};

impl FileContent {
    pub fn functional(&self) -> Option<&FunctionalText> {
        if let Functional(functional) = self { Some(functional) } else { None }
    }

    pub fn statements(&self) -> Option<&StatementText> {
        if let Statements(statements) = self { Some(statements) } else { None }
    }

    pub fn statements_mut(&mut self) -> Option<&mut StatementText> {
        if let Statements(statements) = self { Some(statements) } else { None }
    }

    pub fn text(&self) -> &Text {
        match self {
            Functional(it) => it.parsed.text(),
            Statements(it) => &it.text,
        }
    }

    pub fn parsed(&self) -> &ParsedText {
        static NO_ITEMS: LazyLock<ParsedText> = LazyLock::new(ParsedText::default);
        self.functional().map_or_else(|| &*NO_ITEMS, |it| &it.parsed)
    }

    pub fn prefixes(&self) -> &Prefixes {
        match self {
            Functional(it) => &it.prefixes,
            Statements(it) => &it.preamble.prefixes,
        }
    }

    pub fn header(&self) -> &Header {
        match self {
            Functional(it) => &it.header,
            Statements(it) => &it.header,
        }
    }

    #[inline]
    pub fn index(&self) -> &MentionIndex {
        match self {
            Functional(it) => &it.index,
            Statements(it) => &it.indexed.index,
        }
    }

    pub fn take_index(&mut self) -> MentionIndex {
        match self {
            Functional(it) => std::mem::take(&mut it.index),
            Statements(it) => std::mem::take(&mut it.indexed.index),
        }
    }

    pub fn local_names(&self, terms: &Terms) -> &LocalNames {
        match self {
            Functional(it) => it.local_names(),
            Statements(it) => {
                it.indexed.local_names.get_or_init(|| self.index().local_names(terms))
            }
        }
    }

    /// In the order of the text, or in that of the reader.
    pub fn items(&self) -> impl Iterator<Item = ItemId> {
        let statements = self.statements().into_iter().flat_map(|it| it.indexed.statements.items());
        self.parsed().items().chain(statements)
    }

    pub fn document(&self, target: &IndexTarget) -> OntologyDocument {
        let (imports, prefixes) = (self.header().imports.clone(), self.prefixes().clone());
        let (iri, version, statements) = match self {
            Functional(it) => {
                let text = self.text().slice(Span::new(0, self.text().len()));
                let reading = read_statements(&text, &prefixes, &target.terms, target.scope);
                let mut iris = it.header.iris.iter().cloned();
                (iris.next(), iris.next(), reading.statements.iter().map(Into::into).collect())
            }
            Statements(it) => {
                let id = it.preamble.ontologies.first().cloned().unwrap_or_default();
                let all = &it.indexed.statements;
                let statement = |item| Statement { span: all.span(item), ..all.get(item) }.into();
                (id.iri, id.version, all.items().map(statement).collect())
            }
        };
        OntologyDocument { iri, version, imports, prefixes, statements }
    }

    pub fn problems(&self) -> Vec<Problem> {
        match self {
            Functional(it) => it.problems(),
            Statements(it) => it.problems(),
        }
    }

    pub fn span(&self, item: ItemId) -> Span {
        match self {
            Functional(it) => it.parsed.span(item),
            Statements(it) => it.within_text(it.indexed.statements.span(item)),
        }
    }

    /// The first line of the ontology's header, else of the file.
    pub fn header_span(&self) -> Span {
        let header = match self {
            Functional(it) => {
                it.header_items(Keyword::Ontology).first().map(|&item| self.span(item))
            }
            Statements(it) => it.preamble.ontologies.first().map(|id| it.within_text(id.span)),
        };
        let span = header.unwrap_or_else(|| self.text().line_span(0));
        let line = self.text().line_span(self.text().line_of(span.start));
        Span::new(span.start, span.end.min(line.end).max(span.start))
    }

    /// Of the import at this position of the header.
    pub fn import_span(&self, position: usize) -> Span {
        match self {
            Functional(it) => self.span(it.import_items[position]),
            Statements(it) => it.within_text(it.preamble.imports[position].span),
        }
    }

    pub fn spans_of(&self, item: ItemId, part: Term) -> Vec<Span> {
        let mut spans = Vec::new();
        match self {
            Functional(it) => it.visit_occurrences(item, part, |node| spans.push(node.span())),
            Statements(it) if it.axiom(item) == part => spans.push(self.span(item)),
            Statements(it) => {
                let found = it.indexed.statements.occurrences(item).filter(|it| it.0 == part);
                spans.extend(found.map(|(_, span)| it.within_text(span)));
            }
        }
        spans
    }

    pub fn name_spans(&self, item: ItemId, entity: Term, terms: &Terms) -> Vec<Span> {
        let mut spans: Vec<Span> = match self {
            Functional(it) => {
                let names = it.parsed.names_in(item).into_iter();
                let is_entity =
                    |written: &str| it.prefixes.expand(written).as_deref() == terms.iri_of(entity);
                names.filter(|(_, written)| is_entity(written)).map(|(span, _)| span).collect()
            }
            Statements(it) => {
                let names = it.indexed.statements.with_further_names(item);
                names
                    .filter(|name| name.0 == entity)
                    .map(|(_, span)| it.within_text(span))
                    .collect()
            }
        };
        spans.sort_unstable();
        spans.dedup();
        spans
    }

    pub fn names_within(&self, span: Span, terms: &Terms) -> Vec<WrittenName> {
        let mut names = Vec::new();
        let mut add = |place: Span, entity: &dyn Fn() -> Option<Term>, item| {
            if place.start <= span.end && span.start <= place.end {
                names.extend(entity().map(|entity| WrittenName { span: place, entity, item }));
            }
        };
        match self {
            Functional(it) => {
                let has_names =
                    |&item: &ItemId| it.parsed.kind(item) != ItemKind::Parsed(Keyword::Prefix);
                for item in it.parsed.items_in(span).filter(has_names) {
                    for (place, written) in it.parsed.names_in(item) {
                        add(place, &|| terms.find_iri(&it.prefixes.expand(&written)?), item);
                    }
                }
            }
            Statements(it) => {
                for item in it.items_near(span) {
                    for (term, place) in it.indexed.statements.with_further_names(item) {
                        add(place, &|| terms.iri_of(term).map(|_| term), item);
                    }
                }
            }
        }
        names.sort_by_key(|name| (name.span, name.entity));
        names.dedup_by_key(|name| name.span);
        names
    }

    pub fn assertion(&self, item: ItemId, terms: &Terms) -> Option<[Term; 3]> {
        match self {
            Functional(it) => {
                let tree = it.parsed.tree(item)?;
                tree.root().keyword().filter(|&keyword| keyword == Keyword::AnnotationAssertion)?;
                let mut parts = tree.root().arguments().map(|node| it.lowering().term(node));
                Some([parts.next()??, parts.next()??, parts.next()??])
            }
            Statements(it) => match terms.applied(it.axiom(item))? {
                (Keyword::AnnotationAssertion, parts) => parts.try_into().ok(),
                _ => None,
            },
        }
    }

    pub fn kinds_shown(&self, iri: Term) -> EntityKinds {
        match self {
            Functional(it) => it.index.kinds_shown(iri),
            Statements(it) => it.kinds.get(&iri).copied().unwrap_or_default(),
        }
    }

    pub fn add_kinds_shown(&self, table: &mut KindTable) {
        let add = |iri| {
            let kinds = table.entry(iri).or_default();
            *kinds = kinds.union(self.kinds_shown(iri));
        };
        match self {
            Functional(it) => it.index.entities().for_each(add),
            Statements(it) => it.kinds.keys().copied().for_each(add),
        }
    }
}
