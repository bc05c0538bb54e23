//! Arithmetic in each kind of field.

use super::{gaussian_field, parameter_field, prime_field};
use sigcert::{BigRational, Field};

fn fraction(text: &str) -> BigRational {
    text.parse().unwrap()
}

#[test]
fn every_field_computes_with_constants() {
    let rational = ["5/6", "1/6", "3"];
    for (field, expected) in [
        (Field::default(), rational),
        (prime_field(7), ["2", "-1", "3"]),
        (parameter_field("q"), rational),
        (gaussian_field(), rational),
    ] {
        let [half, third] = ["1/2", "1/3"].map(|text| field.constant(fraction(text)).unwrap());
        let results =
            [field.sum(&half, &third), field.product(&half, &third), field.inverse(&third)];
        assert_eq!(results.map(|result| field.text(&result.unwrap())), expected, "{field}");
        assert_eq!(field.sum(&half, &half).unwrap(), fraction("1"));
        assert_eq!(field.sum(&half, &-&half).unwrap(), fraction("0"));
        assert!(field.inverse(&fraction("0")).is_err());
        assert!(field.parameter(field.parameters().len()).is_err());
    }
    assert!(prime_field(7).constant(fraction("1/7")).is_err());
}

#[test]
fn an_extension_computes_with_its_parameter_or_root() {
    for (field, expected) in [
        (parameter_field("q"), ["(q + 1)", "q^2", "1/q"]),
        (gaussian_field(), ["(i + 1)", "-1", "-i"]),
    ] {
        let element = field.parameter(0).unwrap();
        let results = [
            field.sum(&element, &fraction("1")),
            field.product(&element, &element),
            field.inverse(&element),
        ];
        // A clone shares the table, so it can read the results.
        let clone = field.clone();
        assert_eq!(results.map(|result| clone.text(&result.unwrap())), expected);
    }
}
