//! Exact Fibonacci and Lucas numbers and second-order recurrences, in pure Rust.
#![no_std]
