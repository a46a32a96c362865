//! Reads files as people save them.

mod encoding;
mod gzip;
mod line_ends;
mod source;
mod stamp;

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::{Component, Path, PathBuf};

use self::encoding::{Decoded, decode};
pub(crate) use self::source::Disk;
pub use self::stamp::{FileStamp, head_stamps};

pub const MAX_FILE_BYTES: usize = 1 << 30;

/// How zip, bzip2, xz and Zstandard files start.
const OTHER_ARCHIVES: [&[u8]; 4] = [b"PK\x03\x04", b"BZh91AY", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd"];

/// A file that cannot be read, or is past a limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LoadError(pub(crate) String);

impl std::fmt::Display for LoadError {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for LoadError {}

/// One spelling for each file: absolute, with links and `..` resolved as far as it exists.
pub fn normalize(path: &Path) -> PathBuf {
    if let Ok(real) = dunce::canonicalize(path) {
        return real;
    }
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let mut normal = PathBuf::new();
    for component in absolute.components() {
        if component == Component::ParentDir {
            normal.pop();
        } else {
            normal.push(component);
        }
        if normal.is_absolute() {
            normal = dunce::canonicalize(&normal).unwrap_or(normal);
        }
    }
    normal
}

/// What the relative IRIs of a file are resolved against.
pub(crate) fn base_iri(path: Option<&Path>) -> String {
    let url = path.and_then(|path| url::Url::from_file_path(path).ok());
    url.map_or_else(|| "file:///".to_owned(), String::from)
}

pub(crate) fn read(path: &Path) -> Result<Decoded, LoadError> {
    let refusal = |reason: &str| LoadError(format!("cannot read {}: {reason}", path.display()));
    let failure = |error: std::io::Error| match error.kind() {
        std::io::ErrorKind::NotFound => refusal("there is no such file"),
        _ => refusal(&error.to_string()),
    };
    let too_large = || refusal("it is larger than the limit of 1 GiB");
    let metadata = path.metadata().map_err(failure)?;
    if metadata.is_dir() {
        return Err(refusal("it is a folder"));
    }
    if metadata.len() > MAX_FILE_BYTES as u64 {
        return Err(too_large());
    }
    let file = File::open(path).map_err(failure)?;
    let bytes = read_bytes(&file, metadata.len() as usize).map_err(failure)?;
    if bytes.len() > MAX_FILE_BYTES {
        return Err(too_large());
    }
    unpacked(bytes).and_then(text_of).map_err(|reason| refusal(&reason))
}

/// Takes off one layer of gzip, if there is one. The error is a sentence about "it".
pub(crate) fn unpacked(bytes: Vec<u8>) -> Result<Vec<u8>, String> {
    if gzip::is_packed(&bytes) { gzip::unpack(&bytes, MAX_FILE_BYTES) } else { Ok(bytes) }
}

/// The error is a sentence about "it".
pub(crate) fn text_of(bytes: Vec<u8>) -> Result<Decoded, String> {
    if gzip::is_packed(&bytes) || OTHER_ARCHIVES.iter().any(|magic| bytes.starts_with(magic)) {
        return Err("it is compressed, and only one layer of gzip is read; unpack it first".into());
    }
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err("it is in UTF-32; save it as UTF-8".into());
    }
    let decoded = decode(bytes);
    if decoded.text.bytes().take(1024).any(|byte| byte == 0) {
        return Err("it is not a text file".into());
    }
    Ok(decoded)
}

/// Reads to the end, or to just past the limit. A pipe, or a file that is being written, does not
/// have the length that was `expected`.
fn read_bytes(mut file: &File, expected: usize) -> std::io::Result<Vec<u8>> {
    let mut bytes = match read_in_parallel(file, expected) {
        Some(bytes) => file.seek(SeekFrom::Start(bytes.len() as u64)).map(|_| bytes)?,
        None => Vec::with_capacity(expected + 1),
    };
    file.take((MAX_FILE_BYTES + 1 - bytes.len()) as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Most of the time goes into mapping fresh memory, and the cores can share that.
#[cfg(unix)]
fn read_in_parallel(file: &File, length: usize) -> Option<Vec<u8>> {
    use std::os::unix::fs::FileExt;
    const PART_BYTES: usize = 4 << 20;
    if length < 2 * PART_BYTES {
        return None;
    }
    let mut bytes = vec![0; length + 1];
    bytes.pop();
    let read = |(number, part)| file.read_exact_at(part, (number * PART_BYTES) as u64).is_ok();
    let are_read = owl_lsp_threads::map(bytes.chunks_mut(PART_BYTES).enumerate(), read);
    are_read.into_iter().all(|it| it).then_some(bytes)
}

#[cfg(not(unix))]
fn read_in_parallel(_: &File, _: usize) -> Option<Vec<u8>> {
    None
}

fn read_head(path: &Path) -> Option<String> {
    let mut bytes = Vec::new();
    File::open(path).ok()?.take(owl_lsp_readers::HEAD_BYTES as u64).read_to_end(&mut bytes).ok()?;
    Some(head_of(bytes))
}

fn head_of(mut bytes: Vec<u8>) -> String {
    if gzip::is_packed(&bytes) {
        bytes = gzip::unpack_start(&bytes, owl_lsp_readers::HEAD_BYTES);
    }
    decode(bytes).text
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn a_large_file_is_read_whole_also_if_its_length_has_just_changed() {
        let written: Vec<u8> = (0..9_000_001u32).map(|at| (at % 251) as u8).collect();
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(&written).unwrap();
        for expected in [written.len(), written.len() - 7, written.len() + 7] {
            file.rewind().unwrap();
            assert!(read_bytes(&file, expected).unwrap() == written, "expecting {expected}");
        }
    }
}
