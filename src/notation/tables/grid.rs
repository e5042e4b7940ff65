//! A table of codetables.de copied as text: a grid with n down and k across. The row of dimensions and the
//! column of lengths may each be repeated.

use super::cells::{Cells, check_title, not_linear};
use crate::error::Result;
use crate::search::tables::kind::TableKind;

/// A header without a corner such as `n/k` needs this many dimensions to be told from other text.
const LEAST_BARE_HEADER: usize = 3;

/// The dimension of each column; `None` for a column of lengths.
type Header = Vec<Option<u16>>;

/// The cells of a line, and whether its separators keep the empty ones in their places.
fn split(line: &str) -> (Vec<String>, bool) {
    let line = line.replace('"', "").replace(" - ", "-").replace(" – ", "-");
    match ['\t', '|', ';', ','].into_iter().find(|&separator| line.contains(separator)) {
        Some(separator) => (line.split(separator).map(|cell| cell.trim().to_owned()).collect(), true),
        None => (line.split_whitespace().map(str::to_owned).collect(), false),
    }
}

fn is_corner(cell: &str) -> bool {
    ["n/k", "n\\k", "k/n", "k\\n"].iter().any(|corner| cell.eq_ignore_ascii_case(corner))
}

fn header(line: &str) -> Option<Header> {
    let (cells, _) = split(&line.replace(" / ", "/").replace(" \\ ", "/"));
    let is_label = |cell: &str| is_corner(cell) || ["", "n", "k"].contains(&cell);
    let column = |cell: &String| if is_label(cell) { Some(None) } else { cell.parse().ok().map(Some) };
    let mut header: Header = cells.iter().map(column).collect::<Option<_>>()?;

    let dimensions: Vec<u16> = header.iter().flatten().copied().collect();
    let least = if cells.iter().any(|cell| is_corner(cell)) { 1 } else { LEAST_BARE_HEADER };
    let is_consecutive = dimensions.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]));
    if header.first()?.is_some() {
        header.insert(0, None);
    }
    (dimensions.len() >= least && is_consecutive).then_some(header)
}

/// Whether a text has a header with a corner, as no list of n, k and d has.
pub(crate) fn has_corner(text: &str) -> bool {
    text.lines().any(|line| line.contains(['/', '\\']) && header(line).is_some())
}

/// Takes a line that starts with a length. `is_last` says that the text may end within its last cell.
fn read_row(line: &str, header: &[Option<u16>], is_last: bool, cells: &mut Cells) -> Option<()> {
    let (mut texts, is_placed) = split(line);
    let n: u16 = texts.iter().find(|text| !text.is_empty())?.parse().ok()?;
    let mut columns: Header = header.to_vec();
    if !is_placed {
        columns.retain(|column| column.is_none_or(|k| k <= n));
    }
    let needed = columns.iter().rposition(|column| column.is_some_and(|k| k <= n)).map_or(0, |last| last + 1);
    let is_short = texts.len() < needed;
    if is_short && is_last {
        texts.pop();
    }

    // A row with a cell too many or too few would put bounds under the wrong dimensions.
    let label = n.to_string();
    let is_in_place = |(index, text): (usize, &String)| match columns.get(index) {
        Some(None) => text.is_empty() || *text == label,
        Some(&Some(k)) if k <= n => (k == 1 || n <= 2 || *text != label) && (k < n || !text.is_empty()),
        _ => text.is_empty() || (index >= columns.len() && *text == label),
    };
    let lines_up = (!is_short || is_last) && texts.iter().enumerate().all(is_in_place);
    for (index, column) in columns.iter().enumerate() {
        match (column.filter(|&k| k <= n), texts.get(index)) {
            (Some(k), _) if !lines_up => cells.leave_out(n, k),
            (Some(k), Some(text)) if !text.is_empty() => cells.add(n, k, text),
            _ => {}
        }
    }
    Some(())
}

/// `None` if the text has no row of dimensions.
pub(crate) fn read(text: &str, kind: TableKind) -> Result<Option<Cells>> {
    let mut cells = Cells::new(kind);
    let mut columns = None;
    let mut lines = text.lines().peekable();
    while let Some(line) = lines.next() {
        if let Some(header) = header(line) {
            if kind.alphabet().is_none() && has_corner(line) && header.contains(&Some(0)) {
                return Err(not_linear(kind));
            }
            columns = Some(header);
        } else if let Some(header) = &columns {
            read_row(line, header, lines.peek().is_none(), &mut cells);
        }
    }
    if columns.is_none() {
        return Ok(None);
    }

    // The notes below the table name other fields.
    check_title(text.lines().take_while(|line| header(line).is_none()), kind)?;
    Ok(Some(cells))
}
