//! An axiom to the clauses that are read as it.

use owl_lsp_terms::{EntityKind, Keyword, Node, Term, Terms, vocabulary};

use super::clause::Clause;
use super::ids::escaped;
use super::outline::Outline;
use crate::editing::axioms::{annotation_parts, declared};
use crate::editing::request::Request;
use crate::obo::ids::OBO_IN_OWL;
use crate::obo::tags::{LogicalQualifier, OboTag, StanzaKind};

const SCOPES: [&str; 4] = ["EXACT", "NARROW", "BROAD", "RELATED"];
/// The kinds that a stanza can have.
const KINDS: [EntityKind; 4] = [
    EntityKind::Class,
    EntityKind::ObjectProperty,
    EntityKind::AnnotationProperty,
    EntityKind::Individual,
];

/// What states one axiom. A declaration has no clause, and an annotation of the ontology no subject.
pub(super) struct Clauses {
    pub subject: Option<(Term, EntityKind)>,
    pub clauses: Vec<Clause>,
}

pub(super) struct ClauseWriter<'a> {
    pub request: &'a Request<'a>,
    pub outline: &'a Outline,
}

/// The OWL API escapes each colon but the first.
fn xref_id(text: &str, also_special: &str) -> String {
    escaped(text, &format!("!{{\",:{also_special}")).replacen("\\:", ":", 1)
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", escaped(text, "\""))
}

impl<'a> ClauseWriter<'a> {
    pub fn terms(&self) -> &'a Terms {
        self.request.source.terms
    }

    pub fn id(&self, term: Term) -> Option<String> {
        self.outline.ids.id(self.terms(), term)
    }

    /// `None` if no clause states it.
    pub fn clauses(&self, axiom: Term, annotations: &[Term]) -> Option<Clauses> {
        let (subject, mut clauses) =
            match (declared(axiom, self.terms()), self.terms().applied(axiom)?) {
                (Some(entity), _) => {
                    let has_stanza = KINDS.contains(&entity.1) && annotations.is_empty();
                    return has_stanza
                        .then_some(Clauses { subject: Some(entity), clauses: Vec::new() });
                }
                (_, (Keyword::Annotation, &[property, value])) => {
                    (None, vec![self.property_value(property, value)?])
                }
                (_, (Keyword::AnnotationAssertion, &[property, subject, value])) => (
                    Some((subject, self.kind_of(subject)?)),
                    vec![self.annotation(property, value)?],
                ),
                (_, (keyword, arguments)) => {
                    let (subject, kind, clauses) = self.logical(keyword, arguments)?;
                    (Some((subject, kind)), clauses)
                }
            };
        for clause in &mut clauses {
            annotations.iter().try_for_each(|&annotation| self.annotate(clause, annotation))?;
            clause.xrefs.iter_mut().for_each(|xrefs| xrefs.sort_by_key(|it| it.to_lowercase()));
        }
        Some(Clauses { subject, clauses })
    }

    fn kind_of(&self, iri: Term) -> Option<EntityKind> {
        let stanza = self.outline.stanzas_of(iri).first().map(|&it| self.outline.stanzas[it].kind);
        match stanza {
            Some(StanzaKind::Term) => Some(EntityKind::Class),
            Some(StanzaKind::Instance) => Some(EntityKind::Individual),
            Some(_) => self.request.kind_among(iri, &KINDS[1..3]),
            None => self.request.kind_among(iri, &KINDS),
        }
    }

    pub fn naming(&self, tag: OboTag, named: &[Term]) -> Option<Clause> {
        let words = named.iter().map(|&it| self.id(it)).collect::<Option<_>>()?;
        Some(Clause { named: named.to_vec(), ..Clause::new(tag, words) })
    }

    /// The text of a literal that has neither a language nor another datatype.
    fn string(&self, term: Term) -> Option<&'a str> {
        match self.terms().node(term) {
            Node::Literal { lexical, datatype: vocabulary::STRING, .. }
                if !lexical.contains('\r') =>
            {
                Some(lexical)
            }
            _ => None,
        }
    }

    fn is_property_of(&self, tag: &str, property: Term) -> bool {
        self.outline.ids.tag_property(self.terms(), tag) == property
    }

    fn annotation(&self, property: Term, value: Term) -> Option<Clause> {
        use OboTag::*;
        let with_xrefs = |tag, words| Clause { xrefs: Some(Vec::new()), ..Clause::new(tag, words) };
        let scope = SCOPES.into_iter().find(|scope| self.is_property_of(scope, property));
        let tags = [
            Name,
            Namespace,
            AltId,
            Def,
            Comment,
            Subset,
            Xref,
            IsObsolete,
            ReplacedBy,
            Consider,
            CreatedBy,
            CreationDate,
            IsAnonymous,
            Builtin,
        ];
        let tag = tags.into_iter().find(|tag| self.is_property_of(tag.as_str(), property));
        let is_bare = |text: &str| !text.is_empty() && text.trim() == text;
        let own = match (tag, self.string(value), self.terms().node(value)) {
            (_, Some(text), _) if let Some(scope) = scope => {
                Some(with_xrefs(Synonym, vec![quoted(text), scope.to_owned()]))
            }
            (Some(Def), Some(text), _) => Some(with_xrefs(Def, vec![quoted(text)])),
            (Some(tag @ (Xref | AltId)), Some(text), _)
                if is_bare(text) && !text.contains(char::is_whitespace) =>
            {
                Some(Clause::new(tag, vec![xref_id(text, "")]))
            }
            (
                Some(tag @ (Name | Namespace | Comment | CreatedBy | CreationDate)),
                Some(text),
                _,
            ) if is_bare(text) => Some(Clause::new(
                tag,
                vec![escaped(text, if tag == Comment { "!{}" } else { "!{}\"" })],
            )),
            (Some(tag @ (Subset | ReplacedBy | Consider)), ..) => self.naming(tag, &[value]),
            (
                Some(tag @ (IsObsolete | IsAnonymous | Builtin)),
                _,
                Node::Literal { lexical, datatype, .. },
            ) => {
                let is_truth_value =
                    datatype == vocabulary::BOOLEAN && matches!(lexical, "true" | "false");
                is_truth_value.then(|| Clause::new(tag, vec![lexical.to_owned()]))
            }
            _ => None,
        };
        own.or_else(|| self.property_value(property, value))
    }

    fn property_value(&self, property: Term, value: Term) -> Option<Clause> {
        let words = match self.terms().node(value) {
            Node::Literal { lexical, datatype, language: "" } if !lexical.contains('\r') => {
                vec![
                    self.id(property)?,
                    quoted(lexical),
                    self.outline.ids.plain_id(self.terms(), datatype, false)?,
                ]
            }
            _ => vec![self.id(property)?, self.id(value)?],
        };
        Some(Clause::new(OboTag::PropertyValue, words))
    }

    fn annotate(&self, clause: &mut Clause, annotation: Term) -> Option<()> {
        let (own, property, value) = annotation_parts(annotation, self.terms())?;
        let text = self.string(value);
        match (&mut clause.xrefs, own) {
            (Some(xrefs), [] | [_]) if self.is_property_of("xref", property) => {
                let mut xref = xref_id(text.filter(|it| !it.contains(char::is_whitespace))?, "]");
                if let [label] = *own {
                    let ([], vocabulary::LABEL, label) = annotation_parts(label, self.terms())?
                    else {
                        return None;
                    };
                    xref += &format!(" {}", quoted(self.string(label)?));
                }
                xrefs.push(xref);
            }
            (_, [_, ..]) => return None,
            _ if clause.tag == OboTag::Synonym && clause.words.len() == 2 && text.is_none() => {
                self.is_property_of("has_synonym_type", property).then_some(())?;
                clause.words.push(self.id(value)?);
            }
            _ if clause.tag == OboTag::Xref
                && clause.words.len() == 1
                && property == vocabulary::LABEL =>
            {
                clause.words.push(quoted(text?));
            }
            _ => clause.qualifiers.push(format!(
                "{}={}",
                self.qualifier_name(property)?,
                quoted(text?)
            )),
        }
        Some(())
    }

    fn qualifier_name(&self, property: Term) -> Option<String> {
        let (iri, id) = (self.request.source.iri(property), self.id(property));
        let names =
            ["name", "comment", "xref", "def"].into_iter().chain(iri.strip_prefix(OBO_IN_OWL));
        let mut names = names.chain(id.as_deref()).chain([iri]);
        names
            .find(|it| {
                LogicalQualifier::from_word(it).is_none() && self.is_property_of(it, property)
            })
            .map(str::to_owned)
    }
}
