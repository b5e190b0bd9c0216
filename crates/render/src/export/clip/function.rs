//! A program's own function as the source of a clip.

use crate::error::Error;
use crate::image::Image;

/// From a frame's number to its picture.
///
/// A clip borrows it. A box would have a destructor, for which the compiler would keep the
/// renderer of every other clip borrowed to the end of that clip's scope.
pub(super) type Function<'a> = &'a (dyn Fn(usize) -> Result<Image, Error> + Sync);

/// Calls the function, and holds the frame to what the encoders were told of the clip.
pub(super) fn checked_frame(
    function: Function<'_>,
    number: usize,
    size: [usize; 2],
    is_opaque: bool,
) -> Result<Image, Error> {
    let image = function(number)?;
    if image.size() != size {
        let ([width, height], [clip_width, clip_height]) = (image.size(), size);
        return Err(Error::new(
            format!(
                "frame {number} is {width}x{height}, but the clip is {clip_width}x{clip_height}"
            ),
            "make every frame at the size that the clip was given",
        ));
    }
    if is_opaque && let Some(offset) = image.pixels().iter().position(|pixel| pixel[3] != 255) {
        let (x, y) = (offset % image.width(), offset / image.width());
        return Err(Error::new(
            format!("frame {number} is not opaque at column {x}, row {y}, but the clip is"),
            "give every pixel an alpha of 255, or call `with_transparency` on the clip",
        ));
    }
    Ok(image)
}
