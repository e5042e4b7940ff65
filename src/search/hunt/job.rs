//! The rounds of a hunt. A round belongs to one proof, or else to the searches with the shortest expected times.

use super::candidate::Candidate;
use super::generation::estimates::Work;
use super::generation::parameters::{Parameters, Problem};
use super::queue::{Item, MAX_UNIT, Queued, unit_cost};
use super::report::HuntReport;
use super::scheduling::trial::{Ending, Gains, Strategy, Trial};
use super::state::Hunt;
use crate::algebra::mix;
use crate::distance::{self, Distance};
use crate::error::Result;
use crate::job::{Cost, Job, Progress};
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The work of a round for each worker, and the least before it is cut short at much less promising work.
const ROUND_COST: Cost = Cost::milliseconds(800.0);
const LEAST_ROUND: Cost = Cost::milliseconds(80.0);
const MUCH_LONGER: f64 = 4.0;

/// A piece of a hunt.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Unit(Task);

#[derive(Clone, Debug, Serialize, Deserialize)]
enum Task {
    Trial(Trial),
    /// For the candidate with this index.
    Distance(usize, distance::Unit),
}

/// What a [`Unit`] found.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Outcome(Finding);

#[derive(Clone, Debug, Serialize, Deserialize)]
enum Finding {
    Trial(Parameters, Gains, Ending),
    Distance(usize, distance::Outcome),
}

impl Hunt {
    fn next_seed(&mut self) -> u64 {
        self.totals.units += 1;
        let shard = self.settings.shard.map_or(0, |shard| 1 + shard.index() as u64);
        mix(mix(mix(self.settings.seed) ^ shard) ^ self.totals.units)
    }

    /// An item's next task, with its parameters and its cost.
    fn task(&mut self, item: Item, units: usize, time: Cost) -> Result<(Task, Parameters, Cost)> {
        let seed = self.next_seed();
        let (parameters, so_far, strategy) = match item {
            Item::Candidate(index) => {
                let candidate = &self.candidates[index];
                let budget = unit_cost(Cost::seconds(candidate.bounds.spent));
                return Ok((
                    Task::Distance(index, candidate.proof()?.job().search_unit(seed, budget)),
                    candidate.parameters,
                    budget,
                ));
            }
            Item::PausedSearch(index) => {
                let search = &self.paused[index];
                let strategy =
                    Strategy::Continue { ensemble: search.ensemble.clone(), blocks: search.blocks.clone() };
                (search.parameters, MAX_UNIT, strategy)
            }
            Item::SearchSpace(index) => {
                let space = &self.spaces[index];
                let branch = |index: usize| space.branches.as_ref()?.get(index).cloned();
                let strategy = if space.is_exhaustive() {
                    Strategy::Exhaustive { from: branch(units), prior: space.forecast.prior }
                } else {
                    Strategy::Random { place: branch(0), proof: space.proof, time_limit: time }
                };
                (space.parameters, space.forecast.work.spent, strategy)
            }
        };
        let problem = Problem {
            objective: self.settings.objective(),
            parameters,
            record: self.record(parameters.cell()),
        };
        let budget = unit_cost(so_far);
        Ok((Task::Trial(Trial { problem, strategy, seed, budget }), parameters, budget))
    }

    /// Takes items from the queue until the round is full.
    fn fill_round(&mut self, mut queue: BinaryHeap<Reverse<Queued>>, workers: usize) -> Result<Vec<Unit>> {
        let mut round = Vec::new();
        let mut share = Cost::ZERO;
        let mut shortest = Cost::INFINITE;
        while let Some(Reverse(queued)) = queue.pop() {
            let (time, Queued { item, units, .. }) = (queued.time(), queued);
            shortest = shortest.min(time);
            let is_better_later = self.ready(item).is_some() || time > (shortest + ROUND_COST) * MUCH_LONGER;
            if share >= ROUND_COST || (share >= LEAST_ROUND && is_better_later) {
                break;
            }
            if self.ready(item).is_none() {
                let (task, parameters, cost) = self.task(item, units, time)?;
                round.push(Unit(task));
                share += cost / workers as f64;
                if !self.working.contains(&parameters.cell()) {
                    self.working.push(parameters.cell());
                }
                queue.extend(self.queued(item, units + 1));
            }
        }
        Ok(round)
    }

    /// Works on a candidate's job, and adds the cost to its space.
    fn advance<T>(&mut self, index: usize, work: impl FnOnce(&mut Distance) -> Result<T>) -> Result<T> {
        let candidate = &mut self.candidates[index];
        let before = candidate.bounds.spent;
        let result = candidate.with_job(work)?;
        let spent = Cost::seconds(candidate.bounds.spent - before);
        let parameters = candidate.parameters;

        self.totals.spent += spent;
        if let Some(space) = self.space_with(parameters) {
            self.spaces[space].add_work(Work { spent, expected: 0.0 });
            self.spaces[space].forecast.work += Work { spent, expected: 0.0 };
        }
        Ok(result)
    }
}

impl Job for Hunt {
    type Unit = Unit;
    type Outcome = Outcome;
    type Report = HuntReport;

    fn plan(&mut self, workers: usize) -> Result<Vec<Unit>> {
        loop {
            let index = if let Some(id) = &self.focus {
                let Some(index) = self.candidate_with(id) else { return Ok(Vec::new()) };
                index
            } else {
                let mut queue = self.queue();
                if self.rotate_before(queue.peek().map_or(Cost::INFINITE, |first| first.0.time()))? {
                    queue = self.queue();
                }
                let Some(index) = queue.peek().and_then(|first| self.ready(first.0.item)) else {
                    return self.fill_round(queue, workers);
                };
                index
            };
            let units = self.advance(index, |job| job.plan(workers))?;
            if !units.is_empty() {
                self.working.push(self.candidates[index].parameters.cell());
                return Ok(units.into_iter().map(|unit| Unit(Task::Distance(index, unit))).collect());
            }
            self.settle()?;
        }
    }

    fn run(Unit(task): &Unit) -> Result<Outcome> {
        Ok(Outcome(match task {
            Task::Trial(trial) => {
                let (gains, ending) = trial.run()?;
                Finding::Trial(trial.problem.parameters, gains, ending)
            }
            Task::Distance(index, unit) => Finding::Distance(*index, Distance::run(unit)?),
        }))
    }

    fn is_urgent(Outcome(finding): &Outcome) -> bool {
        match finding {
            Finding::Trial(_, gains, _) => !gains.candidates.is_empty(),
            Finding::Distance(_, outcome) => Distance::is_urgent(outcome),
        }
    }

    fn fold(&mut self, outcomes: Vec<Outcome>) -> Result<()> {
        self.working.clear();
        let mut by_candidate = vec![Vec::new(); self.candidates.len()];
        let mut trials = Vec::new();
        for Outcome(finding) in outcomes {
            match finding {
                Finding::Trial(parameters, gains, ending) => trials.push((parameters, gains, ending)),
                Finding::Distance(index, outcome) => by_candidate[index].push(outcome),
            }
        }

        for (index, outcomes) in by_candidate.into_iter().enumerate().filter(|(_, own)| !own.is_empty()) {
            self.advance(index, |job| Candidate::fold(job, outcomes))?;
        }
        for (parameters, gains, ending) in trials {
            self.learn_from(parameters, gains, ending);
        }
        self.settle()
    }

    fn report(&self) -> Result<HuntReport> {
        Ok(self.summary())
    }

    fn progress(&self) -> Progress {
        Progress::Endless
    }
}
