//! Completes a proof over Q with a proof for each prime that its check inverts.

use std::collections::BTreeSet;

use dashu::integer::UBig;
use unibranch_check::format::Certificate;
use unibranch_check::{Options, inverted_integers};

use super::{Arithmetic, proof};
use crate::algebra::factor_integer;
use crate::search::Aim;
use crate::{Control, Curve, Error, ErrorKind, Result};

/// Fills in the certificate's primes and what it does not cover. Returns why each is not covered.
pub fn all_characteristics(
    curve: &Curve,
    aim: Aim,
    certificate: &mut Certificate,
    options: &Options,
    control: &Control,
) -> Result<Vec<String>> {
    control.report("suspect primes".into())?;
    let inverted = inverted_integers(certificate, options);
    control.check()?;
    let inverted = inverted.map_err(Error::from_checker)?;
    let (mut primes, mut gaps) = (BTreeSet::new(), Vec::<(UBig, String)>::new());
    for integer in inverted {
        let mut rest: UBig = integer.parse().map_err(|_| Error::internal("the checker inverted no integer"))?;
        for known in primes.iter().map(|&p| UBig::from(p)).chain(gaps.iter().map(|gap| gap.0.clone())) {
            rest.remove(&known);
        }
        let (found, rest) = factor_integer(&rest, control)?;
        primes.extend(found);
        if rest > UBig::ONE {
            gaps.push((rest, "no prime factor of it below 2^64 was found".into()));
        }
    }
    for p in primes {
        match curve.in_characteristic(p).and_then(|curve| proof(&curve, aim, Arithmetic::Exact, control)) {
            Ok((proof, _)) => certificate.primes.push((p, proof)),
            Err(error) if error.kind() == ErrorKind::Internal => return Err(error),
            Err(error) => {
                control.check()?;
                let reason = if error.kind() == ErrorKind::Input {
                    "it divides a denominator".into()
                } else {
                    error.to_string()
                };
                gaps.push((p.into(), reason));
            }
        }
    }
    gaps.sort();
    certificate.not_covered = gaps.iter().map(|(n, _)| n.to_string()).collect();
    Ok(gaps.iter().map(|(n, reason)| format!("{n} is not covered: {reason}.")).collect())
}
