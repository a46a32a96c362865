//! An edit to OBO or Turtle is read without the rest of the file, and gives what a fresh reading does.

mod everyday;
mod random;
mod real_files;
mod samples;

use std::collections::BTreeSet;

use owl_lsp_ontology::{AxiomSet, ChangeTracker, File, FileId, FileSource, MentionKind, Workspace};
use owl_lsp_readers::functional::with_full_iris;
use owl_lsp_syntax::Span;
use owl_lsp_terms::{EntityKind, Term};

use crate::folder::Folder;

/// A buffer that is being edited, with what a reasoner has been told of it.
struct Buffer {
    folder: Folder,
    name: &'static str,
    file: FileId,
    text: String,
    tracker: ChangeTracker,
    axioms: AxiomSet,
}

impl Buffer {
    fn open(mut folder: Folder, name: &'static str, text: &str) -> Buffer {
        let file = folder.workspace.open(FileSource::Path(folder.write(name, "")), text.into());
        let (tracker, axioms) = Default::default();
        let mut buffer = Buffer { folder, name, file, text: text.into(), tracker, axioms };
        buffer.sync();
        buffer
    }

    /// Says whether the change logs went on, which they do unless a file is read whole.
    fn sync(&mut self) -> bool {
        let project = self.folder.project(self.file);
        self.axioms.sync(project);
        self.tracker.touched(project).is_some()
    }

    /// Says whether it took no whole reading.
    fn edit(&mut self, span: Span, replacement: &str) -> bool {
        self.text.replace_range(span.range(), replacement);
        self.folder.workspace.edit(self.file, span, replacement);
        self.sync()
    }

    fn file(&self) -> &File {
        self.folder.workspace.file(self.file)
    }

    /// The fresh reading is that of a file on the disk, which is not divided into parts.
    fn difference_from_fresh(&self) -> Option<String> {
        let terms = self.folder.workspace.terms();
        let mut workspace = Workspace::new(terms.clone());
        let root = workspace.load(&self.folder.write(self.name, &self.text)).unwrap();
        let (ours, fresh) = (self.folder.project(self.file), workspace.project(root));
        let told: BTreeSet<Term> = self.axioms.iter().collect();
        if told != fresh.each_file().flat_map(File::axioms).collect() {
            return Some("the reasoner was told other axioms".into());
        }
        let [ours, fresh] =
            [ours, fresh].map(|it| it.each_file().flat_map(facts).collect::<Vec<_>>());
        (ours != fresh).then(|| {
            let [own, right] = [&ours, &fresh].map(BTreeSet::from_iter);
            let show = |fact: &&Fact| {
                let terms = fact.terms.iter().map(|&term| with_full_iris(terms, term));
                format!("{} {:?} {:?}", fact.what, fact.span, Vec::from_iter(terms))
            };
            let surplus = Vec::from_iter(own.difference(&right).take(5).map(show));
            let missing = Vec::from_iter(right.difference(&own).take(5).map(show));
            format!("surplus {surplus:#?}, missing {missing:#?}")
        })
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Fact {
    span: Span,
    terms: Vec<Term>,
    what: String,
}

/// All that a file tells, in a form that does not depend on the ids or the order of its items.
fn facts(file: &File) -> Vec<Fact> {
    let mut facts = Vec::new();
    let mut add =
        |what: String, span, terms: &[Term]| facts.push(Fact { what, span, terms: terms.into() });
    let nowhere = Span::default();
    for (item, statement) in file.items().zip(file.document().statements) {
        let span = file.span(item);
        add("statement".into(), span, &[&[statement.axiom], &*statement.annotations].concat());
        add("value".into(), span, file.axiom(item).as_slice());
        let mut parts = vec![statement.axiom];
        while let Some(part) = parts.pop() {
            file.spans_of(item, part)
                .into_iter()
                .for_each(|span| add("part".into(), span, &[part]));
            parts.extend(file.terms().applied(part).map_or(&[][..], |it| it.1));
        }
    }
    for offset in (0..=file.text().len()).step_by(7.max(file.text().len() / 500)) {
        if let Some(item) = file.item_at(offset) {
            add(format!("item at {offset}"), file.span(item), file.axiom(item).as_slice());
        }
    }
    for name in file.names_within(Span::new(0, file.text().len())) {
        add("name".into(), name.span, &[name.entity]);
    }
    let listed: BTreeSet<Term> = file.local_names().map(|(entity, _)| entity).collect();
    assert!(file.entities().all(|entity| listed.contains(&entity)));
    for term in file.mentioned() {
        file.all_mentions(term).for_each(|item| add("mention".into(), file.span(item), &[term]));
        for item in file.mentions(term, MentionKind::Labelled) {
            add("labelled".into(), file.span(item), &[term]);
        }
    }
    file.search_labels(&[""], |it| add("label".into(), file.span(it.item), &[it.entity]));
    file.search_synonyms(&[""], |it| add("synonym".into(), file.span(it.item), &[it.entity]));
    for term in (0..file.terms().len()).map(Term::from_index) {
        if file.kinds_shown(term) != Default::default() {
            add(format!("{:?}", file.kinds_shown(term)), nowhere, &[term]);
        }
    }
    // A link that is repeated adds nothing.
    let links = BTreeSet::from_iter(file.open_links().iter().map(|it| [it.sub, it.sup]));
    links.iter().for_each(|link| add("link".into(), nowhere, link));
    file.problems().iter().for_each(|it| add(format!("{it:?}"), it.span, &[]));
    file.imports().for_each(|(iri, span)| add(iri.into(), span, &[]));
    let counts = EntityKind::ALL.map(|kind| file.declaration_count(kind));
    add(format!("{:?} {counts:?}", file.ontology_iri()), file.header_span(), &[]);
    facts.sort_unstable();
    facts
}
