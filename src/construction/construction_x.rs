//! Construction X (Sloane, Reddy and Chen): tag each coset of a subcode with a word of a short code.

use super::bounded::{Bounded, Built, check_size, job_of_distances};
use crate::algebra::{Matrix, Polynomial};
use crate::code::Code;
use crate::distance::{Distance, Options};
use crate::error::{Result, error};
use crate::job::Job;
use crate::linear::LinearCode;
use serde::{Deserialize, Serialize};

/// The job that builds the code and finds its distance.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ConstructionX {
    code: Code,
    subcode: Code,
    auxiliary: Matrix,
    /// For the auxiliary code, the code, the subcode, and at last the result.
    distances: Vec<Distance>,
    finished: usize,
}

impl ConstructionX {
    /// Starts on a code, a subcode and a generator matrix whose rank is their difference in dimension.
    ///
    /// # Errors
    /// If the codes are not nested or the rank is wrong.
    pub fn new(code: &Code, subcode: &Code, auxiliary: &Matrix) -> Result<Self> {
        check_size(code)?;
        let divides = |a: &Code, b: &Code| a.family() == b.family() && b.g().rem(a.g()).is_zero();
        if !divides(code, subcode) {
            let advice = if divides(subcode, code) {
                "it contains the code, so swap the two"
            } else {
                "its generator must be a multiple of g"
            };
            return Err(error!(Invalid, "this is no subcode: {advice}").of("subcode"));
        }
        let (needed, rank) = (code.k() - subcode.k(), auxiliary.rank());
        if needed == 0 {
            return Err(error!(Invalid, "the subcode is the code itself; it must be smaller").of("subcode"));
        }
        if rank != needed {
            return Err(error!(
                Invalid,
                "the auxiliary code has dimension {rank} and length {}, but the two codes differ in dimension by {needed}",
                auxiliary.width()
            )
            .of("auxiliary"));
        }
        if code.k() * (code.n() + auxiliary.width()) > crate::limits::MAX_MATRIX {
            return Err(error!(
                Limit,
                "the generator matrix is past the limit of {} entries",
                crate::limits::MAX_MATRIX
            )
            .of("auxiliary"));
        }
        let auxiliary =
            if auxiliary.height() == rank { auxiliary.clone() } else { auxiliary.clone().reduced() };
        let options = Options::default();
        let distances = vec![
            Distance::of_matrix(&auxiliary, options)?,
            Distance::of_code(code, options)?,
            Distance::of_code(subcode, options)?,
        ];
        Ok(Self { code: code.clone(), subcode: subcode.clone(), auxiliary, distances, finished: 0 })
    }

    /// A codeword m·g, followed by the auxiliary word of m modulo the subcode.
    fn tagged(&self, word: Vec<u8>) -> Vec<u8> {
        let coset = Polynomial::new(self.code.field(), word.clone()).rem(self.subcode.g()).div(self.code.g());
        [word, self.auxiliary.combine(coset.coefficients())].concat()
    }

    /// The result with the bounds that follow from those of its three parts.
    fn assembled(&self) -> Result<Bounded> {
        let [tail, own, inner] = [0, 1, 2].map(|i| self.distances[i].report());
        let (tail, own, inner) = (tail?, own?, inner?);
        let rows = self
            .code
            .rows()
            .take(self.auxiliary.height())
            .chain(self.subcode.rows())
            .map(|row| self.tagged(row));
        let matrix = Matrix::from_rows(self.code.field(), self.code.n() + self.auxiliary.width(), rows);
        let lower = if self.subcode.k() == 0 {
            own.lower + tail.lower
        } else {
            inner.lower.min(own.lower + tail.lower)
        };
        let mut reason = format!(
            "Construction X: a word outside the subcode weighs at least {} + {}",
            own.lower, tail.lower
        );
        if self.subcode.k() > 0 {
            reason += &format!(", and one in it at least {}", inner.lower);
        }
        let mut result = Bounded::new(LinearCode::of_basis(matrix), lower, reason);
        result.learn(vec![self.tagged(own.word), self.tagged(inner.word)]);
        Ok(result)
    }

    fn current(&mut self) -> Option<&mut Distance> {
        self.distances.get_mut(self.finished)
    }

    fn advance(&mut self) -> Result<()> {
        self.finished += 1;
        if self.finished == 3 {
            self.distances.push(self.assembled()?.distance(0)?);
        }
        Ok(())
    }

    fn so_far(&self) -> Result<Built> {
        let mut result = self.assembled()?;
        if let Some(distance) = self.distances.get(3) {
            result.take_bounds(distance.report()?);
        }
        result.built()
    }
}

job_of_distances!(ConstructionX, Built);
