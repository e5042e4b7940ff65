//! The work units of a distance computation.

use super::information_sets::forms;
use super::random::{self, Searched};
use super::stage::UNIT_COST;
use super::wanted::Wanted;
use super::weights::{self, Weights};
use crate::cost::Cost;
use crate::enumeration::{Pass, Runner, Slice};
use crate::error::Result;
use crate::job::Job;
use crate::linear::LinearCode;
use crate::memo::Memo;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// A piece of a distance computation.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Unit(pub(super) Task);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) enum Task {
    Search { code: LinearCode, seed: u64, budget: Cost, wanted: Wanted },
    Pass { code: LinearCode, form: usize, pass: Pass, place: (usize, Slice), wanted: Wanted },
    Weights(weights::Unit),
}

/// What a [`Unit`] found.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Outcome(pub(super) Finding);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) enum Finding {
    Search(Searched),
    /// The slice is complete unless the word ends the work on its part.
    Pass {
        word: Option<Vec<u8>>,
        place: (usize, Slice),
    },
    Weights(weights::Outcome),
}

impl Task {
    pub fn cost(&self) -> Cost {
        match self {
            Self::Search { budget, .. } => *budget,
            Self::Pass { pass, place, .. } => pass.estimate() / place.1.count as f64,
            Self::Weights(_) => UNIT_COST,
        }
    }

    pub fn run(&self) -> Result<Finding> {
        thread_local!(static RECENT: Memo<(LinearCode, usize, Pass), Rc<Runner>> = const { Memo::new(1) });
        Ok(match *self {
            Self::Search { ref code, seed, budget, wanted } => {
                Finding::Search(random::search(&forms(code)?[0].0, seed, budget, wanted))
            }
            Self::Pass { ref code, form, ref pass, place, wanted } => {
                let (key, forms, mut word) = ((code.clone(), form, pass.clone()), forms(code)?, None);
                let form = &forms[form].0;
                let runner =
                    RECENT.with(|recent| recent.get(&key, || Ok(Rc::new(Runner::new(form, pass)))))?;
                runner.run(form, place.1, wanted.heaviest, &mut |found, weight| {
                    word = Some(found);
                    wanted.after(weight)
                });
                Finding::Pass { word, place }
            }
            Self::Weights(ref unit) => Finding::Weights(Weights::run(unit)?),
        })
    }
}
