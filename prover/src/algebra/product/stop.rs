//! Stopping within one long product.
//!
//! A product cannot fail, so it takes no [`Control`]. Within [`stoppable`], its long loops ask
//! whether it is still wanted, and fill in zeros if not. That result is then never returned.

use std::cell::RefCell;

use crate::{Control, Result};

thread_local! {
    static CONTROL: RefCell<Option<Control>> = const { RefCell::new(None) };
}

/// Puts back the control of the enclosing call, also on a panic.
struct Restore(Option<Control>);

impl Drop for Restore {
    fn drop(&mut self) {
        CONTROL.set(self.0.take());
    }
}

/// The result of some sums and products, which may take seconds. Nothing in `work` may rely on the
/// value of a product.
pub fn stoppable<T>(control: &Control, work: impl FnOnce() -> T) -> Result<T> {
    let _restore = Restore(CONTROL.replace(Some(control.clone())));
    let result = work();
    control.check().map(|()| result)
}

/// Whether the result of this product will be thrown away.
pub(in crate::algebra) fn is_abandoned() -> bool {
    CONTROL.with_borrow(|control| control.as_ref().is_some_and(|control| control.check().is_err()))
}

#[test]
fn a_stopped_product_is_cut_short_and_the_next_is_whole() {
    let long = vec![(dashu::integer::IBig::ONE << 4000) - 1; 300];
    let (control, square) = (Control::new(), || super::integers::convolve(&long, &long, 2));
    let whole = stoppable(&control, square).unwrap();
    let square = || super::integers::convolve(&long, &long, 599);
    control.cancel();
    assert!(stoppable(&control, || assert!(square().iter().all(|c| c.is_zero()))).is_err());
    assert_eq!(square()[..2], whole);
}
