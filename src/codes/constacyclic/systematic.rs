//! A linear code in systematic form.

use super::Code;
use crate::algebra::{Field, Matrix, Polynomial, Random};
use serde::{Deserialize, Serialize};

const EXCHANGE_TRIES: usize = 4;
/// From this many exchanges on, it pays to pack the symbols.
const MANY_EXCHANGES: usize = 8;

/// The generator matrix (I | R), up to the order of the coordinates.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Systematic {
    /// The coordinate of each column; the first k are the information set.
    order: Vec<usize>,
    redundancy: Matrix,
}

impl Systematic {
    /// The form with the coordinate of each column, and with this R.
    pub(crate) fn new(order: Vec<usize>, redundancy: Matrix) -> Self {
        Self { order, redundancy }
    }

    /// The form of a constacyclic code on its first k coordinates, in the natural order.
    pub(crate) fn of_code(code: &Code) -> Self {
        // Modulo g, x^(−k) is x^(n−k)/a.
        let (f, g) = (code.field(), code.g());
        let first = Polynomial::monomial(f, f.inv(code.family().a()), g.degree());
        Self::of_remainders(g, &first, (0..code.n()).collect())
    }

    /// The form on the first k coordinates of the multiples of g of degree below n. g must be monic, with a
    /// constant term.
    pub(crate) fn of_multiples(g: &Polynomial, n: usize) -> Self {
        let f = g.field();
        let mut inverse_of_x = g.coefficients()[1..].to_vec();
        f.scale(&mut inverse_of_x, f.neg(f.inv(g.coefficient(0))));
        let first = Polynomial::new(f, inverse_of_x).pow_mod((n - g.degree()) as u64, g);
        Self::of_remainders(g, &first, (0..n).collect())
    }

    /// As [`Self::of_multiples`], but on the last k coordinates: the others hold minus a remainder modulo g.
    pub(crate) fn of_multiples_at_end(g: &Polynomial, n: usize) -> Self {
        let first = Polynomial::monomial(g.field(), 1, g.degree());
        Self::of_remainders(g, &first, (g.degree()..n).chain(0..g.degree()).collect())
    }

    /// The form whose row i of R is −x^i·`first` modulo g.
    fn of_remainders(g: &Polynomial, first: &Polynomial, order: Vec<usize>) -> Self {
        let (f, k) = (g.field(), order.len() - g.degree());
        let mut redundancy = Matrix::zero(f, k, g.degree());
        if g.degree() > 0 {
            let mut remainder = first.rem(g).to_word(g.degree());
            f.scale(&mut remainder, f.neg(1));
            for i in 0..k {
                redundancy.row_mut(i).copy_from_slice(&remainder);
                g.shift_remainder(&mut remainder);
            }
        }
        Self { order, redundancy }
    }

    /// The form of a row space whose information set comes as early as it can in `preference`, an
    /// ordering of all coordinates.
    pub(crate) fn of_matrix(matrix: &Matrix, preference: &[usize]) -> Self {
        let mut reduced = matrix.clone();
        let mut order = reduced.reduce_in_order(preference);
        let mut is_pivot = vec![false; matrix.width()];
        order.iter().for_each(|&j| is_pivot[j] = true);
        order.extend(preference.iter().filter(|&&j| !is_pivot[j]));
        Self { redundancy: reduced.select(&order[reduced.height()..]), order }
    }

    pub(crate) fn field(&self) -> &'static Field {
        self.redundancy.field()
    }

    pub(crate) fn n(&self) -> usize {
        self.order.len()
    }

    pub(crate) fn k(&self) -> usize {
        self.redundancy.height()
    }

    /// The coordinate of each column.
    pub(crate) fn order(&self) -> &[usize] {
        &self.order
    }

    pub(crate) fn redundancy(&self) -> &Matrix {
        &self.redundancy
    }

    /// A word in the order of the columns, put into the order of the coordinates.
    pub(crate) fn arrange(&self, columns: &[u8]) -> Vec<u8> {
        let mut word = vec![0; self.n()];
        self.order.iter().zip(columns).for_each(|(&j, &c)| word[j] = c);
        word
    }

    /// The codeword with these symbols on the information set.
    pub(crate) fn encode(&self, message: &[u8]) -> Vec<u8> {
        self.arrange(&[message, &self.redundancy.combine(message)].concat())
    }

    /// Row i of the generator matrix.
    pub(crate) fn row(&self, i: usize) -> Vec<u8> {
        let mut message = vec![0; self.k()];
        message[i] = 1;
        self.encode(&message)
    }

    /// The generator matrix, in the order of the coordinates.
    pub(crate) fn matrix(&self) -> Matrix {
        let mut matrix = Matrix::zero(self.field(), self.k(), self.n());
        let (information, redundant) = self.order.split_at(self.k());
        for (i, entries) in self.redundancy.rows().enumerate() {
            let row = matrix.row_mut(i);
            row[information[i]] = 1;
            redundant.iter().zip(entries).for_each(|(&j, &c)| row[j] = c);
        }
        matrix
    }

    /// The form (−Rᵀ | I) of the dual code, on the other coordinates.
    pub(crate) fn dual(&self) -> Self {
        let mut order = self.order.clone();
        order.rotate_left(self.k());
        let (f, mut redundancy) = (self.field(), self.redundancy.transposed());
        (0..redundancy.height()).for_each(|i| f.scale(redundancy.row_mut(i), f.neg(1)));
        Self { order, redundancy }
    }

    /// The codeword that agrees with a word on the information set.
    pub(crate) fn completed(&self, word: &[u8]) -> Vec<u8> {
        self.encode(&self.order[..self.k()].iter().map(|&j| word[j]).collect::<Vec<_>>())
    }

    /// What a word has in the redundant columns beyond the codeword that agrees with it on the information set.
    /// That is its product with the generator matrix of [`Self::dual`].
    pub(crate) fn syndrome(&self, word: &[u8]) -> Vec<u8> {
        let completed = self.completed(word);
        self.order[self.k()..].iter().map(|&j| self.field().sub(word[j], completed[j])).collect()
    }

    pub(crate) fn contains(&self, word: &[u8]) -> bool {
        word.len() == self.n() && self.completed(word) == word
    }

    /// The column of a coordinate.
    pub(crate) fn column_of(&self, coordinate: usize) -> usize {
        self.order.iter().take_while(|&&j| j != coordinate).count()
    }

    /// The form without a coordinate, and without its row if it is in the information set.
    pub(crate) fn without(mut self, coordinate: usize) -> Self {
        let (f, column, width) = (self.field(), self.column_of(coordinate), self.redundancy.width());
        let (rows, others) = (self.redundancy.rows(), (0..self.k()).filter(|&i| i != column));
        let redundancy = match column.checked_sub(self.k()) {
            Some(j) => Matrix::from_rows(f, width - 1, rows.map(|row| [&row[..j], &row[j + 1..]].concat())),
            None => Matrix::from_rows(f, width, others.map(|i| self.redundancy.row(i))),
        };
        self.order.remove(column);
        self.order.iter_mut().for_each(|j| *j -= usize::from(*j > coordinate));
        Self { order: self.order, redundancy }
    }

    /// Moves the first `count` redundant columns to the end.
    pub(crate) fn rotate_redundant(&mut self, count: usize) {
        let k = self.k();
        self.order[k..].rotate_left(count);
        (0..k).for_each(|i| self.redundancy.row_mut(i).rotate_left(count));
    }

    /// Trades information column i for redundant column j, if that leaves an information set.
    pub(crate) fn exchange(&mut self, i: usize, j: usize) -> bool {
        let (k, is_made) = (self.k(), self.redundancy.exchange(i, j));
        if is_made {
            self.order.swap(i, k + j);
        }
        is_made
    }

    /// Makes up to so many random exchanges. One that fails at a zero entry is tried elsewhere a few times.
    pub(crate) fn exchange_at_random(&mut self, count: usize, random: &mut Random) {
        let (k, redundant) = (self.k(), self.n() - self.k());
        let mut packed = Some(&self.redundancy).filter(|_| count >= MANY_EXCHANGES).and_then(Matrix::packed);
        for _ in 0..count {
            for _ in 0..EXCHANGE_TRIES {
                let (i, j) = (random.below(k), random.below(redundant));
                if packed
                    .as_mut()
                    .map_or_else(|| self.redundancy.exchange(i, j), |packed| packed.exchange(i, j))
                {
                    self.order.swap(i, k + j);
                    break;
                }
            }
        }
        packed.inspect(|packed| self.redundancy.unpack(packed));
    }
}
