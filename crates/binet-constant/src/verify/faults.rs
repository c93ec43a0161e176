//! Lets the tests corrupt one value in a computation, as failing hardware would, to show that
//! verification notices.
//!
//! [`with`] schedules a [`Fault`]. In test builds, the computation passes its values through the
//! `in_…` functions, one of which corrupts the chosen value.

extern crate std;

use alloc::vec::Vec;
use binet_arith::internal::Limbs;
use binet_arith::{Int, Radix};
use core::cell::Cell;

/// A kind of value that a test can corrupt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Site {
    /// The series' coefficients, as the sieve returns them.
    Coefficients,
    /// A product in the binary-splitting tree, or the square of one of its Lucas numbers.
    Product,
    /// A quotient in the series' final division, before its remainder is computed.
    Quotient,
    /// One limb of the finished, rounded digits.
    Digits,
    /// A carry in the finished digits. The value stays the same, but one limb is left at BASE or
    /// above.
    Carry,
    /// The number of limbs that the series' final division must produce. The fault makes it one too
    /// few.
    Scale,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Fault {
    pub(super) site: Site,
    /// The number of values of the kind `site` that pass unchanged before one is corrupted.
    pub(super) after: usize,
    /// Where in the value the fault strikes, in halves of its length: 0 is the first coefficient or
    /// the lowest limb, 1 is the middle one, and 2 is the other end.
    pub(super) halves: usize,
}

std::thread_local!(static DUE: Cell<Option<Fault>> = const { Cell::new(None) });

/// Runs `work` with `fault` scheduled, and returns its result. Returns `None` if `work` ended
/// before the fault struck. Only values that are computed on this thread can be corrupted.
pub(super) fn with<T>(fault: Fault, work: impl FnOnce() -> T) -> Option<T> {
    DUE.set(Some(fault));
    let result = work();
    DUE.take().is_none().then_some(result)
}

/// Counts one value of the kind `site`, which has `len` limbs or coefficients. If the scheduled
/// fault strikes this value, returns the index to corrupt, and otherwise `None`.
fn strike(site: Site, len: usize) -> Option<usize> {
    let fault = DUE.get().filter(|fault| fault.site == site)?;
    let later = fault.after.checked_sub(1);
    DUE.set(later.map(|after| Fault { after, ..fault }));
    later.is_none().then(|| (len - 1) * fault.halves / 2)
}

fn in_limbs<R: Radix>(site: Site, value: Int<R>) -> Int<R> {
    match strike(site, value.limb_count().max(1)) {
        Some(limb) => value + Int::from(4).shl_limbs(limb),
        None => value,
    }
}

pub(crate) fn in_coefficients(mut coefficients: Vec<i16>) -> Vec<i16> {
    // Skip the very last coefficient. It has no effect on the result, since the trace of √5 is
    // zero.
    if let Some(index) = strike(Site::Coefficients, coefficients.len() - 1) {
        coefficients[index] += 1;
    }
    coefficients
}

pub(crate) fn in_product<R: Radix>(product: Int<R>) -> Int<R> {
    in_limbs(Site::Product, product)
}

pub(crate) fn in_quotient<R: Radix>(quotient: Int<R>) -> Int<R> {
    in_limbs(Site::Quotient, quotient)
}

pub(crate) fn in_scale(limbs: &mut usize) {
    *limbs -= usize::from(strike(Site::Scale, 1).is_some());
}

pub(super) fn in_digits<R: Radix>(digits: &mut Int<R>) {
    *digits = in_limbs(Site::Digits, core::mem::take(digits));
    if let Some(at) = strike(Site::Carry, digits.limb_count().saturating_sub(1)) {
        let mut limbs = digits.limbs().to_vec();
        limbs[at] += R::BASE;
        limbs[at + 1] -= 1;
        *digits = Int::from_raw_limbs(limbs);
    }
}
