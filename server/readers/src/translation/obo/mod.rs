//! The OBO format. horned-owl reads past some logical clauses and misreads others, so those are
//! either translated here or reported.

use horned_owl::io::{ParserConfiguration, obo};
use horned_owl::model::RcStr;
use owl_lsp_syntax::{Problem, Span, excerpt};
use owl_lsp_terms::Terms;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::functional::parse_axioms;
use crate::translation::TranslationBuilder;
use crate::translation::patch::Patch;
use crate::translation::problems::{refusal, trimmed, unmapped};
use crate::{Syntax, functional};

/// The reader takes a relationship with one of these for a plain "some", which it may not be.
const QUANTIFIERS: [&str; 4] = ["cardinality", "minCardinality", "maxCardinality", "all_only"];

/// An id space for the relations of such relationships, each numbered by its clause.
const QUANTIFIED: &str = "OWLLSPQUANTIFIED";

const TERM_AXIOM_TAGS: &str =
    "is_a intersection_of union_of equivalent_to disjoint_from relationship";
const INSTANCE_AXIOM_TAGS: &str = "instance_of relationship";
const TYPEDEF_AXIOM_TAGS: &str = "is_a domain range inverse_of equivalent_to disjoint_from \
    transitive_over holds_over_chain equivalent_to_chain is_reflexive is_symmetric is_asymmetric \
    is_transitive is_functional is_inverse_functional";
const TYPEDEF_ANNOTATION_TAGS: &str = "relationship is_anti_symmetric is_cyclic is_metadata_tag \
    is_class_level expand_assertion_to expand_expression_to";
const ANNOTATION_TAGS: &str = "id is_anonymous name namespace alt_id def comment subset synonym \
    exact_synonym narrow_synonym broad_synonym related_synonym xref builtin property_value \
    is_obsolete replaced_by consider created_by creation_date";

/// An id space for terms that exist only to learn which IRI the reader gives a relation.
const PROBE: &str = "OWLLSPPROBE";

struct OboClause<'a> {
    span: Span,
    /// The id of the frame, or nothing in the header.
    subject: &'a str,
    /// `Term`, `Typedef` or `Instance`, or nothing in the header.
    frame: &'a str,
    tag: &'a str,
    value: &'a str,
}

impl<'a> OboClause<'a> {
    fn ids(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.value.split_whitespace().take_while(|word| !word.starts_with('{')).take(2)
    }

    fn qualifier(&self, wanted: &str) -> Option<&'a str> {
        let qualifiers = self.value.split_once('{')?.1.trim_end_matches('}');
        let mut pairs = qualifiers.split(',').filter_map(|pair| pair.split_once('='));
        Some(pairs.find(|(name, _)| name.trim() == wanted)?.1.trim().trim_matches('"'))
    }

    fn is_quantified(&self) -> bool {
        matches!(self.tag, "relationship" | "intersection_of")
            && QUANTIFIERS.iter().any(|name| self.qualifier(name).is_some())
    }

    /// The class expression that the qualifiers ask for, if they make sense here.
    fn restriction(&self, relation: &str, filler: &str) -> Option<String> {
        self.ids().nth(1).filter(|_| self.frame == "Term")?;
        let mut parts = Vec::new();
        for (name, bound) in QUANTIFIERS.into_iter().zip(["Exact", "Min", "Max"]) {
            if let Some(number) = self.qualifier(name) {
                let number: u32 = number.parse().ok()?;
                parts.push(format!("Object{bound}Cardinality({number} {relation} {filler})"));
            }
        }
        let is_set = |name| self.qualifier(name).map_or(Some(false), |it| it.parse().ok());
        if is_set("all_only")? {
            parts.push(format!("ObjectAllValuesFrom({relation} {filler})"));
        }
        if is_set("all_some")? || parts.is_empty() {
            parts.push(format!("ObjectSomeValuesFrom({relation} {filler})"));
        }
        Some(match &parts[..] {
            [only] => only.clone(),
            _ => format!("ObjectIntersectionOf({})", parts.join(" ")),
        })
    }

    fn is_misread(&self) -> bool {
        let is_conditional = self.qualifier("gci_relation").is_some()
            && matches!(
                self.tag,
                "equivalent_to" | "disjoint_from" | "intersection_of" | "union_of"
            );
        is_conditional || (self.is_quantified() && self.restriction("", "").is_none())
    }

    /// If the reader passes over this tag, whether it looks like one that states an axiom.
    fn skipped_tag(&self) -> Option<bool> {
        let is_in = |tags: &str| tags.split(' ').any(|tag| tag == self.tag);
        let is_read = match self.frame {
            "Term" => is_in(TERM_AXIOM_TAGS),
            "Instance" => is_in(INSTANCE_AXIOM_TAGS),
            "Typedef" if is_in("intersection_of union_of disjoint_over") => return Some(false),
            "Typedef" => is_in(TYPEDEF_AXIOM_TAGS) || is_in(TYPEDEF_ANNOTATION_TAGS),
            _ => !is_in(TERM_AXIOM_TAGS),
        };
        let letters = |tag: &str| tag.to_lowercase().replace(['_', '-', ' '], "");
        let logical = [TERM_AXIOM_TAGS, INSTANCE_AXIOM_TAGS, TYPEDEF_AXIOM_TAGS];
        let mut logical = logical.into_iter().flat_map(|tags| tags.split(' '));
        let resembles = |tag: &str| {
            let (tag, own) = (letters(tag), letters(excerpt(self.tag).as_ref()));
            strsim::osa_distance(&tag, &own) <= if tag.len() < 8 { 1 } else { 2 }
        };
        (!is_read && !is_in(ANNOTATION_TAGS)).then(|| logical.any(resembles))
    }

    /// The axiom of a clause on relations that the reader skips, given each relation's IRI.
    fn skipped_axiom(&self, mut iri: impl FnMut(&'a str) -> String) -> Option<String> {
        let ids: Vec<&str> = self.ids().filter(|_| self.frame == "Typedef").collect();
        let (keyword, first, second) = match (self.tag, &ids[..]) {
            ("transitive_over", &[over]) => ("", self.subject, over),
            ("holds_over_chain" | "equivalent_to_chain", &[first, second]) => ("", first, second),
            ("equivalent_to", &[other]) => ("EquivalentObjectProperties", self.subject, other),
            ("disjoint_from", &[other]) => ("DisjointObjectProperties", self.subject, other),
            _ => return None,
        };
        let pair = format!("{} {}", iri(first), iri(second));
        Some(match keyword {
            "" => format!("SubObjectPropertyOf(ObjectPropertyChain({pair}) {})", iri(self.subject)),
            _ => format!("{keyword}({pair})"),
        })
    }
}

fn clauses(text: &str) -> Vec<OboClause<'_>> {
    let (mut clauses, mut subject, mut frame, mut start) = (Vec::new(), "", "", 0);
    for line in text.split_inclusive('\n') {
        let content = line.split(" !").next().unwrap_or_default();
        let span = trimmed(text, Span::new(start, start + content.len()));
        start += line.len();
        if let Some(heading) = content.trim_start().strip_prefix('[') {
            frame = heading.split(']').next().unwrap_or_default();
        } else if content.trim_start().starts_with('!') {
            continue;
        } else if let Some((tag, value)) = content.trim().split_once(':') {
            subject = if tag == "id" { value.trim() } else { subject };
            clauses.push(OboClause { span, subject, frame, tag, value: value.trim() });
        }
    }
    clauses
}

pub(super) fn read(text: &str, translation: &mut TranslationBuilder) -> Result<(), Problem> {
    let clauses = clauses(text);
    outline(&clauses, translation);
    report_skipped_tags(&clauses, translation);
    report_annotated_relations(&clauses, translation);
    let (mut patch, mut relations) = (Patch::default(), Vec::new());
    let dropped = misread_clauses(&clauses, translation);
    for (number, clause) in clauses.iter().enumerate() {
        if dropped[number] {
            patch.insert(clause.span.start, "!");
        } else if let Some(relation) = clause.ids().next().filter(|_| clause.is_quantified()) {
            let start = clause.span.end - clause.value.len();
            let span = Span::new(start, start + relation.len());
            patch.replace(span, format!("{QUANTIFIED}:{number}"));
            relations.push(relation);
        }
        clause.skipped_axiom(|relation| {
            relations.push(relation);
            String::new()
        });
    }
    let mut source = patch.apply(text);
    for (number, relation) in relations.iter().enumerate() {
        source +=
            &format!("\n\n[Term]\nid: {PROBE}:{number}\nrelationship: {relation} {PROBE}:0\n");
    }
    let read = obo::reader::read(&mut source.as_bytes(), ParserConfiguration::<RcStr>::default());
    let (ontology, prefixes) = read.map_err(|error| refusal(text, Syntax::Obo, &patch, &error))?;
    translation.add_all(ontology, prefixes.mappings());

    let probes = translation.axioms.extract_if(.., |axiom| axiom.contains(PROBE));
    let iris: FxHashMap<&str, String> =
        probes.filter_map(|probe| probed_iri(&probe, &relations)).collect();
    let marked: Vec<String> =
        translation.axioms.extract_if(.., |axiom| axiom.contains(QUANTIFIED)).collect();
    for axiom in marked.iter().filter(|axiom| !axiom.starts_with("Declaration")) {
        match quantified(axiom, &clauses, &iris) {
            Some(axiom) => translation.axioms.push(axiom),
            None => translation.refuse(text, axiom, "this qualified clause"),
        }
    }
    for clause in &clauses {
        let mut is_resolved = true;
        let axiom = clause.skipped_axiom(|relation| {
            is_resolved &= iris.contains_key(relation);
            iris.get(relation).cloned().unwrap_or_default()
        });
        match axiom {
            Some(axiom) if is_resolved => translation.axioms.push(axiom),
            Some(_) => translation.problems.push(unmapped(clause.span, "this clause")),
            None => header_clause(clause, translation),
        }
    }
    Ok(())
}

/// Reads `SubClassOf(<…PROBE_7> ObjectSomeValuesFrom(<iri> …))`.
fn probed_iri<'a>(probe: &str, relations: &[&'a str]) -> Option<(&'a str, String)> {
    let mut iris = probe.strip_prefix("SubClassOf(")?.split(['<', '>']).skip(1).step_by(2);
    let number: usize = iris.next()?.rsplit('_').next()?.parse().ok()?;
    Some((relations.get(number)?, format!("<{}>", iris.next()?)))
}

/// Rewrites each `ObjectSomeValuesFrom(<…QUANTIFIED_7> <filler>)` as clause 7 asks.
fn quantified(
    axiom: &str,
    clauses: &[OboClause],
    iris: &FxHashMap<&str, String>,
) -> Option<String> {
    const SOME: &str = "ObjectSomeValuesFrom(";
    let mut pieces = axiom.split(SOME);
    let mut text = pieces.next()?.to_owned();
    for piece in pieces {
        let (relation, rest) = piece.split_once("> ")?;
        let Some((_, number)) = relation.split_once(QUANTIFIED) else {
            text.extend([SOME, piece]);
            continue;
        };
        let clause = clauses.get(number.get(1..)?.parse::<usize>().ok()?)?;
        let (filler, rest) = rest.split_once(">)")?;
        text += &clause.restriction(iris.get(clause.ids().next()?)?, &format!("{filler}>"))?;
        text += rest;
    }
    Some(text)
}

/// OBO allows tags of one's own, so only one that resembles a logical tag makes the verdict unknown.
fn report_skipped_tags(clauses: &[OboClause], translation: &mut TranslationBuilder) {
    let mut seen = FxHashSet::default();
    for clause in clauses {
        if let Some(incomplete) = clause.skipped_tag()
            && seen.insert((clause.frame, clause.tag))
        {
            let what = format!("the tag `{}`", excerpt(clause.tag));
            translation.problems.push(Problem { incomplete, ..unmapped(clause.span, &what) });
        }
    }
}

/// OBO 1.2 relates instances by `property_value`, but since 1.4 that is an annotation. Where the
/// file makes the property a relation, neither reading is safe.
fn report_annotated_relations(clauses: &[OboClause], translation: &mut TranslationBuilder) {
    let typedefs = || clauses.iter().filter(|clause| clause.frame == "Typedef");
    let mut relations: FxHashSet<&str> = typedefs().map(|clause| clause.subject).collect();
    for clause in typedefs().filter(|it| it.tag == "is_metadata_tag" && it.value == "true") {
        relations.remove(clause.subject);
    }
    for clause in clauses.iter().filter(|it| it.frame == "Instance" && it.tag == "property_value") {
        if let Some(relation) = clause.ids().next().filter(|id| relations.remove(id)) {
            let mut problem = unmapped(clause.span, "");
            problem.message = format!(
                "`property_value` only annotates, but `{}` is a relation; write `relationship`, \
                 or give its Typedef `is_metadata_tag: true`",
                excerpt(relation)
            );
            translation.problems.push(problem);
        }
    }
}

fn header_clause(clause: &OboClause, translation: &mut TranslationBuilder) {
    if clause.tag == "owl-axioms" {
        let terms = Terms::default();
        match parse_axioms(&terms, &unescaped(clause.value)) {
            Ok(axioms) => translation
                .axioms
                .extend(axioms.iter().map(|&axiom| functional::with_full_iris(&terms, axiom))),
            Err(_) => translation.problems.push(unmapped(clause.span, "this `owl-axioms` clause")),
        }
    } else if clause.tag.starts_with("treat-xrefs-as-") {
        // A macro is a request to a release pipeline, not an axiom of this ontology.
        let problem = unmapped(clause.span, &format!("the macro `{}`", excerpt(clause.tag)));
        translation.problems.push(Problem { incomplete: false, ..problem });
    }
}

fn unescaped(value: &str) -> String {
    let mut characters = value.chars();
    let next = || match characters.next()? {
        '\\' => characters.next().map(|escaped| if escaped == 'n' { '\n' } else { escaped }),
        plain => Some(plain),
    };
    std::iter::from_fn(next).collect()
}

/// For each clause, whether it must be left out.
fn misread_clauses(clauses: &[OboClause], translation: &mut TranslationBuilder) -> Vec<bool> {
    let mut dropped_definitions = FxHashSet::default();
    for clause in clauses.iter().filter(|clause| clause.is_misread()) {
        translation.problems.push(unmapped(clause.span, "this qualified clause"));
        if matches!(clause.tag, "intersection_of" | "union_of") {
            dropped_definitions.insert((clause.subject, clause.tag));
        }
    }
    // What is left of a definition that lost a part would say too much.
    let is_dropped = |clause: &OboClause| {
        clause.is_misread() || dropped_definitions.contains(&(clause.subject, clause.tag))
    };
    clauses.iter().map(is_dropped).collect()
}

/// Each clause is a statement. A relation with a bare id goes by its cross-reference.
fn outline(clauses: &[OboClause], translation: &mut TranslationBuilder) {
    let is_alias = |clause: &&OboClause| {
        clause.frame == "Typedef" && clause.tag == "xref" && !clause.subject.contains(':')
    };
    let aliases: FxHashMap<&str, &str> = clauses
        .iter()
        .filter(is_alias)
        .filter_map(|clause| Some((clause.subject, clause.ids().next()?)))
        .collect();
    let local_name = |id| match *aliases.get(id).unwrap_or(&id) {
        iri if iri.contains("://") => iri.to_owned(),
        id => id.replacen(':', "_", 1),
    };
    for clause in clauses {
        let names: Vec<String> =
            [clause.subject].into_iter().chain(clause.ids()).map(local_name).collect();
        translation.places.add(clause.span, names.iter().map(String::as_str).chain([clause.tag]));
    }
}

pub(super) fn header_iris(head: &str) -> Vec<String> {
    match head.split(['\n', '\r']).find_map(|line| line.strip_prefix("ontology:")).map(str::trim) {
        None => Vec::new(),
        Some(iri) if iri.contains(':') => vec![iri.to_owned()],
        Some(name) => ["owl", "obo"]
            .map(|extension| format!("http://purl.obolibrary.org/obo/{name}.{extension}"))
            .into(),
    }
}
