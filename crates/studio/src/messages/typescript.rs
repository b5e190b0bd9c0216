//! Declares the messages for the page's type checker.

use std::collections::BTreeMap;
use std::path::Path;

use ts_rs::{Config, TS, TypeVisitor};

use super::calls::list_calls;
use super::declare::CallList;
use super::workers::{list_keeper_calls, list_painter_calls};

const HEAD: &str = "// Made by `just bless` from crates/studio/src/messages. Change those.\n";

#[derive(Default)]
struct Declarations {
    config: Config,
    types: BTreeMap<String, String>,
    calls: String,
}

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        // A list or an option is not declared, but what is in it may be.
        if T::output_path().is_none() {
            return T::visit_generics(self);
        }
        let text = format!("{}export {}\n", T::docs().unwrap_or_default(), T::decl(&self.config));
        if self.types.insert(T::ident(&self.config), text).is_none() {
            T::visit_dependencies(self);
        }
    }
}

impl CallList for Declarations {
    fn add<Question: TS + 'static, Answer: TS + 'static>(&mut self, name: &str, doc: &str) {
        self.visit::<Question>();
        self.visit::<Answer>();
        let (question, answer) = (Question::name(&self.config), Answer::name(&self.config));
        self.calls += &format!("  /**{doc} */\n  {name}: [{question}, {answer}];\n");
    }
}

#[test]
fn the_pages_types_are_these() {
    let mut all = Declarations::default();
    let mut declare = |name: &str, list: fn(&mut Declarations)| {
        list(&mut all);
        format!("export type {name} = {{\n{}}};\n", std::mem::take(&mut all.calls))
    };
    let calls = [
        declare("Calls", list_calls),
        declare("KeeperCalls", list_keeper_calls),
        declare("PainterCalls", list_painter_calls),
    ];
    let types: Vec<_> = all.types.into_values().collect();
    let text = format!("{HEAD}\n{}\n{}", calls.join("\n"), types.join("\n"));
    let text: String = text.lines().map(|line| format!("{}\n", line.trim_end())).collect();
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../web/page/messages.d.ts");
    if std::env::var_os("FERNFALL_BLESS").is_some() {
        std::fs::write(&path, &text).unwrap();
    }
    let kept = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(kept == text, "messages.d.ts is out of date; `just bless` renews it");
}
