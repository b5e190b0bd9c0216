//! What the decoders have in common.

use super::exif::Orientation;
use crate::bitmap::Bitmap;
use crate::color::{Channels, ColorSpace, ToSrgb};
use crate::problem::Problem;

/// What a decoder gives.
pub(super) struct Samples {
    pub size: [usize; 2],
    /// Row by row.
    pub bytes: Vec<u8>,
    pub channels: Channels,
    pub is_16_bit: bool,
    pub space: Result<ColorSpace, Problem>,
    pub exif: Option<Vec<u8>>,
    pub is_animated: bool,
}

/// A file's pixels in sRGB, lying as they are stored.
pub(crate) struct Decoded {
    pub bitmap: Bitmap,
    pub orientation: Orientation,
    pub warnings: Vec<Problem>,
}

impl From<Samples> for Decoded {
    fn from(samples: Samples) -> Self {
        let Samples { size, bytes, channels, is_16_bit, space, exif, is_animated } = samples;
        let mut warnings = Vec::new();
        if is_animated {
            let what = "is animated, and only its first frame is shown";
            warnings.push(Problem::new(what, "save the frame that you want as a still picture"));
        }
        let to_srgb = space.and_then(|space| ToSrgb::new(channels, is_16_bit, &space));
        let to_srgb = to_srgb.unwrap_or_else(|problem| {
            warnings.push(problem);
            ToSrgb::plain(channels, is_16_bit)
        });
        let orientation = exif.as_deref().and_then(Orientation::of_exif).unwrap_or_default();
        Self { bitmap: convert_in_place(bytes, size, &to_srgb), orientation, warnings }
    }
}

/// In the decoder's own buffer, since a second one would nearly double the memory.
fn convert_in_place(mut bytes: Vec<u8>, [width, height]: [usize; 2], to_srgb: &ToSrgb) -> Bitmap {
    let (old_stride, new_stride) = (width * to_srgb.bytes_per_pixel(), width * 4);
    bytes.reserve_exact((new_stride * height).saturating_sub(bytes.len()));
    bytes.resize(old_stride.max(new_stride) * height, 0);
    let mut row = vec![[0; 4]; width];
    for step in 0..height {
        // Rows that grow are done from the last, so that none covers one that is still to do.
        let y = if new_stride > old_stride { height - 1 - step } else { step };
        to_srgb.convert(&bytes[y * old_stride..][..old_stride], &mut row);
        bytes[y * new_stride..][..new_stride].copy_from_slice(row.as_flattened());
    }
    bytes.truncate(new_stride * height);
    bytes.shrink_to_fit();
    Bitmap { size: [width, height], bytes }
}
