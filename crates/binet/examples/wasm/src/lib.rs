//! binet as a WebAssembly module. Each function streams its result to the host and returns true,
//! or streams the reason why there is none and returns false.
//!
//! ```sh
//! cargo build --release --target wasm32-unknown-unknown
//! node run.mjs target/wasm32-unknown-unknown/release/binet_wasm.wasm fib 1000
//! ```

use binet::constant::{Constant, Rounding};
use binet::{BinaryInt, DecimalInt, Job, Term};
use std::fmt::{self, Display, Write};

/// The reciprocal Fibonacci constant, truncated.
#[unsafe(no_mangle)]
pub extern "C" fn constant(places: u64) -> bool {
    send(Constant::default().digits(places, Rounding::Truncate, &Job::new()))
}

/// F(n) in decimal.
#[unsafe(no_mangle)]
pub extern "C" fn fibonacci(n: i64) -> bool {
    send(Term::fibonacci(n).compute::<DecimalInt>(&Job::new()))
}

/// F(n) in hexadecimal.
#[unsafe(no_mangle)]
pub extern "C" fn fibonacci_hex(n: i64) -> bool {
    let term = Term::fibonacci(n).compute::<BinaryInt>(&Job::new());
    send(term.map(|term| fmt::from_fn(move |f| write!(f, "{term:x}"))))
}

fn send(outcome: Result<impl Display, impl Display>) -> bool {
    let sent = match &outcome {
        Ok(result) => write!(Host, "{result}"),
        Err(error) => write!(Host, "{error}"),
    };
    outcome.is_ok() && sent.is_ok()
}

struct Host;

impl Write for Host {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        #[link(wasm_import_module = "host")]
        unsafe extern "C" {
            fn receive(start: *const u8, len: usize);
        }
        // SAFETY: the host only reads these bytes, and only during the call.
        unsafe { receive(text.as_ptr(), text.len()) };
        Ok(())
    }
}
