//! The limits on input, as `docs/limits.md` states them.

/// Bytes in a curve file or a batch row, and in a generator once its definitions are written out.
pub const BYTES: usize = 8 << 20;
/// Bytes in a text with LaTeX or Unicode, once that is rewritten in ASCII.
pub const MARKUP: usize = 3 << 20;
/// Depth of parentheses.
pub const NESTING: usize = 200;
/// Variables of a curve.
pub const VARIABLES: usize = 64;
/// Characters in a name.
pub const NAME: usize = 64;
/// Characters in a word, which may be a product of names.
pub const WORD: usize = 1000;
/// Numbers, names and signs in a text that is not in the strict form.
pub const TOKENS: usize = 1_500_000;
/// Generators, over all the definitions of a text.
pub const GENERATORS: usize = 50_000;
/// Statements in a text.
pub const STATEMENTS: usize = 50_000;
/// Rings and fields that a text declares.
pub const RINGS: usize = 200;
/// Definitions after `where`, each of which is looked for in all the text before it.
pub const WHERE: usize = 32;
/// Times that a text may repeat the field of its curve.
pub const FIELDS: usize = 8;
/// An exponent, as written or after expansion.
pub const EXPONENT: u32 = (1 << 31) - 1;
/// Digits of a number as written.
pub const DIGITS: usize = 100_000;
/// The degree of a field over its prime field.
pub const FIELD_DEGREE: usize = 256;
/// The degree of a coordinate of a parametrization.
pub const PARAMETRIC_DEGREE: u32 = 10_000;
/// Terms of an expanded polynomial.
pub const TERMS: usize = 500_000;
/// Steps to expand a curve. A step is about one product of two terms with small coefficients.
pub const STEPS: u64 = 8_000_000;

/// The words, formulas and marks of sentences that are looked up. What follows them is not understood.
pub const PROSE: usize = 20_000;
