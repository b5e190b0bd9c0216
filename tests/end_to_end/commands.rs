//! The command line.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::picture::Picture;
use crate::support::{CARD, Folder, Run, project_files};

fn rows(csv: &str) -> Vec<Vec<f64>> {
    csv.lines()
        .skip(1)
        .map(|line| line.split(',').map(|cell| cell.parse().unwrap()).collect())
        .collect()
}

#[test]
fn every_shipped_scene_is_built_in_and_free_of_warnings() {
    let folder = Folder::new();
    let list = folder.run("list").succeeds().stdout;
    for path in project_files("scenes", "yaml") {
        let name = path.file_stem().unwrap().to_str().unwrap();
        assert!(list.contains(&format!("  {name} ")), "{name}");
        assert!(
            folder
                .run(&format!("check {name}"))
                .succeeds()
                .stderr
                .starts_with(&format!("{name}: ok"))
        );
    }
    assert!(list.contains("levy-curve") && list.contains("in-out-bounce"));
}

#[test]
fn render_takes_files_examples_systems_and_standard_input() {
    let folder = Folder::with_scene(CARD);
    folder.write("two.IFS", "a { .5 0 0 .5 0 0 1 }\nMy coral { .5 0 0 .5 0 0 1  .5 0 0 .5 1 1 1 }");
    folder.write("card.yaml.txt", CARD);
    let said = folder.run("render scene.yaml").succeeds();
    assert!(
        said.stdout.is_empty()
            && said.stderr.starts_with("out/scene.gif: 20 frames, 160x120, ")
            && said.stderr.lines().count() == 1
    );
    for arguments in ["snow --fps 1", "Levy_Curve", "two.IFS#a", "card.yaml.txt --at 0"] {
        assert_eq!(
            folder.run(&format!("render {arguments} --size 40x40 --quiet")).succeeds().stderr,
            ""
        );
    }
    Run::of(folder.command("render --size 9x9").arg("two.IFS#my CORAL")).succeeds();
    Run::of(
        folder.command("render -").stdin(std::fs::File::open(folder.path("scene.yaml")).unwrap()),
    )
    .succeeds();
    assert_eq!(
        folder.listing("out"),
        [
            "Levy_Curve.png",
            "a.png",
            "card.yaml.png",
            "my_CORAL.png",
            "scene.gif",
            "snow.gif",
            "stdin.gif"
        ]
    );
    folder.run("render two.IFS").fails(1, "holds 2 systems: a, My coral");
    folder.run("render snwo").fails(1, "did you mean `snow`?");
}

#[test]
fn set_is_the_same_as_editing_the_scene() {
    let folder = Folder::with_scene(CARD);
    folder.write(
        "edited.yaml",
        CARD.replace("count: 12", "count: 40")
            .replace("ornaments: 8", "ornaments: {count: 8, colors: '#ff0000'}"),
    );
    folder.run("render edited.yaml -o edited.png").succeeds();
    for path in ["layers.3", "layers.flakes", "flakes"] {
        folder
            .run(&format!(
                "render scene.yaml -o set.png --set {path}.count=40 --set \
                 layers.1.ornaments.colours=#ff0000"
            ))
            .succeeds();
        assert_eq!(
            Picture::read(&folder.path("set.png")),
            Picture::read(&folder.path("edited.png"))
        );
    }
}

#[test]
fn bad_usage_has_status_2() {
    let folder = Folder::with_scene(CARD);
    for options in [
        "--size big",
        "--shard 0/4",
        "--frames 9-2",
        "--gif-quality 0",
        "--threads 0",
        "--nope",
        "--resume -o a.gif",
        "--at 1s -o a.gif",
        "--max-size 1MB -o a.png",
    ] {
        folder.run(&format!("render scene.yaml {options}")).fails(2, "error");
    }
}

#[test]
fn points_are_a_seeded_chaos_game() {
    let points = |options| {
        Folder::new().run(&format!("points sierpinski -n 1e3 {options}")).succeeds().stdout
    };
    assert!(
        points("").starts_with("x,y,map\n")
            && points("") == points("--seed 0")
            && points("") != points("--seed 1")
    );
    let rows = rows(&points(""));
    assert_eq!(rows.len(), 1000);
    for [before, after] in rows.windows(2).map(|pair| [&pair[0], &pair[1]]) {
        let [e, f] = [[0.0, 0.0], [0.5, 0.5], [1.0, 0.0]][after[2] as usize - 1];
        assert_eq!([after[0], after[1]], [before[0] / 2.0 + e, before[1] / 2.0 + f]);
    }
}

#[test]
fn vertices_and_info_give_the_reference_values() {
    let folder = Folder::new();
    assert_eq!(rows(&folder.run("vertices triangle --depth 5").succeeds().stdout).len(), 3073);
    let bump = rows(
        &Run::of(folder.command("vertices --depth 1").arg("{path: [[0,0],[1,0]]}"))
            .succeeds()
            .stdout,
    );
    assert!((bump[2][1] + 0.288_675).abs() < 1e-6);
    folder.run("vertices triangle --depth 40").fails(1, "to depth 11");
    let info: serde_json::Value =
        serde_json::from_str(&folder.run("info sierpinski --json").succeeds().stdout).unwrap();
    assert_eq!(
        (&info["bounds"], &info["contraction"]),
        (&serde_json::json!([0.0, 0.0, 2.0, 1.0]), &0.5.into())
    );
    assert!(folder.run("info sierpinski").succeeds().stdout.contains("1.5850"));
}

#[test]
fn list_marks_the_entries_that_cannot_be_drawn() {
    let folder = Folder::new();
    folder.write("mixed.ifs", "good { .5 0 0 .5 0 0 1 }\nsolid (3D) { 1 }\nwalk { 1 0 0 1 1 0 1 }");
    let list = folder.run("list mixed.ifs").succeeds().stdout;
    assert_eq!(
        list.lines().map(|line| line.contains("cannot be drawn")).collect::<Vec<_>>(),
        [false, true, true]
    );
    folder.run("info mixed.ifs#solid").fails(1, "3D");
    folder.run("points mixed.ifs#walk").fails(1, "diverges");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new();
    let mut child = folder
        .command("points square -n 1e15")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    assert_eq!(
        BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap(),
        "x,y,map"
    );
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn init_writes_a_working_scene_with_its_schema_and_never_overwrites() {
    let folder = Folder::new();
    folder.run("init").succeeds();
    assert!(
        folder
            .read("scene.yaml")
            .starts_with(b"# yaml-language-server: $schema=./fernfall.schema.json\n")
    );
    assert_eq!(
        folder.read("fernfall.schema.json"),
        folder.run("schema").stdout.trim_end().as_bytes()
    );
    assert!(folder.run("check scene.yaml").succeeds().stderr.starts_with("scene.yaml: ok"));
    folder.write("scene.yaml", "mine");
    folder.run("init").fails(1, "already exists");
    assert_eq!(folder.read("scene.yaml"), b"mine");
    folder.run("init blizzard").succeeds();
    folder.run("check blizzard.yaml scene.yaml").fails(1, "blizzard.yaml: ok");
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(
            Folder::new()
                .run(&format!("completions {shell}"))
                .succeeds()
                .stdout
                .contains("gif-quality")
        );
    }
}
