//! Where a file's items stand. They are kept in blocks with offsets relative to the block, so an
//! edit rewrites a block or two and shifts one number for each later block.

use crate::{ItemId, ItemKind, Span};

const BLOCK_SIZE: usize = 512;

#[derive(Clone, Copy)]
pub(super) struct ItemRecord {
    block: u32,
    offset: u32,
    length: u32,
    kind: ItemKind,
}

impl ItemRecord {
    /// A record that is in no block yet, and so holds its offset in the file.
    pub fn new(span: Span, kind: ItemKind) -> ItemRecord {
        ItemRecord { block: 0, offset: span.start as u32, length: span.len() as u32, kind }
    }
}

#[derive(Default)]
struct Block {
    start: usize,
    items: Vec<ItemId>,
}

struct PlaceInBlock {
    /// Of the block, in the order of the text.
    rank: usize,
    index: usize,
}

#[derive(Default)]
pub(super) struct ItemPositions {
    records: Vec<ItemRecord>,
    free_records: Vec<ItemId>,
    blocks: Vec<Block>,
    free_blocks: Vec<u32>,
    /// The blocks in use, none empty, in the order of the text.
    order: Vec<u32>,
}

impl ItemPositions {
    pub fn new(records: Vec<ItemRecord>) -> ItemPositions {
        let ids: Vec<ItemId> = (0..records.len()).map(ItemId::from_index).collect();
        let mut positions = ItemPositions { records, ..ItemPositions::default() };
        positions.order = positions.pack(&ids);
        positions
    }

    pub fn len(&self) -> usize {
        self.records.len() - self.free_records.len()
    }

    #[inline]
    pub fn span(&self, item: ItemId) -> Span {
        let record = self.records[item.index()];
        let start = self.blocks[record.block as usize].start + record.offset as usize;
        Span::new(start, start + record.length as usize)
    }

    #[inline]
    pub fn kind(&self, item: ItemId) -> ItemKind {
        self.records[item.index()].kind
    }

    #[inline]
    fn block(&self, rank: usize) -> &[ItemId] {
        self.order.get(rank).map_or(&[], |&block| &self.blocks[block as usize].items)
    }

    /// Finds the first item that ends at or after `offset`.
    fn seek(&self, offset: usize) -> PlaceInBlock {
        let is_before = |item: &ItemId| self.span(*item).end < offset;
        let all_before =
            |&block: &u32| self.blocks[block as usize].items.last().is_some_and(is_before);
        let rank = self.order.partition_point(all_before);
        PlaceInBlock { rank, index: self.block(rank).partition_point(is_before) }
    }

    /// The items that end at or after `offset`, in order.
    pub fn from(&self, offset: usize) -> impl Iterator<Item = ItemId> {
        let PlaceInBlock { rank, index } = self.seek(offset);
        (rank..self.order.len()).flat_map(|rank| self.block(rank)).skip(index).copied()
    }

    /// The items that end before `offset`, the nearest first.
    pub fn before(&self, offset: usize) -> impl Iterator<Item = ItemId> {
        let PlaceInBlock { rank, index } = self.seek(offset);
        let earlier = (0..rank).flat_map(|rank| self.block(rank));
        earlier.chain(&self.block(rank)[..index]).rev().copied()
    }

    /// Replaces the items that lie in `old` by `new`, and moves all later ones by `growth`.
    pub fn splice(&mut self, old: Span, new: &[ItemRecord], growth: isize) -> Vec<ItemId> {
        // Taking in a neighbouring block on each side keeps blocks from dwindling.
        let first = self.seek(old.start).rank.saturating_sub(1);
        let last = (self.seek(old.end).rank + 2).min(self.order.len());
        let (mut before, mut after) = (Vec::new(), Vec::new());
        for rank in first..last {
            let block = self.order[rank];
            for item in std::mem::take(&mut self.blocks[block as usize].items) {
                let mut start = self.span(item).start;
                if start < old.start {
                    before.push(item);
                } else if start >= old.end {
                    start = start.saturating_add_signed(growth);
                    after.push(item);
                } else {
                    self.free_records.push(item);
                }
                self.records[item.index()].offset = start as u32;
            }
            self.free_blocks.push(block);
        }
        for &block in &self.order[last..] {
            let start = &mut self.blocks[block as usize].start;
            *start = start.saturating_add_signed(growth);
        }
        let added: Vec<ItemId> = new.iter().map(|&record| self.allocate(record)).collect();
        let packed = self.pack(&[&before[..], &added, &after].concat());
        self.order.splice(first..last, packed);
        added
    }

    fn allocate(&mut self, record: ItemRecord) -> ItemId {
        let item = self.free_records.pop().unwrap_or_else(|| {
            self.records.push(record);
            ItemId::from_index(self.records.len() - 1)
        });
        self.records[item.index()] = record;
        item
    }

    /// Puts items whose records hold file offsets into blocks of even size.
    fn pack(&mut self, items: &[ItemId]) -> Vec<u32> {
        let size = items.len().div_ceil(items.len().div_ceil(BLOCK_SIZE).max(1)).max(1);
        let pack_block = |items: &[ItemId]| {
            let block = self.free_blocks.pop().unwrap_or_else(|| {
                self.blocks.push(Block::default());
                self.blocks.len() as u32 - 1
            });
            let start = self.records[items[0].index()].offset;
            for item in items {
                let record = &mut self.records[item.index()];
                (record.block, record.offset) = (block, record.offset - start);
            }
            self.blocks[block as usize] = Block { start: start as usize, items: items.to_vec() };
            block
        };
        items.chunks(size).map(pack_block).collect()
    }
}
