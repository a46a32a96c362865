//! Full, prefixed, simple and quoted names to terms.

use owl_lsp_syntax::{Prefixes, Problem, Span, excerpt};
use owl_lsp_terms::{EntityKind, Keyword, Node, Term, vocabulary};
use rustc_hash::FxHashMap;

use super::literals::bare_literal;
use super::{ManchesterFault, ManchesterParser, OrFault, is_spelt_as_operator};
use crate::manchester::keywords::{BARE_DATATYPES, SWRLB, XSD};
use crate::manchester::kinds::{KindQuestion, Labelled};
use crate::manchester::lexer::{ManchesterToken, ManchesterTokenKind as Kind};
use crate::reading::{RecentNames, UndeclaredPrefixes};

#[derive(Default)]
pub(super) struct ManchesterNames<'a> {
    pub prefixes: Prefixes,
    /// The declarations read so far.
    declared: FxHashMap<&'a str, &'a str>,
    pub undeclared: UndeclaredPrefixes<'a>,
    pub late_prefixes: Option<Prefixes>,
    pub was_prefix_used: bool,
    /// Only names that are plainly names, wherever they stand.
    recent: RecentNames<'a>,
    /// The undeclared prefixes for which a namespace is assumed.
    assumed: FxHashMap<&'a str, String>,
    iri: String,
}

impl<'a> ManchesterNames<'a> {
    pub fn new(late_prefixes: Option<Prefixes>) -> Self {
        let prefixes = late_prefixes.clone().unwrap_or_default();
        ManchesterNames { prefixes, late_prefixes, ..ManchesterNames::default() }
    }

    /// Returns the namespace that the text has given to `prefix` so far.
    pub fn declare(&mut self, prefix: &'a str, namespace: &'a str) -> Option<&'a str> {
        let earlier = self.declared.insert(prefix, namespace);
        if self.was_prefix_used && earlier.is_none() {
            self.late_prefixes.get_or_insert_default().insert(prefix, namespace);
        }
        self.prefixes.insert(prefix, namespace);
        self.assumed.remove(prefix);
        self.recent.forget();
        earlier
    }
}

impl<'a> ManchesterParser<'a> {
    /// Uses the next token as a name, and notes its place.
    #[inline]
    pub(super) fn name(&mut self, wanted: &str) -> OrFault {
        let token = self.token;
        let term = match self.names.recent.get(self.written(token)) {
            Some(term) => Ok(term),
            None => self.new_name(wanted),
        };
        if !matches!(term, Err(ManchesterFault::Problem(_))) {
            self.advance_past_name();
        }
        Ok(self.note(term?, token.span.start))
    }

    /// The name that a frame is about. This is what lets an odd word be a name elsewhere.
    pub(super) fn subject_name(&mut self, kind: EntityKind) -> OrFault {
        let token = self.token;
        if !token.kind.is_name() || self.written(token).starts_with("_:") {
            return Err(self.expected(kind.with_article()));
        }
        let built_in = (kind == EntityKind::Datatype).then(|| self.built_in_simple_name(token));
        let term = built_in.flatten().map_or_else(|| self.expand(token), Ok);
        if term.is_ok() && odd_character(self.written(token)).is_some() && token.kind == Kind::Word
        {
            self.warn_of_odd_name(token);
        }
        self.advance_past_name();
        Ok(self.note(term?, token.span.start))
    }

    #[inline]
    fn advance_past_name(&mut self) {
        let end = self.advance().span.end;
        if let [b'#', next, ..] = self.text.as_bytes()[end..]
            && next.is_ascii_alphanumeric()
        {
            let message = "this `#` starts a comment, and is no part of the name before it";
            self.warn_of_nonstandard(Span::new(end, end + 1), message);
        }
    }

    fn new_name(&mut self, wanted: &str) -> OrFault<Term> {
        let (token, written) = (self.token, self.written(self.token));
        if !token.kind.is_name() || written.starts_with("_:") {
            return Err(self.expected(wanted));
        }
        if token.kind == Kind::QuotedName {
            return self.quoted_name(token);
        }
        if let Some(term) = self.built_in_simple_name(token) {
            return Ok(term);
        }
        let is_word = token.kind == Kind::Word;
        let odd = odd_character(written).filter(|_| is_word);
        let is_reserved =
            is_word && (is_spelt_as_operator(written) || bare_literal(written).is_some());
        let may_be_heading = self.heading_without_colon(token).is_some();
        if (is_reserved || may_be_heading) && !self.is_known(token) {
            return Err(self.expected(wanted));
        }
        let term = self.expand(token)?;
        if let Some(odd) = odd {
            if odd != '/' && !self.is_known(token) {
                let odd = if odd.is_whitespace() {
                    "a no-break space".into()
                } else {
                    format!("`{odd}`")
                };
                let message = format!("a name may not hold {}", excerpt(&odd));
                return Err(ManchesterFault::syntax(token.span, message));
            }
            self.warn_of_odd_name(token);
        } else if !is_reserved && !self.is_heading_word(token) {
            self.names.recent.insert(written, term);
        }
        Ok(term)
    }

    fn warn_of_odd_name(&mut self, token: ManchesterToken) {
        let message = "this name has a character that needs a full IRI; it is read as one name";
        self.warn_of_nonstandard(token.span, message);
    }

    /// The term that `token` would be as a name, without a word about what is wrong with it.
    pub(super) fn peek_name(&mut self, token: ManchesterToken) -> Option<Term> {
        let recent = self.names.recent.get(self.written(token));
        recent.or_else(|| self.built_in_simple_name(token)).or_else(|| self.plain_name(token))
    }

    fn plain_name(&mut self, token: ManchesterToken) -> Option<Term> {
        let written = self.written(token);
        match token.kind {
            Kind::Iri => Some(self.context.terms.iri(&written[1..written.len() - 1])),
            Kind::QuotedName => self.join("", written),
            Kind::Word => {
                let (prefix, local) = written.split_once(':').unwrap_or(("", written));
                self.join(prefix, local)
            }
            _ => None,
        }
    }

    /// Whether a frame or another file makes a name of `token`.
    pub(super) fn is_known(&mut self, token: ManchesterToken) -> bool {
        self.plain_name(token).is_some_and(|name| self.ask(name, KindQuestion::Known))
    }

    fn built_in_simple_name(&mut self, token: ManchesterToken) -> Option<Term> {
        let built_in = match self.written(token) {
            "Thing" => vocabulary::THING,
            "Nothing" => vocabulary::NOTHING,
            word if BARE_DATATYPES.contains(&word) => self.xsd(word),
            _ => return None,
        };
        let own = self.plain_name(token);
        own.is_none_or(|own| !self.ask(own, KindQuestion::KnownAsNoDatatype)).then_some(built_in)
    }

    pub(super) fn xsd(&mut self, local: &str) -> Term {
        self.names.iri.clear();
        self.names.iri.extend([XSD, local]);
        self.context.terms.iri(&self.names.iri)
    }

    /// With a frame of its own, the quote marks are part of the name, as for the OWL API. Without
    /// one it is a label, as in Protégé.
    fn quoted_name(&mut self, token: ManchesterToken) -> OrFault<Term> {
        if self.is_known(token) {
            return self.expand(token);
        }
        let written = self.written(token);
        let label = written[1..written.len() - 1].replace("\\'", "'");
        let unquoted = self.join("", &label).filter(|&it| self.ask(it, KindQuestion::Known));
        let how_many = match (self.kinds.ask_label(&label), unquoted) {
            (Labelled::One(name), _) | (Labelled::Nothing, Some(name)) => {
                let message = "a name in quote marks is read as the entity with that label or name";
                self.warn_of_nonstandard(token.span, message);
                return Ok(name);
            }
            (Labelled::Nothing, None) => "no entity in this file has",
            (Labelled::Several, _) => "several entities have",
        };
        let message = format!("{how_many} the label {}", excerpt(written));
        Err(ManchesterFault::syntax(token.span, message))
    }

    /// Lets the next pass find the entities that quoted names stand for.
    pub(super) fn note_labels(&mut self) {
        if !self.kinds.wants_labels() {
            return;
        }
        let terms = self.context.terms;
        for statement in self.reading.statements.iter() {
            if let Some((Keyword::AnnotationAssertion, &[vocabulary::LABEL, subject, value])) =
                terms.applied(statement.axiom)
                && let (Node::Iri(_), Node::Literal { lexical, .. }) =
                    (terms.node(subject), terms.node(value))
            {
                self.kinds.note_label(lexical, subject);
            }
        }
    }

    fn expand(&mut self, token: ManchesterToken) -> OrFault<Term> {
        let written = self.written(token);
        let term = self.plain_name(token).ok_or(ManchesterFault::UndeclaredPrefix(token.span))?;
        if token.kind == Kind::Iri {
            self.warn_of_space_in_iri(token);
            return Ok(term);
        }
        let prefix =
            written.split_once(':').filter(|_| token.kind == Kind::Word).unwrap_or_default().0;
        if let Some(namespace) = self.names.assumed.get(prefix).filter(|it| *it != SWRLB) {
            let namespace = excerpt(namespace);
            let message =
                format!("the prefix `{prefix}:` is not declared; it is read as <{namespace}>");
            let problem = Problem::assumed_prefix(token.span, message);
            self.reading.problems.add_once(prefix, problem);
        }
        Ok(term)
    }

    pub(super) fn warn_of_space_in_iri(&mut self, token: ManchesterToken) {
        if self.written(token).contains(' ') {
            self.warn_of_nonstandard(token.span, "an IRI may not hold a space; it is kept");
        }
    }

    /// `None` if the prefix stands for nothing.
    fn join(&mut self, prefix: &'a str, local: &str) -> Option<Term> {
        let names = &mut self.names;
        names.was_prefix_used = true;
        let namespace = match names.prefixes.get(prefix) {
            Some(namespace) => namespace,
            None if names.assumed.contains_key(prefix) => &names.assumed[prefix],
            None => {
                let ontology = self.preamble.ontologies.first().and_then(|it| it.iri.as_deref());
                names.assumed.entry(prefix).or_insert(assumed_namespace(prefix, ontology)?)
            }
        };
        names.iri.clear();
        names.iri.push_str(namespace);
        names.iri.extend(local.split('\\'));
        Some(self.context.terms.iri(&names.iri))
    }

    pub(super) fn individual(&mut self) -> OrFault {
        match self.written(self.token).strip_prefix("_:").filter(|label| !label.is_empty()) {
            Some(label) => {
                let start = self.advance().span.start;
                Ok(self.note(self.context.anonymous(label), start))
            }
            None => self.name("an individual"),
        }
    }
}

fn assumed_namespace(prefix: &str, ontology: Option<&str>) -> Option<String> {
    match prefix {
        "" => ontology
            .map(|iri| if iri.ends_with(['/', '#']) { iri.into() } else { format!("{iri}#") }),
        // The OWL API writes and reads these without declaring them.
        "swrlb" => Some(SWRLB.to_owned()),
        "dc" => Some("http://purl.org/dc/elements/1.1/".to_owned()),
        _ => None,
    }
}

/// The first character that cannot be part of a prefixed name.
fn odd_character(word: &str) -> Option<char> {
    let is_usual = |it: char| match it {
        '_' | '-' | '.' | ':' | '%' | '\\' => true,
        '“' | '”' | '‘' | '’' | '\u{200b}' | '\u{feff}' => false,
        _ => it.is_ascii_alphanumeric() || !(it.is_ascii() || it.is_whitespace()),
    };
    word.chars().find(|&it| !is_usual(it)).or(word.ends_with('.').then_some('.'))
}
