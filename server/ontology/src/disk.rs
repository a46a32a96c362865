//! Reading files as people save them, and noticing that they changed.

use std::io::Read;
use std::path::{Component, Path, PathBuf};
use std::time::SystemTime;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use owl_lsp_syntax::{Problem, Span, code};

pub const MAX_FILE_BYTES: usize = 1 << 30;

/// A file that cannot be read, or is past a limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LoadError(pub(crate) String);

impl std::fmt::Display for LoadError {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for LoadError {}

/// Differs after a file was written, created or deleted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Stamp(Option<(Option<SystemTime>, u64, [i64; 3])>);

/// The time of the last change of status, and the inode. No tool can set these back.
#[cfg(unix)]
fn identity(data: &std::fs::Metadata) -> [i64; 3] {
    use std::os::unix::fs::MetadataExt;
    [data.ctime(), data.ctime_nsec(), data.ino() as i64]
}

#[cfg(not(unix))]
fn identity(_: &std::fs::Metadata) -> [i64; 3] {
    [0; 3]
}

impl Stamp {
    pub fn of(path: &Path) -> Stamp {
        Stamp(path.metadata().ok().map(|data| (data.modified().ok(), data.len(), identity(&data))))
    }

    pub fn exists(self) -> bool {
        self.0.is_some()
    }
}

/// One spelling for each file: absolute, with links and `..` resolved as far as it exists.
pub(crate) fn normalize(path: &Path) -> PathBuf {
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

pub(crate) struct Decoded {
    pub text: String,
    /// Says so if the encoding had to be guessed, or some bytes are not valid in it.
    pub problem: Option<Problem>,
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
    let mut bytes = Vec::with_capacity(metadata.len() as usize + 1);
    let file = std::fs::File::open(path).map_err(failure)?;
    file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(failure)?;
    if bytes.len() > MAX_FILE_BYTES {
        return Err(too_large());
    }
    if bytes.starts_with(b"\x1f\x8b") || bytes.starts_with(b"PK\x03\x04") {
        return Err(refusal("it is compressed; unpack it first"));
    }
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(refusal("it is in UTF-32; save it as UTF-8"));
    }
    let decoded = decode(bytes);
    if decoded.text.bytes().take(1024).any(|byte| byte == 0) {
        return Err(refusal("it is not a text file"));
    }
    Ok(decoded)
}

/// The start of a file, enough to hold its header.
pub(crate) fn read_head(path: &Path) -> Option<String> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)
        .ok()?
        .take(crate::sniff::HEAD_BYTES as u64)
        .read_to_end(&mut bytes)
        .ok()?;
    Some(decode(bytes).text)
}

fn decode(mut bytes: Vec<u8>) -> Decoded {
    let marked = Encoding::for_bom(&bytes);
    bytes.drain(..marked.map_or(0, |(_, length)| length));
    let encoding = match (marked, &bytes[..]) {
        (Some((encoding, _)), _) => encoding,
        // An ontology starts with ASCII, so a zero byte shows UTF-16 without a mark.
        (None, [1..=255, 0, ..]) => UTF_16LE,
        (None, [0, 1..=255, ..]) => UTF_16BE,
        (None, _) => declared_encoding(&bytes).unwrap_or(UTF_8),
    };
    if encoding != UTF_8 {
        let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes);
        let problem = text.find('\u{fffd}').filter(|_| is_damaged).map(|offset| {
            let message = format!("these bytes are not valid {}", encoding.name());
            Problem::error(code::ENCODING, Span::new(offset, offset + 3), message)
        });
        return Decoded { text: text.into_owned(), problem };
    }
    match String::from_utf8(bytes) {
        Ok(text) => Decoded { text, problem: None },
        Err(error) => decode_legacy(error.as_bytes(), error.utf8_error().valid_up_to()),
    }
}

/// Reads what is not UTF-8 as Windows-1252. A file that was edited in both keeps both parts.
fn decode_legacy(bytes: &[u8], first_invalid: usize) -> Decoded {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    let span = Span::new(first_invalid, text.ceil_char_boundary(first_invalid + 1));
    let message = format!(
        "this file is not UTF-8, so it is read as Windows-1252, which makes this `{}`",
        owl_lsp_syntax::excerpt(&text[span.range()])
    );
    Decoded { problem: Some(Problem::warning(code::ENCODING, span, message)), text }
}

/// The encoding in an XML declaration.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let value = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = value.split(|byte| matches!(byte, b'"' | b'\'')).nth(1)?;
    // The declaration could be read as ASCII, so a claim of UTF-16 is out of date.
    Encoding::for_label_no_replacement(label).filter(|encoding| encoding.is_ascii_compatible())
}
