//! A *pass* is one level of an enumeration, and a *slice* is a part of a pass.

use super::shape::Shape;
use crate::cost::Cost;
use serde::{Deserialize, Serialize};

/// How leaves are held against the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kernel {
    /// Count the mismatches on this many redundant columns, for 128 entries at once.
    Sliced {
        /// A multiple of 8.
        columns: usize,
    },
    /// Look up the entries whose syndrome on the window cancels the leaf's.
    Collision,
}

/// All words of a shape with exactly `level` non-zero symbols on the first `window` columns.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pass {
    pub(super) shape: Shape,
    pub(super) window: usize,
    pub(super) level: usize,
    pub(super) depth: usize,
    pub(super) pins_table: bool,
    pub(super) kernel: Kernel,
    pub(super) per_leaf: Cost,
    pub(super) per_candidate: Cost,
    pub(super) setup: Cost,
    pub(super) work: Cost,
    pub(super) candidates: f64,
}

impl Pass {
    /// The estimated cost.
    pub fn estimate(&self) -> Cost {
        self.setup + self.work
    }

    /// [`Self::estimate`] in nanoseconds.
    pub fn cost(&self) -> f64 {
        self.estimate().as_nanoseconds()
    }

    /// The nanoseconds of the cost that slices share out; each worker pays the rest once.
    pub fn work(&self) -> f64 {
        self.work.as_nanoseconds()
    }

    /// The slices to cut the pass into, if each should cost about this much.
    pub(crate) fn slices(&self, each: Cost) -> u64 {
        (self.work / each).ceil().max(1.0) as u64
    }

    /// The number of patterns, up to scalars.
    pub fn candidates(&self) -> f64 {
        self.candidates
    }

    /// The kernel.
    pub fn kernel(&self) -> Kernel {
        self.kernel
    }

    /// The number of columns that the patterns lie on.
    pub fn window(&self) -> usize {
        self.window
    }

    /// The number of symbols in a pattern.
    pub fn level(&self) -> usize {
        self.level
    }
}

/// One of `count` parts of a pass, of about equal cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Slice {
    /// From 0.
    pub index: u64,
    /// The number of parts.
    pub count: u64,
}

impl Slice {
    /// The pass in one piece.
    pub const WHOLE: Self = Self { index: 0, count: 1 };
}
