//! Merges affine classes into true ones.
//!
//! Signatures split the classes into small open sets, and pairs are compared within those only.
//! The two alternate with rising effort until no pair is open.

use super::listing::{Class, classes};
use super::open_set::OpenSet;
use crate::code::Code;
use crate::equivalence::{Decision, Effort, attempt, deep_signature, quick_signature};
use crate::error::Result;
use crate::family::{CosetMultiset, Family};
use crate::job::Job;
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;

/// A unit of comparisons stops after this many that decide nothing, or this many in all.
const MAX_FAILURES: usize = 2;
const MAX_COMPARISONS: usize = 200;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
enum Phase {
    Invariants,
    Signatures(Effort),
    Pairs(Effort),
}

/// Proved bounds on the number of true classes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Tally {
    /// There are at least this many.
    pub lower: usize,
    /// There are at most this many: the number listed.
    pub upper: usize,
    /// The number of pairs of listed classes that may yet be equivalent.
    pub undecided: f64,
}

/// The job that finds the true classes.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Merger {
    family: Family,
    /// A class that was merged into another has size 0.
    classes: Vec<Class>,
    open: Vec<OpenSet>,
    phase: Phase,
}

/// Signatures of some classes, or comparisons within one open set.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Unit {
    family: Family,
    phase: Phase,
    set: usize,
    open: OpenSet,
    zeros: Vec<CosetMultiset>,
}

/// What a [`Unit`] found.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Outcome {
    /// Classes with their signatures; one with none is equivalent to no other.
    Signatures(Vec<(usize, Option<u64>)>),
    /// A set's index, what is left of it, and the pairs (kept, dropped) that were merged.
    Pairs(usize, OpenSet, Vec<(usize, usize)>),
}

impl Merger {
    /// Lists the affine classes with these dimensions.
    ///
    /// # Errors
    /// If they are past the limit.
    pub fn new(family: &Family, dimensions: RangeInclusive<usize>) -> Result<Self> {
        let classes = classes(family, dimensions)?;
        let all = OpenSet { members: (0..classes.len()).collect(), ..OpenSet::default() };
        let open = all.split_by(&|member| Some(classes[member].k as u64));
        Ok(Self { family: family.clone(), classes, open, phase: Phase::Invariants })
    }

    /// The family.
    pub fn family(&self) -> &Family {
        &self.family
    }

    /// The classes as merged so far.
    pub fn classes(&self) -> Vec<Class> {
        self.classes.iter().filter(|class| class.size > 0).cloned().collect()
    }

    /// Runs to the end on this thread.
    ///
    /// # Errors
    /// Only on an internal fault.
    pub fn true_classes(mut self) -> Result<Vec<Class>> {
        self.run_while(|_| true)?;
        Ok(self.classes())
    }
}

fn compare_within(set: usize, before: &OpenSet, codes: &[Code], effort: Effort) -> Result<Outcome> {
    let (mut open, mut merged) = (before.clone(), Vec::new());
    let (mut failures, mut comparisons) = (0, 0);
    'members: for (j, &later) in before.members.iter().enumerate() {
        for (i, &earlier) in before.members[..j].iter().enumerate() {
            if open.members.binary_search(&earlier).is_err() || open.is_distinct(earlier, later) {
                continue;
            }
            if failures >= MAX_FAILURES || comparisons >= MAX_COMPARISONS {
                break 'members;
            }
            comparisons += 1;
            match attempt(&codes[i], &codes[j], effort)? {
                Decision::Open(_) => failures += 1,
                Decision::Inequivalent(..) => _ = open.distinct.insert((earlier, later)),
                Decision::Equivalent(..) => {
                    open.merge(earlier, later);
                    merged.push((earlier, later));
                    break;
                }
            }
        }
    }
    Ok(Outcome::Pairs(set, open, merged))
}

impl Job for Merger {
    type Unit = Unit;
    type Outcome = Outcome;
    type Report = Tally;

    fn plan(&mut self, _workers: usize) -> Result<Vec<Unit>> {
        let unit = |set: usize, open: OpenSet| {
            let zeros = open.members.iter().map(|&member| self.classes[member].zeros.clone()).collect();
            Unit { family: self.family.clone(), phase: self.phase, set, open, zeros }
        };
        let chunk = match self.phase {
            Phase::Pairs(_) => {
                return Ok(self
                    .open
                    .iter()
                    .cloned()
                    .enumerate()
                    .map(|(set, open)| unit(set, open))
                    .collect());
            }
            Phase::Invariants => 256,
            Phase::Signatures(Effort(level)) => 64 >> (2 * level).min(6),
        };
        let members: Vec<usize> = self.open.iter().flat_map(|open| open.members.iter().copied()).collect();
        Ok(members
            .chunks(chunk)
            .map(|members| unit(0, OpenSet { members: members.to_vec(), ..OpenSet::default() }))
            .collect())
    }

    fn run(unit: &Unit) -> Result<Outcome> {
        let codes: Vec<Code> =
            unit.zeros.iter().map(|zeros| Code::from_zeros(&unit.family, zeros.clone())).collect();
        let signature = |code: &Code| match unit.phase {
            Phase::Signatures(effort) => deep_signature(code, effort).map(Some),
            _ => quick_signature(code),
        };
        match unit.phase {
            Phase::Pairs(effort) => compare_within(unit.set, &unit.open, &codes, effort),
            _ => unit
                .open
                .members
                .iter()
                .zip(&codes)
                .map(|(&member, code)| Ok((member, signature(code)?)))
                .collect::<Result<_>>()
                .map(Outcome::Signatures),
        }
    }

    fn fold(&mut self, outcomes: Vec<Outcome>) -> Result<()> {
        let mut signatures = vec![None; self.classes.len()];
        for outcome in outcomes {
            match outcome {
                Outcome::Signatures(found) => {
                    found.into_iter().for_each(|(member, signature)| signatures[member] = Some(signature))
                }
                Outcome::Pairs(set, open, merged) => {
                    self.open[set] = open;
                    for (kept, dropped) in merged {
                        self.classes[kept].size += std::mem::take(&mut self.classes[dropped].size);
                    }
                }
            }
        }
        let split = |open: &OpenSet| {
            if open.members.iter().all(|&member| signatures[member].is_some()) {
                open.split_by(&|member| signatures[member].flatten())
            } else {
                vec![open.clone()]
            }
        };
        self.open = self.open.iter().flat_map(split).flat_map(|open| open.split_where_proved()).collect();
        self.phase = match self.phase {
            Phase::Invariants => Phase::Signatures(Effort(0)),
            Phase::Signatures(effort) => Phase::Pairs(effort),
            Phase::Pairs(Effort(level)) => Phase::Signatures(Effort(level + 1)),
        };
        Ok(())
    }

    fn report(&self) -> Result<Tally> {
        let upper = self.classes.iter().filter(|class| class.size > 0).count();
        let doubtful: usize = self.open.iter().map(|open| open.members.len() - open.least_classes()).sum();
        Ok(Tally {
            lower: upper - doubtful,
            upper,
            undecided: self.open.iter().map(OpenSet::open_pairs).sum::<u64>() as f64,
        })
    }
}
