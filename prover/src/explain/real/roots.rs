//! Real roots of polynomials over Z, by Descartes's rule of signs in the Bernstein basis.
//!
//! A polynomial is its coefficients, from the constant on. The last ones may be zero.

use dashu::base::{BitTest, Sign};
use dashu::integer::{IBig, UBig};
use dashu::rational::RBig;

use crate::{Control, Error, Result};

/// Roots that agree in this many more bits than were asked for count as one.
const CLUSTER: usize = 192;

/// Counted work, so that a picture does not depend on the machine.
pub struct Effort<'a> {
    /// In operations on machine words.
    left: u64,
    pub control: &'a Control,
}

impl<'a> Effort<'a> {
    pub fn new(work: u64, control: &'a Control) -> Self {
        Self { left: work, control }
    }

    /// Pays for some passes over the coefficients.
    pub fn spend(&mut self, passes: usize, coefficients: &[IBig]) -> Result<()> {
        let work = passes as u64 * words(coefficients);
        self.left = self.left.checked_sub(work).ok_or_else(|| Error::limit("the picture is too costly"))?;
        self.control.check()
    }
}

/// The cost of adding to each of some numbers.
pub fn words(numbers: &[IBig]) -> u64 {
    numbers.iter().map(|n| 8 + n.bit_len() as u64 / 64).sum()
}

/// The value at n/2^shift, times 2^shift for each coefficient but the first.
pub fn evaluate(f: &[IBig], n: &IBig, shift: usize) -> IBig {
    f.iter().rev().enumerate().fold(IBig::ZERO, |sum, (i, c)| sum * n + (c << (i * shift)))
}

/// The open interval from n/2^depth to (n + 1)/2^depth.
struct Interval {
    n: IBig,
    depth: usize,
}

impl Interval {
    fn half(&self, upper: bool) -> Self {
        Self { n: (&self.n << 1) + u8::from(upper), depth: self.depth + 1 }
    }

    fn middle(&self) -> RBig {
        RBig::from_parts(self.half(true).n, UBig::ONE << (self.depth + 1))
    }
}

/// A positive multiple of the Bernstein coefficients on the unit interval.
fn bernstein(f: &[IBig]) -> Vec<IBig> {
    let degree = f.len() - 1;
    let mut weight: IBig = (1..=degree).map(IBig::from).product();
    let mut b = Vec::new();
    for (i, c) in f.iter().enumerate() {
        b.push(c * &weight);
        weight = weight * (i + 1) / (degree - i).max(1);
    }
    for start in 0..degree {
        for j in (start..degree).rev() {
            let (low, high) = b.split_at_mut(j + 1);
            high[0] += &low[j];
        }
    }
    b
}

/// De Casteljau's algorithm: the coefficients on the two halves.
fn halves(mut upper: Vec<IBig>) -> [Vec<IBig>; 2] {
    let mut lower = Vec::new();
    for last in (0..upper.len()).rev() {
        lower.push(&upper[0] << last);
        for j in 0..last {
            let (low, high) = upper.split_at_mut(j + 1);
            low[j] += &high[0];
        }
        upper[last] <<= last;
    }
    [lower, upper]
}

/// The roots strictly between 0 and 1, ascending, each to `bits` significant bits.
pub fn unit_roots(f: &[IBig], bits: usize, effort: &mut Effort) -> Result<Vec<RBig>> {
    let Some(degree) = f.iter().rposition(|c| !c.is_zero()) else { return Ok(Vec::new()) };
    let f = &f[..=degree];
    effort.spend(degree / 2, f)?;
    let (mut roots, mut open) = (Vec::new(), vec![(Interval { n: IBig::ZERO, depth: 0 }, bernstein(f))]);
    while let Some((interval, b)) = open.pop() {
        let mut signs: Vec<_> = b.iter().filter(|c| !c.is_zero()).map(IBig::sign).collect();
        signs.dedup();
        match signs[..] {
            [] | [_] => {}
            [first, _] => roots.push(refine(f, interval, first, bits, effort)?),
            _ if interval.n.bit_len() > bits + CLUSTER => roots.push(interval.middle()),
            _ => {
                effort.spend(degree / 2 + 2, &b)?;
                let [lower, upper] = halves(b);
                roots.extend(upper[0].is_zero().then(|| interval.middle()));
                open.extend([(interval.half(false), lower), (interval.half(true), upper)]);
            }
        }
    }
    roots.sort();
    Ok(roots)
}

/// The one root in an interval, at whose start f has the sign `first`.
fn refine(f: &[IBig], mut interval: Interval, first: Sign, bits: usize, effort: &mut Effort) -> Result<RBig> {
    while interval.n.bit_len() <= bits {
        let upper = interval.half(true);
        let value = evaluate(f, &upper.n, upper.depth);
        effort.spend(f.len() * (2 + upper.n.bit_len() / 64), std::slice::from_ref(&value))?;
        if value.is_zero() {
            break;
        }
        interval = interval.half(value.sign() == first);
    }
    Ok(interval.middle())
}

/// All real roots, ascending, each to `bits` significant bits; none for the zero polynomial.
pub fn real_roots(f: &[IBig], bits: usize, effort: &mut Effort) -> Result<Vec<RBig>> {
    if f.iter().all(IBig::is_zero) {
        return Ok(Vec::new());
    }
    let mut roots = Vec::from_iter(f[0].is_zero().then_some(RBig::ZERO));
    for sign in [Sign::Positive, Sign::Negative] {
        let mut g: Vec<_> =
            f.iter().enumerate().map(|(i, c)| if i % 2 == 1 { sign * c.clone() } else { c.clone() }).collect();
        let mut positive = unit_roots(&g, bits, effort)?;
        positive.extend(g.iter().sum::<IBig>().is_zero().then_some(RBig::ONE));
        g.reverse();
        positive.extend(unit_roots(&g, bits, effort)?.into_iter().map(|root| RBig::ONE / root));
        roots.extend(positive.into_iter().map(|root| root * sign));
    }
    roots.sort();
    Ok(roots)
}
