//! The calls by which the studio's page talks to its engine, without a browser.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Value as Json, json};

use crate::picture::Picture;
use crate::studio::Studio;
use crate::support::{Folder, project};

struct Page {
    studio: Studio,
    serial: u32,
}

impl Page {
    fn open(folder: &Folder, scene: &str) -> Self {
        Self { studio: Studio::start(folder, scene), serial: 0 }
    }

    /// The reply, and the bytes that come with it.
    fn call_with(&self, name: &str, question: &Json, file: &[u8]) -> (Json, Vec<u8>) {
        let json = question.to_string();
        let parcel = [&(json.len() as u32).to_le_bytes(), json.as_bytes(), file].concat();
        let (status, reply) = self.studio.post_for_bytes(&format!("call/{name}"), parcel);
        assert_eq!(status, 200, "{name}");
        let (length, rest) = reply.split_first_chunk().unwrap();
        let (json, bytes) = rest.split_at(u32::from_le_bytes(*length) as usize);
        (serde_json::from_slice(json).unwrap(), bytes.into())
    }

    fn ask(&self, name: &str, question: Json) -> Json {
        let (mut reply, _) = self.call_with(name, &question, &[]);
        assert!(reply.get("answer").is_some(), "{name}: {reply}");
        reply["answer"].take()
    }

    fn scene(&self) -> Json {
        self.ask("view", focus())["scene"].take()
    }

    fn act_of(&mut self, action: Json) -> Json {
        self.serial += 1;
        let scene = self.scene()["number"].as_u64().unwrap_or(0);
        json!({"sender": "test", "serial": self.serial, "scene": scene, "time": 0, "action": action})
    }

    /// Why it was refused, if it was.
    fn act(&mut self, action: Json) -> Option<String> {
        let act = self.act_of(action);
        self.ask("act", json!([act]))[0]["refusal"].as_str().map(String::from)
    }

    fn picture(&self, width: usize) -> Picture {
        let (reply, bytes) =
            self.call_with("picture", &json!({"time": 0, "width": width, "finish": "fine"}), &[]);
        Picture {
            width: reply["answer"].as_u64().unwrap() as usize,
            pixels: bytes.as_chunks().0.to_vec(),
        }
    }
}

fn focus() -> Json {
    json!({"time": 0, "selection": {"layers": []}, "showsSource": false})
}

fn set(key: &str, value: impl Into<Json>) -> Json {
    json!({"do": "set", "place": {"is": "key", "owner": 0, "key": key}, "value": value.into()})
}

#[test]
fn an_action_that_is_sent_again_is_done_once_and_only_to_its_own_scene() {
    let folder = Folder::with_scene("layers: [{type: koch}]\n");
    let mut page = Page::open(&folder, "scene.yaml");
    let copying = page.act_of(json!({"do": "duplicate", "layers": [1]}));
    page.ask("act", json!([copying, copying]));
    page.ask("act", json!([copying]));
    assert_eq!(String::from_utf8(folder.read("scene.yaml")).unwrap().matches("koch").count(), 2);

    let mut late = page.act_of(set("fps", 9));
    page.act(json!({"do": "open", "start": {"is": "example", "name": "fern"}}));
    late["serial"] = json!(99);
    assert!(page.ask("act", json!([late]))[0]["refusal"].is_string());
    assert_eq!(folder.listing(""), ["scene.yaml"]);
}

#[test]
fn nothing_is_written_outside_the_folder_or_over_a_stranger() {
    let folder = Folder::new();
    for name in ["mine/other.yaml", "mine/scene-a.png", "secret.yaml"] {
        folder.write(name, "theirs");
    }
    folder.write("mine/scene.yaml", "layers: []\n");
    let mut page = Page::open(&folder, "mine/scene.yaml");
    for name in ["../out", "/tmp/out", "a/b", "a\\b", ".hidden", "", "other", "other.yaml", "a\nb"]
    {
        assert!(page.act(json!({"do": "rename", "name": name})).is_some(), "{name}");
    }
    for file in ["other.yaml", "../secret.yaml"] {
        assert!(
            page.act(json!({"do": "open", "start": {"is": "earlier", "file": file}})).is_some()
        );
    }

    let picture = fs::read(project("scenes/fern.png")).unwrap();
    let upload = |page: &Page, name: &str, bytes: &[u8]| {
        page.call_with("upload", &json!({"name": name, "focus": focus()}), bytes).0
    };
    assert!(upload(&page, "run.sh", b"#!/bin/sh")["refusal"].is_string());
    assert!(upload(&page, "big.png", &vec![0; (64 << 20) + 1])["refusal"].is_string());
    // One that no scene comes to use is never written.
    upload(&page, "unused.png", &picture);
    let action = upload(&page, "../../a.exe", &picture)["answer"]["action"].take();
    assert_eq!(page.act(action), None);
    assert_eq!(
        folder.listing("mine"),
        ["other.yaml", "scene-a-2.png", "scene-a.png", "scene.yaml"]
    );
    assert_eq!(folder.listing(""), ["mine", "secret.yaml"]);
    assert!(
        ["mine/other.yaml", "mine/scene-a.png"].iter().all(|name| folder.read(name) == b"theirs")
    );
}

#[test]
fn typing_in_the_file_keeps_what_another_program_has_saved() {
    let before = "fps: 10\n\n\nseed: 1\n\n\nlayers: []\n";
    let folder = Folder::with_scene(before);
    let mut page = Page::open(&folder, "scene.yaml");
    let typing = |from: &str, to: &str| json!({"do": "type", "before": before, "after": before.replace(from, to)});
    folder.write("scene.yaml", before.replace("fps: 10", "fps: 30"));
    assert_eq!(page.act(typing("seed: 1", "seed: 2")), None);
    assert!(page.act(typing("fps: 10", "fps: 11")).unwrap().contains("Another program"));
    assert_eq!(folder.read("scene.yaml"), b"fps: 30\n\n\nseed: 2\n\n\nlayers: []\n");
}

/// For each flame of these files that loads: how much its picture changes, in levels over blocks of
/// 8 × 8, when its first map is dragged by a ten-thousandth of the canvas.
fn changes_by_a_nudge(files: &[PathBuf]) -> Vec<(String, f64)> {
    const WIDTH: usize = 96;
    let mut changes = Vec::new();
    for path in files {
        let (folder, file) = (Folder::new(), path.file_name().unwrap().to_str().unwrap());
        folder.write(file, fs::read(path).unwrap());
        let mut page = Page::open(&folder, "");
        let order = json!({"chooser": {"of": "entries", "file": file}, "time": 0});
        let tiles = page.call_with("choices", &order, &[]).0["answer"]["tiles"].take();
        for action in
            tiles.as_array().into_iter().flatten().filter_map(|tile| tile["command"].get("action"))
        {
            assert_eq!(page.act(action.clone()), None);
            let (scene, before) = (page.scene(), page.picture(WIDTH).reduced(8));
            let to = [scene["clip"]["size"][0].as_f64().unwrap() / 1e4, 0.0];
            let layers = [&scene["layers"][0]["id"]];
            let drag = json!({"do": "drag", "layers": layers, "map": 0, "grip": {"is": "move"}, "from": [0, 0], "to": to, "snap": 0});
            let name = format!("{file}#{}", action["start"]["number"]);
            assert_eq!(page.act(drag), None, "{name}");
            assert_eq!(page.scene()["saving"]["is"], "saved", "{name} has changed");
            changes.push((name, page.picture(WIDTH).reduced(8).rms(&before)));
        }
    }
    changes.sort_by(|one, other| one.1.total_cmp(&other.1));
    changes
}

const ALL_BUT_THE_SAME: f64 = 3.0;

/// The project has no public flames, so its own stand in unless FERNFALL_INPUTS names a folder.
#[test]
fn nudging_a_map_leaves_any_flame_all_but_the_same() {
    let folder =
        std::env::var_os("FERNFALL_INPUTS").map_or(project("tests/faults/flames"), PathBuf::from);
    let is_flame =
        |path: &Path| path.extension().is_some_and(|ending| ending == "flame" || ending == "flam3");
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let changes = changes_by_a_nudge(&paths.filter(|path| is_flame(path)).collect::<Vec<_>>());
    let (median, worst) =
        (&changes[changes.len() / 2], &changes[changes.len().saturating_sub(8)..]);
    println!("{} flames; the median is {median:?}; the worst are {worst:#?}", changes.len());
    assert!(changes.len() > 10 && changes.last().unwrap().1 < ALL_BUT_THE_SAME);
}
