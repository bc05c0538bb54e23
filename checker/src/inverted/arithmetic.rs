//! Arithmetic that counts its effort from the sizes of its operands, and so gives up at the same
//! point on every machine. A unit is about a nanosecond.

use super::Unlisted;
use crate::failure::Failure;
use crate::limits::Meter;
use crate::machinery::gcd;
use num_bigint::BigInt;
use num_traits::{One, Zero};
use sigcert_format::Limit;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// What any operation costs, for its allocation.
const OVERHEAD: u64 = 30;
/// The costs for each pair of limbs.
const PRODUCT: u64 = 2;
const GCD: u64 = 16;
/// The cost of a gcd for each limb, from the allocations in its steps.
const GCD_STEPS: u64 = 600;
/// The cost for each limb of a division by one small number.
const SHORT_DIVISION: u64 = 8;

/// The effort that was allowed is spent.
pub struct Spent;

pub type Counted<T = ()> = Result<T, Spent>;

impl From<Spent> for Unlisted {
    fn from(_: Spent) -> Self {
        Self::TooCostly
    }
}

impl From<Spent> for Failure {
    fn from(_: Spent) -> Self {
        Limit::Work.into()
    }
}

pub struct Arithmetic<'a> {
    /// It has no limits. The checker's routines need one.
    pub meter: &'a Meter<'a>,
    effort_left: AtomicU64,
}

pub fn limbs(number: &BigInt) -> u64 {
    number.bits() / 64 + 1
}

impl<'a> Arithmetic<'a> {
    pub fn new(meter: &'a Meter, effort: u64) -> Self {
        Self { meter, effort_left: effort.into() }
    }

    pub fn spend(&self, effort: u64) -> Counted {
        let take = |left: u64| left.checked_sub(effort.saturating_add(OVERHEAD));
        self.effort_left.fetch_update(Relaxed, Relaxed, take).map(|_| ()).map_err(|_| Spent)
    }

    pub fn product(&self, a: &BigInt, b: &BigInt) -> Counted<BigInt> {
        self.spend(limbs(a).saturating_mul(PRODUCT * limbs(b)))?;
        Ok(a * b)
    }

    /// The divisor is not zero.
    pub fn quotient(&self, number: &BigInt, divisor: &BigInt) -> Counted<BigInt> {
        self.spend_on_division(number, divisor)?;
        Ok(number / divisor)
    }

    pub fn is_multiple(&self, number: &BigInt, prime: u32) -> Counted<bool> {
        self.spend(SHORT_DIVISION * limbs(number))?;
        Ok((number.magnitude() % prime).is_zero())
    }

    pub fn gcd(&self, a: &BigInt, b: &BigInt) -> Counted<BigInt> {
        let (long, short) = if a.bits() < b.bits() { (b, a) } else { (a, b) };
        let mut rest = long.clone();
        if !short.is_zero() {
            self.spend_on_division(long, short)?;
            rest %= short;
            let size = rest.bits().div_ceil(64);
            self.spend(size.saturating_mul(GCD_STEPS + GCD * size))?;
        }
        gcd(self.meter, short, &rest).map_err(|_| Spent)
    }

    /// That of no numbers is zero.
    pub fn gcd_of_all(&self, numbers: impl IntoIterator<Item = BigInt>) -> Counted<BigInt> {
        let mut common = BigInt::zero();
        for number in numbers {
            common = self.gcd(&common, &number)?;
            if common.is_one() {
                break;
            }
        }
        Ok(common)
    }

    fn spend_on_division(&self, number: &BigInt, divisor: &BigInt) -> Counted {
        let steps = limbs(number).saturating_sub(limbs(divisor)) + 1;
        self.spend(steps.saturating_mul(SHORT_DIVISION + PRODUCT * limbs(divisor)))
    }
}
