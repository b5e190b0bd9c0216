//! Stars and the moon.

use std::f64::consts::{PI, TAU};

use scene::Scene;
use scene::frame::{Element, Spot};

use crate::support::{draw, load, on_black};

fn stars(scene: &Scene, time: f64) -> Vec<Spot> {
    let Element::Starlight(stars) = scene.frame(time).items.remove(0).element else {
        panic!("no stars")
    };
    stars
}

#[test]
fn the_lit_share_of_the_moon_follows_its_phase() {
    for phase in [0.0, 0.15, 0.25, 0.4, 0.5, 0.75, 0.9] {
        let moon = format!("{{size: 160, position: [0.5, 0.5], halo: 0, phase: {phase}}}");
        let picture = draw(&on_black(200, &format!("type: sky, stars: 0, moon: {moon}")), 0.0);
        let share = picture.count(|pixel| pixel[0] > 115) as f64 / (PI * 80.0 * 80.0);
        let expected = (1.0 - (TAU * phase).cos()) / 2.0;
        assert!((share - expected).abs() < 0.05, "at {phase}: {share}");
        if phase == 0.25 {
            assert!(picture.bounds_of(|pixel| pixel[0] > 115).x0 > 95.0, "it waxes from the right");
        }
    }
}

#[test]
fn the_moon_has_a_halo_and_hides_the_stars_behind_it() {
    let scene =
        on_black(200, "type: sky, stars: 3000, moon: {size: 60, position: [0.5, 0.4], phase: 0.1}");
    assert!(
        stars(&scene, 0.0).iter().all(|star| star.center.distance((100.0, 80.0).into()) > 30.0)
    );
    let full =
        draw(&on_black(200, "type: sky, stars: 0, moon: {size: 40, position: [0.5, 0.5]}"), 0.0);
    let outwards = [125, 140, 160, 195].map(|x| full.at(x, 100)[1]);
    assert!(outwards.is_sorted_by(|near, far| near > far) && outwards[3] == 0, "{outwards:?}");
}

#[test]
fn stars_twinkle_apart_stay_put_and_loop_with_no_seam() {
    let scene = load("{duration: 2.6s, layers: [{type: sky}]}");
    let [first, later, last] = [0.0, 0.7, 2.6].map(|time| stars(&scene, time));
    assert!(first.len() > 140);
    let mut changes = [0; 2];
    for ((first, later), last) in first.iter().zip(later).zip(last) {
        assert_eq!(first.center, later.center);
        assert!((first.color.alpha - last.color.alpha).abs() < 1e-5);
        changes[usize::from(later.color.alpha > first.color.alpha)] += 1;
    }
    assert!(changes.iter().all(|&count| count > 40), "dimmer and brighter: {changes:?}");
    let more = stars(&load("{duration: 2.6s, layers: [{type: sky, stars: 400}]}"), 0.0);
    assert!(more.starts_with(&first));
}
