//! Very many small marks.
//!
//! This is our own and not `tiny-skia`'s, which rounds to bytes after every mark, so that faint
//! ones add up to nothing: see the test `faint_marks_add_up`.

use kurbo::{Point, Rect};
use scene::Color;

use super::area::Area;
use super::field::Field;
use super::ink::Ink;
use super::sprite::Sprite;

/// Dots smaller than this radius are drawn at it, and fainter: they would fall between pixels.
const LEAST_DOT_RADIUS: f64 = 0.8;

/// A transparent canvas in floating point, on which very many faint marks still add up.
pub(crate) struct Sheet {
    size: [usize; 2],
    ink: Vec<[f32; 4]>,
    used: Option<Rect>,
}

impl Sheet {
    pub(crate) fn new(size: [usize; 2]) -> Self {
        Self { size, ink: vec![[0.0; 4]; size[0] * size[1]], used: None }
    }

    pub(crate) fn fill(&mut self, coverage: &Field, color: Color) {
        self.paint(coverage.area, |x, y| Ink::of(color, coverage.at(x, y)));
    }

    pub(crate) fn dot(&mut self, center: Point, radius: f64, color: Color) {
        let drawn = radius.max(LEAST_DOT_RADIUS);
        // The soft edge adds a twelfth of a pixel to the radius squared.
        let color = color.faded(if radius < 3.0 {
            (radius * radius / (drawn * drawn + 1.0 / 12.0)) as f32
        } else {
            1.0
        });
        self.paint(Area::around(&[center], drawn, self.size), |x, y| {
            let distance = center.distance(Point::new(x as f64 + 0.5, y as f64 + 0.5));
            Ink::of(color, (drawn + 0.5 - distance).clamp(0.0, 1.0) as f32)
        });
    }

    pub(crate) fn finish(self) -> Sprite {
        let area = Area::covering(self.used.unwrap_or_default(), self.size);
        Sprite::by_rows(area, |y, row| {
            let inks = &self.ink[y * self.size[0]..][area.columns()];
            row.iter_mut().zip(inks).for_each(|(pixel, &ink)| *pixel = Ink(ink).pixel(0.0));
        })
    }

    fn paint(&mut self, area: Area, ink: impl Fn(usize, usize) -> Ink) {
        if area.len() > 0 {
            self.used = Some(self.used.map_or(area.rect(), |used| used.union(area.rect())));
        }
        area.pixels().for_each(|(x, y)| {
            let below = &mut self.ink[y * self.size[0] + x];
            *below = ink(x, y).over(Ink(*below)).0;
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn faint_marks_add_up() {
        // A thousand marks of a thousandth cover 1 − 1/e, which is 161 of 255.
        let (mut sheet, mut pixmap) = (Sheet::new([9, 9]), tiny_skia::Pixmap::new(9, 9).unwrap());
        let circle = tiny_skia::PathBuilder::from_circle(4.5, 4.5, 4.0).unwrap();
        let mut paint = tiny_skia::Paint::default();
        paint.set_color(tiny_skia::Color::from_rgba(1.0, 1.0, 1.0, 0.001).unwrap());
        for _ in 0..1000 {
            sheet.dot(Point::new(4.5, 4.5), 4.0, Color::new(1.0, 1.0, 1.0).faded(0.001));
            pixmap.fill_path(&circle, &paint, Default::default(), Default::default(), None);
        }
        assert_eq!(sheet.finish().row(4)[4][3], 161);
        assert!(pixmap.pixel(4, 4).unwrap().alpha().abs_diff(161) > 50);
    }
}
