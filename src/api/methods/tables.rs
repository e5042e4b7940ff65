//! The methods for tables of best known codes.

use crate::algebra::Field;
use crate::api::request::{FileContent, GivenTable, Json, missing, request};
use crate::codes::check_length;
use crate::error::{Result, error};
use crate::limits::MAX_N;
use crate::notation::tables::ReadTable;
use crate::search::tables::sifting::{self, Sifted};
use crate::search::tables::standing::Standing;
use crate::search::{Entry, TableKind};
use serde::Deserialize;

request! {
    /// The table
    struct TableInput {
        /// The size of the field
        q: Option<&'static Field>,
        /// In place of q, for a table of quantum codes: the levels of a qudit, which are 2 for qubits
        alphabet: Option<usize>,
        /// CSV or TSV, or a table of codetables.de: its saved page, or its copied text
        data: FileContent,
        /// What to call it [default: its title]
        name: Option<String>,
        /// Its date [default: one that its title or name states]
        date: Option<String>,
    }
}

pub(crate) fn read_table(TableInput { q, alphabet, data, name, date }: TableInput) -> Result<ReadTable> {
    let kind = TableKind::asked(q, alphabet)?.ok_or_else(|| missing("q"))?;
    let mut read = ReadTable::of(&data.0, kind, name.as_deref()).map_err(|fault| fault.of("table"))?;
    read.table.name = name.filter(|name| !name.is_empty()).unwrap_or(read.table.name);
    read.table.date = date.filter(|date| !date.is_empty()).unwrap_or(read.table.date);
    Ok(read)
}

request! {
    /// The size of the code
    struct StandingInput {
        /// The size of the field
        q: &'static Field,
        /// The length
        n: usize,
        /// The dimension
        k: usize,
        /// A table of best known codes [default: Brouwer's of 2006, for q ≤ 4]
        table: Option<GivenTable>,
    }
}

pub(crate) fn standing(StandingInput { q, n, k, table }: StandingInput) -> Result<Standing> {
    // Constructions lengthen codes, so n may pass the limit for families.
    check_length(n.div_ceil(2))?;
    if !(1..=n).contains(&k) {
        return Err(error!(Invalid, "k must be from 1 to n = {n}").of("k"));
    }
    let table = table.map(|table| table.for_field(q.q())).transpose()?;
    Ok(Standing::of(q.q(), n, k, table.as_ref()))
}

request! {
    /// The codes
    struct SiftInput {
        /// The size of the field [default: that of the table]
        q: Option<&'static Field>,
        /// In place of q, for quantum codes: the levels of a qudit
        alphabet: Option<usize>,
        /// A list of codes, each with n, k and lower
        codes: Json as "readonly { n: number; k: number; lower: number }[]",
        /// A table of best known codes
        table: GivenTable,
        /// More codes to beat, in the same form, and all that follows from them
        known: Option<Json> as "readonly { n: number; k: number; lower: number }[]",
    }
}

/// The numbers of a list of codes. Those that say what they are over must be of the table's kind.
fn entries_of(list: &Json, kind: TableKind, name: &'static str) -> Result<Vec<Entry>> {
    #[derive(Deserialize)]
    struct Size {
        q: Option<usize>,
        alphabet: Option<usize>,
        n: usize,
        k: usize,
        lower: usize,
    }
    let sizes: Vec<Size> = serde_json::from_str(&list.0)
        .map_err(|_| error!(Invalid, "{name} must be a list of codes, each with n, k and lower").of(name))?;
    let entry = |(index, Size { q, alphabet, n, k, lower }): (usize, Size)| {
        let stated = q.or(alphabet).map_or(kind, |q| TableKind::new(q, alphabet));
        let fault = match stated == kind {
            true if kind.is_size(n, k, lower) && n <= MAX_N => return Ok(Entry { n, k, lower, upper: 0 }),
            true => error!(Invalid, "there is no {} code", kind.bracketed(format_args!("{n}, {k}, {lower}"))),
            false => {
                error!(Invalid, "code {index} is a code {}, and the table is for {kind}", stated.phrase())
            }
        };
        Err(fault.at(index).of(name))
    };
    sizes.into_iter().enumerate().map(entry).collect()
}

pub(crate) fn sift(SiftInput { q, alphabet, codes, table, known }: SiftInput) -> Result<Sifted> {
    let kind = TableKind::asked(q, alphabet)?.or(table.kind()).ok_or_else(|| missing("q"))?;
    let known = known.map_or(Ok(Vec::new()), |known| entries_of(&known, kind, "known"))?;
    Ok(sifting::sift(kind, &entries_of(&codes, kind, "codes")?, &table.for_kind(kind)?, &known))
}
