//! A seed that is refused at once would leave the fuzzer nothing to vary.

use std::path::{Path, PathBuf};

use owl_lsp_fuzz::{mutation, protocol, readers};
use serde_json::Value;

fn seeds(target: &str) -> Vec<(PathBuf, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("seeds").join(target);
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let seeds: Vec<_> =
        paths.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect();
    assert!(!seeds.is_empty());
    seeds
}

#[test]
fn each_seed_of_the_readers_has_axioms() {
    let folder = tempfile::tempdir().unwrap();
    for (path, text) in seeds("readers") {
        assert!(readers::read(text.as_bytes(), folder.path()) >= 8, "{path:?}");
    }
}

#[cfg(unix)]
#[test]
fn each_request_in_the_seeds_of_the_protocol_is_served() {
    let folder = tempfile::tempdir().unwrap();
    for (path, script) in seeds("protocol") {
        let responses = protocol::play(script.as_bytes(), folder.path());
        assert_eq!(responses.len(), script.matches(r#""2.0","id":"#).count(), "{path:?}");
        assert!(responses.iter().all(|it| it["error"].is_null()), "{path:?}: {responses:#?}");
    }
}

#[test]
fn a_mutated_script_is_still_json() {
    let mut rng = fastrand::Rng::with_seed(0);
    for (_, seed) in seeds("protocol") {
        let mutate = |script: String, _| mutation::mutate(&script, &mut rng, &str::to_uppercase);
        let script = (0..30).fold(seed.clone(), mutate);
        assert_ne!(script, seed);
        assert!(script.lines().all(|line| serde_json::from_str::<Value>(line).is_ok()));
    }
}
