//! Why a search through few words meets every *light* word: one that is non-zero and lighter than `lower`.
//!
//! 1. **The tail.** A light word with j non-zero symbols in its tail has at most w = lower − 1 − j in its core.
//!    That core lies in the code D that is spanned by all shifts of the cores of the words whose tails weigh at
//!    most j. So it is enough to list the words of D of weight at most w, up to shifts and scalars, and to
//!    weigh the codeword of each of their shifts. A j with the same D as the j before adds nothing.
//! 2. **The cycle lemma.** Put the N columns of the core on a circle. A word of weight at most w has a start
//!    from which, for every t, the first t columns hold at most tw/N non-zero symbols. For let v be its
//!    weight. Going round, (the weight so far) − (the columns so far)·v/N is periodic: start where it is
//!    greatest.
//! 3. **The shift.** With ℓ blocks, let the circle have the first column of each block, then the second of
//!    each, and so on. The shift keeps D and turns the circle by ℓ, so the first ℓ starts are enough.
//!
//! For each of those starts, halves.rs lists the words of D that are as in 2. A code without a shift is the
//! case m = 1, ℓ = n.

use crate::Word;
use crate::basis::{Basis, weight};
use crate::code::Shift;
use crate::field::Field;
use crate::halves::{Bound, Window};
use crate::plan::Plan;

/// More tails than this are not listed.
const MOST_TAILS: f64 = 2e5;

/// Pairs of j and a basis, by increasing j. Each codeword lies in the span of a pair whose j is at most the
/// weight of its tail.
fn by_tail_weight(field: &Field, code: &Basis, core: usize) -> Vec<(usize, Vec<Word>)> {
    let n = code.columns.len();
    let tail_weight = |word: &Word| weight(&word[core..]);

    // With the pivots in the tail as far as possible, the rows with other pivots span the words of tail 0.
    let rows = Basis::new(field, &code.rows, (core..n).chain(0..core)).rows;
    let (tailless, tailed): (Vec<Word>, Vec<Word>) = rows.into_iter().partition(|row| tail_weight(row) == 0);
    let mut span = Basis::new(field, &tailless, 0..n);
    let mut pairs = vec![(0, tailless)];
    if (field.q as f64).powf(tailed.len() as f64) > MOST_TAILS {
        pairs.push((1, code.rows.clone()));
        return pairs;
    }

    // One codeword for each tail.
    let mut words = vec![vec![0; n]];
    for row in &tailed {
        let sums = |c: usize| words.iter().map(move |word| field.plus(word, c as u8, row));
        words = (0..field.q).flat_map(sums).collect();
    }
    for j in 1..=n - core {
        let before = span.rows.len();
        for word in words.iter().filter(|word| before < code.rows.len() && tail_weight(word) == j) {
            span.insert(field, word);
        }
        if span.rows.len() > before {
            pairs.push((j, span.rows.clone()));
        }
    }
    pairs
}

/// For each of the ℓ starts, the basis of a code D whose columns go round the circle from there.
fn from_each_start(field: &Field, mut rows: Vec<Word>, shift: Shift) -> impl Iterator<Item = Basis> {
    // Any order of the blocks is right. A scrambled one parts columns that depend on each other.
    let mut blocks: Vec<usize> = (0..shift.core / shift.m).collect();
    blocks.sort_by_key(|&block| (block as u32).wrapping_mul(0x9e37_79b9));
    let circle: Vec<usize> =
        (0..shift.m).flat_map(|place| blocks.iter().map(move |block| block * shift.m + place)).collect();

    (0..blocks.len()).map(move |start| {
        let basis = Basis::new(field, &rows, [&circle[start..], &circle[..start]].concat());
        // The next start has nearly the same pivots, so these rows save it work.
        rows = basis.rows.clone();
        basis
    })
}

/// A code D, the bound on the words to list, and how to list them.
pub struct Case {
    pub rows: Vec<Word>,
    pub bound: Bound,
    pub plan: Plan,
}

pub struct Proof<'a> {
    field: &'a Field,
    /// Its pivots lie in the core, so `complete` gives the only codeword that can have a given core.
    code: Basis,
    shift: Shift,
    lower: usize,
    pub cases: Vec<Case>,
}

impl<'a> Proof<'a> {
    /// The columns of `code` must be in their natural order. The shift need not keep it.
    pub fn new(field: &'a Field, code: Basis, shift: Shift, lower: usize) -> Proof<'a> {
        let is_known_by_core = code.pivots.iter().all(|&pivot| pivot < shift.core);
        let shift = if is_known_by_core { shift } else { Shift::identity(code.columns.len()) };

        let mut cases = Vec::new();
        for (j, words) in by_tail_weight(field, &code, shift.core) {
            let rows = shift.closure(field, &words);
            let bound = Bound { weight: lower.saturating_sub(1 + j).min(shift.core), length: shift.core };
            if bound.weight > 0 && !rows.is_empty() {
                let shortest =
                    from_each_start(field, rows.clone(), shift).map(|basis| Window::shortest(&basis));
                let plan = Plan::cheapest(field.q, rows.len(), bound, shortest.fold(0, usize::max));
                cases.push(Case { rows, bound, plan });
            }
        }
        Proof { field, code, shift, lower, cases }
    }

    /// An estimate of the work, in words weighed.
    pub fn size(&self) -> f64 {
        let starts = (self.shift.core / self.shift.m) as f64;
        self.cases.iter().fold(0.0, |sum, case| sum + starts * case.plan.cost)
    }

    /// Offers a multiple of each light word, until one is wanted.
    pub fn find(&self, is_wanted: &mut dyn FnMut(&Word) -> bool) -> Option<Word> {
        let Proof { field, shift, .. } = *self;
        let mut weigh_shifts = |core: Word| {
            let shifts = std::iter::successors(Some(core), |core| Some(shift.apply(field, core)));
            let mut words = shifts.take(shift.m).map(|core| self.code.complete(field, &core));
            words.find(|word| (1..self.lower).contains(&weight(word)) && is_wanted(word))
        };
        self.cases.iter().find_map(|Case { rows, bound, plan }| {
            from_each_start(field, rows.clone(), shift).find_map(|basis| {
                Window::new(field, basis, *bound, plan.length).find(&plan.splits, &mut weigh_shifts)
            })
        })
    }
}
