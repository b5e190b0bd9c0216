use std::io;
use std::path::PathBuf;

use crate::examples;

use crate::cli::messages;
use crate::cli::new_file::{create, create_pictures};
use crate::cli::stop::{Outcome, Stop};

const SCHEMA_FILE: &str = "fernfall.schema.json";

pub(crate) fn init(example: Option<&str>, output: Option<PathBuf>) -> Outcome {
    let (name, text) = match example.map(|name| (name, examples::find(name))) {
        None => ("scene", include_str!("../starter.yaml")),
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
    let pictures: String =
        create_pictures(text, &path).iter().map(|name| format!(", {name}")).collect();
    // One that is already there stays, and the scene works without it.
    let schema = create(&path.with_file_name(SCHEMA_FILE), scene::schema());
    let also =
        if schema.is_ok() { format!(", and {SCHEMA_FILE} for your editor") } else { String::new() };
    messages::say(&format!(
        "Wrote {shown}{pictures}{also}. Next:\n  fernfall preview {shown}\n  fernfall render {shown}"
    ));
    Ok(())
}
