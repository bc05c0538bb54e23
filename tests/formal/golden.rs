//! The two programs on the golden files.

use crate::*;

#[test]
fn golden_files_get_the_same_exit_code() {
    let mut differences = Vec::new();
    for version in ["v1", "v2", "v3"] {
        let entries = std::fs::read_dir(root().join("tests/golden").join(version)).unwrap();
        let paths = entries.map(|entry| entry.unwrap().path());
        for path in paths.filter(|path| path.extension().is_some_and(|end| end == "cert")) {
            let bytes = std::fs::read(&path).unwrap();
            let expected =
                Scratch::default().write("a.cert", &bytes).run("sigcert-check a.cert").code;
            let found = formal_checker().arg(&path).output().unwrap().status.code();
            let condition = rust_answer(&bytes).1;
            if found != expected {
                differences.push(format!("{path:?}: {found:?}, not {expected:?} ({condition:?})"));
            }
        }
    }
    assert!(differences.is_empty(), "{differences:#?}");
}
