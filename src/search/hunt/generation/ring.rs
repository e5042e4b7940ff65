//! The ring GF(q)[x]/(x^m − a), of which a block is an element, and its multipliers.

use crate::algebra::integers::gcd;
use crate::algebra::{Matrix, Polynomial};
use crate::codes::{Cosets, Family};
use crate::distance::Multiplier;

/// The product of two elements, each of m symbols.
pub(super) fn product(family: &Family, u: &[u8], v: &[u8]) -> Vec<u8> {
    let (field, m) = (family.field(), family.n());
    let mut low = vec![0; 2 * m];
    for (degree, &c) in u.iter().enumerate() {
        field.add_multiple(&mut low[degree..][..m], c, v);
    }
    let high = low.split_off(m);
    field.add_multiple(&mut low, family.a(), &high);
    low
}

/// The image of u under x → 1/x, with its coefficients raised to the power t. That needs a^(t + 1) = 1. The constant
/// term of u times the conjugate of v is then Σ uᵢ·vᵢ^t.
pub(super) fn conjugate(family: &Family, twist: usize, u: &[u8]) -> Vec<u8> {
    let field = family.field();
    let mut image: Vec<u8> = u.iter().map(|&c| field.pow(c, twist)).collect();
    image[1..].reverse();
    field.scale(&mut image[1..], field.inv(family.a()));
    image
}

/// The element that is 1/u modulo each power of a factor of x^m − a that is prime to u, and 0 modulo the others.
pub(super) fn partial_inverse(family: &Family, u: &[u8]) -> Vec<u8> {
    let (modulus, u) = (family.modulus(), Polynomial::new(family.field(), u.to_vec()));
    let shared = u.gcd(&modulus).pow_mod(family.repeats() as u64, &modulus).gcd(&modulus);
    let rest = modulus.div(&shared);
    if rest.degree() == 0 {
        return vec![0; family.n()];
    }
    shared.mul(&shared.mul(&u).rem(&rest).inverse_mod(&rest)).to_word(family.n())
}

/// A basis of the multiples of g that a multiplier fixes.
pub(super) fn fixed_multiples(family: &Family, g: &Polynomial, multiplier: Multiplier) -> Matrix {
    let (field, m) = (family.field(), family.n());
    if multiplier.is_identity() {
        return Matrix::from_rows(field, m, g.shifts(m));
    }
    let beside_change = |word: Vec<u8>| {
        let mut change = multiplier.apply(family, &word);
        field.add_multiple(&mut change, field.neg(1), &word);
        [change, word].concat()
    };
    Matrix::from_rows(field, 2 * m, g.shifts(m).map(beside_change)).shortened(&(0..m).collect::<Vec<_>>())
}

/// The multipliers of x^m − a that a search takes, with their orders. It takes only the identity if there are repeated
/// roots, and none that has a power which only scales the coordinates.
pub(crate) fn multipliers_of(cosets: &Cosets, m: usize) -> Vec<(Multiplier, usize)> {
    let count = if cosets.points() == m { m } else { 1 };
    let units = (0..count).map(|i| Multiplier(1 + i * cosets.r())).filter(|e| gcd(e.0, m) == 1);
    units.map(|e| (e, e.order(m))).filter(|&(e, order)| e.order(m * cosets.r()) == order).collect()
}
