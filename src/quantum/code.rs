//! The type of a quantum code.

use super::sector::Sectors;
use super::{css, hermitian};
use crate::algebra::{Conjugation, Echelon, Field, SparseMatrix};
use crate::codes::LinearCode;
use crate::error::{Result, error};
use crate::limits::check_matrix_size;
use serde::{Deserialize, Serialize};

/// A way from linear codes to a stabiliser code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Construction {
    /// From a code over GF(r²) that contains its Hermitian dual or lies in it.
    Hermitian,
    /// From a code that contains its dual or lies in it, or from any code with a subcode.
    Css,
    /// From any code over GF(r²), with a coordinate added for each dimension that its Hermitian hull lacks.
    X,
    /// The CSS code with the checks [A, B] and [Bᵀ, −Aᵀ], from the code that the first generate.
    Bicycle,
    /// From any rows (X | Z) that commute. Its words are written so too.
    Stabiliser,
}

impl Construction {
    /// The construction that the API calls so, in any case of letters.
    pub(crate) fn named(name: &str) -> Result<Self> {
        match name.trim().to_ascii_lowercase().as_str() {
            "hermitian" => Ok(Self::Hermitian),
            "css" => Ok(Self::Css),
            "x" => Ok(Self::X),
            "bicycle" => Ok(Self::Bicycle),
            "stabiliser" | "stabilizer" => Ok(Self::Stabiliser),
            _ => Err(error!(Invalid, "the construction must be hermitian, css, x, bicycle or stabiliser")),
        }
    }
}

/// What a code was made from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum Origin {
    Codes {
        code: LinearCode,
        subcode: Option<LinearCode>,
    },
    /// H_X and H_Z, with the sides of the torus if they are those of a bicycle code.
    Checks {
        checks: [SparseMatrix; 2],
        torus: Option<[usize; 2]>,
    },
    /// Rows (X | Z).
    Rows(SparseMatrix),
}

/// An [[n, k]] stabiliser code, with what it was made from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct QuantumCode {
    pub(super) construction: Construction,
    pub(super) origin: Origin,
    pub(super) sectors: Sectors,
}

impl QuantumCode {
    /// Applies a construction. Only CSS takes a subcode, which must lie in the code. A code without one may be
    /// given by its dual, unless its words are the rows (X | Z) of a stabiliser.
    ///
    /// # Errors
    /// With the reason, if the code does not qualify or a matrix is past the limit.
    pub fn new(construction: Construction, code: &LinearCode, subcode: Option<&LinearCode>) -> Result<Self> {
        let sectors = match (construction, subcode) {
            (Construction::Css, Some(subcode)) => css::of_pair(code, subcode),
            (_, Some(_)) => Err(error!(Invalid, "only the CSS construction takes a subcode").of("subcode")),
            (Construction::Stabiliser, None) => {
                check_matrix_size(code.k(), code.n())?;
                return Self::of_stabiliser(SparseMatrix::of_dense(&code.matrix()));
            }
            (Construction::Css, None) => css::of_code(code),
            (Construction::Bicycle, None) => css::of_bicycle(code),
            (Construction::Hermitian, None) => hermitian::plain(code).map(Sectors::Hermitian),
            (Construction::X, None) => hermitian::extended(code).map(Sectors::Hermitian),
        };
        let sectors = sectors.map_err(|fault| fault.of("construction"))?;
        Ok(Self {
            construction,
            origin: Origin::Codes { code: code.clone(), subcode: subcode.cloned() },
            sectors,
        })
    }

    /// The code with X and Z exchanged.
    pub(super) fn exchanged(self) -> Self {
        Self { sectors: self.sectors.exchanged(), ..self }
    }

    /// Applies the first of Hermitian, CSS and bicycle that a code qualifies for, the last only if it has two blocks.
    /// A refusal gives the reason for the first: Hermitian where q is a square, and else CSS.
    pub(crate) fn of_code(code: &LinearCode) -> Result<Self> {
        let by = |construction: Construction| Self::new(construction, code, None);
        let by_one_form = if Conjugation::of(code.field()).is_ok() {
            by(Construction::Hermitian).or_else(|fault| by(Construction::Css).or(Err(fault)))
        } else {
            by(Construction::Css)
        };
        match by_one_form {
            Err(fault) if code.symmetry().cycles.len() == 2 => by(Construction::Bicycle).or(Err(fault)),
            made => made,
        }
    }

    pub(crate) fn construction(&self) -> Construction {
        self.construction
    }

    /// Whether a construction may be named beside it. Bicycle codes and some stabilisers are CSS codes too.
    pub(crate) fn is_made_by(&self, named: Construction) -> bool {
        let is_css =
            matches!(self.sectors, Sectors::Css { .. }) && !matches!(self.origin, Origin::Codes { .. });
        named == self.construction || (named == Construction::Css && is_css)
    }

    /// The field of the words that bound the distance.
    pub(crate) fn field(&self) -> &'static Field {
        match &self.origin {
            Origin::Codes { code, .. } => code.field(),
            Origin::Checks { checks: [rows, _], .. } | Origin::Rows(rows) => rows.field(),
        }
    }

    /// The number of levels of each qudit: 2 for qubits.
    pub(crate) fn alphabet(&self) -> usize {
        match self.sectors {
            Sectors::Hermitian(_) => self.field().q().isqrt(),
            Sectors::Css { .. } | Sectors::General { .. } => self.field().q(),
        }
    }

    /// The number of physical qudits.
    pub fn n(&self) -> usize {
        match &self.sectors {
            Sectors::Hermitian(first) | Sectors::Css { first, .. } => first.normaliser.n(),
            Sectors::General { rows, .. } => rows.width() / 2,
        }
    }

    /// The number of logical qudits.
    pub fn k(&self) -> usize {
        match &self.sectors {
            Sectors::Hermitian(first) | Sectors::Css { first, .. } => {
                first.normaliser.k() - first.stabiliser.k()
            }
            Sectors::General { k, .. } => *k,
        }
    }

    /// The code that Construction X has made longer, if it has.
    pub(super) fn extended_code(&self) -> Option<&LinearCode> {
        let Origin::Codes { code, .. } = &self.origin else { return None };
        (code.n() < self.n()).then_some(code)
    }

    /// The sides [l, m] of a bicycle code's torus. Qudit i·m + j and qudit l·m + i·m + j lie at its point (i, j).
    pub(crate) fn torus(&self) -> Option<[usize; 2]> {
        if let Origin::Checks { torus, .. } = self.origin { torus } else { None }
    }

    /// The code of the errors that go undetected; for a CSS code, of those of X type. A general stabiliser has none.
    #[cfg(any(feature = "cli", all(test, not(target_arch = "wasm32"))))]
    pub(crate) fn normaliser(&self) -> Option<&LinearCode> {
        self.sectors.of_x_type().map(|sector| &sector.normaliser)
    }

    /// About the bytes of the largest matrix that a proof of its distance holds.
    #[cfg(feature = "cli")]
    pub(crate) fn matrix_bytes(&self) -> usize {
        let n = self.n();
        match self.normaliser() {
            Some(code) if code.sparse().is_some() => n * n / 8,
            Some(_) => n * n,
            None => {
                ((self.alphabet() + 1) * n * (n + self.k())).min(crate::limits::MAX_MATRIX.max(n * n / 2))
            }
        }
    }

    /// Whether both hold their stabilisers by the same bases, as proofs must that are merged.
    pub(crate) fn has_bases_of(&self, other: &Self) -> bool {
        self.sectors == other.sectors
    }

    /// Whether both have the same stabiliser, however they were given.
    pub(crate) fn has_stabiliser_of(&self, other: &Self) -> bool {
        let size = |code: &Self| (code.alphabet(), code.n(), code.k());
        if size(self) != size(other) {
            return false;
        }
        if let Some((own, others)) = self.sectors.of_x_type().zip(other.sectors.of_x_type())
            && self.field() == other.field()
        {
            return own.normaliser.has_words_of(&others.normaliser)
                && own.stabiliser.has_words_of(&others.stabiliser);
        }
        let (Ok(own), Ok(others)) = (self.stabiliser_rows(), other.stabiliser_rows()) else { return false };
        let span = Echelon::of(&own);
        others.rows().all(|row| span.contains_entries(row))
    }
}
