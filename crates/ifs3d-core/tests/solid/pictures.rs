//! What is drawn.

use std::sync::Arc;

use ifs3d_core::draw::{Figure, Grain, Material, Model, Pixel, Rod, Shot, Surface};
use ifs3d_core::{Camera, DVec3, Map, Parts, System};
use kurbo::Affine;
use rayon::prelude::*;

use crate::generated;
use crate::plain::{self, FINE, View};

/// More than one band of rows.
const SIDE: usize = 140;
const GRAIN: Grain = Grain { radius: 0.72, gap: 0.5 };

fn camera(system: &System, yaw: f64, pitch: f64, perspective: f64) -> Camera {
    let pivot = system.bounds().center();
    let radius = system.hull().iter().map(|point| point.distance(pivot)).fold(0.1, f64::max);
    Camera { yaw, pitch, perspective, pivot, radius }
}

fn scale(camera: &Camera) -> f64 {
    0.4 * SIDE as f64 / camera.radius
}

/// Each pixel and its depth. The colour's parts are the index of the last map over 32, and whether
/// it is snow, and a rod.
fn draw(figure: &Figure, camera: Camera, light: [f64; 2], rods: &[Rod]) -> Vec<(Pixel, f32)> {
    let (scale, middle) = (scale(&camera), SIDE as f64 / 2.0);
    let to_pixels = Affine::new([scale, 0.0, 0.0, -scale, middle, middle]);
    let shot = Shot { camera, to_pixels, size: [SIDE; 2], light, grain: GRAIN, rods };
    let picture = Model::new(figure).draw(&shot, |surface| {
        let color = match surface {
            Surface::Attractor { trail, .. } => {
                [trail.maps(&figure.system).next().unwrap() as f32 / 32.0, 0.0, 0.0, 1.0]
            }
            Surface::Snow => [0.0, 1.0, 0.0, 1.0],
            Surface::Rod(_) => [0.0, 0.0, 1.0, 1.0],
        };
        Material { color, gloss: 0.0 }
    });
    let (area, mut all) = (picture.area(), vec![(Pixel::default(), f32::MAX); SIDE * SIDE]);
    for row in 0..area.height() as usize {
        let start = (row + area.y0 as usize) * SIDE + area.x0 as usize;
        for (column, own) in
            picture.row(row).into_iter().zip(picture.depths(row).iter().copied()).enumerate()
        {
            all[start + column] = own;
        }
    }
    all
}

fn whole(system: System) -> Figure {
    Figure::new(Arc::new(system))
}

/// The shares of the lit pixels that are wrong: lit far from any point, unlit at a point, at
/// another depth than all near points, and of another map than all near points.
fn faults(seed: u64, yaw_of_plain: fn(f64) -> f64) -> [f64; 4] {
    let system = generated::system(seed);
    let camera = camera(
        &system,
        47.0 * seed as f64 + 30.0,
        23.0 * (seed % 7) as f64 - 60.0,
        0.1 + 0.3 * (seed % 4) as f64,
    );
    let view = View {
        yaw: yaw_of_plain(camera.yaw),
        pitch: camera.pitch,
        distance: 2.0 * camera.radius / camera.perspective,
        pivot: camera.pivot.into(),
        scale: scale(&camera),
        side: SIDE,
    };
    let maps: Vec<_> = system.maps().iter().map(Map::coefficients).collect();
    let cells = plain::nearest(&maps, &view, 1_500_000);
    let within = |pixel: usize, reach: usize| -> Vec<(f64, usize)> {
        let span = |at: usize| {
            (at * FINE).saturating_sub(reach)..((at + 1) * FINE + reach).min(SIDE * FINE)
        };
        let rows = span(pixel / SIDE)
            .flat_map(|row| span(pixel % SIDE).map(move |column| row * SIDE * FINE + column));
        rows.filter_map(|cell| cells[cell]).collect()
    };
    let (mut counts, mut lit) = ([0.0; 4], 0.0);
    for (index, (pixel, depth)) in
        draw(&whole(system), camera, [0.0; 2], &[]).into_iter().enumerate()
    {
        let (own, near) = (within(index, 0), within(index, 3));
        // A pixel may be a mean of what is near it.
        let is_among = |value: f64, of: fn(&(f64, usize)) -> f64, slack: f64| {
            near.iter().any(|point| of(point) <= value + slack)
                && near.iter().any(|point| of(point) >= value - slack)
        };
        let is_lit = pixel.coverage > 0.5;
        let wrong = [
            is_lit && near.is_empty(),
            own.len() == FINE * FINE && pixel.coverage < 0.75,
            is_lit && !is_among(depth.into(), |point| point.0, 1.5),
            is_lit && !is_among(f64::from(pixel.color[0]) * 32.0, |point| point.1 as f64, 0.3),
        ];
        counts.iter_mut().zip(wrong).for_each(|(count, is_wrong)| *count += f64::from(is_wrong));
        lit += f64::from(is_lit);
    }
    assert!(lit > 300.0, "{seed}");
    counts.map(|count| count / lit)
}

#[test]
fn outlines_and_what_hides_what_are_those_of_a_plain_chaos_game() {
    (0..24).into_par_iter().for_each(|seed| {
        let faults = faults(seed, |yaw| yaw);
        assert!(faults.iter().all(|&share| share < 0.01), "{seed}: {faults:?}");
    });
}

#[test]
fn that_comparison_notices_a_view_from_behind() {
    assert!(faults(3, |yaw| yaw + 180.0).iter().all(|&share| share > 0.05));
}

/// Eight copies fill it.
fn cube() -> System {
    let map = |corner: u32| {
        let translate = [1, 2, 4].map(|bit| if corner & bit == 0 { -0.25 } else { 0.25 }).into();
        Map::from_parts(Parts { scale: DVec3::splat(0.5), rotate: DVec3::ZERO, translate })
    };
    System::new((0..8).map(map).collect()).unwrap()
}

#[test]
fn a_cube_has_no_holes_and_the_area_of_its_shadow() {
    for (yaw, pitch) in [(0.0_f64, 0.0_f64), (30.0, 20.0), (45.0, 35.0), (200.0, -70.0)] {
        let camera = camera(&cube(), yaw, pitch, 0.0);
        let pixels = draw(&whole(cube()), camera, [0.0; 2], &[]);
        let ((sin_yaw, cos_yaw), (sin_pitch, cos_pitch)) =
            (yaw.to_radians().sin_cos(), pitch.to_radians().sin_cos());
        let exact = ((sin_yaw.abs() + cos_yaw.abs()) * cos_pitch + sin_pitch.abs())
            * scale(&camera).powi(2);
        let area: f64 = pixels.iter().map(|(pixel, _)| f64::from(pixel.coverage)).sum();
        assert!((1.0..1.05).contains(&(area / exact)), "{area} for {exact}");
        let is_inner = |index: &usize| {
            [index % SIDE, index / SIDE].iter().all(|at| at.abs_diff(SIDE / 2) < 22)
        };
        assert!((0..pixels.len()).filter(is_inner).all(|index| pixels[index].0.coverage > 0.999));
    }
}

#[test]
fn a_face_is_lit_by_its_angle_and_not_from_behind() {
    let in_middle = |light| {
        draw(&whole(cube()), camera(&cube(), 0.0, 0.0, 0.0), light, &[])[SIDE * SIDE / 2 + SIDE / 2]
            .0
            .direct
    };
    let [square, slanting, behind] = [[0.0, 0.0], [60.0, 0.0], [150.0, 0.0]].map(in_middle);
    assert!(
        square > 0.85 && (0.4..0.7).contains(&slanting) && behind < 0.02,
        "{square} {slanting} {behind}"
    );
}

#[test]
fn a_ball_is_round_casts_a_shadow_and_goes_behind() {
    let (figure, ball) = (whole(cube()), [Rod::ball(DVec3::Z * 0.7, 0.15)]);
    let seen_from = |yaw| draw(&figure, camera(&cube(), yaw, 0.0, 0.0), [60.0, 0.0], &ball);
    let area = |pixels: &[(Pixel, f32)]| {
        pixels.iter().map(|(pixel, _)| f64::from(pixel.coverage * pixel.color[2])).sum::<f64>()
    };
    let (front, scale) = (seen_from(0.0), scale(&camera(&cube(), 0.0, 0.0, 0.0)));
    assert!((area(&front) / (std::f64::consts::PI * (0.15 * scale).powi(2)) - 1.0).abs() < 0.05);
    assert_eq!(area(&seen_from(180.0)), 0.0);
    // It is 0.2 from the face, so its shadow is 0.2 tan 60° to the left.
    let at = |x: f64| front[SIDE * SIDE / 2 + (SIDE as f64 / 2.0 + x * scale) as usize].0.direct;
    assert!(at(-0.346) < 0.1 && at(0.346) > 0.4, "{} {}", at(-0.346), at(0.346));
}

#[test]
fn snow_lies_on_top_and_not_beneath() {
    let figure = Figure { snow: 0.6, ..whole(cube()) };
    let in_middle = |pitch| {
        draw(&figure, camera(&cube(), 0.0, pitch, 0.0), [0.0; 2], &[])[SIDE * SIDE / 2 + SIDE / 2]
            .0
            .color[1]
    };
    assert!(in_middle(80.0) > 0.99 && in_middle(-80.0) == 0.0 && in_middle(0.0) == 0.0);
}

#[test]
fn a_hole_sees_less_sky_than_a_face() {
    let sponge = System::preset("sponge").unwrap();
    let camera = camera(&sponge, 12.0, 0.0, 0.0);
    let pixels = draw(&whole(sponge), camera, [0.0; 2], &[]);
    let nearest =
        pixels.iter().filter(|(pixel, _)| pixel.coverage == 1.0).min_by(|a, b| a.1.total_cmp(&b.1));
    let darkest = pixels
        .iter()
        .filter(|(pixel, _)| pixel.coverage == 1.0)
        .map(|own| own.0.ambient)
        .fold(1.0, f32::min);
    assert!(darkest < 0.4 * nearest.unwrap().0.ambient);
}

#[test]
fn threads_change_nothing() {
    let fir = System::preset("fir").unwrap();
    let (camera, figure) = (camera(&fir, 20.0, 10.0, 0.3), Figure { snow: 0.5, ..whole(fir) });
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| draw(&figure, camera, [-40.0, 30.0], &[]))
    });
    assert!(one == three);
}

#[test]
fn a_point_and_a_line_are_drawn_whole() {
    let half = |x: f64| Map::new([0.5, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, x, 0.0, 0.0]);
    let [point, line] = [vec![half(1.0)], vec![half(0.0), half(1.0)]].map(|maps| {
        let system = System::new(maps).unwrap();
        draw(&whole(system.clone()), camera(&system, 0.0, 0.0, 0.0), [0.0; 2], &[])
    });
    let in_column = |pixels: &[(Pixel, f32)], column: usize| {
        pixels[column..].iter().step_by(SIDE).map(|own| own.0.coverage).sum::<f32>()
    };
    assert!((1.0..2.2).contains(&(0..SIDE).map(|column| in_column(&point, column)).sum::<f32>()));
    assert!(
        (SIDE / 10 + 1..SIDE * 9 / 10 - 1)
            .all(|column| (1.1..1.6).contains(&in_column(&line, column)))
    );
}
