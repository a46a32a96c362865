//! Syntax trees to terms.

use std::hash::BuildHasher;

use owl_lsp_syntax::{NodeKind, Prefixes, Problem, ProblemKind, SyntaxNode, excerpt};
use owl_lsp_terms::{Node, Scope, Term, Terms, vocabulary};
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

/// A power of two, so that a hash is cut to size by a mask.
const RECENT_NAMES: usize = 1024;

pub struct Lowering<'a> {
    terms: &'a Terms,
    prefixes: &'a Prefixes,
    scope: Scope,
    /// Names as written, by hash. Most names repeat within a few lines, so this spares most of
    /// the work of expanding and interning them.
    recent: Vec<(String, Term)>,
    iri: String,
}

impl<'a> Lowering<'a> {
    pub fn new(terms: &'a Terms, prefixes: &'a Prefixes, scope: Scope) -> Lowering<'a> {
        Lowering { terms, prefixes, scope, recent: Vec::new(), iri: String::new() }
    }

    pub fn for_many_items(self) -> Lowering<'a> {
        Lowering { recent: vec![(String::new(), vocabulary::THING); RECENT_NAMES], ..self }
    }

    /// The term of an IRI as written, or `None` if its prefix is unknown.
    #[inline]
    pub fn name(&mut self, written: &str) -> Option<Term> {
        let bucket = FxBuildHasher.hash_one(written) as usize & self.recent.len().wrapping_sub(1);
        match self.recent.get(bucket) {
            Some((name, term)) if name == written => Some(*term),
            _ => self.new_name(written, bucket),
        }
    }

    fn new_name(&mut self, written: &str, bucket: usize) -> Option<Term> {
        let (namespace, local) = self.prefixes.parts(written)?;
        let term = if namespace.is_empty() {
            self.terms.iri(&local)
        } else {
            self.iri.clear();
            self.iri.extend([namespace, &local]);
            self.terms.iri(&self.iri)
        };
        if let Some(recent) = self.recent.get_mut(bucket) {
            written.clone_into(&mut recent.0);
            recent.1 = term;
        }
        Some(term)
    }

    /// The warning for a name that leans on the undeclared empty prefix.
    #[inline]
    pub fn assumed_prefix(&self, name: SyntaxNode) -> Option<Problem> {
        let namespace = excerpt(self.prefixes.assumed().filter(|_| name.text().starts_with(':'))?);
        let message = format!("the prefix `:` is not declared; it is read as <{namespace}>");
        Some(Problem::assumed_prefix(name.span(), message))
    }

    pub fn term(&mut self, node: SyntaxNode) -> Option<Term> {
        self.term_visiting(node, &mut |_, _| {})
    }

    /// As `term`, for a caller that has the terms of the IRIs outside annotations, in their order.
    pub fn term_with_names(
        &mut self,
        node: SyntaxNode,
        names: &mut impl Iterator<Item = Term>,
    ) -> Option<Term> {
        match node.kind() {
            NodeKind::Apply(keyword) => {
                let mut arguments = SmallVec::<[Term; 6]>::new();
                for argument in node.arguments() {
                    arguments.push(self.term_with_names(argument, names)?);
                }
                Some(self.terms.apply(keyword, &arguments))
            }
            _ if node.is_iri() => names.next(),
            _ => {
                // A literal's datatype is among the names.
                node.children().filter(|it| it.is_iri()).for_each(|_| _ = names.next());
                self.leaf(node)
            }
        }
    }

    /// Also shows `visit` each node outside annotations with its term, inner ones first.
    pub fn term_visiting<'t>(
        &mut self,
        node: SyntaxNode<'t>,
        visit: &mut impl FnMut(SyntaxNode<'t>, Term),
    ) -> Option<Term> {
        let term = match node.kind() {
            NodeKind::Apply(keyword) => {
                let mut arguments = SmallVec::<[Term; 6]>::new();
                for argument in node.arguments() {
                    arguments.push(self.term_visiting(argument, visit)?);
                }
                self.terms.apply(keyword, &arguments)
            }
            _ => self.leaf(node)?,
        };
        visit(node, term);
        Some(term)
    }

    fn leaf(&mut self, node: SyntaxNode) -> Option<Term> {
        match node.kind() {
            NodeKind::FullIri | NodeKind::PrefixedName => self.name(node.text()),
            NodeKind::Anonymous => {
                let label = &node.text()["_:".len()..];
                Some(self.terms.intern(Node::Anonymous { label, scope: self.scope }))
            }
            NodeKind::Number => Some(self.terms.intern(Node::Number(node.text().parse().ok()?))),
            NodeKind::Literal => self.literal(node),
            _ => None,
        }
    }

    fn literal(&mut self, node: SyntaxNode) -> Option<Term> {
        let written = node.lexical_form()?;
        let (mut lexical, mut language) = (&*written, node.language().unwrap_or_default());
        let mut datatype = match node.children().find(|child| child.is_iri()) {
            Some(datatype) => self.name(datatype.text())?,
            None => vocabulary::STRING,
        };
        if datatype == vocabulary::PLAIN_LITERAL {
            // Older tools leave out the `@` that this datatype demands.
            (lexical, language) = lexical.rsplit_once('@').unwrap_or((lexical, ""));
            datatype = vocabulary::STRING;
        }
        if !language.is_empty() {
            datatype = vocabulary::PLAIN_LITERAL;
        }
        let language = &language.to_ascii_lowercase();
        Some(self.terms.intern(Node::Literal { lexical, datatype, language }))
    }
}

/// The error for a name whose prefix is unknown.
pub fn unknown_prefix(name: SyntaxNode) -> Problem {
    let prefix = excerpt(name.text().split(':').next().unwrap_or_default());
    let mut message = format!("the prefix `{prefix}:` is not declared");
    if name.text().contains("://") {
        message.push_str("; a full IRI needs angle brackets");
    }
    Problem::error(ProblemKind::UnknownPrefix, name.span(), message)
}
