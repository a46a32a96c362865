//! The OBO format. horned-owl reads past some logical clauses and misreads others, so those are
//! either translated here or reported.

use horned_owl::io::{ParserConfiguration, obo};
use horned_owl::model::RcStr;
use owl_lsp_syntax::{Problem, Span, excerpt};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Translation, refusal, trimmed, unmapped};
use crate::{Syntax, Terms, parse_axioms};

/// The reader takes a relationship with one of these for a plain "some", which it may not be.
const MISREAD_QUALIFIERS: [&str; 4] =
    ["cardinality", "minCardinality", "maxCardinality", "all_only"];

/// An id space for terms that exist only to learn which IRI the reader gives a relation.
const PROBE: &str = "OWLLSPPROBE";

struct Clause<'a> {
    span: Span,
    /// The id of the frame, or nothing in the header.
    subject: &'a str,
    in_typedef: bool,
    tag: &'a str,
    value: &'a str,
}

impl<'a> Clause<'a> {
    fn ids(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.value.split_whitespace().take_while(|word| !word.starts_with('{')).take(2)
    }

    fn is_misread(&self) -> bool {
        let qualifiers = self.value.split_once('{').map_or("", |(_, rest)| rest);
        let mut names =
            qualifiers.split(',').filter_map(|pair| Some(pair.split_once('=')?.0.trim()));
        matches!(self.tag, "relationship" | "intersection_of")
            && names.any(|name| MISREAD_QUALIFIERS.contains(&name))
    }

    /// The axiom of a clause on relations that the reader skips, given each relation's IRI.
    fn skipped_axiom(&self, mut iri: impl FnMut(&'a str) -> String) -> Option<String> {
        let ids: Vec<&str> = self.ids().filter(|_| self.in_typedef).collect();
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

fn clauses(text: &str) -> Vec<Clause<'_>> {
    let (mut clauses, mut subject, mut in_typedef, mut start) = (Vec::new(), "", false, 0);
    for line in text.split_inclusive('\n') {
        let content = line.split(" !").next().unwrap_or_default();
        let span = trimmed(text, Span::new(start, start + content.len()));
        start += line.len();
        if content.starts_with('[') {
            in_typedef = content.starts_with("[Typedef]");
        } else if let Some((tag, value)) = content.trim().split_once(':') {
            subject = if tag == "id" { value.trim() } else { subject };
            clauses.push(Clause { span, subject, in_typedef, tag, value: value.trim() });
        }
    }
    clauses
}

pub(super) fn read(text: &str, translation: &mut Translation) -> Result<(), Problem> {
    let clauses = clauses(text);
    outline(&clauses, translation);
    let mut source = without_misread_clauses(text, &clauses, translation);
    let mut relations = Vec::new();
    for clause in &clauses {
        clause.skipped_axiom(|relation| {
            source.push_str(&format!(
                "\n\n[Term]\nid: {PROBE}:{}\nrelationship: {relation} {PROBE}:0\n",
                relations.len()
            ));
            relations.push(relation);
            String::new()
        });
    }
    let read = obo::reader::read(&mut source.as_bytes(), ParserConfiguration::<RcStr>::default());
    let (ontology, prefixes) = read.map_err(|error| refusal(text, Syntax::Obo, 0, &error))?;
    translation.add_all(ontology, prefixes.mappings());

    let probes = translation.axioms.extract_if(.., |axiom| axiom.contains(PROBE));
    let iris: FxHashMap<&str, String> =
        probes.filter_map(|probe| probed_iri(&probe, &relations)).collect();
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

fn header_clause(clause: &Clause, translation: &mut Translation) {
    if clause.tag == "owl-axioms" {
        let terms = Terms::default();
        match parse_axioms(&terms, &unescaped(clause.value)) {
            Ok(axioms) => {
                translation.axioms.extend(axioms.iter().map(|&axiom| terms.functional(axiom)))
            }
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

/// Turns them into comments, which keeps every offset.
fn without_misread_clauses(
    text: &str,
    clauses: &[Clause],
    translation: &mut Translation,
) -> String {
    let mut dropped_definitions = FxHashSet::default();
    for clause in clauses.iter().filter(|clause| clause.is_misread()) {
        translation.problems.push(unmapped(clause.span, "this qualified clause"));
        if clause.tag == "intersection_of" {
            dropped_definitions.insert(clause.subject);
        }
    }
    let mut source = text.to_owned();
    for clause in clauses {
        // What is left of a definition that lost a part would say too much.
        if clause.is_misread()
            || (clause.tag == "intersection_of" && dropped_definitions.contains(clause.subject))
        {
            source.replace_range(clause.span.start..clause.span.start + 1, "!");
        }
    }
    source
}

/// Each clause is a statement. A relation with a bare id goes by its cross-reference.
fn outline(clauses: &[Clause], translation: &mut Translation) {
    let is_alias = |clause: &&Clause| {
        clause.in_typedef && clause.tag == "xref" && !clause.subject.contains(':')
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
