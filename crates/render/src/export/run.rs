//! Running an export: the format chooses the encoder.

use std::io::{BufWriter, Write};
use std::ops::RangeInclusive;
use std::path::Path;

use super::clip::Clip;
#[cfg(feature = "ffmpeg")]
use super::encode::video;
use super::encode::{apng, gif, still};
#[cfg(feature = "disk")]
use super::files::{output::Output, staged::Staged};
use super::fit::{Encoding, fit};
use super::format::Format;
use super::settings::Export;
use super::sink::Sink;
use super::summary::Summary;
use crate::error::Error;

const DPIS: RangeInclusive<f64> = 1.0..=100_000.0;

impl Export {
    /// Draws the clip and writes it to the disk. Whatever can be known to fail does so before any
    /// drawing. It never replaces a file that the clip is made from.
    #[cfg(feature = "disk")]
    pub fn run(&self, clip: &Clip<'_>, output: &Output) -> Result<Summary, Error> {
        self.check(clip, output.format())?;
        if output.format() == Format::Sequence {
            let summary = super::encode::sequence::write(clip, output, self)?;
            return Ok(with_drawing_warnings(summary, clip));
        }
        clip.inputs().check(output.path())?;
        let file = Staged::new(output.path())?;
        let summary =
            self.encode(clip, output.format(), &mut file.as_file(), Some(output.path()))?;
        file.commit().map(|()| summary)
    }

    /// Draws the clip and writes it to any writer, such as a `&mut Vec<u8>`, in any format that is
    /// one file. The bytes are those that [`Export::run`] would put in a file.
    pub fn write(
        &self,
        clip: &Clip<'_>,
        format: Format,
        mut writer: impl Write,
    ) -> Result<Summary, Error> {
        self.check(clip, format)?;
        self.encode(clip, format, &mut writer, None)
    }

    fn check(&self, clip: &Clip<'_>, format: Format) -> Result<(), Error> {
        if self.dpi.is_some_and(|dpi| !DPIS.contains(&dpi)) {
            let hint = format!("give one from {} to {}", DPIS.start(), DPIS.end());
            return Err(Error::new("this is not a resolution in pixels to the inch", hint));
        }
        if format == Format::Mov && self.max_size.is_some() {
            let hint = "it is for editing; to send it, write an .mp4 or a .webm";
            return Err(Error::new("a .mov cannot be held to a size", hint));
        }
        if format.is_still() && clip.frames.len() > 1 {
            return Err(Error::new(
                format!(
                    "a .{} holds one frame, but there are {}",
                    format.ending(),
                    clip.frames.len()
                ),
                "for all of them write a folder (`frames/`), a pattern (`f_%04d.png`) or an .apng",
            ));
        }
        if format == Format::Sequence { Ok(()) } else { clip.require_frames() }
    }

    fn encode(
        &self,
        clip: &Clip<'_>,
        format: Format,
        writer: &mut dyn Write,
        target: Option<&Path>,
    ) -> Result<Summary, Error> {
        let (encoding, mut writer) = (encoding_of(format)?, BufWriter::new(writer));
        let mut sink = Sink::new(&mut writer, target);
        let result = match self.max_size.filter(|_| format.is_animation()) {
            Some(limit) => fit(clip, format, encoding, limit, &mut sink, self),
            None => encoding(clip, &mut sink, self, None),
        };
        // Ctrl-C reaches ffmpeg too, whose death is then not the news.
        self.check_cancelled()?;
        let summary = Summary { bytes: sink.written, ..result? };
        sink.flush().map_err(sink.failure())?;
        Ok(with_drawing_warnings(summary, clip))
    }
}

fn with_drawing_warnings(mut summary: Summary, clip: &Clip<'_>) -> Summary {
    summary.warnings.extend(clip.drawing_warnings());
    summary
}

fn encoding_of(format: Format) -> Result<Encoding, Error> {
    Ok(match format {
        Format::Gif => gif::write,
        Format::Apng => apng::write,
        Format::Png => still::write_png,
        Format::Jpeg => still::write_jpeg,
        Format::Svg => still::write_svg,
        Format::Pdf => still::write_pdf,
        #[cfg(feature = "ffmpeg")]
        Format::Mp4 => video::write_mp4,
        #[cfg(feature = "ffmpeg")]
        Format::Webm => video::write_webm,
        #[cfg(feature = "ffmpeg")]
        Format::Webp => video::write_webp,
        #[cfg(feature = "ffmpeg")]
        Format::Mov => video::write_mov,
        #[cfg(not(feature = "ffmpeg"))]
        Format::Mp4 | Format::Webm | Format::Webp | Format::Mov => {
            let message =
                format!("a .{} takes ffmpeg, which this program cannot run", format.ending());
            return Err(Error::new(message, "write a .gif or an .apng"));
        }
        Format::Sequence => {
            let hint = "export it to a folder, or write each frame as a PNG";
            return Err(Error::new("a sequence of frames is more than one file", hint));
        }
    })
}
