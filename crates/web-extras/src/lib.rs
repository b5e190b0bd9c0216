//! The extras as a WebAssembly module of their own. It takes messages just as the engine's does.

#[path = "../../web/src/host.rs"]
#[expect(dead_code, reason = "it only answers, and asks nothing")]
mod host;

/// Answers the message that has been handed in, whose name is the task's.
#[unsafe(no_mangle)]
pub extern "C" fn extras() {
    let message = host::take();
    let answer = extras::answer(&message.name, message.bytes);
    host::send("reply", &answer.is_some().to_string(), &answer.unwrap_or_default());
}
