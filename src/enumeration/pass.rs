//! A *pass* is one level of an enumeration, and a *slice* is a part of a pass.

use super::shape::Shape;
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
    pub(super) per_leaf: f64,
    pub(super) per_candidate: f64,
    pub(super) setup: f64,
    pub(super) work: f64,
    pub(super) candidates: f64,
}

impl Pass {
    /// The estimated time, in nanoseconds of the cost model.
    pub fn cost(&self) -> f64 {
        self.setup + self.work
    }

    /// The part of the cost that slices share out; each worker pays the rest once.
    pub fn work(&self) -> f64 {
        self.work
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
