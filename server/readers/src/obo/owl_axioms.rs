//! The header's `owl-axioms`: functional syntax inside OBO's escapes.

use owl_lsp_syntax::{
    ItemKind, Prefixes, Problem, ProblemKind, ProblemSeverity, ScannedItem, Scanner, Span,
    SyntaxNode,
};
use owl_lsp_terms::{Keyword, Term, Terms};

use super::ids::{OBO, OBO_IN_OWL};
use super::stanzas::Stanza;
use super::tags::OboTag;
use super::values::{escaped, syntax_error};
use crate::functional::{Lowering, unknown_prefix};
use crate::reading::{ImportDeclaration, Preamble, ReadContext, Reading, check_namespace_length};

/// The clauses are read as one text, so an axiom may run over several.
pub fn read_owl_axioms(
    text: &str,
    header: &Stanza,
    context: &ReadContext,
    preamble: &mut Preamble,
    reading: &mut Reading,
) {
    let mut embedded = EmbeddedText::default();
    header.lines_with(OboTag::OwlAxioms).for_each(|line| embedded.append(text, line.value));
    let mut prefixes = preamble.prefixes.clone();
    for (name, iri) in [("", OBO), ("oboInOwl", OBO_IN_OWL), ("dc", DUBLIN_CORE)] {
        if prefixes.get(name).is_none() {
            prefixes.insert(name, iri);
        }
    }
    let imports = &mut preamble.imports;
    EmbeddedReader { embedded: &embedded, context, prefixes, imports, reading }.read();
}

pub const DUBLIN_CORE: &str = "http://purl.org/dc/elements/1.1/";

/// The functional syntax without OBO's escapes, and the way back to the file's offsets.
#[derive(Default)]
pub struct EmbeddedText {
    pub text: String,
    /// One for each clause and each escape.
    anchors: Vec<EmbeddedOffset>,
    state: FunctionalState,
}

struct EmbeddedOffset {
    embedded: usize,
    in_file: usize,
}

/// Writers leave `!` unescaped, so it starts an OBO comment only between tokens.
#[derive(Clone, Copy, Default, PartialEq)]
enum FunctionalState {
    #[default]
    BetweenTokens,
    InIri,
    InString,
    AfterBackslash,
    InComment,
}

impl FunctionalState {
    fn after(self, character: char) -> FunctionalState {
        use FunctionalState::*;
        match (self, character) {
            (BetweenTokens, '<') => InIri,
            (BetweenTokens, '#') => InComment,
            (BetweenTokens, '"') | (AfterBackslash, _) => InString,
            (InString, '\\') => AfterBackslash,
            (InString, '"') | (InIri, '>' | '\n') | (InComment, '\n') => BetweenTokens,
            _ => self,
        }
    }
}

impl EmbeddedText {
    pub fn append(&mut self, file: &str, value: Span) {
        self.anchor(value.start);
        let mut characters = file[value.range()].chars();
        while let Some(character) = characters.next() {
            match character {
                '!' if self.state == FunctionalState::BetweenTokens => break,
                '\\' | '\n' => {
                    let meant = (character == '\\').then(|| characters.next().and_then(escaped));
                    meant.flatten().into_iter().for_each(|meant| self.push(meant));
                    self.anchor(value.end - characters.as_str().len());
                }
                plain => self.push(plain),
            }
        }
        self.push('\n');
        self.anchor(value.end);
    }

    fn push(&mut self, character: char) {
        self.state = self.state.after(character);
        self.text.push(character);
    }

    fn anchor(&mut self, in_file: usize) {
        self.anchors.push(EmbeddedOffset { embedded: self.text.len(), in_file });
    }

    pub fn span_in_file(&self, span: Span) -> Span {
        let in_file = |offset| {
            let anchor =
                &self.anchors[self.anchors.partition_point(|it| it.embedded <= offset) - 1];
            anchor.in_file + offset - anchor.embedded
        };
        Span::new(in_file(span.start), in_file(span.end))
    }
}

struct EmbeddedReader<'a> {
    embedded: &'a EmbeddedText,
    context: &'a ReadContext<'a>,
    prefixes: Prefixes,
    imports: &'a mut Vec<ImportDeclaration>,
    reading: &'a mut Reading,
}

impl EmbeddedReader<'_> {
    fn read(&mut self) {
        let mut scanner = Scanner::new(&self.embedded.text, 0, 0);
        let mut open_ontology = None;
        while let Some(item) = scanner.next_item() {
            if self.context.poll().is_err() {
                return;
            }
            let mut fault = None;
            match (item.kind, scanner.root()) {
                (
                    ItemKind::Parsed(Keyword::Ontology) | ItemKind::Broken(Some(Keyword::Ontology)),
                    _,
                ) => {
                    open_ontology = Some(item.span);
                }
                (ItemKind::Close, _) if open_ontology.take().is_none() => {
                    fault = Some(syntax_error(item.span, "this `)` closes nothing"));
                }
                (ItemKind::Parsed(keyword), Some(root)) => fault = self.item(keyword, root).err(),
                _ => {}
            }
            for problem in item.problems.iter().cloned().chain(fault) {
                let is_harmless = problem.kind != ProblemKind::Limit && self.only_annotates(&item);
                self.report(match is_harmless {
                    true => {
                        Problem { severity: ProblemSeverity::Warning, incomplete: false, ..problem }
                    }
                    false => problem,
                });
            }
        }
        if let Some(span) = open_ontology {
            self.report(syntax_error(span, "this `Ontology(` is never closed"));
        }
    }

    fn report(&mut self, problem: Problem) {
        let (kind, span) = (problem.kind, self.embedded.span_in_file(problem.span));
        // As OBO, the clause is well-formed.
        let problem = match problem.incomplete && kind != ProblemKind::Limit {
            true => Problem::unmapped(span, problem.message),
            false => Problem { span, ..problem },
        };
        match kind {
            ProblemKind::Syntax | ProblemKind::Limit => self.reading.problems.add(problem),
            _ => self.reading.problems.add_once(&problem.message.clone(), problem),
        }
    }

    /// A broken annotation may have swallowed the axiom after it.
    fn only_annotates(&self, item: &ScannedItem) -> bool {
        let (ItemKind::Parsed(keyword) | ItemKind::Broken(Some(keyword))) = item.kind else {
            return false;
        };
        let is_annotation = |keyword: Keyword| keyword.as_str().contains("Annotation");
        let calls = self.embedded.text[item.span.range()].split('(');
        let words = calls.filter_map(|it| it.rsplit(|c: char| !c.is_ascii_alphabetic()).next());
        is_annotation(keyword) && words.filter_map(Keyword::from_word).all(is_annotation)
    }

    fn item(&mut self, keyword: Keyword, root: SyntaxNode) -> Result<(), Problem> {
        if let Some((name, iri)) = Prefixes::declared_by(root) {
            check_namespace_length(iri, root.span())?;
            self.prefixes.insert(name, iri);
            return Ok(());
        }
        let span = self.embedded.span_in_file(root.span());
        if keyword == Keyword::Import {
            let name = root.children().next().unwrap_or(root);
            let iri = self.prefixes.expand(name.text()).ok_or_else(|| unknown_prefix(name))?;
            self.imports.push(ImportDeclaration { iri, span });
            return Ok(());
        }
        let (terms, statements) = (self.context.terms, &mut self.reading.statements);
        let mut lowering = Lowering::new(terms, &self.prefixes, self.context.scope);
        let axiom = lowering.term_visiting(root, &mut |node, term| {
            if node.span() != root.span() {
                statements.note(term, self.embedded.span_in_file(node.span()));
            }
        });
        let annotations = annotations(terms, &mut lowering, root);
        match axiom {
            Some(axiom) => statements.push(axiom, annotations.as_deref().unwrap_or_default(), span),
            None => statements.discard_notes(),
        }
        if axiom.is_some() && annotations.is_some() {
            return Ok(());
        }
        let mut names = root.descendants().filter(|node| node.is_iri());
        let unknown = names.find(|name| lowering.name(name.text()).is_none()).unwrap_or(root);
        let problem = unknown_prefix(unknown);
        Err(if axiom.is_some() {
            Problem::warning(problem.kind, problem.span, problem.message)
        } else {
            problem
        })
    }
}

/// The annotations of `node`, each with its own. `None` if a prefix is unknown.
fn annotations(terms: &Terms, lowering: &mut Lowering, node: SyntaxNode) -> Option<Vec<Term>> {
    let lower = |annotation: SyntaxNode| {
        let mut parts = annotations(terms, lowering, annotation)?;
        for argument in annotation.arguments() {
            parts.push(lowering.term(argument)?);
        }
        Some(terms.apply(Keyword::Annotation, &parts))
    };
    node.children().filter(|child| child.is_annotation()).map(lower).collect()
}
