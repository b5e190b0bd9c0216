//! The preview page in real Chromium, driven through WebDriver.

use std::io::{BufRead, BufReader};

use serde_json::{Value as Json, json};

use crate::picture::Gif;
use crate::preview::Preview;
use crate::support::{Folder, Running, wait_until};

struct Browser {
    session: String,
    agent: ureq::Agent,
    _driver: Running,
}

impl Browser {
    fn start(folder: &Folder) -> Self {
        let mut driver = Running::start(&mut folder.program("chromedriver", "--port=0"));
        let mut lines =
            BufReader::new(driver.0.stdout.as_mut().unwrap()).lines().map_while(Result::ok);
        let port = lines
            .find_map(|line| {
                Some(line.split_once("successfully on port ")?.1.trim_end_matches('.').to_owned())
            })
            .unwrap();
        let mut arguments = vec![
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ];
        arguments.extend(folder.sandbox_flag());
        let options = json!({"args": arguments, "prefs": {"download.default_directory": folder.path("downloads")}});
        let agent =
            ureq::Agent::config_builder().proxy(None).http_status_as_error(false).build().into();
        let mut browser =
            Self { session: format!("http://127.0.0.1:{port}/session"), agent, _driver: driver };
        let session = browser
            .send("", json!({"capabilities": {"alwaysMatch": {"goog:chromeOptions": options}}}));
        browser.session += &format!("/{}", session["sessionId"].as_str().unwrap());
        browser
    }

    fn send(&self, command: &str, body: Json) -> Json {
        let mut response =
            self.agent.post(format!("{}{command}", self.session)).send(body.to_string()).unwrap();
        let mut answer: Json =
            serde_json::from_str(&response.body_mut().read_to_string().unwrap()).unwrap();
        assert!(response.status().is_success(), "{answer}");
        answer["value"].take()
    }

    /// A JavaScript expression's value. `$` finds an element.
    fn value(&self, expression: &str) -> Json {
        self.send("/execute/sync", json!({"script": format!("const $ = (s) => document.querySelector(s); return {expression}"), "args": []}))
    }

    fn wait_for(&self, condition: &str) {
        wait_until(condition, || self.value(condition) == true);
    }

    /// A real click, in the middle of an element.
    fn click(&self, selector: &str) {
        let found = self.send("/element", json!({"using": "css selector", "value": selector}));
        let id = found.as_object().unwrap().values().next().unwrap().as_str().unwrap();
        self.send(&format!("/element/{id}/click"), json!({}));
    }

    fn press(&self, key: &str) {
        let actions =
            [json!({"type": "keyDown", "value": key}), json!({"type": "keyUp", "value": key})];
        self.send(
            "/actions",
            json!({"actions": [{"type": "key", "id": "keyboard", "actions": actions}]}),
        );
    }

    fn wait_for_corner(&self, [red, green, blue]: [u8; 3]) {
        self.wait_for(&format!(
            "$('#picture').getContext('2d').getImageData(0, 0, 1, 1).data.join() == \
             '{red},{green},{blue},255'"
        ));
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        let _ = self.agent.delete(&self.session).call();
    }
}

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
    let (preview, browser) = (Preview::start(&folder), Browser::start(&folder));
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
