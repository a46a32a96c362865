//! A term's `intersection_of` and `union_of` lines, which make one axiom each, even when they
//! stand in several stanzas.

use owl_lsp_syntax::{Problem, ProblemKind, Span};
use owl_lsp_terms::{Keyword, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{OboMapper, StanzaSubject};
use crate::obo::stanzas::TaggedLine;
use crate::obo::tags::OboTag;
use crate::obo::values::ValueCursor;
use crate::reading::Occurrence;

#[derive(Default)]
pub struct Definitions {
    /// In the order of the text.
    all: Vec<LogicalDefinition>,
    indexes: FxHashMap<(Term, OboTag), usize>,
    /// Those that may have lost a line. What is left of one would say too much.
    spoilt: FxHashSet<(Term, OboTag)>,
}

struct LogicalDefinition {
    /// Of its first stanza.
    subject: StanzaSubject,
    tag: OboTag,
    /// The subject, with its condition if it has one.
    defined: Term,
    /// Its lines in its first stanza.
    span: Span,
    operands: Vec<Term>,
    occurrences: Vec<Occurrence>,
    annotations: Vec<Term>,
    further_names: Vec<Occurrence>,
}

impl Definitions {
    pub fn spoil(&mut self, class: Term, tag: OboTag) {
        self.spoilt.insert((class, tag));
    }

    pub fn spoil_all(&mut self, class: Term) {
        self.spoil(class, OboTag::IntersectionOf);
        self.spoil(class, OboTag::UnionOf);
    }
}

impl OboMapper<'_, '_> {
    pub(super) fn definition_part(
        &mut self,
        subject: StanzaSubject,
        line: &TaggedLine,
    ) -> Result<(), Problem> {
        self.add_operand(subject, line)
            .inspect_err(|_| self.definitions.spoil(subject.iri, line.tag))
    }

    fn add_operand(&mut self, subject: StanzaSubject, line: &TaggedLine) -> Result<(), Problem> {
        let mut cursor = ValueCursor::new(self.text, line);
        let first = cursor.id("a term's id")?;
        let has_filler = line.tag == OboTag::IntersectionOf && !cursor.is_at_trailer();
        let filler = has_filler.then(|| cursor.id("a term's id")).transpose()?;
        let mut trailer = self.logical_trailer(cursor)?;
        let defined = self.conditioned_class(subject, &mut trailer)?;
        let operand = match &filler {
            Some(filler) => self.restriction(&first, filler, &mut trailer)?,
            None => self.noted_entity(&first),
        };
        self.check_unused(&trailer)?;

        let Definitions { all, indexes, .. } = &mut self.definitions;
        let index = *indexes.entry((subject.iri, line.tag)).or_insert(all.len());
        if index == all.len() {
            all.push(LogicalDefinition {
                subject,
                tag: line.tag,
                defined,
                span: trailer.clause,
                operands: Vec::new(),
                occurrences: Vec::new(),
                annotations: Vec::new(),
                further_names: Vec::new(),
            });
        }
        let definition = &mut all[index];
        if definition.defined != defined {
            let message = "all lines of a definition need the same `gci_relation` and `gci_filler`";
            return Err(Problem::unmapped(trailer.clause, message));
        }
        if definition.subject.span == subject.span {
            definition.span.end = trailer.clause.end;
        }
        let is_first = definition.operands.is_empty();
        definition.operands.push(operand);
        // The subject is noted first.
        definition.occurrences.extend(self.occurrences.drain(..).skip(usize::from(!is_first)));
        definition.annotations.append(&mut self.annotations);
        definition.further_names.append(&mut self.further_names);
        Ok(())
    }

    pub(super) fn state_definitions(&mut self) {
        let Definitions { all, spoilt, .. } = std::mem::take(&mut self.definitions);
        for definition in all {
            if self.context.poll().is_ok()
                && !spoilt.contains(&(definition.subject.iri, definition.tag))
            {
                self.state_definition(definition);
            }
        }
    }

    fn state_definition(&mut self, definition: LogicalDefinition) {
        let LogicalDefinition { tag, defined, span, .. } = definition;
        (self.occurrences, self.further_names) = (definition.occurrences, definition.further_names);
        self.annotations = distinct(definition.annotations);
        let keyword = match tag {
            OboTag::IntersectionOf => Keyword::ObjectIntersectionOf,
            _ => Keyword::ObjectUnionOf,
        };
        let mut expression = match distinct(definition.operands)[..] {
            [only] => {
                let tag = tag.as_str();
                let message = format!("a single `{tag}` is read as an equivalence; it needs two");
                self.warn(ProblemKind::NonstandardSyntax, span, &message);
                only
            }
            ref operands => self.note(self.apply(keyword, operands), span),
        };
        if let Some(view) = self.settings.view_relation {
            let message = "as `logical-definition-view-relation` asks, this definition is read as \
                           the filler of that relation";
            self.warn(ProblemKind::NonstandardSyntax, span, message);
            let viewed = self.apply(Keyword::ObjectSomeValuesFrom, &[view, expression]);
            expression = self.note(viewed, span);
        }
        self.state(Keyword::EquivalentClasses, &[defined, expression], span);
    }
}

fn distinct(mut terms: Vec<Term>) -> Vec<Term> {
    let mut seen = FxHashSet::default();
    terms.retain(|&term| seen.insert(term));
    terms
}
