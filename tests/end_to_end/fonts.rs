//! Choosing fonts: built in, from files of every kind, and from the machine.

use crate::font_files::{self, HALF_RED_AND_BLUE};
use crate::picture::Picture;
use crate::support::{Folder, draw, on_black};

/// Where `typst-assets` has these.
const SERIF: usize = 0;
const SERIF_BOLD: usize = 1;
const MONO: usize = 2;

fn file(place: usize) -> &'static [u8] {
    [::fonts::serif()[0], ::fonts::serif()[1], ::fonts::symbols()[0]][place]
}

fn is_lit(pixel: [u8; 4]) -> bool {
    pixel[..3].iter().any(|&channel| channel > 100)
}

fn text(keys: &str) -> Picture {
    draw(&on_black(300, &format!("type: text, size: 50, color: white, {keys}")), 0.0)
}

impl Folder {
    fn with_text(&self, keys: &str) -> &Self {
        let layer = format!("{{type: text, size: 50, color: white, {keys}}}");
        self.write(
            "scene.yaml",
            format!(
                "{{size: 300x300, duration: 2s, fps: 1, background: black, layers: [{layer}]}}"
            ),
        );
        self
    }

    fn text(&self, keys: &str) -> Picture {
        self.with_text(keys).run("render scene.yaml -o out.png").succeeds();
        Picture::read(&self.path("out.png"))
    }
}

#[test]
fn the_built_in_families_have_weights_and_italics() {
    for (font, weights) in
        [("serif", &[400, 600, 700][..]), ("sans", &[100, 250, 400, 430, 700, 900])]
    {
        let inks: Vec<_> = weights
            .iter()
            .map(|weight| text(&format!("text: Fern, font: {font}, weight: {weight}")).brightness())
            .collect();
        assert!(inks.is_sorted_by(|a, b| a < b), "{font}: {inks:?}");
        let width = |italic: bool| {
            text(&format!("text: l, font: {font}, italic: {italic}")).bounds_of(is_lit).width()
        };
        assert_ne!(width(true), width(false));
    }
    assert_eq!(text("text: Fern"), text("text: Fern, font: serif, weight: semibold, italic: true"));
    let keyed = on_black(
        300,
        "type: text, size: 50, color: white, text: Fern, font: sans, weight: thin, keyframes: [{at: 1s, weight: black}]",
    );
    assert_eq!(draw(&keyed, 0.5), text("text: Fern, font: sans, weight: 500"));
}

#[test]
fn an_anchor_puts_that_side_of_the_text_at_its_position() {
    let ink = |anchor: &str| {
        text(&format!(r#"text: "Hop\nEdgy", font: sans, anchor: {anchor}"#)).bounds_of(is_lit)
    };
    let (first, last) = (ink("top-left"), ink("bottom-right"));
    for edge in [first.x0, first.y0, last.x1, last.y1, ink("left").x0, ink("top").center().x] {
        assert!((edge - 150.0).abs() <= 5.0, "{edge}");
    }
}

#[test]
fn any_face_of_a_collection_and_a_web_font_can_be_used() {
    let folder = Folder::new();
    folder.write("all.ttc", font_files::collection(&[SERIF, MONO, SERIF_BOLD].map(file)));
    folder.write("mono.ttf", file(MONO));
    folder.write("mono.woff", font_files::woff(file(MONO)));
    let mono = folder.text("text: Fern, font: mono.ttf");
    for font in
        ["'all.ttc#2'", "'all.ttc#dejavu sans mono'", "{file: all.ttc, name: 2}", "mono.woff"]
    {
        assert_eq!(folder.text(&format!("text: Fern, font: {font}")), mono, "{font}");
    }
    assert_eq!(folder.text("text: Fern, font: all.ttc"), text("text: Fern, font: serif"));
    assert_eq!(
        folder.text("text: Fern, font: all.ttc, weight: bold"),
        text("text: Fern, font: serif, weight: bold")
    );
    assert_ne!(folder.text("text: Fern, font: mono.ttf, italic: true"), mono, "it is made to lean");

    folder
        .with_text("text: Fern, font: 'all.ttc#4'")
        .run("check scene.yaml")
        .fails(1, "DejaVu Sans Mono");
    folder.write("cut.woff", &font_files::woff(file(MONO))[..999]);
    folder
        .with_text("text: Fern, font: cut.woff")
        .run("check scene.yaml")
        .fails(1, "WOFF file is damaged");
}

#[test]
fn an_installed_family_is_found_by_name_and_is_mentioned() {
    let folder = Folder::new();
    folder.write("fonts/deep/any-name.ttf", file(MONO));
    folder.write("fonts/broken.ttf", "not a font");
    assert_eq!(
        folder.text("text: Fern, font: dejavu-sans mono"),
        folder.text("text: Fern, font: fonts/deep/any-name.ttf")
    );
    assert!(!folder.run("check scene.yaml").succeeds().stderr.contains("installed"));
    let said = folder
        .with_text("text: Fern, font: DejaVu Sans Mono")
        .run("check scene.yaml")
        .succeeds()
        .stderr;
    assert!(said.contains("another machine may lack: DejaVu Sans Mono"), "{said}");
    assert_eq!(folder.run("list --fonts").stdout, "DejaVu Sans Mono\n");
    folder
        .with_text("text: Fern, font: DejaVu Snas Mono")
        .run("check scene.yaml")
        .fails(1, "did you mean `DejaVu Sans Mono`?");
}

#[test]
fn a_color_glyph_fills_in_and_keeps_its_colors() {
    let folder = Folder::new();
    folder.with_text("text: A🎄").run("check scene.yaml").fails(1, "U+1F384");
    for font in [
        font_files::with_layered_tree(file(MONO), HALF_RED_AND_BLUE),
        font_files::with_png_tree(file(MONO)),
    ] {
        folder.write("fonts/emoji.ttf", font);
        let picture = folder.text("text: A🎄");
        let letter = picture.bounds_of(|pixel| pixel[1] > 200);
        let [red, blue] =
            [0, 2].map(|channel| picture.bounds_of(|pixel| pixel[channel] > 200 && pixel[1] < 60));
        assert!(letter.x1 <= red.x0 + 2.0 && red.y1 <= blue.y0 + 2.0, "red over blue, after the A");
        assert!(red.width() > 25.0 && blue.y1 > letter.y1 - 2.0 && red.y0 < letter.y0 + 2.0);
    }
}

#[test]
fn resuming_and_shards_notice_a_different_installed_font() {
    let folder = Folder::new();
    folder.write("fonts/emoji.ttf", font_files::with_layered_tree(file(MONO), HALF_RED_AND_BLUE));
    folder.with_text("text: 🎄").run("render scene.yaml -o frames/ --shard 1/2").succeeds();
    let again = folder.run("render scene.yaml -o frames/ --shard 1/2 --resume").succeeds();
    assert!(again.stderr.contains("1 kept"), "{}", again.stderr);

    folder.write("fonts/emoji.ttf", font_files::with_layered_tree(file(MONO), [[0, 255, 0]; 2]));
    folder.run("render scene.yaml -o other/ --shard 2/2").succeeds();
    let again = folder.run("render scene.yaml -o frames/ --shard 1/2 --resume");
    assert!(!again.stderr.contains("kept"), "{}", again.stderr);
    folder.write("fonts/emoji.ttf", font_files::with_layered_tree(file(MONO), HALF_RED_AND_BLUE));
    folder.run("render scene.yaml -o mixed/ --shard 1/2").succeeds();
    folder.write("mixed/0001.png", folder.read("other/0001.png"));
    folder.run("encode mixed/ -o out.gif").fails(1, "do not make one clip");
}
