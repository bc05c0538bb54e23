//! The two programs on the golden files.

use crate::*;
use ciborium::Value;

/// Read without the project's decoder, which refuses a section that it does not know.
fn reaches_uncovered_section(bytes: &[u8]) -> bool {
    let Ok(Value::Tag(_, file)) = ciborium::from_reader(bytes) else { return false };
    let entries = file.as_map().unwrap();
    let sections = entries.iter().find(|(key, _)| key.as_text() == Some("sections"));
    let Some((_, Value::Map(sections))) = sections else { return false };
    // A characteristic of 0 is malformed, and is read before any other section.
    let is_characteristic = |name: &Value| name.as_text() == Some("characteristic");
    !sections.iter().any(|(name, value)| is_characteristic(name) && *value == Value::from(0))
        && sections.iter().any(|(name, _)| !is_characteristic(name))
}

#[test]
fn golden_files_get_the_same_exit_code() {
    let mut differences = Vec::new();
    for version in ["v1", "v2", "v3"] {
        let entries = std::fs::read_dir(root().join("tests/golden").join(version)).unwrap();
        let paths = entries.map(|entry| entry.unwrap().path());
        for path in paths.filter(|path| path.extension().is_some_and(|end| end == "cert")) {
            let bytes = std::fs::read(&path).unwrap();
            let expected = if reaches_uncovered_section(&bytes) {
                Some(NOT_CHECKED)
            } else {
                Scratch::default().write("a.cert", &bytes).run("sigcert-check a.cert").code
            };
            let found = formal_checker().arg(&path).output().unwrap().status.code();
            let condition = rust_answer(&bytes).1;
            if found != expected {
                differences.push(format!("{path:?}: {found:?}, not {expected:?} ({condition:?})"));
            }
        }
    }
    assert!(differences.is_empty(), "{differences:#?}");
}

#[test]
fn a_section_of_version_3_is_named_as_not_covered() {
    for (name, section) in
        [("model", "models"), ("model-prime", "models"), ("restated-added", "restatement")]
    {
        let bytes = std::fs::read(root().join(format!("tests/golden/v3/{name}.cert"))).unwrap();
        let answer = &formal_answers(&[bytes])[0];
        assert_eq!(answer.code, NOT_CHECKED);
        assert!(answer.details.contains(&format!("the section \"{section}\"")), "{answer:?}");
    }
}
