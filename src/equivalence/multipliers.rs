//! Generalised multipliers (Huffman, Job and Pless; Muzychuk), tried one by one.
//!
//! Mod a prime power p^s such a map multiplies each base-p digit's term by a unit of its own. They
//! only ever supply a map, which is then checked, so no theorem about them is relied on.

use super::witness::Monomial;
use crate::algebra::integers::{chinese_remainder, p_part, primes_of, units};
use crate::code::Code;
use crate::cost::Cost;

/// A digit of the coordinates mod a prime power, and the multipliers that it may have.
struct Digit {
    p: usize,
    place: usize,
    /// The residue mod n that is 1 mod the prime power and 0 mod the rest.
    idempotent: usize,
    multipliers: Vec<usize>,
}

/// The permutation of a generalised multiplier between two codes, if all can be tried in the time.
pub(super) fn find(from: &Code, to: &Code, budget: Cost) -> Option<Vec<usize>> {
    let (n, k) = (from.n(), from.k() as f64);
    let mut digits = Vec::new();
    for p in primes_of(n) {
        let power = p_part(n, p);
        let idempotent = chinese_remainder((1, power), (0, n / power));
        let places =
            std::iter::successors(Some(1), |place| Some(place * p)).take_while(|&place| place < power);
        digits.extend(places.map(|place| Digit {
            p,
            place,
            idempotent,
            multipliers: units(power / place).collect(),
        }));
    }
    let count: f64 = digits.iter().map(|digit| digit.multipliers.len() as f64).product();
    let trial = Cost::nanoseconds(k * (k * (8.0 + n as f64 / 16.0) + n as f64));
    if digits.iter().all(|digit| digit.place == 1) || trial * count > budget {
        return None;
    }
    let (source, target) = (from.matrix(), to.matrix().reduced());
    (0..count as usize).find_map(|mut choice| {
        let mut permutation = vec![0; n];
        for digit in &digits {
            let factor = digit.multipliers[choice % digit.multipliers.len()] * digit.idempotent % n;
            choice /= digit.multipliers.len();
            for (j, image) in permutation.iter_mut().enumerate() {
                *image = (*image + j / digit.place % digit.p * digit.place * factor) % n;
            }
        }
        Some(Monomial::solve(&source, &target, permutation)?.permutation)
    })
}
