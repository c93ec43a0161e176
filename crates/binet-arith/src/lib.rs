//! Quasilinear multiplication, division, square root and decimal conversion for num-bigint, in pure Rust.
#![no_std]
