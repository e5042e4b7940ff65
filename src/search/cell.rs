//! The search for the best code of one length and dimension.
//!
//! A cell advances by steps, and each step depends on the cell and the settings alone. A sweep
//! can therefore be stopped, saved, sharded and resumed without changing its result.

use super::bounds::UpperBounds;
use super::settings::{Property, Settings};
use crate::algebra::{Field, Polynomial};
use crate::code::{Code, Properties};
use crate::cost::Cost;
use crate::distance::{Distance, Options, Weights};
use crate::error::{Result, error};
use crate::family::{CosetMultiset, Family};
use crate::job::Job;
use crate::partition::{Branch, members};
use crate::sorting::sort_by_number;
use serde::{Deserialize, Serialize};

/// Classes are screened in batches, with a glance at each, and the most promising is proved first.
const BATCH: usize = 256;
const GLANCE: Cost = Cost::microseconds(40.0);
/// The cost of listing a batch, and of making a code and its job.
const BATCH_COST: Cost = Cost::microseconds(100.0);
const CODE_COST: Cost = Cost::microseconds(20.0);
/// A step ends once it has taken this long.
const STEP_TIME: Cost = Cost::milliseconds(50.0);
/// The most undecided rivals of the best code that are listed.
const MAX_RIVALS: usize = 8;

/// A code with a proved interval for its distance.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Found {
    /// The shift constant.
    pub a: u8,
    /// The generator.
    pub g: Vec<u8>,
    /// No non-zero codeword is lighter.
    pub lower: usize,
    /// The weight of `word`.
    pub upper: usize,
    /// A codeword.
    pub word: Vec<u8>,
    /// The argument for the lower bound.
    pub reason: String,
    /// The code's properties.
    pub properties: Properties,
}

/// The state of the search at one (n, k). Saved searches store it as it is.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Cell {
    /// The length.
    pub n: usize,
    /// The dimension.
    pub k: usize,
    /// Whether the search here is over.
    pub done: bool,
    /// The number of steps taken.
    pub steps: usize,
    /// The number of classes looked at.
    pub classes: usize,
    /// The code with the highest lower bound.
    pub best: Option<Found>,
    /// Codes that ran out of time and may yet beat it, the most hopeful first.
    pub rivals: Vec<Found>,
    /// The number of codes of which the time limit left open whether they have two weights.
    pub unsettled: usize,
    /// The number of shift constants whose classes are all listed, and the place among the next's.
    constant: usize,
    place: Option<Branch>,
    /// Screened codes that are still to prove, as (upper bound, a, g), the most promising last.
    queue: Vec<(usize, u8, Vec<u8>)>,
}

impl Cell {
    /// The search before its first step, for 1 ≤ k < n.
    pub fn new(n: usize, k: usize) -> Self {
        Self {
            n,
            k,
            done: false,
            steps: 0,
            classes: 0,
            best: None,
            rivals: Vec::new(),
            unsettled: 0,
            constant: 0,
            place: None,
            queue: Vec::new(),
        }
    }

    /// The distance that a code must reach to be of interest.
    fn target(&self, settings: &Settings) -> usize {
        settings.target.max(self.best.as_ref().map_or(0, |best| best.lower + 1))
    }

    /// Works for a short while, or for one hard code's time limit.
    ///
    /// # Errors
    /// If a saved cell does not fit the field or the settings.
    pub fn step(&mut self, field: &'static Field, settings: &Settings) -> Result<()> {
        if !(1..crate::family::check_length(self.n)?).contains(&self.k) {
            return Err(error!(Invalid, "there is no proper [{}, {}] code", self.n, self.k));
        }
        let (constants, ceiling) =
            (settings.constants(field, self.n), UpperBounds::new(field.q(), self.n, self.k).least());
        let mut spent = Cost::ZERO;
        self.steps += 1;
        while !self.done && spent < STEP_TIME {
            let target = self.target(settings);
            self.queue.retain(|screened| screened.0 >= target && target <= ceiling);
            match (self.queue.pop(), constants.get(self.constant)) {
                (Some((_, a, g)), _) => {
                    spent += self.prove(
                        &Code::from_generator(&Family::new(field, self.n, a)?, Polynomial::new(field, g))?,
                        settings,
                    )?
                }
                (None, Some(&a)) if target <= ceiling => {
                    spent += self.screen(&Family::new(field, self.n, a)?, settings)?
                }
                _ => (self.done, self.place) = (true, None),
            }
        }
        Ok(())
    }

    /// A member of a class that has the properties asked for.
    fn qualifying(
        &mut self,
        family: &Family,
        zeros: CosetMultiset,
        settings: &Settings,
    ) -> Result<Option<Code>> {
        let admitted = |zeros: &CosetMultiset| settings.admits(Properties::of(family, zeros));
        let member = if settings.depends_on_member() && !admitted(&zeros) {
            members(family, &zeros).find(admitted)
        } else {
            Some(zeros)
        };
        let Some(code) = member.map(|zeros| Code::from_zeros(family, zeros)) else { return Ok(None) };
        if !settings.properties.contains(&Property::TwoWeight) {
            return Ok(Some(code));
        }
        let has_two = Weights::two_weights_within(&code, Cost::seconds(settings.seconds_per_code))?;
        self.unsettled += usize::from(has_two.is_none());
        Ok((has_two == Some(true)).then_some(code))
    }

    /// Fills the queue from the next batch of classes, and gives the time taken.
    fn screen(&mut self, family: &Family, settings: &Settings) -> Result<Cost> {
        // Without a code to beat, a glance drops nothing; so the first batches are small.
        let (classes, next) =
            Branch::walk_on(self.place.take(), family, self.k, (4 + 2 * self.classes).min(BATCH))?;
        self.constant += usize::from(next.is_none());
        self.place = next;
        self.classes += classes.len();
        let target = self.target(settings);
        let mut spent = BATCH_COST;
        for class in classes {
            spent += CODE_COST;
            let Some(code) = self.qualifying(family, class.zeros, settings)? else { continue };
            if crate::algebra::weight(code.g().coefficients()) >= target {
                let mut job = Distance::of_code(&code, Options { method: None, target })?;
                job.glance(GLANCE)?;
                spent += job.cost_so_far();
                self.queue.push((job.upper(), family.a(), code.g().coefficients().to_vec()));
            }
        }
        self.queue.reverse();
        sort_by_number(&mut self.queue, |screened| screened.0 as u64);
        Ok(spent)
    }

    /// Narrows one code's distance until it is dropped, proved or out of time; gives the time taken.
    fn prove(&mut self, code: &Code, settings: &Settings) -> Result<Cost> {
        let target = self.target(settings);
        let mut job = Distance::of_code(code, Options { method: None, target })?;
        job.run_within(Cost::seconds(settings.seconds_per_code))?;
        if job.upper() >= target {
            let bounds = job.report()?;
            let (a, g, properties) = (code.family().a(), code.g().coefficients().to_vec(), code.properties());
            let found = Found {
                a,
                g,
                lower: bounds.lower,
                upper: bounds.upper,
                word: bounds.word,
                reason: bounds.reason,
                properties,
            };
            let is_best = self.best.as_ref().is_none_or(|best| found.lower > best.lower);
            self.rivals.extend(if is_best { self.best.replace(found) } else { Some(found) });
            let target = self.target(settings);
            self.rivals.retain(|rival| rival.upper >= target);
            sort_by_number(&mut self.rivals, |rival| u64::MAX - rival.upper as u64);
            self.rivals.truncate(MAX_RIVALS);
        }
        Ok(job.cost_so_far() + CODE_COST)
    }
}
