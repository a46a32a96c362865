//! Random edits, of lines, words and single keystrokes, to a file and to its import.

use fastrand::Rng;
use owl_lsp_ontology::FileSource;
use owl_lsp_syntax::Span;
use owl_lsp_test_support::seeds;

use super::Buffer;
use super::samples::{IMPORT_HEADER, IMPORT_LINES, OBO, Samples, TURTLE};
use crate::folder::Folder;

pub fn line_at(text: &str, offset: usize) -> Span {
    let start = text[..offset].rfind('\n').map_or(0, |at| at + 1);
    Span::new(start, text[offset..].find('\n').map_or(text.len(), |at| offset + at + 1))
}

/// Some edits in a row, at `offset` or near it.
pub fn edits_at(
    text: &str,
    offset: usize,
    samples: &Samples,
    rng: &mut Rng,
) -> Vec<(Span, String)> {
    let (line, at) = (line_at(text, offset), |offset| Span::new(offset, offset));
    let pick = |rng: &mut Rng, among: &[&str]| rng.choice(among).unwrap().to_string();
    let is_part_start = |&at: &usize| {
        let before = text[..at].trim_end_matches('\n');
        text[..at].ends_with('\n') && (before.ends_with(" .") || text[at..].starts_with("[T"))
    };
    let next_part =
        |from| (from..text.len()).filter(|&at| text.is_char_boundary(at)).find(is_part_start);
    let part = next_part(offset).unwrap_or(text.len());
    let (span, new) = match rng.u8(..12) {
        0 | 1 => (at(part), pick(rng, samples.parts)),
        2 => (Span::new(part, next_part(part + 1).unwrap_or(text.len())), String::new()),
        3 | 4 => (at(line.start), pick(rng, samples.lines)),
        5 => (line, String::new()),
        6..=8 => {
            let start = text[..offset].rfind([' ', '\n']).map_or(0, |at| at + 1);
            let end = text[offset..].find([' ', '\n']).map_or(text.len(), |at| offset + at);
            (Span::new(start, end), pick(rng, samples.words))
        }
        _ => {
            let end = text.floor_char_boundary(offset + rng.choice([0, 0, 1, 1, 5, 60]).unwrap());
            (Span::new(offset, end), pick(rng, samples.scraps))
        }
    };
    if !span.is_empty() || new.len() > 100 || rng.u8(..8) > 0 {
        return vec![(span, new)];
    }
    new.char_indices().map(|(typed, key)| (at(span.start + typed), key.to_string())).collect()
}

fn random_import(rng: &mut Rng) -> String {
    let lines = (0..rng.usize(..4)).map(|_| *rng.choice(IMPORT_LINES).unwrap());
    [IMPORT_HEADER].into_iter().chain(lines).collect()
}

fn edit_at_random(samples: &Samples) {
    let (mut quick, mut all) = (0, 0);
    for seed in seeds(25) {
        let mut rng = Rng::with_seed(seed);
        let parts = (0..rng.usize(2..16)).map(|_| *rng.choice(samples.parts).unwrap());
        let text: String = [samples.header].into_iter().chain(parts).collect();
        let (folder, import) = (Folder::new(), random_import(&mut rng));
        let import_path = folder.write("lender.ttl", &import);
        let mut buffer = Buffer::open(folder, samples.name, &text);
        let lender = buffer.folder.workspace.open(FileSource::Path(import_path), import);
        buffer.sync();
        for _ in 0..20 {
            let before = buffer.text.clone();
            if rng.u8(..6) == 0 {
                let import = random_import(&mut rng);
                buffer.folder.write("lender.ttl", &import);
                buffer.folder.workspace.replace(lender, &import);
                buffer.sync();
            }
            let first = if rng.u8(..40) == 0 { 0 } else { samples.header.len().min(before.len()) };
            let offset = before.floor_char_boundary(rng.usize(first..=before.len()));
            let mut edit = |buffer: &mut Buffer, span: Span, new: &str| {
                let old = buffer.text.clone();
                (quick, all) = (quick + usize::from(buffer.edit(span, new)), all + 1);
                if let Some(difference) = buffer.difference_from_fresh() {
                    panic!("seed {seed}: {new:?} for {span:?} in\n{old}\n{difference}");
                }
            };
            for (span, new) in edits_at(&before, offset, samples, &mut rng) {
                edit(&mut buffer, span, &new);
            }
            if offset < samples.header.len() || rng.bool() {
                let (span, old) = buffer.file().text().difference(&before);
                edit(&mut buffer, span, old);
            }
        }
    }
    assert!(quick * 3 > all * 2, "only {quick} of {all} edits were read without the rest");
}

#[test]
fn turtle_is_as_if_read_afresh_after_any_edits() {
    edit_at_random(&TURTLE);
}

#[test]
fn obo_is_as_if_read_afresh_after_any_edits() {
    edit_at_random(&OBO);
}
