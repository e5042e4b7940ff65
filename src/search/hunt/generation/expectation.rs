//! The number of orbits of light words that the codes of an ensemble have, on average. No claim about a code rests on it.
//!
//! The code is taken to be random, and so is each subcode with more symmetry: that of each shorter period, that which
//! a power of the multiplier fixes, those that vanish on some blocks, and those on which pieces of the tail are zero.

use super::ensemble::Ensemble;
use super::estimates::{Weights, beyond_supply, light_fixed_words};
use super::parameters::Problem;
use super::sampler::EnsembleSampler;
use crate::algebra::Polynomial;
use crate::algebra::integers::{divisors, gcd, mul_mod, primes_of};
use crate::codes::{CosetMultiset, Family};
use crate::distance::Multiplier;
use crate::search::may_exist;

pub(crate) struct Expectation<'a> {
    sampler: &'a EnsembleSampler,
    /// Each length d with the zeros of a divisor x^d − b of x^m − a. Words whose messages have no other
    /// factors repeat after d symbols of a block.
    periods: Vec<(usize, CosetMultiset)>,
}

/// What is expected of an ensemble.
#[derive(Clone, Copy)]
pub(crate) struct Expected {
    /// Infinite where no blocks can avoid light words.
    pub orbits: f64,
    /// What all weights are multiples of.
    pub divisor: usize,
    /// The dimension of the space from which a block is drawn.
    pub block_dimension: usize,
}

/// The number of orbits of a multiplier on some cosets, each counted so often. That is the dimension that it fixes.
fn fixed_dimension(family: &Family, copies: &[usize], multiplier: Multiplier) -> usize {
    let cosets = family.cosets();
    let next = |&z: &usize| Some(mul_mod(z, multiplier.0, cosets.modulus()));
    let is_least = |z: usize| std::iter::successors(next(&z), next).find(|&image| image <= z) == Some(z);
    let leaders = |coset: &[usize]| coset.iter().filter(|&&index| is_least(cosets.exponent(index))).count();
    cosets.iter().zip(copies).filter(|own| *own.1 > 0).map(|(coset, copies)| copies * leaders(coset)).sum()
}

impl<'a> Expectation<'a> {
    pub fn new(sampler: &'a EnsembleSampler) -> Self {
        let (field, family) = (sampler.problem.field(), &sampler.family);
        let mut periods = Vec::new();
        for period in divisors(family.n()) {
            for b in field.units().filter(|&b| field.pow(b, family.n() / period) == family.a()) {
                let zeros = family.zeros_of(&Polynomial::binomial(field, period, b));
                periods.extend(zeros.map(|zeros| (period, zeros)));
            }
        }
        Self { sampler, periods }
    }

    /// For each coset, how often the check polynomials of the tested code have it together.
    fn tested_copies(&self, ensemble: &Ensemble) -> Vec<usize> {
        let EnsembleSampler { problem, family, .. } = self.sampler;
        let cosets = family.cosets();
        let mut copies = vec![0; cosets.count()];
        for check in &ensemble.checks {
            copies.iter_mut().zip(check.multiplicities()).for_each(|(all, &own)| *all += usize::from(own));
        }
        let Some(twist) = problem.twist().filter(|_| problem.draws_dual()) else { return copies };

        // Without its tail, the dual of a stabiliser is the dual of the hull of its blocks.
        ensemble.non_isotropic.iter().for_each(|&coset| copies[coset] -= 1);
        let partner = |coset: &[usize]| cosets.containing(family.partner_index(twist, coset[0]).unwrap_or(0));
        cosets
            .iter()
            .map(|coset| problem.parameters.blocks() * family.repeats() - copies[partner(coset)])
            .collect()
    }

    fn divisor(&self, copies: &[usize]) -> usize {
        self.sampler.problem.divisor(copies[0], self.sampler.family.repeats())
    }

    pub fn of(&self, ensemble: &Ensemble) -> Expected {
        let EnsembleSampler { problem, family, auxiliary } = self.sampler;
        let copies = self.tested_copies(ensemble);
        let least_weight = |&piece| auxiliary.of_piece(family, piece).map_or(0, |(_, distance)| distance);
        let mut pieces: Vec<(usize, usize)> =
            ensemble.non_isotropic.iter().map(|&coset| (coset, 1)).collect();
        pieces.extend(ensemble.tail.iter().map(|piece| (piece.coset, least_weight(piece))));

        // Each piece of the tail is zero on a subcode, whose words gain no weight from it.
        let mut orbits = 0.0;
        for silent in 0..1_usize << pieces.len() {
            let (mut copies, mut weight) = (copies.clone(), problem.record);
            for (index, &(coset, least_weight)) in pieces.iter().enumerate() {
                match silent >> index & 1 {
                    1 => copies[coset] = copies[coset].saturating_sub(1),
                    _ => weight = weight.saturating_sub(least_weight),
                }
            }
            orbits += self
                .periods
                .iter()
                .map(|(period, zeros)| self.of_period(*period, zeros, &copies, weight))
                .sum::<f64>();
            orbits += self.fixed_orbits(ensemble.multiplier, &copies, weight);
        }

        let dimension = |check: &CosetMultiset| {
            let copies: Vec<usize> = check.multiplicities().iter().map(|&own| own.into()).collect();
            fixed_dimension(family, &copies, ensemble.multiplier)
        };
        let dimensions: Vec<usize> = ensemble.checks.iter().map(dimension).collect();
        Expected {
            orbits: orbits
                + beyond_supply(*problem, orbits, &dimensions, gcd(ensemble.multiplier.0 - 1, family.n())),
            divisor: if pieces.is_empty() { self.divisor(&copies) } else { 1 },
            block_dimension: dimensions.iter().sum(),
        }
    }

    /// The orbits up to a weight among the words of one period, which have these zeros.
    fn of_period(&self, period: usize, zeros: &CosetMultiset, copies: &[usize], weight: usize) -> f64 {
        let (family, problem) = (&self.sampler.family, self.sampler.problem);
        let Problem { parameters, .. } = problem;
        let dimension = |generator: usize| -> usize {
            let shared = |(own, &most): (&usize, &u16)| {
                own.saturating_sub(generator * family.repeats()).min(most.into())
            };
            let shared = copies.iter().zip(zeros.multiplicities()).map(shared);
            shared.zip(family.cosets().iter()).map(|(count, coset)| count * coset.len()).sum()
        };
        let dimensions: Vec<usize> =
            (0..parameters.blocks()).map(dimension).take_while(|&own| own > 0).collect();

        let (q, repeats, divisor) = (problem.field().q(), parameters.m / period, self.divisor(copies));
        let weights = Weights { heaviest: weight / repeats, divisor: divisor / gcd(divisor, repeats) };
        let orbit_size = if repeats == 1 { parameters.orbit_size() } else { period as f64 };

        // With j + 1 generators, some words vanish on any j blocks. A random code has such words too, but fewer by
        // what the first j generators lack of filling those blocks.
        let (mut orbits, mut choices, mut lacking) = (0.0, 1.0, 0);
        for vanishing in 0..dimensions.len() {
            let (n, k) = ((parameters.blocks() - vanishing) * period, dimensions[vanishing..].iter().sum());
            if !may_exist(q, n, k, weights.heaviest + 1) {
                return f64::INFINITY;
            }
            let excess = if vanishing == 0 { 1.0 } else { 1.0 - (q as f64).powi(-(lacking as i32)) };
            orbits += excess * choices * weights.light_words(q, n, k) / orbit_size;
            lacking += period - dimensions[vanishing];
            choices *= (parameters.blocks() - vanishing) as f64 / (vanishing + 1) as f64;
        }
        orbits
    }

    /// The orbits up to a weight among the words that a power of the multiplier fixes, up to a scalar.
    fn fixed_orbits(&self, multiplier: Multiplier, copies: &[usize], weight: usize) -> f64 {
        let (family, parameters) = (&self.sampler.family, self.sampler.problem.parameters);
        let (q, m) = (family.field().q(), parameters.m);
        let of_prime = |prime: usize| {
            let power = multiplier.power(family, parameters.order / prime);
            let commuting_shifts = gcd(power.0 - 1, m);
            let points = parameters.blocks() * commuting_shifts;
            let cycles = (parameters.blocks() * m - points) / prime;
            let fixed = fixed_dimension(family, copies, power);
            let mut words = light_fixed_words(q, [points, cycles, prime], fixed, weight);

            // The other eigenvalues in the field have the rest of the dimension in equal shares.
            if (q - 1).is_multiple_of(prime) {
                let rest = fixed_dimension(family, copies, Multiplier::IDENTITY) - fixed;
                words +=
                    (prime - 1) as f64 * light_fixed_words(q, [0, cycles, prime], rest / (prime - 1), weight);
            }
            words / (commuting_shifts * parameters.order / prime) as f64
        };
        primes_of(parameters.order).into_iter().map(of_prime).sum()
    }
}
