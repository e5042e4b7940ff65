//! The propagation rules, by which one code gives others (docs/proofs.md, "Propagation").

use super::kind::TableKind;
use super::table::Entry;
use serde::{Deserialize, Serialize};

/// Parameters that follow from a code. A linear code takes the steps in this order, and a quantum code extends last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Consequence {
    /// The length.
    pub n: usize,
    /// The dimension.
    pub k: usize,
    /// The distance is at least this.
    pub lower: usize,
    /// The table's distance.
    pub beats: usize,
    /// The symbols to append: a parity check, and then zeros. For a quantum code, qudits in a fixed state.
    pub extend: usize,
    /// The positions to shorten at. For a quantum code, its stabiliser is shortened, so that k rises and d falls.
    pub shorten: usize,
    /// The positions to puncture.
    pub puncture: usize,
    /// The dimensions to give up by taking any subcode.
    pub subcode: usize,
}

/// What the rules need to know of a code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Source {
    pub kind: TableKind,
    pub n: usize,
    pub k: usize,
    pub lower: usize,
    /// Whether its stabiliser, if it has one, has no non-zero word lighter than `lower`.
    pub is_pure: bool,
}

impl Source {
    /// A code of which only the numbers are known. It is taken to be pure, so that nothing that may follow from it
    /// counts as new.
    pub fn at_best(kind: TableKind, Entry { n, k, lower, .. }: Entry) -> Self {
        Self { kind, n, k, lower, is_pure: true }
    }

    /// The best code of a length and a dimension that it gives, if it gives any. That beats 0.
    pub fn consequence(self, n: usize, k: usize) -> Option<Consequence> {
        let steps = match self.kind {
            TableKind::Linear { q } => self.linear_consequence(q, n, k),
            TableKind::Quantum { .. } => self.quantum_consequence(n, k),
        };
        steps.filter(|steps| steps.lower > 0 && k <= n)
    }

    /// The distance that it gives a cell; 0 for none.
    pub fn gives(self, (n, k): (usize, usize)) -> usize {
        self.consequence(n, k).map_or(0, |steps| steps.lower)
    }

    /// Whether as good a code follows from another. A binary code and its extension follow from each other, and the
    /// shorter counts as the source.
    pub fn follows_from(self, other: Self) -> bool {
        let (own_cell, other_cell) = ((self.n, self.k), (other.n, other.k));
        other.gives(own_cell) >= self.lower && (self.gives(other_cell) < other.lower || other_cell < own_cell)
    }

    /// Raises each entry to what it gives there.
    pub fn raise(self, rows: &mut [Entry]) {
        for row in rows {
            row.lower = row.lower.max(self.gives((row.n, row.k)));
        }
    }

    fn linear_consequence(self, q: usize, n: usize, k: usize) -> Option<Consequence> {
        let spare = self.k.checked_sub(k)?;
        let removed = self.n.saturating_sub(n);
        let shorten = removed.min(spare);
        let puncture = removed - shorten;
        let (lower, extend) = (self.lower.checked_sub(puncture)?, n.saturating_sub(self.n));
        let mut steps =
            Consequence { n, k, lower, beats: 0, extend, shorten, puncture, subcode: spare - shorten };

        // A parity check makes all binary weights even. It can take the place of a dimension to spare.
        if q == 2 && self.lower % 2 == 1 && (steps.extend > 0 || steps.subcode > 0) {
            steps.lower += 1;
            if steps.extend == 0 {
                steps.extend = 1;
                steps.shorten += 1;
                steps.subcode -= 1;
            }
        }
        Some(steps)
    }

    /// By Theorem 6 of Calderbank, Rains, Shor and Sloane, "Quantum error correction via codes over GF(4)".
    fn quantum_consequence(self, n: usize, k: usize) -> Option<Consequence> {
        let shorten = k.saturating_sub(self.k);
        let length = self.n.checked_sub(shorten)?;
        let (puncture, extend) = (length.saturating_sub(n), n.saturating_sub(length));

        // With k = 0 every word of the stabiliser counts, and a qudit in a fixed state would add one of weight 1.
        let needs_purity = shorten > 0 || k == 0;
        if (needs_purity && !self.is_pure && self.k > 0) || (k == 0 && extend > 0) {
            return None;
        }
        let lower = self.lower.checked_sub(shorten + puncture)?;
        Some(Consequence {
            n,
            k,
            lower,
            beats: 0,
            extend,
            shorten,
            puncture,
            subcode: self.k.saturating_sub(k),
        })
    }
}
