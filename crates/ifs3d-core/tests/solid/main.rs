//! Systems in space, against closed forms and a plain renderer.

mod generated;
mod morphs;
mod pictures;
mod plain;
mod systems;
