//! A picture from a file, cut to its window.

use kurbo::{Affine, Point, Rect, Vec2};
use scene::frame::Image;

use super::setting::Setting;
use crate::raster::{Area, Sprite, byte};

pub(super) fn draw(image: &Image, setting: Setting) -> Sprite {
    let (to_surface, window) =
        (setting.view * image.to_pixels, image.window.intersect(image.bounds));
    let area = Area::covering(to_surface.transform_rect_bbox(window), setting.size);
    let edge = Edge::new(window, image.corner_radius, to_surface);
    if window.is_zero_area() || !edge.from_surface.is_finite() {
        return Sprite::default();
    }

    let (own, bounds) = (image.picture.size(), image.bounds);
    let to_bounds =
        Affine::scale_non_uniform(bounds.width() / own.width, bounds.height() / own.height)
            .then_translate(bounds.origin().to_vec2());
    let to_area = (to_surface * to_bounds).then_translate(-area.rect().origin().to_vec2());
    let pixels =
        image.picture.draw_decoding(image.decoding.as_ref(), to_area, [area.width, area.height]);
    Sprite::by_rows(area, |y, row| {
        let drawn = &pixels[(y - area.top) * area.width..];
        for ((x, pixel), &[red, green, blue, alpha]) in area.columns().zip(row).zip(drawn) {
            let coverage = edge.coverage(Point::new(x as f64 + 0.5, y as f64 + 0.5));
            *pixel = [red, green, blue, byte(coverage as f32 * f32::from(alpha) / 255.0)];
        }
    })
}

/// The outline of a window. Its coverage comes from a pixel's distance to it, and not from
/// `tiny-skia`, which moves a level edge by quarters of a pixel: a slow zoom would show the steps.
/// See the test `an_edge_moves_by_less_than_a_quarter_of_a_pixel`.
struct Edge {
    /// To the window's plane, with the origin at its centre.
    from_surface: Affine,
    half: Vec2,
    radius: f64,
    /// What x, and y, in that plane gain for a pixel to the right and for a pixel down.
    slopes: [Vec2; 2],
    /// The pixels that a unit of x, and of y, comes to, square to the sides.
    scales: Vec2,
}

impl Edge {
    fn new(window: Rect, radius: f64, to_surface: Affine) -> Self {
        let from_surface = to_surface.inverse().then_translate(-window.center().to_vec2());
        let [a, b, c, d, ..] = from_surface.as_coeffs();
        let (half, slopes) = (window.size().to_vec2() / 2.0, [Vec2::new(a, c), Vec2::new(b, d)]);
        let scales = Vec2::new(slopes[0].length().recip(), slopes[1].length().recip());
        Self { from_surface, half, radius: radius.min(half.x).min(half.y), slopes, scales }
    }

    /// How much of the pixel with this centre is inside.
    fn coverage(&self, center: Point) -> f64 {
        let at = self.from_surface * center;
        let inside_by = |pixels: f64| (0.5 + pixels).clamp(0.0, 1.0);
        // Both sides count, so that a window thinner than a pixel fades away.
        let between = |at: f64, half: f64, scale: f64| {
            inside_by((half - at) * scale) - inside_by((-half - at) * scale)
        };
        let square =
            between(at.x, self.half.x, self.scales.x) * between(at.y, self.half.y, self.scales.y);

        // From the centre of the nearest corner's circle.
        let out = Vec2::new(at.x.abs(), at.y.abs()) - self.half + Vec2::splat(self.radius);
        if self.radius <= 0.0 || out.x <= 0.0 || out.y <= 0.0 {
            return square;
        }
        let normal = Vec2::new(out.x.copysign(at.x), out.y.copysign(at.y)) / out.length();
        let slope = self.slopes[0] * normal.x + self.slopes[1] * normal.y;
        square.min(inside_by((self.radius - out.length()) / slope.length()))
    }
}
