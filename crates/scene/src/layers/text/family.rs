//! The key `font`: a built-in family, an installed one, or a file.

use serde_json::{Value as Json, json};
use typeset::{Family, FileError, Style};

use crate::input::yaml::Node;
use crate::input::{Checked, Place, spelling, split_entry};
use crate::keys::Properties;
use crate::kinds::{Kind, Reader, Text};
use crate::layers::lettering;
use crate::limits;

const REGULAR: Style = Style { weight: 400.0, italic: false };
pub(super) const SEMIBOLD_ITALIC: Style = Style { weight: 600.0, italic: true };

const FILE_ENDINGS: [&str; 6] = [".ttf", ".otf", ".ttc", ".otc", ".woff", ".woff2"];

/// Reads a family, and the style that it has unless `weight` or `italic` says otherwise. It is
/// `None` for `built-in`.
pub(super) struct FamilyKind;

impl Kind for FamilyKind {
    type Value = Option<(Family, Style)>;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Self::Value> {
        let (place, assets) = (&node.place, reader.env.assets);
        if node.entries().is_some() {
            let hint = "name a family or a file, or write `{file: fonts.ttc, name: Sans Bold}`";
            let (file, face) = Properties::read_whole(node, hint, reader, declare_file)?;
            if file.is_empty() {
                return Err(reader.error(place, "this font has no `file`", hint));
            }
            return of_file(
                &file,
                Some(face.as_str()).filter(|face| !face.is_empty()),
                place,
                reader,
            )
            .map(Some);
        }
        let (name, word) = (Text.read(node, reader)?, node.word().unwrap_or_default());
        if word == "built-in" {
            return Ok(None);
        }
        let (file, face) = split_entry(&name, |file| assets.exists(file));
        let has_ending = FILE_ENDINGS.iter().any(|ending| file.to_lowercase().ends_with(ending));
        if has_ending || file.contains(['/', '\\']) || file == "." || assets.is_file(file) {
            return of_file(file, face, place, reader).map(Some);
        }
        let family = match word.as_str() {
            "serif" | "libertinus-serif" => {
                lettering::built_in(assets.files.fonts().serif(), place, reader)?
            }
            "sans" | "sans-serif" | "inter" => {
                lettering::built_in(assets.files.fonts().sans(), place, reader)?
            }
            _ => installed(&name, place, reader)?,
        };
        Ok(Some((family, REGULAR)))
    }

    fn schema(&self) -> Json {
        let built_in = json!({"enum": ["built-in", "serif", "sans"]});
        json!({"anyOf": [built_in, Text.schema(), Properties::schema_of(declare_file)]})
    }
}

fn declare_file(p: &mut Properties<'_>) -> (String, String) {
    let file = p.fixed("file", Text, "", "A font file, relative to the scene.");
    (file, p.fixed("name", Text, "", "In a collection: a face's name, or its number from 1."))
}

fn installed(name: &str, place: &Place, reader: &mut Reader<'_>) -> Checked<Family> {
    let fonts = reader.env.assets.files.fonts();
    fonts.family(name).ok_or_else(|| {
        let known = ["serif", "sans"].into_iter().chain(fonts.names());
        let hint = match spelling::nearest(name, known) {
            Some(meant) => {
                format!("did you mean `{meant}`? `fernfall list --fonts` lists them all")
            }
            None => "use `serif`, `sans`, a font's file, or a family from `fernfall list --fonts`"
                .into(),
        };
        reader.error(
            place,
            format!("no font named `{}` is installed", spelling::excerpt(name)),
            hint,
        )
    })
}

fn of_file(
    file: &str,
    face: Option<&str>,
    place: &Place,
    reader: &mut Reader<'_>,
) -> Checked<(Family, Style)> {
    let path = reader.env.assets.path_of(file);
    let family = reader.env.assets.once(&path.join(face.unwrap_or_default()), || {
        let bytes = reader
            .env
            .assets
            .read(&path, limits::FONT_BYTES)
            .map_err(|error| reader.add(error.at(place)))?;
        Family::read(bytes, face).map_err(|error| {
            let hint = match &error {
                FileError::NoSuchFace(faces) => {
                    spelling::hint(face.unwrap_or_default(), faces.iter().map(String::as_str))
                }
                _ => format!("use a whole file of one of these kinds: {}", FILE_ENDINGS.join(", ")),
            };
            reader.error(place, error.to_string(), hint)
        })
    })?;
    Ok((Family::clone(&family), family.own_style()))
}
