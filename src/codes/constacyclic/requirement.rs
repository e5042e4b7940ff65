//! Properties that a listing or a search can ask of a code.

use super::Properties;
use crate::algebra::{Conjugation, Field};
use crate::codes::family::{CosetMultiset, Family};
use crate::error::{Result, error};
use serde::{Deserialize, Serialize};

/// A property that a code must have. All but one are fields of [`Properties`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Requirement {
    /// [`Properties::self_orthogonal`].
    SelfOrthogonal,
    /// [`Properties::dual_containing`].
    DualContaining,
    /// [`Properties::self_dual`].
    SelfDual,
    /// [`Properties::lcd`].
    Lcd,
    /// [`Properties::reversible`].
    Reversible,
    /// The non-zero words have one or two weights. A code's zeros do not show that, so only a search takes it.
    TwoWeight,
    /// [`Properties::self_orthogonal`], under the Hermitian form.
    HermitianSelfOrthogonal,
    /// [`Properties::dual_containing`], under the Hermitian form.
    HermitianDualContaining,
    /// [`Properties::self_dual`], under the Hermitian form.
    HermitianSelfDual,
    /// [`Properties::lcd`], under the Hermitian form.
    HermitianLcd,
}

const NAMES: [(&str, Requirement); 10] = [
    ("selfOrthogonal", Requirement::SelfOrthogonal),
    ("dualContaining", Requirement::DualContaining),
    ("selfDual", Requirement::SelfDual),
    ("lcd", Requirement::Lcd),
    ("reversible", Requirement::Reversible),
    ("twoWeight", Requirement::TwoWeight),
    ("hermitianSelfOrthogonal", Requirement::HermitianSelfOrthogonal),
    ("hermitianDualContaining", Requirement::HermitianDualContaining),
    ("hermitianSelfDual", Requirement::HermitianSelfDual),
    ("hermitianLcd", Requirement::HermitianLcd),
];

impl Requirement {
    /// The requirement that the API calls so, for a listing of codes over a field.
    ///
    /// # Errors
    /// If there is none, or it is Hermitian and q is no square.
    pub fn named(name: &str, field: &'static Field) -> Result<Self> {
        Self::named_among(name, field, |each| each != Self::TwoWeight)
    }

    /// [`Self::named`] for a search, which takes `twoWeight` too.
    pub(crate) fn named_in_search(name: &str, field: &'static Field) -> Result<Self> {
        Self::named_among(name, field, |_| true)
    }

    fn named_among(name: &str, field: &'static Field, is_allowed: fn(Self) -> bool) -> Result<Self> {
        let allowed = || NAMES.into_iter().filter(|&(_, each)| is_allowed(each));
        let Some((_, requirement)) = allowed().find(|(known, _)| known.eq_ignore_ascii_case(name)) else {
            let names = allowed().map(|(name, _)| name).collect::<Vec<_>>().join(", ");
            return Err(error!(Invalid, "each property must be one of {names}"));
        };
        if requirement.is_hermitian() {
            Conjugation::of(field)?;
        }
        Ok(requirement)
    }

    /// Whether it speaks of the Hermitian form.
    pub fn is_hermitian(self) -> bool {
        use Requirement::*;
        matches!(self, HermitianSelfOrthogonal | HermitianDualContaining | HermitianSelfDual | HermitianLcd)
    }

    /// If it puts one of a code and its dual inside the other: 1 for the standard form, and √q for the Hermitian.
    pub(crate) fn nesting_twist(self, field: &Field) -> Option<usize> {
        let nests = !matches!(self, Self::Lcd | Self::Reversible | Self::TwoWeight | Self::HermitianLcd);
        nests.then(|| if self.is_hermitian() { field.q().isqrt() } else { 1 })
    }

    /// If it closes the zeros of a constacyclic code under z → −tz, that t.
    pub(crate) fn mirroring_twist(self, field: &Field) -> Option<usize> {
        match self {
            Self::Lcd | Self::Reversible => Some(1),
            Self::HermitianLcd => Some(field.q().isqrt()),
            _ => None,
        }
    }

    /// Whether an [n, k] code can meet it.
    pub(crate) fn allows_size(self, n: usize, k: usize) -> bool {
        match self {
            Self::SelfOrthogonal | Self::HermitianSelfOrthogonal => 2 * k <= n,
            Self::DualContaining | Self::HermitianDualContaining => 2 * k >= n,
            Self::SelfDual | Self::HermitianSelfDual => 2 * k == n,
            _ => true,
        }
    }

    /// Whether these zeros show that their code meets it, which they never do for [`Self::TwoWeight`].
    pub fn holds(self, family: &Family, zeros: &CosetMultiset) -> bool {
        let twist = match self.is_hermitian().then(|| Conjugation::of(family.field())) {
            None => 1,
            Some(Ok(conjugation)) => conjugation.r(),
            Some(Err(_)) => return false,
        };
        self.is_among(Properties::under(twist, family, zeros))
    }

    /// Whether a code meets it, given its properties under this requirement's form.
    pub(crate) fn is_among(self, properties: Properties) -> bool {
        match self {
            Self::SelfOrthogonal | Self::HermitianSelfOrthogonal => properties.self_orthogonal,
            Self::DualContaining | Self::HermitianDualContaining => properties.dual_containing,
            Self::SelfDual | Self::HermitianSelfDual => properties.self_dual,
            Self::Lcd | Self::HermitianLcd => properties.lcd,
            Self::Reversible => properties.reversible,
            Self::TwoWeight => false,
        }
    }
}

/// A set of requirements.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Requirements(u16);

impl Requirements {
    pub fn of(requirements: &[Requirement]) -> Self {
        Self(requirements.iter().fold(0, |set, &each| set | 1 << each as u16))
    }

    pub fn has(self, requirement: Requirement) -> bool {
        self.0 >> requirement as u16 & 1 == 1
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn iter(self) -> impl Iterator<Item = Requirement> {
        let count = if self.is_empty() { 0 } else { NAMES.len() };
        NAMES[..count].iter().map(|named| named.1).filter(move |&each| self.has(each))
    }
}
