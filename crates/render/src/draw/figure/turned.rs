//! Figures that are a quarter turn or a half turn apart, as in a ring of copies, are drawn once.
//!
//! Pixels are square, so such a turn only reorders them. A figure that lies on its side or upside
//! down is therefore drawn *upright*, which is within an eighth of a turn of that, and turned back.

use std::sync::Arc;

use ifs_core::shared::Recent;
use kurbo::Affine;
use scene::frame::{Figure, Paint, Shading};

use super::attractor;
use crate::draw::accuracy::Shortfall;
use crate::draw::setting::Setting;
use crate::raster::{Area, Sprite};

/// The pixels of upright figures that are remembered. Each counts as at least a 32nd of them.
const MOST_PIXELS: usize = 1 << 20;
const LEAST_PIXELS: usize = MOST_PIXELS / 32;

/// An upright figure's transforms keep so many bits, so that those of its copies are the very same.
const BITS_KEPT: i32 = 32;
/// A figure of more than 2 to this power pixels to its unit keeps more of them.
const MOST_EXPONENT: i32 = 12;

static UPRIGHT: Recent<(Figure, Setting), Drawn> = Recent::new(MOST_PIXELS);

type Drawn = (Arc<[Sprite]>, Option<Shortfall>);

/// Like [`attractor::draw`] of a whole attractor.
pub(super) fn draw(
    figure: &Figure,
    shading: &Shading,
    setting: Setting,
    lay: &mut dyn FnMut(Sprite),
) -> Option<Shortfall> {
    // Light and snow fall from above, whichever way the figure is turned.
    let is_dressed = shading.foliage + shading.snow_cover > 0.0;
    if is_dressed || is_square_on(figure.to_pixels) {
        return attractor::draw(figure, shading, None, setting, lay);
    }
    let (key, turns) = upright(figure, setting);
    let turned_back = |sprite: &Sprite| {
        let [width, height] = key.1.size;
        (0..turns)
            .fold(sprite.clone(), |sprite, turn| sprite.turned_clockwise([height, width][turn % 2]))
    };
    if let Some((sprites, shortfall)) = UPRIGHT.get(&key) {
        sprites.iter().map(turned_back).for_each(lay);
        return shortfall;
    }
    let (mut sprites, mut pixels) = (Vec::new(), 0);
    let shortfall = attractor::draw(&key.0, shading, None, key.1, &mut |sprite| {
        lay(turned_back(&sprite));
        pixels += sprite.len();
        sprites.extend((pixels <= MOST_PIXELS).then_some(sprite));
    });
    if pixels <= MOST_PIXELS {
        UPRIGHT.put(key, (sprites.into(), shortfall), pixels.max(LEAST_PIXELS));
    }
    shortfall
}

/// Whether it is not turned at all, as most figures are.
fn is_square_on(to_pixels: Affine) -> bool {
    let [a, b, ..] = to_pixels.as_coeffs();
    a > 0.0 && b == 0.0
}

/// The figure and its surface, turned anticlockwise until it is upright, and by how many quarters.
fn upright(figure: &Figure, mut setting: Setting) -> ((Figure, Setting), usize) {
    let [a, b, ..] = figure.to_pixels.as_coeffs();
    // A little off, so that copies at just an eighth of a turn all fall on one side.
    let quarters = libm::atan2(b, a) / std::f64::consts::FRAC_PI_2 - 1e-6;
    let (turns, mut turn) = (quarters.round().rem_euclid(4.0) as usize, Affine::IDENTITY);
    for _ in 0..turns {
        let ([width, height], output) = (setting.size, setting.output);
        turn = Affine::new([0.0, -1.0, 1.0, 0.0, 0.0, width as f64]) * turn;
        setting.size = [height, width];
        setting.output = Area {
            left: output.top,
            top: width - output.columns().end,
            width: output.height,
            height: output.width,
        };
    }
    // The figure's transforms hold the view already.
    setting.view = Affine::IDENTITY;

    let mut figure = figure.clone();
    figure.to_pixels = rounded(turn * figure.to_pixels);
    if let Paint::ByHeight(_, to_height) = &mut figure.paint {
        *to_height = rounded(*to_height * turn.inverse());
    }
    ((figure, setting), turns)
}

/// With steps that follow from its scale alone, and are too small to show even in a deep zoom.
fn rounded(transform: Affine) -> Affine {
    let [a, b, c, d, ..] = transform.as_coeffs();
    let largest = [a, b, c, d].map(f64::abs).into_iter().fold(0.0, f64::max);
    let exponent = libm::frexp(largest).1.min(MOST_EXPONENT);
    let step = libm::scalbn(1.0, exponent - BITS_KEPT);
    Affine::new(transform.as_coeffs().map(|number| (number / step).round() * step))
}
