//! Checks that `HalfPair` and `Surd` never allocate when their coefficients are machine integers,
//! even where an intermediate value overflows and the operation is repeated in a wider type.

use std::hint::black_box;
use std::io::Write;

use binet_ring::{Coefficient, HalfPair, Surd};
use counting_allocator::allocations;
use num_traits::ToPrimitive;

fn use_everything<T: Coefficient + Copy + std::fmt::Display>(largest_power: u64) {
    let x = HalfPair::<T>::phi().pow(black_box(largest_power));
    let y = x.conjugate();
    black_box((
        x * y,
        x % y,
        x.gcd(&y),
        x.checked_div_exact(&x),
        x.inverse(),
        x.checked_pow(99),
    ));
    black_box((
        x.cmp(&y),
        y.floor(),
        y.ceil(),
        y.round(),
        y.to_f64(),
        x.to_phi_basis(),
    ));
    let (p, q) = (Surd::<T>::from(x), Surd::<T>::from(y));
    black_box((
        p + q,
        p * q,
        p / -p,
        q.to_f64(),
        p.cmp(&q),
        p.norm(),
        p.checked_powi(-1),
    ));
    black_box((x - T::one(), p / T::one(), q.to_i64(), q.to_f32()));
    black_box("1000φ - 999/2 - 999√5/2".parse::<Surd<T>>().unwrap());
    let mut buffer = [b' '; 100];
    write!(&mut buffer[..], "{x:90}").unwrap();
    let text = str::from_utf8(&buffer).unwrap();
    black_box((
        text.parse::<HalfPair<T>>().unwrap(),
        text.parse::<Surd<T>>().unwrap(),
    ));
}

#[test]
fn machine_integers_allocate_nothing() {
    assert_eq!(allocations(|| drop(black_box(Box::new(0)))), 1);
    assert_eq!(allocations(|| use_everything::<i8>(10)), 0);
    assert_eq!(allocations(|| use_everything::<i64>(90)), 0);
    assert_eq!(allocations(|| use_everything::<i128>(182)), 0);
}
