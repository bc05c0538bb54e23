//! `unpack` and `pack` lose nothing, and take other spellings but no other meanings.

use ciborium::Value;
use sigcert::format::{Limits, NEWEST_VERSION, decode_document, encode_document};
use sigcert_tests::programs::{Scratch, root};

fn packed(data: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    encode_document(&sigcert::pack(data, &Limits::NONE).unwrap(), &mut bytes).unwrap();
    bytes
}

#[test]
fn every_golden_file_that_can_be_read_makes_the_round_trip() {
    let folders = std::fs::read_dir(root().join("tests/golden")).unwrap().flatten();
    let mut by_version = [0; NEWEST_VERSION as usize];
    for file in folders.flat_map(|folder| std::fs::read_dir(folder.path())).flatten().flatten() {
        let bytes = std::fs::read(file.path()).unwrap();
        let Ok(document) = decode_document(&bytes, &Limits::for_size(bytes.len())) else {
            continue;
        };
        let mut json = Vec::new();
        sigcert::unpack(&document, &mut json).unwrap();
        assert!(packed(&json) == bytes && packed(&bytes) == bytes, "{file:?}");
        by_version[document.version() as usize - 1] += 1;
    }
    assert!(by_version.iter().all(|&count| count > 15), "{by_version:?}");
}

#[test]
fn what_pythons_cbor2_calls_canonical_is_taken() {
    let golden = std::fs::read(root().join("tests/golden/v2/parameters.cert")).unwrap();
    assert_eq!(packed(include_bytes!("cbor2-canonical.cbor")), golden);
}

fn proved(scratch: &Scratch) -> (Vec<u8>, String) {
    scratch.write("a.ms", "x\nx^2 = 2^127*x + 2^128 + 2^64*x^3");
    scratch.run("sigcert prove a.ms -o a.cert").expect(0, &[]);
    (scratch.read("a.cert"), scratch.run("sigcert unpack a.cert").expect(0, &[]).out)
}

#[test]
fn other_spellings_are_taken() {
    let scratch = Scratch::default();
    let (bytes, json) = proved(&scratch);
    scratch.run_with_input("sigcert pack - -o b.cert", &json).expect(0, &["verified exactly"]);
    assert_eq!(scratch.read("b.cert"), bytes);
    let indefinite = [b"\xbf\x7f\x63sig\x64cert\xff\x18\x01", &bytes[13..], b"\xff"].concat();
    assert_eq!(packed(&indefinite), bytes);
    scratch.run("sigcert prove examples/weyl-e6.ms --degree 3 -o c.cert").expect(0, &[]);
    let Value::Tag(_, document) = ciborium::from_reader(&scratch.read("c.cert")[..]).unwrap()
    else {
        panic!()
    };
    let mut entries = document.into_map().unwrap();
    entries.reverse();
    let mut reversed = Vec::new();
    ciborium::into_writer(&Value::Map(entries), &mut reversed).unwrap();
    assert_eq!(packed(&reversed), scratch.read("c.cert"));
}

#[test]
fn a_fault_is_refused_with_its_place_and_nothing_is_written() {
    let scratch = Scratch::default();
    let (_, json) = proved(&scratch);
    let nested = format!("\"basis\": {}0{}", "[".repeat(99), "]".repeat(99));
    for (old, new, code, message) in [
        ("\"side\"", "\"colour\":1,\"side\"", 2, ".problem.colour: unknown key"),
        ("\"side\"", "\"bound\":1,\"side\"", 2, ".problem: unknown key \"bound\""),
        ("\"basis\"", "\"basis\":[],\"basis\"", 2, ".basis: duplicate key"),
        ("\"basis\": [0]", "\"basis\": [0.0]", 2, ".basis[0]: expected an integer"),
        ("\"basis\": [0]", &nested, 2, "nested too deeply"),
        ("[null,", "[null,null,", 2, ".facts[0]: expected a fact"),
        ("\n}", "\n}}", 2, "trailing"),
        ("\"dimension\": 3", "\"dimension\": 4", 1, "dimension of the quotient is wrong"),
    ] {
        assert!(json.contains(old), "{old} in {json}");
        scratch
            .run_with_input("sigcert pack - -o b.cert", &json.replace(old, new))
            .expect(code, &[message]);
        assert!(!scratch.path("b.cert").exists());
    }
}
