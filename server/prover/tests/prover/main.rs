//! Each proof that is found must pass the checker.

mod from_instances;
mod from_matrix;
