//! The job that narrows a proved interval for d until it closes.

use super::bounds::{Bounds, Method, Options};
use super::chooser::{Step, choose};
use super::information_sets::forms;
use super::part::Part;
use super::reduction;
use super::stage::{Stage, UNIT_COST};
use super::unit::{Finding, Outcome, Task, Unit};
use super::wanted::Wanted;
use super::weights::Weights;
use crate::algebra::{Matrix, weight};
use crate::code::Code;
use crate::cost::Cost;
use crate::enumeration::Slice;
use crate::error::{Result, error};
use crate::job::Job;
use crate::linear::LinearCode;
use serde::{Deserialize, Serialize};

/// Work this short is done while planning: sending it to workers would take as long.
const INLINE_COST: Cost = Cost::milliseconds(2.0);
/// The most units of random search in a round for one worker, and the most work in each.
const SEARCH_UNITS: usize = 12;
const MAX_SEARCH_UNIT: Cost = Cost::milliseconds(60.0);

/// Units to run.
struct Round {
    tasks: Vec<Task>,
    /// The cost of the whole step that they begin.
    cost: Cost,
}

/// What the current part needs.
enum Next {
    Run(Round),
    /// A step was done or begun on the spot, so the choice has to be made again.
    AskAgain,
    /// The forced method has no more to give.
    Stop,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
enum Activity {
    Stage(Stage),
    Weights(Weights),
}

/// The job that finds the minimum distance.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Distance {
    whole: LinearCode,
    options: Options,
    parts: Vec<Part>,
    #[serde(with = "serde_bytes")]
    word: Vec<u8>,
    /// A lower bound that the caller has proved, with its argument.
    given: (usize, String),
    /// The part being worked on, and what is under way there.
    current: usize,
    activity: Option<Activity>,
    closing_cost: Cost,
    seed: u64,
    patterns: f64,
}

impl Distance {
    /// Starts on any code.
    ///
    /// # Errors
    /// If the forced method needs a constacyclic code.
    pub fn new(code: &LinearCode, options: Options) -> Result<Self> {
        let parts = match (options.method, code.constacyclic()) {
            (Some(Method::MacWilliams | Method::Reduction), None) => {
                return Err(
                    error!(Invalid, "this method needs a constacyclic code, not a matrix").of("method")
                );
            }
            _ if code.k() == 0 => Vec::new(),
            (Some(Method::BrouwerZimmermann), Some(code)) => {
                vec![(LinearCode::of_basis(code.matrix()), Vec::new())]
            }
            (None | Some(Method::Algebraic | Method::Reduction), Some(code)) => {
                reduction::reduce(code)?.into_iter().map(|(code, lifts)| (code.into(), lifts)).collect()
            }
            _ => vec![(code.clone(), Vec::new())],
        };
        Self::of_parts(code.clone(), parts, options)
    }

    /// Starts on a constacyclic code.
    ///
    /// # Errors
    /// Only on an internal fault.
    pub fn of_code(code: &Code, options: Options) -> Result<Self> {
        Self::new(&code.clone().into(), options)
    }

    /// Starts on the row space of a matrix, whose rows may be dependent or zero.
    ///
    /// # Errors
    /// If the forced method needs a constacyclic code.
    pub fn of_matrix(matrix: &Matrix, options: Options) -> Result<Self> {
        Self::new(&LinearCode::of_matrix(matrix), options)
    }

    fn of_parts(
        whole: LinearCode,
        parts: Vec<(LinearCode, Vec<reduction::Lift>)>,
        options: Options,
    ) -> Result<Self> {
        let mut job = Self {
            word: vec![0; whole.n()],
            whole,
            options,
            parts: Vec::new(),
            given: (0, "the zero code has no non-zero word".to_owned()),
            current: 0,
            activity: None,
            closing_cost: Cost::INFINITE,
            seed: 0,
            patterns: 0.0,
        };
        for (code, lifts) in parts {
            let part = Part::new(code, lifts, options.method)?;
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

    /// The work so far.
    pub fn cost_so_far(&self) -> Cost {
        self.parts.iter().map(|part| part.proving + part.searching).sum()
    }

    /// [`Self::cost_so_far`] in nanoseconds.
    pub fn spent(&self) -> f64 {
        self.cost_so_far().as_nanoseconds()
    }

    fn is_over(&self) -> bool {
        self.lower() >= self.upper() || self.upper() < self.options.target
    }

    /// The weights that matter in the current part.
    fn wanted(&self) -> Wanted {
        let part = &self.parts[self.current];
        let below = |weight: usize| weight.saturating_sub(1) / part.factor();
        Wanted {
            heaviest: part.residues.round_down(below(self.upper())),
            enough: part.lower.max(below(self.options.target)),
        }
    }

    fn next(&mut self, workers: usize) -> Result<Next> {
        let wanted = self.wanted();
        let code = &self.parts[self.current].code;
        let tasks = match &mut self.activity {
            None => return self.take_step(workers),
            Some(Activity::Weights(job)) => job.plan(workers)?.into_iter().map(Task::Weights).collect(),
            Some(Activity::Stage(stage)) => {
                let task = |place: (usize, Slice)| {
                    let (form, pass) = stage.passes[place.0].clone();
                    Task::Pass { code: code.clone(), form, pass, place, wanted }
                };
                stage.cursor.upcoming(workers).map(task).collect()
            }
        };
        Ok(Next::Run(Round { tasks, cost: self.activity_cost() }))
    }

    /// Takes the step that the chooser picks for the current part.
    fn take_step(&mut self, workers: usize) -> Result<Next> {
        let choice = choose(&self.parts[self.current], self.wanted().heaviest, self.options.method)?;
        self.closing_cost = choice.closing_cost;

        let has_quick_roos = |part: &Part| part.roos_cost.is_some_and(|cost| cost < UNIT_COST);
        match choice.step {
            Step::Search(cost) => return Ok(Next::Run(self.search_round(cost, workers))),
            Step::Roos => self.parts[self.current].try_roos(),
            Step::Stage(stage) => self.activity = Some(Activity::Stage(stage)),
            Step::Weights(job) => self.activity = Some(Activity::Weights(job)),
            Step::Nothing if self.parts.iter().any(has_quick_roos) => {
                self.parts.iter_mut().filter(|part| has_quick_roos(part)).for_each(Part::try_roos);
            }
            Step::Nothing => return Ok(Next::Stop),
        }
        self.settle(false)?;
        Ok(Next::AskAgain)
    }

    fn search_task(&self, seed: u64, budget: Cost) -> Task {
        Task::Search { code: self.parts[self.current].code.clone(), seed, budget, wanted: self.wanted() }
    }

    fn search_round(&mut self, cost: Cost, workers: usize) -> Round {
        let shared = ((cost / UNIT_COST) as usize).clamp(1, SEARCH_UNITS).next_multiple_of(workers);
        let count = if cost < INLINE_COST { 1 } else { shared };
        let budget = (cost / count as f64).min(MAX_SEARCH_UNIT);

        let seeds = self.seed..self.seed + count as u64;
        self.seed = seeds.end;
        Round { tasks: seeds.map(|seed| self.search_task(seed, budget)).collect(), cost }
    }

    /// Draws the conclusion of a finished activity, or drops one that a new word has outdated.
    fn settle(&mut self, found_lighter: bool) -> Result<()> {
        let upper = self.upper();
        let heaviest = self.wanted().heaviest;
        let part = &mut self.parts[self.current];
        match &self.activity {
            Some(Activity::Stage(stage)) if stage.cursor.is_done() => {
                // Every word up to the stage's weight was met, unless it could not beat `upper`.
                let (method, argument) = stage.argument(&part.code);
                part.raise((stage.weight + 1).min(upper.div_ceil(part.factor())), method, argument);
            }
            Some(Activity::Weights(job)) if job.is_done() => {
                part.raise(job.least_weight(), Method::MacWilliams, job.argument().to_owned());
                part.is_exact = true;
            }
            Some(_) if found_lighter && heaviest >= part.lower => {
                let instead = Stage::cheapest(&part.code, heaviest, self.options.method)?;
                if instead.is_none_or(|stage| stage.cost_left() >= self.activity_cost()) {
                    return Ok(());
                }
            }
            _ if heaviest >= part.lower => return Ok(()),
            _ => {}
        }
        self.activity = None;
        Ok(())
    }

    fn activity_cost(&self) -> Cost {
        match &self.activity {
            Some(Activity::Stage(stage)) => stage.cost_left(),
            Some(Activity::Weights(job)) => job.cost_left(),
            None => Cost::ZERO,
        }
    }

    /// The estimated cost of closing the current part, if no lighter word turns up.
    fn cost_left(&self) -> Cost {
        match &self.activity {
            _ if self.is_over() => Cost::ZERO,
            Some(Activity::Stage(stage)) if stage.weight < self.wanted().heaviest => {
                stage.cost_left() + self.closing_cost
            }
            Some(_) => self.activity_cost(),
            None => self.closing_cost,
        }
    }

    /// Works on this thread until the job is over or has cost this much in all.
    ///
    /// # Errors
    /// Only on an internal fault.
    pub fn run_within(&mut self, total: Cost) -> Result<()> {
        while self.cost_so_far() < total {
            let Some(round) = self.next_round(1)? else { break };
            self.run_here(round.tasks, total - self.cost_so_far())?;
        }
        Ok(())
    }

    /// [`Self::run_within`], for a number of nanoseconds.
    ///
    /// # Errors
    /// Only on an internal fault.
    pub fn run_until(&mut self, spent: f64) -> Result<()> {
        self.run_within(Cost::nanoseconds(spent))
    }

    /// Takes a *glance*: a short search for light words on this thread, which proves nothing.
    pub(crate) fn glance(&mut self, budget: Cost) -> Result<()> {
        if self.is_over() || self.activity.is_some() {
            return Ok(());
        }
        self.current = self.weakest().unwrap_or(0);
        self.run_here(vec![self.search_task(u64::MAX, budget)], budget)
    }

    /// Runs tasks until one finds a word or the allowance is spent.
    fn run_here(&mut self, tasks: Vec<Task>, allowance: Cost) -> Result<()> {
        let mut outcomes = Vec::new();
        let mut spent = Cost::ZERO;
        for task in tasks {
            outcomes.push(Outcome(task.run()?));
            spent += task.cost();
            if spent >= allowance || outcomes.last().is_some_and(Self::is_urgent) {
                break;
            }
        }
        self.fold(outcomes)
    }

    /// `None` if the job is over.
    fn next_round(&mut self, workers: usize) -> Result<Option<Round>> {
        while !self.is_over() {
            if self.activity.is_none() {
                self.current = self.weakest().unwrap_or(0);
            }
            match self.next(workers)? {
                Next::Run(round) => return Ok(Some(round)),
                Next::AskAgain => {}
                Next::Stop => break,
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
        let patience = self.cost_so_far() + UNIT_COST * 2.0;
        while let Some(round) = self.next_round(workers)? {
            if round.cost >= INLINE_COST || self.cost_so_far() > patience {
                return Ok(round.tasks.into_iter().map(Unit).collect());
            }
            self.run_here(round.tasks, Cost::INFINITE)?;
        }
        Ok(Vec::new())
    }

    fn run(Unit(task): &Unit) -> Result<Outcome> {
        task.run().map(Outcome)
    }

    fn is_urgent(Outcome(finding): &Outcome) -> bool {
        match finding {
            Finding::Search(searched) => searched.lightest.is_some(),
            Finding::Pass { word, .. } => word.is_some(),
            Finding::Weights(_) => false,
        }
    }

    fn fold(&mut self, outcomes: Vec<Outcome>) -> Result<()> {
        let before = self.upper();
        let enough = self.wanted().enough;
        for Outcome(finding) in outcomes {
            let part = &mut self.parts[self.current];
            let word = match (finding, &mut self.activity) {
                (Finding::Search(searched), _) => {
                    part.searching += searched.cost;
                    searched.lightest
                }
                (Finding::Pass { word, place: (task, slice) }, Some(Activity::Stage(stage))) => {
                    let is_complete = word.as_ref().is_none_or(|word| weight(word) > enough);
                    if is_complete && stage.cursor.pass_over(task, slice) {
                        part.proving += stage.passes[task].1.estimate() / slice.count as f64;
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
        let is_codeword = match self.whole.constacyclic() {
            Some(code) => code.contains(&self.word),
            None => self.whole.k() == 0 || forms(&self.whole)?[0].0.contains(&self.word),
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
            spent: self.cost_so_far().as_seconds(),
            left: Some(self.cost_left().as_seconds()).filter(|left| left.is_finite()),
            patterns: self.patterns,
        })
    }
}
