//! Which elements of the ring vanish nowhere. A root is got rid of first, by taking the norm.

use super::division::{are_coprime, cancel_number, quotient, remainder};
use super::polynomial::{Key, PLACE, Polynomial, ROOT, Terms};
use super::ring::{Element, Ring};
use num_bigint::BigInt;
use num_traits::One;
use sigcert_format::Limit;

impl Ring<'_> {
    /// Whether it has an inverse over the field of the parameters, at every root if there is one.
    pub fn is_invertible(&self, element: &Element) -> Result<bool, Limit> {
        Ok(!self.multiple_without_root(element)?.is_empty())
    }

    /// Whether it is written with no parameter but the root.
    pub fn is_constant(&self, element: &Element) -> bool {
        let others = usize::from(self.has_root())..PLACE;
        let is_free = |key: Key| others.clone().all(|field| key.exponent(field) == 0);
        element.powers.is_empty() && element.numerator.0.iter().all(|term| is_free(term.0))
    }

    /// Whether it vanishes at no root and no values that meet the conditions, as far as dividing
    /// by each of them in turn can tell.
    pub fn is_plainly_unit(&self, element: &Element) -> Result<bool, Limit> {
        if element.numerator.is_constant() {
            return Ok(!element.is_zero());
        }
        Ok(self.undivided(element)?.keys().eq([&Key::default()]))
    }

    /// The same however the element is written: its numerator must divide a power of the product of
    /// the conditions. No factor of it is repeated more often than its degree.
    pub fn is_unit(&self, element: &Element) -> Result<bool, Limit> {
        if self.is_plainly_unit(element)? {
            return Ok(true);
        }
        let divisor = self.undivided(element)?;
        let degree = |key: &Key| (0..PLACE).map(|field| usize::from(key.exponent(field))).sum();
        let rounds: usize = divisor.keys().map(degree).max().unwrap_or(0);
        let mut power = Polynomial::one();
        for condition in self.conditions.iter().cycle().take(rounds * self.conditions.len()) {
            let product = Polynomial::sum(self.meter, &[(1, &power, condition)], false)?;
            let (mut rest, _) = remainder(self.meter, product.terms(self.meter)?, &divisor)?;
            if rest.is_empty() {
                return Ok(true);
            }
            cancel_number(self.meter, &mut rest, &BigInt::ZERO)?;
            power = Polynomial::of_terms(self.meter, &rest)?;
        }
        Ok(false)
    }

    /// What is left of the numerator or its norm, once divided by each condition as often as it can be.
    fn undivided(&self, element: &Element) -> Result<Terms, Limit> {
        let mut terms = self.multiple_without_root(element)?;
        for condition in &self.conditions {
            let factor = condition.terms(self.meter)?;
            while !terms.is_empty()
                && let Some(quotient) = quotient(self.meter, &terms, &factor)?
            {
                terms = quotient;
            }
        }
        Ok(terms)
    }

    /// A multiple of the numerator in the ring, so it vanishes wherever the numerator does.
    fn multiple_without_root(&self, element: &Element) -> Result<Terms, Limit> {
        let terms = element.numerator.terms(self.meter)?;
        let Some(root) = self.root.as_ref().filter(|_| element.numerator.has_root()) else {
            return Ok(terms);
        };
        if terms.keys().all(|&key| key == Key::power(ROOT, key.exponent(ROOT))) {
            let is_unit = are_coprime(self.meter, root.clone(), terms)?;
            return Ok(Terms::from_iter(is_unit.then(|| (Key::default(), BigInt::one()))));
        }
        let whole = Element::whole(element.numerator.clone());
        let norm = self.add_up(&[(1, &whole, &self.cofactor(&whole, root)?)])?.numerator;
        // The norm has no root in it. With this test, no fault in the cofactor can make a false unit.
        let mut terms = if norm.has_root() { Terms::new() } else { norm.terms(self.meter)? };
        cancel_number(self.meter, &mut terms, &BigInt::ZERO)?;
        Ok(terms)
    }

    /// What multiplies `a` to its norm, up to the sign. By Faddeev and LeVerrier, that is b(d) for
    /// a root of degree d, where b(1) = 1 and b(k + 1) = a·b(k) − Tr(a·b(k))/k.
    fn cofactor(&self, a: &Element, root: &Terms) -> Result<Element, Limit> {
        let one = self.one();
        let mut cofactor = one.clone();
        let Some((top, lead)) = root.last_key_value() else { return Ok(cofactor) };
        let degree = top.exponent(ROOT);
        let lowered = |(key, value): (&Key, &BigInt)| {
            Some((key.over(Key::power(ROOT, 1))?, value * key.exponent(ROOT)))
        };
        let derivative = root.iter().filter_map(lowered).collect();
        let derivative = Element::whole(Polynomial::of_terms(self.meter, &derivative)?);
        // Tr(x) is the coefficient of z^(d − 1) in x·m′, over the lead of m. So b·m′ is kept too.
        let mut weighted = derivative.clone();
        for step in 1..degree {
            let product = self.add_up(&[(1, a, &weighted)])?;
            let highest =
                |&(key, digit): &(Key, i64)| Some((key.over(Key::power(ROOT, degree - 1))?, digit));
            let share = Element {
                divisor: &product.divisor * lead * step,
                ..Element::whole(Polynomial(
                    product.numerator.0.iter().filter_map(highest).collect(),
                ))
            };
            let share = self.cancelled(share)?;
            cofactor = self.cancelled(self.add_up(&[(1, a, &cofactor), (-1, &share, one)])?)?;
            weighted =
                self.cancelled(self.add_up(&[(1, &product, one), (-1, &share, &derivative)])?)?;
        }
        Ok(cofactor)
    }
}
