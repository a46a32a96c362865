//! Finds entities by label, synonym or id, the best few first.

use owl_lsp_ontology::{File, FileId, MatchPosition, NameMatch, Project};
use owl_lsp_render::text::printable;
use owl_lsp_syntax::ItemId;
use owl_lsp_terms::vocabulary::local_name;
use owl_lsp_terms::{Node, Term};

use crate::words::LONGEST_NAME;

/// Shorter queries match too many synonyms to be of use, unless little else matches.
const SHORTEST_SYNONYM_QUERY: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum NameSource {
    Label,
    Id,
    Synonym,
}

/// Ordered from the best match to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct EntityMatch {
    /// `None` if the query is the whole name.
    closeness: Option<MatchPosition>,
    source: NameSource,
    length: usize,
    pub entity: Term,
    file: FileId,
    item: ItemId,
}

impl EntityMatch {
    /// The label or synonym that matched.
    pub fn text(self, project: Project<'_>) -> Option<String> {
        let file = Some(project.file(self.file)).filter(|_| self.source != NameSource::Id)?;
        let [_, _, value] = file.assertion(self.item)?;
        let Node::Literal { lexical: text, .. } = file.terms().node(value) else { return None };
        Some(printable(text.trim(), LONGEST_NAME))
    }
}

/// What the user typed, as words for labels and as the start of an IRI.
struct NameQuery {
    words: String,
    id: String,
    namespace: String,
}

impl NameQuery {
    fn new(project: Project<'_>, typed: &str) -> NameQuery {
        let typed = typed.trim().trim_matches(['\'', '"']);
        let declared = |prefix| project.prefixes().get(prefix);
        let (words, namespace, id) = match (typed.strip_prefix('<'), typed.split_once(':')) {
            (Some(iri), _) => ("", iri.trim_end_matches('>'), String::new()),
            _ if typed.contains("://") => ("", typed, String::new()),
            (_, Some((prefix, local))) if let Some(namespace) = declared(prefix) => {
                // A namespace may end inside the local name, as `…/obo/GO_` does.
                let iri = format!("{namespace}{local}");
                let id = if iri.ends_with(['/', '#', ':']) { "" } else { local_name(&iri) };
                (local, namespace, id.to_owned())
            }
            _ => (typed, "", typed.replacen(':', "_", 1)),
        };
        NameQuery {
            words: words.to_lowercase(),
            id: id.to_lowercase(),
            namespace: namespace.to_owned(),
        }
    }
}

/// The best `most` entities that `accepts` lets through, each once. Deprecated ones come last.
pub fn search(
    project: Project<'_>,
    typed: &str,
    most: usize,
    accepts: &dyn Fn(Term) -> bool,
) -> Vec<EntityMatch> {
    let query = NameQuery::new(project, typed);
    let words: Vec<&str> = query.words.split_whitespace().collect();
    let id_words: Vec<&str> = query.id.split_whitespace().collect();
    let in_namespace = |entity| {
        query.namespace.is_empty()
            || matches!(project.terms().node(entity), Node::Iri(iri) if iri.starts_with(&query.namespace))
    };
    let mut best = BestMatches { found: Vec::new(), most, refused: None };
    for file in project.each_file() {
        let accepts_id = |entity| in_namespace(entity) && accepts(entity);
        file.search_local_names(&id_words, |it| {
            best.offer(file, it, NameSource::Id, &query.id, &accepts_id)
        });
        best.refused = None;
        if !words.is_empty() {
            file.search_labels(&words, |it| {
                best.offer(file, it, NameSource::Label, &query.words, accepts)
            });
        }
    }
    let is_wanted = query.words.len() >= SHORTEST_SYNONYM_QUERY || best.found.len() < most;
    for file in project.each_file().filter(|_| is_wanted && query.words.len() > 1) {
        file.search_synonyms(&words, |it| {
            best.offer(file, it, NameSource::Synonym, &query.words, accepts)
        });
    }
    best.found.sort_by_key(|found| project.is_deprecated(found.entity));
    best.found
}

struct BestMatches {
    /// Sorted.
    found: Vec<EntityMatch>,
    most: usize,
    /// An entity's names stand together, so this spares asking about most of them.
    refused: Option<Term>,
}

impl BestMatches {
    #[inline]
    fn offer(
        &mut self,
        file: &File,
        name: NameMatch,
        source: NameSource,
        query: &str,
        accepts: &dyn Fn(Term) -> bool,
    ) {
        let NameMatch { position, length, entity, item } = name;
        let is_whole = position == MatchPosition::NameStart && length == query.len();
        let closeness = (!is_whole).then_some(position);
        let found = EntityMatch { closeness, source, length, entity, file: file.id(), item };
        let is_full = self.found.len() >= self.most;
        if (is_full && self.found.last() < Some(&found)) || self.refused == Some(entity) {
            return;
        }
        if !accepts(entity) {
            self.refused = Some(entity);
            return;
        }
        match self.found.iter().position(|other| other.entity == entity) {
            Some(index) if self.found[index] <= found => return,
            Some(index) => drop(self.found.remove(index)),
            None => self.found.truncate(self.most - 1),
        }
        self.found.insert(self.found.partition_point(|other| *other < found), found);
    }
}
