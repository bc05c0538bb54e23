//! No layer of the producer imports a later one, and nor does a stage of the engine.

use sigcert_tests::programs::root;
use std::path::{Path, PathBuf};

/// Names that share an entry do not import each other.
const LAYERS: [&str; 8] =
    ["error", "algebra", "input run", "engine", "output", "api", "compat strategies", "lib"];
const STAGES: [&str; 8] = [
    "trace task proof",
    "request search replay vote",
    "lift models restating",
    "assemble ordering shortening turns kernel_timing",
    "job",
    "pipeline",
    "operations",
    "mod",
];

fn files_in(path: &Path) -> Vec<PathBuf> {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files_in(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.into()],
    }
}

/// The name after each `prefix` outside comments.
fn names_after(prefix: &str, text: &str) -> Vec<String> {
    let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    let rests = code.flat_map(|line| line.split(prefix).skip(1));
    rests
        .map(|rest| rest.chars().take_while(|&c| c.is_alphanumeric() || c == '_').collect())
        .collect()
}

/// The imports in a folder that are not of something earlier in `order`.
fn arrows_back(folder: &Path, prefix: &str, order: &[&str]) -> Vec<String> {
    let rank = |name: &str| order.iter().position(|entry| entry.split(' ').any(|it| it == name));
    let mut faults = Vec::new();
    for file in files_in(folder) {
        let part = file.strip_prefix(folder).unwrap().iter().next().unwrap();
        let own = part.to_str().unwrap().trim_end_matches(".rs");
        // The program is a crate of its own, and the adapters stand on the public names.
        if ["bin", "compat"].contains(&own) {
            continue;
        }
        let own_rank = rank(own).unwrap_or_else(|| panic!("{own} has no place among {order:?}"));
        let text = std::fs::read_to_string(&file).unwrap();
        // So many steps up lead to the folder itself.
        let depth = file.strip_prefix(folder).unwrap().iter().filter(|it| *it != "mod.rs").count();
        let mut relative =
            if depth > 0 { names_after(&"super::".repeat(depth), &text) } else { Vec::new() };
        relative.retain(|name| rank(name).is_some());
        for name in names_after(prefix, &text).into_iter().chain(relative) {
            if name != own && rank(&name).is_none_or(|imported| imported >= own_rank) {
                faults.push(format!("{} imports {prefix}{name}", file.display()));
            }
        }
    }
    faults
}

#[test]
fn no_layer_imports_a_later_one() {
    assert_eq!(arrows_back(&root().join("producer/src"), "crate::", &LAYERS), [""; 0]);
}

#[test]
fn no_stage_of_the_engine_imports_a_later_one() {
    let engine = root().join("producer/src/engine");
    assert_eq!(arrows_back(&engine, "crate::engine::", &STAGES), [""; 0]);
}

#[test]
fn the_order_is_not_one_that_any_tree_would_pass() {
    let mut upside_down = LAYERS;
    upside_down.reverse();
    let faults = arrows_back(&root().join("producer/src"), "crate::", &upside_down);
    assert!(faults.iter().any(|fault| fault.ends_with("imports crate::algebra")));
}
