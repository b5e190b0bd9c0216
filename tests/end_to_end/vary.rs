//! `fernfall vary`.

use crate::picture::Picture;
use crate::support::{Folder, project};

#[test]
fn mutations_are_scenes_that_load_and_differ() {
    for subject in ["barnsley-fern", "smoke", "weed"] {
        let folder = Folder::new();
        folder.run(&format!("vary {subject} -n 4 -o all/")).succeeds();
        assert_eq!(folder.listing("all").len(), 5);
        let picture = |number| {
            let said = folder
                .run(&format!("render all/{subject}-{number}.yaml --size 96 -o it.png"))
                .succeeds()
                .stderr;
            assert!(!said.contains("warning"), "{said}");
            Picture::read(&folder.path("it.png"))
        };
        let pictures = [1, 2, 3, 4].map(picture);
        assert!(
            (0..4).all(|one| (0..one).all(|other| pictures[one].rms(&pictures[other]) > 3.0)),
            "{subject}"
        );
        assert_eq!(Picture::read(&folder.path(&format!("all/{subject}-sheet.png"))).width, 640);
    }
}

#[test]
fn a_scene_keeps_its_comments_and_its_files_and_the_seed_decides() {
    let folder = Folder::with_scene(
        "# Mine.\nlayers:\n  - {type: image, file: a.png}\n  - {type: ifs, system: sierpinski}\n",
    );
    folder.write("a.png", std::fs::read(project("scenes/fern.png")).unwrap());
    let with_seed = |seed| {
        folder.run(&format!("vary scene.yaml -n 1 -o else/where --seed {seed}")).succeeds();
        folder.listing("else/where").len()
    };
    // The same scene is not written twice, and another never takes its place.
    assert_eq!([1, 1, 2].map(with_seed), [2, 2, 4]);
    let [first, other] = [1, 2].map(|number| {
        String::from_utf8(folder.read(&format!("else/where/scene-{number}.yaml"))).unwrap()
    });
    assert!(first != other && first.starts_with("# Mine.\n"));
    folder.run("check else/where/scene-1.yaml").succeeds();
    folder.run("vary koch-growth").fails(1, "no figure to vary");
}

#[test]
fn a_plant_that_grows_from_nothing_is_varied() {
    let plant = "type: lsystem, system: {axiom: X, rules: {X: 'F[+X][-X]FX', F: FF}, angle: 25}";
    let folder = Folder::with_scene(&format!(
        "{{duration: 1s, loop: false, layers: [{{{plant}, depth: 0, keyframes: [{{at: 1s, depth: 4}}]}}]}}"
    ));
    folder.run("vary scene.yaml -n 1").succeeds();
    folder.run("check out/scene-1.yaml").succeeds();
    assert!(folder.run("render scene.yaml -o it.png").succeeds().stderr.contains("--at 100%"));
}
