//! What the algorithms ask of a field.

use std::fmt::Debug;

use super::product::is_abandoned;
use super::univariate::{Kernel, Univariate};
use crate::{Control, Result};

/// Two sparse polynomials to multiply, as exponents in ascending order with their coefficients.
pub type Factors<'a, F> = (&'a [(u64, <F as Field>::Element)], &'a [(u64, <F as Field>::Element)]);

/// Calls `add` on each pair of terms whose product has its exponent, less `low`, within `sums`.
#[inline]
pub fn for_each_product<F: Field, S>(
    factors: &[Factors<F>],
    low: u64,
    sums: &mut [S],
    add: impl Fn(&mut S, &F::Element, &F::Element),
) {
    for (a, b) in factors {
        for (i, c) in a.iter().take_while(|_| b.len() < 256 || !is_abandoned()) {
            for (j, d) in *b {
                let Some(sum) = sums.get_mut((i + j - low) as usize) else { break };
                add(sum, c, d);
            }
        }
    }
}

/// The first `length` coefficients of a product, term by term.
pub fn schoolbook<F: Field>(k: &F, a: &[F::Element], b: &[F::Element], length: usize) -> Vec<F::Element> {
    let mut product = vec![k.zero(); length];
    a.iter().take(length).enumerate().for_each(|(i, c)| k.add_multiple(&mut product[i..], c, b));
    product
}

/// A whole product by Karatsuba's method, for a field whose sums cost as much as its products.
pub fn karatsuba<F: Field>(k: &F, a: &[F::Element], b: &[F::Element]) -> Vec<F::Element> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let (length, half) = ((a.len() + b.len()).saturating_sub(1), long.len().div_ceil(2));
    if short.len() < 24 {
        return schoolbook(k, short, long, length);
    }
    let add = |sums: &mut [F::Element], terms: &[F::Element]| {
        sums.iter_mut().zip(terms).for_each(|(sum, c)| *sum = k.add(sum, c));
    };
    let (short_low, short_high) = short.split_at(half.min(short.len()));
    let mut product = karatsuba(k, short_low, &long[..half]);
    if short_high.is_empty() {
        product.resize(length, k.zero());
        add(&mut product[half..], &karatsuba(k, short, &long[half..]));
        return product;
    }
    let high = karatsuba(k, short_high, &long[half..]);
    let (mut first, mut second) = (short_low.to_vec(), long[..half].to_vec());
    add(&mut first, short_high);
    add(&mut second, &long[half..]);
    let mut middle = karatsuba(k, &first, &second);
    for outer in [&product, &high] {
        middle.iter_mut().zip(outer).for_each(|(c, d)| *c = k.sub(c, d));
    }
    product.extend([k.zero()].into_iter().chain(high));
    add(&mut product[half..], &middle);
    product
}

/// [`Field::long_division`], one multiple of the divisor after another.
pub fn divide_by_rows<F: Field>(k: &F, a: &mut [F::Element], divisor: &[F::Element], inverse: &F::Element) {
    let (degree, is_monic) = (divisor.len() - 1, *inverse == k.one());
    for top in (degree..a.len()).rev() {
        if !is_monic {
            a[top] = k.mul(&a[top], inverse);
        }
        let factor = k.neg(&a[top]);
        k.add_multiple(&mut a[top - degree..top], &factor, divisor);
    }
}

/// A perfect field with exact arithmetic. Equal elements have equal representations.
///
/// The methods on slices are the inner loops of polynomial arithmetic, which a field may speed up.
pub trait Field: Clone + Debug + PartialEq + Send + Sync {
    type Element: Clone + Debug + PartialEq + Send + Sync;

    fn characteristic(&self) -> u64;

    /// The degree over the prime field.
    fn degree(&self) -> usize;

    fn integer(&self, n: i64) -> Self::Element;

    fn is_zero(&self, a: &Self::Element) -> bool;

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    fn neg(&self, a: &Self::Element) -> Self::Element;

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// Fails on zero, and on a zero divisor when a user's modulus is reducible.
    fn inverse(&self, a: &Self::Element) -> Result<Self::Element>;

    fn zero(&self) -> Self::Element {
        self.integer(0)
    }

    fn one(&self) -> Self::Element {
        self.integer(1)
    }

    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    fn div(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        Ok(self.mul(a, &self.inverse(b)?))
    }

    /// `sum += a·b`.
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    fn pow(&self, a: &Self::Element, exponent: u64) -> Self::Element {
        let Some(top) = exponent.checked_ilog2() else { return self.one() };
        let mut power = a.clone();
        for bit in (0..top).rev() {
            power = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 {
                power = self.mul(&power, a);
            }
        }
        power
    }

    /// The inverse of the Frobenius map, in positive characteristic.
    fn pth_root(&self, a: &Self::Element) -> Self::Element {
        (1..self.degree()).fold(a.clone(), |root, _| self.pow(&root, self.characteristic()))
    }

    /// `length` coefficients of a sum of products, from the exponent `low` on. None is lower.
    fn sparse_products(&self, factors: &[Factors<Self>], low: u64, length: usize) -> Vec<Self::Element> {
        let mut sums = vec![self.zero(); length];
        for_each_product::<Self, _>(factors, low, &mut sums, |sum, c, d| self.add_product(sum, c, d));
        sums
    }

    /// The first `length` coefficients of the product of two dense polynomials.
    fn convolve(&self, a: &[Self::Element], b: &[Self::Element], length: usize) -> Vec<Self::Element> {
        schoolbook(self, a, b, length)
    }

    /// The length of polynomials from which on a division is faster through [`Field::convolve`].
    fn fast_length(&self) -> usize {
        64
    }

    /// The length from which on the half-gcd is faster than Euclid's plain steps.
    fn halving_length(&self) -> usize {
        6 * self.fast_length()
    }

    /// `sums[i] += factor·terms[i]`, as far as both go.
    fn add_multiple(&self, sums: &mut [Self::Element], factor: &Self::Element, terms: &[Self::Element]) {
        if !self.is_zero(factor) {
            let pairs = sums.iter_mut().zip(terms).filter(|(_, c)| !self.is_zero(c));
            pairs.for_each(|(sum, c)| self.add_product(sum, factor, c));
        }
    }

    /// The schoolbook division, given the inverse of the divisor's leading coefficient. It leaves the
    /// remainder in the low coefficients of `a`, and the quotient above them.
    fn long_division(&self, a: &mut [Self::Element], divisor: &[Self::Element], inverse: &Self::Element) {
        divide_by_rows(self, a, divisor, inverse);
    }

    /// The same for long polynomials, by a way of the field's own that may decline.
    fn direct_division(&self, _a: &mut [Self::Element], _divisor: &[Self::Element]) -> Option<()> {
        None
    }

    /// A step of Euclid's algorithm without an inversion, if that is cheaper in this field. The degree
    /// of `a` is one more than the divisor's. Its low coefficients become the remainder of c·a, and
    /// the result is c.
    fn pseudo_division(&self, _a: &mut [Self::Element], _divisor: &[Self::Element]) -> Option<Self::Element> {
        None
    }

    /// The outputs of a kernel, which may be computed in another field.
    fn solve(
        &self,
        kernel: Kernel,
        inputs: [&Univariate<Self>; 2],
        control: &Control,
    ) -> Result<Vec<Univariate<Self>>> {
        kernel.run(self, inputs, control)
    }
}
