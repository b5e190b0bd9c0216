use std::path::{Path, PathBuf};

use super::Error;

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
            "png" if Naming::from_pattern(path).is_some() => Format::Sequence,
            "png" => Format::Png,
            _ if path.is_dir() => Format::Sequence,
            _ => {
                let message = format!("cannot tell which format `{}` should have", path.display());
                return Err(Error::new(
                    message,
                    "end it in .gif, .apng, .mp4, .webm or .png, or in / for a folder of frames",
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

/// How the frames of a sequence are named.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Naming {
    pub folder: PathBuf,
    pub prefix: String,
    pub digits: usize,
    pub suffix: String,
}

impl Naming {
    /// For a pattern, or else for a folder.
    pub(super) fn of(path: &Path) -> Self {
        Self::from_pattern(path).unwrap_or_else(|| Self {
            folder: path.to_owned(),
            prefix: String::new(),
            digits: 4,
            suffix: ".png".into(),
        })
    }

    /// A file name with `%d` or `%04d` in it.
    pub(super) fn from_pattern(path: &Path) -> Option<Self> {
        let is_folder = path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator);
        let name = path.file_name().filter(|_| !is_folder)?.to_str()?;
        name.match_indices('%').find_map(|(at, _)| {
            let (width, suffix) = name[at + 1..].split_once('d')?;
            let digits = match width.as_bytes() {
                [] => 1,
                [b'0', digit @ b'1'..=b'9'] | [digit @ b'1'..=b'9'] => usize::from(digit - b'0'),
                _ => return None,
            };
            Some(Self {
                folder: path.parent()?.to_owned(),
                prefix: name[..at].into(),
                digits,
                suffix: suffix.into(),
            })
        })
    }

    pub(super) fn name(&self, number: usize) -> String {
        format!("{}{number:0digits$}{}", self.prefix, self.suffix, digits = self.digits)
    }

    pub(super) fn path(&self, number: usize) -> PathBuf {
        self.folder.join(self.name(number))
    }

    /// The number of the frame that would have this name.
    pub(super) fn number(&self, name: &str) -> Option<usize> {
        let number = name.strip_prefix(&self.prefix)?.strip_suffix(&self.suffix)?.parse().ok()?;
        (self.name(number) == name).then_some(number)
    }

    /// The names of the files in the folder, in order.
    pub(super) fn listing(&self) -> std::io::Result<Vec<String>> {
        let entries = std::fs::read_dir(Path::new(".").join(&self.folder))?;
        let mut names: Vec<_> =
            entries.flatten().filter_map(|entry| entry.file_name().into_string().ok()).collect();
        names.sort();
        Ok(names)
    }
}
