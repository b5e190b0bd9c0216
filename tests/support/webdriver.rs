//! Real Chromium, driven through WebDriver.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value as Json, json};

/// What Chromium needs to start in a folder of ours: as root, it will not with its sandbox.
pub(crate) fn sandbox_flag(folder: &Path) -> Option<&'static str> {
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&folder.metadata().unwrap()) == 0 {
        return Some("--no-sandbox");
    }
    None
}

pub(crate) struct Browser {
    session: String,
    agent: ureq::Agent,
    driver: Child,
}

impl Browser {
    /// It saves what it downloads in the folder's `downloads`.
    pub(crate) fn start(folder: &Path) -> Self {
        let mut command = Command::new("chromedriver");
        let mut driver =
            command.arg("--port=0").stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut lines =
            BufReader::new(driver.stdout.as_mut().unwrap()).lines().map_while(Result::ok);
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
        arguments.extend(sandbox_flag(folder));
        let options = json!({"args": arguments, "prefs": {"download.default_directory": folder.join("downloads")}});
        let agent =
            ureq::Agent::config_builder().proxy(None).http_status_as_error(false).build().into();
        let mut browser =
            Self { session: format!("http://127.0.0.1:{port}/session"), agent, driver };
        let session = browser
            .send("", json!({"capabilities": {"alwaysMatch": {"goog:chromeOptions": options}}}));
        browser.session += &format!("/{}", session["sessionId"].as_str().unwrap());
        browser
    }

    pub(crate) fn send(&self, command: &str, body: Json) -> Json {
        let mut response =
            self.agent.post(format!("{}{command}", self.session)).send(body.to_string()).unwrap();
        let mut answer: Json =
            serde_json::from_str(&response.body_mut().read_to_string().unwrap()).unwrap();
        assert!(response.status().is_success(), "{answer}");
        answer["value"].take()
    }

    /// A JavaScript expression's value. `$` finds an element.
    pub(crate) fn value(&self, expression: &str) -> Json {
        self.send("/execute/sync", json!({"script": format!("const $ = (s) => document.querySelector(s); return {expression}"), "args": []}))
    }

    pub(crate) fn wait_for(&self, condition: &str) {
        let start = Instant::now();
        while self.value(condition) != true {
            assert!(start.elapsed() < Duration::from_secs(90), "gave up waiting until {condition}");
            std::thread::sleep(Duration::from_millis(5));
        }
    }

    /// Sends a command to an element, once it is there.
    fn to_element(&self, selector: &str, command: &str, body: Json) {
        self.wait_for(&format!("$({}) !== null", json!(selector)));
        let found = self.send("/element", json!({"using": "css selector", "value": selector}));
        let id = found.as_object().unwrap().values().next().unwrap().as_str().unwrap();
        self.send(&format!("/element/{id}/{command}"), body);
    }

    /// A real click, in the middle of an element.
    pub(crate) fn click(&self, selector: &str) {
        self.to_element(selector, "click", json!({}));
    }

    pub(crate) fn press(&self, key: &str) {
        let actions =
            [json!({"type": "keyDown", "value": key}), json!({"type": "keyUp", "value": key})];
        self.send(
            "/actions",
            json!({"actions": [{"type": "key", "id": "keyboard", "actions": actions}]}),
        );
    }

    pub(crate) fn wait_for_corner(&self, [red, green, blue]: [u8; 3]) {
        self.wait_for(&format!(
            "$('#picture').getContext('2d').getImageData(0, 0, 1, 1).data.join() == \
             '{red},{green},{blue},255'"
        ));
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        let _ = self.agent.delete(&self.session).call();
        let _ = self.driver.kill().and_then(|()| self.driver.wait());
    }
}
