//! Words as a system.

use ifs_core::{System, TextError};

use crate::support::{draw, on_black};

#[test]
fn every_sign_alone_makes_maps_that_shrink() {
    for text in ('A'..='Z')
        .chain('0'..='9')
        .map(String::from)
        .chain(["I\nI\nI\nI\nI".into(), "O-+.!?'’".into()])
    {
        let system = System::of_text(&text).unwrap();
        assert!(system.contraction() < 0.9, "{text}: {}", system.contraction());
    }
    assert_eq!(System::of_text("NOËL").unwrap_err(), TextError::Character('Ë'));
    assert_eq!(System::of_text(" - ").unwrap_err(), TextError::Empty);
    assert_eq!(System::of_text(&"W".repeat(2000)).unwrap_err(), TextError::TooLong);
}

#[test]
fn the_attractor_has_the_shape_of_the_letters() {
    let layer = "type: ifs, system: {text: To}, color: white, fit: stretch, box: 1";
    let picture = draw(&on_black(234, layer), 0.0).reduced(26);
    let row =
        |y| (0..9).map(|x| if picture.at(x, y)[1] > 20 { '#' } else { '.' }).collect::<String>();
    let (top, middle) = (row(0), row(4));
    assert!(top.starts_with("####") && top.ends_with("####"), "{top}");
    assert!(
        middle.starts_with('.') && middle[1..3].contains('#') && middle.ends_with(".#"),
        "{middle}"
    );
}
