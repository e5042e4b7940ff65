//! A stabiliser code, as the kernel needs it.

use super::costs::elimination_cost;
use crate::algebra::{Matrix, SparseMatrix};
use crate::distance::kernels::Packing;
use crate::job::{Cost, Memo};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The most qudits, and the most work for the dense elimination that each window takes.
const MAX_QUDITS: usize = 2048;
const MAX_WINDOW_COST: Cost = Cost::milliseconds(15.0);
/// The largest field. Each of a qudit's q² − 1 values is listed, and few larger qudits fit in a machine word.
const MAX_FIELD: usize = 16;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Normaliser {
    /// Independent rows. The words (X | Z) are those orthogonal to all of them.
    pub(super) checks: Arc<Matrix>,
    /// Rows to which just the words of the stabiliser are orthogonal. There are none if those words count for the
    /// distance, or if the rows would take more than a quarter of a machine word.
    pub(super) logicals: Arc<Matrix>,
}

impl Normaliser {
    /// That of some rows (X | Z) which commute, unless the kernel does not serve their field or their size.
    pub fn of(rows: &SparseMatrix) -> Option<Self> {
        thread_local!(static RECENT: Memo<SparseMatrix, Normaliser> = const { Memo::new(1) });
        let (q, n) = (rows.field().q(), rows.width() / 2);
        let is_served = q <= MAX_FIELD
            && n <= MAX_QUDITS
            && elimination_cost(q, n, rows.height().min(n)) <= MAX_WINDOW_COST;
        is_served.then(|| Memo::recall(&RECENT, rows, || Self::new(rows)))
    }

    fn new(rows: &SparseMatrix) -> Self {
        let (field, width) = (rows.field(), rows.width());
        let mut checks = rows.symplectic_checks().to_dense();
        let pivots = checks.reduce();

        // With the checks, these span all that is orthogonal to the stabiliser.
        let mut logicals = Matrix::zero(field, 0, width);
        if width - 2 * pivots.len() <= Packing::capacity_of(field) / 4 {
            rows.kernel_vanishing_on(&pivots).for_each(|row| logicals.push(&row));
        }
        Self { checks: checks.into(), logicals: logicals.into() }
    }
}
