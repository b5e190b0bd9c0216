use std::fmt;
use std::io::{self, BufRead, Cursor, Read, Seek, SeekFrom};
use std::sync::Arc;

use kurbo::{Affine, Size};

use crate::decode;
use crate::format::{Format, HEAD_BYTES};
use crate::limits::Limits;
use crate::problem::Problem;
use crate::raster::Raster;
use crate::svg::Drawing;

/// A picture that has been read. Its clones share it, and are the only ones that equal it.
#[derive(Clone)]
pub struct Picture(Arc<Content>);

enum Content {
    Raster(Box<Raster>),
    Svg(Box<Drawing>),
}

impl Picture {
    /// The pixels in a file, which for an SVG are 0. It reads only the header, and refuses what
    /// that shows to be wrong or over the limits.
    pub fn measure(mut file: impl BufRead + Seek, limits: Limits) -> Result<u64, Problem> {
        let (head, length) = head_and_length(&mut file).map_err(|error| {
            Problem::new(format!("cannot be read: {error}"), "check that it is readable")
        })?;
        match Format::of(&head)? {
            Format::Raster(format) => limits.check_pixels(decode::size(format, file)?),
            Format::Svg => limits.check_svg_bytes(length).map(|()| 0),
        }
    }

    /// The picture in a file, and warnings about it.
    ///
    /// Only enough pixels to cover `canvas` are kept. That changes nothing that is drawn: the file
    /// is decoded again if more are wanted.
    pub fn read(
        file: Vec<u8>,
        limits: Limits,
        canvas: Size,
    ) -> Result<(Self, Vec<Problem>), Problem> {
        Self::measure(Cursor::new(&file), limits)?;
        let (content, warnings) = match Format::of(&file)? {
            Format::Raster(format) => {
                let (raster, warnings) = Raster::read(file, format, canvas)?;
                (Content::Raster(raster.into()), warnings)
            }
            Format::Svg => {
                let (drawing, warnings) = Drawing::read(&file, limits)?;
                (Content::Svg(drawing.into()), warnings)
            }
        };
        Ok((Self(Arc::new(content)), warnings))
    }

    /// Its width and height in pixels, the right way up.
    pub fn size(&self) -> Size {
        match &*self.0 {
            Content::Raster(raster) => raster.size,
            Content::Svg(drawing) => drawing.size,
        }
    }

    /// Draws an output of this width and height, row by row, in sRGB with straight alpha.
    /// `to_output` leads there from the picture, which runs from the origin to its size, y down.
    ///
    /// The picture's own edge is not drawn, and what lies wholly outside it may be anything, so
    /// the result is to be cut to shape. A transform that cannot be inverted draws nothing.
    pub fn draw(&self, to_output: Affine, [width, height]: [usize; 2]) -> Vec<[u8; 4]> {
        let (mut output, to_picture) = (vec![[0; 4]; width * height], to_output.inverse());
        let is_tame = |transform: Affine| transform.as_coeffs().iter().all(|c| c.abs() < 1e100);
        if !output.is_empty() && is_tame(to_output) && is_tame(to_picture) {
            match &*self.0 {
                Content::Raster(raster) => raster.draw(to_picture, &mut output, width),
                Content::Svg(drawing) => drawing.draw(to_output, &mut output, width),
            }
        }
        output
    }
}

/// Leaves the file at its start.
fn head_and_length(file: &mut (impl Read + Seek)) -> io::Result<(Vec<u8>, u64)> {
    let mut head = Vec::new();
    file.take(HEAD_BYTES as u64).read_to_end(&mut head)?;
    let length = file.seek(SeekFrom::End(0))?;
    file.rewind()?;
    Ok((head, length))
}

impl PartialEq for Picture {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Picture").field("size", &self.size()).finish_non_exhaustive()
    }
}

// A frame that holds a picture is as safe across a panic as any other: a picture's caches only
// ever gain finished entries.
impl std::panic::RefUnwindSafe for Picture {}
impl std::panic::UnwindSafe for Picture {}
