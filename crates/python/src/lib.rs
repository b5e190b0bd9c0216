//! The module `fernfall._native`, on which the Python package in `../python` is built.
//!
//! Options arrive as the command's own arguments, so they are read and checked by the same code.
//! `_native.pyi` says what each function takes.
#![cfg(feature = "module")]

mod array;
mod bundle;
mod commands;
mod errors;
mod frames;
mod job;
mod scene;
mod spool;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::bundle::Bundle;
    #[pymodule_export]
    use crate::commands::{encode, main, table};
    #[pymodule_export]
    use crate::frames::Frames;
    #[pymodule_export]
    use crate::scene::Scene;
    #[pymodule_export]
    use crate::spool::Spool;

    #[pymodule_export]
    const MOST_ROWS: usize = crate::commands::MOST_ROWS;
    #[pymodule_export]
    const MOST_THREADS: i64 = fernfall::cli::MOST_THREADS;
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
