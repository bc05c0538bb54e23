//! The decoder accepts exactly what the encoder writes, and names what is wrong with the rest.

use crate::samples::*;
use ciborium::Value;
use num_bigint::BigInt;
use sigcert_format::DecodeFault::{self, *};
use sigcert_format::{Certificate, Confluence, Dimension, Limits, ModuleOrder, decode, encode};
use sigcert_tests::bytes_of;
use sigcert_tests::draft::Draft;

fn samples() -> Vec<Certificate> {
    let long = "x,y\n0\nweights: 300,1\n123456789012345678901234567890/7*x*y - 70000*y^2*x - 1";
    let drafts = [
        square()
            .query("y^2", Some(false), "x*y", "-[1]")
            .query("0", Some(true), "0", "")
            .query("x^4", None, "x^4", ""),
        square().below("x^2*[1]").bare().with(|c| c.confluence = Confluence::UpTo(1 << 40)),
        symmetric_group(),
        left_ideal().with(|c| c.dimension = Dimension::Infinite),
        Draft::by_oracle(long, ModuleOrder::Schreyer, 302),
    ];
    drafts.iter().map(Draft::build).collect()
}

fn read(bytes: &[u8]) -> Result<Certificate, DecodeFault> {
    decode(bytes, &Limits::for_size(bytes.len())).map_err(|error| error.fault)
}

/// The bytes of `square` with the first occurrence of one run replaced.
fn spliced(old: &[u8], new: &[u8]) -> Vec<u8> {
    let bytes = bytes_of(&square().build());
    let at = bytes.windows(old.len()).position(|window| window == old).unwrap();
    [&bytes[..at], new, &bytes[at + old.len()..]].concat()
}

#[test]
fn certificates_come_back_equal_and_a_general_library_reads_and_rewrites_them() {
    for certificate in samples() {
        let bytes = bytes_of(&certificate);
        assert_eq!(read(&bytes), Ok(certificate));
        let (value, mut again): (Value, _) =
            (ciborium::from_reader(&bytes[..]).unwrap(), Vec::new());
        assert!(matches!(value, Value::Tag(55799, _)));
        ciborium::into_writer(&value, &mut again).unwrap();
        assert_eq!(again, bytes);
    }
}

#[test]
fn integers_are_the_standard_ones_at_every_edge() {
    let edges =
        (0..200).flat_map(|bits| (-2..=2).map(move |offset| (BigInt::from(1) << bits) + offset));
    for value in edges.flat_map(|value: BigInt| [-&value, value]) {
        let mut certificate = square().build();
        certificate.facts[1].coefficients = [BigInt::from(77), value.clone()].into_iter().collect();
        let negative = value < BigInt::ZERO;
        let size = if negative { -&value - 1u8 } else { value.clone() }.into_parts().1;
        let item = match i128::try_from(&value).ok().and_then(|small| small.try_into().ok()) {
            Some(small) => Value::Integer(small),
            None => Value::Tag(2 + u64::from(negative), Box::new(Value::Bytes(size.to_bytes_be()))),
        };
        let (mut expected, bytes) = (Vec::new(), bytes_of(&certificate));
        ciborium::into_writer(&Value::Array(vec![77.into(), item]), &mut expected).unwrap();
        assert!(bytes.windows(expected.len()).any(|window| window == expected), "{value}");
        assert_eq!(read(&bytes), Ok(certificate));
    }
}

#[test]
fn truncation_at_any_byte_and_trailing_bytes_are_refused() {
    for bytes in samples().iter().map(bytes_of) {
        (0..bytes.len()).for_each(|end| assert_eq!(read(&bytes[..end]), Err(Truncated), "{end}"));
        let error = decode(&[&bytes[..], &[0]].concat(), &Limits::NONE).unwrap_err();
        assert_eq!((error.offset, error.fault), (bytes.len(), TrailingBytes));
    }
}

#[test]
fn whatever_decodes_after_a_change_of_one_byte_encodes_to_those_bytes() {
    for mut bytes in samples().iter().map(bytes_of) {
        for at in 0..bytes.len() {
            let old = bytes[at];
            for new in [old ^ 1, old ^ 2, old ^ 0x20, old.wrapping_sub(1), 0, 0x18, 0x80, 0xf6] {
                bytes[at] = new;
                read(&bytes)
                    .iter()
                    .for_each(|certificate| assert_eq!(bytes_of(certificate), bytes));
            }
            bytes[at] = old;
        }
    }
}

#[test]
#[rustfmt::skip]
fn each_departure_from_the_one_encoding_has_its_own_refusal() {
    let too_long = NonCanonical("a number is longer than it need be");
    let bignum = NonCanonical("a short or padded bignum");
    let term: &[u8] = b"\x83\x82\x00\x01\x20\x01";
    let table: &[(&[u8], &[u8], DecodeFault)] = &[
        (b"\xd9\xd9\xf7", b"", NotACertificate),
        (b"sigcert\x01", b"sigcert\x00", NotACertificate),
        (b"sigcert\x01", b"sigcert\x02", NewerVersion(2)),
        (b"\xaa\x67sigcert\x01", b"\xa2\x67sigcert\x09\x63new", NewerVersion(9)),
        (b"sigcert\x01", b"sigcert\x18\x17", too_long.clone()),
        (b"sigcert\x01", b"sigcert\x19\x00\xff", too_long.clone()),
        (b"sigcert\x01", b"sigcert\x1a\x00\x00\xff\xff", too_long.clone()),
        (b"sigcert\x01", b"sigcert\x1b\x00\x00\x00\x00\xff\xff\xff\xff", too_long.clone()),
        (b"basis\x82", b"basis\x98\x02", too_long.clone()),
        (b"\x65words", b"\x78\x05words", too_long.clone()),
        (b"dimension\xf6", b"dimension\xf8\x16", too_long),
        (b"basis\x82\x00\x01", b"basis\x9f\x00\x01\xff", NonCanonical("an indefinite length")),
        (b"sigcert\x01", b"sigcert\xf9\x3c\x00", Expected("no float or break code")),
        (b"sigcert\x01", b"sigcert\x1c", Expected("a CBOR item")),
        (b"basis\x82\x00", b"basis\x82\x20", Expected("a natural number")),
        (b"basis\x82\x00", b"basis\x82\x1b\x00\x00\x00\x01\x00\x00\x00\x00", Expected("a smaller number")),
        (b"basis\x82", b"basis\x9b\x7f\xff\xff\xff\xff\xff\xff\xff", Truncated),
        (b"hilbert\x80", b"hilbert\x81\x20", Expected("a natural number")),
        (b"hilbert\x80", b"hilbert\x81\xc2\x48\x01\x02\x03\x04\x05\x06\x07\x08", bignum.clone()),
        (b"hilbert\x80", b"hilbert\x81\xc2\x49\x00\x01\x02\x03\x04\x05\x06\x07\x08", bignum),
        (b"hilbert\x80", b"hilbert\x81\xc2\x01", Expected("bytes")),
        (b"hilbert\x80", b"hilbert\x81\xc4\x01", Expected("an integer")),
        (b"hilbert\x80", b"hilbert\x81\x81\x81\x81\x81\x80", Expected("an integer")),
        (b"\x65words", b"\x67problem", DuplicateKey("problem".into())),
        (b"\x65words", b"\x65wordz", UnknownKey("wordz".into())),
        (b"\x65words", b"\x65facts", MissingKey("words")),
        (b"\x65words", b"\x65\xffords", Expected("UTF-8 text")),
        (b"\xaa\x67sigcert", b"\xa9\x67sigcert", MissingKey("queries")),
        (b"\xa5\x69variables", b"\xa6\x69variables", UnknownKey("words".into())),
        (b"\xa4\x6cmodule", b"\xa5\x6cmodule", UnknownKey("basis".into())),
        (b"\x65dopot", b"\x65topod", Expected("a known name")),
        (term, b"\x84\x82\x00\x01\x20\x01\x01", Expected("a term: word, numerator, denominator")),
        (term, b"\x83\x82\x00\x01\x20\x00", Expected("a positive denominator")),
        (term, b"\x83\x82\x00\x01\x20\x20", Expected("a positive denominator")),
        (term, b"\x83\x82\x00\x01\x21\x02", NonCanonical("a fraction is not in lowest terms")),
        (term, b"\x83\x82\x01\x01\x20\x01", NonCanonical("terms are unsorted or repeated")),
        (b"words\x87\x81\x00", b"words\x87\x80", Expected("a prefix length")),
        (b"words\x87\x81\x00", b"words\x87\x81\x01", Expected("a prefix of the word before")),
        (b"\x82\x00\x00\x82\x00\x01", b"\x82\x00\x00\x83\x00\x00\x01", NonCanonical("a shared prefix is cut short")),
        (b"\x82\x04\x01", b"\x82\x04\x05", Expected("a gap within the word table")),
    ];
    for (old, new, fault) in table {
        assert_eq!(read(&spliced(old, new)).as_ref(), Err(fault), "{new:x?}");
    }
    let mut extra = spliced(b"\xaa\x67sigcert", b"\xab\x67sigcert");
    extra.extend(b"\x62\x1b[\x00");
    assert_eq!(read(&extra).unwrap_err().to_string(), "unknown key \"\\u{1b}[\"");
}

#[test]
fn an_error_gives_the_offset_of_the_item() {
    let error = decode(&spliced(b"sigcert\x01", b"sigcert\x18\x01"), &Limits::NONE).unwrap_err();
    assert_eq!(error.offset, 12);
}

#[test]
fn rising_words_and_a_failing_writer_are_errors() {
    let mut certificate = square().build();
    let size = bytes_of(&certificate).len();
    (0..size).for_each(|room| assert!(encode(&certificate, &mut vec![0; room][..]).is_err()));
    certificate.facts[0].words.reverse();
    assert!(encode(&certificate, Vec::new()).is_err());
}
