use crate::problem::Problem;

/// Pixels along one side of a picture. A row is padded to whole tiles while it is resized, so a
/// thread of a picture costs many times what its pixels say.
const LONGEST_SIDE: usize = 1_000_000;

/// The most that a file may ask for.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Pixels in a picture, or in all those that an SVG embeds.
    pub pixels: u64,
    /// Bytes in an SVG, unpacked and with its entities written out.
    pub svg_bytes: u64,
    /// Elements in an SVG, with its references written out. It may have twice as many attributes.
    pub svg_elements: u64,
}

impl Limits {
    /// The pixels in a picture of this size, if it may have them.
    pub(crate) fn check_pixels(self, [width, height]: [usize; 2]) -> Result<u64, Problem> {
        let pixels = width as u64 * height as u64;
        if pixels == 0 {
            return Err(Problem::new("has no pixels", "check that this is the right file"));
        }
        if pixels > self.pixels {
            let what =
                format!("is {width}x{height}, more than the limit of {} pixels", self.pixels);
            return Err(Problem::new(what, "save a smaller copy of it"));
        }
        if width.max(height) > LONGEST_SIDE {
            let what =
                format!("is {width}x{height}, more than the limit of {LONGEST_SIDE} on a side");
            return Err(Problem::new(what, "save a smaller copy of it"));
        }
        Ok(pixels)
    }

    pub(crate) fn check_svg_bytes(self, bytes: u64) -> Result<(), Problem> {
        if bytes > self.svg_bytes {
            let mebibytes = self.svg_bytes >> 20;
            let what = format!("is an SVG that, written out, is over the limit of {mebibytes} MiB");
            return Err(Problem::new(what, SIMPLIFY));
        }
        Ok(())
    }

    pub(crate) fn too_many_svg_elements(self) -> Problem {
        let what = format!(
            "has more than the limit of {} elements, with its references written out",
            self.svg_elements
        );
        Problem::new(what, SIMPLIFY)
    }
}

pub(crate) const SIMPLIFY: &str = "simplify it, or export it as a PNG";
