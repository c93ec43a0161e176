//! Implements the benchmark's computations with the C library FLINT, each in the fastest way that
//! FLINT offers. Large results are freed, so that a later call can reuse their memory.

use crate::jobs::{FAR_INDEX, Library, MODULUS};
use flint3_sys::*;
use std::ffi::{CStr, c_char};
use std::mem::zeroed;

/// The flag `ARB_STR_NO_RADIUS`, which makes `arb_get_str` print a number without its error bound.
const NO_RADIUS: ulong = 2;
/// The number of extra decimal digits that are computed and then cut off. `arb_get_str` rounds its
/// last digit, but the benchmark needs a truncated result.
const GUARD_DIGITS: u64 = 20;
/// The average number of bits of precision that one term of a continued fraction needs, by Lochs's
/// theorem.
const BITS_PER_TERM: f64 = 3.4238;

pub struct Flint {
    /// Whether φ is computed with binary ball (interval) arithmetic and then converted, instead of
    /// directly in decimal.
    phi_from_ball: bool,
}

pub struct Fmpz(fmpz);

impl Drop for Fmpz {
    fn drop(&mut self) {
        // SAFETY: zero is a valid `fmpz`, and only FLINT changed it.
        unsafe { fmpz_clear(&mut self.0) }
    }
}

/// A string that FLINT has allocated at `start`. Only its first `len` bytes are the result.
pub struct Text {
    start: *mut c_char,
    len: usize,
}

impl AsRef<[u8]> for Text {
    fn as_ref(&self) -> &[u8] {
        // SAFETY: at least `len` bytes were written at `start`.
        unsafe { std::slice::from_raw_parts(self.start.cast(), self.len) }
    }
}

impl Drop for Text {
    fn drop(&mut self) {
        // SAFETY: FLINT allocated `start`.
        unsafe { flint_free(self.start.cast()) }
    }
}

impl Flint {
    pub fn new(threads: usize, phi_from_ball: bool) -> Self {
        // SAFETY: no other call to FLINT is under way.
        unsafe { flint_set_num_threads(threads as c_int) };
        Self { phi_from_ball }
    }
}

impl Library for Flint {
    type Integer = Fmpz;
    type Text = Text;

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
        // SAFETY: `product`, `x` and `y` are valid `fmpz` values.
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

    fn fibonacci_text(&self, n: u64) -> Text {
        // SAFETY: the context and its element are initialised first.
        unsafe {
            let mut decimals = zeroed();
            gr_ctx_init_radix_integer(&mut decimals, 10, 0);
            let (result, mut text) = (gr_heap_init(&mut decimals), zeroed());
            assert_eq!(
                gr_generic_fib_fmpz(result, &self.integer(&[n]).0, &mut decimals),
                0
            );
            assert_eq!(gr_get_str(&mut text, result, &mut decimals), 0);
            gr_heap_clear(result, &mut decimals);
            let len = CStr::from_ptr(text).count_bytes();
            Text { start: text, len }
        }
    }

    fn constant(&self, places: u64) -> Option<Text> {
        // SAFETY: the ball is initialised.
        ball_text(places, |ball, bits| unsafe { fresh_constant(ball, bits) })
    }

    /// Computes an interval that contains the reciprocal Fibonacci constant, and returns the first
    /// `terms` terms of the continued fraction of its lower end. The benchmark compares the result
    /// with binet's, which shows whether the precision was enough.
    fn continued_fraction(&self, terms: u64) -> Option<Vec<u64>> {
        let bits = (terms as f64 * BITS_PER_TERM + 16.0 * (terms as f64).sqrt()) as slong + 256;
        let [mut low, mut high, mut exponent] = [Fmpz(0), Fmpz(0), Fmpz(0)];
        let mut quotients = vec![0; terms as usize];
        // SAFETY: everything is initialised first, and the vector has room for the terms.
        unsafe {
            let (mut ball, mut rest) = (zeroed(), fmpq { num: 0, den: 1 });
            arb_init(&mut ball);
            fresh_constant(&mut ball, bits);
            arb_get_interval_fmpz_2exp(&mut low.0, &mut high.0, &mut exponent.0, &ball);
            let (whole, mut end) = (fmpq { num: low.0, den: 1 }, fmpq { num: 0, den: 1 });
            fmpq_div_2exp(&mut end, &whole, fmpz_get_si(&exponent.0).unsigned_abs());
            fmpq_get_cfrac(quotients.as_mut_ptr(), &mut rest, &end, terms as slong);
            Some(quotients.iter().map(|term| fmpz_get_ui(term)).collect())
        }
    }

    fn phi(&self, places: u64) -> Option<Text> {
        if self.phi_from_ball {
            // SAFETY: the ball is initialised.
            return ball_text(places, |ball, bits| unsafe {
                arb_sqrt_ui(ball, 5, bits);
                arb_add_ui(ball, ball, 1, bits);
                arb_mul_2exp_si(ball, ball, -1);
            });
        }
        // φ = 1/2 + 10/√80, and 1/√80 = 0.11180…. So the digits of φ are those of 1/√80, with the
        // leading "11" replaced by "1.6".
        // SAFETY: the radix is initialised first, and both buffers have room for the limbs.
        unsafe {
            let mut radix = zeroed();
            radix_init(&mut radix, 10, 0);
            let len = (places + GUARD_DIGITS).div_ceil(radix.exp.into()) as usize;
            let mut limbs = vec![0; len];
            radix_rsqrt_1_approx(limbs.as_mut_ptr(), 80, len as slong, &radix);
            let start = flint_malloc(len * radix.exp as usize + 3).cast::<c_char>();
            radix_get_str_decimal(start.add(1), limbs.as_ptr(), len as slong, 0, &radix);
            start.copy_from(c"1.6".as_ptr(), 3);
            let len = "1.".len() + places as usize;
            Some(Text { start, len })
        }
    }

    /// Returns tribonacci number `n`, computed as the coefficient of x² in xⁿ modulo x³ − x² − x −
    /// 1.
    fn tribonacci(&self, n: u64) -> Option<Fmpz> {
        let mut term = Fmpz(0);
        // SAFETY: the polynomials are initialised first.
        unsafe {
            let [mut modulus, mut power, mut square] = [&[-1, -1, -1, 1][..], &[1], &[]].map(|c| {
                let mut polynomial = zeroed();
                fmpz_poly_init(&mut polynomial);
                for (i, &c) in (0..).zip(c) {
                    fmpz_poly_set_coeff_si(&mut polynomial, i, c);
                }
                polynomial
            });
            for bit in (0..u64::BITS - n.leading_zeros()).rev() {
                fmpz_poly_sqr(&mut square, &power);
                fmpz_poly_shift_left(&mut square, &square, (n >> bit & 1) as slong);
                fmpz_poly_rem(&mut power, &square, &modulus);
            }
            fmpz_poly_get_coeff_fmpz(&mut term.0, &power, 2);
            for polynomial in [&mut modulus, &mut power, &mut square] {
                fmpz_poly_clear(polynomial);
            }
        }
        Some(term)
    }

    fn lucas_chain(&self, p: u64, n: &Fmpz, m: &Fmpz) -> Option<Fmpz> {
        let [mut term, mut next] = [Fmpz(0), Fmpz(0)];
        // SAFETY: all five arguments are valid `fmpz` values.
        unsafe { fmpz_lucas_chain(&mut term.0, &mut next.0, &self.integer(&[p]).0, &n.0, &m.0) };
        Some(term)
    }

    /// Returns the recurrence's term at n = `FAR_INDEX`, modulo `MODULUS`. It computes xⁿ modulo
    /// the characteristic polynomial, and takes the dot product of that remainder's coefficients
    /// with the initial terms `start`.
    fn far_residue(&self, coefficients: &[u64], start: &[u64]) -> Option<u64> {
        let len = coefficients.len() as slong + 1;
        // SAFETY: the polynomials are initialised first.
        unsafe {
            let [mut modulus, mut reversed, mut inverse, mut power] = [(); 4].map(|()| {
                let mut polynomial = zeroed();
                nmod_poly_init(&mut polynomial, MODULUS);
                polynomial
            });
            nmod_poly_set_coeff_ui(&mut reversed, 0, 1);
            for (i, c) in (1..).zip(coefficients) {
                nmod_poly_set_coeff_ui(&mut reversed, i, MODULUS - c);
            }
            nmod_poly_reverse(&mut modulus, &reversed, len);
            nmod_poly_inv_series(&mut inverse, &reversed, len);
            let mut n = self.integer(&[FAR_INDEX]);
            nmod_poly_powmod_x_fmpz_preinv(&mut power, &mut n.0, &modulus, &inverse);
            let add = |sum, (i, u)| (sum + nmod_poly_get_coeff_ui(&power, i) * u) % MODULUS;
            Some((0..).zip(start).fold(0, add))
        }
    }
}

/// Returns the decimal text of a number between 1 and 10, truncated to `places` places, or `None`
/// if FLINT gives too few digits. `set(ball, bits)` must store the number in `ball`, FLINT's
/// interval type, with a precision of `bits` bits.
fn ball_text(places: u64, set: impl FnOnce(*mut arb_struct, slong)) -> Option<Text> {
    let digits = places + GUARD_DIGITS;
    // SAFETY: the ball is initialised first.
    unsafe {
        let mut ball = zeroed();
        arb_init(&mut ball);
        set(&mut ball, (digits as f64 * 10f64.log2()) as slong + 32);
        let start = arb_get_str(&ball, digits as slong, NO_RADIUS);
        arb_clear(&mut ball);
        let len = "3.".len() + places as usize;
        (CStr::from_ptr(start).count_bytes() >= len).then_some(Text { start, len })
    }
}

/// Computes the reciprocal Fibonacci constant into `ball`, with a precision of `bits` bits. FLINT's
/// caches are cleared first, because FLINT would otherwise reuse the previous call's result.
///
/// # Safety
/// `ball` must point to an initialised `arb_struct`.
unsafe fn fresh_constant(ball: *mut arb_struct, bits: slong) {
    // SAFETY: `flint_cleanup` frees only caches, so `ball` and all other numbers stay valid.
    unsafe {
        flint_cleanup();
        arb_const_reciprocal_fibonacci(ball, bits);
    }
}
