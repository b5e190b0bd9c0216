//! Lists the files of the studio's page, so that the program can carry them.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

const PAGE: &str = "web/page";

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed={PAGE}");
    let mut list = String::from("&[\n");
    add_files(Path::new(PAGE), "", &mut list)?;
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    fs::write(out.join("page.rs"), list + "]\n")
}

/// Adds each file's address and text.
fn add_files(folder: &Path, address: &str, list: &mut String) -> io::Result<()> {
    let mut entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let (path, address) = (entry.path(), format!("{address}/{}", entry.file_name().display()));
        if path.is_dir() {
            add_files(&path, &address, list)?;
        } else if [".html", ".css", ".js"].iter().any(|ending| address.ends_with(ending)) {
            // The list outlives this checkout if the target folder is shared, so it must not name it.
            let file = format!(r#"concat!(env!("CARGO_MANIFEST_DIR"), "/{PAGE}{address}")"#);
            writeln!(list, "    ({address:?}, include_str!({file})),").expect("a string has room");
        }
    }
    Ok(())
}
