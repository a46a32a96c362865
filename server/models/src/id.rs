//! Typed positions in lists.

/// Defines a 32-bit position in a list, which cannot be mistaken for one in another list.
macro_rules! define_id {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        $visibility struct $name(u32);

        impl $name {
            #[inline]
            pub(crate) const fn new(index: usize) -> $name {
                $name(index as u32)
            }

            #[inline]
            $visibility const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

pub(crate) use define_id;
