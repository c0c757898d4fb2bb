//! Products over Z, and the way between Q and Z.

use dashu::base::{BitTest, Gcd, Sign};
use dashu::integer::{IBig, UBig};
use dashu::rational::RBig;

use super::{is_abandoned, long_cost, long_product, ntt};

/// The least common denominator of some fractions, and their multiples by it.
pub fn clear_denominators<'a>(fractions: impl Iterator<Item = &'a RBig> + Clone) -> (Vec<IBig>, UBig) {
    let mut common = UBig::ONE;
    for denominator in fractions.clone().map(RBig::denominator).filter(|d| !d.is_one()) {
        let rest = &common % denominator;
        if !rest.is_zero() {
            common *= denominator / rest.gcd(denominator);
        }
    }
    let numerator = |c: &RBig| match c.numerator() {
        n if n.is_zero() || *c.denominator() == common => n.clone(),
        n => n * (&common / c.denominator()),
    };
    (fractions.map(numerator).collect(), common)
}

/// The length in bits of the longest coefficient.
pub fn height(f: &[IBig]) -> usize {
    f.iter().map(BitTest::bit_len).max().unwrap_or(0)
}

/// The quotient of a polynomial by the gcd of its coefficients.
pub fn primitive_part(mut f: Vec<IBig>) -> Vec<IBig> {
    let common = |content: UBig, c: &IBig| Some(content.gcd(c)).filter(|content| !content.is_one());
    if let Some(content) = f.iter().rev().filter(|c| !c.is_zero()).try_fold(UBig::ZERO, common) {
        f.iter_mut().filter(|c| !c.is_zero()).for_each(|c| *c /= &content);
    }
    f
}

/// A quotient in lowest terms.
pub fn fraction(numerator: IBig, denominator: &UBig) -> RBig {
    let is_needless = denominator.is_one() || denominator.bit_len() > 1000 && is_abandoned();
    if is_needless { numerator.into() } else { RBig::from_parts(numerator, denominator.clone()) }
}

/// The first `length` coefficients of a product.
pub fn convolve(a: &[IBig], b: &[IBig], length: usize) -> Vec<IBig> {
    let (a, b) = (&a[..a.len().min(length)], &b[..b.len().min(length)]);
    let (first, second) = (Size::of(a), Size::of(b));
    let width = (first.bits + second.bits + a.len().min(b.len()).bit_len() + 1).div_ceil(8);
    let (words, slots) = ([a, b].map(|f| f.len() * width / 8), a.len() + b.len());
    let by_schoolbook = first.terms * second.terms * (25 + long_cost(first.words, second.words));
    let by_kronecker = long_cost(words[0], words[1]).min(ntt::cost(words[0] + words[1], ntt::MOST_BITS));
    if first.bits.max(second.bits) < 63 && width <= 16 && first.terms * b.len() < by_kronecker + 40 * slots {
        return in_words(a, b, length);
    } else if by_schoolbook > by_kronecker + 60 * slots + 200 {
        return kronecker(a, b, length, width);
    }
    let mut product = vec![IBig::ZERO; length];
    let terms: Vec<_> = b.iter().enumerate().filter(|(_, d)| !d.is_zero()).collect();
    let is_wanted = |_: &_| by_schoolbook < 1_000_000 || !is_abandoned();
    for (i, c) in a.iter().enumerate().filter(|(_, c)| !c.is_zero()).take_while(is_wanted) {
        for &(j, d) in terms.iter().take_while(|(j, _)| i + j < length) {
            product[i + j] += c * d;
        }
    }
    product
}

/// The schoolbook, where each coefficient fits in a word and each sum in two.
fn in_words(a: &[IBig], b: &[IBig], length: usize) -> Vec<IBig> {
    let word = |c: &IBig| i64::try_from(c).expect("the coefficients are short");
    let (b, mut sums) = (Vec::from_iter(b.iter().map(word)), vec![0i128; length]);
    for (i, c) in a.iter().map(word).enumerate().filter(|(_, c)| *c != 0) {
        sums[i..].iter_mut().zip(&b).for_each(|(sum, &d)| *sum += i128::from(c) * i128::from(d));
    }
    sums.into_iter().map(IBig::from).collect()
}

/// The coefficients that are not zero: their number, their mean length and their greatest.
struct Size {
    terms: usize,
    words: usize,
    bits: usize,
}

impl Size {
    fn of(f: &[IBig]) -> Self {
        let lengths = || f.iter().filter(|c| !c.is_zero()).map(BitTest::bit_len);
        let terms = lengths().count();
        Self { terms, words: lengths().sum::<usize>() / (64 * terms.max(1)) + 1, bits: lengths().max().unwrap_or(0) }
    }
}

/// Kronecker's substitution, with `width` bytes a coefficient, whose sign takes one bit of them.
fn kronecker(a: &[IBig], b: &[IBig], length: usize, width: usize) -> Vec<IBig> {
    let ((sign, a), (other_sign, b)) = (pack(a, width).into_parts(), pack(b, width).into_parts());
    unpack(sign * other_sign, long_product(&a, &b), length, width)
}

/// The first digits, in base 256^width and of least absolute value, of an integer.
pub fn unpack(sign: Sign, mut bytes: Vec<u8>, length: usize, width: usize) -> Vec<IBig> {
    bytes.resize(length * width, 0);
    let mut borrowed = false;
    let digit = |slot: &mut [u8]| {
        // In two's complement, a negative coefficient has taken 1 from the next.
        let negative = slot[width - 1] >= 0x80;
        if negative {
            slot.iter_mut().for_each(|byte| *byte = !*byte);
        }
        let magnitude = UBig::from_le_bytes(slot) + u8::from(negative != borrowed);
        borrowed = negative;
        IBig::from_parts(sign * Sign::from(negative), magnitude)
    };
    bytes.chunks_exact_mut(width).map(digit).collect()
}

/// The value at 256^width.
pub fn pack(coefficients: &[IBig], width: usize) -> IBig {
    let part = |wanted: Sign| {
        let mut bytes = Vec::new();
        for (i, (sign, words)) in coefficients.iter().map(IBig::as_sign_words).enumerate() {
            if sign == wanted {
                bytes.resize(i * width, 0);
                words.iter().for_each(|word| bytes.extend(word.to_le_bytes()));
            }
        }
        IBig::from(UBig::from_le_bytes(&bytes))
    };
    part(Sign::Positive) - part(Sign::Negative)
}
