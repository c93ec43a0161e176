//! The types that results come in, and the step from an approximation to a certain result.
//!
//! [`certify`] rounds an approximation only if its error bound leaves no doubt about any digit.
//! [`digits`], [`hex`] and [`enclosure`] hold the rounded number. [`continued_fraction`] keeps only
//! the terms on which all numbers within the error bound agree.

pub(crate) mod certify;
pub(crate) mod continued_fraction;
pub(crate) mod digits;
pub(crate) mod enclosure;
pub(crate) mod hex;
