//! Imports run one way: no two modules with the same parent reach each other.

use rstest::rstest;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

type Module = Vec<String>;

/// The text of each module in a folder, up to its tests.
fn read_modules(folder: &Path, parent: &[String], modules: &mut BTreeMap<Module, String>) {
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let is_test = name.ends_with("tests");
        let is_parent = name == "mod" || name == "lib";
        let module = if is_parent { parent.to_vec() } else { [parent, &[name]].concat() };
        if path.is_dir() {
            read_modules(&path, &module, modules);
        } else if path.extension().is_some_and(|extension| extension == "rs") && !is_test {
            let text = std::fs::read_to_string(path).unwrap();
            modules
                .insert(module, text.split("#[cfg(test)]\nmod tests").next().unwrap().to_owned());
        }
    }
}

/// The paths in a tree such as `a::{b, c::d}`.
fn paths(tree: &str) -> Vec<Module> {
    let mut found = Vec::new();
    let mut path = Vec::new();
    let mut prefixes = vec![0];
    for token in tree
        .replace("::", " ")
        .replace('{', "{ ")
        .replace(['}'], " } ")
        .replace(',', " , ")
        .split_whitespace()
    {
        match token {
            "{" => prefixes.push(path.len()),
            "," | "}" => {
                found.push(path.clone());
                path.truncate(prefixes[prefixes.len() - 1]);
                if token == "}" {
                    prefixes.pop();
                }
            }
            name => path.push(name.to_owned()),
        }
    }
    found.push(path);
    found
}

/// The paths within its own crate that a module imports.
fn imports(module: &[String], text: &str) -> Vec<Module> {
    let text = text.replace("\npub use ", "\nuse ").replace("\npub(crate) use ", "\nuse ");
    let trees = text.split("\nuse ").skip(1).filter_map(|rest| Some(rest.split_once(';')?.0));
    let absolute = |path: Module| {
        let steps_up = path.iter().take_while(|name| *name == "super").count();
        match path.first()?.as_str() {
            "crate" => Some(path[1..].to_vec()),
            "super" => Some([&module[..module.len() - steps_up], &path[steps_up..]].concat()),
            _ => None,
        }
    };
    trees.flat_map(paths).filter_map(absolute).collect()
}

/// The modules that lie on a circle, or between two.
fn tangled(modules: &BTreeMap<Module, String>) -> BTreeSet<(String, String)> {
    let mut edges = BTreeSet::new();
    for (module, text) in modules {
        for target in imports(module, text) {
            let Some(fork) = module.iter().zip(&target).position(|(a, b)| a != b) else { continue };
            if modules.contains_key(&target[..=fork]) {
                edges.insert((module[..=fork].join("::"), target[..=fork].join("::")));
            }
        }
    }
    loop {
        let (importers, imported): (BTreeSet<_>, BTreeSet<_>) = edges.iter().cloned().unzip();
        let before = edges.len();
        edges.retain(|(from, to)| imported.contains(from) && importers.contains(to));
        if edges.len() == before {
            return edges;
        }
    }
}

#[rstest]
fn no_crate_has_a_circle(
    #[values("core", "time", "space", "oracle", "json", "plan", "files", "cli")] name: &str,
) {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../crates/sched-{name}/src"));
    let mut modules = BTreeMap::new();
    read_modules(&source, &[], &mut modules);
    assert_eq!(tangled(&modules), BTreeSet::new());
}

#[test]
fn a_circle_is_found() {
    let files =
        [("a", ""), ("a/x", "\nuse crate::{b::Y, c};"), ("b", "\nuse super::a::x::X;"), ("c", "")];
    let modules =
        files.map(|(path, text)| (path.split('/').map(Into::into).collect(), text.into()));
    let circle = [("a", "b"), ("b", "a")].map(|(from, to)| (from.to_owned(), to.to_owned()));
    assert_eq!(tangled(&modules.into()), circle.into());
}
