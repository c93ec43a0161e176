//! A recurrence's lists under a modulus.

use super::Recurrence;
use super::arithmetic::Barrett;
use super::polynomial::{Ring, Shape, Words};
use super::series::{self, Series};
use crate::Error;
use alloc::vec::Vec;
use binet_arith::engine::limbs_for_bits;
use binet_arith::platform::{Need, Run};
use binet_arith::{Binary, BinaryInt, JobError};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, Zero};

/// A ring of residues, with the ways in and out.
pub(super) trait Modular: Ring {
    fn residue_of(&self, x: &BinaryInt) -> Self::Value;

    /// In 0..m.
    fn least(&self, x: &Self::Value) -> BigUint;

    fn residues(&self, list: &[BinaryInt]) -> Vec<Self::Value> {
        list.iter().map(|x| self.residue_of(x)).collect()
    }

    fn denominator(&self, recurrence: &Recurrence) -> Vec<Self::Value> {
        series::denominator(self, self.residues(&recurrence.coefficients))
    }

    fn series(
        &self,
        recurrence: &Recurrence,
        run: Run<'_>,
    ) -> Result<Series<Self::Value>, JobError> {
        Series::starting_with(
            self,
            &self.residues(&recurrence.start),
            self.denominator(recurrence),
            run,
        )
    }
}

impl Modular for Words {
    fn residue_of(&self, x: &BinaryInt) -> u64 {
        self.residue(x)
    }

    fn least(&self, &x: &u64) -> BigUint {
        x.into()
    }
}

impl Modular for Barrett {
    /// A truncating remainder keeps a small negative coefficient small.
    fn residue_of(&self, x: &BinaryInt) -> BinaryInt {
        x % &self.modulus
    }

    fn least(&self, x: &BinaryInt) -> BigUint {
        unsigned(x.mod_floor(&self.modulus))
    }
}

/// The sizes of lists of residues.
#[derive(Clone, Copy)]
pub(super) struct Sizes {
    /// Of the modulus.
    bits: u128,
}

impl Sizes {
    pub(super) fn new(modulus: &BigUint) -> Result<Self, Error> {
        let bits = modulus.bits().into();
        (bits > 0)
            .then_some(Self { bits })
            .ok_or(Error::ZeroModulus)
    }

    fn is_word(self) -> bool {
        self.bits <= u64::BITS.into()
    }

    /// Of a residue that is not fully reduced.
    pub(super) fn limbs(self) -> u128 {
        limbs_for_bits::<Binary>(self.bits) + 2
    }

    /// To hold and reduce this many. A long one keeps the memory of the product that it came from.
    pub(super) fn list(self, len: u128) -> Need {
        match self.is_word() {
            true => Need::limbs(len + 16),
            false => self.integers(len + 5),
        }
    }

    fn integers(self, len: u128) -> Need {
        Shape {
            len,
            limbs: 2 * self.limbs(),
        }
        .need()
    }

    /// The limbs of this many slots for a product's coefficients.
    pub(super) fn slots(self, len: u128) -> u128 {
        let padding = if self.is_word() { 4 } else { 132 };
        limbs_for_bits::<Binary>(len * (2 * self.bits + u128::from(len.ilog2()) + padding)) + 8
    }

    /// To hold the recurrence that runs the other way, if n needs it.
    pub(super) fn reversal(self, order: usize, n: &BigInt) -> Need {
        match n.is_negative() {
            true => self.integers(2 * order as u128),
            false => Need::default(),
        }
    }
}

impl Recurrence {
    /// The recurrence of u(k − 1), u(k − 2), … modulo m, if Cₖ has an inverse:
    /// u(n − k) = (u(n) − C₁·u(n − 1) − … − Cₖ₋₁·u(n − k + 1))/Cₖ.
    pub(super) fn reversed(&self, modulus: &BigUint) -> Result<Option<Self>, Error> {
        if self.last_coefficient().is_zero() {
            return Err(Error::NotReversible);
        }
        let signed = BinaryInt::from(modulus);
        let last = self.last_coefficient() % &signed;
        Ok(unsigned(last.abs()).modinv(modulus).map(|inverse| {
            let inverse = BinaryInt::from(inverse) * last.signum();
            let others = self.coefficients.iter().rev().skip(1);
            let coefficients = others.map(|c| -(c % &signed) * &inverse % &signed);
            Self {
                coefficients: coefficients.chain([inverse.clone()]).collect(),
                start: self.start.iter().rev().map(|u| u % &signed).collect(),
            }
        }))
    }
}

/// Without an inverse, only exact terms that are integers have residues.
pub(super) fn exactly<T>(
    n: &BigInt,
    terms: impl FnOnce(i64) -> Result<T, Error>,
) -> Result<T, Error> {
    match i64::try_from(n).map(terms) {
        Err(_) | Ok(Err(Error::NotAnInteger)) => Err(Error::NotInvertible),
        Ok(exact) => exact,
    }
}

pub(super) fn unsigned(magnitude: BinaryInt) -> BigUint {
    BigInt::from(magnitude).into_parts().1
}
