//! From a scene's text to its values.

use crate::input::yaml::{Node, Value};
use crate::input::{Checked, Overrides, Report, Source, yaml};

/// The newest version of the format.
pub(super) const VERSION: f64 = 1.0;

pub(super) const START: &str =
    "a scene starts like `layers: [{type: ifs}]`; `fernfall init` writes one";

/// The scene's values, with the overrides applied.
pub(super) fn parse(source: &Source, overrides: &Overrides, report: &Report) -> Checked<Node> {
    if let Some(warning) = source.encoding_warning() {
        report.add(warning);
    }
    let mut root = yaml::parse(source, report)?;
    if matches!(root.value, Value::Empty) {
        return Err(report.error(&root.place, "the scene is empty", START));
    }
    if let Value::Map(entries) = &mut root.value {
        entries.retain(|entry| !entry.key.starts_with("x-"));
        overrides.apply(&mut root, report);
    }
    check_version(&root, report)?;
    Ok(root)
}

/// Comes first and alone: a newer scene's other keys would only give misleading errors.
fn check_version(root: &Node, report: &Report) -> Checked<()> {
    let Some(node) = root.get("version") else { return Ok(()) };
    match node.text().and_then(ifs_core::parse_number).filter(|&version| version > VERSION) {
        Some(version) => Err(report.error(
            &node.place,
            format!(
                "this scene has format version {version}, which is newer than this Fernfall's \
                 {VERSION}"
            ),
            "upgrade Fernfall to open it",
        )),
        None => Ok(()),
    }
}
