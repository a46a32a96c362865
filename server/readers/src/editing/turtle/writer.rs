//! Writes new triples in the style of the text.

use std::cell::Cell;

use owl_lsp_terms::{Node, Term, vocabulary};

use super::forms::{Properties, Tree};
use super::outline::Outline;
use super::style::{Layout, Style};
use crate::Syntax;
use crate::editing::axioms::{XSD_INTEGER, is_integer};
use crate::editing::lines::{column, indentation};
use crate::editing::request::Request;
use crate::editing::spelling::Spelling;

/// Where something is written.
#[derive(Clone)]
pub(super) struct Margin {
    pub column: usize,
    /// Of its line.
    pub indent: String,
}

impl Margin {
    pub fn at(text: &str, offset: usize) -> Margin {
        Margin { column: column(text, offset), indent: indentation(text, offset).to_owned() }
    }

    fn after(&self, written: &str) -> Margin {
        Margin { column: self.column + written.chars().count(), ..self.clone() }
    }
}

pub(super) struct TurtleWriter<'a> {
    pub request: &'a Request<'a>,
    pub outline: &'a Outline,
    pub style: Style,
    pub line_break: &'static str,
    spelling: Spelling<'a>,
    has_met_unlabelled_individual: Cell<bool>,
}

impl<'a> TurtleWriter<'a> {
    pub fn new(request: &'a Request<'a>, outline: &'a Outline) -> TurtleWriter<'a> {
        let source = request.source;
        let spelling = Spelling::new(Syntax::Turtle, source.text, source.prefixes);
        TurtleWriter {
            request,
            outline,
            style: Style::of(outline, source.terms),
            line_break: source.text.line_break(),
            spelling: spelling.always_full(request.writes_full_iris),
            has_met_unlabelled_individual: Cell::new(false),
        }
    }

    /// The reader makes up a label for an individual in brackets, which would mean another if written.
    pub fn has_met_unlabelled_individual(&self) -> bool {
        self.has_met_unlabelled_individual.get()
    }

    pub fn leaf(&self, term: Term) -> String {
        match self.request.source.terms.node(term) {
            Node::Literal { lexical, datatype, language } => {
                self.literal(lexical, datatype, language)
            }
            Node::Anonymous { label, .. } => {
                if label.starts_with("genid") && !self.outline.labels.contains_key(label) {
                    self.has_met_unlabelled_individual.set(true);
                }
                format!("_:{label}")
            }
            _ => self.spelling.of(self.request.source.iri(term)),
        }
    }

    fn literal(&self, lexical: &str, datatype: Term, language: &str) -> String {
        let layout = self.style.layout;
        let is_bare = match lexical {
            _ if layout == Layout::NTriples => false,
            "true" | "false" => datatype == vocabulary::BOOLEAN && layout != Layout::Aligned,
            _ => is_integer(lexical) && self.request.source.iri(datatype) == XSD_INTEGER,
        };
        if is_bare {
            return lexical.to_owned();
        }
        let escaped = lexical.replace('\\', "\\\\").replace('"', "\\\"").replace('\r', "\\r");
        let quoted =
            match lexical.contains('\n') && self.line_break == "\n" && layout != Layout::NTriples {
                true => format!("\"\"\"{escaped}\"\"\""),
                false => format!("\"{}\"", escaped.replace('\n', "\\n")),
            };
        match language {
            "" if datatype == vocabulary::STRING && !self.style.types_strings => quoted,
            "" => format!("{quoted}^^{}", self.leaf(datatype)),
            _ => format!("{quoted}@{language}"),
        }
    }

    pub fn predicate(&self, predicate: Term) -> String {
        let is_short = predicate == self.outline.words.rdf_type && self.style.abbreviates_type;
        if is_short { "a".to_owned() } else { self.leaf(predicate) }
    }

    /// A line break, and what leads up to the margin's column.
    pub fn aligned(&self, margin: &Margin) -> String {
        format!("{}{}", self.line_break, " ".repeat(margin.column))
    }

    pub fn tree(&self, tree: &Tree, margin: &Margin) -> String {
        let (open, close) = match tree {
            Tree::Leaf(term) => return self.leaf(*term),
            Tree::Label(label) => return format!("_:{label}"),
            Tree::List(members) if members.is_empty() => return "()".to_owned(),
            Tree::List(_) => ('(', ')'),
            Tree::Bracket(_) => ('[', ']'),
        };
        let (inner, lead, between, trail) = match self.style.layout {
            Layout::Aligned => {
                let inner = margin.after("[ ");
                (inner.clone(), " ".to_owned(), self.aligned(&inner), self.aligned(margin))
            }
            Layout::Nested => {
                let inner =
                    Margin { column: 0, indent: format!("{}{}", margin.indent, self.style.indent) };
                let lead = format!("{}{}", self.line_break, inner.indent);
                (inner, lead.clone(), lead, format!("{}{}", self.line_break, margin.indent))
            }
            _ => (margin.clone(), " ".to_owned(), " ".to_owned(), " ".to_owned()),
        };
        let content = match tree {
            Tree::Bracket(properties) => {
                let has_last =
                    self.style.ends_with_semicolon && self.style.layout == Layout::Nested;
                let last =
                    if has_last { format!("{};", self.style.padding) } else { String::new() };
                // Only the OWL API ever writes the type last.
                let mut properties = properties.clone();
                if self.style.layout != Layout::Aligned {
                    properties.sort_by_key(|it| it.0 != self.outline.words.rdf_type);
                }
                self.properties(&properties, &inner, &between) + &last
            }
            Tree::List(members) => {
                Vec::from_iter(members.iter().map(|it| self.tree(it, &inner))).join(&between)
            }
            _ => String::new(),
        };
        format!("{open}{lead}{content}{trail}{close}")
    }

    /// `between` follows each `;`.
    pub fn properties(
        &self,
        properties: &[(Term, Tree)],
        margin: &Margin,
        between: &str,
    ) -> String {
        let group = |group: &[(Term, Tree)]| {
            let lead = self.predicate(group[0].0) + " ";
            let margin = margin.after(&lead);
            let objects =
                Vec::from_iter(group.iter().map(|(_, object)| self.tree(object, &margin)));
            lead + &objects.join(&self.comma(&margin))
        };
        let groups = properties.chunk_by(|a, b| a.0 == b.0 && self.style.uses_commas);
        Vec::from_iter(groups.map(group)).join(&format!("{};{between}", self.style.padding))
    }

    /// What stands between two objects.
    pub fn comma(&self, margin: &Margin) -> String {
        let space = if self.style.layout == Layout::Aligned {
            self.aligned(margin)
        } else {
            " ".to_owned()
        };
        format!("{},{space}", self.style.padding)
    }

    /// A statement with its full stop. Without a subject, it is about a new blank node.
    pub fn statement(
        &self,
        subject: Option<&str>,
        properties: &Properties,
        is_in_block: bool,
    ) -> String {
        let subject = subject.or(self.style.has_empty_subjects.then_some("[]"));
        // Under an entity's heading, the OWL API indents a blank node's further lines by one more.
        let column = usize::from(is_in_block && subject.is_none_or(|it| it.starts_with("_:")));
        let (style, start) = (&self.style, Margin { column, indent: String::new() });
        let Some(subject) = subject else {
            return self.tree(&Tree::Bracket(properties.clone()), &start) + " .";
        };
        let (margin, between) = match style.layout {
            Layout::Aligned => {
                (start.after(subject).after(" "), self.aligned(&start.after(subject).after(" ")))
            }
            _ => (
                Margin { column: 0, indent: style.indent.clone() },
                format!("{}{}", self.line_break, style.indent),
            ),
        };
        let lead = if style.subject_stands_alone { &between } else { " " };
        let end = match style.ends_with_semicolon {
            true => format!("{};{between}", style.padding),
            false => style.padding.to_owned(),
        };
        format!("{subject}{lead}{}{end}.", self.properties(properties, &margin, &between))
    }

    /// The lines of N-Triples. `next_label` counts the labels that it makes up.
    pub fn triples(
        &self,
        subject: &str,
        properties: &[(Term, Tree)],
        next_label: &Cell<usize>,
    ) -> Vec<String> {
        let (words, mut lines) = (&self.outline.words, Vec::new());
        let label = || format!("_:genid{}", next_label.replace(next_label.get() + 1));
        for (predicate, object) in properties {
            let mut line = |object: &str| {
                lines.push(format!("{subject} {} {object} .", self.leaf(*predicate)))
            };
            match object {
                Tree::Bracket(inner) => {
                    let node = label();
                    line(&node);
                    lines.extend(self.triples(&node, inner, next_label));
                }
                Tree::List(members) => {
                    let cells: Vec<_> =
                        members.iter().map(|_| label()).chain([self.leaf(words.nil)]).collect();
                    line(&cells[0]);
                    for (member, cells) in members.iter().zip(cells.windows(2)) {
                        lines.extend(self.triples(
                            &cells[0],
                            &[(words.first, member.clone())],
                            next_label,
                        ));
                        lines.push(format!(
                            "{} {} {} .",
                            cells[0],
                            self.leaf(words.rest),
                            cells[1]
                        ));
                    }
                }
                _ => line(&self.tree(object, &Margin { column: 0, indent: String::new() })),
            }
        }
        lines
    }
}
