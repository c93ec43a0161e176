//! Implements the benchmark's computations with the system's GMP library, using only functions that
//! GMP's manual documents.

use crate::jobs::Library;
use std::ffi::{CStr, c_char, c_int, c_ulong, c_void};
use std::ptr::null_mut;

#[repr(C)]
pub struct Mpz {
    allocated: c_int,
    size: c_int,
    limbs: *mut u64,
}

#[link(name = "gmp")]
unsafe extern "C" {
    fn __gmpz_init(x: &mut Mpz);
    fn __gmpz_clear(x: &mut Mpz);
    fn __gmpz_import(
        x: &mut Mpz,
        count: usize,
        order: c_int,
        size: usize,
        endian: c_int,
        nails: usize,
        words: *const u64,
    );
    fn __gmpz_mul(product: &mut Mpz, x: &Mpz, y: &Mpz);
    fn __gmpz_fib_ui(result: &mut Mpz, n: c_ulong);
    fn __gmpz_fib2_ui(result: &mut Mpz, before: &mut Mpz, n: c_ulong);
    fn __gmpz_lucnum_ui(result: &mut Mpz, n: c_ulong);
    fn __gmpz_gcd(result: &mut Mpz, x: &Mpz, y: &Mpz);
    fn __gmpz_get_str(buffer: *mut c_char, radix: c_int, x: &Mpz) -> *mut c_char;
}

unsafe extern "C" {
    fn free(memory: *mut c_void);
}

impl Mpz {
    fn made_by(fill: impl FnOnce(&mut Self)) -> Self {
        let mut x = Self {
            allocated: 0,
            size: 0,
            limbs: null_mut(),
        };
        // SAFETY: `Mpz` has the layout of `mpz_t`.
        unsafe { __gmpz_init(&mut x) };
        fill(&mut x);
        x
    }
}

impl Drop for Mpz {
    fn drop(&mut self) {
        // SAFETY: `made_by` initialised `self`.
        unsafe { __gmpz_clear(self) }
    }
}

/// A string that GMP has allocated.
pub struct Text(*mut c_char);

impl AsRef<[u8]> for Text {
    fn as_ref(&self) -> &[u8] {
        // SAFETY: the string is NUL-terminated, and lives as long as `self`.
        unsafe { CStr::from_ptr(self.0) }.to_bytes()
    }
}

impl Drop for Text {
    fn drop(&mut self) {
        // SAFETY: GMP allocates with `malloc` unless it is told otherwise.
        unsafe { free(self.0.cast()) }
    }
}

pub struct Gmp;

impl Library for Gmp {
    type Integer = Mpz;
    type Text = Text;

    fn integer(&self, words: &[u64]) -> Mpz {
        // SAFETY: the count and size are the slice's; -1 puts the lowest word first.
        Mpz::made_by(|x| unsafe { __gmpz_import(x, words.len(), -1, 8, 0, 0, words.as_ptr()) })
    }

    fn words(&self, x: &Mpz) -> Vec<u64> {
        // SAFETY: `x.limbs` points to |`x.size`| limbs.
        unsafe { std::slice::from_raw_parts(x.limbs, x.size.unsigned_abs() as usize) }.to_vec()
    }

    fn product(&self, x: &Mpz, y: &Mpz) -> Mpz {
        // SAFETY: `product`, `x` and `y` are initialised.
        Mpz::made_by(|product| unsafe { __gmpz_mul(product, x, y) })
    }

    fn fibonacci(&self, n: u64) -> Mpz {
        // SAFETY: the result is initialised.
        Mpz::made_by(|result| unsafe { __gmpz_fib_ui(result, n) })
    }

    fn fibonacci_text(&self, n: u64) -> Text {
        // SAFETY: given no buffer, GMP allocates one.
        Text(unsafe { __gmpz_get_str(null_mut(), 10, &self.fibonacci(n)) })
    }

    fn lucas(&self, n: u64) -> Option<Mpz> {
        // SAFETY: the result is initialised.
        Some(Mpz::made_by(|result| unsafe {
            __gmpz_lucnum_ui(result, n)
        }))
    }

    fn pair(&self, n: u64) -> Option<[Mpz; 2]> {
        let mut before = Mpz::made_by(|_| {});
        // SAFETY: `term` and `before` are initialised.
        let term = Mpz::made_by(|term| unsafe { __gmpz_fib2_ui(term, &mut before, n) });
        Some([term, before])
    }

    fn gcd(&self, x: &Mpz, y: &Mpz) -> Option<Mpz> {
        // SAFETY: `result`, `x` and `y` are initialised.
        Some(Mpz::made_by(|result| unsafe { __gmpz_gcd(result, x, y) }))
    }
}
