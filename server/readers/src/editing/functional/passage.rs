//! A text in functional syntax: a whole file, or the part of a file in another syntax.

use owl_lsp_syntax::lexer::{Lexer, TokenKind};
use owl_lsp_syntax::{ItemId, ParsedText, Prefixes, Span, SyntaxNode};
use owl_lsp_terms::{Keyword, Term, Terms};

use crate::Syntax;
use crate::editing::change::AnnotatedAxiom;
use crate::editing::request::{Request, Target};
use crate::editing::spelling::Spelling;
use crate::functional::{Lowering, write_term};
use crate::writing::functional::write_statement;

pub(in crate::editing) struct Passage<'a> {
    pub request: &'a Request<'a>,
    pub parsed: &'a ParsedText,
    pub prefixes: &'a Prefixes,
    spelling: Spelling<'a>,
}

impl<'a> Passage<'a> {
    /// It is read with `prefixes`, and written with those of them that are `declared`.
    pub fn new(
        request: &'a Request<'a>,
        parsed: &'a ParsedText,
        prefixes: &'a Prefixes,
        declared: &'a Prefixes,
    ) -> Passage<'a> {
        let spelling = Spelling::new(Syntax::Functional, parsed.text(), declared);
        Passage {
            request,
            parsed,
            prefixes,
            spelling: spelling.always_full(request.writes_full_iris),
        }
    }

    /// The targets as items of a passage within a file. `in_file` gives the place of a span there.
    pub fn own_targets(
        &self,
        targets: &[&Target],
        in_file: impl Fn(Span) -> Span,
    ) -> Result<Vec<Target>, String> {
        let items: Vec<ItemId> = self.parsed.items().collect();
        let start = |item| in_file(self.parsed.span(item)).start;
        let own = |&target: &&Target| {
            let position = items.binary_search_by_key(&target.span.start, |&item| start(item));
            let item =
                items[position.map_err(|_| self.request.cannot_separate(target.old.axiom))?];
            Ok(Target { item, span: self.parsed.span(item), ..target.clone() })
        };
        targets.iter().map(own).collect()
    }

    pub fn is_whole_file(&self) -> bool {
        self.request.source.syntax == Syntax::Functional
    }

    pub fn terms(&self) -> &'a Terms {
        self.request.source.terms
    }

    pub fn lowering(&self) -> Lowering<'a> {
        Lowering::new(self.terms(), self.prefixes, self.request.source.scope)
    }

    pub fn axiom(&self, item: ItemId) -> Option<Term> {
        self.lowering().term(self.parsed.tree(item)?.root())
    }

    pub fn term_text(&self, term: Term) -> String {
        let mut text = String::new();
        write_term(
            self.terms(),
            term,
            &mut |iri, text| text.push_str(&self.spelling.of(iri)),
            &mut text,
        );
        text
    }

    pub fn statement_text(&self, statement: &AnnotatedAxiom) -> String {
        let (statement, mut text) = (statement.clone().into(), String::new());
        let mut write_iri = |iri, text: &mut String| text.push_str(&self.spelling.of(iri));
        write_statement(self.terms(), &statement, &mut write_iri, &mut text);
        text
    }
}

/// What an item states. An annotation with an unknown prefix is left out, since it costs no axiom.
pub fn statement_of(
    root: SyntaxNode,
    lowering: &mut Lowering,
    terms: &Terms,
) -> Option<AnnotatedAxiom> {
    root.keyword().filter(|&keyword| keyword.is_axiom() || keyword == Keyword::Annotation)?;
    let mut annotations = Vec::new();
    for child in root.children().filter(|child| child.is_annotation()) {
        let Some(own) = statement_of(child, lowering, terms) else { continue };
        let property_and_value = terms.applied(own.axiom)?.1;
        annotations.push(
            terms.apply(Keyword::Annotation, &[&own.annotations, property_and_value].concat()),
        );
    }
    Some(AnnotatedAxiom { axiom: lowering.term(root)?, annotations })
}

/// The places and IRIs of the names in a passage, but for those of prefixes and ontologies.
pub(in crate::editing) fn names(text: &str, prefixes: &Prefixes) -> Vec<(Span, String)> {
    let (mut lexer, mut names, mut is_in_header) = (Lexer::new(text, 0), Vec::new(), false);
    loop {
        let token = lexer.token();
        match token.kind {
            TokenKind::End => return names,
            TokenKind::Word => {
                is_in_header = matches!(lexer.text(token), "Prefix" | "Ontology" | "Import");
            }
            TokenKind::Name | TokenKind::FullIri if !is_in_header => {
                names.extend(prefixes.expand(lexer.text(token)).map(|iri| (token.span, iri)));
            }
            _ => {}
        }
    }
}
