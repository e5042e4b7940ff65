//! Reads a table of best known codes.

mod cells;
mod grid;
mod list;
mod page;
mod spreadsheet;

use super::file::{decoded, file_text};
use crate::error::{Result, error};
use crate::limits::MAX_TABLE;
use crate::search::tables::dates::stated_date;
use crate::search::tables::kind::TableKind;
use crate::search::tables::plausible::{from_neighbours, is_damaged};
use crate::search::tables::table::{Entry, Table};
use cells::listed;
use list::List;
use serde::Serialize;

/// The title of a table that is a page of Markus Grassl's site, or its grid.
const CODETABLES: &str = "codetables.de";

/// A table as it was read from a file.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct ReadTable {
    /// Its name, its date and its entries.
    #[serde(flatten)]
    pub table: Table,
    /// For a table of quantum codes, the number of levels of each qudit. Its q is the square of that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alphabet: Option<usize>,
    /// `codetables.de`, if it was read from that site's page or grid.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub site: Option<&'static str>,
    /// A sentence for each kind of entry that was left out or mended, or is weak.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub remarks: Option<Vec<String>>,
}

impl Table {
    /// Reads CSV or TSV with the columns n, k, lower and upper. A header may name them in any
    /// order, and add q to pick out the rows for this field. Also reads a table of codetables.de,
    /// saved as a page or copied as text.
    ///
    /// ```
    /// let table = constacyclic::search::Table::read(b"My codes\r\nn;k;lower;upper\r\n93;15;55;64\r\n", 7)?;
    /// assert_eq!(table.rows, [[93, 15, 55, 64]]);
    /// # Ok::<(), constacyclic::Error>(())
    /// ```
    ///
    /// # Errors
    /// With the line and the cause, if a row cannot be read or cannot be true.
    pub fn read(bytes: &[u8], q: usize) -> Result<Self> {
        ReadTable::of(&decoded(bytes), TableKind::Linear { q }, None).map(|read| read.table)
    }
}

impl ReadTable {
    /// The table has the name of its title, or else of its file, and the date that either states.
    pub fn of(content: &str, kind: TableKind, file_name: Option<&str>) -> Result<Self> {
        if content.len() > MAX_TABLE {
            return Err(error!(Limit, "the table is past the limit of 20 MB"));
        }
        // Safari's web archives are binary, with the page as it came inside.
        let text = if content.starts_with("bplist") { content.to_owned() } else { file_text(content)? };
        let (title, (mut table, mut remarks)) = read_text(&text, kind)?;
        let names = [title.as_deref(), file_name].into_iter().flatten();
        table.date = names.clone().find_map(stated_date).map_or(table.date, str::to_owned);
        table.name = names.clone().find(|name| !name.is_empty()).map_or(table.name, str::to_owned);

        // What a damaged entry should be is not known, so its cell has no distance to beat.
        let mut given = from_neighbours(kind, &table.rows).into_iter();
        let is_below =
            |row: &mut Entry| given.next().is_some_and(|(distance, _)| is_damaged(row.lower, distance));
        let below: Vec<_> = table.rows.extract_if(.., is_below).map(|row| (row.n, row.k)).collect();
        if !below.is_empty() {
            remarks.push(format!(
                "left out, since their neighbours give over twice as much: {}",
                listed(&below)
            ));
        }
        let site = (title.as_deref() == Some(CODETABLES)).then_some(CODETABLES);
        let remarks = (site.is_some() || !remarks.is_empty()).then_some(remarks);
        Ok(Self { table, alphabet: kind.alphabet(), site, remarks })
    }
}

/// A table, and the remarks on it.
type Checked = (Table, Vec<String>);

/// Gives the title too.
fn read_text(text: &str, kind: TableKind) -> Result<(Option<String>, Checked)> {
    let of_list = |list: List| list.checked(kind).map(|read| (list.title, read));
    let cells = if page::is_page(text) {
        page::read(text, kind)?
    } else {
        match (List::read(text, kind), grid::read(text, kind)) {
            (Ok(list), _) if !grid::has_corner(text) => return of_list(list),
            (list, Ok(None)) => return of_list(list?),
            (_, Ok(Some(cells))) => cells,
            (_, Err(fault)) => return Err(fault),
        }
    };
    Ok((Some(CODETABLES.to_owned()), cells.finish()?))
}
