//! `compress`, `.pifs` files, and `style: fractal`.

use crate::picture::Picture;
use crate::support::{Folder, project};

fn folder() -> Folder {
    let folder = Folder::new();
    for name in ["photo-card.png", "fern.png"] {
        folder.write(name, std::fs::read(project(&format!("scenes/{name}"))).unwrap());
    }
    folder
}

fn psnr(one: &Picture, other: &Picture) -> f64 {
    20.0 * (255.0 / one.rms(other)).log10()
}

#[test]
fn compress_reports_what_its_file_holds() {
    let folder = folder();
    let said = folder.run("compress photo-card.png -o a.pifs").succeeds().stderr;
    folder.run("render a.pifs").succeeds();
    let [original, decoded] =
        ["photo-card.png", "out/a.png"].map(|name| Picture::read(&folder.path(name)));
    let facts =
        format!("{} bytes, PSNR {:.2} dB", folder.read("a.pifs").len(), psnr(&original, &decoded));
    assert!(said.contains(&facts) && psnr(&original, &decoded) > 28.0, "{said} {facts}");

    for (size, factor) in [(1600, 4), (400, 1)] {
        folder.run(&format!("render a.pifs --size {size} -o b.png")).succeeds();
        assert!(psnr(&Picture::read(&folder.path("b.png")).reduced(factor), &decoded) > 36.0);
    }
    folder.run("render a.pifs --size 40 -o b.png").succeeds();
    assert!(psnr(&Picture::read(&folder.path("b.png")), &decoded.reduced(10)) > 30.0);
}

#[test]
fn any_start_leads_to_the_same_picture() {
    let folder = folder();
    let decoded = |start: &str, depth: u32| {
        let layer = format!(
            "type: image, file: photo-card.png, box: 1, style: fractal, start: {start}, depth: {depth}"
        );
        folder.write("scene.yaml", format!("{{size: 200x250, layers: [{{{layer}}}]}}"));
        folder.run("render scene.yaml -o it.png").succeeds();
        Picture::read(&folder.path("it.png"))
    };
    for start in ["noise", "fern.png", "'#f00'"] {
        let agreement = |depth| psnr(&decoded("black", depth), &decoded(start, depth));
        assert!(
            agreement(1) < 28.0 && agreement(30) > 45.0,
            "{start}: {} {}",
            agreement(1),
            agreement(30)
        );
    }
    assert!(
        psnr(&decoded("fern.png", 0), &Picture::read(&folder.path("fern.png")).reduced(2)) > 30.0
    );
}

#[test]
fn a_bad_file_is_named_and_a_failed_run_damages_nothing() {
    let folder = folder();
    folder.run("compress fern.png -o a.pifs --tolerance 20").succeeds();
    let file = folder.read("a.pifs");
    folder.write("cut.pifs", &file[..file.len() / 2]);
    folder.run("render cut.pifs").fails(1, "`cut.pifs` is cut off");
    folder.run("compress cut.pifs -o a.pifs").fails(1, "is cut off");
    folder.run("compress fern.png -o fern.png").fails(2, "writes a .pifs");
    folder.write("huge.svg", r#"<svg xmlns="http://www.w3.org/2000/svg" width="90000" height="9"><rect width="9" height="9"/></svg>"#);
    folder.run("compress huge.svg -o a.pifs").fails(1, "16,384 on a side");
    assert!(folder.read("a.pifs") == file);
}
