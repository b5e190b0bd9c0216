//! Valid layers of every type, with each number now and then at an end of its range.

use ifs_core::System;
use proptest::prelude::*;
use proptest::sample::select;

pub(crate) type Yaml = BoxedStrategy<String>;

pub(crate) fn words(choices: &'static [&'static str]) -> Yaml {
    select(choices).prop_map(String::from).boxed()
}

fn constant(usual: std::ops::Range<f64>, extremes: &'static [f64]) -> Yaml {
    prop_oneof![3 => usual, 1 => select(extremes)].prop_map(|number| format!("{number:e}")).boxed()
}

/// Now and then a formula.
fn number(usual: std::ops::Range<f64>, extremes: &'static [f64]) -> Yaml {
    let share = select(&["u", "abs(wave(1))", "abs(noise(2, i))", "random()"][..]);
    let formula = (usual.clone(), usual.clone(), share)
        .prop_map(|(from, to, share)| format!("mix({from}, {to}, {share})"));
    prop_oneof![9 => constant(usual, extremes), 1 => formula].boxed()
}

fn list(item: Yaml, lengths: std::ops::RangeInclusive<usize>) -> Yaml {
    prop::collection::vec(item, lengths).prop_map(|items| format!("[{}]", items.join(", "))).boxed()
}

/// Some of these keys, each followed by a comma.
fn some(keys: Vec<(&'static str, Yaml)>) -> Yaml {
    let entry = |(key, value): (&'static str, Yaml)| {
        prop::option::weighted(0.35, value.prop_map(move |value| format!("{key}: {value}, ")))
    };
    keys.into_iter()
        .map(entry)
        .collect::<Vec<_>>()
        .prop_map(|entries| entries.into_iter().flatten().collect())
        .boxed()
}

pub(crate) fn color() -> Yaml {
    words(&["red", "white", "transparent", "'#12345680'"])
}

fn system() -> Yaml {
    let map = (
        list(number(-0.6..0.6, &[0.0, 1.0, -0.999_999, 1e-300]), 4..=4),
        list(number(-2.0..2.0, &[0.0, 1e15, 1e-200]), 2..=2),
        number(0.1..1.0, &[0.0, 1e-12, 1e9]),
    );
    let map = map.prop_map(|(linear, shift, weight)| {
        format!("{}, {}, {weight}]", linear.trim_end_matches(']'), shift.trim_matches(['[', ']']))
    });
    prop_oneof![
        select(System::preset_names().collect::<Vec<_>>()).prop_map(String::from),
        list(map.boxed(), 1..=4)
    ]
    .boxed()
}

pub(crate) fn in_space() -> Yaml {
    let map = (
        list(number(-0.45..0.45, &[0.0, 1.0, -0.999_999, 1e-300]), 9..=9),
        list(number(-2.0..2.0, &[0.0, 1e15, 1e-200]), 3..=3),
    );
    let map = map.prop_map(|(matrix, shift)| format!("{{matrix: {matrix}, translate: {shift}}}"));
    let presets =
        select(ifs3d_core::System::preset_names().collect::<Vec<_>>()).prop_map(String::from);
    let keyed = vec![
        ("system", prop_oneof![presets, list(map.boxed(), 1..=4), system()].boxed()),
        ("yaw", number(0.0..360.0, &[0.0, 1e9])),
        ("pitch", number(-90.0..90.0, &[90.0, -90.0, 180.0])),
        ("perspective", number(0.0..1.0, &[0.0, 1.0])),
        (
            "light",
            words(&["{yaw: 180, pitch: 0}", "{pitch: 90, ambient: 1}", "{color: transparent}"]),
        ),
        ("color", color()),
        ("snow_cover", number(0.0..1.0, &[0.0, 1.0])),
        ("ornaments", words(&["true", "0", "{count: 3, size: 2000}"])),
        ("lights", words(&["true", "0", "{size: 0}", "{count: 3, size: 2000}"])),
        ("garland", words(&["true", "{turns: 30}", "{width: 500}"])),
        ("star", words(&["true", "false"])),
        ("only", words(&["1", "all", "[]"])),
    ];
    layer("ifs3d", vec![("fit", words(&["contain", "stretch"]))], [keyed, placement()].concat())
}

fn placement() -> Vec<(&'static str, Yaml)> {
    vec![
        ("position", list(number(0.0..1.0, &[-50.0, 50.0]), 2..=2)),
        ("box", list(number(0.2..1.5, &[0.0, 1e-9, 50.0]), 2..=2)),
        ("rotation", number(-360.0..360.0, &[90.0, 1e9])),
        ("zoom", number(0.5..20.0, &[1e-9, 1e9])),
        ("focus", list(number(-1.0..1.0, &[0.0, 1e3]), 2..=2)),
        ("view", words(&["auto", "[-1, -1, 1, 1]", "[0, 0, 1e-6, 1e6]"])),
    ]
}

/// A layer with keys that are fixed, and keys that two keyframes change too.
fn layer(
    kind: &'static str,
    fixed: Vec<(&'static str, Yaml)>,
    keyed: Vec<(&'static str, Yaml)>,
) -> Yaml {
    let shared = vec![
        ("opacity", number(0.5..1.0, &[0.0, 1.0])),
        ("blur", number(0.0..3.0, &[0.0, 1e-9, 2000.0])),
        ("glow", words(&["true", "red", "{radius: 0}", "{radius: 2000, strength: 100}"])),
    ];
    let keyed = some([keyed, shared].concat());
    let shared = vec![
        ("blend", words(&["add", "screen", "multiply"])),
        ("from", words(&["0", "0.3 * i", "0.1, fade: 9s"])),
        (
            "repeat",
            words(&[
                "0",
                "{count: 2, scale: 0}",
                "{count: 2, rotate: 99, delay: 0.4}",
                "{count: 2 * u, scale: [-30, 1e-9]}",
            ]),
        ),
    ];
    let fixed = [fixed, shared].concat();
    let ease = words(&["linear", "step", "in-back", "out-elastic", "[0, -10, 1, 10]"]);
    (some(fixed), keyed.clone(), keyed.clone(), keyed, ease)
        .prop_map(move |(fixed, own, middle, end, ease)| {
            format!(
                "{{type: {kind}, {fixed}{own}keyframes: [{{{middle}at: 45%, ease: {ease}}}, \
                 {{{end}at: 100%}}]}}"
            )
        })
        .boxed()
}

/// A layer, perhaps in groups that have masks.
pub(crate) fn any_layer() -> Yaml {
    let group = |inside: Yaml| {
        let keyed = vec![
            ("scale", list(number(-2.0..2.0, &[0.0, 1e-12, 500.0]), 2..=2)),
            ("about", list(number(0.0..1.0, &[-50.0, 50.0]), 2..=2)),
            placement().remove(0),
            placement().remove(2),
        ];
        (list(inside.clone(), 1..=2), layer("group", vec![("mask", inside)], keyed))
            .prop_map(|(layers, group)| group.replacen('{', &format!("{{layers: {layers}, "), 1))
    };
    any_leaf().prop_recursive(2, 3, 2, group).boxed()
}

fn any_leaf() -> Yaml {
    let fit = ("fit", words(&["contain", "stretch"]));
    let shape = prop_oneof![
        words(&["triangle", "segment", "box", "{sides: 50}"]),
        list(list(constant(-1.0..1.0, &[0.0, 1e15, 1e-200]), 2..=2), 3..=5)
    ]
    .boxed();
    let ifs_fixed = vec![
        fit.clone(),
        ("style", words(&["density", "dots", "iterate"])),
        ("start", words(&["box", "cloud", "attractor", "segment"])),
        ("tone", words(&["log", "flat", "linear"])),
        ("stand_on", words(&["ground"])),
        ("pairing", words(&["nearest", "index"])),
        (
            "color",
            words(&[
                "red",
                "{by: map}",
                "{by: address, colors: [red, transparent]}",
                "{by: height}",
                "{by: density}",
            ]),
        ),
    ];
    let ifs_keyed = vec![
        ("system", system()),
        ("adjust", words(&["{1: {weight: 0}}", "{1: {scale: 0}}", "{1: {rotate: 900}}"])),
        ("exposure", number(0.1..3.0, &[0.0, 1e30])),
        ("foliage", words(&["0", "1"])),
        ("points", words(&["0", "1", "500"])),
        ("dot_size", number(0.5..3.0, &[0.0, 500.0])),
        ("depth", number(0.0..4.0, &[0.0, 30.0])),
        ("ornaments", words(&["0", "5", "{size: 2000}", "{size: 0}"])),
        ("lights", words(&["0", "30", "{size: 0}"])),
        ("star", words(&["true", "{size: 0}", "{size: 2000}"])),
        ("snow_cover", number(0.0..1.0, &[1e-9, 1.0])),
        ("garland", words(&["true", "{turns: 0.5, width: 500}", "{width: 0}", "{draw: 1e-9}"])),
        ("guides", words(&["true", "{size: 1}", "{size: 500}"])),
        ("only", words(&["all", "1", "[]"])),
    ];
    let koch_keyed = vec![
        ("depth", number(0.0..5.0, &[0.0, 1e300])),
        ("fill", color()),
        ("stroke", color()),
        ("stroke_width", number(0.0..4.0, &[0.0, 1000.0])),
        ("draw", number(0.0..1.0, &[0.0, 1e-300, 1.0])),
    ];
    let outline = words(&[
        "circle",
        "rectangle",
        "star",
        "{svg: 'M0 0a1 9 5 1 0 3 3zm9 9h1'}",
        "{path: [[0, 0], [0, 0]]}",
    ]);
    let shape_keyed = vec![
        ("shape", prop_oneof![shape.clone(), outline].boxed()),
        ("dash", list(number(0.0..9.0, &[0.0, 1e-9, 1e5]), 2..=2)),
        ("corner_radius", number(0.0..9.0, &[0.0, 20_000.0])),
        (
            "fill",
            words(&[
                "red",
                "{gradient: [red, none], angle: 33}",
                "{gradient: [red, blue], radial: true}",
            ]),
        ),
    ];
    let shape_keyed = [&shape_keyed, &koch_keyed[2..], &placement()].concat();
    let image_fixed =
        vec![("fit", words(&["cover", "stretch"])), ("corner_radius", words(&["3", "9000"]))];
    let shape_fixed = vec![fit.clone(), ("arrow", words(&["true", "both"]))];
    let koch_fixed = vec![
        fit,
        ("shape", shape),
        ("axes", words(&["true"])),
        ("direction", words(&["outward", "inward"])),
        ("generator", words(&["bump", "quadratic", "[[0, 0], [0.9, 0.1], [1, 0]]"])),
    ];
    let snow = vec![
        ("count", words(&["0", "1", "300"])),
        ("size", words(&["0", "[0, 4000]", "[1, 9]"])),
        ("speed", number(0.0..200.0, &[0.0, 1e-12, 1e5])),
        ("wind", number(-99.0..99.0, &[-1e5, 1e5])),
        ("sway", number(0.0..20.0, &[0.0, 4000.0])),
        ("spin", number(-99.0..99.0, &[0.0, 1e5])),
        ("depth", number(0.0..4.0, &[0.0, 1e300])),
    ];
    let text = vec![
        ("size", number(5.0..40.0, &[0.0, 20_000.0])),
        ("draw", number(0.0..1.0, &[0.0, 1.0])),
        ("weight", number(100.0..900.0, &[1.0, 1000.0])),
        placement().remove(0),
        placement().remove(2),
    ];
    prop_oneof![
        4 => layer("ifs", ifs_fixed, [ifs_keyed, placement()].concat()),
        2 => layer("koch", koch_fixed, [koch_keyed, placement()].concat()),
        2 => layer("shape", shape_fixed, shape_keyed),
        1 => layer("image", image_fixed, placement()[..3].to_vec())
            .prop_map(|layer| layer.replacen('{', "{file: scenes/photo-card.png, ", 1)),
        1 => layer("sky", vec![], vec![
            ("stars", words(&["0", "{size: 200}", "{size: 0}", "{height: 0}"])),
            ("moon", words(&["true", "{size: 0}", "{size: 20000, phase: -7.3}"])),
        ]),
        1 => layer("snow", vec![], snow),
        1 => layer("text", vec![("text", words(&["Hi", "' '", r#""a\n\nb""#]))], text),
        1 => layer("ground", vec![], vec![("height", number(0.0..1.0, &[0.0, 1.0])), ("color", color())]),
    ]
    .boxed()
}

/// A layer whose cost could grow with a power of its `depth` or its `zoom`. It may name any file
/// of `tests/faults/scenes`.
pub(crate) fn steep_layer() -> Yaml {
    // At a whole frame the wave is 0, so this is deep only in between.
    let depth = |usual| {
        prop_oneof![3 => number(usual, &[0.0, 30.0]), 1 => words(&["2 + 28 * abs(wave(1))"])]
            .boxed()
    };
    let zoom = || ("zoom", words(&["1", "3", "300", "1e6", "1 + 1e4 * abs(wave(1))"]));
    let picture = || {
        let file = words(&["one-pixel.png", "photo.png", "small.pifs"]);
        let start = ("start", words(&["noise", "photo.png", "one-pixel.png"]));
        let keyed = [&[("depth", depth(0.0..9.0)), zoom()], &placement()[..3]].concat();
        (file, layer("image", vec![start], keyed)).prop_map(|(file, layer)| {
            layer.replacen('{', &format!("{{file: {file}, style: fractal, "), 1)
        })
    };
    let lsystem = layer(
        "lsystem",
        vec![(
            "system",
            select(lsystem_core::System::preset_names().collect::<Vec<_>>())
                .prop_map(String::from)
                .boxed(),
        )],
        vec![
            ("depth", depth(0.0..6.0)),
            ("angle", number(0.0..180.0, &[0.0, 180.0])),
            ("fill", color()),
            ("stroke_width", number(0.5..4.0, &[0.0, 1000.0])),
            zoom(),
        ],
    );
    let flame = layer("flame", vec![], vec![("spin", number(0.0..360.0, &[1e9])), zoom()]);
    let koch = layer("koch", vec![], vec![("depth", depth(0.0..6.0)), zoom()]);
    prop_oneof![3 => picture(), 3 => lsystem, 1 => flame, 1 => koch].boxed()
}
