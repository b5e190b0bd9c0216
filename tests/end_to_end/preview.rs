//! The preview server, without a browser.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;

use serde_json::Value as Json;

use crate::support::{CARD, Folder, Running, wait_until};

pub(crate) struct Preview {
    /// `127.0.0.1:PORT`
    pub address: String,
    _server: Running,
}

impl Preview {
    pub(crate) fn start(folder: &Folder) -> Self {
        Self::start_with(folder, "")
    }

    pub(crate) fn start_with(folder: &Folder, options: &str) -> Self {
        let arguments = format!("preview scene.yaml --no-open {options}");
        let mut server = Running::start(&mut folder.command(&arguments));
        let url = BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        assert!(url.starts_with("http://127.0.0.1:"), "{url}");
        Self {
            address: url.trim_start_matches("http://").trim_end_matches('/').into(),
            _server: server,
        }
    }

    /// The status and the body. By hand, so that any header can be sent.
    pub(crate) fn ask(&self, request: &str, headers: &str) -> (u16, Vec<u8>) {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        stream.write_all(format!("{request} HTTP/1.0\r\n{headers}\r\n\r\n").as_bytes()).unwrap();
        let mut answer = Vec::new();
        stream.read_to_end(&mut answer).unwrap();
        let body = answer.windows(4).position(|bytes| bytes == b"\r\n\r\n").unwrap() + 4;
        (str::from_utf8(&answer[9..12]).unwrap().parse().unwrap(), answer.split_off(body))
    }

    pub(crate) fn get(&self, path: &str) -> (u16, Vec<u8>) {
        self.ask(&format!("GET {path}"), &format!("Host: {}", self.address))
    }

    pub(crate) fn json(&self, path: &str) -> Json {
        serde_json::from_slice(&self.get(path).1).unwrap()
    }
}

#[test]
fn only_its_own_page_is_answered_and_no_file_is_served() {
    let folder = Folder::with_scene(CARD);
    let preview = Preview::start(&folder);
    let (own, port) =
        (format!("Host: {}", preview.address), preview.address.split(':').nth(1).unwrap());
    assert_eq!(
        preview
            .ask(
                "GET /state",
                &format!("Host: localhost:{port}\r\nOrigin: http://localhost:{port}")
            )
            .0,
        200
    );
    for headers in [
        format!("Host: site.example:{port}"),
        format!("Host: localhost.site.example:{port}"),
        "Accept: */*".into(),
        format!("{own}\r\nOrigin: http://site.example"),
        format!("{own}\r\nOrigin: http://127.0.0.1:1"),
        format!("{own}\r\nOrigin: null"),
        format!("{own}\r\nSec-Fetch-Site: cross-site"),
    ] {
        assert_eq!(
            [preview.ask("GET /state", &headers).0, preview.ask("POST /gif", &headers).0],
            [403; 2],
            "{headers}"
        );
    }
    for path in ["/scene.yaml", "/../scene.yaml", "/%2e%2e/scene.yaml", "/frame?index=20", "/gif"] {
        assert_eq!(preview.get(path).0, 404, "{path}");
    }
}

#[test]
fn frames_and_the_gif_are_the_real_renderers() {
    let folder = Folder::with_scene(CARD);
    let preview = Preview::start(&folder);
    folder.run("render scene.yaml -o frame.png --at 0.25s").succeeds();
    folder.run("render scene.yaml -o clip.gif").succeeds();
    assert!(preview.get("/frame?index=5").1 == folder.read("frame.png"));
    assert!(preview.get("/frame?index=5&hidden=1").1 != folder.read("frame.png"));
    assert_eq!(preview.ask("POST /gif", &format!("Host: {}", preview.address)).0, 200);
    wait_until("the GIF is made", || preview.json("/gif/progress")["size"].is_string());
    assert!(preview.get("/gif").1 == folder.read("clip.gif"));
}

#[test]
fn a_file_that_the_scene_refers_to_is_watched_even_while_missing() {
    let folder =
        Folder::with_scene("{size: 20x20, layers: [{type: ifs, system: {file: maps.csv}}]}");
    let preview = Preview::start(&folder);
    assert!(
        preview.json("/state")["messages"][0]["text"]
            .as_str()
            .unwrap()
            .contains("no file `maps.csv`")
    );
    for (revision, maps) in [(1, ".5,0,0,.5,0,0"), (2, ".5,0,0,.5,0,0\n.5,0,0,.5,1,0")] {
        folder.write("maps.csv", maps);
        assert_eq!(preview.json("/state")["scene"]["revision"], revision);
    }
}

#[test]
fn a_forwarded_port_is_answered_and_a_new_server_has_a_new_edition() {
    let folder = Folder::with_scene(CARD);
    let [one, other] = [(); 2].map(|()| Preview::start(&folder));
    for (headers, status) in [
        ("Host: localhost:9\r\nOrigin: http://localhost:9", 200),
        ("Host: [::1]:9", 200),
        ("Host: localhost:9\r\nOrigin: http://localhost:8", 403),
    ] {
        assert_eq!(one.ask("GET /state", headers).0, status, "{headers}");
    }
    let edition = |preview: &Preview| preview.json("/state")["scene"]["edition"].clone();
    assert!(edition(&one) == edition(&one) && edition(&one) != edition(&other));
}
