//! Goals to inconsistencies.

mod agreement;
mod anonymous_individuals;
mod axioms;
