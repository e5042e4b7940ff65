//! The sizes of a pass and its cost, fitted to the shipped wasm. `npm run bench -- stabilisers` shows the fit.

use super::pass::{Pass, count_supports};
use crate::algebra::{Field, Matrix};
use crate::job::Cost;

/// A larger table gains little, since it lies beyond every cache.
pub(super) const MAX_ENTRIES: f64 = (1 << 21) as f64;
/// The number of a leaf is exact as a float.
pub(super) const MAX_LEAVES: f64 = (1_u64 << 52) as f64;
/// The bytes of an entry, with its share of the buckets at most.
pub(super) const ENTRY_BYTES: f64 = 32.0;

/// An elimination: for each pair of checks, and for each of their entries.
const ROW_OPERATION: Cost = Cost::nanoseconds(8.0);
const ENTRY_OPERATION: Cost = Cost::nanoseconds(1.0 / 30.0);
/// Packing an entry of the checks, for each of its multiples.
const PACKING: Cost = Cost::nanoseconds(2.0);
/// The syndrome of one value of a qudit.
const SYMBOL: Cost = Cost::nanoseconds(15.0);

const PASS_SETUP: Cost = Cost::microseconds(3.0);
const ENTRY: Cost = Cost::nanoseconds(5.0);
const LEAF: Cost = Cost::nanoseconds(4.0);
/// Holding a leaf against an entry of its bucket.
pub(super) const MATCH: Cost = Cost::nanoseconds(3.0);
/// Cache misses add to those three: their own time for each so many entries of the table, and at most this factor.
const CACHED_ENTRIES: f64 = 6e5;
const MAX_SLOWING: f64 = 3.0;
/// A second look at a pair that has passed the filter; writing it out; and what a light word adds, for each entry.
pub(super) const COMPARISON: Cost = Cost::nanoseconds(4.0);
pub(super) const WEIGHING: Cost = Cost::nanoseconds(600.0);
pub(super) const LIGHT_ENTRY: Cost = Cost::nanoseconds(20.0);

/// A power that is the same on every platform, as plans must be.
pub(super) fn power(base: usize, exponent: usize) -> f64 {
    (0..exponent).fold(1.0, |power, _| power * base as f64)
}

/// The number of buckets of a table.
pub(super) fn buckets_for(entries: usize) -> usize {
    (2 * entries).next_power_of_two()
}

/// The cost of reducing so many checks on n qudits for a window, and of packing them.
pub(super) fn elimination_cost(q: usize, n: usize, checks: usize) -> Cost {
    let (height, width) = (checks as f64, 2.0 * n as f64);
    let packing = PACKING * (q - 1) as f64 * width;
    ((ROW_OPERATION + ENTRY_OPERATION * width) * height + packing) * height
        + SYMBOL * (n * (q * q - 1)) as f64
}

/// [`elimination_cost`], for these checks.
pub(super) fn window_cost(checks: &Matrix) -> Cost {
    elimination_cost(checks.field().q(), checks.width() / 2, checks.height())
}

/// The number of free columns of a window, and of the checks within it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ranks {
    pub free: usize,
    pub checks: usize,
}

impl Ranks {
    /// Those of a window, if the checks are independent and any of their columns as far from dependent as can be.
    pub fn generic(checks: &Matrix, window: usize) -> Self {
        let (outside, rank) = (checks.width() - 2 * window, checks.height());
        Self { free: outside.saturating_sub(rank), checks: rank.saturating_sub(outside) }
    }
}

/// What each choice of positions stands for, on a window.
#[derive(Clone, Copy)]
pub(super) struct Factors {
    q: usize,
    /// The choices on the free columns.
    free: f64,
    /// The chance that a pattern keeps to the checks within the window, if the code is a random one.
    chance: f64,
}

impl Factors {
    pub fn new(field: &Field, ranks: Ranks) -> Self {
        let q = field.q();
        Self { q, free: power(q, ranks.free), chance: 1.0 / power(q, ranks.checks) }
    }

    /// The sizes of a pass that has one choice of positions.
    pub fn of_support(self, level: usize, depth: usize) -> Sizes {
        let values = self.q * self.q - 1;
        let scalars = if depth == 0 { 1 } else { self.q - 1 };
        let leaves = self.free * (power(values, depth) / scalars as f64);
        let entries = power(values, level - depth);
        Sizes { leaves, entries, patterns: leaves * entries, chance: self.chance }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Sizes {
    pub leaves: f64,
    pub entries: f64,
    pub patterns: f64,
    chance: f64,
}

impl Sizes {
    pub fn of(field: &Field, ranks: Ranks, pass: &Pass) -> Self {
        let supports = [pass.leaf_ranges(), pass.entry_ranges(), &pass.ranges].map(count_supports);
        Factors::new(field, ranks).of_support(pass.level(), pass.depth).times(supports)
    }

    /// The sizes with so many choices of positions for a leaf, for an entry, and for both.
    #[inline(always)]
    pub fn times(self, [leaves, entries, patterns]: [f64; 3]) -> Self {
        Self {
            leaves: self.leaves * leaves,
            entries: self.entries * entries,
            patterns: self.patterns * patterns,
            ..self
        }
    }

    #[inline(always)]
    fn slowing(&self) -> f64 {
        (1.0 + self.entries / CACHED_ENTRIES).min(MAX_SLOWING)
    }

    /// The cost of the table.
    #[inline(always)]
    pub fn setup(&self) -> Cost {
        PASS_SETUP + ENTRY * (self.entries * self.slowing())
    }

    /// The cost of the leaves.
    #[inline(always)]
    pub fn work(&self) -> Cost {
        (LEAF * self.leaves + MATCH * (self.patterns * self.chance)) * self.slowing()
    }

    /// The whole cost; infinite if the table has more entries than given, or the kernel cannot count the leaves.
    #[inline(always)]
    pub fn cost_within(&self, most_entries: f64) -> Cost {
        let fits = self.entries <= most_entries && self.leaves <= MAX_LEAVES;
        if fits { self.setup() + self.work() } else { Cost::INFINITE }
    }
}
