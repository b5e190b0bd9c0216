//! The engine as a WebAssembly module. `web/site/workers/instance.js` is its other half.
//!
//! All that passes either way is a *message*: a name, some JSON and some bytes. That takes so few
//! functions that no generator of bindings is needed, and so none has to be installed.

mod fonts;
mod host;
mod storage;

use std::sync::LazyLock;

use fernfall::examples;
use serde_json::json;
use studio::{Example, Examples, Painter, Relay, Reply, Studio};

use host::Message;
use storage::Storage;

static KEEPER: LazyLock<Studio> =
    LazyLock::new(|| Studio::new(Storage { may_write: true }, examples()));

static PAINTER: LazyLock<Painter> =
    LazyLock::new(|| Painter::new(Storage { may_write: false }, examples(), Page));

/// Worked out when compiling, so that the pictures themselves stay out of the module.
const PICTURE_NAMES: [&str; examples::PICTURES.len()] = {
    let (mut names, mut index) = ([""; examples::PICTURES.len()], 0);
    while index < names.len() {
        names[index] = examples::PICTURES[index].0;
        index += 1;
    }
    names
};

fn examples() -> Examples {
    let scenes = examples::ALL.iter().map(|own| Example { name: own.name, text: own.text });
    let read_picture = |name: &str| host::ask_for_bytes("asset", json!(name));
    Examples { scenes: scenes.collect(), pictures: PICTURE_NAMES.into(), read_picture }
}

struct Page;

impl Relay for Page {
    fn frame(&self, time: f64) -> Option<Vec<u8>> {
        host::ask_for_bytes("frame", json!(time))
    }

    fn report(&self, task: &str, share: f64) {
        host::ask("progress", json!({"task": task, "share": share}), &[]);
    }
}

/// Answers the message that has been handed in, as the keeper.
#[unsafe(no_mangle)]
pub extern "C" fn keeper() {
    answer(|Message { name, json, bytes }| KEEPER.answer_as_keeper(&name, &json, bytes));
}

/// The same as a painter.
#[unsafe(no_mangle)]
pub extern "C" fn painter() {
    answer(|Message { name, json, bytes }| PAINTER.answer(&name, &json, bytes));
}

/// The same for the site's build, which hands in a font file and gets its summary.
#[unsafe(no_mangle)]
pub extern "C" fn summarizer() {
    answer(|message| Reply {
        json: fonts::summary_of(message.bytes).to_string(),
        bytes: Vec::new(),
    });
}

fn answer(reply_to: impl FnOnce(Message) -> Reply) {
    // So that a stop without a word is known to be for want of memory.
    std::panic::set_hook(Box::new(|panic| drop(host::ask("panic", json!(panic.to_string()), &[]))));
    extras::delegate_to(|task, question| {
        let (is_answered, answer) = host::ask("extras", json!(task), question);
        (is_answered == true).then_some(answer)
    });
    let Reply { json, bytes } = reply_to(host::take());
    host::send("reply", &json, &bytes);
}
