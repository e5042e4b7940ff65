//! Ranks all that a hunt could work on by the expected time to a find.

use super::generation::estimates::Work;
use super::scheduling::forecast::Forecast;
use super::scheduling::space::SearchSpace;
use super::state::Hunt;
use crate::job::Cost;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A trial, or a search of a candidate, takes as long as those before it did together, within these limits.
const LEAST_UNIT: Cost = Cost::milliseconds(5.0);
pub(super) const MAX_UNIT: Cost = Cost::milliseconds(80.0);
/// A proof that is dearer than the user wants counts as this many times dearer still.
const PUT_OFF: f64 = 1000.0;

/// Something to work on, by its index.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Item {
    Candidate(usize),
    PausedSearch(usize),
    SearchSpace(usize),
}

/// An item in the queue of a round, which has given it some units already. The time is in the bits of an `f64`,
/// which sort as its positive values do.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Queued {
    pub time: u64,
    pub item: Item,
    pub units: usize,
}

impl Queued {
    pub fn time(&self) -> Cost {
        Cost::nanoseconds(f64::from_bits(self.time))
    }
}

pub(super) fn unit_cost(so_far: Cost) -> Cost {
    so_far.max(LEAST_UNIT).min(MAX_UNIT)
}

/// The forecast after some more units that change no estimate.
fn after_units(mut forecast: Forecast, units: usize) -> Forecast {
    let Work { spent, expected } = forecast.work;
    let more = unit_cost(spent) * units as f64;
    let expected = if spent > Cost::ZERO { expected * (more / spent) } else { more / forecast.prior };
    forecast.work += Work { spent: more, expected };
    forecast
}

impl Hunt {
    fn time_for_proof(&self, proof: Cost) -> Cost {
        if proof > self.dearest_proof { proof * PUT_OFF } else { proof }
    }

    pub(super) fn time_to_candidate(&self, space: &SearchSpace, forecast: Forecast) -> Cost {
        space.expected_time(self.settings.objective(), forecast) * self.calibration.factor
    }

    /// The expected time to a find for work in a space that has this forecast.
    pub(super) fn time_of(&self, space: &SearchSpace, forecast: Forecast) -> Cost {
        self.time_to_candidate(space, forecast) + self.time_for_proof(space.proof)
    }

    /// An item's place in the queue, if it has work for another unit.
    pub(super) fn queued(&self, item: Item, units: usize) -> Option<Reverse<Queued>> {
        let time = match item {
            Item::Candidate(index) => {
                let candidate = &self.candidates[index];
                let given = unit_cost(Cost::seconds(candidate.bounds.spent)) * units as f64;
                (units == 0 || given < candidate.search_due())
                    .then(|| self.time_for_proof(candidate.left()))?
            }
            Item::PausedSearch(index) => {
                let search = &self.paused[index];
                self.time_of(
                    &self.spaces[self.space_with(search.parameters)?],
                    after_units(search.forecast, units),
                )
            }
            Item::SearchSpace(index) => {
                let space = &self.spaces[index];
                let most = match &space.branches {
                    None => 1,
                    Some(branches) if space.is_exhaustive() => branches.len(),
                    Some(_) => usize::MAX,
                };
                let has_work = units < most && !self.is_exhausted(space);
                has_work.then(|| self.time_of(space, after_units(space.forecast, units)))?
            }
        };
        Some(Reverse(Queued { time: time.as_nanoseconds().to_bits(), item, units }))
    }

    pub(super) fn queue(&self) -> BinaryHeap<Reverse<Queued>> {
        let candidates = (0..self.candidates.len()).map(Item::Candidate);
        let paused = (0..self.paused.len()).map(Item::PausedSearch);
        let spaces = (0..self.spaces.len()).map(Item::SearchSpace);
        candidates.chain(paused).chain(spaces).filter_map(|item| self.queued(item, 0)).collect()
    }

    /// The index of a candidate whose proof may begin.
    pub(super) fn ready(&self, item: Item) -> Option<usize> {
        match item {
            Item::Candidate(index) if self.candidates[index].search_due() == Cost::ZERO => Some(index),
            _ => None,
        }
    }
}
