//! The path that an export goes to, and the format that its ending asks for.

use std::path::{Path, PathBuf};

use super::naming::Naming;
use crate::error::Error;

/// What kind of output a path asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `.gif`
    Gif,
    /// `.apng`, with full alpha.
    Apng,
    /// `.mp4`: H.264, through ffmpeg.
    Mp4,
    /// `.webm`: VP9 with alpha, through ffmpeg.
    Webm,
    /// `.png`: one frame.
    Png,
    /// A folder, or a pattern such as `f_%04d.png`: one PNG for each frame.
    Sequence,
    /// `.webp`: animated WebP with alpha, through ffmpeg.
    Webp,
    /// `.svg`: one frame, as paths wherever it is made of them.
    Svg,
    /// `.pdf`: likewise.
    Pdf,
}

impl Format {
    /// Whether it holds just one frame.
    pub fn is_still(self) -> bool {
        matches!(self, Self::Png | Self::Svg | Self::Pdf)
    }

    /// Whether it is one file with all the frames, and so can be held to a size.
    pub fn is_animation(self) -> bool {
        !self.is_still() && self != Self::Sequence
    }
}

/// Where an export goes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Output {
    path: PathBuf,
    format: Format,
}

impl Output {
    /// Tells the format from the path's ending.
    pub fn new(path: &Path) -> Result<Self, Error> {
        let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let format = match ending.as_str() {
            _ if path.to_string_lossy().ends_with(std::path::is_separator) => Format::Sequence,
            "gif" => Format::Gif,
            "apng" => Format::Apng,
            "mp4" => Format::Mp4,
            "webm" => Format::Webm,
            "webp" => Format::Webp,
            "svg" => Format::Svg,
            "pdf" => Format::Pdf,
            "png" if Naming::is_ambiguous(path) => {
                let message = format!("`{}` has two places for a frame's number", path.display());
                return Err(Error::new(message, "keep one; a percent sign is `%%`"));
            }
            "png" if Naming::from_pattern(path).is_some() => Format::Sequence,
            "png" => Format::Png,
            _ if path.is_dir() => Format::Sequence,
            _ => {
                let message = format!("cannot tell which format `{}` should have", path.display());
                return Err(Error::new(
                    message,
                    "end it in .gif, .apng, .webp, .mp4, .webm, .png, .svg or .pdf, or in / for a folder of frames",
                ));
            }
        };
        Ok(Self { path: path.to_owned(), format })
    }

    /// The path as given.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The format.
    pub fn format(&self) -> Format {
        self.format
    }
}
