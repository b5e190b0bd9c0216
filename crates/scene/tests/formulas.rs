//! Formulas give what arithmetic says, as seen in a frame.

use std::f64::consts::{E, PI, TAU};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use scene::frame::{Element, Item};
use scene::{Failure, Overrides, Scene, Source};

/// Four seconds of a layer whose `dash_offset`, which takes nearly any number, is the formula.
fn scene_with(formula: &str, top: &str, keys: &str) -> Result<Scene, Failure> {
    let text = format!(
        "{{duration: 4s, {top} layers: [{{type: shape, dash: 5, {keys} dash_offset: {formula}}}]}}"
    );
    Scene::load(&Source::new("test", &text), &Overrides::default())
}

fn offset_of(item: &Item) -> f64 {
    match &item.element {
        Element::Group(group) => offset_of(&group.items[0]),
        Element::Path(path) => path.stroke.as_ref().unwrap().dash_offset,
        other => panic!("{other:?}"),
    }
}

/// The formula's value in each copy.
fn values(scene: &Scene, time: f64) -> Vec<f64> {
    scene.frame(time).items.iter().map(offset_of).collect()
}

fn value(formula: &str, time: f64) -> f64 {
    values(&scene_with(formula, "", "").unwrap(), time)[0]
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-9 * expected.abs().max(1.0), "{found}, not {expected}");
}

#[test]
fn operators_and_functions_have_their_textbook_values() {
    for (formula, expected) in [
        ("1 + 2 * 3", 7.0),
        ("8 / 4 / 2", 1.0),
        ("7 - 2 - 1", 4.0),
        ("-2^2", -4.0),
        ("2^3^2", 512.0),
        ("2^-1 * 4", 2.0),
        ("2 ** 3", 8.0),
        ("√3/6", 3f64.sqrt() / 6.0),
        ("−sqrt(16) × ½", -2.0),
        ("50% * 1e3 + 1_000", 1500.0),
        ("sin(pi / 6) + cos(rad(60)) + tan(π / 4)", 2.0),
        ("deg(atan2(1, -1)) + deg(asin(1) + acos(0) + atan(1))", 360.0),
        ("abs(-3) + min(4, 2, 9) + max(1, 5)", 10.0),
        ("clamp(7, 0, 5) + mix(10, 20, 0.25)", 17.5),
        ("floor(-1.5) + ceil(1.2) + round(2.5) + floor(0.58 * 100)", 61.0),
        ("mod(-1, 3) + smoothstep(0, 4, 1)", 2.15625),
        ("exp(1) * log(exp(2))", 2.0 * E),
        ("t + 10 * u + i", 1.0 + 2.5),
        ("(1 < 2) + 2 * (2 <= 2) + 4 * (1 > 2) + 8 * (3 >= 4) + 16 * (1 != 1)", 3.0),
        ("0.1 + 0.2 == 0.3", 1.0),
        ("if(t > 2, log(t - 2), 5) + if(1, if(0, 1/0, 2), 1/0)", 7.0),
        ("aspect", 1.0),
        ("wave(1)", 1.0),
        ("wave(0.5, 0.125)", 1.0),
        ("wave(3, 0.1)", (TAU * 0.85).sin()),
        ("PI * T", PI),
    ] {
        assert_near(value(formula, 1.0), expected);
    }
}

#[test]
fn variables_follow_their_keyframes_and_one_another() {
    let top = "vars: {half: n / 2, n: 10, sway: 0}, \
               keyframes: [{at: 100%, vars: {n: 50}, ease: in-quad}, {at: 2s, vars: {sway: t}}],";
    let scene = scene_with("half + sway", top, "").unwrap();
    assert_near(values(&scene, 1.0)[0], (10.0 + 40.0 / 16.0) / 2.0 + 0.5);
    assert_near(values(&scene, 4.0)[0], 25.0 + 4.0);
}

#[test]
fn a_long_chain_of_variables_is_worked_out_once() {
    let chain: String = (1..200).map(|n| format!("v{n}: (v{0} + v{0}) / 2, ", n - 1)).collect();
    let scene = scene_with("v199", &format!("vars: {{{chain} v0: t}},"), "").unwrap();
    assert_near(values(&scene, 3.0)[0], 3.0);
}

#[test]
fn keyframes_blend_formulas_as_they_are_at_that_time() {
    let scene = scene_with("t", "", "keyframes: [{at: 2s, dash_offset: 100 * t}],").unwrap();
    assert_near(values(&scene, 1.0)[0], (1.0 + 100.0) / 2.0);
    assert_near(values(&scene, 3.0)[0], 300.0);
}

#[test]
fn copies_know_their_index_and_run_late() {
    let keys = "repeat: {count: 3, delay: 0.75s},";
    assert_eq!(values(&scene_with("100 * i + t", "", keys).unwrap(), 1.0), [1.0, 100.25, 203.5]);
    let once = scene_with("t", "loop: false,", keys).unwrap();
    assert_eq!(values(&once, 1.0), [1.0, 0.25, 0.0]);
}

#[test]
fn a_layers_variables_keep_its_index_inside_other_repeats() {
    let text = "{vars: {n: 5, row: 9}, layers: [{type: group, repeat: 2, vars: {row: i, n: 2 * n}, layers: \
                [{type: shape, dash: 5, repeat: 3, vars: {cell: n * row + i}, dash_offset: cell}]}]}";
    let frame = Scene::load(&Source::new("test", text), &Overrides::default()).unwrap().frame(0.0);
    let inside = |item: &Item| match &item.element {
        Element::Group(group) => group.items.clone(),
        other => panic!("{other:?}"),
    };
    let cells = frame.items.iter().flat_map(|copy| inside(&inside(copy)[0]));
    assert_eq!(
        cells.map(|cell| offset_of(&cell)).collect::<Vec<_>>(),
        [0.0, 1.0, 2.0, 10.0, 11.0, 12.0]
    );
}

#[test]
fn a_copys_keyframes_may_be_timed_by_its_variables() {
    let keys = "repeat: 2, vars: {arrival: 1 + i}, keyframes: [{at: arrival, dash_offset: 8}],";
    assert_eq!(values(&scene_with("0", "", keys).unwrap(), 0.5), [4.0, 2.0]);
}

#[test]
fn random_is_even_and_set_by_the_seed_its_argument_and_the_copy() {
    let draws = |formula, top, keys: &str| {
        values(&scene_with(formula, top, &format!("repeat: 2000, {keys}")).unwrap(), 0.0)
    };
    let usual = draws("random()", "", "");
    for tenth in 0..10 {
        let count = usual.iter().filter(|value| (**value * 10.0) as usize == tenth).count();
        assert!((150..250).contains(&count), "{count} in tenth {tenth}");
    }
    assert_eq!(usual, draws("random(0)", "", ""));
    assert_ne!(usual, draws("random(1)", "", ""));
    assert_ne!(usual, draws("random()", "seed: 1,", ""));
    assert_eq!(draws("random()", "seed: 1,", "seed: 5,"), draws("random()", "", "seed: 5,"));
}

#[test]
fn noise_is_smooth_fills_its_range_and_has_no_seam() {
    for cycles in [1.0, 2.5, 12.0] {
        let scene = scene_with(&format!("noise({cycles}, i)"), "", "repeat: 20,").unwrap();
        assert_eq!(scene.warnings().len(), 0);
        let steps: Vec<_> = (0..=400).map(|step| values(&scene, f64::from(step) / 100.0)).collect();
        assert_eq!(steps[0], steps[400]);
        let all = || steps.iter().flatten().copied();
        assert!(all().all(|value| value.abs() <= 1.0));
        assert!(all().any(|value| value > 0.7) && all().any(|value| value < -0.7));
        // Round the seam too, its curvature is no more than that of a wave twice as fast.
        let most = (2.0 * TAU * cycles / 400.0).powi(2);
        for (step, copy) in (0..400).flat_map(|step| (0..20).map(move |copy| (step, copy))) {
            let [a, b, c] = [0, 1, 2].map(|ahead| steps[(step + ahead) % 400][copy]);
            assert!((a - 2.0 * b + c).abs() < most, "{cycles} cycles, step {step}");
        }
    }
}

#[test]
fn a_formula_is_only_checked_while_it_matters() {
    assert!(scene_with("1 / (t - 1)", "", "").is_err());
    assert!(scene_with("1 / (t - 1)", "", "from: 2s,").is_ok());
    assert!(scene_with("sqrt(2 - t)", "", "").is_err());
    assert!(scene_with("sqrt(2 - t)", "", "keyframes: [{at: 2s, dash_offset: 0}],").is_ok());
}

#[test]
fn a_mistake_that_falls_between_frames_takes_the_frame_before() {
    assert_near(value("1 / (t - 1.01)", 1.01), -100.0);
}

/// A formula's text, how tightly its outermost operator holds, and its value.
type Expression = (String, u8, f64);

/// Written with only the brackets that it needs.
fn expression() -> impl Strategy<Value = Expression> {
    let number = (1..50).prop_map(|tenths| f64::from(tenths) / 10.0);
    number.prop_map(|number| (number.to_string(), 5, number)).prop_recursive(5, 24, 2, |inner| {
        (inner.clone(), inner, 0..7).prop_map(|(left, right, operator)| {
            let within = |(text, own, _): &Expression, least: u8| {
                if *own < least { format!("({text})") } else { text.clone() }
            };
            let infix = |sign: &str, own: u8, least: [u8; 2], value: f64| {
                let text =
                    format!("{} {sign} {}", within(&left, least[0]), within(&right, least[1]));
                (text, own, value)
            };
            let (a, b) = (left.2, right.2);
            match operator {
                0 => infix("+", 1, [1, 2], a + b),
                1 => infix("-", 1, [1, 2], a - b),
                2 => infix("*", 2, [2, 3], a * b),
                3 if b.abs() > 0.05 => infix("/", 2, [2, 3], a / b),
                4 if a > 0.05 && a < 9.0 && b.abs() < 3.0 => infix("^", 4, [5, 3], a.powf(b)),
                5 => (format!("-{}", within(&left, 4)), 3, -a),
                _ => (format!("max({}, {})", left.0, right.0), 5, a.max(b)),
            }
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_formula_is_its_tree((text, _, expected) in expression()) {
        prop_assume!(expected.abs() < 1e9);
        assert_near(value(&text, 0.0), expected);
    }

    #[test]
    fn any_text_gives_a_number_or_an_error_in_its_place(text in "[-+*/^()0-9.,etui √%]{1,12}|(wave|min|log)\\([0-9t,)-]{0,6}") {
        match scene_with(&format!("'{text}'"), "", "") {
            Ok(scene) => prop_assert!(values(&scene, 1.3)[0].is_finite()),
            Err(failure) => prop_assert!(failure.diagnostics.iter().all(|error| error.place.is_some())),
        }
    }
}

#[test]
fn a_variable_may_be_a_time_and_outranks_a_newer_name() {
    for (formula, top, expected) in [
        ("a + b", "vars: {a: 2s, b: 250ms},", 2.25),
        ("aspect", "size: 300x200,", 1.5),
        ("aspect + beat + sound", "vars: {aspect: 3, beat: 4, sound: 5},", 12.0),
    ] {
        assert_near(values(&scene_with(formula, top, "").unwrap(), 0.0)[0], expected);
    }
    for (formula, top, words) in [
        ("1 < t < 2", "", "cannot be chained"),
        ("2 * name", "vars: {name: {text: '7'}},", "holds words"),
        ("beat()", "", "there is no sound"),
    ] {
        assert!(scene_with(formula, top, "").unwrap_err().to_string().contains(words), "{formula}");
    }
}
