//! A failed run damages nothing, and leaves nothing behind.

use crate::support::{CARD, Folder};

#[test]
fn bad_input_gives_a_message_and_no_output() {
    let folder = Folder::new();
    folder.run("render nowhere.yaml").fails(1, "there is no file `nowhere.yaml`");
    for (layer, saying) in [
        ("type: snow, cuont: 5", "did you mean `count`?"),
        ("type: ifs, system: barnsly-fern", "did you mean `barnsley-fern`?"),
        ("type: ifs, system: [[0.9, 0.9, 0.9, 0.9, 0, 1]]", "map 1 stretches by 1.800"),
    ] {
        folder.write("scene.yaml", format!("layers: [{{{layer}}}]"));
        folder.run("render scene.yaml").fails(1, saying).fails(1, "scene.yaml:1:");
        assert_eq!(folder.listing(""), ["scene.yaml"]);
    }
}

#[test]
fn an_unwritable_target_is_reported_before_drawing() {
    // Drawing this would take hours.
    let folder = Folder::with_scene("{size: 8000x8000, duration: 1h, layers: [{type: snow}]}");
    std::fs::create_dir(folder.path("taken.gif")).unwrap();
    for output in [
        "scene.yaml/out.gif",
        "scene.yaml/frames/",
        "taken.gif",
        "scene.yaml/out.svg",
        "scene.yaml/out.pdf",
    ] {
        folder.run(&format!("render scene.yaml -o {output}")).fails(1, "cannot write");
    }
    folder.run("render scene.yaml -o out.tiff").fails(1, ".gif, .apng");
}

#[test]
fn folders_are_made_for_an_output_but_not_left_by_a_failure() {
    let folder = Folder::with_scene(CARD);
    folder.run("render scene.yaml -o a/b/out.gif --max-size 10").fails(1, "no quality fits");
    assert_eq!(folder.listing(""), ["scene.yaml"]);
    folder.run("render scene.yaml -o a/b/out.gif").succeeds();
    assert_eq!(folder.listing("a/b"), ["out.gif"]);
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use crate::support::{BINARY, CARD, Folder, Run, Running, wait_until};

    #[test]
    fn an_interrupt_or_a_kill_leaves_the_old_file() {
        let folder = Folder::with_scene(&CARD.replace("1s", "1h"));
        for (signal, status, output) in
            [("INT", Some(2), "gif"), ("TERM", Some(15), "apng"), ("KILL", Some(9), "gif")]
        {
            let file = format!("{signal}/out.{output}");
            folder.write(&file, "the old one");
            let mut render =
                Running::start(&mut folder.command(&format!("render scene.yaml -o {file}")));
            wait_until("writing starts", || folder.listing(signal).len() == 2);
            assert_eq!(render.signal(signal), status);
            assert_eq!(folder.read(&file), b"the old one");
            assert!(signal == "KILL" || folder.listing(signal).len() == 1);
        }
    }

    #[test]
    #[ignore = "needs ffmpeg"]
    fn an_interrupt_stops_ffmpeg_and_a_search_for_a_size_too() {
        let folder = Folder::with_scene(&CARD.replace("1s", "1h"));
        for (name, options) in
            [("a.webp", ""), ("a.webm", "--max-size 1MB"), ("a.gif", "--max-size 1MB")]
        {
            let (within, file) = (format!("of-{name}"), format!("of-{name}/{name}"));
            folder.write(&file, "the old one");
            let mut render = Running::start(
                &mut folder.command(&format!("render scene.yaml -o {file} {options}")),
            );
            wait_until("writing starts", || folder.listing(&within).len() == 2);
            assert_eq!(render.signal("INT"), Some(2));
            assert_eq!(
                (folder.listing(&within), folder.read(&file)),
                (vec![name.into()], b"the old one".into())
            );
        }
    }

    /// The frame would take many minutes. `env` undoes any `nohup` that the tests run under.
    #[cfg(target_os = "linux")]
    #[test]
    fn a_signal_stops_a_long_frame_and_leaves_nothing() {
        let ferns = "{type: ifs, samples: 1e7, repeat: {count: 9000, rotate: 1}}";
        let folder = Folder::with_scene(&format!("{{duration: 1s, layers: [{ferns}]}}"));
        for (signal, number) in [("HUP", 1), ("INT", 2), ("TERM", 15)] {
            let mut command = folder.program("env", "--default-signal=HUP");
            command.args([crate::support::BINARY, "render", "scene.yaml", "-o", "new/out.apng"]);
            let mut render = Running::start(&mut command);
            wait_until("writing starts", || folder.listing("new").len() == 1);
            assert_eq!(render.signal(signal), Some(number));
            assert_eq!(folder.listing("."), ["scene.yaml"]);
        }
    }

    #[test]
    fn running_out_of_room_leaves_the_old_file() {
        let folder = Folder::with_scene(CARD);
        for name in ["out.gif", "out.apng", "out.png", "out.svg", "out.pdf"] {
            folder.write(name, "the old one");
            let limited = r#"ulimit -f 4; exec "$0" render scene.yaml -o "$1""#;
            Run::of(folder.program("sh", "-c").args([limited, BINARY, name]))
                .fails(1, "make room on the disk");
            assert_eq!(folder.read(name), b"the old one");
        }
        assert_eq!(folder.listing("").len(), 6);
    }

    #[test]
    fn links_and_permissions_survive() {
        let folder = Folder::with_scene(CARD);
        folder.write("real.png", "old");
        std::fs::set_permissions(folder.path("real.png"), PermissionsExt::from_mode(0o640))
            .unwrap();
        symlink("real.png", folder.path("link.png")).unwrap();
        folder.run("render scene.yaml -o link.png").succeeds();
        assert!(
            folder.path("link.png").is_symlink() && folder.read("real.png").starts_with(b"\x89PNG")
        );
        assert_eq!(folder.path("real.png").metadata().unwrap().permissions().mode() & 0o777, 0o640);
    }
}
