//! Maps again the statements that an edit bears on.
//!
//! The kinds of names are decided anew from the signs of all statements. Where the outcome differs
//! for a name, the statements that mention it are mapped again too.

use owl_lsp_syntax::Text;
use owl_lsp_terms::{Term, TermMap};
use rustc_hash::FxHashSet;

use super::evidence::{Evidence, differences};
use super::indexed::{IndexedGraph, Spellings};
use super::keys::{MappingSummary, datatype_keys, header_names, take_keys};
use super::kinds::{Kinds, PropertyKinds, hints};
use super::mapper::{FREE_REREADS, Mapper};
use super::signs::KindSign;
use crate::rdf::{Division, PartParser, RdfNode};
use crate::reading::rereading::{Excerpt, PartKey, Parts, Placed, Selection};
use crate::reading::{
    Change, EntityKinds, KindLookup, Problems, ReadContext, Reading, Rereader, Revision, UsageHint,
};

pub(super) struct RdfRereader {
    parts: Parts<KindSign>,
    parser: Box<dyn PartParser>,
    spellings: Spellings,
    whole: WholeGraph,
}

/// What the mapping of any statement may depend on.
struct WholeGraph {
    header_names: FxHashSet<Term>,
    evidence: Evidence,
    properties: TermMap<PropertyKinds>,
    is_text_damaged: bool,
    /// At least as many as a mapping of the whole graph makes.
    rereads: usize,
    /// As other files were last told.
    kinds_shown: TermMap<EntityKinds>,
    is_evidence_new: bool,
}

enum ExcerptOutcome {
    Read(Box<Revision>),
    NeedsMoreParts,
}

impl RdfRereader {
    pub fn new(
        mut graph: IndexedGraph,
        mut evidence: Evidence,
        hints: &[(Term, UsageHint)],
        summary: MappingSummary,
        problems: &mut Problems,
    ) -> Option<RdfRereader> {
        let MappingSummary { mut keys, properties, is_text_damaged, rereads } = summary;
        let Division { ends, parser } = graph.graph.division.take()?;
        let (signs, header_names) = (evidence.signs.take()?, header_names(&graph));
        keys.extend(take_keys(&mut graph, &header_names));
        keys.extend(datatype_keys(&signs, &evidence, &graph));
        // A blank node's number means another node in an excerpt, which never holds the header.
        evidence.ontology.take_if(|node| matches!(node, RdfNode::Blank(_)));
        let whole = WholeGraph {
            header_names,
            kinds_shown: kinds_shown(&graph, &evidence, hints),
            evidence,
            properties,
            is_text_damaged,
            rereads,
            is_evidence_new: false,
        };
        let parts = Parts::new(&ends, keys, signs, problems.take_log()?);
        Some(RdfRereader { parts, parser, spellings: graph.spellings, whole })
    }
}

fn kinds_shown(
    graph: &IndexedGraph,
    evidence: &Evidence,
    hints: &[(Term, UsageHint)],
) -> TermMap<EntityKinds> {
    let mut shown = TermMap::<EntityKinds>::default();
    evidence.certain_kinds(graph).into_iter().for_each(|(iri, kind)| shown.entry(iri).insert(kind));
    hints.iter().for_each(|&(iri, hint)| shown.entry(iri).insert_hint(hint));
    shown
}

impl Rereader for RdfRereader {
    fn reread(
        &mut self,
        text: &Text,
        change: Change,
        context: &ReadContext,
        others: &mut KindLookup,
    ) -> Option<Revision> {
        let RdfRereader { parts, parser, spellings, whole } = self;
        let mut selection =
            Selection::of(parts, text, change, |text, stop| parser.divide(text, stop, context))?;
        if matches!(change, Change::Kinds(_)) {
            selection.select_with([PartKey::HasDamagedValue])?;
        }
        loop {
            let excerpt = selection.excerpt()?;
            let graph = parser.parse(&excerpt, context);
            let mut graph = IndexedGraph::new(graph, std::mem::take(spellings), context);
            let outcome = whole.map(&mut graph, &excerpt, &mut selection, context, others)?;
            *spellings = graph.spellings;
            if let ExcerptOutcome::Read(revision) = outcome {
                return Some(*revision);
            }
        }
    }
}

impl WholeGraph {
    /// Each step waits for the parts that the one before it selected, since what it would make of
    /// a node without its description could select many more in vain.
    fn map(
        &mut self,
        graph: &mut IndexedGraph,
        excerpt: &Excerpt,
        selection: &mut Selection<KindSign>,
        context: &ReadContext,
        others: &mut KindLookup,
    ) -> Option<ExcerptOutcome> {
        let mut keys = take_keys(graph, &self.header_names);
        let problems = std::mem::take(&mut graph.graph.problems);
        let damaged_values = std::mem::take(&mut graph.graph.damaged_values);
        selection.select_tied(&keys)?;
        if selection.is_all_in(excerpt) {
            keys.extend(self.update_evidence(graph, excerpt, selection, context)?);
        }
        if !selection.is_all_in(excerpt) {
            return Some(ExcerptOutcome::NeedsMoreParts);
        }

        let kinds = Kinds::decide(graph, &self.evidence, context, others);
        let mut mapper = Mapper::new(graph, kinds, context, problems);
        mapper.report_damage(damaged_values);
        mapper.is_text_damaged |= selection.is_elsewhere(PartKey::IsDamaged);
        mapper.map_graph();
        let summary = mapper.summary()?;
        let Reading { statements, problems } = mapper.into_reading();
        keys.extend(self.take_in(summary, selection)?);
        selection.set_keys(excerpt, keys)?;
        if !selection.is_all_in(excerpt) {
            return Some(ExcerptOutcome::NeedsMoreParts);
        }

        let mut revision = selection.revision(excerpt, &Vec::new(), &statements, problems)?;
        if std::mem::take(&mut self.is_evidence_new) {
            let shown = kinds_shown(graph, &self.evidence, &hints(graph, &self.evidence, context));
            let with_kinds = |iri| (iri, shown.get(iri).copied().unwrap_or_default());
            revision.kinds =
                differences(&self.kinds_shown, &shown).into_iter().map(with_kinds).collect();
            revision.open_links = Some(self.evidence.open_links(graph));
            self.kinds_shown = shown;
        }
        Some(ExcerptOutcome::Read(Box::new(revision)))
    }

    /// Returns the keys that the excerpt's signs give.
    fn update_evidence(
        &mut self,
        graph: &IndexedGraph,
        excerpt: &Excerpt,
        selection: &mut Selection<KindSign>,
        context: &ReadContext,
    ) -> Option<Placed<PartKey>> {
        // The declarations come out right at once, and the other signs depend only on them.
        loop {
            let signs = self.evidence.signs_in(graph, context);
            let keys = datatype_keys(&signs, &self.evidence, graph).collect();
            if !selection.set_signs(excerpt, signs) {
                selection.select_tied(&keys)?;
                return Some(keys);
            }
            self.is_evidence_new = true;
            let changed = self.evidence.replace_signs(selection.parts.signs().copied());
            selection.select_with(changed.into_iter().map(PartKey::Mentions))?;
            selection.select_with([PartKey::HasDamagedValue])?;
        }
    }

    /// Selects the parts that were mapped on other assumptions. Returns the summary's keys.
    fn take_in(
        &mut self,
        summary: MappingSummary,
        selection: &mut Selection<KindSign>,
    ) -> Option<Placed<PartKey>> {
        let MappingSummary { keys, properties, is_text_damaged, rereads } = summary;
        let changed = differences(&self.properties, &properties);
        selection.select_with(changed.into_iter().map(PartKey::Mentions))?;
        if is_text_damaged != self.is_text_damaged {
            selection.select_with([PartKey::DependsOnDamage])?;
        }
        (self.properties, self.is_text_damaged) = (properties, is_text_damaged);
        self.rereads += rereads;
        (self.rereads < FREE_REREADS).then_some(keys)
    }
}
