//! Very many segments, each with its own widths and colours. They are drawn as in `line`.

use kurbo::Line;
use scene::Color;

use super::area::Area;
use super::clip::clip_line;
use super::field::Field;
use super::ink::byte;
use super::line::for_each_near;
use super::sprite::Sprite;
use crate::image::Pixel;

/// A segment with round ends. Its width and colour go evenly from one end to the other.
#[derive(Clone, Copy)]
pub(crate) struct Strand {
    pub line: Line,
    pub widths: [f64; 2],
    pub colors: [Pixel; 2],
}

impl Strand {
    /// The part between two shares of the way along it.
    pub(crate) fn part(self, shares: [f64; 2]) -> Self {
        let Self { line, widths: [first, last], colors } = self;
        let [start, end] = shares.map(|share| line.p0.lerp(line.p1, share));
        Self {
            line: Line::new(start, end),
            widths: shares.map(|share| first + (last - first) * share),
            colors: shares.map(|share| mix(colors, share as f32)),
        }
    }
}

pub(crate) struct Strands {
    coverage: Field,
    only_color: Option<Color>,
    /// For each pixel, unless there is only one colour.
    colors: Vec<Pixel>,
}

impl Strands {
    pub(crate) fn new(area: Area, only_color: Option<Color>) -> Self {
        let colors = vec![[0; 4]; if only_color.is_some() { 0 } else { area.len() }];
        Self { coverage: Field::new(area), only_color, colors }
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, mut strand: Strand) {
        let area = self.coverage.area;
        let reach = strand.widths[0].max(strand.widths[1]).max(1.0) / 2.0 + 0.5;
        let view = area.rect().inflate(reach, reach);
        if !(view.contains(strand.line.p0) && view.contains(strand.line.p1)) {
            let (whole, Some(piece)) = (strand.line, clip_line(strand.line, view)) else { return };
            let length = whole.length().max(f64::MIN_POSITIVE);
            strand = Strand {
                line: piece,
                ..strand.part([piece.p0, piece.p1].map(|end| whole.p0.distance(end) / length))
            };
        }
        let [first, last] = strand.widths.map(|width| width as f32);
        let coverage_at = |distance: f32, along: f32| {
            // Thinner than a pixel, a line gets fainter instead.
            let width = first + (last - first) * along;
            (0.5 * width.max(1.0) + 0.5 - distance).min(1.0) * width.min(1.0)
        };
        let (values, colors) = (&mut self.coverage.values, &mut self.colors);
        if self.only_color.is_some() {
            return for_each_near(strand.line, reach, area, |index, distance, along| {
                values[index] = values[index].max(coverage_at(distance, along));
            });
        }
        for_each_near(strand.line, reach, area, |index, distance, along| {
            let (old, new) = (values[index], coverage_at(distance, along));
            if new > 0.0 {
                let share = new / (new + old * (1.0 - new));
                (values[index], colors[index]) =
                    (old.max(new), mix([colors[index], mix(strand.colors, along)], share));
            }
        });
    }

    pub(crate) fn into_sprite(mut self) -> Sprite {
        if let Some(color) = self.only_color {
            return self.coverage.tinted(color);
        }
        for ([.., alpha], coverage) in self.colors.iter_mut().zip(&self.coverage.values) {
            *alpha = byte(coverage * f32::from(*alpha) / 255.0);
        }
        Sprite::of_pixels(self.coverage.area, self.colors)
    }
}

#[inline(always)]
fn mix([from, to]: [Pixel; 2], share: f32) -> Pixel {
    if from == to {
        return to;
    }
    let weight = (share * 256.0) as u32;
    std::array::from_fn(|i| {
        ((u32::from(from[i]) * (256 - weight.min(256)) + u32::from(to[i]) * weight.min(256) + 128)
            >> 8) as u8
    })
}
