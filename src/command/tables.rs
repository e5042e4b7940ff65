//! The table of `--table`.

use super::failure::Failure;
use super::files::read_content;
use super::inputs::Invocation;
use super::output::note;
use crate::api::Inputs;
use crate::api::request::{Given, missing};
use crate::notation::tables::ReadTable;
use crate::search::hunt::joint_settings;
use crate::search::{Source, Table, TableKind};
use clap::Args;
use std::path::{Path, PathBuf};

#[derive(Args)]
#[command(next_help_heading = "Files")]
pub struct TableFlags {
    /// The table's date [default: one that its title or file name states]
    #[arg(long, value_name = "DATE", requires = "table")]
    table_date: Option<String>,
    /// More codes to beat, as CSV with n, k and d, and all that follows from them
    #[arg(long, value_name = "FILE", requires = "table")]
    known: Vec<PathBuf>,
}

fn read_file(path: &Path, kind: TableKind) -> Result<Table, Failure> {
    let read = ReadTable::of(&read_content(path)?, kind, Some(&file_name(path)));
    let ReadTable { table, remarks, .. } = read.map_err(|fault| Failure::of_file(path, fault))?;
    remarks.iter().flatten().for_each(|remark| note(&format!("{}: {remark}", path.display())));
    Ok(table)
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// The kind that `q` or `alphabet` asks for, or else that of the hunts that are resumed.
fn kind_of(inputs: &Inputs) -> Result<TableKind, Failure> {
    match (TableKind::asked(inputs.peek("q")?, inputs.peek("alphabet")?)?, inputs.0.get("resume")) {
        (Some(kind), _) => Ok(kind),
        (None, Some(Given::Files(files))) if files[0].1.format() == "constacyclic-hunt" => {
            Ok(joint_settings(files, true).map_err(Failure::among_files)?.ok_or_else(|| missing("q"))?.kind())
        }
        _ => Err(missing("q").into()),
    }
}

/// The inputs with the table of `--table`, if there is one, raised by the codes of `--known`.
pub fn added(call: &Invocation, mut inputs: Inputs) -> Result<Inputs, Failure> {
    let Ok(Some(path)) = call.flags.try_get_one::<PathBuf>("table") else { return Ok(inputs) };
    let (kind, TableFlags { table_date, known }) = (kind_of(&inputs)?, call.parsed());
    let is_built_in = path.as_os_str().eq_ignore_ascii_case("brouwer") && kind.alphabet().is_none();
    let mut table = if is_built_in { Table::brouwer(kind.q())? } else { read_file(path, kind)? };
    table.date = table_date.unwrap_or(table.date);
    for path in &known {
        for code in read_file(path, kind)?.rows {
            Source::at_best(kind, code).raise(&mut table.rows);
        }
        table.name += &format!(" with {}", file_name(path));
    }
    inputs.0.insert("table".to_owned(), Given::Table(table, kind.alphabet()));
    Ok(inputs)
}
