//! What a hunt learns from a trial.

use super::generation::ensemble::Ensemble;
use super::generation::parameters::Parameters;
use super::scheduling::space::{PausedSearch, SearchSpace};
use super::scheduling::trial::{Ending, Gains};
use super::state::Hunt;
use crate::equivalence::classes::Branch;
use crate::job::Cost;

/// An exhaustive search with fewer branches than this splits what is left of each, for more workers to take.
const FEW_BRANCHES: usize = 64;

fn replace_branch(space: &mut SearchSpace, from: Option<Branch>, rest: Vec<Branch>) {
    let branches = space.branches.get_or_insert_default();
    branches.retain(|branch| Some(branch) != from.as_ref());
    for branch in rest {
        if branches.len() < FEW_BRANCHES && from.is_some() {
            branches.extend(branch.split());
        } else {
            branches.push(branch);
        }
    }
}

impl Hunt {
    pub(super) fn paused_search(
        &mut self,
        parameters: Parameters,
        ensemble: &Ensemble,
    ) -> Option<&mut PausedSearch> {
        self.paused.iter_mut().find(|search| search.parameters == parameters && search.ensemble == *ensemble)
    }

    pub(super) fn learn_from(&mut self, parameters: Parameters, gains: Gains, ending: Ending) {
        self.totals.screened += gains.screened as u64;
        self.totals.spent += gains.work.spent;
        let Some(index) = self.space_with(parameters) else { return };
        let search = match &ending {
            Ending::Continued { ensemble, .. } => {
                self.paused_search(parameters, ensemble).map(|own| own.forecast)
            }
            _ => None,
        };
        let space = &self.spaces[index];
        self.calibration.promised +=
            gains.work.spent / self.time_to_candidate(space, search.unwrap_or(space.forecast));

        let space = &mut self.spaces[index];
        space.add_work(gains.work);

        match ending {
            Ending::Exhaustive { from, rest } => {
                space.forecast.work += gains.work;
                replace_branch(space, from, rest);
            }
            Ending::Random { place, prior, paused } => {
                let is_first = space.forecast.work.spent == Cost::ZERO;
                space.forecast.prior = if is_first { prior } else { prior.min(space.forecast.prior) };
                space.forecast.work += gains.work;
                space.branches = Some(place.into_iter().collect());
                if let Some(search) = paused {
                    match self.paused_search(parameters, &search.ensemble) {
                        Some(old) => old.forecast.work += gains.work,
                        None => self.paused.push(search),
                    }
                }
            }
            Ending::Continued { ensemble, blocks } => {
                if let Some(search) = self.paused_search(parameters, &ensemble) {
                    search.blocks = blocks;
                    search.forecast.work += gains.work;
                }
            }
        }

        for candidate in gains.candidates {
            // The other spaces of the cell would need about such a proof too, the more so the shorter their blocks.
            for other in self.spaces_in(parameters.cell()) {
                let space = &mut self.spaces[other];
                space.proof = candidate.left() * (parameters.m as f64 / space.parameters.m as f64);
            }
            self.add_candidate(candidate);
        }
    }
}
