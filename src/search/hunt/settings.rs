//! What a hunt is asked for.

use super::objective::Objective;
use crate::algebra::Field;
use crate::codes::{Requirement, Requirements};
use crate::job::Shard;
use crate::limits::MAX_HUNT_N;
use crate::search::sweep::Goal;
use crate::search::tables::plausible::completed;
use crate::search::{Entry, Table, TableKind};
use serde::{Deserialize, Serialize};

/// Where to hunt, and what to beat.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    /// The field.
    pub field: &'static Field,
    /// For quantum codes, the number of levels of each qudit. The field's size must be the square of that.
    pub alphabet: Option<usize>,
    /// What every linear code must be.
    pub properties: Vec<Requirement>,
    /// Whether a code must be above the table, no worse than it, or only the best so far.
    pub goal: Goal,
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
            alphabet: None,
            properties: Vec::new(),
            goal: Goal::Beat,
            lengths: (1, MAX_HUNT_N),
            dimensions: (0, MAX_HUNT_N),
            constacyclic: true,
            quasi_twisted: true,
            seed: 0,
            shard: None,
            table: table.clone(),
        }
    }

    pub(crate) fn kind(&self) -> TableKind {
        TableKind::new(self.field.q(), self.alphabet)
    }

    pub(super) fn objective(&self) -> Objective {
        Objective { field: self.field, kind: self.kind(), properties: Requirements::of(&self.properties) }
    }

    /// Keeps the entries that a hunt can use, and raises each to all that follows from the others.
    pub(super) fn complete_table(&mut self) {
        let usable = self.table.rows.iter().filter(|row| row.n <= MAX_HUNT_N);
        self.table.rows = completed(self.kind(), &Table::new(self.field.q(), usable.copied()).rows);
    }

    /// The distance that a find must be above in a cell. Codes of distance 1 are never sought.
    pub(super) fn to_beat(&self, entry: Entry) -> usize {
        match self.goal {
            Goal::Beat => entry.lower,
            Goal::Match => (entry.lower - 1).max(1),
            Goal::Best => 1,
        }
    }

    /// Whether the bounds allow a code above some distance in a cell.
    pub(super) fn may_beat(&self, Entry { n, k, upper, .. }: Entry, record: usize) -> bool {
        record != upper && self.kind().may_exist(n, k, record + 1)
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
