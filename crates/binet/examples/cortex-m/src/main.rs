//! binet on a Cortex-M3, with no operating system. It runs under qemu-system-arm:
//!
//! ```sh
//! cargo run --release --target thumbv7m-none-eabi
//! ```
#![no_std]
#![no_main]

extern crate alloc;

use alloc::string::ToString;
use binet::constant::reciprocal_fibonacci;
use core::panic::PanicInfo;
use cortex_m as _; // Provides the critical section that the heap allocator needs.
use cortex_m_semihosting::{debug, hprintln};
use embedded_alloc::LlffHeap;

const HEAP_BYTES: usize = 12 * 1024;

// The expected values of F(1000) and of the constant, computed with Python's integers.
const FIBONACCI: &str = include_str!("fibonacci.txt");
const CONSTANT: &str = include_str!("constant.txt");

#[global_allocator]
static HEAP: LlffHeap = LlffHeap::empty();

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: this runs once, before anything is allocated.
    unsafe {
        embedded_alloc::init!(HEAP, HEAP_BYTES);
    }

    assert_eq!(binet::fibonacci(1000).to_string(), FIBONACCI.trim_ascii());
    assert_eq!(
        reciprocal_fibonacci(1000).to_string(),
        CONSTANT.trim_ascii()
    );

    hprintln!(
        "F(1000) and 1,000 places are right, in a heap of {} bytes",
        HEAP_BYTES
    );
    exit(debug::EXIT_SUCCESS)
}

/// Reports a panic without its message, and exits. Printing the message would add every panic
/// message, and the code that formats them, to the program.
#[panic_handler]
fn panic(_: &PanicInfo) -> ! {
    hprintln!("panicked");
    exit(debug::EXIT_FAILURE)
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}
