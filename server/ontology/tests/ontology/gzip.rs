//! Files that are packed with gzip.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::folder::{Folder, ontology};

fn packed(content: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(content.as_ref()).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn a_packed_file_is_read_whatever_its_name_and_is_found_by_its_iri() {
    let mut folder = Folder::new();
    folder.write("part.OFN.gz", packed(ontology("part", "SubClassOf(:B :C)")));
    let root =
        folder.load("root.owl", packed(ontology("root", "Import(<urn:part>) SubClassOf(:A :B)")));
    assert_eq!(folder.messages(root), [""; 0]);
    assert_eq!(folder.axioms(root), ["SubClassOf(:A :B)", "SubClassOf(:B :C)"]);
}

#[test]
fn all_members_of_a_gzip_file_are_read() {
    let mut folder = Folder::new();
    let triple = |sub| {
        format!(
            "<http://example.org/{sub}> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <http://example.org/C> .\n"
        )
    };
    let root = folder.load("two.nt.gz", [packed(triple("A")), packed(triple("B"))].concat());
    assert_eq!(folder.axioms(root), ["SubClassOf(:A :C)", "SubClassOf(:B :C)"]);
}

#[test]
fn a_cut_off_or_doubly_packed_file_is_refused() {
    let mut folder = Folder::new();
    let whole = packed(ontology("root", "SubClassOf(:A :B)"));
    assert!(folder.refusal("cut.gz", &whole[..whole.len() - 9]).contains("damaged or cut off"));
    assert!(folder.refusal("twice.gz", packed(&whole)).contains("only one layer"));
}

#[test]
fn a_small_file_cannot_unpack_to_a_huge_one() {
    let mut folder = Folder::new();
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(&vec![b' '; 1 << 20]).unwrap();
    let refusal = folder.refusal("huge.gz", encoder.finish().unwrap().repeat(40));
    assert!(refusal.contains("more than the limit of 32 MiB"), "{refusal}");
}
