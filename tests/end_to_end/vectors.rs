//! SVG and PDF, as librsvg and Poppler draw and read them.

use std::fs;

use crate::picture::{Picture, psnr};
use crate::support::{Folder, Run, project, project_files};

/// Renderers differ in how they smooth an edge, so pictures are compared in blocks of this side.
const BLOCK: usize = 4;

/// What the reference scenes lack.
const MORE_SCENES: [&str; 5] = [
    r"[{type: math, tex: '\frac{\sqrt{3}}{4} \sum_{k=1}^n s_k^2', size: 60}]",
    "[{type: image, file: photo.png, rotation: 10, box: 0.8}]",
    "[{type: shape, shape: star, fill: {gradient: [red, transparent, blue]}, stroke: {gradient: [gold, lime]}, stroke_width: 9}]",
    "[{type: koch, fill: teal}, {type: shape, fill: orange, box: [1, 0.3], blend: multiply}, {type: text, text: Hi, blend: add, color: red}]",
    "[{type: group, opacity: 0.6, rotation: 20, mask: {type: text, text: O, size: 300}, layers: [{type: koch, fill: gold}, {type: snow}]}]",
];

fn run(folder: &Folder, program: &str, arguments: &str) -> String {
    Run::of(&mut folder.program(program, arguments)).succeeds().stdout
}

fn svg_of(scene: &str, options: &str) -> String {
    let folder = Folder::with_scene(scene);
    folder.run(&format!("render scene.yaml -o out.svg {options}")).succeeds();
    String::from_utf8(folder.read("out.svg")).unwrap()
}

#[test]
#[ignore = "needs rsvg-convert and pdftoppm"]
fn other_programs_draw_every_type_of_layer_as_we_do() {
    let references = project_files("tests/references", "yaml")
        .into_iter()
        .map(|path| fs::read_to_string(path).unwrap());
    let more = MORE_SCENES
        .map(|layers| format!("{{size: 400x400, background: '#203050', layers: {layers}}}"));
    let scenes: Vec<_> = references.chain(more).collect();
    let schema: serde_json::Value = serde_json::from_str(&scene::schema()).unwrap();
    for case in schema["properties"]["layers"]["items"]["allOf"].as_array().unwrap() {
        let kind = format!("type: {}", case["if"]["properties"]["type"]["const"].as_str().unwrap());
        assert!(scenes.iter().any(|scene| scene.contains(&kind)), "no scene has {kind}");
    }

    let (folder, mut misses) = (Folder::new(), Vec::new());
    fs::copy(project("scenes/photo-card.png"), folder.path("photo.png")).unwrap();
    fs::copy(project("tests/references/version-1.pifs"), folder.path("version-1.pifs")).unwrap();
    for scene in scenes {
        folder.write("scene.yaml", &scene);
        for file in ["out.png", "out.svg", "out.pdf"] {
            folder.run(&format!("render scene.yaml --size 400x400 -o {file}")).succeeds();
        }
        run(&folder, "rsvg-convert", "out.svg -o svg.png");
        run(&folder, "pdftoppm", "-r 96 -png -singlefile out.pdf pdf");
        let blocks = |name: &str| Picture::read(&folder.path(name)).on_white().reduced(BLOCK);
        for theirs in ["svg.png", "pdf.png"] {
            let psnr = psnr(&[blocks("out.png")], &[&blocks(theirs)]);
            misses.extend((psnr < 35.0).then(|| format!("{theirs}: {psnr:.1} dB for {scene}")));
        }
    }
    assert!(misses.is_empty(), "{}", misses.join("\n"));
}

#[test]
fn outlines_are_paths_and_only_rasters_are_embedded() {
    let layers = "{type: koch}, {type: snow}, {type: ground}, {type: shape}, {type: text, text: Hi, glow: false}";
    assert!(!svg_of(&format!("layers: [{layers}]"), "").contains("<image"));
    assert_eq!(
        svg_of(&format!("layers: [{{type: ifs}}, {layers}]"), "").matches("<image").count(),
        1
    );
}

#[test]
fn a_plain_outline_is_one_closed_path_of_its_true_size() {
    let scene = "{size: 300x300, background: transparent, layers: [{type: koch, depth: 2, fill: none, stroke: black}]}";
    let svg = svg_of(scene, "--dpi 100");
    assert!(svg.contains(r#"width="76.2mm""#) && svg.matches("<path").count() == 1, "{svg}");
    let data = svg.split(" d=\"").nth(1).unwrap().split('"').next().unwrap();
    // A snowflake of depth 2 has 3 × 4² corners.
    assert_eq!(
        [data.matches('M').count(), data.matches('L').count(), data.matches('Z').count()],
        [1, 47, 1]
    );
}

#[test]
fn detail_is_bounded_by_the_size() {
    let [deep, deeper] = [12, 20]
        .map(|depth| svg_of(&format!("layers: [{{type: koch, depth: {depth}}}]"), "").len());
    assert!(deep == deeper && deep < 10_000_000, "{deep} {deeper}");
}

#[test]
#[ignore = "needs rsvg-convert and pdftotext"]
fn text_stays_text() {
    let words = r#"</title><script>&amp;]]> "(Žluť) \ Tj"#;
    let folder =
        Folder::with_scene(&format!("layers: [{{type: text, size: 20, text: '{words}'}}]"));
    folder.run("render scene.yaml -o out.svg").succeeds();
    let svg = String::from_utf8(folder.read("out.svg")).unwrap();
    assert!(
        svg.contains(r#"<title>&lt;/title&gt;&lt;script&gt;&amp;amp;]]&gt; "(Žluť) \ Tj</title>"#)
    );
    run(&folder, "rsvg-convert", "out.svg -o svg.png");

    folder.run("render scene.yaml -o out.pdf").succeeds();
    assert_eq!(run(&folder, "pdftotext", "out.pdf -").trim(), words);
}

#[test]
fn a_png_records_its_dpi() {
    let folder = Folder::with_scene("size: 20x20");
    folder.run("render scene.yaml -o out.png --dpi 254").succeeds();
    let reader =
        png::Decoder::new(std::io::Cursor::new(folder.read("out.png"))).read_info().unwrap();
    assert_eq!(reader.info().pixel_dims.map(|dimensions| dimensions.xppu), Some(10_000));
}
