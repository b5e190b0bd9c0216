//! The library as WebAssembly, which has 32-bit addresses, one thread and no disk.

use std::process::Command;

use fernfall::examples;

use crate::picture::Picture;
use crate::support::{Folder, Run, project};

const TARGET: &str = "wasm32-unknown-unknown";

/// Unoptimised, resvg's filters have more local variables than a WebAssembly function may.
const OPTIMISED: [&str; 2] = ["filtra", "filtra_kernels"];

const GIF_WIDTH: u32 = 96;

#[test]
#[ignore = "needs Node, and installs a Rust for WebAssembly"]
fn webassembly_draws_every_shipped_scene_with_the_binarys_pixels() {
    let mut build = Command::new(project("scripts/oldest-rust.sh"));
    build.args(OPTIMISED.map(|name| format!("--config=profile.dev.package.{name}.opt-level=2")));
    Run::of(build.args(["build", "--locked", "--package=fernfall-wasm-probe", "--target", TARGET]))
        .succeeds();
    let module = project(&format!("target/oldest/{TARGET}/debug/fernfall_wasm_probe.wasm"));
    let folder = Folder::new();
    let call = |call: &str| {
        Run::of(
            folder.program("node", "").arg(project("tests/wasm/run.mjs")).arg(&module).arg(call),
        )
        .succeeds();
    };

    for (number, example) in examples::ALL.iter().enumerate() {
        // Late, since many begin with nothing.
        let index = fernfall::load(example.name).unwrap().timeline().frame_count() * 7 / 10;
        let file = format!("frame:{number}:{index}");
        call(&file);
        folder.run(&format!("render {} --frames {index} -o binary.png", example.name)).succeeds();
        let [wasm, binary] = [&file, "binary.png"].map(|file| Picture::read(&folder.path(file)));
        assert!(
            wasm.width == binary.width && wasm.largest_difference(&binary) == 0,
            "{}",
            example.name
        );
    }

    let file = format!("gif:0:{GIF_WIDTH}");
    call(&file);
    folder
        .run(&format!("render {} --size {GIF_WIDTH} -o binary.gif", examples::ALL[0].name))
        .succeeds();
    assert!(folder.read(&file) == folder.read("binary.gif"));
}
