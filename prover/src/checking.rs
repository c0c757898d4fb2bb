//! The check that the prover runs on each certificate before it answers.

use unibranch_check::Options;

use crate::{Control, Error, Result};

/// The factors by which the checker's limits are raised, in turn.
pub const RAISES: [u32; 4] = [1, 10, 100, 1000];

/// What `check` gives at the least limits that suffice, and a note if those are not the default.
/// A rejection is an internal fault.
pub fn checked<T>(
    control: &Control,
    check: impl Fn(&Options) -> std::result::Result<T, unibranch_check::Error>,
) -> Result<(T, Option<String>)> {
    let mut refusal = Error::internal("nothing was checked");
    for raise in RAISES {
        control.report("checking the certificate".into())?;
        match check(&control.checker_options(raise)) {
            Ok(report) => {
                let note = format!("The checker needs --raise-limits {raise} for this certificate.");
                return Ok((report, (raise > 1).then_some(note)));
            }
            Err(error) if error.is_limit() => refusal = Error::from_checker(error),
            Err(error) => return Err(Error::from_checker(error)),
        }
    }
    control.check()?;
    Err(refusal)
}
