//! Real Chromium, driven through WebDriver.

use std::io::{BufRead, BufReader};

use serde_json::{Value as Json, json};

use crate::support::{Folder, Running, wait_until};

pub(crate) struct Browser {
    session: String,
    agent: ureq::Agent,
    _driver: Running,
}

impl Browser {
    pub(crate) fn start(folder: &Folder) -> Self {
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
        wait_until(condition, || self.value(condition) == true);
    }

    /// A real click, in the middle of an element.
    pub(crate) fn click(&self, selector: &str) {
        let found = self.send("/element", json!({"using": "css selector", "value": selector}));
        let id = found.as_object().unwrap().values().next().unwrap().as_str().unwrap();
        self.send(&format!("/element/{id}/click"), json!({}));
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
    }
}
