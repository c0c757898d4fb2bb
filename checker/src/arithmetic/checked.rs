//! Machine integers that never wrap.
//!
//! Whether `+` checks for overflow is up to whoever builds the crate. These methods always do, and
//! a lint in `lib.rs` forbids the operators. The limits on exponents keep every result in range, so
//! an overflow is a fault of the checker: it stops the program, and cannot change a result.

/// Addition, subtraction and multiplication that panic on overflow in every build.
pub trait Checked {
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn times(self, other: Self) -> Self;
}

macro_rules! checked {
    ($($integer:ty),+) => {$(
        impl Checked for $integer {
            #[inline]
            fn plus(self, other: Self) -> Self {
                self.checked_add(other).expect("a sum overflows")
            }

            #[inline]
            fn minus(self, other: Self) -> Self {
                self.checked_sub(other).expect("a difference overflows")
            }

            #[inline]
            fn times(self, other: Self) -> Self {
                self.checked_mul(other).expect("a product overflows")
            }
        }
    )+};
}

checked!(u64, u128, i128);
