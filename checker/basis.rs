//! Linear algebra: a code as a basis in reduced echelon form.

use crate::Word;
use crate::field::Field;

pub fn weight(word: &[u8]) -> usize {
    word.iter().filter(|&&c| c != 0).count()
}

/// Row i is 1 at pivot i and 0 at the other pivots, which come as early in `columns` as they can.
#[derive(Clone)]
pub struct Basis {
    /// All columns, in some order.
    pub columns: Vec<usize>,
    pub rows: Vec<Word>,
    pub pivots: Vec<usize>,
}

impl Basis {
    pub fn new(field: &Field, matrix: &[Word], columns: impl IntoIterator<Item = usize>) -> Basis {
        let mut basis = Basis { columns: columns.into_iter().collect(), rows: vec![], pivots: vec![] };
        for row in matrix {
            basis.insert(field, row);
        }
        basis
    }

    /// Adds a word to the span, and says whether that has grown.
    pub fn insert(&mut self, field: &Field, word: &[u8]) -> bool {
        let rest = field.plus(word, field.minus(1), &self.complete(field, word));
        let Some(&pivot) = self.columns.iter().find(|&&column| rest[column] != 0) else { return false };
        let new = field.scaled(field.inverse(rest[pivot]), &rest);
        for row in self.rows.iter_mut().filter(|row| row[pivot] != 0) {
            *row = field.plus(row, field.minus(row[pivot]), &new);
        }
        self.rows.push(new);
        self.pivots.push(pivot);
        true
    }

    /// The codeword that agrees with a word at the pivots.
    pub fn complete(&self, field: &Field, word: &[u8]) -> Word {
        let terms = self.rows.iter().zip(&self.pivots).filter(|&(_, &pivot)| word[pivot] != 0);
        terms.fold(vec![0; self.columns.len()], |sum, (row, &pivot)| field.plus(&sum, word[pivot], row))
    }

    pub fn contains(&self, field: &Field, word: &[u8]) -> bool {
        word.len() == self.columns.len() && self.complete(field, word) == word
    }

    /// A parity-check matrix. It has a row for each column that is no pivot, in the order of `columns`. That
    /// row is 1 there, and 0 at the other such columns.
    pub fn checks(&self, field: &Field) -> Vec<Word> {
        let check = |&column: &usize| {
            let mut check = vec![0; self.columns.len()];
            check[column] = 1;
            for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
                check[pivot] = field.minus(row[column]);
            }
            check
        };
        self.columns.iter().filter(|column| !self.pivots.contains(column)).map(check).collect()
    }
}
