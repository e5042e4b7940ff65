//! What a sweep looks for, and where.

use crate::algebra::Field;
use crate::algebra::integers::p_part;
use crate::code::Properties;
use crate::family::{Cosets, constant_classes};
use crate::partition::divisors_by_degree;
use serde::{Deserialize, Serialize};

/// A property that a search can ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Property {
    /// The code lies in its dual.
    SelfOrthogonal,
    /// The dual lies in the code.
    DualContaining,
    /// The code is its dual.
    SelfDual,
    /// The hull is zero.
    Lcd,
    /// The reverse of each codeword is a codeword.
    Reversible,
    /// The non-zero words have one or two weights.
    TwoWeight,
}

/// The choices that decide a sweep's result.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Settings {
    /// The shift constant; none for all of them.
    pub a: Option<u8>,
    /// Properties that every code must have.
    pub properties: Vec<Property>,
    /// The time for each code, by the cost model, so that results do not depend on the machine.
    pub seconds_per_code: f64,
    /// Codes with a word lighter than this are dropped.
    pub target: usize,
}

impl Default for Settings {
    fn default() -> Self {
        Self { a: None, properties: Vec::new(), seconds_per_code: 10.0, target: 0 }
    }
}

impl Settings {
    /// Whether equivalent codes can differ in what is asked for.
    pub(super) fn depends_on_member(&self) -> bool {
        self.properties.iter().any(|&property| property != Property::TwoWeight)
    }

    /// Whether a code has the properties that its zeros show.
    pub(super) fn admits(&self, has: Properties) -> bool {
        self.properties.iter().all(|property| match property {
            Property::SelfOrthogonal => has.self_orthogonal,
            Property::DualContaining => has.dual_containing,
            Property::SelfDual => has.self_dual,
            Property::Lcd => has.lcd,
            Property::Reversible => has.reversible,
            Property::TwoWeight => true,
        })
    }

    /// The shift constants to visit: one of each group of equivalent families. Where properties
    /// are asked for, 1, −1 and the other constants of a group behave differently, so one of each.
    pub fn constants(&self, field: &Field, n: usize) -> Vec<u8> {
        let is_special = |a: u8| self.depends_on_member() && field.mul(a, a) == 1;
        let of_class = |class: Vec<u8>| {
            let ordinary = class.iter().copied().find(|&a| !is_special(a));
            class.into_iter().filter(move |&a| is_special(a) || Some(a) == ordinary)
        };
        self.a
            .map_or_else(|| constant_classes(field, n).into_iter().flat_map(of_class).collect(), |a| vec![a])
    }

    /// The wanted dimensions from 1 to n − 1 that some code of this length has.
    pub fn dimensions(&self, field: &Field, n: usize, wanted: std::ops::RangeInclusive<usize>) -> Vec<usize> {
        let candidates = || (1..n).filter(|k| wanted.contains(k));
        let highest = candidates().map(|k| k.min(n - k)).max().unwrap_or(0);
        let repeats = p_part(n, field.p());
        let of_constant = |a: u8| {
            divisors_by_degree(&Cosets::new(field.q(), n / repeats, field.order(a)), repeats, highest)
        };
        let counts: Vec<_> = self.constants(field, n).into_iter().map(of_constant).collect();
        candidates().filter(|&k| counts.iter().any(|ways| ways[k.min(n - k)] > 0.0)).collect()
    }
}
