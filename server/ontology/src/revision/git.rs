//! The only place that runs git.
//!
//! A repository may come from a stranger, and its configuration can name programs: filters, a file
//! monitor, hooks, and the transport of a partial clone. So only commands that read objects as they
//! are stored are used, and fetching is switched off.

use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};

/// A hook has these set, relative to a folder that is not ours.
const OF_ANOTHER_CALL: [&str; 4] = ["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX"];

fn command(repository: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new("git");
    command.arg("-C").arg(repository);
    command.args(["--no-pager", "-c", "core.fsmonitor=false", "-c", "protocol.allow=never"]);
    command.args(arguments).stdin(Stdio::null());
    // Older versions know only the second, which overrides any `protocol.*.allow`.
    command.env("GIT_NO_LAZY_FETCH", "1").env("GIT_ALLOW_PROTOCOL", "");
    for name in OF_ANOTHER_CALL {
        command.env_remove(name);
    }
    command
}

fn cannot_run(error: std::io::Error) -> String {
    format!("cannot run git: {error}")
}

/// The error is git's own first line, which may be empty.
fn output(repository: &Path, arguments: &[&str]) -> Result<Vec<u8>, String> {
    let output = command(repository, arguments).output().map_err(cannot_run)?;
    if output.status.success() {
        return Ok(output.stdout);
    }
    let complaint = String::from_utf8_lossy(&output.stderr);
    Err(complaint.lines().next().unwrap_or_default().trim_start_matches("fatal: ").to_owned())
}

/// The id of the commit that `revision` stands for.
pub(super) fn commit_of(repository: &Path, revision: &str) -> Result<String, String> {
    let resolve = |name: &str| {
        let id = output(repository, &["rev-parse", "--verify", "--quiet", name])?;
        Ok::<_, String>(String::from_utf8_lossy(&id).trim().to_owned())
    };
    let is_id = |id: &String| id.bytes().all(|byte| byte.is_ascii_hexdigit());
    let unknown =
        || format!("git knows no revision `{revision}` here; a shallow clone may have to fetch it");
    if revision.starts_with('-') {
        return Err(unknown());
    }
    let object = resolve(revision).map_err(|why| if why.is_empty() { unknown() } else { why })?;
    let commit =
        Some(object).filter(is_id).and_then(|id| resolve(&format!("{id}^{{commit}}")).ok());
    commit.ok_or_else(unknown)
}

pub(super) enum TreeEntry {
    /// With the id of its content.
    File(String),
    Submodule,
    /// With the id of the path that it leads to.
    Link(String),
}

/// By path.
pub(super) fn entries_of(
    repository: &Path,
    commit: &str,
) -> Result<Vec<(String, TreeEntry)>, String> {
    let listing = output(repository, &["ls-tree", "-r", "-z", "--full-tree", commit])?;
    let entries = listing.split(|&byte| byte == 0).filter_map(|entry| {
        let (object, path) = str::from_utf8(entry).ok()?.split_once('\t')?;
        let id = object.rsplit(' ').next()?.to_owned();
        let entry = match object.get(..3)? {
            "100" => TreeEntry::File(id),
            "160" => TreeEntry::Submodule,
            _ => TreeEntry::Link(id),
        };
        Some((path.to_owned(), entry))
    });
    Ok(entries.collect())
}

/// The paths in the index.
pub(super) fn tracked_files(repository: &Path) -> Result<Vec<String>, String> {
    let listing = output(repository, &["ls-files", "-z", "--cached"])?;
    let paths = listing.split(|&byte| byte == 0).filter_map(|path| str::from_utf8(path).ok());
    Ok(paths.filter(|path| !path.is_empty()).map(str::to_owned).collect())
}

/// The first `most` bytes.
pub(super) fn blob(repository: &Path, id: &str, most: usize) -> Result<Vec<u8>, String> {
    let mut command = command(repository, &["cat-file", "blob", id]);
    let mut git =
        command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().map_err(cannot_run)?;
    let mut bytes = Vec::new();
    // Closing the pipe ends a git that has more to write.
    let read = git.stdout.take().map(|pipe| pipe.take(most as u64).read_to_end(&mut bytes));
    let has_succeeded = git.wait().is_ok_and(|status| status.success());
    match read {
        Some(Ok(length)) if has_succeeded || length == most => Ok(bytes),
        _ => Err("git does not have its content; a partial clone has to fetch it first".into()),
    }
}

/// Whether git takes CRLF and LF in this file for the same, by its attributes or `core.autocrlf`.
pub(super) fn converts_line_ends(repository: &Path, path: &str) -> bool {
    let text_of = |arguments: &[&str]| {
        String::from_utf8_lossy(&output(repository, arguments).unwrap_or_default()).into_owned()
    };
    // Each attribute comes as the path, its name and its value.
    let attributes = text_of(&["check-attr", "-z", "text", "crlf", "eol", "--", path]);
    let mut values = attributes.split('\0').skip(2).step_by(3);
    match values.find(|&value| value != "unspecified") {
        Some(value) => value != "unset",
        None => {
            text_of(&["config", "--get", "core.autocrlf"]).trim() == "input"
                || text_of(&["config", "--bool", "--get", "core.autocrlf"]).trim() == "true"
        }
    }
}

/// As the repository around `folder`, or else the user's own configuration, has it.
pub(super) fn user_name(folder: &Path) -> Option<String> {
    let name = output(folder, &["config", "--get", "user.name"]).ok()?;
    Some(String::from_utf8_lossy(&name).trim().to_owned()).filter(|name| !name.is_empty())
}
