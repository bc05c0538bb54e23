//! Certificates of each format version get the verdicts that they got when they were written.

use serde_json::Value;
use sigcert_format::{Limits, decode_document};
use sigcert_tests::check_both_ways;
use sigcert_tests::confirm::confirm_document;
use sigcert_tests::programs::{Scratch, root};

#[test]
fn version_1_certificates_keep_their_verdicts() {
    keep_their_verdicts("v1");
}

#[test]
fn version_2_certificates_keep_their_verdicts() {
    keep_their_verdicts("v2");
}

#[test]
fn version_3_certificates_keep_their_verdicts() {
    keep_their_verdicts("v3");
}

/// The fuzzer of the decoder starts from these files, so the oracle must end on each of them.
#[test]
fn the_oracle_finds_nothing_false_in_those_that_are_accepted() {
    for version in ["v1", "v2", "v3"] {
        let mut judged = 0;
        for entry in std::fs::read_dir(root().join("tests/golden").join(version)).unwrap() {
            let bytes = std::fs::read(entry.unwrap().path()).unwrap();
            let Ok(document) = decode_document(&bytes, &Limits::NONE) else { continue };
            let [Ok(verdict), _] = check_both_ways(&document) else { continue };
            judged += usize::from(confirm_document(&document, &verdict));
        }
        assert!(judged > 0, "{version}");
    }
}

fn keep_their_verdicts(version: &str) {
    let folder = root().join("tests/golden").join(version);
    let expected = std::fs::read_to_string(folder.join("verdicts.jsonl")).unwrap();
    let files = std::fs::read_dir(&folder).unwrap().count();
    assert_eq!(expected.lines().count() + 1, files);
    for line in expected.lines() {
        let expected: Value = serde_json::from_str(line).unwrap();
        let path = folder.join(expected["file"].as_str().unwrap());
        let found =
            Scratch::default().run(&format!("sigcert-check --json '{}'", path.display())).json();
        assert_eq!(
            (&found["sha256"], &found["verdict"]),
            (&expected["sha256"], &expected["verdict"]),
            "{path:?}"
        );
        let said = found.get("statement").unwrap_or(&found["reason"]).as_str().unwrap();
        for part in expected["says"].as_array().unwrap() {
            assert!(said.contains(part.as_str().unwrap()), "{path:?}: {said}");
        }
    }
}
