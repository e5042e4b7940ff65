//! Subcodes that an element of the checks' group fixes. They are small, and often hold words as light as any.

use super::code::{Coordinates, SparseCode};
use crate::algebra::groups::orbits::Orbits;
use crate::algebra::integers::divisors;
use crate::algebra::{Matrix, Random, SparseMatrix};
use crate::codes::Systematic;

/// An element is a product of this many generators, or one more.
const FACTORS: usize = 12;
/// The most entries of a subcode's matrix.
const MAX_ENTRIES: usize = 400_000;

impl SparseCode {
    /// A random element of the group, raised to a power that leaves it a small order.
    fn random_element(&self, random: &mut Random) -> Option<Vec<usize>> {
        let then = |first: &[usize], second: &[usize]| first.iter().map(|&j| second[j]).collect::<Vec<_>>();
        let identity: Vec<usize> = (0..self.n()).collect();
        let mut element = identity.clone();
        for _ in 0..FACTORS + random.below(2) {
            element = then(&element, self.group.get(random.below(self.group.len()))?);
        }

        let start = random.below(self.n());
        let cycle = std::iter::successors(Some(element[start]), |&j| Some(element[j]));
        let length = 1 + cycle.take_while(|&j| j != start).count();
        let orders: Vec<usize> = divisors(length).skip(1).take(3).collect();
        let order = orders.get(random.below(orders.len()))?;
        Some((0..length / order).fold(identity, |power, _| then(&power, &element)))
    }

    /// The form of the words that a random element fixes, if there are any, and not too many.
    pub(super) fn random_fixed_subcode(&self, random: &mut Random) -> Option<Systematic> {
        (self.coordinates == Coordinates::Plain).then_some(())?;
        let (n, mut orbits) = (self.n(), Orbits::new(self.n()));
        orbits.add(&self.random_element(random)?);
        let least: Vec<usize> = (0..n).map(|j| orbits.least(j)).collect();
        let others: Vec<usize> = (0..n).filter(|&j| least[j] != j).collect();
        ((n - others.len()) * n <= 2 * MAX_ENTRIES).then_some(())?;

        // Such a word is known by its symbol at the least coordinate of each orbit.
        let folded = self.checks.rows().map(|row| row.iter().map(|&(j, c)| (least[j], c)));
        let words = SparseMatrix::from_rows(self.field, n, folded).kernel_vanishing_on(&others);
        let basis = Matrix::from_rows(
            self.field,
            n,
            words.map(|word| least.iter().map(|&j| word[j]).collect::<Vec<_>>()),
        );
        (basis.height() > 0).then(|| Systematic::of_matrix(&basis, &(0..n).collect::<Vec<_>>()))
    }
}
