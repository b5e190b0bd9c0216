use std::fmt;
use std::io::{self, BufRead, Cursor, Read, Seek, SeekFrom};
use std::sync::Arc;

use kurbo::{Affine, Size};
use pifs_core::{Part, Pifs, Pixels};

use crate::decode;
use crate::format::{Format, HEAD_BYTES};
use crate::fractal::{self, problem_of, size_of};
use crate::limits::Limits;
use crate::problem::Problem;
use crate::raster::Raster;
use crate::svg::{Drawing, FontSource, NoFonts};

/// A picture that has been read. Its clones share it, and are the only ones that equal it.
#[derive(Clone)]
pub struct Picture(Arc<Content>);

enum Content {
    Raster(Box<Raster>),
    Svg(Box<Drawing>),
    Fractal(Pifs),
}

/// A stage on the way to a picture that is an iterated system.
#[derive(Clone, Debug, PartialEq)]
pub struct Decoding {
    /// What its maps are first applied to.
    pub origin: Origin,
    /// How many times they are applied.
    pub depth: f64,
}

/// Where a [`Decoding`] starts.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Origin {
    /// Red, green, blue and alpha.
    Color([u8; 4]),
    /// With a seed.
    Noise(u64),
    /// Cropped to the same proportions.
    Picture(Picture),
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
            Format::Pifs => Pifs::size_in(&head)
                .map(|[width, height]| (width * height) as u64)
                .map_err(problem_of),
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
        Self::read_with_fonts(file, limits, canvas, &NoFonts)
    }

    /// The same, with more fonts for an SVG's text than the built-in ones.
    pub fn read_with_fonts(
        file: Vec<u8>,
        limits: Limits,
        canvas: Size,
        fonts: &dyn FontSource,
    ) -> Result<(Self, Vec<Problem>), Problem> {
        Self::measure(Cursor::new(&file), limits)?;
        let (content, warnings) = match Format::of(&file)? {
            Format::Raster(format) => {
                let (raster, warnings) = Raster::read(file, format, canvas)?;
                (Content::Raster(raster.into()), warnings)
            }
            Format::Svg => {
                let (drawing, warnings) = Drawing::read(&file, limits, fonts)?;
                (Content::Svg(drawing.into()), warnings)
            }
            Format::Pifs => {
                (Content::Fractal(Pifs::from_bytes(&file).map_err(problem_of)?), Vec::new())
            }
        };
        Ok((Self(Arc::new(content)), warnings))
    }

    /// Its width and height in pixels, the right way up.
    pub fn size(&self) -> Size {
        match &*self.0 {
            Content::Raster(raster) => raster.size,
            Content::Svg(drawing) => drawing.size,
            Content::Fractal(pifs) => size_of(pifs.size()),
        }
    }

    /// Its pixels at this size, cropped about its middle if the proportions differ.
    pub fn to_pixels(&self, size: [usize; 2]) -> Pixels {
        let (own, wanted) = (self.size(), size_of(size));
        let scale = (wanted.width / own.width).max(wanted.height / own.height);
        let to_output = Affine::scale(scale).then_translate((wanted - own * scale).to_vec2() / 2.0);
        Pixels::new(size, self.draw(to_output, size))
    }

    /// The picture as an iterated system. Unless it is one already, its maps are found at a size of
    /// at most `longest` pixels, which must be from 1 to 3,000.
    #[must_use]
    pub fn to_fractal(&self, longest: usize) -> Self {
        /// Finer than for a file, since bytes do not matter here.
        const TOLERANCE: f64 = 2.0;
        let own = self.size();
        let scale = match &*self.0 {
            Content::Fractal(_) => return self.clone(),
            Content::Raster(_) => (longest as f64 / own.max_side()).min(1.0),
            Content::Svg(_) => longest as f64 / own.max_side(),
        };
        let size = [own.width, own.height].map(|side| ((side * scale).round() as usize).max(1));
        let pifs = Pifs::compress(&self.to_pixels(size), TOLERANCE, &|_| ());
        Self(Arc::new(Content::Fractal(pifs.expect("it is within the limits"))))
    }

    /// Draws an output of this width and height, row by row, in sRGB with straight alpha.
    /// `to_output` leads there from the picture, which runs from the origin to its size, y down.
    ///
    /// The picture's own edge is not drawn, and what lies wholly outside it may be anything, so
    /// the result is to be cut to shape. A transform that cannot be inverted draws nothing.
    pub fn draw(&self, to_output: Affine, size: [usize; 2]) -> Vec<[u8; 4]> {
        self.draw_decoding(None, to_output, size)
    }

    /// Like [`Picture::draw`]. A decoding matters only if it is [an iterated system](Self::to_fractal).
    pub fn draw_decoding(
        &self,
        decoding: Option<&Decoding>,
        to_output: Affine,
        [width, height]: [usize; 2],
    ) -> Vec<[u8; 4]> {
        let (mut output, to_picture) = (vec![[0; 4]; width * height], to_output.inverse());
        let is_tame = |transform: Affine| transform.as_coeffs().iter().all(|c| c.abs() < 1e100);
        if !output.is_empty() && is_tame(to_output) && is_tame(to_picture) {
            match &*self.0 {
                Content::Raster(raster) => raster.draw(to_picture, &mut output, width),
                Content::Svg(drawing) => drawing.draw(to_output, &mut output, width),
                Content::Fractal(pifs) => {
                    let decode = |part| {
                        decoding.map_or_else(|| pifs.part(part), |stage| stage.of(pifs, part))
                    };
                    fractal::draw(pifs, decode, to_picture, &mut output, width);
                }
            }
        }
        output
    }
}

impl Decoding {
    fn of(&self, pifs: &Pifs, part: Part) -> Pixels {
        let start = |doublings| {
            let size = pifs.size_at(doublings);
            match &self.origin {
                Origin::Color(color) => Pixels::new(size, vec![*color; size[0] * size[1]]),
                Origin::Noise(seed) => fractal::noise(size, doublings, *seed),
                Origin::Picture(picture) => picture.to_pixels(size),
            }
        };
        pifs.part_applied_to(&start, self.depth, part)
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
