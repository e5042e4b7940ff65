//! The cells of a table of codetables.de, of which one bad one must not cost the others.

use crate::error::{Error, Result, error};
use crate::notation::numbers::field;
use crate::search::tables::kind::TableKind;
use crate::search::tables::plausible::{check_field, has_too_low_upper, is_too_high};
use crate::search::tables::table::{Entry, Table};

/// A remark names this many cells.
const NAMED: usize = 3;
/// More bad cells than this share mean that the table was misread.
const MAX_BAD_SHARE: f64 = 0.2;
/// What the title of a table of quantum codes may say.
const QUANTUM_WORDS: [&str; 2] = ["[[n", "qubit"];

pub(crate) struct Cells {
    kind: TableKind,
    rows: Vec<Entry>,
    left_out: Vec<(usize, usize)>,
    without_upper: Vec<(usize, usize)>,
    pub remarks: Vec<String>,
}

/// `21-24`, or `21` where the bounds meet. An upper bound that cannot be read is 0.
fn bounds(text: &str) -> Option<(u16, u16)> {
    let (lower, upper) = text.split_once(['-', '–', '−', '‑']).unwrap_or((text, text));
    Some((lower.trim().parse().ok()?, upper.trim().parse().unwrap_or(0)))
}

pub(crate) fn listed(cells: &[(usize, usize)]) -> String {
    let names: Vec<String> = cells.iter().take(NAMED).map(|(n, k)| format!("[{n}, {k}]")).collect();
    match cells.len().saturating_sub(NAMED) {
        0 => names.join(", "),
        more => format!("{} and {more} more", names.join(", ")),
    }
}

/// Refuses a table whose title names another field, or quantum codes where linear ones are asked for. A table of
/// quantum codes may name the field of its alphabet, or the square of that.
pub(crate) fn check_title<'a>(lines: impl IntoIterator<Item = &'a str>, kind: TableKind) -> Result<()> {
    let stated = |line: &str| Some(field(line.split_once("GF(")?.1.split_once(')')?.0).ok()?.q());
    let lines: Vec<&str> = lines.into_iter().collect();
    let is_quantum = |line: &&str| QUANTUM_WORDS.iter().any(|word| line.to_ascii_lowercase().contains(word));
    if kind.alphabet().is_none() && lines.iter().any(is_quantum) {
        return Err(not_linear(kind));
    }
    match lines.into_iter().find_map(stated) {
        Some(other) if other != kind.q() && Some(other) != kind.alphabet() => {
            Err(error!(File, "this is the table for GF({other}), not {kind}"))
        }
        _ => Ok(()),
    }
}

/// The refusal of a table of quantum codes where linear ones are asked for.
pub(crate) fn not_linear(kind: TableKind) -> Error {
    error!(File, "this is a table of quantum codes, not of linear codes over {kind}")
        .advising("read it with its alphabet, which is 2 for qubits")
}

impl Cells {
    pub fn new(kind: TableKind) -> Self {
        Self { kind, rows: Vec::new(), left_out: Vec::new(), without_upper: Vec::new(), remarks: Vec::new() }
    }

    pub fn add(&mut self, n: u16, k: u16, text: &str) {
        match bounds(text) {
            Some((lower, upper)) if self.kind.is_size(n.into(), k.into(), lower.into()) => {
                if upper < lower {
                    self.without_upper.push((n.into(), k.into()));
                }
                self.rows.push([n, k, lower, if upper < lower { 0 } else { upper }].map(usize::from).into());
            }
            _ => self.leave_out(n, k),
        }
    }

    pub fn leave_out(&mut self, n: u16, k: u16) {
        self.left_out.push((n.into(), k.into()));
    }

    /// The table, and a sentence for each kind of cell that was not taken as it stood.
    pub fn finish(mut self) -> Result<(Table, Vec<String>)> {
        let kind = self.kind;
        check_field(&self.rows, kind)?;
        self.left_out
            .extend(self.rows.extract_if(.., |row| is_too_high(kind, *row)).map(|row| (row.n, row.k)));
        for row in self.rows.iter_mut().filter(|row| has_too_low_upper(kind, **row)) {
            self.without_upper.push((row.n, row.k));
            row.upper = 0;
        }

        if self.rows.is_empty() || self.left_out.len() as f64 > MAX_BAD_SHARE * self.rows.len().max(5) as f64
        {
            let cause = match &self.left_out[..] {
                [] => "it has no cells".to_owned(),
                cells => {
                    format!("no code {} has the bounds that it gives for {}", kind.phrase(), listed(cells))
                }
            };
            return Err(error!(File, "this cannot be read as a table of codetables.de: {cause}"));
        }

        if !self.left_out.is_empty() {
            self.remarks.push(format!("left out as unreadable or impossible: {}", listed(&self.left_out)));
        }
        if !self.without_upper.is_empty() {
            self.remarks.push(format!(
                "kept without their upper bounds, which cannot be right: {}",
                listed(&self.without_upper)
            ));
        }
        Ok((Table::new(kind.q(), self.rows), self.remarks))
    }
}
