//! FLINT, by its fastest way to each job. Only integers are freed; the process is short-lived.

use crate::measure::Library;
use flint3_sys::*;
use std::ffi::CStr;
use std::mem::zeroed;

/// `ARB_STR_NO_RADIUS`
const NO_RADIUS: ulong = 2;
/// `arb_get_str` rounds, so it is asked for more digits than are kept.
const GUARD_DIGITS: u64 = 20;

pub struct Flint(());

pub struct Fmpz(fmpz);

impl Drop for Fmpz {
    fn drop(&mut self) {
        // SAFETY: zero is a valid `fmpz`, and only FLINT changed it.
        unsafe { fmpz_clear(&mut self.0) }
    }
}

impl Flint {
    pub fn new(threads: usize) -> Self {
        // SAFETY: no other call to FLINT is under way.
        unsafe { flint_set_num_threads(threads as c_int) };
        Self(())
    }
}

impl Library for Flint {
    type Integer = Fmpz;
    type Text = &'static [u8];

    fn integer(&self, words: &[u64]) -> Fmpz {
        let mut x = Fmpz(0);
        // SAFETY: the length is the slice's.
        unsafe { fmpz_set_ui_array(&mut x.0, words.as_ptr(), words.len() as slong) };
        x
    }

    fn words(&self, x: &Fmpz) -> Vec<u64> {
        // SAFETY: the vector has the number's length.
        unsafe {
            let mut words = vec![0; fmpz_size(&x.0) as usize];
            fmpz_get_ui_array(words.as_mut_ptr(), words.len() as slong, &x.0);
            words
        }
    }

    fn product(&self, x: &Fmpz, y: &Fmpz) -> Fmpz {
        let mut product = Fmpz(0);
        // SAFETY: all three are valid.
        unsafe { fmpz_mul(&mut product.0, &x.0, &y.0) };
        product
    }

    fn fibonacci(&self, n: u64) -> Fmpz {
        let mut result = Fmpz(0);
        // SAFETY: the context is initialised first, and its elements are `fmpz`.
        unsafe {
            let mut integers = zeroed();
            gr_ctx_init_fmpz(&mut integers);
            let status = gr_generic_fib_fmpz(
                (&raw mut result.0).cast(),
                &self.integer(&[n]).0,
                &mut integers,
            );
            assert_eq!(status, 0);
        }
        result
    }

    fn fibonacci_text(&self, n: u64) -> &'static [u8] {
        // SAFETY: the context and its element are initialised first, and the text is never freed.
        unsafe {
            let mut decimals = zeroed();
            gr_ctx_init_radix_integer(&mut decimals, 10, 0);
            let (result, mut text) = (gr_heap_init(&mut decimals), zeroed());
            assert_eq!(
                gr_generic_fib_fmpz(result, &self.integer(&[n]).0, &mut decimals),
                0
            );
            assert_eq!(gr_get_str(&mut text, result, &mut decimals), 0);
            CStr::from_ptr(text).to_bytes()
        }
    }

    fn constant(&self, places: u64) -> Option<&'static [u8]> {
        let digits = places + GUARD_DIGITS;
        let bits = (digits as f64 * 10f64.log2()) as slong + 32;
        // SAFETY: the ball is initialised first, and the text is never freed.
        let text = unsafe {
            let mut ball = zeroed();
            arb_init(&mut ball);
            arb_const_reciprocal_fibonacci(&mut ball, bits);
            CStr::from_ptr(arb_get_str(&ball, digits as slong, NO_RADIUS)).to_bytes()
        };
        text.get(.."3.".len() + places as usize)
    }
}
