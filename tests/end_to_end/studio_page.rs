//! The studio's page, in real browsers. The tests themselves are in `web/tests`.

use std::process::Command;

use crate::support::{BINARY, project};

/// The files that try the page as a user would.
const USES: [&str; 4] = ["losing", "keeping", "doing", "telling"];

fn run(browser: &str, files: &[&str]) {
    let mut node = Command::new("node");
    node.args(["--test", "--test-reporter=spec", "--test-concurrency=2"]);
    node.args(files.iter().map(|file| format!("tests/{file}.test.js")));
    node.current_dir(project("web")).env("FERNFALL", BINARY).env("BROWSER", browser);
    let output = node.output().expect("node runs");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
}

#[test]
#[ignore = "needs chromium, node, and `npm ci` in web/"]
fn in_chromium() {
    run("chromium", &[&["schema", "monkey"], &USES[..]].concat());
}

#[test]
#[ignore = "needs firefox, node, and `npm ci` in web/"]
fn in_firefox() {
    run("firefox", &USES);
}
