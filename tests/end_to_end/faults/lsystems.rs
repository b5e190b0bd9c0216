//! L-systems as books, encyclopedias and other programs write them.

use super::{assert_says, copy_of, picture, render};
use crate::picture::Picture;
use crate::support::Folder;

/// The picture of a scene, with other rules in the place of its own.
fn with_rules(folder: &Folder, file: &str, rules: &[&str]) -> Picture {
    let scene = String::from_utf8(folder.read(file)).unwrap();
    let head = scene.split("rules:").next().unwrap();
    folder.write("plain.yaml", format!("{head}rules: {rules:?}"));
    picture(folder, "plain.yaml")
}

#[test]
fn a_number_after_a_colon_is_a_weight() {
    let (folder, file) = (copy_of("lsystems"), "chance-after-colon.yaml");
    let plain = with_rules(&folder, file, &["A -> F[+A][-A] (0.99)", "A -> FA (0.01)"]);
    assert_eq!(picture(&folder, file), plain);
}

#[test]
fn rules_may_stand_in_parentheses() {
    let (folder, file) = (copy_of("lsystems"), "in-parentheses.yaml");
    assert_eq!(picture(&folder, file), with_rules(&folder, file, &["X=F[+X]F[-X]X", "F=FF"]));
}

#[test]
fn rules_may_have_labels() {
    let (folder, file) = (copy_of("lsystems"), "labelled.yaml");
    assert_eq!(picture(&folder, file), with_rules(&folder, file, &["X=F[+X]F[-X]X", "F=FF"]));
}

#[test]
fn braces_enclose_a_polygon_and_only_that_is_filled() {
    let folder = copy_of("lsystems");
    let is_green = |pixel| pixel == [0, 128, 0, 255];
    assert!(picture(&folder, "leaves.yaml").count(is_green) > 200);

    // A square of one step on a stalk of three steps, which bends, so a fill could web it.
    let system = "{axiom: 'F+FF{f+f+f+f}', angle: 90, rules: []}";
    let layer =
        format!("{{type: lsystem, system: {system}, fill: green, stroke_width: 0.5, box: 1}}");
    folder.write("scene.yaml", format!("{{size: 300x300, layers: [{layer}]}}"));
    let picture = picture(&folder, "scene.yaml");
    let (square, area) = (picture.bounds_of(is_green), picture.count(is_green) as f64);
    assert!(
        (square.width() - 100.0).abs() < 4.0 && (square.height() - 100.0).abs() < 4.0,
        "{square:?}"
    );
    assert!(area > 0.97 * square.area());
}

#[test]
fn another_turtles_order_is_a_warning() {
    let (_, warnings) = render(&copy_of("lsystems"), "unknown-orders.yaml");
    assert_says(&warnings, "`\"` does nothing here");
    assert_says(&warnings, "write `@0.7`");
}

#[test]
fn brackets_that_are_meant_to_turn_are_a_warning() {
    let (_, warnings) = render(&copy_of("lsystems"), "only-a-line.yaml");
    assert_says(&warnings, "this is one line");
    assert_says(&warnings, "`[+` for `[`");
}

#[test]
fn parameters_are_refused_as_such() {
    copy_of("lsystems").run("check parameters.yaml").fails(1, "parameters are not read");
}
