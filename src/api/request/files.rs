//! The types of inputs that are files: saved work, and tables of best known codes.

use super::inputs::{Form, Given, Input};
use crate::error::{Result, error};
use crate::job::{Merged, Resumable, SavedFile};
use crate::notation::Value;
use crate::notation::tables::ReadTable;
use crate::search::{Table, TableKind};

/// One saved file or a list of them. Each is an object, or the text of its file.
#[derive(Clone, Debug)]
pub(crate) struct Files {
    /// A file that came without a name has an empty one.
    files: Vec<(String, SavedFile)>,
    /// Whether they came as a list, which asks for a merge even of one.
    pub is_list: bool,
}

/// The file that a JSON value is, or holds the text of.
fn unquoted(json: SavedFile) -> (String, SavedFile) {
    (String::new(), serde_json::from_str::<String>(json.text()).map_or(json, |text| SavedFile::new(&text)))
}

impl Input for Files {
    const TYPESCRIPT: &'static str = "unknown";
    const FORM: Form = Form::Saved;

    fn read(name: &'static str, given: Given) -> Result<Self> {
        if let Some(list) = given.parsed::<Vec<SavedFile>>() {
            return Ok(Self { files: list.into_iter().map(unquoted).collect(), is_list: true });
        }
        let files = match given {
            #[cfg(feature = "cli")]
            Given::Files(files) => files,
            Given::Json(text) | Given::Value(Value::Text(text)) => vec![unquoted(SavedFile::new(&text))],
            _ => return Err(error!(File, "{name} must be saved work, or the text of its file")),
        };
        Ok(Self { files, is_list: false })
    }
}

impl Files {
    /// Each under its name among `names`, or its own, or else as `proof 1`, `proof 2` and so on.
    pub fn named(mut self, noun: &str, names: Option<Vec<String>>) -> Vec<(String, SavedFile)> {
        let mut names = names.unwrap_or_default().into_iter();
        for (i, (name, _)) in self.files.iter_mut().enumerate().filter(|(_, (name, _))| name.is_empty()) {
            *name = names.next().unwrap_or_else(|| format!("{noun} {}", i + 1));
        }
        self.files
    }

    /// The job that goes on from one file, or from the merge of several.
    pub fn resume<J: Resumable>(self, noun: &str, names: Option<Vec<String>>) -> Result<Merged<J>> {
        match &self.files[..] {
            [(name, file)] if !self.is_list => match J::resume(file) {
                Err(fault) if !name.is_empty() => Err(fault.about(name)),
                job => job.map(|job| Merged { job, remarks: Vec::new() }),
            },
            _ => J::merge(&self.named(noun, names)),
        }
    }
}

/// The content of a file, which its front end has decoded.
#[derive(Clone, Debug)]
pub(crate) struct FileContent(pub String);

impl Input for FileContent {
    const TYPESCRIPT: &'static str = "string | ArrayBuffer | Uint8Array";
    const FORM: Form = Form::File;

    fn read(name: &'static str, given: Given) -> Result<Self> {
        match (given.parsed::<String>(), given) {
            (Some(text), _) | (_, Given::Value(Value::Text(text))) => Ok(Self(text)),
            _ => Err(error!(Invalid, "{name} must be the text or the bytes of a file")),
        }
    }
}

/// A table, which may still have to be read for a field.
#[derive(Clone, Debug)]
pub(crate) enum GivenTable {
    Read(Table, TableKind),
    /// The content of its file, or the word `brouwer`.
    Unread(String),
}

impl Input for GivenTable {
    const TYPESCRIPT: &'static str = "Table | string | ArrayBuffer | Uint8Array";
    const FORM: Form = Form::Table;

    fn read(name: &'static str, given: Given) -> Result<Self> {
        #[derive(serde::Deserialize)]
        struct Parsed {
            #[serde(flatten)]
            table: Table,
            alphabet: Option<usize>,
        }
        match (given.parsed(), given) {
            (Some(Parsed { table, alphabet }), _) | (_, Given::Table(table, alphabet)) => {
                let kind = TableKind::asked(None, alphabet)?.unwrap_or(TableKind::Linear { q: table.q });
                Ok(Self::Read(table, kind))
            }
            (_, other) => FileContent::read(name, other)
                .map(|content| Self::Unread(content.0))
                .map_err(|_| error!(Invalid, "table must be a result of readTable")),
        }
    }
}

impl GivenTable {
    /// Its kind, if it has been read.
    pub fn kind(&self) -> Option<TableKind> {
        if let Self::Read(_, kind) = self { Some(*kind) } else { None }
    }

    pub fn for_field(self, q: usize) -> Result<Table> {
        self.for_kind(TableKind::Linear { q })
    }

    pub fn for_kind(self, kind: TableKind) -> Result<Table> {
        match (self, kind) {
            (Self::Read(table, own), _) if own == kind => Ok(table),
            (Self::Read(_, own), _) => Err(error!(Invalid, "the table is for {own}, not {kind}")),
            (Self::Unread(word), TableKind::Linear { q }) if word.trim().eq_ignore_ascii_case("brouwer") => {
                Table::brouwer(q)
            }
            (Self::Unread(content), _) => ReadTable::of(&content, kind, None).map(|read| read.table),
        }
        .map_err(|fault| fault.of("table"))
    }
}
