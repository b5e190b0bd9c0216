//! The preview page in real Chromium, driven through WebDriver.

use serde_json::json;

use crate::picture::Gif;
use crate::preview::Preview;
use crate::support::{Folder, wait_until};
use crate::webdriver::Browser;

const RIGHT_ARROW: &str = "\u{e014}";

#[test]
#[ignore = "needs chromium and chromedriver"]
fn the_page_plays_scrubs_and_follows_the_file() {
    let name = "<script>window.ran = true</script><img src=x>";
    let scene = |background: &str| {
        format!(
            "{{size: 200x200, duration: 4s, background: {background}, layers: [{{type: koch, \
             name: '{name}', box: 3, fill: lime, opacity: 0, keyframes: [{{at: 75%, opacity: 1, \
             ease: step}}, {{at: 100%, opacity: 0}}]}}]}}"
        )
    };
    let folder = Folder::with_scene(&scene("red"));
    let (preview, browser) = (Preview::start(&folder), Browser::start(&folder.path("")));
    browser.send("/url", json!({"url": format!("http://{}/", preview.address)}));

    browser.wait_for("$('#picture').dataset.frame > 5 && $('#picture').dataset.quality == 'draft'");
    browser.press(" ");
    browser.wait_for("$('#picture').dataset.quality == 'full' && $('#play').ariaLabel == 'Play'");
    browser.click("#scrub");
    let middle = browser.value("$('#scrub').valueAsNumber").as_u64().unwrap();
    assert!((48..=51).contains(&middle));
    browser.press(RIGHT_ARROW);
    browser.wait_for(&format!("$('#picture').dataset.frame == {}", middle + 1));
    browser.wait_for_corner([255, 0, 0]);

    // Saved as many editors do: beside the file, and then renamed over it.
    folder.write("saving", scene("blue"));
    std::fs::rename(folder.path("saving"), folder.path("scene.yaml")).unwrap();
    browser.wait_for_corner([0, 0, 255]);
    assert_eq!(browser.value("$('#scrub').valueAsNumber"), middle + 1);

    folder.write("scene.yaml", scene("<b>bleu</b>"));
    browser.wait_for(
        "!$('#messages').hidden && $('#messages').textContent.includes('`<b>bleu</b>` is not a \
         colour')",
    );
    browser.wait_for_corner([0, 0, 255]);
    folder.write("scene.yaml", scene("blue"));
    browser.wait_for("$('#messages').hidden");

    assert_eq!(browser.value("$('#layers label').textContent"), name);
    assert_eq!(
        browser.value("[window.ran, $('#layers script, #layers img')]"),
        json!([null, null])
    );
    browser.click(".keyframe");
    browser.wait_for_corner([0, 255, 0]);
    browser.click("#download");
    wait_until("the GIF is saved", || folder.path("downloads/scene.gif").exists());
    assert_eq!(Gif::read(&folder.path("downloads/scene.gif")).at_rate(25.0).len(), 100);
    browser.click("#layers input");
    browser.wait_for_corner([0, 0, 255]);

    browser.send("/window/rect", json!({"width": 340, "height": 600}));
    browser.wait_for("document.documentElement.scrollWidth <= innerWidth");
    assert_eq!(
        browser.value(
            "performance.getEntriesByType('resource').every((r) => \
             r.name.startsWith(location.origin))"
        ),
        true
    );
}
