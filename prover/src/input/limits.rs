//! The limits on input, as `docs/limits.md` states them.

/// Bytes in a curve file or a batch row, and in a generator once its definitions are written out.
pub const BYTES: usize = 16 << 20;
/// Depth of parentheses.
pub const NESTING: usize = 200;
/// Variables of a curve.
pub const VARIABLES: usize = 64;
/// An exponent, as written or after expansion.
pub const EXPONENT: u32 = (1 << 31) - 1;
/// Digits of a number as written.
pub const DIGITS: usize = 100_000;
/// The degree of a field over its prime field.
pub const FIELD_DEGREE: usize = 256;
/// Terms of an expanded polynomial.
pub const TERMS: usize = 500_000;
/// Steps to expand a curve. A step is about one product of two terms with small coefficients.
pub const STEPS: u64 = 8_000_000;
