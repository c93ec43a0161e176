//! Checks that scratch memory is kept between operations until it is released. This file has only
//! one test, because the allocations are counted for the whole process.
#![cfg(feature = "std")]

use binet_arith::{BinaryInt, release_scratch};

#[test]
fn released_scratch_must_be_allocated_anew() {
    let x = (BinaryInt::from(1) << 4_000_000) - 1;
    let allocated = || counting_allocator::peak(|| x.square()).1;
    let (first, second) = (allocated(), allocated());
    assert!(second < first / 2, "{second} of {first} bytes");
    release_scratch();
    let third = allocated();
    assert!(third > 2 * second, "{third} after {second} bytes");
}
