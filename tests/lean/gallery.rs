//! Lean checks each answer that the gallery and the page on Lean prove.

use crate::check;
use sigcert_tests::programs::{Scratch, console_steps};

fn theorems_of(page: &str) -> usize {
    let scratch = Scratch::default();
    console_steps(page).iter().for_each(|(command, _)| _ = scratch.run(command));
    let certificates = scratch.files().into_iter().filter(|name| name.ends_with(".cert"));
    let exports =
        certificates.map(|name| scratch.run(&format!("sigcert show {name} --format lean")));
    let checked = exports.map(|export| match export.code {
        Some(0) => check(&export.out),
        _ => export.expect(1, &["in Lean"]).out.len(),
    });
    checked.sum()
}

#[test]
fn the_gallery() {
    assert!(theorems_of("docs/gallery.md") >= 6);
}

#[test]
fn the_page_on_lean() {
    assert!(theorems_of("docs/lean.md") >= 3);
}
