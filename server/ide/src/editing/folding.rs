//! Folding: long axioms and their parts, runs of like items, and what stands under a comment.

use std::ops::RangeInclusive;

use owl_lsp_syntax::{ItemKind, Span};
use owl_lsp_terms::Keyword;

use crate::view::View;

/// How many items are looked at, for each fold that may be listed.
const ITEMS_PER_FOLD: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FoldKind {
    Region,
    Imports,
    Comment,
}

/// Lines count from 0, and both are part of the fold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fold {
    pub first_line: usize,
    pub last_line: usize,
    pub kind: FoldKind,
}

/// Items with one keyword, each after the other.
#[derive(Clone, Copy)]
struct ItemRun {
    keyword: Keyword,
    first_line: usize,
}

#[derive(Default)]
struct FoldCollector {
    folds: Vec<Fold>,
    /// The line on which the previous item ended.
    last_line: usize,
    run: Option<ItemRun>,
    /// The line of the comment above the present items.
    section: Option<usize>,
}

/// In the order of the text. They nest properly, and no two start on one line.
pub fn folds(view: View<'_>) -> Vec<Fold> {
    let (document, text) = (view.file().parsed(), view.file().text());
    let (mut collector, mut end, most) = (FoldCollector::default(), 0, super::longest_list(view));
    for item in document.items().take(most * ITEMS_PER_FOLD) {
        let (span, kind) = (document.span(item), document.kind(item));
        let (first, last) = (text.line_of(span.start), text.line_of(span.end));
        let keyword = match kind {
            ItemKind::Parsed(
                keyword @ (Keyword::Prefix
                | Keyword::Import
                | Keyword::Annotation
                | Keyword::Declaration),
            ) => Some(keyword),
            _ => None,
        };
        let comment = (first > collector.last_line + usize::from(end > 0))
            .then(|| comment_lines(view, Span::new(end, span.start)))
            .flatten();
        if comment.is_some() || collector.run.map(|run| run.keyword) != keyword {
            collector.end_run();
            collector.run = keyword.map(|keyword| ItemRun { keyword, first_line: first });
        }
        if comment.is_some()
            || matches!(kind, ItemKind::Close | ItemKind::Parsed(Keyword::Ontology))
        {
            collector.end_section();
        }
        if let Some((first, last)) = comment.map(RangeInclusive::into_inner) {
            collector.add(first, last.saturating_sub(1), FoldKind::Comment);
            collector.section = Some(last).filter(|_| kind != ItemKind::Close);
        }
        if first < last && kind != ItemKind::Parsed(Keyword::Ontology) {
            collector.add(first, last, FoldKind::Region);
            for node in document.tree(item).iter().flat_map(|tree| tree.root().descendants()) {
                let span = node.span();
                collector.add(text.line_of(span.start), text.line_of(span.end), FoldKind::Region);
            }
        }
        (collector.last_line, end) = (last, span.end);
        if collector.folds.len() >= most {
            break;
        }
    }
    collector.end_run();
    collector.end_section();
    let mut folds = collector.folds;
    folds.sort_by_key(|fold| (fold.first_line, std::cmp::Reverse(fold.last_line)));
    folds.dedup_by_key(|fold| fold.first_line);
    folds.truncate(most);
    folds
}

/// From the first to the last of the lines that hold only a comment, in the gap between two items.
fn comment_lines(view: View<'_>, gap: Span) -> Option<RangeInclusive<usize>> {
    let text = view.file().text();
    let content = text.slice(gap);
    let own_line = if gap.start == 0 { 0 } else { content.find(['\n', '\r'])? };
    let first = own_line + content[own_line..].find('#')?;
    Some(text.line_of(gap.start + first)..=text.line_of(gap.start + content.rfind('#')?))
}

impl FoldCollector {
    fn add(&mut self, first_line: usize, last_line: usize, kind: FoldKind) {
        if first_line < last_line {
            self.folds.push(Fold { first_line, last_line, kind });
        }
    }

    fn end_run(&mut self) {
        if let Some(ItemRun { keyword, first_line }) = self.run.take() {
            let is_header = matches!(keyword, Keyword::Prefix | Keyword::Import);
            self.add(
                first_line,
                self.last_line,
                if is_header { FoldKind::Imports } else { FoldKind::Region },
            );
        }
    }

    fn end_section(&mut self) {
        if let Some(first) = self.section.take() {
            self.add(first, self.last_line, FoldKind::Region);
        }
    }
}
