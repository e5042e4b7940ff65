//! The checks of a normaliser, reduced so that a word follows from its first qudits: those of a *window*.
//!
//! The qudits are put in some order, and the elimination runs from the last to the first. So each check either has its
//! pivot outside the window, and gives the word's value there, or involves only the window, and must hold on it. A
//! column outside that has no pivot is *free*.

use super::costs::Ranks;
use super::normaliser::Normaliser;
use crate::algebra::{Field, Matrix};
use crate::distance::kernels::Packing;

/// What a pattern gives on the checks, packed. It is linear in the pattern.
#[derive(Clone, Copy, Default)]
pub(super) struct Syndrome {
    /// The checks within the window, or sums of them if they are too many. It is zero for a word.
    pub key: u64,
    /// The word's values on the last qudits outside the window, as many as fit. Above them, its products with
    /// [`Normaliser::logicals`].
    pub outside: u64,
}

impl Syndrome {
    #[inline(always)]
    pub fn plus(self, other: Self, packing: Packing) -> Self {
        Self { key: packing.add(self.key, other.key), outside: packing.add(self.outside, other.outside) }
    }
}

/// Reduced checks. Columns 0 and 1 are x and z of the last qudit of the order, and so on.
pub(super) struct Form {
    /// The place of each column in a word (X | Z).
    columns: Vec<usize>,
    reduced: Matrix,
    pivots: Vec<usize>,
}

impl Form {
    pub fn new(checks: &Matrix, order: &[usize]) -> Self {
        let columns: Vec<usize> = order.iter().rev().flat_map(|&j| [j, order.len() + j]).collect();
        let mut reduced = checks.select(&columns);
        let pivots = reduced.reduce();
        Self { columns, reduced, pivots }
    }

    /// Rows on these columns, with checks added until they are zero at the pivots.
    fn without_pivots(&self, rows: &Matrix) -> Matrix {
        let (f, mut rows) = (rows.field(), rows.select(&self.columns));
        for i in 0..rows.height() {
            let row = rows.row_mut(i);
            for (check, &pivot) in self.reduced.rows().zip(&self.pivots) {
                f.add_multiple(row, f.neg(row[pivot]), check);
            }
        }
        rows
    }

    pub fn ranks(&self, window: usize) -> Ranks {
        let outside = self.columns.len() - 2 * window;
        let solved = self.pivots.partition_point(|&pivot| pivot < outside);
        Ranks { free: outside - solved, checks: self.pivots.len() - solved }
    }
}

/// A non-zero value at a position of the window: position·(q² − 1) + value, as [`pair_of`] numbers the values.
pub(super) type Symbol = usize;

/// A column of a [`Form`], and a word's entry there.
pub(super) type Term = (usize, u8);

/// The pair (x, z) with a number below q² − 1. Every pair is a multiple of one of the first q + 1.
fn pair_of(field: &Field, value: usize) -> [u8; 2] {
    let scalar = (value / (field.q() + 1) + 1) as u8;
    match value % (field.q() + 1) {
        0 => [0, scalar],
        point => [scalar, field.mul(scalar, (point - 1) as u8)],
    }
}

pub(super) struct Window {
    pub field: &'static Field,
    pub length: usize,
    /// Its symbols are qudits.
    pub packing: Packing,
    /// The syndrome of each [`Symbol`].
    pub syndromes: Vec<Syndrome>,
    pub ranks: Ranks,
    /// The bits of [`Syndrome::outside`] that hold the products with the logicals.
    pub logical_bits: u64,
    form: Form,
    /// The form's columns, as rows.
    transposed: Matrix,
    free_columns: Vec<usize>,
    /// The syndrome of each multiple of each column.
    multiples: Vec<Syndrome>,
}

impl Window {
    /// The first so many qudits of an order.
    pub fn new(code: &Normaliser, order: &[usize], length: usize) -> Self {
        let form = Form::new(&code.checks, order);
        let field = form.reduced.field();
        let outside = form.columns.len() - 2 * length;
        let mut window = Self {
            field,
            length,
            packing: Packing::of_tuples(field, 2),
            syndromes: Vec::new(),
            ranks: form.ranks(length),
            logical_bits: 0,
            transposed: form.reduced.transposed(),
            free_columns: (0..outside).filter(|j| form.pivots.binary_search(j).is_err()).collect(),
            form,
            multiples: Vec::new(),
        };
        window.pack(&window.form.without_pivots(&code.logicals));
        let symbols = 0..length * window.values();
        window.syndromes = symbols.map(|symbol| window.syndrome_of(window.terms_of(symbol))).collect();
        window
    }

    /// The number of non-zero values of a qudit.
    pub fn values(&self) -> usize {
        self.field.q().pow(2) - 1
    }

    /// The number of checks with a pivot outside the window. They come first.
    fn solved(&self) -> usize {
        self.form.pivots.len() - self.ranks.checks
    }

    /// Finds [`Self::multiples`] and [`Self::logical_bits`].
    fn pack(&mut self, logicals: &Matrix) {
        let (f, packing, solved) = (self.field, self.packing, self.solved());
        let (bits, capacity) = (packing.symbol / 2, 2 * packing.capacity());
        let spread: Vec<u64> = (0..f.q()).map(|c| packing.spread(c as u8)).collect();
        let packed = |c: u8, place: usize| spread[usize::from(c)] << (place * bits);

        // The columns whose values fit below the logicals.
        let shown = capacity - logicals.height();
        let pivots = &self.form.pivots[..self.form.pivots.partition_point(|&j| j < shown).min(solved)];
        self.logical_bits = if shown < capacity { u64::MAX << (shown * bits) } else { 0 };

        self.multiples = vec![Syndrome::default(); self.transposed.height() * f.q()];
        for (j, column) in self.transposed.rows().enumerate() {
            for c in f.units() {
                let Syndrome { key, outside } = &mut self.multiples[j * f.q() + usize::from(c)];
                for checks in column[solved..].chunks(capacity) {
                    let part = checks.iter().enumerate().map(|(place, &e)| packed(f.mul(c, e), place)).sum();
                    *key = packing.add(*key, part);
                }

                for (&pivot, &e) in pivots.iter().zip(column) {
                    *outside |= packed(f.mul(f.neg(c), e), pivot);
                }
                if j < shown && self.free_columns.contains(&j) {
                    *outside |= packed(c, j);
                }
                for (place, row) in (shown..).zip(logicals.rows()) {
                    *outside |= packed(f.mul(c, row[j]), place);
                }
            }
        }
    }

    pub fn terms_of(&self, symbol: Symbol) -> [Term; 2] {
        let column = self.form.columns.len() - 2 * (symbol / self.values() + 1);
        let [x, z] = pair_of(self.field, symbol % self.values());
        [(column, x), (column + 1, z)]
    }

    /// The entries on the free columns that are the digits of a number in base q.
    pub fn free_terms(&self, mut number: u64) -> impl Iterator<Item = Term> {
        let q = self.field.q() as u64;
        self.free_columns.iter().map(move |&column| {
            let digit = (number % q) as u8;
            number /= q;
            (column, digit)
        })
    }

    pub fn syndrome_of(&self, terms: impl IntoIterator<Item = Term>) -> Syndrome {
        let multiple = |(column, c): Term| self.multiples[column * self.field.q() + usize::from(c)];
        terms.into_iter().fold(Syndrome::default(), |sum, term| sum.plus(multiple(term), self.packing))
    }

    /// The word (X | Z) of the normaliser with just these entries on the window and the free columns, if there is one.
    pub fn completed(&self, terms: &[Term]) -> Option<Vec<u8>> {
        let mut syndrome = vec![0; self.transposed.width()];
        for &(column, c) in terms {
            self.field.add_multiple(&mut syndrome, c, self.transposed.row(column));
        }
        if syndrome[self.solved()..].iter().any(|&c| c != 0) {
            return None;
        }

        let mut word = vec![0; self.form.columns.len()];
        for (&pivot, &c) in self.form.pivots.iter().zip(&syndrome) {
            word[self.form.columns[pivot]] = self.field.neg(c);
        }
        for &(column, c) in terms {
            word[self.form.columns[column]] = c;
        }
        Some(word)
    }
}
