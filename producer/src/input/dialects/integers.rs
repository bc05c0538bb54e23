//! Answers a request for coefficients in Z, which a result over Q can serve.

use crate::input::error::Fault;

pub const OVER_Z: &str = "the line Holds of the result says whether it holds over Z, or else in \
                          which characteristics";

/// Whether this is how a paper or another system writes the integers.
pub fn is_named(text: &str) -> bool {
    let names =
        ["Z", "ZZ", "ℤ", "\\mathbb{Z}", "Integers", "Integers()", "IntegerRing()", "integer"];
    names.iter().any(|name| name.eq_ignore_ascii_case(text.trim()))
}

/// Adds to the help of a fault in a line such as `ZZ` or `ring: Z`.
pub fn explain(fault: Fault, text: &str) -> Fault {
    let (before, after) = text.split_at_checked(fault.at).unwrap_or_default();
    let starts_line = before.trim_end_matches([' ', '\t']).chars().last().is_none_or(|c| c == '\n');
    let line = after.split(['\n', '#']).next().unwrap_or_default();
    let value = line.rsplit(':').next().unwrap_or_default().trim_end().trim_end_matches([',', ';']);
    if !starts_line || !is_named(value) {
        return fault;
    }
    let help = format!(
        "for coefficients in Z, leave this line out. The problem is then solved over Q, and \
         {OVER_Z}.\nOtherwise: {}",
        fault.help
    );
    Fault { help, ..fault }
}
