//! A *sweep gradient*, whose colour goes by the angle about a point, as thin wedges of one colour each.

use kurbo::{Affine, BezPath, Point, Rect, Vec2};
use skrifa::color::Extend;

/// One for each degree.
const WEDGES: u16 = 360;

pub(crate) struct Sweep {
    pub center: Point,
    /// Where its offsets 0 and 1 lie, in degrees clockwise.
    pub angles: [f32; 2],
    /// Offsets in order, each with its red, green, blue and alpha.
    pub stops: Vec<(f32, [f32; 4])>,
    pub extend: Extend,
}

impl Sweep {
    /// Wedges and their colours, under `transform`, that are long enough to cover `bounds`.
    pub(crate) fn wedges(
        &self,
        transform: Affine,
        bounds: Rect,
    ) -> impl Iterator<Item = (BezPath, [f32; 4])> {
        let around = transform.inverse().transform_rect_bbox(bounds).union_pt(self.center);
        let reach = around.width() + around.height();
        let rim = move |degrees: u16| {
            let (sine, cosine) = libm::sincos(f64::from(degrees).to_radians());
            self.center + reach * Vec2::new(cosine, -sine)
        };
        (0..WEDGES).map(move |degrees| {
            let mut outline = BezPath::new();
            outline.move_to(self.center);
            outline.line_to(rim(degrees));
            outline.line_to(rim(degrees + 1));
            outline.close_path();
            (transform * outline, self.color_at(f32::from(degrees) + 0.5))
        })
    }

    fn color_at(&self, degrees: f32) -> [f32; 4] {
        let [start, end] = self.angles;
        let offset = (degrees - start) / (end - start);
        let offset = match self.extend {
            Extend::Repeat => offset.rem_euclid(1.0),
            Extend::Reflect => 1.0 - (offset.rem_euclid(2.0) - 1.0).abs(),
            _ => offset,
        };
        let next = self.stops.partition_point(|stop| stop.0 <= offset);
        let before = next.checked_sub(1).map(|index| self.stops[index]);
        match (before, self.stops.get(next).copied()) {
            (Some((from, first)), Some((to, second))) => {
                let share = (offset - from) / (to - from);
                [0, 1, 2, 3].map(|i| first[i] + (second[i] - first[i]) * share)
            }
            (before, after) => before.or(after).map_or([0.0; 4], |(_, color)| color),
        }
    }
}
