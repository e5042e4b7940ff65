//! What a hunt is asked for.

use crate::algebra::Field;
use crate::job::Shard;
use crate::limits::MAX_HUNT_N;
use crate::search::tables::plausible::completed;
use crate::search::{Table, TableKind};
use serde::{Deserialize, Serialize};

/// Where to hunt, and what to beat.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    /// The field.
    pub field: &'static Field,
    /// The least and the greatest length.
    pub lengths: (usize, usize),
    /// The least and the greatest dimension.
    pub dimensions: (usize, usize),
    /// Whether to test constacyclic codes.
    pub constacyclic: bool,
    /// Whether to search codes of several blocks, and codes with a tail.
    pub quasi_twisted: bool,
    /// All random choices follow from this.
    pub seed: u64,
    /// The share of the hunt to do, if not all.
    pub shard: Option<Shard>,
    /// The table to beat.
    pub table: Table,
}

impl Settings {
    /// A hunt of both kinds over all of a table.
    pub fn new(field: &'static Field, table: &Table) -> Self {
        Self {
            field,
            lengths: (1, MAX_HUNT_N),
            dimensions: (1, MAX_HUNT_N),
            constacyclic: true,
            quasi_twisted: true,
            seed: 0,
            shard: None,
            table: table.clone(),
        }
    }

    pub(crate) fn kind(&self) -> TableKind {
        TableKind::Linear { q: self.field.q() }
    }

    /// Keeps the entries that a hunt can use, and raises each to all that follows from the others.
    pub(super) fn complete_table(&mut self) {
        let usable = self.table.rows.iter().filter(|row| row.n <= MAX_HUNT_N);
        self.table.rows = completed(self.kind(), &Table::new(self.field.q(), usable.copied()).rows);
    }

    /// The table's lower bound for a cell.
    pub(super) fn listed(&self, n: usize, k: usize) -> Option<usize> {
        self.table.entry(n, k).map(|entry| entry.lower)
    }

    /// The greatest length that is both asked for and in the table.
    pub(super) fn longest(&self) -> usize {
        self.table.rows.last().map_or(0, |row| row.n).min(self.lengths.1)
    }

    pub(super) fn has_cell(&self, n: usize, k: usize) -> bool {
        let is_within = |value: usize, (least, greatest): (usize, usize)| (least..=greatest).contains(&value);
        is_within(n, self.lengths) && is_within(k, self.dimensions)
    }
}
