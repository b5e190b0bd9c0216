//! Every file here is made by the test that reads it.

mod colors;
mod filtering;
mod formats;
mod support;
mod svg;
