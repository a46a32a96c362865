//! What a typed name stands for. Every spelling that owl-lsp prints is one.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use owl_lsp_ontology::NameFit;
use owl_lsp_readers::manchester::question::{
    Meaning, Question, QuestionForm, QuestionNames, TypedName, is_quote_mark,
};
use owl_lsp_render::short_name;
use owl_lsp_render::text::printable;
use owl_lsp_syntax::Prefixes;
use owl_lsp_terms::vocabulary::local_name;
use owl_lsp_terms::{EntityKind, Node, Term};
use rustc_hash::FxHashMap;

use crate::entities::annotations::synonyms;
use crate::entities::built_ins::built_ins;
use crate::view::View;

const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
/// What `classify` writes after a class.
const MARKS: [&str; 3] = ["inferred", "unsatisfiable", "subclasses above"];
/// A qualifier may hold parentheses itself, so several are tried as its start.
const MOST_QUALIFIER_STARTS: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub entity: Term,
    pub fit: NameFit,
    is_qualified: bool,
}

/// The names of a project, for as long as it does not change.
pub(super) struct Names<'a> {
    pub view: View<'a>,
    /// OWL's own entities, which no file need mention.
    pub built_ins: Vec<(Term, EntityKind)>,
    shorthands: OnceCell<Vec<(&'a str, Term)>>,
    found: RefCell<FxHashMap<TypedName, Rc<[Candidate]>>>,
}

impl<'a> Names<'a> {
    pub fn new(view: View<'a>) -> Names<'a> {
        use EntityKind::{Class, DataProperty, Datatype, ObjectProperty};
        let (standard, mut entities) = (Prefixes::default(), Vec::new());
        for kind in [Class, ObjectProperty, DataProperty, Datatype] {
            let iris = built_ins(kind).split_whitespace().filter_map(|it| standard.expand(it));
            entities.extend(iris.map(|it| (view.terms().iri(&it), kind)));
        }
        Names { view, built_ins: entities, shorthands: OnceCell::new(), found: RefCell::default() }
    }

    pub fn question<'q>(&'q self, text: &'q str, form: QuestionForm) -> Question<'q> {
        let (terms, prefixes) = (self.view.terms(), self.view.project.prefixes());
        Question { text, form, terms, prefixes, names: self }
    }

    pub fn is_of_kind(&self, entity: Term, kind: EntityKind) -> bool {
        self.built_ins.contains(&(entity, kind))
            || self.view.project.is_of_kind(entity, kind)
            || kind == EntityKind::Datatype && self.view.iri(entity).starts_with(XSD)
    }

    pub fn kinds(&self, entity: Term) -> impl Iterator<Item = EntityKind> {
        EntityKind::ALL.into_iter().filter(move |&kind| self.is_of_kind(entity, kind))
    }

    /// The entities of these kinds that the name fits best. A live one is better than a deprecated one.
    pub fn best(&self, name: &TypedName, kinds: &[EntityKind]) -> Option<Meaning> {
        let doubt = |it: &Candidate| {
            // Quote marks are a sign of a label.
            let fit = if name.is_quoted && it.fit == NameFit::Id { NameFit::Alias } else { it.fit };
            let is_deprecated = self.view.project.is_deprecated(it.entity);
            4 * fit as usize + 2 * usize::from(it.is_qualified) + usize::from(is_deprecated)
        };
        let candidates = self.candidates(name);
        let fitting = candidates
            .iter()
            .filter(|it| kinds.iter().any(|&kind| self.is_of_kind(it.entity, kind)));
        let mut ranked: Vec<_> = fitting.map(|it| (doubt(it), it.entity)).collect();
        ranked.sort_unstable();
        ranked.dedup();
        let best = ranked.chunk_by(|a, b| a.0 == b.0).next()?;
        Some(Meaning { entities: best.iter().map(|it| it.1).collect(), doubt: best[0].0 })
    }

    /// Of any kind.
    pub fn candidates(&self, name: &TypedName) -> Rc<[Candidate]> {
        if let Some(found) = self.found.borrow().get(name) {
            return found.clone();
        }
        // DL notation and English do not escape, while Manchester syntax and a terminal do.
        let mut texts = vec![name.text.clone(), without_escapes(&name.text)];
        texts.dedup();
        if name.is_quoted {
            texts.reverse();
        }
        let mut readings =
            texts.iter().map(|text| [self.plain(text), self.qualified(text)].concat());
        let found: Rc<[_]> = readings.find(|it| !it.is_empty()).unwrap_or_default().into();
        self.found.borrow_mut().insert(name.clone(), found.clone());
        found
    }

    fn plain(&self, text: &str) -> Vec<Candidate> {
        let view = self.view;
        let mut found = view.project.called(text, &view.settings.language);
        let built_ins = self.built_ins.iter().filter(|it| local_name(view.iri(it.0)) == text);
        found.extend(built_ins.map(|it| (it.0, NameFit::Name)));
        let shorthands = self.shorthands.get_or_init(|| view.project.shorthands());
        found.extend(shorthands.iter().filter(|it| it.0 == text).map(|it| (it.1, NameFit::Alias)));
        let entities = found.into_iter().filter(|it| self.kinds(it.0).next().is_some());
        entities.map(|(entity, fit)| Candidate { entity, fit, is_qualified: false }).collect()
    }

    /// `Paper (old)`, `cell (GO_0005623)`, `obo:GO_0005623 (cell)` or `cell  obo:GO_0005623`.
    fn qualified(&self, text: &str) -> Vec<Candidate> {
        let inside = text.strip_suffix(')').unwrap_or_default();
        let starts = inside.rmatch_indices(" (").take(MOST_QUALIFIER_STARTS);
        let splits = starts.map(|(at, opening)| (&inside[..at], &inside[at + opening.len()..]));
        let mut readings = splits.chain(text.rsplit_once("  ")).map(|(name, qualifier)| {
            let name = name.trim();
            let named: Vec<_> =
                [name].into_iter().chain(unquoted(name)).flat_map(|it| self.plain(it)).collect();
            let passing = |test: fn(&Self, Candidate, &str) -> bool| {
                let passing = named.iter().filter(|&&it| test(self, it, qualifier));
                passing.map(|&it| Candidate { is_qualified: true, ..it }).collect::<Vec<_>>()
            };
            Some(passing(Self::has_in_iri))
                .filter(|it| !it.is_empty())
                .unwrap_or_else(|| passing(Self::is_described_by))
        });
        readings.find(|it| !it.is_empty()).unwrap_or_default()
    }

    fn has_in_iri(&self, candidate: Candidate, qualifier: &str) -> bool {
        let iri = self.view.iri(candidate.entity);
        let is_id = |id: &str| self.view.project.prefixes().expand(id).is_some_and(|it| it == iri);
        qualifiers(iri).contains(&qualifier)
            || qualifier.replacen(':', "_", 1) == local_name(iri)
            || is_id(qualifier)
    }

    /// By a label, a label's language, a synonym or its kind.
    fn is_described_by(&self, Candidate { entity, .. }: Candidate, qualifier: &str) -> bool {
        let view = self.view;
        let labels = view.project.each_file().flat_map(|file| file.labels(entity));
        let start = qualifier.strip_suffix('…');
        let describes = |literal| match view.terms().node(literal) {
            Node::Literal { lexical, language, .. } => {
                let text = printable(lexical.trim(), usize::MAX);
                text == qualifier
                    || start.is_some_and(|it| text.starts_with(it))
                    || !language.is_empty() && language == qualifier
            }
            _ => false,
        };
        MARKS.contains(&qualifier)
            || qualifier.split(", ").all(|noun| self.kinds(entity).any(|it| it.noun() == noun))
            || labels.chain(synonyms(view, entity)).any(describes)
    }
}

impl QuestionNames for Names<'_> {
    fn knows(&self, name: &TypedName) -> bool {
        !self.candidates(name).is_empty()
    }

    fn meaning(&self, name: &TypedName, kind: EntityKind) -> Option<Meaning> {
        self.best(name, &[kind]).or_else(|| {
            let iri = self.iri(name).filter(|_| !self.knows(name))?;
            let fits = self.is_of_kind(iri, kind) || self.kinds(iri).next().is_none();
            fits.then(|| Meaning { entities: vec![iri], doubt: Meaning::NEW })
        })
    }

    fn iri(&self, name: &TypedName) -> Option<Term> {
        let text = name.text.as_str();
        let is_one_word = !text.contains(char::is_whitespace) && !text.ends_with(':');
        let is_full = is_one_word && (text.contains("://") || text.starts_with("urn:"));
        let expanded = self.view.project.prefixes().expand(text);
        let iri = expanded.filter(|_| is_one_word || text.starts_with('<'));
        Some(self.view.terms().iri(&iri.or_else(|| is_full.then(|| text.to_owned()))?))
    }
}

/// What stands between the quote marks, if the text has them at both ends.
pub(super) fn unquoted(text: &str) -> Option<&str> {
    text.strip_prefix(is_quote_mark)?.strip_suffix(is_quote_mark)
}

/// What tells namesakes apart, as in a proof: the short name, the segment before it, or the IRI.
pub(super) fn qualifiers(iri: &str) -> [&str; 3] {
    let short = short_name(iri);
    [short, short_name(iri.strip_suffix(short).unwrap_or(iri)), iri]
}

/// Undoes the escapes of Manchester syntax, and those of the command line's output.
fn without_escapes(text: &str) -> String {
    let (mut plain, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once('\\') {
        plain += before;
        let code = after.strip_prefix("u{").and_then(|it| {
            let later = it.trim_start_matches(|it: char| it.is_ascii_hexdigit());
            Some((&it[..it.len() - later.len()], later.strip_prefix('}')?))
        });
        let coded = code.and_then(|(digits, later)| {
            Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, later))
        });
        let (character, later) = coded.unwrap_or_else(|| match after.chars().next() {
            Some('n' | 'r' | 't') => (' ', &after[1..]),
            Some(mark) if mark.is_ascii_punctuation() => (mark, &after[1..]),
            _ => ('\\', after),
        });
        plain.push(character);
        rest = later;
    }
    plain + rest
}
