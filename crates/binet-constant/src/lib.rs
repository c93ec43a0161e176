//! Certified digits of the reciprocal Fibonacci constant and its relatives, in pure Rust.
#![no_std]
