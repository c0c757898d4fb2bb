//! The semigroup of a plane branch and its characteristic exponents, which determine each other.

use num_integer::Integer;

/// The minimal generators, from the multiplicity and the exponents after it, by Zariski's recursion.
pub fn plane_generators(beta: &[u64]) -> Vec<u64> {
    let (mut generators, mut gcd) = (beta[..beta.len().min(2)].to_vec(), beta[0]);
    for i in 2..beta.len() {
        let next = gcd.gcd(&beta[i - 1]);
        generators.push(gcd / next * generators[i - 1] + beta[i] - beta[i - 1]);
        gcd = next;
    }
    generators
}
