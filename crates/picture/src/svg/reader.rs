//! From an SVG file, and the pictures that it embeds, to a tree of shapes.

use std::io::Cursor;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use resvg::usvg::roxmltree::{self, Document, ParsingOptions};
use resvg::usvg::{self, ImageHrefResolver, ImageKind, Options, Resolvers, Tree};

use super::fonts::{FontSource, Fonts, SERIF};
use super::{plain, source, survey};
use crate::decode::{self, Decoded};
use crate::format::{Format, RasterFormat, not_a_picture};
use crate::limits::{Limits, SIMPLIFY};
use crate::problem::Problem;
use crate::raster::warp;

/// SVGs embedded in one another.
const MOST_NESTING: usize = 3;

/// In all that a file embeds. `resvg` decodes them again for each frame.
const MOST_EMBEDDED_PIXELS: u64 = 8192 * 8192;

/// The tree, and warnings.
pub(super) fn read(
    file: &[u8],
    limits: Limits,
    fonts: &dyn FontSource,
) -> Result<(Tree, Vec<Problem>), Problem> {
    let reader = Reader { limits, fonts: Fonts::new(fonts), tally: Mutex::default() };
    let tree = reader.tree(file, 0)?;
    let tally = reader.tally.into_inner().unwrap_or_else(PoisonError::into_inner);
    let warnings = tally.warnings.into_iter().chain(reader.fonts.warning()).collect();
    tally.refusal.map_or(Ok((tree, warnings)), Err)
}

struct Reader<'a> {
    limits: Limits,
    fonts: Fonts<'a>,
    tally: Mutex<Tally>,
}

/// What a file and all that it embeds have come to so far.
#[derive(Default)]
struct Tally {
    bytes: u64,
    elements: u64,
    pixels: u64,
    warnings: Vec<Problem>,
    /// The first problem with something embedded, which `usvg` has no way to pass on.
    refusal: Option<Problem>,
}

impl Reader<'_> {
    fn tally(&self) -> MutexGuard<'_, Tally> {
        self.tally.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn tree(&self, file: &[u8], nesting: usize) -> Result<Tree, Problem> {
        let (text, bytes) = source::text_of(file, self.limits)?;
        self.tally().bytes += bytes;
        self.limits.check_svg_bytes(self.tally().bytes)?;

        let document = self.parse(&text)?;
        let elements = survey::count_elements(&document)?.saturating_add(self.tally().elements);
        if elements > self.limits.svg_elements {
            return Err(self.limits.too_many_svg_elements());
        }
        self.tally().elements = elements;
        self.tally().warnings.extend(survey::omissions(&document));
        let (plain_text, warnings) = plain::text_of(&document, self.limits)?;
        self.tally().warnings.extend(warnings);
        let document =
            Document::parse(&plain_text).map_err(|error| Problem::damaged("SVG", error))?;

        let image_href = ImageHrefResolver {
            resolve_data: Box::new(|_, data, _, _| self.embedded(&data, nesting + 1)),
            resolve_string: Box::new(|_, _, _| None),
        };
        // It counts a `use` twice.
        let max_depth = 2 * survey::MOST_DEPTH as u32;
        let options = Options { font_family: SERIF.into(), max_depth, ..Options::default() };
        let resolvers = Resolvers { image_href, font: &self.fonts };
        Tree::from_xmltree(&document, &options, &resolvers).map_err(|error| match error {
            usvg::Error::InvalidSize => Problem::new(
                "is an SVG with no area",
                "give it a `viewBox`, or a `width` and a `height` above 0",
            ),
            error => Problem::damaged("SVG", error),
        })
    }

    fn parse<'a>(&self, text: &'a str) -> Result<Document<'a>, Problem> {
        // Counted first, since parsing takes some 70 bytes for each. An attribute has an `=`.
        let most_attributes = 2 * self.limits.svg_elements;
        if text.matches('=').count() as u64 > most_attributes {
            let what = format!("has more than the limit of {most_attributes} attributes");
            return Err(Problem::new(what, SIMPLIFY));
        }
        // The white space between elements makes as many nodes again.
        let nodes_limit = u32::try_from(2 * self.limits.svg_elements).unwrap_or(u32::MAX);
        let options = ParsingOptions { allow_dtd: true, nodes_limit, ..Default::default() };
        match Document::parse_with_options(text, options) {
            Ok(document) if document.root_element().has_tag_name("svg") => Ok(document),
            Err(roxmltree::Error::NodesLimitReached) => Err(self.limits.too_many_svg_elements()),
            Err(error) if text.contains("<svg") => Err(Problem::damaged("SVG", error)),
            _ => Err(not_a_picture()),
        }
    }

    /// What a `data:` address holds.
    fn embedded(&self, file: &[u8], nesting: usize) -> Option<ImageKind> {
        if self.tally().refusal.is_some() {
            return None;
        }
        let image = Format::of(file).and_then(|format| match format {
            Format::Raster(format) => self.as_plain_png(format, file).map(ImageKind::PNG),
            Format::Svg if nesting <= MOST_NESTING => self.tree(file, nesting).map(ImageKind::SVG),
            Format::Svg => Err(Problem::new("lies inside too many SVGs", SIMPLIFY)),
            Format::Pifs => Err(crate::format::not_a_picture()),
        });
        let refuse = |problem| {
            self.tally().refusal.get_or_insert(of_embedded(problem));
        };
        image.map_err(refuse).ok()
    }

    /// Upright and in sRGB, since `resvg` heeds neither EXIF data nor profiles.
    fn as_plain_png(&self, format: RasterFormat, file: &[u8]) -> Result<Arc<Vec<u8>>, Problem> {
        let pixels = self.limits.check_pixels(decode::size(format, Cursor::new(file))?)?;
        self.tally().pixels += pixels;
        let most_pixels = self.limits.pixels.min(MOST_EMBEDDED_PIXELS);
        if self.tally().pixels > most_pixels {
            let what = format!("takes it past the limit of {most_pixels} pixels");
            return Err(Problem::new(
                what,
                "embed smaller copies, or show each as a layer of its own",
            ));
        }
        let Decoded { bitmap, orientation, warnings } = decode::decode(format, file)?;
        self.tally().warnings.extend(warnings.into_iter().map(of_embedded));
        let (to_upright, size) = orientation.upright(bitmap.size);
        let mut upright = vec![[0; 4]; pixels as usize];
        warp(&bitmap, to_upright.inverse(), &mut upright, size.width as usize);

        let mut png = Vec::new();
        let mut encoder = png::Encoder::new(&mut png, size.width as u32, size.height as u32);
        encoder.set_color(png::ColorType::Rgba);
        encoder.set_compression(png::Compression::Fastest);
        (encoder.write_header())
            .and_then(|mut writer| writer.write_image_data(upright.as_flattened()))
            .map_err(|error| Problem::damaged("PNG", error))?;
        Ok(Arc::new(png))
    }
}

fn of_embedded(Problem { what, hint }: Problem) -> Problem {
    Problem::new(format!("embeds a picture that {what}"), hint)
}
