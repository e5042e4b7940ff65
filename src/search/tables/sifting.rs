//! Holds a list of codes against a table, and against each other.

use super::kind::TableKind;
use super::plausible::completed;
use super::propagation::Source;
use super::table::{Entry, Table};
use serde::Serialize;

/// How one code stands.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct SiftedCode {
    /// What the table and the known codes give its length and dimension; null if the table has no entry there.
    pub beats: Option<usize>,
    /// Whether it is above that.
    pub stands: bool,
    /// The index of another code that stands, and from which as good a one follows.
    pub follows: Option<usize>,
    /// The number of entries that it raises, with its consequences.
    pub entries: usize,
}

/// How some codes stand against a table.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Sifted {
    /// In the order in which they were given.
    pub codes: Vec<SiftedCode>,
    /// The number of entries that they raise together.
    pub entries: usize,
}

/// Nothing is known of the purity of a quantum code here. So it may follow from another by any rule, but raises
/// entries only by the rules that hold for all codes.
pub(crate) fn sift(kind: TableKind, codes: &[Entry], table: &Table, known: &[Entry]) -> Sifted {
    let mut table = Table { rows: completed(kind, &table.rows), ..table.clone() };
    known.iter().for_each(|&code| Source::at_best(kind, code).raise(&mut table.rows));

    let beats = |code: &Entry| table.entry(code.n, code.k).map(|entry| entry.lower);
    let stands: Vec<bool> =
        codes.iter().map(|code| beats(code).is_some_and(|beats| code.lower > beats)).collect();
    let sources: Vec<Source> = codes.iter().map(|&code| Source::at_best(kind, code)).collect();

    let mut is_raised = vec![false; table.rows.len()];
    let mut sifted = Vec::new();
    for (index, &own) in sources.iter().enumerate() {
        let is_source = |&other: &usize| {
            stands[other] && (own.follows_from(sources[other]) || (own == sources[other] && other < index))
        };
        let mut entries = 0;
        for (row, is_raised) in table.rows.iter().zip(&mut is_raised).filter(|_| stands[index]) {
            let raises = Source { is_pure: false, ..own }.gives((row.n, row.k)) > row.lower;
            entries += usize::from(raises);
            *is_raised |= raises;
        }
        let follows = (0..codes.len()).find(is_source);
        sifted.push(SiftedCode { beats: beats(&codes[index]), stands: stands[index], follows, entries });
    }
    Sifted { codes: sifted, entries: is_raised.iter().filter(|&&is_raised| is_raised).count() }
}
