//! The bit-sliced kernel, for every q.
//!
//! For each column and each value the table has a bit plane: bit e says that entry e does not
//! cancel that value there. A leaf picks one plane in each column, so the loop has no field
//! arithmetic; adding the planes with full adders weighs 128 words at once.
//!
//! Ranges: the columns are a multiple of [`GROUP`] and at most [`MAX_COLUMNS`], which the widest
//! counter can count.

use super::checker::Checker;
use super::lanes::{Lanes, and, any, from_bits, not, or, to_bits, xor};
use super::patterns::{Patterns, Symbol, Visitor};
use crate::algebra::Matrix;
use crate::code::Systematic;

/// The table entries in one register.
pub(super) const LANES: usize = 128;
/// The columns that are added in one go.
pub(super) const GROUP: usize = 8;
/// The high bits of the widest counter.
const WIDEST: usize = 17;
/// The most columns of a table.
pub(super) const MAX_COLUMNS: usize = counter_range(WIDEST) - GROUP;

/// A counter with this many high bits, above its three low ones, serves allowances below this.
const fn counter_range(high_bits: usize) -> usize {
    GROUP << high_bits
}

pub(super) struct Table {
    columns: usize,
    /// The redundant parts of the rows, cut or padded with zeros to whole vectors.
    rows: Matrix,
    /// The registers in one plane.
    stride: usize,
    /// By column, then value, then entry.
    planes: Vec<Lanes>,
}

impl Table {
    pub fn new(form: &Systematic, patterns: &Patterns, columns: usize) -> Self {
        assert!(columns.is_multiple_of(GROUP) && (GROUP..=MAX_COLUMNS).contains(&columns));
        let (f, width) = (form.field(), columns.next_multiple_of(16));
        let mut rows = Matrix::zero(f, form.k(), width);
        for (i, row) in form.redundancy().rows().enumerate() {
            let kept = row.len().min(columns);
            rows.row_mut(i)[..kept].copy_from_slice(&row[..kept]);
        }
        // Entries are stored negated: a symbol cancels the leaf's where the two are equal.
        let negated = patterns.table(vec![0; width], |table, earlier, count, (position, c)| {
            let start = table.len();
            table.extend_from_slice(&earlier[..count * width]);
            for entry in table[start..].chunks_exact_mut(width) {
                f.add_multiple(entry, f.neg(c), rows.row(position));
            }
        });
        // An odd number of cache lines in a plane spreads the planes over the cache's sets.
        let stride = match (negated.len() / width).div_ceil(LANES) {
            few @ ..4 => few,
            many => 4 * (many.div_ceil(4) | 1),
        };
        let mut planes = vec![from_bits(0); columns * f.q() * stride];
        let mut equal = vec![[0_u64; 2]; columns * f.q()];
        for (block, entries) in negated.chunks(LANES * width).enumerate() {
            for (lane, entry) in entries.chunks_exact(width).enumerate() {
                for (column, &value) in entry[..columns].iter().enumerate() {
                    equal[column * f.q() + usize::from(value)][lane / 64] |= 1 << (lane % 64);
                }
            }
            for (plane, bits) in equal.iter_mut().enumerate() {
                let [low, high] = std::mem::take(bits).map(u128::from);
                planes[plane * stride + block] = from_bits(!(low | high << 64));
            }
        }
        Self { columns, rows, stride, planes }
    }

    pub fn run(&self, patterns: &Patterns, range: (f64, f64), checker: &mut Checker) {
        let (width, q) = (self.rows.width(), self.rows.field().q());
        let mut scanner = Scanner {
            table: self,
            sums: vec![0; (patterns.steps() + 1) * width],
            first_planes: (0..self.columns)
                .map(|column| column * q * self.stride * size_of::<Lanes>())
                .collect(),
            offsets: vec![0; self.columns],
            allowance: checker.allowance(self.columns),
            checker,
        };
        patterns.walk(range, &mut scanner);
    }
}

struct Scanner<'a, 'b> {
    table: &'a Table,
    checker: &'a mut Checker<'b>,
    allowance: Option<usize>,
    sums: Vec<u8>,
    /// The byte offset of each column's plane for the value 0, and for the leaf's value.
    first_planes: Vec<usize>,
    offsets: Vec<usize>,
}

impl Visitor for Scanner<'_, '_> {
    #[inline]
    fn extend(&mut self, step: usize, (position, c): Symbol) {
        let rows = &self.table.rows;
        let (before, after) = self.sums[step * rows.width()..].split_at_mut(rows.width());
        for (to, from) in after.as_chunks_mut::<16>().0.iter_mut().zip(before.as_chunks().0) {
            *to = *from;
        }
        rows.field().add_multiple(after, c, rows.row(position));
    }

    #[inline]
    fn scan(&mut self, run: usize, leaf: f64) {
        let table = self.table;
        let sum = &self.sums[self.sums.len() - table.rows.width()..];
        for ((offset, first), &value) in self.offsets.iter_mut().zip(&self.first_planes).zip(sum) {
            *offset = first + usize::from(value) * table.stride * size_of::<Lanes>();
        }
        let (mut block, blocks) = (0, run.div_ceil(LANES));
        assert!(blocks <= table.stride);
        while let Some(allowance) = self.allowance.filter(|_| block < blocks) {
            // No entry can differ in more columns than there are.
            let allowance = allowance.min(table.columns);
            let search = match allowance {
                _ if allowance < counter_range(0) => first_light::<0>,
                _ if allowance < counter_range(2) => first_light::<2>,
                _ if allowance < counter_range(4) => first_light::<4>,
                _ if allowance < counter_range(11) => first_light::<11>,
                _ => first_light::<WIDEST>,
            };
            // SAFETY: each offset starts a plane, as the values are elements; a plane has `stride`
            // registers.
            let (found, mut light) =
                unsafe { search(&table.planes, &self.offsets, block..blocks, allowance) };
            while light != 0 {
                let rank = found * LANES + light.trailing_zeros() as usize;
                if rank >= run {
                    break;
                }
                self.checker.check(leaf, rank);
                self.allowance = self.checker.allowance(table.columns);
                light &= light - 1;
            }
            block = found + 1;
        }
    }
}

/// Adds two planes to a counter's plane and returns the carry.
#[inline(always)]
fn full_add(sum: &mut Lanes, a: Lanes, b: Lanes) -> Lanes {
    let partial = xor(*sum, a);
    let carry = or(and(*sum, a), and(partial, b));
    *sum = xor(partial, b);
    carry
}

/// The first block with entries that differ from the leaf in at most `allowance` columns, and a
/// mask of those entries; or the end of the range and no entry.
///
/// The counters have 3 + HIGH bits and start so that one mismatch too many overflows them. So the
/// allowance must be below their range.
///
/// # Safety
/// Each offset plus the range's end must lie within `planes`, counted in bytes and registers.
#[inline(never)]
unsafe fn first_light<const HIGH: usize>(
    planes: &[Lanes],
    offsets: &[usize],
    blocks: std::ops::Range<usize>,
    allowance: usize,
) -> (usize, u128) {
    assert!(allowance < counter_range(HIGH));
    let start = counter_range(HIGH) - 1 - allowance;
    let bit = |i: usize| from_bits(if start >> i & 1 == 1 { u128::MAX } else { 0 });
    let (low, upper): ([Lanes; 3], [Lanes; HIGH]) =
        (std::array::from_fn(bit), std::array::from_fn(|i| bit(3 + i)));
    for block in blocks.clone() {
        let ([mut ones, mut twos, mut fours], mut high, mut heavy) = (low, upper, from_bits(0));
        for group in offsets.as_chunks::<GROUP>().0 {
            // SAFETY: by the caller's promise.
            let plane = |i: usize| unsafe { *planes.as_ptr().add(block).byte_add(group[i]) };
            let mut add_four = |i: usize| {
                let first = full_add(&mut ones, plane(i), plane(i + 1));
                full_add(&mut twos, first, full_add(&mut ones, plane(i + 2), plane(i + 3)))
            };
            let mut carry = full_add(&mut fours, add_four(0), add_four(4));
            for counter in &mut high {
                (*counter, carry) = (xor(*counter, carry), and(*counter, carry));
            }
            heavy = or(heavy, carry);
        }
        if any(not(heavy)) {
            return (block, to_bits(not(heavy)));
        }
    }
    (blocks.end, 0)
}
