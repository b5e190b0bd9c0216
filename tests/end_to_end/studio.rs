//! The studio's server, without a browser.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;

use serde_json::{Value as Json, json};

use crate::support::{Folder, Running, project};

const SCENE: &str = "# Mine.\r\nlayers:\r\n  - {type: ifs, system: [[0.5, 0, 0, 0.5, 0, 0], [0.5, 0, 0, 0.5, 1, 1]]}\r\n";

pub(crate) struct Studio {
    pub url: String,
    _server: Running,
}

impl Studio {
    pub(crate) fn start(folder: &Folder, scene: &str) -> Self {
        let mut server = Running::start(&mut folder.command(&format!("studio {scene} --no-open")));
        let url = BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Self { url, _server: server }
    }

    /// `127.0.0.1:PORT`, and `secret=…`.
    fn address_and_query(&self) -> (&str, &str) {
        self.url.strip_prefix("http://").unwrap().split_once("/?").unwrap()
    }

    /// The status and the body. By hand, so that any header can be sent.
    fn send(&self, request: &str, headers: &str, body: &[u8]) -> (u16, Vec<u8>) {
        let mut stream = TcpStream::connect(self.address_and_query().0).unwrap();
        let head =
            format!("{request} HTTP/1.0\r\nContent-Length: {}\r\n{headers}\r\n\r\n", body.len());
        // The server may refuse before it has read all.
        let _ = stream.write_all(&[head.as_bytes(), body].concat());
        let mut answer = Vec::new();
        let _ = stream.read_to_end(&mut answer);
        let body = answer.windows(4).position(|bytes| bytes == b"\r\n\r\n").unwrap() + 4;
        (str::from_utf8(&answer[9..12]).unwrap().parse().unwrap(), answer.split_off(body))
    }

    /// The body of a GET that succeeds.
    pub(crate) fn get(&self, target: &str) -> Vec<u8> {
        let (address, query) = self.address_and_query();
        let joint = if target.contains('?') { '&' } else { '?' };
        let request = format!("GET {target}{joint}{query}");
        let (status, body) = self.send(&request, &format!("Host: {address}"), &[]);
        assert_eq!(status, 200, "{target}");
        body
    }

    pub(crate) fn post_for_bytes(&self, route: &str, body: impl AsRef<[u8]>) -> (u16, Vec<u8>) {
        let (address, query) = self.address_and_query();
        let request = format!("POST /studio/{route}?{query}");
        self.send(&request, &format!("Host: {address}"), body.as_ref())
    }

    pub(crate) fn post(&self, route: &str, body: impl AsRef<[u8]>) -> (u16, String) {
        let (status, body) = self.post_for_bytes(route, body);
        (status, String::from_utf8(body).unwrap())
    }

    fn revision(&self) -> Json {
        serde_json::from_str::<Json>(&self.post("state", "{}").1).unwrap()["revision"].take()
    }

    pub(crate) fn change(&self, at: &str, value: impl Into<Json>) -> String {
        json!({"revision": self.revision(), "edits": [{"do": "set", "path": splice::path(at), "value": value.into()}]}).to_string()
    }
}

#[test]
fn a_write_needs_the_secret_and_our_own_origin() {
    let folder = Folder::with_scene(SCENE);
    let studio = Studio::start(&folder, "scene.yaml");
    let ((address, query), change) = (studio.address_and_query(), studio.change("fps", 9));
    assert_ne!(query, Studio::start(&folder, "").address_and_query().1);
    let (own, wrong) = (format!("Host: {address}"), format!("secret={}", "0".repeat(32)));
    for route in
        ["edit", "history", "name", "picture", "start", "export", "state", "call/act", "call/view"]
    {
        for (query, headers) in [
            ("", own.clone()),
            ("secret=", own.clone()),
            (&wrong, own.clone()),
            (query, format!("{own}\r\nOrigin: http://site.example")),
            (query, format!("{own}\r\nSec-Fetch-Site: cross-site")),
            (query, "Host: site.example".into()),
        ] {
            let request = format!("POST /studio/{route}?{query}");
            assert_eq!(studio.send(&request, &headers, change.as_bytes()).0, 403);
        }
    }
    assert_eq!(studio.post("edit", vec![b' '; (4 << 20) + 1]).0, 413);
    assert_eq!(
        (folder.read("scene.yaml"), folder.listing("")),
        (SCENE.into(), vec!["scene.yaml".to_owned()])
    );
    assert_eq!(studio.post("edit", change).0, 200);
    assert_eq!(folder.read("scene.yaml"), SCENE.replace("layers", "fps: 9\r\nlayers").as_bytes());
}

#[test]
fn the_preview_has_no_route_that_writes() {
    let folder = Folder::with_scene(SCENE);
    let preview = crate::preview::Preview::start(&folder);
    assert_eq!(preview.ask("POST /studio/edit", &format!("Host: {}", preview.address)).0, 404);
}

#[test]
fn an_edit_that_does_not_load_is_not_saved() {
    let folder = Folder::with_scene(SCENE);
    let studio = Studio::start(&folder, "scene.yaml");
    let (status, reason) = studio.post("edit", studio.change("layers.0.system.0.0", 9));
    assert!(status == 409 && folder.read("scene.yaml") == SCENE.as_bytes(), "{reason}");
}

#[test]
fn an_outside_edit_is_never_overwritten() {
    let folder = Folder::with_scene(SCENE);
    let studio = Studio::start(&folder, "scene.yaml");
    studio.post("edit", studio.change("fps", 9));
    // Of the same length, and before the server has looked again.
    let (stale, theirs) = (
        studio.change("fps", 7),
        String::from_utf8(folder.read("scene.yaml")).unwrap().replace("Mine", "Ours"),
    );
    folder.write("scene.yaml", &theirs);
    assert_eq!(studio.post("edit", stale).0, 409);
    studio.post("history", json!({"back": true, "revision": studio.revision()}).to_string());
    assert_eq!(folder.read("scene.yaml"), theirs.as_bytes());

    studio.post("edit", studio.change("fps", 7));
    assert_eq!(folder.read("scene.yaml"), theirs.replace("fps: 9", "fps: 7").as_bytes());
}

#[test]
fn new_files_stay_in_the_folder_and_overwrite_nothing() {
    let folder = Folder::new();
    for name in ["taken.yaml", "card-picture-1.png"] {
        folder.write(name, "mine");
    }
    let (studio, picture) =
        (Studio::start(&folder, ""), std::fs::read(project("scenes/fern.png")).unwrap());
    let name = |name: &str| studio.post("name", json!({"name": name}).to_string()).0;
    studio.post("start", r#"{"name": "photo-card"}"#);
    assert_eq!(studio.post("picture", &picture).0, 409);
    assert_eq!(
        ["taken", "../out", "/tmp/out", "a/b", ".hidden", "", "card", "again"].map(name),
        [409, 409, 409, 409, 409, 409, 200, 409]
    );

    assert_eq!(studio.post("picture", "#!/bin/sh").0, 409);
    assert_eq!(studio.post("picture", &picture), (200, "\"card-picture-2.png\"".into()));
    assert_eq!(
        folder.listing(""),
        ["card-picture-1.png", "card-picture-2.png", "card.yaml", "photo-card.png", "taken.yaml"]
    );
    assert!(folder.read("taken.yaml") == b"mine" && folder.read("card-picture-1.png") == b"mine");
    folder.run("check card.yaml").succeeds();
}
