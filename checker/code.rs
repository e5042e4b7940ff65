//! The generator matrix and the shift of a code, from its recipe in an export.

use crate::basis::Basis;
use crate::field::Field;
use crate::json::Json;
use crate::{Outcome, Word};

/// Multiplication by x modulo x^m − a, in each block of the *core*. That is the first `core` columns, and the
/// others are the *tail*.
#[derive(Clone, Copy)]
pub struct Shift {
    pub m: usize,
    pub a: u8,
    pub core: usize,
}

impl Shift {
    pub fn identity(n: usize) -> Shift {
        Shift { m: 1, a: 1, core: n }
    }

    /// The shift of a word's core.
    pub fn apply(self, field: &Field, word: &[u8]) -> Word {
        let mut image = word[..self.core].to_vec();
        for block in image.chunks_mut(self.m) {
            block.rotate_right(1);
            block[0] = field.times(self.a, block[0]);
        }
        image
    }

    /// The shifts of the core of each word, for as long as they are independent of those before. They span
    /// the least code that holds these cores and that the shift keeps.
    pub fn closure(self, field: &Field, words: &[Word]) -> Vec<Word> {
        let mut span = Basis::new(field, &[], 0..self.core);
        let mut rows = Vec::new();
        for word in words {
            let mut row = word[..self.core].to_vec();
            while span.insert(field, &row) {
                rows.push(row.clone());
                row = self.apply(field, &row);
            }
        }
        rows
    }
}

/// The rows of a recipe are the closure of its generators, each followed by its row of the tail.
pub fn build(field: &Field, code: &Json, n: usize) -> Outcome<(Vec<Word>, Shift)> {
    let words = |list: &Json| list.words(field.q);
    let (m, generators) = match (code.get("g"), code.get("blocks"), code.get("matrix")) {
        (Some(g), _, _) => (n, vec![vec![g.word(field.q)?]]),
        (_, Some(blocks), _) => {
            (code.number("m")?, blocks.list()?.iter().map(words).collect::<Outcome<_>>()?)
        }
        (_, _, Some(matrix)) => return Ok((words(matrix)?, Shift::identity(n))),
        _ => return Err("a code needs g, blocks or a matrix".into()),
    };

    let a = code.number("a")?;
    let count = generators.first().map_or(0, Vec::len);
    let fits = |blocks: &Vec<Word>| blocks.len() == count && blocks.iter().all(|block| block.len() <= m);
    if m == 0 || count > n / m || a == 0 || a >= field.q || !generators.iter().all(fits) {
        return Err("the blocks do not fit n, m and a".into());
    }

    let shift = Shift { m, a: a as u8, core: m * count };
    let padded = |block: &Word| [&block[..], &vec![0; m - block.len()]].concat();
    let cores: Vec<Word> = generators.iter().map(|blocks| blocks.iter().flat_map(padded).collect()).collect();
    let mut rows = shift.closure(field, &cores);
    for (row, tail) in rows.iter_mut().zip(code.get("tail").map_or(Ok(Vec::new()), words)?) {
        row.extend(tail);
    }
    Ok((rows, shift))
}
