use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use crate::{Diagnostic, spelling};

/// The bytes of an ordinary file of at most `limit` bytes.
pub(crate) fn read_file(path: &Path, limit: u64) -> Result<Vec<u8>, Diagnostic> {
    let name = path.display().to_string();
    let unreadable = |error: io::Error| match error.kind() {
        ErrorKind::NotFound => {
            Diagnostic::error(format!("there is no file `{name}`"), neighbor_hint(path))
        }
        _ => Diagnostic::error(format!("cannot read `{name}`: {error}"), "check its permissions"),
    };
    // Asked before opening, since opening a pipe waits for a writer.
    let metadata = fs::metadata(path).map_err(unreadable)?;
    if !metadata.is_file() {
        let kind = if metadata.is_dir() { "a folder" } else { "a device or a pipe" };
        return Err(Diagnostic::error(
            format!("`{name}` is {kind}, not a file"),
            "name an ordinary file",
        ));
    }
    read_at_most(File::open(path).map_err(unreadable)?, &name, limit)
}

pub(super) fn read_at_most(
    reader: impl Read,
    name: &str,
    limit: u64,
) -> Result<Vec<u8>, Diagnostic> {
    let mut bytes = Vec::new();
    reader.take(limit + 1).read_to_end(&mut bytes).map_err(|error| {
        Diagnostic::error(format!("cannot read `{name}`: {error}"), "check that it is readable")
    })?;
    if bytes.len() as u64 > limit {
        let message = format!("`{name}` is larger than the limit of {} MiB", limit >> 20);
        return Err(Diagnostic::error(message, "check that this is the right file"));
    }
    Ok(bytes)
}

fn neighbor_hint(path: &Path) -> String {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let entries = fs::read_dir(folder.unwrap_or(Path::new("."))).into_iter().flatten().flatten();
    let names: Vec<_> =
        entries.take(2000).filter_map(|e| e.file_name().into_string().ok()).collect();
    let wanted = path.file_name().unwrap_or_default().to_string_lossy();
    match spelling::nearest(&wanted, names.iter().map(String::as_str)) {
        Some(name) => format!("did you mean `{}`?", path.with_file_name(name).display()),
        None => "check the path; one written in a scene is relative to the scene file".into(),
    }
}
