//! Reducing, enlarging and turning.

use std::f64::consts::{PI, TAU};

use kurbo::{Affine, Point, Size};
use picture::Picture;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::{LIMITS, Pixel, assert_near, pixels_of, png, read};

const SIDE: usize = 1001;

/// A square PNG, with a grey from −1 to 1 for each pixel's centre.
fn gray_file(gray: impl Fn(Point) -> f64) -> Vec<u8> {
    let samples: Vec<_> = centers(SIDE).map(|center| level(gray(center))).collect();
    png([SIDE as u32; 2], &samples, |info| info.color_type = png::ColorType::Grayscale)
}

fn level(gray: f64) -> u8 {
    (128.0 + 100.0 * gray).round() as u8
}

fn opaque(level: u8) -> Pixel {
    [level, level, level, 255]
}

fn centers(side: usize) -> impl Iterator<Item = Point> {
    (0..side * side).map(move |i| Point::new((i % side) as f64 + 0.5, (i / side) as f64 + 0.5))
}

/// Rings that grow finer from the corner, up to the finest that pixels can hold.
fn zone_plate(at: Point) -> f64 {
    (PI * at.to_vec2().length_squared() / (2 * SIDE) as f64).cos()
}

/// With the picture's middle at that of an output of this side.
fn centered(linear: Affine, side: usize) -> Affine {
    let half = |side: usize| (side as f64 / 2.0, side as f64 / 2.0);
    Affine::translate(half(side)) * linear * Affine::translate(half(SIDE)).inverse()
}

/// A Lanczos reduction of the zone plate in one step, straight from the definition.
fn plain_lanczos(at: Point, factor: f64) -> u8 {
    let sinc = |x: f64| if x == 0.0 { 1.0 } else { (PI * x).sin() / (PI * x) };
    let taps = |middle: f64| -> Vec<_> {
        let offsets = (0..SIDE).map(|i| i as f64 + 0.5).map(|i| (i, (i - middle) / factor));
        offsets.filter(|(_, x)| x.abs() < 3.0).map(|(i, x)| (i, sinc(x) * sinc(x / 3.0))).collect()
    };
    let (columns, mut sum, mut total) = (taps(at.x), 0.0, 0.0);
    for (y, down) in taps(at.y) {
        for &(x, across) in &columns {
            sum += across * down * zone_plate(Point::new(x, y));
            total += across * down;
        }
    }
    level(sum / total)
}

#[test]
fn a_reduction_is_a_lanczos_reduction_whether_turned_or_not() {
    let picture = read(gray_file(zone_plate));
    // Each side of where one level gives way to the next, and between.
    for factor in [1.3, 2.0, 2.8, 2.85, 4.0, 5.6, 5.7, 9.0] {
        for angle in [0.0, 1e-6, 0.5, PI / 2.0] {
            // Where the rings get too fine for the output, which is the hardest place.
            let middle = Point::new(0.5 * SIDE as f64 / factor + 30.0, 14.0 * factor);
            let to_picture = Affine::translate(middle.to_vec2())
                * Affine::rotate(angle)
                * Affine::scale(factor).pre_translate((-7.0, -7.0).into());
            let expected = centers(14).map(|at| opaque(plain_lanczos(to_picture * at, factor)));
            let expected: Vec<_> = expected.collect();
            // Of a swing of 200. Turning reads between filtered values, which costs a little.
            let levels = if angle % (PI / 2.0) == 0.0 { 3 } else { 7 };
            assert_near(&picture.draw(to_picture.inverse(), [14; 2]), &expected, levels);
        }
    }
}

#[test]
fn fine_stripes_become_gray_under_any_transform() {
    let file = gray_file(|at| (TAU * at.x / 2.7).sin());
    let picture = read(&file);
    for linear in [
        Affine::scale(0.4),
        Affine::scale(0.11),
        Affine::rotate(0.7) * Affine::scale(0.3),
        Affine::scale_non_uniform(-0.1, 3.0),
        Affine::skew(1.0, 0.0) * Affine::scale(0.2),
    ] {
        assert_near(&picture.draw(centered(linear, 70), [70; 2]), &[opaque(128); 4900], 3);
    }

    // Whereas `tiny-skia`'s best filter leaves false stripes nearly as strong as the true ones.
    use resvg::tiny_skia::{FilterQuality, Pixmap, PixmapPaint, Transform};
    let (source, mut reduced) = (Pixmap::decode_png(&file).unwrap(), Pixmap::new(70, 70).unwrap());
    let paint = PixmapPaint { quality: FilterQuality::Bicubic, ..Default::default() };
    reduced.draw_pixmap(0, 0, source.as_ref(), &paint, Transform::from_scale(0.11, 0.11), None);
    assert!(reduced.pixels().iter().any(|pixel| pixel.red().abs_diff(128) > 50));
}

#[test]
fn squeezing_one_way_does_not_blur_the_other() {
    let stripes = |at: Point| (TAU * at.y / 2.7).sin();
    let squeezed = read(gray_file(stripes)).draw(Affine::scale_non_uniform(0.05, 1.0), [50; 2]);
    assert_near(
        &squeezed,
        &centers(50).map(|at| opaque(level(stripes(at)))).collect::<Vec<_>>(),
        0,
    );
}

#[test]
fn the_colour_of_transparent_pixels_never_shows() {
    let pixel = |at: Point| if at.x < 150.0 { [255, 200, 0, 255] } else { [0, 0, 255, 0] };
    let picture = read(png([300; 2], &centers(300).flat_map(pixel).collect::<Vec<_>>(), |_| {}));
    for scale in [0.07, 0.5, 3.0] {
        let to_output = Affine::translate((8.0, 8.0)) * Affine::rotate(0.3) * Affine::scale(scale);
        let drawn = picture.draw(to_output.pre_translate((-150.0, -150.0).into()), [16; 2]);
        assert!(drawn.iter().any(|pixel| (50..200).contains(&pixel[3])));
        assert!(
            drawn.iter().all(|pixel| pixel[3] == 0 || pixel[..3] == [255, 200, 0]),
            "{drawn:?}"
        );
    }
}

#[test]
fn what_is_drawn_depends_on_neither_the_canvas_nor_earlier_frames() {
    let file = gray_file(zone_plate);
    let read_for = |side| Picture::read(file.clone(), LIMITS, Size::new(side, side)).unwrap().0;
    let (small, large) = (read_for(20.0), read_for(2000.0));
    let views = [(0.3, 0.3), (1.0, 1.0), (0.02, 0.3), (0.1, 0.1), (0.01, 0.01)];
    let draw = |picture: &Picture, (x, y)| picture.draw(Affine::scale_non_uniform(x, y), [10; 2]);
    let backwards: Vec<_> = views.into_iter().rev().map(|view| draw(&large, view)).collect();
    assert!(views.into_iter().map(|view| draw(&small, view)).eq(backwards.into_iter().rev()));
    assert!(
        pixels_of(&small).into_iter().eq(centers(SIDE).map(|at| opaque(level(zone_plate(at)))))
    );
    assert!(small == small.clone() && small != large);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn one_colour_stays_itself_at_any_size_and_shear(
        size in [1..200u32, 1..200],
        angles in prop::array::uniform2(prop_oneof![Just(0.0), 0.0..TAU]),
        powers in [-12.0..12.0f64, -4.0..4.0],
    ) {
        let color = [10, 130, 250, 77];
        let picture = read(png(size, &color.repeat((size[0] * size[1]) as usize), |_| {}));
        let to_output = Affine::translate((70.5, 2.5))
            * Affine::rotate(angles[0])
            * Affine::scale_non_uniform(10f64.powf(powers[0]), -10f64.powf(powers[0] + powers[1]))
            * Affine::rotate(angles[1])
            * Affine::translate(picture.size().to_vec2() / -2.0);
        prop_assert_eq!(picture.draw(to_output, [80, 70])[2 * 80 + 70], color);
    }
}
