//! Running an export: the output's format chooses the encoder.

use std::ops::RangeInclusive;

use super::clip::Clip;
use super::encode::{apng, gif, sequence, still, video};
use super::files::output::{Format, Output};
use super::files::staged::Staged;
use super::fit::{Encoding, fit};
use super::settings::Export;
use super::summary::Summary;
use crate::error::Error;

const DPIS: RangeInclusive<f64> = 1.0..=100_000.0;

impl Export {
    /// Draws the clip and writes it. Whatever can be known to fail does so before any drawing.
    pub fn run(&self, clip: &Clip<'_>, output: &Output) -> Result<Summary, Error> {
        let mut summary = self.write(clip, output)?;
        summary.warnings.extend(clip.drawing_warnings());
        Ok(summary)
    }

    fn write(&self, clip: &Clip<'_>, output: &Output) -> Result<Summary, Error> {
        if self.dpi.is_some_and(|dpi| !DPIS.contains(&dpi)) {
            let hint = format!("give one from {} to {}", DPIS.start(), DPIS.end());
            return Err(Error::new("this is not a resolution in pixels to the inch", hint));
        }
        let encoding: Encoding = match output.format() {
            Format::Sequence => return sequence::write(clip, output, self),
            Format::Png | Format::Svg | Format::Pdf => return still::write(clip, output, self),
            Format::Apng => apng::write,
            Format::Gif => gif::write,
            Format::Mp4 => video::write_mp4,
            Format::Webm => video::write_webm,
            Format::Webp => video::write_webp,
        };
        clip.require_frames()?;
        let result = match self.max_size {
            Some(limit) => fit(clip, output, encoding, limit, self),
            None => Staged::new(output.path())
                .and_then(|mut file| Ok((encoding(clip, &mut file, self, None)?, file))),
        };
        // Ctrl-C reaches ffmpeg too, whose death is then not the news.
        self.check_cancelled()?;
        let (summary, file) = result?;
        Ok(Summary { bytes: file.commit()?, ..summary })
    }
}
