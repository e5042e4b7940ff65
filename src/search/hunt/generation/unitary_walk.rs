//! Draws self-orthogonal quasi-twisted codes whose blocks depend on each other (docs/proofs.md, "Self-orthogonal draws").
//!
//! The walk starts from a code that is self-orthogonal for a plain reason, and applies random reflections of the form
//! ⟨u, v⟩ = Σ uⱼ·v̄ⱼ over the ring of blocks. Those keep all inner products. So a code that lacks some dimensions of
//! being self-orthogonal keeps the tail that Construction X gives it.

use super::check_polynomials::CosetOrbits;
use super::ensemble::{Block, Ensemble};
use super::parameters::Problem;
use super::ring::{conjugate, fixed_multiples, partial_inverse, product};
use crate::algebra::{Field, Matrix, Polynomial, Random, weight};
use crate::codes::{Code, CosetMultiset, Family};
use crate::job::Cost;

/// The draws for one vector of a short self-orthogonal code, for each element of the field.
const TRIES: usize = 16;
/// The cost of a row operation of a product, and the number of products that an inverse is worth.
const ROW_OPERATION: Cost = Cost::nanoseconds(12.0);
const INVERSE: usize = 24;

pub(crate) struct UnitaryWalk {
    family: Family,
    twist: usize,
    /// A basis of the elements that the multiplier fixes. Reflections by these keep the generators fixed.
    fixed: Matrix,
    /// For each generator, its word in each block.
    generators: Vec<Vec<Vec<u8>>>,
}

/// Independent vectors of some length that are orthogonal to each other, and all but the first few to themselves.
/// Their weights are multiples of the divisor.
fn orthogonal_vectors(
    field: &'static Field,
    twist: usize,
    [length, count, non_isotropic, divisor]: [usize; 4],
    random: &mut Random,
) -> Option<Vec<Vec<u8>>> {
    let conjugated = |vector: &[u8]| vector.iter().map(|&c| field.pow(c, twist)).collect::<Vec<_>>();
    let mut vectors: Vec<Vec<u8>> = Vec::new();
    for index in 0..count {
        let orthogonal = Matrix::from_rows(field, length, vectors.iter().map(|v| conjugated(v))).null_space();
        let fits = |new: &Vec<u8>| {
            (field.dot(new, &conjugated(new)) == 0) == (index >= non_isotropic)
                && weight(new).is_multiple_of(divisor)
                && Matrix::from_rows(field, length, vectors.iter().chain([new])).rank() > index
        };
        let new = (0..TRIES * field.q()).map(|_| orthogonal.random_word(random)).find(fits)?;
        vectors.push(new);
    }
    Some(vectors)
}

impl UnitaryWalk {
    /// `None` if the ensemble has no start, as where a constituent has no isotropic vector over GF(q).
    pub fn new(problem: Problem, family: &Family, ensemble: &Ensemble, random: &mut Random) -> Option<Self> {
        let (field, m, twist, blocks) =
            (family.field(), family.n(), problem.twist()?, problem.parameters.blocks());
        let orbits = CosetOrbits::new(family, ensemble.multiplier, &[], Some(twist));
        let mut generators = vec![vec![vec![0; m]; blocks]; ensemble.checks.len()];

        for (index, orbit) in orbits.cosets.iter().enumerate() {
            // An orbit and its partner take different blocks. One that is its own partner takes a short code.
            let copies = |check: &CosetMultiset| check.multiplicities()[orbit[0]];
            let count = ensemble.checks.iter().filter(|check| copies(check) > 0).count();
            let unit = |place: usize| (0..blocks).map(|block| u8::from(block == place)).collect();
            let vectors = match orbits.partners[index].cmp(&index) {
                std::cmp::Ordering::Greater => (0..count).map(unit).collect(),
                std::cmp::Ordering::Less => (0..blocks).rev().take(count).map(unit).collect(),
                std::cmp::Ordering::Equal => {
                    let non_isotropic =
                        ensemble.non_isotropic.iter().filter(|&&coset| coset == orbit[0]).count();
                    let is_doubly_even = index == 0 && problem.divisor(count, family.repeats()) == 4;
                    let divisor = if is_doubly_even { 4 } else { 1 };
                    orthogonal_vectors(field, twist, [blocks, count, non_isotropic, divisor], random)?
                }
            };

            for ((generator, check), vector) in generators.iter_mut().zip(&ensemble.checks).zip(vectors) {
                let own = |coset: usize| if orbit.contains(&coset) { copies(check) } else { 0 };
                let own = CosetMultiset::new((0..family.cosets().count()).map(own).collect());
                let ideal = Code::from_zeros(family, own.complement(family));
                // Unlike g, the idempotent is fixed by the multiplier.
                let word = ideal.idempotent().unwrap_or_else(|| ideal.g().clone()).to_word(m);
                for (block, c) in generator.iter_mut().zip(vector) {
                    field.add_multiple(block, c, &word);
                }
            }
        }

        let fixed = fixed_multiples(family, &Polynomial::constant(field, 1), ensemble.multiplier);
        let mut walk = Self { family: family.clone(), twist, fixed, generators };
        walk.step(random);
        Some(walk)
    }

    fn form(&self, u: &[Vec<u8>], conjugate_of_v: &[Vec<u8>]) -> Vec<u8> {
        let mut sum = vec![0; self.family.n()];
        for (left, right) in u.iter().zip(conjugate_of_v) {
            self.family.field().add_multiple(&mut sum, 1, &product(&self.family, left, right));
        }
        sum
    }

    /// Takes each generator v to v − β⟨v, u⟩u, where β = (t + t̄)/(t⟨u, u⟩) for random u and t.
    fn reflect(&mut self, random: &mut Random) {
        let (family, field) = (&self.family, self.family.field());
        let bar = |element: &[u8]| conjugate(family, self.twist, element);
        let u: Vec<Vec<u8>> = self.generators[0].iter().map(|_| self.fixed.random_word(random)).collect();
        let u_bar: Vec<Vec<u8>> = u.iter().map(|block| bar(block)).collect();

        // Both sides of the fraction are multiplied by t̄, so that β is zero on a factor and its partner alike.
        let mut t = self.fixed.random_word(random);
        let t_bar = bar(&t);
        let denominator = product(family, &product(family, &t, &t_bar), &self.form(&u, &u_bar));
        field.add_multiple(&mut t, 1, &t_bar);
        let beta = product(family, &product(family, &t, &t_bar), &partial_inverse(family, &denominator));

        let factors: Vec<Vec<u8>> =
            self.generators.iter().map(|v| product(family, &beta, &self.form(v, &u_bar))).collect();
        for (generator, factor) in self.generators.iter_mut().zip(factors) {
            for (block, own) in generator.iter_mut().zip(&u) {
                field.add_multiple(block, field.neg(1), &product(family, &factor, own));
            }
        }
    }

    /// Moves to a code that shares little with this one. A reflection changes only one generator's worth of it.
    pub fn step(&mut self, random: &mut Random) {
        (0..self.generators.len()).for_each(|_| self.reflect(random));
    }

    pub fn step_cost(&self) -> Cost {
        let (generators, blocks) = (self.generators.len(), self.generators[0].len());
        let products = INVERSE + blocks * (2 + 2 * generators);
        ROW_OPERATION * (generators * products * self.family.n()) as f64
    }

    pub fn blocks(&self) -> Vec<Block> {
        let block =
            |index: usize| self.generators.iter().flat_map(|words| words[index].iter().copied()).collect();
        (0..self.generators[0].len()).map(block).collect()
    }
}
