//! Lets the tests corrupt one value in a computation, as failing hardware would, to show that
//! verification notices.
//!
//! [`with`] schedules a [`Fault`]. In test builds, the computation passes its values through the
//! `in_…` functions, one of which corrupts the chosen value.
//!
//! [`with_bug`] plants a [`Bug`], which affects every call of a function. It would go unnoticed if
//! verification called that function too.

extern crate std;

use alloc::vec::Vec;
use binet_arith::internal::Limbs;
use binet_arith::{Int, Radix};
use core::cell::Cell;

/// A kind of value that a test can corrupt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Site {
    /// A test corrupts one coefficient of the `series` method's power series, as the sieve returns
    /// it.
    Coefficients,
    /// A test corrupts a product in the `series` method's binary-splitting tree, or a square that
    /// gives one of the Lucas numbers by which the tree multiplies.
    Product,
    /// A test corrupts a partial quotient in the `series` method's final division, before its
    /// remainder is computed.
    Quotient,
    /// A test corrupts one limb of the finished, rounded digits.
    Digits,
    /// A test undoes a carry in the finished digits. The value stays the same, but one limb is left
    /// too large: at or above the base of a limb.
    Carry,
    /// A test corrupts the number of limbs that the `series` method's final division must produce,
    /// making it one too few.
    Scale,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Fault {
    pub(super) site: Site,
    /// The number of values that pass unchanged before this injected fault corrupts one. Only
    /// values of the kind that the fault targets, `self.site`, are counted.
    pub(super) after: usize,
    /// Which part of a number or a list of coefficients this injected fault corrupts, in halves of
    /// its length: 0 is the lowest limb or the first coefficient, 1 is the middle one, and 2 is the
    /// other end.
    pub(super) halves: usize,
}

/// A programming error that a test can plant in the computation of a constant, to show that
/// verification does not depend on the faulty function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bug {
    /// The planted bug is that `Sum::signs`, which gives the factor (1, 0 or −1) of a sum's terms
    /// of even and of odd index, returns 0 for the terms of even index.
    Signs,
    /// `hex::bits` returns 4 bits too few, which is one hexadecimal place.
    Bits,
}

std::thread_local! {
    static DUE: Cell<Option<Fault>> = const { Cell::new(None) };
    static PLANTED: Cell<Option<Bug>> = const { Cell::new(None) };
}

/// Runs `work` while `bug` is planted on this thread, and returns its result.
pub(super) fn with_bug<T>(bug: Bug, work: impl FnOnce() -> T) -> T {
    PLANTED.set(Some(bug));
    let result = work();
    PLANTED.set(None);
    result
}

/// Returns whether a test has planted `bug` on this thread.
pub(crate) fn has(bug: Bug) -> bool {
    PLANTED.get() == Some(bug)
}

/// Runs `work` while `fault` is set to corrupt one of the values that it computes, and returns its
/// result. Returns `None` if `work` ended before that value was reached. Only values that are
/// computed on this thread can be corrupted.
pub(super) fn with<T>(fault: Fault, work: impl FnOnce() -> T) -> Option<T> {
    DUE.set(Some(fault));
    let result = work();
    DUE.take().is_none().then_some(result)
}

/// Decides whether the fault that a test has set should corrupt the value that was just computed. A
/// fault waits for a given number of values to go by, and this call counts one of them. The value
/// is of the kind `site`, and has `len` limbs or coefficients. Returns the index of the one to
/// corrupt, or `None` to leave the value alone.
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
