//! How far the forecasts of a hunt have come true.
//!
//! A proof gives a find for certain, and a search only by its forecast. Forecasts are hopeful, and there are so many
//! spaces that some always promise a find within seconds. Taken at their word, they would put off for ever a proof of
//! minutes, even once finds have become rarer than that.

use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;

/// Both counts start from this, and both are halved once either is past the second figure, so that recent work counts.
const HEAD_START: f64 = 4.0;
const MEMORY: f64 = 40.0;
/// The factor changes only by this many times or more, since the spaces must then be listed again.
const STEP: f64 = 2.0;
const FACTORS: RangeInclusive<f64> = 1.0 / 8.0..=1e6;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Calibration {
    /// The finds that the forecasts have promised for the work so far, and those that came.
    pub promised: f64,
    pub delivered: f64,
    /// What the time of every search is multiplied by.
    pub factor: f64,
}

impl Calibration {
    pub const START: Self = Self { promised: HEAD_START, delivered: HEAD_START, factor: 1.0 };

    /// Takes up what the counts say, if that is far from the factor. Gives the ratio of the new factor to the old.
    pub fn update(&mut self) -> Option<f64> {
        if self.promised.max(self.delivered) > MEMORY {
            (self.promised, self.delivered) = (self.promised / 2.0, self.delivered / 2.0);
        }

        // The promises were made with the factor in force, so each step starts the counts again.
        let shortfall = (self.promised + 1.0) / (self.delivered + 1.0);
        let is_due = |&ratio: &f64| shortfall.log(ratio) >= 1.0 && FACTORS.contains(&(self.factor * ratio));
        let ratio = [STEP, 1.0 / STEP].into_iter().find(is_due)?;
        *self = Self { factor: self.factor * ratio, ..Self::START };
        Some(ratio)
    }
}
