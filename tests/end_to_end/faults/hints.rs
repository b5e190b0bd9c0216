//! A message names the true cause.

use super::{assert_says, copy_of};
use crate::support::Folder;

fn said_of(file: &str) -> String {
    copy_of("scenes").run(&format!("check {file}")).stderr
}

#[test]
fn a_layer_that_ends_before_its_group_begins() {
    assert_says(&said_of("never-visible-hint.yaml"), "they count from the start of the scene");
}

#[test]
fn a_shape_outside_the_canvas_whose_glow_is_inside() {
    let folder = copy_of("scenes");
    let picture = super::picture(&folder, "glow-never-visible.yaml");
    assert!(picture.count(|[red, green, ..]| red > green.saturating_add(15)) > 1000);
}

#[test]
fn a_list_of_sounds() {
    assert_says(&said_of("audio-list-hint.yaml"), "a scene has one sound");
}

#[test]
fn an_unknown_key_of_a_layer_that_has_many() {
    let said = said_of("key-list-truncated.yaml");
    for key in ["system", "garland", "zoom", "keyframes"] {
        assert_says(&said, key);
    }
}

#[test]
fn a_file_of_chaotica() {
    let folder = Folder::new();
    folder.write("it.chaos", r#"<?xml version="1.0"?><IFS name="it"><imaging/></IFS>"#);
    folder.run("render it.chaos").fails(1, "Chaotica's own format");
}

#[test]
fn the_points_of_a_flame() {
    Folder::new().run("points swirl").fails(1, "this is a flame");
}

#[test]
fn an_empty_sound_fails_the_check() {
    copy_of("scenes").run("check empty-audio.yaml").fails(1, "is empty");
}
