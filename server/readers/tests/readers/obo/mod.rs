//! OBO.
