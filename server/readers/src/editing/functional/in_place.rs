//! Turns an item into another axiom by editing only the parts that differ.

use owl_lsp_syntax::lexer::{Lexer, TokenKind};
use owl_lsp_syntax::{Span, SyntaxNode, Text};
use owl_lsp_terms::vocabulary::STRING;
use owl_lsp_terms::{Keyword, Node, Term};

use super::passage::Passage;
use crate::editing::lists::{Difference, differences};
use crate::editing::replacement::Replacement;
use crate::editing::request::Target;

pub(super) fn replace(
    passage: &Passage,
    target: &Target,
    new: Term,
) -> Result<Vec<Replacement>, String> {
    let tree = passage.parsed.tree(target.item);
    let tree = tree.ok_or_else(|| passage.request.cannot_separate(target.old.axiom))?;
    let mut patch = Patch { passage, edits: Vec::new() };
    let keyword = |term| passage.terms().applied(term).map_or("", |it| it.0.as_str());
    if keyword(target.old.axiom) != keyword(new) {
        let span = Span::new(0, keyword(target.old.axiom).len()).shifted(target.span.start);
        patch.edits.push(Replacement::new(span, keyword(new)));
    }
    patch.arguments(tree.root(), target.old.axiom, new);
    Ok(patch.edits)
}

struct Patch<'a> {
    passage: &'a Passage<'a>,
    edits: Vec<Replacement>,
}

impl Patch<'_> {
    fn term(&mut self, node: SyntaxNode, old: Term, new: Term) {
        let terms = self.passage.terms();
        let text = match (terms.applied(old), terms.applied(new)) {
            (Some((keyword, operands @ [_, _])), _)
                if keyword != Keyword::List
                    && let Some((kept, _)) =
                        node.arguments().zip(operands).find(|it| *it.1 == new) =>
            {
                only_operand(self.passage.parsed.text(), node.span(), kept.span())
            }
            (Some((keyword, _)), Some((other, _))) if keyword == other => {
                return self.arguments(node, old, new);
            }
            // A name must not run into its neighbours, as a parenthesis may.
            _ => {
                let datatype = self.string_datatype(node, new).unwrap_or_default();
                self.spaced(node.span(), self.passage.term_text(new) + &datatype)
            }
        };
        self.edits.push(Replacement::new(node.span(), text));
    }

    /// `^^xsd:string` as the old literal writes it, if it does and the new one is a string too.
    fn string_datatype(&self, old: SyntaxNode, new: Term) -> Option<String> {
        let Node::Literal { datatype: STRING, .. } = self.passage.terms().node(new) else {
            return None;
        };
        let name = old.children().find(|it| it.is_iri() && old.lexical_form().is_some())?;
        (self.passage.lowering().term(name)? == STRING).then(|| format!("^^{}", name.text()))
    }

    fn spaced(&self, span: Span, written: String) -> String {
        let text = self.passage.parsed.text();
        let space = |neighbour: Span| {
            let neighbour = text.slice(neighbour);
            if neighbour.chars().all(|it| it.is_ascii_whitespace() || "()".contains(it)) {
                ""
            } else {
                " "
            }
        };
        let before = space(Span::new(span.start.saturating_sub(1), span.start));
        format!("{before}{written}{}", space(Span::new(span.end, span.end + 1)))
    }

    fn arguments(&mut self, node: SyntaxNode, old: Term, new: Term) {
        let terms = self.passage.terms();
        let [old, new] = [old, new].map(|it| terms.applied(it).map_or(&[][..], |it| it.1));
        let nodes: Vec<SyntaxNode> = node.arguments().collect();
        let spans: Vec<Span> = nodes.iter().map(|node| node.span()).collect();
        let mut leading = 0;
        for difference in differences(old, new) {
            match difference {
                Difference::Changed { old: at, new: to } => self.term(nodes[at], old[at], new[to]),
                Difference::Removed { old: at } => {
                    self.edits.push(self.removal(&spans, at, at == leading));
                    leading += usize::from(at == leading);
                }
                Difference::Inserted { before, new: to } => {
                    let text = self.passage.term_text(new[to]);
                    self.edits.push(match spans.get(before) {
                        Some(next) => Replacement::insert(next.start, text + " "),
                        None => {
                            let end = spans.last().map_or(node.span().end - 1, |last| last.end);
                            Replacement::insert(
                                end,
                                if to == 0 { text } else { format!(" {text}") },
                            )
                        }
                    });
                }
            }
        }
    }

    /// It takes the white space before the argument, or after one that comes to be the first.
    fn removal(&self, arguments: &[Span], index: usize, is_first: bool) -> Replacement {
        let (argument, next) = (arguments[index], arguments.get(index + 1));
        let gap = match is_first {
            true => Span::new(argument.end, next.map_or(argument.end, |next| next.start)),
            false => Span::new(arguments[index - 1].end, argument.start),
        };
        let span = match self.passage.parsed.text().slice(gap).trim().is_empty() {
            true => Span::new(gap.start.min(argument.start), gap.end.max(argument.end)),
            false => argument,
        };
        // Neighbours that touched the argument must not run together.
        let touching = !is_first && next.is_some_and(|next| next.start == span.end);
        Replacement::new(span, if touching { " " } else { "" })
    }
}

/// What is left of `whole` when only `operand` and the comments around it are kept.
pub fn only_operand(text: &Text, whole: Span, operand: Span) -> String {
    let comments = |start, end| {
        let stretch = text.slice(Span::new(start, end));
        let (mut lexer, mut kept, mut gap_start) = (Lexer::new(&stretch, 0), String::new(), 0);
        loop {
            let token = lexer.token();
            let gap = &stretch[gap_start..token.span.start];
            if gap.contains('#') {
                kept.extend([if gap.starts_with('#') { " " } else { "" }, gap]);
            }
            if token.kind == TokenKind::End {
                return kept;
            }
            gap_start = token.span.end;
        }
    };
    let (before, after) = (comments(whole.start, operand.start), comments(operand.end, whole.end));
    format!("{before}{}{after}", text.slice(operand))
}
