//! Makes a scene from a value, gives it a photograph from memory, and gets a GIF in a `Vec<u8>`.

use fernfall::{Format, Memory, json};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let photo = include_bytes!("../scenes/photo-card.png");
    let layers = json!([
        {"type": "image", "file": "photo.png", "box": 1},
        {"type": "snow", "count": 120},
    ]);
    let keys = json!({"size": [320, 400], "duration": "2s", "layers": layers});
    let scene = fernfall::from_value(&keys, Memory::new().with("photo.png", photo))?;

    let gif: Vec<u8> = fernfall::export(&scene, Format::Gif)?;
    assert!(gif.starts_with(b"GIF89a"));
    println!("a GIF of {} bytes", gif.len());
    Ok(())
}
