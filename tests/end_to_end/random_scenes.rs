//! Valid scenes never panic, and cost in proportion to their canvas.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use render::{Clip, Export, Output, Quality, Renderer};
use scene::{Overrides, Scene, Source};

use crate::random_layers::{any_layer, color, words};

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, rng_seed: RngSeed::Fixed(1), max_shrink_iters: 200, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_valid_scene_renders(
        size in words(&["1x1", "1x70", "90x2", "33x47"]),
        looping in words(&["true", "false", "bounce"]),
        background in color(),
        layer in any_layer(),
    ) {
        let text = format!("{{size: {size}, fps: 3, duration: 1s, loop: {looping}, background: {background}, layers: [{layer}, {{type: ground}}]}}");
        match Scene::load(&Source::new("random", &text), &Overrides::default()) {
            Ok(scene) => {
                let (renderer, folder) = (Renderer::new(&scene, Quality::Draft), tempfile::tempdir().unwrap());
                let output = Output::new(&folder.path().join("out.gif")).unwrap();
                Export::default().run(&Clip::of_scene(&renderer), &output).unwrap();
                prop_assert_eq!(crate::picture::Gif::read(output.path()).frames[0].0.width, scene.size()[0] as usize);
            }
            // What only the numbers together can get wrong.
            Err(failure) => {
                let reasons = ["diverges", "64-bit precision", "every weight is 0", "different vertices", "enlarges"];
                prop_assert!(reasons.iter().any(|reason| failure.to_string().contains(reason)), "{failure}");
            }
        }
    }
}

#[cfg(target_os = "linux")]
proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), max_shrink_iters: 0, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn what_passes_the_check_renders_within_bounds(
        motion_blur in words(&["0", "0.5", "1"]),
        layer in crate::random_layers::steep_layer(),
    ) {
        renders_within_bounds(&motion_blur, &layer);
    }

    #[test]
    fn so_does_a_figure_in_space(layer in crate::random_layers::in_space()) {
        renders_within_bounds("0", &layer);
    }
}

#[cfg(target_os = "linux")]
fn renders_within_bounds(motion_blur: &str, layer: &str) {
    const MEGABYTES: u32 = 300;
    let folder = crate::faults::copy_of("scenes");
    let head = format!("size: 64x48, fps: 2, duration: 1s, motion_blur: {motion_blur}");
    folder.write("scene.yaml", format!("{{{head}, layers: [{layer}]}}"));
    let check = folder.run_within(MEGABYTES, "check scene.yaml");
    if check.status == Some(0) {
        folder.run_within(MEGABYTES, "render scene.yaml -o out.apng").succeeds();
    } else {
        let reasons = [
            "segments in view",
            "64-bit precision",
            "more to draw",
            "diverges",
            "no map",
            "cannot be zoomed",
            "every weight is 0",
        ];
        let is_fair = reasons.iter().any(|reason| check.stderr.contains(reason));
        assert!(check.status == Some(1) && is_fair, "{}", check.stderr);
    }
}
