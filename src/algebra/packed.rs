//! Row operations on short words over GF(2), GF(3) and GF(4), with a symbol in two bits.
//!
//! A row has a plane for each bit of its symbols. Adding rows is then a few logical operations for every 64 symbols,
//! with no branch on the coefficient. Packing costs about as much as ten operations on bytes, so it pays for an
//! elimination and not for a single one.

use super::Field;

const MAX_WIDTH: usize = 256;
const LEAST_HEIGHT: usize = 12;
/// The lowest bit of each of eight bytes.
const LOWEST_BITS: u64 = 0x0101_0101_0101_0101;

type Plane = [u64; MAX_WIDTH / 64];

/// The low and the high bits of some symbols.
#[derive(Clone, Copy, Default)]
struct Row(Plane, Plane);

#[inline(always)]
fn combined([a, b, c, d]: Plane, [e, f, g, h]: Plane, by: fn(u64, u64) -> u64) -> Plane {
    [by(a, e), by(b, f), by(c, g), by(d, h)]
}

#[inline(always)]
fn xor(left: Plane, right: Plane) -> Plane {
    combined(left, right, |x, y| x ^ y)
}

#[inline(always)]
fn or(left: Plane, right: Plane) -> Plane {
    combined(left, right, |x, y| x | y)
}

impl Row {
    fn of(word: &[u8]) -> Self {
        let mut padded = [0; MAX_WIDTH];
        padded[..word.len()].copy_from_slice(word);

        // The product moves bit 0 of byte i to bit 56 + i.
        let gathered = |bytes: u64| (bytes & LOWEST_BITS).wrapping_mul(0x0102_0408_1020_4080) >> 56;
        let mut row = Self::default();
        for index in 0..word.len().div_ceil(8) {
            let bytes = u64::from_le_bytes(padded.as_chunks().0[index]);
            row.0[index / 8] |= gathered(bytes) << (index % 8 * 8);
            row.1[index / 8] |= gathered(bytes >> 1) << (index % 8 * 8);
        }
        row
    }

    fn write(&self, word: &mut [u8]) {
        // Each byte gets a copy of the eight bits, and keeps its own. Adding 127 then carries that into its top bit.
        let spread = |plane: &Plane, index: usize| {
            let own = ((plane[index / 8] >> (index % 8 * 8) & 255) * LOWEST_BITS) & 0x8040_2010_0804_0201;
            (own + 127 * LOWEST_BITS) >> 7 & LOWEST_BITS
        };
        let mut padded = [[0; 8]; MAX_WIDTH / 8];
        for (index, bytes) in padded[..word.len().div_ceil(8)].iter_mut().enumerate() {
            *bytes = (spread(&self.0, index) | spread(&self.1, index) << 1).to_le_bytes();
        }
        word.copy_from_slice(&padded.as_flattened()[..word.len()]);
    }

    #[inline(always)]
    fn at(&self, j: usize) -> u8 {
        (self.0[j / 64] >> (j % 64) & 1 | (self.1[j / 64] >> (j % 64) & 1) << 1) as u8
    }

    fn set(&mut self, j: usize, c: u8) {
        let change = u64::from(self.at(j) ^ c);
        self.0[j / 64] ^= (change & 1) << (j % 64);
        self.1[j / 64] ^= (change >> 1) << (j % 64);
    }

    /// Its multiples by the symbols 0, 1, 2 and 3, as far as the field has those.
    fn multiples(self, q: usize) -> [Self; 4] {
        let Self(low, high) = self;
        let doubled = if q == 3 { Self(high, low) } else { Self(high, xor(low, high)) };
        [Self::default(), self, doubled, Self(xor(low, high), low)]
    }

    #[inline(always)]
    fn plus_modulo_3(self, other: &Self) -> Self {
        let differing = xor(or(self.0, other.1), or(self.1, other.0));
        Self(xor(or(self.1, other.1), differing), xor(or(self.0, other.0), differing))
    }
}

/// A matrix while many row operations are made on it.
pub(crate) struct PackedMatrix {
    field: &'static Field,
    rows: Vec<Row>,
}

impl PackedMatrix {
    /// Of rows that lie end to end. `None` if the field or the width is too large, or the matrix too small to gain.
    pub(super) fn of(field: &'static Field, width: usize, entries: &[u8]) -> Option<Self> {
        let fits =
            field.q() <= 4 && (1..=MAX_WIDTH).contains(&width) && entries.len() >= LEAST_HEIGHT * width;
        fits.then(|| Self { field, rows: entries.chunks(width).map(Row::of).collect() })
    }

    pub(super) fn write(&self, width: usize, entries: &mut [u8]) {
        self.rows.iter().zip(entries.chunks_mut(width)).for_each(|(row, word)| row.write(word));
    }

    /// Subtracts from each row its entry in a column times a word.
    fn subtract_multiples(&mut self, word: Row, column: usize) {
        #[cfg(test)]
        crate::job::meter::record(crate::job::Cost::nanoseconds(4.0 * self.rows.len() as f64));
        let q = self.field.q();
        let negated = word.multiples(q)[usize::from(self.field.neg(1))].multiples(q);
        for row in &mut self.rows {
            let term = &negated[usize::from(row.at(column))];
            *row = if q == 3 { row.plus_modulo_3(term) } else { Row(xor(row.0, term.0), xor(row.1, term.1)) };
        }
    }

    /// A row divided by its entry in a column, which must not be zero.
    fn normalised(&self, row: usize, column: usize) -> Row {
        let row = self.rows[row];
        row.multiples(self.field.q())[usize::from(self.field.inv(row.at(column)))]
    }

    /// As `Matrix::try_pivot`.
    pub fn try_pivot(&mut self, rank: usize, column: usize) -> bool {
        let Some(found) = (rank..self.rows.len()).find(|&i| self.rows[i].at(column) != 0) else {
            return false;
        };
        self.rows.swap(rank, found);
        let pivot = self.normalised(rank, column);
        self.subtract_multiples(pivot, column);
        self.rows[rank] = pivot;
        true
    }

    /// As `Matrix::exchange`.
    pub fn exchange(&mut self, row: usize, column: usize) -> bool {
        let entry = self.rows[row].at(column);
        if entry == 0 {
            return false;
        }
        // A row with c in the column is to get −c/entry there, which is c less c·(1 + 1/entry).
        let (mut pivot, inverse) = (self.normalised(row, column), self.field.inv(entry));
        pivot.set(column, self.field.add(1, inverse));
        self.subtract_multiples(pivot, column);
        pivot.set(column, inverse);
        self.rows[row] = pivot;
        true
    }
}
