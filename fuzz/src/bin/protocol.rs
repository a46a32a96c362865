#![no_main]

use fastrand::Rng;
use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};
use owl_lsp_fuzz::{mutation, protocol};

// `fuzz/run` starts it in a folder of its own.
fuzz_target!(|script: &[u8]| {
    protocol::play(script, &std::env::current_dir().expect("a working folder"));
});

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let mut rng = Rng::with_seed(seed.into());
    let script = mutation::mutate(&String::from_utf8_lossy(&data[..size]), &mut rng, &mutate_text);
    if rng.u8(..8) == 0 || script.len() > max_size {
        return fuzzer_mutate(data, size, max_size);
    }
    data[..script.len()].copy_from_slice(script.as_bytes());
    script.len()
});

fn mutate_text(text: &str) -> String {
    let room = text.len() + 64;
    let mut bytes = text.as_bytes().to_vec();
    bytes.resize(room, 0);
    let size = fuzzer_mutate(&mut bytes, text.len(), room);
    String::from_utf8_lossy(&bytes[..size]).into_owned()
}
