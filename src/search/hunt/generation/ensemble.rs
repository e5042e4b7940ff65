//! An ensemble of quasi-twisted codes fixes a check polynomial h for each generator, a multiplier, and a tail. A code
//! is drawn from it as in the ASR search (Aydin, Siap and Ray-Chaudhuri): in each block, each generator gets a random
//! multiple of g = (x^m − a)/h, here one that the multiplier fixes.

use super::ring::{conjugate, fixed_multiples};
use super::tails::{AuxiliaryCodes, TailPiece};
use crate::algebra::{Matrix, Polynomial, Random};
use crate::codes::{CosetMultiset, Family, Properties};
use crate::distance::Multiplier;
use crate::error::{Result, error};
use crate::quantum::tail_of_construction_x;
use crate::search::hunt::description::Description;
use serde::{Deserialize, Serialize};
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Ensemble {
    /// The zeros of each check polynomial.
    pub checks: Vec<CosetMultiset>,
    pub multiplier: Multiplier,
    pub tail: Vec<TailPiece>,
    /// For a stabiliser, a coset for each generator that is not orthogonal to itself there. They give it its tail.
    pub non_isotropic: Vec<usize>,
}

impl Ensemble {
    pub fn plain(checks: Vec<CosetMultiset>) -> Self {
        Self { checks, multiplier: Multiplier::IDENTITY, tail: Vec::new(), non_isotropic: Vec::new() }
    }

    /// Whether any blocks give a code that is self-orthogonal under the form Σ uᵢ·vᵢ^twist.
    pub fn is_always_self_orthogonal(&self, family: &Family, twist: usize) -> bool {
        Properties::under(twist, family, &self.checks[0].complement(family)).self_orthogonal
    }
}

/// The m symbols of each generator, end to end. Blocks add as vectors.
pub(crate) type Block = Vec<u8>;

/// An ensemble with its polynomials worked out. A message has k symbols: the coefficients of a polynomial below
/// the degree of h, for each generator in turn.
pub(crate) struct Builder {
    pub family: Family,
    generators: Vec<Polynomial>,
    pub multiplier: Multiplier,
    /// For each generator, a basis of the words that it can have in a block.
    choices: Vec<Matrix>,
    k: usize,
    pub tail: Matrix,
    /// The columns of each piece of the tail, and the least weight that it adds if it adds any.
    pub least_weights: Vec<(Range<usize>, usize)>,
}

impl Builder {
    /// # Errors
    /// If a piece of the tail has no auxiliary code.
    pub fn new(family: &Family, ensemble: &Ensemble, auxiliary: &AuxiliaryCodes) -> Result<Self> {
        let generators: Vec<_> =
            ensemble.checks.iter().map(|check| family.polynomial(&check.complement(family))).collect();
        let k = generators.iter().map(|g| family.n() - g.degree()).sum();
        let columns = ensemble.tail.iter().map(|piece| piece.columns).sum();
        let mut builder = Self {
            family: family.clone(),
            multiplier: ensemble.multiplier,
            choices: generators.iter().map(|g| fixed_multiples(family, g, ensemble.multiplier)).collect(),
            generators,
            k,
            tail: Matrix::zero(family.field(), k, columns),
            least_weights: Vec::new(),
        };
        for &piece in &ensemble.tail {
            let short = auxiliary.of_piece(family, piece);
            builder.append(piece, short.ok_or_else(|| error!(Internal, "a tail has no auxiliary code"))?);
        }
        Ok(builder)
    }

    fn rows_of(&self, generator: usize) -> Range<usize> {
        let dimension = |g: &Polynomial| self.family.n() - g.degree();
        let first: usize = self.generators[..generator].iter().map(dimension).sum();
        first..first + dimension(&self.generators[generator])
    }

    fn append(&mut self, piece: TailPiece, (auxiliary, distance): (&Matrix, usize)) {
        let factor = &self.family.factors()[piece.coset];
        let first = self.least_weights.last().map_or(0, |(columns, _)| columns.end);
        let columns = first..first + piece.columns;

        let mut remainder = Polynomial::constant(self.family.field(), 1).to_word(factor.degree());
        for row in self.rows_of(piece.generator) {
            self.tail.row_mut(row)[columns.clone()].copy_from_slice(&auxiliary.combine(&remainder));
            factor.shift_remainder(&mut remainder);
        }
        self.least_weights.push((columns, distance));
    }

    /// Takes the tail that makes the code of some blocks Hermitian self-orthogonal, by quantum Construction X.
    pub fn make_self_orthogonal(&mut self, blocks: &[Block]) -> Result<()> {
        self.tail = tail_of_construction_x(&self.matrix(blocks, self.family.n(), false))?;
        Ok(())
    }

    /// The block of the generator polynomials themselves.
    pub fn plain_block(&self) -> Block {
        self.generators.iter().flat_map(|g| g.to_word(self.family.n())).collect()
    }

    pub fn random_block(&self, random: &mut Random) -> Block {
        self.choices.iter().flat_map(|basis| basis.random_word(random)).collect()
    }

    /// Adds to each generator its reverse, up to a shift. The code is then reversible if its check polynomials are.
    pub fn make_reversible(&self, blocks: &mut [Block]) {
        let (family, before) = (&self.family, blocks.to_vec());
        for (block, opposite) in blocks.iter_mut().zip(before.iter().rev()) {
            let reverse: Block =
                opposite.chunks(family.n()).flat_map(|word| conjugate(family, 1, word)).collect();
            family.field().add_multiple(block, 1, &reverse);
        }
    }

    /// The matrix of k rows that has a block in every `stride` columns, and then the tail if that is wanted.
    pub fn matrix(&self, blocks: &[Block], stride: usize, has_tail: bool) -> Matrix {
        let m = self.family.n();
        let core = blocks.len() * stride;
        let tail = if has_tail { self.tail.width() } else { 0 };
        let mut matrix = Matrix::zero(self.family.field(), self.k, core + tail);

        let mut word = vec![0; m];
        for generator in 0..self.generators.len() {
            let rows = self.rows_of(generator);
            for (index, block) in blocks.iter().enumerate() {
                word.copy_from_slice(&block[generator * m..][..m]);
                for row in rows.clone() {
                    matrix.row_mut(row)[index * stride..][..m].copy_from_slice(&word);
                    self.family.shift(&mut word);
                }
            }
        }
        for row in 0..self.k {
            matrix.row_mut(row)[core..].copy_from_slice(&self.tail.row(row)[..tail]);
        }
        matrix
    }

    pub fn description(&self, blocks: &[Block]) -> Description {
        let m = self.family.n();
        let words_of = |generator: usize| {
            blocks.iter().flat_map(|block| &block[generator * m..][..m]).copied().collect()
        };
        let tail = if self.tail.width() == 0 { Vec::new() } else { self.tail.to_rows() };
        Description {
            tail,
            ..Description::of_generators(&self.family, (0..self.generators.len()).map(words_of))
        }
    }
}
