//! Counts the edges of an icosahedron and computes its volume. The coordinates are exact numbers
//! a + b√5 with rational a and b, so lengths are compared with `==` and no tolerance.
//!
//! `cargo run --example icosahedron`

use binet::num_traits::Signed;
use binet::ring::{ParseError, Surd};

type Real = Surd<i64>;
type Point = [Real; 3];

fn squared_distance(p: Point, q: Point) -> Real {
    (0..3).map(|i| (p[i] - q[i]).pow(2)).sum()
}

fn determinant(p: Point, q: Point, r: Point) -> Real {
    let minor = |j: usize, k: usize| q[j] * r[k] - q[k] * r[j];
    p[0] * minor(1, 2) + p[1] * minor(2, 0) + p[2] * minor(0, 1)
}

fn main() -> Result<(), ParseError> {
    // The vertices are the corners of three perpendicular rectangles with sides 1 and φ.
    let (zero, short, long) = (Real::from(0), Real::from(1) / 2, Real::phi() / 2);
    let vertices: Vec<Point> = [(1, 1), (1, -1), (-1, 1), (-1, -1)]
        .into_iter()
        .map(|(s, t)| (short * s, long * t))
        .flat_map(|(y, z)| [[zero, y, z], [z, zero, y], [y, z, zero]])
        .collect();

    let adjacent = |p, q| squared_distance(p, q) == Real::from(1);
    let (mut edges, mut volume) = (0, zero);
    for (i, &p) in vertices.iter().enumerate() {
        for (j, &q) in vertices[..i]
            .iter()
            .enumerate()
            .filter(|&(_, &q)| adjacent(p, q))
        {
            edges += 1;
            for &r in vertices[..j]
                .iter()
                .filter(|&&r| adjacent(p, r) && adjacent(q, r))
            {
                volume += determinant(p, q, r).abs() / 6;
            }
        }
    }

    println!(
        "{edges} edges, and a volume of {volume} ≈ {:.6}",
        volume.to_f64()
    );
    assert_eq!(volume, "5/12 * (3 + sqrt(5))".parse()?);
    assert_eq!(6 * volume, 5 * (Real::phi() + 1));
    Ok(())
}
