//! One step at its best position, by branch and bound.
//!
//! The parent's light words bound the child's distance from above at every position at once. Only
//! a position whose bound beats the best child so far is computed, and the word found there goes
//! back to the parent, where it lowers the bounds of other positions.

use super::bounded::Bounded;
use super::operations::Step;
use crate::algebra::weight;
use crate::distance::Distance;
use crate::error::{Result, error};
use crate::job::Job;
use crate::linear::LinearCode;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct BestPosition {
    parent: Bounded,
    step: Step,
    untried: Vec<usize>,
    best: Option<Bounded>,
    trial: Bounded,
    pub distance: Distance,
}

/// The positions at which a step gives the usual dimension: k − 1 for shortening, else k.
fn positions(parent: &Bounded, step: Step) -> Vec<usize> {
    let matrix = parent.code.matrix();
    let n = parent.n();
    match step {
        Step::Extend => vec![n],
        Step::Shorten if matrix.height() == 1 => Vec::new(),
        Step::Shorten => (0..n).filter(|&j| matrix.rows().any(|row| row[j] != 0)).collect(),
        Step::Puncture => {
            let reduced = matrix.into_owned().reduced();
            let unit_words: Vec<&[u8]> = reduced.rows().filter(|row| weight(row) == 1).collect();
            (0..n).filter(|&j| unit_words.iter().all(|word| word[j] == 0)).collect()
        }
    }
}

/// Takes out the position with the highest bound, and of those with the fewest words at the bound.
fn most_promising(parent: &Bounded, step: Step, untried: &mut Vec<usize>) -> Option<(usize, usize)> {
    let weights: Vec<usize> = parent.pool.iter().map(|word| weight(word)).collect();
    let score = |position: usize| {
        let child_weight = |(word, &weight): (&serde_bytes::ByteBuf, &usize)| match step {
            Step::Extend => None,
            Step::Puncture => Some(weight - usize::from(word[position] != 0)),
            Step::Shorten => (word[position] == 0).then_some(weight),
        };
        let child_weights = || parent.pool.iter().zip(&weights).filter_map(child_weight);
        let bound = child_weights().min().unwrap_or(usize::MAX);
        (bound, std::cmp::Reverse(child_weights().filter(|&weight| weight == bound).count()))
    };
    let (score, index) =
        untried.iter().enumerate().map(|(index, &position)| (score(position), index)).max()?;
    Some((untried.remove(index), score.0))
}

fn child(parent: &Bounded, step: Step, position: usize) -> Bounded {
    let (lower, rule) = match step {
        Step::Extend => (parent.lower, "extending never lowers d"),
        Step::Puncture => (parent.lower.max(2) - 1, "puncturing lowers d by at most 1"),
        Step::Shorten => (parent.lower, "shortening never lowers d"),
    };
    let reason = format!(
        "{rule}, and the [{}, {}] code before it has d ≥ {}",
        parent.n(),
        parent.code.k(),
        parent.lower
    );
    let (count, floor) = parent.inherited;
    let is_inherited = position < count;
    let floor = floor.saturating_sub(usize::from(is_inherited && step == Step::Puncture));
    let code = LinearCode::of_basis(step.on_matrix(&parent.code.matrix(), position));
    let mut child = Bounded::new(code, lower, reason);
    child.inherited = (count - usize::from(is_inherited), floor);
    if floor > lower {
        child.lower = floor;
        child.reason =
            format!("the coordinates left of the original code alone hold {floor} or more non-zero symbols");
    }
    child.positions = [&parent.positions[..], &[position]].concat();
    child.learn(
        parent.pool.iter().filter_map(|word| step.on_word(parent.code.field(), word, position)).collect(),
    );
    child
}

impl BestPosition {
    /// Starts on the most promising position.
    pub fn new(parent: Bounded, step: Step) -> Result<Self> {
        let mut untried = positions(&parent, step);
        let Some((position, _)) = most_promising(&parent, step, &mut untried) else {
            let why = if step == Step::Shorten {
                "shortening it leaves the zero code"
            } else {
                "it cannot be punctured and keep its dimension"
            };
            return Err(error!(
                Invalid,
                "the code has become [{}, {}], and {why}",
                parent.n(),
                parent.code.k()
            )
            .of("steps"));
        };
        let trial = child(&parent, step, position);
        Ok(Self { distance: trial.distance(0)?, parent, step, untried, best: None, trial })
    }

    /// The best child by what is proved so far.
    pub fn so_far(&self) -> Result<Bounded> {
        let mut trial = self.trial.clone();
        trial.take_bounds(self.distance.report()?);
        Ok(self.best.clone().filter(|best| best.lower >= trial.lower).unwrap_or(trial))
    }

    /// Moves on when the distance job is over. Gives the child once no position can beat it.
    pub fn advance(&mut self) -> Result<Option<Bounded>> {
        let best = self.so_far()?;
        if self.step != Step::Extend {
            self.parent.learn(self.lifted(self.distance.report()?.word).into_iter().collect());
        }
        match most_promising(&self.parent, self.step, &mut self.untried) {
            Some((position, bound)) if bound > best.lower => {
                self.trial = child(&self.parent, self.step, position);
                self.distance = self.trial.distance(best.lower + 1)?;
                self.best = Some(best);
                Ok(None)
            }
            _ => Ok(Some(best)),
        }
    }

    /// The parent's word that a word of the trial came from.
    fn lifted(&self, word: Vec<u8>) -> Option<Vec<u8>> {
        let position = *self.trial.positions.last()?;
        let form = self.parent.code.systematic();
        let with = |symbol: usize| [&word[..position], &[symbol as u8], &word[position..]].concat();
        (0..form.field().q()).map(with).find(|word| form.contains(word))
    }
}
