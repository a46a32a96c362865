//! Unpacks gzip, within a limit that a small file cannot stretch.

use std::io::Read;

use flate2::bufread::MultiGzDecoder;

/// Any file may unpack to this much.
const ALWAYS_ALLOWED_BYTES: usize = 32 << 20;
/// Ontologies shrink by a factor of up to about 60, and deflate allows 1,000.
const GREATEST_RATIO: usize = 200;

pub(super) fn is_packed(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x1f\x8b")
}

/// The error is a sentence about "it".
pub(super) fn unpack(packed: &[u8], most_bytes: usize) -> Result<Vec<u8>, String> {
    let limit = packed.len().saturating_mul(GREATEST_RATIO).clamp(ALWAYS_ALLOWED_BYTES, most_bytes);
    let mut bytes = Vec::new();
    match MultiGzDecoder::new(packed).take(limit as u64 + 1).read_to_end(&mut bytes) {
        Ok(length) if length <= limit => Ok(bytes),
        Ok(_) => Err(format!(
            "it unpacks to more than the limit of {} MiB for a gzip file of its size",
            limit >> 20
        )),
        Err(error) => Err(format!("its gzip data is damaged or cut off ({error})")),
    }
}

/// As much as the start of a file gives, up to `most_bytes`.
pub(super) fn unpack_start(packed: &[u8], most_bytes: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    // What was unpacked before an error is kept.
    drop(MultiGzDecoder::new(packed).take(most_bytes as u64).read_to_end(&mut bytes));
    bytes
}
