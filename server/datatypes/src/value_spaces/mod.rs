//! The value spaces that are not sets of strings: their literals, their order and their subsets.

pub mod date_times;
pub mod floats;
pub mod order_facet;
pub mod reals;
pub mod xml;
