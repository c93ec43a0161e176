//! Computes complex roots of unity at compile time, in fixed-point arithmetic, so that their error
//! is known and is the same on every target.

/// The number of fractional bits in the fixed-point numbers with which roots of unity are computed.
/// Rounding errors spoil fewer than 20 of these bits.
const FRACTION_BITS: u32 = 120;
pub(super) const ONE: i128 = 1 << FRACTION_BITS;
const PI: i128 = 0x324_3f6a_8885_a308_d313_198a_2e03_7073;

/// A complex number of absolute value at most 1, in fixed point with `FRACTION_BITS` fractional
/// bits.
#[derive(Clone, Copy)]
pub(super) struct Fixed {
    pub(super) re: i128,
    pub(super) im: i128,
}

impl Fixed {
    pub(super) const ONE: Self = Self { re: ONE, im: 0 };

    /// Returns the root of unity exp(2πi/`order`), computed by its Taylor series. `order` must be
    /// at least 3.
    pub(super) const fn root(order: u32) -> Self {
        let angle = 2 * PI / order as i128;
        let (mut parts, mut term, mut k) = ([0; 4], ONE, 0);
        while term != 0 {
            parts[k % 4] += term;
            k += 1;
            term = mul(term, angle) / k as i128;
        }
        Self {
            re: parts[0] - parts[2],
            im: parts[1] - parts[3],
        }
    }

    pub(super) const fn mul(self, other: Self) -> Self {
        Self {
            re: mul(self.re, other.re) - mul(self.im, other.im),
            im: mul(self.re, other.im) + mul(self.im, other.re),
        }
    }

    /// Rounds the real and imaginary parts to the nearest doubles, and returns their bit patterns
    /// in that order.
    pub(super) const fn rounded(self) -> [u64; 2] {
        [
            (self.re as f64 / ONE as f64).to_bits(),
            (self.im as f64 / ONE as f64).to_bits(),
        ]
    }
}

/// Returns the powers 0 to `N` − 1 of exp(2πi/`order`). Each is a real and an imaginary part,
/// rounded to doubles and given as bit patterns.
pub(super) const fn powers<const N: usize>(order: u32) -> [[u64; 2]; N] {
    let root = Fixed::root(order);
    let (mut powers, mut power, mut k) = ([[0; 2]; N], Fixed::ONE, 0);
    while k < N {
        powers[k] = power.rounded();
        power = power.mul(root);
        k += 1;
    }
    powers
}

/// Multiplies two fixed-point numbers with `FRACTION_BITS` fractional bits, whose absolute values
/// are below 4. The error is less than 2 units in the last place.
const fn mul(x: i128, y: i128) -> i128 {
    const HALF: u32 = FRACTION_BITS / 2;
    let (x_high, x_low) = (x >> HALF, x & ((1 << HALF) - 1));
    let (y_high, y_low) = (y >> HALF, y & ((1 << HALF) - 1));
    x_high * y_high + ((x_high * y_low + x_low * y_high) >> HALF)
}
