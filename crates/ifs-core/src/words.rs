//! Words as a system: each stroke of each letter is a small copy of the whole.

use kurbo::{Affine, Line, Point, Rect, Vec2};

use crate::map::Map;
use crate::system::System;

/// Letters stand on a grid of this height, and their strokes are this thick.
const HEIGHT: f64 = 6.0;
const THICKNESS: f64 = 1.25;
/// From one letter's last stroke to the next one's first; for a space; and from line to line.
const GAP: f64 = 2.5;
const SPACE: f64 = 2.6;
const LINE_SPACING: f64 = 9.0;

/// A copy is at most this share of the whole's width, so that every map shrinks.
const LONGEST_COPY: f64 = 0.6;

/// Each sign's lines. A line is a chain of points, and a point is two digits: x, and y upwards.
#[rustfmt::skip]
const SIGNS: &[(char, &str)] = &[
    ('A', "00-26 26-40 12-32"), ('B', "00-06-36-33 03-43-40-00"), ('C', "46-06-00-40"),
    ('D', "00-06-26-44-42-20-00"), ('E', "46-06-00-40 03-33"), ('F', "46-06-00 03-33"),
    ('G', "46-06-00-40-43-23"), ('H', "00-06 40-46 03-43"), ('I', "06-26 00-20 10-16"),
    ('J', "36-30-00-02"), ('K', "00-06 46-13-40 03-13"), ('L', "06-00-40"),
    ('M', "00-06-32-66-60"), ('N', "00-06-40-46"), ('O', "00-06-46-40-00"),
    ('P', "00-06-46-43-03"), ('Q', "00-06-46-40-00 32-50"), ('R', "00-06-46-43-03 23-40"),
    ('S', "46-06-03-43-40-00"), ('T', "06-46 20-26"), ('U', "06-00-40-46"),
    ('V', "06-20-46"), ('W', "06-10-34-50-66"), ('X', "00-46 06-40"),
    ('Y', "06-23-46 20-23"), ('Z', "06-46-00-40"),
    ('0', "00-06-36-30-00"), ('1', "06-26 20-26 00-40"), ('2', "06-46-43-03-00-40"),
    ('3', "06-46-40-00 13-43"), ('4', "06-02-42 30-34"), ('5', "46-06-04-34-43-41-30-00"),
    ('6', "46-06-00-40-43-03"), ('7', "06-46-10"), ('8', "00-06-46-40-00 03-43"),
    ('9', "00-40-46-06-03-43"),
    ('-', "03-23"), ('+', "03-43 21-25"), ('.', "00-00"), ('!', "06-02 00-00"),
    ('?', "06-36-33-13-12 10-10"), ('\'', "06-05"), ('’', "06-05"),
];

/// Why a text cannot be a system.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TextError {
    /// There are no strokes for this character.
    #[error("`{}` (U+{:04X}) cannot be made of strokes", .0.escape_debug(), u32::from(*.0))]
    Character(char),
    /// It has no letter or digit.
    #[error("the text has no letter or digit")]
    Empty,
    /// It would take more than [`System::MOST_MAPS`].
    #[error("the text would take more than the limit of {} maps", System::MOST_MAPS)]
    TooLong,
}

impl System {
    /// The system whose attractor is these words, with its lines centred. It takes the letters A
    /// to Z, which it writes as capitals, digits, spaces, and `- + . ! ? '`.
    pub fn of_text(text: &str) -> Result<Self, TextError> {
        let mut strokes = Vec::new();
        for (row, line) in text.trim().lines().enumerate() {
            strokes.extend(line_of(line.trim(), -LINE_SPACING * row as f64)?);
        }
        let boxes = strokes.iter().map(|stroke| stroke.transform_rect_bbox(UNIT));
        let bounds = boxes
            .reduce(|a, b| a.union(b))
            .filter(|_| text.contains(char::is_alphanumeric))
            .ok_or(TextError::Empty)?;

        // The figure is about as large as the presets, and stands on the x axis as they do.
        let to_plane = Affine::translate((-bounds.center().x, -bounds.y0))
            .then_scale(10.0 / bounds.size().max_side());
        let from_whole = Affine::translate(-bounds.center().to_vec2())
            .then_scale_non_uniform(bounds.width().recip(), bounds.height().recip());
        let copies = strokes.into_iter().flat_map(|stroke| pieces(stroke, bounds));
        let maps = copies.map(|copy| {
            let [a, c, b, d, e, f] =
                (to_plane * copy * from_whole * to_plane.inverse()).as_coeffs();
            Map::new([a, b, c, d, e, f]).with_weight(copy.determinant().abs())
        });
        Self::new(maps.take(Self::MOST_MAPS + 1).collect()).map_err(|_| TextError::TooLong)
    }
}

/// A *stroke* is the map from this square to a parallelogram, with x along its length.
const UNIT: Rect = Rect::new(-0.5, -0.5, 0.5, 0.5);

/// The strokes of one line, centred on x = 0.
fn line_of(text: &str, baseline: f64) -> Result<Vec<Affine>, TextError> {
    let (mut strokes, mut x) = (Vec::new(), 0.0);
    for character in text.chars() {
        if character == ' ' {
            x += SPACE;
            continue;
        }
        let sign = SIGNS.iter().find(|(sign, _)| *sign == character.to_ascii_uppercase());
        let lines = lines_of(sign.ok_or(TextError::Character(character))?.1);
        strokes.extend(
            lines.iter().map(|&line| stroke_along(line).then_translate((x, baseline).into())),
        );
        x += lines.iter().map(|line| line.p0.x.max(line.p1.x)).fold(0.0, f64::max) + GAP;
    }
    Ok(strokes
        .into_iter()
        .map(|stroke| stroke.then_translate((-(x - GAP) / 2.0, 0.0).into()))
        .collect())
}

fn lines_of(chains: &str) -> Vec<Line> {
    let point = |digits: &str| {
        let [x, y] = [0, 1].map(|at| f64::from(digits.as_bytes()[at] - b'0'));
        Point::new(x, y)
    };
    let lines = |chain: &str| {
        let points: Vec<_> = chain.split('-').map(point).collect();
        points.windows(2).map(|ends| Line::new(ends[0], ends[1])).collect::<Vec<_>>()
    };
    chains.split(' ').flat_map(lines).collect()
}

/// Its copy reads to the right, or upwards.
fn stroke_along(line: Line) -> Affine {
    let way = line.p1 - line.p0;
    let way = if (way.x, way.y) < (0.0, 0.0) { -way } else { way };
    let direction = if way == Vec2::ZERO { Vec2::new(1.0, 0.0) } else { way.normalize() };
    let (along, across) = if way.x != 0.0 && way.y.abs() >= HEIGHT / 2.0 {
        // A long slant is cut level at both ends, as in print.
        let along = way + Vec2::new(0.0, THICKNESS.copysign(way.y));
        (along, Vec2::new(-THICKNESS * along.length() / along.y, 0.0))
    } else {
        let overhang = if way.x * way.y == 0.0 { THICKNESS } else { THICKNESS / 2.0 };
        (way + direction * overhang, direction.turn_90() * THICKNESS)
    };
    let middle = line.p0.midpoint(line.p1);
    Affine::new([along.x, along.y, across.x, across.y, middle.x, middle.y])
}

/// Cuts a stroke into copies of about the whole's own proportions.
fn pieces(stroke: Affine, whole: Rect) -> impl Iterator<Item = Affine> {
    let [x, y, ..] = stroke.as_coeffs();
    let length = Vec2::new(x, y).length();
    let undistorted = THICKNESS * whole.width() / whole.height();
    let count =
        (length / undistorted).round().max((length / (LONGEST_COPY * whole.width())).ceil());
    (0..count as usize).map(move |index| {
        stroke
            .pre_translate(((index as f64 + 0.5) / count - 0.5, 0.0).into())
            .pre_scale_non_uniform(count.recip(), 1.0)
    })
}
