//! The maps c(x) → c(x^e) that keep a constacyclic code.

use crate::algebra::integers::{gcd, mul_mod};
use crate::codes::{Code, Family};
use serde::{Deserialize, Serialize};

/// An exponent e that is prime to n and is 1 modulo the order r of a. It counts modulo nr.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Multiplier(pub usize);

/// All multipliers of a code but the identity.
pub(super) fn of(code: &Code) -> Vec<Multiplier> {
    let exponents = (1..code.n()).map(|i| 1 + i * code.family().cosets().r());
    exponents.filter(|&e| gcd(e, code.n()) == 1).map(Multiplier).filter(|e| e.keeps(code)).collect()
}

impl Multiplier {
    pub const IDENTITY: Self = Self(1);

    pub fn is_identity(self) -> bool {
        self == Self::IDENTITY
    }

    pub fn keeps(self, code: &Code) -> bool {
        let cosets = code.family().cosets();
        let multiplicities = code.zeros().multiplicities();

        // c(x^e) vanishes at δ^z as often as c does at δ^(ez).
        cosets.iter().zip(multiplicities).all(|(coset, &own)| {
            let image = mul_mod(cosets.exponent(coset[0]), self.0, cosets.modulus());
            cosets.index(image as i64).is_some_and(|i| multiplicities[cosets.containing(i)] == own)
        })
    }

    pub fn apply(self, family: &Family, word: &[u8]) -> Vec<u8> {
        let (f, n) = (family.field(), family.n());
        let modulus = n * family.cosets().r();
        let mut image = vec![0; n];
        for (i, &c) in word.iter().enumerate() {
            let exponent = mul_mod(i, self.0, modulus);
            image[exponent % n] = f.mul(c, f.pow(family.a(), exponent / n));
        }
        image
    }

    /// The order of its permutation of the coordinates.
    pub fn order(self, n: usize) -> usize {
        let powers = std::iter::successors(Some(self.0 % n), |&power| Some(mul_mod(power, self.0, n)));
        1 + powers.take_while(|&power| power != 1 % n).count()
    }

    pub fn power(self, family: &Family, exponent: usize) -> Self {
        let modulus = family.n() * family.cosets().r();
        Self((0..exponent).fold(1, |power, _| mul_mod(power, self.0, modulus)))
    }

    /// Its cycles on all coordinates but the first, which it fixes.
    pub fn cycles(self, n: usize) -> Vec<Vec<usize>> {
        let mut is_met = vec![false; n];
        let mut cycle_from = |start: usize| {
            let images = std::iter::successors(Some(start), |&j| Some(mul_mod(j, self.0, n)));
            images.take_while(|&j| !std::mem::replace(&mut is_met[j], true)).collect::<Vec<_>>()
        };
        (1..n).map(&mut cycle_from).filter(|cycle| !cycle.is_empty()).collect()
    }
}
