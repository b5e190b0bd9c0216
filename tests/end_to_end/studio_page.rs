//! The studio's page, in real browsers. The tests themselves are in `web/tests`.

use std::process::Command;
use std::sync::Once;

use crate::support::{BINARY, Run, project};

/// The files that try the page as a user would.
const USES: [&str; 6] = ["losing", "keeping", "doing", "telling", "films", "space"];

/// Those of what only the static site does.
const OF_THE_SITE: [&str; 4] = ["site/library", "site/keeping", "site/links", "site/offline"];

fn tests(browser: &str, files: &[&[&str]]) -> Command {
    let mut node = Command::new("node");
    node.args(["--test", "--test-reporter=spec", "--test-concurrency=1"]);
    node.args(files.concat().iter().map(|file| format!("tests/{file}.test.js")));
    node.current_dir(project("web")).env("FERNFALL", BINARY).env("BROWSER", browser);
    node.env_remove("SITE");
    node
}

fn pass(node: &mut Command) {
    let output = node.output().expect("node runs");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
}

fn pass_on_the_site(mut node: Command) {
    static BUILT: Once = Once::new();
    BUILT.call_once(|| drop(Run::of(&mut Command::new(project("scripts/web.sh"))).succeeds()));
    pass(node.env("SITE", project("dist/web")));
}

#[test]
#[ignore = "needs chromium, node, unzip, and `npm ci` in web/"]
fn served_in_chromium() {
    pass(&mut tests("chromium", &[&["schema", "monkey"], &USES]));
}

#[test]
#[ignore = "needs firefox, node, unzip, and `npm ci` in web/"]
fn served_in_firefox() {
    pass(&mut tests("firefox", &[&USES]));
}

#[test]
#[ignore = "needs chromium, npm, unzip and ffmpeg, and builds the site"]
fn as_a_static_site_in_chromium() {
    pass_on_the_site(tests("chromium", &[&["schema", "monkey"], &USES, &OF_THE_SITE]));
}

#[test]
#[ignore = "needs firefox, npm, unzip and ffmpeg, and builds the site"]
fn as_a_static_site_in_firefox() {
    pass_on_the_site(tests("firefox", &[&USES, &OF_THE_SITE]));
}
