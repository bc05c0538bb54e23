//! What is no prime field, or is not written as one.

use crate::*;
use sigcert::format::Characteristic;
use sigcert_tests::draft::Draft;

fn answer_over(characteristic: u64, generator: &str) -> Answer {
    let mut document = Document::from(Draft::new(&format!("x\n0\n{generator}")).build());
    document.characteristic = Characteristic::new(characteristic);
    formal_answers(&[bytes_of(&document)]).remove(0)
}

#[test]
fn a_composite_characteristic_is_rejected() {
    for prime in [2, 37, 41, (1 << 62) - 57] {
        assert_eq!(answer_over(prime, "x").code, VERIFIED, "{prime}");
    }
    // The last three are a Carmichael number and two strong pseudoprimes.
    for number in [1, 4, 6, 561, 3_215_031_751, 3_825_123_056_546_413_051] {
        let answer = answer_over(number, "x");
        assert!(answer.code == REJECTED && answer.details.contains("no prime"), "{answer:?}");
    }
}

#[test]
fn a_bad_residue_is_rejected() {
    for (prime, generator) in [(2, "x + 1"), (7, "x + 3"), (7, "x - 3")] {
        assert_eq!(answer_over(prime, generator).code, VERIFIED, "{generator}");
    }
    for (prime, generator) in
        [(2, "x - 1"), (7, "x + 4"), (7, "x - 4"), (7, "7*x + 1"), (7, "1/2*x")]
    {
        let answer = answer_over(prime, generator);
        assert!(answer.code == REJECTED && answer.details.contains("-p/2"), "{answer:?}");
    }
}
