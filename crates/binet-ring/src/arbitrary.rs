//! Implements quickcheck's `Arbitrary`, which generates and shrinks random values, for `HalfPair`
//! and `Surd`.

extern crate alloc;

use alloc::boxed::Box;

use quickcheck::{Arbitrary, Gen};

use crate::{Coefficient, HalfPair, Surd};

impl<T: Coefficient + Arbitrary> Arbitrary for HalfPair<T> {
    fn arbitrary(g: &mut Gen) -> Self {
        with_equal_parity(Arbitrary::arbitrary(g))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let original = self.clone();
        let smaller = self.clone().into_parts().shrink().map(with_equal_parity);
        Box::new(smaller.filter(move |pair| *pair != original))
    }
}

/// Makes a `HalfPair` (a + b√5)/2, which needs a and b both even or both odd, from any two
/// integers. If just one of `a` and `b` is odd, that one is moved toward zero by 1. Such a move
/// cannot overflow, and cannot make a value larger again after quickcheck has shrunk it.
fn with_equal_parity<T: Coefficient>((a, b): (T, T)) -> HalfPair<T> {
    let unequal = a.is_odd() != b.is_odd();
    let mend = |part: T| {
        if unequal && part.is_odd() {
            part.clone() - part.signum()
        } else {
            part
        }
    };
    HalfPair::from_parts([a, b].map(mend))
}

impl<T: Coefficient + Arbitrary> Arbitrary for Surd<T> {
    fn arbitrary(g: &mut Gen) -> Self {
        let (a, b, d): (T, T, T) = Arbitrary::arbitrary(g);
        Self::new(a.clone(), b.clone(), d).unwrap_or_else(|_| Self::from_parts([a, b, T::one()]))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let original = self.clone();
        let smaller = self
            .clone()
            .into_parts()
            .shrink()
            .filter_map(|(a, b, d)| Self::new(a, b, d).ok());
        Box::new(smaller.filter(move |surd| *surd != original))
    }
}
