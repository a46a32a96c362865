//! An axiom to the clauses that are read as it.

use owl_lsp_terms::{EntityKind, Keyword, Node, Term, Terms, vocabulary};

use super::ids::{escaped, is_opaque, label_comment};
use super::outline::Outline;
use super::tag_order::has_label_comment;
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

#[derive(Clone, PartialEq)]
pub(super) struct Clause {
    pub tag: OboTag,
    /// As they are written.
    pub words: Vec<String>,
    /// The entities whose labels make its comment.
    pub named: Vec<Term>,
    pub xrefs: Option<Vec<String>>,
    pub qualifiers: Vec<String>,
}

/// What states one axiom. A declaration has no clause, and an annotation of the ontology no subject.
pub(super) struct Clauses {
    pub subject: Option<(Term, EntityKind)>,
    pub clauses: Vec<Clause>,
}

pub(super) struct ClauseWriter<'a> {
    pub request: &'a Request<'a>,
    pub outline: &'a Outline,
}

impl Clause {
    pub fn new(tag: OboTag, words: Vec<String>) -> Clause {
        Clause { tag, words, named: Vec::new(), xrefs: None, qualifiers: Vec::new() }
    }

    /// Without a comment.
    pub fn text(&self) -> String {
        let mut text = format!("{}: {}", self.tag.as_str(), self.words.join(" "));
        if let Some(xrefs) = &self.xrefs {
            text += &format!(" [{}]", xrefs.join(", "));
        }
        if !self.qualifiers.is_empty() {
            text += &format!(" {{{}}}", self.qualifiers.join(", "));
        }
        text
    }
}

/// That of the OWL API: the label of the last id, after those of any opaque ids before it.
pub(super) fn comment<'a>(
    tag: OboTag,
    ids: &[&str],
    label: impl Fn(usize) -> Option<&'a str>,
) -> String {
    let is_shown = |&index: &usize| {
        has_label_comment(tag) && (index + 1 == ids.len() || is_opaque(ids[index]))
    };
    label_comment((0..ids.len()).filter(is_shown).filter_map(label))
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

    fn naming(&self, tag: OboTag, named: &[Term]) -> Option<Clause> {
        let words = named.iter().map(|&it| self.id(it)).collect::<Option<_>>()?;
        Some(Clause { named: named.to_vec(), ..Clause::new(tag, words) })
    }

    fn logical(
        &self,
        keyword: Keyword,
        arguments: &[Term],
    ) -> Option<(Term, EntityKind, Vec<Clause>)> {
        use Keyword::*;
        let of = |kind, subject, tag, named: &[Term]| {
            Some((subject, kind, vec![self.naming(tag, named)?]))
        };
        let relation =
            |subject, tag, named: &[Term]| of(EntityKind::ObjectProperty, subject, tag, named);
        match (keyword, arguments) {
            (SubClassOf | EquivalentClasses | DisjointClasses, &[class, other]) => {
                let (class, condition) = self.conditioned(class)?;
                let mut clauses = self.about_class(keyword, other)?;
                clauses.iter_mut().for_each(|it| it.qualifiers.extend(condition.iter().cloned()));
                Some((class, EntityKind::Class, clauses))
            }
            (SubObjectPropertyOf, &[sub, sup]) => match self.terms().applied(sub) {
                Some((ObjectPropertyChain, &[first, second])) if first == sup => {
                    relation(sup, OboTag::TransitiveOver, &[second])
                }
                Some((ObjectPropertyChain, links @ [_, _])) => {
                    relation(sup, OboTag::HoldsOverChain, links)
                }
                _ => relation(sub, OboTag::IsA, &[sup]),
            },
            (ObjectPropertyDomain, &[own, other]) => relation(own, OboTag::Domain, &[other]),
            (ObjectPropertyRange, &[own, other]) => relation(own, OboTag::Range, &[other]),
            (InverseObjectProperties, &[own, other]) => relation(own, OboTag::InverseOf, &[other]),
            (EquivalentObjectProperties, &[own, other]) => {
                relation(own, OboTag::EquivalentTo, &[other])
            }
            (DisjointObjectProperties, &[own, other]) => {
                relation(own, OboTag::DisjointFrom, &[other])
            }
            (SubAnnotationPropertyOf, &[own, other]) => {
                of(EntityKind::AnnotationProperty, own, OboTag::IsA, &[other])
            }
            (ClassAssertion, &[class, own]) => {
                of(EntityKind::Individual, own, OboTag::InstanceOf, &[class])
            }
            (ObjectPropertyAssertion, &[property, own, other]) => {
                of(EntityKind::Individual, own, OboTag::Relationship, &[property, other])
            }
            (_, &[own]) => {
                let tag = match keyword {
                    ReflexiveObjectProperty => OboTag::IsReflexive,
                    SymmetricObjectProperty => OboTag::IsSymmetric,
                    AsymmetricObjectProperty => OboTag::IsAsymmetric,
                    TransitiveObjectProperty => OboTag::IsTransitive,
                    FunctionalObjectProperty => OboTag::IsFunctional,
                    InverseFunctionalObjectProperty => OboTag::IsInverseFunctional,
                    _ => return None,
                };
                Some((
                    own,
                    EntityKind::ObjectProperty,
                    vec![Clause::new(tag, vec!["true".to_owned()])],
                ))
            }
            _ => None,
        }
    }

    /// A named class, with the qualifiers that narrow it.
    fn conditioned(&self, class: Term) -> Option<(Term, Vec<String>)> {
        let terms = self.terms();
        let Some((keyword, operands)) = terms.applied(class) else {
            return Some((class, Vec::new()));
        };
        let (Keyword::ObjectIntersectionOf, &[class, condition]) = (keyword, operands) else {
            return None;
        };
        let (Keyword::ObjectSomeValuesFrom, &[relation, filler]) = terms.applied(condition)? else {
            return None;
        };
        let qualifier = |name: LogicalQualifier, term| {
            Some(format!("{}=\"{}\"", name.as_str(), self.id(term)?))
        };
        Some((
            class,
            vec![
                qualifier(LogicalQualifier::GciFiller, filler)?,
                qualifier(LogicalQualifier::GciRelation, relation)?,
            ],
        ))
    }

    fn about_class(&self, keyword: Keyword, other: Term) -> Option<Vec<Clause>> {
        use Keyword::*;
        let clause = match (keyword, self.terms().applied(other)) {
            (SubClassOf, None) => self.naming(OboTag::IsA, &[other]),
            (SubClassOf, _) => self.restriction(OboTag::Relationship, other),
            (DisjointClasses, _) => self.naming(OboTag::DisjointFrom, &[other]),
            (_, Some((ObjectIntersectionOf, operands @ [_, _, ..]))) => {
                let tag = OboTag::IntersectionOf;
                return operands
                    .iter()
                    .map(|&it| self.naming(tag, &[it]).or_else(|| self.restriction(tag, it)))
                    .collect();
            }
            (_, Some((ObjectUnionOf, operands @ [_, _, ..]))) => {
                return operands.iter().map(|&it| self.naming(OboTag::UnionOf, &[it])).collect();
            }
            _ => self.naming(OboTag::EquivalentTo, &[other]),
        };
        Some(vec![clause?])
    }

    fn restriction(&self, tag: OboTag, restriction: Term) -> Option<Clause> {
        use {Keyword::*, LogicalQualifier::*};
        let terms = self.terms();
        let qualified = |named: [Term; 2], name: LogicalQualifier, value: &str| {
            Some(Clause {
                qualifiers: vec![format!("{}=\"{value}\"", name.as_str())],
                ..self.naming(tag, &named)?
            })
        };
        match terms.applied(restriction)? {
            (keyword @ (ObjectSomeValuesFrom | ObjectHasValue), named @ [_, _]) => {
                let clause = self.naming(tag, named)?;
                (self.outline.ids.is_class_level(&clause.words[0]) == (keyword == ObjectHasValue))
                    .then_some(clause)
            }
            (ObjectAllValuesFrom, &[relation, filler]) => match terms.applied(filler) {
                Some((ObjectComplementOf, &[excluded])) => {
                    qualified([relation, excluded], Cardinality, "0")
                }
                _ => qualified([relation, filler], AllOnly, "true"),
            },
            (ObjectIntersectionOf, &[first, second]) => {
                let keywords = [first, second].map(|it| terms.applied(it).map(|it| it.0));
                let [mut first, second] =
                    [self.restriction(tag, first)?, self.restriction(tag, second)?];
                match keywords {
                    [Some(ObjectMinCardinality), Some(ObjectMaxCardinality)] => {}
                    [Some(ObjectSomeValuesFrom), Some(ObjectAllValuesFrom)] => {
                        first.qualifiers.push(format!("{}=\"true\"", AllSome.as_str()));
                    }
                    _ => return None,
                }
                first.qualifiers.extend(second.qualifiers);
                (first.words == second.words).then_some(first)
            }
            (keyword, &[number, relation, filler]) => match (keyword, terms.node(number)) {
                (ObjectMinCardinality, Node::Number(it)) => {
                    qualified([relation, filler], MinCardinality, &it.to_string())
                }
                (ObjectMaxCardinality, Node::Number(it @ 1..)) => {
                    qualified([relation, filler], MaxCardinality, &it.to_string())
                }
                (ObjectExactCardinality, Node::Number(it @ 1..)) => {
                    qualified([relation, filler], Cardinality, &it.to_string())
                }
                _ => None,
            },
            _ => None,
        }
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
                Some(Clause::new(tag, vec![escaped(text, "!{\",")]))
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
                let mut xref =
                    escaped(text.filter(|it| !it.contains(char::is_whitespace))?, "!{\",]");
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
