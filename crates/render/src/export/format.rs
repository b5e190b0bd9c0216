//! The formats, and their endings.

/// A kind of output.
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
    /// `.mov`: ProRes 4444 with alpha, for video editors, through ffmpeg.
    Mov,
    /// `.jpg`: one frame.
    Jpeg,
}

const ENDINGS: [(&str, Format); 11] = [
    ("gif", Format::Gif),
    ("apng", Format::Apng),
    ("webp", Format::Webp),
    ("mp4", Format::Mp4),
    ("webm", Format::Webm),
    ("png", Format::Png),
    ("svg", Format::Svg),
    ("pdf", Format::Pdf),
    ("mov", Format::Mov),
    ("jpg", Format::Jpeg),
    ("jpeg", Format::Jpeg),
];

impl Format {
    /// The format of a file with this ending, in any case and without its dot.
    pub fn of_ending(ending: &str) -> Option<Self> {
        ENDINGS.iter().find(|(own, _)| own.eq_ignore_ascii_case(ending)).map(|(_, format)| *format)
    }

    /// The ending of its files, without the dot.
    pub fn ending(self) -> &'static str {
        ENDINGS.iter().find(|(_, own)| *own == self).map_or("png", |(ending, _)| ending)
    }

    /// Whether it holds just one frame.
    pub fn is_still(self) -> bool {
        matches!(self, Self::Png | Self::Jpeg | Self::Svg | Self::Pdf)
    }

    /// Whether it has a scene's sound.
    pub fn has_sound(self) -> bool {
        matches!(self, Self::Mp4 | Self::Webm | Self::Mov)
    }

    /// Whether it is one file with all the frames. Any such but a `.mov` can be held to a size.
    pub fn is_animation(self) -> bool {
        !self.is_still() && self != Self::Sequence
    }
}
