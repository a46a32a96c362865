//! Axioms that are stated twice, and labels that two entities share.

use std::collections::hash_map::Entry;

use owl_lsp_ontology::{File, MentionKind, Project};
use owl_lsp_syntax::{ItemId, SyntaxNode};
use owl_lsp_terms::vocabulary::{PLAIN_LITERAL, STRING};
use owl_lsp_terms::{Keyword, Node, Term, Terms};
use rustc_hash::FxHashMap;

use super::{Fault, Finding};

/// The root's axioms in which some order does not matter, by a hash that ignores that order.
#[derive(Default)]
pub(super) struct Shapes(FxHashMap<u64, Vec<Term>>);

impl Shapes {
    /// Adds the axioms that share their shape to `suspects`.
    pub fn of(root: &File, suspects: &mut Vec<Term>) -> Shapes {
        let mut shapes = Shapes::default();
        for axiom in root.axioms() {
            let Some(shape) = shape(root.terms(), axiom) else { continue };
            let alike = shapes.0.entry(shape).or_default();
            if !alike.contains(&axiom) {
                alike.push(axiom);
                suspects.extend((alike.len() == 2).then_some(axiom));
            }
        }
        shapes
    }

    /// Notes whether the root still has `axiom`, and gives its axioms that differ only in order.
    pub fn update(&mut self, root: &File, axiom: Term) -> Vec<Term> {
        let present = root.has(axiom, MentionKind::Axiom).then_some(axiom);
        let Some(shape) = shape(root.terms(), axiom) else { return Vec::from_iter(present) };
        let mut alike = self.0.remove(&shape).unwrap_or_default();
        alike.retain(|&other| other != axiom);
        alike.extend(present);
        if !alike.is_empty() {
            self.0.insert(shape, alike.clone());
        }
        alike
    }
}

fn shape(terms: &Terms, axiom: Term) -> Option<u64> {
    let mut has_set = false;
    let hash = hash_ignoring_order(terms, axiom, &mut has_set);
    has_set.then_some(hash)
}

fn hash_ignoring_order(terms: &Terms, term: Term, has_set: &mut bool) -> u64 {
    use Keyword::*;
    let Some((keyword, arguments)) = terms.applied(term) else { return mix(term.index() as u64) };
    let is_set = matches!(
        keyword,
        ObjectIntersectionOf
            | ObjectUnionOf
            | ObjectOneOf
            | DataIntersectionOf
            | DataUnionOf
            | DataOneOf
            | EquivalentClasses
            | DisjointClasses
            | EquivalentObjectProperties
            | DisjointObjectProperties
            | InverseObjectProperties
            | EquivalentDataProperties
            | DisjointDataProperties
            | SameIndividual
            | DifferentIndividuals
            | List
            | Body
            | Head
    );
    *has_set |= is_set;
    let hashes = arguments.iter().map(|&argument| hash_ignoring_order(terms, argument, has_set));
    let step = |sum: u64, hash| if is_set { sum } else { mix(sum) }.wrapping_add(hash);
    mix(hashes.fold(mix(!(keyword as u64)), step))
}

/// The finalizer of SplitMix64. Sums of its results collide no more than chance has it.
fn mix(number: u64) -> u64 {
    let number = number.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let number = (number ^ (number >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let number = (number ^ (number >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    number ^ (number >> 31)
}

/// Copies with different annotations are different axioms, and OBO files rely on that.
pub(super) fn axioms(root: &File, alike: &[Term]) -> Vec<Finding> {
    let items = alike.iter().flat_map(|&axiom| root.mentions(axiom, MentionKind::Axiom));
    repeats(root, items.collect(), |item| {
        let annotations = item.children().filter(|child| child.is_annotation());
        let mut written: Vec<String> = annotations.map(|node| words(node)).collect();
        written.sort_unstable();
        written.concat()
    })
}

/// The annotation assertions about `subject` that are written twice.
pub(super) fn assertions(root: &File, subject: Term) -> Vec<Finding> {
    repeats(root, root.lookalike_assertions(subject), |item| item.text().to_owned())
}

/// The node's text, whatever its layout.
fn words(node: SyntaxNode) -> String {
    let leaves = node.descendants().filter(|node| node.children().next().is_none());
    leaves.flat_map(|leaf| [leaf.text(), " "]).collect()
}

fn repeats(root: &File, items: Vec<ItemId>, key: impl Fn(SyntaxNode) -> String) -> Vec<Finding> {
    let (mut firsts, mut findings) = (FxHashMap::default(), Vec::new());
    if items.len() < 2 {
        return findings;
    }
    for item in root.in_order(items.into_iter()) {
        let Some(tree) = root.tree(item) else { continue };
        match firsts.entry(key(tree.root())) {
            Entry::Vacant(entry) => drop(entry.insert(item)),
            Entry::Occupied(first) => {
                findings.push(Finding { item, fault: Fault::Repeated { first: *first.get() } });
            }
        }
    }
    findings
}

pub(super) fn has_language(project: Project<'_>, label: Term) -> bool {
    matches!(project.terms().node(label), Node::Literal { language, .. } if !language.is_empty())
}

/// `"cell"` for `"cell"@en`, and the other way round, since projects mix the two.
pub(super) fn twin(project: Project<'_>, label: Term) -> Option<Term> {
    project.terms().find(match project.terms().node(label) {
        Node::Literal { lexical, datatype: STRING, .. } => {
            Node::Literal { lexical, datatype: PLAIN_LITERAL, language: "en" }
        }
        Node::Literal { lexical, language: "en", .. } => {
            Node::Literal { lexical, datatype: STRING, language: "" }
        }
        _ => return None,
    })
}

/// The root's uses of `label` for an entity, where an import or an earlier line gave it to another
/// of the same kind. Deprecated terms often keep the label of their successor.
pub(super) fn labels(project: Project<'_>, label: Term) -> Vec<Finding> {
    let (root, mut findings) = (project.root_file(), Vec::new());
    let spellings = [Some(label), twin(project, label)];
    let items = |file| {
        spellings
            .into_iter()
            .flatten()
            .flat_map(move |text| File::mentions(file, text, MentionKind::LabelText))
    };
    if !root.has(label, MentionKind::LabelText)
        || project.each_file().flat_map(items).nth(1).is_none()
    {
        return findings;
    }
    let mut holders = FxHashMap::default();
    for file in project.each_file().skip(1).chain([root]) {
        for item in file.in_order(items(file)) {
            let Some([_, entity, text]) = file.assertion(item) else { continue };
            if project.is_deprecated(entity) {
                continue;
            }
            let kind = project.kinds(entity).next();
            let (other_entity, other) = *holders.entry(kind).or_insert((entity, (file.id(), item)));
            if other_entity != entity && file.id() == root.id() && text == label {
                findings.push(Finding {
                    item,
                    fault: Fault::SharedLabel { entity, other_entity, other },
                });
            }
        }
    }
    findings
}
