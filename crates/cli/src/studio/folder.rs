//! The only new files that the studio makes: a scene, and pictures beside it. None takes another's
//! place, and no name that the page sends can lead out of the folder.

use std::io::ErrorKind;
use std::path::Path;

use scene::Memory;

use crate::new_file::create;

const LONGEST_NAME: usize = 100;

/// The file's name for what the user typed.
pub(super) fn scene_name(typed: &str) -> Result<String, String> {
    let name = typed.trim();
    let is_fit = |sign: char| sign.is_alphanumeric() || " -_.'()".contains(sign);
    if !(name.starts_with(char::is_alphanumeric)
        && name.len() <= LONGEST_NAME
        && name.chars().all(is_fit))
    {
        return Err("Use letters, digits, spaces and dashes for the name.".into());
    }
    Ok(if name.ends_with(".yaml") || name.ends_with(".yml") {
        name.into()
    } else {
        format!("{name}.yaml")
    })
}

/// Keeps a picture beside the scene, if it is one, and returns the name that it has there.
pub(super) fn keep_picture(scene: &Path, bytes: &[u8]) -> Result<String, String> {
    let failed = |error: std::io::Error| format!("The picture cannot be kept: {error}.");
    let name = "picture";
    scene::read_picture_in(&Memory::new().with(name, bytes.to_vec()), Path::new(name)).map_err(
        |error| {
            format!("{}: {}.", error.message.replace(&format!("`{name}`"), "This file"), error.hint)
        },
    )?;

    let signatures: [(&[u8], _); 5] = [
        (b"\x89PNG", "png"),
        (b"\xff\xd8", "jpg"),
        (b"RIFF", "webp"),
        (b"PIFS", "pifs"),
        (b"\x1f\x8b", "svgz"),
    ];
    let ending = signatures
        .iter()
        .find(|(start, _)| bytes.starts_with(start))
        .map_or("svg", |known| known.1);
    let stem = scene.file_stem().unwrap_or_default().display();
    let mut attempts = (1..)
        .map(|number| format!("{stem}-picture-{number}.{ending}"))
        .map(|name| create(&scene.with_file_name(&name), bytes).map(|()| name));
    let is_settled = |outcome: &std::io::Result<_>| {
        !outcome.as_ref().is_err_and(|error| error.kind() == ErrorKind::AlreadyExists)
    };
    attempts.find(is_settled).expect("the numbers do not run out").map_err(failed)
}
