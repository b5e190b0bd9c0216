//! The key `font`, and what is said when a text cannot be set in it.

use std::sync::Arc;

use super::typeset::{Block, Typeface, Unset};
use crate::input::{Checked, Place, read_file};
use crate::keys::Properties;
use crate::kinds::{Context, Or, Text};
use crate::limits;

pub(super) struct Font {
    pub typeface: Arc<Typeface>,
    is_built_in: bool,
    place: Place,
}

impl Font {
    pub(super) fn declare(p: &mut Properties<'_>) -> Checked<Self> {
        let file = p.fixed(
            "font",
            Or("built-in", Text),
            "built-in",
            "A TrueType or OpenType file. The built-in font has Latin, Greek and Cyrillic.",
        );
        let (context, place) = (p.context, p.place_of("font"));
        let typeface = match &file {
            None => Typeface::built_in(),
            Some(name) if !name.contains(['.', '/', '\\']) && !context.refer_to(name).exists() => {
                let hint = "give the path of a .ttf or .otf file; installed fonts are not looked up by name";
                return Err(context.error(&place, "`font` is not a file", hint));
            }
            Some(path) => {
                let path = context.refer_to(path);
                context.once(&path, || {
                    let bytes = read_file(&path, limits::FONT_BYTES)
                        .map_err(|error| context.add(error.at(&place)))?;
                    context.depend_on(&bytes);
                    Ok(Typeface::new(bytes))
                })?
            }
        };
        Ok(Self { typeface, is_built_in: file.is_none(), place })
    }

    /// Sets the text that is written at `place`.
    pub(super) fn set(
        &self,
        text: &str,
        align: f64,
        place: &Place,
        context: &Context,
    ) -> Checked<Block> {
        self.typeface.set(text, align).map_err(|problem| match problem {
            Unset::NotAFont => context.error(
                &self.place,
                "this file is not a font with outlines",
                "use a .ttf or .otf file; web fonts (.woff) and colour emoji fonts do not work",
            ),
            Unset::Missing(characters) => {
                let listed = characters
                    .iter()
                    .take(8)
                    .map(|&c| format!("`{}` (U+{:04X})", c.escape_debug(), u32::from(c)));
                let whose = if self.is_built_in { "the built-in font" } else { "this font" };
                context.error(
                    place,
                    format!("{whose} has no {}", listed.collect::<Vec<_>>().join(", ")),
                    "remove it, or set `font:` to a font file that has it",
                )
            }
        })
    }
}
