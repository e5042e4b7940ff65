//! How any linear code meets its dual and its reverse.

use super::code::LinearCode;
use super::sparse::SparseSpace;
use crate::algebra::{Conjugation, Echelon, Matrix, SparseMatrix};
use crate::codes::constacyclic::{Properties, Requirement, Systematic};
use crate::error::Result;

/// The rank of I + MM*, where M* is the transpose with each entry raised to the power p^`times`.
fn gram_rank(matrix: &Matrix, times: usize) -> usize {
    let f = matrix.field();
    let transposed = matrix.transposed().frobenius(times);
    let gram_row = |(i, row): (usize, &[u8])| {
        let mut products = transposed.combine(row);
        products[i] = f.add(products[i], 1);
        products
    };
    Matrix::from_rows(f, matrix.height(), matrix.rows().enumerate().map(gram_row)).rank()
}

impl SparseSpace {
    /// The dimension of the hull, under the form that raises one side to the power p^`times`. A row space shares its
    /// hull with its kernel.
    fn hull(&self, times: usize) -> usize {
        let (f, columns) = (self.rows.field(), self.rows.transposed());
        let conjugates = columns.rows().map(|column| column.iter().map(|&(i, c)| (i, f.frobenius(c, times))));
        let adjoint = SparseMatrix::from_rows(f, columns.width(), conjugates);
        self.echelon().rank() - Echelon::rank_of_product(&self.rows, &adjoint)
    }

    fn is_reversible(&self) -> bool {
        let reversed = |i: usize| self.rows.word(i).into_iter().rev().collect::<Vec<_>>();
        (0..self.rows.height()).all(|i| self.echelon().contains(&reversed(i)))
    }
}

impl LinearCode {
    /// The form (I | R) of the code, or of its dual if that is smaller. Their hulls are the kernels of their Gram
    /// matrices and have one dimension, and one is reversible if the other is.
    fn smaller_form(&self) -> Systematic {
        let own = self.systematic();
        if 2 * self.k() <= self.n() { own } else { own.dual() }
    }

    /// The dimension of the meet with the Hermitian dual; `None` unless q is a square.
    pub(crate) fn hermitian_hull(&self) -> Option<usize> {
        let conjugation = Conjugation::of(self.field()).ok()?;
        if let Some(code) = self.constacyclic() {
            return Some(Properties::under(conjugation.r(), code.family(), code.zeros()).hull);
        }
        if let Some(space) = self.sparse() {
            return Some(space.hull(conjugation.times()));
        }
        let form = self.smaller_form();
        Some(form.k() - gram_rank(form.redundancy(), conjugation.times()))
    }

    /// The dual under the Hermitian form.
    pub(crate) fn hermitian_dual(&self) -> Result<Self> {
        let conjugation = Conjugation::of(self.field())?;
        self.dual()?.frobenius(conjugation.times())
    }

    /// Whether it meets a requirement on its hull or its reverse.
    pub(crate) fn meets(&self, requirement: Requirement) -> bool {
        if !requirement.is_hermitian() {
            return requirement.is_among(self.properties());
        }
        let properties = |hull: usize| Properties::of_hull(self.n(), self.k(), hull, false);
        self.hermitian_hull().is_some_and(|hull| requirement.is_among(properties(hull)))
    }

    /// The hull and the properties that follow from it, and reversibility.
    pub(crate) fn properties(&self) -> Properties {
        if let Some(code) = self.constacyclic() {
            return code.properties();
        }
        if let Some(space) = self.sparse() {
            return Properties::of_hull(self.n(), self.k(), space.hull(0), space.is_reversible());
        }

        let form = self.smaller_form();
        let hull = form.k() - gram_rank(form.redundancy(), 0);
        let has_reverse = |i: usize| form.contains(&form.row(i).into_iter().rev().collect::<Vec<_>>());
        Properties::of_hull(self.n(), self.k(), hull, (0..form.k()).all(has_reverse))
    }
}
