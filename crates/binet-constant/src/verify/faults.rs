//! Faults that the tests inject, as failing hardware would.

extern crate std;

use alloc::vec::Vec;
use binet_arith::internal::Limbs;
use binet_arith::{Int, Radix};
use core::cell::Cell;

/// A kind of value that can be spoilt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Site {
    Coefficients,
    /// A product in the tree, or a square of a Lucas number.
    Product,
    /// A step's quotient, before its remainder is taken.
    Quotient,
    /// The finished digits.
    Digits,
    /// A carry in the finished digits, which is left undone.
    Carry,
    /// The limbs that the division is to give, of which it then gives one too few.
    Scale,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Fault {
    pub(super) site: Site,
    /// How many values of that kind go by first.
    pub(super) after: usize,
    /// 0 spoils the first coefficient or the lowest limb, 1 the middle one and 2 the other end.
    pub(super) halves: usize,
}

std::thread_local!(static DUE: Cell<Option<Fault>> = const { Cell::new(None) });

/// The result of work that stays on this thread, or `None` if it ended before the fault was due.
pub(super) fn with<T>(fault: Fault, work: impl FnOnce() -> T) -> Option<T> {
    DUE.set(Some(fault));
    let result = work();
    DUE.take().is_none().then_some(result)
}

/// Which of `len` items is to be spoilt, if the fault is due now.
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
    // The very last coefficient counts for nothing, as the trace of √5 is zero.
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
