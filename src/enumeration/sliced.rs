//! The bit-sliced kernel, for every q.
//!
//! For each column and each value the table has a bit plane: bit e says that entry e does not
//! cancel that value there. A leaf picks one plane in each column, so the loop has no field
//! arithmetic; adding the planes with full adders weighs a whole register of words at once.
//!
//! Where the planes let many words through, a *second look* compares their symbols on more columns.
//!
//! On a window longer than k the entries are sorted into *buckets* by their syndrome, each with planes
//! of its own. Leaves wait until several can run through their bucket while it is in the cache.
//!
//! The hot loops count by hand, since a build for size leaves the adapters of iterators as calls.
//!
//! Ranges: the columns are as `counter` says, there are at most [`MAX_BUCKETS`] buckets, and the planes
//! of each have fewer than 2³² bytes.

use super::checker::Checker;
use super::counter::{Counter, GROUP, MAX_COLUMNS, Picked};
use super::patterns::{Patterns, Symbol, Visitor};
use crate::algebra::{Matrix, distance};
use crate::code::Systematic;

/// The table entries in a register of wasm, for which costs are counted.
pub(super) const LANES: usize = 128;
pub(super) const MAX_BUCKETS: usize = 2500;
/// The most leaves that wait, in all and for one bucket.
pub(super) const WAITING_LEAVES: usize = 1 << 16;
const WAITING_IN_BUCKET: usize = 256;
/// The 64-bit words in a cache line.
const LINE: usize = 8;

#[derive(Clone, Copy)]
struct Bucket {
    /// The index of its first entry among the sorted ones.
    first_entry: usize,
    /// Where its planes start, and the words in each. They go by column, then value.
    first_word: usize,
    stride: usize,
}

pub(super) struct Table {
    counter: Counter,
    /// The columns that have planes, and those that entries and leaves have symbols for.
    columns: usize,
    reach: usize,
    key_length: usize,
    /// For each position of the window: what it adds to the columns and then to the syndrome, padded with
    /// zeros to whole vectors.
    rows: Matrix,
    buckets: Vec<Bucket>,
    /// The rank of each entry, by bucket; empty if there is one bucket.
    ranks: Vec<u32>,
    /// By bucket, then position: the number of its entries that end before the position.
    runs: Vec<u32>,
    words: Vec<u64>,
    /// The sorted entries, as rows; empty if the reach is no more than the columns.
    negated: Vec<u8>,
}

/// Copies whole vectors of 16 bytes, without the call that a copy of any length is.
#[inline(always)]
fn copy_vectors(target: &mut [u8], source: &[u8]) {
    let (to, from) = (target.as_chunks_mut::<16>().0, source.as_chunks::<16>().0);
    let mut vector = 0;
    while vector < from.len() {
        to[vector] = from[vector];
        vector += 1;
    }
}

fn rows_of(form: &Systematic, window: usize, columns: usize) -> Matrix {
    let (f, k) = (form.field(), form.k());
    let key_length = window - k;
    let mut rows = Matrix::zero(f, window, (columns + key_length).next_multiple_of(16));
    for (i, row) in form.redundancy().rows().enumerate() {
        let (syndrome, beyond) = row.split_at(key_length);
        let kept = beyond.len().min(columns);
        rows.row_mut(i)[..kept].copy_from_slice(&beyond[..kept]);
        rows.row_mut(i)[columns..][..key_length].copy_from_slice(syndrome);
    }
    for i in 0..key_length {
        rows.row_mut(k + i)[columns + i] = f.neg(1);
    }
    rows
}

impl Table {
    pub fn new(form: &Systematic, patterns: &Patterns, window: usize, columns: usize, reach: usize) -> Self {
        assert!(columns.is_multiple_of(GROUP) && (GROUP..=MAX_COLUMNS).contains(&columns));
        let f = form.field();
        let key_length = window - form.k();
        let buckets = f.q().saturating_pow(key_length as u32);
        assert!(buckets <= MAX_BUCKETS);
        let reach = reach.max(columns);
        let rows = rows_of(form, window, reach);
        let width = rows.width();

        // Entries are stored negated: a symbol cancels the leaf's where the two are equal.
        let mut negated = patterns.table(vec![0; width], |table, earlier, count, (position, c)| {
            let start = table.len();
            table.extend_from_slice(&earlier[..count * width]);
            for entry in table[start..].chunks_exact_mut(width) {
                f.add_multiple(entry, f.neg(c), rows.row(position));
            }
        });

        let mut table = Self {
            counter: Counter::current(),
            columns,
            reach,
            key_length,
            rows,
            buckets: Vec::with_capacity(buckets),
            ranks: Vec::new(),
            runs: patterns.runs(),
            words: Vec::new(),
            negated: Vec::new(),
        };
        if buckets > 1 {
            negated = table.sorted(negated, buckets);
        }
        table.lay_out(buckets);
        for bucket in 0..buckets {
            table.fill(bucket, &negated);
        }
        if reach > columns {
            table.negated = negated;
        }
        table
    }

    #[inline(always)]
    fn bucket_of(&self, sum: &[u8]) -> usize {
        let q = self.rows.field().q();
        let mut key = 0;
        for &symbol in &sum[self.reach..][..self.key_length] {
            key = key * q + usize::from(symbol);
        }
        key
    }

    #[inline(always)]
    fn run_in(&self, bucket: usize, position: usize) -> usize {
        self.runs[bucket * (self.rows.height() + 1) + position] as usize
    }

    fn size_of(&self, bucket: usize) -> usize {
        self.run_in(bucket, self.rows.height())
    }

    /// A counting sort, which keeps each bucket in rank order.
    fn sorted(&mut self, negated: Vec<u8>, buckets: usize) -> Vec<u8> {
        let width = self.rows.width();
        let keys: Vec<u16> = negated.chunks_exact(width).map(|entry| self.bucket_of(entry) as u16).collect();
        let runs = std::mem::take(&mut self.runs);
        self.runs = vec![0; buckets * runs.len()];
        let mut counts = vec![0_u32; buckets];
        let mut counted = 0;
        for (position, &run) in runs.iter().enumerate() {
            for &key in &keys[counted..run as usize] {
                counts[usize::from(key)] += 1;
            }
            counted = run as usize;
            for (bucket, &count) in counts.iter().enumerate() {
                self.runs[bucket * runs.len() + position] = count;
            }
        }

        let mut next = 0;
        for count in &mut counts {
            next += std::mem::replace(count, next);
        }
        self.ranks = vec![0; keys.len()];
        let mut sorted = vec![0; negated.len()];
        for (rank, &key) in keys.iter().enumerate() {
            let place = &mut counts[usize::from(key)];
            self.ranks[*place as usize] = rank as u32;
            copy_vectors(&mut sorted[*place as usize * width..], &negated[rank * width..][..width]);
            *place += 1;
        }
        sorted
    }

    /// Makes room for the planes, with every bit set: no entry is yet known to cancel anything.
    fn lay_out(&mut self, buckets: usize) {
        let planes = self.columns * self.rows.field().q();
        let mut next = Bucket { first_entry: 0, first_word: 0, stride: 0 };
        for bucket in 0..buckets {
            let size = self.size_of(bucket);
            // An odd number of cache lines in a plane spreads the planes over the cache's sets.
            next.stride = match size.div_ceil(64).next_multiple_of(self.counter.words) {
                few @ ..LINE => few,
                many => LINE * (many.div_ceil(LINE) | 1),
            };
            assert!(planes as u64 * next.stride as u64 * 8 <= u64::from(u32::MAX));
            self.buckets.push(next);
            next.first_entry += size;
            next.first_word += planes * next.stride;
        }

        self.words = vec![u64::MAX; next.first_word + LINE];
        let padding = self.words.as_ptr().align_offset(LINE * size_of::<u64>()).min(LINE);
        for bucket in &mut self.buckets {
            bucket.first_word += padding;
        }
    }

    fn fill(&mut self, index: usize, negated: &[u8]) {
        let bucket = self.buckets[index];
        let size = self.size_of(index);
        let q = self.rows.field().q();
        let mut equal = vec![0_u64; self.columns * q];
        for word in 0..size.div_ceil(64) {
            for entry in 64 * word..size.min(64 * (word + 1)) {
                let symbols = &negated[(bucket.first_entry + entry) * self.rows.width()..][..self.columns];
                let bit = 1 << (entry % 64);
                let mut first_plane = 0;
                for &value in symbols {
                    equal[first_plane + usize::from(value)] |= bit;
                    first_plane += q;
                }
            }
            for (plane, bits) in equal.iter_mut().enumerate() {
                self.words[bucket.first_word + plane * bucket.stride + word] = !std::mem::take(bits);
            }
        }
    }

    pub fn run(&self, patterns: &Patterns, range: (f64, f64), checker: &mut Checker) {
        let patience = (WAITING_LEAVES / self.buckets.len()).min(WAITING_IN_BUCKET);
        let buckets = if self.key_length > 0 { self.buckets.len() } else { 0 };
        let mut scanner = Scanner {
            table: self,
            sums: vec![0; (patterns.steps() + 1) * self.rows.width()],
            patience,
            waiting: vec![0; buckets],
            leaves: vec![Leaf { name: 0.0, run: 0 }; buckets * patience],
            waiting_sums: vec![0; buckets * patience * self.rows.width()],
            weigher: Weigher {
                table: self,
                first_planes: (0..self.columns)
                    .map(|column| (column * self.rows.field().q()) as u32)
                    .collect(),
                offsets: vec![0; self.columns],
                allowance: checker.allowance(self.key_length + self.columns),
                far_allowance: checker.allowance(self.key_length + self.reach).unwrap_or(0),
                checker,
            },
        };
        patterns.walk(range, &mut scanner);
        for bucket in 0..scanner.waiting.len() {
            scanner.flush(bucket);
        }
    }
}

#[derive(Clone, Copy)]
struct Leaf {
    name: f64,
    /// The number of entries of its bucket that fit before it.
    run: usize,
}

struct Scanner<'a, 'b> {
    table: &'a Table,
    sums: Vec<u8>,
    /// Each bucket has room for `patience` leaves and their sums, and a count of those that wait. All are
    /// empty if there is one bucket.
    patience: usize,
    waiting: Vec<usize>,
    leaves: Vec<Leaf>,
    waiting_sums: Vec<u8>,
    weigher: Weigher<'a, 'b>,
}

impl Scanner<'_, '_> {
    fn flush(&mut self, bucket: usize) {
        let width = self.table.rows.width();
        let first = bucket * self.patience;
        for place in first..first + std::mem::take(&mut self.waiting[bucket]) {
            let sum = &self.waiting_sums[place * width..][..width];
            self.weigher.weigh(self.table.buckets[bucket], self.leaves[place], sum);
        }
    }
}

impl Visitor for Scanner<'_, '_> {
    #[inline]
    fn extend(&mut self, step: usize, (position, c): Symbol) {
        let rows = &self.table.rows;
        let (before, after) = self.sums[step * rows.width()..].split_at_mut(rows.width());
        copy_vectors(after, before);
        rows.field().add_multiple(after, c, rows.row(position));
    }

    #[inline]
    fn scan(&mut self, position: usize, name: f64) {
        let table = self.table;
        let sum = &self.sums[self.sums.len() - table.rows.width()..];
        let bucket = table.bucket_of(sum);
        let leaf = Leaf { name, run: table.run_in(bucket, position) };
        let Some(waiting) = self.waiting.get_mut(bucket) else {
            return self.weigher.weigh(table.buckets[0], leaf, sum);
        };

        let place = bucket * self.patience + *waiting;
        self.leaves[place] = leaf;
        copy_vectors(&mut self.waiting_sums[place * sum.len()..], sum);
        *waiting += 1;
        if *waiting == self.patience {
            self.flush(bucket);
        }
    }
}

/// Holds one leaf at a time against a bucket.
struct Weigher<'a, 'b> {
    table: &'a Table,
    checker: &'a mut Checker<'b>,
    /// The most mismatches on the columns, if any word is still wanted, and on the whole reach.
    allowance: Option<usize>,
    far_allowance: usize,
    /// The index of each column's plane for the value 0, and the byte offset of that for the leaf's value.
    first_planes: Vec<u32>,
    offsets: Vec<u32>,
}

impl Weigher<'_, '_> {
    /// Takes the second look, if the table has one, and has what passes it checked in full.
    fn look_again(&mut self, leaf: Leaf, sum: &[u8], index: usize) {
        let table = self.table;
        if !table.negated.is_empty() {
            // The syndromes and the padding are equal, so they add nothing.
            let entry = &table.negated[index * sum.len()..][..sum.len()];
            if distance(entry, sum) > self.far_allowance {
                return;
            }
        }
        let rank = table.ranks.get(index).map_or(index, |&rank| rank as usize);
        self.checker.check(leaf.name, rank);
        self.allowance = self.checker.allowance(table.key_length + table.columns);
    }

    #[inline(never)]
    fn weigh(&mut self, bucket: Bucket, leaf: Leaf, sum: &[u8]) {
        let table = self.table;
        let plane_bytes = (bucket.stride * size_of::<u64>()) as u32;
        let columns = self.offsets.len();
        let (first_planes, values) = (&self.first_planes[..columns], &sum[..columns]);
        let mut column = 0;
        while column < columns {
            self.offsets[column] = (first_planes[column] + u32::from(values[column])) * plane_bytes;
            column += 1;
        }

        let mut range = 0..leaf.run.div_ceil(64);
        assert!(range.end <= bucket.stride);
        while let Some(allowance) = self.allowance {
            let words = &table.words[bucket.first_word..];
            let picked = Picked { words, offsets: &self.offsets, range: range.clone(), allowance };
            // SAFETY: each offset starts a plane of the bucket, as the values are elements. A plane has
            // `stride` words, which are whole registers.
            let Some(light) = (unsafe { table.counter.first_light(&picked) }) else { return };

            for word in light.word..light.word + table.counter.words {
                let mut bits = light.bits[word - light.word];
                while bits != 0 {
                    let entry = 64 * word + bits.trailing_zeros() as usize;
                    if entry >= leaf.run {
                        break;
                    }
                    self.look_again(leaf, sum, bucket.first_entry + entry);
                    bits &= bits - 1;
                }
            }
            range.start = light.word + table.counter.words;
        }
    }
}
