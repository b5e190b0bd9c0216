//! The rules of `docs/architecture.md` that the compiler does not enforce, checked on the source.

mod imports;
mod matches;
mod sources;
