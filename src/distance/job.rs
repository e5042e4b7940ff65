//! The job that narrows a proved interval for d until it closes.

use super::bounds::{Bounds, Method, Options};
use super::chooser::{Choice, choose};
use super::part::Part;
use super::reduction;
use super::source::Source;
use super::stage::{Stage, UNIT_COST};
use super::unit::{Finding, Outcome, Task, Unit};
use super::weights::Weights;
use crate::algebra::{Matrix, weight};
use crate::code::Code;
use crate::enumeration::Slice;
use crate::error::{Result, error};
use crate::job::Job;
use serde::{Deserialize, Serialize};

/// Work this short is done while planning: sending it to workers would take as long.
const INLINE_COST: f64 = 2e6;

#[derive(Clone, Debug, Serialize, Deserialize)]
enum Activity {
    Stage(Stage),
    Weights(Weights),
}

/// The job that finds the minimum distance.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Distance {
    whole: Source,
    options: Options,
    parts: Vec<Part>,
    #[serde(with = "serde_bytes")]
    word: Vec<u8>,
    /// A lower bound that the caller has proved, with its argument.
    given: (usize, String),
    /// The part being worked on, and what is under way there.
    current: usize,
    activity: Option<Activity>,
    closing_cost: f64,
    seed: u64,
    patterns: f64,
}

impl Distance {
    /// Starts on a constacyclic code.
    ///
    /// # Errors
    /// Only on an internal fault.
    pub fn of_code(code: &Code, options: Options) -> Result<Self> {
        let whole = Source::Constacyclic(code.clone());
        let parts = match options.method {
            _ if code.k() == 0 => Vec::new(),
            Some(Method::BrouwerZimmermann) => vec![(Source::General(code.matrix()), Vec::new())],
            None | Some(Method::Algebraic | Method::Reduction) => reduction::reduce(code)?
                .into_iter()
                .map(|(code, lifts)| (Source::Constacyclic(code), lifts))
                .collect(),
            Some(_) => vec![(whole.clone(), Vec::new())],
        };
        Self::new(whole, parts, options)
    }

    /// Starts on the row space of a matrix, whose rows may be dependent or zero.
    ///
    /// # Errors
    /// If the forced method needs a constacyclic code.
    pub fn of_matrix(matrix: &Matrix, options: Options) -> Result<Self> {
        if matches!(options.method, Some(Method::MacWilliams | Method::Reduction)) {
            return Err(error!(Invalid, "this method needs a constacyclic code, not a matrix").of("method"));
        }
        let whole = Source::General(matrix.clone().reduced());
        let parts = if whole.k() == 0 { Vec::new() } else { vec![(whole.clone(), Vec::new())] };
        Self::new(whole, parts, options)
    }

    fn new(whole: Source, parts: Vec<(Source, Vec<reduction::Lift>)>, options: Options) -> Result<Self> {
        let mut job = Self {
            word: vec![0; whole.n()],
            whole,
            options,
            parts: Vec::new(),
            given: (0, "the zero code has no non-zero word".to_owned()),
            current: 0,
            activity: None,
            closing_cost: f64::INFINITY,
            seed: 0,
            patterns: 0.0,
        };
        for (source, lifts) in parts {
            let part = Part::new(source, lifts, options.method)?;
            job.offer(part.lift(part.lightest_row()?));
            job.parts.push(part);
        }
        Ok(job)
    }

    /// Takes a codeword for the upper bound, if it is lighter. The report checks it.
    pub(crate) fn offer(&mut self, word: Vec<u8>) {
        if weight(&word) > 0 && (self.upper() == 0 || weight(&word) < self.upper()) {
            self.word = word;
        }
    }

    /// Takes a lower bound that the caller has proved.
    pub(crate) fn assume(&mut self, lower: usize, argument: String) {
        if let [part] = &mut self.parts[..] {
            part.raise(lower.div_ceil(part.factor()), Method::Algebraic, argument.clone());
            self.given = (lower, argument);
        }
    }

    /// Changes the weight below which a word ends the job.
    pub(crate) fn set_target(&mut self, target: usize) {
        self.options.target = target;
    }

    /// The weight of the lightest word found.
    pub fn upper(&self) -> usize {
        weight(&self.word)
    }

    /// The part with the least bound, which is the whole code's.
    fn weakest(&self) -> Option<usize> {
        (0..self.parts.len()).min_by_key(|&i| self.parts[i].lower * self.parts[i].factor())
    }

    /// The proved lower bound.
    pub fn lower(&self) -> usize {
        self.weakest().map_or(0, |i| self.parts[i].lower * self.parts[i].factor())
    }

    /// The work so far, in nanoseconds of the cost model.
    pub fn spent(&self) -> f64 {
        self.parts.iter().map(|part| part.proving + part.searching).sum()
    }

    fn is_over(&self) -> bool {
        self.lower() >= self.upper() || self.upper() < self.options.target
    }

    /// For the current part: the heaviest word that would help, and a weight that ends its work.
    fn interest(&self) -> (usize, usize) {
        let part = &self.parts[self.current];
        let below = |weight: usize| weight.saturating_sub(1) / part.factor();
        (part.residues.round_down(below(self.upper())), part.lower.max(below(self.options.target)))
    }

    /// The next units on the current part, and their estimated time. None if it has to choose again.
    fn next_units(&mut self, workers: usize) -> Result<Option<(Vec<Task>, f64)>> {
        let ((heaviest, enough), part) = (self.interest(), &mut self.parts[self.current]);
        let source = part.source.clone();
        match &mut self.activity {
            Some(Activity::Stage(stage)) => {
                let task = |place: (usize, Slice)| {
                    let (form, pass) = stage.passes[place.0].clone();
                    Task::Pass { source: source.clone(), form, pass, place, heaviest, enough }
                };
                return Ok(Some((stage.cursor.upcoming(workers).map(task).collect(), stage.cost_left())));
            }
            Some(Activity::Weights(job)) => {
                return Ok(Some((
                    job.plan(workers)?.into_iter().map(Task::Weights).collect(),
                    job.cost_left(),
                )));
            }
            None => {}
        }
        let choice;
        (choice, self.closing_cost) = choose(part, heaviest, self.options.method)?;
        match choice {
            Choice::Roos => part.try_roos(),
            Choice::Stage(stage) => self.activity = Some(Activity::Stage(stage)),
            Choice::Weights(job) => self.activity = Some(Activity::Weights(job)),
            Choice::Nothing
                if self.parts.iter().any(|part| part.roos_cost.is_some_and(|cost| cost < UNIT_COST)) =>
            {
                self.parts
                    .iter_mut()
                    .filter(|part| part.roos_cost.is_some_and(|cost| cost < UNIT_COST))
                    .for_each(Part::try_roos);
            }
            Choice::Nothing => return Ok(Some((Vec::new(), f64::INFINITY))),
            Choice::Search(cost) => {
                let count = if cost < INLINE_COST {
                    1
                } else {
                    ((cost / UNIT_COST) as usize).clamp(1, 12).next_multiple_of(workers)
                };
                let budget = (cost / count as f64).min(4.0 * UNIT_COST);
                let seeds = self.seed..self.seed + count as u64;
                self.seed = seeds.end;
                return Ok(Some((
                    seeds
                        .map(|seed| Task::Search { source: source.clone(), seed, budget, heaviest, enough })
                        .collect(),
                    cost,
                )));
            }
        }
        self.fold(Vec::new()).map(|()| None)
    }

    /// Draws the conclusion of a finished activity, or drops one that a new word has outdated.
    fn settle(&mut self, found_lighter: bool) -> Result<()> {
        let (upper, (heaviest, _), part) = (self.upper(), self.interest(), &mut self.parts[self.current]);
        match &self.activity {
            Some(Activity::Stage(stage)) if stage.cursor.is_done() => {
                // Every word up to the stage's weight was met, unless it could not beat `upper`.
                let (method, argument) = stage.argument(&part.source);
                part.raise((stage.weight + 1).min(upper.div_ceil(part.factor())), method, argument);
            }
            Some(Activity::Weights(job)) if job.is_done() => {
                part.raise(job.least_weight(), Method::MacWilliams, job.argument().to_owned());
                part.is_exact = true;
            }
            Some(_) if found_lighter && heaviest >= part.lower => {
                let instead = Stage::cheapest(&part.source, heaviest, self.options.method)?
                    .map_or(f64::INFINITY, |stage| stage.cost_left());
                if instead >= self.activity_cost() {
                    return Ok(());
                }
            }
            _ if heaviest >= part.lower => return Ok(()),
            _ => {}
        }
        self.activity = None;
        Ok(())
    }

    fn activity_cost(&self) -> f64 {
        match &self.activity {
            Some(Activity::Stage(stage)) => stage.cost_left(),
            Some(Activity::Weights(job)) => job.cost_left(),
            None => 0.0,
        }
    }

    /// The estimated time to close the current part, if no lighter word turns up.
    fn cost_left(&self) -> f64 {
        match &self.activity {
            _ if self.is_over() => 0.0,
            Some(Activity::Stage(stage)) if stage.weight < self.interest().0 => {
                stage.cost_left() + self.closing_cost
            }
            Some(_) => self.activity_cost(),
            None => self.closing_cost,
        }
    }

    /// Works on this thread until the job is over or has spent this many nanoseconds in all.
    ///
    /// # Errors
    /// Only on an internal fault.
    pub fn run_until(&mut self, spent: f64) -> Result<()> {
        while self.spent() < spent {
            let Some((tasks, _)) = self.next_round(1)?.filter(|(tasks, _)| !tasks.is_empty()) else { break };
            self.run_here(tasks, spent - self.spent())?;
        }
        Ok(())
    }

    /// Looks for light words for this long, on this thread, and proves nothing.
    pub(crate) fn glance(&mut self, budget: f64) -> Result<()> {
        if self.is_over() || self.activity.is_some() {
            return Ok(());
        }
        self.current = self.weakest().unwrap_or(0);
        let ((heaviest, enough), source) = (self.interest(), self.parts[self.current].source.clone());
        self.run_here(vec![Task::Search { source, seed: u64::MAX, budget, heaviest, enough }], budget)
    }

    /// Runs tasks until one finds a word or the allowance is spent.
    fn run_here(&mut self, tasks: Vec<Task>, mut allowance: f64) -> Result<()> {
        let mut outcomes = Vec::new();
        for task in tasks {
            outcomes.push(Outcome(task.run()?));
            allowance -= task.cost();
            if allowance <= 0.0 || outcomes.last().is_some_and(Self::is_urgent) {
                break;
            }
        }
        self.fold(outcomes)
    }

    fn next_round(&mut self, workers: usize) -> Result<Option<(Vec<Task>, f64)>> {
        while !self.is_over() {
            if self.activity.is_none() {
                self.current = self.weakest().unwrap_or(0);
            }
            if let Some(round) = self.next_units(workers)? {
                return Ok(Some(round));
            }
        }
        Ok(None)
    }
}

impl Job for Distance {
    type Unit = Unit;
    type Outcome = Outcome;
    type Report = Bounds;

    fn plan(&mut self, workers: usize) -> Result<Vec<Unit>> {
        let patience = self.spent() + 2.0 * UNIT_COST;
        while let Some((tasks, cost)) = self.next_round(workers)? {
            if cost >= INLINE_COST || self.spent() > patience {
                return Ok(tasks.into_iter().map(Unit).collect());
            }
            self.run_here(tasks, f64::INFINITY)?;
        }
        Ok(Vec::new())
    }

    fn run(Unit(task): &Unit) -> Result<Outcome> {
        task.run().map(Outcome)
    }

    fn is_urgent(Outcome(finding): &Outcome) -> bool {
        matches!(finding, Finding::Search { word: Some(_), .. } | Finding::Pass { word: Some(_), .. })
    }

    fn fold(&mut self, outcomes: Vec<Outcome>) -> Result<()> {
        let (before, (_, enough)) = (self.upper(), self.interest());
        for Outcome(finding) in outcomes {
            let part = &mut self.parts[self.current];
            let word = match (finding, &mut self.activity) {
                (Finding::Search { word, cost }, _) => {
                    part.searching += cost;
                    word
                }
                (Finding::Pass { word, place: (task, slice) }, Some(Activity::Stage(stage))) => {
                    let is_complete = word.as_ref().is_none_or(|word| weight(word) > enough);
                    if is_complete && stage.cursor.pass_over(task, slice) {
                        part.proving += stage.passes[task].1.cost() / slice.count as f64;
                        self.patterns += stage.passes[task].1.candidates() / slice.count as f64;
                    }
                    word
                }
                (Finding::Weights(outcome), Some(Activity::Weights(job))) => {
                    part.proving += outcome.cost;
                    job.fold(vec![outcome]).map(|()| None)?
                }
                _ => return Err(error!(Internal, "an outcome belongs to no unit of the round")),
            };
            if let Some(word) = word.map(|word| part.lift(word)) {
                self.offer(word);
            }
        }
        self.settle(self.upper() < before)
    }

    fn report(&self) -> Result<Bounds> {
        let is_codeword = match &self.whole {
            Source::Constacyclic(code) => code.contains(&self.word),
            Source::General(matrix) => matrix.height() == 0 || self.whole.forms()?[0].0.contains(&self.word),
        };
        if !is_codeword || self.lower() > self.upper() {
            return Err(error!(Internal, "the codeword for the upper bound failed its check"));
        }
        let weakest = self.weakest().map(|i| &self.parts[i]);
        let reason = weakest
            .filter(|_| self.lower() > self.given.0)
            .map_or_else(|| self.given.1.clone(), Part::reason);
        Ok(Bounds {
            n: self.whole.n(),
            k: self.whole.k(),
            lower: self.lower(),
            upper: self.upper(),
            word: self.word.clone(),
            reason,
            method: weakest.map_or(Method::Algebraic, |part| part.method),
            spent: self.spent() / 1e9,
            left: Some(self.cost_left() / 1e9).filter(|left| left.is_finite()),
            patterns: self.patterns,
        })
    }
}
