//! Exact Fibonacci arithmetic in pure Rust: numbers, the golden ring and the reciprocal Fibonacci constant.
#![no_std]
