//! Scenes as people write and save them, and what is said about their mistakes.

use std::path::Path;

use crate::support::{Folder, Run, assert_snapshot, load, project_files};

/// Each `tests/messages/NAME.yaml` must give `NAME.txt`. A first line `# args: …` adds arguments.
#[test]
fn mistakes_give_their_messages() {
    for path in project_files("tests/messages", "yaml") {
        let text = std::fs::read_to_string(&path).unwrap();
        let arguments =
            text.lines().next().and_then(|line| line.strip_prefix("# args:")).unwrap_or_default();
        let folder = Folder::with_scene(&text);
        let check = folder.run(&format!("check scene.yaml {arguments}"));
        assert_eq!(check.status, Some(check.stderr.contains("error: ").into()));
        assert_snapshot(&path.with_extension("txt"), &check.stderr);
        if check.status == Some(1) {
            assert_eq!(folder.run(&format!("render scene.yaml {arguments}")).stderr, check.stderr);
        }
    }
}

#[test]
fn nesting_and_formulas_past_their_limits_are_refused() {
    let nested = |open: &str, inside: &str, close: &str, times: usize| {
        format!("{}{inside}{}", open.repeat(times), close.repeat(times))
    };
    let rotation = |formula: String| format!("layers: [{{type: koch, rotation: {formula}}}]");
    let long = format!("{}1", "1+".repeat(400));
    let chain: String = (1..250).map(|n| format!("v{n}: v{} + {long}, ", n - 1)).collect();
    for (text, saying) in [
        (
            format!("layers: [{}]", nested("{type: group, layers: [", "{type: koch}", "]}", 13)),
            "limit of 12",
        ),
        (
            format!("layers: [{}]", nested("{type: koch, mask: ", "{type: koch}", "}", 13)),
            "limit of 12",
        ),
        (
            format!("layers: [{}]", "{type: ifs, rotation: i, repeat: 6000}, ".repeat(2)),
            "12000 layers",
        ),
        (rotation(nested("(", "1", ")", 100)), "limit of 64"),
        (rotation(nested("-", "1", "", 100)), "limit of 64"),
        (rotation(nested("1+", "1", "", 100_000)), "limit of 1000 characters"),
        (
            format!(
                "{{vars: {{{chain} v0: 1}}, layers: [{{type: shape, rotation: v249 + i, repeat: 9999}}]}}"
            ),
            "steps for each frame",
        ),
    ] {
        Folder::with_scene(&text).run("check scene.yaml").fails(1, saying);
    }
}

#[test]
fn encodings_and_line_ends_give_the_same_picture() {
    let text =
        "size: 120x60\nlayers:\n  - type: text\n    text: |\n      Frohe Grüße €\n      déjà…\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let marked = format!("\u{feff}{text}");
    let windows = text
        .replace('\n', "\r\n")
        .chars()
        .map(|c| match c {
            '€' => 0x80,
            '…' => 0x85,
            _ => c as u8,
        })
        .collect();
    let folder = Folder::with_scene(text);
    folder.run("render scene.yaml -o plain.png").succeeds();
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        text.replace('\n', "\r").into_bytes(),
        text.replace("  ", "\u{a0}\u{a0}")
            .replace("\u{a0}\u{a0}\u{a0}\u{a0}\u{a0}\u{a0}", "      ")
            .into_bytes(),
        text.replace(": ", ":\u{a0}").into_bytes(),
        [b"# caf\xe9\n", text.as_bytes()].concat(),
        windows,
    ] {
        folder.write("scene.yaml", bytes);
        folder.run("render scene.yaml -o other.png").succeeds();
        assert!(folder.read("other.png") == folder.read("plain.png"));
    }
}

#[test]
fn other_spellings_give_the_same_frames() {
    let plain = load(
        "
size: [200, 100]
duration: 2
layers:
  - {type: ifs, system: barnsley-fern, style: dots, points: 100000, color: forestgreen, opacity: \
         0.5, star: true, lights: false}
  - {type: koch, depth: 2, stroke_width: 3, keyframes: [{at: 0.5, depth: 0.25}, {at: 2, depth: 2, \
         ease: in-out-sine}]}
  - {type: snow, count: 1000}",
    );
    let other = load(
        r#"
x-shared: &shared {Type: KOCH, depth: 9, stroke-width: 3px}
Size: 200 x 100
duration: 2000ms
loop: yes
layers:
  - {type: ifs, system: Barnsley_Fern, style: Dots, points: 1e5, colour: ForestGreen, opacity: .5, star: yes, lights: no}
  - {<<: *shared, depth: "2", keyframes: [{at: 100%, depth: 2, ease: In_Out_Sine}, {at: 1/2, depth: 1/4}]}
  - {type: snow, count: 1_000}"#,
    );
    assert!([0.0, 0.3, 1.1].into_iter().all(|time| plain.frame(time) == other.frame(time)));
}

#[test]
fn each_property_follows_only_its_own_keyframes() {
    let scene = load(
        "{duration: 4, loop: false, layers: [{type: koch, depth: 1, keyframes: [{at: 1, opacity: \
         0.5}, {at: 2, depth: 3}, {at: 3, opacity: 1, ease: out-back}]}]}",
    );
    let at = |time| match scene.frame(time).items.remove(0) {
        scene::frame::Item { opacity, element: scene::frame::Element::Koch(koch), .. } => {
            (opacity, koch.depth)
        }
        other => panic!("{other:?}"),
    };
    // At 2.5 the ease has overshot, and the opacity is held at its limit.
    assert_eq!(
        [0.0, 0.5, 1.0, 2.5, 4.0].map(at),
        [(1.0, 1.0), (0.75, 1.5), (0.5, 2.0), (1.0, 3.0), (1.0, 3.0)]
    );
}

#[test]
fn frames_show_the_times_that_the_loop_asks_for() {
    let times = |looping| {
        let timeline = load(&format!("{{fps: 2, duration: 1.6s, loop: {looping}}}")).timeline();
        (0..timeline.frame_count()).map(|frame| timeline.time_of(frame)).collect::<Vec<_>>()
    };
    assert_eq!(times("true"), [0.0, 0.5, 1.0]);
    assert_eq!(times("false"), [0.0, 0.5, 1.0, 1.6]);
    assert_eq!(times("bounce"), [0.0, 0.5, 1.0, 1.6, 1.0, 0.5]);
}

#[test]
fn a_loop_that_evidently_joins_gets_no_warning() {
    for layer in [
        "type: text, text: a, keyframes: [{at: 100%, rotation: -720}]",
        "type: koch, keyframes: [{at: 100%, rotation: 60}]",
        "type: koch, focus: [0, 1], depth: 99, zoom: 9, keyframes: [{at: 100%, zoom: 81}]",
        "type: ifs, system: [{scale: 0.5}, {scale: 0.5, translate: [1, 0]}], keyframes: [{at: \
         100%, adjust: {1: {rotate: 360}}}]",
        "type: ifs, keyframes: [{at: 50%, adjust: {frond: {b: 0}}}, {at: 100%, adjust: {frond: \
         {b: 0.04}}}]",
    ] {
        assert_eq!(
            load(&format!("{{duration: 2, layers: [{{{layer}}}]}}")).warnings().len(),
            0,
            "{layer}"
        );
    }
}

#[test]
fn files_are_found_beside_the_scene_and_a_font_of_ones_own_is_used() {
    let folder = Folder::new();
    folder.write("card/data/maps.csv", "a;b;c;d;e;f\n0,5;0;0;0,5;0;0\n0,5;0;0;0,5;1;1");
    folder.write("card/own.otf", ::fonts::serif()[0]);
    folder.write("card/scene.yaml", r"{size: 80x80, layers: [{type: ifs, system: {file: data\maps.csv}}, {type: text, text: Hi, font: own.otf}]}");
    folder.run("render card/scene.yaml -o own.png").succeeds();
    folder.run("render card/scene.yaml -o usual.png --set text.font=built-in").succeeds();
    assert!(folder.read("own.png") != folder.read("usual.png"));
    folder.run("check card/scene.yaml --set text.font=scene.yaml").fails(1, "not a font");
}

#[test]
fn real_use_is_within_the_limits() {
    let maps: Vec<_> = (0..1000)
        .map(|index| format!("[0.03, 0, 0, 0.03, {}, {}]", index % 32, index / 32))
        .collect();
    let scene = load(&format!(
        "{{size: 7680x4320, fps: 60, duration: 1h, layers: [{{type: snow, count: 100_000}}, \
         {{type: ifs, system: [{}]}}]}}",
        maps.join(", ")
    ));
    assert_eq!((scene.timeline().frame_count(), scene.frame(1800.0).items.len()), (216_000, 2));
}

#[test]
fn input_past_a_limit_is_refused() {
    let bomb: String = (1..12)
        .map(|level| format!("x-{level}: &a{level} [{}]\n", format!("*a{}, ", level - 1).repeat(9)))
        .collect();
    let folder = Folder::new();
    for (text, saying) in [
        ("# padding\n".repeat(300_000), "larger than the limit of 2 MiB"),
        (format!("x-: {}", "[".repeat(50_000)), "nested deeper"),
        (format!("x-: {}", "[\"]\", ".repeat(50_000)), "nested deeper"),
        (format!("x-:\n{}1", "- ".repeat(50_000)), "nested deeper"),
        (format!("x-: [{}]", "?,".repeat(300_000)), "limit of 200000 values"),
        ("x-: &self [*self]".into(), "inside the value that it repeats"),
        (format!("x-0: &a0 [1]\n{bomb}"), "aliases expanded"),
        ("size: [20000, 10]".into(), "limit of 16384"),
        ("size: 16000x16000".into(), "limit of 67108864 pixels"),
        ("duration: 100h".into(), "limit of 1000000"),
        (format!("layers: [{}]", "{type: ground}, ".repeat(300)), "limit of 256"),
        (
            format!("layers: [{{type: ifs, system: [{}]}}]", "[0, 0, 0, 0, 0, 0], ".repeat(6000)),
            "limit of 5000",
        ),
        ("layers: [{type: snow, count: 1e9}]".into(), "limit of 500000"),
        ("layers: [{type: ifs, samples: 1e15}]".into(), "limit of 10000000000"),
        ("layers: [{type: ifs, system: {file: .}}]".into(), "is a folder"),
        ("layers: [{type: text, font: .}]".into(), "is a folder"),
    ] {
        folder.write("scene.yaml", text);
        assert!(folder.run("render scene.yaml").fails(1, saying).stderr.len() < 2000);
    }
}

#[test]
#[cfg(unix)]
fn an_endless_device_is_refused() {
    for layer in ["type: ifs, system: {file: /dev/zero}", "type: text, font: /dev/zero"] {
        Folder::with_scene(&format!("layers: [{{{layer}}}]"))
            .run("check scene.yaml")
            .fails(1, "a device or a pipe");
    }
    let zeros = std::fs::File::open(Path::new("/dev/zero")).unwrap();
    Run::of(Folder::new().command("check -").stdin(zeros)).fails(1, "larger than the limit");
}
