//! The studio's page, in real Chromium.

use crate::picture::Gif;
use crate::studio::Studio;
use crate::support::{Folder, project, wait_until};
use crate::webdriver::Browser;

const SCENE: &str = "# <b>My</b> gasket.\r
size: 240x240\r
duration: 1s\r
loop: false\r
background: navy   # for now\r
layers:\r
  - type: ifs\r
    name: <img src=x>\r
    rotation: 5 * u\r
    system:\r
      - [0.5, 0, 0, 0.5, 0, 0]\r
      - [0.5, 0, 0, 0.5, 1, 0]\r
      - [0.5, 0, 0, 0.5, 0.5, 1]\r
";

/// WebDriver's codes for Control-A and letting go of Control, and for Tab.
const SELECT_ALL: &str = "\u{e009}a\u{e000}";
const TAB: &str = "\u{e004}";

struct Desk {
    browser: Browser,
    folder: Folder,
    _studio: Studio,
}

impl Desk {
    fn open(folder: Folder, scene: &str) -> Self {
        let (studio, browser) = (Studio::start(&folder, scene), Browser::start(&folder.path("")));
        browser.open(&studio.url);
        Self { browser, folder, _studio: studio }
    }

    fn text(&self) -> String {
        String::from_utf8(self.folder.read("scene.yaml")).unwrap()
    }

    /// Does something, and returns the file once it has changed and the page shows that.
    fn after(&self, action: impl FnOnce(&Browser)) -> String {
        let before = self.text();
        action(&self.browser);
        wait_until("the file changes", || self.text() != before);
        let shown = serde_json::json!(self.text().replace('\r', ""));
        self.browser
            .wait_for(&format!("$('#source').textContent === {shown} && $('#draft').hidden"));
        self.text()
    }

    fn enter(&self, selector: &str, text: &str) -> String {
        self.after(|browser| browser.type_into(selector, &format!("{SELECT_ALL}{text}{TAB}")))
    }

    fn drag(&self, selector: &str, by: [i32; 2]) -> String {
        self.after(|browser| {
            browser.grab(selector, &[by.map(|part| part / 2); 2]);
            browser.release();
        })
    }
}

fn changed_lines<'a>(before: &str, after: &'a str) -> Vec<&'a str> {
    after.lines().filter(|line| !before.lines().any(|old| old == *line)).collect()
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn a_scene_is_dragged_coloured_keyed_undone_and_exported() {
    let desk = Desk::open(Folder::with_scene(SCENE), "scene.yaml");
    let browser = &desk.browser;
    browser.wait_for_corner([0, 0, 128]);
    assert_eq!(desk.enter("#key-background-text", "teal"), SCENE.replace("navy", "teal"));
    browser.wait_for_corner([0, 128, 128]);

    browser.click("#layer-layers-0");
    assert_eq!(
        browser.value("[$('#editor b, #editor img'), $('#key-rotation').value]"),
        serde_json::json!([null, "5 * u"])
    );
    browser.grab(".knob.turn", &[[30, 0]]);
    browser.release();
    browser.wait_for("$('#notice').textContent.includes('formula')");

    // The gasket is 2 wide, and takes nine tenths of the picture.
    let pixels = browser.value("$('#overlay').clientWidth * 0.9 / 2").as_f64().unwrap();
    browser.click("#mode-maps");
    let (before, after) = (desk.text(), desk.drag("#frame", [40, 0]));
    let [row] = changed_lines(&before, &after)[..] else { panic!("{after}") };
    let shift: f64 = row
        .strip_prefix("      - [0.5, 0, 0, 0.5, ")
        .and_then(|rest| rest.strip_suffix(", 0]"))
        .unwrap()
        .parse()
        .unwrap();
    assert!((shift - 40.0 / pixels).abs() < 0.005 && row.len() <= 35, "{row}");

    browser.click("#mode-place");
    browser.press("\u{e010}");
    browser.wait_for("$('#clock').textContent === '1.00 s'");
    desk.after(|browser| browser.click("#set-keyframe"));
    let keyed = desk.drag("#frame", [0, 50]);
    assert!(
        keyed.contains("- {at: 100%, position: [0.5, 0.5") && !keyed.contains("0.5, 0.5]}"),
        "{keyed}"
    );
    assert!(desk.after(|browser| browser.type_into("#ease", "out-b")).contains("ease: "));
    let lane = browser.value("$('.lane').clientWidth").as_i64().unwrap() as i32;
    assert!(!desk.drag(".keyframe", [-lane / 2, 0]).contains("100%"));

    let last = desk.text();
    while browser.value("$('#undo').disabled") == false {
        desk.after(|browser| browser.click("#undo"));
    }
    assert_eq!(desk.text(), SCENE);
    while browser.value("$('#redo').disabled") == false {
        desk.after(|browser| browser.click("#redo"));
    }
    assert_eq!(desk.text(), last);

    desk.folder.write("scene.yaml", last.replace("teal", "maroon"));
    browser.wait_for_corner([128, 0, 0]);
    assert!(desk.enter("#key-opacity", "0.75").contains("maroon"));

    browser.click("#export");
    browser.type_into("#limit", "300kB");
    browser.click("#start-export");
    let file = desk.folder.path("downloads/scene.gif");
    wait_until("the GIF is saved", || file.exists());
    assert!(file.metadata().unwrap().len() <= 300_000);
    assert_eq!(Gif::read(&file).frames[0].0.at(0, 0), [128, 0, 0, 255]);
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn a_drag_that_would_diverge_says_so_and_keeps_the_last_good_system() {
    let desk = Desk::open(
        Folder::with_scene("layers:\n  - {type: ifs, box: 0.25, system: barnsley-fern}\n"),
        "scene.yaml",
    );
    let browser = &desk.browser;
    browser.click("#layer-layers-0");
    browser.click("#mode-maps");
    browser.type_into("#overlay", "m");
    browser.grab(".knob.top", &[[0, 12]]);
    browser.wait_for("!$('#draft').hidden");
    browser.move_mouse(&[[0, -170]]);
    browser.wait_for(
        "$('#notice').textContent.includes('larger than the whole') && !$('#draft').hidden",
    );
    assert!(desk.after(Browser::release).contains("name: frond"));
    desk.folder.run("check scene.yaml").succeeds();
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn a_card_is_made_from_the_gallery_with_a_picture_and_a_shared_value() {
    let desk = Desk::open(Folder::new(), "");
    let browser = &desk.browser;
    browser.click("#example-snow");
    browser.wait_for("!$('#editor').hidden");
    browser.type_into("#picture-file", project("scenes/fern.png").to_str().unwrap());
    assert!(desk.folder.listing("").is_empty());
    browser.type_into("#scene-name", &format!("{SELECT_ALL}scene\u{e007}"));
    browser.wait_for("$('#source').textContent.includes('file: scene-picture-1.png')");

    browser.click("#layer-layers-5");
    browser.type_into("#key-fit", "c");
    browser
        .wait_for("$('#question').open && $('#question-body').textContent.includes('wood: fit')");
    let (before, after) =
        (desk.text(), desk.after(|browser| browser.click("#answers :nth-child(2)")));
    assert_eq!(changed_lines(&before, &after), ["    fit: contain"]);
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn a_variation_of_one_map_is_changed_in_the_inspector() {
    let scene = "size: 96x96\nlayers:\n  - type: flame\n    flame:\n      maps:\n        \
        - {scale: 0.5, variations: {swirl: 0.5}} # first\n        - {scale: 0.5, translate: [1, 0]}\n";
    let desk = Desk::open(Folder::with_scene(scene), "scene.yaml");
    desk.browser.click("#layer-layers-0");
    desk.browser.click("#group-key-flame-maps-0");
    desk.browser.click("#group-key-flame-maps-0-variations");
    let changed = desk.enter("#key-flame-maps-0-variations-swirl", "0.7");
    assert_eq!(changed, scene.replace("swirl: 0.5", "swirl: 0.7"));
}
