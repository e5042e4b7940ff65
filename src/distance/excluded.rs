//! A subcode whose words a search passes over, and what searches have seen of it.

use super::multipliers::Multiplier;
use super::wanted::Wanted;
use crate::algebra::{Matrix, weight};
use crate::codes::{Code, LinearCode};
use serde::{Deserialize, Serialize};

/// The words that do not count for the distance.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) enum Excluded {
    /// None but zero.
    #[default]
    Nothing,
    /// The codewords that are orthogonal to these rows. The code must have no symmetry.
    Orthogonal(Matrix),
    /// A subcode that the code's shift keeps. If the code is held as an ideal, so is the subcode.
    Subcode(LinearCode),
}

impl Excluded {
    pub fn subcode(&self) -> Option<&LinearCode> {
        if let Self::Subcode(subcode) = self { Some(subcode) } else { None }
    }

    /// Whether a non-zero codeword is passed over.
    pub fn has(&self, word: &[u8]) -> bool {
        match self {
            Self::Nothing => false,
            Self::Orthogonal(checks) => checks.rows().all(|row| checks.field().dot(row, word) == 0),
            Self::Subcode(subcode) => subcode.contains(word),
        }
    }

    /// Whether a multiplier of the code takes the excluded words to excluded ones.
    pub fn is_kept_by(&self, code: &Code, multiplier: Multiplier) -> bool {
        match self {
            Self::Nothing => true,
            Self::Orthogonal(_) => false,
            Self::Subcode(subcode) => subcode
                .constacyclic()
                .is_some_and(|subcode| subcode.family() == code.family() && multiplier.keeps(subcode)),
        }
    }
}

/// The lightest words that a search has met.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct LightestWords {
    /// Of those that count.
    pub lightest: Option<Vec<u8>>,
    /// Of those that are excluded.
    pub inside: Option<Vec<u8>>,
}

impl LightestWords {
    /// Whether a word that counts was light enough to end the search.
    pub fn has_enough(&self, wanted: Wanted) -> bool {
        self.lightest.as_ref().is_some_and(|word| weight(word) <= wanted.enough)
    }

    /// Takes a word that is no heavier than is wanted. If it counts, less is wanted from then on.
    pub fn take(&mut self, word: Vec<u8>, its_weight: usize, excluded: &Excluded, wanted: &mut Wanted) {
        if !excluded.has(&word) {
            self.lightest = Some(word);
            wanted.heaviest = wanted.after(its_weight);
        } else if self.inside.as_ref().is_none_or(|before| its_weight < weight(before)) {
            self.inside = Some(word);
        }
    }
}

/// The lightest excluded word that is known. None is lighter than both this and the lower bound, since a stage
/// meets the excluded words with the others.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Inside {
    /// Its weight; `None` if none is known.
    pub weight: Option<usize>,
    /// The word, unless only a count of weights has shown it.
    pub word: Option<Vec<u8>>,
}

impl Inside {
    /// What a word shows.
    pub fn of_word(word: Option<Vec<u8>>) -> Self {
        Self { weight: word.as_deref().map(weight), word }
    }

    /// Keeps the lighter of the two, and of equal ones one with its word.
    pub fn absorb(&mut self, other: Self) {
        let rank = |inside: &Self| (inside.weight.unwrap_or(usize::MAX), inside.word.is_none());
        if rank(&other) < rank(self) {
            *self = other;
        }
    }
}
