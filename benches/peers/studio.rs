//! In Chromium: the time from a move of the mouse, during a drag, until its draft is on the canvas.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::bench::{Bench, Target};
use crate::webdriver::Browser;

const MOVES: i32 = 40;

pub(crate) fn measure(bench: &mut Bench) {
    let browser = Browser::start(&bench.path(""));
    for (what, scene, layer, drags_a_map, most) in [
        ("a map of the fern", "fern", 0, true, 50.0),
        ("the tree of `snow`", "snow", 5, false, 50.0),
        ("the picture of `photo-card`", "photo-card", 1, false, 50.0),
        ("a map of a flame", "flame-loop", 0, true, 150.0),
    ] {
        let mut command =
            bench.command(env!("CARGO_BIN_EXE_fernfall"), &format!("studio {scene} --no-open"));
        let mut server = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        browser
            .open(&BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap());
        browser.click(&format!("#layer-layers-{layer}"));
        if drags_a_map {
            browser.click("#mode-maps");
        }
        browser.press("\u{e010}");
        browser.wait_for("$('#picture').dataset.quality === 'full' && $('#scrub').value === $('#picture').dataset.frame");
        browser.grab("#frame", &[]);
        for count in 1..=MOVES {
            browser.move_mouse(&[[if count % 2 == 0 { -4 } else { 5 }, 0]]);
            // Asking again and again would take a core from the work that is measured.
            std::thread::sleep(std::time::Duration::from_millis(2 * most as u64));
            browser.wait_for(&format!("performance.getEntriesByName('draft').length >= {count}"));
        }
        let [time, width] = ["duration", "detail"].map(|field| {
            let all = format!("performance.getEntriesByName('draft').map((each) => each.{field})");
            browser.value(&format!("{all}.sort((a, b) => a - b)[{}]", MOVES / 2)).as_f64().unwrap()
        });
        browser.press("\u{e00c}");
        browser.release();
        bench.record(
            &format!("Dragging {what}, median, {width} pixels wide"),
            time,
            " ms",
            Target::AtMost(most),
        );
        server.kill().and_then(|()| server.wait()).unwrap();
    }
}
