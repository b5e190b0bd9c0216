//! Messages to and from the JavaScript that runs this module.

use std::cell::RefCell;

use serde_json::Value as Json;

pub(crate) struct Message {
    pub name: String,
    pub json: Vec<u8>,
    pub bytes: Vec<u8>,
}

thread_local! {
    /// The three parts of the message that is being handed in.
    static INBOX: RefCell<[Vec<u8>; 3]> = RefCell::default();
}

/// Makes room for one part of a message, and returns where it is to be written.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn room(part: usize, length: usize) -> *mut u8 {
    INBOX.with_borrow_mut(|parts| {
        parts[part] = vec![0; length];
        parts[part].as_mut_ptr()
    })
}

pub(crate) fn take() -> Message {
    let [name, json, bytes] = INBOX.take();
    Message { name: String::from_utf8_lossy(&name).into(), json, bytes }
}

#[cfg(target_arch = "wasm32")]
#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Reads a message, given the address and the length of each part. It may hand in a reply.
    safe fn receive(parts: &[[usize; 2]; 3]);
}

/// So that the workspace builds, and is linted, for any target.
#[cfg(not(target_arch = "wasm32"))]
fn receive(_: &[[usize; 2]; 3]) {
    unreachable!("only WebAssembly has a host");
}

pub(crate) fn send(name: &str, json: &str, bytes: &[u8]) {
    let place = |part: &[u8]| [part.as_ptr().expose_provenance(), part.len()];
    receive(&[name.as_bytes(), json.as_bytes(), bytes].map(place));
}

/// Waits for the reply, and returns its JSON and its bytes.
pub(crate) fn ask(name: &str, question: Json, bytes: &[u8]) -> (Json, Vec<u8>) {
    send(name, &question.to_string(), bytes);
    let reply = take();
    (serde_json::from_slice(&reply.json).unwrap_or_default(), reply.bytes)
}

/// For a reply that is `true` if it has what was asked for.
pub(crate) fn ask_for_bytes(name: &str, question: Json) -> Option<Vec<u8>> {
    let (is_there, bytes) = ask(name, question, &[]);
    (is_there == true).then_some(bytes)
}
