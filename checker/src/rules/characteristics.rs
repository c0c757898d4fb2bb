//! All characteristics: a proof over Q holds in every characteristic that divides none of the
//! integers that it inverts. Each other prime has its own proof, or is named as not covered.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use num_bigint::BigInt;

use crate::arithmetic::Ring;
use crate::format::Certificate;
use crate::{Budget, Claim, Result, Within};

/// The primes whose claim differs from that in characteristic 0, and the integers whose prime
/// factors are not covered.
pub fn all_characteristics(
    certificate: &Certificate,
    generic: &Claim,
    inverted: BTreeSet<BigInt>,
    budget: &Rc<Budget>,
) -> Result<(BTreeMap<u64, Claim>, Vec<String>)> {
    let Certificate { statement, primes, not_covered, .. } = certificate;
    let (mut exceptions, mut excluded) = (BTreeMap::new(), Vec::new());
    if statement.field != "any" {
        require!(primes.is_empty() && not_covered.is_empty(), "the field is not `any`");
        return Ok((exceptions, Vec::new()));
    }
    require!(primes.is_sorted_by(|a, b| a.0 < b.0), "the primes do not ascend");
    for (p, proof) in primes {
        let ideal = statement.ideal(&format!("GF({p})"), budget);
        let claim = ideal.and_then(|ideal| super::claim(ideal, proof)).within(format_args!("GF({p})"))?;
        if claim != *generic {
            exceptions.insert(*p, claim);
        }
        excluded.push(BigInt::from(*p));
    }
    for text in not_covered {
        budget.work(text.len().pow(2) / 32)?;
        let n = text.parse().ok().filter(|n: &BigInt| *n > BigInt::ONE && n.to_string() == *text);
        require!(n.is_some(), "what is not covered must be an integer above 1");
        excluded.extend(n);
    }
    let ring = Ring::new(0, budget);
    for mut rest in inverted {
        for n in &excluded {
            while let common = ring.gcd(n, &rest)?
                && common != BigInt::ONE
            {
                rest /= common;
            }
        }
        budget.work((rest.bits() as usize / 16).pow(2))?;
        require!(rest == BigInt::ONE, "there is no proof for the prime factors of {rest}");
    }
    Ok((exceptions, not_covered.clone()))
}
