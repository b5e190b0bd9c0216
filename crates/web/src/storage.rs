//! The files in the browser's storage, as the worker has a copy of them.

use std::io::{self, Cursor, ErrorKind};
use std::path::Path;

use fernfall::scene::{Files, Fonts, Stream};
use serde_json::json;
use studio::Home;

use crate::{fonts, host};

pub(crate) struct Storage {
    pub may_write: bool,
}

fn name_of(path: &Path) -> String {
    path.to_string_lossy().trim_start_matches("./").into()
}

impl Storage {
    fn change(&self, how: &str, name: &str, bytes: &[u8]) -> io::Result<()> {
        if !self.may_write {
            return Err(ErrorKind::PermissionDenied.into());
        }
        host::ask(how, json!(name), bytes);
        Ok(())
    }
}

impl Files for Storage {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Stream + '_>> {
        match host::ask_for_bytes("read", json!(name_of(path))) {
            Some(bytes) => Ok(Box::new(Cursor::new(bytes))),
            None => Err(ErrorKind::NotFound.into()),
        }
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        let names = name_of(folder).is_empty().then(|| host::ask("list", json!(null), &[]).0);
        names.and_then(|names| serde_json::from_value(names).ok()).unwrap_or_default()
    }

    fn fonts(&self) -> Fonts {
        fonts::of_the_site()
    }
}

impl Home for Storage {
    fn create(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        if self.stamp(Path::new(name)) != 0 {
            return Err(ErrorKind::AlreadyExists.into());
        }
        self.save(name, bytes)
    }

    fn save(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        self.change("write", name, bytes)
    }

    fn remove(&self, name: &str) -> io::Result<()> {
        self.change("remove", name, &[])
    }

    /// It is 0 if there is no such file.
    fn stamp(&self, path: &Path) -> u64 {
        host::ask("stamp", json!(name_of(path)), &[]).0.as_u64().unwrap_or(0)
    }

    fn is_the_studios(&self) -> bool {
        self.may_write
    }
}
