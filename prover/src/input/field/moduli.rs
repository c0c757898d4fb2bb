//! The moduli that the names GF(q) and `CyclotomicField(n)` stand for.

use crate::Control;
use crate::algebra::{Field, PrimeField, Tower, Univariate, factor_integer};
use crate::input::limits;

/// Products of residues that the search for a Conway polynomial may take.
const EFFORT: u64 = 20_000_000;

/// The n-th cyclotomic polynomial, unless n is 0 or the degree is past the limit.
pub fn cyclotomic(n: usize) -> Option<Univariate<Tower>> {
    // Euler's function is above n/6 for every n in range.
    if n == 0 || n > 6 * limits::FIELD_DEGREE {
        return None;
    }
    let k = &Tower::Rationals;
    // Adding a prime p to m turns f(x) into f(x^p), divided by f(x) unless p divides m.
    let (mut f, mut m) = (Univariate::new(k, vec![k.integer(-1), k.one()]), 1);
    while let Some(p) = (2..=n / m).find(|p| (n / m).is_multiple_of(*p)) {
        let mut spread = vec![k.zero(); f.degree()? * p + 1];
        spread.iter_mut().step_by(p).zip(f.coefficients()).for_each(|(to, c)| *to = c.clone());
        let spread = Univariate::new(k, spread);
        f = if m.is_multiple_of(p) { spread } else { spread.div_rem(k, &f).ok()?.0 };
        m *= p;
    }
    Some(f)
}

/// The Conway polynomial of degree n over a prime field, unless it is too dear to find.
///
/// It is the first primitive polynomial, in an order with alternating signs, whose root has as its
/// norm in each subfield a root of that subfield's Conway polynomial.
pub fn conway(base: &Tower, n: usize) -> Option<Univariate<Tower>> {
    let f = Search { k: PrimeField::new(base.characteristic()), effort: EFFORT }.find(n as u32)?;
    Some(Univariate::new(base, f.coefficients().iter().map(|&c| base.big_integer(c.into())).collect()))
}

type Residues = Univariate<PrimeField>;

struct Search {
    k: PrimeField,
    effort: u64,
}

impl Search {
    fn find(&mut self, n: u32) -> Option<Residues> {
        let (k, p) = (&self.k.clone(), self.k.characteristic());
        let units = p.checked_pow(n)? - 1;
        let (primes, _) = factor_integer(&units.into(), &Control::new()).ok()?;
        let subfields: Vec<(u64, Residues)> = (1..n)
            .rev()
            .filter(|m| n.is_multiple_of(*m))
            .map(|m| Some((units / (p.pow(m) - 1), self.find(m)?)))
            .collect::<Option<_>>()?;
        // The norm in the prime field fixes the constant term.
        let norm = subfields.last().map(|(_, f)| k.neg(&f.coefficients()[0]));
        let (first, step) = norm.map_or((1, 1), |norm| (norm, p as usize));
        let one = Univariate::one(k);
        for index in (first..=units).step_by(step) {
            let digits = (0..n).map(|i| (index / p.pow(i) % p, (n - i) % 2 == 1));
            let signed = digits.map(|(digit, odd)| if odd { k.neg(&digit) } else { digit });
            let f = Univariate::new(k, signed.chain([1]).collect());
            let mut fits = true;
            for (exponent, g) in &subfields {
                fits = fits && {
                    let norm = self.root_power(&f, *exponent)?;
                    let horner = |sum: Residues, c: &u64| sum.mul(k, &norm).add(k, &one.scale(k, c)).rem_monic(k, &f);
                    g.coefficients().iter().rev().fold(Univariate::zero(), horner).is_zero()
                };
            }
            fits = fits && self.root_power(&f, units)? == one;
            for prime in &primes {
                fits = fits && self.root_power(&f, units / prime)? != one;
            }
            if fits {
                return Some(f);
            }
        }
        None
    }

    /// x^exponent modulo f, if there is effort left.
    fn root_power(&mut self, f: &Residues, exponent: u64) -> Option<Residues> {
        let (k, bits) = (&self.k, u64::BITS - exponent.leading_zeros());
        let length = f.coefficients().len() as u64;
        self.effort = self.effort.checked_sub(u64::from(bits) * (length * length + 40))?;
        let step = |power: Residues, bit: u32| {
            let square = power.mul(k, &power);
            let odd = exponent >> bit & 1 == 1;
            if odd { square.mul(k, &Univariate::variable(k)) } else { square }.rem_monic(k, f)
        };
        Some((0..bits).rev().fold(Univariate::one(k), step))
    }
}
