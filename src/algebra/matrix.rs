//! Dense matrices over a small field.

use super::{Field, PackedMatrix, Random};
use serde::{Deserialize, Serialize};

/// The symbols that a row operation takes at a time.
const VECTOR: usize = 16;

/// A matrix, stored by rows.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Matrix {
    field: &'static Field,
    height: usize,
    width: usize,
    #[serde(with = "serde_bytes")]
    entries: Vec<u8>,
}

impl Matrix {
    pub(crate) fn zero(field: &'static Field, height: usize, width: usize) -> Self {
        Self { field, height, width, entries: vec![0; height * width] }
    }

    /// The matrix with these rows, each of the given width.
    pub fn from_rows<R: AsRef<[u8]>>(
        field: &'static Field,
        width: usize,
        rows: impl IntoIterator<Item = R>,
    ) -> Self {
        let mut matrix = Self::zero(field, 0, width);
        rows.into_iter().for_each(|row| matrix.push(row.as_ref()));
        matrix
    }

    pub(crate) fn push(&mut self, row: &[u8]) {
        assert_eq!(row.len(), self.width);
        self.entries.extend_from_slice(row);
        self.height += 1;
    }

    pub(crate) fn field(&self) -> &'static Field {
        self.field
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    #[inline(always)]
    pub(crate) fn row(&self, i: usize) -> &[u8] {
        &self.entries[i * self.width..][..self.width]
    }

    pub(crate) fn row_mut(&mut self, i: usize) -> &mut [u8] {
        &mut self.entries[i * self.width..][..self.width]
    }

    /// All rows.
    pub fn rows(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.height).map(|i| self.row(i))
    }

    pub(crate) fn to_rows(&self) -> Vec<Vec<u8>> {
        self.rows().map(<[u8]>::to_vec).collect()
    }

    pub(crate) fn column(&self, j: usize) -> Vec<u8> {
        self.rows().map(|row| row[j]).collect()
    }

    pub(crate) fn transposed(&self) -> Self {
        let mut transpose = Self::zero(self.field, self.width, self.height);
        for (i, row) in self.rows().enumerate() {
            let mut place = i;
            for &c in row {
                transpose.entries[place] = c;
                place += self.height;
            }
        }
        transpose
    }

    /// The matrix with each entry raised to the power p^`times`.
    pub(crate) fn frobenius(&self, times: usize) -> Self {
        let images: Vec<u8> = (0..self.field.q()).map(|c| self.field.frobenius(c as u8, times)).collect();
        Self { entries: self.entries.iter().map(|&c| images[usize::from(c)]).collect(), ..*self }
    }

    /// The matrix of these columns, in this order.
    pub(crate) fn select(&self, columns: &[usize]) -> Self {
        let mut selection = Self::zero(self.field, self.height, columns.len());
        for (i, row) in self.rows().enumerate() {
            for (entry, &j) in selection.row_mut(i).iter_mut().zip(columns) {
                *entry = row[j];
            }
        }
        selection
    }

    /// The combination of the rows with these coefficients.
    pub(crate) fn combine(&self, coefficients: &[u8]) -> Vec<u8> {
        let mut sum = vec![0; self.width];
        for (row, &c) in self.rows().zip(coefficients) {
            self.field.add_multiple(&mut sum, c, row);
        }
        sum
    }

    /// A random combination of the rows.
    pub(crate) fn random_word(&self, random: &mut Random) -> Vec<u8> {
        self.combine(&(0..self.height).map(|_| random.below(self.field.q()) as u8).collect::<Vec<_>>())
    }

    /// The indices of the first row that is not orthogonal to all rows of another matrix, and of the first of those
    /// that it is not orthogonal to.
    pub(crate) fn first_clash(&self, others: &Self) -> Option<(usize, usize)> {
        let columns = others.transposed();
        let clash = |(i, row): (usize, &[u8])| Some((i, columns.combine(row).iter().position(|&c| c != 0)?));
        self.rows().enumerate().find_map(clash)
    }

    /// Makes a column the unit vector of a row by row operations. The entry must be non-zero.
    pub(crate) fn pivot(&mut self, row: usize, column: usize) {
        let f = self.field;
        let (above, rest) = self.entries.split_at_mut(row * self.width);
        let (pivot, below) = rest.split_at_mut(self.width);
        f.scale(pivot, f.inv(pivot[column]));

        // In an elimination from the left, the row is zero before the column. Whole vectors of that are skipped.
        let mut start = 0;
        while start + 2 * VECTOR <= self.width && pivot[start..][..VECTOR] == [0; VECTOR] {
            start += VECTOR;
        }
        for other in above.chunks_exact_mut(self.width).chain(below.chunks_exact_mut(self.width)) {
            let factor = f.neg(other[column]);
            f.add_multiple(&mut other[start..], factor, &pivot[start..]);
        }
    }

    /// As the redundant part R of a matrix (I | R), trades a column for the unit vector of a row, unless their entry is 0.
    pub(crate) fn exchange(&mut self, row: usize, column: usize) -> bool {
        let (f, entry) = (self.field, self.row(row)[column]);
        if entry == 0 {
            return false;
        }
        let leaving = self.column(column);
        self.pivot(row, column);
        for (i, &c) in leaving.iter().enumerate() {
            self.row_mut(i)[column] = f.div(if i == row { 1 } else { f.neg(c) }, entry);
        }
        true
    }

    /// A copy for many row operations, where that is faster.
    pub(crate) fn packed(&self) -> Option<PackedMatrix> {
        PackedMatrix::of(self.field, self.width, &self.entries)
    }

    /// Takes the entries of such a copy.
    pub(crate) fn unpack(&mut self, packed: &PackedMatrix) {
        packed.write(self.width, &mut self.entries);
    }

    /// Makes a column the next pivot after `rank` others, unless it depends on them.
    pub(crate) fn try_pivot(&mut self, rank: usize, column: usize) -> bool {
        let Some(found) = (rank..self.height).find(|&i| self.row(i)[column] != 0) else { return false };
        if found != rank {
            let (upper, lower) = self.entries.split_at_mut(found * self.width);
            upper[rank * self.width..][..self.width].swap_with_slice(&mut lower[..self.width]);
        }
        self.pivot(rank, column);
        true
    }

    /// Rows that span the combinations which are zero on some columns, without those columns. The columns rise.
    pub(crate) fn shortened(mut self, columns: &[usize]) -> Self {
        let mut rank = 0;
        for &column in columns {
            rank += usize::from(self.try_pivot(rank, column));
        }
        let kept: Vec<usize> = (0..self.width).filter(|j| columns.binary_search(j).is_err()).collect();
        Self::from_rows(self.field, self.width, self.rows().skip(rank)).select(&kept)
    }

    /// Brings the matrix to reduced echelon form, trying all columns in the given order, and drops
    /// the zero rows. Returns each row's pivot column.
    pub(crate) fn reduce_in_order(&mut self, columns: &[usize]) -> Vec<usize> {
        let (mut packed, mut pivots) = (self.packed(), Vec::new());
        for &column in columns {
            let is_pivot = match &mut packed {
                Some(packed) => packed.try_pivot(pivots.len(), column),
                None => self.try_pivot(pivots.len(), column),
            };
            pivots.extend(is_pivot.then_some(column));
        }
        packed.inspect(|packed| self.unpack(packed));
        self.height = pivots.len();
        self.entries.truncate(self.height * self.width);
        pivots
    }

    /// [`Self::reduce_in_order`], from left to right.
    pub(crate) fn reduce(&mut self) -> Vec<usize> {
        self.reduce_in_order(&(0..self.width).collect::<Vec<_>>())
    }

    /// The reduced echelon form without zero rows: equal for matrices with the same row space.
    pub(crate) fn reduced(mut self) -> Self {
        self.reduce();
        self
    }

    pub(crate) fn rank(&self) -> usize {
        self.clone().reduce().len()
    }

    /// A basis of the vectors orthogonal to every row.
    pub(crate) fn null_space(&self) -> Self {
        let mut reduced = self.clone();
        let pivots = reduced.reduce();
        let solution = |free: usize| {
            let mut vector = vec![0; self.width];
            vector[free] = 1;
            for (row, &pivot) in reduced.rows().zip(&pivots) {
                vector[pivot] = self.field.neg(row[free]);
            }
            vector
        };
        Self::from_rows(self.field, self.width, (0..self.width).filter(|j| !pivots.contains(j)).map(solution))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn packed_rows_go_through_the_same_steps_as_rows_of_bytes() {
        let random = &mut Random::new(0);
        for (q, width) in
            [2, 3, 4].into_iter().flat_map(|q| [1, 7, 8, 63, 64, 65, 200, 255, 256].map(|width| (q, width)))
        {
            let (field, height) = (Field::new(q).unwrap(), 12 + random.below(20));
            let rows = (0..height).map(|_| (0..width).map(|_| random.below(q) as u8).collect::<Vec<_>>());
            let mut matrix = Matrix::from_rows(field, width, rows);
            let mut packed = matrix.packed().unwrap();
            for step in 0..40 {
                let (row, column) = (random.below(height), random.below(width));
                match step % 2 {
                    0 => assert_eq!(packed.exchange(row, column), matrix.exchange(row, column)),
                    _ => assert_eq!(packed.try_pivot(row, column), matrix.try_pivot(row, column)),
                }
                let mut unpacked = Matrix::zero(field, height, width);
                unpacked.unpack(&packed);
                assert_eq!(unpacked, matrix);
            }
        }
    }
}
