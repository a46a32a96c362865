//! The header clauses that name the ontology, its imports and its id spaces.

use owl_lsp_syntax::{Problem, ProblemKind, Span, excerpt};

use super::ids::{IdResolver, OBO, is_url};
use super::stanzas::{Stanza, TaggedLine};
use super::tags::OboTag;
use super::values::{ValueCursor, checked_id};
use crate::reading::{ImportDeclaration, OntologyId, Preamble, Problems, check_namespace_length};

/// Also tells `ids` of the ontology and the id spaces.
pub fn read_directives(
    text: &str,
    header: &Stanza,
    ids: &mut IdResolver,
    problems: &mut Problems,
) -> Preamble {
    let mut preamble = Preamble::default();
    preamble.prefixes.insert("obo", OBO);
    for line in header.lines_with(OboTag::Idspace) {
        if let Err(problem) = idspace(text, line, ids, &mut preamble, problems) {
            problems.add(problem);
        }
    }
    for line in header.lines_with(OboTag::Import) {
        let mut cursor = ValueCursor::new(text, line);
        match checked_id(cursor.unquoted()) {
            Ok(target) => {
                let (iri, span) = (import_iri(&target.text), cursor.clause_span());
                preamble.imports.push(ImportDeclaration { iri, span });
            }
            Err(problem) => problems.add(Problem { span: line.span(), ..problem }),
        }
    }
    if let Some(ontology) = sole_value(text, header, OboTag::Ontology, problems) {
        let version = sole_value(text, header, OboTag::DataVersion, problems);
        ids.set_ontology(&ontology.value);
        preamble.ontologies = ontology_ids(ontology, version.map(|it| it.value));
    }
    preamble
}

struct DirectiveValue {
    value: String,
    clause: Span,
}

/// The first value of a tag that may stand only once.
fn sole_value(
    text: &str,
    header: &Stanza,
    tag: OboTag,
    problems: &mut Problems,
) -> Option<DirectiveValue> {
    let mut first: Option<DirectiveValue> = None;
    for line in header.lines_with(tag) {
        let mut cursor = ValueCursor::new(text, line);
        let (value, clause) = (cursor.unquoted().text.replace(' ', "%20"), cursor.clause_span());
        if let Err(problem) = check_namespace_length(&value, clause) {
            problems.add(problem);
            continue;
        }
        let fault = match &first {
            _ if value.is_empty() => "has no value",
            Some(first) if first.value != value => "is given again, and the first one holds",
            Some(_) => continue,
            None => {
                first = Some(DirectiveValue { value, clause });
                continue;
            }
        };
        let message = format!("`{}` {fault}", tag.as_str());
        let problem = Problem::warning(ProblemKind::NonstandardSyntax, clause, &message);
        problems.add_once(&message, problem);
    }
    first
}

fn ontology_ids(ontology: DirectiveValue, data_version: Option<String>) -> Vec<OntologyId> {
    let DirectiveValue { value: id, clause: span } = ontology;
    if id.contains(':') {
        let version = data_version.filter(|version| is_url(version));
        return vec![OntologyId { iri: Some(id), version, is_derived: false, span }];
    }
    // The OBO Foundry publishes each ontology under both names.
    let with_extension = |extension| OntologyId {
        iri: Some(format!("{OBO}{id}.{extension}")),
        version: data_version.as_ref().map(|version| match is_url(version) {
            true => version.clone(),
            false => format!("{OBO}{id}/{version}/{id}.{extension}"),
        }),
        is_derived: true,
        span,
    };
    ["owl", "obo"].map(with_extension).into()
}

/// An IRI or a path stays as it is written. What has no extension is an ontology's id.
fn import_iri(target: &str) -> String {
    let is_id = !target.contains([':', '.', '\\']) && !target.starts_with('/');
    if is_id { format!("{OBO}{target}.owl") } else { target.to_owned() }
}

fn idspace(
    text: &str,
    line: &TaggedLine,
    ids: &mut IdResolver,
    preamble: &mut Preamble,
    problems: &mut Problems,
) -> Result<(), Problem> {
    let mut cursor = ValueCursor::new(text, line);
    let prefix = cursor.id("a prefix and its IRI")?.text;
    let before = cursor;
    let namespace = cursor.word().filter(|it| !it.text.starts_with(['"', '<']));
    let namespace = namespace.ok_or_else(|| before.expected("the prefix's IRI"))?;
    check_namespace_length(&namespace.text, namespace.span)?;
    let namespace = namespace.text;
    if ids.add_idspace(&prefix, &namespace).is_some_and(|earlier| earlier != namespace) {
        let message = format!("`{}` has two IRIs, and this last one holds", excerpt(&prefix));
        let span = cursor.clause_span();
        problems.add_once(&prefix, Problem::warning(ProblemKind::NonstandardSyntax, span, message));
    }
    let is_prefix_name = prefix.starts_with(char::is_alphabetic)
        && !prefix.ends_with('.')
        && prefix.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-' | '.'));
    if is_prefix_name {
        preamble.prefixes.insert(&prefix, &namespace);
    }
    Ok(())
}
