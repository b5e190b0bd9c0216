//! The crates' source, parsed.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// The names from a crate's root to a module or an item. The root itself has none.
pub(crate) type Names = Vec<String>;

/// Each file of a crate, by its module's path.
pub(crate) type Modules = BTreeMap<Names, syn::File>;

/// Every crate, by its folder's name.
pub(crate) fn crates() -> BTreeMap<String, Modules> {
    let folders = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("crates")).unwrap();
    let read = |folder: fs::DirEntry| {
        let mut modules = Modules::new();
        add_modules(&folder.path().join("src"), &[], &mut modules);
        (folder.file_name().into_string().unwrap(), modules)
    };
    let mut crates: BTreeMap<_, _> = folders.map(Result::unwrap).map(read).collect();
    // The command is a module of the library.
    let command = crates.remove("cli").unwrap().into_iter();
    let in_library = |(names, file)| ([vec!["cli".into()], names].concat(), file);
    crates.get_mut("library").unwrap().extend(command.map(in_library));
    crates
}

fn add_modules(folder: &Path, parent: &[String], modules: &mut Modules) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let mut names = parent.to_vec();
        names.extend((!["mod", "lib", "main"].contains(&stem)).then(|| stem.to_owned()));
        if path.is_dir() {
            add_modules(&path, &names, modules);
        } else if path.extension().is_some_and(|ending| ending == "rs") {
            modules.insert(names, syn::parse_file(&fs::read_to_string(path).unwrap()).unwrap());
        }
    }
}

/// A crate made of these modules and their text, for testing the checks themselves.
pub(crate) fn made_up(files: &[(&str, &str)]) -> Modules {
    let names = |path: &str| path.split_terminator("::").map(String::from).collect();
    files.iter().map(|(path, text)| (names(path), syn::parse_file(text).unwrap())).collect()
}

pub(crate) fn names_of(path: &syn::Path) -> Names {
    path.segments.iter().map(|segment| segment.ident.to_string()).collect()
}

/// The expressions that a macro is given, as far as its input is made of them.
pub(crate) fn arguments(call: &syn::Macro) -> Vec<syn::Expr> {
    let parser = syn::punctuated::Punctuated::<syn::Expr, syn::Token![,]>::parse_terminated;
    call.parse_body_with(parser).into_iter().flatten().collect()
}
