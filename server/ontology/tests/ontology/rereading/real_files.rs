//! Random edits to real files, each of them undone.

use fastrand::Rng;
use owl_lsp_test_support::{corpus, seeds};

use super::Buffer;
use super::random::edits_at;
use super::samples::{OBO, Samples, TURTLE};
use crate::folder::Folder;

/// A comparison takes much longer than an edit.
const EDITS_BETWEEN_COMPARISONS: usize = 10;

fn edit_at_random(path: &str, samples: &Samples, rounds: u64) {
    let Some(folder) = corpus::folder("wild") else { return };
    // The samples need their prefixes.
    let header = if path.ends_with(".nt") { samples.header } else { "" };
    let text = header.to_owned() + &corpus::read(&folder.join(path));
    let mut buffer = Buffer::open(Folder::new(), samples.name, &text);
    let (mut quick, mut all) = (0, 0);
    for seed in seeds(rounds) {
        let (mut rng, mut undoings) = (Rng::with_seed(seed), Vec::new());
        for _ in 0..EDITS_BETWEEN_COMPARISONS {
            let offset = buffer
                .text
                .floor_char_boundary(rng.usize(buffer.text.len() / 10..buffer.text.len()));
            for (span, new) in edits_at(&buffer.text, offset, samples, &mut rng) {
                let mut inserted = span;
                inserted.end = span.start + new.len();
                undoings.push((inserted, buffer.text[span.range()].to_owned()));
                (quick, all) = (quick + usize::from(buffer.edit(span, &new)), all + 1);
            }
        }
        assert_eq!(buffer.difference_from_fresh(), None, "{path}, seed {seed}");
        undoings.into_iter().rev().for_each(|(span, old)| _ = buffer.edit(span, &old));
    }
    assert_eq!(buffer.difference_from_fresh(), None, "{path}");
    assert!(quick * 2 > all, "{path}: only {quick} of {all} edits were read without the rest");
}

#[test]
fn a_real_obo_file_and_a_real_turtle_file_are_as_if_read_afresh() {
    edit_at_random("so-obo/so.obo", &OBO, 2);
    edit_at_random("cco/src/cco-modules/ArtifactOntology.ttl", &TURTLE, 2);
}

#[test]
#[ignore = "takes minutes"]
fn large_real_files_are_as_if_read_afresh() {
    for path in ["envo-obo/envo.obo", "po/plant-ontology.obo", "zfa-edit/src/ontology/zfa-edit.obo"]
    {
        edit_at_random(path, &OBO, 6);
    }
    for path in [
        "cco/src/cco-merged/CommonCoreOntologiesMerged.ttl",
        "emmo/disciplines/isq.ttl",
        "gist/ontologies/gistCore.ttl",
        "sweet3/src/matrMineral.ttl",
    ] {
        edit_at_random(path, &TURTLE, 6);
    }
}

#[test]
#[ignore = "takes minutes"]
fn a_large_file_of_shuffled_triples_is_as_if_read_afresh() {
    edit_at_random("galen-el/galen-el.nt", &TURTLE, 3);
}
