//! The work units of a distance computation.

use super::random;
use super::source::Source;
use super::stage::UNIT_COST;
use super::weights::{self, Weights};
use crate::enumeration::{Pass, Runner, Slice};
use crate::error::Result;
use crate::job::Job;
use crate::memo::Memo;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// A piece of a distance computation.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Unit(pub(super) Task);

#[derive(Clone, Debug, Serialize, Deserialize)]
/// Words above `heaviest` are of no use, and one of weight `enough` or less ends the task.
pub(super) enum Task {
    Search { source: Source, seed: u64, budget: f64, heaviest: usize, enough: usize },
    Pass { source: Source, form: usize, pass: Pass, place: (usize, Slice), heaviest: usize, enough: usize },
    Weights(weights::Unit),
}

/// What a [`Unit`] found.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Outcome(pub(super) Finding);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) enum Finding {
    Search {
        word: Option<Vec<u8>>,
        cost: f64,
    },
    /// The slice is complete unless the word ends the work on its part.
    Pass {
        word: Option<Vec<u8>>,
        place: (usize, Slice),
    },
    Weights(weights::Outcome),
}

impl Task {
    pub fn cost(&self) -> f64 {
        match self {
            Self::Search { budget, .. } => *budget,
            Self::Pass { pass, place, .. } => pass.cost() / place.1.count as f64,
            Self::Weights(_) => UNIT_COST,
        }
    }

    pub fn run(&self) -> Result<Finding> {
        thread_local!(static RECENT: Memo<(Source, usize, Pass), Rc<Runner>> = const { Memo::new(1) });
        Ok(match *self {
            Self::Search { ref source, seed, budget, heaviest, enough } => {
                let (word, cost) = random::search(&source.forms()?[0].0, seed, budget, heaviest, enough);
                Finding::Search { word, cost }
            }
            Self::Pass { ref source, form, ref pass, place, heaviest, enough } => {
                let (key, forms, mut word) = ((source.clone(), form, pass.clone()), source.forms()?, None);
                let form = &forms[form].0;
                let runner =
                    RECENT.with(|recent| recent.get(&key, || Ok(Rc::new(Runner::new(form, pass)))))?;
                runner.run(form, place.1, heaviest, &mut |found, weight| {
                    word = Some(found);
                    if weight <= enough { 0 } else { weight - 1 }
                });
                Finding::Pass { word, place }
            }
            Self::Weights(ref unit) => Finding::Weights(Weights::run(unit)?),
        })
    }
}
