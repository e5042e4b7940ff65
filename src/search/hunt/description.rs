//! A code in the terms in which it was made.

use crate::algebra::{Field, Matrix, Polynomial, hash_bytes, mix};
use crate::codes::{Code, Cycle, Family, LinearCode, QuasiTwisted};
use crate::error::Result;
use serde::{Deserialize, Serialize};

/// A constacyclic or quasi-twisted code.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Description {
    /// The length and the shift constant of every block.
    pub m: usize,
    pub a: u8,
    /// For each generator, the coefficients of each block. A constacyclic code has only g.
    pub generators: Vec<Vec<Vec<u8>>>,
    /// Extra columns, with a row for each row of the generator matrix; no rows for none.
    pub tail: Vec<Vec<u8>>,
}

impl Description {
    /// The code of some words of several blocks, and of their shifts.
    pub fn of_generators(family: &Family, words: impl IntoIterator<Item = Vec<u8>>) -> Self {
        let coefficients = |block: &[u8]| Polynomial::new(family.field(), block.to_vec()).into_coefficients();
        let generators =
            words.into_iter().map(|word| word.chunks(family.n()).map(coefficients).collect()).collect();
        Self { m: family.n(), a: family.a(), generators, tail: Vec::new() }
    }

    /// The code of some rows, which the shift must keep. In echelon form, the last row that starts in a block generates
    /// all that start there.
    pub fn of_rows(family: &Family, mut rows: Matrix) -> Self {
        let blocks: Vec<usize> = rows.reduce().iter().map(|pivot| pivot / family.n()).collect();
        let last_rows = (0..blocks.len()).filter(|&row| blocks.get(row + 1) != Some(&blocks[row]));
        Self::of_generators(family, last_rows.map(|row| rows.row(row).to_vec()))
    }

    /// The generator polynomial, if the code is constacyclic.
    pub fn g(&self) -> Option<&[u8]> {
        match &self.generators[..] {
            [blocks] if blocks.len() == 1 && self.tail.is_empty() => Some(&blocks[0]),
            _ => None,
        }
    }

    /// A hash, by which a candidate is known from one report to the next.
    pub fn id(&self) -> String {
        let words = self.generators.iter().flatten().chain(&self.tail);
        let hash = words.fold(self.m as u64, |hash, word| mix(hash ^ hash_bytes(word)));
        format!("{:016x}", mix(hash ^ u64::from(self.a)))
    }

    /// The code, unless the parts do not fit each other.
    pub fn code(&self, field: &'static Field) -> Result<LinearCode> {
        let polynomial = |coefficients: &[u8]| Polynomial::new(field, coefficients.to_vec());
        if let Some(g) = self.g() {
            let family = Family::new(field, self.m, self.a)?;
            return Code::from_generator(&family, polynomial(g)).map(LinearCode::from);
        }

        let polynomials = |blocks: &Vec<Vec<u8>>| blocks.iter().map(|block| polynomial(block)).collect();
        let code = QuasiTwisted {
            field,
            cycles: vec![
                Cycle { length: self.m, constant: self.a };
                self.generators.first().map_or(0, Vec::len)
            ],
            generators: self.generators.iter().map(polynomials).collect(),
            tail: self.tail.first().map(|row| Matrix::from_rows(field, row.len(), &self.tail)),
        };
        code.code()
    }
}
