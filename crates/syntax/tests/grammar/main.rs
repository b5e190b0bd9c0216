//! The grammar, held to the YAML 1.2 specification, to `serde_yaml`, and to what people type.

mod generated;
mod habits;
mod specification;
mod support;
