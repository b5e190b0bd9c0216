use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::stop::{Outcome, Stop};
use crate::{examples, messages};

const SCHEMA_FILE: &str = "fernfall.schema.json";

pub(crate) fn init(example: Option<&str>, output: Option<PathBuf>) -> Outcome {
    let (name, text) = match example.map(|name| (name, examples::find(name))) {
        None => ("scene", examples::STARTER),
        Some((_, Some(example))) => (example.name, example.text),
        Some((name, None)) => {
            let hint = match scene::nearest(name, examples::names()) {
                _ if name.contains('.') => {
                    format!("to name the new file, use `fernfall init -o {name}`")
                }
                Some(nearest) => format!("did you mean `{nearest}`?"),
                None => "`fernfall list` shows them".into(),
            };
            return Err(Stop::failed(format!("there is no example `{name}`"), hint));
        }
    };
    let path = output.unwrap_or_else(|| format!("{name}.yaml").into());
    let shown = path.display();
    create(&path, format!("# yaml-language-server: $schema=./{SCHEMA_FILE}\n{text}")).map_err(
        |error| match error.kind() {
            io::ErrorKind::AlreadyExists => Stop::failed(
                format!("`{shown}` already exists"),
                "choose another name with `-o FILE`",
            ),
            _ => Stop::failed(
                format!("cannot write `{shown}`: {error}"),
                "choose a folder that you can write to",
            ),
        },
    )?;
    let mut pictures = String::new();
    for (name, bytes) in examples::PICTURES.iter().filter(|(name, _)| text.contains(name)) {
        // If it cannot be written, the scene's first check says that it is missing.
        if create(&path.with_file_name(name), bytes).is_ok() {
            pictures += &format!(", {name}");
        }
    }
    // One that is already there stays, and the scene works without it.
    let schema = create(&path.with_file_name(SCHEMA_FILE), scene::schema());
    let also =
        if schema.is_ok() { format!(", and {SCHEMA_FILE} for your editor") } else { String::new() };
    messages::say(&format!(
        "Wrote {shown}{pictures}{also}. Next:\n  fernfall preview {shown}\n  fernfall render {shown}"
    ));
    Ok(())
}

/// Writes a new file, whole or not at all.
fn create(path: &Path, contents: impl AsRef<[u8]>) -> io::Result<()> {
    path.parent().map(fs::create_dir_all).transpose()?;
    let written = fs::File::create_new(path)?.write_all(contents.as_ref());
    written.inspect_err(|_| drop(fs::remove_file(path)))
}
