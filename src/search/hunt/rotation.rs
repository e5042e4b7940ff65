//! Which search spaces a hunt holds. A whole table has millions, so it holds those that it has begun and the most
//! promising others, and lists them all again when those no longer come first.

use super::generation::parameters::Parameters;
use super::scheduling::listing::for_each_space;
use super::scheduling::space::SearchSpace;
use super::state::{Hunt, Rotation};
use crate::error::Result;
use crate::job::Cost;
use std::collections::BTreeSet;

/// Beside all constacyclic spaces, a hunt holds this many. At least a third are new after each listing.
const HELD: usize = 12_000;
const BEGUN: usize = 8_000;
/// The spaces that were dropped come back once the best work takes this many times as long as they would have.
const RETURN: f64 = 4.0;

/// Keeps the first few by their times, and gives the others.
fn keep_best(timed: &mut Vec<(Cost, SearchSpace)>, count: usize) -> Vec<(Cost, SearchSpace)> {
    timed.sort_by_key(|(time, space)| (time.as_nanoseconds().to_bits(), space.parameters));
    timed.split_off(count.min(timed.len()))
}

impl Hunt {
    /// Lists the spaces again if any that is not held would come before work with this expected time. Says if it has.
    pub(super) fn rotate_before(&mut self, time: Cost) -> Result<bool> {
        let Rotation { dropped, waiting, .. } = self.rotation;
        if let Some(ratio) = self.calibration.update() {
            // Some dropped spaces may come back early, but no new one is passed over.
            let Rotation { passed, .. } = self.rotation;
            self.rotation = Rotation { passed: passed * ratio.min(1.0), dropped: dropped * ratio, waiting };
        } else if time > dropped * RETURN {
            self.rotation = Rotation { waiting: Cost::ZERO, ..Rotation::START };
        } else if time <= waiting {
            return Ok(false);
        }
        self.drop_worst_spaces();
        self.list_spaces().map(|()| true)
    }

    /// Drops the spaces that were not begun, and the least promising if too many were.
    fn drop_worst_spaces(&mut self) {
        let (mut begun, mut next) = (Vec::new(), self.rotation.waiting);
        for space in std::mem::take(&mut self.spaces) {
            let time = self.time_of(&space, space.forecast);
            match (space.is_constacyclic(), space.spent > Cost::ZERO) {
                (true, _) => self.spaces.push(space),
                (_, true) => {
                    begun.push((if self.is_exhausted(&space) { Cost::INFINITE } else { time }, space))
                }
                _ => next = next.min(time),
            }
        }
        // A space is as good as its best local search.
        for search in &self.paused {
            if let Ok(at) = begun.binary_search_by_key(&search.parameters, |(_, space)| space.parameters) {
                begun[at].0 = begun[at].0.min(self.time_of(&begun[at].1, search.forecast));
            }
        }
        for (time, space) in keep_best(&mut begun, BEGUN) {
            self.rotation =
                Rotation { passed: next, dropped: self.rotation.dropped.min(time), ..self.rotation };
            *self.dropped_work.entry(space.parameters.cell()).or_insert(Cost::ZERO) += space.spent;
        }
        self.spaces.extend(begun.into_iter().map(|(_, space)| space));
    }

    /// Fills up with the best of the spaces that are not held and were not dropped.
    pub(super) fn list_spaces(&mut self) -> Result<()> {
        let room = HELD - self.spaces.iter().filter(|space| !space.is_constacyclic()).count().min(BEGUN);
        let held: BTreeSet<Parameters> = self.spaces.iter().map(|space| space.parameters).collect();
        let (mut constacyclic, mut fresh, mut waiting) = (Vec::new(), Vec::new(), Cost::INFINITE);
        let cut = |fresh: &mut Vec<_>, waiting: Cost| {
            keep_best(fresh, room).first().map_or(waiting, |first| first.0)
        };
        for_each_space(
            &self.settings,
            |entry| Some(self.record((entry.n, entry.k))),
            |space| {
                // Most spaces are passed over by their proofs or their priors alone, which are quicker to tell.
                if space.is_constacyclic() {
                    constacyclic.extend((!held.contains(&space.parameters)).then_some(space));
                } else if space.proof < waiting
                    && space.forecast.least_time() * self.calibration.factor < waiting
                {
                    let time = self.time_of(&space, space.forecast);
                    if time >= self.rotation.passed && time < waiting && !held.contains(&space.parameters) {
                        fresh.push((time, space));
                    }
                }
                if fresh.len() > 2 * HELD {
                    waiting = cut(&mut fresh, waiting);
                }
            },
        )?;
        self.rotation.waiting = cut(&mut fresh, waiting);

        self.spaces.extend(constacyclic.into_iter().chain(fresh.into_iter().map(|(_, space)| space)));
        self.spaces.sort_by_key(|space| space.parameters);
        let spaces = &self.spaces;
        self.paused
            .retain(|search| spaces.binary_search_by_key(&search.parameters, |own| own.parameters).is_ok());
        Ok(())
    }

    /// Holds those of some spaces that the settings ask for.
    pub(super) fn hold(&mut self, wanted: &BTreeSet<Parameters>) -> Result<()> {
        let cells: BTreeSet<(usize, usize)> = wanted.iter().map(|parameters| parameters.cell()).collect();
        let mut added = Vec::new();
        let record =
            |entry| Some(self.settings.to_beat(entry)).filter(|_| cells.contains(&(entry.n, entry.k)));
        for_each_space(&self.settings, record, |space| {
            if wanted.contains(&space.parameters) && self.space_with(space.parameters).is_none() {
                added.push(space);
            }
        })?;
        self.spaces.append(&mut added);
        self.spaces.sort_by_key(|space| space.parameters);
        Ok(())
    }
}
