//! The list of a file's items. They are kept in blocks with offsets relative to the block, so an
//! edit rewrites a block or two and shifts one number for each later block.

use owl_lsp_terms::Keyword;

use crate::Span;

const BLOCK_SIZE: usize = 512;

/// Stays the same while other items are edited. The id of a removed item is used again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ItemId(u32);

impl ItemId {
    pub const fn from_index(index: usize) -> ItemId {
        ItemId(index as u32)
    }

    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ItemKind {
    /// For `Ontology`, this is only the header: the keyword, `(` and the IRIs.
    Parsed(Keyword),
    /// With the keyword that it starts with, if any.
    Broken(Option<Keyword>),
    /// A `)` between items, which should be the one that ends the ontology.
    Close,
    SpilledComment,
}

#[derive(Clone, Copy)]
pub(crate) struct Slot {
    block: u32,
    offset: u32,
    length: u32,
    kind: ItemKind,
}

impl Slot {
    /// A slot that is in no block yet, and so holds its offset in the file.
    pub fn new(span: Span, kind: ItemKind) -> Slot {
        Slot { block: 0, offset: span.start as u32, length: span.len() as u32, kind }
    }
}

#[derive(Default)]
struct Block {
    start: usize,
    items: Vec<ItemId>,
}

#[derive(Default)]
pub(crate) struct Items {
    slots: Vec<Slot>,
    free_slots: Vec<ItemId>,
    blocks: Vec<Block>,
    free_blocks: Vec<u32>,
    /// The blocks in use, none empty, in the order of the text.
    order: Vec<u32>,
}

impl Items {
    pub fn new(slots: Vec<Slot>) -> Items {
        let ids: Vec<ItemId> = (0..slots.len()).map(ItemId::from_index).collect();
        let mut items = Items { slots, ..Items::default() };
        items.order = items.pack(&ids);
        items
    }

    pub fn len(&self) -> usize {
        self.slots.len() - self.free_slots.len()
    }

    pub fn span(&self, item: ItemId) -> Span {
        let slot = self.slots[item.index()];
        let start = self.blocks[slot.block as usize].start + slot.offset as usize;
        Span::new(start, start + slot.length as usize)
    }

    pub fn kind(&self, item: ItemId) -> ItemKind {
        self.slots[item.index()].kind
    }

    fn block(&self, rank: usize) -> &[ItemId] {
        self.order.get(rank).map_or(&[], |&block| &self.blocks[block as usize].items)
    }

    /// The block's rank and the index in it of the first item that ends at or after `offset`.
    fn seek(&self, offset: usize) -> (usize, usize) {
        let is_before = |item: &ItemId| self.span(*item).end < offset;
        let all_before =
            |&block: &u32| self.blocks[block as usize].items.last().is_some_and(is_before);
        let rank = self.order.partition_point(all_before);
        (rank, self.block(rank).partition_point(is_before))
    }

    /// The items that end at or after `offset`, in order.
    pub fn from(&self, offset: usize) -> impl Iterator<Item = ItemId> {
        let (rank, index) = self.seek(offset);
        (rank..self.order.len()).flat_map(|rank| self.block(rank)).skip(index).copied()
    }

    /// The items that end before `offset`, the nearest first.
    pub fn before(&self, offset: usize) -> impl Iterator<Item = ItemId> {
        let (rank, index) = self.seek(offset);
        let earlier = (0..rank).flat_map(|rank| self.block(rank));
        earlier.chain(&self.block(rank)[..index]).rev().copied()
    }

    /// Replaces the items that lie in `old` by `new`, and moves all later ones by `growth`.
    pub fn splice(&mut self, old: Span, new: &[Slot], growth: isize) -> Vec<ItemId> {
        // Taking in a neighbouring block on each side keeps blocks from dwindling.
        let first = self.seek(old.start).0.saturating_sub(1);
        let last = (self.seek(old.end).0 + 2).min(self.order.len());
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
                    self.free_slots.push(item);
                }
                self.slots[item.index()].offset = start as u32;
            }
            self.free_blocks.push(block);
        }
        for &block in &self.order[last..] {
            let start = &mut self.blocks[block as usize].start;
            *start = start.saturating_add_signed(growth);
        }
        let added: Vec<ItemId> = new.iter().map(|&slot| self.allocate(slot)).collect();
        let packed = self.pack(&[&before[..], &added, &after].concat());
        self.order.splice(first..last, packed);
        added
    }

    fn allocate(&mut self, slot: Slot) -> ItemId {
        let item = self.free_slots.pop().unwrap_or_else(|| {
            self.slots.push(slot);
            ItemId::from_index(self.slots.len() - 1)
        });
        self.slots[item.index()] = slot;
        item
    }

    /// Puts items whose slots hold file offsets into blocks of even size.
    fn pack(&mut self, items: &[ItemId]) -> Vec<u32> {
        let size = items.len().div_ceil(items.len().div_ceil(BLOCK_SIZE).max(1)).max(1);
        let pack_block = |items: &[ItemId]| {
            let block = self.free_blocks.pop().unwrap_or_else(|| {
                self.blocks.push(Block::default());
                self.blocks.len() as u32 - 1
            });
            let start = self.slots[items[0].index()].offset;
            for item in items {
                let slot = &mut self.slots[item.index()];
                (slot.block, slot.offset) = (block, slot.offset - start);
            }
            self.blocks[block as usize] = Block { start: start as usize, items: items.to_vec() };
            block
        };
        items.chunks(size).map(pack_block).collect()
    }
}
