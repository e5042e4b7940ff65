//! The cost model of the kernels, fitted to the shipped wasm.
//!
//! Only the ratios of these figures steer choices. `npm run bench -- distance` shows how well they fit.

use super::collision::Packing;
use super::pass::Kernel;
use super::sliced::LANES;
use crate::algebra::Field;
use crate::cost::Cost;

const fn ns(count: f64) -> Cost {
    Cost::nanoseconds(count)
}

/// Counting the patterns and allocating, whatever the kernel.
const PASS_SETUP: Cost = ns(2000.0);

/// Rebuilding a word: to begin, for each coordinate, for each symbol of the pattern, and for each
/// redundant column of each symbol.
const CHECK: Cost = ns(80.0);
const CHECK_COORDINATE: Cost = ns(1.0 / 8.0);
const CHECK_SYMBOL: Cost = ns(45.0);
const CHECK_SYMBOL_COLUMN: Cost = ns(1.0 / 12.0);

/// The sliced kernel's parts. Most have a fixed cost and one for each column that it looks at.
const SLICED_ROW: Cost = ns(10.0);
const SLICED_ENTRY: Cost = ns(14.0);
const SLICED_ENTRY_COLUMN: Cost = ns(1.4);
const SLICED_PLANE_REGISTER: Cost = ns(1.5);
const SLICED_LEAF: Cost = ns(35.0);
const SLICED_LEAF_COLUMN: Cost = ns(0.7);
const SLICED_BLOCK: Cost = ns(2.5);
const SLICED_BLOCK_COLUMN: Cost = ns(0.75);

/// The collision kernel's parts, with what each cache miss adds.
const COLLISION_SYMBOL: Cost = ns(2.0);
const COLLISION_ENTRY: Cost = ns(12.0);
const COLLISION_ENTRY_MISS: Cost = ns(14.0);
const COLLISION_LEAF: Cost = ns(14.0);
const COLLISION_LEAF_MISS: Cost = ns(12.0);
const COLLISION_MATCH: Cost = ns(2.2);

/// Collision tables of these many entries outgrow the near cache and the far one. A miss of the far
/// one counts as two.
const NEAR_CACHE_ENTRIES: f64 = 5e4;
const FAR_CACHE_ENTRIES: f64 = 2e6;

/// About how often a random word has at most `allowed` non-zero symbols among `length`.
pub(crate) fn chance_light(field: &Field, length: usize, allowed: usize) -> f64 {
    let q = field.q() as f64;
    let x = length as f64;
    let t = allowed as f64;
    let mean = 1.0 - 1.0 / q;
    if t >= x * mean {
        return 1.0;
    }
    if allowed == 0 {
        return q.powf(-x);
    }

    // Stirling's formula for the last term, and a geometric series for those before it.
    let share = t / x;
    let divergence = share * (share / mean).ln() + (1.0 - share) * ((1.0 - share) * q).ln();
    let last_term = (-x * divergence).exp() / (std::f64::consts::TAU * t * (1.0 - share)).sqrt();
    let ratio = t / ((x - t + 1.0) * (q - 1.0));
    (last_term / (1.0 - ratio)).min(1.0)
}

fn cache_misses(entries: f64) -> f64 {
    (entries / NEAR_CACHE_ENTRIES).min(1.0) + 2.0 * (entries / FAR_CACHE_ENTRIES).min(1.0)
}

/// The costs for [n, k] codes over one field.
#[derive(Clone, Copy)]
pub(super) struct Model {
    pub field: &'static Field,
    pub n: usize,
    pub k: usize,
}

impl Model {
    /// Rebuilding and weighing a pattern that passed a kernel's filter.
    pub fn check(self, level: usize) -> Cost {
        let symbol = CHECK_SYMBOL + CHECK_SYMBOL_COLUMN * (self.n - self.k) as f64;
        CHECK + CHECK_COORDINATE * self.n as f64 + symbol * level as f64
    }

    /// Holding a leaf against one entry of a table that it meets.
    pub fn comparison(kernel: Kernel) -> Cost {
        match kernel {
            Kernel::Sliced { columns } => {
                (SLICED_BLOCK + SLICED_BLOCK_COLUMN * columns as f64) / LANES as f64
            }
            Kernel::Collision => COLLISION_MATCH,
        }
    }

    /// Building a table.
    pub fn table(self, kernel: Kernel, entries: f64) -> Cost {
        let q = self.field.q() as f64;
        match kernel {
            Kernel::Sliced { columns } => {
                let entry = SLICED_ENTRY + SLICED_ENTRY_COLUMN * columns as f64;
                let registers = (entries / LANES as f64).ceil() * columns as f64 * q;
                PASS_SETUP + SLICED_ROW * self.k as f64 + entry * entries + SLICED_PLANE_REGISTER * registers
            }
            Kernel::Collision => {
                let packed = Packing::new(self.field).capacity().min(self.n - self.k);
                let multiples = COLLISION_SYMBOL * ((self.k + packed) * packed) as f64 * q;
                let entry = COLLISION_ENTRY + COLLISION_ENTRY_MISS * cache_misses(entries);
                PASS_SETUP + multiples + entry * entries
            }
        }
    }

    /// Making a leaf, and finding the entries that it meets in a table of this size.
    pub fn leaf(kernel: Kernel, entries: f64) -> Cost {
        match kernel {
            Kernel::Sliced { columns } => SLICED_LEAF + SLICED_LEAF_COLUMN * columns as f64,
            Kernel::Collision => COLLISION_LEAF + COLLISION_LEAF_MISS * cache_misses(entries),
        }
    }
}
