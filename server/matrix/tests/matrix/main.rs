//! The normalizer and the reduction: by exact examples, and against the Direct Semantics.

/// One test for each name, which gives `$check` each input with what it expects. `INPUTS` lists
/// all the inputs, so that another test can see that no kind is missing.
macro_rules! examples {
    ($check:path; $($name:ident { $($input:expr => $expected:expr,)+ })+) => {
        const INPUTS: &[&str] = &[$($($input,)+)+];
        $(
            #[test]
            fn $name() {
                $($check($input, &$expected);)+
            }
        )+
    };
}

mod generator;
mod normalizer;
mod outcomes;
mod reduction;
mod semantics;
mod text;
