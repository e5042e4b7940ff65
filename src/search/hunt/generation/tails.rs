//! Tails by Construction X. A piece of a tail takes a generator's message modulo one factor of its check polynomial,
//! and encodes that in a good short code. So it adds weight to all words outside a subcode, and to all their shifts.

use super::parameters::longest_tail;
use crate::algebra::{Matrix, Random};
use crate::codes::{CosetMultiset, Family};
use crate::construction::auxiliary::{Short, catalogue};
use crate::error::Result;
use crate::search::hunt::objective::Objective;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// The most tails that are offered for one set of check polynomials, and the draws made for them.
const MAX_TAILS: usize = 4;
const TAIL_DRAWS: usize = 12;
/// The most pieces in a tail.
const MAX_PIECES: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct TailPiece {
    pub generator: usize,
    pub coset: usize,
    pub columns: usize,
}

/// The short codes that the pieces use.
#[derive(Clone)]
pub(crate) struct AuxiliaryCodes(Rc<Vec<Short>>);

impl AuxiliaryCodes {
    pub fn new(objective: Objective) -> Result<Self> {
        catalogue(objective.field, longest_tail(objective)).map(Self)
    }

    /// The generator matrix and the distance of the best code of a size, if there is one.
    pub fn best(&self, columns: usize, dimension: usize) -> Option<(&Matrix, usize)> {
        let short =
            self.0.iter().find(|(matrix, _)| (matrix.width(), matrix.height()) == (columns, dimension));
        short.map(|(matrix, distance)| (matrix, *distance))
    }

    pub fn of_piece(&self, family: &Family, piece: TailPiece) -> Option<(&Matrix, usize)> {
        self.best(piece.columns, family.cosets().members(piece.coset).len())
    }

    /// A few tails of so many columns for some check polynomials; perhaps none.
    pub fn draw_tails(
        &self,
        family: &Family,
        checks: &[CosetMultiset],
        columns: usize,
        random: &mut Random,
    ) -> Vec<Vec<TailPiece>> {
        let mut pieces = Vec::new();
        for (generator, check) in checks.iter().enumerate() {
            for (coset, &copies) in check.multiplicities().iter().enumerate() {
                let degree = family.cosets().members(coset).len();
                if copies > 0 && degree <= columns {
                    pieces.push(TailPiece { generator, coset, columns: degree });
                }
            }
        }

        let mut tails = Vec::new();
        for _ in 0..TAIL_DRAWS * usize::from(!pieces.is_empty()) {
            let tail = draw_tail(&pieces, columns, random);
            let is_new = tails.len() < MAX_TAILS && !tails.contains(&tail);
            if is_new && tail.iter().all(|&piece| self.of_piece(family, piece).is_some()) {
                tails.push(tail);
            }
        }
        tails
    }
}

/// Picks some of the shortest pieces, and shares the other columns out among them.
fn draw_tail(pieces: &[TailPiece], mut columns: usize, random: &mut Random) -> Vec<TailPiece> {
    let mut tail: Vec<TailPiece> = Vec::new();
    for _ in 0..=random.below(MAX_PIECES) {
        let piece = pieces[random.below(pieces.len())];
        if !tail.contains(&piece) && piece.columns <= columns {
            columns -= piece.columns;
            tail.push(piece);
        }
    }
    let count = tail.len();
    (0..columns).for_each(|turn| tail[turn % count].columns += 1);
    tail.sort_by_key(|piece| (piece.generator, piece.coset));
    tail
}
