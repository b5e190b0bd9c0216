//! Snow, decorations and text, judged from the frames' descriptions.

use ifs_core::{Point, Vec2};
use scene::frame::{Element, Spot};
use scene::{Overrides, Scene, Source};

use crate::support::{draw, load, on_black, project};

fn spots(scene: &Scene, time: f64, pick: fn(Element) -> Option<Vec<Spot>>) -> Vec<Spot> {
    scene.frame(time).items.into_iter().filter_map(|item| pick(item.element)).flatten().collect()
}

fn flakes(scene: &Scene, time: f64) -> Vec<Spot> {
    spots(
        scene,
        time,
        |element| if let Element::Snow(snow) = element { Some(snow.flakes) } else { None },
    )
}

fn ornaments(scene: &Scene, time: f64) -> Vec<Spot> {
    spots(
        scene,
        time,
        |element| if let Element::Ornaments(spots) = element { Some(spots) } else { None },
    )
}

fn snow(timing: &str, keys: &str) -> Scene {
    load(&format!("{{size: 400x400, {timing}, layers: [{{type: snow, {keys}}}]}}"))
}

fn shows(flake: &&Spot) -> bool {
    [flake.center.x, flake.center.y]
        .iter()
        .all(|at| (-flake.radius..400.0 + flake.radius).contains(at))
}

/// The flake of the same size that is nearest to where this one is expected.
fn partner(flake: &Spot, expected: Point, others: &[Spot]) -> Spot {
    let alike = others.iter().filter(|other| other.radius == flake.radius);
    *alike
        .min_by(|a, b| a.center.distance(expected).total_cmp(&b.center.distance(expected)))
        .unwrap()
}

const TIMINGS: [&str; 4] =
    ["duration: 1s", "duration: 6s", "duration: 40s", "duration: 6s, loop: false"];

#[test]
fn the_state_at_the_end_of_a_loop_is_that_at_its_start() {
    let gust = "keyframes: [{at: 40%, wind: 200, speed: 150, count: 400, spin: 9}, {at: 100%, \
                wind: 0, speed: 80, count: 220, spin: 45}]";
    for keys in
        ["speed: 80", "speed: 6", "speed: 0", "speed: 0, wind: 30", "wind: -47, count: 7", gust]
    {
        for duration in [1.0, 6.0, 40.0] {
            let scene = snow(&format!("duration: {duration}"), keys);
            assert!(
                draw(&scene, 0.0).brightness() > 18.0
                    && draw(&scene, duration).rms(&draw(&scene, 0.0)) < 0.02,
                "{keys} in {duration}"
            );
        }
    }
    for name in [
        "snow",
        "christmas-tree",
        "greeting-card",
        "blizzard",
        "daylight-card",
        "endless-zoom",
        "fern-morph",
    ] {
        let scene = Scene::load(
            &Source::read(&project(&format!("scenes/{name}.yaml"))).unwrap(),
            &Overrides::default(),
        )
        .unwrap();
        let error = draw(&scene, scene.timeline().duration().unwrap()).rms(&draw(&scene, 0.0));
        assert!(error < 0.5, "{name}: {error}");
    }
}

#[test]
fn no_flake_jumps_or_pops_under_keyed_wind_and_count() {
    let keys = "count: 60, speed: 90, sway: 0, keyframes: [{at: 30%, wind: 240, count: 150, ease: \
                step}, {at: 100%, wind: 0, count: 60}]";
    let most = Vec2::new(240.0, 90.0).length() / 25.0;
    for timing in TIMINGS {
        let scene = snow(timing, keys);
        let timeline = scene.timeline();
        for frame in 0..timeline.frame_count() - usize::from(timing.contains("false")) {
            let [now, next] = [frame, (frame + 1) % timeline.frame_count()]
                .map(|frame| flakes(&scene, timeline.time_of(frame)));
            for (these, others) in [(&now, &next), (&next, &now)] {
                for flake in these.iter().filter(shows).filter(|flake| flake.color.alpha > 0.15) {
                    let is_inside = [flake.center.x, flake.center.y]
                        .iter()
                        .all(|at| (most..400.0 - most).contains(at));
                    let moves_on = |other: &Spot| {
                        other.radius == flake.radius
                            && other.center.distance(flake.center) <= most + 1e-6
                            && (other.color.alpha - flake.color.alpha).abs() <= 0.15
                    };
                    assert!(
                        others.iter().any(moves_on) || !is_inside,
                        "{timing}, frame {frame}: {flake:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn flakes_come_and_go_out_of_view() {
    let scene = snow("duration: 6s", "count: 80, wind: 50");
    for time in (0..600).map(|step| f64::from(step) / 100.0) {
        let (now, next) = (flakes(&scene, time), flakes(&scene, time + 0.01));
        for (these, others) in [(&now, &next), (&next, &now)] {
            assert!(
                these.iter().filter(shows).all(|flake| partner(flake, flake.center, others)
                    .center
                    .distance(flake.center)
                    < 1.5)
            );
        }
    }
}

#[test]
fn the_nearest_flakes_have_the_speed_and_wind_asked_for() {
    for (timing, speed) in TIMINGS.into_iter().flat_map(|timing| [(timing, 12.0), (timing, 140.0)])
    {
        let scene = snow(timing, &format!("speed: {speed}, wind: 30, sway: 0, size: 8"));
        let (now, next) = (flakes(&scene, 0.5), flakes(&scene, 0.501));
        let inside = now.iter().filter(|flake| {
            flake.center.distance(Point::new(200.0, 200.0)) < 150.0 && flake.color.alpha > 0.1
        });
        let velocities: Vec<_> = inside
            .map(|flake| (partner(flake, flake.center, &next).center - flake.center) / 0.001)
            .collect();
        assert!(
            velocities.len() > 20
                && velocities.iter().all(|&v| (v - Vec2::new(30.0, speed)).length() < 0.01 * speed),
            "{timing}"
        );
    }
}

#[test]
fn small_flakes_are_slower_and_fainter() {
    let scene = snow("duration: 6s", "sway: 0, size: [3, 20], speed: 100");
    let (mut now, next) = (flakes(&scene, 1.0), flakes(&scene, 1.01));
    now.retain(|flake| (50.0..350.0).contains(&flake.center.y));
    now.sort_by(|a, b| a.radius.total_cmp(&b.radius));
    let [far, near] = [now[0], now[now.len() - 1]].map(|flake| {
        (partner(&flake, flake.center, &next).center.y - flake.center.y, flake.color.alpha)
    });
    assert!(
        (0.9..=1.0 + 1e-9).contains(&near.0) && far.0 < 0.5 && far.1 < 0.7 * near.1,
        "{far:?}, {near:?}"
    );
}

#[test]
fn the_number_in_view_is_near_count_and_steady() {
    for (timing, speed) in TIMINGS.into_iter().flat_map(|timing| [(timing, 15), (timing, 200)]) {
        let scene = snow(timing, &format!("count: 200, speed: {speed}, wind: 20, size: 6"));
        for time in
            (0..20).map(|step| f64::from(step) / 20.0 * scene.timeline().duration().unwrap())
        {
            let count: f32 =
                flakes(&scene, time).iter().filter(shows).map(|flake| flake.color.alpha).sum();
            assert!((175.0..230.0).contains(&count), "{timing} at speed {speed}: {count}");
        }
    }
}

#[test]
fn two_snow_layers_differ_and_the_seed_changes_both() {
    let [first, reseeded] = [0, 1].map(|seed| {
        load(&format!("{{seed: {seed}, layers: [{{type: snow}}, {{type: snow}}]}}"))
            .frame(0.0)
            .items
    });
    assert!(
        first[0].element != first[1].element && first[0] != reseeded[0] && first[1] != reseeded[1]
    );
}

#[test]
fn a_tiny_flake_glides_without_sparkle() {
    let scene = on_black(40, "type: snow, count: 1, size: 2, speed: 5, wind: 3, sway: 0");
    let light: Vec<_> = (0..25)
        .map(|frame| draw(&scene, f64::from(frame) / 25.0))
        .map(|p| (p.brightness(), p.pixels.iter().map(|p| p[1]).max().unwrap()))
        .collect();
    assert!(light[0].0 > 0.0);
    assert!(
        light
            .iter()
            .all(|(sum, peak)| (sum / light[0].0 - 1.0).abs() < 0.03
                && peak.abs_diff(light[0].1) < 25),
        "{light:?}"
    );
}

#[test]
fn ornaments_ride_on_the_attractor_throughout_a_morph() {
    let scene = on_black(
        400,
        "type: ifs, system: sierpinski, ornaments: 20, star: true, keyframes: [{at: 50%, system: \
         barnsley-fern}, {at: 100%, system: koch-curve, zoom: 1.2}]",
    );
    for time in (0..=20).map(|step| f64::from(step) / 20.0) {
        let Element::Figure(figure) = scene.frame(time).items.remove(0).element else {
            panic!("the figure comes first")
        };
        let game: Vec<_> = figure
            .system
            .chaos_game(5)
            .take(300_000)
            .map(|visit| figure.to_pixels * visit.point)
            .collect();
        let (hung, soon) = (ornaments(&scene, time), ornaments(&scene, time - 1e-5));
        assert_eq!(hung.len(), 20);
        for (ornament, soon) in hung.iter().zip(soon) {
            assert!(
                game.iter().any(|point| point.distance(ornament.center) < 1.5),
                "at {time}: {ornament:?}"
            );
            assert!(ornament.center.distance(soon.center) < 0.2, "at {time}: {ornament:?}");
        }
    }
}

#[test]
fn ornaments_do_not_overlap_shrink_upward_and_stay_put_as_more_come() {
    let scene = on_black(
        600,
        "type: ifs, system: christmas-tree, fit: stretch, ornaments: {count: 10, size: 60}, \
         keyframes: [{at: 1s, ornaments: {count: 90}}]",
    );
    let (few, half, all) = (ornaments(&scene, 0.0), ornaments(&scene, 0.5), ornaments(&scene, 1.0));
    assert_eq!((few.len(), all.len(), &few[..]), (10, 90, &all[..10]));
    assert!(half.iter().filter(|spot| (0.05..0.95).contains(&spot.color.alpha)).count() > 10);
    for (a, b) in (0..90).flat_map(|a| (0..a).map(move |b| (a, b))).map(|(a, b)| (all[a], all[b])) {
        assert!(a.center.distance(b.center) >= a.radius + b.radius);
        assert!((a.radius - b.radius) * (a.center.y - b.center.y) >= 0.0);
    }
}

#[test]
fn the_star_is_on_the_tip_and_lights_twinkle_apart() {
    let scene = load(
        "{size: 200x200, duration: 2s, layers: [{type: ifs, system: christmas-tree, star: yes, \
         lights: 12}]}",
    );
    let star =
        spots(
            &scene,
            0.0,
            |element| if let Element::Stars(spots) = element { Some(spots) } else { None },
        );
    assert!(star[0].center.distance(Point::new(100.0, 10.0)) < 0.01);
    let lights =
        |time| {
            spots(&scene, time, |element| {
                if let Element::Lights(spots) = element { Some(spots) } else { None }
            })
        };
    let changes: Vec<_> =
        lights(0.0).iter().zip(lights(0.2)).map(|(a, b)| b.color.alpha - a.color.alpha).collect();
    assert!(
        changes.iter().any(|&change| change > 0.05) && changes.iter().any(|&change| change < -0.05)
    );
}

#[test]
fn half_the_size_is_the_same_picture_scaled_down() {
    for name in ["scenes/snow", "scenes/greeting-card", "tests/released/e881381/scenes/koch-growth"]
    {
        let source = Source::read(&project(&format!("{name}.yaml"))).unwrap();
        let full = Scene::load(&source, &Overrides::default()).unwrap();
        let mut overrides = Overrides::default();
        overrides.size = Some(full.size().map(|side| side / 2));
        let half = Scene::load(&source, &overrides).unwrap();
        let error = draw(&half, 2.0).rms(&draw(&full, 2.0).reduced(2));
        assert!(error < 2.5, "{name}: {error}");
        for things in [flakes, ornaments] {
            let centers = |scene, scale: f64| {
                things(scene, 2.0)
                    .iter()
                    .map(|spot| spot.center.to_vec2() * scale)
                    .collect::<Vec<_>>()
            };
            assert_eq!(centers(&half, 2.0), centers(&full, 1.0));
        }
    }
}

#[test]
fn the_ground_piles_up_to_its_height() {
    let scene = on_black(200, "type: ground, height: 0, keyframes: [{at: 1s, height: 0.5}]");
    let covered =
        |time| draw(&scene, time).pixels.iter().filter(|pixel| pixel[2] > 100).count() as f64 / 4e4;
    assert!([0.0, 0.4, 1.0].into_iter().all(|time| (covered(time) - time / 2.0).abs() < 0.015));
}

#[test]
fn text_is_kerned_composed_and_taken_literally() {
    let picture = |text: &str| {
        draw(&on_black(300, &format!("type: text, size: 60, color: white, text: {text}")), 0.0)
    };
    let width = |text| {
        let picture = picture(text);
        let lit: Vec<_> =
            (0..300).filter(|&x| (0..300).any(|y| picture.at(x, y)[1] > 128)).collect();
        lit[lit.len() - 1] - lit[0]
    };
    // Without kerning, the same letters between the same ends would be equally wide.
    assert!(width("HAVAVH") + 2 < width("HAAVVH"));
    assert_eq!(picture("e\u{301}"), picture("é"));
    assert_eq!(picture("1.50"), picture("'1.50'"));
    assert!(width("'<b>I</b>'") > 4 * width("I"));
    assert!(picture("Χαρά Ёлка").brightness() > 2.0);
}
