//! SWRL rules, as the OWL API writes them: `Rule: Person(?x), age(?x, ?a) -> Adult(?x)`.

use owl_lsp_syntax::{Span, excerpt};
use owl_lsp_terms::{Keyword, Node, Term, vocabulary};
use rustc_hash::FxHashSet;

use super::properties::{PropertyKind, WrittenProperty};
use super::{ManchesterFault, ManchesterParser, NestedTerm, NestedTerms, OrFault};
use crate::manchester::keywords::{Heading, Operator, SWRL_BUILT_INS, SWRLB};
use crate::manchester::kinds::KindQuestion;
use crate::manchester::lexer::ManchesterTokenKind as Kind;
use crate::reading::Occurrence;

pub const VARIABLES: &str = "urn:swrl:var#";
const BUILT_IN_NAMESPACES: [&str; 3] =
    [SWRLB, "http://swrl.stanford.edu/", "http://sqwrl.stanford.edu/"];

/// An atom before its kind is settled, which may take the rest of the rule.
struct WrittenAtom {
    predicate: AtomPredicate,
    arguments: NestedTerms,
    span: Span,
}

#[derive(Clone, Copy)]
enum AtomPredicate {
    Class(NestedTerm),
    DataRange(NestedTerm),
    BuiltIn(NestedTerm),
    Property(WrittenProperty),
    SameAs,
    DifferentFrom,
}

impl ManchesterParser<'_> {
    /// The body and the head.
    pub(super) fn rule(&mut self) -> OrFault<NestedTerms> {
        let start = self.token.span.start;
        let body = if self.token.kind == Kind::Arrow { Vec::new() } else { self.atoms()? };
        let body_span = self.span_from(start);
        if !self.eat(Kind::Arrow) {
            return Err(self.expected("`,` or `->`"));
        }
        // A text that was cut off here must not be read as a rule with an empty head.
        let start = self.token.span.start;
        let is_cut_off = self.token.kind == Kind::End && start == self.previous_end;
        let has_head = is_cut_off || !self.token.kind.ends_section() || self.is_at_equality_atom();
        let head = if has_head { self.atoms()? } else { Vec::new() };
        let head_span = self.span_from(start);

        let data_variables = self.data_arguments(body.iter().chain(&head));
        let mut parts = NestedTerms::new();
        for (keyword, atoms, span) in
            [(Keyword::Body, body, body_span), (Keyword::Head, head, head_span)]
        {
            let atoms: OrFault<NestedTerms> =
                atoms.iter().map(|it| self.atom_term(it, &data_variables)).collect();
            let part = self.apply(keyword, &atoms?)?;
            self.note_at(part.term, span);
            parts.push(part);
        }
        Ok(parts)
    }

    fn note_at(&mut self, term: Term, span: Span) {
        self.entry.occurrences.push(Occurrence { term, span: span.into() });
    }

    fn atoms(&mut self) -> OrFault<Vec<WrittenAtom>> {
        let mut atoms = Vec::new();
        loop {
            self.context.poll()?;
            let start = self.token.span.start;
            let predicate = self.atom_predicate()?;
            let opening = self.token;
            if !self.eat(Kind::OpenParenthesis) {
                return Err(self.expected("`(`"));
            }
            let arguments = self.comma_separated(Self::atom_argument)?;
            self.close(opening, Kind::CloseParenthesis, "`,` or `)`")?;
            let span = self.span_from(start);
            let predicate = self.by_arity(predicate, &arguments, span)?;
            atoms.push(WrittenAtom { predicate, arguments, span });
            if self.written(self.token) == "^" {
                let span = self.advance().span;
                self.warn_of_nonstandard(span, "`^` between atoms is read as `,`");
            } else if !self.eat(Kind::Comma) {
                return Ok(atoms);
            }
        }
    }

    fn is_at_equality_atom(&mut self) -> bool {
        matches!(self.token.kind, Kind::Heading(Heading::SameAs | Heading::DifferentFrom))
            && self.after(self.token).kind == Kind::OpenParenthesis
    }

    /// A lone name is given as a property.
    fn atom_predicate(&mut self) -> OrFault<AtomPredicate> {
        let (token, written) = (self.token, self.written(self.token));
        let is_applied = self.after(token).kind == Kind::OpenParenthesis;
        let word = written.trim_start_matches("owl:").trim_end_matches(':');
        let equality = match word {
            _ if word.eq_ignore_ascii_case("SameAs") => Some(AtomPredicate::SameAs),
            _ if word.eq_ignore_ascii_case("DifferentFrom") => Some(AtomPredicate::DifferentFrom),
            _ => None,
        };
        if let Some(equality) = equality.filter(|_| written.contains(':') || !self.is_known(token))
        {
            self.advance();
            return Ok(equality);
        }
        if is_applied && SWRL_BUILT_INS.split(' ').any(|it| it == written) && !self.is_known(token)
        {
            self.advance();
            let built_in = self.context.terms.iri(&format!("{SWRLB}{written}"));
            return Ok(AtomPredicate::BuiltIn(self.note(built_in, token.span.start)));
        }
        if self.is_data_range(token) {
            return Ok(AtomPredicate::DataRange(self.data_range()?));
        }
        let is_name =
            is_applied && token.kind.is_name() && !self.is_prefix_operator(token, Operator::Not);
        if is_name || self.is_prefix_operator(token, Operator::Inverse) {
            return Ok(AtomPredicate::Property(self.property()?));
        }
        Ok(AtomPredicate::Class(self.class_expression()?))
    }

    fn by_arity(
        &mut self,
        predicate: AtomPredicate,
        arguments: &[NestedTerm],
        span: Span,
    ) -> OrFault<AtomPredicate> {
        let (wanted, count) = match predicate {
            AtomPredicate::Property(name)
                if !name.has_inverse && self.is_built_in(name, arguments) =>
            {
                return Ok(AtomPredicate::BuiltIn(name.term));
            }
            AtomPredicate::Property(name) if !name.has_inverse && arguments.len() == 1 => {
                let is_property = self.ask(name.term.term, KindQuestion::OnlyObjectProperty)
                    || self.ask(name.term.term, KindQuestion::OnlyDataProperty);
                if !is_property || self.ask(name.term.term, KindQuestion::Class) {
                    return Ok(AtomPredicate::Class(name.term));
                }
                ("two arguments", 2)
            }
            AtomPredicate::BuiltIn(_) => return Ok(predicate),
            AtomPredicate::Class(_) | AtomPredicate::DataRange(_) => ("one argument", 1),
            _ => ("two arguments", 2),
        };
        if arguments.len() == count {
            return Ok(predicate);
        }
        Err(ManchesterFault::syntax(span, format!("this atom takes {wanted}")))
    }

    /// The OWL API writes a built-in that it does not know as a full IRI, and gives it no frame.
    fn is_built_in(&mut self, name: WrittenProperty, arguments: &[NestedTerm]) -> bool {
        let term = name.term.term;
        let iri = self.context.terms.iri_of(term).unwrap_or_default();
        if BUILT_IN_NAMESPACES.iter().any(|namespace| iri.starts_with(namespace)) {
            return true;
        }
        let written = &self.text[name.span.range()];
        let fits_nothing_else = arguments.len() > 2 || self.is_literal_term(arguments[0]);
        let may_be = written.starts_with('<') || (written.contains(':') && fits_nothing_else);
        let signs = [
            KindQuestion::Known,
            KindQuestion::Class,
            KindQuestion::OnlyObjectProperty,
            KindQuestion::OnlyDataProperty,
        ];
        may_be && !vocabulary::is_built_in(iri) && !signs.iter().any(|&it| self.ask(term, it))
    }

    fn atom_argument(&mut self) -> OrFault {
        let start = self.token.span.start;
        if !self.eat(Kind::QuestionMark) {
            return match self.token.kind {
                _ if self.is_literal(self.token) => self.literal(),
                kind if kind.is_name() => self.individual(),
                _ => Err(self.expected("a variable, an individual or a literal")),
            };
        }
        let written = self.written(self.token);
        let name = if self.token.kind == Kind::Word && !written.contains(':') {
            self.advance();
            self.context.terms.iri(&format!("{VARIABLES}{written}")).into()
        } else {
            self.name("the name of a variable")?
        };
        self.expression(Keyword::Variable, &[name], start)
    }

    fn is_literal_term(&self, argument: NestedTerm) -> bool {
        matches!(self.context.terms.node(argument.term), Node::Literal { .. })
    }

    /// The arguments that stand for data values, whatever kind the undeclared properties have.
    fn data_arguments<'r>(
        &mut self,
        atoms: impl Iterator<Item = &'r WrittenAtom>,
    ) -> FxHashSet<Term> {
        let mut found = FxHashSet::default();
        for atom in atoms {
            let arguments = match atom.predicate {
                AtomPredicate::DataRange(_) | AtomPredicate::BuiltIn(_) => &atom.arguments[..],
                AtomPredicate::Property(it) if self.is_only(it, PropertyKind::Data) => {
                    &atom.arguments[1..]
                }
                _ => &[],
            };
            found.extend(arguments.iter().map(|it| it.term));
        }
        found
    }

    fn atom_term(&mut self, atom: &WrittenAtom, data_arguments: &FxHashSet<Term>) -> OrFault {
        let count = atom.arguments.len();
        let (keyword, predicate, individual_count) = match atom.predicate {
            AtomPredicate::Class(class) => (Keyword::ClassAtom, Some(class), count),
            AtomPredicate::DataRange(range) => (Keyword::DataRangeAtom, Some(range), 0),
            AtomPredicate::BuiltIn(name) => (Keyword::BuiltInAtom, Some(name), 0),
            AtomPredicate::SameAs => (Keyword::SameIndividualAtom, None, count),
            AtomPredicate::DifferentFrom => (Keyword::DifferentIndividualsAtom, None, count),
            AtomPredicate::Property(property) => {
                match self.atom_kind(property, atom, data_arguments)? {
                    PropertyKind::Object => {
                        (Keyword::ObjectPropertyAtom, Some(property.term), count)
                    }
                    PropertyKind::Data => (Keyword::DataPropertyAtom, Some(property.term), 1),
                }
            }
        };
        for (index, &argument) in atom.arguments.iter().enumerate() {
            let (is_variable, needs_data) = (argument.height > 0, index >= individual_count);
            if !is_variable && self.is_literal_term(argument) != needs_data {
                let wanted = if needs_data { "a literal" } else { "an individual" };
                let (place, atom_text) = (index + 1, excerpt(&self.text[atom.span.range()]));
                let message =
                    format!("argument {place} of `{atom_text}` must be a variable or {wanted}");
                return Err(ManchesterFault::syntax(atom.span, message));
            }
        }
        let arguments: NestedTerms =
            predicate.into_iter().chain(atom.arguments.iter().copied()).collect();
        let term = self.apply(keyword, &arguments)?;
        self.note_at(term.term, atom.span);
        Ok(term)
    }

    fn atom_kind(
        &mut self,
        property: WrittenProperty,
        atom: &WrittenAtom,
        data_arguments: &FxHashSet<Term>,
    ) -> OrFault<PropertyKind> {
        let value = atom.arguments[1];
        let is_data_variable = value.height > 0
            && data_arguments.contains(&value.term)
            && !self.is_only(property, PropertyKind::Object);
        let kind = match value.height {
            _ if is_data_variable || self.is_literal_term(value) => PropertyKind::Data,
            0 => PropertyKind::Object,
            _ => return self.kind_without_sign(property),
        };
        if !is_data_variable {
            self.require_kind(property, kind, atom.span)?;
        }
        Ok(kind)
    }
}
