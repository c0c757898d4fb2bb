//! All characteristics: a proof over Q holds in every characteristic that divides none of the
//! integers that it inverts. Each other prime has its own proof, or is named as not covered.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::arithmetic::{Checked, Ring, integer};
use crate::format::Certificate;
use crate::report::Gap;
use crate::statement::is_prime;
use crate::{Budget, Claim, Result, Within};

/// Each prime below this that is not covered is named.
const NAMED: u64 = 1 << 16;

/// The primes whose claim differs from the `generic` one, which was proved in `ring`, and the
/// characteristics that are not covered. The generic claim loses a type that is not proved throughout.
pub fn all_characteristics(
    certificate: &Certificate,
    generic: &mut Claim,
    ring: &Ring,
) -> Result<(BTreeMap<u64, Claim>, Gap)> {
    let Certificate { statement, primes, not_covered, .. } = certificate;
    let budget = &ring.budget;
    if statement.field != "any" {
        require!(primes.is_empty() && not_covered.is_empty(), "the field is not `any`");
        return Ok(Default::default());
    }

    // Check 1.
    require!(primes.is_sorted_by(|a, b| a.0 < b.0), "the primes do not ascend");
    let mut claims = BTreeMap::new();
    for (p, proof) in primes {
        let field = format!("GF({p})");
        let scope = statement.scope(&field, budget).within(&field)?;
        claims.insert(*p, super::verify(statement, &scope, proof).within(&field)?);
    }

    // Check 2.
    let mut accounted: Vec<BigInt> = claims.keys().map(|&p| p.into()).collect();
    let mut gap = Gap::default();
    for text in not_covered {
        let is_decimal = text.bytes().all(|byte| byte.is_ascii_digit()) && !text.starts_with('0');
        require!(is_decimal && !text.is_empty() && text != "1", "what is not covered must be an integer above 1");
        budget.work(text.len().saturating_pow(2) / 32)?;
        let n = integer::decimal(budget, text)?;
        name_factors(budget, n.clone(), &mut gap)?;
        accounted.push(n);
    }

    // Check 3.
    for mut rest in ring.inverted.take() {
        for n in &accounted {
            while let common = integer::gcd(budget, n, &rest)?
                && common != BigInt::ONE
            {
                rest /= common;
            }
        }
        budget.work((rest.bits() as usize / 16).saturating_pow(2))?;
        require!(rest == BigInt::ONE, "there is no proof for the prime factors of {rest}");
    }

    // A prime whose proof lacks only the type is no exception: the type is not claimed at all.
    let untyped = generic.without_type();
    if claims.values().any(|claim| *claim == untyped) {
        *generic = untyped.clone();
    }
    claims.retain(|_, claim| claim.without_type() != untyped || claim.contradicts(generic));
    Ok((claims, gap))
}

/// Adds n to the gap, as its small prime factors and what is left.
fn name_factors(budget: &Budget, mut n: BigInt, gap: &mut Gap) -> Result<()> {
    let mut least = 2;
    while n != BigInt::ONE {
        budget.work(10_000)?;
        if let Some(p) = n.to_u64().filter(|&n| is_prime(n)) {
            gap.primes.insert(p);
            break;
        }
        let divisor = (least..NAMED).find(|&divisor| &n % divisor == BigInt::ZERO);
        budget.work(divisor.unwrap_or(NAMED).minus(least).plus(1) as usize * (40 + 4 * integer::words(&n)))?;
        let Some(p) = divisor else {
            gap.unfactored.push(n.to_string());
            break;
        };
        gap.primes.insert(p);
        n /= p;
        least = p;
    }
    Ok(())
}
