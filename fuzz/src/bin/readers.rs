#![no_main]

use std::path::Path;

// `fuzz/run` starts it with a large stack, in a folder of its own.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    owl_lsp_fuzz::readers::read(bytes, Path::new("."));
});
