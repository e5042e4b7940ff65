//! An enumeration that, once complete, has met every word up to some weight.

use super::bounds::Method;
use super::information_sets::{self, forms};
use crate::cost::Cost;
use crate::enumeration::{Kernel, Kernels, Pass, Planner, Shape, Slice};
use crate::error::Result;
use crate::linear::LinearCode;
use serde::{Deserialize, Serialize};

/// The estimated time of a work unit: short enough to cancel at once, long beside a message.
pub(super) const UNIT_COST: Cost = Cost::milliseconds(15.0);
/// The units of a round, for each worker. Workers idle for half a unit at the end of a round.
const ROUND_UNITS: usize = 24;

/// A place in a list of tasks that are each cut into slices. It passes over slices in order only,
/// so none can be missed or counted twice.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Cursor {
    slices: Vec<u64>,
    task: usize,
    index: u64,
}

impl Cursor {
    pub fn new(slices: Vec<u64>) -> Self {
        Self { slices, task: 0, index: 0 }
    }

    pub fn is_done(&self) -> bool {
        self.task == self.slices.len()
    }

    /// The tasks and slices of the next round.
    pub fn upcoming(&self, workers: usize) -> impl Iterator<Item = (usize, Slice)> {
        let slices_of = move |task: usize| {
            let (first, count) = (if task == self.task { self.index } else { 0 }, self.slices[task]);
            (first..count).map(move |index| (task, Slice { index, count }))
        };
        (self.task..self.slices.len()).flat_map(slices_of).take(ROUND_UNITS * workers)
    }

    /// Moves on, if this is the next slice.
    pub fn pass_over(&mut self, task: usize, slice: Slice) -> bool {
        let is_next = (task, slice.index) == (self.task, self.index);
        if is_next {
            (self.task, self.index) =
                if slice.index + 1 == slice.count { (task + 1, 0) } else { (task, slice.index + 1) };
        }
        is_next
    }

    /// The share of a task that is still to do.
    fn share_left(&self, task: usize) -> f64 {
        match task.cmp(&self.task) {
            std::cmp::Ordering::Less => 0.0,
            std::cmp::Ordering::Equal => 1.0 - self.index as f64 / self.slices[task] as f64,
            std::cmp::Ordering::Greater => 1.0,
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Stage {
    pub weight: usize,
    /// Each pass with the index of its systematic form.
    pub passes: Vec<(usize, Pass)>,
    pub cursor: Cursor,
}

impl Stage {
    fn new(weight: usize, passes: Vec<(usize, Pass)>) -> Self {
        let slices = passes.iter().map(|(_, pass)| (pass.split.work / UNIT_COST).ceil().max(1.0) as u64).collect();
        Self { weight, passes, cursor: Cursor::new(slices) }
    }

    /// The cheapest stage for a weight, if any is affordable.
    pub fn cheapest(code: &LinearCode, weight: usize, method: Option<Method>) -> Result<Option<Self>> {
        let kernels = match method {
            Some(Method::Enumeration | Method::BrouwerZimmermann) => Kernels::Sliced,
            Some(Method::Collision) => Kernels::Collision,
            _ => Kernels::Either,
        };
        let shape = if code.constacyclic().is_some() { Shape::spaced } else { Shape::any }(code.n(), weight);
        let single = Planner::cover(code.field(), code.k(), shape, kernels);
        let single =
            single.map(|passes| Self::new(weight, passes.into_iter().map(|pass| (0, pass)).collect()));
        if code.constacyclic().is_some() || kernels == Kernels::Collision {
            return Ok(single);
        }
        let several = information_sets::cover(&forms(code)?, weight).map(|passes| Self::new(weight, passes));
        let forced = method == Some(Method::BrouwerZimmermann) && several.is_some();
        Ok(if forced {
            several
        } else {
            single.into_iter().chain(several).reduce(|a, b| if b.cost_left() < a.cost_left() { b } else { a })
        })
    }

    pub fn cost_left(&self) -> Cost {
        self.passes
            .iter()
            .enumerate()
            .map(|(task, (_, pass))| pass.estimate() * self.cursor.share_left(task))
            .sum()
    }

    /// What was run through, and by which method.
    pub fn argument(&self, code: &LinearCode) -> (Method, String) {
        let top = self.passes.iter().map(|(_, pass)| pass).max_by_key(|pass| pass.level());
        let (level, window) = top.map_or((0, code.k()), |pass| (pass.level(), pass.window()));
        let forms = self.passes.iter().map(|(form, _)| form + 1).max().unwrap_or(1);
        let (method, name) = match top.map(Pass::kernel) {
            Some(Kernel::Collision) => (Method::Collision, "syndrome collisions"),
            _ if code.constacyclic().is_some() => (Method::Enumeration, "enumeration"),
            _ => (Method::BrouwerZimmermann, "Brouwer–Zimmermann enumeration"),
        };
        let (word, place) = match (code.constacyclic(), forms) {
            (Some(_), _) => ("some shift of a word", format!("its first {window} positions")),
            (None, 1) if level > 0 => ("a word", format!("{window} chosen positions")),
            (None, _) => ("a word", "one of several information sets".to_owned()),
        };
        let weight = self.weight;
        let patterns = if code.constacyclic().is_some() {
            "spread out as the cycle lemma says; all such patterns"
        } else {
            "and all such patterns"
        };
        (
            method,
            format!(
                "{name}: {word} of weight ≤ {weight} has at most {level} non-zero symbols on {place}, {patterns} were tried"
            ),
        )
    }
}
