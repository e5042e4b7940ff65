//! A constacyclic code, its dual and its properties.

mod classical;
mod idempotent;
mod properties;
mod reduction;
mod requirement;
mod systematic;

pub use classical::Progression;
pub(crate) use idempotent::idempotent_of;
pub use properties::Properties;
pub use requirement::Requirement;
pub(crate) use requirement::Requirements;
pub use systematic::Systematic;

use crate::algebra::{Field, Matrix, Polynomial, element_text};
use crate::codes::family::{CosetMultiset, Family};
use crate::error::{Error, Result, error};
use serde::{Deserialize, Serialize};

/// The ideal of `GF(q)[x]/(x^n − a)` that a divisor g generates.
///
/// ```
/// let hamming = constacyclic::Code::parse(2, 7, "1", "x^3 + x + 1")?;
/// assert_eq!(hamming.k(), 4);
/// assert!(hamming.properties().dual_containing);
/// assert_eq!(hamming.dual()?.g().to_string(), "x^4 + x^3 + x^2 + 1");
/// # Ok::<(), constacyclic::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Code {
    family: Family,
    zeros: CosetMultiset,
    g: Polynomial,
}

impl Code {
    /// The code with these zeros.
    pub fn from_zeros(family: &Family, zeros: CosetMultiset) -> Self {
        Self { family: family.clone(), g: family.polynomial(&zeros), zeros }
    }

    /// The code whose zeros are δ to these powers, and their conjugates.
    pub(crate) fn from_exponents(family: &Family, exponents: &[i64]) -> Result<Self> {
        Ok(Self::from_zeros(family, CosetMultiset::from_exponents(family, exponents)?))
    }

    /// The code of a generator polynomial, which need not be monic.
    ///
    /// # Errors
    /// If g does not divide x^n − a.
    pub fn from_generator(family: &Family, g: Polynomial) -> Result<Self> {
        let zeros = family.zeros_of(&g).ok_or_else(|| not_a_divisor(family, &g))?;
        Ok(Self { family: family.clone(), zeros, g: g.monic() })
    }

    /// The code of a check polynomial, which need not be monic.
    pub(crate) fn from_check(family: &Family, h: Polynomial) -> Result<Self> {
        let other = Self::from_generator(family, h)?;
        Ok(Self { family: family.clone(), zeros: other.zeros.complement(family), g: other.h() })
    }

    pub(crate) fn family(&self) -> &Family {
        &self.family
    }

    /// The field.
    pub fn field(&self) -> &'static Field {
        self.family.field()
    }

    /// The length.
    pub fn n(&self) -> usize {
        self.family.n()
    }

    /// The dimension.
    pub fn k(&self) -> usize {
        self.n() - self.g.degree()
    }

    /// The monic generator polynomial.
    pub fn g(&self) -> &Polynomial {
        &self.g
    }

    /// The monic check polynomial (x^n − a)/g.
    pub fn h(&self) -> Polynomial {
        self.family.modulus().div(&self.g)
    }

    pub(crate) fn zeros(&self) -> &CosetMultiset {
        &self.zeros
    }

    /// The multiplicity of each index as a zero of g.
    pub(crate) fn zeros_by_index(&self) -> Vec<u16> {
        self.zeros.by_index(self.family.cosets())
    }

    /// The dual code, whose shift constant is 1/a.
    ///
    /// # Errors
    /// Only on an internal fault.
    pub fn dual(&self) -> Result<Self> {
        let family = Family::new(self.field(), self.n(), self.field().inv(self.family.a()))?;
        Self::from_generator(&family, self.h().reciprocal())
    }

    /// Whichever of the code and its dual has the smaller dimension; the code itself on a tie.
    pub(crate) fn smaller_side(&self) -> Result<Self> {
        if 2 * self.k() <= self.n() { Ok(self.clone()) } else { self.dual() }
    }

    /// Whether a word is a codeword.
    pub fn contains(&self, word: &[u8]) -> bool {
        word.len() == self.n() && self.g.divides(word)
    }

    /// The basis g, xg, …, x^(k−1)·g.
    pub fn rows(&self) -> impl Iterator<Item = Vec<u8>> {
        self.g.shifts(self.n())
    }

    /// The generator matrix of [`Self::rows`].
    pub fn matrix(&self) -> Matrix {
        Matrix::from_rows(self.field(), self.n(), self.rows())
    }

    /// The hull and the properties that follow from it, and reversibility.
    pub fn properties(&self) -> Properties {
        Properties::of(&self.family, &self.zeros)
    }

    /// The dimension of the Hermitian hull, for q = 4.
    pub(crate) fn hermitian_hull(&self) -> Option<usize> {
        properties::meet(&self.family, &self.zeros, 2).filter(|_| self.field().q() == 4)
    }
}

/// Says why a polynomial is no divisor, and what the user may have meant.
fn not_a_divisor(family: &Family, g: &Polynomial) -> Error {
    let (field, n) = (family.field(), family.n());
    if g.is_zero() {
        return error!(
            NotDivisor,
            "0 does not divide {family}; the generator of the zero code is {family} itself"
        );
    }
    if g.degree() > n {
        return error!(Degree, "the degree {} is beyond n = {n}", g.degree());
    }
    let (text, remainder) = (g.brief(), family.modulus().rem(g));
    let fitting = field.add(remainder.coefficient(0), family.a());
    if remainder.degree() == 0 && fitting != 0 {
        let a = element_text(field, fitting);
        return error!(NotDivisor, "{text} does not divide {family}, but does for a = {a}");
    }
    let (common, remainder) = (g.gcd(&remainder).brief(), remainder.brief());
    error!(
        NotDivisor,
        "{text} does not divide {family}: the remainder is {remainder}, and the greatest common divisor is {common}"
    )
}
