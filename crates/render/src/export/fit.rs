//! The best that fits in a size limit, for any format that has a quality from 1 to 100.
//!
//! A clip is given up in this order, and only as far as it has to be:
//!
//! 1. its quality, down to the least that is *fair*;
//! 2. its frame rate, down to the least at which motion is still motion;
//! 3. its width and height;
//! 4. the rest of its quality.
//!
//! Each *attempt* is a whole encoding, so the file that is kept has been seen to fit. How far to
//! go in steps 2 and 3 is forecast from the last attempt, which keeps them few.

use std::io::{self, Write};
use std::path::Path;

use scene::Diagnostic;

use super::clip::{Clip, Reduction};
use super::format::Format;
use super::settings::Export;
use super::sink::Sink;
use super::summary::Summary;
use crate::error::Error;
use crate::remedy::Remedy;

/// Writes a clip at a quality, or with `None` as it would be with no limit.
pub(super) type Encoding =
    fn(&Clip<'_>, &mut Sink<'_>, &Export, Option<u8>) -> Result<Summary, Error>;

const LOWEST: u8 = 1;
const HIGHEST: u8 = 100;

/// Each format's scale is made so that below this, gradients and glows look coarse.
const FAIR: u8 = 40;

/// The frame rates to fall back on. Their frames last whole hundredths of a second, as a GIF's must.
const FRAME_LENGTHS: [f64; 8] = [0.02, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1, 0.12];

/// The longer side is not shrunk below this many pixels.
const LEAST_SIDE: usize = 96;

/// Bytes go with about these powers of the frame rate and of the side. Measured on the examples.
const POWER_OF_RATE: f64 = 0.75;
const POWER_OF_SIDE: f64 = 1.6;

/// A smaller picture aims at this share of the limit, so that it seldom needs a second try.
const AIM: f64 = 0.93;

/// A file that fills this much of the limit is close enough, and so is the best after so many tries.
const CLOSE: f64 = 0.985;
const MOST_TRIES_OF_QUALITY: usize = 8;

struct Attempt {
    /// Empty if it does not fit.
    file: Vec<u8>,
    summary: Summary,
    quality: u8,
    bytes: u64,
}

/// Keeps what it is given, until that is more than its limit.
struct Limited {
    bytes: Option<Vec<u8>>,
    limit: u64,
}

impl Write for Limited {
    fn write(&mut self, more: &[u8]) -> io::Result<usize> {
        self.bytes.take_if(|bytes| (bytes.len() + more.len()) as u64 > self.limit);
        self.bytes.iter_mut().for_each(|bytes| bytes.extend(more));
        Ok(more.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

struct Fitter<'a> {
    target: Option<&'a Path>,
    encoding: Encoding,
    limit: u64,
    export: &'a Export,
}

pub(super) fn fit(
    clip: &Clip<'_>,
    format: Format,
    encoding: Encoding,
    limit: u64,
    sink: &mut Sink<'_>,
    export: &Export,
) -> Result<Summary, Error> {
    let fitter = Fitter { target: sink.target, encoding, limit, export };
    let most = export
        .gif_quality
        .filter(|_| format == Format::Gif)
        .unwrap_or(HIGHEST)
        .clamp(LOWEST, HIGHEST);
    let mut reduction = Reduction { stride: 1.0, size: clip.size };
    let best = loop {
        let reduced = clip.reduced(reduction);
        let fair = fitter.attempt(&reduced, FAIR.min(most))?;
        if fair.bytes <= limit {
            break fitter.raise(&reduced, fair, most, None)?;
        }
        if let Some(further) = fitter.reduce(clip, reduction, limit as f64 / fair.bytes as f64) {
            reduction = further;
            continue;
        }
        let lowest = fitter.attempt(&reduced, LOWEST)?;
        if lowest.bytes > limit {
            return Err(fitter.refusal(&lowest));
        }
        break fitter.raise(&reduced, lowest, fair.quality.saturating_sub(1), Some(fair.bytes))?;
    };
    let mut summary = Summary { fitted_quality: Some(best.quality), ..best.summary };
    summary.warnings.extend(losses(clip, &summary, most));
    sink.write_all(&best.file).map_err(sink.failure())?;
    Ok(summary)
}

impl Fitter<'_> {
    fn attempt(&self, clip: &Clip<'_>, quality: u8) -> Result<Attempt, Error> {
        let mut file = Limited { bytes: Some(Vec::new()), limit: self.limit };
        let mut sink = Sink::new(&mut file, self.target);
        let summary = (self.encoding)(clip, &mut sink, self.export, Some(quality))?;
        let bytes = sink.written;
        Ok(Attempt { file: file.bytes.unwrap_or_default(), summary, quality, bytes })
    }

    /// The best quality up to `most`, from one that fits. `beyond` is the size just above `most`, if
    /// known. Size is taken to grow geometrically with quality between the nearest that were tried.
    fn raise(
        &self,
        clip: &Clip<'_>,
        mut best: Attempt,
        most: u8,
        beyond: Option<u64>,
    ) -> Result<Attempt, Error> {
        let mut too_large = beyond.map(|bytes| (most + 1, bytes));
        let mut fitted = Vec::new();
        for _ in 0..MOST_TRIES_OF_QUALITY {
            let highest = too_large.map_or(most, |(quality, _)| quality - 1);
            if best.quality >= highest || best.bytes as f64 >= CLOSE * self.limit as f64 {
                break;
            }
            let guess = too_large.map_or(most, |(quality, bytes)| {
                let growth = |bytes: u64| libm::log(bytes as f64 / best.bytes as f64);
                best.quality
                    + (f64::from(quality - best.quality) * growth(self.limit) / growth(bytes))
                        .round() as u8
            });
            // Where size leaps at the top, as from a palette to none, that guess would only creep
            // up; and where it levels off, only down.
            let middle = best.quality.midpoint(highest);
            let guess = match fitted[..] {
                [.., true, true] => guess.max(middle),
                [.., false, false] => guess.min(middle),
                _ => guess,
            };
            let next = self.attempt(clip, guess.clamp(best.quality + 1, highest))?;
            fitted.push(next.bytes <= self.limit);
            if next.bytes <= self.limit {
                best = next;
            } else {
                too_large = Some((next.quality, next.bytes));
            }
        }
        Ok(best)
    }

    /// A further reduction that should leave `share` of the bytes, or come as near as is allowed.
    fn reduce(&self, clip: &Clip<'_>, now: Reduction, share: f64) -> Option<Reduction> {
        let left_by = |stride: f64| libm::pow(now.stride / stride, POWER_OF_RATE);
        let strides = FRAME_LENGTHS.map(|length| length * clip.fps);
        let strides =
            strides.map(|stride| if clip.is_continuous() { stride } else { stride.floor() });
        let is_possible = |stride: &f64| {
            self.export.may_drop_frames
                && *stride > 1.05 * now.stride
                && *stride < clip.frames.len() as f64
        };
        let strides: Vec<_> = strides.into_iter().filter(is_possible).collect();
        if let Some(&stride) =
            strides.iter().find(|&&stride| left_by(stride) <= share).or(strides.last())
        {
            // The size is left alone until the lowest rate has been seen not to do.
            return Some(Reduction { stride, ..now });
        }
        let [side, whole_side] = [now.size, clip.size].map(|[width, height]| width.max(height));
        let wanted =
            (side as f64 * libm::pow(AIM * share, POWER_OF_SIDE.recip())).max(LEAST_SIDE as f64);
        // Even, as video needs.
        let scaled = |own: usize| {
            (2 * (own as f64 * wanted / whole_side as f64 / 2.0).round() as usize).max(2).min(own)
        };
        let size = clip.size.map(scaled);
        (self.export.may_shrink && size[0].max(size[1]) < side).then_some(Reduction { size, ..now })
    }

    fn refusal(&self, lowest: &Attempt) -> Error {
        let Attempt { summary: Summary { size: [width, height], fps, .. }, bytes, .. } = *lowest;
        let mut message = format!(
            "no quality fits in {} bytes: even the lowest takes {bytes} bytes, at {width}x{height} and {} fps",
            self.limit,
            rounded(fps)
        );
        let scale = libm::pow(AIM * self.limit as f64 / bytes as f64, POWER_OF_SIDE.recip());
        let [width, height] = [width, height].map(|side| (side as f64 * scale) as usize);
        message += &format!("\na limit of {bytes} bytes would be met");
        if width.max(height) >= LEAST_SIDE {
            message += &format!(", and this one probably at {width}x{height}");
        }
        Remedy::ShrinkClip.error(message).into()
    }
}

/// What was given up besides a little quality, if anything.
fn losses(clip: &Clip<'_>, summary: &Summary, most: u8) -> Option<Diagnostic> {
    let mut losses = Vec::new();
    if summary.fps < clip.fps {
        losses.push(format!(
            "the frame rate is {} in place of {}",
            rounded(summary.fps),
            rounded(clip.fps)
        ));
    }
    if summary.size != clip.size {
        let ([width, height], [whole_width, whole_height]) = (summary.size, clip.size);
        losses
            .push(format!("the size is {width}x{height} in place of {whole_width}x{whole_height}"));
    }
    if let Some(quality) = summary.fitted_quality.filter(|&quality| quality < FAIR.min(most)) {
        losses.push(format!(
            "the quality is only {quality}, at which gradients and glows look coarse"
        ));
    }
    (!losses.is_empty())
        .then(|| Remedy::ChooseWhatToLose.warning(format!("to fit, {}", losses.join(", and "))))
}

fn rounded(fps: f64) -> f64 {
    (fps * 100.0).round() / 100.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::image::Image;

    #[test]
    fn a_size_that_levels_off_just_over_the_limit_is_not_crept_along() {
        let levelling: Encoding = |clip, sink, _, quality| {
            let bytes = vec![0; 10 * usize::from(quality.unwrap().min(90))];
            sink.write_all(&bytes).unwrap();
            Ok(Summary::of(clip))
        };
        let clip =
            Clip::of_function([1, 1], 1, 1.0, &|_| Image::from_pixels([1, 1], vec![[255; 4]]))
                .unwrap();
        let summary = fit(
            &clip,
            Format::Gif,
            levelling,
            899,
            &mut Sink::new(&mut Vec::new(), None),
            &Export::default(),
        )
        .unwrap();
        assert!((80..90).contains(&summary.fitted_quality.unwrap()));
    }
}
