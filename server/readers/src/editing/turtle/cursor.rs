//! What Turtle expects at the cursor. It reads tokens, since the statement is usually half typed.

use owl_lsp_syntax::Span;
use owl_lsp_terms::{EntityKind, Terms};

use super::blocks::HEADING;
use super::words::{iri_of, name_of};
use crate::editing::expectation::*;
use crate::editing::lines::{column, line_start};
use crate::editing::spelling::Spelling;
use crate::rdf::turtle::lexer::{TurtleLexer, TurtleToken, TurtleTokenKind as Kind};

const PREDICATES: &str = "rdf:type rdfs:subClassOf owl:equivalentClass owl:disjointWith rdfs:label \
    rdfs:comment rdfs:domain rdfs:range rdfs:subPropertyOf owl:inverseOf owl:onProperty \
    owl:someValuesFrom owl:allValuesFrom owl:hasValue owl:hasSelf owl:intersectionOf owl:unionOf \
    owl:complementOf owl:oneOf owl:minCardinality owl:maxCardinality owl:cardinality \
    owl:minQualifiedCardinality owl:maxQualifiedCardinality owl:qualifiedCardinality owl:onClass \
    owl:onDataRange owl:onDatatype owl:withRestrictions owl:datatypeComplementOf \
    owl:disjointUnionOf owl:hasKey owl:equivalentProperty owl:propertyDisjointWith \
    owl:propertyChainAxiom owl:sameAs owl:differentFrom owl:members owl:distinctMembers \
    owl:sourceIndividual owl:assertionProperty owl:targetIndividual owl:targetValue \
    owl:annotatedSource owl:annotatedProperty owl:annotatedTarget owl:imports owl:versionIRI \
    xsd:minInclusive xsd:maxInclusive xsd:minExclusive xsd:maxExclusive xsd:length xsd:minLength \
    xsd:maxLength xsd:pattern rdf:langRange";

const TYPES: &str = "owl:Class owl:Restriction owl:ObjectProperty owl:DatatypeProperty \
    owl:AnnotationProperty owl:NamedIndividual rdfs:Datatype owl:Ontology owl:FunctionalProperty \
    owl:InverseFunctionalProperty owl:TransitiveProperty owl:SymmetricProperty \
    owl:AsymmetricProperty owl:ReflexiveProperty owl:IrreflexiveProperty owl:AllDisjointClasses \
    owl:AllDisjointProperties owl:AllDifferent owl:NegativePropertyAssertion owl:Axiom \
    owl:Annotation";

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Step {
    #[default]
    Subject,
    Predicate,
    Object,
    AfterObject,
    Datatype,
    Directive,
}

/// A statement, a bracket or a list that is open at the cursor. Names are as written.
#[derive(Clone, Copy, Default)]
struct Level<'a> {
    step: Step,
    is_list: bool,
    subject: &'a str,
    predicate: &'a str,
    class: &'a str,
    on_property: &'a str,
    /// It stands where a data range does.
    is_data: bool,
}

struct Walk<'a> {
    around: &'a Surroundings<'a>,
    terms: &'a Terms,
    outer: Vec<Level<'a>>,
    level: Level<'a>,
}

pub(in crate::editing) fn expectation(
    around: &Surroundings,
    spelling: &Spelling,
    terms: &Terms,
) -> Option<Expectation> {
    let (text, cursor) = (around.text, around.cursor);
    let (mut lexer, mut walk) = (
        TurtleLexer::starting_at(text, 0),
        Walk { around, terms, outer: Vec::new(), level: Level::default() },
    );
    // Bare words may be the start of a label.
    let (mut start, mut words, mut previous_end) = (cursor, None, 0);
    loop {
        let token = lexer.next_token();
        let gap = &text[previous_end..token.span.start.min(cursor)];
        if words.is_some() && line_start(gap, gap.len()) > 0 {
            words = None;
            walk.name("");
        }
        if token.span.start >= cursor {
            if gap[line_start(gap, gap.len())..].contains('#') {
                return None;
            }
            break;
        }
        walk.recover(token, words.is_none());
        let is_open = !matches!(
            token.kind,
            Kind::Dot
                | Kind::Semicolon
                | Kind::Comma
                | Kind::OpenBracket
                | Kind::CloseBracket
                | Kind::OpenParenthesis
                | Kind::CloseParenthesis
                | Kind::DatatypeMark
        );
        let is_unclosed =
            token.kind == Kind::UnclosedString && line_start(text, cursor) <= token.span.start;
        let written = &text[token.span.range()];
        let is_word = token.kind == Kind::Word || words.is_some() && token.kind.is_number();
        if is_unclosed || cursor < token.span.end || is_open && cursor == token.span.end {
            let is_directive = token.kind == Kind::AtWord && walk.level.step == Step::Subject;
            let is_name =
                matches!(token.kind, Kind::PrefixedName | Kind::UnclosedIri | Kind::Integer)
                    || token.kind == Kind::Iri && cursor < token.span.end;
            (is_word || is_name || is_directive).then_some(())?;
            if !is_word && words.take().is_some() {
                walk.name("");
            }
            start = token.span.start;
            break;
        }
        if is_word && (words.is_some() || !walk.is_keyword(written)) {
            words.get_or_insert(token.span.start);
        } else {
            if words.take().is_some() {
                walk.name("");
            }
            walk.pass(token.kind, written);
        }
        previous_end = token.span.end;
    }
    let named = |names: &str| {
        let word =
            |name: &str| SyntaxWord { label: name.to_owned(), insert: spelling.of(&iri_of(name)) };
        Vec::from_iter(names.split(' ').map(word))
    };
    let (kinds, words_here) = match (walk.level.step, &*walk.standard_name(walk.level.predicate)) {
        (Step::Subject, _) => (ANY, ["@prefix", "@base"].map(SyntaxWord::plain).into()),
        (Step::Predicate, _) => {
            (PROPERTY, [SyntaxWord::plain("a")].into_iter().chain(named(PREDICATES)).collect())
        }
        (Step::Datatype, _) => (DATATYPE, Vec::new()),
        (Step::Object, "rdf:type") => (CLASS, named(TYPES)),
        (Step::Object, "owl:annotatedProperty") => (PROPERTY, named(PREDICATES)),
        (Step::Object, _) => (walk.object_kinds(), Vec::new()),
        (Step::AfterObject | Step::Directive, _) => return None,
    };
    let typed = Span::new(words.unwrap_or(start), cursor);
    Some(Expectation { typed, kinds, words: words_here, ..Expectation::default() })
}

impl<'a> Walk<'a> {
    fn is_keyword(&self, word: &str) -> bool {
        match self.level.step {
            Step::Subject => {
                word.eq_ignore_ascii_case("prefix") || word.eq_ignore_ascii_case("base")
            }
            Step::Predicate => word == "a",
            _ => matches!(word, "true" | "false"),
        }
    }

    /// Where punctuation is missing, the indentation shows what a line starts.
    fn recover(&mut self, token: TurtleToken, is_free: bool) {
        let is_name = token.kind.is_name() || token.kind == Kind::Word;
        if !(is_free
            && token.starts_line
            && is_name
            && matches!(self.level.step, Step::AfterObject | Step::Directive))
        {
            return;
        }
        if column(self.around.text, token.span.start) == 0 {
            self.pass(Kind::Dot, "");
        } else {
            self.level.step = Step::Predicate;
        }
    }

    fn pass(&mut self, kind: Kind, written: &'a str) {
        match (kind, self.level.step) {
            (Kind::Dot, _) | (Kind::Iri, Step::Directive) => {
                (self.outer, self.level) = Default::default()
            }
            (_, Step::Directive) => {}
            (Kind::AtWord, Step::Subject) => self.level.step = Step::Directive,
            (Kind::Word, Step::Subject) => self.level.step = Step::Directive,
            (Kind::AtWord | Kind::Stray, _) => {}
            (Kind::Semicolon, _) => self.level.step = Step::Predicate,
            (Kind::Comma, _) => self.level.step = Step::Object,
            (Kind::DatatypeMark, _) => self.level.step = Step::Datatype,
            (Kind::OpenBracket, _) => {
                let is_data = self.level.step == Step::Object && self.object_kinds() == DATATYPE;
                self.open(Level { step: Step::Predicate, is_data, ..Level::default() });
            }
            (Kind::OpenParenthesis, _) => {
                self.open(Level { step: Step::Object, is_list: true, ..self.level })
            }
            (Kind::CloseBracket | Kind::CloseParenthesis, _) => {
                self.level = self.outer.pop().unwrap_or(self.level);
                self.name("");
            }
            _ => self.name(written),
        }
    }

    fn open(&mut self, inner: Level<'a>) {
        self.outer.push(std::mem::replace(&mut self.level, inner));
    }

    fn name(&mut self, written: &'a str) {
        let predicate = self.level.predicate;
        let level = &mut self.level;
        match level.step {
            Step::Subject => (level.subject, level.step) = (written, Step::Predicate),
            Step::Predicate => (level.predicate, level.step) = (written, Step::Object),
            Step::Directive => {}
            _ if level.is_list => level.step = Step::Object,
            _ => {
                level.step = Step::AfterObject;
                if predicate == "a" || predicate.trim_end_matches('>').ends_with("type") {
                    level.class = written;
                } else if predicate.trim_end_matches('>').ends_with("onProperty") {
                    level.on_property = written;
                }
            }
        }
    }

    /// As `owl:Class`, however it is written. It is empty for a name of the user's.
    fn standard_name(&self, written: &str) -> String {
        let iri = || self.terms.iri_of((self.around.resolve)(written)?);
        if written == "a" { "rdf:type".to_owned() } else { iri().map(name_of).unwrap_or_default() }
    }

    fn object_kinds(&self) -> &'static [EntityKind] {
        let Level { subject, predicate, class, on_property, is_data, .. } = self.level;
        let class = self.standard_name(class);
        let is_about_data =
            class == "owl:DatatypeProperty" || self.around.is_data_property(subject);
        let is_range = is_data || class == "rdfs:Datatype";
        let either = |is_data, data, other| if is_data { data } else { other };
        let name = self.standard_name(predicate);
        match name.split_once(':').map_or("", |it| it.1) {
            "subClassOf" | "disjointWith" | "disjointUnionOf" | "complementOf" | "onClass"
            | "domain" => CLASS,
            "equivalentClass" | "intersectionOf" | "unionOf" => either(is_range, DATATYPE, CLASS),
            "someValuesFrom" | "allValuesFrom" => {
                either(self.around.is_data_property(on_property), DATATYPE, CLASS)
            }
            "range" => either(is_about_data, DATATYPE, CLASS),
            "onDataRange" | "onDatatype" | "datatypeComplementOf" => DATATYPE,
            "onProperty" | "hasKey" | "assertionProperty" => LOGICAL_PROPERTY,
            "inverseOf" | "propertyChainAxiom" => OBJECT_PROPERTY,
            "subPropertyOf" | "equivalentProperty" | "propertyDisjointWith" => {
                let kinds = self.around.kinds_of(subject);
                let mut single = [OBJECT_PROPERTY, DATA_PROPERTY, ANNOTATION_PROPERTY].into_iter();
                either(
                    is_about_data,
                    DATA_PROPERTY,
                    single.find(|it| kinds.contains(it[0])).unwrap_or(PROPERTY),
                )
            }
            "hasValue" => either(self.around.is_data_property(on_property), &[], INDIVIDUAL),
            "oneOf" => either(is_range, &[], INDIVIDUAL),
            "sameAs" | "differentFrom" | "distinctMembers" | "sourceIndividual"
            | "targetIndividual" => INDIVIDUAL,
            "members" => match &*class {
                "owl:AllDifferent" => INDIVIDUAL,
                "owl:AllDisjointProperties" => LOGICAL_PROPERTY,
                _ => CLASS,
            },
            "annotatedSource" | "annotatedTarget" | "seeAlso" | "isDefinedBy" | "first" => ANY,
            "" if self.around.kinds_of(predicate).contains(EntityKind::ObjectProperty) => {
                INDIVIDUAL
            }
            "" => either(self.around.is_data_property(predicate), &[], ANY),
            _ => &[],
        }
    }
}

/// Whether a statement seems to start here, and not a line of a long string.
pub(in crate::editing) fn is_boundary(before: &str, line: &str) -> bool {
    let word = line.split([' ', '\t', '\n', '\r']).next().unwrap_or_default();
    let is_name = word.starts_with('<') && word.ends_with('>')
        || word.contains(':') && !word.ends_with(':') && !word.contains("://");
    line.starts_with(HEADING) || is_name && before.trim_ascii_end().ends_with('.')
}
