//! Builds a scene, takes one of its frames, changes it, and draws it to `out/changed.png`.

use render::{Quality, draw_frame};
use scene::frame::kurbo::{Affine, Circle, Shape};
use scene::frame::{Brush, Element, Glow, Group, Item, Path, Stroke};
use scene::{Overrides, Scene, Source};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = "{size: 400x400, layers: [{type: ifs, system: barnsley-fern, box: 0.7}]}";
    let scene = Scene::load(&Source::new("fern", text), &Overrides::default())?;
    let mut frame = scene.frame(0.0);

    // Whatever the scene drew goes into a group, which leans and glows.
    let mut fern = Group::new(std::mem::take(&mut frame.items));
    fern.transform = Affine::rotate_about(-0.3, (200.0, 200.0));
    fern.glow = Some(Glow::new("teal".parse()?, 8.0));
    frame.items.push(Item::new(0, Element::Group(fern)));

    // A dashed ring goes on top.
    let mut line = Stroke::new(Brush::Solid("gold".parse()?), 3.0);
    line.dash = Some([12.0, 8.0]);
    let mut ring = Path::new(Circle::new((200.0, 200.0), 175.0).to_path(0.01));
    ring.stroke = Some(line);
    frame.items.push(Item::new(1, Element::Path(ring)));

    std::fs::create_dir_all("out")?;
    std::fs::write("out/changed.png", draw_frame(&frame, Quality::Normal)?.to_png())?;
    println!("wrote out/changed.png");
    Ok(())
}
