//! The result types, and the step from an approximation to a result that is proven correct.
//!
//! [`certify`] rounds an approximation only if all numbers within its error bound round to the same
//! digits. [`digits`], [`hex`] and [`enclosure`] hold the rounded number. [`continued_fraction`]
//! keeps only the terms on which all numbers within the error bound agree.

pub(crate) mod certify;
pub(crate) mod continued_fraction;
pub(crate) mod digits;
pub(crate) mod enclosure;
pub(crate) mod hex;
