//! The `flame` layer.

use flame_core::{Flame, Renderer, Variation};
use scene::Scene;
use scene::frame::Element;

use crate::picture::Picture;
use crate::support::{Folder, Run, draw, load, on_black};

pub(crate) fn flame_at(scene: &Scene, time: f64) -> Flame {
    match &scene.frame(time).items[0].element {
        Element::Flame(flame) => Flame::clone(&flame.instants[0].0),
        other => panic!("{other:?}"),
    }
}

fn flame(keys: &str) -> Scene {
    on_black(64, &format!("type: flame, {keys}"))
}

fn is_lit([red, green, blue, _]: [u8; 4]) -> bool {
    red.max(green).max(blue) > 40
}

/// It is neither a speck nor a wash, and its middle is near the canvas's.
#[track_caller]
fn assert_framed(picture: &Picture, what: &str) {
    let share = picture.count(is_lit) as f64 / picture.pixels.len() as f64;
    assert!((0.02..0.9).contains(&share), "{what} lights {share}");
    let bounds = picture.bounds_of(is_lit);
    assert!(bounds.size().max_side() > 0.6 * picture.width as f64, "{what} spans {bounds}");
}

#[test]
fn a_square_of_known_density_has_the_brightness_of_the_formula() {
    // `square` scatters points evenly, so at weight 2 the density is 1/4.
    let text = r#"<flame size="40 40" scale="10" brightness="2" gamma="2" estimator_radius="0">
        <xform weight="1" square="2"/><color index="0" rgb="255 127.5 0"/></flame>"#;
    let flame = flame_core::file::entries(text).next().unwrap().read().unwrap().flame;
    let renderer = Renderer::new(&flame, flame.camera.to_pixels([40, 40]), [40, 40]);
    let picture = Picture { width: 40, pixels: renderer.samples(8_000_000).run() };

    let opacity = 256.0 * (2.0 * 268.0 / 256.0 * 1.25_f64.ln()).sqrt();
    let [red, green, blue, alpha] = picture.at(20, 20).map(f64::from);
    assert!((alpha - opacity).abs() < 2.0, "{alpha}, and not {opacity}");
    assert!(red == 255.0 && (green - 127.5).abs() < 2.0 && blue == 0.0);
    let bounds = picture.bounds_of(|[.., alpha]| alpha > 128);
    assert_eq!([bounds.x0, bounds.y0, bounds.x1, bounds.y1], [10.0, 10.0, 30.0, 30.0]);
}

#[test]
fn every_preset_frames_and_exposes_itself() {
    for name in Flame::preset_names().chain(["barnsley-fern", "sierpinski"]) {
        assert_framed(&draw(&flame(&format!("flame: {name}")), 0.0), name);
    }
}

#[test]
fn a_flame_looks_the_same_however_large_its_plane() {
    let at_size = |size: f64| {
        let maps = [[0.0, 0.0], [size, 0.0], [0.3 * size, size]]
            .map(|[x, y]| format!("{{scale: 0.6, translate: [{x}, {y}]}}"));
        draw(&flame(&format!("flame: {{maps: [{}]}}", maps.join(", "))), 0.0)
    };
    assert_framed(&at_size(1.0), "it");
    assert!(at_size(0.02).rms(&at_size(300.0)) < 3.0);
}

#[test]
fn an_affine_preset_stands_as_it_does_in_an_ifs_layer() {
    let as_flame = draw(&flame("flame: barnsley-fern, palette: [white]"), 0.0);
    let as_system = draw(&on_black(64, "type: ifs, system: barnsley-fern, color: white"), 0.0);
    let pairs = as_flame.pixels.iter().zip(&as_system.pixels);
    let both = pairs.filter(|(a, b)| is_lit(**a) && is_lit(**b)).count();
    assert!(both * 10 > as_flame.count(is_lit).max(as_system.count(is_lit)) * 7);
}

#[test]
fn spin_turns_each_map_as_flam3_does_and_comes_round() {
    let scene = flame(
        "flame: [{a: 0.1, b: 0.3, c: 0.2, d: 0.4, e: 5, f: 6}, {scale: 0.5}], keyframes: [{at: 1s, spin: 360}]",
    );
    // flam3's quarter turn takes the columns (1, 2) and (3, 4) to (−2, 1) and (−4, 3), with y down.
    let turned = flame_at(&scene, 0.25).maps[0].affine.coefficients();
    let expected = [0.2, 0.4, -0.1, -0.3, 5.0, 6.0];
    assert!(turned.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-12), "{turned:?}");
    assert_eq!(draw(&scene, 0.0), draw(&scene, 1.0));
}

#[test]
fn no_frame_of_a_morph_is_empty_or_explodes() {
    let names: Vec<_> = Flame::preset_names().chain(["barnsley-fern"]).collect();
    for (index, from) in names.iter().enumerate() {
        let to = names[(index + 3) % names.len()];
        let scene = flame(&format!("flame: {from}, keyframes: [{{at: 1s, flame: {to}}}]"));
        for time in [0.1, 0.3, 0.5, 0.7, 0.9] {
            assert_framed(&draw(&scene, time), &format!("{from} to {to} at {time}"));
        }
        for (end, near) in [(0.0, 1e-6), (1.0, 1.0 - 1e-6)] {
            let [end, near] = [end, near].map(|time| draw(&scene, time).reduced(4));
            assert!(end.rms(&near) < 3.0, "{from} to {to} jumps by {}", end.rms(&near));
        }
    }
}

#[test]
fn grain_hardly_changes_from_frame_to_frame() {
    for name in ["swirl", "smoke", "rosette"] {
        let layer = format!("type: flame, flame: {name}, keyframes: [{{at: 1s, spin: 0.02}}]");
        let scene = on_black(200, &layer);
        let change = draw(&scene, 0.0).lit_rms(&draw(&scene, 1.0));
        assert!(change > 0.0 && change < 3.0, "{name} changes by {change} levels");
    }
}

#[test]
fn a_flame_is_see_through_where_it_is_faint() {
    let scene =
        load("{size: 64x64, background: transparent, layers: [{type: flame, flame: smoke}]}");
    let picture = draw(&scene, 0.0);
    assert_eq!(picture.at(0, 63)[3], 0);
    assert!(picture.count(|[.., alpha]| (20..235).contains(&alpha)) > 300);
}

#[test]
fn motion_blur_smears_a_flame_evenly() {
    let scene = |blur: f64| {
        load(&format!(
            "{{size: 120x40, fps: 2, duration: 1s, loop: false, background: black, motion_blur: {blur}, \
             layers: [{{type: flame, flame: [{{variations: {{square: 1}}}}], palette: [white], \
             box: [0.1, 0.3], position: [0.1, 0.5], keyframes: [{{at: 1s, position: [0.9, 0.5]}}]}}]}}"
        ))
    };
    let [sharp, smeared] = [0.0, 1.0].map(|blur| draw(&scene(blur), 0.5));
    // In the half second that the shutter is open, it moves 0.4 of 120 pixels.
    let longer = smeared.bounds_of(is_lit).width() - sharp.bounds_of(is_lit).width();
    assert!((longer - 48.0).abs() <= 4.0, "{longer}");
    assert!((45..75).all(|x| smeared.at(x, 20)[1].abs_diff(smeared.at(60, 20)[1]) < 25));
}

/// One map for each variation, with parameters that make it do something.
fn every_variation() -> String {
    let names = Variation::families().flat_map(|(_, names)| names);
    let map = |(index, name): (usize, &str)| {
        let variation = Variation::named(name).unwrap();
        let parameters = (1..).zip(variation.parameters());
        let parameters: String = parameters
            .map(|(place, (key, _))| {
                format!(", {}: {}", variation.key_of(key), 0.4 + 0.3 * f64::from(place))
            })
            .collect();
        format!(
            "{{scale: 0.5, rotate: {index}, translate: [0.2, 0.1], variations: {{{name}: {{weight: 0.6{parameters}}}}}}}"
        )
    };
    names.enumerate().map(map).collect::<Vec<_>>().join(", ")
}

#[test]
fn the_bytes_depend_on_no_thread_count_processor_or_shard() {
    let folder = Folder::with_scene(&format!(
        "{{size: 90x200, fps: 2, duration: 1s, loop: false, motion_blur: 0.5, layers: [\
         {{type: flame, flame: [{}], samples: 400000, keyframes: [{{at: 1s, spin: 40}}]}}, \
         {{type: flame, flame: pearls, samples: 3e6, adjust: {{ball: {{xaos: [2, 0, 1], opacity: 0.8}}}}}}, \
         {{type: flame, flame: smoke, pitch: 30, depth_blur: 0.2, \
           adjust: {{1: {{variations: {{mine: {{weight: 0.1, x: sin(y), y: r * random()}}}}}}}}}}]}}",
        every_variation()
    ));
    folder.run("render scene.yaml -o first/ --threads 1").succeeds();
    for (threads, level) in (2..).zip(simd::levels()) {
        for shard in ["2/2", "1/2"] {
            let arguments =
                format!("render scene.yaml -o {threads}/ --threads {threads} --shard {shard}");
            Run::of(folder.command(&arguments).env("FERNFALL_SIMD", level)).succeeds();
        }
        folder.assert_same_files("first", &threads.to_string());
    }
}

#[test]
fn resume_notices_a_changed_flame_file() {
    let folder = Folder::with_scene(
        "{size: 20x20, duration: 0.2s, layers: [{type: flame, flame: a.flame}]}",
    );
    let is_kept_with = |weight: u8| {
        folder.write("a.flame", format!(r#"<flame><xform weight="1" blur="{weight}"/><color index="0" rgb="9 9 9"/></flame>"#));
        folder.run("render scene.yaml -o frames/ --resume").succeeds().stderr.contains("kept")
    };
    assert_eq!([1, 1, 2].map(is_kept_with), [false, true, false]);
}
