//! A table as a list of n, k, lower and upper, in CSV or TSV.

use super::cells::{check_title, listed};
use super::spreadsheet::{rows, separator};
use crate::error::{Error, Result, error};
use crate::search::tables::kind::TableKind;
use crate::search::tables::plausible::{
    check_field, from_neighbours, has_too_low_upper, is_damaged, is_too_high, is_weak,
};
use crate::search::tables::table::{Entry, Table};

const NAMES: [(&str, &[&str]); 5] = [
    ("n", &["n", "length", "lengthn", "nlength", "len"]),
    ("k", &["k", "dimension", "dimensionk", "kdimension", "dim"]),
    (
        "lower",
        &[
            "lower",
            "lowerbound",
            "lb",
            "low",
            "lo",
            "dlower",
            "dlow",
            "dlb",
            "dmin",
            "min",
            "d",
            "distance",
            "bestknown",
        ],
    ),
    ("upper", &["upper", "upperbound", "ub", "up", "hi", "high", "dupper", "dup", "dub", "dmax", "max"]),
    ("q", &["q", "field", "fieldsize"]),
];

/// The column of each of [`NAMES`].
type Columns = [Option<usize>; 5];

fn header(cells: &[String]) -> Option<Columns> {
    let plain: Vec<String> = cells
        .iter()
        .map(|cell| cell.chars().filter(char::is_ascii_alphabetic).map(|c| c.to_ascii_lowercase()).collect())
        .collect();
    let columns =
        NAMES.map(|(_, names)| names.iter().find_map(|name| plain.iter().position(|cell| cell == name)));
    columns[..3].iter().all(Option::is_some).then_some(columns)
}

/// A whole number, also as `58.0`, `58,00` or `5.8E+01`. Three digits after a mark may be
/// thousands, so that form is refused.
fn number(cell: &str) -> Option<u16> {
    let (mantissa, exponent) =
        cell.split_once(['e', 'E']).map_or((cell, None), |(mantissa, power)| (mantissa, Some(power)));
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let places =
        exponent.map_or((fraction.len() != 3).then_some(0), |power| power.parse::<u8>().ok())?.into();
    let mut decimals = fraction.chars();
    let digits: String =
        whole.chars().chain(decimals.by_ref().chain(std::iter::repeat('0')).take(places)).collect();
    digits.parse().ok().filter(|_| !whole.is_empty() && decimals.all(|c| c == '0'))
}

/// The columns n, k, lower and upper from the first filled cell on, if the row looks like data.
fn unnamed_columns(cells: &[String]) -> Option<Columns> {
    let first = cells.iter().position(|cell| !cell.is_empty())?;
    let is_data =
        cells[first..].iter().take(4).filter(|cell| cell.starts_with(|c: char| c.is_ascii_digit())).count()
            >= 3;
    is_data.then(|| [Some(first), Some(first + 1), Some(first + 2), Some(first + 3), None])
}

/// The entry of a row, or `None` if it is for another field.
fn entry(cells: &[String], columns: Columns, kind: TableKind) -> Result<Option<Entry>> {
    let mut texts =
        columns.map(|column| column.and_then(|column| cells.get(column)).map_or("", String::as_str));
    if let (Some(range), "") = (texts[2].split_once(['-', '–']).filter(|range| !range.0.is_empty()), texts[3])
    {
        (texts[2], texts[3]) = (range.0.trim(), range.1.trim());
    }
    let value = |i: usize| match texts[i] {
        "" if i >= 3 => Ok(0),
        "" => Err(error!(File, "{} is missing", NAMES[i].0)),
        text => number(text).ok_or_else(|| {
            error!(
                File,
                "{} is “{}”, not a plain whole number up to 65535",
                NAMES[i].0,
                text.chars().take(40).collect::<String>()
            )
        }),
    };
    if ![0, kind.q(), kind.alphabet().unwrap_or(0)].contains(&value(4)?.into()) {
        return Ok(None);
    }
    let [n, k, lower, upper] = [value(0)?, value(1)?, value(2)?, value(3)?];
    if !kind.is_size(n.into(), k.into(), lower.into()) {
        let size = kind.bracketed(format_args!("{n}, {k}, {lower}"));
        let fault =
            error!(File, "there is no {size} code; the columns must be n, k, lower, upper, or be named so");
        let may_be_quantum = k == 0 && kind.alphabet().is_none();
        return Err(if may_be_quantum {
            fault.advising("a table of quantum codes needs its alphabet")
        } else {
            fault
        });
    }
    if upper != 0 && upper < lower {
        return Err(error!(File, "the lower bound {lower} is above the upper bound {upper}"));
    }
    Ok(Some([n, k, lower, upper].map(usize::from).into()))
}

/// The rows of a list, as they were written.
#[derive(Default)]
pub(crate) struct List {
    /// The first line above the data that is no header.
    pub title: Option<String>,
    /// Each with its line.
    entries: Vec<(usize, Entry)>,
    /// Whether a column says which field each row is for.
    has_fields: bool,
    /// Whether the text ends in a digit, so that its last number may be cut short.
    is_open: bool,
}

impl List {
    pub fn read(text: &str, kind: TableKind) -> Result<Self> {
        let mut list = Self { is_open: text.ends_with(|c: char| c.is_ascii_digit()), ..Self::default() };
        let mut columns = None;
        for (line, cells) in rows(text, separator(text)) {
            let filled: Vec<&str> =
                cells.iter().map(String::as_str).filter(|cell| !cell.is_empty()).collect();
            let is_rule = filled.iter().all(|cell| cell.chars().all(|c| "-=:+".contains(c)));
            if is_rule || filled[0].starts_with("sep=") {
                continue;
            }
            let is_note = !filled.iter().any(|cell| number(cell).is_some());
            if let Some(named) = is_note.then(|| header(&cells)).flatten() {
                columns = Some(named);
                continue;
            }
            columns = columns.or_else(|| unnamed_columns(&cells));
            // A spreadsheet's errors, such as #N/A, start like comments but must not be skipped.
            let is_comment = filled[0].strip_prefix('#').is_some_and(|rest| {
                is_note || !rest.starts_with(|c: char| c == '#' || c.is_ascii_uppercase())
            });
            let is_remark = is_comment || (is_note && filled.len() < 3);
            match columns.filter(|_| !is_remark) {
                Some(columns) => {
                    let entry = entry(&cells, columns, kind).map_err(|fault| on_line(line, fault))?;
                    list.entries.extend(entry.map(|entry| (line, entry)));
                    list.has_fields |= columns[4].is_some();
                }
                None if list.entries.is_empty() && list.title.is_none() => {
                    list.title =
                        Some(filled.join(" ").trim_start_matches(['#', ' ']).chars().take(120).collect())
                }
                None => {}
            }
        }
        if list.entries.is_empty() {
            return Err(error!(File, "the file has no rows of n, k, lower, upper for {kind}"));
        }
        Ok(list)
    }

    /// The table, unless it is for another field, has a row that cannot be true, or is cut short. A remark
    /// names its weak entries.
    pub fn checked(&self, kind: TableKind) -> Result<(Table, Vec<String>)> {
        let mut rows: Vec<_> = self.entries.iter().map(|&(_, row)| row).collect();
        rows.sort_unstable();
        rows.dedup();
        if let Some(pair) = rows.windows(2).find(|pair| (pair[0].n, pair[0].k) == (pair[1].n, pair[1].k)) {
            return Err(error!(File, "[{}, {}] is listed twice with different bounds", pair[0].n, pair[0].k));
        }
        if !self.has_fields {
            check_title(self.title.as_deref(), kind)?;
            check_field(&rows, kind).map_err(|fault| fault.advising("if that is chance, add a column q"))?;
        }

        for &(line, row @ Entry { n, k, lower, upper }) in &self.entries {
            if is_too_high(kind, row) {
                return Err(on_line(line, error!(File, "there is no [{n}, {k}, {lower}] code over {kind}")));
            }
            if has_too_low_upper(kind, row) {
                let cause =
                    error!(File, "a known [{n}, {k}] code over {kind} is above the upper bound {upper}");
                return Err(on_line(line, cause));
            }
        }

        if let Some(&(line, last @ Entry { n, k, lower, .. })) = self.entries.last().filter(|_| self.is_open)
        {
            let (given, Entry { n: length, k: dimension, lower: distance, .. }) =
                from_neighbours(kind, &rows)[rows.partition_point(|row| *row < last)];
            if is_damaged(lower, given) {
                let cause = error!(
                    File,
                    "the file seems cut short: it ends with [{n}, {k}, {lower}], but [{length}, {dimension}, {distance}] gives {given} there"
                );
                return Err(on_line(line, cause));
            }
        }

        let weak: Vec<_> = rows.iter().filter(|&&row| is_weak(kind, row)).map(|row| (row.n, row.k)).collect();
        let remark = || {
            format!("below codes that are long known, so that to beat them is no record: {}", listed(&weak))
        };
        Ok((Table::new(kind.q(), rows), Vec::from_iter((!weak.is_empty()).then(remark))))
    }
}

fn on_line(line: usize, fault: Error) -> Error {
    error!(File, "line {line}: {}", fault.message)
}
