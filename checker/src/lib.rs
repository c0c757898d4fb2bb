//! Verifies certificates about curve singularities, with exact arithmetic.
//!
//! If [`verify`] accepts, what its report prints is true, with no hypothesis left over. [`check`]
//! takes only a certificate about one point, and [`whole::check`] only one about a whole curve. The
//! project's `docs/` specify each step and prove each rule. The code reads in this order:
//! `format`, `arithmetic`, `statement`, `rules`, `equisingularity`, `report`, `whole`.
//!
//! ```
//! use unibranch_check::{Options, check};
//!
//! let error = check(b"not a certificate", &Options::new()).unwrap_err();
//! assert!(error.to_string().starts_with("format"));
//! ```

// Whether `+` wraps is up to whoever builds the crate, so machine integers go through `Checked`.
#![deny(clippy::arithmetic_side_effects)]

/// Rejects the certificate, with a reason, unless the condition holds.
macro_rules! require {
    ($condition:expr, $($reason:tt)+) => {
        if !$condition {
            return Err($crate::Error::rejected(format!($($reason)+)));
        }
    };
}

mod arithmetic;
mod budget;
mod equisingularity;
mod error;
pub mod format;
mod report;
mod rules;
mod statement;
pub mod whole;

use std::fmt;
use std::rc::Rc;
use std::sync::Arc;

use arithmetic::{Checked, TEST_PRIME};
use budget::{Budget, Stop, limit};
pub use equisingularity::{Cluster, Equisingularity};
pub use error::Error;
use error::{Result, Within};
use format::Certificate;
pub use format::Statement;
pub use report::{Claim, Report, sha256};

/// The limits of a check, and the curve that the certificate must be about.
#[derive(Clone, Debug, Default)]
pub struct Options {
    factor: u32,
    against: Option<Statement>,
    complete: bool,
    stop: Option<Arc<Stop>>,
}

impl Options {
    /// The default limits, and any curve.
    pub fn new() -> Self {
        Self::default()
    }

    /// Multiplies the limits on work, memory and file size by `factor`.
    pub fn raise_limits(self, factor: u32) -> Self {
        Self { factor, ..self }
    }

    /// Requires the certificate to be about this curve.
    pub fn against(self, curve: Statement) -> Self {
        Self { against: Some(curve), ..self }
    }

    /// Rejects a certificate over `field any` that leaves a characteristic uncovered.
    pub fn complete(self) -> Self {
        Self { complete: true, ..self }
    }

    /// Calls `test` at the start of a check and then every few milliseconds. Once it returns true,
    /// the check ends with an error for which [`Error::is_limit`] holds.
    pub fn stop_when(self, test: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { stop: Some(Arc::new(Stop::new(test))), ..self }
    }

    /// The size in bytes of the largest certificate that these limits admit.
    pub fn largest_file(&self) -> u64 {
        budget::FILE.times(self.factor.max(1).into())
    }
}

/// What an accepted certificate of any kind proves.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Verified {
    /// A statement about one point.
    Point(Box<Report>),
    /// A statement about a whole plane curve.
    Curve(Box<whole::Report>),
}

impl Verified {
    /// The report's JSON.
    pub fn to_json(&self) -> serde_json::Value {
        match self {
            Self::Point(report) => report.to_json(),
            Self::Curve(report) => report.to_json(),
        }
    }

    /// The curve.
    pub fn statement(&self) -> &Statement {
        match self {
            Self::Point(report) => &report.statement,
            Self::Curve(report) => &report.statement,
        }
    }
}

/// All that is proved, in words.
impl fmt::Display for Verified {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Point(report) => {
                write!(f, "{}{report}", report.type_text().map_or(String::new(), |text| text + "\n"))
            }
            Self::Curve(report) => report.fmt(f),
        }
    }
}

/// Verifies a certificate of any kind, given as the bytes of its file.
pub fn verify(bytes: &[u8], options: &Options) -> Result<Verified> {
    limit(bytes.len() as u64 <= options.largest_file(), "the size of the file")?;
    Ok(match format::version(bytes).within("format")? {
        whole::format::VERSION => Verified::Curve(whole::check(bytes, options)?.into()),
        _ => Verified::Point(check(bytes, options)?.into()),
    })
}

/// The budget of a check, less the memory for decoding its file.
fn budget_for(bytes: &[u8], options: &Options, work: u64) -> Result<Rc<Budget>> {
    limit(bytes.len() as u64 <= options.largest_file(), "the size of the file")?;
    let budget = Rc::new(Budget::new(options, work));
    budget.allocate(bytes.len() * budget::DECODED)?;
    Ok(budget)
}

/// Verifies a certificate about one point, given as the bytes of its file.
pub fn check(bytes: &[u8], options: &Options) -> Result<Report> {
    let budget = budget_for(bytes, options, budget::WORK)?;
    let certificate = Certificate::decode(bytes).within("format")?;
    let statement = &certificate.statement;
    if let Some(curve) = &options.against {
        statement.same_curve(curve, &budget).within("against")?;
    }

    let mut scope = statement.scope(&statement.field, &budget).within("statement")?;
    // For `any`, each integer that is inverted must be on record.
    scope.ring.test_prime = (statement.field != "any").then_some(TEST_PRIME);
    let mut claim = rules::verify(statement, &scope, &certificate.proof)?;
    let (exceptions, gap) =
        rules::all_characteristics(&certificate, &mut claim, &scope.ring).within("all characteristics")?;

    let Certificate { statement, not_covered, .. } = certificate;
    let report = Report { statement, sha256: sha256(bytes), claim, exceptions, not_covered, gap };
    require!(report.is_complete() || !options.complete, "the certificate is incomplete: it leaves open {}", report.gap);
    Ok(report)
}

/// The integers, in decimal, that the check of a certificate's main proof inverts. A certificate
/// over `field any` must account for their prime factors.
pub fn inverted_integers(certificate: &Certificate, options: &Options) -> Result<Vec<String>> {
    let budget = Rc::new(Budget::new(options, budget::WORK));
    let statement = &certificate.statement;
    let scope = statement.scope(&statement.field, &budget).within("statement")?;
    rules::verify(statement, &scope, &certificate.proof)?;
    Ok(scope.ring.inverted.take().iter().map(ToString::to_string).collect())
}
