//! Animations as Chromium's own decoders see them.

use serde_json::json;

use crate::support::Folder;
use crate::webdriver::Browser;

/// Gives how many times a file plays, and for each frame its milliseconds and two of its pixels.
const DECODE: &str = "
    const [bytes, type] = arguments;
    const decoder = new ImageDecoder({data: new Uint8Array(bytes), type});
    await Promise.all([decoder.tracks.ready, decoder.completed]);
    const track = decoder.tracks.selectedTrack, frames = [];
    for (let frameIndex = 0; frameIndex < track.frameCount; frameIndex++) {
        const {image} = await decoder.decode({frameIndex});
        const canvas = new OffscreenCanvas(64, 64).getContext('2d');
        canvas.drawImage(image, 0, 0);
        const at = (place) => [...canvas.getImageData(place, place, 1, 1).data];
        frames.push([image.duration / 1000, at(32), at(1)]);
    }
    return [String(track.repetitionCount + 1), frames];";

type Frame = (u32, [u8; 4], [u8; 4]);

/// Red, green and blue for 0.2, 0.3 and 0.5 s, on nothing.
const SCENE: &str = "{size: 64x64, fps: 10, duration: 1s, background: transparent, layers: [{type: shape, box: 0.6, \
                     fill: red, keyframes: [{at: 0.2s, fill: lime, ease: step}, {at: 0.5s, fill: blue, ease: step}]}]}";

#[test]
#[ignore = "needs chromium, chromedriver and ffmpeg"]
fn chromium_finds_the_timing_the_loops_and_the_alpha() {
    let folder = Folder::with_scene(SCENE);
    let browser = Browser::start(&folder.path(""));
    // Only a page that counts as secure has `ImageDecoder`.
    folder.write("blank.html", "");
    browser.send("/url", json!({"url": format!("file://{}", folder.path("blank.html").display())}));
    for (file, kind) in [("a.gif", "image/gif"), ("a.apng", "image/png"), ("a.webp", "image/webp")]
    {
        // One that is no loop has a frame at its very end too.
        for (looping, plays, of_blue) in
            [("true", "Infinity", 500), ("3", "3", 500), ("1", "1", 500), ("false", "1", 600)]
        {
            folder.run(&format!("render scene.yaml --set loop={looping} -o {file}")).succeeds();
            let found = browser.send(
                "/execute/sync",
                json!({"script": DECODE, "args": [folder.read(file), kind]}),
            );
            let (found_plays, frames): (String, Vec<Frame>) =
                serde_json::from_value(found).unwrap();
            assert_eq!(found_plays, plays, "{file}");

            let mut milliseconds = [0; 3];
            for (length, middle, corner) in frames {
                assert_eq!((middle[3], corner[3]), (255, 0), "{file}");
                milliseconds[(0..3).find(|&channel| middle[channel] > 240).unwrap()] += length;
            }
            assert_eq!(milliseconds, [200, 300, of_blue], "{file} with loop: {looping}");
        }
    }
}
