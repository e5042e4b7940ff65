//! The weight distribution, from the smaller of a code and its dual.

use super::macwilliams::dual_counts;
use super::orbits::{Layer, LayerSize, layer_sizes};
use super::stage::{Cursor, UNIT_COST};
use crate::algebra::{Polynomial, Random, weight};
use crate::code::Code;
use crate::cost::Cost;
use crate::enumeration::Slice;
use crate::error::{Result, error};
use crate::job::Job;
use crate::memo::Memo;
use num_bigint::BigInt;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// The most estimated time that is accepted: about a day on one core.
pub(super) const MAX_COST: Cost = Cost::seconds(1e5);
/// The cost of preparing a layer.
const LAYER_SETUP: Cost = Cost::microseconds(30.0);

/// A weight distribution.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Distribution {
    /// The number of words of each weight from 0 to n, in decimal; empty if time ran out.
    pub distribution: Vec<String>,
    /// Whether the non-zero words have one or two weights, as the paper defines it; null if time
    /// ran out.
    pub two_weight: Option<bool>,
    /// The share of the work that is done.
    pub fraction: f64,
}

/// The job that counts the words of each weight.
///
/// ```
/// use constacyclic::{Code, Job, distance::Weights};
/// let hamming = Weights::new(&Code::parse(2, 7, "1", "1101")?)?.finish()?;
/// assert_eq!(hamming.distribution, ["1", "0", "0", "7", "7", "0", "0", "1"]);
/// # Ok::<(), constacyclic::Error>(())
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Weights {
    side: Code,
    is_dual: bool,
    cursor: Cursor,
    counts: Vec<u64>,
    spent: Cost,
}

/// A slice of a layer.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Unit {
    side: Code,
    layer: usize,
    slice: Slice,
}

/// The words that a unit stands for, by weight.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Outcome {
    layer: usize,
    slice: Slice,
    counts: Vec<u64>,
    pub(super) cost: Cost,
}

fn layer_cost(size: &LayerSize) -> Cost {
    size.step_cost * size.steps as f64
}

impl Weights {
    /// The estimated time, in nanoseconds of the cost model; infinite past 2^62 words.
    ///
    /// # Errors
    /// Only on an internal fault.
    pub fn cost(code: &Code) -> Result<f64> {
        Self::estimate(code).map(Cost::as_nanoseconds)
    }

    pub(super) fn estimate(code: &Code) -> Result<Cost> {
        if code.k().min(code.n() - code.k()) as f64 * (code.field().q() as f64).log2() >= 62.0 {
            return Ok(Cost::INFINITE);
        }
        let sizes = layer_sizes(&code.smaller_side()?);
        Ok(sizes
            .map_or(Cost::INFINITE, |sizes| sizes.iter().map(|size| layer_cost(size) + LAYER_SETUP).sum()))
    }

    /// Starts the count.
    ///
    /// # Errors
    /// If both the code and its dual are too large.
    pub fn new(code: &Code) -> Result<Self> {
        if Self::estimate(code)? > MAX_COST {
            let (q, k) = (code.field().q(), code.k().min(code.n() - code.k()));
            return Err(error!(
                Limit,
                "weighing {q}^{k} words is past the limit of about a day's work for one core"
            ));
        }
        let side = code.smaller_side()?;
        let slices = |size: &LayerSize| ((layer_cost(size) / UNIT_COST).ceil() as u64).clamp(1, size.steps);
        let cursor = Cursor::new(layer_sizes(&side).unwrap_or_default().iter().map(slices).collect());
        let mut counts = vec![0; code.n() + 1];
        counts[0] = 1;
        Ok(Self { is_dual: side.k() != code.k(), side, cursor, counts, spent: Cost::ZERO })
    }

    /// The counts of the code itself, once the job is over.
    fn counts(&self) -> Box<dyn Iterator<Item = BigInt> + '_> {
        if self.is_dual {
            Box::new(dual_counts(self.side.field().q(), &self.counts))
        } else {
            Box::new(self.counts.iter().map(|&count| count.into()))
        }
    }

    pub(super) fn is_done(&self) -> bool {
        self.cursor.is_done()
    }

    /// The least non-zero weight, once the job is over.
    pub(super) fn least_weight(&self) -> usize {
        self.counts().skip(1).position(|count| count != BigInt::ZERO).map_or(0, |skipped| skipped + 1)
    }

    pub(super) fn argument(&self) -> &'static str {
        if self.is_dual {
            "the MacWilliams identities, from all weights of the dual"
        } else {
            "all words were weighed"
        }
    }

    pub(super) fn cost_left(&self) -> Cost {
        (Self::estimate(&self.side).unwrap_or_default() - self.spent).max(Cost::ZERO)
    }

    /// Whether a code's non-zero words have one or two weights, if this many nanoseconds can settle it.
    ///
    /// # Errors
    /// Only on an internal fault.
    pub fn has_two_weights(code: &Code, time: f64) -> Result<Option<bool>> {
        Self::two_weights_within(code, Cost::nanoseconds(time))
    }

    pub(crate) fn two_weights_within(code: &Code, time: Cost) -> Result<Option<bool>> {
        let (f, mut random) = (code.field(), Random::new(0));
        let mut seen = vec![0];
        for length in (0..24).map(|i| code.k().min(1 + i * i)) {
            let message = Polynomial::new(f, (0..length).map(|_| random.below(f.q()) as u8).collect());
            let found = weight(message.mul(code.g()).coefficients());
            seen.extend((!seen.contains(&found)).then_some(found));
            if seen.len() > 3 {
                return Ok(Some(false));
            }
        }
        if Self::estimate(code)? > time.min(MAX_COST) {
            return Ok(None);
        }
        let mut job = Self::new(code)?;
        job.run_while(|_| true)?;
        Ok(job.is_two_weight())
    }

    /// Whether the non-zero words have one or two weights, if the job is over.
    fn is_two_weight(&self) -> Option<bool> {
        self.cursor
            .is_done()
            .then(|| (2..=3).contains(&self.counts().filter(|count| *count != BigInt::ZERO).take(4).count()))
    }
}

impl Job for Weights {
    type Unit = Unit;
    type Outcome = Outcome;
    type Report = Distribution;

    fn plan(&mut self, workers: usize) -> Result<Vec<Unit>> {
        Ok(self
            .cursor
            .upcoming(workers)
            .map(|(layer, slice)| Unit { side: self.side.clone(), layer, slice })
            .collect())
    }

    fn run(unit: &Unit) -> Result<Outcome> {
        thread_local!(static RECENT: Memo<(Code, usize), Rc<Layer>> = const { Memo::new(2) });
        let Unit { side, layer, slice } = unit.clone();
        let sizes = layer_sizes(&side).unwrap_or_default();
        let prepared = RECENT.with(|recent| {
            recent.get(&(side.clone(), layer), || Ok(Rc::new(Layer::new(&side, &sizes, layer))))
        })?;
        let size = sizes[layer];
        let boundary =
            |index: u64| (u128::from(size.steps) * u128::from(index) / u128::from(slice.count)) as u64;
        let counts = prepared
            .weigh(boundary(slice.index)..boundary(slice.index + 1))
            .iter()
            .map(|count| count * size.orbit)
            .collect();
        Ok(Outcome { layer, slice, counts, cost: layer_cost(&size) / slice.count as f64 })
    }

    fn fold(&mut self, outcomes: Vec<Outcome>) -> Result<()> {
        for outcome in outcomes {
            if self.cursor.pass_over(outcome.layer, outcome.slice) {
                self.counts.iter_mut().zip(outcome.counts).for_each(|(sum, count)| *sum += count);
                self.spent += outcome.cost;
            }
        }
        Ok(())
    }

    fn report(&self) -> Result<Distribution> {
        if !self.cursor.is_done() {
            let fraction = self.spent / (self.spent + self.cost_left());
            return Ok(Distribution { distribution: Vec::new(), two_weight: None, fraction });
        }
        let distribution = self.counts().map(|count| count.to_string()).collect();
        Ok(Distribution { distribution, two_weight: self.is_two_weight(), fraction: 1.0 })
    }
}
