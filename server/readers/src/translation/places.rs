//! Finds where a translated axiom stands in the user's own text.
//!
//! horned-owl keeps no positions. So the text is also cut into statements, each with the local
//! names that it holds, and an axiom is placed at the statement that shares its names best.

use std::hash::BuildHasher;

use owl_lsp_syntax::{NodeKind, Span, SyntaxNode, Text};
use owl_lsp_terms::Keyword;
use owl_lsp_terms::vocabulary::{is_built_in, local_name};
use rustc_hash::{FxBuildHasher, FxHashMap};

type NameHash = u64;

fn word(name: &str) -> NameHash {
    FxBuildHasher.hash_one(local_name(name))
}

struct SourceStatement {
    span: Span,
    /// The subject first.
    words: Box<[NameHash]>,
}

#[derive(Default)]
pub struct Places {
    statements: Vec<SourceStatement>,
    by_word: FxHashMap<NameHash, Vec<u32>>,
}

impl Places {
    /// `names` are IRIs, local names, and the syntax's own words. The subject comes first.
    pub(crate) fn add<'a>(&mut self, span: Span, names: impl IntoIterator<Item = &'a str>) {
        let (index, mut words) = (self.statements.len() as u32, Vec::new());
        for word in names.into_iter().map(word) {
            let holders = self.by_word.entry(word).or_default();
            if holders.last() != Some(&index) {
                holders.push(index);
                words.push(word);
            }
        }
        self.statements.push(SourceStatement { span, words: words.into() });
    }

    fn holders(&self, word: NameHash) -> &[u32] {
        self.by_word.get(&word).map_or(&[], Vec::as_slice)
    }

    /// The place of a translated item.
    pub fn of_item(&self, item: SyntaxNode) -> Option<Span> {
        let mut names: Vec<NameHash> = iris(item).map(word).collect();
        let subject = names.get(usize::from(is_assertion(item))).copied();
        names.sort_unstable();
        names.dedup();
        let signs: Vec<NameHash> =
            item.descendants().filter_map(SyntaxNode::keyword).flat_map(signs).map(word).collect();
        let own_signs: Vec<NameHash> =
            item.keyword().into_iter().flat_map(self::signs).map(word).collect();

        let mut lists: Vec<&[u32]> =
            names.iter().map(|&name| self.holders(name)).filter(|list| !list.is_empty()).collect();
        lists.sort_by_key(|list| list.len());
        if lists.is_empty() {
            lists.extend(own_signs.iter().map(|&sign| self.holders(sign)));
        }
        let misfit = |&index: &u32| {
            let lacks = |word: &&NameHash| self.holders(**word).binary_search(&index).is_err();
            let words = &self.statements[index as usize].words;
            let is_other_kind = own_signs.iter().all(|sign| lacks(&sign));
            let lacking = names.iter().filter(lacks).count() + usize::from(is_other_kind);
            (
                lacking,
                words.first().copied() != subject,
                signs.iter().filter(lacks).count(),
                words.len(),
                index,
            )
        };
        // The two rarest names are enough to bring up the right statement.
        let best = lists.iter().take(2).flat_map(|list| list.iter().copied()).min_by_key(misfit)?;
        Some(self.statements[best as usize].span)
    }

    /// The place of `node`'s last name within its item's `statement`, if it is spelt out there.
    pub fn of_part(text: &Text, statement: Span, node: SyntaxNode) -> Option<Span> {
        let source = text.slice(statement);
        let name = local_name(iris(node).last()?);
        let is_name_part = |c: char| c.is_alphanumeric() || matches!(c, '_' | '-');
        let stands_alone = |&start: &usize| {
            !source[..start].ends_with(is_name_part)
                && !source[start + name.len()..].starts_with(is_name_part)
        };
        let find = |spelling: &str| {
            source.match_indices(spelling).map(|(start, _)| start).find(stands_alone)
        };
        let start = find(name).or_else(|| find(&name.replacen('_', ":", 1)))?;
        Some(Span::new(start, start + name.len()).shifted(statement.start))
    }
}

fn iris(node: SyntaxNode<'_>) -> impl Iterator<Item = &str> {
    let written =
        node.descendants().filter(|node| node.kind() == NodeKind::FullIri).map(SyntaxNode::text);
    written
        .map(|iri| &iri[1..iri.len() - 1])
        .filter(|iri| !is_built_in(iri) || iri.ends_with("#label"))
}

/// Whether the subject of the item's statement is its second name.
fn is_assertion(item: SyntaxNode) -> bool {
    item.keyword().is_some_and(|keyword| keyword.as_str().ends_with("Assertion"))
}

/// The words by which OWL/XML, RDF, Manchester syntax and OBO show a keyword.
fn signs(keyword: Keyword) -> impl Iterator<Item = &'static str> {
    use Keyword::*;
    let others = match keyword {
        Ontology => "ontology",
        Import => "imports import",
        Declaration => "type id Class ObjectProperty DataProperty Individual",
        SubClassOf => "subClassOf is_a relationship",
        EquivalentClasses | DatatypeDefinition => {
            "equivalentClass EquivalentTo intersection_of union_of equivalent_to"
        }
        EquivalentObjectProperties | EquivalentDataProperties => {
            "equivalentProperty EquivalentTo equivalent_to"
        }
        DisjointClasses => "disjointWith AllDisjointClasses DisjointWith disjoint_from",
        DisjointObjectProperties | DisjointDataProperties => {
            "propertyDisjointWith AllDisjointProperties DisjointWith disjoint_from"
        }
        DisjointUnion => "disjointUnionOf DisjointUnionOf",
        SubObjectPropertyOf | SubDataPropertyOf => {
            "subPropertyOf propertyChainAxiom SubPropertyOf SubPropertyChain is_a transitive_over holds_over_chain"
        }
        InverseObjectProperties => "inverseOf InverseOf inverse_of",
        ObjectPropertyDomain | DataPropertyDomain => "domain Domain",
        ObjectPropertyRange | DataPropertyRange => "range Range",
        FunctionalObjectProperty | FunctionalDataProperty => {
            "FunctionalProperty Functional is_functional"
        }
        InverseFunctionalObjectProperty => {
            "InverseFunctionalProperty InverseFunctional is_inverse_functional"
        }
        ReflexiveObjectProperty => "ReflexiveProperty Reflexive is_reflexive",
        IrreflexiveObjectProperty => "IrreflexiveProperty Irreflexive",
        SymmetricObjectProperty => "SymmetricProperty Symmetric is_symmetric",
        AsymmetricObjectProperty => "AsymmetricProperty Asymmetric is_asymmetric",
        TransitiveObjectProperty => "TransitiveProperty Transitive is_transitive",
        HasKey => "hasKey",
        SameIndividual => "sameAs SameAs",
        DifferentIndividuals => "differentFrom AllDifferent DifferentFrom",
        ClassAssertion => "type Types instance_of",
        AnnotationAssertion => "name",
        ObjectSomeValuesFrom | DataSomeValuesFrom => "someValuesFrom some",
        ObjectAllValuesFrom | DataAllValuesFrom => "allValuesFrom only",
        ObjectComplementOf => "complementOf not",
        ObjectIntersectionOf => "intersectionOf and",
        ObjectUnionOf => "unionOf or",
        ObjectMinCardinality | DataMinCardinality => "minCardinality minQualifiedCardinality min",
        ObjectMaxCardinality | DataMaxCardinality => "maxCardinality maxQualifiedCardinality max",
        _ => "",
    };
    others.split_whitespace().chain([keyword.as_str()])
}
