//! A find is a code that is proved to beat the table. Other codes follow from it.

use super::candidate::Candidate;
use super::description::Description;
use super::settings::Settings;
use crate::distance::Bounds;
use crate::search::tables::propagation::Consequence;
use crate::search::{Entry, Source, TableKind};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Find {
    pub description: Description,
    pub n: usize,
    pub k: usize,
    pub lower: usize,
    pub upper: usize,
    pub word: Vec<u8>,
    pub reason: String,
    /// Whether it is a quantum code whose stabiliser has a word below the lower bound.
    pub is_impure: bool,
    /// The other cells in which it beats the table, in their order, once a hunt has taken it.
    pub consequences: Vec<Consequence>,
}

impl Find {
    /// A candidate's code, with what is proved of it so far.
    pub fn of(candidate: &Candidate) -> Self {
        let Bounds { n, k, lower, upper, word, reason, .. } = candidate.bounds.clone();
        let (description, is_impure) = (candidate.description.clone(), !candidate.is_pure);
        Self { description, n, k, lower, upper, word, reason, is_impure, consequences: Vec::new() }
    }

    pub fn cell(&self) -> (usize, usize) {
        (self.n, self.k)
    }

    pub fn source(&self, kind: TableKind) -> Source {
        Source { kind, n: self.n, k: self.k, lower: self.lower, is_pure: !self.is_impure }
    }

    /// There are none if properties are asked for, since the steps do not keep those.
    pub fn list_consequences(&mut self, settings: &Settings) {
        let source = self.source(settings.kind());
        let derive =
            |row: &Entry| Some(Consequence { beats: row.lower, ..source.consequence(row.n, row.k)? });
        let is_other = |row: &&Entry| (row.n, row.k) != self.cell() && settings.properties.is_empty();
        let derived = settings.table.rows.iter().filter(is_other).filter_map(derive);
        self.consequences = derived.filter(|derived| derived.lower > derived.beats).collect();
    }

    /// Its cell and those of its consequences, each with its distance.
    pub fn reach(&self) -> impl Iterator<Item = ((usize, usize), usize)> {
        let derived = self.consequences.iter().map(|derived| ((derived.n, derived.k), derived.lower));
        derived.chain([(self.cell(), self.lower)])
    }
}
