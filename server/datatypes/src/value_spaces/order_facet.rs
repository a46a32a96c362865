//! `minInclusive`, `minExclusive`, `maxInclusive` and `maxExclusive`.

#[derive(Clone, Copy)]
pub(crate) struct OrderFacet {
    pub lower: bool,
    pub inclusive: bool,
}

impl OrderFacet {
    /// Whether the bound's own value lies before the cut.
    pub fn cuts_after(self) -> bool {
        self.lower != self.inclusive
    }
}
