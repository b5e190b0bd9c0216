//! Makes an image from pixels of its own, changes some, and saves it as `out/own_image.png`.
//!
//! Run it with `cargo run --example own_image`.

use std::fs;

use render::Image;

const WIDTH: usize = 256;
const HEIGHT: usize = 128;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Red, green, blue and alpha, row by row from the top.
    let mut pixels = Vec::new();
    for y in 0..HEIGHT {
        for x in 0..WIDTH {
            pixels.push([x as u8, 2 * y as u8, 160, 255]);
        }
    }
    let mut image = Image::from_pixels([WIDTH, HEIGHT], pixels)?;

    // The pixels whose column and row share no bit make Sierpinski's triangle.
    for (offset, pixel) in image.pixels_mut().iter_mut().enumerate() {
        let (x, y) = (offset % WIDTH, offset / WIDTH);
        if x & y == 0 {
            *pixel = [255; 4];
        }
    }

    fs::create_dir_all("out")?;
    fs::write("out/own_image.png", image.to_png())?;
    println!("wrote out/own_image.png");
    Ok(())
}
