//! Running an export: the output's format chooses the encoder.

use super::clip::Clip;
use super::encode::{apng, gif, png, sequence, video};
use super::files::output::{Format, Output};
use super::files::staged::Staged;
use super::settings::Export;
use super::summary::Summary;
use crate::error::Error;

impl Export {
    /// Draws the clip and writes it. Whatever can be known to fail does so before any drawing.
    pub fn run(&self, clip: &Clip<'_>, output: &Output) -> Result<Summary, Error> {
        let mut summary = self.write(clip, output)?;
        summary.warnings.extend(clip.drawing_warnings());
        Ok(summary)
    }

    fn write(&self, clip: &Clip<'_>, output: &Output) -> Result<Summary, Error> {
        let write = match output.format() {
            Format::Sequence => return sequence::write(clip, output, self),
            Format::Png => return png::write(clip, output, self),
            Format::Apng => apng::write,
            Format::Gif => gif::write,
            Format::Mp4 => video::write_mp4,
            Format::Webm => video::write_webm,
        };
        let mut file = Staged::new(output.path())?;
        let result = write(clip, &mut file, self);
        // Ctrl-C reaches ffmpeg too, whose death is then not the news.
        self.check_cancelled()?;
        let summary = result?;
        Ok(Summary { bytes: file.commit()?, ..summary })
    }
}
