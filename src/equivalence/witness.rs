//! Monomial maps, and the check that makes one a witness.

use crate::algebra::{Field, Matrix};
use crate::code::Code;
use crate::error::{Result, error};
use serde::{Deserialize, Serialize};

/// A monomial map that may or may not relate two codes.
#[derive(Clone, Debug)]
pub(super) struct Monomial {
    pub permutation: Vec<usize>,
    pub scalars: Vec<u8>,
}

fn apply(field: &Field, permutation: &[usize], scalars: &[u8], word: &[u8]) -> Vec<u8> {
    let mut image = vec![0; word.len()];
    for ((&to, &scalar), &c) in permutation.iter().zip(scalars).zip(word) {
        image[to] = field.mul(scalar, c);
    }
    image
}

/// A monomial map that was checked to take one code onto another: it sends c to w with
/// `w[permutation[i]] = scalars[i] * c[i]`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Witness {
    permutation: Vec<usize>,
    scalars: Vec<u8>,
}

impl Witness {
    /// Where each coordinate goes.
    pub fn permutation(&self) -> &[usize] {
        &self.permutation
    }

    /// The factor of each coordinate, before it is moved.
    pub fn scalars(&self) -> &[u8] {
        &self.scalars
    }

    /// The image of a word.
    pub fn apply(&self, field: &Field, word: &[u8]) -> Vec<u8> {
        apply(field, &self.permutation, &self.scalars, word)
    }
}

impl Monomial {
    pub fn apply(&self, field: &Field, word: &[u8]) -> Vec<u8> {
        apply(field, &self.permutation, &self.scalars, word)
    }

    /// This map, then the next.
    pub fn then(&self, field: &Field, next: &Self) -> Self {
        Self {
            permutation: self.permutation.iter().map(|&j| next.permutation[j]).collect(),
            scalars: self
                .permutation
                .iter()
                .zip(&self.scalars)
                .map(|(&j, &c)| field.mul(c, next.scalars[j]))
                .collect(),
        }
    }

    /// The map between the duals.
    fn contragredient(&self, field: &Field) -> Self {
        Self {
            permutation: self.permutation.clone(),
            scalars: self.scalars.iter().map(|&c| field.inv(c)).collect(),
        }
    }

    /// The map with this permutation between two codes of equal dimension, if there is one.
    pub fn between(from: &Code, to: &Code, permutation: Vec<usize>) -> Result<Option<Self>> {
        let (small, target) = (from.smaller_side()?, to.smaller_side()?.matrix().reduced());
        let found = Self::solve(&small.matrix(), &target, permutation);
        Ok(if small.k() == from.k() { found } else { found.map(|map| map.contragredient(from.field())) })
    }

    /// The scalars that, with this permutation, take one row space onto another, given as (I | R).
    ///
    /// In echelon form the two must agree entry by entry up to the scalars of the entry's row and
    /// column, so one free choice settles each connected component.
    pub fn solve(from: &Matrix, to: &Matrix, permutation: Vec<usize>) -> Option<Self> {
        let (f, k, n) = (from.field(), from.height(), from.width());
        let mut origins = vec![0; n];
        permutation.iter().enumerate().for_each(|(i, &j)| origins[j] = i);
        let mut moved = from.select(&origins);
        if !(0..k).all(|i| moved.try_pivot(i, i)) {
            return None;
        }
        let (mut scalars, mut pending) = (vec![0; n], Vec::new());
        for root in 0..n {
            if scalars[root] == 0 {
                scalars[root] = 1;
                pending.push(root);
            }
            while let Some(known) = pending.pop() {
                for other in if known < k { k..n } else { 0..k } {
                    let (row, column) = (known.min(other), known.max(other));
                    let (have, want) = match (moved.row(row)[column], to.row(row)[column]) {
                        (0, 0) => continue,
                        (0, _) | (_, 0) => return None,
                        pair => pair,
                    };
                    let needed =
                        f.mul(scalars[known], if known < k { f.div(want, have) } else { f.div(have, want) });
                    match std::mem::replace(&mut scalars[other], needed) {
                        0 => pending.push(other),
                        earlier if earlier != needed => return None,
                        _ => {}
                    }
                }
            }
        }
        Some(Self { scalars: permutation.iter().map(|&j| scalars[j]).collect(), permutation })
    }

    /// Whether the map turns the shift of `from` into an evident automorphism of `to`: a power of
    /// its shift, with a scalar on each component. The image of g then settles all its shifts.
    fn respects_shifts(&self, from: &Code, to: &Code) -> bool {
        let (f, n, components) = (from.field(), from.n(), to.components());
        let stride = |j: usize| (self.permutation[(j + 1) % n] + n - self.permutation[j]) % n;
        let mut ratios = vec![0; components];
        (0..n).all(|j| {
            let own = f.mul(
                f.div(self.scalars[(j + 1) % n], self.scalars[j]),
                if j + 1 == n { from.family().a() } else { 1 },
            );
            let ratio = f.div(own, if self.permutation[j] + stride(0) >= n { to.family().a() } else { 1 });
            let earlier = std::mem::replace(&mut ratios[self.permutation[j] % components], ratio);
            stride(j) == stride(0) && (earlier == 0 || earlier == ratio)
        })
    }

    /// Checks that the map takes the first code onto the second.
    pub fn check(self, from: &Code, to: &Code) -> Result<Witness> {
        let (f, n) = (from.field(), from.n());
        let is_monomial = !self.apply(f, &vec![1; n]).contains(&0);
        let maps_rows = |map: &Self, from: &Code, to: &Code, count: usize| {
            from.rows().take(count).all(|row| to.contains(&map.apply(f, &row)))
        };
        let holds = is_monomial
            && from.k() == to.k()
            && if self.respects_shifts(from, to) {
                maps_rows(&self, from, to, 1)
            } else if 2 * from.k() <= n {
                maps_rows(&self, from, to, n)
            } else {
                maps_rows(&self.contragredient(f), &from.dual()?, &to.dual()?, n)
            };
        if holds {
            Ok(Witness { permutation: self.permutation, scalars: self.scalars })
        } else {
            Err(error!(Internal, "a map failed its check"))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Random;

    #[test]
    fn the_check_accepts_exactly_the_maps_that_relate_the_codes() {
        let mut random = Random::new(1);
        let mut accepted = 0;
        for (q, n, a, g) in [(3, 4, "1", "101"), (3, 4, "2", "211"), (5, 4, "1", "11"), (3, 6, "1", "1221")] {
            let code = Code::parse(q, n, a, g).unwrap();
            for round in 0..3000 {
                let (e, b) = (random.below(n), random.below(n));
                let permutation =
                    (0..n).map(|j| if round % 2 == 0 { (e * j + b) % n } else { random.below(n) }).collect();
                let map = Monomial {
                    permutation,
                    scalars: (0..n).map(|_| 1 + random.below(q - 1) as u8).collect(),
                };
                let images =
                    Matrix::from_rows(code.field(), n, code.rows().map(|row| map.apply(code.field(), &row)));
                let is_bijective = (0..n).all(|j| map.permutation.contains(&j));
                let expected = is_bijective && images.reduced() == code.matrix().reduced();
                assert_eq!(map.check(&code, &code).is_ok(), expected);
                accepted += usize::from(expected);
            }
        }
        assert!(accepted > 100);
    }
}
