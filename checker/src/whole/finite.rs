//! Finite rings, for the long computations: the operations that they need, and a table of logarithms.

use std::hint::select_unpredictable;

use crate::arithmetic::{Number, ONE, Ring, ZERO};
use crate::{Budget, Result};

/// The most elements of a field whose logarithms are tabled.
const TABLE: u64 = 1 << 20;

/// A finite ring. Its elements have a bounded size, so the caller charges their memory in advance.
pub trait Finite {
    type Element: Clone + PartialEq;

    fn budget(&self) -> &Budget;

    /// The element that a number of the ring is.
    fn element(&self, c: &Number) -> Self::Element;

    /// `sum += a·b`. The caller charges the work that this takes in a table.
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) -> Result<()>;

    fn negative(&self, a: &Self::Element) -> Result<Self::Element>;

    /// Fails unless `a` is a unit.
    fn inverse(&self, a: &Self::Element) -> Result<Self::Element>;

    fn zero(&self) -> Self::Element {
        self.element(&ZERO)
    }

    fn one(&self) -> Self::Element {
        self.element(&ONE)
    }

    fn product(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        let mut product = self.zero();
        self.add_product(&mut product, a, b)?;
        Ok(product)
    }
}

impl Finite for Ring {
    type Element = Number;

    fn budget(&self) -> &Budget {
        &self.budget
    }

    fn element(&self, c: &Number) -> Number {
        c.clone()
    }

    #[inline]
    fn add_product(&self, sum: &mut Number, a: &Number, b: &Number) -> Result<()> {
        self.budget.transient(|| Ring::add_product(self, sum, a, b), |()| 0)
    }

    fn negative(&self, a: &Number) -> Result<Number> {
        self.budget.transient(|| self.neg(a), |_| 0)
    }

    fn inverse(&self, a: &Number) -> Result<Number> {
        self.budget.transient(|| Ok(self.invert(a)?.0), |_| 0)
    }
}

/// A field whose elements other than zero are the powers of one of them, g. An element is its
/// exponent, and zero is written as the order of g.
pub struct Logarithms<'a> {
    ring: &'a Ring,
    /// The number of elements at each level of the ring.
    sizes: Vec<usize>,
    order: usize,
    /// The exponent of the number at each [`position`].
    exponents: Vec<u32>,
    /// Zech's logarithms: the exponent of 1 + gⁱ, for each i.
    successors: Vec<u32>,
    minus_one: usize,
}

impl<'a> Logarithms<'a> {
    /// The table, if the ring has at most `wanted` elements and `generator` generates them.
    pub fn new(ring: &'a Ring, generator: &Number, wanted: u64) -> Result<Option<Self>> {
        let mut sizes = vec![ring.characteristic];
        for degree in ring.degrees() {
            sizes.push(sizes[sizes.len() - 1].saturating_pow(degree.try_into().unwrap_or(u32::MAX)));
        }
        if sizes[sizes.len() - 1] > wanted.min(TABLE) {
            return Ok(None);
        }
        let sizes: Vec<_> = sizes.into_iter().map(|size| size as usize).collect();
        let order = sizes[sizes.len() - 1] - 1;
        ring.budget.allocate(16 * order)?;

        let mut positions = Vec::with_capacity(order);
        let mut exponents = vec![order as u32; order + 1];
        let mut power = ONE;
        for exponent in 0..order {
            let place = position(&sizes, &power);
            if place == 0 || exponents[place] != order as u32 {
                return Ok(None);
            }
            exponents[place] = exponent as u32;
            positions.push(place);
            power = ring.product(&power, generator)?;
        }
        if power != ONE {
            return Ok(None);
        }
        // Adding 1 changes only the last digit of a position.
        let p = sizes[0];
        let successors = positions.iter().map(|place| exponents[place - place % p + (place + 1) % p]).collect();
        let minus_one = exponents[p - 1] as usize;
        Ok(Some(Self { ring, sizes, order, exponents, successors, minus_one }))
    }

    /// A number below twice the order, modulo the order.
    #[inline]
    fn wrap(&self, exponent: usize) -> usize {
        select_unpredictable(exponent < self.order, exponent, exponent.wrapping_sub(self.order))
    }
}

/// The integer whose digits in base p are the coordinates of a number.
fn position(sizes: &[usize], c: &Number) -> usize {
    match c {
        Number::Small(residue) => *residue as usize,
        Number::Big(_) => unreachable!("the prime of a table is small"),
        Number::Algebraic(level, polynomial) => {
            let base = sizes[level - 1];
            polynomial.0.iter().map(|(exponent, c)| position(sizes, c) * base.pow(*exponent as u32)).sum()
        }
    }
}

impl Finite for Logarithms<'_> {
    type Element = usize;

    fn budget(&self) -> &Budget {
        &self.ring.budget
    }

    fn element(&self, c: &Number) -> usize {
        self.exponents[position(&self.sizes, c)] as usize
    }

    #[inline]
    fn zero(&self) -> usize {
        self.order
    }

    #[inline]
    fn add_product(&self, sum: &mut usize, a: &usize, b: &usize) -> Result<()> {
        let zero = self.order;
        if *a == zero || *b == zero {
            return Ok(());
        }
        let product = self.wrap(a + b);
        if *sum == zero {
            *sum = product;
            return Ok(());
        }
        // gⁱ + gʲ = gⁱ·(1 + gʲ⁻ⁱ).
        let factor = self.successors[self.wrap(self.order + product - *sum)] as usize;
        *sum = if factor == zero { zero } else { self.wrap(*sum + factor) };
        Ok(())
    }

    fn negative(&self, a: &usize) -> Result<usize> {
        self.product(a, &self.minus_one)
    }

    fn inverse(&self, a: &usize) -> Result<usize> {
        require!(*a != self.order, "zero is inverted");
        Ok(self.wrap(self.order - a))
    }
}
