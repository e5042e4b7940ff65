//! The type of a linear code.

use crate::algebra::{Field, Matrix};
use crate::code::{Code, Systematic};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;
use std::sync::Arc;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
enum Basis {
    /// The shifts of g. They are not written out, since they can have 10⁸ entries.
    Constacyclic(Code),
    /// Independent rows.
    Rows(Matrix),
}

/// A linear code with a basis and its known symmetry. Clones share their data.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LinearCode(Arc<Basis>);

impl From<Code> for LinearCode {
    fn from(code: Code) -> Self {
        Self(Arc::new(Basis::Constacyclic(code)))
    }
}

impl LinearCode {
    /// The row space of a matrix, whose rows may be dependent or zero.
    pub fn of_matrix(matrix: &Matrix) -> Self {
        Self::of_basis(matrix.clone().reduced())
    }

    /// The code with these independent rows.
    pub(crate) fn of_basis(rows: Matrix) -> Self {
        Self(Arc::new(Basis::Rows(rows)))
    }

    /// The field.
    pub fn field(&self) -> &'static Field {
        match &*self.0 {
            Basis::Constacyclic(code) => code.field(),
            Basis::Rows(rows) => rows.field(),
        }
    }

    /// The length.
    pub fn n(&self) -> usize {
        match &*self.0 {
            Basis::Constacyclic(code) => code.n(),
            Basis::Rows(rows) => rows.width(),
        }
    }

    /// The dimension.
    pub fn k(&self) -> usize {
        match &*self.0 {
            Basis::Constacyclic(code) => code.k(),
            Basis::Rows(rows) => rows.height(),
        }
    }

    /// The code as an ideal, if it is known to be constacyclic.
    pub fn constacyclic(&self) -> Option<&Code> {
        match &*self.0 {
            Basis::Constacyclic(code) => Some(code),
            Basis::Rows(_) => None,
        }
    }

    /// A generator matrix of k rows.
    pub fn matrix(&self) -> Cow<'_, Matrix> {
        match &*self.0 {
            Basis::Constacyclic(code) => Cow::Owned(code.matrix()),
            Basis::Rows(rows) => Cow::Borrowed(rows),
        }
    }

    /// The systematic form on the earliest information set.
    pub fn systematic(&self) -> Systematic {
        match &*self.0 {
            Basis::Constacyclic(code) => Systematic::of_code(code),
            Basis::Rows(rows) => Systematic::of_matrix(rows, &(0..self.n()).collect::<Vec<_>>()),
        }
    }
}
