//! A search space: the codes with one choice of parameters, and what the hunt has learnt of them. With one block, the
//! search is exhaustive, and tests one code of each affine class. With more it is random, and has no end.

use super::forecast::{Forecast, NEVER};
use super::modulus::Modulus;
use crate::algebra::integers::least_prime;
use crate::equivalence::classes::Branch;
use crate::error::Result;
use crate::job::Cost;
use crate::search::hunt::generation::ensemble::{Block, Ensemble};
use crate::search::hunt::generation::estimates::{Weights, Work, beyond_supply, proof_cost};
use crate::search::hunt::generation::parameters::{Parameters, Problem};
use crate::search::hunt::objective::Objective;
use serde::{Deserialize, Serialize};

/// Finding a given light word takes about this share of the time of a proof, and testing a code at least
/// `LEAST_SCREENING`.
const FINDING_SHARE: f64 = 0.03;
const LEAST_TEST: Cost = Cost::microseconds(30.0);
/// Before its first trial, a space with E light orbits is taken to need e^(this · E) tries, of at least
/// `LEAST_TRY` each. That is hopeful on purpose: the trial is short, and corrects it.
const HOPEFUL_EXPONENT: f64 = 0.4;
const LEAST_TRY: Cost = Cost::milliseconds(3.0);
/// The same where no local search applies.
const RANDOM_EXPONENT: f64 = 0.75;
/// Of W light words, a multiplier of prime order p fixes about this times W^(1/p), up to the shift.
const FIXED_SHARE: f64 = 0.4;
/// No search gets past this many light orbits.
const HOPELESS: f64 = 200.0;
/// A forecast knows nothing of the searches that made the table, which took the easiest codes. Beside the certain
/// cost of a proof, a search takes about this many times its forecast.
const PICKED_OVER: f64 = 30.0;
/// Codes with fewer words or syndromes than about this have been searched the most, and are the least like random ones.
/// Their times grow with this power of the shortfall.
const SMALL_CODE: f64 = 1e9;
const SMALL_CODE_POWER: f64 = 0.4;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct SearchSpace {
    pub parameters: Parameters,
    pub record: usize,
    pub forecast: Forecast,
    /// The cost of a proof: that of the last candidate, or a guess.
    pub proof: Cost,
    /// All work against this record. The forecast leaves out that of resumed local searches.
    pub work: Work,
    /// All work against any record.
    pub spent: Cost,
    /// The classes that are still to test, or to offer next; `None` before the first trial.
    pub branches: Option<Vec<Branch>>,
}

/// A local search that can go on.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct PausedSearch {
    pub parameters: Parameters,
    pub ensemble: Ensemble,
    pub blocks: Vec<Block>,
    pub forecast: Forecast,
}

/// What is expected of a random code in one cell.
pub(crate) struct CellEstimates {
    proof: Cost,
    /// The number of its light words, if its weights are multiples of 1, 2, 3 or 4.
    light: [f64; 4],
    /// By how many times they would be more with one column less, and with the record one higher.
    for_column: f64,
    for_weight: f64,
}

impl CellEstimates {
    pub fn new(objective: Objective, (n, k): (usize, usize), record: usize) -> Self {
        let (q, k) = (objective.field.q(), objective.tested_dimension(n, k));
        let zeros = (n - record.min(n - 1)) as f64;
        Self {
            proof: proof_cost(q, n, k, record),
            light: [1, 2, 3, 4].map(|divisor| Weights { heaviest: record, divisor }.light_words(q, n, k)),
            for_column: (q as f64 * zeros / n as f64).max(1.0),
            for_weight: ((q - 1) as f64 * zeros / record as f64).max(1.0),
        }
    }

    /// The light words of the codes of a problem. A tail adds its distance to all but a subcode, in place of the weight
    /// that random columns would add.
    fn light_words(&self, problem: Problem, modulus: &Modulus) -> f64 {
        let (q, tail, divisor) =
            (problem.field().q() as f64, problem.parameters.tail(), problem.usual_divisor());
        let lower_by = |weight: usize| {
            let (record, steps) = (problem.record, problem.record.saturating_sub(weight));
            self.light[divisor - 1]
                * self
                    .for_weight
                    .powi((steps / divisor * divisor) as i32 - (record / divisor * divisor) as i32)
        };
        let with_piece = |&(dimension, distance): &(usize, usize)| {
            lower_by(distance) + lower_by(0) * q.powi(-(dimension as i32))
        };
        let pieces = modulus.tails.get(tail).into_iter().flatten();
        pieces
            .map(with_piece)
            .reduce(f64::min)
            .map_or(lower_by(0), |light| light * self.for_column.powi(tail as i32))
    }
}

/// The cost of finding one of this many light orbits in a code whose proof would cost this much.
pub(crate) fn testing_cost(proof: Cost, orbits: f64) -> Cost {
    LEAST_TEST + proof * (FINDING_SHARE / (1.0 + orbits))
}

impl SearchSpace {
    pub fn new(problem: Problem, estimates: &CellEstimates, modulus: &Modulus) -> Self {
        let (Problem { parameters, record, .. }, proof) = (problem, estimates.proof);
        let light = estimates.light_words(problem, modulus);
        let mut orbits = light / parameters.orbit_size();
        let prior = if parameters.blocks() == 1 {
            // The multipliers by powers of q lengthen the orbits, and algebra makes some codes far better than random
            // ones. So the chance that a class has no light word falls only as a power.
            testing_cost(proof, orbits) * (1.0 + orbits / modulus.frobenius_order as f64).powi(3)
        } else if orbits > HOPELESS {
            NEVER
        } else {
            if let Some(prime) = least_prime(parameters.order) {
                orbits +=
                    FIXED_SHARE * light.powf(1.0 / prime as f64) * prime as f64 / parameters.order as f64;
                let fixed = problem.drawn_dimension().min(parameters.m).div_ceil(parameters.order);
                orbits += beyond_supply(problem, orbits, &[fixed], 1);
            }
            let exponent = if problem.allows_local_search() { HOPEFUL_EXPONENT } else { RANDOM_EXPONENT };
            testing_cost(proof, orbits).max(LEAST_TRY) * (orbits * exponent).exp()
        };
        Self {
            parameters,
            record,
            forecast: Forecast { prior: prior.min(NEVER), work: Work::default() },
            proof,
            work: Work::default(),
            spent: Cost::ZERO,
            branches: None,
        }
    }

    /// Starts afresh against a higher record. What failed against the old one would fail again.
    pub fn raise(&mut self, objective: Objective, record: usize) -> Result<()> {
        let parameters = self.parameters;
        let modulus = Modulus::new(objective, parameters.m, parameters.a, 0)?;
        let estimates = CellEstimates::new(objective, parameters.cell(), record);
        let fresh = Self::new(Problem { objective, parameters, record }, &estimates, &modulus);
        *self = Self { spent: self.spent, branches: self.branches.take(), ..fresh };
        Ok(())
    }

    pub fn add_work(&mut self, work: Work) {
        self.work += work;
        self.spent += work.spent;
    }

    /// The time until work here with this forecast gives a candidate.
    pub fn expected_time(&self, objective: Objective, forecast: Forecast) -> Cost {
        let (n, k) = (self.parameters.n, objective.tested_dimension(self.parameters.n, self.parameters.k));
        let shortfall = SMALL_CODE.ln() - k.min(n - k) as f64 * (objective.field.q() as f64).ln();
        let smallness = 1.0 + (shortfall * SMALL_CODE_POWER).exp();
        // The penalty of `Forecast::expected_time` for work in vain, at half its weight, for all work in the space.
        let disappointment = self.work.spent * (self.work.expected.sqrt() / 2.0);
        (forecast.expected_time() + disappointment) * (PICKED_OVER * smallness)
    }

    pub fn is_exhaustive(&self) -> bool {
        self.parameters.blocks() == 1
    }

    pub fn is_constacyclic(&self) -> bool {
        self.parameters.m == self.parameters.n
    }

    /// Whether all its classes are tested.
    pub fn is_tested(&self) -> bool {
        self.is_exhaustive() && self.branches.as_ref().is_some_and(Vec::is_empty)
    }
}
