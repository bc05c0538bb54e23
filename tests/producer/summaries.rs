//! `--json` is one document with the documented keys, whatever the other flags.

use crate::AMPLE_TIME;
use serde_json::{Value, json};
use sigcert_tests::programs::Scratch;

const KEYS: &str = "variables weights blocks side order generators module_order representations \
    degree below pair_count basis_size complete extent dimension hilbert queries status stopped \
    certificate";
const PROVE: &str = "sigcert prove examples/symmetric-group.ms --query 'a^3 = a'";

#[track_caller]
fn document(text: &str) -> Value {
    let found: Value = serde_json::from_str(text).unwrap_or_else(|error| panic!("{error}: {text}"));
    KEYS.split(' ').for_each(|key| assert!(found.get(key).is_some(), "no {key} in {text}"));
    found
}

#[test]
fn derivations_are_a_key_of_the_summary() {
    let scratch = Scratch::default();
    let term = json!({"coefficient": "1", "left": "1", "generator": 1, "right": "a"});
    let expected = json!([{"polynomial": "a^3 - a", "representation": [term]}]);
    for command in [PROVE, "sigcert query a.cert 'a^3 = a'"] {
        let to_file = scratch.run(&format!("{command} --json --derivations -o a.cert"));
        assert_eq!(document(&to_file.expect(0, &[]).out)["derivations"], expected);
        let to_stream = scratch.run(&format!("{command} --json --derivations -o - > b.cert"));
        assert_eq!(document(&to_stream.expect(0, &[]).err)["derivations"], expected);
    }
    let shown = scratch.run("sigcert show a.cert --json --derivations").expect(0, &[]).json();
    assert_eq!(shown["derivations"], expected);
    assert_eq!(shown["dimension"], 6);
}

#[test]
fn an_unchecked_run_has_every_key_and_states_no_result() {
    let run = Scratch::default().run(&format!("{PROVE} --json --derivations --check none"));
    let found = document(&run.expect(4, &[]).out);
    assert_eq!(found["variables"], json!(["a", "b"]));
    assert_eq!(found["status"], "unchecked");
    for key in ["basis_size", "complete", "extent", "dimension", "derivations"] {
        assert_eq!(found.get(key), Some(&Value::Null), "{key}");
    }
    let query = json!({"polynomial": "a^3 - a", "member": null, "normal_form": null});
    assert_eq!(found["queries"], json!([query]));
}

#[test]
fn a_stopped_run_adds_no_note_to_a_document_on_standard_error() {
    let line = format!("sigcert prove examples/fibonacci.ms {AMPLE_TIME} --json -o - > a.cert");
    let found = document(&Scratch::default().run(&line).expect(3, &[]).err);
    assert_eq!(found["stopped"], true);
    assert_eq!(found["certificate"], "-");
}
