//! The *effort*: the allowances of time and memory for one attempt at a decision.

use crate::cost::Cost;
use serde::{Deserialize, Serialize};

/// How hard to try. Each level allows four times the work of the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Effort(pub u32);

impl Effort {
    fn scale(self) -> f64 {
        4_f64.powi(self.0.min(20) as i32)
    }

    /// The work for finding light words.
    pub(super) fn time(self) -> Cost {
        Cost::microseconds(50.0) * self.scale()
    }

    /// The work for searching for a map.
    pub(super) fn search_time(self) -> Cost {
        self.time() * 40.0
    }

    /// The most words to count; one in about n is stored, in n bytes.
    pub(super) fn counted_words(self, n: usize) -> f64 {
        (8.0 * n as f64 * self.scale()).min(3e7)
    }

    /// The most words to refine with.
    pub(super) fn kept_words(self, n: usize) -> f64 {
        (8.0 * n as f64 * self.scale().sqrt()).min(2e7 / (n + 60) as f64)
    }
}
