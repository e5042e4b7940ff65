//! Rough figures that steer a hunt. No claim about a code rests on them.

use super::parameters::Problem;
use crate::job::Cost;
use crate::search::covering;
use serde::{Deserialize, Serialize};
use std::ops::AddAssign;

/// The most parity checks that a proof by collisions is taken to match on.
const MAX_CHECKS: usize = 24;
/// The cost of weighing a pattern, and of a half pattern in a table or looked up there.
const PATTERN: Cost = Cost::nanoseconds(0.3);
const HALF_PATTERN: Cost = Cost::nanoseconds(30.0);
const LEAST_PROOF: Cost = Cost::milliseconds(2.0);
/// A sum ends at a term that is this share of it.
const NEGLIGIBLE: f64 = 1e-3;
/// About the share of the free symbols of a code that self-orthogonality leaves free.
const SELF_ORTHOGONAL_FREEDOM: f64 = 0.75;

/// What some work cost, and the number of candidates that such work gives on average.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Work {
    pub spent: Cost,
    pub expected: f64,
}

impl AddAssign for Work {
    fn add_assign(&mut self, other: Self) {
        self.spent += other.spent;
        self.expected += other.expected;
    }
}

/// The weights up to a limit that are multiples of a divisor.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Weights {
    pub heaviest: usize,
    pub divisor: usize,
}

impl Weights {
    /// The number of words with these weights, up to scalars, that a random [n, k] code is expected to have if the
    /// divisor divides all its weights. Each weight that is left then has that many times its usual share.
    pub fn light_words(self, q: usize, n: usize, k: usize) -> f64 {
        let (units, log_q) = ((q - 1) as f64, (q as f64).ln());
        let heaviest = self.heaviest.min(n) / self.divisor * self.divisor;

        // The terms are summed from the heaviest down, as ratios to that, since they soon become negligible.
        let (mut sum, mut term) = (0.0, 1.0);
        for weight in (1..=heaviest).rev() {
            sum += if weight % self.divisor == 0 { term } else { 0.0 };
            term *= weight as f64 / ((n - weight + 1) as f64 * units);
            if term < NEGLIGIBLE * sum {
                break;
            }
        }
        let log_words = log_factorial(n) - log_factorial(heaviest) - log_factorial(n - heaviest);
        let heaviest_words = (log_words + heaviest as f64 * units.ln() + (k as f64 - n as f64) * log_q).exp();
        let non_zero = 1.0 - (-log_q * k as f64).exp();
        sum * heaviest_words * non_zero * self.divisor as f64 / units
    }
}

/// ln n!, by Stirling's series.
fn log_factorial(n: usize) -> f64 {
    let x = (n + 1) as f64;
    (x - 0.5) * x.ln() - x + 0.5 * std::f64::consts::TAU.ln() + 1.0 / (12.0 * x)
}

/// The same for a code of dimension k whose words are constant on the cycles of a permutation. That has some fixed
/// points, and some cycles of one length.
pub(crate) fn light_fixed_words(
    q: usize,
    [points, cycles, length]: [usize; 3],
    k: usize,
    weight: usize,
) -> f64 {
    let units = (q - 1) as f64;
    let (mut sum, mut share) = (0.0, (q as f64).powi(-(points as i32)));
    for on_points in 0..=points.min(weight) {
        sum += share * covering(q, cycles, k, (weight - on_points) / length);
        share *= (points - on_points) as f64 * units / (on_points + 1) as f64;
    }
    if k == 0 { 0.0 } else { sum / units }
}

/// An ensemble with fewer than e^E inequivalent codes is unlikely to have any that lacks its E light orbits. This gives
/// the logarithm of that shortfall, from the dimension that each generator's blocks are drawn from, and the number of
/// shifts of a block that keep it in the ensemble.
pub(crate) fn beyond_supply(problem: Problem, orbits: f64, dimensions: &[usize], shifts: usize) -> f64 {
    let (q, blocks) = (problem.field().q() as f64, problem.parameters.blocks() as f64);
    let freedom =
        |(generator, &dimension): (usize, &usize)| (blocks - 1.0 - 2.0 * generator as f64) * dimension as f64;
    let share = if problem.twist().is_some() { SELF_ORTHOGONAL_FREEDOM } else { 1.0 };
    let log_codes = dimensions.iter().enumerate().map(freedom).sum::<f64>() * q.ln() * share;
    let log_copies = (blocks - 1.0) * ((q - 1.0) * shifts as f64).ln() + log_factorial(blocks as usize);
    (orbits - (log_codes - log_copies).max(0.0)).max(0.0)
}

/// The cost of proving that a code with a long shift has no word up to a weight, to a factor of ten or so.
/// Some window of k + c columns holds at most its share of the word, and matches on c parity checks.
pub(crate) fn proof_cost(q: usize, n: usize, k: usize, weight: usize) -> Cost {
    let q = q as f64;
    let mut least = Cost::INFINITE;
    let mut syndromes = 1.0;
    for window in k..=n.min(k + MAX_CHECKS) {
        let level = (weight * window / n).max(1);
        let mut patterns = 1.0 / (q - 1.0);
        for i in 0..level {
            patterns *= (window - i) as f64 * (q - 1.0) / (i + 1) as f64;
        }
        let halves = (patterns * q).sqrt();
        least = least.min(PATTERN * (patterns / syndromes) + HALF_PATTERN * halves);
        syndromes *= q;
    }
    least + LEAST_PROOF
}
