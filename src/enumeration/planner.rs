//! The cost model, and the cheapest passes that cover a shape.
//!
//! Costs are nanoseconds of the shipped wasm on the machine of docs/performance.md. Only their
//! ratios steer choices; `npm run bench -- distance` shows how well they fit.

use super::collision::Packing;
use super::pass::{Kernel, Pass};
use super::shape::Shape;
use super::sliced::{GROUP, LANES, MAX_COLUMNS};
use crate::algebra::Field;

/// No pass this dear is run (about two weeks); it keeps the totals of a walk exact in an `f64`.
pub const UNAFFORDABLE: f64 = (1_u64 << 50) as f64;

/// More symbols in a pattern than this are never affordable.
const MAX_LEVEL: usize = 64;
const MAX_DEPTH: usize = 14;
/// A sliced table should stay in the second-level cache.
const SLICED_BYTES: f64 = 700e3;
/// Even the least sliced table, of one entry for each row, must fit in this.
const LEAST_SLICED_BYTES: usize = 32 << 20;
/// With its buckets a collision table then takes under 120 MB while it is built.
const COLLISION_ENTRIES: f64 = 4e6;
/// A plan this cheap is not worth improving.
const NEGLIGIBLE: f64 = 1e5;

const PASS_SETUP: f64 = 2000.0;
const SLICED_COLUMN: f64 = 0.75;
const SLICED_BLOCK: f64 = 2.5;
const SLICED_LEAF: f64 = 35.0;
const COLLISION_MATCH: f64 = 2.2;

/// Which kernels a plan may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kernels {
    /// The cheaper.
    Either,
    /// The bit-sliced kernel on an information set.
    Sliced,
    /// Syndrome collisions, unless the code has no redundancy.
    Collision,
}

/// The estimated time of some passes; infinite for none found.
pub fn total_cost(passes: Option<&[Pass]>) -> f64 {
    passes.map_or(f64::INFINITY, |passes| passes.iter().map(Pass::cost).sum())
}

/// About how often a random word has at most `allowed` non-zero symbols among `length`.
fn chance_light(q: f64, length: usize, allowed: usize) -> f64 {
    let (x, t, mean) = (length as f64, allowed as f64, 1.0 - 1.0 / q);
    if t >= x * mean {
        return 1.0;
    }
    if allowed == 0 {
        return q.powf(-x);
    }
    // Stirling's formula for the last term, and a geometric series for those before it.
    let share = t / x;
    let divergence = share * (share / mean).ln() + (1.0 - share) * ((1.0 - share) * q).ln();
    let ratio = t / ((x - t + 1.0) * (q - 1.0));
    ((-x * divergence).exp() / (std::f64::consts::TAU * t * (1.0 - share)).sqrt() / (1.0 - ratio)).min(1.0)
}

/// Plans the enumeration of one shape for codes of one size.
pub struct Planner {
    field: &'static Field,
    k: usize,
    shape: Shape,
    longest: usize,
    levels: usize,
    shortest: usize,
    /// `placements[s][m][t − shortest]`: the ways to place symbols s + 1 to s + m before position t.
    placements: Vec<Vec<Vec<f64>>>,
}

impl Planner {
    /// A planner for dimension k, for patterns of at most `levels` symbols.
    pub fn new(field: &'static Field, k: usize, shape: Shape, levels: usize) -> Self {
        let longest = shape.n.min(k + Packing::new(field).capacity());
        let levels = levels.min(shape.most_within(longest)).min(MAX_LEVEL);
        let shortest = k.saturating_sub(levels);
        let after = |skipped: usize| {
            let mut row = vec![1.0; longest + 1];
            let mut rows = vec![row[shortest..].to_vec()];
            for i in skipped + 1..=levels {
                let (earliest, mut sum) = (shape.earliest(i), 0.0);
                for (t, cell) in row.iter_mut().enumerate() {
                    (*cell, sum) = (sum, if t >= earliest { sum + *cell } else { 0.0 });
                }
                rows.push(row[shortest..].to_vec());
            }
            rows
        };
        Self {
            field,
            k,
            shape,
            longest,
            levels,
            shortest,
            placements: (0..=levels.min(MAX_DEPTH)).map(after).collect(),
        }
    }

    /// The cheapest passes that find every codeword of the shape, if any are affordable.
    pub fn cover(field: &'static Field, k: usize, shape: Shape, kernels: Kernels) -> Option<Vec<Pass>> {
        let planner = Self::new(field, k, shape, MAX_LEVEL);
        let on = |window: usize| planner.passes(window, shape.most_within(window));
        let mut best = on(k).filter(|_| kernels != Kernels::Collision || k == shape.n);
        if kernels != Kernels::Sliced && total_cost(best.as_deref()) > NEGLIGIBLE {
            // One more column at the same level divides the matches by q, so only the longest
            // window of each level is tried, and every window once the level has stopped rising.
            let is_worth_trying = |&window: &usize| {
                let level = shape.most_within(window);
                window == planner.longest || level == shape.weight || shape.most_within(window + 1) > level
            };
            for passes in (k + 1..=planner.longest).filter(is_worth_trying).filter_map(on) {
                if total_cost(Some(&passes)) < total_cost(best.as_deref()) {
                    best = Some(passes);
                }
            }
        }
        best
    }

    /// The longest window that a pass can use.
    pub fn longest_window(&self) -> usize {
        self.longest
    }

    /// The passes for up to `levels` symbols on a window, if they are affordable.
    pub fn passes(&self, window: usize, levels: usize) -> Option<Vec<Pass>> {
        (levels <= self.levels).then(|| (1..=levels).map(|level| self.pass(window, level)).collect())?
    }

    fn placements(&self, skipped: usize, count: usize, end: usize) -> f64 {
        self.placements[skipped][count][end - self.shortest]
    }

    /// The cost of rebuilding and weighing a pattern that passed the filter.
    fn check_cost(&self, level: usize) -> f64 {
        80.0 + self.shape.n as f64 / 8.0 + level as f64 * (45.0 + (self.shape.n - self.k) as f64 / 12.0)
    }

    /// The kernel for a level, and its cost for each candidate.
    fn kernel(&self, window: usize, level: usize) -> (Kernel, f64) {
        let (q, n, k) = (self.field.q() as f64, self.shape.n, self.k);
        let checks = |length: usize| {
            chance_light(q, length - window, self.shape.most_within(length) - level) * self.check_cost(level)
        };
        if window > k {
            return (
                Kernel::Collision,
                (COLLISION_MATCH + checks(self.longest)) / q.powi((window - k) as i32),
            );
        }
        let bytes_per_column = self.field.q() * k.div_ceil(LANES).max(1) * (LANES / 8);
        let most_columns = MAX_COLUMNS.min(LEAST_SLICED_BYTES / bytes_per_column);
        let mut columns = GROUP;
        let mut best = (Kernel::Sliced { columns }, f64::INFINITY);
        loop {
            let filter = (SLICED_BLOCK + SLICED_COLUMN * columns as f64) / LANES as f64;
            let cost = filter + checks(n.min(k + columns));
            if cost < best.1 {
                best = (Kernel::Sliced { columns }, cost);
            }
            let wider = (columns + columns / 8 + 1).next_multiple_of(GROUP);
            if filter > best.1 || k + columns >= n || wider > most_columns {
                return best;
            }
            columns = wider;
        }
    }

    /// The cost of building a table and of each leaf, or `None` if the table is too large.
    fn table_costs(&self, kernel: Kernel, entries: f64, is_least: bool) -> Option<(f64, f64)> {
        let (q, k) = (self.field.q() as f64, self.k as f64);
        match kernel {
            Kernel::Sliced { columns } => {
                let (x, registers) = (columns as f64, (entries / LANES as f64).ceil());
                let setup = k * 10.0 + entries * (14.0 + 1.4 * x) + registers * x * q * 1.5;
                (is_least || registers * x * q * 16.0 <= SLICED_BYTES)
                    .then_some((setup, SLICED_LEAF + 0.7 * x))
            }
            Kernel::Collision => {
                let misses = (entries / 1e6).min(2.0) + (entries / 5e4).min(1.0);
                let setup = (self.longest * (self.longest - self.k)) as f64 * q * 2.0
                    + entries * (12.0 + 14.0 * misses);
                (entries <= COLLISION_ENTRIES).then_some((setup, 14.0 + 12.0 * misses))
            }
        }
    }

    fn pass(&self, window: usize, level: usize) -> Option<Pass> {
        let scalars = |count: usize| (self.field.q() as f64 - 1.0).powi(count as i32);
        let (kernel, per_candidate) = self.kernel(window, level);
        let candidates = self.placements(0, level, window) * scalars(level - 1);
        let mut best: Option<Pass> = None;
        for depth in 1..=level.min(MAX_DEPTH) {
            let steps = level - depth;
            for pins_table in
                [true, false].into_iter().take(if steps > 0 && self.field.q() > 2 { 2 } else { 1 })
            {
                let entries =
                    self.placements(0, depth, window - steps) * scalars(depth - usize::from(pins_table));
                let leaves =
                    self.placements(depth, steps, window) * scalars(steps - usize::from(!pins_table));
                let Some((setup, per_leaf)) = self.table_costs(kernel, entries, depth == 1 && pins_table)
                else {
                    continue;
                };
                let (setup, work) = (PASS_SETUP + setup, leaves * per_leaf + candidates * per_candidate);
                if setup + work < best.as_ref().map_or(UNAFFORDABLE, Pass::cost) {
                    let shape = self.shape;
                    best = Some(Pass {
                        shape,
                        window,
                        level,
                        depth,
                        pins_table,
                        kernel,
                        per_leaf,
                        per_candidate,
                        setup,
                        work,
                        candidates,
                    });
                }
            }
        }
        best
    }
}
