//! Edits a scene by intents, prints it, and undoes it to the same bytes.

use fernfall::{Document, Intent, Memory};

fn main() -> Result<(), fernfall::edit::Error> {
    let text = "duration: 4s\nlayers:\n  - type: koch  # a snowflake\n    depth: 1\n";
    let mut document = Document::new("flake.yaml", text, Memory::new());
    let flake = document.describe(0.0).layers[0].id;

    document.apply(&Intent::AddKeyframe { owner: flake, keys: vec!["depth".into()], time: 3.0 })?;
    document.apply(&Intent::set(flake, "depth", 3.0, 5))?;
    println!("{}", String::from_utf8_lossy(document.bytes()));

    while document.undo() {}
    assert_eq!(document.bytes(), text.as_bytes());
    Ok(())
}
