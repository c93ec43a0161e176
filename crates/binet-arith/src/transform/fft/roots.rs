//! Roots of unity, worked out by the compiler in fixed point, so that their error is the same and
//! known on every target.

/// Numbers have this many fractional bits. Less than twenty of them are lost.
const POINT: u32 = 120;
pub(super) const ONE: i128 = 1 << POINT;
const PI: i128 = 0x324_3f6a_8885_a308_d313_198a_2e03_7073;

/// A complex number of modulus at most 1.
#[derive(Clone, Copy)]
pub(super) struct Fixed {
    pub(super) re: i128,
    pub(super) im: i128,
}

impl Fixed {
    pub(super) const ONE: Self = Self { re: ONE, im: 0 };

    /// exp(2πi/`order`) for an order from 3 on, by Taylor's series.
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

    /// The bits of the doubles nearest both parts.
    pub(super) const fn rounded(self) -> [u64; 2] {
        [
            (self.re as f64 / ONE as f64).to_bits(),
            (self.im as f64 / ONE as f64).to_bits(),
        ]
    }
}

/// The first `N` powers of exp(2πi/`order`), rounded.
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

/// Off by less than two units, for factors below 4.
const fn mul(x: i128, y: i128) -> i128 {
    const HALF: u32 = POINT / 2;
    let (x_high, x_low) = (x >> HALF, x & ((1 << HALF) - 1));
    let (y_high, y_low) = (y >> HALF, y & ((1 << HALF) - 1));
    x_high * y_high + ((x_high * y_low + x_low * y_high) >> HALF)
}
