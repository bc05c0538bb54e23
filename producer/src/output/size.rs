//! What the dimension counts, where the problem is about a semigroup or a subgroup.

use crate::algebra::Algebra;
use crate::algebra::conventions::Object;
use sigcert_format::Dimension;

/// The number of elements of a semigroup, or of a monoid with a zero. The normal words have the
/// empty word among them, and not the zero.
pub fn size(algebra: &Algebra, dimension: &Dimension) -> Dimension {
    let conventions = algebra.conventions();
    let is_semigroup = conventions.object == Object::Semigroup;
    let is_counted = (is_semigroup || conventions.has_zero)
        && algebra.structure().module.is_none()
        && algebra.presentation().equates_words(conventions.has_zero);
    match dimension {
        _ if !is_counted => Dimension::Unknown,
        Dimension::Finite(count) => {
            let with_zero = count + u8::from(conventions.has_zero);
            match with_zero.bits() {
                0 => Dimension::Unknown,
                _ => Dimension::Finite(with_zero - u8::from(is_semigroup)),
            }
        }
        other => other.clone(),
    }
}

/// The number of cosets of a subgroup.
pub fn index(algebra: &Algebra, dimension: &Dimension) -> Dimension {
    match algebra.conventions().subgroup(algebra.presentation()) {
        Some(_) => dimension.clone(),
        None => Dimension::Unknown,
    }
}
