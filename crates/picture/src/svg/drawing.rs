//! Draws an SVG afresh for each transform, so that it is sharp at any size.

use kurbo::{Affine, Rect, Size};
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Group, Node, Paint, Tree};

use super::fonts::FontSource;
use super::reader;
use crate::bitmap::{Bitmap, Pixel};
use crate::limits::Limits;
use crate::problem::Problem;
use crate::raster::warp;

/// The most pixels that the whole is drawn across. Beyond it, 32-bit coordinates miss their pixel.
const MOST_SPAN: f64 = (1 << 22) as f64;

/// `resvg` draws the whole of a pattern's tile, however little shows. So none may be more pixels
/// across than this, or than the output.
const MOST_TILE_SPAN: f64 = 4096.0;

/// The pixels around a part that the filter which enlarges it reads.
const MARGIN: f64 = 4.0;

pub(crate) struct Drawing {
    tree: Tree,
    pub size: Size,
    /// The longest side of any pattern's tile, in the units of `size`.
    largest_tile: f64,
}

impl Drawing {
    pub(crate) fn read(
        file: &[u8],
        limits: Limits,
        fonts: &dyn FontSource,
    ) -> Result<(Self, Vec<Problem>), Problem> {
        let (tree, warnings) = reader::read(file, limits, fonts)?;
        let size = Size::new(tree.size().width().into(), tree.size().height().into());
        // A shape, its group and its text's glyphs may all come of one element.
        let mut walk = Walk { nodes_left: 4 * limits.svg_elements, largest_tile: 0.0 };
        walk.visit(tree.root(), 1.0);
        if walk.nodes_left == 0 {
            return Err(limits.too_many_svg_elements());
        }
        Ok((Self { tree, size, largest_tile: walk.largest_tile }, warnings))
    }

    /// Fills an output that is `width` wide.
    pub(crate) fn draw(&self, to_output: Affine, output: &mut [Pixel], width: usize) {
        let window = Rect::new(0.0, 0.0, width as f64, (output.len() / width) as f64);
        let most_tile_span = MOST_TILE_SPAN.max(window.size().max_side());
        let most_scale = (MOST_SPAN / self.size.max_side()).min(most_tile_span / self.largest_tile);
        let share = most_scale / to_output.spectral_norm();
        if share >= 1.0 {
            output.as_flattened_mut().copy_from_slice(&self.bitmap(to_output, window.size()).bytes);
        } else if share > 0.0 {
            // It is drawn as large as it can be, and those pixels are enlarged. They keep their
            // places in the drawing as the window moves.
            let origin = Affine::translate(-to_output.translation()).then_scale(share);
            let part = origin.transform_rect_bbox(window).inset(MARGIN).expand();
            let to_bitmap = origin.then_translate(-part.origin().to_vec2());
            warp(&self.bitmap(to_bitmap * to_output, part.size()), to_bitmap, output, width);
        }
    }

    fn bitmap(&self, to_bitmap: Affine, size: Size) -> Bitmap {
        let size = [size.width, size.height].map(|side| (side as usize).max(1));
        let mut pixmap = Pixmap::new(size[0] as u32, size[1] as u32).expect("the output fits");
        let [a, b, c, d, e, f] = to_bitmap.as_coeffs().map(|value| value as f32);
        resvg::render(&self.tree, Transform::from_row(a, b, c, d, e, f), &mut pixmap.as_mut());
        Bitmap { size, bytes: pixmap.take_demultiplied() }
    }
}

/// Goes through a tree as drawing does: into a mask or a pattern each time that it is used.
struct Walk {
    nodes_left: u64,
    largest_tile: f64,
}

impl Walk {
    /// `scale` is how much the groups around this one enlarge it.
    fn visit(&mut self, group: &Group, scale: f64) {
        let scale = scale * scale_of(group.transform());
        for node in group.children() {
            let Some(nodes_left) = self.nodes_left.checked_sub(1) else { return };
            self.nodes_left = nodes_left;
            match node {
                Node::Path(path) => {
                    path.fill().into_iter().for_each(|fill| self.paint(fill.paint(), scale));
                    path.stroke().into_iter().for_each(|stroke| self.paint(stroke.paint(), scale));
                }
                Node::Group(inner) => {
                    self.visit(inner, scale);
                    node.subroots(|root| self.visit(root, scale * scale_of(inner.transform())));
                }
                Node::Image(_) | Node::Text(_) => node.subroots(|root| self.visit(root, scale)),
            }
        }
    }

    fn paint(&mut self, paint: &Paint, scale: f64) {
        let Paint::Pattern(pattern) = paint else { return };
        let (tile, scale) = (pattern.rect(), scale * scale_of(pattern.transform()));
        let side = f64::from(tile.width().max(tile.height()));
        self.largest_tile = self.largest_tile.max(scale * side);
        self.visit(pattern.root(), scale);
    }
}

fn scale_of(transform: Transform) -> f64 {
    let (across, down) = transform.get_scale();
    across.max(down).into()
}
