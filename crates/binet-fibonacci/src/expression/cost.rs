//! What each operation gives and needs, from the sizes of its operands. A demand includes the
//! result, and not the operands.

use super::size::Size;
use crate::memory::{self, bytes, flexible};
use crate::{Algorithm, Sequence};
use binet_arith::Radix;
use binet_arith::engine::{Demand, conversion_memory, gcd_memory, limbs_for_bits};

#[derive(Clone, Copy)]
pub(super) struct Cost {
    pub(super) result: Size,
    pub(super) demand: Demand,
}

/// Values up to this long are worked out in microseconds, and with no scratch.
pub(super) const SHORT_BITS: u128 = 2048;

/// A number with fewer bits is one limb in either radix, and divides another in place.
pub(super) const LIMB_BITS: u128 = 60;

impl Cost {
    fn new<R: Radix>(result: Size, demand: impl FnOnce() -> Demand) -> Self {
        let demand = match result.longest() {
            ..=SHORT_BITS => Demand::fixed(8 * result.bytes::<R>()),
            _ => demand(),
        };
        Self { result, demand }
    }

    pub(super) fn literal<From: Radix, R: Radix>(bits: u128) -> Self {
        let result = Size::integer(bits);
        Self::new::<R>(result, || match From::RADIX == R::RADIX {
            true => Demand::fixed(result.bytes::<R>()),
            false => Demand::fixed(conversion_memory(result.limbs::<R>())),
        })
    }

    pub(super) fn copies<R: Radix>(result: Size, count: u128) -> Self {
        Self::new::<R>(result, || Demand::fixed(count * result.bytes::<R>()))
    }

    pub(super) fn term<R: Radix>(sequence: Sequence, n: u128) -> Self {
        // log₂φ is 0.69424…
        let result = Size::integer((n.min(1 << 100) * 6943).div_ceil(10_000) + 1);
        Self::new::<R>(result, || match u64::try_from(n) {
            Ok(n) => Algorithm::Auto.demand::<R>(sequence, n),
            Err(_) => Demand::fixed(result.bytes::<R>()),
        })
    }

    pub(super) fn sum<R: Radix>(x: Size, y: Size) -> Self {
        let result = x.sum(y);
        Self::new::<R>(result, || match result.denominator {
            0 => Demand::fixed(2 * result.bytes::<R>()),
            _ => reduced::<R>(result, result.bytes::<R>(), 6),
        })
    }

    pub(super) fn product<R: Radix>(x: Size, y: Size) -> Self {
        let result = x.product(y);
        Self::new::<R>(result, || match result.irrational {
            true => reduced::<R>(result, 2 * result.bytes::<R>(), 5),
            false => reduced::<R>(result, result.bytes::<R>(), 2),
        })
    }

    pub(super) fn inverse<R: Radix>(x: Size) -> Self {
        let result = x.inverse();
        Self::new::<R>(result, || match x.irrational {
            true => reduced::<R>(result, result.bytes::<R>() + x.bytes::<R>(), 3),
            false => Demand::fixed(0),
        })
    }

    /// The last step holds the power before it, and of an irrational base 5b.
    pub(super) fn power<R: Radix>(base: Size, result: Size) -> Self {
        Self::new::<R>(result, || {
            let factors = if result.irrational { 5 } else { 2 };
            products::<R>(result, 2 * result.bytes::<R>() + base.bytes::<R>(), factors)
        })
    }

    pub(super) fn abs<R: Radix>(x: Size) -> Self {
        Self::new::<R>(x, || match x.irrational {
            true => products::<R>(x.product(x), 2 * x.bytes::<R>(), 3),
            false => Demand::fixed(0),
        })
    }

    pub(super) fn floor<R: Radix>(x: Size) -> Self {
        let result = Size {
            least: if x.is_integer() { x.least } else { 0 },
            ..Size::integer(x.longest() + 2)
        };
        Self::new::<R>(result, || match x.is_integer() {
            true => Demand::fixed(0),
            false => division(x.limbs::<R>() + 1),
        })
    }

    pub(super) fn sqrt<R: Radix>(x: Size) -> Self {
        let result = Size {
            numerator: x.longest() + 2,
            denominator: x.denominator + 2,
            irrational: true,
            least: 0,
        };
        Self::new::<R>(result, || {
            let roots = division(result.limbs::<R>());
            let held = roots.held + result.bytes::<R>();
            either(Demand { held, ..roots }, reduced::<R>(result, held, 3))
        })
    }

    pub(super) fn gcd<R: Radix>(x: Size, y: Size) -> Self {
        let result = Size {
            least: 0,
            ..Size::integer(x.longest().max(y.longest()))
        };
        let shorter = x.limbs::<R>().min(y.limbs::<R>());
        Self::new::<R>(result, || reduction(0, result.limbs::<R>(), shorter))
    }
}

/// A root or a quotient of this many limbs, with its operand of twice as many.
pub(super) fn division(limbs: u128) -> Demand {
    flexible(
        bytes(12 * limbs),
        bytes(6 * limbs) + memory::division(limbs),
    )
}

/// Sums of products of this many factors, beside numbers of so many bytes.
fn products<R: Radix>(result: Size, numbers: u128, factors: usize) -> Demand {
    let sums = 1 + usize::from(result.irrational);
    let scratch = memory::sums(result.limbs::<R>(), factors, sums);
    flexible(numbers, numbers + scratch)
}

/// The same, and then the result's reduction to lowest terms.
fn reduced<R: Radix>(result: Size, numbers: u128, factors: usize) -> Demand {
    let products = products::<R>(result, numbers, factors);
    if result.denominator < LIMB_BITS {
        return products;
    }
    let held = result.bytes::<R>() + bytes(limbs_for_bits::<R>(result.denominator));
    let shorter = limbs_for_bits::<R>(result.numerator.min(result.denominator));
    either(products, reduction(held, result.limbs::<R>(), shorter))
}

/// A gcd and quotients by it, beside so many bytes.
fn reduction(held: u128, longer: u128, shorter: u128) -> Demand {
    let peak = gcd_memory(longer, shorter).max(memory::division(longer));
    flexible(held + bytes(8 * longer), held + peak)
}

/// The demand of two things that are done in turn.
pub(super) fn either(x: Demand, y: Demand) -> Demand {
    Demand {
        held: x.held.max(y.held),
        scratch: x.scratch.max(y.scratch),
        least_scratch: x.least_scratch.max(y.least_scratch),
    }
}
