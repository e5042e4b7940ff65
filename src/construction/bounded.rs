//! A linear code with its bounds: a proved least weight, and a *pool* of light words.

use crate::algebra::weight;
use crate::cost::Cost;
use crate::distance::{Bounds, Distance, Options};
use crate::enumeration::{Kernels, Pass, Planner, Runner, Shape, Slice, cost_of};
use crate::error::{Result, error};
use crate::limits::MAX_MATRIX;
use crate::linear::LinearCode;
use crate::sorting::sort_by_number;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

/// The most bytes of light words that a code keeps, and the most time to look for more.
const POOL_BYTES: usize = 200_000;
const POOL_TIME: Cost = Cost::milliseconds(30.0);
/// The pool is the lightest of up to this many times as many words.
const POOL_SURPLUS: usize = 20;

/// A constructed code.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Built {
    /// The length.
    pub n: usize,
    /// The dimension.
    pub k: usize,
    /// No non-zero codeword is lighter.
    pub lower: usize,
    /// The weight of `word`.
    pub upper: usize,
    /// A generator matrix of k rows.
    pub matrix: Vec<Vec<u8>>,
    /// A codeword.
    pub word: Vec<u8>,
    /// The argument for the lower bound.
    pub reason: String,
    /// For a derived code: the coordinate, from 0, that each step added or removed.
    pub positions: Vec<usize>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Bounded {
    /// Never the zero code.
    pub code: LinearCode,
    pub lower: usize,
    pub reason: String,
    /// Non-zero codewords, lightest first; never empty. They give upper bounds only, so the list
    /// need not be complete.
    pub pool: Vec<ByteBuf>,
    pub positions: Vec<usize>,
    /// How many coordinates, at the front, come from the root; and the least weight on those.
    pub inherited: (usize, usize),
}

/// Refuses a code that cannot be built on.
pub(super) fn check_size(code: &LinearCode) -> Result<()> {
    match code.k() * code.n() {
        0 => Err(error!(Invalid, "the zero code has no words to build on").of("g")),
        1..=MAX_MATRIX => Ok(()),
        _ => Err(error!(Limit, "the generator matrix is past the limit of {MAX_MATRIX} entries").of("g")),
    }
}

impl Bounded {
    pub fn new(code: LinearCode, lower: usize, reason: String) -> Self {
        let rows = code.matrix().to_rows();
        let inherited = (code.n(), lower);
        let mut bounded = Self { code, lower, reason, pool: Vec::new(), positions: Vec::new(), inherited };
        bounded.learn(rows);
        bounded
    }

    /// A code with its bounds, and as many of its lightest words as are cheap to find.
    pub fn of_root(code: &LinearCode, bounds: Bounds) -> Self {
        let shifts = if code.constacyclic().is_some() { code.n() } else { 1 };
        let most = POOL_BYTES / code.n() / shifts;
        let shape = if shifts > 1 { Shape::spaced } else { Shape::any };
        let cover =
            |weight: usize| Planner::cover(code.field(), code.k(), shape(code.n(), weight), Kernels::Either);
        let is_cheap = |passes: &Vec<Pass>| cost_of(Some(passes)) <= POOL_TIME;
        let passes = (bounds.upper..bounds.upper + 2).rev().filter_map(cover).find(is_cheap);

        let form = code.systematic();
        let mut words = vec![bounds.word];
        for pass in passes.unwrap_or_default() {
            Runner::new(&form, &pass).run(&form, Slice::WHOLE, code.n(), &mut |word, _| {
                words.push(word);
                if words.len() > POOL_SURPLUS * most { 0 } else { code.n() }
            });
        }
        sort_by_number(&mut words, |word| weight(word) as u64);
        words.truncate(most + 1);

        let mut bounded = Self::new(code.clone(), bounds.lower, bounds.reason);
        bounded.learn(words);
        bounded
    }

    pub fn n(&self) -> usize {
        self.code.n()
    }

    pub fn upper(&self) -> usize {
        weight(&self.pool[0])
    }

    /// Adds codewords, and their shifts, to the pool.
    pub fn learn(&mut self, words: Vec<Vec<u8>>) {
        let most = (POOL_BYTES / self.n()).max(1);
        let f = self.code.field();
        let symmetry = self.code.symmetry();
        let shifts = if self.code.tail() == 0 { symmetry.longest().clamp(1, most) } else { 1 };
        for word in words.into_iter().filter(|word| weight(word) > 0) {
            for mut shifted in symmetry.shifts(f, &word).take(shifts) {
                f.normalise(&mut shifted);
                self.pool.push(shifted.into());
            }
        }
        self.pool.sort_unstable_by(|u, v| weight(u).cmp(&weight(v)).then_with(|| u.cmp(v)));
        self.pool.dedup();
        self.pool.truncate(most);
    }

    /// The job that closes the interval, starting from all that is known.
    pub fn distance(&self, target: usize) -> Result<Distance> {
        let mut job = Distance::new(&self.code, Options { method: None, target })?;
        job.assume(self.lower, self.reason.clone());
        job.offer(self.pool[0].to_vec());
        Ok(job)
    }

    pub fn take_bounds(&mut self, bounds: Bounds) {
        (self.lower, self.reason) = (bounds.lower, bounds.reason);
        self.learn(vec![bounds.word]);
    }

    /// The report, whose codeword is checked against the matrix.
    pub fn built(&self) -> Result<Built> {
        let Bounds { lower, upper, word, reason, .. } = crate::Job::report(&self.distance(0)?)?;
        Ok(Built {
            n: self.n(),
            k: self.code.k(),
            lower,
            upper,
            matrix: self.code.matrix().to_rows(),
            word,
            reason,
            positions: self.positions.clone(),
        })
    }
}

/// Implements [`crate::Job`] for a construction that runs one [`Distance`] after another. It needs
/// `current`, the one to run if any; `advance`, called when that is over; and `so_far`, the report.
macro_rules! job_of_distances {
    ($construction:ty, $report:ty) => {
        impl $crate::Job for $construction {
            type Unit = <Distance as $crate::Job>::Unit;
            type Outcome = <Distance as $crate::Job>::Outcome;
            type Report = $report;

            fn plan(&mut self, workers: usize) -> Result<Vec<Self::Unit>> {
                while let Some(distance) = self.current() {
                    let units = distance.plan(workers)?;
                    if !units.is_empty() {
                        return Ok(units);
                    }
                    self.advance()?;
                }
                Ok(Vec::new())
            }

            fn run(unit: &Self::Unit) -> Result<Self::Outcome> {
                Distance::run(unit)
            }

            fn is_urgent(outcome: &Self::Outcome) -> bool {
                Distance::is_urgent(outcome)
            }

            fn fold(&mut self, outcomes: Vec<Self::Outcome>) -> Result<()> {
                self.current().map_or(Ok(()), |distance| distance.fold(outcomes))
            }

            fn report(&self) -> Result<$report> {
                self.so_far()
            }
        }
    };
}
pub(super) use job_of_distances;
