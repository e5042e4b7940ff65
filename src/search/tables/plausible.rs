//! Holds the entries of a table against what is known, and against each other. A table of another field, or one
//! with a damaged number, would make old codes look new. Of quantum codes, only the Singleton bound is known here.

use super::bounds::{covering, griesmer_length, may_exist};
use super::brouwer::brouwer;
use super::kind::TableKind;
use super::propagation::Source;
use super::table::Entry;
use crate::algebra::Field;
use crate::error::{Result, error};
use crate::limits::{MAX_HUNT_N, MAX_Q};

/// The best distance for k = 2, where the Griesmer bound is always met.
fn best_of_dimension_2(q: usize, n: usize) -> usize {
    n - n.div_ceil(q + 1)
}

/// Whether an [n, k, d] code can be built: as a Reed–Solomon code, for k = 2, or from Brouwer's table.
fn is_built(q: usize, n: usize, k: usize, d: usize) -> bool {
    (n <= q + 1 && d <= n - k + 1)
        || (k == 2 && d <= best_of_dimension_2(q, n))
        || brouwer(q, n, k).is_some_and(|(lower, _)| d <= lower)
}

/// Whether the bound of Gilbert and Varshamov promises an [n, k, d] code, for d ≥ 2. Rounding errs towards no.
fn is_promised(q: usize, n: usize, k: usize, d: usize) -> bool {
    n <= MAX_HUNT_N && covering(q, n - 1, k - 1, d - 2) < 0.999
}

/// Whether an entry's lower bound is above a known upper bound. Longer codes than a hunt takes are held against
/// Griesmer's alone, since Hamming's would cost each entry thousands of steps.
pub(crate) fn is_too_high(kind: TableKind, Entry { n, k, lower, .. }: Entry) -> bool {
    let TableKind::Linear { q } = kind else { return false };
    let is_above_brouwer = brouwer(q, n, k).is_some_and(|(_, upper)| lower > upper);
    is_above_brouwer
        || !if n <= MAX_HUNT_N { may_exist(q, n, k, lower) } else { griesmer_length(q, k, lower) <= n }
}

/// Whether a known code is above an entry's upper bound.
pub(crate) fn has_too_low_upper(kind: TableKind, Entry { n, k, upper, .. }: Entry) -> bool {
    let TableKind::Linear { q } = kind else { return false };
    upper > 0 && (is_built(q, n, k, upper + 1) || is_promised(q, n, k, upper + 1))
}

/// Whether a known code is above an entry's lower bound. That may be meant, as in a list of one's own codes.
pub(crate) fn is_weak(kind: TableKind, Entry { n, k, lower, .. }: Entry) -> bool {
    let TableKind::Linear { q } = kind else { return false };
    // Tables list only codes that someone has built, and over GF(7) some are 1 short of the promise.
    is_built(q, n, k, lower + 1) || is_promised(q, n, k, lower + 2)
}

/// Refuses a table if most of its entries for k = 2 are those of another field, and fewer are those of GF(q).
pub(crate) fn check_field(rows: &[Entry], kind: TableKind) -> Result<()> {
    let TableKind::Linear { q } = kind else { return Ok(()) };
    let planes: Vec<&Entry> = rows.iter().filter(|row| row.k == 2).collect();
    let fitting = |q: usize| planes.iter().filter(|row| row.lower == best_of_dimension_2(q, row.n)).count();
    let own = fitting(q);
    let others = (2..=MAX_Q).rev().filter(|&other| fitting(other) > own && Field::new(other).is_ok());
    match others.max_by_key(|&other| fitting(other)) {
        Some(other) if 2 * fitting(other) > planes.len() => Err(error!(
            File,
            "this is no table for GF({q}): its distances for k = 2 are those of another field, such as GF({other})"
        )),
        _ => Ok(()),
    }
}

/// The distance that one entry's code gives the cell of another. A linear code may also take one more row, at half
/// the distance from all words.
fn gives(kind: TableKind, source: Entry, cell: Entry) -> usize {
    match kind {
        TableKind::Linear { .. } if (source.n, source.k + 1) == (cell.n, cell.k) => source.lower / 2,
        _ => Source { is_pure: false, ..Source::at_best(kind, source) }.gives((cell.n, cell.k)),
    }
}

/// For each of some sorted entries, the greatest distance that a neighbour gives it, with that neighbour. The
/// neighbours are the next entries along its row, its column and its diagonal.
pub(crate) fn from_neighbours(kind: TableKind, rows: &[Entry]) -> Vec<(usize, Entry)> {
    let mut best: Vec<_> = rows.iter().map(|&row| (row.lower, row)).collect();
    let lines: [fn(usize, usize) -> _; 3] = [|n, k| (n, k), |n, k| (k, n), |n, k| (n - k, n)];
    for place_on_line in lines {
        let mut order: Vec<usize> = (0..rows.len()).collect();
        order.sort_by_cached_key(|&i| place_on_line(rows[i].n, rows[i].k));
        for pair in order.windows(2) {
            for (source, cell) in [(pair[0], pair[1]), (pair[1], pair[0])] {
                let given = gives(kind, rows[source], rows[cell]);
                if given > best[cell].0 {
                    best[cell] = (given, rows[source]);
                }
            }
        }
    }
    best
}

/// Whether an entry is so far below what a neighbour gives that it must be damaged. A number that has lost a digit is a
/// tenth of what it was, and a neighbour gives at least half.
pub(crate) fn is_damaged(lower: usize, given: usize) -> bool {
    lower < given / 2
}

/// Those of some sorted entries that a code can have, each raised to what follows from its neighbours.
pub(crate) fn completed(kind: TableKind, rows: &[Entry]) -> Vec<Entry> {
    let mut rows: Vec<Entry> =
        rows.iter().copied().filter(|row| kind.is_size(row.n, row.k, row.lower)).collect();
    let mut has_risen = true;
    while std::mem::take(&mut has_risen) {
        for ((given, _), row) in from_neighbours(kind, &rows).into_iter().zip(&mut rows) {
            has_risen |= given > row.lower;
            row.lower = given;
        }
    }
    rows
}
