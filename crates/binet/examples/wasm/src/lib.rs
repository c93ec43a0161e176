//! binet as a WebAssembly module.
//!
//! Each exported function passes the text of its result to the host's `receive`, in chunks, and
//! returns true. If it fails, it passes an error message to the host's `refuse` and returns false.
//! The host cancels a job by returning true from `receive`, `refuse` or `progress`.
//!
//! ```sh
//! cargo build --release --target wasm32-unknown-unknown
//! node run.mjs target/wasm32-unknown-unknown/release/binet_wasm.wasm fib 1000
//! python3 -m http.server --bind 127.0.0.1    # serves the page, index.html
//! ```
#![no_std]

use binet::constant::{Constant, Rounding};
use binet::{BinaryInt, DecimalInt, Job, Term};
use core::fmt::{self, Display, Write};
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

#[global_allocator]
static ALLOCATOR: dlmalloc::GlobalDlmalloc = dlmalloc::GlobalDlmalloc;

/// Traps on a panic. The handler in `std` would do the same, but would add every panic message to
/// the module, although it has nowhere to print them.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    #[cfg(target_arch = "wasm32")]
    core::arch::wasm32::unreachable();
    #[cfg(not(target_arch = "wasm32"))]
    unreachable!()
}

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    fn receive(start: *const u8, len: usize) -> bool;
    fn refuse(start: *const u8, len: usize) -> bool;
    safe fn progress(done: f64) -> bool;
}

static IS_STOPPED: AtomicBool = AtomicBool::new(false);

const JOB: Job = Job::new()
    .on_progress(&|done| IS_STOPPED.store(progress(done), Relaxed))
    .cancel_when(&|| IS_STOPPED.load(Relaxed));

/// Sends the host the reciprocal Fibonacci constant, truncated to `places` decimal places. Returns
/// whether it succeeded.
#[unsafe(no_mangle)]
pub extern "C" fn constant(places: u64) -> bool {
    send(Constant::default().digits(places, Rounding::Truncate, &JOB))
}

/// Sends the host F(n) in decimal. Returns whether it succeeded.
#[unsafe(no_mangle)]
pub extern "C" fn fibonacci(n: i64) -> bool {
    send(Term::fibonacci(n).compute::<DecimalInt>(&JOB))
}

/// Sends the host F(n) in hexadecimal. Returns whether it succeeded.
#[unsafe(no_mangle)]
pub extern "C" fn fibonacci_hex(n: i64) -> bool {
    send(Term::fibonacci(n).compute(&JOB).map(Hex))
}

struct Hex(BinaryInt);

impl Display for Hex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::LowerHex::fmt(&self.0, f)
    }
}

/// Sends the host the text of the result or the error in `outcome`. Returns true if there was a
/// result and the host accepted all of it.
fn send(outcome: Result<impl Display, impl Display>) -> bool {
    IS_STOPPED.store(false, Relaxed);
    let sent = match &outcome {
        Ok(result) => write!(Host(receive), "{result}"),
        Err(error) => write!(Host(refuse), "{error}"),
    };
    outcome.is_ok() && sent.is_ok()
}

/// A writer that passes its text to a function of the host, either `receive` or `refuse`.
struct Host(unsafe extern "C" fn(*const u8, usize) -> bool);

impl Write for Host {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        // SAFETY: the host only reads these bytes, and only during the call.
        let stops = unsafe { self.0(text.as_ptr(), text.len()) };
        if stops { Err(fmt::Error) } else { Ok(()) }
    }
}
