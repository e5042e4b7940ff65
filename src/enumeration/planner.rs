//! The cheapest passes that cover a shape.

use super::collision::Packing;
use super::costs::{Model, chance_light};
use super::pass::{Kernel, Pass};
use super::shape::Shape;
use super::sliced::{GROUP, LANES, MAX_COLUMNS};
use crate::algebra::Field;
use crate::cost::Cost;

/// No pass of this many nanoseconds is run (about two weeks); it keeps the totals of a walk exact in an `f64`.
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
const NEGLIGIBLE: Cost = Cost::microseconds(100.0);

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

/// The estimated cost of some passes; infinite for none found.
pub(crate) fn cost_of(passes: Option<&[Pass]>) -> Cost {
    passes.map_or(Cost::INFINITE, |passes| passes.iter().map(Pass::estimate).sum())
}

/// The estimated nanoseconds of some passes; infinite for none found.
pub fn total_cost(passes: Option<&[Pass]>) -> f64 {
    cost_of(passes).as_nanoseconds()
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
        if kernels != Kernels::Sliced && cost_of(best.as_deref()) > NEGLIGIBLE {
            // One more column at the same level divides the matches by q, so only the longest
            // window of each level is tried, and every window once the level has stopped rising.
            let is_worth_trying = |&window: &usize| {
                let level = shape.most_within(window);
                window == planner.longest || level == shape.weight || shape.most_within(window + 1) > level
            };
            for passes in (k + 1..=planner.longest).filter(is_worth_trying).filter_map(on) {
                if cost_of(Some(&passes)) < cost_of(best.as_deref()) {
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

    fn model(&self) -> Model {
        Model { field: self.field, n: self.shape.n, k: self.k }
    }

    /// The kernel for a level, and its cost for each candidate.
    fn kernel(&self, window: usize, level: usize) -> (Kernel, Cost) {
        let (q, n, k) = (self.field.q() as f64, self.shape.n, self.k);
        let checks = |length: usize| {
            self.model().check(level)
                * chance_light(self.field, length - window, self.shape.most_within(length) - level)
        };
        if window > k {
            return (
                Kernel::Collision,
                (Model::comparison(Kernel::Collision) + checks(self.longest)) / q.powi((window - k) as i32),
            );
        }
        let bytes_per_column = self.field.q() * k.div_ceil(LANES).max(1) * (LANES / 8);
        let most_columns = MAX_COLUMNS.min(LEAST_SLICED_BYTES / bytes_per_column);
        let mut columns = GROUP;
        let mut best = (Kernel::Sliced { columns }, Cost::INFINITE);
        loop {
            let filter = Model::comparison(Kernel::Sliced { columns });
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

    fn fits(&self, kernel: Kernel, entries: f64) -> bool {
        match kernel {
            Kernel::Sliced { columns } => {
                let bytes = entries / 8.0 * (columns * self.field.q()) as f64;
                bytes <= SLICED_BYTES
            }
            Kernel::Collision => entries <= COLLISION_ENTRIES,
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
                let is_least = depth == 1 && pins_table;
                if !is_least && !self.fits(kernel, entries) {
                    continue;
                }
                let setup = self.model().table(kernel, entries);
                let per_leaf = Model::leaf(kernel, entries);
                let work = per_leaf * leaves + per_candidate * candidates;
                if setup + work < best.as_ref().map_or(Cost::nanoseconds(UNAFFORDABLE), Pass::estimate) {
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
