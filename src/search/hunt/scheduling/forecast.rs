//! How soon some line of work should give a candidate, from a prior estimate and from how the work has gone.

use crate::job::Cost;
use crate::search::hunt::generation::estimates::Work;
use serde::{Deserialize, Serialize};

/// After this much work, the prior and the experience count equally.
const PRIOR_WEIGHT: Cost = Cost::milliseconds(150.0);
/// What is counted as spent before any work.
const HEAD_START: Cost = Cost::milliseconds(10.0);
/// The power of the work so far in an expected time. Estimates are often wrong by a large factor, so that the first
/// work on anything is worth the most.
const EXPLORATION: f64 = 0.15;
/// No estimate is longer.
pub(crate) const NEVER: Cost = Cost::seconds(1e30);

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Forecast {
    /// The work for one candidate that the model expects.
    pub prior: Cost,
    pub work: Work,
}

/// The cost between two others, on a logarithmic scale.
fn between(first: Cost, second: Cost, share: f64) -> Cost {
    first * ((second / first).ln() * share).exp()
}

impl Forecast {
    /// No more than [`Self::expected_time`] before any work, and quicker to tell.
    pub fn least_time(&self) -> Cost {
        HEAD_START * (self.prior / HEAD_START).sqrt()
    }

    /// The time after which a candidate is due.
    pub fn expected_time(&self) -> Cost {
        // The estimate moves from the prior to the observed rate. Both may be off by factors, so the mean is geometric.
        let Work { spent, expected } = self.work;
        let mut estimate = self.prior;
        if spent > Cost::ZERO {
            estimate = between(self.prior, (spent / expected).min(NEVER), spent / (spent + PRIOR_WEIGHT));
        }

        // As in a multi-armed bandit, what has had little work is taken to be better than its estimate.
        let work = spent + HEAD_START;
        let optimistic = between(estimate, work, EXPLORATION);

        // Once the work has outlasted its estimate, something that the model does not know is likely in the way. This
        // penalty is small until then, equals the work there, and goes on to grow faster than the work.
        let penalty = work * (work / estimate).sqrt();
        optimistic + penalty
    }
}
