//! The codes that a hunt is for, and how they come from the quasi-twisted codes that it draws.

use super::description::Description;
use super::verification::Subject;
use crate::algebra::Field;
use crate::codes::{CosetMultiset, Family, LinearCode, Properties, Requirement, Requirements};
use crate::distance::Weights;
use crate::error::Result;
use crate::job::Cost;
use crate::quantum::{Construction, QuantumCode};
use crate::search::TableKind;
use serde::{Deserialize, Serialize};

/// The most work for counting the weights of a code that may have only two.
const MAX_COUNTING: Cost = Cost::milliseconds(200.0);

/// Linear codes with some properties, or quantum codes. A quantum code is given by its stabiliser, which is linear
/// and Hermitian self-orthogonal.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Objective {
    pub field: &'static Field,
    pub kind: TableKind,
    pub properties: Requirements,
}

impl Objective {
    pub fn is_quantum(self) -> bool {
        self.kind.alphabet().is_some()
    }

    /// If a code must lie in its dual or contain it, the t of that form Σ uᵢ·vᵢ^t.
    pub fn nesting_twist(self) -> Option<usize> {
        self.kind
            .alphabet()
            .or_else(|| self.properties.iter().find_map(|each| each.nesting_twist(self.field)))
    }

    /// The t for which the zeros must be closed under z → −tz, as those of reversible and LCD codes are.
    pub fn mirroring_twists(self) -> impl Iterator<Item = usize> {
        self.properties.iter().filter_map(move |each| each.mirroring_twist(self.field))
    }

    pub fn needs_zero_hull(self) -> bool {
        self.properties.has(Requirement::Lcd) || self.properties.has(Requirement::HermitianLcd)
    }

    /// The dimension of the linear code that gives an [n, k] or [[n, k]] code, if one can.
    pub fn linear_dimension(self, n: usize, k: usize) -> Option<usize> {
        if self.is_quantum() {
            return (k < n && (n - k).is_multiple_of(2)).then(|| (n - k) / 2);
        }
        self.properties.iter().all(|each| each.allows_size(n, k)).then_some(k)
    }

    /// The dimension of the code whose light words matter. For a quantum code that is the dual of its stabiliser.
    pub fn tested_dimension(self, n: usize, k: usize) -> usize {
        if self.is_quantum() { (n + k) / 2 } else { k }
    }

    /// Of some shift constants with equivalent codes, one whose codes can qualify.
    pub fn constant_among(self, constants: &[u8]) -> Option<u8> {
        // Only then has the dual the same constant. With any other, a constacyclic code has a zero hull.
        let keeps_dual = |a: u8, twist: usize| self.field.pow(a, twist + 1) == 1;
        let reversing = self.properties.has(Requirement::Reversible).then_some(1);
        let fits =
            |&a: &u8| self.nesting_twist().into_iter().chain(reversing).all(|twist| keeps_dual(a, twist));
        let restrictions = |&a: &u8| self.mirroring_twists().filter(|&twist| keeps_dual(a, twist)).count();
        constants.iter().copied().filter(fits).min_by_key(restrictions)
    }

    /// Whether a constacyclic code qualifies. A stabiliser must lack as much of being self-orthogonal as Construction X
    /// makes up for with the columns of the tail.
    pub fn admits_zeros(self, family: &Family, zeros: &CosetMultiset, tail: usize) -> bool {
        let dimension = family.n() - zeros.size(family.cosets());
        match self.kind.alphabet() {
            Some(twist) => Properties::under(twist, family, zeros).hull + tail == dimension,
            None => {
                self.properties.iter().all(|each| each == Requirement::TwoWeight || each.holds(family, zeros))
            }
        }
    }

    /// The code that a description stands for.
    pub fn subject(self, description: &Description) -> Result<Subject> {
        let code = description.code(self.field)?;
        if !self.is_quantum() {
            return Ok(Subject::Classical(code));
        }
        Ok(Subject::Quantum(QuantumCode::new(Construction::Hermitian, &code, None)?.into()))
    }

    /// Whether a linear code has all the properties. Only a constacyclic one is found to have two weights.
    pub fn has_properties(self, code: &LinearCode) -> Result<bool> {
        for each in self.properties.iter() {
            let holds = match (each, code.constacyclic()) {
                (Requirement::TwoWeight, Some(code)) => {
                    Weights::two_weights_within(code, MAX_COUNTING)? == Some(true)
                }
                _ => code.meets(each),
            };
            if !holds {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
